//! Telling Shift-JIS from UTF-8 that has no byte-order mark.

use cue_text::{Charset, Text};

/// What the bytes of one record say about their character set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Evidence {
    pub(crate) charset: Charset,
    /// If not, the bytes make sense in both sets, and the records before them should decide.
    pub(crate) is_firm: bool,
}

impl Evidence {
    /// Shift-JIS is valid UTF-8 only by accident: two half-width katakana can be one two-byte
    /// sequence, and a rare kanji with the byte after it can be one three-byte sequence.
    pub(crate) fn of(bytes: &[u8]) -> Self {
        match Text::guess(bytes).charset() {
            Charset::Ascii => return Self { charset: Charset::Ascii, is_firm: true },
            Charset::Utf8 => {}
            _ => return Self { charset: Charset::ShiftJis, is_firm: true },
        }
        let (mut long_sequences, mut unlike_katakana, mut previous) = (0u8, false, b' ');
        for &byte in bytes {
            long_sequences = long_sequences.saturating_add((byte >= 0xE0).into());
            let in_latin_word = (previous.is_ascii_alphabetic() && !byte.is_ascii())
                || (byte.is_ascii_alphabetic() && !previous.is_ascii());
            unlike_katakana |= in_latin_word || matches!(byte, 0x80..=0xA0 | 0xE0..);
            previous = byte;
        }
        let charset = if unlike_katakana { Charset::Utf8 } else { Charset::ShiftJis };
        Self { charset, is_firm: long_sequences >= 2 }
    }

    /// The record's character set. `established` is that of the first record with firm evidence,
    /// so that one damaged record does not change how the later ones are read.
    pub(crate) fn decide(self, established: &mut Option<Charset>) -> Charset {
        if !self.is_firm {
            return established.unwrap_or(self.charset);
        }
        if self.charset != Charset::Ascii {
            established.get_or_insert(self.charset);
        }
        self.charset
    }
}

/// Whether a label is mostly Latin letters and digits, and has beyond ASCII only what Windows-1252
/// has in such text: an accented letter or two at a time, an apostrophe, a degree sign.
#[cfg(feature = "alloc")]
pub(crate) fn looks_western(label: &[u8]) -> bool {
    const APOSTROPHE: u8 = 0x92;
    const DEGREE: u8 = 0xB0;
    const FIRST_LETTER: u8 = 0xC0;
    let is_usual = |(previous, &byte): (&u8, &u8)| match byte {
        APOSTROPHE => previous.is_ascii_lowercase(),
        DEGREE => previous.is_ascii_digit(),
        _ => byte.is_ascii() || byte >= FIRST_LETTER,
    };
    let high = label.iter().filter(|byte| !byte.is_ascii()).count();
    let latin = label.iter().filter(|byte| byte.is_ascii_alphanumeric()).count();
    (1..latin).contains(&high)
        && b" ".iter().chain(label).zip(label).all(is_usual)
        && label.split(u8::is_ascii).all(|run| run.len() <= 2)
}

/// Whether all of `bytes` is printable ASCII or tabs, as nearly every record is.
#[inline]
pub(crate) fn is_plain(bytes: &[u8]) -> bool {
    bytes.iter().fold(true, |plain, byte| plain & matches!(byte, b'\t' | b' '..=b'~'))
}
