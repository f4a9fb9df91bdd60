//! From a token to a tag.

use super::{BY_CODE, OFF, SEPARATOR, Tag};
use crate::codes::Names;
use crate::picture::Rgb;
use crate::text::{
    Attribute, Color, DateFormat, Font, Glyph, Mode, PictureCall, Position, Speed, Token,
};
use crate::writer::Writer;

/// A large picture whose name is all escapes.
pub(super) const LONGEST_TAG: usize =
    "{large:fast-flick:0000:}".len() + 3 * crate::PictureName::LEN;

pub(super) fn token(token: &Token, out: &mut Writer<'_>) {
    // Two codes share their character with another, and so need a tag to come back as themselves.
    if let Token::Glyph(glyph) = *token
        && let Some(character) =
            glyph.to_char().filter(|&character| Glyph::from_char(character) == Some(glyph))
    {
        out.utf8(character);
        if matches!(character, '{' | '}') {
            out.utf8(character);
        }
        return;
    }
    out.byte(b'{');
    let (tag, on) = tag(token);
    if !on {
        out.byte(OFF);
    }
    match short_name(token) {
        Some(name) => out.bytes(name.as_bytes()),
        None => {
            code(out, Tag::NAMES, tag as u8);
            arguments(token, out);
        }
    }
    if let Token::Mode { position, .. } = *token
        && position != Position::MIDDLE
    {
        argument(out, Position::NAMES, position.code());
    }
    out.byte(b'}');
}

/// The name that stands for a whole tag.
fn short_name(token: &Token) -> Option<&'static str> {
    match *token {
        Token::Mode { mode, .. } if mode != Mode::FLASH => mode.name(),
        Token::Color(color) => color.name(),
        _ => None,
    }
}

/// The tag, and whether it turns something on.
const fn tag(token: &Token) -> (Tag, bool) {
    let tag = match *token {
        Token::Flash(on) => return (Tag::Flash, on),
        Token::Wide(on) => return (Tag::Wide, on),
        Token::DoubleHigh(on) => return (Tag::DoubleHigh, on),
        Token::Descenders(on) => return (Tag::Descenders, on),
        Token::FixedWidth(on) => return (Tag::FixedWidth, on),
        Token::Attribute { on, .. } => return (Tag::Attribute, on),
        Token::Glyph(_) => Tag::Glyph,
        Token::Mode { .. } => Tag::Mode,
        Token::Color(_) => Tag::Color,
        Token::Rgb(_) => Tag::Rgb,
        Token::ShadowRgb(_) => Tag::Shadow,
        Token::Font(_) => Tag::Font,
        Token::Speed(_) => Tag::Speed,
        Token::NewLine => Tag::Line,
        Token::NewPage => Tag::Page,
        Token::Time => Tag::Time,
        Token::Date(_) => Tag::Date,
        Token::Celsius => Tag::Celsius,
        Token::Fahrenheit => Tag::Fahrenheit,
        Token::Counter(_) => Tag::Counter,
        Token::String(_) => Tag::String,
        Token::Picture(_) => Tag::Picture,
        Token::LargePicture { .. } => Tag::Large,
        Token::Unknown(_) | Token::Broken(_) => Tag::Raw,
    };
    (tag, true)
}

fn arguments(token: &Token, out: &mut Writer<'_>) {
    match token {
        Token::Mode { mode, .. } => argument(out, Mode::NAMES, mode.code()),
        Token::Color(color) => argument(out, Color::NAMES, color.code()),
        Token::Font(font) => argument(out, Font::NAMES, font.code()),
        Token::Speed(speed) => argument(out, Speed::NAMES, speed.code()),
        Token::Date(format) => argument(out, DateFormat::NAMES, format.code()),
        Token::Attribute { attribute, .. } => argument(out, Attribute::NAMES, attribute.code()),
        Token::Rgb(rgb) | Token::ShadowRgb(rgb) => hex(out, rgb.to_u32(), Rgb::DIGITS),
        Token::Counter(id) => hex(out, id.number().into(), 1),
        Token::Glyph(glyph) => hex(out, glyph.code().into(), 2),
        Token::Unknown(code) | Token::Broken(code) => hex(out, (*code).into(), 2),
        Token::String(label) | Token::Picture(label) => characters(out, &[label.code()]),
        Token::LargePicture { call, name, tenths } => {
            argument(out, PictureCall::NAMES, call.code());
            hex(out, (*tenths).into(), 4);
            characters(out, name.trimmed());
        }
        _ => {}
    }
}

#[cfg_attr(target_os = "none", inline(never))]
fn code(out: &mut Writer<'_>, names: &Names, code: u8) {
    match names.name(code) {
        Some(name) => out.bytes(name.as_bytes()),
        None => out.hex_u8(code),
    }
}

#[cfg_attr(target_os = "none", inline(never))]
fn argument(out: &mut Writer<'_>, names: &Names, value: u8) {
    out.byte(SEPARATOR);
    code(out, names, value);
}

#[cfg_attr(target_os = "none", inline(never))]
fn hex(out: &mut Writer<'_>, value: u32, digits: u8) {
    out.byte(SEPARATOR);
    out.hex(value, digits.into());
}

fn characters(out: &mut Writer<'_>, name: &[u8]) {
    out.byte(SEPARATOR);
    for &byte in name {
        if matches!(byte, b'{' | b'}' | BY_CODE) {
            out.byte(BY_CODE);
            out.hex_u8(byte);
        } else {
            out.byte(byte);
        }
    }
}
