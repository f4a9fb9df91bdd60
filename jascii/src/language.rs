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

const PLACEHOLDERS: [&str; 2] = ["/field/", "/keyword/"];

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
        let message = self.message(condition.kind);
        fmt::from_fn(move |f| match PLACEHOLDERS.iter().find_map(|mark| message.split_once(mark)) {
            Some((before, after)) => write!(f, "{before}/{}/{after}", condition.field),
            None => f.write_str(message),
        })
    }

    /// The report at `level`: the number alone, or with the record, the type and the message.
    pub fn display(self, condition: &Condition, level: ReportingLevel) -> impl fmt::Display + '_ {
        let (record, code) = (condition.record, condition.code());
        fmt::from_fn(move |f| match level {
            ReportingLevel::Required | ReportingLevel::Numbers => write!(f, "{code:04}"),
            ReportingLevel::Messages => {
                let letter = condition.severity().letter();
                write!(f, "({record:04}) {code:04}-{letter} {}", self.text(condition))
            }
        })
    }
}
