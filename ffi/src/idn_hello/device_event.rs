//! What a device asks of its caller.

use idn_stream::Message;
use idn_stream::hello::{CloseReason, DeviceEvent, DropReason, Step};

use super::{error_code, stw_idn_hello_packet_t};
use crate::boundary::Status;
use crate::common::STW_ERR_INTERNAL;
use crate::idn::{code, stw_idn_outcome_t};

/// The datagram was taken, and there is nothing more to give.
pub const STW_IDN_HELLO_DEVICE_EVENT_NONE: u32 = 0;
/// The client at `address` has a new `link`, with every channel closed.
pub const STW_IDN_HELLO_DEVICE_EVENT_OPENED: u32 = 1;
/// `outcome` is what a message of `link` did. When a link or its session ends, each of its open channels gets one of
/// these with `closed` set, so obeying outcomes is all that it takes to go dark.
pub const STW_IDN_HELLO_DEVICE_EVENT_OUTCOME: u32 = 2;
/// Only without consumers: `packet.payload` is a channel message of `link`.
pub const STW_IDN_HELLO_DEVICE_EVENT_MESSAGE: u32 = 3;
/// `link` lives, but its messages have stopped. Without consumers, close its channels yourself.
pub const STW_IDN_HELLO_DEVICE_EVENT_SESSION_TIMED_OUT: u32 = 4;
/// The `link` of `address` has ended, for an `STW_IDN_HELLO_CLOSED_` `reason`. Without consumers, close its channels.
pub const STW_IDN_HELLO_DEVICE_EVENT_CLOSED: u32 = 5;
/// Encode `packet` and send it to `address`, from the port that the request came to.
pub const STW_IDN_HELLO_DEVICE_EVENT_REPLY: u32 = 6;
/// A sound packet was not acted on, for an `STW_IDN_HELLO_DROPPED_` `reason`.
pub const STW_IDN_HELLO_DEVICE_EVENT_DROPPED: u32 = 7;
/// The datagram, or the message in it, is malformed; see `error`.
pub const STW_IDN_HELLO_DEVICE_EVENT_ERROR: u32 = 8;

/// The client closed the link. Output that is under way may finish.
pub const STW_IDN_HELLO_CLOSED_BY_CLIENT: u32 = 1;
/// The client aborted the link. Output stops at once.
pub const STW_IDN_HELLO_CLOSED_ABORTED: u32 = 2;
/// No packet came in time.
pub const STW_IDN_HELLO_CLOSED_TIMED_OUT: u32 = 3;
/// The client's group was excluded.
pub const STW_IDN_HELLO_CLOSED_EXCLUDED: u32 = 4;

/// It is a reply, or an unknown command.
pub const STW_IDN_HELLO_DROPPED_UNEXPECTED: u32 = 1;
/// It is a copy of a packet that was taken.
pub const STW_IDN_HELLO_DROPPED_DUPLICATE: u32 = 2;
/// A newer packet has overtaken it.
pub const STW_IDN_HELLO_DROPPED_LATE: u32 = 3;
/// It needs a new link, and all are taken.
pub const STW_IDN_HELLO_DROPPED_OCCUPIED: u32 = 4;
/// Its group may not stream.
pub const STW_IDN_HELLO_DROPPED_EXCLUDED: u32 = 5;
/// It is an abort or an empty close from a client without a link.
pub const STW_IDN_HELLO_DROPPED_NO_LINK: u32 = 6;

/// What tells clients apart. The device only compares and returns it, so any form will do that is used throughout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct stw_idn_hello_address_t {
    /// An IPv6 address, or an IPv4 address and zeros.
    pub ip: [u8; 16],
    /// The UDP port.
    pub port: u16,
    /// Yours: for example the address family.
    pub family: u16,
    /// Yours: for example the interface.
    pub scope: u32,
}
layout!(stw_idn_hello_address_t, 24, 24, u32);

