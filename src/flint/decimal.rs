//! Decimal text from FLINT, which unlike num-bigint takes less than quadratic time.

use std::ffi::{CStr, c_char};

use flint3_sys::*;
use tricert_certificates::Integer;

use super::Int;

pub fn decimal(integer: &Integer) -> String {
    match integer {
        Integer::Small(small) => small.to_string(),
        big => unsafe { owned(fmpz_get_str(std::ptr::null_mut(), 10, &Int::from(big).0)) },
    }
}

/// Copies and frees a string that FLINT allocated.
pub(super) unsafe fn owned(text: *mut c_char) -> String {
    let copy = unsafe { CStr::from_ptr(text) }
        .to_string_lossy()
        .into_owned();
    unsafe { flint_free(text.cast()) };
    copy
}
