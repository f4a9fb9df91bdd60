//! The receiver's state, and what it does with every record.

use cue_text::internal::{Encoding, RawRecord};
use cue_text::{
    Charset, Identity, Name, STANDARD_RECORD_LEN, Severity, Strictness, Terminator, Token,
};

use super::cue::Progress;
use super::queue::{Due, Queue};
use super::scan::{Batch, Limits};
use crate::charset::is_plain;
use crate::symbol::{Alphabet, COMMENT};
use crate::{ConditionKind as Kind, Features, Fields, Keyword, Options, Outcome, Profile, Record};

/// What secondary records now belong to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Open {
    Nothing,
    Cue,
    /// A cue that was refused. Its records must not reach the cue before it.
    Skipped,
    Manufacturer {
        known: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    Reading,
    /// The last cue has yet to end.
    Ending,
    Finished,
}

/// A record's fields, and the one that was read last, which a fault names.
pub(super) struct Line<'a> {
    pub(super) fields: Fields<'a>,
    pub(super) field: Token,
}

impl Line<'_> {
    /// Moves on to the next field. It is empty if there is none.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn next(&mut self) -> &[u8] {
        self.field = self.fields.next_token_before(COMMENT);
        self.field.as_bytes()
    }

    /// Moves on to the next field, as far as any `/`.
    pub(super) fn next_up_time(&mut self) -> &[u8] {
        self.field = self.fields.next_token_before(b'/');
        self.field.as_bytes()
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn name(&self) -> Name {
        Name::new(self.field.as_bytes())
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn expect_end(&mut self) -> Result<(), Kind> {
        if self.next().is_empty() { Ok(()) } else { Err(Kind::ExtraField) }
    }
}

/// All that a new file starts afresh.
#[derive(Debug)]
pub(super) struct Stream {
    pub(super) phase: Phase,
    pub(super) open: Open,
    pub(super) cue: Progress,
    pub(super) queue: Queue,
    pub(super) batch: Batch,
    /// Where the entries of a CHAN record go on.
    pub(super) unread_levels: Option<u32>,
    /// A cue is open and no event waits.
    pub(super) is_idle_in_cue: bool,
    pub(super) limits: Limits,
    pub(super) identity: Identity,
    /// How to read the record in hand.
    pub(super) alphabet: Alphabet,
    /// The character set of the first record that left no doubt.
    pub(super) established: Option<Charset>,
    /// The numbers of the record in hand, and of two that can be reported only later.
    pub(super) record: u32,
    pub(super) ignored_delay: u32,
    pub(super) last_wait: u32,
    /// These two have been reported.
    pub(super) has_bare_terminators: bool,
    pub(super) has_utf8: bool,
    seen_keyword: bool,
    seen_standard_keyword: bool,
    /// The caller has been given the start of a cue, and not its end.
    caller_in_cue: bool,
    pub(super) outcome: Outcome,
}

impl Stream {
    const fn new() -> Self {
        Self {
            phase: Phase::Reading,
            open: Open::Nothing,
            cue: Progress::START,
            queue: Queue::EMPTY,
            batch: Batch::EMPTY,
            unread_levels: None,
            is_idle_in_cue: false,
            limits: Limits::of(&Profile::UNLIMITED),
            identity: Identity::new("", ""),
            alphabet: Alphabet::new(Charset::Ascii, Strictness::Lenient),
            established: None,
            record: 0,
            ignored_delay: 0,
            last_wait: 0,
            has_bare_terminators: false,
            has_utf8: false,
            seen_keyword: false,
            seen_standard_keyword: false,
            caller_in_cue: false,
            outcome: Outcome { code: 0, failed: false },
        }
    }
}

/// The receiver without its storage, so that its code exists once for all kinds of storage.
#[derive(Debug)]
pub(super) struct Machine<'t> {
    pub(super) options: Options<'t>,
    pub(super) stream: Stream,
}

