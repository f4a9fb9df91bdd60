//! What the benchmarks share.

pub mod contest;
pub mod heap;
pub mod laser;
pub mod show;

/// This package depends on every codec, so it runs the Rust snippet of the project's README.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
