//! What the USITT ASCII and JASCII show file codecs share.
//!
//! ```
//! use cue_text::{Level, Strictness};
//!
//! let level = Level::parse(b"h80", Strictness::Strict)?;
//! assert_eq!((level.to_percent(), level.to_string()), (50, "H80".to_owned()));
//! # Ok::<(), cue_text::FieldError>(())
//! ```
//!
//! Nothing here panics, and only the items behind the `alloc` feature use the heap.

// On bare metal, small helpers with many callers are marked `inline(never)`, which saves flash.

#![no_std]
#![forbid(unsafe_code)]
#![cfg_attr(
    not(test),
    warn(clippy::indexing_slicing, clippy::unwrap_used, clippy::expect_used, clippy::panic)
)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

#[cfg(feature = "arbitrary")]
mod arbitrary;
mod batch;
#[cfg(feature = "alloc")]
mod change;
mod chars;
mod condition;
mod encoding;
mod field;
mod framer;
#[cfg(feature = "alloc")]
mod kept;
mod level;
mod macros;
#[cfg(feature = "alloc")]
mod model;
mod name;
mod number;
mod output;
mod plain;
#[cfg(feature = "alloc")]
mod renumber;
#[cfg(feature = "alloc")]
mod report;
mod scan;
mod splitter;
mod stand_in;
mod terminator;
mod text;
mod time;
mod token;

#[cfg(feature = "alloc")]
pub use change::{Change, Place};
pub use chars::Chars;
pub use condition::{Condition, ConditionCode, ReportingLevel, Severity};
pub use field::{FieldError, Strictness, parse_integer};
#[cfg(feature = "alloc")]
pub use kept::{KeptRecord, KeptRecords};
pub use level::{ChannelLevel, Level, LevelForm};
#[cfg(feature = "alloc")]
pub use model::{Cue, Cues, Levels, Part};
pub use name::{Identity, Name};
pub use number::{CueId, CueNumber, SubId};
#[cfg(feature = "alloc")]
pub use report::Report;
pub use terminator::Terminator;
pub use text::{Charset, Escapes, Text};
pub use time::{Fade, Time, Timing};
pub use token::Token;

/// The machinery of the two codecs and the C API. It is no part of the stable interface.
#[doc(hidden)]
pub mod internal {
    pub use crate::batch::Batch;
    pub use crate::chars::utf8_len;
    pub use crate::encoding::Encoding;
    pub use crate::field::parse_hex;
    pub use crate::framer::{Buffers, Framer, Framing};
    pub use crate::name::QualifiedName;
    pub use crate::output::Output;
    pub use crate::plain::{FAST_PATHS, Plain};
    #[cfg(feature = "alloc")]
    pub use crate::renumber::Renumbering;
    pub use crate::scan::Limits;
    pub use crate::splitter::{RawRecord, Splitter};
    #[cfg(feature = "bytes")]
    pub use crate::splitter::{drain_buf, split_frame};
    pub use crate::stand_in::nearest_ascii;
    pub use crate::terminator::Terminators;
}

/// The longest record that either standard allows, without its terminator.
pub const STANDARD_RECORD_LEN: usize = 80;

/// The longest record that lenient reading accepts, given enough storage.
pub const MAX_RECORD_LEN: usize = 64 * 1024;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
