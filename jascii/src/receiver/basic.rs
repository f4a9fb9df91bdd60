//! The basic keywords (7).

use cue_text::{FieldError, Name, parse_integer};

use super::machine::{Line, Machine, Open};
use super::queue::Due;
use crate::writer::is_valid_name;
use crate::{Clear, ConditionKind as Kind, Features, Keyword};

/// An integer. One that is too large for the format reads as a value above every limit, since each
/// keyword has its own rule for a value that is too large.
pub(super) fn integer(field: &[u8]) -> Result<u32, Kind> {
    match (parse_integer(field), field) {
        (Ok(value), _) => Ok(value.into()),
        (Err(FieldError::OutOfRange), [b'-', ..]) => Err(Kind::IntegerOutOfRange),
        (Err(FieldError::OutOfRange), _) => Ok(u32::MAX),
        (Err(_), _) => Err(Kind::InvalidInteger),
    }
}

/// What comes before and after the first `separator`.
fn split_once(field: &[u8], separator: u8) -> Option<(&[u8], &[u8])> {
    let index = field.iter().position(|&byte| byte == separator)?;
    Some((field.get(..index)?, field.get(index + 1..)?))
}

impl Machine<'_> {
    /// 7.4. No minor version is older than this one's, so only 1:0 passes.
    pub(super) fn ident(&mut self, line: &mut Line<'_>) -> Result<(), Kind> {
        let field = line.next();
        let with_point = split_once(field, b'.').filter(|_| self.is_lenient());
        let (major, minor) = split_once(field, b':').or(with_point).unwrap_or_default();
        if (integer(major), integer(minor)) != (Ok(1), Ok(0)) {
            return Err(Kind::IdentMismatch);
        }
        if with_point.is_some() {
            return Err(Kind::NonStandardIdent);
        }
        line.expect_end()
    }

    /// 7.2 and 7.5.
    pub(super) fn identify(&mut self, keyword: Keyword, line: &mut Line<'_>) -> Result<(), Kind> {
        if !self.has(Features::MANUFACTURER_DATA) {
            return Ok(());
        }
        let is_valid = is_valid_name(line.next());
        let identity = &mut self.stream.identity;
        if keyword == Keyword::Manufacturer {
            (identity.manufacturer, identity.console) = (line.name(), Name::default());
        } else if identity.manufacturer.is_empty() {
            return Err(Kind::ConsoleBeforeManufacturer);
        } else {
            identity.console = line.name();
        }
        if is_valid { line.expect_end() } else { Err(Kind::NonStandardName) }
    }

    /// 7.1.
    pub(super) fn clear(&mut self, line: &mut Line<'_>) -> Result<(), Kind> {
        line.next();
        let clear = match line.name().as_bytes() {
            b"ALL" => Clear::All,
            b"CUES" => Clear::Cues,
            [b'$', ..] => return self.manufacturer_item(line),
            _ => return Err(Kind::UnknownClearItem),
        };
        // In USITT ASCII a further field limits what is erased, so one here is a reason to do nothing.
        if line.expect_end().is_err() {
            return Err(Kind::UnknownClearItem);
        }
        if clear == Clear::All || self.stream.open == Open::Cue {
            self.close(Open::Nothing);
        }
        self.act(Due::Clear(clear));
        Ok(())
    }

    /// 7.6. The example in section 10 has CHANNEL.
    pub(super) fn set(&mut self, line: &mut Line<'_>) -> Result<(), Kind> {
        line.next();
        match line.name().as_bytes() {
            b"CHANNELS" | b"CHANNEL" => {}
            [b'$', ..] => return self.manufacturer_item(line),
            _ => return Err(Kind::UndefinedKeyword),
        }
        let (value, most) = (integer(line.next())?, self.options.profile.channels);
        let is_in_range = (1..=most.into()).contains(&value);
        let count = if is_in_range { value as u16 } else { most };
        self.stream.limits.channels = count;
        self.act(Due::SetChannels(count));
        if is_in_range { line.expect_end() } else { Err(Kind::SetValueOutOfRange) }
    }
}
