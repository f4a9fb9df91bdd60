//! How to read a file.

use core::ffi::c_char;

use jascii::{Features, KeywordType, ManufacturerKeyword, Options, Profile};

use crate::boundary::{self, Status, require, require_zero};
use crate::common::STW_ERR_RANGE;
use crate::cue::{checked_time, reporting_level, strictness};

/// The console lacks parts.
pub const STW_JASCII_LACKS_PARTS: u32 = 1 << 0;
/// The console lacks a way to hold one channel in several parts.
pub const STW_JASCII_LACKS_SHARED_CHANNELS: u32 = 1 << 1;
/// The console lacks hexadecimal levels.
pub const STW_JASCII_LACKS_HEX_LEVELS: u32 = 1 << 2;
/// The console lacks timed fades.
pub const STW_JASCII_LACKS_CUE_FADES: u32 = 1 << 3;
/// The console lacks different up and down fades.
pub const STW_JASCII_LACKS_SPLIT_CUE_FADES: u32 = 1 << 4;
/// The console lacks delays.
pub const STW_JASCII_LACKS_CUE_DELAYS: u32 = 1 << 5;
/// The console lacks different up and down delays.
pub const STW_JASCII_LACKS_SPLIT_CUE_DELAYS: u32 = 1 << 6;
/// The console lacks `DELAY MANUAL`.
pub const STW_JASCII_LACKS_MANUAL_DELAY: u32 = 1 << 7;
/// The console lacks links.
pub const STW_JASCII_LACKS_LINK: u32 = 1 << 8;
/// The console lacks automatic follows (WAIT).
pub const STW_JASCII_LACKS_FOLLOW: u32 = 1 << 9;
/// The console lacks a WAIT that is shorter than the cue's longest fade.
pub const STW_JASCII_LACKS_SHORT_FOLLOW: u32 = 1 << 10;
/// The console lacks labels.
pub const STW_JASCII_LACKS_CUE_TEXT: u32 = 1 << 11;
/// The console lacks any use for manufacturer records, MANUFACTURER and CONSOLE.
pub const STW_JASCII_LACKS_MANUFACTURER_DATA: u32 = 1 << 12;

/// A keyword that stands alone, or an item of SET or CLEAR.
pub const STW_JASCII_TYPE_BASIC: u8 = 0;
/// A keyword that heads a collection.
pub const STW_JASCII_TYPE_PRIMARY: u8 = 1;
/// A keyword that adds to a collection.
pub const STW_JASCII_TYPE_SECONDARY: u8 = 2;

const _: () = {
    assert!(STW_JASCII_LACKS_PARTS == Features::PARTS.bits());
    assert!(STW_JASCII_LACKS_SHARED_CHANNELS == Features::SHARED_CHANNELS.bits());
    assert!(STW_JASCII_LACKS_HEX_LEVELS == Features::HEX_LEVELS.bits());
    assert!(STW_JASCII_LACKS_CUE_FADES == Features::CUE_FADES.bits());
    assert!(STW_JASCII_LACKS_SPLIT_CUE_FADES == Features::SPLIT_CUE_FADES.bits());
    assert!(STW_JASCII_LACKS_CUE_DELAYS == Features::CUE_DELAYS.bits());
    assert!(STW_JASCII_LACKS_SPLIT_CUE_DELAYS == Features::SPLIT_CUE_DELAYS.bits());
    assert!(STW_JASCII_LACKS_MANUAL_DELAY == Features::MANUAL_DELAY.bits());
    assert!(STW_JASCII_LACKS_LINK == Features::LINK.bits());
    assert!(STW_JASCII_LACKS_FOLLOW == Features::FOLLOW.bits());
    assert!(STW_JASCII_LACKS_SHORT_FOLLOW == Features::SHORT_FOLLOW.bits());
    assert!(STW_JASCII_LACKS_CUE_TEXT == Features::CUE_TEXT.bits());
    assert!(STW_JASCII_LACKS_MANUFACTURER_DATA == Features::MANUFACTURER_DATA.bits());
    assert!(STW_JASCII_TYPE_BASIC == KeywordType::Basic as u8);
    assert!(STW_JASCII_TYPE_PRIMARY == KeywordType::Primary as u8);
    assert!(STW_JASCII_TYPE_SECONDARY == KeywordType::Secondary as u8);
    assert!(size_of::<ManufacturerKeyword>() == size_of::<stw_jascii_keyword_t>());
    assert!(align_of::<ManufacturerKeyword>() == align_of::<stw_jascii_keyword_t>());
};

