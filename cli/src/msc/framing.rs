//! The forms in which messages travel, behind one interface.

use anyhow::Result;
use clap::ValueEnum;
use msc::{EncodeError, Event, Message, Options, gma, ump, usb};

/// Room for a message well over the standard's 128 bytes, so that a listing can still show it.
pub(super) const STORAGE_LEN: usize = 1024;
pub(super) type Storage = [u8; STORAGE_LEN];
pub(super) const STORAGE: Storage = [0; _];

pub(super) const SYSEX_START: u8 = 0xF0;
/// USB packets and UMP words both have four bytes.
const UNIT_LEN: usize = 4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(super) enum Framing {
    /// A MIDI 1.0 byte stream or a .syx file
    Midi,
    /// USB-MIDI event packets
    Usb,
    /// MIDI 2.0 Universal MIDI Packets, each word with its highest byte first
    Ump,
    /// The same with the lowest byte first, as Linux devices give them
    UmpLe,
    /// grandMA's UDP datagrams
    Gma,
}

impl Framing {
    /// The framing whose first message starts `head`, if that is not a plain byte stream.
    pub(super) fn of(head: &[u8]) -> Option<Self> {
        let is_sysex7 = |type_and_group: &u8| type_and_group >> 4 == 3;
        match head {
            _ if head.starts_with(&gma::SIGNATURE) => Some(Self::Gma),
            [first, 0xF0, 0x7F, _, second, 0x02, ..] if first == second && first & 0x0F == 4 => {
                Some(Self::Usb)
            }
            [first, ..=0x16, 0x7F, _, 0x02, ..] if is_sysex7(first) => Some(Self::Ump),
            [_, 0x7F, ..=0x16, last, _, _, _, 0x02, ..] if is_sysex7(last) => Some(Self::UmpLe),
            _ => None,
        }
    }

    /// `port` is the USB cable or the UMP group.
    pub(super) fn encode(
        self,
        message: &Message<'_>,
        port: u8,
        options: Options,
    ) -> Result<Vec<u8>, EncodeError> {
        let mut bytes = [0; usb::MAX_LEN];
        let len = match self {
            Self::Midi => message.encode_with(&mut bytes, options)?,
            Self::Gma => gma::encode_with(message, &mut bytes, options)?,
            Self::Usb => {
                let cable = usb::Cable::new(port).unwrap_or(usb::Cable::FIRST);
                usb::encode_with(message, cable, &mut bytes, options)?
            }
            Self::Ump | Self::UmpLe => {
                let group = ump::Group::new(port).unwrap_or(ump::Group::FIRST);
                let mut words = [0; ump::MAX_WORDS];
                let len = ump::encode_with(message, group, &mut words, options)?;
                let to_bytes = if self == Self::Ump { u32::to_be_bytes } else { u32::to_le_bytes };
                return Ok(words[..len].iter().copied().flat_map(to_bytes).collect());
            }
        };
        Ok(bytes[..len].to_vec())
    }
}

/// Which of a packet stream's 16 streams an event is from.
#[derive(Clone, Copy, Debug)]
pub(super) enum Port {
    Only,
    Cable(u8),
    Group(u8),
}

pub(super) type Sink<'a> = &'a mut dyn FnMut(Event<'_>, Port) -> Result<()>;

enum Decoders {
    Midi(msc::Decoder<Storage>),
    Gma(gma::Decoder<Storage>),
    Usb(Vec<usb::Decoder<Storage>>),
    Ump(Vec<ump::Decoder<Storage>>, fn([u8; UNIT_LEN]) -> u32),
}

/// Decodes any framing, on all of its cables or groups, in the order in which messages end.
pub(super) struct Deframer {
    decoders: Decoders,
    /// The start of a packet or word that the last chunk cut.
    partial: Vec<u8>,
}

/// Gives `sink` every event that `decoder` finds in `input`.
macro_rules! drain {
    ($decoder:expr, $input:expr, $port:expr, $sink:expr) => {{
        let mut rest = &$input[..];
        while let (consumed, Some(event)) = $decoder.push(rest) {
            $sink(event, $port)?;
            rest = &rest[consumed..];
        }
    }};
}

impl Deframer {
    pub(super) fn new(framing: Framing, options: Options) -> Self {
        let cables = (0..).map_while(usb::Cable::new);
        let cables = cables.map(|cable| usb::Decoder::with_options(STORAGE, cable, options));
        let groups = (0..).map_while(ump::Group::new);
        let groups = groups.map(|group| ump::Decoder::with_options(STORAGE, group, options));
        let decoders = match framing {
            Framing::Midi => Decoders::Midi(msc::Decoder::with_options(STORAGE, options)),
            Framing::Gma => Decoders::Gma(gma::Decoder::with_options(STORAGE, options)),
            Framing::Usb => Decoders::Usb(cables.collect()),
            Framing::Ump => Decoders::Ump(groups.collect(), u32::from_be_bytes),
            Framing::UmpLe => Decoders::Ump(groups.collect(), u32::from_le_bytes),
        };
        Self { decoders, partial: Vec::new() }
    }

    pub(super) fn push(&mut self, chunk: &[u8], sink: Sink<'_>) -> Result<()> {
        match &mut self.decoders {
            Decoders::Midi(decoder) => drain!(decoder, chunk, Port::Only, sink),
            Decoders::Gma(decoder) => drain!(decoder, chunk, Port::Only, sink),
            Decoders::Usb(cables) => {
                for packet in whole_units(&mut self.partial, chunk) {
                    for (cable, decoder) in (0..).zip(cables.iter_mut()) {
                        drain!(decoder, packet, Port::Cable(cable), sink);
                    }
                }
            }
            Decoders::Ump(groups, to_word) => {
                for word in whole_units(&mut self.partial, chunk).into_iter().map(*to_word) {
                    for (group, decoder) in (0..).zip(groups.iter_mut()) {
                        drain!(decoder, [word], Port::Group(group), sink);
                    }
                }
            }
        }
        Ok(())
    }

    /// Reports the messages that are still open, and returns the size of a packet cut short.
    pub(super) fn finish(&mut self, sink: Sink<'_>) -> Result<usize> {
        let open = match &mut self.decoders {
            Decoders::Midi(decoder) => vec![(decoder.finish(), Port::Only)],
            Decoders::Gma(decoder) => vec![(decoder.finish(), Port::Only)],
            Decoders::Usb(cables) => {
                cables.iter_mut().map(usb::Decoder::finish).zip((0..).map(Port::Cable)).collect()
            }
            Decoders::Ump(groups, _) => {
                groups.iter_mut().map(ump::Decoder::finish).zip((0..).map(Port::Group)).collect()
            }
        };
        for (event, port) in open {
            event.map_or(Ok(()), |event| sink(event, port))?;
        }
        Ok(std::mem::take(&mut self.partial).len())
    }
}

fn whole_units(partial: &mut Vec<u8>, chunk: &[u8]) -> Vec<[u8; UNIT_LEN]> {
    partial.extend_from_slice(chunk);
    let units = partial.as_chunks().0.to_vec();
    partial.drain(..units.len() * UNIT_LEN);
    units
}
