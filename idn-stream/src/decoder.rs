//! Channel messages from a byte stream that is cut anywhere.

use byteorder::{BigEndian, ByteOrder};

use crate::message::{
    CCLF, CHANNEL_MESSAGE, CONFIG_FLAGS, HEADER_LEN, ROUTING, WORD, code, framed_len,
};
use crate::octets::{copy, head, tail, tail_mut};
use crate::{Error, ErrorKind, Message, ServiceMode, Strictness};

/// A message header and a configuration header.
const WINDOW: usize = HEADER_LEN + WORD;
/// After damage, a message stamped at most this many microseconds after the last good one continues the stream.
const CONTINUATION: u32 = 1 << 22;

/// What a decoder found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A whole message.
    #[non_exhaustive]
    Message {
        /// The message.
        message: Message<'a>,
        /// Its octets, as they came.
        bytes: &'a [u8],
        /// Where it starts in the stream.
        offset: u64,
    },
    /// A message that must not be acted on. Decoding goes on with the next.
    Error(Error),
}

impl<'a> Event<'a> {
    /// The message or the fault.
    pub const fn into_result(self) -> Result<Message<'a>, Error> {
        match self {
            Self::Message { message, .. } => Ok(message),
            Self::Error(error) => Err(error),
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum State {
    /// The window holds this many of a message's first four octets.
    Start(usize),
    /// The storage holds the first `held` octets of a message.
    Gathering { held: usize, len: usize },
    /// This many octets remain of a message that is larger than the storage.
    Skipping(usize),
    /// An impossible size lost the framing. The window slides over the stream.
    Searching,
}

/// Splits a byte stream, such as a file or a TCP connection, into channel messages.
///
/// A message that lies whole in the input is borrowed; one that straddles two inputs is gathered in the storage. One
/// that is larger than the storage is an error either way, so the cuts never change the events.
/// [`MAX_MESSAGE_LEN`](crate::MAX_MESSAGE_LEN) octets hold any.
///
/// ```
/// use idn_stream::Decoder;
///
/// let stream = [0, 8, 0x80, 0, 0, 0, 0, 1, 0, 8, 0x80, 0, 0, 0, 0, 2];
/// let mut decoder = Decoder::new([0; 1500]);
/// let mut times = Vec::new();
/// for mut input in stream.chunks(5) {
///     while let (consumed, Some(event)) = decoder.push(input) {
///         times.push(event.into_result()?.timestamp);
///         input = &input[consumed..];
///     }
/// }
/// assert!(decoder.finish().is_none());
/// assert_eq!(times, [1, 2]);
/// # Ok::<(), idn_stream::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Decoder<B> {
    storage: B,
    framer: Framer,
}

impl<B: AsMut<[u8]>> Decoder<B> {
    /// A lenient decoder for messages up to the size of `storage`.
    pub const fn new(storage: B) -> Self {
        Self { storage, framer: Framer::new(Strictness::Lenient) }
    }

    /// Sets how closely messages must follow the standard.
    #[must_use]
    pub const fn with_strictness(mut self, strictness: Strictness) -> Self {
        self.framer.strictness = strictness;
        self
    }

    /// Takes octets up to the end of the next message or fault, and returns how many it took.
    ///
    /// Call it with the rest of the input until the event is `None`, which means that all was taken.
    pub fn push<'a>(&'a mut self, input: &'a [u8]) -> (usize, Option<Event<'a>>) {
        let mut rest = input;
        let framed = self.framer.push(self.storage.as_mut(), &mut rest);
        (input.len() - rest.len(), self.framer.event(framed))
    }

    /// Marks the end of input. Reports a message that was cut short, and leaves the decoder as new.
    pub fn finish(&mut self) -> Option<Event<'_>> {
        let is_inside = matches!(self.framer.state, State::Start(1..) | State::Gathering { .. });
        let error = Error::new(ErrorKind::Truncated, 0).moved_by(self.framer.start);
        self.reset();
        is_inside.then_some(Event::Error(error))
    }

    /// Forgets the stream so far.
    #[cfg_attr(target_os = "none", inline(never))]
    pub const fn reset(&mut self) {
        let Framer { state, strictness: _, window, position, start, last_timestamp } =
            &mut self.framer;
        (*state, *window, *last_timestamp) = (State::Start(0), [0; WINDOW], None);
        (*position, *start) = (0, 0);
    }

    /// As [`push`](Self::push), but takes from `input` and always gathers in the storage.
    #[cfg(feature = "bytes")]
    pub fn push_buf(&mut self, input: &mut impl bytes::Buf) -> Option<Event<'_>> {
        let storage = self.storage.as_mut();
        loop {
            let mut rest = input.chunk();
            let gathered = self.framer.gather(storage, &mut rest);
            input.advance(input.chunk().len() - rest.len());
            if gathered.is_some() || !input.has_remaining() {
                return self.framer.event(gathered.map(|len| len.map(|len| head(storage, len))));
            }
        }
    }
}

/// A whole message, or why the one at [`Framer::start`] is lost. `None` until either is known.
type Framed<T> = Option<Result<T, ErrorKind>>;

/// All of a decoder but its storage, so that it is compiled once.
#[derive(Clone, Debug)]
struct Framer {
    state: State,
    strictness: Strictness,
    window: [u8; WINDOW],
    /// How many octets of the stream were taken.
    position: u64,
    /// Where the current message starts.
    start: u64,
    last_timestamp: Option<u32>,
}

