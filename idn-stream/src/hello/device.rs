//! The receiving end: it answers discovery, and keeps the links (3, 4, 6, 7.2).

use super::packet::{Header, command};
use super::sequence::Order;
use super::{
    AckResult, Acknowledge, Body, DeviceOptions, Error, Feedback, Group, GroupMask, GroupOperation,
    GroupReply, GroupRequest, GroupResult, Link, Packet, Unit, UnitStatus,
};
use crate::Service;

/// What a [`Device`] asks of its caller. `link` is an index into the device's links.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DeviceEvent<'a, A> {
    /// A client has a new link, with every channel closed.
    Opened {
        /// The link.
        link: usize,
        /// The client.
        address: A,
    },
    /// A channel message for the link's consumer.
    Message {
        /// The link.
        link: usize,
        /// The message. Only its size has been checked.
        message: &'a [u8],
    },
    /// The link lives, but its messages have stopped. Close its channels and stop their output.
    SessionTimedOut {
        /// The link.
        link: usize,
    },
    /// The link has ended. Close its channels and stop their output.
    Closed {
        /// The link.
        link: usize,
        /// The client that held it.
        address: A,
        /// Why it ended.
        reason: CloseReason,
    },
    /// Send this packet, from the port that the request came to.
    Reply {
        /// The client.
        to: A,
        /// The reply.
        packet: Packet<'a>,
    },
    /// The datagram was not acted on.
    Dropped(DropReason),
}

/// Why a link ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CloseReason {
    /// The client closed it. Output that is under way may finish.
    Closed,
    /// The client aborted it. Output stops at once.
    Aborted,
    /// No packet came in time.
    TimedOut,
    /// The client's group was excluded.
    Excluded,
}

impl CloseReason {
    /// A fixed description.
    pub const fn message(&self) -> &'static str {
        match self {
            Self::Closed => "closed",
            Self::Aborted => "aborted",
            Self::TimedOut => "timed out",
            Self::Excluded => "excluded",
        }
    }
}

/// Why a datagram was not acted on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum DropReason {
    /// It is not a valid packet.
    Malformed(Error),
    /// It is a reply, or an unknown command.
    Unexpected,
    /// It is a copy of a packet that was taken.
    Duplicate,
    /// A newer packet has overtaken it.
    Late,
    /// It needs a new link, and all are taken.
    Occupied,
    /// Its group may not stream.
    Excluded,
    /// It is an abort or an empty close from a client without a link.
    NoLink,
}

impl DropReason {
    /// A fixed description.
    pub const fn message(&self) -> &'static str {
        match self {
            Self::Malformed(error) => error.kind().message(),
            Self::Unexpected => "the command is not one for a device",
            Self::Duplicate => "the packet is a duplicate",
            Self::Late => "a newer packet has overtaken this one",
            Self::Occupied => "every link is taken",
            Self::Excluded => "the client group is excluded",
            Self::NoLink => "there is no link to close",
        }
    }

    const fn result(self) -> AckResult {
        match self {
            Self::Malformed(_) => AckResult::BAD_PAYLOAD,
            Self::Duplicate => AckResult::OK,
            Self::Unexpected | Self::Late => AckResult::OTHER,
            Self::Occupied => AckResult::OCCUPIED,
            Self::Excluded => AckResult::EXCLUDED,
            Self::NoLink => AckResult::NO_LINK,
        }
    }
}

/// An acknowledge that waits for the caller to have handled the message.
#[derive(Clone, Copy, Debug)]
struct PendingAck<A> {
    to: A,
    request: Header,
    link: Option<usize>,
    has_message: bool,
    ack: Acknowledge,
}

/// The device side of IDN-Hello, with as many links as its storage `S` holds.
///
/// Packets that are copies, or that a newer one has overtaken, are dropped, so messages come out in the order in
/// which they were sent. A [`Receiver`](super::Receiver) adds a consumer to each link, and closes its channels for you.
#[derive(Debug)]
pub struct Device<'a, A, S> {
    options: DeviceOptions<'a>,
    links: S,
    group_mask: GroupMask,
    pending_close: Option<(usize, CloseReason)>,
    pending_ack: Option<PendingAck<A>>,
}

impl<'a, A: Copy + PartialEq, S: AsRef<[Link<A>]> + AsMut<[Link<A>]>> Device<'a, A, S> {
    /// A device without clients, whatever `links` held.
    pub fn new(mut options: DeviceOptions<'a>, mut links: S) -> Self {
        // A link that timed out as it opened would open again without end.
        options.link_timeout = options.link_timeout.max(1);
        links.as_mut().fill(Link::FREE);
        Self { options, links, group_mask: GroupMask::ALL, pending_close: None, pending_ack: None }
    }

