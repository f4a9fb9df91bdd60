//! Targets, framing and the timing of the line.

use alpha_sign::link::{self, Link};
use alpha_sign::{Form, Format, Options, Preamble, Strictness, Targets, Trailer, TypeCode, Unit};

use super::errors::STW_ERR_ALPHA_BAD_HEADER;
use super::values::{boolean, in_range};
use crate::boundary::{Status, call, out_zeroed, require, require_zero, value};
use crate::common::{STW_ERR_RANGE, STW_STRICT, stw_bytes_t};

/// Flag for decoding: clear bit 7 of every byte, for a 7-bit link with parity that was read as eight bits.
pub const STW_ALPHA_SEVEN_BIT: u32 = 0x100;
/// Flag for a decoder: give each picture row by row, so that its storage needs to hold one row only.
pub const STW_ALPHA_STREAM_PICTURES: u32 = 0x200;

/// Form: control codes as they are.
pub const STW_ALPHA_FORM_BINARY: u8 = 0;
/// Form: printable, with `]` and the code plus 20H.
pub const STW_ALPHA_FORM_TWO_BYTE: u8 = 1;
/// Form: printable, with `_` and two hexadecimal digits.
pub const STW_ALPHA_FORM_THREE_BYTE: u8 = 2;

/// Preamble: five NULs, or twenty in a reply. `preamble_len` is ignored.
pub const STW_ALPHA_PREAMBLE_USUAL: u8 = 0;
/// Preamble: `preamble_len` NULs.
pub const STW_ALPHA_PREAMBLE_NUL: u8 = 1;
/// Preamble: `preamble_len` SOHs.
pub const STW_ALPHA_PREAMBLE_SOH: u8 = 2;

/// After a command: ETX and a checksum.
pub const STW_ALPHA_TRAILER_CHECKSUM: u8 = 0;
/// After a command: ETX alone.
pub const STW_ALPHA_TRAILER_ETX: u8 = 1;
/// After a command: nothing before EOT. Nested commands are still parted by ETX.
pub const STW_ALPHA_TRAILER_BARE: u8 = 2;

/// The rate that every sign takes. A link has 8 data bits, no parity and 1 stop bit, or 7, even parity and 2.
pub const STW_ALPHA_DEFAULT_BAUD_RATE: u32 = 9600;
/// The longest gap between two bytes of a message.
pub const STW_ALPHA_TIMEOUT_MS: u32 = 1000;
/// A gap between messages that is reported to work on a BetaBrite.
pub const STW_ALPHA_MESSAGE_GAP_MS: u32 = 250;
/// How long to wait for the first byte of a reply.
pub const STW_ALPHA_REPLY_TIMEOUT_MS: u32 = 2000;
/// How long a BetaBrite is reported to ignore reads after its memory is cleared.
pub const STW_ALPHA_CLEAR_READ_DELAY_MS: u32 = 5000;

const _: () = {
    assert!(STW_ALPHA_DEFAULT_BAUD_RATE == link::DEFAULT_BAUD_RATE);
    assert!(STW_ALPHA_TIMEOUT_MS == link::TIMEOUT_MS);
    assert!(STW_ALPHA_MESSAGE_GAP_MS == link::MESSAGE_GAP_MS);
    assert!(STW_ALPHA_REPLY_TIMEOUT_MS == link::REPLY_TIMEOUT_MS);
    assert!(STW_ALPHA_CLEAR_READ_DELAY_MS == link::CLEAR_READ_DELAY_MS);
};

/// How a message is framed. All zeros is the usual way: binary, with checksums.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_format_t {
    /// An `STW_ALPHA_FORM_` value.
    pub form: u8,
    /// An `STW_ALPHA_PREAMBLE_` value. Printable messages have no preamble, whatever this says.
    pub preamble: u8,
    /// The bytes of preamble. A decoded count stops at 255.
    pub preamble_len: u8,
    /// An `STW_ALPHA_TRAILER_` value.
    pub trailer: u8,
    /// Whether the link has seven bits, so that encoding refuses bytes that would lose their top bit.
    pub seven_bit: u8,
    /// Whether to write what the manual forbids, as when replaying a capture.
    pub allow_departures: u8,
    /// Zero.
    pub reserved: [u8; 2],
}
layout!(stw_alpha_format_t, 8, 8, u8);

