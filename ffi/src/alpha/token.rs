//! Characters and control codes, one at a time.

use core::ffi::c_char;

use alpha_sign::picture::Rgb;
use alpha_sign::special::CounterId;
use alpha_sign::text::{
    Attribute, Color, DateFormat, Font, Glyph, Mode, PictureCall, Position, Speed, Token,
};

use super::values::{in_range, label, read_name, write_name};
use crate::boundary::{Status, require_zero};

/// Token: the text has ended.
pub const STW_ALPHA_TOKEN_NONE: u8 = 0;
/// Token: a character, by its `code` on an 8-bit link.
pub const STW_ALPHA_TOKEN_GLYPH: u8 = 1;
/// Token: starts a part of the message, with an `STW_ALPHA_MODE_` `code` and a `position`.
pub const STW_ALPHA_TOKEN_MODE: u8 = 2;
/// Token: an `STW_ALPHA_COLOR_` `code`.
pub const STW_ALPHA_TOKEN_COLOR: u8 = 3;
/// Token: the colour of what follows, in `rgb`. From a later revision.
pub const STW_ALPHA_TOKEN_RGB: u8 = 4;
/// Token: the colour of its shadow, in `rgb`. From a later revision.
pub const STW_ALPHA_TOKEN_SHADOW_RGB: u8 = 5;
/// Token: an `STW_ALPHA_FONT_` `code`.
pub const STW_ALPHA_TOKEN_FONT: u8 = 6;
/// Token: an `STW_ALPHA_SPEED_` `code`.
pub const STW_ALPHA_TOKEN_SPEED: u8 = 7;
/// Token: turns flashing `on` or off.
pub const STW_ALPHA_TOKEN_FLASH: u8 = 8;
/// Token: turns wide characters `on` or off.
pub const STW_ALPHA_TOKEN_WIDE: u8 = 9;
/// Token: turns double height `on` or off.
pub const STW_ALPHA_TOKEN_DOUBLE_HIGH: u8 = 10;
/// Token: turns true descenders `on` or off.
pub const STW_ALPHA_TOKEN_DESCENDERS: u8 = 11;
/// Token: turns fixed spacing `on` or off.
pub const STW_ALPHA_TOKEN_FIXED_WIDTH: u8 = 12;
/// Token: turns an `STW_ALPHA_ATTRIBUTE_` `code` `on` or off.
pub const STW_ALPHA_TOKEN_ATTRIBUTE: u8 = 13;
/// Token: starts a line.
pub const STW_ALPHA_TOKEN_NEW_LINE: u8 = 14;
/// Token: starts a page.
pub const STW_ALPHA_TOKEN_NEW_PAGE: u8 = 15;
/// Token: shows the time.
pub const STW_ALPHA_TOKEN_TIME: u8 = 16;
/// Token: shows the date, in the `STW_ALPHA_DATE_` format of `code`.
pub const STW_ALPHA_TOKEN_DATE: u8 = 17;
/// Token: shows the temperature in Celsius.
pub const STW_ALPHA_TOKEN_CELSIUS: u8 = 18;
/// Token: shows the temperature in Fahrenheit.
pub const STW_ALPHA_TOKEN_FAHRENHEIT: u8 = 19;
/// Token: shows the counter whose number is `code`.
pub const STW_ALPHA_TOKEN_COUNTER: u8 = 20;
/// Token: shows the STRING file whose label is `code`.
pub const STW_ALPHA_TOKEN_STRING: u8 = 21;
/// Token: shows the small picture whose label is `code`.
pub const STW_ALPHA_TOKEN_PICTURE: u8 = 22;
/// Token: shows the picture `name` for `tenths` of a second, with an `STW_ALPHA_CALL_` `code`.
pub const STW_ALPHA_TOKEN_LARGE_PICTURE: u8 = 23;
/// Token: a control `code` that the manual leaves blank.
pub const STW_ALPHA_TOKEN_UNKNOWN: u8 = 24;
/// Token: a control `code` without a valid argument. It cannot be written.
pub const STW_ALPHA_TOKEN_BROKEN: u8 = 25;