impl Machine<'_> {
    pub(super) const fn new() -> Self {
        Self { options: Options::new(), stream: Stream::new() }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) const fn reset(&mut self) {
        self.stream = Stream::new();
        self.stream.limits = Limits::of(&self.options.profile);
    }

    pub(super) fn is_lenient(&self) -> bool {
        self.options.strictness == Strictness::Lenient
    }

    pub(super) const fn has(&self, features: Features) -> bool {
        !self.options.profile.lacks.intersects(features)
    }

    pub(super) fn is_finished(&self) -> bool {
        self.stream.phase == Phase::Finished
    }

    /// Whether a later event will borrow the record in hand.
    pub(super) fn needs_record(&self) -> bool {
        let last_action = self.stream.queue.waiting().last();
        self.stream.unread_levels.is_some()
            || matches!(last_action, Some(Due::Text(_) | Due::Manufacturer { .. }))
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn act(&mut self, due: Due) {
        self.stream.queue.push(due);
    }

    /// Reports a condition, if the reporting level has it. An error ends the load.
    pub(super) fn report(&mut self, kind: Kind) {
        let stream = &mut self.stream;
        if kind.severity() == Severity::Error {
            stream.phase = Phase::Ending;
        } else if !self.options.reporting.reports(kind.code()) {
            return;
        }
        stream.queue.report(kind);
    }

    /// Reports a condition about `field`. Of two in one record, the first is reported.
    pub(super) fn report_at(&mut self, kind: Kind, field: &Token) {
        if self.stream.queue.name_field(kind, field) || kind.severity() == Severity::Error {
            self.report(kind);
        }
    }

    /// Tells of something that the standard allows, so that strict reading stays silent.
    pub(super) fn remark(&mut self, kind: Kind) {
        if self.is_lenient() {
            self.report(kind);
        }
    }

    /// The next event of the record that was read last, or of the end of the load.
    pub(super) fn next_due(&mut self, raw: &RawRecord<'_>) -> Option<Due> {
        loop {
            if let Some(due) = self.stream.queue.pop() {
                self.note_given(due);
                return Some(due);
            }
            if let Some(position) = self.stream.unread_levels.take() {
                let record = Record::from_raw(raw, self.stream.alphabet);
                self.levels(record.fields_from(position as usize));
            } else if self.stream.phase != Phase::Ending {
                return None;
            } else if self.stream.open == Open::Cue {
                self.close(Open::Nothing);
            } else {
                self.act(Due::Finished);
            }
        }
    }

    #[inline]
    pub(super) fn note_given(&mut self, due: Due) {
        let stream = &mut self.stream;
        match due {
            Due::BeginCue(_) => stream.caller_in_cue = true,
            Due::End => stream.caller_in_cue = false,
            Due::Finished => stream.phase = Phase::Finished,
            Due::Condition(kind)
                if kind.severity() != Severity::Information && !stream.outcome.failed =>
            {
                let failed = kind.severity() == Severity::Error;
                stream.outcome = Outcome { code: kind.code(), failed };
            }
            _ => {}
        }
        stream.is_idle_in_cue = stream.open == Open::Cue
            && stream.phase == Phase::Reading
            && stream.unread_levels.is_none()
            && stream.queue.is_empty();
    }

    pub(super) fn read(&mut self, raw: &RawRecord<'_>) {
        self.stream.record = raw.number;
        if let Err(error) = self.check_framing(raw) {
            return self.report(error);
        }
        self.stream.alphabet = Alphabet::new(Charset::Ascii, self.options.strictness);
        if !is_plain(raw.bytes) {
            self.check_characters(raw);
        }
        let fields = Record::from_raw(raw, self.stream.alphabet).fields_from(0);
        let mut line = Line { fields, field: Token::default() };
        if !line.next().is_empty()
            && let Err(kind) = self.dispatch(&mut line, raw.terminator)
        {
            self.report_at(kind, &line.field);
        }
        // A record without an event can still end the cue. The next event raises the flag again.
        self.stream.is_idle_in_cue &= self.stream.open == Open::Cue;
    }

    /// The encoding of the file, and the record's length and terminator (3.7).
    fn check_framing(&mut self, raw: &RawRecord<'_>) -> Result<(), Kind> {
        let lenient = self.is_lenient();
        if raw.number == 1 && raw.encoding != Encoding::Unmarked {
            (self.stream.established, self.stream.has_utf8) = (Some(Charset::Utf8), true);
            self.report(match raw.encoding {
                Encoding::Utf8 => Kind::ByteOrderMark,
                _ if lenient => Kind::Utf16,
                _ => return Err(Kind::Utf16Refused),
            });
        }
        match raw.terminator {
            Terminator::CrLf | Terminator::EndOfInput => {}
            Terminator::Overflow if !lenient && raw.bytes.len() == STANDARD_RECORD_LEN => {
                return Err(Kind::RecordTooLong);
            }
            Terminator::Overflow => return Err(Kind::RecordOverLimit),
            _ if !lenient => return Err(Kind::InvalidTerminator),
            _ if self.stream.has_bare_terminators => {}
            _ => {
                self.stream.has_bare_terminators = true;
                self.report(Kind::BareTerminator);
            }
        }
        if raw.bytes.len() > STANDARD_RECORD_LEN {
            self.report(Kind::LongRecord);
        }
        Ok(())
    }

    /// `line` is at the keyword.
    fn dispatch(&mut self, line: &mut Line<'_>, terminator: Terminator) -> Result<(), Kind> {
        let keyword = self.keyword(line);
        if terminator == Terminator::EndOfInput && keyword != Keyword::EndData {
            if !self.is_lenient() {
                // It may be half a record.
                return Err(Kind::MissingEndData);
            }
            self.report(Kind::Unterminated);
        }
        match (keyword, self.stream.open) {
            (Keyword::Ident, _) => self.ident(line),
            (Keyword::Manufacturer | Keyword::Console, _) => self.identify(keyword, line),
            (Keyword::Clear, _) => self.clear(line),
            (Keyword::Set, _) => self.set(line),
            (Keyword::EndData, _) => {
                self.stream.phase = Phase::Ending;
                Ok(())
            }
            (Keyword::Cue, _) => self.cue(line),
            (Keyword::Dollar, _) => self.dollar(line),
            (Keyword::DoubleDollar, _) => self.double_dollar(line),
            (_, Open::Manufacturer { known }) => {
                self.under_dollar(known);
                Ok(())
            }
            (Keyword::Undefined, _) => Err(Kind::UndefinedKeyword),
            (_, Open::Nothing) => Err(Kind::WrongSecondary),
            (_, Open::Skipped) => Ok(()),
            (_, Open::Cue) => self.secondary(keyword, line),
        }
    }

    /// Reads the keyword, and notes what it tells about the file as a whole.
    fn keyword(&mut self, line: &Line<'_>) -> Keyword {
        /// Copies of the standard print the keyword so in 7.4.
        const MISPRINT: Name = Name::new(b"JASCI");
        let name = line.name();
        let mut keyword = Keyword::from_name(&name);
        if keyword == Keyword::Undefined && name == MISPRINT && self.is_lenient() {
            self.report_at(Kind::NonStandardIdent, &line.field);
            keyword = Keyword::Ident;
        }
        if !core::mem::replace(&mut self.stream.seen_keyword, true) && keyword != Keyword::Ident {
            self.report(Kind::IdentNotFirst);
        }
        self.stream.seen_standard_keyword |=
            !matches!(keyword, Keyword::Undefined | Keyword::Dollar | Keyword::DoubleDollar);
        keyword
    }

    pub(super) fn end_of_input(&mut self) {
        self.stream.phase = Phase::Ending;
        self.stream.record = self.stream.record.max(1);
        self.report(match (self.is_lenient(), self.stream.seen_standard_keyword) {
            (false, _) => Kind::MissingEndData,
            (true, false) => Kind::NotJascii,
            (true, true) => Kind::EndDataOmitted,
        });
    }

    pub(super) fn interrupt(&mut self) {
        if self.stream.phase == Phase::Reading {
            (self.stream.phase, self.stream.is_idle_in_cue) = (Phase::Ending, false);
            self.report(Kind::Interrupted);
        }
    }

    pub(super) fn memory_exhausted(&mut self) {
        if self.is_finished() {
            return;
        }
        self.report(Kind::CueMemoryExhausted);
        let stream = &mut self.stream;
        stream.is_idle_in_cue = false;
        let is_ending = stream.queue.waiting().iter().any(|due| matches!(due, Due::End));
        if stream.caller_in_cue && !is_ending {
            stream.queue.drop_actions();
            (stream.unread_levels, stream.open) = (None, Open::Skipped);
            self.act(Due::End);
        }
    }
}
