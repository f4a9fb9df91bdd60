//! The second layer: a stream as actions and conditions.

mod basic;
mod characters;
mod cue;
mod dispatch;
mod levels;
mod machine;
mod manufacturer;
mod plain;
mod queue;

use cue_text::internal::{Buffers, FAST_PATHS};
use cue_text::{Identity, Strictness};

use self::machine::Machine;
use self::plain::Found;
use crate::{Action, Event, Options};

/// A reading console without a heap: it turns a file into [`Event`]s for the console to apply.
///
/// `storage` holds a record that straddles two chunks or gives several events. Its length is the
/// limit for every record: 80 bytes for the standard, and up to [`MAX_RECORD_LEN`](crate::MAX_RECORD_LEN) for lenient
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
#[repr(C)]
pub struct Receiver<'t, S> {
    machine: Machine<'t>,
    storage: S,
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
    #[inline(always)]
    pub const fn new(storage: S) -> Self {
        Self { machine: Machine::new(), storage }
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
        self.machine.reset();
    }

    /// Takes input until there is an event, and says how much. Call it with the rest until it gives
    /// `None`: only then is all input taken and every event given.
    #[inline]
    pub fn push<'a>(&'a mut self, input: &'a [u8]) -> (usize, Option<Event<'a>>) {
        let mut rest = input;
        if FAST_PATHS && let Some(found) = self.machine.read_plain(&mut rest) {
            let action = match found {
                Found::Levels => Action::Levels(self.machine.batch.as_slice()),
                Found::Action(action) => action,
            };
            return (input.len() - rest.len(), Some(Event::Action(action)));
        }
        let mut unread = 0;
        let event = self.machine.next_event(Buffers::new(rest, self.storage.as_mut()), &mut unread);
        (input.len() - unread, event)
    }

    /// [`push`](Self::push) from a buffer, which it advances. The record is copied to the storage.
    #[cfg(feature = "bytes")]
    pub fn push_buf(&mut self, input: &mut impl bytes::Buf) -> Option<Event<'_>> {
        let (machine, storage) = (&mut self.machine, self.storage.as_mut());
        cue_text::internal::drain_buf(input, storage, |next| machine.advance(next)).then_some(())?;
        machine.event(machine.framer.stored(storage), 0)
    }

    /// Marks the end of input. Call it until it gives `None`.
    #[inline]
    pub fn finish(&mut self) -> Option<Event<'_>> {
        self.machine.next_event(Buffers::last(self.storage.as_mut()), &mut 0)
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
        self.machine.framer.framing().number
    }
}
