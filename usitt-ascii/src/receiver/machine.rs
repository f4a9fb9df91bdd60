//! The state machine of Appendix A: its state, and what it does with every record.

use cue_text::internal::{Encoding, RawRecord};
use cue_text::{CueId, Fade, Identity, STANDARD_RECORD_LEN, Severity, Strictness, Terminator};

use super::directory::Directory;
use super::lists::List;
use super::manufacturer::Foreign;
use super::queue::{Due, Fault, Queue};
use super::scan::{Batch, Limits};
use super::secondary::{LabelState, Parts};
use super::translation::Counts;
use crate::ConditionKind as Kind;
use crate::label::is_cell_separator;
use crate::record::{QUOTE, holds, is_ignored};
use crate::{Dialect, Features, Field, Fields, Keyword, Options, Outcome, Record};

/// The three standard collections, by what the console stores them as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Collection {
    Cue,
    Group,
    Sub,
}

impl Collection {
    pub(super) const fn memory_exhausted(self) -> Kind {
        match self {
            Self::Cue => Kind::CueMemoryExhausted,
            Self::Group => Kind::GroupMemoryExhausted,
            Self::Sub => Kind::TooManySubs,
        }
    }
}

/// What secondary records now belong to: the states of Appendix A.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Open {
    /// BDS and NO-PRIMARY.
    Nothing,
    /// CUE-COL, GROUP-COL and SUBMASTER-COL.
    Standard(Collection),
    /// A standard primary record was refused, so its secondaries are skipped (6.3).
    Skipped,
    /// MPRIMARY-COL.
    Manufacturer(Foreign),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    Reading,
    /// The last collection has yet to end.
    Ending,
    /// Links are being renumbered, from this slot of the directory on.
    Relinking(u32),
    Finished,
}

/// A record, its keyword, and the fields that have not been read.
pub(super) struct Line<'a> {
    pub(super) record: Record<'a>,
    pub(super) keyword: Field<'a>,
    pub(super) fields: Fields<'a>,
}

/// What the records of the open collection have set so far.
#[derive(Debug)]
pub(super) struct Progress {
    pub(super) page: u16,
    pub(super) up: Option<Fade>,
    pub(super) down: Option<Fade>,
    pub(super) parts: Parts,
    /// An Expression effect step has begun, and CHAN records belong to it.
    pub(super) in_effect: bool,
}

impl Progress {
    pub(super) const START: Self =
        Self { page: 1, up: None, down: None, parts: Parts::NONE, in_effect: false };
}

/// All that a new stream starts afresh.
#[derive(Debug)]
pub(super) struct Stream {
    pub(super) phase: Phase,
    pub(super) open: Open,
    pub(super) progress: Progress,
    pub(super) queue: Queue,
    pub(super) batch: Batch,
    pub(super) list: Option<List>,
    pub(super) limits: Limits,
    /// After a plain record: the limit on the length of the next. It saves the fast paths their
    /// checks of the state, so whatever else changes the state sets it to zero.
    pub(super) plain_limit: u8,
    pub(super) dimmers: u16,
    pub(super) identity: Identity,
    pub(super) dialect: Dialect,
    /// The page of a cue that names none. Only an Eos `$CueList` changes it.
    pub(super) cue_list: u16,
    pub(super) last_cue: Option<CueId>,
    pub(super) translated: Counts,
    pub(super) label: LabelState,
    /// The cell separator that padded the last primary record.
    pub(super) padding: Option<u8>,
    /// The record that the waiting conditions are about.
    pub(super) record: u32,
    /// The waiting actions are about a manufacturer's data.
    pub(super) nested: bool,
    /// The record's characters above ASCII were decoded, not ignored.
    pub(super) decoded_text: bool,
    pub(super) seen_keyword: bool,
    pub(super) seen_standard_keyword: bool,
    /// The last keyword was `$END`.
    pub(super) seen_dollar_end: bool,
    /// The collection whose `Begin` the caller was given last, and whether its `End` is to come.
    given: Option<(Collection, bool)>,
    pub(super) outcome: Outcome,
}

impl Stream {
    const START: Self = Self {
        phase: Phase::Reading,
        open: Open::Nothing,
        progress: Progress::START,
        queue: Queue::EMPTY,
        batch: Batch::EMPTY,
        list: None,
        limits: Limits::of(&crate::Profile::UNLIMITED),
        plain_limit: 0,
        dimmers: u16::MAX,
        identity: Identity::new("", ""),
        dialect: Dialect::Standard,
        cue_list: 1,
        last_cue: None,
        translated: Counts::ZERO,
        label: LabelState::Closed,
        padding: None,
        record: 0,
        nested: false,
        decoded_text: false,
        seen_keyword: false,
        seen_standard_keyword: false,
        seen_dollar_end: false,
        given: None,
        outcome: Outcome { code: 0, failed: false },
    };
}

