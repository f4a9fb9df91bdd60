//! Values for structured fuzzing. Numbers and times are ones that the standards can write.

use arbitrary::{Arbitrary, Error, Result, Unstructured};

use crate::{ChannelLevel, CueId, CueNumber, Fade, Level, Levels, SubId, Time};

const TENTH: u32 = 100;

impl Arbitrary<'_> for CueNumber {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        Self::from_thousandths(u.int_in_range(1..=99_999)? * TENTH).ok_or(Error::IncorrectFormat)
    }
}

impl Arbitrary<'_> for CueId {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        Ok(Self { page: u.int_in_range(1..=u16::MAX)?, number: u.arbitrary()? })
    }
}

impl Arbitrary<'_> for SubId {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        Ok(Self { page: u.int_in_range(1..=u16::MAX)?, number: u.int_in_range(1..=u16::MAX)? })
    }
}

impl Arbitrary<'_> for Time {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        let longest = if u.arbitrary()? { Self::MAX } else { Self::from_seconds(120) };
        let tenths = u.int_in_range(0..=longest.millis() / TENTH)?;
        Self::from_millis(tenths * TENTH).ok_or(Error::IncorrectFormat)
    }
}

impl Arbitrary<'_> for Fade {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        Ok(Self { time: u.arbitrary()?, delay: u.arbitrary()? })
    }
}

impl Arbitrary<'_> for Level {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        match u.int_in_range(0..=2)? {
            0 => {
                Self::percent(u.int_in_range(0..=Self::MAX_PERCENT)?).ok_or(Error::IncorrectFormat)
            }
            1 => Ok(Self::hex8(u.arbitrary()?)),
            _ => Ok(Self::hex16(u.arbitrary()?)),
        }
    }
}

impl Arbitrary<'_> for ChannelLevel {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        Ok(Self { channel: u.int_in_range(1..=u16::MAX)?, level: u.arbitrary()? })
    }
}

impl Arbitrary<'_> for Levels {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        u.arbitrary_iter()?.collect()
    }
}