    /// Takes one datagram that came from `from`, and gives the next event.
    ///
    /// Call it with the rest of the datagram until the event is `None`. A datagram is consumed whole or not yet.
    pub fn push<'d>(
        &mut self,
        from: A,
        datagram: &'d [u8],
        now: u64,
    ) -> (usize, Option<DeviceEvent<'d, A>>)
    where
        'a: 'd,
    {
        let due = self.poll(now);
        if due.is_some() || datagram.is_empty() {
            return (0, due);
        }
        let event = self.receive(from, datagram, now).or_else(|| self.poll(now));
        // A new link is announced first. The next call finds it open, and takes the packet.
        let consumed =
            if matches!(event, Some(DeviceEvent::Opened { .. })) { 0 } else { datagram.len() };
        (consumed, event)
    }

    /// Gives the next event that time alone brings. Call it until `None` whenever [`time_left`](Self::time_left) has
    /// run out, or simply often.
    pub fn poll(&mut self, now: u64) -> Option<DeviceEvent<'static, A>> {
        if let Some((link, reason)) = self.pending_close.take() {
            return self.close(link, reason);
        }
        if let Some(PendingAck { to, request, link, has_message, mut ack }) =
            self.pending_ack.take()
        {
            if let Some(link) = link.and_then(|link| self.links.as_mut().get_mut(link)) {
                link.acknowledge(&mut ack, has_message);
            }
            return Some(DeviceEvent::Reply { to, packet: request.reply(Body::Acknowledge(ack)) });
        }
        for (index, link) in self.links.as_mut().iter_mut().enumerate() {
            link.forget_when_old(now);
            if link.link_time_left(self.options.link_timeout, now) == Some(0) {
                return self.close(index, CloseReason::TimedOut);
            }
            if link.is_open() && !self.group_mask.allows(link.group()) {
                return self.close(index, CloseReason::Excluded);
            }
            if link.session_time_left(self.options.session_timeout, now) == Some(0) {
                link.end_session();
                return Some(DeviceEvent::SessionTimedOut { link: index });
            }
        }
        None
    }

    /// Microseconds until the next timeout. `None` while no link is open.
    pub fn time_left(&self, now: u64) -> Option<u32> {
        let soonest = |link: &Link<A>| {
            let session =
                link.session_time_left(self.options.session_timeout, now).unwrap_or(u32::MAX);
            Some(link.link_time_left(self.options.link_timeout, now)?.min(session))
        };
        self.links().iter().filter_map(soonest).min()
    }

    /// Says how a [`DeviceEvent::Message`] fared. Call it before the next `push`, which may acknowledge the message.
    pub fn report(&mut self, link: usize, feedback: Feedback) {
        if let Some(link) = self.links.as_mut().get_mut(link) {
            link.report(feedback);
        }
        if let Some(pending) =
            self.pending_ack.as_mut().filter(|pending| pending.link == Some(link))
        {
            pending.ack.latency = pending.ack.latency.max(feedback.latency);
        }
    }

    /// The link whose acknowledge is about to be given, and its index.
    pub(super) fn link_to_acknowledge(&mut self) -> Option<(usize, &mut Link<A>)> {
        let index = self.pending_ack.as_ref()?.link?;
        Some((index, self.links.as_mut().get_mut(index)?))
    }

    /// Whether a channel may be routed to `service`.
    pub(super) fn admits(&self, service: Service) -> bool {
        let DeviceOptions { services, any_service, .. } = &self.options;
        *any_service || services.service_count() == 0 || services.offers(service)
    }

    /// Every place for a link, open or not.
    pub fn links(&self) -> &[Link<A>] {
        self.links.as_ref()
    }

    /// The groups that may stream.
    pub const fn group_mask(&self) -> GroupMask {
        self.group_mask
    }

    /// Changes the groups that may stream. The next `poll` or `push` closes the links of the others.
    pub const fn set_group_mask(&mut self, mask: GroupMask) {
        self.group_mask = mask;
    }

    /// Changes the status that scans report, for example to `OFFLINE`. It does not affect the links.
    pub const fn set_status(&mut self, status: UnitStatus) {
        self.options.unit.status = status;
    }

    fn close(&mut self, link: usize, reason: CloseReason) -> Option<DeviceEvent<'static, A>> {
        let address = self.links.as_mut().get_mut(link)?.close()?;
        Some(DeviceEvent::Closed { link, address, reason })
    }

    fn find(&self, address: &A) -> Option<usize> {
        self.links().iter().position(|link| link.is_held_by(address))
    }

    fn receive<'d>(&mut self, from: A, datagram: &'d [u8], now: u64) -> Option<DeviceEvent<'d, A>>
    where
        'a: 'd,
    {
        let parsed = Packet::parse_request(datagram, self.options.strictness);
        let Some((header, _)) = Header::split(datagram) else {
            return parsed.err().map(|error| DeviceEvent::Dropped(DropReason::Malformed(error)));
        };
        let reply = match parsed.map(|packet| packet.body) {
            Ok(Body::Void) => return None,
            Ok(Body::Ping(payload)) => Body::PingReply(payload),
            Ok(Body::Scan) => Body::ScanReply(self.unit_as_seen_by(header.group())),
            Ok(Body::ServiceMapRequest) => Body::ServiceMap(self.options.services),
            Ok(Body::GroupRequest(request)) => Body::GroupReply(self.serve_group_request(&request)),
            Ok(Body::Message { message, .. }) => {
                return self.stream(from, header, message, None, now);
            }
            Ok(Body::Close { message, .. }) => {
                return self.stream(from, header, message, Some(CloseReason::Closed), now);
            }
            Ok(Body::Abort) => {
                return self.stream(from, header, &[], Some(CloseReason::Aborted), now);
            }
            Ok(_) => return self.refuse(from, header, DropReason::Unexpected),
            Err(_) if header.command == command::GROUP_REQUEST => {
                Body::GroupReply(GroupReply::new(GroupResult::BAD_REQUEST, self.group_mask))
            }
            Err(error) => return self.refuse(from, header, DropReason::Malformed(error)),
        };
        if let Some(link) = self.find(&from).and_then(|link| self.links.as_mut().get_mut(link)) {
            link.note_request(header.sequence);
        }
        Some(DeviceEvent::Reply { to: from, packet: header.reply(reply) })
    }

    fn unit_as_seen_by(&self, group: Group) -> Unit {
        let mut unit = self.options.unit;
        if !self.group_mask.allows(group) {
            unit.status |= UnitStatus::EXCLUDED;
        }
        if self.links().iter().all(Link::is_open) {
            unit.status |= UnitStatus::OCCUPIED;
        }
        unit
    }

    fn serve_group_request(&mut self, request: &GroupRequest) -> GroupReply {
        let result = match (request.operation, &self.options.auth_code) {
            (GroupOperation::GET, _) => GroupResult::OK,
            (GroupOperation::SET, Some(code))
                if code.as_bytes() == request.auth_code.as_bytes() =>
            {
                self.group_mask = request.mask;
                GroupResult::OK
            }
            (GroupOperation::SET, Some(_)) => GroupResult::BAD_AUTH,
            _ => GroupResult::UNSUPPORTED,
        };
        GroupReply::new(result, self.group_mask)
    }

    fn stream<'d>(
        &mut self,
        from: A,
        header: Header,
        message: &'d [u8],
        close: Option<CloseReason>,
        now: u64,
    ) -> Option<DeviceEvent<'d, A>> {
        if !self.group_mask.allows(header.group()) {
            return self.refuse(from, header, DropReason::Excluded);
        }
        let Some(index) = self.find(&from) else {
            if close.is_some() && message.is_empty() {
                return self.refuse(from, header, DropReason::NoLink);
            }
            return self.open(from, header, now);
        };
        // A close counts even when it is out of order: going dark is the safe mistake.
        self.pending_close = close.map(|reason| (index, reason));
        let (result, event) = match self.links.as_mut().get_mut(index)?.admit(header, message, now)
        {
            _ if close.is_some() && message.is_empty() => (AckResult::OK, None),
            Order::Duplicate => {
                (DropReason::Duplicate.result(), Some(DeviceEvent::Dropped(DropReason::Duplicate)))
            }
            Order::Late => {
                (DropReason::Late.result(), Some(DeviceEvent::Dropped(DropReason::Late)))
            }
            Order::Fresh { .. } | Order::Uncounted => (
                AckResult::OK,
                (!message.is_empty()).then_some(DeviceEvent::Message { link: index, message }),
            ),
        };
        self.acknowledge_if_asked(from, header, Some(index), result);
        if let Some(pending) = &mut self.pending_ack {
            pending.has_message = matches!(event, Some(DeviceEvent::Message { .. }));
        }
        event
    }

    fn open(&mut self, from: A, header: Header, now: u64) -> Option<DeviceEvent<'static, A>> {
        if self.links().iter().any(|link| link.is_straggler(&from, header.sequence)) {
            return self.refuse(from, header, DropReason::Late);
        }
        let free = self.links.as_mut().iter_mut().enumerate().filter(|(_, link)| !link.is_open());
        let Some((index, link)) = free.min_by_key(|(_, link)| link.is_lingering()) else {
            return self.refuse(from, header, DropReason::Occupied);
        };
        link.open(from, header.group(), header.sequence, now);
        Some(DeviceEvent::Opened { link: index, address: from })
    }

    fn refuse(
        &mut self,
        from: A,
        header: Header,
        reason: DropReason,
    ) -> Option<DeviceEvent<'static, A>> {
        self.acknowledge_if_asked(from, header, None, reason.result());
        Some(DeviceEvent::Dropped(reason))
    }

    fn acknowledge_if_asked(
        &mut self,
        to: A,
        request: Header,
        link: Option<usize>,
        result: AckResult,
    ) {
        if request.asks_for_acknowledge() {
            self.pending_ack = Some(PendingAck {
                to,
                request,
                link,
                has_message: false,
                ack: Acknowledge::new(result),
            });
        }
    }
}
