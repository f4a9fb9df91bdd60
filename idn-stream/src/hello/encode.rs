//! Writing packets.

use super::packet::{command, is_one_message_or_empty};
use super::{
    Body, EncodeError, Entry, GroupReply, GroupRequest, HEADER_LEN, Packet, ServiceMap, Unit,
};

impl Packet<'_> {
    /// The first four octets. A sender that already holds the message can put these before it and save the copy.
    pub const fn header(&self) -> [u8; HEADER_LEN] {
        let [high, low] = self.sequence.to_be_bytes();
        [self.body.command(), self.group.get(), high, low]
    }

    /// Octets in the datagram.
    pub const fn encoded_len(&self) -> usize {
        HEADER_LEN + self.body.len()
    }

    /// Writes the datagram to the start of `out`, and returns its length. On failure `out` is untouched.
    pub fn encode(&self, out: &mut [u8]) -> Result<usize, EncodeError> {
        self.body.check()?;
        let needed = self.encoded_len();
        let mut rest = out.get_mut(..needed).ok_or(EncodeError::BufferTooSmall { needed })?;
        self.write(&mut |part| {
            if let Some(slot) = rest.split_off_mut(..part.len()) {
                slot.copy_from_slice(part);
            }
        });
        Ok(needed)
    }

    /// The datagram.
    #[cfg(feature = "alloc")]
    pub fn to_vec(&self) -> Result<alloc::vec::Vec<u8>, EncodeError> {
        let mut out = alloc::vec![0; self.encoded_len()];
        self.encode(&mut out)?;
        Ok(out)
    }

    /// Appends the datagram to `out`, and returns its length.
    #[cfg(feature = "bytes")]
    pub fn encode_to(&self, out: &mut impl bytes::BufMut) -> Result<usize, EncodeError> {
        self.body.check()?;
        let needed = self.encoded_len();
        if out.remaining_mut() < needed {
            return Err(EncodeError::BufferTooSmall { needed });
        }
        self.write(&mut |part| out.put_slice(part));
        Ok(needed)
    }

    fn write(&self, put: &mut impl FnMut(&[u8])) {
        put(&self.header());
        match &self.body {
            Body::Void | Body::Scan | Body::ServiceMapRequest | Body::Abort => {}
            Body::Ping(payload) | Body::PingReply(payload) | Body::Other { payload, .. } => {
                put(payload)
            }
            Body::Message { message, .. } | Body::Close { message, .. } => put(message),
            Body::GroupRequest(request) => {
                put(&head(GroupRequest::LEN, request.operation.0, request.mask.0));
                put(request.auth_code.field());
            }
            Body::GroupReply(reply) => put(&head(GroupReply::LEN, reply.result.0, reply.mask.0)),
            Body::ScanReply(unit) => {
                put(&[Unit::LEN as u8, unit.version, unit.status.0, 0]);
                put(unit.id.field());
                put(unit.name.field());
            }
            Body::ServiceMap(map) => {
                put(&[
                    ServiceMap::HEAD_LEN as u8,
                    Entry::LEN as u8,
                    map.relay_count(),
                    map.service_count(),
                ]);
                for entry in map.entries() {
                    put(&[entry.service_id, entry.service_type.0, entry.flags, entry.relay]);
                    put(entry.name.field());
                }
            }
            Body::Acknowledge(ack) => {
                put(&head(ack.len(), ack.result.0, ack.input.0));
                if !ack.short {
                    let [high, low] = ack.pipeline.0.to_be_bytes();
                    put(&[high, low, ack.status.0, ack.link_quality]);
                    put(&ack.latency.to_be_bytes());
                }
            }
        }
    }
}

/// The size, code and 16-bit field that three of the bodies start with.
const fn head(size: usize, code: u8, field: u16) -> [u8; 4] {
    let [high, low] = field.to_be_bytes();
    [size as u8, code, high, low]
}

impl Body<'_> {
    const fn len(&self) -> usize {
        match self {
            Self::Void | Self::Scan | Self::ServiceMapRequest | Self::Abort => 0,
            Self::Ping(payload) | Self::PingReply(payload) | Self::Other { payload, .. } => {
                payload.len()
            }
            Self::Message { message, .. } | Self::Close { message, .. } => message.len(),
            Self::GroupRequest(_) => GroupRequest::LEN,
            Self::GroupReply(_) => GroupReply::LEN,
            Self::ScanReply(_) => Unit::LEN,
            Self::ServiceMap(map) => ServiceMap::HEAD_LEN + map.len() * Entry::LEN,
            Self::Acknowledge(ack) => ack.len(),
        }
    }

    pub(super) fn check(&self) -> Result<(), EncodeError> {
        match self {
            Self::Message { message, .. } | Self::Close { message, .. }
                if !is_one_message_or_empty(message) =>
            {
                Err(EncodeError::MessageSize)
            }
            Self::GroupRequest(request) if !request.auth_code.is_valid() => Err(EncodeError::Text),
            Self::ScanReply(unit) if !unit.id.is_valid() => Err(EncodeError::UnitId),
            Self::ScanReply(unit) if !unit.name.is_valid() => Err(EncodeError::Text),
            Self::ServiceMap(map) => map.check(),
            Self::Other { command, .. } if command::is_known(*command) => {
                Err(EncodeError::KnownCommand)
            }
            _ => Ok(()),
        }
    }
}
