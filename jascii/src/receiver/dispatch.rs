//! What the receiver does with every record, whatever its keyword.

use cue_text::internal::{Encoding, FAST_PATHS, Framing};
use cue_text::{Charset, Name, STANDARD_RECORD_LEN, Terminator};

use super::machine::{Machine, Open, Phase};
use crate::charset::is_plain;
use crate::line::Line;
use crate::symbol::Alphabet;
use crate::{ConditionKind as Kind, Keyword};

impl Machine<'_> {
    /// Reads the record that the framer ended last.
    #[inline(never)]
    pub(super) fn read(&mut self, record: &[u8]) {
        self.stream.record = self.framer.framing().number;
        if let Err(error) = self.check_framing(record.len()) {
            return self.report(error);
        }
        if FAST_PATHS && self.read_plain_chan(record) {
            return;
        }
        self.stream.alphabet = Alphabet::new(Charset::Ascii, self.options.strictness);
        if !FAST_PATHS || !is_plain(record) {
            self.check_characters(record);
        }
        let mut line = Line::new(record, 0, self.stream.alphabet);
        if let Some(keyword) = line.keyword()
            && let Err(kind) = self.dispatch(keyword, &mut line)
        {
            self.report_at(kind, &line.field);
        }
    }

    /// The encoding of the file, and the record's length and terminator (3.7).
    fn check_framing(&mut self, len: usize) -> Result<(), Kind> {
        let lenient = self.is_lenient();
        let Framing { number, terminator, encoding, .. } = *self.framer.framing();
        if number == 1 && encoding != Encoding::Unmarked {
            (self.stream.established, self.stream.has_utf8) = (Some(Charset::Utf8), true);
            self.report(match encoding {
                Encoding::Utf8 => Kind::ByteOrderMark,
                _ if lenient => Kind::Utf16,
                _ => return Err(Kind::Utf16Refused),
            });
        }
        match terminator {
            Terminator::CrLf | Terminator::EndOfInput => {}
            Terminator::Overflow if !lenient && len == STANDARD_RECORD_LEN => {
                return Err(Kind::RecordTooLong);
            }
            Terminator::Overflow => return Err(Kind::RecordOverLimit),
            _ if !lenient => return Err(Kind::InvalidTerminator),
            _ if self.stream.has_bare_terminators => {}
            _ => {
                self.stream.has_bare_terminators = true;
                self.report(Kind::BareTerminator);
            }
        }
        if len > STANDARD_RECORD_LEN {
            self.report(Kind::LongRecord);
        }
        Ok(())
    }

    /// `line` is at the keyword.
    fn dispatch(&mut self, keyword: Keyword, line: &mut Line<'_>) -> Result<(), Kind> {
        let keyword = self.note_keyword(keyword, line);
        let terminator = self.framer.framing().terminator;
        if terminator == Terminator::EndOfInput && keyword != Keyword::EndData {
            if !self.is_lenient() {
                // It may be half a record.
                return Err(Kind::MissingEndData);
            }
            self.report(Kind::Unterminated);
        }
        match (keyword, self.stream.open) {
            (Keyword::Ident, _) => self.ident(line),
            (Keyword::Manufacturer | Keyword::Console, _) => self.identify(keyword, line),
            (Keyword::Clear, _) => self.clear(line),
            (Keyword::Set, _) => self.set(line),
            (Keyword::EndData, _) => {
                self.stream.phase = Phase::Ending;
                Ok(())
            }
            (Keyword::Cue, _) => self.cue(line),
            (Keyword::Dollar, _) => self.dollar(line),
            (Keyword::DoubleDollar, _) => self.double_dollar(line),
            (_, Open::Known | Open::Unknown) => self.under_dollar(),
            (Keyword::Undefined, _) => Err(Kind::UndefinedKeyword),
            (_, Open::Nothing) => Err(Kind::WrongSecondary),
            (_, Open::Skipped) => Ok(()),
            (_, Open::Cue) => self.secondary(keyword, line),
        }
    }

    /// Notes what the keyword tells about the file as a whole, and gives it as it is meant.
    fn note_keyword(&mut self, mut keyword: Keyword, line: &Line<'_>) -> Keyword {
        /// Copies of the standard print the keyword so in 7.4.
        const MISPRINT: Name = Name::new(b"JASCI");
        if keyword == Keyword::Undefined && line.name() == MISPRINT && self.is_lenient() {
            self.report_at(Kind::NonStandardIdent, &line.field);
            keyword = Keyword::Ident;
        }
        if !core::mem::replace(&mut self.stream.seen_keyword, true) && keyword != Keyword::Ident {
            self.report(Kind::IdentNotFirst);
        }
        self.stream.seen_standard_keyword |=
            !matches!(keyword, Keyword::Undefined | Keyword::Dollar | Keyword::DoubleDollar);
        keyword
    }
}
