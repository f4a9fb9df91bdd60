//! Finding the label in a record (10.6), also after a spreadsheet has saved it.

use cue_text::{Charset, Escapes, Text};

use crate::record::{NO_BREAK_SPACE, QUOTE, holds, is_delimiter, is_ignored};
use crate::{Field, Record};

/// What spreadsheets put between cells.
pub(crate) const fn is_cell_separator(byte: u8) -> bool {
    matches!(byte, b',' | b';' | b'\t')
}

/// What the rest of the stream says about a label.
#[derive(Clone, Copy, Default)]
pub(crate) struct Context {
    /// The separator that padded the record at the head of this collection with empty cells.
    pub(crate) padding: Option<u8>,
    /// The label is a piece of a longer one, so it can start with a delimiter or end in a space.
    pub(crate) piece: bool,
}

/// Where a label is in its record, and how to decode it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Label {
    /// No record is longer than 64 KiB, and its keyword comes first.
    start: u16,
    len: u16,
    pub(crate) charset: Charset,
    pub(crate) escapes: Escapes,
    /// Quotation marks or empty cells were taken off.
    pub(crate) from_cell: bool,
}

impl Label {
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn text<'a>(&self, record: &'a [u8]) -> Text<'a> {
        let rest = record.get(self.start.into()..).unwrap_or_default();
        let bytes = rest.get(..self.len.into()).unwrap_or_default();
        Text::new(bytes, self.charset).with_escapes(self.escapes)
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn truncate(&mut self, record: &[u8], max_chars: u16) {
        self.len = self.text(record).truncated(max_chars.into()).as_bytes().len() as u16;
    }
}

/// The cell separator that directly follows the keyword, if one does.
fn separator_after(record: &Record<'_>, keyword: &Field<'_>) -> Option<u8> {
    match record.as_bytes().get(keyword.end()..)? {
        [QUOTE, byte, ..] | [byte, ..] => Some(*byte).filter(|&byte| is_cell_separator(byte)),
        [] => None,
    }
}

pub(crate) fn find(record: &Record<'_>, keyword: &Field<'_>, context: Context) -> Label {
    let lenient = record.is_lenient();
    let content = record.before_comment();
    let (head, mut rest) = content.split_at_checked(keyword.end()).unwrap_or_default();
    let separator = separator_after(record, keyword).filter(|_| lenient);

    // An opening quotation mark is either around the keyword's cell or around the whole record.
    let mut quoted = lenient && holds(head, QUOTE);
    if let (true, [QUOTE, after @ ..]) = (quoted, rest) {
        (quoted, rest) = (false, after);
    }
    // It ended the keyword. In UTF-8 this is only its last byte, which would spoil the label.
    if let (true, [NO_BREAK_SPACE, after @ ..]) = (lenient, rest) {
        rest = after;
    }
    rest = trim_start(rest, |byte| match context.piece {
        true => byte == b' ' || Some(byte) == separator,
        false => is_delimiter(byte) || (is_ignored(byte) && (!lenient || byte.is_ascii())),
    });
    if let (false, Some(_), [QUOTE, after @ ..]) = (quoted, separator, rest) {
        (quoted, rest) = (true, after);
    }
    let start = content.len() - rest.len();

    let padding = separator.or(context.padding);
    let mut bytes = without_empty_cells(rest, padding);
    let from_cell = quoted || (bytes.len() < rest.len() && padding != Some(b'\t'));
    let closing_quotes = bytes.len() - trim_end(bytes, |byte| byte == QUOTE).len();
    if let (true, [inside @ .., _]) = (quoted && closing_quotes % 2 == 1, bytes) {
        bytes = inside;
    }
    if !context.piece {
        bytes = trim_end(bytes, |byte| byte <= b' ');
    }
    Label {
        start: start as u16,
        len: bytes.len() as u16,
        charset: if lenient { Text::guess(bytes).charset() } else { Charset::Ascii },
        escapes: Escapes::CONTROLS | if quoted { Escapes::DOUBLED_QUOTES } else { Escapes::NONE },
        from_cell,
    }
}

fn without_empty_cells(mut bytes: &[u8], separator: Option<u8>) -> &[u8] {
    while let [before @ .., byte, QUOTE, QUOTE] | [before @ .., byte] = bytes
        && Some(*byte) == separator
    {
        bytes = before;
    }
    bytes
}

fn trim_start(mut bytes: &[u8], unwanted: impl Fn(u8) -> bool) -> &[u8] {
    while let [first, rest @ ..] = bytes
        && unwanted(*first)
    {
        bytes = rest;
    }
    bytes
}

#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn trim_end(mut bytes: &[u8], unwanted: impl Fn(u8) -> bool) -> &[u8] {
    while let [rest @ .., last] = bytes
        && unwanted(*last)
    {
        bytes = rest;
    }
    bytes
}
