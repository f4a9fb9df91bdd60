//! The push decoder.

use alpha_sign::picture::PictureHeader;
use alpha_sign::{Decoder, Error, ErrorKind, Event};

use super::command::stw_alpha_command_t;
use super::errors::decode_code;
use super::frame::{STW_ALPHA_SEVEN_BIT, STW_ALPHA_STREAM_PICTURES, options, stw_alpha_format_t};
use crate::boundary::{array, array_mut, call, init, out_zeroed, state, state_mut};
use crate::common::stw_bytes_t;

/// All input was taken, and there is nothing to report.
pub const STW_ALPHA_EVENT_NONE: u32 = 0;
/// A header: `targets`, and the form and preamble in `format`. Its commands and faults follow, and then
/// `STW_ALPHA_EVENT_END` or a fault with `ends_message`.
pub const STW_ALPHA_EVENT_START: u32 = 1;
/// A whole `command`, with its trailer in `format`. If it has a checksum, that is right.
pub const STW_ALPHA_EVENT_COMMAND: u32 = 2;
/// With `STW_ALPHA_STREAM_PICTURES`, the start of `command.picture`. Show nothing of it before its end.
pub const STW_ALPHA_EVENT_PICTURE_START: u32 = 3;
/// Row number `row` of that picture, for `stw_alpha_row_pixels`. Its checksum is still to come.
pub const STW_ALPHA_EVENT_PICTURE_ROW: u32 = 4;
/// The picture is whole, with its trailer in `format`. If it has a checksum, that is right.
pub const STW_ALPHA_EVENT_PICTURE_END: u32 = 5;
/// The message's EOT.
pub const STW_ALPHA_EVENT_END: u32 = 6;
/// A fault. What it spoils is not delivered, and decoding goes on.
pub const STW_ALPHA_EVENT_ERROR: u32 = 7;

/// What a decoder found. Its pointers lead into the call's input or into the decoder's storage, and hold until the input
/// changes or the decoder is next used.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_event_t {
    /// An `STW_ALPHA_EVENT_` kind.
    pub kind: u32,
    /// For a fault, its `STW_ERR_ALPHA_` code.
    pub error: i32,
    /// Where the SOH, STX, EOT or fault is in the stream.
    pub offset: u64,
    /// Who the commands that follow are for, as in `stw_alpha_message_t`.
    pub targets: stw_bytes_t,
    /// The command.
    pub command: stw_alpha_command_t,
    /// What the event shows of the framing.
    pub format: stw_alpha_format_t,
    /// The `STW_ALPHA_DEPARTURE_` bits of a header, a command or a picture's end.
    pub departures: u32,
    /// Which row, from 0 at the top.
    pub row: u16,
    /// With `STW_ERR_ALPHA_BAD_CHECKSUM`: the checksum in the message.
    pub sent_checksum: u16,
    /// With `STW_ERR_ALPHA_BAD_CHECKSUM`: the sum of the bytes received.
    pub computed_checksum: u16,
    /// Whether the fault ends a message that has started.
    pub ends_message: u8,
    /// Zero.
    pub reserved: [u8; 13],
}
layout!(stw_alpha_event_t, 144, 160, u64);

/// Decodes a stream that is cut anywhere, one command at a time.
#[repr(C)]
#[derive(Debug)]
pub struct stw_alpha_decoder_t {
    opaque: [u64; 36],
}
layout!(stw_alpha_decoder_t, 288, 288, u64);
opaque!(stw_alpha_decoder_t, Stream, b"ALPd");

pub(crate) struct Stream {
    decoder: Decoder<&'static mut [u8]>,
    /// The picture being streamed, which each of its events repeats.
    picture: Option<PictureHeader>,
}

