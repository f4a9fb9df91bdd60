//! The characters and control codes of Appendix I, read and written one at a time.

use nom::combinator::{map, map_opt, success};
use nom::{IResult, Parser};

use super::codes::SPECIAL;
use super::{Attribute, Color, DateFormat, Font, Glyph, Mode, PictureCall, Position, Speed};
use crate::ascii::{CR, LF, NUL};
use crate::link::Link;
use crate::picture::Rgb;
use crate::reader::Reader;
use crate::special::CounterId;
use crate::writer::Writer;
use crate::{Label, PictureName};

const DOUBLE_HIGH: u8 = 0x05;
const DESCENDERS: u8 = 0x06;
const FLASH: u8 = 0x07;
const EXTENDED: u8 = 0x08;
const DATE: u8 = 0x0B;
const NEW_PAGE: u8 = 0x0C;
const STRING: u8 = 0x10;
const WIDE_OFF: u8 = 0x11;
const WIDE_ON: u8 = 0x12;
const TIME: u8 = 0x13;
const PICTURE: u8 = 0x14;
const FONT: u8 = 0x1A;
const MODE: u8 = 0x1B;
const COLOR: u8 = 0x1C;
const ATTRIBUTE: u8 = 0x1D;
const FIXED_WIDTH: u8 = 0x1E;
const LARGE_PICTURE: u8 = 0x1F;

/// After `MODE` and a position.
const SPECIAL_MODE: u8 = b'n';
/// After `COLOR`.
const RGB: u8 = b'Z';
const SHADOW_RGB: u8 = b'Y';
/// After `EXTENDED`.
const CELSIUS: u8 = 0x1C;
const FAHRENHEIT: u8 = 0x1D;
const BEFORE_COUNTERS: u8 = b'y';
/// What one `EXTENDED` adds to the character after it, and what two add.
const EXTENDED_ONCE: u8 = 0x60;
const EXTENDED_TWICE: u8 = 0x80;
/// Past this, one `EXTENDED` would mean a counter.
const LAST_EXTENDED_ONCE: u8 = BEFORE_COUNTERS + EXTENDED_ONCE;

/// A character or a control code, with its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Token {
    /// A character.
    Glyph(Glyph),
    /// Starts a part of the message.
    Mode {
        /// Where it shows.
        position: Position,
        /// How it comes on.
        mode: Mode,
    },
    /// The colour of what follows.
    Color(Color),
    /// The colour of what follows, from a later revision.
    Rgb(Rgb),
    /// The colour of its shadow, from a later revision.
    ShadowRgb(Rgb),
    /// The character set of what follows.
    Font(Font),
    /// The speed of the mode.
    Speed(Speed),
    /// Turns flashing on or off.
    Flash(bool),
    /// Turns wide characters on or off.
    Wide(bool),
    /// Turns double height on or off.
    DoubleHigh(bool),
    /// Turns true descenders on or off.
    Descenders(bool),
    /// Chooses fixed or proportional spacing.
    FixedWidth(bool),
    /// The 3-byte code, which overlaps the four above.
    Attribute {
        /// Which property.
        attribute: Attribute,
        /// On or off.
        on: bool,
    },
    /// Starts a line.
    NewLine,
    /// Starts a page.
    NewPage,
    /// Shows the time.
    Time,
    /// Shows the date.
    Date(DateFormat),
    /// Shows the temperature in Celsius.
    Celsius,
    /// Shows the temperature in Fahrenheit.
    Fahrenheit,
    /// Shows a counter's value.
    Counter(CounterId),
    /// Shows a STRING file.
    String(Label),
    /// Shows a small picture.
    Picture(Label),
    /// Shows an ALPHAVISION or RGB picture.
    LargePicture {
        /// As a still, or as a frame.
        call: PictureCall,
        /// The file.
        name: PictureName,
        /// How long it stays, in tenths of a second.
        tenths: u16,
    },
    /// A control code that the manual leaves blank: 00H, 0AH, 0EH or 0FH.
    Unknown(u8),
    /// A control code without a valid argument. It cannot be written: text after it would become one.
    Broken(u8),
}

type Parsed<'a, T> = IResult<&'a [u8], T, ()>;

