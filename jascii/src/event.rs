//! What a [`Receiver`](crate::Receiver) gives.

use cue_text::{ChannelLevel, CueNumber, Identity, Text, Time, Timing};

use crate::{Condition, KeywordType, Record};

/// One thing that a [`Receiver`](crate::Receiver) found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A change to make to the console's memory.
    Action(Action<'a>),
    /// Something to tell the operator.
    Condition(Condition),
    /// A manufacturer's record, or any record under a `$` keyword. It is no part of a cue's look.
    Manufacturer(ManufacturerRecord<'a>),
    /// The file is over. It is the last event; further input is ignored.
    Finished(Outcome),
}

/// A change to the console's memory. Every value is within the [`Profile`](crate::Profile).
///
/// Each [`BeginCue`](Self::BeginCue) has one [`End`](Self::End). Between them, a later action
/// replaces what an earlier one set. Levels and timing go to the cue's main body until a part
/// begins; the label, the follow and the link always belong to the whole cue.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Action<'a> {
    /// Start a cue, dark and manual. It replaces any with this number.
    BeginCue(CueNumber),
    /// Start a part, empty and manual. It replaces any with this number.
    BeginPart(u8),
    /// Go back to the main body, which keeps what it has: a PART record was out of range (9.5).
    ResumeBody,
    /// Set these levels, in this order. A long record gives several of these.
    Levels(&'a [ChannelLevel]),
    /// Set both fades, with their delays. It comes only once there is a FADE.
    Timing(Timing),
    /// Start the next cue this long after the start of this one. It comes at the end of the cue, and
    /// only if the cue has a FADE (9.7).
    Follow(Time),
    /// Go to this cue next.
    Link(CueNumber),
    /// Set the label. Its bytes are as they came; [`label_chars`](crate::label_chars) gives the characters.
    Text(Text<'a>),
    /// Keep each channel only in the highest part that has it, the main body being the lowest. It
    /// comes at the end of a cue with parts, if the console lacks
    /// [`SHARED_CHANNELS`](crate::Features::SHARED_CHANNELS).
    DropSharedChannels,
    /// The cue is complete.
    End,
    /// No later channel is above this.
    SetChannels(u16),
    /// Erase a kind of memory.
    Clear(Clear),
}

/// What a CLEAR record erases (7.1). The wider one is the greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Clear {
    /// The cues.
    Cues,
    /// The whole set-up of the console.
    All,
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
    /// Whether your table has it, or has the `$` keyword that a standard record is under. If not, a
    /// console ignores it, and an editor may keep it.
    pub known: bool,
}

/// How the reading of a file ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Outcome {
    /// The number of the error, or else of the last warning reported, or else zero.
    pub code: u16,
    /// Whether an error stopped the load.
    pub failed: bool,
}
