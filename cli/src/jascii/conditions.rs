//! The conditions of a show's files, in the language that was asked for.

use cue_text::{Condition, ConditionCode, Report, Severity};
use jascii::{ConditionKind, Language};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Translated(ConditionKind, Language);

impl ConditionCode for Translated {
    const RECORD_DIGITS: usize = ConditionKind::RECORD_DIGITS;
    const SHORT_CODE_DIGITS: usize = ConditionKind::SHORT_CODE_DIGITS;

    fn code(self) -> u16 {
        self.0.code()
    }

    fn severity(self) -> Severity {
        self.0.severity()
    }

    fn message(self) -> &'static str {
        self.1.message(self.0)
    }
}

pub(super) struct Conditions {
    language: Language,
    report: Report<Translated>,
}

impl Conditions {
    pub(super) fn new(language: Language) -> Self {
        Self { language, report: Report::default() }
    }

    /// Adds those of one file.
    pub(super) fn add(&mut self, of_file: &jascii::Report) {
        for condition in of_file.conditions() {
            let kind = Translated(condition.kind, self.language);
            let mut translated = Condition::new(kind, condition.record, &[]);
            translated.field = condition.field;
            self.report.push(translated);
        }
        // The list is full by now, so these are only counted.
        let unlisted = Translated(ConditionKind::UnidentifiedWarning, self.language);
        (0..of_file.unlisted()).for_each(|_| self.report.push(Condition::new(unlisted, 0, &[])));
    }

    pub(super) fn report(&self) -> &Report<Translated> {
        &self.report
    }
}
