//! Single datagrams.

use idn_stream::hello::{
    AckResult, Acknowledge, AuthCode, Body, Departure, Entry, Group, GroupMask, GroupOperation,
    GroupReply, GroupRequest, GroupResult, InputEvents, Name, Packet, PipelineEvents, ServiceMap,
    SessionStatus, Unit, UnitId, UnitStatus,
};

use super::codes::*;
use super::{error_code, refusal_code};
use crate::boundary::{Status, array, call, encode_into, out_zeroed, require, require_zero, value};
use crate::common::STW_ERR_RANGE;
use crate::idn::strictness;

/// The upper half of the header's flags, or the spare octet of a scan reply, is not zero.
pub const STW_IDN_HELLO_DEPARTURE_RESERVED_BITS: u32 = 0x01;
/// Octets follow a complete body.
pub const STW_IDN_HELLO_DEPARTURE_TRAILING_OCTETS: u32 = 0x02;
/// A name or an authentication code is not UTF-8 padded with zeros.
pub const STW_IDN_HELLO_DEPARTURE_TEXT: u32 = 0x04;
/// A unit ID has an impossible length, or is not padded with zeros.
pub const STW_IDN_HELLO_DEPARTURE_UNIT_ID: u32 = 0x08;
/// The entries of a service map do not agree.
pub const STW_IDN_HELLO_DEPARTURE_SERVICE_MAP: u32 = 0x10;

/// The body of a scan reply.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct stw_idn_hello_unit_t {
    /// Major in the upper four bits, minor in the lower. The draft prescribes 0x01.
    pub version: u8,
    /// `STW_IDN_HELLO_UNIT_` bits.
    pub status: u8,
    /// Zero.
    pub reserved: [u8; 2],
    /// The length of what follows, a category, the identifier, then zeros. For a MAC address: 7, 1, its six octets.
    pub id: [u8; 16],
    /// UTF-8, padded with zeros, and not terminated when full.
    pub name: [u8; 20],
}
layout!(stw_idn_hello_unit_t, 40, 40, u8);

/// A relay or a service, laid out as on the wire.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct stw_idn_hello_entry_t {
    /// The ID that channels are routed to, from 1. A relay has 0.
    pub service_id: u8,
    /// An `STW_IDN_HELLO_SERVICE_` type. A relay has 0.
    pub service_type: u8,
    /// `STW_IDN_HELLO_ENTRY_DEFAULT` or 0.
    pub flags: u8,
    /// A relay's own number, from 1. For a service, the relay that leads to it, or 0.
    pub relay: u8,
    /// UTF-8, padded with zeros, and not terminated when full.
    pub name: [u8; 20],
}
layout!(stw_idn_hello_entry_t, 24, 24, u8);

/// The body of a service map reply. Read its entries with `stw_idn_hello_service_map_get`.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct stw_idn_hello_service_map_t {
    /// Relays, then services: an array of `stw_idn_hello_entry_t`, unless `entry_len` says that they are longer.
    pub entries: *const core::ffi::c_void,
    /// How many relays there are.
    pub relay_count: u8,
    /// How many services there are.
    pub service_count: u8,
    /// Octets from one entry to the next; 0 means 24.
    pub entry_len: u8,
    /// Zero.
    pub reserved: [u8; 5],
}
layout!(stw_idn_hello_service_map_t, 12, 16, usize);

/// The body of a group request or reply.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct stw_idn_hello_groups_t {
    /// In a request, an `STW_IDN_HELLO_OPERATION_` code.
    pub operation: u8,
    /// In a reply, an `STW_IDN_HELLO_GROUP_` result.
    pub result: u8,
    /// Bit n allows group n to stream.
    pub mask: u16,
    /// In a request, the code that allows setting: UTF-8, padded with zeros.
    pub auth_code: [u8; 12],
}
layout!(stw_idn_hello_groups_t, 16, 16, u16);

/// The body of an acknowledge.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct stw_idn_hello_acknowledge_t {
    /// An `STW_IDN_HELLO_ACK_` result.
    pub result: u8,
    /// 1 for the older form of 4 octets, which carries only `result` and `input_events`; else 0.
    pub is_short: u8,
    /// `STW_IDN_HELLO_INPUT_` bits.
    pub input_events: u16,
    /// `STW_IDN_HELLO_PIPELINE_` bits.
    pub pipeline_events: u16,
    /// `STW_IDN_HELLO_SESSION_` bits.
    pub status: u8,
    /// From 1 (worst) to 255 (best), or 0 for unknown.
    pub link_quality: u8,
    /// Microseconds from reception to output, or 0 for unknown.
    pub latency: u32,
}
layout!(stw_idn_hello_acknowledge_t, 12, 12, u32);

