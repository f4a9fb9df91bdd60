//! The basic keywords (7).

use cue_text::{FieldError, Name, parse_integer};

use super::machine::{Machine, Open};
use crate::line::Line;
use crate::writer::is_valid_name;
use crate::{Action, Clear, ConditionKind as Kind, Features, Keyword};

/// What an integer reads as that is too large for the format. Each keyword has its own rule for that.
pub(super) const TOO_LARGE: u32 = 1 << 16;

#[inline(never)]
pub(super) fn integer(field: &[u8]) -> Result<u32, Kind> {
    match (parse_integer(field), field) {
        (Ok(value), _) => Ok(value.into()),
        (Err(FieldError::OutOfRange), [b'-', ..]) => Err(Kind::IntegerOutOfRange),
        (Err(FieldError::OutOfRange), _) => Ok(TOO_LARGE),
        (Err(_), _) => Err(Kind::InvalidInteger),
    }
}

impl Line<'_> {
    /// Refuses a field after the last that the keyword takes.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn expect_end(&mut self) -> Result<(), Kind> {
        if self.next().is_empty() { Ok(()) } else { Err(Kind::ExtraField) }
    }
}

impl Machine<'_> {
    /// 7.4. No minor version is older than this one's, so only 1:0 passes.
    pub(super) fn ident(&mut self, line: &mut Line<'_>) -> Result<(), Kind> {
        let field = line.next();
        let index = field.iter().position(|&byte| byte == b':' || byte == b'.');
        let Some((major, [separator, minor @ ..])) =
            index.and_then(|at| field.split_at_checked(at))
        else {
            return Err(Kind::IdentMismatch);
        };
        let has_point = *separator == b'.';
        if parse_integer(major) != Ok(1)
            || parse_integer(minor) != Ok(0)
            || (has_point && !self.is_lenient())
        {
            return Err(Kind::IdentMismatch);
        }
        if has_point {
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
        const ITEMS: [(Name, Clear); 2] =
            [(Name::new(b"ALL"), Clear::All), (Name::new(b"CUES"), Clear::Cues)];
        if let [b'$', ..] = line.next() {
            return self.manufacturer_item(line);
        }
        let clear = *line.name().look_up(&ITEMS).ok_or(Kind::UnknownClearItem)?;
        // In USITT ASCII a further field limits what is erased, so one here is a reason to do nothing.
        if line.expect_end().is_err() {
            return Err(Kind::UnknownClearItem);
        }
        if clear == Clear::All || self.stream.open == Open::Cue {
            self.close(Open::Nothing);
        }
        self.act(Action::Clear(clear));
        Ok(())
    }

    /// 7.6. The example in section 10 has CHANNEL.
    pub(super) fn set(&mut self, line: &mut Line<'_>) -> Result<(), Kind> {
        if let [b'$', ..] = line.next() {
            return self.manufacturer_item(line);
        }
        if ![const { Name::new(b"CHANNELS") }, const { Name::new(b"CHANNEL") }]
            .contains(&line.name())
        {
            return Err(Kind::UndefinedKeyword);
        }
        let (value, most) = (integer(line.next())?, self.options.profile.channels);
        let is_in_range = (1..=most.into()).contains(&value);
        let count = if is_in_range { value as u16 } else { most };
        self.stream.limits.channels = count;
        self.act(Action::SetChannels(count));
        if is_in_range { line.expect_end() } else { Err(Kind::SetValueOutOfRange) }
    }
}
