//! Values for structured fuzzing: shows that plain 3.0 holds without a change, and valid profiles.

use alloc::string::String;

use arbitrary::{Arbitrary, Result, Unstructured};
use cue_text::{Cue, CueNumber, Fade, Part, Timing};

use crate::field::is_delimiter;
use crate::profile::MAX_PART;
use crate::{Features, PatchEntry, Profile, Show};

const LONGEST_LABEL: usize = 75;

impl Arbitrary<'_> for PatchEntry {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        Ok(Self {
            channel: u.arbitrary()?,
            dimmer: u.int_in_range(1..=u16::MAX)?,
            level: u.arbitrary()?,
        })
    }
}

/// The limits are low, so that short streams reach them.
impl Arbitrary<'_> for Profile {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        let all = (Features::MANUFACTURER_DATA.bits() << 1) - 1;
        let lacks = u.arbitrary::<u32>()? & u.arbitrary::<u32>()? & all;
        let max_part = u.int_in_range(1..=MAX_PART)?;
        Ok(Self {
            lacks: Features::from_bits(lacks).unwrap_or_default(),
            channels: u.int_in_range(1..=250)?,
            dimmers: u.int_in_range(1..=250)?,
            channels_per_dimmer: u.int_in_range(0..=2)?,
            cue_pages: u.int_in_range(1..=3)?,
            group_pages: u.int_in_range(1..=3)?,
            sub_pages: u.int_in_range(1..=3)?,
            patch_pages: u.int_in_range(1..=3)?,
            max_cue: u.int_in_range(1..=20)?,
            max_group: u.int_in_range(1..=20)?,
            max_sub: u.int_in_range(1..=20)?,
            decimals: u.int_in_range(0..=3)?,
            max_part,
            parts: u.int_in_range(1..=max_part)?,
            max_percent: u.int_in_range(100..=200)?,
            max_hex: u.arbitrary()?,
            max_time: u.arbitrary()?,
            max_text: u.int_in_range(1..=80)?,
            default_fade: u.arbitrary()?,
            cue_memory: u.int_in_range(0..=8)?,
            group_memory: u.int_in_range(0..=8)?,
        })
    }
}

impl Arbitrary<'_> for Show {
    fn arbitrary(u: &mut Unstructured<'_>) -> Result<Self> {
        let mut show = Self::default();
        while !u.is_empty() {
            match u.int_in_range(0..=3)? {
                0 => {
                    let mut cue = collection(u, true, cue_timing)?;
                    (cue.follow, cue.link) = (u.arbitrary()?, u.arbitrary::<Option<CueNumber>>()?);
                    show.cues.insert(u.arbitrary()?, cue);
                }
                1 => _ = show.groups.insert(u.arbitrary()?, collection(u, true, no_timing)?),
                2 => _ = show.subs.insert(u.arbitrary()?, collection(u, false, sub_timing)?),
                _ => show.patch.set(u.int_in_range(1..=3)?, u.arbitrary()?),
            }
        }
        Ok(show)
    }
}

type TimingSource = fn(&mut Unstructured<'_>) -> Result<Timing>;

fn cue_timing(u: &mut Unstructured<'_>) -> Result<Timing> {
    let (up, down) = u.arbitrary::<Option<(Fade, Fade)>>()?.unzip();
    Ok(Timing::new(up, down))
}

fn sub_timing(u: &mut Unstructured<'_>) -> Result<Timing> {
    Ok(Timing::new(u.arbitrary()?, u.arbitrary()?))
}

fn no_timing(_: &mut Unstructured<'_>) -> Result<Timing> {
    Ok(Timing::default())
}

fn collection(u: &mut Unstructured<'_>, can_have_parts: bool, timing: TimingSource) -> Result<Cue> {
    let mut cue = Cue::default();
    cue.text = label(u)?;
    for _ in 0..if can_have_parts { u.int_in_range(0..=3)? } else { 0 } {
        let mut part = Part::default();
        (part.timing, part.levels) = (timing(u)?, u.arbitrary()?);
        cue.parts.insert(u.int_in_range(1..=MAX_PART)?, part);
    }
    if cue.parts.is_empty() {
        (cue.timing, cue.levels) = (timing(u)?, u.arbitrary()?);
    }
    Ok(cue)
}

fn label(u: &mut Unstructured<'_>) -> Result<Option<String>> {
    let len = u.int_in_range(0..=LONGEST_LABEL)?.min(u.len());
    let allowed = u.bytes(len)?.iter().filter(|byte| matches!(byte, b' ' | b'"'..=b'~'));
    let label: String =
        allowed.skip_while(|&&byte| is_delimiter(byte)).map(|&byte| char::from(byte)).collect();
    Ok(Some(label.trim_end().into()).filter(|label: &String| !label.is_empty()))
}
