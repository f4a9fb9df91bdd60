//! Writing a user's text so that it stays text.

use cue_text::internal::{Output, nearest_ascii, utf8_len};
use cue_text::{Charset, Name, Text, Token};

use super::{EncodeError, Written};
use crate::Keyword;
use crate::field::trim_blanks;
use crate::shift_jis::{self, Unit};
use crate::symbol::{COMMENT, is_delimiter};

/// The characters that a piece of a record may hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Repertoire {
    ShiftJis,
    Utf8,
    /// Outside a label or a comment: ASCII without `!`.
    Data,
}

/// Appends as many whole characters of `text` as the record holds, none of which can end it.
pub(super) fn put(
    out: &mut Output<'_>,
    text: &Text<'_>,
    repertoire: Repertoire,
    written: &mut Written,
) {
    // A reader drops blanks at the end.
    let bytes = trim_blanks(text.as_bytes());
    written.text_altered = bytes.len() < text.as_bytes().len();
    let mut characters = Text::new(bytes, text.charset()).with_escapes(text.escapes()).chars();
    while let Some(character) = shift_jis::next_character(&mut characters) {
        let is_undecoded =
            character == char::REPLACEMENT_CHARACTER && text.charset() != Charset::Utf8;
        let unit = match (repertoire, characters.shift_jis_pair()) {
            (Repertoire::ShiftJis, Some(pair)) => Some(Unit::Pair(pair)),
            (Repertoire::Utf8, _) if character >= '\u{A0}' && !is_undecoded => None,
            _ => Some(unit_for(character, repertoire, written)),
        };
        let room = out.room();
        match unit {
            Some(Unit::Single(byte)) if room >= 1 => out.byte(byte),
            Some(Unit::Pair(pair)) if room >= 2 => out.push(&pair),
            None if room >= utf8_len(character) => out.character(character),
            _ => {
                written.text_cut = true;
                return;
            }
        }
    }
}

/// `character` in Shift-JIS, or else what stands in for it.
fn unit_for(character: char, repertoire: Repertoire, written: &mut Written) -> Unit {
    let is_data = repertoire == Repertoire::Data;
    match character {
        '!' if is_data => {
            written.text_altered = true;
            Unit::Single(b'.')
        }
        '\t' | ' '..='~' => Unit::Single(character as u8),
        ..'\u{A0}' => {
            written.text_altered = true;
            Unit::Single(b' ')
        }
        _ => shift_jis::encode(character).filter(|_| !is_data).unwrap_or_else(|| {
            written.text_altered = true;
            written.unencodable.get_or_insert(character);
            let look_alike = shift_jis::look_alike(character).filter(|_| !is_data);
            look_alike.unwrap_or(Unit::Single(nearest_ascii(character)))
        }),
    }
}

/// The keyword of a custom record, if a custom record may have it.
#[inline(never)]
pub(super) fn custom_keyword(record: &Text<'_>) -> Result<Keyword, EncodeError> {
    // The keyword must be plain ASCII from the first character, so that it is written as it is judged.
    let (mut keyword, mut characters) = (Token::default(), record.chars());
    for character in characters.by_ref() {
        match u8::try_from(character) {
            Ok(byte) if is_delimiter(byte) => break,
            Ok(byte) if byte.is_ascii_graphic() && byte != COMMENT => keyword.push(byte),
            _ => return Err(EncodeError::InvalidCustomRecord),
        }
    }
    match Keyword::from_name(&Name::new(keyword.as_bytes())) {
        found @ (Keyword::Set | Keyword::Clear) => {
            let item = characters.find(|&next| !u8::try_from(next).is_ok_and(is_delimiter));
            if item == Some('$') { Ok(found) } else { Err(EncodeError::InvalidCustomRecord) }
        }
        Keyword::Ident
        | Keyword::Manufacturer
        | Keyword::Console
        | Keyword::Cue
        | Keyword::EndData
        | Keyword::Undefined => Err(EncodeError::InvalidCustomRecord),
        found => Ok(found),
    }
}
