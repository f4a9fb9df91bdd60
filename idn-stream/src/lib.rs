//! Zero-copy, no_std codec for ILDA Digital Network laser and DMX streams, with SIMD sample decoding.
#![no_std]
#![cfg_attr(
    not(test),
    warn(clippy::indexing_slicing, clippy::unwrap_used, clippy::expect_used, clippy::panic)
)]

#[cfg(feature = "alloc")]
extern crate alloc;

pub mod hello;
pub mod ild;

/// How closely input must follow the standard.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strictness {
    /// Read what real equipment writes, and report each departure.
    #[default]
    Lenient,
    /// The letter of the standard.
    Strict,
}

/// One laser sample.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[repr(C)]
pub struct Point {
    /// Left to right.
    pub x: i16,
    /// Bottom to top.
    pub y: i16,
    /// Red.
    pub r: u16,
    /// Green.
    pub g: u16,
    /// Blue.
    pub b: u16,
    /// Intensity.
    pub intensity: u16,
}
