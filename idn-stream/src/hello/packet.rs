//! One datagram, and how it is read (2.1).

use core::ops::RangeInclusive;

use super::{
    Acknowledge, Departure, Error, ErrorKind, Group, GroupReply, GroupRequest, HEADER_LEN,
    ServiceMap, Unit, service_map::Entry,
};
use crate::Strictness;

/// The command octets.
pub(super) mod command {
    pub(crate) const VOID: u8 = 0x00;
    pub(crate) const PING: u8 = 0x08;
    pub(crate) const PING_REPLY: u8 = 0x09;
    pub(crate) const GROUP_REQUEST: u8 = 0x0C;
    pub(crate) const GROUP_REPLY: u8 = 0x0D;
    pub(crate) const SCAN: u8 = 0x10;
    pub(crate) const SCAN_REPLY: u8 = 0x11;
    pub(crate) const SERVICE_MAP_REQUEST: u8 = 0x12;
    pub(crate) const SERVICE_MAP: u8 = 0x13;
    pub(crate) const MESSAGE: u8 = 0x40;
    pub(crate) const MESSAGE_ACK: u8 = 0x41;
    pub(crate) const CLOSE: u8 = 0x44;
    pub(crate) const CLOSE_ACK: u8 = 0x45;
    pub(crate) const ABORT: u8 = 0x46;
    pub(crate) const ACKNOWLEDGE: u8 = 0x47;

    pub(crate) const fn is_known(command: u8) -> bool {
        matches!(
            command,
            VOID | PING | PING_REPLY | GROUP_REQUEST | GROUP_REPLY | SCAN..=SERVICE_MAP
        ) || matches!(command, MESSAGE | MESSAGE_ACK | CLOSE..=ACKNOWLEDGE)
    }
}

/// The Total Size that IDN-Stream 2.1 allows a channel message.
const MESSAGE_SIZES: RangeInclusive<usize> = 8..=0xFF00;

/// One datagram. Two packets are equal when their public fields are.
#[derive(Clone, Copy, Debug, Eq)]
pub struct Packet<'a> {
    /// The client's group. A reply repeats that of its request.
    pub group: Group,
    /// Counts up by one along a stream. A reply repeats that of its request.
    pub sequence: u16,
    /// The command, with its payload.
    pub body: Body<'a>,
    departures: u8,
}

