//! One record (3.7, 3.8, 6).

use cue_text::internal::{Framing, RawRecord, Terminators};
use cue_text::{Charset, Strictness, Terminator, Text};

use crate::charset::Evidence;
use crate::line::Line;
use crate::symbol::{Alphabet, COMMENT, Symbols};
use crate::{Field, Fields, Keyword};

/// One record, borrowed.
///
/// Writing [`mark`](Self::mark), [`as_bytes`](Self::as_bytes) and [`terminator`](Self::terminator)
/// of every record from a [`Tokenizer`](crate::Tokenizer) reproduces its input.
///
/// ```
/// use jascii::{Keyword, Record};
///
/// let record = Record::parse(b" chan 6@ 5 ! front");
/// assert_eq!(record.keyword(), Some(Keyword::Chan));
/// assert!(record.fields().map(|field| field.as_bytes()).eq([b"6", b"5"]));
/// assert_eq!(record.comment(), Some(&b" front"[..]));
///
/// assert_eq!(Record::parse(b"TEXT Go! Go!").text().as_bytes(), b"Go! Go!");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Record<'a> {
    bytes: &'a [u8],
    framing: Framing,
    alphabet: Alphabet,
}

impl<'a> Record<'a> {
    /// The first record of `input`, read leniently.
    pub fn parse(input: &'a [u8]) -> Self {
        Self::parse_with(input, Strictness::Lenient)
    }

    /// The first record of `input`. Lenient reading also takes UTF-8, and reads full-width
    /// characters outside a label as ASCII.
    pub fn parse_with(input: &'a [u8], strictness: Strictness) -> Self {
        let raw = RawRecord::first_of(input, Terminators::CrLf);
        Self::from_raw(raw, Alphabet::new(Evidence::of(raw.bytes).charset, strictness))
    }

    #[inline]
    pub(crate) const fn from_raw(raw: RawRecord<'a>, alphabet: Alphabet) -> Self {
        Self { bytes: raw.bytes, framing: raw.framing, alphabet }
    }

    /// The record's number, from 1. Empty records count.
    pub const fn number(&self) -> u32 {
        self.framing.number
    }

    /// The UTF-8 byte-order mark that came before the first record; otherwise empty.
    pub const fn mark(&self) -> &'static [u8] {
        self.framing.mark()
    }

    /// The whole record as it came, without its terminator.
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// What ended the record.
    pub const fn terminator(&self) -> Terminator {
        self.framing.terminator
    }

    /// The character set of the bytes: ASCII, Shift-JIS or UTF-8.
    pub const fn charset(&self) -> Charset {
        self.alphabet.charset
    }

    /// The same record in a character set that you know better than its bytes alone can tell.
    #[must_use]
    pub const fn with_charset(self, charset: Charset) -> Self {
        Self { alphabet: Alphabet::new(charset, self.alphabet.strictness), ..self }
    }

    /// How its fields are read.
    pub const fn strictness(&self) -> Strictness {
        self.alphabet.strictness
    }

    /// The keyword. `None` for an empty record or a comment.
    pub fn keyword(&self) -> Option<Keyword> {
        Line::new(self.bytes, 0, self.alphabet).keyword()
    }

    /// The keyword as it is written.
    pub fn keyword_field(&self) -> Option<Field<'a>> {
        Fields::new(self.bytes, 0, self.alphabet).next()
    }

    /// The data fields: those after the keyword and before any `!`.
    pub fn fields(&self) -> Fields<'a> {
        let mut fields = Fields::new(self.bytes, 0, self.alphabet);
        fields.next();
        fields
    }

    /// Everything after the keyword and one delimiter, as TEXT has it (9.6). Read it with
    /// [`label_chars`](crate::label_chars).
    pub fn text(&self) -> Text<'a> {
        self.fields().label()
    }

    /// What follows the `!`, if there is one. A TEXT record has no comment (6).
    pub fn comment(&self) -> Option<&'a [u8]> {
        if self.keyword() == Some(Keyword::Text) && !self.text().as_bytes().is_empty() {
            return None;
        }
        let mut symbols = Symbols::new(self.bytes, self.comment_offset(), self.alphabet);
        symbols.take(COMMENT).then(|| symbols.rest())
    }

    /// Where the first `!` is, or else the record's length.
    pub(crate) fn comment_offset(&self) -> usize {
        let mut fields = self.fields();
        while fields.next().is_some() {}
        fields.offset()
    }
}