/// What the console can hold. No event exceeds it. A limit of zero is the format's own.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_jascii_profile_t {
    /// `STW_JASCII_LACKS_` bits.
    pub lacks: u32,
    /// The longest time. A longer one becomes this.
    pub max_time_ms: u32,
    /// The highest channel.
    pub channels: u16,
    /// The largest whole part of a cue number, up to 9999.
    pub max_cue: u16,
    /// The step between cue numbers, in thousandths: 100, or 1000 for whole numbers.
    pub number_step: u16,
    /// The most characters in a label, each of one or more bytes.
    pub max_text: u16,
    /// The largest part number, up to 99.
    pub max_part: u8,
    /// Zero.
    pub reserved: [u8; 15],
}
layout!(stw_jascii_profile_t, 32, 32, u32);

/// One keyword that your console knows: `{"ACME", "DESK", "$CHASE", STW_JASCII_TYPE_PRIMARY, {0}}`.
/// Ten characters of each name count, in any letter case.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_jascii_keyword_t {
    /// The MANUFACTURER that it belongs to.
    pub manufacturer: [c_char; 12],
    /// The CONSOLE that it belongs to.
    pub console: [c_char; 12],
    /// The keyword, with its dollar signs.
    pub keyword: [c_char; 12],
    /// An `STW_JASCII_TYPE_` constant.
    pub keyword_type: u8,
    /// Zero.
    pub reserved: [u8; 3],
}
layout!(stw_jascii_keyword_t, 40, 40, u8);

/// How to read a file. All zeros is a lenient load into a console without limits.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_jascii_options_t {
    /// `STW_STRICT`.
    pub flags: u32,
    /// The reporting level, 1 to 3; zero is 3. Level 1 gives errors and the conditions below 100.
    pub reporting_level: u8,
    /// Zero.
    pub reserved: [u8; 19],
    /// What the console can hold.
    pub profile: stw_jascii_profile_t,
    /// The manufacturer keywords that the console knows. The receiver keeps this pointer.
    pub keywords: *const stw_jascii_keyword_t,
    /// How many keywords there are.
    pub keyword_count: usize,
}
layout!(stw_jascii_options_t, 64, 72, usize);

impl stw_jascii_profile_t {
    fn checked(&self) -> Status<Profile> {
        require_zero(&self.reserved)?;
        require(matches!(self.number_step, 0 | 100 | 1000))?;
        let given_or = |given: u16, most: u16| if given == 0 { most } else { given };
        let mut profile = Profile::UNLIMITED;
        profile.lacks = Features::from_bits(self.lacks).ok_or(STW_ERR_RANGE)?;
        profile.channels = given_or(self.channels, profile.channels);
        profile.max_cue = given_or(self.max_cue, profile.max_cue);
        profile.max_text = given_or(self.max_text, profile.max_text);
        profile.max_part = given_or(self.max_part.into(), profile.max_part.into()) as u8;
        profile.decimals = (self.number_step != 1000).into();
        if self.max_time_ms != 0 {
            profile.max_time = checked_time(self.max_time_ms)?;
        }
        require(profile.is_valid()).map(|()| profile)
    }
}

impl stw_jascii_options_t {
    pub(super) unsafe fn checked(&self) -> Status<Options<'static>> {
        require_zero(&self.reserved)?;
        // SAFETY: the caller passes on the crate's contract.
        for entry in unsafe { boundary::array(self.keywords, self.keyword_count)? } {
            require_zero(&entry.reserved)?;
            require(entry.keyword_type <= STW_JASCII_TYPE_SECONDARY)?;
        }
        // SAFETY: the layouts are the same, and the one enum in each entry has been checked.
        let keywords = unsafe { boundary::array(self.keywords.cast(), self.keyword_count)? };
        Ok(Options::from(strictness(self.flags, 0)?)
            .with_reporting(reporting_level(self.reporting_level)?)
            .with_profile(self.profile.checked()?)
            .with_keywords(keywords))
    }
}
