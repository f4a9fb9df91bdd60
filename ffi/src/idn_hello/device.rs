//! The receiving end of several links.

use core::mem::MaybeUninit;

use idn_stream::hello::{
    AuthCode, Body, Consumers, Device, DeviceOptions, EncodeError, Feedback, Group, GroupMask,
    InputEvents, Link, Packet, PipelineEvents, Receiver, SessionStatus, UnitStatus,
};
use idn_stream::{Channel, Consumer, Message};

use super::device_event::Address;
use super::{
    STW_IDN_HELLO_NEVER, or_default, refusal_code, stw_idn_hello_acknowledge_t,
    stw_idn_hello_address_t, stw_idn_hello_device_event_t, stw_idn_hello_service_map_t,
    stw_idn_hello_unit_t,
};
use crate::boundary::{
    Status, array, array_mut, call, init, out_zeroed, require, require_zero, state, state_mut,
    value,
};
use crate::common::{STW_ERR_INTERNAL, STW_ERR_RANGE};
use crate::idn::{strictness, stw_idn_consumer_t};

/// Device flag: no client can set the group mask.
pub const STW_IDN_HELLO_FIXED_GROUPS: u32 = 0x100;
/// Device flag: channels may be routed to services that the map lacks. Without it, unless the map has no services,
/// such a routing has the outcome `STW_ERR_IDN_UNKNOWN_SERVICE`.
pub const STW_IDN_HELLO_ANY_SERVICE: u32 = 0x200;

/// Settings of a device. Times are microseconds, and zero gives the default.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct stw_idn_hello_device_options_t {
    /// The answer to a service map request. Its entries must outlive the device.
    pub service_map: stw_idn_hello_service_map_t,
    /// The answer to a scan. The device adds `_REALTIME` to its status, and `_EXCLUDED` and `_OCCUPIED` when they
    /// hold. Version 0 stands for the draft's.
    pub unit: stw_idn_hello_unit_t,
    /// The code that a client needs to set the group mask: UTF-8, padded with zeros.
    pub auth_code: [u8; 12],
    /// `STW_STRICT`, `STW_IDN_HELLO_FIXED_GROUPS` and `STW_IDN_HELLO_ANY_SERVICE`.
    pub flags: u32,
    /// How long a link lives without a packet: 1 s.
    pub link_timeout: u32,
    /// How long channels stay open without a message, while empty packets keep the link: 1 s.
    pub session_timeout: u32,
    /// Zero.
    pub reserved: [u32; 4],
}
layout!(stw_idn_hello_device_options_t, 92, 96, usize);

/// The state of one link. Its totals stay after a close, until the place is used again.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct stw_idn_hello_link_info_t {
    /// The client, while the link is open.
    pub address: stw_idn_hello_address_t,
    /// 1 if a client holds the link.
    pub is_open: u8,
    /// The group of its latest packet.
    pub group: u8,
    /// Zero.
    pub reserved: [u8; 22],
    /// Stream packets that were taken.
    pub packets: u32,
    /// Sequence numbers that were passed over, including those that came late.
    pub lost: u32,
    /// Packets dropped as copies.
    pub duplicates: u32,
    /// Packets dropped because a newer one had come.
    pub late: u32,
}
layout!(stw_idn_hello_link_info_t, 64, 64, u32);

/// The room for one link. Declare an array of them for `stw_idn_hello_device_init`.
#[derive(Debug)]
#[repr(C)]
pub struct stw_idn_hello_link_t {
    opaque: [u64; 32],
}
layout!(stw_idn_hello_link_t, 256, 256, u64);

/// A device: it answers discovery, keeps the links, and closes the channels of each one that ends.
#[derive(Debug)]
#[repr(C)]
pub struct stw_idn_hello_device_t {
    opaque: [u64; 48],
}
layout!(stw_idn_hello_device_t, 384, 384, u64);
opaque!(stw_idn_hello_device_t, State, b"HELd");

type State = Receiver<'static, Address, &'static mut [Link<Address>], ConsumerArray>;

/// Null, or one consumer for each link. It stays a pointer, since C may ask the consumers questions between calls.
#[derive(Debug)]
pub(crate) struct ConsumerArray(*mut stw_idn_consumer_t);

impl Consumers for ConsumerArray {
    type Channels = &'static mut [Channel];
    type Storage = &'static mut [u8];

