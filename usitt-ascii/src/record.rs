//! One record and its fields (5.1, 5.4 to 5.7).

use cue_text::internal::RawRecord;
use cue_text::{Name, Strictness, Terminator, Text, Token};

use crate::{Keyword, label};

pub(crate) const COMMENT: u8 = b'!';
pub(crate) const QUOTE: u8 = b'"';
/// In Windows-1252, and as the last byte of its UTF-8 form.
pub(crate) const NO_BREAK_SPACE: u8 = 0xA0;

/// The nine delimiters of 5.4.
pub(crate) const fn is_delimiter(byte: u8) -> bool {
    matches!(byte, b'\t' | b' ' | b',' | b'/' | b';' | b'<' | b'=' | b'>' | b'@')
}

/// The characters that 5.1 has a receiver ignore: both kinds.
pub(crate) const fn is_ignored(byte: u8) -> bool {
    !matches!(byte, b'\t' | b' '..=b'~')
}

/// `bytes.contains(&wanted)`, without the library's word-at-a-time search and its panic paths.
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn holds(bytes: &[u8], wanted: u8) -> bool {
    bytes.iter().fold(false, |found, &byte| found | (byte == wanted))
}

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
    number: u32,
    terminator: Terminator,
    marked: bool,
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
        let len = input.iter().position(|byte| matches!(byte, b'\r' | b'\n'));
        let (bytes, rest) = len.and_then(|len| input.split_at_checked(len)).unwrap_or((input, &[]));
        let terminator = match rest {
            [b'\r', b'\n', ..] => Terminator::CrLf,
            [b'\n', b'\r', ..] => Terminator::LfCr,
            [b'\r', ..] => Terminator::Cr,
            [_, ..] => Terminator::Lf,
            [] => Terminator::EndOfInput,
        };
        Self { bytes, number: 1, terminator, marked: false, strictness }
    }

    #[inline]
    pub(crate) const fn from_raw(raw: &RawRecord<'a>, strictness: Strictness) -> Self {
        let RawRecord { bytes, number, terminator, mark, .. } = *raw;
        Self { bytes, number, terminator, marked: !mark.is_empty(), strictness }
    }

    /// The record's number, from 1. Empty records count.
    pub const fn number(&self) -> u32 {
        self.number
    }

    /// The UTF-8 byte-order mark that came before the first record; otherwise empty.
    pub const fn mark(&self) -> &'static [u8] {
        if self.marked { "\u{FEFF}".as_bytes() } else { &[] }
    }

    /// The whole record as it came, without its terminator.
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// What ended the record. From a [`Receiver`](crate::Receiver), only the first byte of a pair.
    pub const fn terminator(&self) -> Terminator {
        self.terminator
    }

    /// How the fields are read.
    pub const fn strictness(&self) -> Strictness {
        self.strictness
    }

    /// The keyword. `None` for an empty record or a comment.
    pub fn keyword(&self) -> Option<Keyword> {
        self.keyword_field().map(|field| Keyword::from_name(&field.to_name()))
    }

    /// The keyword as it is written.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn keyword_field(&self) -> Option<Field<'a>> {
        self.fields_from(0).next()
    }

    /// The data fields: those after the keyword and before any comment.
    pub fn fields(&self) -> Fields<'a> {
        let mut fields = self.fields_from(0);
        fields.next();
        fields
    }

    /// Everything after the keyword as one label, as TEXT has it (10.6).
    pub fn text(&self) -> Text<'a> {
        match self.keyword_field() {
            Some(keyword) => {
                label::find(self, &keyword, label::Context::default()).text(self.bytes)
            }
            None => Text::from(""),
        }
    }

    /// What follows the `!`, if there is one.
    pub fn comment(&self) -> Option<&'a [u8]> {
        let start = self.bytes.iter().position(|&byte| byte == COMMENT)?;
        self.bytes.get(start + 1..)
    }

    /// The record without its comment.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn before_comment(&self) -> &'a [u8] {
        self.bytes.split(|&byte| byte == COMMENT).next().unwrap_or_default()
    }

    pub(crate) fn is_lenient(&self) -> bool {
        self.strictness == Strictness::Lenient
    }

    pub(crate) fn fields_from(&self, position: usize) -> Fields<'a> {
        Fields { record: self.bytes, position, lenient: self.is_lenient() }
    }
}

/// The fields of a [`Record`].
#[derive(Clone, Debug)]
pub struct Fields<'a> {
    record: &'a [u8],
    position: usize,
    lenient: bool,
}

impl<'a> Fields<'a> {
    /// The offset in the record of what has not been read.
    pub(crate) const fn position(&self) -> usize {
        self.position
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn rest(&self) -> &'a [u8] {
        self.record.get(self.position..).unwrap_or_default()
    }

    pub(crate) const fn skip_bytes(&mut self, len: usize) {
        self.position += len;
    }

    /// The next field, or an empty one, which no value parser accepts.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn next_or_empty(&mut self) -> Field<'a> {
        self.next().unwrap_or_default()
    }

    #[cfg_attr(target_os = "none", inline(never))]
    const fn separates(&self, byte: u8) -> bool {
        is_delimiter(byte) || (self.lenient && matches!(byte, QUOTE | NO_BREAK_SPACE))
    }
}

impl<'a> Iterator for Fields<'a> {
    type Item = Field<'a>;

    fn next(&mut self) -> Option<Field<'a>> {
        let skipped =
            self.rest().iter().position(|&byte| !self.separates(byte) && !is_ignored(byte));
        self.position += skipped?;
        let (start, rest) = (self.position, self.rest());
        let len = rest.iter().position(|&byte| self.separates(byte) || byte == COMMENT);
        let bytes = len.and_then(|len| rest.get(..len)).unwrap_or(rest);
        self.position += bytes.len();
        (!bytes.is_empty()).then_some(Field { bytes, start })
    }
}

/// One field of a [`Record`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Field<'a> {
    bytes: &'a [u8],
    start: usize,
}

impl<'a> Field<'a> {
    /// The field as it came, with any ignored characters.
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// Where the field starts in its record.
    pub const fn offset(&self) -> usize {
        self.start
    }

    /// The field without the characters that 5.1 ignores, ready for a value's `parse`.
    pub fn to_token(&self) -> Token {
        let mut token = Token::default();
        self.bytes.iter().filter(|&&byte| !is_ignored(byte)).for_each(|&byte| token.push(byte));
        token
    }

    /// The field as a keyword or an identifier: ten characters, in upper case.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn to_name(&self) -> Name {
        Name::new(self.to_token().as_bytes())
    }

    pub(crate) const fn end(&self) -> usize {
        self.start + self.bytes.len()
    }
}
