//! The characters of a record as its syntax sees them (5).
//!
//! Every step takes a whole character, so the second byte of one is never mistaken for `@`.

use cue_text::{Charset, Strictness, Text};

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
    /// The record has no more.
    End,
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
            Self::Control | Self::Foreign | Self::End => None,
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
}

/// A place in a record.
#[derive(Clone, Debug)]
pub(crate) struct Symbols<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) position: usize,
    /// Where the symbol ends that [`peek`](Self::peek) gave last.
    peeked_end: usize,
    pub(crate) alphabet: Alphabet,
}

impl<'a> Symbols<'a> {
    pub(crate) const fn new(bytes: &'a [u8], position: usize, alphabet: Alphabet) -> Self {
        Self { bytes, position, peeked_end: position, alphabet }
    }

    /// The bytes from this place on.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn rest(&self) -> &'a [u8] {
        self.bytes.get(self.position..).unwrap_or_default()
    }

    /// The next symbol, which stays the next.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub(crate) fn peek(&mut self) -> Symbol {
        self.peeked_end = self.position + 1;
        match self.bytes.get(self.position) {
            None => Symbol::End,
            Some(&byte @ (b'\t' | b' '..=b'~')) => Symbol::Plain(byte),
            Some(byte) if byte.is_ascii() => Symbol::Control,
            Some(_) => self.peek_beyond_ascii(),
        }
    }

    #[cold]
    fn peek_beyond_ascii(&mut self) -> Symbol {
        let is_utf8 = self.alphabet.charset == Charset::Utf8;
        let charset = if is_utf8 { Charset::Utf8 } else { Charset::ShiftJis };
        let mut characters = Text::new(self.rest(), charset).chars();
        let narrow = match (characters.next(), characters.shift_jis_pair()) {
            _ if self.alphabet.strictness == Strictness::Strict => None,
            (_, Some(pair)) => narrow_shift_jis(pair),
            (character, None) => character.and_then(narrow_unicode),
        };
        self.peeked_end = self.bytes.len() - characters.as_bytes().len();
        narrow.map_or(Symbol::Foreign, Symbol::FullWidth)
    }

    /// Passes the symbol that [`peek`](Self::peek) has just given.
    pub(crate) const fn pass(&mut self) {
        self.position = self.peeked_end;
    }

    /// Passes `wanted`, in either width, if it is next.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn take(&mut self, wanted: u8) -> bool {
        let is_next = self.peek().ascii() == Some(wanted);
        if is_next {
            self.pass();
        }
        is_next
    }
}

/// In kana mode, the keys for `.`, `/` and `-` type `。`, `・` and `ー`.
const fn narrow_unicode(character: char) -> Option<u8> {
    Some(match character {
        '！'..='～' => (character as u32 - '！' as u32) as u8 + b'!',
        // The ideographic space and the no-break space.
        '\u{3000}' | '\u{A0}' => b' ',
        '。' => b'.',
        '・' => b'/',
        'ー' | '−' => b'-',
        _ => return None,
    })
}

/// The second bytes of the signs in row 1 of JIS X 0208 that [`narrow_unicode`] takes.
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
