//! The sending end of a link.

use idn_stream::hello::{Body, Client, ClientEvent, ClientOptions, ClientState, Group};

use super::{
    error_code, or_default, refusal_code, stw_idn_hello_acknowledge_t, stw_idn_hello_packet_t,
};
use crate::boundary::{
    Status, array, call, init, out_zeroed, require, require_zero, state, state_mut, value,
};
use crate::common::{STW_ERR_INTERNAL, STW_ERR_RANGE};

/// Client flag: a one-way stream. No acknowledge is asked for, so the client never learns of a lost link.
pub const STW_IDN_HELLO_ONE_WAY: u32 = 0x100;

/// As a time left: nothing will fall due, since there is no link.
pub const STW_IDN_HELLO_NEVER: u32 = 0xFFFF_FFFF;

/// There is no link. The next message opens one.
pub const STW_IDN_HELLO_STATE_CLOSED: u32 = 0;
/// Packets are going out, and the device has not confirmed the link.
pub const STW_IDN_HELLO_STATE_OPENING: u32 = 1;
/// The device has confirmed the link, or the stream is one-way.
pub const STW_IDN_HELLO_STATE_OPEN: u32 = 2;
/// A close is waiting for its acknowledge.
pub const STW_IDN_HELLO_STATE_CLOSING: u32 = 3;

/// Nothing to give.
pub const STW_IDN_HELLO_CLIENT_EVENT_NONE: u32 = 0;
/// Send `packet` to keep the link alive.
pub const STW_IDN_HELLO_CLIENT_EVENT_SEND: u32 = 1;
/// `packet` answers a recent request.
pub const STW_IDN_HELLO_CLIENT_EVENT_REPLY: u32 = 2;
/// The device has confirmed the link. This kind and the next four come with `packet.acknowledge`.
pub const STW_IDN_HELLO_CLIENT_EVENT_OPENED: u32 = 3;
/// The device had lost the link and has made a new one. Send each channel's configuration again.
pub const STW_IDN_HELLO_CLIENT_EVENT_REOPENED: u32 = 4;
/// Any other acknowledge.
pub const STW_IDN_HELLO_CLIENT_EVENT_ACKNOWLEDGED: u32 = 5;
/// The device is occupied, or excludes the group. There is no link.
pub const STW_IDN_HELLO_CLIENT_EVENT_REFUSED: u32 = 6;
/// The device has confirmed the close.
pub const STW_IDN_HELLO_CLIENT_EVENT_CLOSED: u32 = 7;
/// No acknowledge came in time. There is no link.
pub const STW_IDN_HELLO_CLIENT_EVENT_TIMED_OUT: u32 = 8;
/// The datagram is malformed; see `error`.
pub const STW_IDN_HELLO_CLIENT_EVENT_ERROR: u32 = 9;

/// Settings of a client. Times are microseconds, and zero gives the default.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct stw_idn_hello_client_options_t {
    /// 0 or `STW_IDN_HELLO_ONE_WAY`.
    pub flags: u32,
    /// The group to send in, 0 to 15.
    pub group: u32,
    /// How often a stream packet asks for an acknowledge: 250 ms.
    pub acknowledge_interval: u32,
    /// How long an open link may be idle before an empty packet refreshes it: 250 ms.
    pub keep_alive_interval: u32,
    /// How long to wait for an acknowledge before the link counts as lost: 1 s.
    pub link_timeout: u32,
    /// Zero.
    pub reserved: [u32; 3],
}
layout!(stw_idn_hello_client_options_t, 32, 32, u32);

/// What a client has learnt, or asks of you.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct stw_idn_hello_client_event_t {
    /// An `STW_IDN_HELLO_CLIENT_EVENT_` kind.
    pub kind: u32,
    /// For a fault, its `STW_ERR_IDN_HELLO_` code.
    pub error: i32,
    /// The packet that the kind speaks of. It borrows from the datagram.
    pub packet: stw_idn_hello_packet_t,
}
layout!(stw_idn_hello_client_event_t, 124, 136, usize);

/// Where a client's link stands.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct stw_idn_hello_client_status_t {
    /// An `STW_IDN_HELLO_STATE_` value.
    pub state: u32,
    /// Microseconds until `stw_idn_hello_client_poll` has something to give, or `STW_IDN_HELLO_NEVER`.
    pub time_left: u32,
    /// Microseconds that the latest measured acknowledge took, or 0.
    pub round_trip: u32,
    /// Zero.
    pub reserved: [u32; 5],
}
layout!(stw_idn_hello_client_status_t, 32, 32, u32);

/// One link to one device. Encode and send every packet that it gives, from one socket.
#[derive(Debug)]
#[repr(C)]
pub struct stw_idn_hello_client_t {
    opaque: [u64; 12],
}
layout!(stw_idn_hello_client_t, 96, 96, u64);
opaque!(stw_idn_hello_client_t, Client, b"HELc");

