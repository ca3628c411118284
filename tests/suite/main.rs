//! The integration tests, as one binary so that FLINT is linked once.

mod zhu_gao;
