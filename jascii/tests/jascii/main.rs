//! The crate against JATET-L-1150. A number in a test's name is a section of it.
#![cfg(all(feature = "alloc", feature = "shift-jis"))]

mod basic;
mod characters;
#[cfg(feature = "usitt")]
mod convert;
mod cues;
mod example;
mod levels;
mod messages;
mod properties;
mod records;
mod support;
mod writing;
