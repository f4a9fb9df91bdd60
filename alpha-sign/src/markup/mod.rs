//! A small markup for messages: characters, and tags in braces.
//!
//! [`TextBuilder::push_markup`](crate::text::TextBuilder::push_markup) parses it and [`Text::markup`]
//! prints it. Tags take any letter case, and `{{` and `}}` are braces.
//!
//! ```
//! use alpha_sign::text::TextBuilder;
//!
//! let mut buffer = [0; 32];
//! let mut builder = TextBuilder::new(&mut buffer);
//! builder.push_markup("{red}Doors {flash}open")?;
//! let text = builder.finish()?;
//! assert_eq!(text.as_bytes(), b"\x1C1Doors \x071open");
//! assert_eq!(text.markup().to_string(), "{red}Doors {flash}open");
//! # Ok::<(), alpha_sign::text::TextError>(())
//! ```
//!
//! | Tag | Meaning |
//! |---|---|
//! | `{hold}`, `{snow:top}`, `{mode:flash}` | a [`Mode`](crate::text::Mode), in the middle or at a [`Position`](crate::text::Position) |
//! | `{red}`, `{color:red}` | a [`Color`](crate::text::Color) |
//! | `{rgb:FF8000}`, `{shadow:202020}` | an RGB colour for characters, and for their shadow |
//! | `{font:five}` | a [`Font`](crate::text::Font) |
//! | `{speed:1}` to `{speed:5}`, `{speed:no-hold}` | a [`Speed`](crate::text::Speed) |
//! | `{flash}`, `{wide}`, `{double-high}`, `{descenders}`, `{fixed}` | on; `{/flash}` and so on turn them off |
//! | `{attr:fancy}`, `{/attr:fancy}` | an [`Attribute`](crate::text::Attribute), on and off |
//! | `{line}`, `{page}` | a new line, a new page |
//! | `{time}`, `{date:dd/mm/yy}` | the time, the date in a [`DateFormat`](crate::text::DateFormat) |
//! | `{celsius}`, `{fahrenheit}`, `{counter:1}` | the temperature, a counter |
//! | `{string:A}`, `{picture:A}` | a STRING file, a small picture |
//! | `{large:still:0020:LOGO}` | a large picture: [`PictureCall`](crate::text::PictureCall), tenths of a second in four hex digits, name |
//! | `{glyph:C2}`, `{raw:0E}` | a character by its code, a control code that the manual leaves blank |
//!
//! A code without a name is two hex digits, as in `{mode:64}`. In a label or a picture's name, `%` and two
//! hex digits stand for a character; `}` and `%` must be written so.

mod parse;
mod print;

pub(crate) use parse::after_brace;

use crate::EncodeError;
use crate::codes::Names;
use crate::text::Text;
use crate::writer::Writer;

const SEPARATOR: u8 = b':';
/// Before a tag's name: turn it off.
const OFF: u8 = b'/';
/// In a label or name: a character by its code.
const BY_CODE: u8 = b'%';

macro_rules! tags {
    ($($tag:ident = $name:literal,)+) => {
        /// The first word of a tag.
        #[derive(Clone, Copy, PartialEq, Eq)]
        enum Tag {
            $($tag,)+
        }

        impl Tag {
            const ALL: &'static [Self] = &[$(Self::$tag),+];
            const NAMES: &'static Names = &Names {
                entries: &[$((Self::$tag as u8, $name.len() as u8)),+],
                names: concat!($($name),+),
            };
        }
    };
}

tags! {
    Flash = "flash",
    Wide = "wide",
    DoubleHigh = "double-high",
    Descenders = "descenders",
    FixedWidth = "fixed",
    Attribute = "attr",
    Mode = "mode",
    Color = "color",
    Rgb = "rgb",
    Shadow = "shadow",
    Font = "font",
    Speed = "speed",
    Line = "line",
    Page = "page",
    Time = "time",
    Date = "date",
    Celsius = "celsius",
    Fahrenheit = "fahrenheit",
    Counter = "counter",
    String = "string",
    Picture = "picture",
    Large = "large",
    Glyph = "glyph",
    Raw = "raw",
}

/// Prints a [`Text`] as markup, with no control character in it.
#[derive(Clone, Copy, Debug)]
pub struct Markup<'a>(Text<'a>);

impl<'a> Text<'a> {
    /// The text as [markup](crate::markup), which parses to the same tokens. A broken control code is
    /// printed as `{raw:..}` and does not parse.
    pub const fn markup(&self) -> Markup<'a> {
        Markup(*self)
    }

    /// Writes the [`markup`](Self::markup) as UTF-8, and returns its length.
    pub fn write_markup(&self, out: &mut [u8]) -> Result<usize, EncodeError> {
        let mut writer = Writer::new(out);
        for token in self.tokens() {
            print::token(&token, &mut writer);
        }
        writer.finish()
    }
}

impl core::fmt::Display for Markup<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        self.0.tokens().try_for_each(|token| token.fmt(f))
    }
}

/// Prints the token as markup.
impl core::fmt::Display for crate::text::Token {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let mut buffer = [0; print::LONGEST_TAG];
        let mut writer = Writer::new(&mut buffer);
        print::token(self, &mut writer);
        let printed = writer.into_written().and_then(|bytes| core::str::from_utf8(bytes).ok());
        f.write_str(printed.ok_or(core::fmt::Error)?)
    }
}
