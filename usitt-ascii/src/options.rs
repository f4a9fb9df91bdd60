//! How to read a stream.

use cue_text::internal::QualifiedName;
use cue_text::{ReportingLevel, Strictness};

use crate::{KeywordType, Profile, Secondaries};

/// How to read a stream. The default is a lenient, normal load into a console without limits.
///
/// ```
/// use usitt_ascii::{Options, Strictness};
///
/// let options = Options::new().with_strictness(Strictness::Strict).with_translation(true);
/// assert!(options.needs_directory());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
#[repr(C)]
pub struct Options<'t> {
    pub(crate) strictness: Strictness,
    pub(crate) reporting: ReportingLevel,
    pub(crate) translate: bool,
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
            translate: false,
        }
    }

    /// How closely to follow the standard. Strict reading knows no dialect.
    pub const fn with_strictness(mut self, strictness: Strictness) -> Self {
        self.strictness = strictness;
        self
    }

    /// What the console can hold.
    pub const fn with_profile(mut self, profile: Profile) -> Self {
        self.profile = profile;
        self
    }

    /// Which conditions to report (4.2).
    pub const fn with_reporting(mut self, level: ReportingLevel) -> Self {
        self.reporting = level;
        self
    }

    /// Whether to Load with Data Translation (6.4), which renumbers everything to fit the profile.
    pub const fn with_translation(mut self, translate: bool) -> Self {
        self.translate = translate;
        self
    }

    /// The manufacturer keyword tables (5.8), as one list. An entry overrides a dialect's keyword.
    pub const fn with_keywords(mut self, keywords: &'t [ManufacturerKeyword]) -> Self {
        self.keywords = keywords;
        self
    }

    /// Whether a [`Receiver`](crate::Receiver) must remember what it has stored, in a directory of
    /// [`Slot`](crate::Slot)s: to translate, to count memory, or to keep cues and submasters apart.
    #[inline]
    pub const fn needs_directory(&self) -> bool {
        self.translate
            || self.profile.cue_memory != 0
            || self.profile.group_memory != 0
            || self.profile.shares_cue_memory_with_subs()
    }
}

impl Default for Options<'_> {
    fn default() -> Self {
        Self::new()
    }
}

impl From<Strictness> for Options<'_> {
    fn from(strictness: Strictness) -> Self {
        Self::new().with_strictness(strictness)
    }
}

/// One keyword, SET item or CLEAR item that your console knows for one MANUFACTURER and CONSOLE.
///
/// The layout is that of the C API's `stw_usitt_keyword_t`.
///
/// ```
/// use usitt_ascii::{ManufacturerKeyword, Secondaries};
///
/// const TABLE: &[ManufacturerKeyword] = &[
///     ManufacturerKeyword::primary("ACME", "DESK", "$EFFECT", Secondaries::CHAN),
///     ManufacturerKeyword::secondary("ACME", "DESK", "$$RATE"),
///     ManufacturerKeyword::basic("ACME", "DESK", "$$TITLE"),
/// ];
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct ManufacturerKeyword {
    pub(crate) name: QualifiedName,
    pub(crate) kind: KeywordType,
    pub(crate) secondaries: Secondaries,
    reserved: [u8; 2],
}

impl ManufacturerKeyword {
    /// A `$$` keyword that stands alone, or an item of SET or CLEAR.
    pub const fn basic(manufacturer: &str, console: &str, keyword: &str) -> Self {
        Self {
            name: QualifiedName::new(manufacturer, console, keyword),
            kind: KeywordType::Basic,
            secondaries: Secondaries::NONE,
            reserved: [0; 2],
        }
    }

    /// A `$` keyword, and the standard secondary keywords that its collection takes.
    pub const fn primary(
        manufacturer: &str,
        console: &str,
        keyword: &str,
        secondaries: Secondaries,
    ) -> Self {
        let basic = Self::basic(manufacturer, console, keyword);
        Self { kind: KeywordType::Primary, secondaries, ..basic }
    }

    /// A `$$` keyword that adds to a collection.
    pub const fn secondary(manufacturer: &str, console: &str, keyword: &str) -> Self {
        Self { kind: KeywordType::Secondary, ..Self::basic(manufacturer, console, keyword) }
    }
}
