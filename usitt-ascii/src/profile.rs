//! A description of the receiving console.

use cue_text::{CueNumber, Level, Time};

/// The largest part number that a source may write (10.5).
pub(crate) const MAX_PART: u8 = 99;

cue_text::bit_set! {
    /// A set of things that a console may lack. Combine with `|`.
    Features(u32) {
        /// Group memory. Without it a group draws 0051, or becomes a cue under translation.
        GROUPS = 0,
        /// Submasters. Without them one draws 0052, or becomes a cue under translation.
        SUBS = 1,
        /// Submaster memory apart from cue memory. Without it submaster 7 is cue 7 (9.3).
        SEPARATE_SUBS = 2,
        /// Parts. Without them PART records are ignored, so the parts merge.
        PARTS = 3,
        /// A softpatch. Without one PATCH records are ignored.
        PATCH = 4,
        /// Patch levels. Without them each is 100.
        PROPORTIONAL_PATCH = 5,
        /// Hexadecimal levels. Without them one draws 0225.
        HEX_LEVELS = 6,
        /// 16-bit levels. Without them the low byte is dropped.
        WIDE_LEVELS = 7,
        /// Timed fades on cues. Without them UP and DOWN are ignored there.
        CUE_FADES = 8,
        /// Timed fades on submasters. Without them UP and DOWN are ignored there.
        SUB_FADES = 9,
        /// Different up and down fades on cues. Without them UP gives both.
        SPLIT_CUE_FADES = 10,
        /// Different up and down fades on submasters. Without them UP gives both.
        SPLIT_SUB_FADES = 11,
        /// Delays on cues. Without them each is zero.
        CUE_DELAYS = 12,
        /// Delays on submasters. Without them each is zero.
        SUB_DELAYS = 13,
        /// Links. Without them LINK records are ignored.
        LINK = 14,
        /// Automatic follows. Without them FOLLOWON records are ignored.
        FOLLOW = 15,
        /// Labels on cues.
        CUE_TEXT = 16,
        /// Labels on groups.
        GROUP_TEXT = 17,
        /// Labels on submasters.
        SUB_TEXT = 18,
        /// Manufacturer data. Without it MANUFACTURER and CONSOLE are ignored, so no keyword table and
        /// no dialect is ever active.
        MANUFACTURER_DATA = 19,
    }
}

/// What the receiving console can hold. It selects the standard's alternate interpretations, and
/// no [`Action`](crate::Action) exceeds it.
///
/// Start from the default, which holds everything, and lower what your console needs.
///
/// ```
/// use usitt_ascii::{Features, Profile};
///
/// let mut profile = Profile::default();
/// profile.channels = 250;
/// profile.lacks = Features::GROUPS | Features::WIDE_LEVELS;
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Profile {
    /// What the console cannot do.
    pub lacks: Features,
    /// The highest channel.
    pub channels: u16,
    /// The highest dimmer.
    pub dimmers: u16,
    /// How many channels one dimmer can be patched to. Zero is any number.
    pub channels_per_dimmer: u8,
    /// Pages of cues.
    pub cue_pages: u16,
    /// Pages of groups.
    pub group_pages: u16,
    /// Pages of submasters.
    pub sub_pages: u16,
    /// Pages of patch.
    pub patch_pages: u16,
    /// The largest whole part of a cue number, up to 9999.
    pub max_cue: u16,
    /// The largest whole part of a group number, up to 9999.
    pub max_group: u16,
    /// The largest submaster number.
    pub max_sub: u16,
    /// How many decimals a cue or group number can have, 0 to 3.
    pub decimals: u8,
    /// The largest part number, up to 99.
    pub max_part: u8,
    /// How many parts one cue or group can have, up to `max_part`. The standard asks for three.
    pub parts: u8,
    /// The largest percentage, 100 to 999. A larger one becomes this.
    pub max_percent: u16,
    /// The largest 16-bit level; its high byte is the largest 8-bit one. A larger one becomes this.
    pub max_hex: u16,
    /// The longest time. A longer one becomes this.
    pub max_time: Time,
    /// The most characters in a label. The rest are ignored.
    pub max_text: u16,
    /// For a console without manual fades: the fade of a cue or part that has no UP and no DOWN.
    pub default_fade: Option<Time>,
    /// How many cues fit; each part after a cue's first counts as one more. Zero is any number.
    pub cue_memory: u16,
    /// How many groups fit, counted likewise. Zero is any number.
    pub group_memory: u16,
}

impl Profile {
    /// A console that holds all that the format can say.
    pub const UNLIMITED: Self = Self {
        lacks: Features::NONE,
        channels: u16::MAX,
        dimmers: u16::MAX,
        channels_per_dimmer: 0,
        cue_pages: u16::MAX,
        group_pages: u16::MAX,
        sub_pages: u16::MAX,
        patch_pages: u16::MAX,
        max_cue: CueNumber::MAX_WHOLE,
        max_group: CueNumber::MAX_WHOLE,
        max_sub: u16::MAX,
        decimals: 3,
        max_part: MAX_PART,
        parts: MAX_PART,
        max_percent: Level::MAX_PERCENT,
        max_hex: u16::MAX,
        max_time: Time::MAX,
        max_text: u16::MAX,
        default_fade: None,
        cue_memory: 0,
        group_memory: 0,
    };

    /// Whether every limit is in its range. Those that state none must be at least 1.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn is_valid(&self) -> bool {
        let pages = [self.cue_pages, self.group_pages, self.sub_pages, self.patch_pages];
        let numbers = 1..=CueNumber::MAX_WHOLE;
        !pages.contains(&0)
            && ![self.channels, self.dimmers, self.max_sub, self.max_text].contains(&0)
            && numbers.contains(&self.max_cue)
            && numbers.contains(&self.max_group)
            && self.decimals <= Self::UNLIMITED.decimals
            && self.max_part <= MAX_PART
            && (1..=self.max_part).contains(&self.parts)
            && (100..=Level::MAX_PERCENT).contains(&self.max_percent)
    }

    #[inline]
    pub(crate) const fn has(&self, features: Features) -> bool {
        !self.lacks.intersects(features)
    }

    pub(crate) const fn has_own_sub_memory(&self) -> bool {
        self.has(Features::SUBS.union(Features::SEPARATE_SUBS))
    }

    #[inline]
    pub(crate) const fn shares_cue_memory_with_subs(&self) -> bool {
        self.has(Features::SUBS) && !self.has(Features::SEPARATE_SUBS)
    }
}

impl Default for Profile {
    fn default() -> Self {
        Self::UNLIMITED
    }
}
