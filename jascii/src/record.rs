//! One record and its fields (3.7, 3.8, 5.1, 6).

use cue_text::internal::RawRecord;
use cue_text::{Charset, Escapes, Name, Strictness, Terminator, Text, Token};

use crate::Keyword;
use crate::charset::Evidence;
use crate::symbol::{Alphabet, COMMENT, Symbol, is_delimiter, is_harmless_suffix};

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
    number: u32,
    terminator: Terminator,
    marked: bool,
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
        let bytes = input.split(|byte| matches!(byte, b'\r' | b'\n')).next().unwrap_or_default();
        let terminator = match input.get(bytes.len()..) {
            Some([b'\r', b'\n', ..]) => Terminator::CrLf,
            Some([b'\r', ..]) => Terminator::Cr,
            Some([_, ..]) => Terminator::Lf,
            _ => Terminator::EndOfInput,
        };
        let alphabet = Alphabet::new(Evidence::of(bytes).charset, strictness);
        Self { bytes, number: 1, terminator, marked: false, alphabet }
    }

    #[inline]
    pub(crate) const fn from_raw(raw: &RawRecord<'a>, alphabet: Alphabet) -> Self {
        let marked = !raw.mark.is_empty();
        Self { bytes: raw.bytes, number: raw.number, terminator: raw.terminator, marked, alphabet }
    }

    /// The record's number, from 1. Empty records count.
    pub const fn number(&self) -> u32 {
        self.number
    }

    /// The UTF-8 byte-order mark that came before the first record; otherwise empty.
    pub const fn mark(&self) -> &'static [u8] {
        if self.marked { b"\xEF\xBB\xBF" } else { b"" }
    }

    /// The whole record as it came, without its terminator.
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// What ended the record.
    pub const fn terminator(&self) -> Terminator {
        self.terminator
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
        Some(Keyword::from_name(&self.keyword_field()?.to_name()))
    }

    /// The keyword as it is written.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn keyword_field(&self) -> Option<Field<'a>> {
        self.fields_from(0).next()
    }

    /// The data fields: those after the keyword and before any `!`.
    pub fn fields(&self) -> Fields<'a> {
        self.fields_from(self.keyword_field().map_or(0, |keyword| keyword.end()))
    }

    /// Everything after the keyword and one delimiter, as TEXT has it (9.6). Read it with
    /// [`label_chars`](crate::label_chars).
    pub fn text(&self) -> Text<'a> {
        self.text_of(self.fields().label())
    }

    /// What follows the `!`, if there is one. A TEXT record has no comment (6).
    pub fn comment(&self) -> Option<&'a [u8]> {
        if self.keyword() == Some(Keyword::Text) && !self.fields().label().is_empty() {
            return None;
        }
        let (_, comment) = self.alphabet.split(self.bytes.get(self.comment_offset()..)?)?;
        Some(comment)
    }

    /// Where the first `!` is, or else the record's length.
    pub(crate) fn comment_offset(&self) -> usize {
        let mut fields = self.fields_from(0);
        while fields.next().is_some() {}
        fields.offset()
    }

    pub(crate) const fn text_of(&self, bytes: &'a [u8]) -> Text<'a> {
        Text::new(bytes, self.alphabet.charset).with_escapes(Escapes::CONTROLS)
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn fields_from(&self, position: usize) -> Fields<'a> {
        let rest = self.bytes.get(position..).unwrap_or_default();
        Fields { rest, record_len: self.bytes.len(), alphabet: self.alphabet }
    }
}

/// The fields of a [`Record`].
#[derive(Clone, Debug)]
pub struct Fields<'a> {
    rest: &'a [u8],
    record_len: usize,
    alphabet: Alphabet,
}

impl<'a> Fields<'a> {
    /// The offset in the record of what has not been read.
    pub(crate) const fn offset(&self) -> usize {
        self.record_len - self.rest.len()
    }

