//! Values for structured fuzzing: shows that JASCII holds without a change, and valid profiles.

use alloc::string::String;
use core::ops::RangeInclusive;

use arbitrary::{Arbitrary, Result, Unstructured};
use cue_text::{ChannelLevel, Cue, CueNumber, Fade, Level, Levels, Part, Time, Timing};

use crate::profile::MAX_PART;
use crate::shift_jis::{encode, tables};
use crate::{Clear, Features, Profile, Show};

/// So many characters fit in a TEXT record if all have two bytes.
const LONGEST_LABEL: usize = 37;
/// Syntax, half-width katakana, and characters whose second byte is `@`, `\` or a letter.
const AWKWARD: [char; 12] = ['!', '@', ' ', '$', 'ﾃ', 'ｽ', '　', 'ァ', 'ソ', '表', '！', '饗'];
/// These hold the two-byte characters of JIS X 0208, among bytes that are none.
const FIRST_BYTES: RangeInclusive<u8> = 0x81..=0xEA;
const SECOND_BYTES: RangeInclusive<u8> = 0x40..=0xFC;

/// The limits are low, so that short files reach them.
impl Arbitrary<'_> for Profile {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        let lacks = u.arbitrary::<u32>()? & u.arbitrary::<u32>()? & Features::ALL.bits();
        Ok(Self {
            lacks: Features::from_bits(lacks).unwrap_or_default(),
            channels: u.int_in_range(1..=250)?,
            max_cue: u.int_in_range(1..=20)?,
            decimals: u.int_in_range(0..=1)?,
            max_part: u.int_in_range(1..=MAX_PART)?,
            max_time: u.arbitrary()?,
            max_text: u.int_in_range(1..=80)?,
        })
    }
}

impl Arbitrary<'_> for Show {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        let clear = *u.choose(&[None, Some(Clear::Cues), Some(Clear::All)])?;
        let mut show = Self { clear, ..Self::default() };
        while !u.is_empty() {
            show.cues.insert(u.arbitrary::<CueNumber>()?.into(), cue(u)?);
        }
        Ok(show)
    }
}

fn cue(u: &mut Unstructured<'_>) -> Result<Cue> {
    let mut cue = Cue::default();
    (cue.text, cue.link) = (label(u)?, u.arbitrary()?);
    (cue.timing, cue.levels) = (timing(u)?, levels(u)?);
    for _ in 0..u.int_in_range(0..=3)? {
        let mut part = Part::default();
        (part.timing, part.levels) = (timing(u)?, levels(u)?);
        cue.parts.insert(u.int_in_range(1..=MAX_PART)?, part);
    }
    if cue.duration().is_some() {
        cue.follow = u.arbitrary()?;
    }
    Ok(cue)
}

fn timing(u: &mut Unstructured<'_>) -> Result<Timing> {
    let undelayed = |time: Time| Some(Fade::from(time));
    Ok(match u.int_in_range(0..=2)? {
        0 => Timing::default(),
        1 => Timing::new(Some(u.arbitrary()?), Some(u.arbitrary()?)),
        _ => Timing {
            manual_delay: true,
            ..Timing::new(undelayed(u.arbitrary()?), undelayed(u.arbitrary()?))
        },
    })
}

fn levels(u: &mut Unstructured<'_>) -> Result<Levels> {
    let entry = |(channel, value, is_hex): (u16, u8, bool)| {
        let percent = Level::percent(value.into()).filter(|_| value <= 100 && !is_hex);
        ChannelLevel { channel: channel.max(1), level: percent.unwrap_or(Level::hex8(value)) }
    };
    u.arbitrary_iter()?.map(|values| values.map(entry)).collect()
}

fn label(u: &mut Unstructured<'_>) -> Result<Option<String>> {
    let mut label = String::new();
    for _ in 0..u.int_in_range(0..=LONGEST_LABEL)? {
        let character = match u.int_in_range(0..=2)? {
            0 => Some(*u.choose(&AWKWARD)?).filter(|&chosen| encode(chosen).is_some()),
            1 => char::from_u32(u.int_in_range(0x20..=0x7E)?),
            // From bytes, since finding out whether a kanji can be encoded is a long search.
            _ => tables::decode([u.int_in_range(FIRST_BYTES)?, u.int_in_range(SECOND_BYTES)?]),
        };
        label.extend(character);
    }
    label.truncate(label.trim_end_matches(' ').len());
    Ok(Some(label).filter(|label| !label.is_empty()))
}
