//! Valid packets for structured fuzzing.

use arbitrary::{Arbitrary, Error, Result, Unstructured};

use super::packet::command;
use super::{
    AckResult, Acknowledge, Body, Entry, Group, GroupMask, GroupOperation, GroupReply,
    GroupRequest, GroupResult, InputEvents, Packet, PipelineEvents, ServiceMap, SessionStatus,
    Text, Unit, UnitId, UnitStatus,
};

/// A packet only borrows, so its message and its service map come from the input when that happens to be valid, and
/// otherwise from these.
const MESSAGES: [&[u8]; 3] =
    [&[], &[0, 8, 0x80, 0, 0, 0, 0, 1], &[0, 12, 0xC0, 0, 0, 0, 0, 2, 0, 2, 0, 0]];
const TABLE: &[u8] =
    b"\x00\x00\x00\x01Relay\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\x01\x80\x01\x01A name of full width";

impl<'a> Arbitrary<'a> for Group {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        u.arbitrary().map(Self::from_flags)
    }
}

impl<'a, const N: usize> Arbitrary<'a> for Text<N> {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let text = u.arbitrary::<&str>()?.split('\0').next().unwrap_or_default();
        Self::new(text.get(..text.floor_char_boundary(N)).unwrap_or_default())
            .map_err(|_| Error::IncorrectFormat)
    }
}

impl<'a> Arbitrary<'a> for Unit {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let len = u.int_in_range(0..=14)?;
        let id = UnitId::new(u.arbitrary()?, u.bytes(len)?).map_err(|_| Error::IncorrectFormat)?;
        Ok(Self {
            version: u.arbitrary()?,
            status: UnitStatus(u.arbitrary()?),
            id,
            name: u.arbitrary()?,
        })
    }
}

impl<'a> Arbitrary<'a> for Acknowledge {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let mut ack = Self::new(AckResult(u.arbitrary()?));
        ack.input = InputEvents(u.arbitrary()?);
        ack.short = u.arbitrary()?;
        if !ack.short {
            ack.pipeline = PipelineEvents(u.arbitrary()?);
            ack.status = SessionStatus(u.arbitrary()?);
            (ack.link_quality, ack.latency) = u.arbitrary()?;
        }
        Ok(ack)
    }
}

impl<'a> Arbitrary<'a> for ServiceMap<'a> {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let (relays, services) = (u.int_in_range(0..=2)?, u.int_in_range(0..=4)?);
        Self::from_table(u.arbitrary()?, Entry::LEN as u8, relays, services)
            .filter(|map| map.check().is_ok())
            .or_else(|| Self::from_table(TABLE, Entry::LEN as u8, 1, 1))
            .ok_or(Error::IncorrectFormat)
    }
}

fn message<'a>(u: &mut Unstructured<'a>) -> Result<&'a [u8]> {
    let message = u.arbitrary()?;
    if super::packet::is_one_message_or_empty(message) {
        Ok(message)
    } else {
        u.choose(&MESSAGES).copied()
    }
}

impl<'a> Arbitrary<'a> for Body<'a> {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        Ok(match u.arbitrary()? {
            command::VOID => Self::Void,
            command::PING => Self::Ping(u.arbitrary()?),
            command::PING_REPLY => Self::PingReply(u.arbitrary()?),
            command::GROUP_REQUEST => Self::GroupRequest(GroupRequest {
                operation: GroupOperation(u.arbitrary()?),
                mask: GroupMask(u.arbitrary()?),
                auth_code: u.arbitrary()?,
            }),
            command::GROUP_REPLY => Self::GroupReply(GroupReply::new(
                GroupResult(u.arbitrary()?),
                GroupMask(u.arbitrary()?),
            )),
            command::SCAN => Self::Scan,
            command::SCAN_REPLY => Self::ScanReply(u.arbitrary()?),
            command::SERVICE_MAP_REQUEST => Self::ServiceMapRequest,
            command::SERVICE_MAP => Self::ServiceMap(u.arbitrary()?),
            command::MESSAGE | command::MESSAGE_ACK => {
                Self::Message { message: message(u)?, acknowledge: u.arbitrary()? }
            }
            command::CLOSE | command::CLOSE_ACK => {
                Self::Close { message: message(u)?, acknowledge: u.arbitrary()? }
            }
            command::ABORT => Self::Abort,
            command::ACKNOWLEDGE => Self::Acknowledge(u.arbitrary()?),
            command => Self::Other { command, payload: u.arbitrary()? },
        })
    }
}

impl<'a> Arbitrary<'a> for Packet<'a> {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        Ok(Self::new(u.arbitrary()?, u.arbitrary()?, u.arbitrary()?))
    }
}
