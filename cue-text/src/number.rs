//! The numbers of cues, groups and submasters.

use core::fmt;
use core::num::NonZeroU32;
use core::str::FromStr;

use crate::field::{Digits, MAX_INTEGER_DIGITS, divide};
use crate::{FieldError, Strictness, Token};

const ONE: u32 = 1000;
const TENTH: u32 = 100;
const MAX_DECIMALS: usize = 3;

/// A cue or group number, 0.001 to 9999.999. Both standards stop at one decimal; Eos has three.
///
/// It displays without trailing zeros: `2`, `2.5`, `2.05`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CueNumber(NonZeroU32);

impl CueNumber {
    /// 0.001.
    pub const MIN: Self = Self(NonZeroU32::MIN);
    /// 9999.999.
    pub const MAX: Self = Self(NonZeroU32::MIN.saturating_add(9_999_998));
    /// The largest whole part.
    pub const MAX_WHOLE: u16 = 9999;

    /// The number `thousandths` / 1000, if it is in range.
    #[inline]
    pub const fn from_thousandths(thousandths: u32) -> Option<Self> {
        match NonZeroU32::new(thousandths) {
            Some(number) if thousandths / ONE <= Self::MAX_WHOLE as u32 => Some(Self(number)),
            _ => None,
        }
    }

    /// The number `whole.tenths`, if it is in range.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub const fn new(whole: u16, tenths: u8) -> Option<Self> {
        if tenths > 9 {
            return None;
        }
        Self::from_thousandths(whole as u32 * ONE + tenths as u32 * TENTH)
    }

    /// Reads `whole[.tenths]`. Lenient reading also takes up to three decimals, and `.5`.
    ///
    /// # Errors
    /// [`FieldError::OutOfRange`] from 10000 up; [`FieldError::Invalid`] for zero and other text.
    pub fn parse(field: &[u8], strictness: Strictness) -> Result<Self, FieldError> {
        let mut rest = field;
        let (whole, decimals) = (Digits::take(&mut rest), Digits::take_decimals(&mut rest));
        let well_formed = rest.is_empty()
            && match strictness {
                Strictness::Strict => whole.count > 0 && decimals.count <= 1,
                Strictness::Lenient => decimals.count <= MAX_DECIMALS,
            };
        if well_formed && whole.value > u32::from(Self::MAX_WHOLE) {
            return Err(FieldError::OutOfRange);
        }
        if !well_formed || whole.count > MAX_INTEGER_DIGITS {
            return Err(FieldError::Invalid);
        }
        Self::from_thousandths(whole.value * ONE + decimals.value).ok_or(FieldError::Invalid)
    }

    /// The number times 1000.
    #[inline]
    pub const fn thousandths(self) -> u32 {
        self.0.get()
    }

    /// The part before the decimal point.
    #[inline]
    pub const fn whole(self) -> u16 {
        (self.0.get() / ONE) as u16
    }

    /// How many decimals the number needs, 0 to 3. The standards allow one.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub const fn decimals(self) -> u8 {
        let (mut fraction, mut count) = (divide(self.0.get(), ONE).1, 0);
        while fraction != 0 {
            (fraction, count) = (divide(fraction * 10, ONE).1, count + 1);
        }
        count
    }

    /// The number as text, without trailing zeros.
    pub fn to_token(self) -> Token {
        Token::written(|out| out.number(self))
    }
}

impl FromStr for CueNumber {
    type Err = FieldError;

    fn from_str(text: &str) -> Result<Self, FieldError> {
        Self::parse(text.as_bytes(), Strictness::Lenient)
    }
}

impl fmt::Display for CueNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_token().fmt(f)
    }
}

impl fmt::Debug for CueNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Where a cue or a group is stored. It sorts by page, then by number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CueId {
    /// The page, from 1. Eos keeps its cue list here; JASCII has only page 1.
    pub page: u16,
    /// The number on that page.
    pub number: CueNumber,
}

/// The number on page 1.
impl From<CueNumber> for CueId {
    fn from(number: CueNumber) -> Self {
        Self { page: 1, number }
    }
}

/// `2.5` on page 1, otherwise `2.5 page 3`.
impl fmt::Display for CueId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_with_page(f, &self.number, self.page)
    }
}

/// Where a submaster is stored. It sorts by page, then by number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SubId {
    /// The page, from 1.
    pub page: u16,
    /// The number on that page, from 1.
    pub number: u16,
}

/// `7` on page 1, otherwise `7 page 3`.
impl fmt::Display for SubId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_with_page(f, &self.number, self.page)
    }
}

fn write_with_page(
    f: &mut fmt::Formatter<'_>,
    number: &dyn fmt::Display,
    page: u16,
) -> fmt::Result {
    match page {
        1 => write!(f, "{number}"),
        _ => write!(f, "{number} page {page}"),
    }
}
