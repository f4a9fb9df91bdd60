//! IDN-Stream: laser graphics, DMX512 and audio.
//!
//! To receive, give each datagram (after its IDN-Hello header) to `stw_idn_consumer_process`, and decode the outcome's
//! samples with `stw_idn_samples_to_points`. A byte stream goes through `stw_idn_decoder_push` first. To send, ask a
//! `stw_idn_producer_t` for one message at a time. Only `stw_idn_samples_to_points_f32` uses floating point.

mod audio;
mod codes;
mod consumer;
mod decoder;
mod dictionary;
mod dmx;
mod message;
mod producer;
mod samples;

pub use audio::*;
pub use codes::*;
pub use consumer::*;
pub use decoder::*;
pub use dictionary::*;
pub use dmx::*;
pub use message::*;
pub use producer::*;
pub use samples::*;

use idn_stream::Strictness;

use crate::boundary::{Status, require};
use crate::common::STW_STRICT;

pub(crate) fn strictness(flags: u32) -> Status<Strictness> {
    require(flags & !STW_STRICT == 0)?;
    Ok(if flags == STW_STRICT { Strictness::Strict } else { Strictness::Lenient })
}

/// A field that C must set to 0 or 1.
fn flag(value: u8) -> Status<bool> {
    require(value <= 1).map(|()| value == 1)
}
