//! MIDI Show Control: the commands of version 1.0 and the two-phase commit of 1.1, in a MIDI byte stream, USB-MIDI
//! packets, Universal MIDI Packets or grandMA datagrams.
//!
//! Decoding fills in a `stw_msc_message_t` whose text points into your input or into the decoder; encoding takes the
//! same struct. A message that F7 does not close is an error and never a command. Text is not NUL-terminated.

mod address;
mod codes;
mod cue;
mod decode;
mod decoder;
mod dialects;
mod encode;
mod errors;
mod event;
mod message;
mod text;
mod time;

pub use address::*;
pub use codes::*;
pub use cue::*;
pub use decode::*;
pub use decoder::*;
pub use dialects::*;
pub use encode::*;
pub use errors::*;
pub use event::*;
pub use message::*;
pub use text::*;
pub use time::*;
