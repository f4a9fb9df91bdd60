//! The events of one record, waiting to be given one at a time.
//!
//! They are kept in a short form that borrows nothing, which keeps the receiver small.

use cue_text::{CueId, CueNumber, Fade, SubId, Time, Timing};

use super::machine::Machine;
use crate::label::Label;
use crate::{
    Action, Clear, Condition, ConditionKind, Event, Extension, Field, KeywordType,
    ManufacturerRecord, PatchEntry, Record,
};

#[derive(Clone, Copy, Debug)]
pub(super) enum Due {
    Condition(Fault),
    BeginCue(CueId),
    BeginGroup(CueId),
    BeginSub(SubId),
    BeginPart(u8),
    Levels,
    Timing,
    DefaultFade(Time),
    Follow(Time),
    Link(CueNumber),
    Text(Label),
    MoreText(Label),
    End,
    Relink { page: u16, cue: CueNumber, link: CueNumber },
    Patch { page: u16, entry: PatchEntry, fixture: bool },
    Unpatch { page: u16, dimmer: u16 },
    DefaultPatch,
    SetChannels(u16),
    SetDimmers(u16),
    Clear(Clear),
    ClearCues { page: u16, first: CueNumber, last: CueNumber },
    Manufacturer { kind: KeywordType, known: bool },
    CueList(u16),
    ChannelGroup(CueNumber),
    Member(u16),
    Moves,
    Hang(Time),
    EffectStep,
    SequenceStep(u16, CueNumber),
    Wait(Time),
    Finished,
}

/// A condition, and where in the record its field is.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fault {
    pub(super) kind: ConditionKind,
    len: u8,
    start: u16,
}

impl ConditionKind {
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn at(self, field: &Field<'_>) -> Fault {
        // No record is longer than 64 KiB, and a condition shows less than 255 bytes of a field.
        let len = u8::try_from(field.as_bytes().len()).unwrap_or(u8::MAX);
        Fault { kind: self, len, start: field.offset() as u16 }
    }
}

impl From<ConditionKind> for Fault {
    fn from(kind: ConditionKind) -> Self {
        Self { kind, len: 0, start: 0 }
    }
}

/// A first record in UTF-16 that is long, quoted, unterminated, not IDENT, holds both kinds of
/// ignored character and has three faulty fields makes ten. The console can add two.
const MAX_FAULTS: usize = 12;
/// A default fade, the end of a cue, a manufacturer's primary record and its meaning.
const MAX_ACTIONS: usize = 4;

/// Conditions come out first, then actions, each in the order that they went in.
#[derive(Debug)]
pub(super) struct Queue {
    faults: Fifo<Fault, MAX_FAULTS>,
    actions: Fifo<Due, MAX_ACTIONS>,
}

impl Queue {
    pub(super) const EMPTY: Self = Self {
        faults: Fifo::new(Fault { kind: ConditionKind::Success, len: 0, start: 0 }),
        actions: Fifo::new(Due::End),
    };

    #[inline]
    pub(super) const fn is_empty(&self) -> bool {
        self.faults.end | self.actions.end == 0
    }

    /// Adds a condition, unless one of its kind is waiting.
    pub(super) fn report(&mut self, fault: Fault) {
        if !self.faults.waiting().iter().any(|waiting| waiting.kind == fault.kind) {
            self.faults.push(fault);
        }
    }

    pub(super) fn push(&mut self, due: Due) {
        self.actions.push(due);
    }

    pub(super) fn pop(&mut self) -> Option<Due> {
        self.faults.pop().map(Due::Condition).or_else(|| self.actions.pop())
    }

    pub(super) fn drop_actions(&mut self) {
        (self.actions.start, self.actions.end) = (0, 0);
    }

    pub(super) fn holds_end(&self) -> bool {
        self.actions.waiting().iter().any(|due| matches!(due, Due::End))
    }

    /// Whether something waiting will borrow the record.
    pub(super) fn needs_record(&self) -> bool {
        let borrows =
            |due: &Due| matches!(due, Due::Text(_) | Due::MoreText(_) | Due::Manufacturer { .. });
        self.faults.end != 0 || self.actions.waiting().iter().any(borrows)
    }
}

