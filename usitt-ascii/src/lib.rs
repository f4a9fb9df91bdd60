//! Reads and writes USITT ASCII 3.0, the format in which lighting consoles exchange shows.
//!
//! ```
//! # #[cfg(feature = "alloc")] {
//! use usitt_ascii::Show;
//!
//! let file = b"IDENT 3:0\nCUE 1.5\nTEXT Sunrise\nUP 3\nCHAN 1@50 2@HFF\nENDDATA\n";
//! let (show, report) = Show::parse(file);
//! assert!(report.is_empty());
//!
//! let (id, cue) = show.cues.first_key_value().unwrap();
//! assert_eq!(id.number.to_string(), "1.5");
//! assert_eq!(cue.levels.get(1).unwrap().dmx(), 128);
//!
//! let written = show.write();
//! assert!(written.changes.is_empty() && written.bytes.ends_with(b"ENDDATA\r\n"));
//! # }
//! ```
//!
//! | Layer | Reads | Writes | Heap |
//! |---|---|---|---|
//! | Records | [`Tokenizer`], [`Record`] | [`Statement`] | no |
//! | A console's view | [`Receiver`], [`Action`] | [`Writer`] | no |
//! | A whole show | `Show::parse`, `Show::load` | `Show::write` | feature `alloc` |
//!
//! Reading is lenient by default: it takes what consoles and editors really write, and reports each
//! departure as a [`Condition`]. [`Strictness::Strict`] is the letter of the standard. No input
//! causes a panic.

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
mod condition;
mod dialect;
mod event;
mod field;
mod keyword;
mod label;
mod line;
mod options;
mod profile;
mod receiver;
mod record;
#[cfg(feature = "alloc")]
mod show;
mod tokenizer;
mod writer;

pub use condition::{Condition, ConditionKind};
pub use cue_text::{
    ChannelLevel, Chars, Charset, ConditionCode, CueId, CueNumber, Escapes, Fade, FieldError,
    Identity, Level, LevelForm, MAX_RECORD_LEN, Name, ReportingLevel, STANDARD_RECORD_LEN,
    Severity, Strictness, SubId, Terminator, Text, Time, Timing, Token, parse_integer,
};
#[cfg(feature = "alloc")]
pub use cue_text::{Cue, Cues, KeptRecord, KeptRecords, Levels, Part, Place};
pub use dialect::Dialect;
pub use event::{Action, Clear, Event, Extension, ManufacturerRecord, Memory, Outcome, PatchEntry};
pub use field::{Field, Fields};
pub use keyword::{Keyword, KeywordType, Secondaries};
pub use options::{ManufacturerKeyword, Options};
pub use profile::{Features, Profile};
pub use receiver::{Receiver, SetupError, Slot, Stored};
pub use record::Record;
#[cfg(feature = "alloc")]
pub use show::{
    Change, ChangeKind, ChannelGroup, ManufacturerBlock, Patch, Report, Show, ShowFile,
    WriteOptions,
};
pub use tokenizer::Tokenizer;
#[cfg(feature = "bytes")]
pub use tokenizer::split_frame;
pub use writer::{EncodeError, Statement, Writer, Written};

#[cfg(all(doctest, feature = "alloc"))]
#[doc = include_str!("../README.md")]
struct Readme;
