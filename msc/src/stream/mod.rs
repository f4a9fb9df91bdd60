//! Push decoders: the MIDI 1.0 byte stream here, and the packet forms beside it.

pub(crate) mod assembler;
pub mod ump;
pub mod usb;

use crate::message::{HEADER_LEN, SHOW_CONTROL, SYSEX_END, SYSEX_START, UNIVERSAL_REAL_TIME};
use crate::number::is_data;
use crate::{Error, ErrorKind, MAX_MESSAGE_LEN, Message, Options, Strictness};
use assembler::{Assembler, Offset, Step};

/// What a decoder found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A whole message, closed by `F7`.
    #[non_exhaustive]
    Message {
        /// The message.
        message: Message<'a>,
        /// Its bytes from `F0` to `F7`, without real-time bytes or packet headers.
        bytes: &'a [u8],
        /// Where it, or its first packet, starts in the stream, in bytes.
        offset: u64,
    },
    /// A message that must not be acted on. Decoding goes on with the next.
    Error(Error),
}

impl<'a> Event<'a> {
    /// The message or the fault.
    ///
    /// # Errors
    /// If the event is a fault.
    pub fn into_result(self) -> Result<Message<'a>, Error> {
        match self {
            Self::Message { message, .. } => Ok(message),
            Self::Error(error) => Err(error),
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn decode(bytes: &'a [u8], offset: u64, options: Options) -> Self {
        match crate::decode::decode_frame(bytes, options) {
            Ok(message) => Self::Message { message, bytes, offset },
            Err(error) => Self::Error(error.at(offset)),
        }
    }
}

/// Finds MSC in a MIDI 1.0 byte stream, cut anywhere.
///
/// Real-time bytes may fall inside a message. Other traffic is passed over, and foreign System
/// Exclusive of any length is skipped without being stored. With its default storage the decoder
/// is under 160 bytes and can be a `static`; [`push_byte`](Self::push_byte) suits an interrupt
/// handler.
///
/// ```
/// use msc::{Decoder, Event};
///
/// // A note, then GO 12 with a MIDI clock in the middle, then a GO that is cut short.
/// let mut input = &b"\x90\x3C\x40\xF0\x7F\x01\x02\x01\x011\xF82\xF7\xF0\x7F\x01\x02\x01\x011"[..];
/// let mut decoder = Decoder::default();
/// let mut commands = Vec::new();
/// while let (consumed, Some(event)) = decoder.push(input) {
///     commands.push(event.into_result()?.command().to_string());
///     input = &input[consumed..];
/// }
/// assert_eq!(commands, ["GO 12"]);
/// assert!(matches!(decoder.finish(), Some(Event::Error(_))));
/// # Ok::<(), msc::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Decoder<S = [u8; MAX_MESSAGE_LEN]> {
    pub(crate) assembler: Assembler<S>,
    /// Bytes consumed so far.
    pub(crate) position: Offset,
}

/// How far [`Decoder::scan`] got.
pub(crate) enum Found<'a> {
    /// The bytes consumed end with this whole frame.
    InInput(&'a [u8]),
    /// The assembler has something to say.
    Step(Step),
}

/// A lenient decoder for messages of up to 128 bytes.
impl Default for Decoder {
    fn default() -> Self {
        Self::new([0; MAX_MESSAGE_LEN])
    }
}

impl<S: AsMut<[u8]>> Decoder<S> {
    /// A lenient decoder for messages that fit `storage`, `F0` and `F7` included. A longer one is
    /// [`ErrorKind::TooLong`], however the input is cut. [`MAX_MESSAGE_LEN`] bytes hold any message
    /// that the standard allows, and at most 65,535 are used.
    ///
    /// ```
    /// use std::sync::Mutex;
    ///
    /// static DECODER: Mutex<msc::Decoder> = Mutex::new(msc::Decoder::new([0; msc::MAX_MESSAGE_LEN]));
    /// assert_eq!(DECODER.lock().unwrap().push_byte(0xF0), None);
    /// ```
    pub const fn new(storage: S) -> Self {
        Self::with_options(storage, Options::new())
    }

    /// As [`new`](Self::new), with these options.
    pub const fn with_options(storage: S, options: Options) -> Self {
        Self { assembler: Assembler::new(storage, options), position: Offset(0) }
    }

    /// The same decoder, following the standard this closely.
    #[must_use]
    pub const fn with_strictness(mut self, strictness: Strictness) -> Self {
        self.assembler.options.strictness = strictness;
        self
    }

    /// The options in use.
    pub const fn options(&self) -> Options {
        self.assembler.options
    }

