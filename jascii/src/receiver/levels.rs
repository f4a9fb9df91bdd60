//! CHAN records, field by field (9.1).

use cue_text::{ChannelLevel, Level, Token};

use super::basic::integer;
use super::machine::{Line, Machine};
use super::queue::Due;
use crate::{ConditionKind as Kind, Fields};

impl Machine<'_> {
    /// Reads entries until the batch is full or one has a fault, which costs only that entry.
    pub(super) fn levels(&mut self, fields: Fields<'_>) {
        let mut line = Line { fields, field: Token::default() };
        self.stream.batch.clear();
        while !line.next().is_empty() {
            let result = self.entry(&mut line);
            if let Err(kind) = result {
                self.report_at(kind, &line.field);
            }
            if result.is_err() || self.stream.batch.is_full() {
                self.stream.unread_levels = Some(line.fields.offset() as u32);
                break;
            }
        }
        if !self.stream.batch.as_slice().is_empty() {
            self.act(Due::Levels);
        }
    }

    /// `line` is at the channel. It takes the level too, even after a fault.
    fn entry(&mut self, line: &mut Line<'_>) -> Result<(), Kind> {
        let level = line.fields.next_level().ok_or(Kind::InvalidInteger)?;
        let channel = match integer(line.field.as_bytes())? {
            // 9.1 gives channel 0 this number, where the examples of section 11 have 0201.
            0 => return Err(Kind::InvalidInteger),
            number => u16::try_from(number).map_err(|_| Kind::IntegerOutOfRange)?,
        };
        if channel > self.stream.limits.channels {
            return Err(Kind::ChannelOutOfRange);
        }
        line.field = level.to_token();
        let (level, result) = match line.field.as_bytes() {
            [b'H' | b'h', digits @ ..] => (self.hex_level(digits)?, Ok(())),
            field => match integer(field)? {
                percent @ 0..=100 => {
                    (Level::percent(percent as u16).unwrap_or(Level::FULL), Ok(()))
                }
                _ => (Level::FULL, Err(Kind::InvalidLevel)),
            },
        };
        self.stream.batch.push(ChannelLevel { channel, level });
        result
    }

    fn hex_level(&self, digits: &[u8]) -> Result<Level, Kind> {
        if !self.stream.limits.takes_hex {
            return Err(Kind::HexNotSupported);
        }
        // `Level::parse` knows more forms than 9.1 has, at a cost in flash.
        let (high, low) = match *digits {
            [low] => (b'0', low),
            [high, low] => (high, low),
            _ => return Err(Kind::InvalidHex),
        };
        let value = |digit| char::from(digit).to_digit(16).ok_or(Kind::InvalidHex);
        Ok(Level::hex8((value(high)? * 16 + value(low)?) as u8))
    }
}
