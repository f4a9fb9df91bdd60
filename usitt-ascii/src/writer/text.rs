//! Writing a user's text so that it stays text.

use cue_text::internal::{Output, nearest_ascii};
use cue_text::{Text, Token};

use super::{EncodeError, Written};
use crate::record::{COMMENT, is_delimiter};
use crate::{Keyword, Record, Secondaries, Strictness};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Label,
    Comment,
    /// The text is a whole record.
    Record,
}

/// Appends as much of `text` as the record holds, in characters that cannot end or damage it.
pub(super) fn put(out: &mut Output<'_>, text: Text<'_>, role: Role, utf8: bool) -> Written {
    let mut written = Written::default();
    let mut started = false;
    // Spaces wait for the character after them, since a reader drops those at the end.
    let mut spaces = usize::from(role != Role::Record);
    for original in text.chars() {
        let character = match original {
            '\u{A0}'..'\u{2028}' | '\u{202A}'.. if utf8 => original,
            '!' if role != Role::Comment => '.',
            _ => nearest_ascii(original).into(),
        };
        written.text_altered |= character != original;
        if !started && role != Role::Comment && u8::try_from(character).is_ok_and(is_delimiter) {
            written.text_altered |= role == Role::Label;
            continue;
        }
        started = true;
        if character == ' ' {
            spaces += 1;
            continue;
        }
        if spaces + character.len_utf8() > out.room() {
            return Written { text_cut: true, ..written };
        }
        (0..core::mem::take(&mut spaces)).for_each(|_| out.push(b" "));
        out.push(character.encode_utf8(&mut [0; 4]).as_bytes());
    }
    written.text_altered |= started && spaces > 0 && role == Role::Label;
    written
}

/// The keyword of a custom record, if a custom record may have it.
pub(super) fn custom_keyword(record: Text<'_>) -> Result<Keyword, EncodeError> {
    // Judge the characters as they will be written, not the bytes that encode them.
    let mut start = Token::default();
    for character in record.chars() {
        let plain = u8::try_from(character).ok().filter(|byte| byte.is_ascii() && *byte != COMMENT);
        let byte = plain.map_or(b'?', |_| nearest_ascii(character));
        if !is_delimiter(byte) || !start.as_bytes().is_empty() {
            start.push(byte);
        }
    }
    let start = Record::parse_with(start.as_bytes(), Strictness::Strict);
    let keyword = start.keyword().unwrap_or(Keyword::Undefined);
    let name = match keyword {
        Keyword::Set | Keyword::Clear => start.fields().next(),
        _ => start.keyword_field(),
    };
    let is_letter_next = match name.unwrap_or_default().as_bytes() {
        [b'$', b'$', first, ..] | [b'$', first, ..] => first.is_ascii_alphabetic(),
        _ => false,
    };
    if is_letter_next || keyword.as_secondary() != Secondaries::NONE {
        Ok(keyword)
    } else {
        Err(EncodeError::InvalidCustomRecord)
    }
}
