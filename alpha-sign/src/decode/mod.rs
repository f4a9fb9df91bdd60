//! The push decoder.

mod escape;
mod event;
mod gap;
mod machine;
mod scanner;
mod segment;

pub(crate) use escape::unescape;
pub use event::Event;
pub(crate) use machine::Machine;
pub(crate) use segment::Buffers;

use crate::{Error, Strictness};

/// How to decode.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Options {
    /// Whether departures are reported or refused.
    pub strictness: Strictness,
    /// Clears bit 7 of every byte, for a 7-bit link with parity that was read as eight bits.
    pub seven_bit: bool,
    /// Gives each picture row by row, so that storage needs to hold one row only.
    pub stream_pictures: bool,
}

impl Options {
    /// Lenient, eight bits, whole pictures.
    pub const fn new() -> Self {
        Self { strictness: Strictness::Lenient, seven_bit: false, stream_pictures: false }
    }

    /// Sets [`strictness`](Self#structfield.strictness).
    #[must_use]
    pub const fn with_strictness(self, strictness: Strictness) -> Self {
        Self { strictness, ..self }
    }

    /// Sets [`seven_bit`](Self#structfield.seven_bit).
    #[must_use]
    pub const fn with_seven_bit(self, seven_bit: bool) -> Self {
        Self { seven_bit, ..self }
    }

    /// Sets [`stream_pictures`](Self#structfield.stream_pictures).
    #[must_use]
    pub const fn with_stream_pictures(self, stream_pictures: bool) -> Self {
        Self { stream_pictures, ..self }
    }
}

impl From<Strictness> for Options {
    fn from(strictness: Strictness) -> Self {
        Self::new().with_strictness(strictness)
    }
}

/// Decodes a stream that is cut anywhere, one command at a time.
///
/// The storage must hold the longest header or command, without its framing. A longer one is
/// [`ErrorKind::TooLong`](crate::ErrorKind::TooLong) even if it lies whole in one input.
///
/// ```
/// use alpha_sign::{Command, Decoder, Event};
///
/// let mut decoder = Decoder::new([0; 256]);
/// let mut shown = String::new();
/// for mut input in [&b"\0\0\0\0\0\x01Z00\x02AAHEL"[..], b"LO\x0301FB\x04"] {
///     while let (consumed, Some(event)) = decoder.push(input) {
///         if let Event::Command { command: Command::WriteText { text, .. }, .. } = event {
///             shown = text.to_string();
///         }
///         input = &input[consumed..];
///     }
/// }
/// assert_eq!(decoder.finish(), None);
/// assert_eq!(shown, "HELLO");
/// ```
#[derive(Clone, Debug)]
pub struct Decoder<S> {
    pub(crate) machine: Machine,
    #[cfg(feature = "bytes")]
    pub(crate) split: crate::buf::Split,
    pub(crate) storage: S,
}

impl<S: AsMut<[u8]>> Decoder<S> {
    /// A decoder with the [default options](Options::new).
    pub const fn new(storage: S) -> Self {
        Self::with_options(storage, Options::new())
    }

    /// A decoder with your options.
    pub const fn with_options(storage: S, options: Options) -> Self {
        Self {
            machine: Machine::new(options),
            #[cfg(feature = "bytes")]
            split: crate::buf::Split::NEW,
            storage,
        }
    }

    /// Sets how closely to follow the manual, and keeps the other options.
    #[must_use]
    pub const fn with_strictness(mut self, strictness: Strictness) -> Self {
        self.machine.set_strictness(strictness);
        self
    }

    /// Takes input up to the next event, and says how much it took. Call it with the rest, even if that is
    /// empty, until the event is `None`.
    pub fn push<'a>(&'a mut self, input: &'a [u8]) -> (usize, Option<Event<'a>>) {
        self.machine.push(input, self.storage.as_mut(), false)
    }

    /// Marks the end of the input. Call it until it returns `None`.
    pub fn finish(&mut self) -> Option<Event<'_>> {
        self.machine.push(&[], self.storage.as_mut(), true).1
    }

    /// Tells the time, from any millisecond clock, which may wrap. Bytes pushed after this count as received
    /// now, so call it before each push and whenever the line is quiet. Without it there is no timeout.
    ///
    /// After over a second of silence, returns the fault for the message or stray bytes left unfinished.
    pub fn tick(&mut self, now_ms: u32) -> Option<Error> {
        self.machine.tick(now_ms)
    }

    /// Whether the decoder is between messages.
    pub const fn is_idle(&self) -> bool {
        self.machine.is_idle()
    }

    /// Forgets all input. Offsets start again at zero.
    pub fn reset(&mut self) {
        self.machine.reset();
        #[cfg(feature = "bytes")]
        {
            self.split = crate::buf::Split::NEW;
        }
    }
}
