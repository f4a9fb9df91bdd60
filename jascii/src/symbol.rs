//! The characters of a record as its syntax sees them (5).
//!
//! Every step takes a whole character, so the second byte of one is never mistaken for `@`.

use cue_text::{Charset, Strictness};

use crate::shift_jis::{self, Unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    /// Printable ASCII, or a tab.
    Plain(u8),
    /// What an input method types for this ASCII character.
    FullWidth(u8),
    /// Ignored with 0702.
    Control,
    /// Ignored with 0701.
    Foreign,
}

pub(crate) const COMMENT: u8 = b'!';

/// Those of 5.1, and the tab, which 5 allows and gives no other use.
pub(crate) const fn is_delimiter(byte: u8) -> bool {
    matches!(byte, b' ' | b'@' | b'\t')
}

/// Whether `bytes` is `秒` (seconds) in Shift-JIS or UTF-8, or a Shift-JIS full-width space.
pub(crate) const fn is_harmless_suffix(bytes: &[u8]) -> bool {
    matches!(bytes, [0x95, 0x62] | [0xE7, 0xA7, 0x92] | [0x81, 0x40])
}

impl Symbol {
    #[inline]
    pub(crate) const fn ascii(self) -> Option<u8> {
        match self {
            Self::Plain(byte) | Self::FullWidth(byte) => Some(byte),
            Self::Control | Self::Foreign => None,
        }
    }
}

/// How to read the bytes of one record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Alphabet {
    pub(crate) charset: Charset,
    pub(crate) strictness: Strictness,
}

impl Alphabet {
    /// Strict reading knows only Shift-JIS beyond ASCII.
    #[inline]
    pub(crate) const fn new(charset: Charset, strictness: Strictness) -> Self {
        match (charset, strictness) {
            (Charset::Utf8, Strictness::Strict) => Self { charset: Charset::ShiftJis, strictness },
            _ => Self { charset, strictness },
        }
    }

    /// The first character of `bytes`, and the bytes after it.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub(crate) fn split(self, bytes: &[u8]) -> Option<(Symbol, &[u8])> {
        match bytes {
            [byte @ (b'\t' | b' '..=b'~'), rest @ ..] => Some((Symbol::Plain(*byte), rest)),
            _ => self.split_unusual(bytes),
        }
    }

    #[cold]
    fn split_unusual(self, bytes: &[u8]) -> Option<(Symbol, &[u8])> {
        let (first, tail) = bytes.split_first()?;
        if first.is_ascii() {
            return Some((Symbol::Control, tail));
        }
        let (narrow, rest) = if self.charset == Charset::Utf8 {
            narrow_utf8(bytes).map_or((None, tail), |(byte, rest)| (Some(byte), rest))
        } else {
            match shift_jis::split_unit(bytes)? {
                (Unit::Pair(pair), rest) => (narrow_shift_jis(pair), rest),
                (_, rest) => (None, rest),
            }
        };
        let narrow = narrow.filter(|_| self.strictness == Strictness::Lenient);
        Some((narrow.map_or(Symbol::Foreign, Symbol::FullWidth), rest))
    }
}

/// In kana mode, the keys for `.`, `/` and `-` type `。`, `・` and `ー`.
const fn narrow_utf8(bytes: &[u8]) -> Option<(u8, &[u8])> {
    Some(match bytes {
        // U+FF01 to U+FF5E are ASCII in order.
        [0xEF, 0xBC, last @ 0x81..=0xBF, rest @ ..] => (*last - 0x81 + b'!', rest),
        [0xEF, 0xBD, last @ 0x80..=0x9E, rest @ ..] => (*last - 0x80 + b'`', rest),
        // The ideographic space and the no-break space.
        [0xE3, 0x80, 0x80, rest @ ..] | [0xC2, 0xA0, rest @ ..] => (b' ', rest),
        [0xE3, 0x80, 0x82, rest @ ..] => (b'.', rest),
        [0xE3, 0x83, 0xBB, rest @ ..] => (b'/', rest),
        [0xE3, 0x83, 0xBC, rest @ ..] | [0xE2, 0x88, 0x92, rest @ ..] => (b'-', rest),
        _ => return None,
    })
}

/// The second bytes of the signs in row 1 of JIS X 0208 that [`narrow_utf8`] takes.
#[rustfmt::skip]
const ROW_1: [(u8, u8); 34] = [
    (0x40, b' '), (0x42, b'.'), (0x43, b','), (0x44, b'.'), (0x45, b'/'), (0x46, b':'),
    (0x47, b';'), (0x48, b'?'), (0x49, b'!'), (0x4D, b'`'), (0x4F, b'^'), (0x51, b'_'),
    (0x5B, b'-'), (0x5E, b'/'), (0x5F, b'\\'), (0x60, b'~'), (0x62, b'|'), (0x69, b'('),
    (0x6A, b')'), (0x6D, b'['), (0x6E, b']'), (0x6F, b'{'), (0x70, b'}'), (0x7B, b'+'),
    (0x7C, b'-'), (0x81, b'='), (0x83, b'<'), (0x84, b'>'), (0x90, b'$'), (0x93, b'%'),
    (0x94, b'#'), (0x95, b'&'), (0x96, b'*'), (0x97, b'@'),
];

fn narrow_shift_jis(pair: [u8; 2]) -> Option<u8> {
    match pair {
        [0x81, second] => ROW_1.iter().find(|entry| entry.0 == second).map(|entry| entry.1),
        [0x82, second @ 0x4F..=0x58] => Some(second - 0x4F + b'0'),
        [0x82, second @ 0x60..=0x79] => Some(second - 0x60 + b'A'),
        [0x82, second @ 0x81..=0x9A] => Some(second - 0x81 + b'a'),
        [0xFA, 0x56] => Some(b'\''),
        [0xFA, 0x57] => Some(b'"'),
        _ => None,
    }
}
