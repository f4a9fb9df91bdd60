//! The characters and control codes of Appendix I, read and written one at a time.

use super::codes::SPECIAL;
use super::{Attribute, Color, DateFormat, Font, Glyph, Mode, PictureCall, Position, Speed};
use crate::ascii::{CR, DEL, LF, NUL};
use crate::link::Link;
use crate::picture::Rgb;
use crate::reader::Reader;
use crate::special::CounterId;
use crate::table::Layout;
use crate::writer::Writer;
use crate::{Departures, Label, PictureName};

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
// A tag of its own keeps matches short in firmware.
#[repr(u8)]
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

#[cfg_attr(target_os = "none", inline(never))]
fn switch(reader: &mut Reader<'_>) -> bool {
    reader.flag(b'1', b'0')
}

fn mode(reader: &mut Reader<'_>) -> Mode {
    let special = if reader.skip(SPECIAL_MODE) { SPECIAL } else { 0 };
    Mode::checked(Label::read(reader).code() | special, reader)
}

fn color(reader: &mut Reader<'_>) -> Token {
    match reader.byte() {
        layer @ (RGB | SHADOW_RGB) => {
            let rgb = Rgb::from_u32(reader.hex(Rgb::DIGITS.into()));
            if layer == RGB { Token::Rgb(rgb) } else { Token::ShadowRgb(rgb) }
        }
        code => Token::Color(Color::checked(code, reader)),
    }
}

fn extended(reader: &mut Reader<'_>) -> Token {
    match reader.byte() {
        EXTENDED => {
            let code = reader.byte();
            reader.require(matches!(code, b' '..=DEL));
            Token::Glyph(Glyph::extended(code | EXTENDED_TWICE))
        }
        CELSIUS => Token::Celsius,
        FAHRENHEIT => Token::Fahrenheit,
        code @ b' '..=BEFORE_COUNTERS => Token::Glyph(Glyph::extended(code + EXTENDED_ONCE)),
        code => Token::Counter(CounterId::checked(code.wrapping_sub(BEFORE_COUNTERS), reader)),
    }
}

/// Reads the arguments of the control code `code`.
#[cfg_attr(target_os = "none", inline(never))]
fn arguments(code: u8, reader: &mut Reader<'_>) -> Token {
    match code {
        DOUBLE_HIGH => Token::DoubleHigh(switch(reader)),
        DESCENDERS => Token::Descenders(switch(reader)),
        FLASH => Token::Flash(switch(reader)),
        FIXED_WIDTH => Token::FixedWidth(switch(reader)),
        EXTENDED => extended(reader),
        DATE => Token::Date(DateFormat::read(reader)),
        STRING => Token::String(Label::read(reader)),
        PICTURE => Token::Picture(Label::read(reader)),
        FONT => Token::Font(Font::read(reader)),
        MODE => Token::Mode { position: Position::read(reader), mode: mode(reader) },
        COLOR => color(reader),
        ATTRIBUTE => Token::Attribute { attribute: Attribute::read(reader), on: switch(reader) },
        LARGE_PICTURE => Token::LargePicture {
            call: PictureCall::read(reader),
            name: PictureName::read(reader),
            tenths: reader.hex_u16(),
        },
        NEW_PAGE => Token::NewPage,
        CR => Token::NewLine,
        WIDE_OFF | WIDE_ON => Token::Wide(code == WIDE_ON),
        TIME => Token::Time,
        _ => Speed::new(code).map_or(Token::Unknown(code), Token::Speed),
    }
}

impl Token {
    /// Takes the arguments of the control code `code` off `rest`, and adds how their digits depart.
    pub(super) fn control(code: u8, rest: &mut &[u8], departures: &mut Departures) -> Self {
        let mut reader = Reader::new(rest);
        let token = arguments(code, &mut reader);
        if reader.has_failed() {
            return Self::Broken(code);
        }
        *rest = reader.rest();
        *departures |= reader.departures;
        token
    }

    /// Whether the token's bytes are whole, so that nothing after them can change their meaning.
    pub(super) const fn is_whole(&self) -> bool {
        match self {
            Self::Unknown(code) => matches!(*code, NUL | LF | 0x0E | 0x0F),
            _ => !matches!(self, Self::Broken(_)),
        }
    }

    /// The control code that the token starts with, where its kind settles that.
    #[cfg_attr(target_os = "none", inline(never))]
    const fn control_code(&self) -> u8 {
        match self {
            Self::Mode { .. } => MODE,
            Self::Color(_) | Self::Rgb(_) | Self::ShadowRgb(_) => COLOR,
            Self::Font(_) => FONT,
            Self::Flash(_) => FLASH,
            Self::DoubleHigh(_) => DOUBLE_HIGH,
            Self::Descenders(_) => DESCENDERS,
            Self::FixedWidth(_) => FIXED_WIDTH,
            Self::Attribute { .. } => ATTRIBUTE,
            Self::NewLine => CR,
            Self::NewPage => NEW_PAGE,
            Self::Time => TIME,
            Self::Date(_) => DATE,
            Self::String(_) => STRING,
            Self::Picture(_) => PICTURE,
            Self::LargePicture { .. } => LARGE_PICTURE,
            _ => EXTENDED,
        }
    }

    pub(super) fn write(&self, writer: &mut Writer<'_>, link: Link) {
        match *self {
            Self::Glyph(glyph) if glyph.code().is_ascii() || link == Link::EightBit => {
                writer.byte(glyph.code())
            }
            Self::Speed(speed) => writer.byte(speed.code()),
            Self::Wide(on) => writer.flag(on, WIDE_ON, WIDE_OFF),
            Self::Unknown(code) | Self::Broken(code) => writer.byte(code),
            _ => {
                writer.byte(self.control_code());
                self.write_arguments(writer);
            }
        }
    }

    fn write_arguments(&self, writer: &mut Writer<'_>) {
        match self {
            Self::Glyph(glyph) if glyph.code() <= LAST_EXTENDED_ONCE => {
                writer.byte(glyph.code() - EXTENDED_ONCE)
            }
            Self::Glyph(glyph) => {
                writer.byte(EXTENDED);
                writer.byte(glyph.code() & !EXTENDED_TWICE);
            }
            Self::Mode { position, mode } => {
                writer.byte(position.code());
                if mode.specifier().is_some() {
                    writer.byte(SPECIAL_MODE);
                }
                writer.byte(mode.code() & !SPECIAL);
            }
            Self::Color(color) => writer.byte(color.code()),
            Self::Rgb(rgb) | Self::ShadowRgb(rgb) => {
                writer.flag(matches!(self, Self::Rgb(_)), RGB, SHADOW_RGB);
                writer.hex(rgb.to_u32(), Rgb::DIGITS.into());
            }
            Self::Font(font) => writer.byte(font.code()),
            Self::Flash(on)
            | Self::DoubleHigh(on)
            | Self::Descenders(on)
            | Self::FixedWidth(on) => writer.flag(*on, b'1', b'0'),
            Self::Attribute { attribute, on } => {
                writer.byte(attribute.code());
                writer.flag(*on, b'1', b'0');
            }
            Self::Date(format) => writer.byte(format.code()),
            Self::Celsius => writer.byte(CELSIUS),
            Self::Fahrenheit => writer.byte(FAHRENHEIT),
            Self::Counter(id) => writer.byte(BEFORE_COUNTERS + id.number()),
            Self::String(label) | Self::Picture(label) => label.write(writer),
            Self::LargePicture { call, name, tenths } => {
                writer.byte(call.code());
                writer.bytes(name.padded());
                writer.hex_u16(*tenths);
            }
            _ => {}
        }
    }
}
