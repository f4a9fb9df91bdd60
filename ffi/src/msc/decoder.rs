//! The four push decoders. Their calls are spelled out one by one, since the header generator expands no macro.

use msc::{Event, Options, gma, ump, usb};

use super::event::{STW_MSC_EVENT_NONE, stw_msc_event_t};
use super::message::{in_range, options};
use crate::boundary::{Opaque, Status, array, call, init, out, out_zeroed, state_mut};

/// Each decoder holds any message that the standard allows.
const STORAGE: [u8; msc::MAX_MESSAGE_LEN] = [0; _];

/// A decoder for a MIDI 1.0 byte stream. Real-time bytes may fall inside a message, and other traffic is passed over.
#[repr(C)]
#[derive(Debug)]
pub struct stw_msc_decoder_t {
    opaque: [u32; 39],
}
layout!(stw_msc_decoder_t, 156, 156, u32);
opaque!(stw_msc_decoder_t, msc::Decoder, b"MSCB");

/// A decoder for the USB-MIDI event packets of one cable.
#[repr(C)]
#[derive(Debug)]
pub struct stw_msc_usb_decoder_t {
    opaque: [u64; 26],
}
layout!(stw_msc_usb_decoder_t, 208, 208, u64);
opaque!(stw_msc_usb_decoder_t, usb::Decoder, b"MSCU");

/// A decoder for the Universal MIDI Packets of one group.
#[repr(C)]
#[derive(Debug)]
pub struct stw_msc_ump_decoder_t {
    opaque: [u64; 26],
}
layout!(stw_msc_ump_decoder_t, 208, 208, u64);
opaque!(stw_msc_ump_decoder_t, ump::Decoder, b"MSCP");

/// A decoder for grandMA datagrams that follow one another. For one from a socket, use `stw_msc_gma_parse`.
#[repr(C)]
#[derive(Debug)]
pub struct stw_msc_gma_decoder_t {
    opaque: [u64; 26],
}
layout!(stw_msc_gma_decoder_t, 208, 208, u64);
opaque!(stw_msc_gma_decoder_t, gma::Decoder, b"MSCG");

/// Sets up a decoder for a byte stream. `flags` are as for `stw_msc_parse`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_decoder_init(decoder: *mut stw_msc_decoder_t, flags: u32) -> i32 {
    call(|| {
        let fresh = msc::Decoder::with_options(STORAGE, options(flags)?);
        // SAFETY: the crate's contract.
        unsafe { init(decoder, fresh) }
    })
}

/// Takes bytes up to the next event, and sets `consumed` to their number. Call it with the rest until the event's kind is
/// `STW_MSC_EVENT_NONE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_decoder_push(
    decoder: *mut stw_msc_decoder_t,
    input: *const u8,
    input_len: usize,
    consumed: *mut usize,
    event: *mut stw_msc_event_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { push(decoder, input, input_len, consumed, event) })
}

/// Marks the end of input, or a silence that is too long, and reports a message that is still open.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_decoder_finish(
    decoder: *mut stw_msc_decoder_t,
    event: *mut stw_msc_event_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { finish(decoder, event) })
}

/// Forgets any open message and counts offsets from zero again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_decoder_reset(decoder: *mut stw_msc_decoder_t) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { state_mut(decoder) }.map(msc::Decoder::reset))
}

/// Takes one byte, as an interrupt handler gets it. Without an event, it writes only `event->kind`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_decoder_push_byte(
    decoder: *mut stw_msc_decoder_t,
    byte: u8,
    event: *mut stw_msc_event_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (decoder, place) = unsafe { (state_mut(decoder)?, out(event)?.as_mut_ptr()) };
        let options = decoder.options();
        match &decoder.push_byte(byte) {
            // SAFETY: `out` checked the pointer, and a raw write reads nothing.
            None => unsafe { (&raw mut (*place).kind).write(STW_MSC_EVENT_NONE) },
            // SAFETY: the crate's contract.
            found => unsafe { out_zeroed(place)? }.fill(found, options),
        }
        Ok(())
    })
}

/// Sets up a decoder for `cable`, 0 to 15. `flags` are as for `stw_msc_parse`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_usb_decoder_init(
    decoder: *mut stw_msc_usb_decoder_t,
    cable: u8,
    flags: u32,
) -> i32 {
    call(|| {
        let fresh =
            usb::Decoder::with_options(STORAGE, in_range(usb::Cable::new(cable))?, options(flags)?);
        // SAFETY: the crate's contract.
        unsafe { init(decoder, fresh) }
    })
}

/// Takes bytes up to the next event, and sets `consumed` to their number. Call it with the rest until the event's kind is
/// `STW_MSC_EVENT_NONE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_usb_decoder_push(
    decoder: *mut stw_msc_usb_decoder_t,
    input: *const u8,
    input_len: usize,
    consumed: *mut usize,
    event: *mut stw_msc_event_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { push(decoder, input, input_len, consumed, event) })
}

