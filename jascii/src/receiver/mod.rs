//! The second layer: a stream as actions and conditions.

mod basic;
mod characters;
mod cue;
mod levels;
mod machine;
mod manufacturer;
mod queue;
mod scan;
mod shortcut;

use cue_text::internal::{Splitter, Terminators};
use cue_text::{Identity, MAX_RECORD_LEN, STANDARD_RECORD_LEN, Strictness};

use self::machine::Machine;
use self::queue::Due;
use crate::{Action, Event, Options};

/// A reading console without a heap: it turns a file into [`Event`]s for the console to apply.
///
/// `storage` holds a record that straddles two chunks or gives several events. Its length is the
/// limit for every record: 80 bytes for the standard, and up to [`MAX_RECORD_LEN`] for lenient
/// reading. 256 holds any standard record that was saved as UTF-8 or UTF-16.
///
/// For a show on several files, call [`reset`](Self::reset) between them.
///
/// ```
/// use jascii::{Action, Event, Receiver};
///
/// let mut receiver = Receiver::new([0; 256]);
/// let mut look = Vec::new();
/// for mut chunk in [&b"JASCII 1:0\r\nCUE 1\r\nCHAN 1@5"[..], b"0 2@HFF\r\nENDDATA\r\n"] {
///     while let (consumed, Some(event)) = receiver.push(chunk) {
///         if let Event::Action(Action::Levels(levels)) = event {
///             look.extend(levels.iter().map(|entry| (entry.channel, entry.level.dmx())));
///         }
///         chunk = &chunk[consumed..];
///     }
/// }
/// assert!(receiver.finish().is_none());
/// assert_eq!(look, [(1, 128), (2, 255)]);
/// ```
#[derive(Debug)]
pub struct Receiver<'t, S> {
    splitter: Splitter<S>,
    machine: Machine<'t>,
}

/// Why a [`Receiver`] cannot work as asked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("{}", self.message())]
#[non_exhaustive]
pub enum SetupError {
    /// See [`Profile::is_valid`](crate::Profile::is_valid).
    InvalidProfile,
}

impl SetupError {
    /// Fixed text for the error.
    pub const fn message(self) -> &'static str {
        match self {
            Self::InvalidProfile => "a limit of the profile is out of range",
        }
    }
}

impl<'t, S: AsMut<[u8]>> Receiver<'t, S> {
    /// A receiver with the default [`Options`].
    pub const fn new(storage: S) -> Self {
        Self { splitter: Splitter::new(storage, Terminators::CrLf), machine: Machine::new() }
    }

    /// A receiver with other options.
    ///
    /// # Errors
    /// If the profile is not valid.
    pub fn with_options(storage: S, options: Options<'t>) -> Result<Self, SetupError> {
        let mut receiver = Self::new(storage);
        receiver.configure(options).map(|()| receiver)
    }

    /// How closely to follow the standard, for a new file. The other options stay.
    #[must_use]
    pub fn with_strictness(mut self, strictness: Strictness) -> Self {
        self.machine.options.strictness = strictness;
        self.reset();
        self
    }

    /// Starts a new file with other options.
    ///
    /// # Errors
    /// If the profile is not valid. Nothing has then changed.
    pub fn configure(&mut self, options: Options<'t>) -> Result<(), SetupError> {
        if !options.profile.is_valid() {
            return Err(SetupError::InvalidProfile);
        }
        self.machine.options = options;
        self.reset();
        Ok(())
    }

    /// Starts a new file with the same options.
    pub fn reset(&mut self) {
        let max_len = match self.machine.options.strictness {
            Strictness::Lenient => MAX_RECORD_LEN,
            Strictness::Strict => STANDARD_RECORD_LEN,
        };
        // Strict reading detects the encoding too, so that it can name what it refuses.
        self.splitter.configure(true, max_len);
        self.machine.reset();
    }

