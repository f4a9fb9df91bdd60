//! The events of one record, waiting to be given one at a time. They borrow nothing.

use core::mem::take;

use cue_text::internal::{FAST_PATHS, RawRecord};
use cue_text::{Charset, Escapes, Fade, Severity, Text};

use super::machine::{Machine, Phase};
use crate::line::Line;
use crate::{
    Action, Condition, ConditionKind as Kind, Event, Extension, KeywordType, ManufacturerRecord,
    Record,
};

/// What a record says, or the part of it that makes one event.
#[derive(Clone, Copy, Debug)]
pub(super) enum Meaning {
    Action(Action<'static>),
    Extension(Extension<'static>),
    /// These two are in the batch.
    Levels,
    Moves,
    Text {
        span: Span,
        charset: Charset,
        escapes: Escapes,
        continues: bool,
    },
    Finished,
}

/// Some bytes of the record. No record is longer than 64 KiB, and its keyword comes first.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    pub(super) start: u16,
    pub(super) len: u16,
}

#[cfg_attr(target_os = "none", inline(never))]
fn part_of(record: &[u8], start: u16, len: u16) -> &[u8] {
    let start = usize::from(start);
    record.get(start..start + usize::from(len)).unwrap_or_default()
}

/// A condition, and where its field is. A condition shows less than 255 bytes of a field.
#[derive(Clone, Copy, Debug)]
struct Fault {
    kind: Kind,
    len: u8,
    start: u16,
}

/// A first record in UTF-16 that is long, quoted, unterminated, not IDENT, holds both kinds of
/// ignored character and has three faulty fields makes ten. The console can add two.
const MAX_FAULTS: usize = 12;

/// Conditions come out first, in the order that they went in. The rest come in the order of their fields.
#[derive(Debug)]
#[repr(C)]
pub(super) struct Queue {
    /// `faults[first_fault..fault_end]` wait. Both are zero whenever none does.
    first_fault: u8,
    fault_end: u8,
    pub(super) default_fade: bool,
    pub(super) ends_collection: bool,
    pub(super) has_meaning: bool,
    /// The type of a manufacturer's record, and whether it is known.
    pub(super) manufacturer: Option<(KeywordType, bool)>,
    pub(super) meaning: Meaning,
    faults: [Fault; MAX_FAULTS],
}

impl Queue {
    #[inline(always)]
    pub(super) const fn new() -> Self {
        Self {
            first_fault: 0,
            fault_end: 0,
            default_fade: false,
            ends_collection: false,
            manufacturer: None,
            has_meaning: false,
            meaning: Meaning::Finished,
            faults: [Fault { kind: Kind::Success, len: 0, start: 0 }; MAX_FAULTS],
        }
    }

    #[inline(always)]
    pub(super) const fn set(&mut self, meaning: Meaning) {
        (self.meaning, self.has_meaning) = (meaning, true);
    }

    pub(super) const fn clear(&mut self) {
        (self.first_fault, self.fault_end) = (0, 0);
        self.drop_actions();
    }

    pub(super) const fn drop_actions(&mut self) {
        (self.default_fade, self.ends_collection) = (false, false);
        (self.manufacturer, self.has_meaning) = (None, false);
    }

    /// Whether anything waits ahead of the meaning.
    #[inline]
    pub(super) const fn holds_more_than_a_meaning(&self) -> bool {
        self.fault_end != 0
            || self.default_fade
            || self.ends_collection
            || self.manufacturer.is_some()
    }

    #[inline]
    pub(super) const fn is_empty(&self) -> bool {
        !self.holds_more_than_a_meaning() && !self.has_meaning
    }

    /// Whether an event after the next one may borrow the record.
    pub(super) const fn needs_record_later(&self) -> bool {
        let is_one_of_several = self.ends_collection || self.has_meaning;
        self.fault_end != 0 || (self.manufacturer.is_some() && is_one_of_several)
    }

    /// Adds a condition, unless one of its kind is waiting.
    fn push_fault(&mut self, fault: Fault) {
        debug_assert!(usize::from(self.fault_end) < MAX_FAULTS, "more conditions than foreseen");
        let mut index = self.first_fault;
        while let Some(slot) = self.faults.get_mut(usize::from(index)) {
            if index == self.fault_end {
                (*slot, self.fault_end) = (fault, index + 1);
            }
            if slot.kind == fault.kind {
                return;
            }
            index += 1;
        }
    }

    fn pop_fault(&mut self) -> Option<Fault> {
        let fault =
            *self.faults.get(usize::from(self.first_fault)).filter(|_| self.fault_end != 0)?;
        self.first_fault += 1;
        if self.first_fault == self.fault_end {
            (self.first_fault, self.fault_end) = (0, 0);
        }
        Some(fault)
    }
}

impl Machine<'_> {
    #[inline(always)]
    pub(super) const fn act(&mut self, action: Action<'static>) {
        self.queue.set(Meaning::Action(action));
    }

