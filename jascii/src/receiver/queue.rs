//! The events of one record, waiting to be given one at a time. They borrow nothing.

use core::mem::take;

use cue_text::internal::{FAST_PATHS, RawRecord};
use cue_text::{Severity, Time, Token};

use super::machine::{Machine, Phase};
use crate::{
    Action, Condition, ConditionKind as Kind, Event, Fields, KeywordType, ManufacturerRecord,
    Outcome, Record,
};

/// What a record says, or the part of it that makes one event.
#[derive(Clone, Copy, Debug)]
pub(super) enum Meaning {
    Action(Action<'static>),
    /// They are in the batch.
    Levels,
    /// The label follows the keyword, which ends at this offset.
    Text(u32),
    Manufacturer {
        kind: KeywordType,
        known: bool,
    },
    Finished,
}

/// A set of conditions, with one bit for each kind.
#[derive(Debug)]
struct Kinds([u32; 2]);

const _: () = assert!(Kind::ALL.len() <= 8 * size_of::<Kinds>());

impl Kinds {
    const NONE: Self = Self([0; 2]);

    #[inline]
    const fn is_empty(&self) -> bool {
        matches!(self.0, [0, 0])
    }

    const fn bit(&mut self, kind: Kind) -> (&mut u32, u32) {
        let [low, high] = &mut self.0;
        (if (kind as u32) < u32::BITS { low } else { high }, 1 << (kind as u32 % u32::BITS))
    }

    const fn insert(&mut self, kind: Kind) {
        let (word, bit) = self.bit(kind);
        *word |= bit;
    }

    /// Removes the first kind, in the order of their declaration.
    fn pop(&mut self) -> Option<Kind> {
        let (word, first) = match &mut self.0 {
            [0, high] => (high, u32::BITS),
            [low, _] => (low, 0),
        };
        let kind = *Kind::ALL.get((first + word.trailing_zeros()) as usize)?;
        *word &= *word - 1;
        Some(kind)
    }
}

/// Conditions come out first, then a follow, the dropping of channels, the end of a cue and the meaning.
#[derive(Debug)]
#[repr(C)]
pub(super) struct Queue {
    conditions: Kinds,
    /// One waiting condition can name a field.
    named: Option<Kind>,
    pub(super) drops_shared_channels: bool,
    pub(super) ends_cue: bool,
    pub(super) has_meaning: bool,
    pub(super) follow: Option<Time>,
    pub(super) meaning: Meaning,
    field: Token,
}

impl Queue {
    #[inline(always)]
    pub(super) const fn new() -> Self {
        Self {
            conditions: Kinds::NONE,
            named: None,
            drops_shared_channels: false,
            ends_cue: false,
            follow: None,
            has_meaning: false,
            meaning: Meaning::Finished,
            field: Token::EMPTY,
        }
    }

    #[inline(always)]
    pub(super) const fn set(&mut self, meaning: Meaning) {
        (self.meaning, self.has_meaning) = (meaning, true);
    }

    pub(super) const fn clear(&mut self) {
        (self.conditions, self.named) = (Kinds::NONE, None);
        self.drop_actions();
    }

    pub(super) const fn drop_actions(&mut self) {
        (self.drops_shared_channels, self.ends_cue) = (false, false);
        (self.follow, self.has_meaning) = (None, false);
    }

    /// A follow, and the dropping of channels, come only ahead of the end of a cue.
    #[inline]
    const fn holds_more_than_a_meaning(&self) -> bool {
        !self.conditions.is_empty() || self.ends_cue
    }

    #[inline]
    pub(super) const fn is_empty(&self) -> bool {
        !self.holds_more_than_a_meaning() && !self.has_meaning
    }

    /// Whether an event after the next one may borrow the record.
    pub(super) const fn needs_record_later(&self) -> bool {
        self.holds_more_than_a_meaning()
            && self.has_meaning
            && matches!(self.meaning, Meaning::Text(_) | Meaning::Manufacturer { .. })
    }
}

impl Machine<'_> {
    #[inline(always)]
    pub(super) const fn act(&mut self, action: Action<'static>) {
        self.queue.set(Meaning::Action(action));
    }

