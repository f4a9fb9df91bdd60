//! MIDI Show Control (MSC): every command of version 1.0 and the two-phase commit of 1.1, decoded
//! and encoded without a heap, on every framing that a console meets.
//!
//! ```
//! use msc::{Command, Cue, Decoder, DeviceId, Event, Filter, Format, Message};
//!
//! // A controller sends cue 5.4 of list 99 to lighting device 3.
//! let device = DeviceId::new(3).unwrap();
//! let go = Message::new(device, Format::LIGHTING, Command::Go(Cue::new("5.4")?.in_list("99")?));
//! let mut wire = [0; msc::MAX_MESSAGE_LEN];
//! let len = go.encode(&mut wire)?;
//! assert_eq!(&wire[..len], b"\xF0\x7F\x03\x02\x01\x015.4\x0099\xF7");
//!
//! // The console takes it from its UART, a byte at a time.
//! let for_me = Filter::new().with_device(device).with_format(Format::LIGHTING);
//! let mut decoder = Decoder::default();
//! let mut heard = Vec::new();
//! for &byte in &wire[..len] {
//!     if let Some(Event::Message { message, .. }) = decoder.push_byte(byte)
//!         && for_me.accepts(&message)
//!     {
//!         heard.push(message.command().to_string());
//!     }
//! }
//! assert_eq!(heard, ["GO 5.4 list 99"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | Input | Decode | Encode |
//! |---|---|---|
//! | One System Exclusive message | [`Message::parse`] | [`Message::encode`] |
//! | A MIDI 1.0 byte stream | [`Decoder`] | [`Message::encode`] |
//! | USB-MIDI event packets | [`usb::Decoder`] | [`usb::encode`] |
//! | MIDI 2.0 Universal MIDI Packets | [`ump::Decoder`] | [`ump::encode`] |
//! | grandMA's UDP datagrams | [`gma::parse`], [`gma::Decoder`] | [`gma::encode`] |
//! | Text such as `GO 5.4 list 99` | [`text::parse`] | [`text::print`], `Display` |
//!
//! A message that `F7` does not close is reported and never delivered: cue 123 cut short does not
//! fire cue 12. Section numbers are those of MSC 1.0, or of 1.1.1 for the two-phase commit.
//!
//! # Features
//!
//! - `std` (default) and `alloc`: `Message::to_vec`.
//! - `bytes`: `Message::encode_to`, `Decoder::push_buf` and `Decoder::split_frame`.
//! - `arbitrary`: messages that the standard allows, for structured fuzzing.
#![no_std]
#![forbid(unsafe_code)]
#![cfg_attr(
    not(test),
    warn(clippy::indexing_slicing, clippy::unwrap_used, clippy::expect_used, clippy::panic)
)]

// Inlining hints that depend on `target_os = "none"` were each measured: with `ffi/budgets/check`
// for flash on bare metal, and with the benchmark for speed elsewhere.

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod address;
#[cfg(feature = "arbitrary")]
mod arbitrary;
#[cfg(feature = "bytes")]
mod buf;
mod code;
mod command;
mod cue;
mod decode;
mod departure;
mod encode;
pub mod eos;
mod error;
mod fields;
mod format;
pub mod gma;
mod lighting;
mod message;
mod number;
mod opcode;
mod options;
mod stream;
pub mod text;
mod time;
pub mod two_phase;
mod writer;

pub use address::{DeviceId, DeviceKind, Filter};
pub use command::{Command, UnknownCommand};
pub use cue::{Cue, CueNumber, InvalidCueNumber};
pub use departure::{Departure, Departures};
pub use error::{EncodeError, Error, ErrorKind};
pub use fields::{Field, Fields};
pub use format::{Category, Format};
pub use lighting::LightingControl;
pub use message::{MAX_MESSAGE_LEN, Message};
pub use number::{U7, U14};
pub use opcode::{MinimumSet, Opcode};
pub use options::{Options, Strictness};
pub use stream::{Decoder, Event, ump, usb};
pub use time::{Fraction, FrameRate, TimeCode, TimeStatus};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
