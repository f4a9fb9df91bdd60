//! A description of the receiving console.

use cue_text::{CueNumber, Time};

/// The largest part number (9.5).
pub(crate) const MAX_PART: u8 = 99;

cue_text::bit_set! {
    /// A set of things that a console may lack. Combine with `|`.
    Features(u32) {
        /// Parts. Without them PART records are ignored, so the last level, FADE and DELAY win (9.5).
        PARTS = 0,
        /// One channel in several parts. Without it the highest part keeps the channel (9.5).
        SHARED_CHANNELS = 1,
        /// Hexadecimal levels. Without them one draws 0225, and its channel is dropped (9.1).
        HEX_LEVELS = 2,
        /// Timed fades. Without them FADE records are ignored (9.3).
        CUE_FADES = 3,
        /// Different up and down fades. Without them the up time gives both (9.3).
        SPLIT_CUE_FADES = 4,
        /// Delays. Without them DELAY records are ignored (9.2).
        CUE_DELAYS = 5,
        /// Different up and down delays. Without them the up delay gives both (9.2).
        SPLIT_CUE_DELAYS = 6,
        /// `DELAY MANUAL`. Without it that is a delay of zero (9.2).
        MANUAL_DELAY = 7,
        /// Links. Without them LINK records are ignored (9.4).
        LINK = 8,
        /// Automatic follows. Without them WAIT records are ignored (9.7).
        FOLLOW = 9,
        /// A wait that is shorter than the cue's longest fade. Without it one is raised to that (9.7).
        SHORT_FOLLOW = 10,
        /// Labels. Without them TEXT records are ignored (9.6).
        CUE_TEXT = 11,
        /// Manufacturer data. Without it MANUFACTURER, CONSOLE, every `$` and `$$` record and all that is
        /// under a `$` are ignored, without a condition (7.2, 9.8).
        MANUFACTURER_DATA = 12,
    }
}

/// What the receiving console can hold. It selects the standard's compatibility (互換性) rules, and
/// no [`Action`](crate::Action) exceeds it.
///
/// Start from the default, which holds everything, and lower what your console needs.
///
/// ```
/// use jascii::{Features, Profile};
///
/// let mut profile = Profile::default();
/// profile.channels = 120;
/// profile.lacks = Features::PARTS | Features::MANUAL_DELAY;
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Profile {
    /// What the console cannot do.
    pub lacks: Features,
    /// The highest channel. A higher one draws 0201, and is dropped.
    pub channels: u16,
    /// The largest whole part of a cue number, up to 9999. A larger one draws 0042.
    pub max_cue: u16,
    /// How many decimals a cue number can have: 1, or 0 if cues cannot be inserted between others.
    pub decimals: u8,
    /// The largest part number, up to 99. A larger one draws 0045.
    pub max_part: u8,
    /// The longest time. A longer one becomes this.
    pub max_time: Time,
    /// The most characters in a label, each of one or more bytes. The rest are ignored.
    pub max_text: u16,
}

impl Profile {
    /// A console that holds all that the format can say.
    pub const UNLIMITED: Self = Self {
        lacks: Features::NONE,
        channels: u16::MAX,
        max_cue: CueNumber::MAX_WHOLE,
        decimals: 1,
        max_part: MAX_PART,
        max_time: Time::MAX,
        max_text: u16::MAX,
    };

    /// Whether every limit is in its range. Only `decimals` and `max_time` can be zero.
    #[cfg_attr(target_os = "none", inline(never))]
    pub const fn is_valid(&self) -> bool {
        self.channels != 0
            && self.max_text != 0
            && self.decimals <= 1
            && matches!(self.max_cue, 1..=CueNumber::MAX_WHOLE)
            && matches!(self.max_part, 1..=MAX_PART)
    }
}

impl Default for Profile {
    fn default() -> Self {
        Self::UNLIMITED
    }
}
