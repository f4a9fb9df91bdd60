//! USB-MIDI 1.0 event packets: four bytes each, the first holding a cable number and a code index.
//!
//! ```
//! use msc::{Command, Cue, DeviceId, Format, Message, usb};
//!
//! let go = Message::new(DeviceId::new(1).unwrap(), Format::LIGHTING, Command::Go(Cue::NONE));
//! let mut packets = [0; usb::MAX_LEN];
//! let len = usb::encode(&go, usb::Cable::FIRST, &mut packets)?;
//! assert_eq!(packets[..len], [0x04, 0xF0, 0x7F, 1, 0x04, 2, 1, 1, 0x05, 0xF7, 0, 0]);
//!
//! let mut decoder = usb::Decoder::new([0; msc::MAX_MESSAGE_LEN], usb::Cable::FIRST);
//! assert_eq!(decoder.push(&packets[..len]).1.unwrap().into_result()?, go);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

use super::assembler::{Assembler, FIRST_REAL_TIME, Step};
use crate::writer::{Output, Writer, room};
use crate::{EncodeError, ErrorKind, Event, MAX_MESSAGE_LEN, Message, Options, Strictness};

/// The size of an event packet.
pub const PACKET_LEN: usize = 4;
/// The size of the packets of the longest message.
pub const MAX_LEN: usize = packets_len(MAX_MESSAGE_LEN);

const PAYLOAD_LEN: usize = PACKET_LEN - 1;
// Code index numbers.
const LAST_RESERVED: u8 = 0x1;
const SYSEX_CONTINUES: u8 = 0x4;
const SYSEX_ENDS_WITH_ONE: u8 = 0x5;
const SYSEX_ENDS_WITH_THREE: u8 = 0x7;
const SINGLE_BYTE: u8 = 0xF;

/// One of the 16 virtual cables of an endpoint. Each is a stream of its own.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cable(u8);

impl Cable {
    /// Cable 0, the only one of a single-port interface.
    pub const FIRST: Self = Self(0);

    /// `None` above 15.
    pub const fn new(number: u8) -> Option<Self> {
        if number < 16 { Some(Self(number)) } else { None }
    }

    /// The number, 0 to 15.
    pub const fn get(self) -> u8 {
        self.0
    }
}

/// Finds MSC in the event packets of one cable, cut anywhere. Packets of other cables are passed
/// over: for several cables, give the same input to a decoder for each.
#[derive(Clone, Debug)]
pub struct Decoder<S = [u8; MAX_MESSAGE_LEN]> {
    assembler: Assembler<S>,
    /// Where the current packet starts in the stream.
    position: u64,
    cable: Cable,
    packet: [u8; PACKET_LEN],
    /// Bytes of `packet` received.
    filled: u8,
    /// Bytes of its payload passed on. One packet can end a message and start the next.
    fed: u8,
}

/// A lenient decoder for messages of up to 128 bytes, on the first cable.
impl Default for Decoder {
    fn default() -> Self {
        Self::new([0; MAX_MESSAGE_LEN], Cable::FIRST)
    }
}

impl<S: AsMut<[u8]>> Decoder<S> {
    /// A lenient decoder for messages that fit `storage`.
    /// [`MAX_MESSAGE_LEN`] bytes hold any that the standard allows.
    pub const fn new(storage: S, cable: Cable) -> Self {
        Self::with_options(storage, cable, Options::new())
    }

    /// As [`new`](Self::new), with these options.
    pub const fn with_options(storage: S, cable: Cable, options: Options) -> Self {
        let assembler = Assembler::new(storage, options);
        Self { assembler, position: 0, cable, packet: [0; PACKET_LEN], filled: 0, fed: 0 }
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
        let step = loop {
            if let Some(slot) = self.packet.get_mut(usize::from(self.filled)) {
                let Some(&byte) = rest.next() else { break None };
                *slot = byte;
                self.filled += 1;
            } else if let Some(step) = self.work_on_packet() {
                break Some(step);
            }
        };
        (input.len() - rest.len(), step.map(|step| self.assembler.event(step)))
    }

    /// Marks the end of input, and reports a message that is still open. Part of a packet is
    /// dropped.
    pub fn finish(&mut self) -> Option<Event<'_>> {
        self.next_packet();
        self.assembler.finish()
    }

    /// Forgets any open message or packet and counts offsets from zero again.
    pub fn reset(&mut self) {
        self.assembler.clear();
        (self.position, self.filled, self.fed) = (0, 0, 0);
    }

    /// Passes on one byte of the full packet, or closes the packet.
    fn work_on_packet(&mut self) -> Option<Step> {
        let [header, payload @ ..] = self.packet;
        let [first, ..] = payload;
        let (len, ends_sysex) = match header & 0x0F {
            _ if header >> 4 != self.cable.0 => (0, false),
            ..=LAST_RESERVED => (0, false),
            SYSEX_CONTINUES => (PAYLOAD_LEN as u8, false),
            SINGLE_BYTE => (1, false),
            SYSEX_ENDS_WITH_ONE if first >= FIRST_REAL_TIME => (0, false),
            index @ SYSEX_ENDS_WITH_ONE..=SYSEX_ENDS_WITH_THREE => (index - SYSEX_CONTINUES, true),
            _ => (0, true),
        };
        if let Some(&byte) = payload.get(usize::from(self.fed)).filter(|_| self.fed < len) {
            self.fed += 1;
            return self.assembler.feed(byte, self.position);
        }
        self.next_packet();
        if ends_sysex { self.assembler.abandon(ErrorKind::Unterminated) } else { None }
    }

    fn next_packet(&mut self) {
        self.position = self.position.wrapping_add(self.filled.into());
        (self.filled, self.fed) = (0, 0);
    }
}

const fn packets_len(message_len: usize) -> usize {
    message_len.div_ceil(PAYLOAD_LEN).saturating_mul(PACKET_LEN)
}

/// The size of the message's packets, in bytes.
pub fn encoded_len(message: &Message<'_>) -> usize {
    packets_len(message.encoded_len())
}

/// Writes the message's packets to the start of `out` and returns their size in bytes.
///
/// # Errors
/// As [`Message::encode`].
pub fn encode(message: &Message<'_>, cable: Cable, out: &mut [u8]) -> Result<usize, EncodeError> {
    encode_with(message, cable, out, Strictness::Strict)
}

/// As [`encode`], with a [`Strictness`] or [`Options`].
///
/// # Errors
/// As [`Message::encode_with`].
pub fn encode_with(
    message: &Message<'_>,
    cable: Cable,
    out: &mut [u8],
    options: impl Into<Options>,
) -> Result<usize, EncodeError> {
    let mut buffer = [0; MAX_MESSAGE_LEN];
    let mut rest = message.encode_in(&mut buffer, options.into())?.iter();
    let mut out = Writer::new(room(out, packets_len(rest.len()))?);
    while let left @ 1.. = rest.len() {
        let ending = if left > PAYLOAD_LEN { 0 } else { left as u8 };
        out.byte(cable.0 << 4 | (SYSEX_CONTINUES + ending));
        for _ in 0..PAYLOAD_LEN {
            out.byte(rest.next().copied().unwrap_or(0));
        }
    }
    Ok(out.len())
}
