//! The C API of Stagewire: `libstagewire.a`, `libstagewire.so` and the headers in `include/`.
//!
//! Items carry their C names, and their documentation becomes the headers' comments. This crate only checks and
//! translates arguments; what the protocols mean lives in the codec crates.
//!
//! ```
//! use stagewire_ffi::common::{STW_ERR_NULL, stw_strerror};
//!
//! // SAFETY: `stw_strerror` returns a static, terminated string.
//! let text = unsafe { core::ffi::CStr::from_ptr(stw_strerror(STW_ERR_NULL)) };
//! assert_eq!(text, c"a required pointer is null");
//! ```
//!
//! # Safety
//! One contract covers every function. A pointer that is not null points to as many elements as its type or length
//! says; what a call writes overlaps nothing else that it is given; storage handed to an `_init` call outlives the state
//! and is left alone meanwhile; and one state is used by one thread at a time.
#![no_std]
#![allow(non_camel_case_types, reason = "items carry their C names")]
#![allow(clippy::missing_safety_doc, reason = "one contract, above, covers every function")]
#![warn(clippy::indexing_slicing, clippy::unwrap_used, clippy::expect_used, clippy::panic)]

// A hosted build that unwinds needs std's runtime, whichever features it has.
#[cfg(any(feature = "std", all(panic = "unwind", any(unix, windows))))]
extern crate std;

#[macro_use]
#[allow(dead_code, unused_macros, reason = "each protocol feature uses its own part")]
mod boundary;
#[cfg(all(feature = "panic-handler", not(feature = "std"), panic = "abort"))]
mod panic_handler;
#[allow(dead_code, reason = "each protocol feature uses its own part")]
mod pointer;

#[cfg(feature = "alpha")]
pub mod alpha;
pub mod common;
#[cfg(any(feature = "usitt", feature = "jascii"))]
pub mod cue;
#[cfg(feature = "idn")]
pub mod idn;
#[cfg(feature = "idn")]
pub mod idn_hello;
#[cfg(feature = "idn")]
pub mod ild;
#[cfg(feature = "jascii")]
pub mod jascii;
#[cfg(feature = "msc")]
pub mod msc;
#[cfg(feature = "usitt")]
pub mod usitt;
