//! The second layer: a stream as actions and conditions.

mod basic;
mod directory;
mod dispatch;
mod lists;
mod machine;
mod manufacturer;
mod plain;
mod primary;
mod queue;
mod secondary;
mod translation;
mod values;

use cue_text::internal::{Buffers, FAST_PATHS};
use cue_text::{CueId, Identity, Strictness, SubId};

use self::directory::Directory;
pub use self::directory::Slot;
use self::machine::Machine;
use self::plain::Found;
use crate::{Action, Dialect, Event, Options};

/// A receiving system without a heap: it turns a stream into [`Event`]s for a console to apply.
///
/// `storage` holds a record that straddles two chunks or gives several events, and its length is the
/// limit for every record: 80 bytes for the standard, up to [`MAX_RECORD_LEN`](crate::MAX_RECORD_LEN) for the longer ones
/// that lenient reading takes.
///
/// ```
/// use usitt_ascii::{Action, Event, Receiver};
///
/// let mut receiver = Receiver::new([0; 256]);
/// let mut dmx = [0; 65536];
/// for mut chunk in [&b"IDENT 3:0\r\nCUE 1\r\nCHAN 1@5"[..], b"0 2@HFF\r\nENDDATA\r\n"] {
///     while let (consumed, Some(event)) = receiver.push(chunk) {
///         if let Event::Action(Action::Levels(levels)) = event {
///             levels.iter().for_each(|entry| dmx[usize::from(entry.channel)] = entry.level.dmx());
///         }
///         chunk = &chunk[consumed..];
///     }
/// }
/// assert!(receiver.finish().is_none());
/// assert_eq!(dmx[1..3], [128, 255]);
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
    /// See [`Options::needs_directory`].
    DirectoryTooSmall,
}

impl SetupError {
    /// Fixed text for the error.
    pub const fn message(self) -> &'static str {
        match self {
            Self::InvalidProfile => "a limit of the profile is out of range",
            Self::DirectoryTooSmall => "these options need a directory with more slots",
        }
    }
}

/// Something that the console holds before a load. See [`Receiver::remember`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stored {
    /// A cue, and how many parts it has.
    Cue(CueId, u8),
    /// A group, and how many parts it has.
    Group(CueId, u8),
    /// A submaster.
    Sub(SubId),
}

impl<'t, S: AsMut<[u8]>> Receiver<'t, S> {
    /// A receiver with the default [`Options`].
    #[inline(always)]
    pub const fn new(storage: S) -> Self {
        Self { machine: Machine::new(), storage }
    }

    /// A receiver with other options. See [`configure`](Self::configure).
    ///
    /// # Errors
    /// As for [`configure`](Self::configure).
    pub fn with_options(
        storage: S,
        directory: &'t mut [Slot],
        options: Options<'t>,
    ) -> Result<Self, SetupError> {
        let mut receiver = Self::new(storage);
        receiver.configure(directory, options)?;
        Ok(receiver)
    }

    /// How closely to follow the standard, for a new stream. The other options stay.
    #[must_use]
    pub fn with_strictness(mut self, strictness: Strictness) -> Self {
        self.machine.options.strictness = strictness;
        self.reset();
        self
    }

    /// Starts a new stream with other options.
    ///
    /// `directory` can be empty unless [`Options::needs_directory`]. Then it needs a slot for each
    /// cue that the console can hold, and for each group if their memory is limited. When it is
    /// full, so is the console's memory.
    ///
    /// # Errors
    /// If the profile is not valid, or a directory is needed and empty. Nothing has then changed.
    pub fn configure(
        &mut self,
        directory: &'t mut [Slot],
        options: Options<'t>,
    ) -> Result<(), SetupError> {
        if !options.profile.is_valid() {
            return Err(SetupError::InvalidProfile);
        }
        if options.needs_directory() && directory.is_empty() {
            return Err(SetupError::DirectoryTooSmall);
        }
        self.machine.options = options;
        self.machine.directory = Directory::new(directory);
        self.reset();
        Ok(())
    }

    /// Starts a new stream with the same options and an empty directory.
    pub fn reset(&mut self) {
        self.machine.reset();
    }

    /// Before a load on top of a show: notes what the console already holds, so that it counts
    /// against the profile's memory and submasters cannot overwrite cues.
    ///
    /// # Errors
    /// [`SetupError::DirectoryTooSmall`] if it needs a slot and none is free.
    pub fn remember(&mut self, stored: Stored) -> Result<(), SetupError> {
        self.machine.remember(stored)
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

    /// The operator has stopped the load (6.1). The next events are 0709 and those of an ENDDATA.
    pub fn interrupt(&mut self) {
        self.machine.interrupt();
    }

    /// The console had no room for the action just given, which a profile's plain count could not
    /// foresee. The receiver reports 0021, 0022 or 0023, and skips to the collection's end.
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

    /// The dialect in force.
    pub const fn dialect(&self) -> Dialect {
        self.machine.stream.dialect
    }

    #[cfg(feature = "alloc")]
    pub(crate) const fn record_number(&self) -> u32 {
        self.machine.framer.framing().number
    }
}
