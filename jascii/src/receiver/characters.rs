//! Records that are not printable ASCII throughout (5).

use cue_text::Charset;
use cue_text::internal::RawRecord;

use super::machine::Machine;
use crate::charset::Evidence;
use crate::shift_jis::is_well_formed;
use crate::symbol::{Alphabet, COMMENT, Symbol};
use crate::{ConditionKind as Kind, Keyword, Record};

impl Machine<'_> {
    /// Settles the record's character set, and reports what it should not hold.
    pub(super) fn check_characters(&mut self, raw: &RawRecord<'_>) {
        let (evidence, before) = (Evidence::of(raw.bytes), self.stream.established);
        let charset = evidence.decide(&mut self.stream.established);
        let alphabet = Alphabet::new(charset, self.options.strictness);
        self.stream.alphabet = alphabet;

        let record = Record::from_raw(raw, alphabet);
        let label = if record.keyword() == Some(Keyword::Text) { record.text() } else { "".into() };
        let label = label.as_bytes();
        let syntax_len = if label.is_empty() { raw.bytes.len() } else { record.fields().offset() };
        self.check_syntax(raw.bytes, syntax_len);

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
        let mut rest = record;
        while record.len() - rest.len() <= last_offset
            && let Some((symbol, after)) = self.stream.alphabet.split(rest)
        {
            match symbol {
                Symbol::Plain(_) => {}
                Symbol::FullWidth(_) => self.report(Kind::FullWidth),
                Symbol::Control => self.report(Kind::NonPrintingIgnored),
                Symbol::Foreign => self.report(Kind::HighBitIgnored),
            }
            if symbol.ascii() == Some(COMMENT) {
                return;
            }
            rest = after;
        }
    }
}
