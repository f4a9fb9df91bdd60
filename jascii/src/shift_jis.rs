//! Shift-JIS: decoding and encoding, with the tables of the `shift-jis` feature.

use cue_text::{Chars, Charset, Text};

/// Whether this build has the `shift-jis` feature, and so can turn two-byte characters into Unicode
/// and back.
pub const HAS_SHIFT_JIS_TABLES: bool = cfg!(feature = "shift-jis");

/// The bytes of one character.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unit {
    /// ASCII or half-width katakana.
    Single(u8),
    Pair([u8; 2]),
}

/// Whether every byte is part of a character.
pub(crate) fn is_well_formed(bytes: &[u8]) -> bool {
    let mut characters = Text::new(bytes, Charset::ShiftJis).chars();
    while let Some(character) = characters.next() {
        if character == char::REPLACEMENT_CHARACTER && characters.shift_jis_pair().is_none() {
            return false;
        }
    }
    true
}

/// The characters of a label, in any character set. It needs no heap.
///
/// Shift-JIS is read as Windows-31J. Bytes that are no character give U+FFFD, as does every two-byte
/// character without the `shift-jis` feature.
///
/// ```
/// use jascii::{Chars, Charset, Text};
///
/// # #[cfg(feature = "shift-jis")]
/// assert!(jascii::label_chars(Text::new(b"\x83\x5C\x83\x8D", Charset::ShiftJis)).eq("ソロ".chars()));
/// ```
pub fn label_chars(text: Text<'_>) -> impl Iterator<Item = char> + Clone + '_ {
    let mut characters = text.chars();
    core::iter::from_fn(move || next_character(&mut characters))
}

/// The next character, with the help of the tables.
pub(crate) fn next_character(characters: &mut Chars<'_>) -> Option<char> {
    let without_tables = characters.next()?;
    Some(characters.shift_jis_pair().and_then(tables::decode).unwrap_or(without_tables))
}

/// The bytes that decode to exactly `character`, if there are any.
pub(crate) fn encode(character: char) -> Option<Unit> {
    const KATAKANA_OFFSET: u32 = 0xFF61 - 0xA1;
    match character {
        '\0'..='\x7F' => Some(Unit::Single(character as u8)),
        '\u{FF61}'..='\u{FF9F}' => Some(Unit::Single((character as u32 - KATAKANA_OFFSET) as u8)),
        _ => tables::encode(character).map(Unit::Pair),
    }
}

/// The Windows-31J character that looks like one that it lacks. macOS types the first few.
pub(crate) fn look_alike(character: char) -> Option<Unit> {
    if !HAS_SHIFT_JIS_TABLES {
        return None;
    }
    encode(match character {
        '\u{301C}' => '\u{FF5E}',
        '\u{2014}' => '\u{2015}',
        '\u{2016}' => '\u{2225}',
        '\u{2212}' => '\u{FF0D}',
        '\u{3099}' => '\u{309B}',
        '\u{309A}' => '\u{309C}',
        '¢' => '￠',
        '£' => '￡',
        '¥' => '￥',
        '¬' => '￢',
        _ => return None,
    })
}

#[cfg(feature = "shift-jis")]
pub(crate) mod tables {
    use encoding_rs::{DecoderResult, SHIFT_JIS};

    pub(crate) fn decode(pair: [u8; 2]) -> Option<char> {
        let mut units = [0; 4];
        let mut decoder = SHIFT_JIS.new_decoder_without_bom_handling();
        match (decoder.decode_to_utf16_without_replacement(&pair, &mut units, true), units) {
            ((DecoderResult::InputEmpty, _, 1), [unit, ..]) => char::from_u32(unit.into()),
            _ => None,
        }
    }

    pub(super) fn encode(character: char) -> Option<[u8; 2]> {
        let (unit, mut bytes) = (u16::try_from(character).ok()?, [0; 4]);
        let mut encoder = SHIFT_JIS.new_encoder();
        let _ = encoder.encode_from_utf16_without_replacement(&[unit], &mut bytes, true);
        // The encoder folds a few characters into others, such as the yen sign into a backslash.
        bytes.first_chunk().copied().filter(|&pair| decode(pair) == Some(character))
    }
}

#[cfg(not(feature = "shift-jis"))]
pub(crate) mod tables {
    pub(crate) const fn decode(_: [u8; 2]) -> Option<char> {
        None
    }

    pub(super) const fn encode(_: char) -> Option<[u8; 2]> {
        None
    }
}
