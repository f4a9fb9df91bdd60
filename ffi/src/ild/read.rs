//! The reader of whole files, and the push decoder.

use idn_stream::ild::{Decoder, Departure, ErrorKind, Event, Reader};

use super::{
    STW_ERR_ILD_FRAME_TOO_LARGE, STW_ERR_ILD_NONCONFORMING, STW_ERR_ILD_NOT_ILDA,
    STW_ERR_ILD_PALETTE_TOO_LARGE, STW_ERR_ILD_TRUNCATED, STW_ERR_ILD_UNKNOWN_FORMAT,
    stw_ild_header_t, stw_ild_section_t,
};
use crate::boundary::{Status, array, array_mut, call, init, out_zeroed, state_mut};
use crate::common::STW_ERR_INTERNAL;
use crate::idn::strictness;

/// All input was taken, and there is nothing more to give.
pub const STW_ILD_EVENT_NONE: u32 = 0;
/// `section` is a frame.
pub const STW_ILD_EVENT_FRAME: u32 = 1;
/// `section` is a palette, which the following frames already use.
pub const STW_ILD_EVENT_PALETTE: u32 = 2;
/// `section` is the end header.
pub const STW_ILD_EVENT_END: u32 = 3;
/// Lenient reading accepted something about the way the file ends; see `departures`.
pub const STW_ILD_EVENT_DEPARTURE: u32 = 4;
/// A fault; see `error`. The frames before it stand.
pub const STW_ILD_EVENT_ERROR: u32 = 5;

/// The last-point bit does not mark exactly the last record. The record count decides.
pub const STW_ILD_DEPARTURE_LAST_POINT_BIT: u32 = 0x01;
/// A lit record has a colour index beyond the palette. It is read as black.
pub const STW_ILD_DEPARTURE_INDEX_OUTSIDE_PALETTE: u32 = 0x02;
/// The latest palette, which the frame is read with, was given for another projector.
pub const STW_ILD_DEPARTURE_PALETTE_OF_OTHER_PROJECTOR: u32 = 0x04;
/// The file ends without an end header.
pub const STW_ILD_DEPARTURE_MISSING_END: u32 = 0x08;
/// Something follows the end header. It is not read.
pub const STW_ILD_DEPARTURE_DATA_AFTER_END: u32 = 0x10;

/// What comes next in a file.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct stw_ild_event_t {
    /// An `STW_ILD_EVENT_` kind.
    pub kind: u32,
    /// For a fault, its `STW_ERR_ILD_` code.
    pub error: i32,
    /// Octets from the start of the file to the section or the fault.
    pub offset: u64,
    /// `STW_ILD_DEPARTURE_` bits.
    pub departures: u32,
    /// Zero.
    pub reserved: [u32; 3],
    /// The section.
    pub section: stw_ild_section_t,
}
layout!(stw_ild_event_t, 72, 88, u64);

