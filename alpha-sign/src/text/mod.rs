//! The content of TEXT files, STRING files and bulletins.
//!
//! [`Text`] is the bytes that a sign stores. Read it as [`Token`]s, and build it with a [`TextBuilder`] from
//! tokens, Unicode or [markup](crate::markup).
//!
//! ```
//! use alpha_sign::text::{Color, TextBuilder, Token};
//!
//! let mut buffer = [0; 16];
//! let mut builder = TextBuilder::new(&mut buffer);
//! builder.push(Token::Color(Color::RED))?;
//! builder.push_str("Café")?;
//! let text = builder.finish()?;
//! assert_eq!(text.as_bytes(), b"\x1C1Caf\x08\x22");
//! assert_eq!(text.to_string(), "Café");
//! # Ok::<(), alpha_sign::text::TextError>(())
//! ```

mod builder;
mod codes;
mod glyph;
#[cfg(feature = "alloc")]
mod owned;
mod token;

pub use builder::{Fallback, TextBuilder, TextError, TextErrorKind, TextOptions};
pub use codes::{Attribute, Color, DateFormat, Font, Mode, PictureCall, Position, Speed};
pub use glyph::Glyph;
#[cfg(feature = "alloc")]
pub use owned::TextBuf;
pub use token::Token;

use crate::reader::Reader;
use crate::writer::Writer;
use crate::{Departure, Departures, EncodeError, ascii};

/// The kind of file that text is in, which settles the control codes that it may have.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Context {
    TextFile,
    StringFile,
    Bulletin,
}

impl Context {
    pub(crate) fn allows(self, token: &Token) -> bool {
        use Token as T;
        match token {
            T::Glyph(_) | T::Color(_) | T::Rgb(_) | T::ShadowRgb(_) => true,
            T::Speed(_) | T::NewLine | T::Wide(_) | T::Time | T::Font(_) | T::FixedWidth(_) => {
                self != Self::Bulletin
            }
            _ => self == Self::TextFile,
        }
    }
}

/// Characters and control codes as a sign stores them. It never holds a byte that frames a message.
///
/// `Display` gives its [`chars`](Self::chars).
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Text<'a>(&'a [u8]);

impl<'a> Text<'a> {
    /// No text.
    pub const EMPTY: Self = Self(&[]);

    /// Bytes that are already in the sign's code, control codes included. For text from a user, use
    /// [`TextBuilder::push_str`].
    pub const fn from_bytes(bytes: &'a [u8]) -> Result<Self, EncodeError> {
        let mut rest = bytes;
        while let [byte, after @ ..] = rest {
            if ascii::is_framing(*byte) {
                return Err(EncodeError::FramingByte);
            }
            rest = after;
        }
        Ok(Self(bytes))
    }

    /// Bytes that came from a `Text`.
    pub(crate) const fn from_checked(bytes: &'a [u8]) -> Self {
        Self(bytes)
    }

    /// The bytes.
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.0
    }

    /// The bytes that it takes in a file.
    pub const fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether it has no bytes.
    pub const fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Its characters and control codes.
    pub const fn tokens(&self) -> Tokens<'a> {
        Tokens(self.0)
    }

    /// Its characters as Unicode, with a line feed for each new line or page and U+FFFD for a character
    /// whose picture is unknown. Other control codes give nothing.
    pub fn chars(&self) -> impl Iterator<Item = char> + Clone + use<'a> {
        self.tokens().filter_map(Token::to_char)
    }

    /// Writes its [`chars`](Self::chars) as UTF-8, and returns their length.
    pub fn write_utf8(&self, out: &mut [u8]) -> Result<usize, EncodeError> {
        let mut writer = Writer::new(out);
        for character in self.chars() {
            writer.utf8(character);
        }
        writer.finish()
    }

    /// The rest of a command, which the decoder has cut at the first framing byte.
    pub(crate) fn read(reader: &mut Reader<'a>) -> Self {
        Self(reader.take_rest())
    }

    pub(crate) fn write(&self, writer: &mut Writer<'_>) {
        writer.bytes(self.0);
    }

    pub(crate) fn check(&self, context: Context, max_len: usize, departures: &mut Departures) {
        departures.add_if(self.len() > max_len, Departure::Oversize);
        let mut rest = self.0;
        while let Some(&code) = rest.split_off_first() {
            if Glyph::new(code).is_some() {
                // These two codes have no settled picture, and lead every Latin-1 letter in UTF-8.
                departures.add_if(
                    matches!((code, rest), (0xC2 | 0xC3, [0x80..=0xBF, ..])),
                    Departure::Utf8,
                );
                continue;
            }
            let token = Token::control(code, &mut rest, departures);
            departures.add_if(!token.is_whole(), Departure::BrokenControlCode);
            departures.add_if(!context.allows(&token), Departure::ControlCodeNotAllowed);
            if let Token::LargePicture { name, .. } = &token {
                name.check(departures);
            }
        }
    }
}

impl Token {
    /// What the token adds to [`Text::chars`].
    pub fn to_char(self) -> Option<char> {
        match self {
            Self::Glyph(glyph) => Some(glyph.to_char().unwrap_or(char::REPLACEMENT_CHARACTER)),
            Self::NewLine | Self::NewPage => Some('\n'),
            _ => None,
        }
    }
}

impl core::fmt::Display for Text<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.chars().try_for_each(|character| core::fmt::Write::write_char(f, character))
    }
}

impl core::fmt::Debug for Text<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "Text(\"{}\")", self.markup())
    }
}

/// The tokens of a [`Text`].
#[derive(Clone, Debug)]
pub struct Tokens<'a>(&'a [u8]);

impl<'a> Tokens<'a> {
    /// The text that has not been read yet.
    pub const fn rest(&self) -> Text<'a> {
        Text(self.0)
    }
}

impl Iterator for Tokens<'_> {
    type Item = Token;

    #[inline]
    fn next(&mut self) -> Option<Token> {
        let code = *self.0.split_off_first()?;
        Some(match Glyph::new(code) {
            Some(glyph) => Token::Glyph(glyph),
            None => Token::control(code, &mut self.0, &mut Departures::default()),
        })
    }
}
