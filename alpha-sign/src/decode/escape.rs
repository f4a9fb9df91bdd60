//! Undoes the two printable forms, which one message may mix (3.1.3).

use crate::ascii::{DEL, EOT, SOH, THREE_BYTE_ESCAPE, TWO_BYTE_ESCAPE, TWO_BYTE_OFFSET, hex_value};
use crate::{Departure, Departures, Error, ErrorKind, Form};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unescaper {
    Ready,
    AfterBracket,
    AfterUnderscore,
    AfterDigit(u8),
}

pub(super) enum Unescaped {
    Pending,
    /// A byte, and the form in which it came.
    Byte(u8, Form),
    /// The escape is broken. The byte that broke it was not taken.
    Invalid,
}

impl Unescaper {
    /// Takes a byte of a printable message, and adds how it departs.
    pub(super) fn feed(&mut self, byte: u8, departures: &mut Departures) -> Unescaped {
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
pub(super) const fn escaped_soh(bytes: &[u8]) -> Option<(Form, u8)> {
    match bytes {
        [.., TWO_BYTE_ESCAPE, b'!'] => Some((Form::TwoByte, 2)),
        [.., THREE_BYTE_ESCAPE, b'0', b'1'] => Some((Form::ThreeByte, 3)),
        _ => None,
    }
}

/// Unescapes the first message if it is printable. Gives the new length and the form of its SOH.
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn unescape(
    bytes: &mut [u8],
    departures: &mut Departures,
) -> Result<(usize, Form), Error> {
    let opening = (0..=bytes.len())
        .map_while(|end| bytes.get(..end).filter(|before| before.last() != Some(&SOH)))
        .find_map(|before| {
            escaped_soh(before).map(|(form, len)| (before.len().wrapping_sub(len.into()), form))
        });
    let Some((start, form)) = opening else { return Ok((bytes.len(), Form::Binary)) };

    let (mut unescaper, mut len, mut next, mut ended) = (Unescaper::Ready, start, start, false);
    while let Some(&byte) = bytes.get(next) {
        next += 1;
        let unescaped = if ended {
            Unescaped::Byte(byte, Form::Binary)
        } else {
            unescaper.feed(byte, departures)
        };
        let byte = match unescaped {
            Unescaped::Byte(byte, _) => byte,
            Unescaped::Pending => continue,
            Unescaped::Invalid => return Err(Error::new(ErrorKind::Escape, len as u64)),
        };
        ended |= byte == EOT;
        if let Some(slot) = bytes.get_mut(len) {
            *slot = byte;
        }
        len += 1;
    }
    Ok((len, form))
}