impl stw_alpha_format_t {
    pub(super) fn set_start(&mut self, form: Form, preamble: Preamble) {
        self.form = match form {
            Form::TwoByte => STW_ALPHA_FORM_TWO_BYTE,
            Form::ThreeByte => STW_ALPHA_FORM_THREE_BYTE,
            _ => STW_ALPHA_FORM_BINARY,
        };
        (self.preamble, self.preamble_len) = match preamble {
            Preamble::Nul(count) => (STW_ALPHA_PREAMBLE_NUL, count),
            Preamble::Soh(count) => (STW_ALPHA_PREAMBLE_SOH, count),
        };
    }

    pub(super) fn set_trailer(&mut self, trailer: Trailer) {
        self.trailer = match trailer {
            Trailer::Checksum => STW_ALPHA_TRAILER_CHECKSUM,
            Trailer::Etx => STW_ALPHA_TRAILER_ETX,
            Trailer::Bare => STW_ALPHA_TRAILER_BARE,
        };
    }

    pub(super) fn read(&self, targets: &Targets<'_>) -> Status<Format> {
        require_zero(&self.reserved)?;
        let mut format = match targets.direction() {
            alpha_sign::Direction::ToSign => Format::DEFAULT,
            alpha_sign::Direction::Reply => Format::REPLY,
        };
        format.form = match self.form {
            STW_ALPHA_FORM_BINARY => Form::Binary,
            STW_ALPHA_FORM_TWO_BYTE => Form::TwoByte,
            STW_ALPHA_FORM_THREE_BYTE => Form::ThreeByte,
            _ => return Err(STW_ERR_RANGE),
        };
        format.preamble = match self.preamble {
            STW_ALPHA_PREAMBLE_USUAL => format.preamble,
            STW_ALPHA_PREAMBLE_NUL => Preamble::Nul(self.preamble_len),
            STW_ALPHA_PREAMBLE_SOH => Preamble::Soh(self.preamble_len),
            _ => return Err(STW_ERR_RANGE),
        };
        format.trailer = match self.trailer {
            STW_ALPHA_TRAILER_CHECKSUM => Trailer::Checksum,
            STW_ALPHA_TRAILER_ETX => Trailer::Etx,
            STW_ALPHA_TRAILER_BARE => Trailer::Bare,
            _ => return Err(STW_ERR_RANGE),
        };
        format.link = if boolean(self.seven_bit)? { Link::SevenBit } else { Link::EightBit };
        format.allow_departures = boolean(self.allow_departures)?;
        Ok(format)
    }
}

/// `STW_STRICT`, and those of `also` that are in `flags`.
pub(super) fn options(flags: u32, also: u32) -> Status<Options> {
    require(flags & !(STW_STRICT | also) == 0)?;
    let strictness = if flags & STW_STRICT == 0 { Strictness::Lenient } else { Strictness::Strict };
    Ok(Options::from(strictness)
        .with_seven_bit(flags & STW_ALPHA_SEVEN_BIT != 0)
        .with_stream_pictures(flags & STW_ALPHA_STREAM_PICTURES != 0))
}

pub(super) unsafe fn read_targets<'a>(targets: &stw_bytes_t) -> Status<Targets<'a>> {
    // SAFETY: the caller passes on the crate's contract.
    Targets::parse(unsafe { targets.read() }?).map_err(|_| STW_ERR_ALPHA_BAD_HEADER)
}

/// A sign of this kind, with `lines` of text or for zero those that its type code implies.
pub(super) fn unit(type_code: u8, address: u8, lines: u8) -> Status<Unit> {
    let mut unit = Unit::new(in_range(TypeCode::new(type_code))?, address);
    if lines > 0 {
        unit.lines = Some(lines);
    }
    Ok(unit)
}

/// Sets `matches` to whether any of `targets` means the sign with this `STW_ALPHA_TYPE_` code and address. `lines` is its
/// lines of text, for the one-line and two-line groups, or zero for those that the type code implies.
///
/// Returns `STW_ERR_ALPHA_BAD_HEADER` or `_EMPTY` for faulty targets.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_targets_match(
    targets: *const stw_bytes_t,
    type_code: u8,
    address: u8,
    lines: u8,
    matches: *mut u8,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (matches, targets) = unsafe { (out_zeroed(matches)?, read_targets(value(targets)?)?) };
        *matches = targets.matches(unit(type_code, address, lines)?).into();
        Ok(())
    })
}

/// How long the sign at `address` waits before it answers a broadcast network query.
#[unsafe(no_mangle)]
pub extern "C" fn stw_alpha_network_query_delay_ms(address: u8) -> u32 {
    link::network_query_delay_ms(address)
}
