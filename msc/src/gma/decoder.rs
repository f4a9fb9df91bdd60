//! Datagrams whose boundaries were lost, as in a dump or a pipe.

use super::{HEADER_LEN, SIGNATURE, is_short};
use crate::message::{SYSEX_END, SYSEX_START};
use crate::number::is_data;
use crate::stream::assembler::{Assembler, Step};
use crate::{Error, ErrorKind, Event, MAX_MESSAGE_LEN, Options, Strictness};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    /// In the signature, with this many bytes of it read.
    Signature(u8),
    /// In the length field, with this many bytes of it read.
    Length(u8),
    /// Before the `F0`.
    Start,
    Message,
    /// After a fault, until the next signature.
    Lost,
}

/// Finds the messages in grandMA datagrams that follow one another, cut anywhere. After a fault it
/// looks for the next signature. A socket gives whole datagrams; use [`parse`](super::parse) there.
#[derive(Clone, Debug)]
pub struct Decoder<S = [u8; MAX_MESSAGE_LEN]> {
    assembler: Assembler<S>,
    /// Bytes consumed so far.
    position: u64,
    /// Where the current datagram starts.
    start: u64,
    /// The last eight bytes, the newest lowest.
    recent: u64,
    declared_len: u32,
    state: State,
}

/// A lenient decoder for messages of up to 128 bytes.
impl Default for Decoder {
    fn default() -> Self {
        Self::new([0; MAX_MESSAGE_LEN])
    }
}

impl<S: AsMut<[u8]>> Decoder<S> {
    /// A lenient decoder for messages that fit `storage`. The header is not stored, so
    /// [`MAX_MESSAGE_LEN`] bytes hold any that the standard allows.
    pub const fn new(storage: S) -> Self {
        Self::with_options(storage, Options::new())
    }

    /// As [`new`](Self::new), with these options.
    pub const fn with_options(storage: S, options: Options) -> Self {
        Self {
            assembler: Assembler::new(storage, options),
            position: 0,
            start: 0,
            recent: 0,
            declared_len: 0,
            state: State::Signature(0),
        }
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

    /// Takes input up to the next event, and says how much that was. Call it with the rest until
    /// the event is `None`.
    pub fn push(&mut self, input: &[u8]) -> (usize, Option<Event<'_>>) {
        let mut rest = input.iter();
        let step = rest.find_map(|&byte| self.step(byte));
        (input.len() - rest.len(), step.map(|step| self.event(step)))
    }

    /// Marks the end of input or of a datagram, and reports a datagram that is incomplete.
    pub fn finish(&mut self) -> Option<Event<'_>> {
        let step = self.cut_short();
        (self.state, self.start, self.recent) = (State::Signature(0), self.position, 0);
        step.map(|step| self.event(step))
    }

    /// Forgets any open datagram and counts offsets from zero again.
    pub fn reset(&mut self) {
        self.position = 0;
        self.finish();
    }

    fn step(&mut self, byte: u8) -> Option<Step> {
        self.position = self.position.wrapping_add(1);
        self.recent = self.recent << 8 | u64::from(byte);
        if self.recent == u64::from_be_bytes(SIGNATURE) {
            let expected = matches!(self.state, State::Signature(_));
            let fault = if expected { None } else { self.cut_short() };
            self.start = self.position.wrapping_sub(SIGNATURE.len() as u64);
            self.state = State::Length(0);
            return fault;
        }
        self.state = match self.state {
            State::Signature(read) if SIGNATURE.get(usize::from(read)) == Some(&byte) => {
                State::Signature(read + 1)
            }
            State::Signature(_) => return self.fault(ErrorKind::BadDatagramHeader),
            State::Length(read) => {
                self.declared_len = self.declared_len >> 8 | u32::from(byte) << 24;
                let last = usize::from(read) + 1 == HEADER_LEN - SIGNATURE.len();
                if last { State::Start } else { State::Length(read + 1) }
            }
            State::Start if byte == SYSEX_START => return self.message_byte(byte),
            State::Start => return self.fault(ErrorKind::NotMsc),
            State::Message if is_data(byte) || byte == SYSEX_END => return self.message_byte(byte),
            // No real-time bytes travel in a datagram, so FF is a bad data byte.
            State::Message => return self.fault(ErrorKind::HighBit),
            State::Lost => State::Lost,
        };
        None
    }

    fn message_byte(&mut self, byte: u8) -> Option<Step> {
        let step = self.assembler.feed(byte, self.start);
        self.state = match step {
            Some(Step::Complete(_)) => {
                self.start = self.position;
                State::Signature(0)
            }
            Some(Step::Fault(_)) => State::Lost,
            None if self.assembler.is_idle() => return self.fault(ErrorKind::NotMsc),
            None => State::Message,
        };
        step
    }

    fn cut_short(&mut self) -> Option<Step> {
        match self.state {
            State::Signature(0) | State::Lost => None,
            State::Signature(_) | State::Length(_) => self.fault(ErrorKind::BadDatagramHeader),
            State::Start | State::Message => self.fault(ErrorKind::Unterminated),
        }
    }

    fn fault(&mut self, kind: ErrorKind) -> Option<Step> {
        self.state = State::Lost;
        self.assembler.abandon(kind).or(Some(Step::Fault(Error::new(kind, 0).at(self.start))))
    }

    fn event(&mut self, step: Step) -> Event<'_> {
        let (declared_len, options) = (self.declared_len, self.assembler.options);
        let mut event = self.assembler.event(step);
        if let Event::Message { message, bytes, offset } = &mut event {
            match is_short(declared_len, bytes.len(), options) {
                Ok(short) => message.short_datagram = short,
                Err(kind) => event = Event::Error(Error::new(kind, 0).at(*offset)),
            }
        }
        event
    }
}