/// A character or a control code. Its kind says which fields it uses.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_token_t {
    /// Set by reading: the Unicode character that it adds to the text, a line feed for a new line or page, or zero.
    pub character: u32,
    /// A colour as 0xRRGGBB.
    pub rgb: u32,
    /// How long a large picture stays.
    pub tenths: u16,
    /// An `STW_ALPHA_TOKEN_` kind.
    pub kind: u8,
    /// Its argument.
    pub code: u8,
    /// An `STW_ALPHA_POSITION_` value.
    pub position: u8,
    /// Whether it turns its property on.
    pub on: u8,
    /// A large picture's name: up to nine characters, without padding, and a NUL.
    pub name: [c_char; 10],
    /// Zero.
    pub reserved: [u8; 8],
}
layout!(stw_alpha_token_t, 32, 32, u32);

impl stw_alpha_token_t {
    /// Fills in a zeroed struct.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn fill(&mut self, token: &Token) {
        (self.kind, self.code) = (kind_of(token), code_of(token));
        self.character = token.to_char().map_or(0, u32::from);
        match token {
            Token::Mode { position, .. } => self.position = position.code(),
            Token::Rgb(rgb) | Token::ShadowRgb(rgb) => self.rgb = rgb.to_u32(),
            Token::Flash(on)
            | Token::Wide(on)
            | Token::DoubleHigh(on)
            | Token::Descenders(on)
            | Token::FixedWidth(on)
            | Token::Attribute { on, .. } => self.on = (*on).into(),
            Token::LargePicture { name, tenths, .. } => {
                write_name(&mut self.name, name);
                self.tenths = *tenths;
            }
            _ => {}
        }
    }

    pub(super) fn read(&self) -> Status<Token> {
        require_zero(&self.reserved)?;
        let code = self.code;
        match self.kind {
            STW_ALPHA_TOKEN_STRING => label(code).map(Token::String),
            STW_ALPHA_TOKEN_PICTURE => label(code).map(Token::Picture),
            STW_ALPHA_TOKEN_LARGE_PICTURE => Ok(Token::LargePicture {
                call: in_range(PictureCall::new(code))?,
                name: read_name(&self.name)?,
                tenths: self.tenths,
            }),
            _ => in_range(self.read_nameless()),
        }
    }

    /// A token that names no file, and so can only be out of range.
    fn read_nameless(&self) -> Option<Token> {
        let code = self.code;
        let (on, is_switch) = (self.on & 1 != 0, self.on <= 1);
        let (rgb, is_rgb) = (Rgb::from_u32(self.rgb), self.rgb <= 0xFF_FFFF);
        Some(match self.kind {
            STW_ALPHA_TOKEN_GLYPH => Token::Glyph(Glyph::new(code)?),
            STW_ALPHA_TOKEN_MODE => {
                Token::Mode { position: Position::new(self.position)?, mode: Mode::new(code)? }
            }
            STW_ALPHA_TOKEN_COLOR => Token::Color(Color::new(code)?),
            STW_ALPHA_TOKEN_RGB if is_rgb => Token::Rgb(rgb),
            STW_ALPHA_TOKEN_SHADOW_RGB if is_rgb => Token::ShadowRgb(rgb),
            STW_ALPHA_TOKEN_FONT => Token::Font(Font::new(code)?),
            STW_ALPHA_TOKEN_SPEED => Token::Speed(Speed::new(code)?),
            STW_ALPHA_TOKEN_FLASH if is_switch => Token::Flash(on),
            STW_ALPHA_TOKEN_WIDE if is_switch => Token::Wide(on),
            STW_ALPHA_TOKEN_DOUBLE_HIGH if is_switch => Token::DoubleHigh(on),
            STW_ALPHA_TOKEN_DESCENDERS if is_switch => Token::Descenders(on),
            STW_ALPHA_TOKEN_FIXED_WIDTH if is_switch => Token::FixedWidth(on),
            STW_ALPHA_TOKEN_ATTRIBUTE if is_switch => {
                Token::Attribute { attribute: Attribute::new(code)?, on }
            }
            STW_ALPHA_TOKEN_NEW_LINE => Token::NewLine,
            STW_ALPHA_TOKEN_NEW_PAGE => Token::NewPage,
            STW_ALPHA_TOKEN_TIME => Token::Time,
            STW_ALPHA_TOKEN_DATE => Token::Date(DateFormat::new(code)?),
            STW_ALPHA_TOKEN_CELSIUS => Token::Celsius,
            STW_ALPHA_TOKEN_FAHRENHEIT => Token::Fahrenheit,
            STW_ALPHA_TOKEN_COUNTER => Token::Counter(CounterId::new(code)?),
            STW_ALPHA_TOKEN_UNKNOWN => Token::Unknown(code),
            STW_ALPHA_TOKEN_BROKEN => Token::Broken(code),
            _ => return None,
        })
    }
}

