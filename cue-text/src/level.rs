//! Levels, in the form that they were written in.

use core::fmt;
use core::str::FromStr;

use crate::{FieldError, Strictness, Token, parse_integer};

/// How a level is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum LevelForm {
    /// A whole percentage, 0 to 999.
    Percent = 0,
    /// `H` and two hexadecimal digits.
    Hex8 = 1,
    /// `H` and four hexadecimal digits.
    Hex16 = 2,
}

/// A level. `50` and `H80` have the same [`dmx`](Self::dmx) value but are not equal.
///
/// The layout is that of the C API's `stw_cue_level_t`, so lists of levels cross without a copy.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Level {
    value: u16,
    form: LevelForm,
    dmx: u8,
}

impl Level {
    /// 0%.
    pub const ZERO: Self = Self { value: 0, form: LevelForm::Percent, dmx: 0 };
    /// 100%.
    pub const FULL: Self = Self { value: 100, form: LevelForm::Percent, dmx: u8::MAX };
    /// The largest percentage that can be written.
    pub const MAX_PERCENT: u16 = 999;

    /// A percentage, if it is at most [`Level::MAX_PERCENT`].
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub const fn percent(percent: u16) -> Option<Self> {
        if percent > Self::MAX_PERCENT {
            return None;
        }
        let capped = if percent < 100 { percent } else { 100 };
        let dmx = ((capped as u32 * 255 + 50) / 100) as u8;
        Some(Self { value: percent, form: LevelForm::Percent, dmx })
    }

    /// An exact 8-bit level.
    #[inline]
    pub const fn hex8(value: u8) -> Self {
        Self { value: value as u16, form: LevelForm::Hex8, dmx: value }
    }

    /// An exact 16-bit level.
    #[inline]
    pub const fn hex16(value: u16) -> Self {
        Self { value, form: LevelForm::Hex16, dmx: (value >> 8) as u8 }
    }

    /// Reads a percentage, or `H` and one to four hexadecimal digits; three or four make a 16-bit
    /// level. Lenient reading also takes `FL` for 100.
    ///
    /// # Errors
    /// [`FieldError::InvalidHex`] for anything else that starts with `H`,
    /// [`FieldError::OutOfRange`] for a percentage above 999, otherwise [`FieldError::Invalid`].
    pub fn parse(field: &[u8], strictness: Strictness) -> Result<Self, FieldError> {
        match field {
            [b'H' | b'h', digits @ ..] => Self::parse_hex(digits).ok_or(FieldError::InvalidHex),
            [b'F' | b'f', b'L' | b'l'] if strictness == Strictness::Lenient => Ok(Self::FULL),
            [b'-', ..] => Err(FieldError::Invalid),
            _ => Self::percent(parse_integer(field)?).ok_or(FieldError::OutOfRange),
        }
    }

    fn parse_hex(digits: &[u8]) -> Option<Self> {
        let value = digits.iter().try_fold(0u16, |value, &digit| {
            Some(value << 4 | char::from(digit).to_digit(16)? as u16)
        })?;
        match digits.len() {
            1 | 2 => Some(Self::hex8(value as u8)),
            3 | 4 => Some(Self::hex16(value)),
            _ => None,
        }
    }

    /// How the level is written.
    #[inline]
    pub const fn form(self) -> LevelForm {
        self.form
    }

    /// The number that is written, on the scale of its [`form`](Self::form).
    #[inline]
    pub const fn value(self) -> u16 {
        self.value
    }

    /// The 8-bit value: `round(percent * 255 / 100)` up to 255, or the high byte of 16 bits.
    #[inline]
    pub const fn dmx(self) -> u8 {
        self.dmx
    }

    /// The percentage as written, or `round(dmx * 100 / 255)`.
    #[inline]
    pub const fn to_percent(self) -> u16 {
        match self.form {
            LevelForm::Percent => self.value,
            LevelForm::Hex8 | LevelForm::Hex16 => (self.dmx as u16 * 200 + 255) / 510,
        }
    }

    /// The level as text: `75`, `HBF` or `HBF00`.
    pub fn to_token(self) -> Token {
        let mut token = Token::default();
        let digits = match self.form {
            LevelForm::Percent => {
                token.push_decimal(self.value.into(), 1);
                return token;
            }
            LevelForm::Hex8 => 2,
            LevelForm::Hex16 => 4,
        };
        token.push(b'H');
        for position in (0..digits).rev() {
            let digit = (self.value >> (4 * position)) as u8 & 0xF;
            token.push(if digit < 10 { b'0' + digit } else { b'A' + digit - 10 });
        }
        token
    }
}

impl FromStr for Level {
    type Err = FieldError;

    fn from_str(text: &str) -> Result<Self, FieldError> {
        Self::parse(text.as_bytes(), Strictness::Lenient)
    }
}

impl fmt::Display for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_token().fmt(f)
    }
}

impl fmt::Debug for Level {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// One entry of a CHAN record. The layout is that of the C API's `stw_cue_channel_level_t`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct ChannelLevel {
    /// The channel, from 1.
    pub channel: u16,
    /// Its level.
    pub level: Level,
}

impl ChannelLevel {
    /// The entry as text: `12@75`.
    pub fn to_token(self) -> Token {
        let mut token = Token::default();
        token.push_decimal(self.channel.into(), 1);
        token.push(b'@');
        token.extend(self.level.to_token().as_bytes());
        token
    }
}

impl fmt::Display for ChannelLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_token().fmt(f)
    }
}
