//! The state machine of Appendix A: its state, and the steps from one event to the next.

use cue_text::internal::{Batch, Buffers, FAST_PATHS, Framer, Limits, Terminators};
use cue_text::{CueId, Fade, Identity, MAX_RECORD_LEN, STANDARD_RECORD_LEN, Strictness};

use super::directory::Directory;
use super::lists::{Items, List};
use super::queue::Queue;
use super::secondary::{LabelState, Parts};
use crate::line::Line;
use crate::{
    ConditionKind as Kind, Dialect, Event, Features, Options, Outcome, Profile, Secondaries,
};

/// What secondary records now belong to: the states of Appendix A.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Open {
    /// BDS and NO-PRIMARY.
    Nothing,
    /// A standard primary record was refused, so its secondaries are skipped (6.3).
    Skipped,
    /// CUE-COL. This and the next two go by what the console stores the collection as.
    Cue,
    /// GROUP-COL.
    Group,
    /// SUBMASTER-COL.
    Sub,
    /// MPRIMARY-COL, as are the rest: skipped, or without secondaries that mean anything here.
    Opaque,
    /// It is in the caller's table.
    Listed,
    CueList,
    ChannelGroup,
    SequenceStep,
}

impl Open {
    pub(super) const fn is_standard(self) -> bool {
        matches!(self, Self::Cue | Self::Group | Self::Sub)
    }

    pub(super) const fn is_manufacturers(self) -> bool {
        !self.is_standard() && !matches!(self, Self::Nothing | Self::Skipped)
    }