/// One byte. nom's own `u8` keeps a bounds check, and with it a panic path, in firmware builds.
fn byte(input: &[u8]) -> Parsed<'_, u8> {
    input.split_first().map(|(&byte, rest)| (rest, byte)).ok_or(nom::Err::Error(()))
}

#[cfg_attr(target_os = "none", inline(never))]
fn switch(input: &[u8]) -> Parsed<'_, bool> {
    map_opt(byte, |digit| matches!(digit, b'0' | b'1').then_some(digit == b'1')).parse(input)
}

#[cfg_attr(target_os = "none", inline(never))]
fn label(input: &[u8]) -> Parsed<'_, Label> {
    map_opt(byte, Label::new).parse(input)
}

/// Runs a reader of fixed-width fields.
fn fields<'a, T>(
    input: &'a [u8],
    read: impl FnOnce(&mut Reader<'a>) -> Option<T>,
) -> Parsed<'a, T> {
    let mut reader = Reader::new(input);
    read(&mut reader).map(|value| (reader.rest(), value)).ok_or(nom::Err::Error(()))
}

fn mode(input: &[u8]) -> Parsed<'_, Mode> {
    match input {
        [SPECIAL_MODE, rest @ ..] => {
            map_opt(label, |specifier| Mode::new(specifier.code() | SPECIAL)).parse(rest)
        }
        _ => map_opt(label, |letter| Mode::new(letter.code())).parse(input),
    }
}

fn color(input: &[u8]) -> Parsed<'_, Token> {
    match input {
        [layer @ (RGB | SHADOW_RGB), rest @ ..] => fields(rest, |reader| {
            let rgb = Rgb::from_u32(reader.hex(Rgb::DIGITS.into())?);
            Some(if *layer == RGB { Token::Rgb(rgb) } else { Token::ShadowRgb(rgb) })
        }),
        _ => map(map_opt(byte, Color::new), Token::Color).parse(input),
    }
}

fn extended(input: &[u8]) -> Parsed<'_, Token> {
    let twice = |code| match code {
        b' '..=0x7F => Glyph::new(code + EXTENDED_TWICE).map(Token::Glyph),
        _ => None,
    };
    let once = |code| match code {
        CELSIUS => Some(Token::Celsius),
        FAHRENHEIT => Some(Token::Fahrenheit),
        b' '..=BEFORE_COUNTERS => Glyph::new(code + EXTENDED_ONCE).map(Token::Glyph),
        _ => CounterId::new(code.wrapping_sub(BEFORE_COUNTERS)).map(Token::Counter),
    };
    match input {
        [EXTENDED, rest @ ..] => map_opt(byte, twice).parse(rest),
        _ => map_opt(byte, once).parse(input),
    }
}

fn large_picture(reader: &mut Reader<'_>) -> Option<Token> {
    let call = PictureCall::new(reader.byte()?)?;
    Some(Token::LargePicture { call, name: PictureName::read(reader)?, tenths: reader.hex_u16()? })
}

/// The arguments of the control code `code`.
fn control(code: u8, input: &[u8]) -> Parsed<'_, Token> {
    let alone = |token| success(token).parse(input);
    match code {
        DOUBLE_HIGH => map(switch, Token::DoubleHigh).parse(input),
        DESCENDERS => map(switch, Token::Descenders).parse(input),
        FLASH => map(switch, Token::Flash).parse(input),
        FIXED_WIDTH => map(switch, Token::FixedWidth).parse(input),
        EXTENDED => extended(input),
        DATE => map(map_opt(byte, DateFormat::new), Token::Date).parse(input),
        STRING => map(label, Token::String).parse(input),
        PICTURE => map(label, Token::Picture).parse(input),
        FONT => map(map_opt(byte, Font::new), Token::Font).parse(input),
        MODE => map((map_opt(byte, Position::new), mode), |(position, mode)| Token::Mode {
            position,
            mode,
        })
        .parse(input),
        COLOR => color(input),
        ATTRIBUTE => map((map_opt(byte, Attribute::new), switch), |(attribute, on)| {
            Token::Attribute { attribute, on }
        })
        .parse(input),
        LARGE_PICTURE => fields(input, large_picture),
        NEW_PAGE => alone(Token::NewPage),
        CR => alone(Token::NewLine),
        WIDE_OFF | WIDE_ON => alone(Token::Wide(code == WIDE_ON)),
        TIME => alone(Token::Time),
        _ => alone(Speed::new(code).map_or(Token::Unknown(code), Token::Speed)),
    }
}

