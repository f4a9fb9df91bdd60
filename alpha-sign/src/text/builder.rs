//! Builds text in the caller's buffer.

use super::glyph::next_char;
use super::{Glyph, Text, Token};
use crate::link::Link;
use crate::writer::Writer;

/// What to do with a character that the sign lacks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fallback {
    /// Fail with [`TextErrorKind::Character`].
    #[default]
    Refuse,
    /// Leave it out.
    Skip,
    /// Write this in its place.
    Replace(Glyph),
    /// Write a [similar](Glyph::similar_to) character, or where there is none, this.
    Similar(Glyph),
}

/// How Unicode becomes the sign's characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct TextOptions {
    /// For 7 bits, the default, an extended character is 08H and a second byte, which suits every link and
    /// form. For 8 bits it is one byte.
    pub link: Link,
    /// What to do with a character that the sign lacks.
    pub fallback: Fallback,
}

impl TextOptions {
    /// Seven bits, and no fallback.
    pub const fn new() -> Self {
        Self { link: Link::SevenBit, fallback: Fallback::Refuse }
    }

    /// Sets [`link`](Self#structfield.link).
    #[must_use]
    pub const fn with_link(self, link: Link) -> Self {
        Self { link, ..self }
    }

    /// Sets [`fallback`](Self#structfield.fallback).
    #[must_use]
    pub const fn with_fallback(self, fallback: Fallback) -> Self {
        Self { fallback, ..self }
    }
}

impl Default for TextOptions {
    fn default() -> Self {
        Self::new()
    }
}

/// Why text was not built.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("{kind} at offset {offset}")]
pub struct TextError {
    kind: TextErrorKind,
    offset: usize,
}

impl TextError {
    pub(crate) const fn new(kind: TextErrorKind, offset: usize) -> Self {
        Self { kind, offset }
    }

    /// What is wrong.
    pub const fn kind(&self) -> TextErrorKind {
        self.kind
    }

    /// Where, in bytes from the start of the string that was pushed. Zero if no string is at fault.
    pub const fn offset(&self) -> usize {
        self.offset
    }
}

/// What is wrong with text or markup.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("{}", self.message())]
#[non_exhaustive]
pub enum TextErrorKind {
    /// The sign lacks this character, or it is a control character.
    #[error("the sign has no character {0:?}")]
    Character(char),
    /// A tag is unknown, or its arguments are wrong.
    Tag,
    /// A brace has no partner.
    Brace,
    /// The token is [`Token::Broken`], or a [`Token::Unknown`] with a code that is known.
    Token,
    /// The buffer is too small.
    #[error("buffer too small: {needed} bytes needed")]
    BufferTooSmall {
        /// The size that would do.
        needed: usize,
    },
}

impl TextErrorKind {
    /// Fixed text that says what is wrong.
    pub const fn message(self) -> &'static str {
        match self {
            Self::Character(_) => "the sign has no such character",
            Self::Tag => "unknown tag or bad argument",
            Self::Brace => "lone brace; double it to show it",
            Self::Token => "incomplete control code",
            Self::BufferTooSmall { .. } => "buffer too small",
        }
    }
}

/// Builds a [`Text`] in your buffer. A push that fails adds nothing. Room is checked at the end, so an
/// empty buffer asks for the size.
#[derive(Debug)]
pub struct TextBuilder<'a> {
    writer: Writer<'a>,
    options: TextOptions,
}

impl<'a> TextBuilder<'a> {
    /// A builder with the [default options](TextOptions::new).
    pub const fn new(buffer: &'a mut [u8]) -> Self {
        Self::with_options(buffer, TextOptions::new())
    }

    /// A builder with your options.
    pub const fn with_options(buffer: &'a mut [u8], options: TextOptions) -> Self {
        Self { writer: Writer::new(buffer), options }
    }

    /// The bytes pushed so far, whether they fit or not.
    pub const fn len(&self) -> usize {
        self.writer.len
    }

    /// Whether nothing has been pushed.
    pub const fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Adds a character or a control code.
    pub fn push(&mut self, token: Token) -> Result<(), TextError> {
        self.put(&token).map_err(|kind| TextError::new(kind, 0))
    }

    /// Adds characters. Nothing in `text` becomes a control code, not even a line feed.
    pub fn push_str(&mut self, text: &str) -> Result<(), TextError> {
        self.push_unicode::<false>(text)
    }

    /// Adds characters and [tags](crate::markup). For text from a user, use [`push_str`](Self::push_str).
    pub fn push_markup(&mut self, markup: &str) -> Result<(), TextError> {
        self.push_unicode::<true>(markup)
    }

    /// The text, or [`TextErrorKind::BufferTooSmall`].
    pub fn finish(self) -> Result<Text<'a>, TextError> {
        let too_small = TextError::new(TextErrorKind::BufferTooSmall { needed: self.len() }, 0);
        self.writer.into_written().map(Text).ok_or(too_small)
    }

    /// `TAGS` is a constant, so that firmware without markup does not link its parser.
    fn push_unicode<const TAGS: bool>(&mut self, text: &str) -> Result<(), TextError> {
        let start = self.writer.len;
        let mut rest = text.chars();
        loop {
            let offset = text.len().wrapping_sub(rest.as_str().len());
            let pushed = match next_char(&mut rest) {
                None => return Ok(()),
                Some(brace @ ('{' | '}')) if TAGS => {
                    crate::markup::after_brace(brace, &mut rest).and_then(|token| self.put(&token))
                }
                Some(character) => self.put_char(character),
            };
            if let Err(kind) = pushed {
                self.writer.len = start;
                return Err(TextError::new(kind, offset));
            }
        }
    }

    fn put_char(&mut self, character: char) -> Result<(), TextErrorKind> {
        let glyph = match (Glyph::from_char(character), self.options.fallback) {
            (Some(glyph), _) | (None, Fallback::Replace(glyph)) => glyph,
            (None, Fallback::Similar(other)) => Glyph::similar_to(character).unwrap_or(other),
            (None, Fallback::Skip) => return Ok(()),
            (None, Fallback::Refuse) => return Err(TextErrorKind::Character(character)),
        };
        self.put(&Token::Glyph(glyph))
    }

    fn put(&mut self, token: &Token) -> Result<(), TextErrorKind> {
        if !token.is_whole() {
            return Err(TextErrorKind::Token);
        }
        token.write(&mut self.writer, self.options.link);
        Ok(())
    }
}
