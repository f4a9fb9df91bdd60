//! Text on the heap.

use alloc::vec::Vec;

use super::{Text, TextBuilder, TextError, TextErrorKind, TextOptions, Token};

/// An owned [`Text`] that grows.
///
/// ```
/// use alpha_sign::text::TextBuf;
///
/// let mut text = TextBuf::from_markup("{hold}{green}Now: ")?;
/// text.push_str("{anything} a user typed")?;
/// assert_eq!(text.as_text().to_string(), "Now: {anything} a user typed");
/// # Ok::<(), alpha_sign::text::TextError>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct TextBuf {
    bytes: Vec<u8>,
    options: TextOptions,
    /// It holds a broken control code, which could take what is pushed as its argument.
    is_broken: bool,
}

impl TextBuf {
    /// Empty text with the [default options](TextOptions::new).
    pub const fn new() -> Self {
        Self::with_options(TextOptions::new())
    }

    /// Empty text with your options.
    pub const fn with_options(options: TextOptions) -> Self {
        Self { bytes: Vec::new(), options, is_broken: false }
    }

    /// Text from [markup](crate::markup).
    pub fn from_markup(markup: &str) -> Result<Self, TextError> {
        let mut text = Self::new();
        text.push_markup(markup).map(|()| text)
    }

    /// As [`TextBuilder::push`].
    pub fn push(&mut self, token: Token) -> Result<(), TextError> {
        self.append(1, |builder| builder.push(token))
    }

    /// As [`TextBuilder::push_str`].
    pub fn push_str(&mut self, text: &str) -> Result<(), TextError> {
        self.append(text.len(), |builder| builder.push_str(text))
    }

    /// As [`TextBuilder::push_markup`].
    pub fn push_markup(&mut self, markup: &str) -> Result<(), TextError> {
        self.append(markup.len(), |builder| builder.push_markup(markup))
    }

    /// The text so far.
    pub fn as_text(&self) -> Text<'_> {
        Text(&self.bytes)
    }

    /// Runs `push` with `room` for its bytes, and again with enough if that was too little.
    fn append(
        &mut self,
        mut room: usize,
        push: impl Fn(&mut TextBuilder<'_>) -> Result<(), TextError>,
    ) -> Result<(), TextError> {
        if self.is_broken {
            return Err(TextError::new(TextErrorKind::Token, 0));
        }
        let start = self.bytes.len();
        loop {
            self.bytes.resize(start + room, 0);
            let spare = self.bytes.get_mut(start..).unwrap_or_default();
            let mut builder = TextBuilder::with_options(spare, self.options);
            let (pushed, len) = (push(&mut builder), builder.len());
            if len <= room {
                self.bytes.truncate(start + len);
                return pushed;
            }
            room = len;
        }
    }
}

impl PartialEq for TextBuf {
    fn eq(&self, other: &Self) -> bool {
        self.bytes == other.bytes
    }
}

impl Eq for TextBuf {}

/// If the text holds a [`Token::Broken`], every push fails with [`TextErrorKind::Token`].
impl From<Text<'_>> for TextBuf {
    fn from(text: Text<'_>) -> Self {
        let is_broken = text.tokens().any(|token| !token.is_whole());
        Self { bytes: text.0.into(), is_broken, ..Self::new() }
    }
}