/// `end` is zero whenever it is empty.
#[derive(Debug)]
struct Fifo<T, const N: usize> {
    items: [T; N],
    start: u8,
    end: u8,
}

impl<T: Copy, const N: usize> Fifo<T, N> {
    const fn new(filler: T) -> Self {
        Self { items: [filler; N], start: 0, end: 0 }
    }

    fn waiting(&self) -> &[T] {
        self.items.get(self.start.into()..self.end.into()).unwrap_or_default()
    }

    fn push(&mut self, item: T) {
        debug_assert!(usize::from(self.end) < N, "one record gave more events than foreseen");
        if let Some(slot) = self.items.get_mut(usize::from(self.end)) {
            *slot = item;
            self.end += 1;
        }
    }

    fn pop(&mut self) -> Option<T> {
        let item = *self.waiting().first()?;
        self.start += 1;
        if self.start == self.end {
            (self.start, self.end) = (0, 0);
        }
        Some(item)
    }
}

impl Machine<'_> {
    /// The event that `due` stands for.
    pub(super) fn event<'a>(&'a self, due: Due, record: Record<'a>) -> Event<'a> {
        let stream = &self.stream;
        let action = match due {
            Due::BeginCue(id) => Action::BeginCue(id),
            Due::BeginGroup(id) => Action::BeginGroup(id),
            Due::BeginSub(id) => Action::BeginSub(id),
            Due::BeginPart(number) => Action::BeginPart(number),
            Due::Levels => Action::Levels(stream.batch.as_slice()),
            Due::Timing => Action::Timing(self.timing()),
            Due::DefaultFade(time) => Action::Timing(Timing::from(Fade::from(time))),
            Due::Follow(time) => Action::Follow(time),
            Due::Link(number) => Action::Link(number),
            Due::Text(label) => Action::Text(label.text(record.as_bytes())),
            Due::MoreText(label) => Action::MoreText(label.text(record.as_bytes())),
            Due::End => Action::End,
            Due::Relink { page, cue, link } => {
                Action::Relink { cue: CueId { page, number: cue }, link }
            }
            Due::Patch { page, entry, fixture } => {
                let max_channels = self.options.profile.channels_per_dimmer;
                Action::Patch { page, entry, max_channels, fixture }
            }
            Due::Unpatch { page, dimmer } => Action::Unpatch { page, dimmer },
            Due::DefaultPatch => Action::DefaultPatch,
            Due::SetChannels(count) => Action::SetChannels(count),
            Due::SetDimmers(count) => Action::SetDimmers(count),
            Due::Clear(clear) => Action::Clear(clear),
            Due::ClearCues { page, first, last } => Action::ClearCues {
                first: CueId { page, number: first },
                last: CueId { page, number: last },
            },
            Due::Condition(Fault { kind, len, start }) => {
                let rest = record.as_bytes().get(start.into()..).unwrap_or_default();
                let field = rest.get(..len.into()).unwrap_or_default();
                return Event::Condition(Condition::new(kind, stream.record, field));
            }
            Due::Manufacturer { kind, known } => {
                let identity = stream.identity;
                return Event::Manufacturer(ManufacturerRecord { record, identity, kind, known });
            }
            Due::CueList(number) => return Event::Extension(Extension::CueList(number)),
            Due::ChannelGroup(number) => return Event::Extension(Extension::ChannelGroup(number)),
            Due::Member(channel) => return Event::Extension(Extension::Member(channel)),
            Due::Moves => return Event::Extension(Extension::Moves(stream.batch.as_slice())),
            Due::Hang(time) => return Event::Extension(Extension::Hang(time)),
            Due::EffectStep => return Event::Extension(Extension::EffectStep),
            Due::SequenceStep(sequence, number) => {
                return Event::Extension(Extension::SequenceStep { sequence, number });
            }
            Due::Wait(time) => return Event::Extension(Extension::Wait(time)),
            Due::Finished => return Event::Finished(stream.outcome),
        };
        if stream.nested { Event::Nested(action) } else { Event::Action(action) }
    }
}
