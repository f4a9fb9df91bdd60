//! Which dimmers each channel drives.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use cue_text::Level;

use crate::PatchEntry;

/// The page, the dimmer and the channel.
type Key = (u16, u16, u16);

/// Which dimmers each channel drives. A dimmer can be on several channels.
#[derive(Clone, Debug, Default)]
pub struct Patch {
    /// With each level, when it was set.
    entries: BTreeMap<Key, (Level, u64)>,
    clock: u64,
    unpatched: BTreeSet<(u16, u16)>,
    from_default: bool,
}

const fn keys_of(page: u16, dimmer: u16) -> RangeInclusive<Key> {
    (page, dimmer, 0)..=(page, dimmer, u16::MAX)
}

impl Patch {
    /// Every entry with its page, in ascending page, channel and dimmer.
    pub fn entries(&self) -> impl Iterator<Item = (u16, PatchEntry)> + use<> {
        let with_page = |(&(page, dimmer, channel), &(level, _)): (&Key, &(Level, u64))| {
            (page, PatchEntry { channel, dimmer, level })
        };
        let mut entries: Vec<_> = self.entries.iter().map(with_page).collect();
        entries.sort_unstable_by_key(|(page, entry)| (*page, entry.channel, entry.dimmer));
        entries.into_iter()
    }

    /// The level at which `dimmer` is on `channel`, if it is.
    pub fn get(&self, page: u16, channel: u16, dimmer: u16) -> Option<Level> {
        self.entries.get(&(page, dimmer, channel)).map(|&(level, _)| level)
    }

    /// How many entries there are.
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there are no entries.
    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    /// Adds an entry, or changes its level. Channel 0 unpatches the dimmer.
    pub fn set(&mut self, page: u16, PatchEntry { channel, dimmer, level }: PatchEntry) {
        if channel == 0 {
            return self.unpatch(page, dimmer);
        }
        self.clock += 1;
        self.entries.insert((page, dimmer, channel), (level, self.clock));
    }

    /// Takes a dimmer off all its channels, also in a console that the show is loaded into.
    pub fn unpatch(&mut self, page: u16, dimmer: u16) {
        self.entries.extract_if(keys_of(page, dimmer), |_, _| true).for_each(drop);
        self.unpatched.insert((page, dimmer));
    }

    /// The page and number of each dimmer that was unpatched before the entries were made.
    pub fn unpatched(&self) -> impl Iterator<Item = (u16, u16)> {
        self.unpatched.iter().copied()
    }

    /// Goes back to the console's default patch, which only the console knows: SET PATCH DEFAULT.
    pub fn set_default(&mut self) {
        *self = Self { from_default: true, ..Self::default() };
    }

    /// Whether the entries are changes to the console's default patch.
    pub const fn starts_from_default(&self) -> bool {
        self.from_default
    }

    /// Erases one page, or all.
    pub fn clear(&mut self, page: Option<u16>) {
        let Some(page) = page else {
            return *self = Self::default();
        };
        self.entries
            .extract_if((page, 0, 0)..=(page, u16::MAX, u16::MAX), |_, _| true)
            .for_each(drop);
        self.unpatched.extract_if((page, 0)..=(page, u16::MAX), |_| true).for_each(drop);
        self.from_default &= page != 1;
    }

    /// Leaves a dimmer on its `count` newest channels (8.6).
    pub(super) fn keep_newest(&mut self, page: u16, dimmer: u16, count: usize) {
        let entries = self.entries.range(keys_of(page, dimmer));
        let mut by_age: Vec<_> = entries.map(|(&key, &(_, set_at))| (set_at, key)).collect();
        by_age.sort_unstable();
        for (_, key) in by_age.iter().rev().skip(count) {
            self.entries.remove(key);
        }
    }
}

/// The order in which the entries were made does not count.
impl PartialEq for Patch {
    fn eq(&self, other: &Self) -> bool {
        self.from_default == other.from_default
            && self.unpatched == other.unpatched
            && self.entries().eq(other.entries())
    }
}

impl Eq for Patch {}