impl Framer {
    const fn new(strictness: Strictness) -> Self {
        Self {
            state: State::Start(0),
            strictness,
            window: [0; WINDOW],
            position: 0,
            start: 0,
            last_timestamp: None,
        }
    }

    fn push<'a>(&mut self, storage: &'a mut [u8], input: &mut &'a [u8]) -> Framed<&'a [u8]> {
        if let (State::Start(0), Some(Ok(len))) = (self.state, input.first_chunk().map(framed_len))
            && len <= storage.len().min(input.len())
        {
            self.start = self.position;
            return Some(Ok(self.take(input, len)));
        }
        Some(self.gather(storage, input)?.map(|len| head(storage, len)))
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn take<'a>(&mut self, input: &mut &'a [u8], len: usize) -> &'a [u8] {
        let taken = head(input, len);
        *input = tail(input, len);
        self.position = self.position.wrapping_add(taken.len() as u64);
        taken
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn event<'a>(&mut self, framed: Framed<&'a [u8]>) -> Option<Event<'a>> {
        let error = match framed? {
            Ok(bytes) => match &Message::parse(bytes) {
                Ok(message) => match self.strictness.check(message.departures) {
                    Ok(()) => {
                        self.last_timestamp = Some(message.timestamp);
                        return Some(Event::Message {
                            message: *message,
                            bytes,
                            offset: self.start,
                        });
                    }
                    Err(error) => error,
                },
                Err(error) => *error,
            },
            Err(kind) => Error::new(kind, 0),
        };
        Some(Event::Error(error.moved_by(self.start)))
    }

    /// Returns the length of a message once the storage holds all of it.
    fn gather(&mut self, storage: &mut [u8], input: &mut &[u8]) -> Framed<usize> {
        loop {
            let begun = match self.state {
                State::Gathering { held, len } if held >= len => {
                    self.state = State::Start(0);
                    return Some(Ok(len));
                }
                _ if input.is_empty() => return None,
                State::Gathering { held, len } => {
                    let held = held + copy(tail_mut(storage, held), self.take(input, len - held));
                    self.state = State::Gathering { held, len };
                    None
                }
                State::Skipping(left) => {
                    let left = left - self.take(input, left).len();
                    self.state = if left == 0 { State::Start(0) } else { State::Skipping(left) };
                    None
                }
                State::Start(held) => {
                    self.start = self.position.wrapping_sub(held as u64);
                    self.slide(input);
                    self.state = State::Start(held + 1);
                    (held + 1 == WORD).then_some(WORD)
                }
                State::Searching => {
                    self.slide(input);
                    self.entry_point()
                }
            };
            if let Some(Err(kind)) = begun.map(|held| self.begin(held, storage)) {
                return Some(Err(kind));
            }
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn slide(&mut self, input: &mut &[u8]) {
        let mut carried = self.take(input, 1).first().copied().unwrap_or(0);
        for octet in self.window.iter_mut().rev() {
            carried = core::mem::replace(octet, carried);
        }
    }

    /// Starts a message whose first `held` octets end the window.
    fn begin(&mut self, held: usize, storage: &mut [u8]) -> Result<(), ErrorKind> {
        self.start = self.position.wrapping_sub(held as u64);
        let start = tail(&self.window, WINDOW - held);
        self.state = State::Searching;
        let len = framed_len(start.first_chunk().unwrap_or(&[0; WORD]))?;
        if len > storage.len() {
            self.state = State::Skipping(len.saturating_sub(held));
            return Err(ErrorKind::StorageTooSmall);
        }
        self.state = State::Gathering { held: copy(storage, start), len };
        Ok(())
    }

    /// IDN has no synchronisation mark, and samples often look like a header. So only three kinds of message end a
    /// search: one that routes a channel, a bare keep-alive, and one stamped just after the last good message.
    ///
    /// Returns how many octets at the end of the window are the start of one.
    fn entry_point(&self) -> Option<usize> {
        let seen = self.position.wrapping_sub(self.start);
        let plausible_len = |header: &[u8]| {
            let start @ [_, _, cnl, chunk_type] = header.first_chunk()?;
            framed_len(start)
                .ok()
                .filter(|_| cnl & CHANNEL_MESSAGE != 0 && code::is_defined(*chunk_type))
        };

        let [_, _, cnl, chunk_type, .., words, flags, _, mode] = self.window;
        let routes = cnl & CCLF != 0
            && !code::is_sequel(chunk_type)
            && flags & (!CONFIG_FLAGS | ROUTING) == ROUTING
            && ServiceMode(mode).is_defined()
            && mode != 0;
        let routed_len = WINDOW + usize::from(words) * WORD;
        if seen > WINDOW as u64
            && routes
            && plausible_len(&self.window).is_some_and(|len| len >= routed_len)
        {
            return Some(WINDOW);
        }

        let header = &self.window[WORD..];
        let len = plausible_len(header).filter(|_| seen > HEADER_LEN as u64)?;
        let timestamp = BigEndian::read_u32(&self.window[HEADER_LEN..]);
        let continues =
            self.last_timestamp.is_some_and(|last| timestamp.wrapping_sub(last) <= CONTINUATION);
        let is_entry = match self.window[HEADER_LEN - 1] {
            code::VOID => len == HEADER_LEN || (len == WINDOW && continues),
            _ => continues,
        };
        is_entry.then_some(HEADER_LEN)
    }
}
