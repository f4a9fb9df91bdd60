//! The sending end: it numbers packets, keeps the link alive and watches its acknowledges (6.2, 6.3).

use super::{
    AckResult, Acknowledge, Body, ClientOptions, EncodeError, Error, GroupRequest, InputEvents,
    Packet, elapsed,
};

/// How many of the latest requests can still be answered.
const OPEN_REQUESTS: u16 = 16;

/// Where a client's link stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ClientState {
    /// There is no link. The next message opens one.
    #[default]
    Closed,
    /// Packets are going out, and the device has not confirmed the link.
    Opening,
    /// The device has confirmed the link, or the stream is one-way.
    Open,
    /// A close is waiting for its acknowledge.
    Closing,
}

/// What a [`Client`] has learnt, or asks of its caller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ClientEvent<'a> {
    /// Send this packet to keep the link alive.
    Send(Packet<'a>),
    /// The answer to a recent ping, scan, service map or group request.
    Reply(Packet<'a>),
    /// The device has confirmed the link.
    Opened(Acknowledge),
    /// The device had lost the link and has made a new one. Its channels are closed: send their configuration again.
    Reopened(Acknowledge),
    /// Any other acknowledge. Its result and events say how the stream fares.
    Acknowledged(Acknowledge),
    /// The device is occupied, or excludes the group. There is no link.
    Refused(Acknowledge),
    /// The device has confirmed the close.
    Closed(Acknowledge),
    /// No acknowledge came in time. There is no link.
    TimedOut,
}

/// The client side of IDN-Hello: one link to one device. Send every packet that it returns, from one socket.
#[derive(Clone, Debug, Default)]
pub struct Client {
    options: ClientOptions,
    state: ClientState,
    next_sequence: u16,
    next_request: u16,
    requests_sent: u16,
    last_sent: u64,
    /// Sequence number and time of the latest packet that asked for an acknowledge.
    last_asked: (u16, u64),
    /// The same for the oldest such packet that has no answer yet.
    unanswered: Option<(u16, u64)>,
    round_trip: Option<u32>,
}

impl Client {
    /// A client without a link.
    pub fn new(options: ClientOptions) -> Self {
        Self { options, ..Self::default() }
    }

    /// Where the link stands.
    pub const fn state(&self) -> ClientState {
        self.state
    }

    /// Microseconds that the latest measured acknowledge took.
    pub const fn round_trip(&self) -> Option<u32> {
        self.round_trip
    }

    /// A request for `payload` to be sent back.
    pub fn ping<'p>(&mut self, payload: &'p [u8]) -> Packet<'p> {
        self.request(Body::Ping(payload))
    }

    /// A request for the unit's identity. Any number of units may answer it.
    pub fn scan(&mut self) -> Packet<'static> {
        self.request(Body::Scan)
    }

    /// A request for the unit's services.
    pub fn service_map(&mut self) -> Packet<'static> {
        self.request(Body::ServiceMapRequest)
    }

    /// A request that reads or sets the group mask.
    pub fn group_request(&mut self, request: GroupRequest) -> Packet<'static> {
        self.request(Body::GroupRequest(request))
    }

    /// The next packet of the stream, with one channel message or none. It opens the link if there is none.
    pub fn message<'m>(&mut self, message: &'m [u8], now: u64) -> Result<Packet<'m>, EncodeError> {
        Body::Message { message, acknowledge: false }.check()?;
        let opens = matches!(self.state, ClientState::Closed | ClientState::Closing);
        let interval = self.options.acknowledge_interval;
        if opens {
            self.enter(if interval.is_some() { ClientState::Opening } else { ClientState::Open });
        }
        let acknowledge =
            interval.is_some_and(|interval| opens || elapsed(self.last_asked.1, now) >= interval);
        Ok(self.stream(Body::Message { message, acknowledge }, acknowledge, now))
    }

    /// The packet that closes the link, after a last channel message or none.
    pub fn close<'m>(&mut self, message: &'m [u8], now: u64) -> Result<Packet<'m>, EncodeError> {
        let acknowledge = self.options.acknowledge_interval.is_some();
        let body = Body::Close { message, acknowledge };
        body.check()?;
        self.enter(if acknowledge { ClientState::Closing } else { ClientState::Closed });
        Ok(self.stream(body, acknowledge, now))
    }

    /// The packet that ends the link and its output at once. It can be lost, so it is no safety measure (6.2.3).
    pub fn abort(&mut self) -> Packet<'static> {
        self.enter(ClientState::Closed);
        self.stream(Body::Abort, false, self.last_sent)
    }

    /// Takes one datagram from the device. `None` means that it answers nothing recent.
    pub fn receive<'d>(
        &mut self,
        datagram: &'d [u8],
        now: u64,
    ) -> Result<Option<ClientEvent<'d>>, Error> {
        let packet = Packet::parse(datagram)?;
        Ok(match packet.body {
            Body::Acknowledge(ack) => self.acknowledged(packet.sequence, ack, now),
            Body::PingReply(_) | Body::ScanReply(_) | Body::ServiceMap(_) | Body::GroupReply(_) => {
                let age = self.next_request.wrapping_sub(packet.sequence);
                (1..=self.requests_sent).contains(&age).then_some(ClientEvent::Reply(packet))
            }
            _ => None,
        })
    }

    /// Gives the next event that time alone brings: a keep-alive to send, or a timeout.
    pub fn poll(&mut self, now: u64) -> Option<ClientEvent<'static>> {
        if self.answer_time_left(now) == Some(0) {
            self.enter(ClientState::Closed);
            return Some(ClientEvent::TimedOut);
        }
        if self.idle_time_left(now) == Some(0) {
            return self.message(&[], now).ok().map(ClientEvent::Send);
        }
        None
    }

    /// Microseconds until [`poll`](Self::poll) has something to give. `None` while there is no link.
    pub fn time_left(&self, now: u64) -> Option<u32> {
        match (self.answer_time_left(now), self.idle_time_left(now)) {
            (Some(answer), Some(idle)) => Some(answer.min(idle)),
            (answer, idle) => answer.or(idle),
        }
    }

    fn answer_time_left(&self, now: u64) -> Option<u32> {
        self.unanswered
            .map(|(_, since)| self.options.link_timeout.saturating_sub(elapsed(since, now)))
    }

    fn idle_time_left(&self, now: u64) -> Option<u32> {
        matches!(self.state, ClientState::Opening | ClientState::Open).then(|| {
            self.options.keep_alive_interval.max(1).saturating_sub(elapsed(self.last_sent, now))
        })
    }

    /// Changes state, and forgets the acknowledges that the old one waited for.
    fn enter(&mut self, state: ClientState) {
        self.state = state;
        self.unanswered = None;
    }

    /// Requests have a count of their own, so that they leave no holes in the stream's.
    fn request<'b>(&mut self, body: Body<'b>) -> Packet<'b> {
        let sequence = self.next_request;
        self.next_request = sequence.wrapping_add(1);
        self.requests_sent = self.requests_sent.saturating_add(1).min(OPEN_REQUESTS);
        Packet::new(self.options.group, sequence, body)
    }

    fn stream<'b>(&mut self, body: Body<'b>, acknowledge: bool, now: u64) -> Packet<'b> {
        let sequence = self.next_sequence;
        self.next_sequence = sequence.wrapping_add(1);
        self.last_sent = now;
        if acknowledge {
            self.last_asked = (sequence, now);
            self.unanswered.get_or_insert(self.last_asked);
        }
        Packet::new(self.options.group, sequence, body)
    }

    fn acknowledged(
        &mut self,
        sequence: u16,
        ack: Acknowledge,
        now: u64,
    ) -> Option<ClientEvent<'static>> {
        let (oldest, _) = self.unanswered?;
        let (latest, asked_at) = self.last_asked;
        if sequence.wrapping_sub(oldest) > latest.wrapping_sub(oldest) {
            return None;
        }
        if sequence == latest {
            self.unanswered = None;
            self.round_trip = Some(elapsed(asked_at, now));
        } else {
            self.unanswered = Some((sequence.wrapping_add(1), asked_at));
        }
        Some(match (self.state, ack.result) {
            (ClientState::Closing, _) => {
                self.enter(ClientState::Closed);
                ClientEvent::Closed(ack)
            }
            (_, AckResult::OCCUPIED | AckResult::EXCLUDED) => {
                self.enter(ClientState::Closed);
                ClientEvent::Refused(ack)
            }
            (ClientState::Opening, AckResult::OK) => {
                self.state = ClientState::Open;
                ClientEvent::Opened(ack)
            }
            (ClientState::Open, _) if ack.input.contains(InputEvents::NEW_LINK) => {
                ClientEvent::Reopened(ack)
            }
            _ => ClientEvent::Acknowledged(ack),
        })
    }
}