#[cfg_attr(target_os = "none", inline(never))]
fn kind_of(token: &Token) -> u8 {
    match token {
        Token::Glyph(_) => STW_ALPHA_TOKEN_GLYPH,
        Token::Mode { .. } => STW_ALPHA_TOKEN_MODE,
        Token::Color(_) => STW_ALPHA_TOKEN_COLOR,
        Token::Rgb(_) => STW_ALPHA_TOKEN_RGB,
        Token::ShadowRgb(_) => STW_ALPHA_TOKEN_SHADOW_RGB,
        Token::Font(_) => STW_ALPHA_TOKEN_FONT,
        Token::Speed(_) => STW_ALPHA_TOKEN_SPEED,
        Token::Flash(_) => STW_ALPHA_TOKEN_FLASH,
        Token::Wide(_) => STW_ALPHA_TOKEN_WIDE,
        Token::DoubleHigh(_) => STW_ALPHA_TOKEN_DOUBLE_HIGH,
        Token::Descenders(_) => STW_ALPHA_TOKEN_DESCENDERS,
        Token::FixedWidth(_) => STW_ALPHA_TOKEN_FIXED_WIDTH,
        Token::Attribute { .. } => STW_ALPHA_TOKEN_ATTRIBUTE,
        Token::NewLine => STW_ALPHA_TOKEN_NEW_LINE,
        Token::NewPage => STW_ALPHA_TOKEN_NEW_PAGE,
        Token::Time => STW_ALPHA_TOKEN_TIME,
        Token::Date(_) => STW_ALPHA_TOKEN_DATE,
        Token::Celsius => STW_ALPHA_TOKEN_CELSIUS,
        Token::Fahrenheit => STW_ALPHA_TOKEN_FAHRENHEIT,
        Token::Counter(_) => STW_ALPHA_TOKEN_COUNTER,
        Token::String(_) => STW_ALPHA_TOKEN_STRING,
        Token::Picture(_) => STW_ALPHA_TOKEN_PICTURE,
        Token::LargePicture { .. } => STW_ALPHA_TOKEN_LARGE_PICTURE,
        Token::Broken(_) => STW_ALPHA_TOKEN_BROKEN,
        _ => STW_ALPHA_TOKEN_UNKNOWN,
    }
}

fn code_of(token: &Token) -> u8 {
    match *token {
        Token::Glyph(glyph) => glyph.code(),
        Token::Mode { mode, .. } => mode.code(),
        Token::Color(color) => color.code(),
        Token::Font(font) => font.code(),
        Token::Speed(speed) => speed.code(),
        Token::Attribute { attribute, .. } => attribute.code(),
        Token::Date(format) => format.code(),
        Token::Counter(id) => id.number(),
        Token::String(label) | Token::Picture(label) => label.code(),
        Token::LargePicture { call, .. } => call.code(),
        Token::Unknown(code) | Token::Broken(code) => code,
        _ => 0,
    }
}