/// One datagram. `command` says which of the bodies counts; an unknown command has `payload`.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct stw_idn_hello_packet_t {
    /// An `STW_IDN_HELLO_COMMAND_` code, or any other.
    pub command: u8,
    /// The client's group, 0 to 15.
    pub group: u8,
    /// Counts up by one along a stream. A reply repeats that of its request.
    pub sequence: u16,
    /// The `STW_IDN_HELLO_DEPARTURE_` bits that lenient reading accepted. Encoding ignores them.
    pub departures: u32,
    /// A channel message, the octets of a ping, or all that follows the header of an unknown command.
    pub payload: *const u8,
    /// Octets in `payload`.
    pub payload_len: usize,
    /// For `SERVICE_MAP`.
    pub service_map: stw_idn_hello_service_map_t,
    /// For `SCAN_REPLY`.
    pub unit: stw_idn_hello_unit_t,
    /// For `GROUP_REQUEST` and `GROUP_REPLY`.
    pub groups: stw_idn_hello_groups_t,
    /// For `ACKNOWLEDGE`.
    pub acknowledge: stw_idn_hello_acknowledge_t,
    /// When parsing fails, octets from the start of the datagram to the fault. Encoding ignores it.
    pub error_offset: u32,
    /// Zero.
    pub reserved: [u32; 4],
}
layout!(stw_idn_hello_packet_t, 116, 128, usize);

impl stw_idn_hello_unit_t {
    pub(super) fn to_unit(self) -> Status<Unit> {
        require_zero(&self.reserved)?;
        let mut unit = Unit::new(UnitId::from_field(self.id), Name::from_field(self.name));
        (unit.version, unit.status) = (self.version, UnitStatus(self.status));
        Ok(unit)
    }
}

impl stw_idn_hello_service_map_t {
    pub(super) unsafe fn to_map<'a>(self) -> Status<ServiceMap<'a>> {
        require_zero(&self.reserved)?;
        let entry_len = if self.entry_len == 0 { Entry::LEN as u8 } else { self.entry_len };
        let len = (usize::from(self.relay_count) + usize::from(self.service_count))
            * usize::from(entry_len);
        // SAFETY: the caller passes on the crate's contract: `entries` holds as many entries as the counts say.
        let table = unsafe { array(self.entries.cast::<u8>(), len)? };
        ServiceMap::from_table(table, entry_len, self.relay_count, self.service_count)
            .ok_or(STW_ERR_RANGE)
    }
}

impl stw_idn_hello_acknowledge_t {
    pub(super) fn from_ack(ack: &Acknowledge) -> Self {
        Self {
            result: ack.result.0,
            is_short: ack.short.into(),
            input_events: ack.input.0,
            pipeline_events: ack.pipeline.0,
            status: ack.status.0,
            link_quality: ack.link_quality,
            latency: ack.latency,
        }
    }

    fn to_ack(self) -> Status<Acknowledge> {
        require(self.is_short <= 1)?;
        let mut ack = Acknowledge::new(AckResult(self.result));
        ack.short = self.is_short == 1;
        ack.input = InputEvents(self.input_events);
        ack.pipeline = PipelineEvents(self.pipeline_events);
        ack.status = SessionStatus(self.status);
        ack.link_quality = self.link_quality;
        ack.latency = self.latency;
        Ok(ack)
    }
}

impl stw_idn_hello_packet_t {
    /// Fills in a packet that is all zeros.
    pub(super) fn set(&mut self, packet: &Packet<'_>) {
        (self.command, self.group, self.sequence) =
            (packet.body.command(), packet.group.get(), packet.sequence);
        self.departures =
            packet.departures().fold(0, |bits, departure| bits | departure_bit(departure));
        match &packet.body {
            Body::Ping(payload)
            | Body::PingReply(payload)
            | Body::Message { message: payload, .. }
            | Body::Close { message: payload, .. }
            | Body::Other { payload, .. }
                if !payload.is_empty() =>
            {
                (self.payload, self.payload_len) = (payload.as_ptr(), payload.len());
            }
            Body::GroupRequest(request) => {
                (self.groups.operation, self.groups.mask) = (request.operation.0, request.mask.0);
                self.groups.auth_code = *request.auth_code.field();
            }
            Body::GroupReply(reply) => {
                (self.groups.result, self.groups.mask) = (reply.result.0, reply.mask.0)
            }
            Body::ScanReply(unit) => {
                (self.unit.version, self.unit.status) = (unit.version, unit.status.0);
                (self.unit.id, self.unit.name) = (*unit.id.field(), *unit.name.field());
            }
            Body::ServiceMap(map) => {
                if let Some((table, entry_len)) = map.table() {
                    (self.service_map.entries, self.service_map.entry_len) =
                        (table.as_ptr().cast(), entry_len);
                }
                (self.service_map.relay_count, self.service_map.service_count) =
                    (map.relay_count(), map.service_count());
            }
            Body::Acknowledge(ack) => self.acknowledge = stw_idn_hello_acknowledge_t::from_ack(ack),
            _ => {}
        }
    }

