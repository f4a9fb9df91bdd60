//! Manufacturer keywords (7.7, 8.2, 9.8).
//!
//! Section 3.6 swaps `$` and `$$`. The three sections that define them agree, and are followed.

use super::machine::{Machine, Open};
use super::queue::Meaning;
use crate::line::Line;
use crate::{ConditionKind as Kind, Features, KeywordType};

impl Machine<'_> {
    /// A primary keyword. Known or not, it ends the cue.
    pub(super) fn dollar(&mut self, line: &Line<'_>) -> Result<(), Kind> {
        let known = self.knows(line, KeywordType::Primary);
        self.close(if known { Open::Known } else { Open::Unknown });
        self.give(KeywordType::Primary, known)
    }

    /// A basic or a secondary keyword.
    pub(super) fn double_dollar(&mut self, line: &Line<'_>) -> Result<(), Kind> {
        if self.knows(line, KeywordType::Basic) {
            return self.give(KeywordType::Basic, true);
        }
        let known = self.knows(line, KeywordType::Secondary);
        match self.stream.open {
            Open::Nothing if known && self.has(Features::MANUFACTURER_DATA) => {
                Err(Kind::WrongSecondary)
            }
            Open::Nothing => self.give(KeywordType::Basic, false),
            Open::Skipped => Ok(()),
            Open::Unknown => self.under_dollar(),
            Open::Cue | Open::Known => self.give(KeywordType::Secondary, known),
        }
    }

    /// A `$` item of SET or CLEAR.
    pub(super) fn manufacturer_item(&mut self, line: &Line<'_>) -> Result<(), Kind> {
        self.give(KeywordType::Basic, self.knows(line, KeywordType::Basic))
    }

    /// A record in a manufacturer's collection, whose head has drawn any condition.
    pub(super) fn under_dollar(&mut self) -> Result<(), Kind> {
        self.give(KeywordType::Secondary, self.stream.open == Open::Known).or(Ok(()))
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn give(&mut self, kind: KeywordType, known: bool) -> Result<(), Kind> {
        if !self.has(Features::MANUFACTURER_DATA) {
            return Ok(());
        }
        self.queue.set(Meaning::Manufacturer { kind, known });
        if known { Ok(()) } else { Err(Kind::ImproperManufacturerKeyword) }
    }

    #[inline(never)]
    fn knows(&self, line: &Line<'_>, kind: KeywordType) -> bool {
        let (name, identity) = (line.name(), &self.stream.identity);
        self.options
            .keywords
            .iter()
            .any(|entry| entry.kind == kind && entry.name.matches(identity, &name))
    }
}