/// The receiver without its storage, so that its code exists once for all kinds of storage.
#[derive(Debug)]
pub(super) struct Machine<'t> {
    pub(super) options: Options<'t>,
    pub(super) directory: Directory<'t>,
    pub(super) stream: Stream,
}

impl<'t> Machine<'t> {
    pub(super) const fn new() -> Self {
        Self { options: Options::new(), directory: Directory::new(&mut []), stream: Stream::START }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn reset(&mut self) {
        self.directory.clear();
        self.stream = Stream::START;
        self.stream.limits = Limits::of(&self.options.profile);
        self.stream.dimmers = self.options.profile.dimmers;
    }

    pub(super) fn is_lenient(&self) -> bool {
        self.options.strictness == Strictness::Lenient
    }

    pub(super) const fn has(&self, features: Features) -> bool {
        self.options.profile.has(features)
    }

    #[inline]
    pub(super) fn is_finished(&self) -> bool {
        self.stream.phase == Phase::Finished
    }

    /// Whether there may be events to give before another record is read.
    #[inline]
    pub(super) fn is_busy(&self) -> bool {
        let Stream { queue, list, phase, .. } = &self.stream;
        !queue.is_empty() || list.is_some() || matches!(phase, Phase::Ending | Phase::Relinking(_))
    }

    pub(super) fn needs_record(&self) -> bool {
        self.stream.list.is_some() || self.stream.queue.needs_record()
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn act(&mut self, due: Due) {
        self.stream.queue.push(due);
    }

    /// Reports a condition, if the reporting level has it. An error ends the load.
    pub(super) fn report(&mut self, fault: Fault) {
        let stream = &mut self.stream;
        let (code, severity) = (fault.kind.code(), fault.kind.severity());
        if self.options.reporting.reports(code) {
            stream.queue.report(fault);
            if severity != Severity::Information && !stream.outcome.failed {
                stream.outcome.code = code;
            }
        }
        if severity == Severity::Error {
            stream.outcome.failed = true;
            stream.phase = Phase::Ending;
        }
    }

    /// Reports something for which the standard has no condition, so that strict reading has none.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn remark(&mut self, fault: Fault) {
        if self.is_lenient() {
            self.report(fault);
        }
    }

    /// The next event of the record that was read last, or of the end of the load.
    pub(super) fn next_due(&mut self, raw: &RawRecord<'_>) -> Option<Due> {
        loop {
            if let Some(due) = self.stream.queue.pop() {
                self.note_given(due);
                return Some(due);
            }
            match (self.stream.list.take(), self.stream.phase) {
                (Some(list), _) => {
                    self.continue_list(list, &Record::from_raw(raw, self.options.strictness));
                }
                (None, Phase::Ending) => {
                    self.stream.nested = false;
                    self.close(Open::Nothing);
                    self.start_relinking();
                }
                (None, Phase::Relinking(index)) => self.relink(index),
                (None, Phase::Reading | Phase::Finished) => return None,
            }
        }
    }

    fn note_given(&mut self, due: Due) {
        let stream = &mut self.stream;
        match due {
            Due::BeginCue(_) => stream.given = Some((Collection::Cue, true)),
            Due::BeginGroup(_) => stream.given = Some((Collection::Group, true)),
            Due::BeginSub(_) => stream.given = Some((Collection::Sub, true)),
            Due::End => stream.given = stream.given.map(|(collection, _)| (collection, false)),
            Due::Finished => stream.phase = Phase::Finished,
            _ => {}
        }
    }

    pub(super) fn read(&mut self, raw: &RawRecord<'_>) {
        self.stream.record = raw.number;
        self.stream.nested = false;
        self.stream.decoded_text = false;
        if !self.check_framing(raw) {
            return;
        }
        let record = Record::from_raw(raw, self.options.strictness);
        let mut fields = record.fields_from(0);
        if let Some(keyword) = fields.next()
            && let Err(fault) = self.dispatch(&mut Line { record, keyword, fields })
        {
            self.report(fault);
        }
        if raw.bytes.iter().fold(false, |found, &byte| found | is_ignored(byte)) {
            self.report_ignored(raw.bytes);
        }
    }

    /// Reports on the record's encoding and length, and returns whether it can be read.
    fn check_framing(&mut self, raw: &RawRecord<'_>) -> bool {
        match raw.encoding {
            _ if raw.number > 1 => {}
            Encoding::Unmarked => {}
            Encoding::Utf8 => self.report(Kind::ByteOrderMark.into()),
            _ => self.report(Kind::Utf16.into()),
        }
        if raw.terminator == Terminator::Overflow {
            let standard_limit = !self.is_lenient() && raw.bytes.len() == STANDARD_RECORD_LEN;
            let kind = if standard_limit { Kind::RecordTooLong } else { Kind::RecordOverLimit };
            self.report(kind.into());
            return false;
        }
        if raw.bytes.len() > STANDARD_RECORD_LEN {
            self.report(Kind::LongRecord.into());
        }
        true
    }

    fn report_ignored(&mut self, bytes: &[u8]) {
        if !self.stream.decoded_text && !bytes.iter().all(u8::is_ascii) {
            self.report(Kind::HighBitIgnored.into());
        }
        if bytes.iter().any(|&byte| byte.is_ascii() && is_ignored(byte)) {
            self.report(Kind::NonPrintingIgnored.into());
        }
    }

    fn dispatch(&mut self, line: &mut Line<'_>) -> Result<(), Fault> {
        let name = line.keyword.to_name();
        let keyword = Keyword::from_name(&name);
        if line.record.terminator() == Terminator::EndOfInput {
            let ends = keyword == Keyword::EndData;
            if !ends && !self.is_lenient() {
                // Without its terminator it is no record (5.2), and may be half of one.
                return Ok(());
            }
            self.remark(if ends { Kind::EndDataUnterminated } else { Kind::Unterminated }.into());
        }
        self.note_keyword(keyword, line);
        let label = core::mem::replace(&mut self.stream.label, LabelState::Closed);
        match keyword {
            Keyword::Clear => self.clear(line),
            Keyword::Console => self.console(line),
            Keyword::Ident => self.ident(line),
            Keyword::Manufacturer => self.manufacturer(line),
            Keyword::Patch => self.patch(line),
            Keyword::Set => self.set(line),
            Keyword::EndData => {
                self.stream.phase = Phase::Ending;
                Ok(())
            }
            Keyword::Cue => self.primary(Collection::Cue, line),
            Keyword::Group => self.primary(Collection::Group, line),
            Keyword::Sub => self.primary(Collection::Sub, line),
            Keyword::Dollar => self.dollar(&name, line),
            Keyword::DoubleDollar => self.double_dollar(&name, line, label),
            Keyword::Undefined => Err(Kind::UndefinedKeyword.at(&line.keyword)),
            _ => self.secondary(keyword, line),
        }
    }

    /// Notes what the record tells about the stream as a whole.
    fn note_keyword(&mut self, keyword: Keyword, line: &Line<'_>) {
        if !core::mem::replace(&mut self.stream.seen_keyword, true) && keyword != Keyword::Ident {
            self.remark(Kind::IdentNotFirst.into());
        }
        self.stream.seen_dollar_end = false;
        self.stream.seen_standard_keyword |=
            !matches!(keyword, Keyword::Undefined | Keyword::Dollar | Keyword::DoubleDollar);
        if !self.is_lenient() {
            return;
        }
        let bytes = line.record.as_bytes();
        if matches!(keyword, Keyword::Cue | Keyword::Group | Keyword::Sub | Keyword::Dollar) {
            self.stream.padding = bytes.last().copied().filter(|&byte| is_cell_separator(byte));
        }
        let is_free_text =
            matches!(keyword, Keyword::Text | Keyword::Dollar | Keyword::DoubleDollar);
        if !is_free_text && holds(line.record.before_comment(), QUOTE) {
            self.report(Kind::SpreadsheetCell.into());
        }
    }

    pub(super) fn end_of_input(&mut self) {
        self.stream.phase = Phase::Ending;
        self.stream.record = self.stream.record.max(1);
        if !self.is_lenient() {
            self.report(Kind::MissingEndData.into());
        } else if !self.stream.seen_standard_keyword {
            self.report(Kind::NotUsittAscii.into());
        } else if !self.stream.seen_dollar_end {
            self.report(Kind::EndDataOmitted.into());
        }
    }

    pub(super) fn interrupt(&mut self) {
        self.stream.plain_limit = 0;
        if self.stream.phase == Phase::Reading {
            // The record in hand is finished first, so that half of one is never applied.
            self.stream.phase = Phase::Ending;
            self.report(Kind::Interrupted.into());
        }
    }

    pub(super) fn memory_exhausted(&mut self) {
        self.stream.plain_limit = 0;
        let (Some((collection, unfinished)), false) = (self.stream.given, self.is_finished())
        else {
            return;
        };
        self.report(collection.memory_exhausted().into());
        if unfinished && !self.stream.queue.holds_end() {
            self.stream.queue.drop_actions();
            self.stream.list = None;
            self.stream.nested = false;
            self.stream.open = Open::Skipped;
            self.act(Due::End);
        }
    }
}
