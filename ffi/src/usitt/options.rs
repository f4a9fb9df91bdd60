//! How to read a stream, and what the console can hold.

use core::ffi::c_char;

use usitt_ascii::{
    Features, KeywordType, ManufacturerKeyword, Options, Profile, Secondaries, Slot,
};

use crate::boundary::{self, Status, require, require_zero};
use crate::common::STW_ERR_RANGE;
use crate::cue::{checked_time, reporting_level, strictness};

/// Flag: Load with Data Translation, which renumbers everything to fit the profile.
pub const STW_USITT_TRANSLATE: u32 = 1 << 8;

/// The console lacks group memory.
pub const STW_USITT_LACKS_GROUPS: u32 = 1 << 0;
/// The console lacks submasters.
pub const STW_USITT_LACKS_SUBS: u32 = 1 << 1;
/// The console lacks submaster memory apart from cue memory.
pub const STW_USITT_LACKS_SEPARATE_SUBS: u32 = 1 << 2;
/// The console lacks parts.
pub const STW_USITT_LACKS_PARTS: u32 = 1 << 3;
/// The console lacks a softpatch.
pub const STW_USITT_LACKS_PATCH: u32 = 1 << 4;
/// The console lacks patch levels.
pub const STW_USITT_LACKS_PROPORTIONAL_PATCH: u32 = 1 << 5;
/// The console lacks hexadecimal levels.
pub const STW_USITT_LACKS_HEX_LEVELS: u32 = 1 << 6;
/// The console lacks 16-bit levels.
pub const STW_USITT_LACKS_WIDE_LEVELS: u32 = 1 << 7;
/// The console lacks timed fades on cues.
pub const STW_USITT_LACKS_CUE_FADES: u32 = 1 << 8;
/// The console lacks timed fades on submasters.
pub const STW_USITT_LACKS_SUB_FADES: u32 = 1 << 9;
/// The console lacks split fades on cues.
pub const STW_USITT_LACKS_SPLIT_CUE_FADES: u32 = 1 << 10;
/// The console lacks split fades on submasters.
pub const STW_USITT_LACKS_SPLIT_SUB_FADES: u32 = 1 << 11;
/// The console lacks delays on cues.
pub const STW_USITT_LACKS_CUE_DELAYS: u32 = 1 << 12;
/// The console lacks delays on submasters.
pub const STW_USITT_LACKS_SUB_DELAYS: u32 = 1 << 13;
/// The console lacks links.
pub const STW_USITT_LACKS_LINK: u32 = 1 << 14;
/// The console lacks automatic follows.
pub const STW_USITT_LACKS_FOLLOW: u32 = 1 << 15;
/// The console lacks labels on cues.
pub const STW_USITT_LACKS_CUE_TEXT: u32 = 1 << 16;
/// The console lacks labels on groups.
pub const STW_USITT_LACKS_GROUP_TEXT: u32 = 1 << 17;
/// The console lacks labels on submasters.
pub const STW_USITT_LACKS_SUB_TEXT: u32 = 1 << 18;
/// The console lacks any use for MANUFACTURER and CONSOLE.
pub const STW_USITT_LACKS_MANUFACTURER_DATA: u32 = 1 << 19;

/// The collection takes CHAN records.
pub const STW_USITT_TAKES_CHAN: u8 = 1 << 0;
/// The collection takes DOWN records.
pub const STW_USITT_TAKES_DOWN: u8 = 1 << 1;
/// The collection takes FOLLOWON records.
pub const STW_USITT_TAKES_FOLLOWON: u8 = 1 << 2;
/// The collection takes LINK records.
pub const STW_USITT_TAKES_LINK: u8 = 1 << 3;
/// The collection takes PART records.
pub const STW_USITT_TAKES_PART: u8 = 1 << 4;
/// The collection takes TEXT records.
pub const STW_USITT_TAKES_TEXT: u8 = 1 << 5;
/// The collection takes UP records.
pub const STW_USITT_TAKES_UP: u8 = 1 << 6;

/// A keyword that stands alone, or an item of SET or CLEAR.
pub const STW_USITT_TYPE_BASIC: u8 = 0;
/// A keyword that heads a collection.
pub const STW_USITT_TYPE_PRIMARY: u8 = 1;
/// A keyword that adds to a collection.
pub const STW_USITT_TYPE_SECONDARY: u8 = 2;

