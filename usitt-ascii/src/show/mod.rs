//! The third layer: a whole show in memory.

mod change;
mod kept;
mod load;
mod patch;
mod write;
mod write_kept;

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::string::String;
use alloc::vec::Vec;

use cue_text::{Cue, CueId, CueNumber, Cues, Identity, KeptRecords, SubId};

pub use self::change::{Change, ChangeKind};
pub use self::patch::Patch;
pub use self::write::{ShowFile, WriteOptions};
use crate::{Clear, ConditionKind, Options};

/// The conditions of one load.
pub type Report = cue_text::Report<ConditionKind>;

/// A show, as a console holds it after a load.
///
/// `cue_lists`, `channel_groups` and `sequence_steps`, like a cue's `moves`, `wait` and
/// `effect_steps`, are readings of manufacturer records. Writing uses the records, not the readings.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Show {
    /// The cues. On Eos, a cue's page is its cue list.
    pub cues: Cues,
    /// The groups. On Eos these are presets.
    pub groups: Cues,
    /// The submasters.
    pub subs: BTreeMap<SubId, Cue>,
    /// The patch.
    pub patch: Patch,
    /// The last SET CHANNELS.
    pub channels: Option<u16>,
    /// The last SET DIMMERS.
    pub dimmers: Option<u16>,
    /// What the show erases in a console before it is stored there. Empty for one that merges.
    pub clears: BTreeSet<Clear>,
    /// The last MANUFACTURER and CONSOLE.
    pub identity: Identity,
    /// The manufacturer records that come before any collection.
    pub header: KeptRecords,
    /// The manufacturers' own collections, in file order.
    pub manufacturer: Vec<ManufacturerBlock>,
    /// Eos `$CueList`: the lists and their labels.
    pub cue_lists: BTreeMap<u16, Option<String>>,
    /// Eos `$Group`: selections of channels.
    pub channel_groups: BTreeMap<CueNumber, ChannelGroup>,
    /// Congo `$CUE`: the steps of further sequences, with the sequence for a page.
    pub sequence_steps: Cues,
}

/// The manufacturers' collections that stand between one cue and the next.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ManufacturerBlock {
    /// Each `$` record, and after it the records under it.
    pub records: KeptRecords,
    /// The next cue in the file, which a block such as `$CueList` must stay ahead of.
    pub before: Option<CueId>,
}

/// A selection of channels, without levels.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ChannelGroup {
    /// The label.
    pub text: Option<String>,
    /// The channels, in the order of selection.
    pub channels: Vec<u16>,
}

impl Show {
    /// Reads a whole file, leniently. After an error, the show has what came before it.
    pub fn parse(input: &[u8]) -> (Self, Report) {
        Self::parse_with(input, Options::new())
    }

    /// Reads a whole file with [`Options`], or just a [`Strictness`](crate::Strictness).
    pub fn parse_with<'t>(input: &[u8], options: impl Into<Options<'t>>) -> (Self, Report) {
        let mut show = Self::default();
        let report = show.load(input, options);
        (show, report)
    }

    /// Reads a whole file on top of this show. It replaces the collections that the file has, and
    /// erases only what the file clears. A profile that is not valid gives error 0111, and so does
    /// an error that the reporting level hides.
    pub fn load<'t>(&mut self, input: &[u8], options: impl Into<Options<'t>>) -> Report {
        load::load(self, input, &options.into())
    }

    /// Writes plain 3.0 under our own MANUFACTURER, and lists what that cannot hold.
    pub fn write(&self) -> ShowFile {
        self.write_with(&WriteOptions::new())
    }

    /// Writes the show, and lists what had to be altered or left out.
    pub fn write_with(&self, options: &WriteOptions) -> ShowFile {
        write::write(self, options)
    }
}