    /// For a standard collection: the condition if there is no room for it.
    pub(super) const fn memory_exhausted(self) -> Kind {
        match self {
            Self::Group => Kind::GroupMemoryExhausted,
            Self::Sub => Kind::TooManySubs,
            _ => Kind::CueMemoryExhausted,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Phase {
    Reading,
    /// The last collection has yet to end.
    Ending,
    /// Links are being renumbered.
    Relinking,
    Finished,
}

/// What the records of the open collection have set so far.
#[derive(Debug)]
pub(super) struct Progress {
    pub(super) up: Option<Fade>,
    pub(super) down: Option<Fade>,
    pub(super) parts: Parts,
    /// An Expression effect step has begun, and CHAN records belong to it.
    pub(super) in_effect: bool,
}

impl Progress {
    pub(super) const START: Self =
        Self { up: None, down: None, parts: Parts::NONE, in_effect: false };
}

/// All that a new stream starts afresh.
// The small fields come first here and in `Machine`, where Thumb's short instructions reach them.
#[derive(Debug)]
#[repr(C)]
pub(super) struct Stream {
    pub(super) phase: Phase,
    pub(super) open: Open,
    /// What a collection from the caller's table takes.
    pub(super) listed_secondaries: Secondaries,
    pub(super) dialect: Dialect,
    /// The waiting action is about a manufacturer's data.
    pub(super) nested: bool,
    /// The record's characters above ASCII were decoded, not ignored.
    pub(super) decoded_text: bool,
    pub(super) seen_keyword: bool,
    pub(super) seen_standard_keyword: bool,
    /// The last keyword was `$END`.
    pub(super) seen_dollar_end: bool,
    /// The collection whose `Begin` the caller was given last, and whether its `End` is to come.
    pub(super) given: Open,
    pub(super) given_is_open: bool,
    /// How long a record the fast paths may read, or zero. It saves them their checks of the state, so
    /// whatever else changes the state sets it to zero.
    pub(super) plain_limit: u8,
    /// The same, between the two actions of a plain CUE record.
    pub(super) paused_limit: u8,
    /// The cell separator that padded the last primary record.
    pub(super) padding: Option<u8>,
    pub(super) outcome: Outcome,
    pub(super) limits: Limits,
    pub(super) dimmers: u16,
    /// The page of the open collection.
    pub(super) page: u16,
    /// The page of a cue that names none. Only an Eos `$CueList` changes it.
    pub(super) cue_list: u16,
    pub(super) label: LabelState,
    pub(super) list: List,
    /// The record that the waiting conditions are about.
    pub(super) record: u32,
    pub(super) last_cue: Option<CueId>,
    /// Under translation: how many numbers have been generated for cues, groups and submasters, and
    /// how many slots have had their link renumbered.
    pub(super) translated: [u32; 3],
    pub(super) relinked: u32,
    pub(super) progress: Progress,
    pub(super) identity: Identity,
}

impl Stream {
    #[inline(always)]
    const fn new(profile: &Profile) -> Self {
        let has_hex = profile.has(Features::HEX_LEVELS);
        Self {
            phase: Phase::Reading,
            open: Open::Nothing,
            listed_secondaries: Secondaries::NONE,
            dialect: Dialect::Standard,
            nested: false,
            decoded_text: false,
            seen_keyword: false,
            seen_standard_keyword: false,
            seen_dollar_end: false,
            given: Open::Nothing,
            given_is_open: false,
            plain_limit: 0,
            paused_limit: 0,
            padding: None,
            outcome: Outcome { code: 0, failed: false },
            limits: Limits {
                channels: profile.channels,
                hex_end: if FAST_PATHS && has_hex { (profile.max_hex >> 8) + 1 } else { 0 },
                takes_slash: FAST_PATHS,
            },
            dimmers: profile.dimmers,
            page: 0,
            cue_list: 1,
            label: LabelState::Closed,
            list: List::NONE,
            record: 0,
            last_cue: None,
            translated: [0; 3],
            relinked: 0,
            progress: Progress::START,
            identity: Identity::NONE,
        }
    }
}

/// What 80 characters hold in practice.
const BATCH_LEN: usize = 16;

/// The receiver without its storage, so that its code exists once for all kinds of storage.
///
/// A method that reads a field and returns `None` has reported a fault, and the rest of the record is skipped (7.1).
#[derive(Debug)]
#[repr(C)]
pub(super) struct Machine<'t> {
    pub(super) options: Options<'t>,
    pub(super) stream: Stream,
    pub(super) queue: Queue,
    pub(super) framer: Framer,
    pub(super) directory: Directory<'t>,
    pub(super) batch: Batch<BATCH_LEN>,
}

const fn framer(strictness: Strictness) -> Framer {
    let lenient = matches!(strictness, Strictness::Lenient);
    let max_len = if lenient { MAX_RECORD_LEN } else { STANDARD_RECORD_LEN };
    Framer::new(Terminators::AnyPrompt, lenient, max_len)
}

impl Machine<'_> {
    #[inline(always)]
    pub(super) const fn new() -> Self {
        Self {
            options: Options::new(),
            stream: Stream::new(&Profile::UNLIMITED),
            queue: Queue::new(),
            framer: framer(Strictness::Lenient),
            directory: Directory::new(&mut []),
            batch: Batch::EMPTY,
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn reset(&mut self) {
        self.stream = Stream::new(&self.options.profile);
        self.queue.clear();
        self.framer = framer(self.options.strictness);
        self.directory.clear();
    }

    #[inline]
    pub(super) fn is_lenient(&self) -> bool {
        self.options.strictness == Strictness::Lenient
    }

    #[inline]
    pub(super) const fn has(&self, features: Features) -> bool {
        self.options.profile.has(features)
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
            match self.stream.phase {
                _ if self.stream.list.is_open() => {
                    let record = buffers.record(&self.framer);
                    self.continue_list(&mut Line::new(record, self.options.strictness));
                }
                Phase::Reading if self.framer.advance(buffers) => {
                    self.read(buffers.record(&self.framer));
                }
                Phase::Reading if buffers.is_last => self.end_of_input(),
                Phase::Ending => {
                    self.close(Open::Nothing);
                    self.start_relinking();
                }
                Phase::Relinking => self.relink(),
                Phase::Reading | Phase::Finished => {
                    buffers.input = &[];
                    return false;
                }
            }
        }
        if self.stream.list.is_open() || self.queue.needs_record_later() {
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
        self.report(match self.stream {
            _ if !self.is_lenient() => Kind::MissingEndData,
            Stream { seen_standard_keyword: false, .. } => Kind::NotUsittAscii,
            Stream { seen_dollar_end: false, .. } => Kind::EndDataOmitted,
            _ => return,
        });
    }

    pub(super) fn interrupt(&mut self) {
        self.leave_fast_paths();
        if self.stream.phase == Phase::Reading {
            // The record in hand is finished first, so that half of one is never applied.
            self.stream.phase = Phase::Ending;
            self.report(Kind::Interrupted);
        }
    }

    pub(super) fn memory_exhausted(&mut self) {
        self.leave_fast_paths();
        if self.stream.given == Open::Nothing || self.is_finished() {
            return;
        }
        self.report(self.stream.given.memory_exhausted());
        if self.stream.given_is_open && !self.queue.ends_collection {
            self.queue.drop_actions();
            self.queue.ends_collection = true;
            (self.stream.list.items, self.stream.open) = (Items::None, Open::Skipped);
        }
    }
}
