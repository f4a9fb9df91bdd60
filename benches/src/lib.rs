//! What the benchmarks share.

pub mod heap;
