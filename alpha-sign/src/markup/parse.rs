//! From a tag to a token.

use core::str::Chars;

use super::{BY_CODE, OFF, SEPARATOR, Tag};
use crate::codes::Names;
use crate::picture::Rgb;
use crate::reader::Reader;
use crate::special::CounterId;
use crate::text::{
    Attribute, Color, DateFormat, Font, Glyph, Mode, PictureCall, Position, Speed, TextErrorKind,
    Token,
};
use crate::{Label, PictureName};

/// Reads what `brace` starts, a doubled brace or a tag, from the characters after it.
pub(crate) fn after_brace(brace: char, rest: &mut Chars<'_>) -> Result<Token, TextErrorKind> {
    let body = rest.as_str().as_bytes();
    let mut next = rest.next();
    if next == Some(brace) {
        return Glyph::from_char(brace).map(Token::Glyph).ok_or(TextErrorKind::Brace);
    }
    while next.is_some_and(|character| character != '}') {
        next = rest.next();
    }
    let len = body.len().wrapping_sub(rest.as_str().len() + 1);
    match (brace, next, body.get(..len)) {
        ('{', Some(_), Some(body)) => tag(&mut Reader::new(body)).ok_or(TextErrorKind::Tag),
        _ => Err(TextErrorKind::Brace),
    }
}

fn tag(body: &mut Reader<'_>) -> Option<Token> {
    let on = !body.skip(OFF);
    let first = body.take_until(SEPARATOR);
    let tag = Tag::NAMES.code(first).and_then(|index| Tag::ALL.get(usize::from(index)));
    let token = match tag {
        // With a position, `flash` is the mode of that name.
        Some(Tag::Flash) if body.is_done() => Token::Flash(on),
        Some(Tag::Wide) => Token::Wide(on),
        Some(Tag::DoubleHigh) => Token::DoubleHigh(on),
        Some(Tag::Descenders) => Token::Descenders(on),
        Some(Tag::FixedWidth) => Token::FixedWidth(on),
        Some(Tag::Attribute) => {
            Token::Attribute { attribute: Attribute::new(code(body, Attribute::NAMES)?)?, on }
        }
        _ if !on => return None,
        Some(Tag::Flash) | None => match Color::NAMES.code(first) {
            Some(color) => Token::Color(Color::new(color)?),
            None => mode(Mode::NAMES.code(first)?, body)?,
        },
        Some(Tag::Mode) => mode(code(body, Mode::NAMES)?, body)?,
        Some(Tag::Color) => Token::Color(Color::new(code(body, Color::NAMES)?)?),
        Some(Tag::Rgb) => Token::Rgb(Rgb::from_u32(hex(body, Rgb::DIGITS))),
        Some(Tag::Shadow) => Token::ShadowRgb(Rgb::from_u32(hex(body, Rgb::DIGITS))),
        Some(Tag::Font) => Token::Font(Font::new(code(body, Font::NAMES)?)?),
        Some(Tag::Speed) => Token::Speed(Speed::new(code(body, Speed::NAMES)?)?),
        Some(Tag::Line) => Token::NewLine,
        Some(Tag::Page) => Token::NewPage,
        Some(Tag::Time) => Token::Time,
        Some(Tag::Date) => Token::Date(DateFormat::new(code(body, DateFormat::NAMES)?)?),
        Some(Tag::Celsius) => Token::Celsius,
        Some(Tag::Fahrenheit) => Token::Fahrenheit,
        Some(Tag::Counter) => Token::Counter(CounterId::new(hex(body, 1) as u8)?),
        Some(Tag::String) => Token::String(label(body)?),
        Some(Tag::Picture) => Token::Picture(label(body)?),
        Some(Tag::Large) => Token::LargePicture {
            call: PictureCall::new(code(body, PictureCall::NAMES)?)?,
            tenths: hex(body, 4) as u16,
            name: name(body)?,
        },
        Some(Tag::Glyph) => Token::Glyph(Glyph::new(hex(body, 2) as u8)?),
        Some(Tag::Raw) => Token::Unknown(hex(body, 2) as u8),
    };
    body.finish().ok().map(|()| token)
}

/// An argument that is a name from `names`, or a code in hex.
#[cfg_attr(target_os = "none", inline(never))]
fn code(body: &mut Reader<'_>, names: &Names) -> Option<u8> {
    body.expect(SEPARATOR);
    let word = body.take_until(SEPARATOR);
    names.code(word).or_else(|| {
        let mut digits = Reader::new(word);
        let code = digits.hex_u8();
        digits.finish().ok().map(|()| code)
    })
}

#[cfg_attr(target_os = "none", inline(never))]
fn hex(body: &mut Reader<'_>, digits: u8) -> u32 {
    body.expect(SEPARATOR);
    body.hex(digits.into())
}

fn mode(mode: u8, body: &mut Reader<'_>) -> Option<Token> {
    let position = if body.is_done() {
        Position::MIDDLE
    } else {
        Position::new(code(body, Position::NAMES)?)?
    };
    Some(Token::Mode { position, mode: Mode::new(mode)? })
}

fn character(body: &mut Reader<'_>) -> u8 {
    if body.skip(BY_CODE) { body.hex_u8() } else { body.byte() }
}

fn label(body: &mut Reader<'_>) -> Option<Label> {
    body.expect(SEPARATOR);
    Label::new(character(body))
}

fn name(body: &mut Reader<'_>) -> Option<PictureName> {
    body.expect(SEPARATOR);
    let mut name = [0; PictureName::LEN];
    let mut len = 0;
    while !body.is_done() {
        *name.get_mut(len)? = character(body);
        len += 1;
    }
    PictureName::new(name.get(..len)?)
}
