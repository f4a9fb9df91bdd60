//! The common value formats (7), with their conditions and the profile's limits. Each reads the field
//! in hand.

use cue_text::{CueNumber, FieldError, Level, LevelForm, Strictness, Time, parse_integer};

use super::machine::Machine;
use crate::line::Line;
use crate::{ConditionKind as Kind, Features};

impl Machine<'_> {
    /// 7.2.
    #[inline(never)]
    pub(super) fn integer(&mut self, line: &Line<'_>) -> Option<u16> {
        self.integer_in(line, line.token.as_bytes())
    }

    /// An integer that is `digits`, some of the field.
    #[inline(never)]
    pub(super) fn integer_in(&mut self, line: &Line<'_>, digits: &[u8]) -> Option<u16> {
        match parse_integer(digits) {
            Ok(value) => Some(value),
            Err(FieldError::OutOfRange) => self.fail(line, Kind::IntegerOutOfRange),
            Err(_) => self.fail(line, Kind::InvalidInteger),
        }
    }

    /// An integer from 1 to `max`.
    #[inline(never)]
    pub(super) fn counted(&mut self, line: &Line<'_>, max: u16, otherwise: Kind) -> Option<u16> {
        let value = self.integer(line)?;
        if value != 0 && value <= max { Some(value) } else { self.fail(line, otherwise) }
    }

    /// Reads a value by the letter or, failing that and if lenient, as a departure.
    fn either_way<T>(
        &mut self,
        line: &Line<'_>,
        parse: impl Fn(&[u8], Strictness) -> Result<T, FieldError>,
        departure: Kind,
    ) -> Result<T, FieldError> {
        let text = line.token.as_bytes();
        let strict = parse(text, Strictness::Strict);
        if strict.is_ok() || !self.is_lenient() || line.token.is_cut() {
            return strict;
        }
        parse(text, Strictness::Lenient).inspect(|_| self.report_at(line, departure))
    }

    /// 7.4.
    #[inline(never)]
    pub(super) fn number(&mut self, line: &Line<'_>, max_whole: u16) -> Option<CueNumber> {
        let fault = match self.either_way(line, CueNumber::parse, Kind::NonStandardNumber) {
            Ok(number) if number.whole() > max_whole => Kind::NumberTooLarge,
            Ok(number) if number.decimals() <= self.options.profile.decimals => {
                return Some(number);
            }
            Err(FieldError::OutOfRange) => Kind::NumberTooLarge,
            _ => Kind::InvalidNumber,
        };
        self.fail(line, fault)
    }

    /// 7.5.
    #[inline(never)]
    pub(super) fn level(&mut self, line: &Line<'_>) -> Option<Level> {
        if !self.has(Features::HEX_LEVELS) && matches!(line.field, [b'H' | b'h', ..]) {
            return self.fail(line, Kind::HexNotSupported);
        }
        let level = match self.either_way(line, Level::parse, Kind::NonStandardLevel) {
            Ok(level) => level,
            Err(FieldError::InvalidHex) => return self.fail(line, Kind::InvalidHex),
            Err(_) => return self.fail(line, Kind::InvalidLevel),
        };
        let profile = &self.options.profile;
        let (form, value, max) = match level.form() {
            form @ LevelForm::Percent => (form, level.value(), profile.max_percent),
            form @ LevelForm::Hex16 if profile.has(Features::WIDE_LEVELS) => {
                (form, level.value(), profile.max_hex)
            }
            _ => (LevelForm::Hex8, level.dmx().into(), profile.max_hex >> 8),
        };
        Some(Level::saturating(form, value.min(max)))
    }

    /// 7.7.
    #[inline(never)]
    pub(super) fn time(&mut self, line: &Line<'_>) -> Option<Time> {
        match self.either_way(line, Time::parse, Kind::NonStandardTime) {
            Ok(time) => Some(time.min(self.options.profile.max_time)),
            Err(_) => self.fail(line, Kind::InvalidTime),
        }
    }

    /// Moves on to a field that can have decimals, and returns whether there is one. A decimal comma
    /// splits it in two, which the standard cannot tell from two fields; one is suspected unless a
    /// comma also comes before the field.
    #[inline(never)]
    pub(super) fn next_decimal(&mut self, line: &mut Line<'_>) -> bool {
        let exists = line.next();
        if let [b',', b'0'..=b'9', ..] = line.fields.rest()
            && line.fields.record.get(line.start().wrapping_sub(1)) != Some(&b',')
        {
            self.remark_at(line, Kind::DecimalComma);
        }
        exists
    }

    /// Moves on to a time, and reads it.
    #[inline(never)]
    pub(super) fn next_time(&mut self, line: &mut Line<'_>) -> Option<Time> {
        self.next_decimal(line);
        self.time(line)
    }

    /// Remarks on a field after the last that the keyword takes.
    #[inline(never)]
    pub(super) fn expect_end(&mut self, line: &mut Line<'_>) -> Option<()> {
        if line.next() {
            self.remark_at(line, Kind::ExtraField);
        }
        Some(())
    }
}
