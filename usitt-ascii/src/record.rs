//! One record (5.2, 5.5, 5.6).

use cue_text::internal::{Framing, RawRecord, Terminators};
use cue_text::{Strictness, Terminator, Text};

use crate::field::COMMENT;
use crate::line::Line;
use crate::{Field, Fields, Keyword, label};

/// One record, borrowed.
///
/// Writing [`mark`](Self::mark), [`as_bytes`](Self::as_bytes) and [`terminator`](Self::terminator)
/// of every record from a [`Tokenizer`](crate::Tokenizer) reproduces its input.
///
/// ```
/// use usitt_ascii::{Keyword, Record};
///
/// let record = Record::parse(b"  cue=2.3,1 ! storm");
/// assert_eq!(record.keyword(), Some(Keyword::Cue));
/// assert!(record.fields().map(|field| field.as_bytes()).eq([&b"2.3"[..], b"1"]));
/// assert_eq!(record.comment(), Some(&b" storm"[..]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Record<'a> {
    bytes: &'a [u8],
    framing: Framing,
    strictness: Strictness,
}

impl<'a> Record<'a> {
    /// The first record of `input`, read leniently.
    pub fn parse(input: &'a [u8]) -> Self {
        Self::parse_with(input, Strictness::Lenient)
    }

    /// The first record of `input`. Lenient reading also takes a quotation mark and a no-break
    /// space for delimiters, as spreadsheets and word processors put them in.
    pub fn parse_with(input: &'a [u8], strictness: Strictness) -> Self {
        Self::from_raw(RawRecord::first_of(input, Terminators::Any), strictness)
    }

    #[inline]
    pub(crate) const fn from_raw(raw: RawRecord<'a>, strictness: Strictness) -> Self {
        Self { bytes: raw.bytes, framing: raw.framing, strictness }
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

    /// What ended the record. From a [`Receiver`](crate::Receiver), only the first byte of a pair.
    pub const fn terminator(&self) -> Terminator {
        self.framing.terminator
    }

    /// How the fields are read.
    pub const fn strictness(&self) -> Strictness {
        self.strictness
    }

    /// The keyword. `None` for an empty record or a comment.
    pub fn keyword(&self) -> Option<Keyword> {
        Line::new(self.bytes, self.strictness).keyword()
    }

    /// The keyword as it is written.
    pub fn keyword_field(&self) -> Option<Field<'a>> {
        Fields::new(self.bytes, self.strictness).next()
    }

    /// The data fields: those after the keyword and before any comment.
    pub fn fields(&self) -> Fields<'a> {
        let mut fields = Fields::new(self.bytes, self.strictness);
        fields.advance();
        fields
    }

    /// Everything after the keyword as one label, as TEXT has it (10.6).
    pub fn text(&self) -> Text<'a> {
        match self.keyword_field() {
            Some(_) => label::find(&self.fields(), &label::Context::default()).text,
            None => Text::from(""),
        }
    }

    /// What follows the `!`, if there is one.
    pub fn comment(&self) -> Option<&'a [u8]> {
        let start = self.bytes.iter().position(|&byte| byte == COMMENT)?;
        self.bytes.get(start + 1..)
    }
}
