//! MIDI 2.0 Universal MIDI Packets, which carry MSC as SysEx7: two 32-bit words for every six
//! bytes, without `F0` and `F7`. Words are numbers here; their byte order is the transport's.
//!
//! ```
//! use msc::{Message, ump};
//!
//! let go = Message::parse(b"\xF0\x7F\x01\x02\x01\x011\x002\xF7")?;
//! let mut words = [0; ump::MAX_WORDS];
//! let len = ump::encode(&go, ump::Group::FIRST, &mut words)?;
//! assert_eq!(words[..len], [0x3016_7F01, 0x0201_0131, 0x3032_0032, 0x0000_0000]);
//!
//! let mut decoder = ump::Decoder::new([0; msc::MAX_MESSAGE_LEN], ump::Group::FIRST);
//! assert_eq!(decoder.push(&words[..len]).1.unwrap().into_result()?, go);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use super::assembler::{Assembler, FIRST_REAL_TIME, Step};
use crate::message::{SYSEX_END, SYSEX_START};
use crate::number::is_data;
use crate::writer::room;
use crate::{EncodeError, ErrorKind, Event, MAX_MESSAGE_LEN, Message, Options, Strictness};

/// The number of words of the longest message.
pub const MAX_WORDS: usize = words_len(MAX_MESSAGE_LEN);

const PAYLOAD_LEN: usize = 6;
const WORD_LEN: u64 = 4;
// Message types.
const UTILITY: u8 = 0x0;
const SYSTEM: u8 = 0x1;
const SYSEX7: u8 = 0x3;
const STREAM: u8 = 0xF;
/// The size of a packet of each message type.
const WORDS_BY_TYPE: [u8; 16] = [1, 1, 1, 2, 2, 4, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4];
// The statuses of SysEx7.
const COMPLETE: u8 = 0;
const START: u8 = 1;
const CONTINUE: u8 = 2;
const END: u8 = 3;

/// One of the 16 groups of a UMP stream. Each is a stream of its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Group(u8);

impl Group {
    /// The group that is 0 on the wire, and that people call group 1.
    pub const FIRST: Self = Self(0);

    /// The group with this number on the wire. `None` above 15.
    pub const fn new(number: u8) -> Option<Self> {
        if number < 16 { Some(Self(number)) } else { None }
    }

    /// The number on the wire, 0 to 15.
    pub const fn get(self) -> u8 {
        self.0
    }
}

/// Finds MSC in the packets of one group, cut between any two words. Packets of other groups are
/// passed over: for several groups, give the same input to a decoder for each.
///
/// Offsets count bytes, four to a word.
#[derive(Clone, Debug)]
pub struct Decoder<S = [u8; MAX_MESSAGE_LEN]> {
    assembler: Assembler<S>,
    /// Bytes consumed so far.
    position: u64,
    group: Group,
    /// The first word of the current packet.
    head: [u8; 4],
    /// Words of it that are still to come.
    words_left: u8,
}

/// A lenient decoder for messages of up to 128 bytes, on the first group.
impl Default for Decoder {
    fn default() -> Self {
        Self::new([0; MAX_MESSAGE_LEN], Group::FIRST)
    }
}

impl<S: AsMut<[u8]>> Decoder<S> {
    /// A lenient decoder for messages that fit `storage`, with `F0` and `F7` put back.
    /// [`MAX_MESSAGE_LEN`] bytes hold any that the standard allows.
    pub const fn new(storage: S, group: Group) -> Self {
        Self::with_options(storage, group, Options::new())
    }

    /// As [`new`](Self::new), with these options.
    pub const fn with_options(storage: S, group: Group, options: Options) -> Self {
        let assembler = Assembler::new(storage, options);
        Self { assembler, position: 0, group, head: [0; 4], words_left: 0 }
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

    /// Takes words up to the next event, and says how many. Call it with the rest until the event
    /// is `None`.
    pub fn push(&mut self, input: &[u32]) -> (usize, Option<Event<'_>>) {
        let mut rest = input.iter();
        let step = rest.find_map(|word| {
            let word = word.to_be_bytes();
            let step =
                if self.words_left == 0 { self.first_word(word) } else { self.later_word(word) };
            self.position = self.position.wrapping_add(WORD_LEN);
            step
        });
        (input.len() - rest.len(), step.map(|step| self.assembler.event(step)))
    }

    /// Marks the end of input, and reports a message that is still open. Part of a packet is
    /// dropped.
    pub fn finish(&mut self) -> Option<Event<'_>> {
        self.words_left = 0;
        self.assembler.finish()
    }

