//! Writing a user's text so that it stays text.

use cue_text::internal::{Output, nearest_ascii};
use cue_text::{Charset, Name, Text, Token};

use super::{EncodeError, Written};
use crate::Keyword;
use crate::record::trim_blanks;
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
pub(super) fn put(out: &mut Output<'_>, text: Text<'_>, repertoire: Repertoire) -> Written {
    // A reader drops blanks at the end.
    let bytes = trim_blanks(text.as_bytes());
    let mut written =
        Written { text_altered: bytes.len() < text.as_bytes().len(), ..Written::default() };
    let text = Text::new(bytes, text.charset()).with_escapes(text.escapes());
    for (character, pair) in shift_jis::with_pairs(text) {
        let mut buffer = [0; 4];
        let character = pair.and_then(shift_jis::tables::decode).unwrap_or(character);
        let is_undecoded =
            character == char::REPLACEMENT_CHARACTER && text.charset() != Charset::Utf8;
        let encoded: &[u8] = match (repertoire, pair) {
            (Repertoire::ShiftJis, Some(pair)) => &{ pair },
            (Repertoire::Utf8, _) if character >= '\u{A0}' && !is_undecoded => {
                character.encode_utf8(&mut buffer).as_bytes()
            }
            _ => match unit_for(character, repertoire, &mut written) {
                Unit::Pair(pair) => &{ pair },
                Unit::Single(byte) => &[byte],
                Unit::Malformed => b"?",
            },
        };
        if encoded.len() > out.room() {
            return Written { text_cut: true, ..written };
        }
        out.push(encoded);
    }
    written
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
pub(super) fn custom_keyword(record: Text<'_>) -> Result<Keyword, EncodeError> {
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
