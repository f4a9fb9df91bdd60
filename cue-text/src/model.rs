//! The owned model of a cue.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

use crate::{ChannelLevel, CueId, CueNumber, KeptRecords, Level, Time, Timing};

/// Cues or groups, in ascending page and number.
pub type Cues = BTreeMap<CueId, Cue>;

/// A cue. Groups and submasters have the same shape, and leave alone what they cannot have.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cue {
    /// The label.
    pub text: Option<String>,
    /// The fades of the levels that are in no part.
    pub timing: Timing,
    /// The time from the start of this cue to the automatic start of the next. `None` is manual.
    pub follow: Option<Time>,
    /// The next cue, on the same page, if it is not the next higher one.
    pub link: Option<CueNumber>,
    /// The levels that are in no part. A channel that the cue does not name is at zero.
    pub levels: Levels,
    /// The parts, by number.
    pub parts: BTreeMap<u8, Part>,
    /// The manufacturer records that are in no part, in file order.
    pub manufacturer: KeptRecords,
    /// Eos `$$Hang`: the time from the end of this cue to the automatic start of the next.
    pub hang: Option<Time>,
    /// Congo `$$WAIT`, unless zero. Programs disagree on which cue it starts, so it is no follow.
    pub wait: Option<Time>,
    /// Eos `$$ChanMove`: the channels that move in this cue, at up to 16 bits.
    pub moves: Levels,
    /// Expression `$$CeStep`: the levels of each step of an effect.
    pub effect_steps: Vec<Levels>,
}

impl Cue {
    /// The levels of the whole cue. Where parts share a channel, the highest part has it.
    pub fn look(&self) -> Levels {
        let in_parts = self.parts.values().flat_map(|part| &part.levels);
        self.levels.iter().chain(in_parts).copied().collect()
    }

    /// When the last timed fade of the cue or its parts ends. `None` if all are manual.
    pub fn duration(&self) -> Option<Time> {
        let of_parts = self.parts.values().filter_map(|part| part.timing.duration());
        of_parts.chain(self.timing.duration()).max()
    }
}

/// Some channels of a cue, with fades of their own.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Part {
    /// The part's fades.
    pub timing: Timing,
    /// The part's levels.
    pub levels: Levels,
    /// The manufacturer records in the part, in file order.
    pub manufacturer: KeptRecords,
}

/// One level for each of some channels, in ascending channel order.
///
/// `collect` and `extend` take entries in any order and let the last for a channel win.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Levels(Vec<ChannelLevel>);

impl Levels {
    /// The level of `channel`, if it has one.
    pub fn get(&self, channel: u16) -> Option<Level> {
        Some(self.0.get(self.find(channel).ok()?)?.level)
    }

    /// Sets the level of `channel`. To set many out of order, `extend` is faster.
    pub fn set(&mut self, channel: u16, level: Level) {
        match self.find(channel) {
            Ok(index) => self.0.get_mut(index).into_iter().for_each(|entry| entry.level = level),
            Err(index) => self.0.insert(index, ChannelLevel { channel, level }),
        }
    }

    /// Removes `channel`, and returns the level that it had.
    pub fn remove(&mut self, channel: u16) -> Option<Level> {
        Some(self.0.remove(self.find(channel).ok()?).level)
    }

    /// The entries.
    pub fn as_slice(&self) -> &[ChannelLevel] {
        &self.0
    }

    /// The entries, one by one.
    pub fn iter(&self) -> core::slice::Iter<'_, ChannelLevel> {
        self.0.iter()
    }

    /// How many channels have a level.
    pub const fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether no channel has a level.
    pub const fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn find(&self, channel: u16) -> Result<usize, usize> {
        self.0.binary_search_by_key(&channel, |entry| entry.channel)
    }
}

impl Extend<ChannelLevel> for Levels {
    fn extend<I: IntoIterator<Item = ChannelLevel>>(&mut self, entries: I) {
        let last_sorted = self.0.len().saturating_sub(1);
        self.0.extend(entries);
        let added = self.0.get(last_sorted..).unwrap_or_default();
        if !added.is_sorted_by(|earlier, later| earlier.channel < later.channel) {
            self.0.sort_by_key(|entry| entry.channel);
            self.0.dedup_by(|later, kept| {
                let same = later.channel == kept.channel;
                if same {
                    *kept = *later;
                }
                same
            });
        }
    }
}

impl FromIterator<ChannelLevel> for Levels {
    fn from_iter<I: IntoIterator<Item = ChannelLevel>>(entries: I) -> Self {
        let mut levels = Self::default();
        levels.extend(entries);
        levels.0.shrink_to_fit();
        levels
    }
}

impl<'a> IntoIterator for &'a Levels {
    type Item = &'a ChannelLevel;
    type IntoIter = core::slice::Iter<'a, ChannelLevel>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