    #[inline(always)]
    pub(super) const fn extend(&mut self, extension: Extension<'static>) {
        self.queue.set(Meaning::Extension(extension));
    }

    /// Reports a condition, if the reporting level has it. An error ends the load.
    #[inline(never)]
    fn report_span(&mut self, kind: Kind, start: usize, len: usize) {
        let stream = &mut self.stream;
        let (code, severity) = (kind.code(), kind.severity());
        if self.options.reporting.reports(code) {
            let len = u8::try_from(len).unwrap_or(u8::MAX);
            self.queue.push_fault(Fault { kind, len, start: start as u16 });
            if severity != Severity::Information && !stream.outcome.failed {
                stream.outcome.code = code;
            }
        }
        if severity == Severity::Error {
            stream.outcome.failed = true;
            stream.phase = Phase::Ending;
        }
    }

    /// Reports a condition that names no field.
    #[inline(never)]
    pub(super) fn report(&mut self, kind: Kind) {
        self.report_span(kind, 0, 0);
    }

    /// Reports a condition about the field in hand.
    #[inline(never)]
    pub(super) fn report_at(&mut self, line: &Line<'_>, kind: Kind) {
        self.report_span(kind, line.start(), line.field.len());
    }

    /// Reports a fault in the field in hand.
    #[inline(always)]
    pub(super) fn fail<T>(&mut self, line: &Line<'_>, kind: Kind) -> Option<T> {
        self.report_at(line, kind);
        None
    }

    /// Reports a fault in the record as a whole.
    #[inline(always)]
    pub(super) fn refuse<T>(&mut self, kind: Kind) -> Option<T> {
        self.report(kind);
        None
    }

    /// Reports something for which the standard has no condition, so that strict reading has none.
    #[inline(never)]
    pub(super) fn remark(&mut self, kind: Kind) {
        if self.is_lenient() {
            self.report(kind);
        }
    }

    /// The same, about the field in hand.
    #[inline(never)]
    pub(super) fn remark_at(&mut self, line: &Line<'_>, kind: Kind) {
        if self.is_lenient() {
            self.report_at(line, kind);
        }
    }

    /// Gives the first event that waits. `plain_limit` is what the framer allows the fast paths.
    pub(super) fn event<'a>(&'a mut self, record: &'a [u8], plain_limit: u8) -> Option<Event<'a>> {
        let (stream, queue) = (&mut self.stream, &mut self.queue);
        if let Some(Fault { kind, len, start }) = queue.pop_fault() {
            let field = part_of(record, start, len.into());
            return Some(Event::Condition(Condition::new(kind, stream.record, field)));
        }
        if take(&mut queue.default_fade) {
            let time = self.options.profile.default_fade.unwrap_or_default();
            return Some(Event::Action(Action::Timing(Fade::from(time).into())));
        }
        if take(&mut queue.ends_collection) {
            stream.given_is_open = false;
            return Some(Event::Action(Action::End));
        }
        if let Some((kind, known)) = queue.manufacturer.take() {
            let raw = RawRecord { bytes: record, framing: *self.framer.framing() };
            let (record, identity) =
                (Record::from_raw(raw, self.options.strictness), stream.identity);
            return Some(Event::Manufacturer(ManufacturerRecord { record, identity, kind, known }));
        }
        if FAST_PATHS && self.takes_plain_records() {
            self.stream.plain_limit = plain_limit;
        }
        let (stream, levels) = (&mut self.stream, self.batch.as_slice());
        self.queue.has_meaning = false;
        Some(match self.queue.meaning {
            Meaning::Action(ref action) => {
                if let Action::BeginCue(_) | Action::BeginGroup(_) | Action::BeginSub(_) = action {
                    (stream.given, stream.given_is_open) = (stream.open, true);
                }
                action_event(action, stream.nested)
            }
            Meaning::Levels => action_event(&Action::Levels(levels), stream.nested),
            Meaning::Text { span, charset, escapes, continues } => {
                let text =
                    Text::new(part_of(record, span.start, span.len), charset).with_escapes(escapes);
                let action = if continues { Action::MoreText(text) } else { Action::Text(text) };
                action_event(&action, stream.nested)
            }
            Meaning::Extension(extension) => Event::Extension(extension),
            Meaning::Moves => Event::Extension(Extension::Moves(levels)),
            Meaning::Finished => {
                stream.phase = Phase::Finished;
                Event::Finished(stream.outcome)
            }
        })
    }
}

#[cfg_attr(target_os = "none", inline(never))]
fn action_event<'a>(action: &Action<'a>, nested: bool) -> Event<'a> {
    if nested { Event::Nested(*action) } else { Event::Action(*action) }
}
