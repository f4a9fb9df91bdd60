//! Decoding the characters of a label.

use crate::field::Digits;
use crate::{Charset, Escapes, Text};

const UNKNOWN: u32 = char::REPLACEMENT_CHARACTER as u32;

/// Where Windows-1252 differs from Latin-1: the bytes 80 to 9F.
const WINDOWS_1252: [u16; 32] = [
    0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160, 0x2039,
    0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
    0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178,
];

const FIRST_HALF_WIDTH_KATAKANA: u32 = 0xFF61;

/// The characters of a [`Text`].
#[derive(Clone, Debug)]
pub struct Chars<'a> {
    rest: &'a [u8],
    charset: Charset,
    escapes: Escapes,
    is_at_start: bool,
    pair: Option<[u8; 2]>,
}

impl<'a> Chars<'a> {
    #[inline]
    pub(crate) const fn new(text: &Text<'a>) -> Self {
        let (rest, charset, escapes) = (text.as_bytes(), text.charset(), text.escapes());
        Self { rest, charset, escapes, is_at_start: true, pair: None }
    }

    /// The bytes that have not been read.
    #[inline]
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.rest
    }

    /// If the last character was a two-byte one of Shift-JIS, and so came as U+FFFD: its bytes.
    #[inline]
    pub const fn shift_jis_pair(&self) -> Option<[u8; 2]> {
        self.pair
    }

    /// The code point that starts with the ASCII byte `first`, or `None` if the byte is ignored.
    #[cfg_attr(target_os = "none", inline(never))]
    fn unescape(&mut self, first: u8, is_at_start: bool) -> Option<u32> {
        let has = |escape| self.escapes.contains(escape);
        match (first, self.rest) {
            (b'_', _) if is_at_start && has(Escapes::LEADING_SPACE) => return Some(' '.into()),
            (b'"', [b'"', rest @ ..]) if has(Escapes::DOUBLED_QUOTES) => self.rest = rest,
            (b'&', [b'#', number @ ..]) if has(Escapes::REFERENCES) => {
                let mut after = number;
                let Digits { value, count } = Digits::take(&mut after);
                if let (1.., [b';', rest @ ..]) = (count, after) {
                    self.rest = rest;
                    return Some(value);
                }
            }
            _ if first.is_ascii_control() && first != b'\t' && has(Escapes::CONTROLS) => {
                return None;
            }
            _ => {}
        }
        Some(first.into())
    }

    /// The same for a byte with its high bit set.
    #[cfg_attr(target_os = "none", inline(never))]
    fn decode(&mut self, first: u8) -> Option<u32> {
        Some(match (self.charset, first, self.rest) {
            (Charset::Ascii, ..) => return None,
            (Charset::Utf8, ..) => take_utf8(first, &mut self.rest).map_or(UNKNOWN, u32::from),
            (Charset::Windows1252, ..) => {
                let special = WINDOWS_1252.get(usize::from(first & 0x7F));
                special.map_or(first.into(), |&code_point| code_point.into())
            }
            (Charset::ShiftJis, 0xA1..=0xDF, _) => {
                FIRST_HALF_WIDTH_KATAKANA + u32::from(first - 0xA1)
            }
            (
                Charset::ShiftJis,
                0x81..=0x9F | 0xE0..=0xFC,
                [second @ (0x40..=0x7E | 0x80..=0xFC), rest @ ..],
            ) => {
                (self.pair, self.rest) = (Some([first, *second]), rest);
                UNKNOWN
            }
            (Charset::ShiftJis, ..) => UNKNOWN,
        })
    }
}

impl Iterator for Chars<'_> {
    type Item = char;

    #[cfg_attr(target_os = "none", inline(never))]
    fn next(&mut self) -> Option<char> {
        self.pair = None;
        loop {
            let first = *self.rest.split_off_first()?;
            let is_at_start = core::mem::take(&mut self.is_at_start);
            let found = if first.is_ascii() {
                self.unescape(first, is_at_start)
            } else {
                self.decode(first)
            };
            if let Some(code_point) = found {
                return Some(scalar(code_point));
            }
        }
    }
}

#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn scalar(code_point: u32) -> char {
    char::from_u32(code_point).unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// `char::len_utf8`, once for all its callers.
#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline)]
pub const fn utf8_len(character: char) -> usize {
    character.len_utf8()
}

/// Takes the rest of a multi-byte sequence, if it is valid. It is a fraction of the flash that
/// `str::from_utf8` takes.
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn take_utf8(first: u8, rest: &mut &[u8]) -> Option<char> {
    let (mut code_point, mut after, mut len) = (u32::from(first), *rest, 1);
    // Each set bit after the top one of `first` calls for a byte, and is then cleared.
    let mut marker = 0x40;
    while code_point & marker != 0 && len < 4 {
        let byte = after.split_off_first().filter(|&byte| byte & 0xC0 == 0x80)?;
        code_point = (code_point & (marker - 1)) << 6 | u32::from(byte & 0x3F);
        (marker, len) = (marker << 5, len + 1);
    }
    // A longer form than the character needs is not valid.
    let character = scalar(code_point);
    (len > 1 && u32::from(character) == code_point && utf8_len(character) == len).then(|| {
        *rest = after;
        character
    })
}