impl stw_alpha_event_t {
    /// Fills in a zeroed struct.
    fn fill(&mut self, event: &Option<Event<'_>>, picture: &mut Option<PictureHeader>) {
        let Some(event) = event else { return };
        match event {
            Event::Start { targets, form, preamble, offset, departures, .. } => {
                (self.kind, self.offset, self.departures) =
                    (STW_ALPHA_EVENT_START, *offset, departures.bits());
                self.targets = stw_bytes_t::new(targets.as_bytes().unwrap_or_default());
                self.format.set_start(*form, *preamble);
            }
            Event::Command { command, trailer, offset, departures, .. } => {
                (self.kind, self.offset, self.departures) =
                    (STW_ALPHA_EVENT_COMMAND, *offset, departures.bits());
                self.command.fill(command);
                self.format.set_trailer(*trailer);
            }
            Event::PictureStart { header, offset, .. } => {
                (self.kind, self.offset, *picture) =
                    (STW_ALPHA_EVENT_PICTURE_START, *offset, Some(*header));
            }
            Event::PictureRow { index, row, .. } => {
                (self.kind, self.row) = (STW_ALPHA_EVENT_PICTURE_ROW, *index);
                self.command.data = stw_bytes_t::new(row.as_bytes().unwrap_or_default());
            }
            Event::PictureEnd { trailer, departures, .. } => {
                (self.kind, self.departures) = (STW_ALPHA_EVENT_PICTURE_END, departures.bits());
                self.format.set_trailer(*trailer);
            }
            Event::End { offset, .. } => (self.kind, self.offset) = (STW_ALPHA_EVENT_END, *offset),
            Event::Error(error) => self.fill_error(error),
            _ => {}
        }
        if let (STW_ALPHA_EVENT_PICTURE_START..=STW_ALPHA_EVENT_PICTURE_END, Some(header)) =
            (self.kind, picture)
        {
            self.command.picture.fill_header(header);
        }
    }

    fn fill_error(&mut self, error: &Error) {
        (self.kind, self.offset) = (STW_ALPHA_EVENT_ERROR, error.offset());
        (self.error, self.ends_message) = (decode_code(error), error.kind().ends_message().into());
        if let ErrorKind::Checksum { sent, computed } = error.kind() {
            (self.sent_checksum, self.computed_checksum) = (sent, computed);
        }
    }
}

/// Sets up a decoder. `storage` is its own for as long as it is used, and must hold the longest header or command without
/// its framing. `flags` may have `STW_STRICT`, `STW_ALPHA_SEVEN_BIT` and `STW_ALPHA_STREAM_PICTURES`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_decoder_init(
    decoder: *mut stw_alpha_decoder_t,
    storage: *mut u8,
    storage_len: usize,
    flags: u32,
) -> i32 {
    // SAFETY: the crate's contract, by which the storage outlives the decoder.
    call(|| unsafe {
        let options = options(flags, STW_ALPHA_SEVEN_BIT | STW_ALPHA_STREAM_PICTURES)?;
        let storage = array_mut(storage, storage_len)?;
        init(decoder, Stream { decoder: Decoder::with_options(storage, options), picture: None })
    })
}

/// Takes bytes up to the next event, and sets `consumed` to their number. Call it with the rest, even if that is empty,
/// until the event's kind is `STW_ALPHA_EVENT_NONE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_decoder_push(
    decoder: *mut stw_alpha_decoder_t,
    input: *const u8,
    input_len: usize,
    consumed: *mut usize,
    event: *mut stw_alpha_event_t,
) -> i32 {
    // SAFETY: the crate's contract; zeros are a valid event.
    call(|| unsafe {
        let (consumed, event, stream) =
            (out_zeroed(consumed)?, out_zeroed(event)?, state_mut(decoder)?);
        let (taken, found) = &stream.decoder.push(array(input, input_len)?);
        *consumed = *taken;
        event.fill(found, &mut stream.picture);
        Ok(())
    })
}

/// Marks the end of input. Call it until the event's kind is `STW_ALPHA_EVENT_NONE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_decoder_finish(
    decoder: *mut stw_alpha_decoder_t,
    event: *mut stw_alpha_event_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract; zeros are a valid event.
        let (event, stream) = unsafe { (out_zeroed(event)?, state_mut(decoder)?) };
        event.fill(&stream.decoder.finish(), &mut stream.picture);
        Ok(())
    })
}

/// Tells the time, from any millisecond clock, which may wrap. Call it before each push and whenever the line is quiet;
/// without it there is no timeout. After over a second of silence, the event is the fault for what was left unfinished.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_decoder_tick(
    decoder: *mut stw_alpha_decoder_t,
    now_ms: u32,
    event: *mut stw_alpha_event_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract; zeros are a valid event.
        let (event, stream) = unsafe { (out_zeroed(event)?, state_mut(decoder)?) };
        if let Some(error) = &stream.decoder.tick(now_ms) {
            event.fill_error(error);
        }
        Ok(())
    })
}

/// Sets `is_idle` to whether the decoder is between messages.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_decoder_is_idle(
    decoder: *const stw_alpha_decoder_t,
    is_idle: *mut u8,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        *out_zeroed(is_idle)? = state(decoder)?.decoder.is_idle().into();
        Ok(())
    })
}

/// Forgets all input. Offsets start again at zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_decoder_reset(decoder: *mut stw_alpha_decoder_t) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { state_mut(decoder) }.map(|stream| stream.decoder.reset()))
}
