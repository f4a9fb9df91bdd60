//! IDN-Stream, against octets laid out by hand from the standard and against a plain reference decoder.

mod audio;
mod consumer;
mod decoder;
mod dictionary;
mod dmx;
mod kernels;
mod message;
mod producer;
mod reference;
mod samples;
mod support;
