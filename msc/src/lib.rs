//! Zero-copy, no_std codec for MIDI Show Control over MIDI 1.0, USB, UMP and grandMA UDP.
#![no_std]
