//! The fields of a record (5.1).

use cue_text::{Escapes, Name, Text, Token};

use crate::symbol::{Alphabet, COMMENT, Symbol, Symbols, is_delimiter, is_harmless_suffix};

/// The fields of a [`Record`](crate::Record).
#[derive(Clone, Debug)]
pub struct Fields<'a> {
    pub(crate) symbols: Symbols<'a>,
}

impl<'a> Fields<'a> {
    pub(crate) const fn new(record: &'a [u8], position: usize, alphabet: Alphabet) -> Self {
        Self { symbols: Symbols::new(record, position, alphabet) }
    }

    /// The offset in the record of what has not been read.
    pub(crate) const fn offset(&self) -> usize {
        self.symbols.position
    }

    /// Passes delimiters and ignored characters, and returns whether a field is next.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn seek(&mut self) -> bool {
        loop {
            let symbol = self.symbols.peek();
            match symbol.ascii() {
                Some(byte) if !is_delimiter(byte) => return byte != COMMENT,
                None if symbol == Symbol::End => return false,
                _ => self.symbols.pass(),
            }
        }
    }

    /// Passes the field that starts here, as far as any `stop`, and makes `token` its ASCII: see
    /// [`Field::to_token`].
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn read(&mut self, stop: u8, token: &mut Token) {
        *token = Token::default();
        let start = self.offset();
        let ends_field = |byte| is_delimiter(byte) || byte == COMMENT || byte == stop;
        while let symbol = self.symbols.peek()
            && symbol != Symbol::End
            && !symbol.ascii().is_some_and(ends_field)
        {
            self.symbols.pass();
        }
        let field = self.symbols.bytes.get(start..self.offset()).unwrap_or_default();
        let (mut symbols, mut is_after_digit) =
            (Symbols::new(field, 0, self.symbols.alphabet), false);
        loop {
            match symbols.peek() {
                Symbol::End => return,
                Symbol::Plain(byte) | Symbol::FullWidth(byte) => {
                    token.push(byte);
                    is_after_digit = byte.is_ascii_digit();
                }
                Symbol::Foreign if core::mem::take(&mut is_after_digit) => {
                    if is_harmless_suffix(symbols.rest()) {
                        return;
                    }
                    token.push(b'?');
                }
                Symbol::Foreign | Symbol::Control => {}
            }
            symbols.pass();
        }
    }

    /// After a keyword: what follows its delimiter, without blanks at the end.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn label(&mut self) -> Text<'a> {
        let is_comment = self.symbols.peek().ascii() == Some(COMMENT);
        self.symbols.pass();
        let bytes = if is_comment { &[] } else { trim_blanks(self.symbols.rest()) };
        Text::new(bytes, self.symbols.alphabet.charset).with_escapes(Escapes::CONTROLS)
    }
}

/// No byte of a two-byte character is a blank or a control character.
#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline)]
pub(crate) const fn trim_blanks(mut bytes: &[u8]) -> &[u8] {
    while let [rest @ .., ..=b' ' | 0x7F] = bytes {
        bytes = rest;
    }
    bytes
}

impl<'a> Iterator for Fields<'a> {
    type Item = Field<'a>;

    fn next(&mut self) -> Option<Field<'a>> {
        self.seek().then_some(())?;
        let start = self.offset();
        self.read(COMMENT, &mut Token::default());
        let Symbols { bytes, position, alphabet, .. } = self.symbols;
        Some(Field { bytes: bytes.get(start..position)?, start, alphabet })
    }
}

/// One field of a [`Record`](crate::Record).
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
        let mut token = Token::default();
        Fields::new(self.bytes, 0, self.alphabet).read(COMMENT, &mut token);
        token
    }

    /// The field as a keyword or an identifier: ten characters, in upper case.
    pub fn to_name(&self) -> Name {
        Name::new(self.to_token().as_bytes())
    }
}
