//! Levels, in the form that they were written in.

use core::fmt;
use core::str::FromStr;

use crate::field::parse_hex;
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

impl LevelForm {
    /// The largest number that can be written in this form.
    #[inline]
    pub const fn max_value(self) -> u16 {
        match self {
            Self::Percent => Level::MAX_PERCENT,
            Self::Hex8 => 0xFF,
            Self::Hex16 => 0xFFFF,
        }
    }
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

    /// The level that is written as `value` in `form`. A value above the form's largest becomes that.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub const fn saturating(form: LevelForm, value: u16) -> Self {
        let value = if value < form.max_value() { value } else { form.max_value() };
        let dmx = match form {
            LevelForm::Percent if value >= 100 => 255,
            LevelForm::Percent => (value * 255 + 50) / 100,
            LevelForm::Hex8 => value,
            LevelForm::Hex16 => value >> 8,
        };
        Self { value, form, dmx: dmx as u8 }
    }

    /// A percentage, if it is at most [`Level::MAX_PERCENT`].
    #[inline]
    pub const fn percent(percent: u16) -> Option<Self> {
        if percent > Self::MAX_PERCENT {
            return None;
        }
        Some(Self::saturating(LevelForm::Percent, percent))
    }

    /// An exact 8-bit level.
    #[inline]
    pub const fn hex8(value: u8) -> Self {
        Self::saturating(LevelForm::Hex8, value as u16)
    }

    /// An exact 16-bit level.
    #[inline]
    pub const fn hex16(value: u16) -> Self {
        Self::saturating(LevelForm::Hex16, value)
    }

    /// Reads a percentage, or `H` and one to four hexadecimal digits; three or four make a 16-bit
    /// level. Lenient reading also takes `FL` for 100.
    ///
    /// # Errors
    /// [`FieldError::InvalidHex`] for anything else that starts with `H`,
    /// [`FieldError::OutOfRange`] for a percentage above 999, otherwise [`FieldError::Invalid`].
    pub fn parse(field: &[u8], strictness: Strictness) -> Result<Self, FieldError> {
        let (form, value) = match field {
            [b'H' | b'h', digits @ ..] => {
                let form = if digits.len() > 2 { LevelForm::Hex16 } else { LevelForm::Hex8 };
                (form, parse_hex(digits, 4).ok_or(FieldError::InvalidHex)?)
            }
            [b'F' | b'f', b'L' | b'l'] if strictness == Strictness::Lenient => {
                (LevelForm::Percent, 100)
            }
            [b'-', ..] => return Err(FieldError::Invalid),
            _ => match parse_integer(field)? {
                percent @ ..=Self::MAX_PERCENT => (LevelForm::Percent, percent),
                _ => return Err(FieldError::OutOfRange),
            },
        };
        Ok(Self::saturating(form, value))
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
        Token::written(|out| out.level(self))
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
        Token::written(|out| out.channel_level(self))
    }
}

impl fmt::Display for ChannelLevel {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_token().fmt(f)
    }
}
