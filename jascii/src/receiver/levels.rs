//! CHAN records, field by field (9.1).

use cue_text::internal::{FAST_PATHS, parse_hex};
use cue_text::{ChannelLevel, Level, LevelForm};

use super::basic::{TOO_LARGE, integer};
use super::machine::Machine;
use super::queue::Meaning;
use crate::line::Line;
use crate::{ConditionKind as Kind, Features};

impl Machine<'_> {
    /// Reads entries until the batch is full or one has a fault, which costs only that entry.
    pub(super) fn levels(&mut self, line: &mut Line<'_>) {
        self.batch.clear();
        if FAST_PATHS {
            let symbols = &mut line.fields.symbols;
            symbols.position += self.batch.scan(symbols.rest(), &self.stream.limits);
        }
        let mut result = Ok(());
        while result.is_ok() && !self.batch.is_full() && !line.next().is_empty() {
            result = self.entry(line);
        }
        if let Err(kind) = result {
            self.report_at(kind, &line.field);
        }
        if result.is_err() || self.batch.is_full() {
            self.stream.unread_levels = line.fields.offset() as u32;
        }
        if !self.batch.is_empty() {
            self.queue.set(Meaning::Levels);
        }
    }

    /// `line` is at the channel. It takes the level too, even after a fault.
    #[inline(never)]
    fn entry(&mut self, line: &mut Line<'_>) -> Result<(), Kind> {
        let channel = integer(line.field.as_bytes());
        let channel_field = line.field;
        let channel = match channel {
            _ if !next_level(line) => Err(Kind::InvalidInteger),
            // 9.1 gives channel 0 this number, where the examples of section 11 have 0201.
            Ok(0) => Err(Kind::InvalidInteger),
            Ok(TOO_LARGE) => Err(Kind::IntegerOutOfRange),
            Ok(number) if number > self.stream.limits.channels.into() => {
                Err(Kind::ChannelOutOfRange)
            }
            other => other,
        };
        let channel = channel.inspect_err(|_| line.field = channel_field)? as u16;
        let (form, value) = match line.field.as_bytes() {
            [b'H' | b'h', ..] if !self.has(Features::HEX_LEVELS) => {
                return Err(Kind::HexNotSupported);
            }
            [b'H' | b'h', digits @ ..] => {
                (LevelForm::Hex8, parse_hex(digits, 2).ok_or(Kind::InvalidHex)?.into())
            }
            field => (LevelForm::Percent, integer(field)?),
        };
        let is_above_full = form == LevelForm::Percent && value > 100;
        let level = Level::saturating(form, if is_above_full { 100 } else { value as u16 });
        self.batch.push(ChannelLevel { channel, level });
        if is_above_full { Err(Kind::InvalidLevel) } else { Ok(()) }
    }
}

/// After a channel: moves on to its level, and returns whether it has one. A field with a blank before
/// it and an `@` after it is the next channel instead, so that a missing level does not shift the rest
/// of the record.
fn next_level(line: &mut Line<'_>) -> bool {
    let after_channel = line.fields.offset();
    let has_at_sign = line.fields.symbols.take(b'@');
    let after_at_sign = line.fields.offset();
    let exists = line.fields.seek();
    let follows_at_sign = has_at_sign & (line.fields.offset() == after_at_sign);
    line.next();
    let is_level = exists & (follows_at_sign | (line.fields.symbols.peek().ascii() != Some(b'@')));
    if !is_level {
        line.fields.symbols.position = after_channel;
    }
    is_level
}