    /// Whether the reporting level has the condition. An error is reported at every level.
    fn reports(&self, kind: Kind) -> bool {
        kind.severity() == Severity::Error || self.options.reporting.reports(kind.code())
    }

    /// Reports a condition, if the reporting level has it. An error ends the load.
    #[inline(never)]
    pub(super) fn report(&mut self, kind: Kind) {
        if kind.severity() == Severity::Error {
            self.stream.phase = Phase::Ending;
        }
        if self.reports(kind) {
            self.queue.conditions.insert(kind);
        }
    }

    /// Reports a condition about `field`. Of two in one record, the first is reported, and any error.
    #[inline(never)]
    pub(super) fn report_at(&mut self, kind: Kind, field: &Token) {
        if self.queue.named.is_none() && self.reports(kind) {
            (self.queue.named, self.queue.field) = (Some(kind), *field);
        } else if kind.severity() != Severity::Error {
            return;
        }
        self.report(kind);
    }

    /// Tells of something that the standard allows, so that strict reading stays silent.
    #[inline(never)]
    pub(super) fn remark(&mut self, kind: Kind) {
        if self.is_lenient() {
            self.report(kind);
        }
    }

    /// Gives the first event that waits. `plain_limit` is what the framer allows the fast paths.
    pub(super) fn event<'a>(&'a mut self, record: &'a [u8], plain_limit: u8) -> Option<Event<'a>> {
        if let Some(kind) = self.queue.conditions.pop() {
            return Some(Event::Condition(self.condition(kind)));
        }
        if let Some(time) = self.queue.follow.take() {
            return Some(Event::Action(Action::Follow(time)));
        }
        if take(&mut self.queue.drops_shared_channels) {
            return Some(Event::Action(Action::DropSharedChannels));
        }
        if take(&mut self.queue.ends_cue) {
            self.stream.caller_in_cue = false;
            return Some(Event::Action(Action::End));
        }
        if FAST_PATHS && self.takes_plain_records() {
            self.stream.plain_limit = plain_limit;
        }
        let stream = &mut self.stream;
        self.queue.has_meaning = false;
        Some(match self.queue.meaning {
            Meaning::Action(ref action) => {
                stream.caller_in_cue |= matches!(action, Action::BeginCue(_));
                Event::Action(*action)
            }
            Meaning::Levels => Event::Action(Action::Levels(self.batch.as_slice())),
            Meaning::Text(offset) => {
                let label = Fields::new(record, offset as usize, stream.alphabet).label();
                let max_chars = self.options.profile.max_text.into();
                Event::Action(Action::Text(label.truncated(max_chars)))
            }
            Meaning::Manufacturer { kind, known } => {
                let raw = RawRecord { bytes: record, framing: *self.framer.framing() };
                let (record, identity) = (Record::from_raw(raw, stream.alphabet), stream.identity);
                Event::Manufacturer(ManufacturerRecord { record, identity, kind, known })
            }
            Meaning::Finished => {
                stream.phase = Phase::Finished;
                Event::Finished(stream.outcome)
            }
        })
    }

    /// The condition to give now, which counts towards the outcome.
    fn condition(&mut self, kind: Kind) -> Condition {
        let stream = &mut self.stream;
        if kind.severity() != Severity::Information && !stream.outcome.failed {
            stream.outcome =
                Outcome { code: kind.code(), failed: kind.severity() == Severity::Error };
        }
        let record = match kind {
            Kind::DelayWithoutFade => stream.ignored_delay,
            Kind::WaitWithoutFade => stream.last_wait,
            _ => stream.record,
        };
        let is_named = self.queue.named.take_if(|named| *named == kind).is_some();
        let mut condition = Condition::new(kind, record, &[]);
        if is_named {
            condition.field = self.queue.field;
        }
        condition
    }
}
