//! The fields of a record (5.1, 5.4, 5.7).

use cue_text::{Name, Strictness, Token};

pub(crate) const COMMENT: u8 = b'!';
pub(crate) const QUOTE: u8 = b'"';
/// In Windows-1252, and as the last byte of its UTF-8 form.
pub(crate) const NO_BREAK_SPACE: u8 = 0xA0;

/// The nine delimiters of 5.4.
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) const fn is_delimiter(byte: u8) -> bool {
    matches!(byte, b'\t' | b' ' | b',' | b'/' | b';' | b'<' | b'=' | b'>' | b'@')
}

/// The characters that 5.1 has a receiver ignore: both kinds.
pub(crate) const fn is_ignored(byte: u8) -> bool {
    !matches!(byte, b'\t' | b' '..=b'~')
}

/// What comes before the first `byte`, or else all of `bytes`.
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn before(bytes: &[u8], byte: u8) -> &[u8] {
    bytes.split(|&found| found == byte).next().unwrap_or(bytes)
}

/// `bytes.contains(&byte)`, without the library's word-at-a-time search and its panic paths.
pub(crate) fn holds(bytes: &[u8], byte: u8) -> bool {
    before(bytes, byte).len() < bytes.len()
}

/// The fields of a [`Record`](crate::Record).
#[derive(Clone, Debug)]
pub struct Fields<'a> {
    pub(crate) record: &'a [u8],
    /// The offset in the record of what has not been read.
    pub(crate) position: usize,
    pub(crate) is_lenient: bool,
}

impl<'a> Fields<'a> {
    pub(crate) fn new(record: &'a [u8], strictness: Strictness) -> Self {
        Self { record, position: 0, is_lenient: strictness == Strictness::Lenient }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn rest(&self) -> &'a [u8] {
        self.record.get(self.position..).unwrap_or_default()
    }

    /// Passes the next field and gives its bytes, which are empty if there is none.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn advance(&mut self) -> &'a [u8] {
        let mut start = self.position;
        while let Some(&byte) = self.record.get(self.position)
            && byte != COMMENT
        {
            let separates =
                is_delimiter(byte) || (self.is_lenient && matches!(byte, QUOTE | NO_BREAK_SPACE));
            if start == self.position && (separates || is_ignored(byte)) {
                start += 1;
            } else if separates {
                break;
            }
            self.position += 1;
        }
        self.record.get(start..self.position).unwrap_or_default()
    }
}

impl<'a> Iterator for Fields<'a> {
    type Item = Field<'a>;

    fn next(&mut self) -> Option<Field<'a>> {
        let bytes = self.advance();
        (!bytes.is_empty()).then_some(Field { bytes, start: self.position - bytes.len() })
    }
}

/// One field of a [`Record`](crate::Record).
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
        push_significant(&mut token, self.bytes);
        token
    }

    /// The field as a keyword or an identifier: ten characters, in upper case.
    pub fn to_name(&self) -> Name {
        Name::new(self.to_token().as_bytes())
    }
}

pub(crate) fn push_significant(token: &mut Token, field: &[u8]) {
    field.iter().filter(|&&byte| !is_ignored(byte)).for_each(|&byte| token.push(byte));
}