    fn consumer(&mut self, link: usize) -> Option<&mut Consumer<Self::Channels, Self::Storage>> {
        // SAFETY: a receiver asks only for its own links, and the contract keeps as many consumers alive.
        (!self.0.is_null()).then(|| unsafe { state_mut(self.0.add(link)) }.ok())?
    }
}

impl stw_idn_hello_device_options_t {
    unsafe fn to_options(self) -> Status<DeviceOptions<'static>> {
        require_zero(&self.reserved)?;
        let mut unit = self.unit.to_unit()?;
        let mut options = DeviceOptions::new(unit.id, unit.name);
        unit.status |= options.unit.status;
        if unit.version == 0 {
            unit.version = options.unit.version;
        }
        options.unit = unit;
        // SAFETY: the caller passes on the crate's contract, by which the entries outlive the device.
        options.services = unsafe { self.service_map.to_map()? };
        options.auth_code = (self.flags & STW_IDN_HELLO_FIXED_GROUPS == 0)
            .then_some(AuthCode::from_field(self.auth_code));
        options.any_service = self.flags & STW_IDN_HELLO_ANY_SERVICE != 0;
        options.strictness =
            strictness(self.flags & !(STW_IDN_HELLO_FIXED_GROUPS | STW_IDN_HELLO_ANY_SERVICE))?;
        options.link_timeout = or_default(self.link_timeout, options.link_timeout);
        options.session_timeout = or_default(self.session_timeout, options.session_timeout);
        require_encodable(Body::ScanReply(unit))?;
        require_encodable(Body::ServiceMap(options.services))?;
        Ok(options)
    }
}

fn require_encodable(body: Body<'_>) -> Status {
    match Packet::new(Group::default(), 0, body).encode(&mut []) {
        Ok(_) | Err(EncodeError::BufferTooSmall { .. }) => Ok(()),
        Err(error) => Err(refusal_code(error)),
    }
}

/// Sets up a device that can have `link_count` links at once, at least 1.
///
/// `consumers` is an array of `link_count` consumers that are already set up. `consumers` can be null: the device
/// then hands on each message as it came. Both arrays must outlive the device.
/// Returns `STW_ERR_IDN_HELLO_BAD_TEXT`, `_BAD_UNIT_ID` or `_BAD_SERVICE_MAP`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_hello_device_init(
    device: *mut stw_idn_hello_device_t,
    links: *mut stw_idn_hello_link_t,
    consumers: *mut stw_idn_consumer_t,
    link_count: usize,
    options: *const stw_idn_hello_device_options_t,
) -> i32 {
    const { assert!(size_of::<Link<Address>>() <= size_of::<stw_idn_hello_link_t>()) };
    const { assert!(align_of::<Link<Address>>() <= align_of::<stw_idn_hello_link_t>()) };
    // SAFETY: the crate's contract, by which both arrays outlive the device. A `Link` is no larger than its C room, so
    // `link_count` of them fit, and each is written before the array is taken as initialised.
    call(|| unsafe {
        require(link_count > 0)?;
        let settings = value(options)?.to_options()?;
        let rooms = array_mut(links.cast::<MaybeUninit<Link<Address>>>(), link_count)?;
        if !consumers.is_null() {
            (0..link_count).try_for_each(|link| state(consumers.wrapping_add(link)).map(drop))?;
        }
        rooms.iter_mut().for_each(|room| _ = room.write(Link::FREE));
        init(
            device,
            Receiver::new(Device::new(settings, rooms.assume_init_mut()), ConsumerArray(consumers)),
        )
    })
}

type Input<'a> = Option<(&'a Address, &'static [u8])>;

#[inline(always)]
fn advance(
    state: &'static mut State,
    input: Input<'_>,
    now: u64,
    consumed: &mut usize,
    event: &mut stw_idn_hello_device_event_t,
) -> Status {
    let Some(message) = &next_message(state, input, now, consumed, event)? else { return Ok(()) };
    event.outcome.set(state.deliver(event.link as usize, message).as_ref().ok_or(STW_ERR_INTERNAL)?)
}

/// Apart, so that its stack is free again when the consumer runs.
#[inline(never)]
fn next_message(
    state: &mut State,
    input: Input<'_>,
    now: u64,
    consumed: &mut usize,
    event: &mut stw_idn_hello_device_event_t,
) -> Status<Option<Message<'static>>> {
    let step;
    (*consumed, step) = state.next_step(input.map(|(from, datagram)| (*from, datagram)), now);
    event.set(step)
}