    /// Forgets any open message or packet and counts offsets from zero again.
    pub fn reset(&mut self) {
        self.assembler.clear();
        (self.position, self.words_left) = (0, 0);
    }

    /// Ends the open message if this packet may not fall inside it.
    fn first_word(&mut self, word: [u8; 4]) -> Option<Step> {
        let [type_and_group, status, ..] = word;
        let message_type = type_and_group >> 4;
        self.head = word;
        self.words_left = WORDS_BY_TYPE.get(usize::from(message_type)).map_or(0, |words| words - 1);
        let interrupts = match message_type {
            UTILITY | STREAM => false,
            SYSTEM => status < FIRST_REAL_TIME,
            SYSEX7 => matches!(status >> 4, COMPLETE | START),
            _ => true,
        };
        let ours = type_and_group & 0x0F == self.group.0;
        if ours && interrupts { self.assembler.abandon(ErrorKind::Unterminated) } else { None }
    }

    fn later_word(&mut self, [c, d, e, f]: [u8; 4]) -> Option<Step> {
        self.words_left = self.words_left.saturating_sub(1);
        let [type_and_group, status_and_count, a, b] = self.head;
        if type_and_group != SYSEX7 << 4 | self.group.0 {
            return None;
        }
        let (status, payload) = (status_and_count >> 4, [a, b, c, d, e, f]);
        let count = usize::from(status_and_count & 0x0F);
        let Some(payload) = payload.get(..count).filter(|_| status <= END) else {
            return self.assembler.abandon(ErrorKind::BadPacket);
        };
        let offset = self.position.wrapping_sub(WORD_LEN);
        if matches!(status, COMPLETE | START) {
            // The first word has ended any open message, so this reports nothing.
            self.assembler.feed(SYSEX_START, offset);
        }
        for &byte in payload {
            if !is_data(byte) {
                return self.assembler.abandon(ErrorKind::HighBit);
            }
            if let fault @ Some(_) = self.assembler.feed(byte, offset) {
                return fault;
            }
        }
        if matches!(status, COMPLETE | END) { self.assembler.feed(SYSEX_END, offset) } else { None }
    }
}

const fn words_len(message_len: usize) -> usize {
    message_len.saturating_sub(2).div_ceil(PAYLOAD_LEN) * 2
}

/// The size of the message's packets, in words.
pub fn encoded_len(message: &Message<'_>) -> usize {
    words_len(message.encoded_len())
}

/// Writes the message's packets to the start of `out` and returns the number of words.
///
/// # Errors
/// As [`Message::encode`].
pub fn encode(message: &Message<'_>, group: Group, out: &mut [u32]) -> Result<usize, EncodeError> {
    encode_with(message, group, out, Strictness::Strict)
}

/// As [`encode`], with a [`Strictness`] or [`Options`].
///
/// # Errors
/// As [`Message::encode_with`].
pub fn encode_with(
    message: &Message<'_>,
    group: Group,
    out: &mut [u32],
    options: impl Into<Options>,
) -> Result<usize, EncodeError> {
    let mut buffer = [0; MAX_MESSAGE_LEN];
    let frame = message.encode_in(&mut buffer, options.into())?;
    let out = room(out, words_len(frame.len()))?;
    let mut payload = frame.get(1..frame.len().saturating_sub(1)).unwrap_or_default().iter();
    for (index, packet) in out.as_chunks_mut().0.iter_mut().enumerate() {
        let status = match (index == 0, payload.len() <= PAYLOAD_LEN) {
            (true, true) => COMPLETE,
            (true, false) => START,
            (false, false) => CONTINUE,
            (false, true) => END,
        };
        let count = payload.len().min(PAYLOAD_LEN) as u8;
        let mut bits = u64::from(u16::from_be_bytes([SYSEX7 << 4 | group.0, status << 4 | count]));
        for _ in 0..PAYLOAD_LEN {
            bits = bits << 8 | u64::from(payload.next().copied().unwrap_or(0));
        }
        *packet = [(bits >> 32) as u32, bits as u32];
    }
    Ok(out.len())
}
