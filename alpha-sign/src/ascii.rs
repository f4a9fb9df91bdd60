//! The bytes that frame a message (3.1), and hexadecimal digits.

pub(crate) const NUL: u8 = 0x00;
pub(crate) const SOH: u8 = 0x01;
pub(crate) const STX: u8 = 0x02;
pub(crate) const ETX: u8 = 0x03;
pub(crate) const EOT: u8 = 0x04;
pub(crate) const LF: u8 = 0x0A;
pub(crate) const CR: u8 = 0x0D;
pub(crate) const DEL: u8 = 0x7F;

/// Starts an escape of the 2-byte printable form (3.1.3.1).
pub(crate) const TWO_BYTE_ESCAPE: u8 = b']';
/// What the 2-byte form adds to a control code.
pub(crate) const TWO_BYTE_OFFSET: u8 = 0x20;
/// Starts an escape of the 3-byte printable form (3.1.3.2).
pub(crate) const THREE_BYTE_ESCAPE: u8 = b'_';

/// The bit by which the cases of a letter differ.
const LOWER_CASE: u8 = 0x20;

/// The hexadecimal digits in a checksum.
pub(crate) const CHECKSUM_DIGITS: u8 = 4;

/// Whether a receiver would take the byte as part of the frame and not as data.
pub(crate) const fn is_framing(byte: u8) -> bool {
    matches!(byte, SOH..=EOT)
}

#[cfg_attr(target_os = "none", inline(never))]
pub(crate) const fn hex_value(digit: u8) -> Option<u8> {
    match (digit, digit | LOWER_CASE) {
        (b'0'..=b'9', _) => Some(digit - b'0'),
        (_, letter @ b'a'..=b'f') => Some(letter - b'a' + 10),
        _ => None,
    }
}

/// The upper-case digit for the low four bits: signs refuse lower case.
pub(crate) const fn hex_digit(value: u8) -> u8 {
    match value & 0x0F {
        low @ 0..=9 => b'0' + low,
        high => b'A' - 10 + high,
    }
}
