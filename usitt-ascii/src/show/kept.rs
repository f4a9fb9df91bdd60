//! The text that a [`Show`](super::Show) keeps of a manufacturer record.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};

use cue_text::{
    Charset, Escapes, Level, Name, STANDARD_RECORD_LEN, Strictness, Text, parse_integer,
};

use crate::field::{COMMENT, QUOTE, before, is_delimiter};
use crate::label::{is_cell_separator, trim_end};
use crate::{Field, Record};

const LEVEL_LISTS: [Name; 2] = [Name::new(b"CHAN"), Name::new(b"$$ChanMove")];
const CHANNEL_LIST: Name = Name::new(b"$$ChanList");

/// The record from its keyword to its comment, without the quotes or the empty cells of a row.
pub(super) fn content(record: &Record<'_>) -> String {
    let start = record.keyword_field().unwrap_or_default().offset();
    let content = before(record.as_bytes(), COMMENT);
    let (indent, bytes) = content.split_at_checked(start).unwrap_or_default();
    let mut escapes = Escapes::CONTROLS;
    let mut bytes = trim_end(bytes, |byte| byte <= b' ');
    // Eos breaks a long text anywhere, so a lone comma at the end may be part of it.
    if matches!(bytes, [.., a, b] if is_cell_separator(*b) && (a == b || *a == QUOTE)) {
        bytes = trim_end(bytes, is_cell_separator);
    }
    if let (true, [inside @ .., QUOTE]) = (indent.contains(&QUOTE), bytes) {
        (bytes, escapes) = (inside, escapes | Escapes::DOUBLED_QUOTES);
    }
    let text = match record.strictness() {
        Strictness::Strict => Text::new(bytes, Charset::Ascii),
        _ => Text::guess(bytes),
    };
    // The receiver ignored these in the keyword. Written as their stand-ins, they would change it.
    let mut in_keyword = true;
    let is_kept = |character: &char| {
        in_keyword &=
            !character.is_whitespace() && !u8::try_from(*character).is_ok_and(is_delimiter);
        character.is_ascii() || !in_keyword
    };
    text.with_escapes(escapes).chars().filter(is_kept).collect()
}

/// The record, or as many as it takes if it is a list that is too long for one.
pub(super) fn wrapped(text: String) -> Vec<String> {
    if text.len() <= STANDARD_RECORD_LEN {
        return vec![text];
    }
    let record = Record::parse(text.as_bytes());
    let keyword = record.keyword_field().unwrap_or_default();
    let Some(entries) = entries(keyword.to_name(), &record) else { return vec![text] };
    let mut lines: Vec<String> = Vec::new();
    for entry in entries {
        match lines.last_mut() {
            Some(line) if line.len() + entry.len() < STANDARD_RECORD_LEN => {
                line.extend([" ", &entry]);
            }
            _ => lines.push(format!("{} {entry}", keyword.to_token())),
        }
    }
    lines
}

/// The entries of a list, if it has some and all are sound. A fault skips the rest of its record
/// (7.1), so a new record would bring back what follows one.
fn entries(keyword: Name, record: &Record<'_>) -> Option<Vec<String>> {
    let fields: Vec<Field<'_>> = record.fields().collect();
    let channel = |field: &Field<'_>| parse_integer(field.as_bytes()).ok().filter(|&n| n != 0);
    match fields.as_chunks() {
        _ if fields.is_empty() => None,
        _ if keyword == CHANNEL_LIST => {
            fields.iter().map(|field| Some(channel(field)?.to_string())).collect()
        }
        (pairs, []) if LEVEL_LISTS.contains(&keyword) => {
            let entry = |[number, level]: &[Field<'_>; 2]| {
                Level::parse(level.as_bytes(), Strictness::Lenient).ok()?;
                Some(format!("{}@{}", channel(number)?, level.to_token()))
            };
            pairs.iter().map(entry).collect()
        }
        _ => None,
    }
}
