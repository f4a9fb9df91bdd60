//! Labels: bytes from a record, and how to read them as characters.

use core::fmt::{self, Write};
use core::ops::BitOr;

use crate::field::digits;

/// The character set of a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Charset {
    /// ASCII. A byte with its high bit set is ignored, as USITT ASCII 5.1 asks.
    Ascii,
    /// UTF-8. A malformed byte reads as U+FFFD.
    Utf8,
    /// Windows-1252, which covers Latin-1.
    Windows1252,
    /// Shift-JIS. [`Text::chars`] has no table for the two-byte characters and gives U+FFFD for
    /// each; the `jascii` crate decodes them.
    ShiftJis,
}

/// What in a label's bytes does not stand for itself. Combine with `|`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Escapes(u8);

impl Escapes {
    /// Every byte stands for itself.
    pub const NONE: Self = Self(0);
    /// ASCII control characters other than tab are ignored.
    pub const CONTROLS: Self = Self(1);
    /// `""` is one quotation mark, as in a quoted spreadsheet cell.
    pub const DOUBLED_QUOTES: Self = Self(2);
    /// `&#233;` is the character with that decimal number, as Eos writes it.
    pub const REFERENCES: Self = Self(4);
    /// An underscore at the very start is a space, as Eos writes it in a continued label.
    pub const LEADING_SPACE: Self = Self(8);

    /// The set as bits.
    pub const fn bits(self) -> u8 {
        self.0
    }

    /// The set with these bits, if all are known.
    pub const fn from_bits(bits: u8) -> Option<Self> {
        if bits < Self::LEADING_SPACE.0 << 1 { Some(Self(bits)) } else { None }
    }

    /// Whether all of `other` is in the set.
    pub const fn contains(self, other: Self) -> bool {
        self.0 & other.0 == other.0
    }
}

impl BitOr for Escapes {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// A label, borrowed and not yet decoded. Read it with [`chars`](Self::chars) or `to_string`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Text<'a> {
    bytes: &'a [u8],
    charset: Charset,
    escapes: Escapes,
}

impl<'a> Text<'a> {
    /// Text in a known character set.
    #[inline]
    pub const fn new(bytes: &'a [u8], charset: Charset) -> Self {
        Self { bytes, charset, escapes: Escapes::NONE }
    }

    /// ASCII if `bytes` is that, otherwise UTF-8 if it is valid as such, otherwise Windows-1252.
    pub fn guess(bytes: &'a [u8]) -> Self {
        let mut charset = Charset::Ascii;
        let mut rest = bytes;
        while let [first, tail @ ..] = rest {
            rest = tail;
            if !first.is_ascii() {
                let Some((_, tail)) = utf8_sequence(*first, tail) else {
                    return Self::new(bytes, Charset::Windows1252);
                };
                (charset, rest) = (Charset::Utf8, tail);
            }
        }
        Self::new(bytes, charset)
    }

    /// The same text with `escapes` in force as well.
    #[must_use]
    #[inline]
    pub const fn with_escapes(self, escapes: Escapes) -> Self {
        Self { escapes: Escapes(self.escapes.0 | escapes.0), ..self }
    }

    /// The bytes as they stand in the record.
    #[inline]
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// The character set of the bytes.
    #[inline]
    pub const fn charset(&self) -> Charset {
        self.charset
    }

    /// What in the bytes does not stand for itself.
    #[inline]
    pub const fn escapes(&self) -> Escapes {
        self.escapes
    }

    /// The characters. They can include control characters, so escape them for a terminal.
    pub const fn chars(&self) -> Chars<'a> {
        Chars { rest: *self }
    }

    /// The first `max_chars` characters.
    #[must_use]
    pub fn truncated(self, max_chars: usize) -> Self {
        if self.bytes.len() <= max_chars {
            return self;
        }
        let mut chars = self.chars();
        for _ in 0..max_chars {
            chars.next();
        }
        let len = self.bytes.len() - chars.rest.bytes.len();
        Self { bytes: self.bytes.get(..len).unwrap_or_default(), ..self }
    }
}

impl<'a> From<&'a str> for Text<'a> {
    fn from(text: &'a str) -> Self {
        Self::new(text.as_bytes(), Charset::Utf8)
    }
}

impl fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.chars().try_for_each(|character| f.write_char(character))
    }
}

impl fmt::Debug for Text<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('"')?;
        self.chars().try_for_each(|character| write!(f, "{}", character.escape_debug()))?;
        f.write_char('"')
    }
}

/// The characters of a [`Text`].
#[derive(Clone, Debug)]
pub struct Chars<'a> {
    rest: Text<'a>,
}