impl Token {
    /// Takes the first token off `input`.
    #[inline]
    pub(super) fn split(input: &[u8]) -> Option<(&[u8], Self)> {
        let (&code, rest) = input.split_first()?;
        Some(match Glyph::new(code) {
            Some(glyph) => (rest, Self::Glyph(glyph)),
            None => control(code, rest).unwrap_or((rest, Self::Broken(code))),
        })
    }

    /// How many hexadecimal digits the token ends in.
    pub(super) const fn hex_digits(&self) -> usize {
        match self {
            Self::Rgb(_) | Self::ShadowRgb(_) => Rgb::DIGITS as usize,
            Self::LargePicture { .. } => 4,
            _ => 0,
        }
    }

    /// Whether the token's bytes are whole, so that nothing after them can change their meaning.
    pub(super) const fn is_whole(&self) -> bool {
        match self {
            Self::Unknown(code) => matches!(*code, NUL | LF | 0x0E | 0x0F),
            _ => !matches!(self, Self::Broken(_)),
        }
    }

    /// The control code and its first argument, if it has one.
    const fn head(&self, link: Link) -> (u8, Option<u8>) {
        match *self {
            Self::Glyph(glyph) => match (glyph.code(), link) {
                (code @ ..=0x7F, _) | (code, Link::EightBit) => (code, None),
                (code @ ..=LAST_EXTENDED_ONCE, _) => (EXTENDED, Some(code - EXTENDED_ONCE)),
                _ => (EXTENDED, Some(EXTENDED)),
            },
            Self::Mode { position, .. } => (MODE, Some(position.code())),
            Self::Color(color) => (COLOR, Some(color.code())),
            Self::Rgb(_) => (COLOR, Some(RGB)),
            Self::ShadowRgb(_) => (COLOR, Some(SHADOW_RGB)),
            Self::Font(font) => (FONT, Some(font.code())),
            Self::Speed(speed) => (speed.code(), None),
            Self::Flash(on) => (FLASH, Some(b'0' + on as u8)),
            Self::Wide(on) => (if on { WIDE_ON } else { WIDE_OFF }, None),
            Self::DoubleHigh(on) => (DOUBLE_HIGH, Some(b'0' + on as u8)),
            Self::Descenders(on) => (DESCENDERS, Some(b'0' + on as u8)),
            Self::FixedWidth(on) => (FIXED_WIDTH, Some(b'0' + on as u8)),
            Self::Attribute { attribute, .. } => (ATTRIBUTE, Some(attribute.code())),
            Self::NewLine => (CR, None),
            Self::NewPage => (NEW_PAGE, None),
            Self::Time => (TIME, None),
            Self::Date(format) => (DATE, Some(format.code())),
            Self::Celsius => (EXTENDED, Some(CELSIUS)),
            Self::Fahrenheit => (EXTENDED, Some(FAHRENHEIT)),
            Self::Counter(id) => (EXTENDED, Some(BEFORE_COUNTERS + id.number())),
            Self::String(label) => (STRING, Some(label.code())),
            Self::Picture(label) => (PICTURE, Some(label.code())),
            Self::LargePicture { call, .. } => (LARGE_PICTURE, Some(call.code())),
            Self::Unknown(code) | Self::Broken(code) => (code, None),
        }
    }

    pub(super) fn write(&self, writer: &mut Writer<'_>, link: Link) {
        let (code, argument) = self.head(link);
        writer.byte(code);
        writer.bytes(argument.as_slice());
        match self {
            Self::Glyph(glyph) if argument == Some(EXTENDED) => {
                writer.byte(glyph.code() & !EXTENDED_TWICE)
            }
            Self::Mode { mode, .. } => match mode.specifier() {
                Some(specifier) => writer.bytes(&[SPECIAL_MODE, specifier]),
                None => writer.byte(mode.code()),
            },
            Self::Rgb(rgb) | Self::ShadowRgb(rgb) => writer.hex(rgb.to_u32(), Rgb::DIGITS.into()),
            Self::Attribute { on, .. } => writer.flag(*on, b'1', b'0'),
            Self::LargePicture { name, tenths, .. } => {
                writer.bytes(name.padded());
                writer.hex_u16(*tenths);
            }
            _ => {}
        }
    }
}
