//! Undoes the two printable forms, which one message may mix (3.1.3).

use crate::ascii::{DEL, THREE_BYTE_ESCAPE, TWO_BYTE_ESCAPE, TWO_BYTE_OFFSET, hex_value};
use crate::{Departure, Departures, Form};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Unescaper {
    Ready,
    AfterBracket,
    AfterUnderscore,
    AfterDigit(u8),
}

pub(crate) enum Unescaped {
    Pending,
    /// A byte, and the form in which it came.
    Byte(u8, Form),
    /// The escape is broken. The byte that broke it was not taken.
    Invalid,
}

impl Unescaper {
    /// Takes a byte of a printable message, and adds how it departs.
    pub(crate) fn feed(&mut self, byte: u8, departures: &mut Departures) -> Unescaped {
        let state = core::mem::replace(self, Self::Ready);
        let is_digit = matches!(state, Self::AfterUnderscore | Self::AfterDigit(_));
        departures.add_if(is_digit && matches!(byte, b'a'..=b'f'), Departure::LowerCaseHex);
        *self = match (state, byte, hex_value(byte)) {
            (Self::Ready, TWO_BYTE_ESCAPE, _) => Self::AfterBracket,
            (Self::Ready, THREE_BYTE_ESCAPE, _) => Self::AfterUnderscore,
            (Self::AfterUnderscore, _, Some(high)) => Self::AfterDigit(high),
            (Self::Ready, ..) => {
                departures.add_if(!matches!(byte, b' '..=DEL), Departure::UnescapedControl);
                return Unescaped::Byte(byte, Form::Binary);
            }
            (Self::AfterBracket, TWO_BYTE_OFFSET..=DEL, _) => {
                return Unescaped::Byte(byte - TWO_BYTE_OFFSET, Form::TwoByte);
            }
            (Self::AfterDigit(high), _, Some(low)) => {
                return Unescaped::Byte(high << 4 | low, Form::ThreeByte);
            }
            _ => return Unescaped::Invalid,
        };
        Unescaped::Pending
    }
}

/// The form and the length of the escaped SOH that `bytes` ends in, if it ends in one.
pub(crate) const fn escaped_soh(bytes: &[u8]) -> Option<(Form, u8)> {
    match bytes {
        [.., TWO_BYTE_ESCAPE, b'!'] => Some((Form::TwoByte, 2)),
        [.., THREE_BYTE_ESCAPE, b'0', b'1'] => Some((Form::ThreeByte, 3)),
        _ => None,
    }
}
