//! Writing a user's text so that it stays text.

use cue_text::internal::{Output, nearest_ascii, utf8_len};
use cue_text::{Text, Token};

use super::{EncodeError, Written};
use crate::field::{COMMENT, is_delimiter};
use crate::line::Line;
use crate::{Keyword, Secondaries, Strictness};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Label,
    Comment,
    /// The text is a whole record.
    Record,
}

/// Appends as much of `text` as the record holds, in characters that cannot end or damage it.
pub(super) fn put(
    out: &mut Output<'_>,
    text: &Text<'_>,
    (role, utf8): (Role, bool),
    written: &mut Written,
) {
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
        if spaces + utf8_len(character) > out.room() {
            written.text_cut = true;
            return;
        }
        (0..core::mem::take(&mut spaces)).for_each(|_| out.byte(b' '));
        out.character(character);
    }
    written.text_altered |= started && spaces > 0 && role == Role::Label;
}

/// The keyword of a custom record, if a custom record may have it.
#[inline(never)]
pub(super) fn custom_keyword(record: &Text<'_>) -> Result<Keyword, EncodeError> {
    // Judge the characters as they will be written, not the bytes that encode them.
    let mut start = Token::default();
    for character in record.chars() {
        let plain = u8::try_from(character).ok().filter(|byte| byte.is_ascii() && *byte != COMMENT);
        let byte = plain.map_or(b'?', |_| nearest_ascii(character));
        if !is_delimiter(byte) || !start.is_empty() {
            start.push(byte);
        }
    }
    let mut line = Line::new(start.as_bytes(), Strictness::Strict);
    let keyword = line.keyword().unwrap_or(Keyword::Undefined);
    if matches!(keyword, Keyword::Set | Keyword::Clear) {
        line.next();
    }
    let is_letter_next = match line.field {
        [b'$', b'$', first, ..] | [b'$', first, ..] => first.is_ascii_alphabetic(),
        _ => false,
    };
    if is_letter_next || keyword.as_secondary() != Secondaries::NONE {
        Ok(keyword)
    } else {
        Err(EncodeError::InvalidCustomRecord)
    }
}
