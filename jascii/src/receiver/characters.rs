//! Records that are not printable ASCII throughout (5).

use cue_text::Charset;

use super::machine::Machine;
use crate::charset::Evidence;
use crate::line::Line;
use crate::shift_jis::is_well_formed;
use crate::symbol::{Alphabet, COMMENT, Symbol, Symbols};
use crate::{ConditionKind as Kind, Keyword};

impl Machine<'_> {
    /// Settles the record's character set, and reports what it should not hold.
    pub(super) fn check_characters(&mut self, record: &[u8]) {
        let (evidence, before) = (Evidence::of(record), self.stream.established);
        let charset = evidence.decide(&mut self.stream.established);
        let alphabet = Alphabet::new(charset, self.options.strictness);
        self.stream.alphabet = alphabet;

        let mut line = Line::new(record, 0, alphabet);
        let is_text = line.keyword() == Some(Keyword::Text);
        let keyword_end = line.fields.offset();
        let label = if is_text { line.fields.label().as_bytes() } else { &[] };
        self.check_syntax(record, if label.is_empty() { record.len() } else { keyword_end });

        if label.iter().any(|&byte| byte.is_ascii_control() && byte != b'\t') {
            self.report(Kind::NonPrintingIgnored);
        }
        if label.iter().all(u8::is_ascii) {
            return;
        }
        if alphabet.charset == Charset::Utf8 {
            if !core::mem::replace(&mut self.stream.has_utf8, true) {
                self.report(Kind::Utf8Text);
            }
        } else if charset == Charset::Utf8 && evidence.is_firm && before != Some(Charset::ShiftJis)
            || !is_well_formed(label)
        {
            self.report(Kind::NotShiftJis);
        } else if before == Some(Charset::Utf8) || !evidence.is_firm && before.is_none() {
            self.remark(Kind::ShiftJisAssumed);
        }
    }

    /// Checks the characters that start at or before `last_offset`, up to any comment.
    fn check_syntax(&mut self, record: &[u8], last_offset: usize) {
        let mut symbols = Symbols::new(record, 0, self.stream.alphabet);
        while symbols.position <= last_offset {
            let symbol = symbols.peek();
            match symbol {
                Symbol::End => return,
                Symbol::Plain(_) => {}
                Symbol::FullWidth(_) => self.report(Kind::FullWidth),
                Symbol::Control => self.report(Kind::NonPrintingIgnored),
                Symbol::Foreign => self.report(Kind::HighBitIgnored),
            }
            if symbol.ascii() == Some(COMMENT) {
                return;
            }
            symbols.pass();
        }
    }
}
