//! Reads and writes JASCII (JATET-L-1150), the format in which Japanese lighting consoles exchange
//! cues.
//!
//! ```
//! # #[cfg(all(feature = "alloc", feature = "shift-jis"))] {
//! use jascii::Show;
//!
//! let file = b"JASCII 1:0\r\nCUE 1.5\r\nTEXT \x8A\x4A\x89\x89\r\nFADE 2/5\r\nCHAN 1@50\r\nENDDATA\r\n";
//! let (show, report) = Show::parse(file);
//! assert!(report.is_empty());
//!
//! let (id, cue) = show.cues.first_key_value().unwrap();
//! assert_eq!(id.number.to_string(), "1.5");
//! assert_eq!(cue.text.as_deref(), Some("開演"));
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
//! | USITT ASCII | `Show::from_usitt` | `Show::to_usitt` | feature `usitt` |
//!
//! Reading is lenient by default: it also takes what today's editors save, and reports each
//! departure as a [`Condition`], in either [`Language`]. [`Strictness::Strict`] is the letter of the
//! standard. No input causes a panic. Numbers such as 9.1 are sections of the standard.

// On bare metal, helpers with many callers are marked `inline(never)`, which saves flash.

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
mod charset;
mod condition;
#[cfg(feature = "usitt")]
mod convert;
mod event;
mod field;
mod keyword;
mod language;
mod line;
mod options;
mod profile;
mod receiver;
mod record;
mod shift_jis;
#[cfg(feature = "alloc")]
mod show;
mod symbol;
mod tokenizer;
mod writer;

pub use condition::{Condition, ConditionKind};
#[cfg(feature = "usitt")]
pub use convert::Converted;
pub use cue_text::{
    ChannelLevel, Chars, Charset, ConditionCode, CueId, CueNumber, Escapes, Fade, FieldError,
    Identity, Level, LevelForm, MAX_RECORD_LEN, Name, ReportingLevel, STANDARD_RECORD_LEN,
    Severity, Strictness, SubId, Terminator, Text, Time, Timing, Token, parse_integer,
};
#[cfg(feature = "alloc")]
pub use cue_text::{Cue, Cues, KeptRecord, KeptRecords, Levels, Part, Place};
pub use event::{Action, Clear, Event, ManufacturerRecord, Outcome};
pub use field::{Field, Fields};
pub use keyword::{Keyword, KeywordType};
pub use language::Language;
pub use options::{ManufacturerKeyword, Options};
pub use profile::{Features, Profile};
pub use receiver::{Receiver, SetupError};
pub use record::Record;
#[doc(hidden)]
pub use shift_jis::HAS_SHIFT_JIS_TABLES;
pub use shift_jis::label_chars;
#[cfg(feature = "alloc")]
pub use show::{Change, ChangeKind, ManufacturerBlock, Report, Show, ShowFile, WriteOptions};
pub use tokenizer::Tokenizer;
#[cfg(feature = "bytes")]
pub use tokenizer::split_frame;
pub use writer::{EncodeError, Statement, Writer, Written};

#[cfg(all(doctest, feature = "alloc", feature = "shift-jis"))]
#[doc = include_str!("../README.md")]
struct Readme;
