//! Encoding, in every framing.

use msc::{EncodeError, Message, Options, gma, ump, usb};

use super::errors::{STW_ERR_MSC_UNDEFINED, departure_code, encode_code};
use super::message::{checksum_order, in_range, stw_msc_message_t};
use crate::boundary::{Status, array_mut, call, encode_array, out_zeroed, value};

/// The size of the USB-MIDI packets of the longest message, in bytes.
pub const STW_MSC_USB_MAX_LEN: u32 = 172;
/// The size of the Universal MIDI Packets of the longest message, in words.
pub const STW_MSC_UMP_MAX_WORDS: u32 = 42;
/// The size of the grandMA datagram of the longest message.
pub const STW_MSC_GMA_MAX_LEN: u32 = 140;
/// The UDP port that a grandMA uses unless it is set to another.
pub const STW_MSC_GMA_PORT: u16 = 6004;

const _: () = {
    assert!(super::STW_MSC_MAX_LEN as usize == msc::MAX_MESSAGE_LEN);
    assert!(STW_MSC_USB_MAX_LEN as usize == usb::MAX_LEN);
    assert!(STW_MSC_UMP_MAX_WORDS as usize == ump::MAX_WORDS);
    assert!(STW_MSC_GMA_MAX_LEN as usize == gma::MAX_LEN);
    assert!(STW_MSC_GMA_PORT == gma::DEFAULT_PORT);
};

/// Writes the message from F0 to F7, with its checksum if it has one. What the standard forbids gives an `STW_ERR_MSC_`
/// code, unless `message->departures` allows it; the 128-byte limit always holds. On failure nothing is written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_encode(
    message: *const stw_msc_message_t,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        encode(message, out, out_cap, written, &|message, out, options| {
            message.encode_with(out, options)
        })
    })
}

/// As `stw_msc_encode`, in USB-MIDI event packets for `cable`, 0 to 15.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_usb_encode(
    message: *const stw_msc_message_t,
    cable: u8,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    call(|| {
        let cable = in_range(usb::Cable::new(cable))?;
        // SAFETY: the crate's contract.
        unsafe {
            encode(message, out, out_cap, written, &|message, out, options| {
                usb::encode_with(message, cable, out, options)
            })
        }
    })
}

/// As `stw_msc_encode`, in SysEx7 packets for `group`, 0 to 15. `out_cap` and `written` count words.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_ump_encode(
    message: *const stw_msc_message_t,
    group: u8,
    out: *mut u32,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    call(|| {
        let group = in_range(ump::Group::new(group))?;
        // SAFETY: the crate's contract.
        unsafe {
            encode(message, out, out_cap, written, &|message, out, options| {
                ump::encode_with(message, group, out, options)
            })
        }
    })
}

/// As `stw_msc_encode`, in a grandMA datagram.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_gma_encode(
    message: *const stw_msc_message_t,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        encode(message, out, out_cap, written, &|message, out, options| {
            gma::encode_with(message, out, options)
        })
    })
}

/// Writes the two checksum bytes that a two-phase commit message has on the wire. `STW_ERR_MSC_UNDEFINED` for any other
/// message, and for one that cannot be encoded.
///
/// Fields that make no message give their `STW_ERR_MSC_` code.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_checksum(
    message: *const stw_msc_message_t,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let message = value(message)?;
        let bytes = message.read_message()?.checksum(checksum_order(message.flags));
        encode_array(out, out_cap, written, bytes.ok_or(STW_ERR_MSC_UNDEFINED)?.map(u8::from))
    })
}

/// Passed by reference, so that the framings share one copy of the checks in flash.
type Framing<'a, T> = &'a dyn Fn(&Message<'_>, &mut [T], Options) -> Result<usize, EncodeError>;

unsafe fn encode<T>(
    message: *const stw_msc_message_t,
    out: *mut T,
    out_cap: usize,
    written: *mut usize,
    framing: Framing<'_, T>,
) -> Status {
    // SAFETY: the caller passes on the crate's contract.
    let (written, out, given) =
        unsafe { (out_zeroed(written)?, array_mut(out, out_cap)?, value(message)?) };
    // SAFETY: likewise.
    let message = &unsafe { given.read_message() }?;
    match message.departures().bits() & !given.departures {
        0 => report_size(
            framing(message, out, Options::new().with_checksum_order(checksum_order(given.flags))),
            written,
        ),
        forbidden => Err(departure_code(forbidden)),
    }
}

/// Sets `written` to the size that was written, or that is needed.
pub(super) fn report_size(outcome: Result<usize, EncodeError>, written: &mut usize) -> Status {
    if let Ok(size) | Err(EncodeError::BufferTooSmall { needed: size }) = outcome {
        *written = size;
    }
    outcome.map(drop).map_err(encode_code)
}