/// Takes one datagram that came from `from`, and gives the next event. Call it with the rest of the datagram until the
/// event is `_NONE`; `consumed` is all of it or 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_hello_device_push(
    device: *mut stw_idn_hello_device_t,
    now_us: u64,
    from: *const stw_idn_hello_address_t,
    input: *const u8,
    input_len: usize,
    consumed: *mut usize,
    event: *mut stw_idn_hello_device_event_t,
) -> i32 {
    // SAFETY: the crate's contract; zeros are a valid event, whose comment bounds the life of what it borrows.
    call(|| unsafe {
        let (consumed, event) = (out_zeroed(consumed)?, out_zeroed(event)?);
        advance(
            state_mut(device)?,
            Some((value(from)?, array(input, input_len)?)),
            now_us,
            consumed,
            event,
        )
    })
}

/// Gives the next event that time alone brings. Call it until `_NONE` when the time left has run out, or simply often:
/// a link that has fallen silent goes dark only through this call or a push.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_hello_device_poll(
    device: *mut stw_idn_hello_device_t,
    now_us: u64,
    event: *mut stw_idn_hello_device_event_t,
) -> i32 {
    // SAFETY: the crate's contract; zeros are a valid event.
    call(|| unsafe {
        let event = out_zeroed(event)?;
        advance(state_mut(device)?, None, now_us, &mut 0, event)
    })
}

/// Gives the microseconds until the next timeout, or `STW_IDN_HELLO_NEVER` while no link is open.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_hello_device_time_left(
    device: *const stw_idn_hello_device_t,
    now_us: u64,
    time_left: *mut u32,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        *out_zeroed(time_left)? =
            state(device)?.device().time_left(now_us).unwrap_or(STW_IDN_HELLO_NEVER);
        Ok(())
    })
}

/// Adds what only you know about the latest message of `link`, before the next push. Of `feedback`, only
/// `input_events`, `pipeline_events`, `status` and `latency` are read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_hello_device_report(
    device: *mut stw_idn_hello_device_t,
    link: u32,
    feedback: *const stw_idn_hello_acknowledge_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (device, given) = unsafe { (state_mut(device)?.device_mut(), value(feedback)?) };
        require((link as usize) < device.links().len())?;
        let mut feedback = Feedback::default();
        (feedback.input, feedback.pipeline) =
            (InputEvents(given.input_events), PipelineEvents(given.pipeline_events));
        (feedback.status, feedback.latency) = (SessionStatus(given.status), given.latency);
        device.report(link as usize, feedback);
        Ok(())
    })
}

/// Tells the state of a link.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_hello_device_link(
    device: *const stw_idn_hello_device_t,
    link: u32,
    info: *mut stw_idn_hello_link_info_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (info, device) = unsafe { (out_zeroed(info)?, state(device)?.device()) };
        let link = device.links().get(link as usize).ok_or(STW_ERR_RANGE)?;
        if let Some(&address) = link.address() {
            (info.address, info.is_open) = (address, 1);
        }
        let counters = link.counters();
        (info.group, info.packets, info.lost) =
            (link.group().get(), counters.packets, counters.lost);
        (info.duplicates, info.late) = (counters.duplicates, counters.late);
        Ok(())
    })
}

/// Gives the groups that may stream: bit n allows group n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_hello_device_group_mask(
    device: *const stw_idn_hello_device_t,
    mask: *mut u16,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        *out_zeroed(mask)? = state(device)?.device().group_mask().0;
        Ok(())
    })
}

/// Changes the groups that may stream. The next poll or push closes the links of the others.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_hello_device_set_group_mask(
    device: *mut stw_idn_hello_device_t,
    mask: u16,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        unsafe { state_mut(device) }.map(|state| state.device_mut().set_group_mask(GroupMask(mask)))
    })
}

/// Replaces the `STW_IDN_HELLO_UNIT_` bits that scans report, `_REALTIME` among them. It does not affect the links.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_hello_device_set_status(
    device: *mut stw_idn_hello_device_t,
    status: u8,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        unsafe { state_mut(device) }.map(|state| state.device_mut().set_status(UnitStatus(status)))
    })
}
