//! How to read a stream.

use cue_text::internal::QualifiedName;
use cue_text::{ReportingLevel, Strictness};

use crate::{KeywordType, Profile};

/// How to read a stream. The default is a lenient load into a console without limits.
///
/// ```
/// use jascii::{Options, ReportingLevel, Strictness};
///
/// let options = Options::new().with_strictness(Strictness::Strict).with_reporting(ReportingLevel::Required);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
#[repr(C)]
pub struct Options<'t> {
    pub(crate) strictness: Strictness,
    pub(crate) reporting: ReportingLevel,
    pub(crate) profile: Profile,
    pub(crate) keywords: &'t [ManufacturerKeyword],
}

impl<'t> Options<'t> {
    /// The default.
    #[inline]
    pub const fn new() -> Self {
        Self {
            keywords: &[],
            profile: Profile::UNLIMITED,
            strictness: Strictness::Lenient,
            reporting: ReportingLevel::Messages,
        }
    }

    /// How closely to follow the standard.
    pub const fn with_strictness(self, strictness: Strictness) -> Self {
        Self { strictness, ..self }
    }

    /// What the console can hold.
    pub const fn with_profile(self, profile: Profile) -> Self {
        Self { profile, ..self }
    }

    /// Which conditions to report (11). An error, which stops the load, is reported at every level.
    pub const fn with_reporting(self, reporting: ReportingLevel) -> Self {
        Self { reporting, ..self }
    }

    /// The manufacturer keywords that the console knows. Any other draws 0153.
    pub const fn with_keywords(self, keywords: &'t [ManufacturerKeyword]) -> Self {
        Self { keywords, ..self }
    }
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl From<Strictness> for Options<'_> {
    fn from(strictness: Strictness) -> Self {
        Self { strictness, ..Self::new() }
    }
}

/// One keyword, SET item or CLEAR item that your console knows for one MANUFACTURER and CONSOLE.
///
/// The layout is that of the C API's `stw_jascii_keyword_t`.
///
/// ```
/// use jascii::ManufacturerKeyword;
///
/// const TABLE: &[ManufacturerKeyword] = &[
///     ManufacturerKeyword::primary("ACME", "DESK", "$CHASE"),
///     ManufacturerKeyword::secondary("ACME", "DESK", "$$RATE"),
///     ManufacturerKeyword::basic("ACME", "DESK", "$$HALL"),
/// ];
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct ManufacturerKeyword {
    pub(crate) name: QualifiedName,
    pub(crate) kind: KeywordType,
    reserved: [u8; 3],
}

impl ManufacturerKeyword {
    /// A `$$` keyword that stands alone, or a `$` item of SET or CLEAR.
    pub const fn basic(manufacturer: &str, console: &str, keyword: &str) -> Self {
        let name = QualifiedName::new(manufacturer, console, keyword);
        Self { name, kind: KeywordType::Basic, reserved: [0; 3] }
    }

    /// A `$` keyword, which heads a collection.
    pub const fn primary(manufacturer: &str, console: &str, keyword: &str) -> Self {
        Self { kind: KeywordType::Primary, ..Self::basic(manufacturer, console, keyword) }
    }

    /// A `$$` keyword that adds to a collection.
    pub const fn secondary(manufacturer: &str, console: &str, keyword: &str) -> Self {
        Self { kind: KeywordType::Secondary, ..Self::basic(manufacturer, console, keyword) }
    }
}