/// A command, with its payload.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Body<'a> {
    /// Does nothing.
    Void,
    /// Asks for these octets back.
    Ping(&'a [u8]),
    /// The octets of a ping.
    PingReply(&'a [u8]),
    /// Reads or sets the group mask.
    GroupRequest(GroupRequest),
    /// The group mask.
    GroupReply(GroupReply),
    /// Asks units to identify themselves.
    Scan,
    /// A unit's identity and state.
    ScanReply(Unit),
    /// Asks for the unit's services.
    ServiceMapRequest,
    /// The unit's services.
    ServiceMap(ServiceMap<'a>),
    /// Opens or refreshes the link, and passes on a message.
    Message {
        /// One channel message, or nothing.
        message: &'a [u8],
        /// Whether an acknowledge is asked for.
        acknowledge: bool,
    },
    /// Passes on a message, then closes the link.
    Close {
        /// One channel message, or nothing.
        message: &'a [u8],
        /// Whether an acknowledge is asked for.
        acknowledge: bool,
    },
    /// Closes the link and stops its output at once.
    Abort,
    /// Answers a message or a close.
    Acknowledge(Acknowledge),
    /// Any other command, including the parameter commands, whose payloads the draft leaves open.
    Other {
        /// The command octet.
        command: u8,
        /// All that follows the header.
        payload: &'a [u8],
    },
}

impl<'a> Body<'a> {
    /// The command octet.
    pub const fn command(&self) -> u8 {
        match *self {
            Self::Void => command::VOID,
            Self::Ping(_) => command::PING,
            Self::PingReply(_) => command::PING_REPLY,
            Self::GroupRequest(_) => command::GROUP_REQUEST,
            Self::GroupReply(_) => command::GROUP_REPLY,
            Self::Scan => command::SCAN,
            Self::ScanReply(_) => command::SCAN_REPLY,
            Self::ServiceMapRequest => command::SERVICE_MAP_REQUEST,
            Self::ServiceMap(_) => command::SERVICE_MAP,
            Self::Message { acknowledge: false, .. } => command::MESSAGE,
            Self::Message { acknowledge: true, .. } => command::MESSAGE_ACK,
            Self::Close { acknowledge: false, .. } => command::CLOSE,
            Self::Close { acknowledge: true, .. } => command::CLOSE_ACK,
            Self::Abort => command::ABORT,
            Self::Acknowledge(_) => command::ACKNOWLEDGE,
            Self::Other { command, .. } => command,
        }
    }

    /// The channel message that this packet carries, if it carries one.
    pub const fn message(&self) -> Option<&'a [u8]> {
        match *self {
            Self::Message { message, .. } | Self::Close { message, .. } if !message.is_empty() => {
                Some(message)
            }
            _ => None,
        }
    }
}

impl<'a> Packet<'a> {
    /// A packet with these fields.
    pub const fn new(group: Group, sequence: u16, body: Body<'a>) -> Self {
        Self { group, sequence, body, departures: 0 }
    }

    /// Reads one whole datagram, leniently.
    pub fn parse(input: &'a [u8]) -> Result<Self, Error> {
        Self::parse_with(input, Strictness::Lenient)
    }

    /// Reads one whole datagram.
    pub fn parse_with(input: &'a [u8], strictness: Strictness) -> Result<Self, Error> {
        Self::parse_by(input, strictness, BodyReader::read)
    }

    /// Reads what a device acts on, and leaves replies as [`Body::Other`]: checking them would cost it stack.
    pub(super) fn parse_request(input: &'a [u8], strictness: Strictness) -> Result<Self, Error> {
        Self::parse_by(input, strictness, BodyReader::read_request)
    }

    fn parse_by(
        input: &'a [u8],
        strictness: Strictness,
        read: impl FnOnce(&mut BodyReader<'a>, u8) -> Result<Body<'a>, Error>,
    ) -> Result<Self, Error> {
        let (header, payload) =
            Header::split(input).ok_or(Error::new(ErrorKind::Truncated, input.len()))?;
        let mut reader =
            BodyReader { payload, strict: matches!(strictness, Strictness::Strict), departures: 0 };
        reader.require(header.flags & !Group::BITS == 0, Departure::ReservedBits, 1)?;
        let body = read(&mut reader, header.command)?;
        Ok(Self {
            group: header.group(),
            sequence: header.sequence,
            body,
            departures: reader.departures,
        })
    }

    /// What lenient reading accepted in this packet.
    pub fn departures(&self) -> impl Iterator<Item = Departure> + use<> {
        let found = self.departures;
        Departure::ALL.into_iter().filter(move |departure| found & departure.bit() != 0)
    }
}

impl PartialEq for Packet<'_> {
    fn eq(&self, other: &Self) -> bool {
        (self.group, self.sequence, &self.body) == (other.group, other.sequence, &other.body)
    }
}

/// The first four octets, which are enough to answer a packet whose body is broken.
#[derive(Clone, Copy, Debug)]
pub(super) struct Header {
    pub(super) command: u8,
    flags: u8,
    pub(super) sequence: u16,
}

impl Header {
    pub(super) fn split(input: &[u8]) -> Option<(Self, &[u8])> {
        let (&[command, flags, high, low], payload) = input.split_first_chunk()?;
        Some((Self { command, flags, sequence: u16::from_be_bytes([high, low]) }, payload))
    }

    pub(super) const fn group(self) -> Group {
        Group::from_flags(self.flags)
    }

    pub(super) const fn asks_for_acknowledge(self) -> bool {
        matches!(self.command, command::MESSAGE_ACK | command::CLOSE_ACK)
    }

    pub(super) const fn reply(self, body: Body<'_>) -> Packet<'_> {
        Packet::new(self.group(), self.sequence, body)
    }
}

/// Whether `payload` is empty, or exactly one message by its own size field (6.1).
pub(super) fn is_one_message_or_empty(payload: &[u8]) -> bool {
    let declared = payload.first_chunk().map(|size| usize::from(u16::from_be_bytes(*size)));
    payload.is_empty()
        || (declared == Some(payload.len()) && MESSAGE_SIZES.contains(&payload.len()))
}

struct BodyReader<'a> {
    payload: &'a [u8],
    strict: bool,
    departures: u8,
}

impl<'a> BodyReader<'a> {
    const STRUCT_SIZE: Error = Error::new(ErrorKind::StructSize, HEADER_LEN);

    fn read(&mut self, command: u8) -> Result<Body<'a>, Error> {
        let (body, len) = match command {
            command::PING_REPLY => (Body::PingReply(self.payload), self.payload.len()),
            command::GROUP_REPLY | command::SCAN_REPLY | command::ACKNOWLEDGE => {
                let fields = self.sized_fields()?;
                (self.sized_reply(command, fields)?, fields.len())
            }
            command::SERVICE_MAP => self.service_map()?,
            _ => return self.read_request(command),
        };
        self.require_end(len).map(|()| body)
    }

    fn require_end(&mut self, len: usize) -> Result<(), Error> {
        self.require(len == self.payload.len(), Departure::TrailingOctets, HEADER_LEN + len)
    }

    fn read_request(&mut self, command: u8) -> Result<Body<'a>, Error> {
        const AUTH_CODE_AT: usize = 4;
        let payload = self.payload;
        let (body, len) = match command {
            command::VOID => (Body::Void, 0),
            command::SCAN => (Body::Scan, 0),
            command::SERVICE_MAP_REQUEST => (Body::ServiceMapRequest, 0),
            command::ABORT => (Body::Abort, 0),
            command::PING => (Body::Ping(payload), payload.len()),
            command::MESSAGE | command::MESSAGE_ACK => (
                Body::Message {
                    message: self.message()?,
                    acknowledge: command == command::MESSAGE_ACK,
                },
                payload.len(),
            ),
            command::CLOSE | command::CLOSE_ACK => (
                Body::Close {
                    message: self.message()?,
                    acknowledge: command == command::CLOSE_ACK,
                },
                payload.len(),
            ),
            command::GROUP_REQUEST => {
                let fields = self.sized_fields()?;
                let request = GroupRequest::read(fields).ok_or(Self::STRUCT_SIZE)?;
                self.require(
                    request.auth_code.is_valid(),
                    Departure::Text,
                    HEADER_LEN + AUTH_CODE_AT,
                )?;
                (Body::GroupRequest(request), fields.len())
            }
            _ => (Body::Other { command, payload }, payload.len()),
        };
        self.require_end(len).map(|()| body)
    }

    fn message(&self) -> Result<&'a [u8], Error> {
        if is_one_message_or_empty(self.payload) {
            Ok(self.payload)
        } else {
            Err(Error::new(ErrorKind::MessageSize, HEADER_LEN))
        }
    }

    /// The part of the payload that its first octet measures. Later versions may make it longer than we know.
    fn sized_fields(&self) -> Result<&'a [u8], Error> {
        self.payload
            .first()
            .and_then(|&size| self.payload.get(..size.into()))
            .ok_or(self.truncated())
    }

    fn sized_reply(&mut self, command: u8, fields: &[u8]) -> Result<Body<'a>, Error> {
        const SPARE_AT: usize = 3;
        const UNIT_ID_AT: usize = 4;
        const HOST_NAME_AT: usize = 20;
        Ok(match command {
            command::GROUP_REPLY => {
                Body::GroupReply(GroupReply::read(fields).ok_or(Self::STRUCT_SIZE)?)
            }
            command::SCAN_REPLY => {
                let unit = Unit::read(fields).ok_or(Self::STRUCT_SIZE)?;
                self.require(
                    fields.get(SPARE_AT) == Some(&0),
                    Departure::ReservedBits,
                    HEADER_LEN + SPARE_AT,
                )?;
                self.require(unit.id.is_valid(), Departure::UnitId, HEADER_LEN + UNIT_ID_AT)?;
                self.require(unit.name.is_valid(), Departure::Text, HEADER_LEN + HOST_NAME_AT)?;
                Body::ScanReply(unit)
            }
            _ => Body::Acknowledge(Acknowledge::read(fields).ok_or(Self::STRUCT_SIZE)?),
        })
    }

    fn service_map(&mut self) -> Result<(Body<'a>, usize), Error> {
        let head = self.sized_fields()?;
        let &[_size, entry_len, relays, services] = head.first_chunk().ok_or(Self::STRUCT_SIZE)?;
        if usize::from(entry_len) < Entry::LEN {
            return Err(Error::new(ErrorKind::StructSize, HEADER_LEN + 1));
        }
        let table = self.payload.get(head.len()..).unwrap_or_default();
        let map =
            ServiceMap::from_table(table, entry_len, relays, services).ok_or(self.truncated())?;
        self.require(map.names_are_valid(), Departure::Text, HEADER_LEN + head.len())?;
        self.require(map.is_consistent(), Departure::ServiceMap, HEADER_LEN + head.len())?;
        Ok((Body::ServiceMap(map), head.len() + map.len() * usize::from(entry_len)))
    }

    const fn truncated(&self) -> Error {
        Error::new(ErrorKind::Truncated, HEADER_LEN + self.payload.len())
    }

    fn require(
        &mut self,
        conforms: bool,
        departure: Departure,
        offset: usize,
    ) -> Result<(), Error> {
        if conforms {
            return Ok(());
        }
        self.departures |= departure.bit();
        if self.strict { Err(Error::new(ErrorKind::Departure(departure), offset)) } else { Ok(()) }
    }
}