const _: () = {
    assert!(STW_USITT_LACKS_GROUPS == Features::GROUPS.bits());
    assert!(STW_USITT_LACKS_SUBS == Features::SUBS.bits());
    assert!(STW_USITT_LACKS_SEPARATE_SUBS == Features::SEPARATE_SUBS.bits());
    assert!(STW_USITT_LACKS_PARTS == Features::PARTS.bits());
    assert!(STW_USITT_LACKS_PATCH == Features::PATCH.bits());
    assert!(STW_USITT_LACKS_PROPORTIONAL_PATCH == Features::PROPORTIONAL_PATCH.bits());
    assert!(STW_USITT_LACKS_HEX_LEVELS == Features::HEX_LEVELS.bits());
    assert!(STW_USITT_LACKS_WIDE_LEVELS == Features::WIDE_LEVELS.bits());
    assert!(STW_USITT_LACKS_CUE_FADES == Features::CUE_FADES.bits());
    assert!(STW_USITT_LACKS_SUB_FADES == Features::SUB_FADES.bits());
    assert!(STW_USITT_LACKS_SPLIT_CUE_FADES == Features::SPLIT_CUE_FADES.bits());
    assert!(STW_USITT_LACKS_SPLIT_SUB_FADES == Features::SPLIT_SUB_FADES.bits());
    assert!(STW_USITT_LACKS_CUE_DELAYS == Features::CUE_DELAYS.bits());
    assert!(STW_USITT_LACKS_SUB_DELAYS == Features::SUB_DELAYS.bits());
    assert!(STW_USITT_LACKS_LINK == Features::LINK.bits());
    assert!(STW_USITT_LACKS_FOLLOW == Features::FOLLOW.bits());
    assert!(STW_USITT_LACKS_CUE_TEXT == Features::CUE_TEXT.bits());
    assert!(STW_USITT_LACKS_GROUP_TEXT == Features::GROUP_TEXT.bits());
    assert!(STW_USITT_LACKS_SUB_TEXT == Features::SUB_TEXT.bits());
    assert!(STW_USITT_LACKS_MANUFACTURER_DATA == Features::MANUFACTURER_DATA.bits());
    assert!(STW_USITT_TAKES_CHAN == Secondaries::CHAN.bits());
    assert!(STW_USITT_TAKES_DOWN == Secondaries::DOWN.bits());
    assert!(STW_USITT_TAKES_FOLLOWON == Secondaries::FOLLOWON.bits());
    assert!(STW_USITT_TAKES_LINK == Secondaries::LINK.bits());
    assert!(STW_USITT_TAKES_PART == Secondaries::PART.bits());
    assert!(STW_USITT_TAKES_TEXT == Secondaries::TEXT.bits());
    assert!(STW_USITT_TAKES_UP == Secondaries::UP.bits());
    assert!(STW_USITT_TYPE_BASIC == KeywordType::Basic as u8);
    assert!(STW_USITT_TYPE_PRIMARY == KeywordType::Primary as u8);
    assert!(STW_USITT_TYPE_SECONDARY == KeywordType::Secondary as u8);
    assert!(size_of::<ManufacturerKeyword>() == size_of::<stw_usitt_keyword_t>());
    assert!(align_of::<ManufacturerKeyword>() == align_of::<stw_usitt_keyword_t>());
    assert!(size_of::<Slot>() == size_of::<stw_usitt_slot_t>());
    assert!(align_of::<Slot>() == align_of::<stw_usitt_slot_t>());
};

/// What the console can hold. No event exceeds it. A limit of zero is the format's own.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_usitt_profile_t {
    /// `STW_USITT_LACKS_` bits.
    pub lacks: u32,
    /// The longest time. A longer one becomes this.
    pub max_time_ms: u32,
    /// With `no_manual_fades`: the fade of a cue or part that has no UP and no DOWN.
    pub default_fade_ms: u32,
    /// The highest channel.
    pub channels: u16,
    /// The highest dimmer.
    pub dimmers: u16,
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
    /// The step between cue numbers, in thousandths: 1000 for whole numbers, 100, 10 or 1.
    pub number_step: u16,
    /// The largest percentage, 100 to 999. A larger one becomes this.
    pub max_percent: u16,
    /// The largest 16-bit level; its high byte is the largest 8-bit one. A larger one becomes this.
    pub max_hex: u16,
    /// The most characters in a label.
    pub max_text: u16,
    /// How many cues fit; each part after a cue's first counts as one more.
    pub cue_memory: u16,
    /// How many groups fit, counted likewise.
    pub group_memory: u16,
    /// The largest part number, up to 99.
    pub max_part: u8,
    /// How many parts one cue or group can have, up to `max_part`.
    pub parts: u8,
    /// How many channels one dimmer can be patched to.
    pub channels_per_dimmer: u8,
    /// 1 if the console cannot run a fade by hand.
    pub no_manual_fades: u8,
    /// Zero.
    pub reserved: [u16; 9],
}
layout!(stw_usitt_profile_t, 64, 64, u32);