/// Reads a file that is in memory.
#[derive(Debug)]
#[repr(C)]
pub struct stw_ild_reader_t {
    opaque: [u64; 12],
}
layout!(stw_ild_reader_t, 96, 96, u64);
opaque!(stw_ild_reader_t, Reader<'static>, b"ILDr");

/// Reads a file that comes in chunks.
#[derive(Debug)]
#[repr(C)]
pub struct stw_ild_decoder_t {
    opaque: [u64; 16],
}
layout!(stw_ild_decoder_t, 128, 128, u64);
opaque!(stw_ild_decoder_t, Decoder<&'static mut [u8]>, b"ILDd");

fn departure_bit(departure: Departure) -> u32 {
    match departure {
        Departure::LastPointBit => STW_ILD_DEPARTURE_LAST_POINT_BIT,
        Departure::IndexOutsidePalette => STW_ILD_DEPARTURE_INDEX_OUTSIDE_PALETTE,
        Departure::PaletteOfOtherProjector => STW_ILD_DEPARTURE_PALETTE_OF_OTHER_PROJECTOR,
        Departure::MissingEnd => STW_ILD_DEPARTURE_MISSING_END,
        Departure::DataAfterEnd => STW_ILD_DEPARTURE_DATA_AFTER_END,
        _ => 0,
    }
}

impl stw_ild_event_t {
    fn set(&mut self, event: Option<Event<'_>>) -> Status {
        (self.kind, self.offset) = match event {
            None => return Ok(()),
            Some(Event::Frame(frame)) => {
                self.section.header = stw_ild_header_t::from_header(frame.header());
                (self.section.data, self.section.record_count) =
                    (frame.data().as_ptr(), frame.len());
                self.section.set_palette(frame.palette());
                self.departures =
                    frame.departures().fold(0, |bits, departure| bits | departure_bit(departure));
                (STW_ILD_EVENT_FRAME, frame.offset())
            }
            Some(Event::Palette { header, palette, offset }) => {
                self.section.header = stw_ild_header_t::from_header(&header);
                self.section.set_palette(palette);
                (STW_ILD_EVENT_PALETTE, offset)
            }
            Some(Event::End { header, offset }) => {
                self.section.header = stw_ild_header_t::from_header(&header);
                (STW_ILD_EVENT_END, offset)
            }
            Some(Event::Departure { departure, offset }) => {
                self.departures = departure_bit(departure);
                (STW_ILD_EVENT_DEPARTURE, offset)
            }
            Some(Event::Error(error)) => {
                self.set_error(error.kind());
                (STW_ILD_EVENT_ERROR, error.offset())
            }
            Some(_) => return Err(STW_ERR_INTERNAL),
        };
        Ok(())
    }

    fn set_error(&mut self, kind: ErrorKind) {
        self.error = match kind {
            ErrorKind::NotIlda => STW_ERR_ILD_NOT_ILDA,
            ErrorKind::Truncated => STW_ERR_ILD_TRUNCATED,
            ErrorKind::PaletteTooLarge => STW_ERR_ILD_PALETTE_TOO_LARGE,
            ErrorKind::FrameTooLarge => STW_ERR_ILD_FRAME_TOO_LARGE,
            ErrorKind::UnknownFormat(code) => {
                self.section.header.format = code;
                STW_ERR_ILD_UNKNOWN_FORMAT
            }
            ErrorKind::Departure(departure) => {
                self.departures = departure_bit(departure);
                STW_ERR_ILD_NONCONFORMING
            }
            _ => STW_ERR_INTERNAL,
        };
    }
}

/// Starts on a whole file. `flags` is 0 or `STW_STRICT`. The reader and its events borrow `input`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_ild_reader_init(
    reader: *mut stw_ild_reader_t,
    input: *const u8,
    input_len: usize,
    flags: u32,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        init(reader, Reader::new(array(input, input_len)?).with_strictness(strictness(flags)?))
    })
}

/// Gives the next event; `STW_ILD_EVENT_NONE` after the last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_ild_reader_next(
    reader: *mut stw_ild_reader_t,
    event: *mut stw_ild_event_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { out_zeroed(event)?.set(state_mut(reader)?.next()) })
}

/// Sets up a decoder. `storage` holds the palette and a frame that straddles two chunks: size it with
/// `STW_ILD_DECODER_STORAGE_LEN`. A larger frame is an error however it is cut. `flags` is 0 or `STW_STRICT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_ild_decoder_init(
    decoder: *mut stw_ild_decoder_t,
    storage: *mut u8,
    storage_len: usize,
    flags: u32,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        init(
            decoder,
            Decoder::new(array_mut(storage, storage_len)?).with_strictness(strictness(flags)?),
        )
    })
}

/// Takes input up to the next event. Call it with the rest until the event is `STW_ILD_EVENT_NONE`.
/// The event is valid until the next call on this decoder, and no longer than `input`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_ild_decoder_push(
    decoder: *mut stw_ild_decoder_t,
    input: *const u8,
    input_len: usize,
    consumed: *mut usize,
    event: *mut stw_ild_event_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (consumed, event, decoder, input) = unsafe {
            (
                out_zeroed(consumed)?,
                out_zeroed(event)?,
                state_mut(decoder)?,
                array(input, input_len)?,
            )
        };
        let (taken, next) = decoder.push(input);
        *consumed = taken;
        event.set(next)
    })
}

/// Marks the end of the file. Call it until the event is `STW_ILD_EVENT_NONE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_ild_decoder_finish(
    decoder: *mut stw_ild_decoder_t,
    event: *mut stw_ild_event_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { out_zeroed(event)?.set(state_mut(decoder)?.finish()) })
}

/// Starts a new file, with the default palette.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_ild_decoder_reset(decoder: *mut stw_ild_decoder_t) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { state_mut(decoder) }.map(Decoder::reset))
}
