//! A codec for the Alpha protocol, which Alpha, BetaBrite and ALPHAVISION LED signs speak, and a model of
//! the sign itself. It follows revision C of the manual, needs no heap, and borrows from its input.
//!
//! ```
//! use alpha_sign::text::TextBuilder;
//! use alpha_sign::{Command, Label, Message, Target};
//!
//! let mut content = [0; 64];
//! let mut builder = TextBuilder::new(&mut content);
//! builder.push_markup("{hold}{red}Doors {flash}open")?;
//! let commands = [Command::WriteText { label: Label::DEFAULT, text: builder.finish()? }];
//!
//! let mut wire = [0; 128];
//! let len = Message::new(&[Target::ALL], &commands).encode(&mut wire)?;
//!
//! let received = Message::parse(&wire[..len])?;
//! let text = received.commands().find_map(|command| command.text()).unwrap();
//! assert_eq!(text.to_string(), "Doors open");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | Job | Where |
//! |---|---|
//! | One whole message | [`Message`], [`Command`] |
//! | A stream, or a picture row by row | [`Decoder`], [`Encoder`] |
//! | What a TEXT or STRING file holds | [`text`], [`markup`] |
//! | Clock, memory, schedules, counters, status | [`special`] |
//! | Pictures | [`picture`] |
//! | Sizing a sign's files | [`plan`] |
//! | What a model of sign can show | [`model`] |
//! | Being a sign | [`sign`] |
//! | Line settings and timing | [`link`] |
//!
//! The features `alloc` and `std` (the default) add `to_vec` and owned text, `bytes` adds `Buf` and
//! `BufMut`, and `arbitrary` makes valid messages for fuzzing.
#![no_std]
#![forbid(unsafe_code)]
#![cfg_attr(
    not(test),
    warn(clippy::indexing_slicing, clippy::unwrap_used, clippy::expect_used, clippy::panic)
)]

#[cfg(feature = "alloc")]
extern crate alloc;

#[cfg(feature = "arbitrary")]
pub mod fuzzing;
pub mod link;
pub mod markup;
pub mod model;
pub mod picture;
pub mod plan;
pub mod sign;
pub mod special;
pub mod text;

mod ascii;
#[cfg(feature = "bytes")]
mod buf;
mod bulletin;
mod codes;
mod command;
mod decode;
mod departure;
mod encoder;
mod error;
mod format;
mod label;
mod message;
mod reader;
mod table;
mod target;
mod type_code;
mod writer;

pub use bulletin::{Bulletin, BulletinPosition, Justification};
pub use command::{Command, MAX_PRIORITY_LEN, MAX_STRING_LEN};
pub use decode::{Decoder, Event, Options};
pub use departure::{Departure, Departures, Strictness};
pub use encoder::{Encoder, Written};
pub use error::{EncodeError, Error, ErrorKind};
pub use format::{Form, Format, Preamble, Trailer};
pub use label::{Label, PictureName};
pub use message::{Commands, Message, Pauses};
pub use table::{Record, Records, Table};
pub use target::{Address, Direction, Target, Targets, Unit};
pub use type_code::{Dimensions, TypeCode};

#[cfg(all(doctest, feature = "std"))]
#[doc = include_str!("../README.md")]
struct Readme;
