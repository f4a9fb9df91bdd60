//! Conditions: the numbered reports that both standards define.

use core::fmt;

use crate::Token;

/// How serious a condition is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// Nothing was lost.
    Information = 0,
    /// Reading went on, but the result may not be what was meant.
    Warning = 1,
    /// Reading stopped.
    Error = 2,
}

impl Severity {
    /// `I`, `W` or `E`.
    pub const fn letter(self) -> char {
        match self {
            Self::Information => 'I',
            Self::Warning => 'W',
            Self::Error => 'E',
        }
    }
}

/// How much a console tells its operator.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ReportingLevel {
    /// Level 1: the required conditions, as numbers.
    Required = 1,
    /// Level 2: all conditions, as four digits.
    Numbers = 2,
    /// Level 3: all conditions, with record number and text.
    #[default]
    Messages = 3,
}

impl ReportingLevel {
    /// Whether the condition numbered `code` is reported at this level.
    #[inline]
    pub const fn reports(self, code: u16) -> bool {
        const FIRST_OPTIONAL: u16 = 100;
        code < FIRST_OPTIONAL || !matches!(self, Self::Required)
    }
}

/// A format's list of conditions.
pub trait ConditionCode: Copy + Eq {
    /// How many digits a report pads the record number to.
    const RECORD_DIGITS: usize;
    /// How many digits a level 1 report pads its number to.
    const SHORT_CODE_DIGITS: usize;

    /// The number, 0 to 9999. Several kinds can share one.
    fn code(self) -> u16;
    /// How serious it is.
    fn severity(self) -> Severity;
    /// Fixed English text. `/field/` or `/keyword/` in it stands for [`Condition::field`].
    fn message(self) -> &'static str;
}

/// Something to tell the operator, and where it is.
///
/// It displays as a level 3 report: `(00088) 0041-W Invalid cue or group number /8.A/`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Condition<K> {
    /// What happened.
    pub kind: K,
    /// The number of the record, from 1.
    pub record: u32,
    /// The start of the field or keyword at fault; empty if there is none.
    pub field: Token,
}

impl<K: ConditionCode> Condition<K> {
    /// A condition about `field` in the record numbered `record`.
    #[inline]
    pub fn new(kind: K, record: u32, field: &[u8]) -> Self {
        let mut condition = Self { kind, record, field: Token::EMPTY };
        condition.field.extend(field);
        condition
    }

    /// The condition's number.
    pub fn code(&self) -> u16 {
        self.kind.code()
    }

    /// How serious it is.
    pub fn severity(&self) -> Severity {
        self.kind.severity()
    }

    /// The message with the field filled in. Control characters are escaped.
    pub fn text(&self) -> impl fmt::Display + '_ {
        self.text_from(self.kind.message())
    }

    /// The report as a console shows it at `level`.
    pub fn display(&self, level: ReportingLevel) -> impl fmt::Display + '_ {
        self.display_from(self.kind.message(), level)
    }

    /// [`text`](Self::text) with a message of your own, such as a translation.
    pub fn text_from<'a>(&'a self, message: &'a str) -> impl fmt::Display + 'a {
        fmt::from_fn(move |f| {
            match message.split_once("/field/").or_else(|| message.split_once("/keyword/")) {
                Some((before, after)) => write!(f, "{before}/{}/{after}", self.field),
                None => f.write_str(message),
            }
        })
    }

    /// [`display`](Self::display) with a message of your own.
    pub fn display_from<'a>(
        &'a self,
        message: &'a str,
        level: ReportingLevel,
    ) -> impl fmt::Display + 'a {
        let (record, code, letter) = (self.record, self.code(), self.severity().letter());
        fmt::from_fn(move |f| match level {
            ReportingLevel::Required => write!(f, "{code:00$}", K::SHORT_CODE_DIGITS),
            ReportingLevel::Numbers => write!(f, "{code:04}"),
            ReportingLevel::Messages => {
                let (digits, text) = (K::RECORD_DIGITS, self.text_from(message));
                write!(f, "({record:0digits$}) {code:04}-{letter} {text}")
            }
        })
    }
}

impl<K: ConditionCode> fmt::Display for Condition<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.display(ReportingLevel::Messages).fmt(f)
    }
}

impl<K: ConditionCode + fmt::Debug> core::error::Error for Condition<K> {}