impl stw_idn_hello_client_event_t {
    fn set(&mut self, event: Option<ClientEvent<'_>>) -> Status {
        let Some(event) = event else { return Ok(()) };
        let (kind, packet, ack) = match &event {
            ClientEvent::Send(packet) => (STW_IDN_HELLO_CLIENT_EVENT_SEND, Some(packet), None),
            ClientEvent::Reply(packet) => (STW_IDN_HELLO_CLIENT_EVENT_REPLY, Some(packet), None),
            ClientEvent::Opened(ack) => (STW_IDN_HELLO_CLIENT_EVENT_OPENED, None, Some(ack)),
            ClientEvent::Reopened(ack) => (STW_IDN_HELLO_CLIENT_EVENT_REOPENED, None, Some(ack)),
            ClientEvent::Acknowledged(ack) => {
                (STW_IDN_HELLO_CLIENT_EVENT_ACKNOWLEDGED, None, Some(ack))
            }
            ClientEvent::Refused(ack) => (STW_IDN_HELLO_CLIENT_EVENT_REFUSED, None, Some(ack)),
            ClientEvent::Closed(ack) => (STW_IDN_HELLO_CLIENT_EVENT_CLOSED, None, Some(ack)),
            ClientEvent::TimedOut => (STW_IDN_HELLO_CLIENT_EVENT_TIMED_OUT, None, None),
            _ => return Err(STW_ERR_INTERNAL),
        };
        self.kind = kind;
        if let Some(packet) = packet {
            self.packet.set(packet);
        }
        if let Some(ack) = ack {
            self.packet.command = super::STW_IDN_HELLO_COMMAND_ACKNOWLEDGE;
            self.packet.acknowledge = stw_idn_hello_acknowledge_t::from_ack(ack);
        }
        Ok(())
    }
}

/// Sets up a client without a link. `options` can be null for the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_hello_client_init(
    client: *mut stw_idn_hello_client_t,
    options: *const stw_idn_hello_client_options_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let options = unsafe { crate::boundary::options(options)? };
        require_zero(&options.reserved)?;
        require(options.flags & !STW_IDN_HELLO_ONE_WAY == 0)?;
        let mut settings = ClientOptions::default();
        settings.group =
            u8::try_from(options.group).ok().and_then(Group::new).ok_or(STW_ERR_RANGE)?;
        settings.acknowledge_interval = settings
            .acknowledge_interval
            .filter(|_| options.flags != STW_IDN_HELLO_ONE_WAY)
            .map(|default| or_default(options.acknowledge_interval, default));
        settings.keep_alive_interval =
            or_default(options.keep_alive_interval, settings.keep_alive_interval);
        settings.link_timeout = or_default(options.link_timeout, settings.link_timeout);
        // SAFETY: the crate's contract.
        unsafe { init(client, Client::new(settings)) }
    })
}

/// Makes `packet` this client's next one, ready for `stw_idn_hello_encode`.
///
/// Give it a command and its body: `PING`, `SCAN`, `SERVICE_MAP_REQUEST`, `GROUP_REQUEST`, `MESSAGE`, `CLOSE` or
/// `ABORT`. The call sets `group` and `sequence`, and chooses between the forms with and without `_ACK`. A message
/// opens the link if there is none. Returns `STW_ERR_IDN_HELLO_BAD_MESSAGE_SIZE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_hello_client_prepare(
    client: *mut stw_idn_hello_client_t,
    now_us: u64,
    packet: *mut stw_idn_hello_packet_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (client, body) = unsafe { (state_mut(client)?, value(packet)?.body()?) };
        let next = match body {
            Body::Ping(payload) => client.ping(payload),
            Body::Scan => client.scan(),
            Body::ServiceMapRequest => client.service_map(),
            Body::GroupRequest(request) => client.group_request(request),
            Body::Message { message, .. } => {
                client.message(message, now_us).map_err(refusal_code)?
            }
            Body::Close { message, .. } => client.close(message, now_us).map_err(refusal_code)?,
            Body::Abort => client.abort(),
            _ => return Err(STW_ERR_RANGE),
        };
        // SAFETY: the crate's contract. `next` borrows what the packet points to, and not the packet.
        unsafe { out_zeroed(packet)? }.set(&next);
        Ok(())
    })
}

/// Takes one datagram from the device. The event is `_NONE` if it answers nothing recent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_hello_client_receive(
    client: *mut stw_idn_hello_client_t,
    now_us: u64,
    input: *const u8,
    input_len: usize,
    event: *mut stw_idn_hello_client_event_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (event, client, input) =
            unsafe { (out_zeroed(event)?, state_mut(client)?, array(input, input_len)?) };
        match client.receive(input, now_us) {
            Ok(next) => event.set(next),
            Err(error) => {
                (event.kind, event.error) =
                    (STW_IDN_HELLO_CLIENT_EVENT_ERROR, error_code(error.kind()));
                event.packet.error_offset = error.offset() as u32;
                Ok(())
            }
        }
    })
}

/// Gives the next event that time alone brings: a keep-alive to send, or a timeout.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_hello_client_poll(
    client: *mut stw_idn_hello_client_t,
    now_us: u64,
    event: *mut stw_idn_hello_client_event_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { out_zeroed(event)?.set(state_mut(client)?.poll(now_us)) })
}

/// Tells where the link stands.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_hello_client_status(
    client: *const stw_idn_hello_client_t,
    now_us: u64,
    status: *mut stw_idn_hello_client_status_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (status, client) = unsafe { (out_zeroed(status)?, state(client)?) };
        status.state = match client.state() {
            ClientState::Opening => STW_IDN_HELLO_STATE_OPENING,
            ClientState::Open => STW_IDN_HELLO_STATE_OPEN,
            ClientState::Closing => STW_IDN_HELLO_STATE_CLOSING,
            _ => STW_IDN_HELLO_STATE_CLOSED,
        };
        status.time_left = client.time_left(now_us).unwrap_or(STW_IDN_HELLO_NEVER);
        status.round_trip = client.round_trip().unwrap_or(0);
        Ok(())
    })
}
