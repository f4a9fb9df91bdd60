//! Finding the label in a record (10.6), also after a spreadsheet has saved it.

use cue_text::{Charset, Escapes, Text};

use crate::Fields;
use crate::field::{COMMENT, NO_BREAK_SPACE, QUOTE, before, is_delimiter, is_ignored};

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

/// A label, and where it is in its record.
pub(crate) struct Label<'a> {
    pub(crate) text: Text<'a>,
    pub(crate) start: usize,
    /// Quotation marks or empty cells were taken off.
    pub(crate) from_cell: bool,
}

/// Takes `byte` off the start of `bytes`, and returns whether it was there.
#[cfg_attr(target_os = "none", inline(never))]
fn take(bytes: &mut &[u8], byte: u8) -> bool {
    let is_there = bytes.first() == Some(&byte);
    if is_there {
        bytes.split_off_first();
    }
    is_there
}

/// `fields` has just passed the keyword.
pub(crate) fn find<'a>(fields: &Fields<'a>, context: &Context) -> Label<'a> {
    let lenient = fields.is_lenient;
    let mut rest = before(fields.rest(), COMMENT);
    let end = fields.position + rest.len();
    let (mut quoted, mut separator) = (false, None);
    if lenient {
        // The cell separator that directly follows the keyword, if one does.
        let mut after_quote = rest;
        let has_quote = take(&mut after_quote, QUOTE);
        separator = after_quote.first().copied().filter(|&byte| is_cell_separator(byte));
        // An opening quotation mark is either around the keyword's cell or around the whole record.
        quoted = before(fields.record, QUOTE).len() < fields.position;
        if quoted && has_quote {
            (quoted, rest) = (false, after_quote);
        }
        // It ended the keyword. In UTF-8 this is only its last byte, which would spoil the label.
        take(&mut rest, NO_BREAK_SPACE);
    }
    while let [byte, after @ ..] = rest
        && is_before_label(*byte, separator, context.piece, lenient)
    {
        rest = after;
    }
    quoted = quoted || (separator.is_some() && take(&mut rest, QUOTE));

    let padding = separator.or(context.padding);
    let mut bytes = padding.map_or(rest, |padding| without_empty_cells(rest, padding));
    let from_cell = quoted || (bytes.len() < rest.len() && padding != Some(b'\t'));
    let mut escapes = Escapes::CONTROLS;
    if quoted {
        (bytes, escapes) = (without_closing_quote(bytes), escapes | Escapes::DOUBLED_QUOTES);
    }
    if !context.piece {
        bytes = trim_end(bytes, |byte| byte <= b' ');
    }
    let text = if lenient { Text::guess(bytes) } else { Text::new(bytes, Charset::Ascii) };
    Label { text: text.with_escapes(escapes), start: end - rest.len(), from_cell }
}

#[cfg_attr(target_os = "none", inline(never))]
fn is_before_label(byte: u8, separator: Option<u8>, piece: bool, lenient: bool) -> bool {
    match piece {
        true => byte == b' ' || Some(byte) == separator,
        false => is_delimiter(byte) || (is_ignored(byte) && (!lenient || byte.is_ascii())),
    }
}

fn without_empty_cells(mut bytes: &[u8], separator: u8) -> &[u8] {
    while let [rest @ .., byte, QUOTE, QUOTE] | [rest @ .., byte] = bytes
        && *byte == separator
    {
        bytes = rest;
    }
    bytes
}

/// An even number of quotation marks at the end are doubled ones, and none of them closes the cell.
fn without_closing_quote(bytes: &[u8]) -> &[u8] {
    let quotes = bytes.len() - trim_end(bytes, |byte| byte == QUOTE).len();
    bytes.get(..bytes.len() - quotes % 2).unwrap_or(bytes)
}

pub(crate) fn trim_end(mut bytes: &[u8], unwanted: impl Fn(u8) -> bool) -> &[u8] {
    while let [rest @ .., last] = bytes
        && unwanted(*last)
    {
        bytes = rest;
    }
    bytes
}