    /// Takes one byte. Only the closing `F7` does more than a few comparisons and a store.
    #[inline]
    pub fn push_byte(&mut self, byte: u8) -> Option<Event<'_>> {
        let step = self.step(byte)?;
        Some(self.assembler.event(step))
    }

    /// Takes input up to the next event, and says how much that was. Call it with the rest until
    /// the event is `None`. A message that lies unbroken in `input` is not copied.
    pub fn push<'a>(&'a mut self, input: &'a [u8]) -> (usize, Option<Event<'a>>) {
        match self.scan(input) {
            (consumed, None) => (consumed, None),
            (consumed, Some(Found::Step(step))) => (consumed, Some(self.assembler.event(step))),
            (consumed, Some(Found::InInput(frame))) => (consumed, Some(self.event_of(frame))),
        }
    }

    /// Marks the end of input, and reports a message that is still open. Call it also when the
    /// line has been silent for too long: the decoder stays usable.
    pub fn finish(&mut self) -> Option<Event<'_>> {
        self.assembler.finish()
    }

    /// Forgets any open message and counts offsets from zero again.
    pub fn reset(&mut self) {
        self.assembler.clear();
        self.position.0 = 0;
    }

    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub(crate) fn step(&mut self, byte: u8) -> Option<Step> {
        let step = self.assembler.feed(byte, self.position.0);
        self.advance(1);
        step
    }

    /// The event for a frame that has just been consumed.
    pub(crate) fn event_of<'a>(&self, frame: &'a [u8]) -> Event<'a> {
        Event::decode(frame, self.position.0.wrapping_sub(frame.len() as u64), self.options())
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn advance(&mut self, len: usize) {
        self.position.0 = self.position.0.wrapping_add(len as u64);
    }

    pub(crate) fn scan<'a>(&mut self, input: &'a [u8]) -> (usize, Option<Found<'a>>) {
        let mut rest = input;
        let found = loop {
            if self.assembler.is_idle() {
                let skipped = next_sysex(rest);
                self.advance(skipped);
                rest = rest.get(skipped..).unwrap_or_default();
                if let Some((frame, after)) = whole_frame(rest, self.assembler.capacity()) {
                    self.advance(frame.len());
                    rest = after;
                    break Some(Found::InInput(frame));
                }
            }
            let Some((&byte, after)) = rest.split_first() else { break None };
            let step = if byte == SYSEX_START && !self.assembler.is_idle() {
                // Left in the input, so that the message which it starts can be borrowed.
                self.assembler.abandon(ErrorKind::Unterminated)
            } else {
                rest = after;
                self.step(byte)
            };
            if let Some(step) = step {
                break Some(Found::Step(step));
            }
        };
        (input.len() - rest.len(), found)
    }
}

/// The number of bytes before the next `F0`.
#[inline]
fn next_sysex(input: &[u8]) -> usize {
    // Without vector instructions, memchr would only add to the firmware's size.
    #[cfg(target_os = "none")]
    let found = input.iter().position(|&byte| byte == SYSEX_START);
    #[cfg(not(target_os = "none"))]
    let found = match input {
        [] | [SYSEX_START, ..] => Some(0),
        _ => memchr::memchr(SYSEX_START, input),
    };
    found.unwrap_or(input.len())
}

/// The number of data bytes that start `input`.
#[inline]
fn data_run(input: &[u8]) -> usize {
    const HIGH_BITS: u64 = u64::from_ne_bytes([0x80; 8]);
    // Eight bytes at a time, except where 64-bit words would only cost flash.
    let words = if cfg!(target_pointer_width = "64") { input.as_chunks().0 } else { &[] };
    for (index, &word) in words.iter().enumerate() {
        if let statuses @ 1.. = u64::from_le_bytes(word) & HIGH_BITS {
            return index * word.len() + statuses.trailing_zeros() as usize / 8;
        }
    }
    let checked = size_of_val(words);
    checked + input.iter().skip(checked).take_while(|&&byte| is_data(byte)).count()
}

/// Splits off the unbroken message that starts `input`, if it has at most `capacity` bytes.
#[inline]
fn whole_frame(input: &[u8], capacity: usize) -> Option<(&[u8], &[u8])> {
    let [SYSEX_START, UNIVERSAL_REAL_TIME, _, SHOW_CONTROL, ..] = input else { return None };
    let window = input.get(..capacity).unwrap_or(input);
    let last = 1 + data_run(window.get(1..)?);
    let closed = window.get(last) == Some(&SYSEX_END) && last >= HEADER_LEN;
    input.split_at_checked(last + 1).filter(|_| closed)
}
