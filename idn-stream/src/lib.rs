//! Zero-copy, no_std codec for ILDA Digital Network laser and DMX streams, with SIMD sample decoding.
#![no_std]
