//! Conditions as a console shows them (11).

use core::fmt;

use cue_text::ReportingLevel;

use crate::{Condition, ConditionKind};

/// The language of a message.
///
/// ```
/// use jascii::{Condition, ConditionKind, Language, ReportingLevel};
///
/// let condition = Condition::new(ConditionKind::InvalidNumber, 88, b"8.A");
/// let shown = Language::Japanese.display(&condition, ReportingLevel::Messages);
/// assert_eq!(shown.to_string(), "(0088) 0041-W 無効なキュー番号 /8.A/");
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// English.
    #[default]
    English,
    /// Japanese.
    Japanese,
}

impl Language {
    /// The fixed text of `kind`, with its placeholder.
    pub const fn message(self, kind: ConditionKind) -> &'static str {
        match self {
            Self::English => kind.message(),
            Self::Japanese => kind.japanese_message(),
        }
    }

    /// The message with the field filled in.
    pub fn text(self, condition: &Condition) -> impl fmt::Display + '_ {
        condition.text_from(self.message(condition.kind))
    }

    /// The report at `level`: the number alone, or with the record, the type and the message.
    pub fn display(self, condition: &Condition, level: ReportingLevel) -> impl fmt::Display + '_ {
        condition.display_from(self.message(condition.kind), level)
    }
}