    /// Takes input until there is an event, and says how much. Call it with the rest until it gives
    /// `None`: only then is all input taken and every event given.
    #[inline]
    pub fn push<'a>(&'a mut self, input: &'a [u8]) -> (usize, Option<Event<'a>>) {
        if let Some(consumed) = self.chan_shortcut(input) {
            let levels = self.machine.stream.batch.as_slice();
            return (consumed, Some(Event::Action(Action::Levels(levels))));
        }
        self.push_other(input)
    }

    /// [`push`](Self::push) from a buffer, which it advances. The record is copied to the storage.
    #[cfg(feature = "bytes")]
    pub fn push_buf(&mut self, input: &mut impl bytes::Buf) -> Option<Event<'_>> {
        loop {
            let chunk = input.chunk();
            let Some(Found { due, source, consumed }) = self.advance(chunk) else {
                input.advance(chunk.len());
                if input.has_remaining() {
                    continue;
                }
                return None;
            };
            self.splitter.keep(source);
            input.advance(consumed);
            return Some(self.event(due, &[]));
        }
    }

    /// Marks the end of input. Call it until it gives `None`.
    pub fn finish(&mut self) -> Option<Event<'_>> {
        while !self.is_finished() {
            if let Some(Found { due, .. }) = self.advance(&[]) {
                return Some(self.event(due, &[]));
            }
            if self.splitter.advance_to_end() {
                self.machine.read(&self.splitter.record(&[]));
            } else {
                self.machine.end_of_input();
            }
        }
        None
    }

    /// The operator has stopped the load. The next events are 0709, the rest of the record in hand,
    /// and those of an ENDDATA.
    pub fn interrupt(&mut self) {
        self.machine.interrupt();
    }

    /// The console had no room for the action just given. The receiver reports 0021, and skips to the
    /// end of the cue.
    pub fn memory_exhausted(&mut self) {
        self.machine.memory_exhausted();
    }

    /// Whether [`Event::Finished`] has been given.
    pub fn is_finished(&self) -> bool {
        self.machine.is_finished()
    }

    /// The MANUFACTURER and CONSOLE in force.
    pub const fn identity(&self) -> Identity {
        self.machine.stream.identity
    }

    #[cfg(feature = "alloc")]
    pub(crate) const fn record_number(&self) -> u32 {
        self.splitter.number()
    }

    #[cfg_attr(not(target_os = "none"), inline(never))]
    fn push_other<'a>(&'a mut self, input: &'a [u8]) -> (usize, Option<Event<'a>>) {
        match self.other_shortcut(input).unwrap_or_default() {
            (taken, Some(action)) => (taken, Some(Event::Action(action))),
            (taken, None) => self.push_general(input, taken),
        }
    }

    /// The first `taken` bytes of `input` have been read.
    #[cfg_attr(not(target_os = "none"), inline(never))]
    fn push_general<'a>(&'a mut self, input: &'a [u8], taken: usize) -> (usize, Option<Event<'a>>) {
        match self.advance(input.get(taken..).unwrap_or_default()) {
            Some(Found { due, source, consumed }) => {
                (taken + consumed, Some(self.event(due, source)))
            }
            None => (input.len(), None),
        }
    }

    /// Reads records until an event is due. Without one, it has consumed all of `input`.
    #[cfg_attr(target_os = "none", inline(never))]
    fn advance<'i>(&mut self, input: &'i [u8]) -> Option<Found<'i>> {
        let (mut source, mut rest): (&[u8], _) = (&[], input);
        loop {
            if let Some(due) = self.machine.next_due(&self.splitter.record(source)) {
                if self.machine.needs_record() {
                    self.splitter.keep(source);
                }
                return Some(Found { due, source, consumed: input.len() - rest.len() });
            }
            if self.machine.is_finished() {
                return None;
            }
            let (taken, true) = self.splitter.advance(rest) else {
                return None;
            };
            (source, rest) = (rest, rest.get(taken..).unwrap_or_default());
            self.machine.read(&self.splitter.record(source));
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn event<'a>(&'a mut self, due: Due, source: &'a [u8]) -> Event<'a> {
        self.machine.event(due, &self.splitter.record(source))
    }
}

/// An event that has yet to borrow its record.
struct Found<'i> {
    due: Due,
    /// The input from the start of that record, unless the record is in the storage.
    source: &'i [u8],
    consumed: usize,
}
