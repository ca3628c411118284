# Sourced by the other scripts, from the top of the checkout: prepares the machine to build FLINT.

source scripts/packages.sh

has_x86_64_v3() {
    local flag
    for flag in avx avx2 bmi1 bmi2 f16c fma abm movbe xsave; do
        grep -qw -m 1 "$flag" /proc/cpuinfo 2> /dev/null || return 1
    done
}

install_packages gcc binutils libc6-dev make m4 autoconf automake libtool libgmp-dev libmpfr-dev

# Left to itself, FLINT drops its vector code when the compiler does not know the CPU.
if [ -z "${CFLAGS:-}" ] && has_x86_64_v3; then
    export CFLAGS="-O3 -march=x86-64-v3"
fi

if ! compgen -G "${CARGO_TARGET_DIR:-target}/release/build/flint3-sys-*/out/lib/libflint.a" > /dev/null; then
    echo "The first build compiles FLINT, which takes minutes (about 7 on two cores)." >&2
fi