/// Marks the end of input, or a silence that is too long, and reports a message that is still open.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_usb_decoder_finish(
    decoder: *mut stw_msc_usb_decoder_t,
    event: *mut stw_msc_event_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { finish(decoder, event) })
}

/// Forgets any open message and counts offsets from zero again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_usb_decoder_reset(decoder: *mut stw_msc_usb_decoder_t) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { state_mut(decoder) }.map(usb::Decoder::reset))
}

/// Sets up a decoder for `group`, 0 to 15. `flags` are as for `stw_msc_parse`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_ump_decoder_init(
    decoder: *mut stw_msc_ump_decoder_t,
    group: u8,
    flags: u32,
) -> i32 {
    call(|| {
        let fresh =
            ump::Decoder::with_options(STORAGE, in_range(ump::Group::new(group))?, options(flags)?);
        // SAFETY: the crate's contract.
        unsafe { init(decoder, fresh) }
    })
}

/// Takes words up to the next event, and sets `consumed` to their number. Call it with the rest until the event's kind is
/// `STW_MSC_EVENT_NONE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_ump_decoder_push(
    decoder: *mut stw_msc_ump_decoder_t,
    input: *const u32,
    input_len: usize,
    consumed: *mut usize,
    event: *mut stw_msc_event_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { push(decoder, input, input_len, consumed, event) })
}

/// Marks the end of input, or a silence that is too long, and reports a message that is still open.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_ump_decoder_finish(
    decoder: *mut stw_msc_ump_decoder_t,
    event: *mut stw_msc_event_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { finish(decoder, event) })
}

/// Forgets any open message and counts offsets from zero again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_ump_decoder_reset(decoder: *mut stw_msc_ump_decoder_t) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { state_mut(decoder) }.map(ump::Decoder::reset))
}

/// Sets up a decoder for grandMA datagrams. `flags` are as for `stw_msc_parse`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_gma_decoder_init(
    decoder: *mut stw_msc_gma_decoder_t,
    flags: u32,
) -> i32 {
    call(|| {
        let fresh = gma::Decoder::with_options(STORAGE, options(flags)?);
        // SAFETY: the crate's contract.
        unsafe { init(decoder, fresh) }
    })
}

/// Takes bytes up to the next event, and sets `consumed` to their number. Call it with the rest until the event's kind is
/// `STW_MSC_EVENT_NONE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_gma_decoder_push(
    decoder: *mut stw_msc_gma_decoder_t,
    input: *const u8,
    input_len: usize,
    consumed: *mut usize,
    event: *mut stw_msc_event_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { push(decoder, input, input_len, consumed, event) })
}

/// Marks the end of input, or a silence that is too long, and reports a message that is still open.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_gma_decoder_finish(
    decoder: *mut stw_msc_gma_decoder_t,
    event: *mut stw_msc_event_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { finish(decoder, event) })
}

/// Forgets any open message and counts offsets from zero again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_gma_decoder_reset(decoder: *mut stw_msc_gma_decoder_t) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { state_mut(decoder) }.map(gma::Decoder::reset))
}

/// What the four decoders have in common.
trait PushDecoder {
    type Unit;
    fn options(&self) -> Options;
    fn push<'a>(&'a mut self, input: &'a [Self::Unit]) -> (usize, Option<Event<'a>>);
    fn finish(&mut self) -> Option<Event<'_>>;
}

macro_rules! push_decoders {
    ($($decoder:ty: $unit:ty),*) => {$(
        impl PushDecoder for $decoder {
            type Unit = $unit;

            fn options(&self) -> Options {
                Self::options(self)
            }

            fn push<'a>(&'a mut self, input: &'a [$unit]) -> (usize, Option<Event<'a>>) {
                Self::push(self, input)
            }

            fn finish(&mut self) -> Option<Event<'_>> {
                Self::finish(self)
            }
        }
    )*};
}
push_decoders!(msc::Decoder: u8, usb::Decoder: u8, ump::Decoder: u32, gma::Decoder: u8);

unsafe fn push<D: PushDecoder>(
    decoder: *mut impl Opaque<State = D>,
    input: *const D::Unit,
    input_len: usize,
    consumed: *mut usize,
    event: *mut stw_msc_event_t,
) -> Status {
    // SAFETY: the caller passes on the crate's contract.
    let (consumed, event, decoder, input) = unsafe {
        (out_zeroed(consumed)?, out_zeroed(event)?, state_mut(decoder)?, array(input, input_len)?)
    };
    let options = decoder.options();
    let (taken, found) = &decoder.push(input);
    *consumed = *taken;
    event.fill(found, options);
    Ok(())
}

unsafe fn finish<D: PushDecoder>(
    decoder: *mut impl Opaque<State = D>,
    event: *mut stw_msc_event_t,
) -> Status {
    // SAFETY: the caller passes on the crate's contract.
    let (event, decoder) = unsafe { (out_zeroed(event)?, state_mut(decoder)?) };
    let options = decoder.options();
    event.fill(&decoder.finish(), options);
    Ok(())
}
