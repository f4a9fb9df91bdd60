//! Strings from C. The check in `core` would take over 2 KiB of flash, with the constants that it brings in.

use core::ffi::c_char;

use super::errors::STW_ERR_ALPHA_TEXT_ENCODING;
use crate::boundary::{Status, array};

/// How many bytes are well-formed characters, from the start (Unicode, Table 3-7).
fn valid_len(bytes: &[u8]) -> usize {
    const TAIL: (u8, u8) = (0x80, 0xBF);
    let (mut valid_len, mut tail_len, mut allowed) = (0, 0, TAIL);
    for (at, &byte) in bytes.iter().enumerate() {
        (tail_len, allowed) = match (tail_len, byte) {
            (1.., _) if allowed.0 <= byte && byte <= allowed.1 => (tail_len - 1, TAIL),
            (0, 0x00..=0x7F) => (0, TAIL),
            // The second byte rules out overlong forms, surrogates and what lies past U+10FFFF.
            (0, 0xE0) => (2, (0xA0, 0xBF)),
            (0, 0xED) => (2, (0x80, 0x9F)),
            (0, 0xF0) => (3, (0x90, 0xBF)),
            (0, 0xF4) => (3, (0x80, 0x8F)),
            (0, 0xC2..=0xF3) => (byte.leading_ones() - 1, TAIL),
            _ => break,
        };
        if tail_len == 0 {
            valid_len = at + 1;
        }
    }
    valid_len
}

pub(super) unsafe fn read_utf8<'a>(
    string: *const c_char,
    len: usize,
    error_offset: &mut usize,
) -> Status<&'a str> {
    // SAFETY: the caller passes on the crate's contract.
    let bytes = unsafe { array(string.cast::<u8>(), len) }?;
    let valid_len = valid_len(bytes);
    if valid_len < bytes.len() {
        *error_offset = valid_len;
        return Err(STW_ERR_ALPHA_TEXT_ENCODING);
    }
    // SAFETY: all of it is well-formed characters.
    Ok(unsafe { core::str::from_utf8_unchecked(bytes) })
}

#[cfg(test)]
mod tests {
    /// Every pair of first two bytes, with each edge of a continuation byte after it, cut at every length.
    #[test]
    fn the_check_agrees_with_core() {
        const EDGES: [u8; 4] = [0x7F, 0x80, 0xBF, 0xC0];
        for [lead, second] in (0..=u16::MAX).map(u16::to_be_bytes) {
            for (third, fourth) in EDGES.into_iter().flat_map(|third| EDGES.map(|it| (third, it))) {
                let bytes = [lead, second, third, fourth];
                for cut in (1..=bytes.len()).filter_map(|len| bytes.get(..len)) {
                    let expected = core::str::from_utf8(cut)
                        .map_or_else(|fault| fault.valid_up_to(), str::len);
                    assert_eq!(super::valid_len(cut), expected, "{cut:02X?}");
                }
            }
        }
    }
}
