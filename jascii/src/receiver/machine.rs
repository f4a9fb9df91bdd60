//! The receiver's state, and the steps from one event to the next.

use cue_text::internal::{Batch, Buffers, FAST_PATHS, Framer, Limits, Terminators};
use cue_text::{Charset, Identity, MAX_RECORD_LEN, STANDARD_RECORD_LEN, Strictness};

use super::cue::Progress;
use super::queue::{Meaning, Queue};
use crate::line::Line;
use crate::symbol::Alphabet;
use crate::{ConditionKind as Kind, Event, Features, Options, Outcome, Profile};

/// What secondary records now belong to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Open {
    Nothing,
    Cue,
    /// A cue that was refused. Its records must not reach the cue before it.
    Skipped,
    /// A manufacturer's collection that is in the caller's table, and one that is not.
    Known,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    Reading,
    /// The last cue has yet to end.
    Ending,
    Finished,
}

/// All that a new file starts afresh.
// The small fields come first here and in `Machine`, where Thumb's short instructions reach them.
#[derive(Debug)]
#[repr(C)]
pub(super) struct Stream {
    pub(super) phase: Phase,
    pub(super) open: Open,
    /// How to read the record in hand.
    pub(super) alphabet: Alphabet,
    /// The character set of the first record that left no doubt.
    pub(super) established: Option<Charset>,
    /// These two have been reported.
    pub(super) has_bare_terminators: bool,
    pub(super) has_utf8: bool,
    pub(super) seen_keyword: bool,
    pub(super) seen_standard_keyword: bool,
    /// The caller has been given the start of a cue, and not its end.
    pub(super) caller_in_cue: bool,
    /// How long a record the fast paths may read, or zero. It saves them their checks of the state, so
    /// whatever else changes the state sets it to zero.
    pub(super) plain_limit: u8,
    /// The same, between the two actions of a plain CUE record.
    pub(super) paused_limit: u8,
    pub(super) outcome: Outcome,
    pub(super) limits: Limits,
    /// Where the entries of a CHAN record go on, or zero.
    pub(super) unread_levels: u32,
    /// The numbers of the record in hand, and of two that can be reported only later.
    pub(super) record: u32,
    pub(super) ignored_delay: u32,
    pub(super) last_wait: u32,
    pub(super) cue: Progress,
    pub(super) identity: Identity,
}

impl Stream {
    #[inline(always)]
    const fn new(profile: &Profile) -> Self {
        let hex_end = if profile.lacks.intersects(Features::HEX_LEVELS) { 0 } else { 0x100 };
        Self {
            phase: Phase::Reading,
            open: Open::Nothing,
            alphabet: Alphabet::new(Charset::Ascii, Strictness::Lenient),
            established: None,
            has_bare_terminators: false,
            has_utf8: false,
            seen_keyword: false,
            seen_standard_keyword: false,
            caller_in_cue: false,
            plain_limit: 0,
            paused_limit: 0,
            outcome: Outcome { code: 0, failed: false },
            limits: Limits { channels: profile.channels, hex_end, takes_slash: false },
            unread_levels: 0,
            record: 0,
            ignored_delay: 0,
            last_wait: 0,
            cue: Progress::START,
            identity: Identity::NONE,
        }
    }
}

/// What 80 characters can hold.
const BATCH_LEN: usize = 19;

/// The receiver without its storage, so that its code exists once for all kinds of storage.
#[derive(Debug)]
#[repr(C)]
pub(super) struct Machine<'t> {
    pub(super) options: Options<'t>,
    pub(super) stream: Stream,
    pub(super) queue: Queue,
    pub(super) framer: Framer,
    pub(super) batch: Batch<BATCH_LEN>,
}

/// Strict reading detects the encoding too, so that it can name what it refuses.
const fn framer(strictness: Strictness) -> Framer {
    let lenient = matches!(strictness, Strictness::Lenient);
    Framer::new(Terminators::CrLf, true, if lenient { MAX_RECORD_LEN } else { STANDARD_RECORD_LEN })
}

impl Machine<'_> {
    #[inline(always)]
    pub(super) const fn new() -> Self {
        Self {
            options: Options::new(),
            stream: Stream::new(&Profile::UNLIMITED),
            queue: Queue::new(),
            framer: framer(Strictness::Lenient),
            batch: Batch::EMPTY,
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) const fn reset(&mut self) {
        self.stream = Stream::new(&self.options.profile);
        self.queue.clear();
        self.framer = framer(self.options.strictness);
    }

    #[inline]
    pub(super) fn is_lenient(&self) -> bool {
        self.options.strictness == Strictness::Lenient
    }

    #[inline]
    pub(super) const fn has(&self, features: Features) -> bool {
        !self.options.profile.lacks.intersects(features)
    }

    #[inline]
    pub(super) fn is_finished(&self) -> bool {
        self.stream.phase == Phase::Finished
    }

    /// The next event. `unread` gets how much of the input is left after it.
    #[inline(never)]
    pub(super) fn next_event<'a>(
        &'a mut self,
        mut buffers: Buffers<'a>,
        unread: &mut usize,
    ) -> Option<Event<'a>> {
        self.advance(&mut buffers).then_some(())?;
        *unread = buffers.input.len();
        let limit = if FAST_PATHS { self.framer.plain_limit(&buffers) } else { 0 };
        self.event(buffers.into_record(&self.framer), limit)
    }

    /// Reads until an event waits, and returns whether one does. If not, all input is consumed.
    pub(super) fn advance(&mut self, buffers: &mut Buffers<'_>) -> bool {
        self.leave_fast_paths();
        while self.queue.is_empty() {
            let position = core::mem::take(&mut self.stream.unread_levels) as usize;
            match self.stream.phase {
                _ if position != 0 => {
                    let record = buffers.record(&self.framer);
                    self.levels(&mut Line::new(record, position, self.stream.alphabet));
                }
                Phase::Reading if self.framer.advance(buffers) => {
                    self.read(buffers.record(&self.framer));
                }
                Phase::Reading if buffers.is_last => self.end_of_input(),
                Phase::Ending => {
                    self.close(Open::Nothing);
                    self.queue.set(Meaning::Finished);
                }
                Phase::Reading | Phase::Finished => {
                    buffers.input = &[];
                    return false;
                }
            }
        }
        if self.stream.unread_levels != 0 || self.queue.needs_record_later() {
            buffers.keep();
        }
        true
    }

    const fn leave_fast_paths(&mut self) {
        if FAST_PATHS {
            (self.stream.plain_limit, self.stream.paused_limit) = (0, 0);
        }
    }

    fn end_of_input(&mut self) {
        self.stream.phase = Phase::Ending;
        self.stream.record = self.stream.record.max(1);
        self.report(match (self.is_lenient(), self.stream.seen_standard_keyword) {
            (false, _) => Kind::MissingEndData,
            (true, false) => Kind::NotJascii,
            (true, true) => Kind::EndDataOmitted,
        });
    }

    pub(super) fn interrupt(&mut self) {
        self.leave_fast_paths();
        if self.stream.phase == Phase::Reading {
            self.stream.phase = Phase::Ending;
            self.report(Kind::Interrupted);
        }
    }

    pub(super) fn memory_exhausted(&mut self) {
        self.leave_fast_paths();
        if self.is_finished() {
            return;
        }
        self.report(Kind::CueMemoryExhausted);
        if self.stream.caller_in_cue && !self.queue.ends_cue {
            self.queue.drop_actions();
            self.queue.ends_cue = true;
            (self.stream.unread_levels, self.stream.open) = (0, Open::Skipped);
        }
    }
}