impl Iterator for Chars<'_> {
    type Item = char;

    fn next(&mut self) -> Option<char> {
        loop {
            let (&first, tail) = self.rest.bytes.split_first()?;
            let escapes = self.rest.escapes;
            self.rest.escapes.0 &= !Escapes::LEADING_SPACE.0;
            let (character, tail) = if first.is_ascii() {
                unescape(first, tail, escapes)
            } else {
                decode_high(first, tail, self.rest.charset)
            };
            self.rest.bytes = tail;
            if character.is_some() {
                return character;
            }
        }
    }
}

/// A character, or `None` for an ignored byte, and the bytes after it.
type Decoded<'a> = (Option<char>, &'a [u8]);

fn unescape(first: u8, tail: &[u8], escapes: Escapes) -> Decoded<'_> {
    match (first, tail) {
        (b'_', _) if escapes.contains(Escapes::LEADING_SPACE) => (Some(' '), tail),
        (b'"', [b'"', tail @ ..]) if escapes.contains(Escapes::DOUBLED_QUOTES) => (Some('"'), tail),
        (b'&', [b'#', number @ ..]) if escapes.contains(Escapes::REFERENCES) => {
            match digits(number) {
                Ok(([b';', tail @ ..], number)) => (Some(scalar(number.value)), tail),
                _ => (Some('&'), tail),
            }
        }
        (0x00..=0x08 | 0x0A..=0x1F | 0x7F, _) if escapes.contains(Escapes::CONTROLS) => {
            (None, tail)
        }
        _ => (Some(first.into()), tail),
    }
}

fn scalar(code_point: u32) -> char {
    char::from_u32(code_point).unwrap_or(char::REPLACEMENT_CHARACTER)
}

/// Where Windows-1252 differs from Latin-1: the bytes 80 to 9F.
const WINDOWS_1252: [u16; 32] = [
    0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160, 0x2039,
    0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
    0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178,
];

const FIRST_HALF_WIDTH_KATAKANA: u32 = 0xFF61;

fn decode_high(first: u8, tail: &[u8], charset: Charset) -> Decoded<'_> {
    let unknown = char::REPLACEMENT_CHARACTER;
    let (character, tail) = match (charset, first, tail) {
        (Charset::Ascii, ..) => return (None, tail),
        (Charset::Utf8, ..) => utf8_sequence(first, tail).unwrap_or((unknown, tail)),
        (Charset::Windows1252, ..) => {
            let special = WINDOWS_1252.get(usize::from(first & 0x7F));
            (special.map_or(first.into(), |&code_point| scalar(code_point.into())), tail)
        }
        (Charset::ShiftJis, 0xA1..=0xDF, _) => {
            (scalar(FIRST_HALF_WIDTH_KATAKANA + u32::from(first - 0xA1)), tail)
        }
        (Charset::ShiftJis, 0x81..=0x9F | 0xE0..=0xFC, [0x40..=0x7E | 0x80..=0xFC, tail @ ..]) => {
            (unknown, tail)
        }
        (Charset::ShiftJis, ..) => (unknown, tail),
    };
    (Some(character), tail)
}

/// Decodes one multi-byte sequence. It is a fraction of the flash that `str::from_utf8` takes.
fn utf8_sequence(first: u8, tail: &[u8]) -> Option<(char, &[u8])> {
    let (continuations, smallest) = match first {
        0xC0..=0xDF => (1, 0x80),
        0xE0..=0xEF => (2, 0x800),
        0xF0..=0xF7 => (3, 0x1_0000),
        _ => return None,
    };
    let (sequence, tail) = tail.split_at_checked(continuations)?;
    let code_point =
        sequence.iter().try_fold(u32::from(first & 0x3F >> continuations), |bits, byte| {
            (byte & 0xC0 == 0x80).then_some(bits << 6 | u32::from(byte & 0x3F))
        })?;
    char::from_u32(code_point).filter(|_| code_point >= smallest).map(|found| (found, tail))
}

/// U+00C0 to U+00FF without their accents.
const LATIN_1_LETTERS: &[u8; 64] =
    b"AAAAAAACEEEEIIIIDNOOOOOxOUUUUYTsaaaaaaaceeeeiiiidnooooo/ouuuuyty";

/// The printable ASCII character that best stands in for `character`: the letter without its
/// accent, a straight quotation mark, a hyphen, a space for any break, or else `?`.
pub fn nearest_ascii(character: char) -> u8 {
    match character {
        ' '..='~' => character as u8,
        '\0'..' ' | '\u{85}' | '\u{A0}' | '\u{2028}' | '\u{2029}' | '\u{3000}' => b' ',
        '\u{2010}'..='\u{2015}' => b'-',
        '\u{2018}'..='\u{201B}' => b'\'',
        '\u{201C}'..='\u{201F}' => b'"',
        _ => {
            let index = (character as usize).wrapping_sub(0xC0);
            LATIN_1_LETTERS.get(index).copied().unwrap_or(b'?')
        }
    }
}