    pub(super) unsafe fn body<'a>(&self) -> Status<Body<'a>> {
        require_zero(&self.reserved)?;
        // SAFETY: the caller passes on the crate's contract, which covers the pointers in the packet.
        let payload = unsafe { array(self.payload, self.payload_len)? };
        let (message, mask) = (payload, GroupMask(self.groups.mask));
        Ok(match self.command {
            STW_IDN_HELLO_COMMAND_VOID => Body::Void,
            STW_IDN_HELLO_COMMAND_PING => Body::Ping(payload),
            STW_IDN_HELLO_COMMAND_PING_REPLY => Body::PingReply(payload),
            STW_IDN_HELLO_COMMAND_GROUP_REQUEST => {
                let mut request =
                    GroupRequest::set(mask, AuthCode::from_field(self.groups.auth_code));
                request.operation = GroupOperation(self.groups.operation);
                Body::GroupRequest(request)
            }
            STW_IDN_HELLO_COMMAND_GROUP_REPLY => {
                Body::GroupReply(GroupReply::new(GroupResult(self.groups.result), mask))
            }
            STW_IDN_HELLO_COMMAND_SCAN => Body::Scan,
            STW_IDN_HELLO_COMMAND_SCAN_REPLY => Body::ScanReply(self.unit.to_unit()?),
            STW_IDN_HELLO_COMMAND_SERVICE_MAP_REQUEST => Body::ServiceMapRequest,
            STW_IDN_HELLO_COMMAND_SERVICE_MAP => {
                // SAFETY: as above.
                Body::ServiceMap(unsafe { self.service_map.to_map()? })
            }
            STW_IDN_HELLO_COMMAND_MESSAGE => Body::Message { message, acknowledge: false },
            STW_IDN_HELLO_COMMAND_MESSAGE_ACK => Body::Message { message, acknowledge: true },
            STW_IDN_HELLO_COMMAND_CLOSE => Body::Close { message, acknowledge: false },
            STW_IDN_HELLO_COMMAND_CLOSE_ACK => Body::Close { message, acknowledge: true },
            STW_IDN_HELLO_COMMAND_ABORT => Body::Abort,
            STW_IDN_HELLO_COMMAND_ACKNOWLEDGE => Body::Acknowledge(self.acknowledge.to_ack()?),
            command => Body::Other { command, payload },
        })
    }
}

fn departure_bit(departure: Departure) -> u32 {
    match departure {
        Departure::ReservedBits => STW_IDN_HELLO_DEPARTURE_RESERVED_BITS,
        Departure::TrailingOctets => STW_IDN_HELLO_DEPARTURE_TRAILING_OCTETS,
        Departure::Text => STW_IDN_HELLO_DEPARTURE_TEXT,
        Departure::UnitId => STW_IDN_HELLO_DEPARTURE_UNIT_ID,
        Departure::ServiceMap => STW_IDN_HELLO_DEPARTURE_SERVICE_MAP,
        _ => 0,
    }
}

/// Reads one whole datagram. `flags` is 0 or `STW_STRICT`. The packet borrows from `input`.
///
/// Returns `STW_ERR_IDN_HELLO_TRUNCATED`, `_BAD_STRUCT_SIZE`, `_BAD_MESSAGE_SIZE` or `_NONCONFORMING`; then only `error_offset`
/// is set, and for the last one `departures`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_hello_parse(
    input: *const u8,
    input_len: usize,
    flags: u32,
    packet: *mut stw_idn_hello_packet_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (packet, input) = unsafe { (out_zeroed(packet)?, array(input, input_len)?) };
        let parsed = Packet::parse_with(input, strictness(flags)?).map_err(|error| {
            packet.error_offset = error.offset() as u32;
            if let idn_stream::hello::ErrorKind::Departure(departure) = error.kind() {
                packet.departures = departure_bit(departure);
            }
            error_code(error.kind())
        })?;
        packet.set(&parsed);
        Ok(())
    })
}

/// Writes one datagram.
///
/// Returns `STW_ERR_BUFFER_TOO_SMALL`, `STW_ERR_IDN_HELLO_BAD_MESSAGE_SIZE`, `_BAD_TEXT`, `_BAD_UNIT_ID` or `_BAD_SERVICE_MAP`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_hello_encode(
    packet: *const stw_idn_hello_packet_t,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let packet = value(packet)?;
        let packet = Packet::new(
            Group::new(packet.group).ok_or(STW_ERR_RANGE)?,
            packet.sequence,
            packet.body()?,
        );
        encode_into(out, out_cap, written, packet.encoded_len(), |out| {
            packet.encode(out).map_err(refusal_code)
        })
    })
}

/// Copies entry number `index` of a service map, counting the relays first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_hello_service_map_get(
    map: *const stw_idn_hello_service_map_t,
    index: usize,
    entry: *mut stw_idn_hello_entry_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (out, map) = unsafe { (out_zeroed(entry)?, value(map)?.to_map()?) };
        let Entry { service_id, service_type, flags, relay, name, .. } =
            map.get(index).ok_or(STW_ERR_RANGE)?;
        *out = stw_idn_hello_entry_t {
            service_id,
            service_type: service_type.0,
            flags,
            relay,
            name: *name.field(),
        };
        Ok(())
    })
}
