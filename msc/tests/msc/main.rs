//! The codec against the standard, against outside data and against other MIDI crates.

mod addressing;
#[cfg(feature = "bytes")]
mod buffers;
mod commands;
mod consoles;
mod corpus;
mod cues;
mod datagrams;
mod faults;
mod packets;
mod peers;
mod stream;
mod support;
mod text;
mod time;
mod two_phase;
