//! The common value formats (7), with their conditions and the profile's limits.

use cue_text::{CueNumber, FieldError, Level, LevelForm, Strictness, Time, parse_integer};

use super::machine::{Line, Machine};
use super::queue::Fault;
use crate::ConditionKind as Kind;
use crate::{Features, Field};

/// 7.2.
pub(super) fn integer(field: &Field<'_>) -> Result<u16, Fault> {
    integer_in(field.to_token().as_bytes(), field)
}

/// An integer that is `digits`, some of `field`.
pub(super) fn integer_in(digits: &[u8], field: &Field<'_>) -> Result<u16, Fault> {
    parse_integer(digits).map_err(|error| match error {
        FieldError::OutOfRange => Kind::IntegerOutOfRange.at(field),
        _ => Kind::InvalidInteger.at(field),
    })
}

/// An integer from 1 to `max`.
pub(super) fn counted(field: &Field<'_>, max: u16, out_of_range: Kind) -> Result<u16, Fault> {
    let value = integer(field)?;
    if (1..=max).contains(&value) { Ok(value) } else { Err(out_of_range.at(field)) }
}

impl Machine<'_> {
    /// Reads a value by the letter or, failing that and if lenient, as a departure.
    fn either_way<T>(
        &mut self,
        field: &Field<'_>,
        parse: impl Fn(&[u8], Strictness) -> Result<T, FieldError>,
        departure: Kind,
    ) -> Result<T, FieldError> {
        let token = field.to_token();
        let strict = parse(token.as_bytes(), Strictness::Strict);
        if strict.is_ok() || !self.is_lenient() || token.is_cut() {
            return strict;
        }
        let value = parse(token.as_bytes(), Strictness::Lenient)?;
        self.report(departure.at(field));
        Ok(value)
    }

    /// 7.4.
    pub(super) fn number(&mut self, field: &Field<'_>, max_whole: u16) -> Result<CueNumber, Fault> {
        match self.either_way(field, CueNumber::parse, Kind::NonStandardNumber) {
            Ok(number) if number.whole() > max_whole => Err(Kind::NumberTooLarge.at(field)),
            Ok(number) if number.decimals() <= self.options.profile.decimals => Ok(number),
            Err(FieldError::OutOfRange) => Err(Kind::NumberTooLarge.at(field)),
            _ => Err(Kind::InvalidNumber.at(field)),
        }
    }

    /// 7.5.
    pub(super) fn level(&mut self, field: &Field<'_>) -> Result<Level, Fault> {
        if !self.has(Features::HEX_LEVELS) && matches!(field.as_bytes(), [b'H' | b'h', ..]) {
            return Err(Kind::HexNotSupported.at(field));
        }
        let level = match self.either_way(field, Level::parse, Kind::NonStandardLevel) {
            Ok(level) => level,
            Err(FieldError::InvalidHex) => return Err(Kind::InvalidHex.at(field)),
            Err(_) => return Err(Kind::InvalidLevel.at(field)),
        };
        let profile = &self.options.profile;
        Ok(match level.form() {
            LevelForm::Percent => {
                Level::percent(level.value().min(profile.max_percent)).unwrap_or(level)
            }
            LevelForm::Hex16 if profile.has(Features::WIDE_LEVELS) => {
                Level::hex16(level.value().min(profile.max_hex))
            }
            LevelForm::Hex8 | LevelForm::Hex16 => {
                Level::hex8(level.dmx().min((profile.max_hex >> 8) as u8))
            }
        })
    }

    /// 7.7.
    pub(super) fn time(&mut self, field: &Field<'_>) -> Result<Time, Fault> {
        match self.either_way(field, Time::parse, Kind::NonStandardTime) {
            Ok(time) => Ok(time.min(self.options.profile.max_time)),
            Err(_) => Err(Kind::InvalidTime.at(field)),
        }
    }

    /// The next field, which is a number that can have decimals. A decimal comma splits it in two,
    /// which the standard cannot tell from two fields; one is suspected unless a comma also comes
    /// before the field.
    pub(super) fn decimal_field<'a>(&mut self, line: &mut Line<'a>) -> Field<'a> {
        let field = line.fields.next_or_empty();
        if let [b',', b'0'..=b'9', ..] = line.fields.rest() {
            let before = line.record.as_bytes().get(..field.offset()).unwrap_or_default();
            if before.last() != Some(&b',') {
                self.remark(Kind::DecimalComma.at(&field));
            }
        }
        field
    }

    /// Remarks on a field after the last that the keyword takes.
    pub(super) fn expect_end(&mut self, line: &mut Line<'_>) {
        if let Some(extra) = line.fields.next() {
            self.remark(Kind::ExtraField.at(&extra));
        }
    }
}
