//! What a [`Receiver`](crate::Receiver) gives.

use cue_text::{ChannelLevel, CueId, CueNumber, Identity, Level, SubId, Text, Time, Timing};

use crate::{Condition, KeywordType, Record};

/// One thing that a [`Receiver`](crate::Receiver) found. A console that knows only the standard
/// needs `Action`, `Condition` and `Finished`, and can ignore the rest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A change to make to the console's memory.
    Action(Action<'a>),
    /// Something to tell the operator. It comes before the actions of its record.
    Condition(Condition),
    /// A manufacturer's record, or a standard one that belongs to a manufacturer's data.
    Manufacturer(ManufacturerRecord<'a>),
    /// What a standard secondary record says about a known manufacturer's collection, or about an
    /// effect step. It is no part of any cue's look.
    Nested(Action<'a>),
    /// What the manufacturer record just given means in its [`Dialect`](crate::Dialect).
    Extension(Extension<'a>),
    /// The load is over. It is the last event; further input is ignored.
    Finished(Outcome),
}

/// A change to the console's memory. Every value is within the [`Profile`](crate::Profile).
///
/// Each `Begin` has one [`End`](Self::End). Between them, a later action replaces what an earlier
/// one set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action<'a> {
    /// Start a cue, empty and manual. It replaces any with this number.
    BeginCue(CueId),
    /// Start a group, empty. It replaces any with this number.
    BeginGroup(CueId),
    /// Start a submaster, empty and manual. It replaces any with this number.
    BeginSub(SubId),
    /// Start a part, empty and manual. It replaces any with this number, and takes the levels and
    /// the timing that follow.
    BeginPart(u8),
    /// Set these levels, in this order. A long record gives several of these.
    Levels(&'a [ChannelLevel]),
    /// Set both fades. The rule for a missing UP or DOWN has been applied.
    Timing(Timing),
    /// Start the next cue this long after the start of this one.
    Follow(Time),
    /// Go to this cue next. Under translation, [`Relink`](Self::Relink) comes instead.
    Link(CueNumber),
    /// Set the label of the cue, group or submaster.
    Text(Text<'a>),
    /// Append to the label. Eos writes a long one in pieces.
    MoreText(Text<'a>),
    /// The cue, group or submaster is complete.
    End,
    /// Under translation, after the last record: set the link of a cue that is already stored.
    Relink {
        /// The cue that links.
        cue: CueId,
        /// The new number of its target, on the same page.
        link: CueNumber,
    },
    /// Patch a dimmer to a channel, or change the level at which it is.
    #[non_exhaustive]
    Patch {
        /// The patch page.
        page: u16,
        /// The channel, the dimmer and the level.
        entry: PatchEntry,
        /// From the profile, unless zero: the dimmer keeps only this many channels, the newest.
        max_channels: u8,
        /// From an Eos `$Patch`, which has no level: if the entry exists, leave it as it is.
        fixture: bool,
    },
    /// Take a dimmer off all its channels.
    Unpatch {
        /// The patch page.
        page: u16,
        /// The dimmer.
        dimmer: u16,
    },
    /// Go back to the console's default patch.
    DefaultPatch,
    /// No later channel is above this.
    SetChannels(u16),
    /// No later dimmer is above this.
    SetDimmers(u16),
    /// Erase a kind of memory.
    Clear(Clear),
    /// Under translation: erase the cues reserved for converted groups or submasters.
    ClearCues {
        /// The first to erase.
        first: CueId,
        /// The last to erase.
        last: CueId,
    },
}

/// One entry of a PATCH record. The layout is that of the C API's `stw_usitt_patch_entry_t`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct PatchEntry {
    /// The channel, from 1. Given to a writer, 0 unpatches the dimmer.
    pub channel: u16,
    /// The dimmer, from 1.
    pub dimmer: u16,
    /// The dimmer's level when the channel is at full.
    pub level: Level,
}

/// A kind of memory (8.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Memory {
    /// All that follow, and the manufacturer's own.
    All,
    /// Cues.
    Cues,
    /// Groups.
    Groups,
    /// The patch.
    Patch,
    /// Submasters.
    Subs,
}

/// What a CLEAR record erases.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Clear {
    /// The kind of memory.
    pub memory: Memory,
    /// Only this page, or `None` for all. With [`Memory::All`], a page spares whatever has none.
    pub page: Option<u16>,
}

impl Clear {
    /// `CLEAR ALL`.
    pub const ALL: Self = Self { memory: Memory::All, page: None };

    /// Whether this erases `page` of `memory`.
    pub fn covers(&self, memory: Memory, page: u16) -> bool {
        self.names(memory) && self.page.is_none_or(|own| own == page)
    }

    pub(crate) fn names(&self, memory: Memory) -> bool {
        self.memory == Memory::All || self.memory == memory
    }
}

/// A record whose meaning a manufacturer defines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ManufacturerRecord<'a> {
    /// The record.
    pub record: Record<'a>,
    /// The MANUFACTURER and CONSOLE in force.
    pub identity: Identity,
    /// Its place in the stream. An unknown `$$` keyword counts as secondary inside a collection.
    pub kind: KeywordType,
    /// Whether your table or the dialect has it. If not, a console ignores it, and an editor may
    /// keep it.
    pub known: bool,
}

/// The meaning of a manufacturer record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extension<'a> {
    /// Eos `$CueList`. Its label is [`Event::Nested`]; its cues have its number for their page.
    CueList(u16),
    /// Eos `$Group`: a selection of channels. Its label is [`Event::Nested`].
    ChannelGroup(CueNumber),
    /// One channel from the `$$ChanList` of that group.
    Member(u16),
    /// Eos `$$ChanMove`: channels that move in this cue, at up to 16 bits.
    Moves(&'a [ChannelLevel]),
    /// Eos `$$Hang`: start the next cue this long after the end of this one.
    Hang(Time),
    /// Expression `$$CeStep`: a step of an effect. Its levels are [`Event::Nested`].
    EffectStep,
    /// Congo `$CUE`: a step of a further sequence. Its content is [`Event::Nested`].
    SequenceStep {
        /// The sequence, from 0.
        sequence: u16,
        /// The step's cue number.
        number: CueNumber,
    },
    /// Congo `$$WAIT`, where zero is manual. Programs disagree on which cue any other time starts.
    Wait(Time),
}

/// How a load ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Outcome {
    /// What a console shows in the end (4.2): the number of the last error reported, or else of the
    /// last warning, or else zero.
    pub code: u16,
    /// Whether an error stopped the load, reported or not.
    pub failed: bool,
}