/// One keyword that your console knows: `{"ACME", "DESK", "$EFFECT", STW_USITT_TYPE_PRIMARY,
/// STW_USITT_TAKES_CHAN, {0}}`. Ten characters of each name count, in any letter case.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_usitt_keyword_t {
    /// The MANUFACTURER that it belongs to.
    pub manufacturer: [c_char; 12],
    /// The CONSOLE that it belongs to.
    pub console: [c_char; 12],
    /// The keyword, with its dollar signs.
    pub keyword: [c_char; 12],
    /// An `STW_USITT_TYPE_` constant.
    pub keyword_type: u8,
    /// For a primary keyword: `STW_USITT_TAKES_` bits.
    pub takes: u8,
    /// Zero.
    pub reserved: [u8; 2],
}
layout!(stw_usitt_keyword_t, 40, 40, u8);

/// Room for a receiver to remember one cue or group.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_usitt_slot_t {
    opaque: [u32; 6],
}
layout!(stw_usitt_slot_t, 24, 24, u32);

/// How to read a stream. All zeros is a lenient, normal load into a console without limits.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_usitt_options_t {
    /// `STW_STRICT` and `STW_USITT_TRANSLATE`.
    pub flags: u32,
    /// The reporting level, 1 to 3; zero is 3. Level 1 gives only the conditions below 100.
    pub reporting_level: u8,
    /// Zero.
    pub reserved: [u8; 19],
    /// What the console can hold.
    pub profile: stw_usitt_profile_t,
    /// Your manufacturer keyword tables, as one list. The receiver keeps this pointer.
    pub keywords: *const stw_usitt_keyword_t,
    /// How many keywords there are.
    pub keyword_count: usize,
    /// Needed only to translate, to count memory, or if submasters share cue memory: a slot for each
    /// cue, and for each group if their memory is limited. The receiver keeps this pointer.
    pub directory: *mut stw_usitt_slot_t,
    /// How many slots there are. When they are full, so is the console's memory.
    pub slot_count: usize,
}
layout!(stw_usitt_options_t, 104, 120, usize);

impl stw_usitt_profile_t {
    fn checked(&self) -> Status<Profile> {
        require_zero(&self.reserved)?;
        let mut profile = Profile::UNLIMITED;
        profile.lacks = Features::from_bits(self.lacks).ok_or(STW_ERR_RANGE)?;
        lower(&mut profile.channels, self.channels);
        lower(&mut profile.dimmers, self.dimmers);
        lower(&mut profile.cue_pages, self.cue_pages);
        lower(&mut profile.group_pages, self.group_pages);
        lower(&mut profile.sub_pages, self.sub_pages);
        lower(&mut profile.patch_pages, self.patch_pages);
        lower(&mut profile.max_cue, self.max_cue);
        lower(&mut profile.max_group, self.max_group);
        lower(&mut profile.max_sub, self.max_sub);
        lower(&mut profile.max_percent, self.max_percent);
        lower(&mut profile.max_hex, self.max_hex);
        lower(&mut profile.max_text, self.max_text);
        lower(&mut profile.max_part, self.max_part);
        profile.parts = profile.max_part;
        lower(&mut profile.parts, self.parts);
        profile.cue_memory = self.cue_memory;
        profile.group_memory = self.group_memory;
        profile.channels_per_dimmer = self.channels_per_dimmer;
        profile.decimals = match self.number_step {
            1000 => 0,
            100 => 1,
            10 => 2,
            0 | 1 => 3,
            _ => return Err(STW_ERR_RANGE),
        };
        if self.max_time_ms != 0 {
            profile.max_time = checked_time(self.max_time_ms)?;
        }
        if self.no_manual_fades != 0 {
            profile.default_fade = Some(checked_time(self.default_fade_ms)?);
        }
        require(self.no_manual_fades <= 1 && profile.is_valid())?;
        Ok(profile)
    }
}

/// Sets a limit, unless C left it zero.
fn lower<T: Default + PartialEq>(limit: &mut T, value: T) {
    if value != T::default() {
        *limit = value;
    }
}

impl stw_usitt_options_t {
    pub(super) unsafe fn checked(&self) -> Status<Options<'static>> {
        require_zero(&self.reserved)?;
        // SAFETY: the caller passes on the crate's contract.
        for entry in unsafe { boundary::array(self.keywords, self.keyword_count)? } {
            require_zero(&entry.reserved)?;
            require(entry.keyword_type <= STW_USITT_TYPE_SECONDARY)?;
            require(entry.takes <= Secondaries::ALL.bits())?;
        }
        // SAFETY: the layouts are the same, and the one enum in each entry has been checked.
        let keywords = unsafe { boundary::array(self.keywords.cast(), self.keyword_count)? };
        Ok(Options::new()
            .with_strictness(strictness(self.flags, STW_USITT_TRANSLATE)?)
            .with_translation(self.flags & STW_USITT_TRANSLATE != 0)
            .with_reporting(reporting_level(self.reporting_level)?)
            .with_profile(self.profile.checked()?)
            .with_keywords(keywords))
    }
}
