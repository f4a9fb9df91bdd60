//! The third layer: a whole show in memory.

mod change;
mod load;
mod write;
mod write_cue;

use alloc::vec::Vec;

use cue_text::{CueNumber, Cues, Identity, KeptRecords};

pub use self::change::{Change, ChangeKind};
#[cfg(feature = "usitt")]
pub(crate) use self::write::keyword_of;
pub use self::write::{ShowFile, WriteOptions};
use crate::{Clear, ConditionKind, Options};

/// The conditions of one load.
pub type Report = cue_text::Report<ConditionKind>;

/// A show, as a console holds it after a load.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Show {
    /// The cues, all on page 1. A cue's `timing` and `levels` are its main body, and its `follow` is
    /// its WAIT.
    pub cues: Cues,
    /// The last SET CHANNELS.
    pub channels: Option<u16>,
    /// What the show erases in a console before it is stored there. `None` for one that merges.
    pub clear: Option<Clear>,
    /// The last MANUFACTURER and CONSOLE.
    pub identity: Identity,
    /// The manufacturer records that are in no collection.
    pub header: KeptRecords,
    /// The manufacturers' own collections, in file order.
    pub manufacturer: Vec<ManufacturerBlock>,
}

/// The manufacturers' collections that stand between one cue and the next.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ManufacturerBlock {
    /// Each `$` record, and after it the records under it.
    pub records: KeptRecords,
    /// The next cue in the file, which the block is written ahead of.
    pub before: Option<CueNumber>,
}

impl Show {
    /// Reads a whole file, leniently. After an error, the show has what came before it.
    pub fn parse(input: &[u8]) -> (Self, Report) {
        Self::parse_with(input, Options::new())
    }

    /// Reads a whole file with [`Options`], or just a [`Strictness`](crate::Strictness).
    pub fn parse_with<'t>(input: &[u8], options: impl Into<Options<'t>>) -> (Self, Report) {
        let mut show = Self::default();
        let report = load::load(&mut show, input, &options.into());
        (show, report)
    }

    /// Reads a whole file on top of this show, as for the next file of a show that has several (7.1).
    ///
    /// It replaces the cues that the file has, and erases only what the file clears. A profile that
    /// is not valid gives error 0111.
    pub fn load<'t>(&mut self, input: &[u8], options: impl Into<Options<'t>>) -> Report {
        load::load(self, input, &options.into())
    }

    /// Writes the standard alone under our own MANUFACTURER, and lists what that cannot hold.
    pub fn write(&self) -> ShowFile {
        self.write_with(&WriteOptions::new())
    }

    /// Writes the show, and lists what had to be altered or left out.
    pub fn write_with(&self, options: &WriteOptions) -> ShowFile {
        write::write(self, options, usize::MAX).pop().unwrap_or_default()
    }

    /// Writes the show as files of at most `max_len` bytes, to be loaded in order.
    ///
    /// Each has its own JASCII and ENDDATA, and only the first has the CLEAR. A cue is never divided,
    /// so one that is too large by itself makes its file longer.
    pub fn write_files(&self, options: &WriteOptions, max_len: usize) -> Vec<ShowFile> {
        write::write(self, options, max_len)
    }
}