/// What a device asks of you. It holds until the device's next call, as long as the datagram stays unchanged.
#[derive(Debug)]
#[repr(C)]
pub struct stw_idn_hello_device_event_t {
    /// An `STW_IDN_HELLO_DEVICE_EVENT_` kind, which says which other fields count.
    pub kind: u32,
    /// The index of a link, and of its consumer.
    pub link: u32,
    /// Why a link ended or a packet was dropped.
    pub reason: u32,
    /// An `STW_ERR_IDN_HELLO_` or `STW_ERR_IDN_` code.
    pub error: i32,
    /// A client.
    pub address: stw_idn_hello_address_t,
    /// What to output, or to stop.
    pub outcome: stw_idn_outcome_t,
    /// A reply, or a message.
    pub packet: stw_idn_hello_packet_t,
    /// Zero.
    pub reserved: [u32; 3],
}
layout!(stw_idn_hello_device_event_t, 336, 368, u64);

pub(super) type Address = stw_idn_hello_address_t;

impl stw_idn_hello_device_event_t {
    /// Fills a zeroed event, apart from the outcome of the message that it returns.
    pub(super) fn set(
        &mut self,
        step: Option<Step<'static, Address>>,
    ) -> Status<Option<Message<'static>>> {
        let (kind, link, message) = match step {
            None => return Ok(None),
            Some(Step::Deliver(link, Ok(message))) => {
                (STW_IDN_HELLO_DEVICE_EVENT_OUTCOME, link, Some(message))
            }
            Some(Step::Deliver(link, Err(error))) => {
                self.error = code(error);
                (STW_IDN_HELLO_DEVICE_EVENT_ERROR, link, None)
            }
            Some(Step::Give(event)) => {
                let (kind, link) = self.set_details(&event)?;
                (kind, link, None)
            }
        };
        (self.kind, self.link) = (kind, link as u32);
        Ok(message)
    }

    /// Returns the kind and the link.
    fn set_details(&mut self, event: &DeviceEvent<'_, Address>) -> Status<(u32, usize)> {
        Ok(match *event {
            DeviceEvent::Opened { link, address } => {
                self.address = address;
                (STW_IDN_HELLO_DEVICE_EVENT_OPENED, link)
            }
            DeviceEvent::Message { link, message } => {
                (self.packet.payload, self.packet.payload_len) = (message.as_ptr(), message.len());
                (STW_IDN_HELLO_DEVICE_EVENT_MESSAGE, link)
            }
            DeviceEvent::SessionTimedOut { link } => {
                (STW_IDN_HELLO_DEVICE_EVENT_SESSION_TIMED_OUT, link)
            }
            DeviceEvent::Closed { link, address, reason } => {
                (self.address, self.reason) = (address, close_reason(reason));
                (STW_IDN_HELLO_DEVICE_EVENT_CLOSED, link)
            }
            DeviceEvent::Reply { to, ref packet } => {
                self.address = to;
                self.packet.set(packet);
                (STW_IDN_HELLO_DEVICE_EVENT_REPLY, 0)
            }
            DeviceEvent::Dropped(DropReason::Malformed(error)) => {
                (self.error, self.packet.error_offset) =
                    (error_code(error.kind()), error.offset() as u32);
                (STW_IDN_HELLO_DEVICE_EVENT_ERROR, 0)
            }
            DeviceEvent::Dropped(reason) => {
                self.reason = drop_reason(reason);
                (STW_IDN_HELLO_DEVICE_EVENT_DROPPED, 0)
            }
            _ => return Err(STW_ERR_INTERNAL),
        })
    }
}

fn close_reason(reason: CloseReason) -> u32 {
    match reason {
        CloseReason::Closed => STW_IDN_HELLO_CLOSED_BY_CLIENT,
        CloseReason::TimedOut => STW_IDN_HELLO_CLOSED_TIMED_OUT,
        CloseReason::Excluded => STW_IDN_HELLO_CLOSED_EXCLUDED,
        _ => STW_IDN_HELLO_CLOSED_ABORTED,
    }
}

fn drop_reason(reason: DropReason) -> u32 {
    match reason {
        DropReason::Duplicate => STW_IDN_HELLO_DROPPED_DUPLICATE,
        DropReason::Late => STW_IDN_HELLO_DROPPED_LATE,
        DropReason::Occupied => STW_IDN_HELLO_DROPPED_OCCUPIED,
        DropReason::Excluded => STW_IDN_HELLO_DROPPED_EXCLUDED,
        DropReason::NoLink => STW_IDN_HELLO_DROPPED_NO_LINK,
        _ => STW_IDN_HELLO_DROPPED_UNEXPECTED,
    }
}
