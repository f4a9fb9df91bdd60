//! CHAN records, field by field (9.1).

use cue_text::{ChannelLevel, Level, LevelForm, Strictness, Token};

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
            field @ [b'H' | b'h', ..] => (self.hex_level(field)?, Ok(())),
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

    fn hex_level(&self, field: &[u8]) -> Result<Level, Kind> {
        if !self.stream.limits.takes_hex {
            return Err(Kind::HexNotSupported);
        }
        let level = Level::parse(field, Strictness::Strict).ok();
        level.filter(|level| level.form() == LevelForm::Hex8).ok_or(Kind::InvalidHex)
    }
}
