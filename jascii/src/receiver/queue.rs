//! The events of one record, waiting to be given one at a time. They borrow nothing.

use cue_text::internal::RawRecord;
use cue_text::{CueNumber, Time, Token};

use super::machine::Machine;
use crate::{
    Action, Clear, Condition, ConditionKind as Kind, Event, KeywordType, ManufacturerRecord, Record,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Due {
    Condition(Kind),
    BeginCue(CueNumber),
    BeginPart(u8),
    ResumeBody,
    Levels,
    Timing,
    Follow(Time),
    Link(CueNumber),
    /// The label follows the keyword, which ends at this offset.
    Text(u32),
    DropSharedChannels,
    End,
    SetChannels(u16),
    Clear(Clear),
    Manufacturer {
        kind: KeywordType,
        known: bool,
    },
    Finished,
}

/// The three that can end a cue, and the action of the record that ends it.
const MAX_ACTIONS: usize = 4;

const _: () = assert!(Kind::ALL.len() <= u64::BITS as usize);

/// Conditions come out first, then actions.
#[derive(Debug)]
pub(super) struct Queue {
    /// One bit for each kind.
    conditions: u64,
    /// One waiting condition can name a field.
    field: Option<(Kind, Token)>,
    actions: [Due; MAX_ACTIONS],
    start: u8,
    /// Zero whenever no action waits.
    end: u8,
}

impl Queue {
    pub(super) const EMPTY: Self =
        Self { conditions: 0, field: None, actions: [Due::End; MAX_ACTIONS], start: 0, end: 0 };

    pub(super) const fn is_empty(&self) -> bool {
        self.conditions == 0 && self.end == 0
    }

    pub(super) const fn report(&mut self, kind: Kind) {
        self.conditions |= 1 << kind as u8;
    }

    /// Gives `kind` its field. Returns false if another condition of the record has taken the place.
    pub(super) const fn name_field(&mut self, kind: Kind, field: &Token) -> bool {
        if let Some((other, _)) = self.field
            && self.conditions & 1 << other as u8 != 0
        {
            return false;
        }
        self.field = Some((kind, *field));
        true
    }

    pub(super) fn push(&mut self, due: Due) {
        debug_assert!(usize::from(self.end) < MAX_ACTIONS, "too many actions for one record");
        if let Some(slot) = self.actions.get_mut(usize::from(self.end)) {
            *slot = due;
            self.end += 1;
        }
    }

    pub(super) fn pop(&mut self) -> Option<Due> {
        if self.conditions != 0 {
            let index = self.conditions.trailing_zeros() as usize;
            self.conditions &= self.conditions - 1;
            return Kind::ALL.get(index).copied().map(Due::Condition);
        }
        let due = *self.waiting().first()?;
        self.skip_action();
        Some(due)
    }

    #[inline]
    pub(super) const fn skip_action(&mut self) {
        self.start += 1;
        if self.start == self.end {
            self.drop_actions();
        }
    }

    /// What [`pop`](Self::pop) would give, unless that is a condition.
    #[inline]
    pub(super) fn next_action(&self) -> Option<Due> {
        self.waiting().first().copied().filter(|_| self.conditions == 0)
    }

    pub(super) const fn drop_actions(&mut self) {
        (self.start, self.end) = (0, 0);
    }

    pub(super) fn waiting(&self) -> &[Due] {
        self.actions.get(self.start.into()..self.end.into()).unwrap_or_default()
    }
}

impl Machine<'_> {
    /// The event that `due` stands for.
    pub(super) fn event<'a>(&'a self, due: Due, raw: &RawRecord<'a>) -> Event<'a> {
        let stream = &self.stream;
        let record = Record::from_raw(raw, stream.alphabet);
        Event::Action(match due {
            Due::BeginCue(number) => Action::BeginCue(number),
            Due::BeginPart(number) => Action::BeginPart(number),
            Due::ResumeBody => Action::ResumeBody,
            Due::Levels => Action::Levels(stream.batch.as_slice()),
            Due::Timing => Action::Timing(stream.cue.timing()),
            Due::Follow(time) => Action::Follow(time),
            Due::Link(number) => Action::Link(number),
            Due::Text(offset) => {
                let label = record.text_of(record.fields_from(offset as usize).label());
                Action::Text(label.truncated(self.options.profile.max_text.into()))
            }
            Due::DropSharedChannels => Action::DropSharedChannels,
            Due::End => Action::End,
            Due::SetChannels(count) => Action::SetChannels(count),
            Due::Clear(clear) => Action::Clear(clear),
            Due::Condition(kind) => return Event::Condition(self.condition(kind)),
            Due::Manufacturer { kind, known } => {
                let identity = stream.identity;
                return Event::Manufacturer(ManufacturerRecord { record, identity, kind, known });
            }
            Due::Finished => return Event::Finished(stream.outcome),
        })
    }

    fn condition(&self, kind: Kind) -> Condition {
        let stream = &self.stream;
        let record = match kind {
            Kind::DelayWithoutFade => stream.ignored_delay,
            Kind::WaitWithoutFade => stream.last_wait,
            _ => stream.record,
        };
        let mut condition = Condition::new(kind, record, &[]);
        if let Some((owner, field)) = &stream.queue.field
            && *owner == kind
        {
            condition.field = *field;
        }
        condition
    }
}