    pub(crate) const fn rest(&self) -> &'a [u8] {
        self.rest
    }

    /// The next field as ASCII, up to any `stop`. Without one the token is empty, which no value
    /// parser accepts.
    pub(crate) fn next_token_before(&mut self, stop: u8) -> Token {
        self.next_before(stop).map(|field| field.to_token()).unwrap_or_default()
    }

    /// Passes the `/` between an up and a down time, if it is next.
    pub(crate) fn skip_slash(&mut self) -> bool {
        let Some((b'/', after)) = self.seek() else {
            return false;
        };
        self.rest = after;
        true
    }

    /// Passes delimiters and ignored characters, and returns the next character and what follows it.
    #[cfg_attr(target_os = "none", inline(never))]
    fn seek(&mut self) -> Option<(u8, &'a [u8])> {
        loop {
            let (symbol, after) = self.alphabet.split(self.rest)?;
            match symbol.ascii() {
                Some(COMMENT) => return None,
                Some(byte) if !is_delimiter(byte) => return Some((byte, after)),
                _ => self.rest = after,
            }
        }
    }

    fn next_before(&mut self, stop: u8) -> Option<Field<'a>> {
        self.seek()?;
        let (start, from_start) = (self.offset(), self.rest);
        let ends_field = |byte| is_delimiter(byte) || byte == COMMENT || byte == stop;
        while let Some((symbol, after)) = self.alphabet.split(self.rest)
            && !symbol.ascii().is_some_and(ends_field)
        {
            self.rest = after;
        }
        let bytes = from_start.get(..self.offset() - start)?;
        Some(Field { bytes, start, alphabet: self.alphabet })
    }

    /// After a channel: its level. A field with a blank before it and an `@` after it is the next
    /// channel instead, so that a missing level does not shift the rest of the record.
    pub(crate) fn next_level(&mut self) -> Option<Field<'a>> {
        let mut ahead = self.clone();
        let field = ahead.next()?;
        let follows_at_sign =
            self.after_at_sign().is_some_and(|rest| self.record_len - rest.len() == field.start);
        if !follows_at_sign && ahead.after_at_sign().is_some() {
            return None;
        }
        *self = ahead;
        Some(field)
    }

    fn after_at_sign(&self) -> Option<&'a [u8]> {
        let (symbol, rest) = self.alphabet.split(self.rest)?;
        (symbol.ascii() == Some(b'@')).then_some(rest)
    }

    /// After a keyword: what follows its delimiter, without blanks at the end.
    pub(crate) fn label(&self) -> &'a [u8] {
        match self.alphabet.split(self.rest) {
            Some((symbol, label)) if symbol.ascii() != Some(COMMENT) => trim_blanks(label),
            _ => &[],
        }
    }
}

/// No byte of a two-byte character is a blank or a control character.
pub(crate) const fn trim_blanks(mut bytes: &[u8]) -> &[u8] {
    while let [rest @ .., ..=b' ' | 0x7F] = bytes {
        bytes = rest;
    }
    bytes
}

impl<'a> Iterator for Fields<'a> {
    type Item = Field<'a>;

    fn next(&mut self) -> Option<Field<'a>> {
        self.next_before(COMMENT)
    }
}

/// One field of a [`Record`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field<'a> {
    bytes: &'a [u8],
    start: usize,
    alphabet: Alphabet,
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

    /// The field as ASCII, ready for a value's `parse`.
    ///
    /// Ignored characters are left out, except that one beyond ASCII after a digit becomes `?`:
    /// `3分` must not be read as 3, nor `1分30` as 130. Only a last `秒` or blank changes no value.
    pub fn to_token(&self) -> Token {
        let (mut token, mut rest) = (Token::default(), self.bytes);
        while let Some((symbol, after)) = self.alphabet.split(rest) {
            if let Some(byte) = symbol.ascii() {
                token.push(byte);
            } else if symbol == Symbol::Foreign
                && token.as_bytes().last().is_some_and(u8::is_ascii_digit)
            {
                if is_harmless_suffix(rest) {
                    break;
                }
                token.push(b'?');
            }
            rest = after;
        }
        token
    }

    /// The field as a keyword or an identifier: ten characters, in upper case.
    pub fn to_name(&self) -> Name {
        Name::new(self.to_token().as_bytes())
    }

    const fn end(&self) -> usize {
        self.start + self.bytes.len()
    }
}
