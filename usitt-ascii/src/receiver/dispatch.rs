//! What the receiver does with every record, whatever its keyword (5).

use core::mem::replace;

use cue_text::internal::{Encoding, FAST_PATHS, Framing};
use cue_text::{STANDARD_RECORD_LEN, Terminator};

use super::machine::{Machine, Open, Phase};
use super::secondary::LabelState;
use crate::field::{COMMENT, QUOTE, before, holds, is_ignored};
use crate::label::is_cell_separator;
use crate::line::Line;
use crate::{ConditionKind as Kind, Keyword};

impl Machine<'_> {
    /// Reads the record that the framer ended last.
    #[inline(never)]
    pub(super) fn read(&mut self, record: &[u8]) {
        self.stream.record = self.framer.framing().number;
        (self.stream.nested, self.stream.decoded_text) = (false, false);
        if (FAST_PATHS && self.read_plain_chan(record))
            || self.check_framing(record.len()).is_none()
        {
            return;
        }
        let mut line = Line::new(record, self.options.strictness);
        if let Some(keyword) = line.keyword() {
            self.dispatch(keyword, &mut line);
        }
        let (mut has_high_bit, mut has_control) = (false, false);
        for &byte in record {
            has_high_bit |= !byte.is_ascii();
            has_control |= byte.is_ascii() && is_ignored(byte);
        }
        if has_high_bit && !self.stream.decoded_text {
            self.report(Kind::HighBitIgnored);
        }
        if has_control {
            self.report(Kind::NonPrintingIgnored);
        }
    }

    /// Reports on the record's encoding and length.
    fn check_framing(&mut self, len: usize) -> Option<()> {
        let Framing { number, terminator, encoding, .. } = *self.framer.framing();
        if number == 1 && encoding != Encoding::Unmarked {
            self.report(if encoding.is_utf16() { Kind::Utf16 } else { Kind::ByteOrderMark });
        }
        if terminator == Terminator::Overflow {
            let standard_limit = !self.is_lenient() && len == STANDARD_RECORD_LEN;
            return self.refuse(if standard_limit {
                Kind::RecordTooLong
            } else {
                Kind::RecordOverLimit
            });
        }
        if len > STANDARD_RECORD_LEN {
            self.report(Kind::LongRecord);
        }
        Some(())
    }

    fn dispatch(&mut self, keyword: Keyword, line: &mut Line<'_>) -> Option<()> {
        if self.framer.framing().terminator == Terminator::EndOfInput {
            let ends = keyword == Keyword::EndData;
            if !ends && !self.is_lenient() {
                // Without its terminator it is no record (5.2), and may be half of one.
                return Some(());
            }
            self.remark(if ends { Kind::EndDataUnterminated } else { Kind::Unterminated });
        }
        self.note_keyword(keyword, line.fields.record);
        let label = replace(&mut self.stream.label, LabelState::Closed);
        match keyword {
            Keyword::Clear => self.clear(line),
            Keyword::Console | Keyword::Manufacturer => self.identify(keyword, line),
            Keyword::Ident => self.ident(line),
            Keyword::Patch => self.patch(line),
            Keyword::Set => self.set(line),
            Keyword::EndData => {
                self.stream.phase = Phase::Ending;
                Some(())
            }
            Keyword::Cue => self.primary(Open::Cue, line),
            Keyword::Group => self.primary(Open::Group, line),
            Keyword::Sub => self.primary(Open::Sub, line),
            Keyword::Dollar => self.dollar(line),
            Keyword::DoubleDollar => self.double_dollar(line, label),
            Keyword::Undefined => self.fail(line, Kind::UndefinedKeyword),
            _ => self.secondary(keyword, line),
        }
    }

    /// Notes what the record tells about the stream as a whole.
    fn note_keyword(&mut self, keyword: Keyword, record: &[u8]) {
        if !replace(&mut self.stream.seen_keyword, true) && keyword != Keyword::Ident {
            self.remark(Kind::IdentNotFirst);
        }
        self.stream.seen_dollar_end = false;
        self.stream.seen_standard_keyword |=
            !matches!(keyword, Keyword::Undefined | Keyword::Dollar | Keyword::DoubleDollar);
        if !self.is_lenient() {
            return;
        }
        if matches!(keyword, Keyword::Cue | Keyword::Group | Keyword::Sub | Keyword::Dollar) {
            self.stream.padding = record.last().copied().filter(|&byte| is_cell_separator(byte));
        }
        let is_free_text =
            matches!(keyword, Keyword::Text | Keyword::Dollar | Keyword::DoubleDollar);
        if !is_free_text && holds(before(record, COMMENT), QUOTE) {
            self.report(Kind::SpreadsheetCell);
        }
    }
}
