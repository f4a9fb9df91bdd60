//! What a device remembers of one client.

use super::sequence::{Fingerprint, Order, Window};
use super::{AckResult, Acknowledge, Group, InputEvents, PipelineEvents, SessionStatus, elapsed};

/// How long after a close its stragglers are recognised, so that none of them lights the laser again.
const LINGER: u32 = 100_000;

const CHANNEL_IDS: usize = 64;

/// Packets needed before the link quality means anything (6.3.3).
const PACKETS_FOR_QUALITY: u32 = 8;

/// Totals for one link, since it opened. They stop at their maximum.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct LinkCounters {
    /// Stream packets that were taken.
    pub packets: u32,
    /// Sequence numbers that were passed over, including those that came late.
    pub lost: u32,
    /// Packets dropped as copies.
    pub duplicates: u32,
    /// Packets dropped because a newer one had come.
    pub late: u32,
}

/// What the consumer of a message knows, for the acknowledge. See [`Device::report`](super::Device::report).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Feedback {
    /// Added to the link's own events.
    pub input: InputEvents,
    /// Kept for the message's channel until an acknowledge reports them.
    pub pipeline: PipelineEvents,
    /// The state of the session.
    pub status: SessionStatus,
    /// Microseconds from reception to output, or 0 for unknown.
    pub latency: u32,
}

/// A place for one link in a [`Device`](super::Device). `A` is whatever tells clients apart, such as a socket address.
#[derive(Clone, Copy, Debug)]
pub struct Link<A> {
    /// Kept for a moment after the link has closed.
    address: Option<A>,
    open: bool,
    /// Whether a message has come since the link opened or its session timed out.
    streaming: bool,
    group: Group,
    last_packet: u64,
    last_message: u64,
    window: Window,
    counters: LinkCounters,
    input: InputEvents,
    status: SessionStatus,
    /// The header of the latest message.
    channel: u8,
    timestamp: u32,
    /// For each channel ID, the events that no acknowledge has reported yet.
    pipeline: [PipelineEvents; CHANNEL_IDS],
}

impl<A> Link<A> {
    /// An unused place.
    pub const FREE: Self = Self {
        address: None,
        open: false,
        streaming: false,
        group: Group::from_flags(0),
        last_packet: 0,
        last_message: 0,
        window: Window::starting_at(0),
        counters: LinkCounters { packets: 0, lost: 0, duplicates: 0, late: 0 },
        input: InputEvents::NONE,
        status: SessionStatus::NONE,
        channel: 0,
        timestamp: 0,
        pipeline: [PipelineEvents::NONE; CHANNEL_IDS],
    };

    /// The client, while the link is open.
    pub fn address(&self) -> Option<&A> {
        self.address.as_ref().filter(|_| self.open)
    }

    /// Whether a client holds this link.
    pub const fn is_open(&self) -> bool {
        self.open
    }

    /// The group of the latest packet.
    pub const fn group(&self) -> Group {
        self.group
    }

    /// The totals. They stay readable after a close, until the place is used again.
    pub const fn counters(&self) -> LinkCounters {
        self.counters
    }
}

impl<A> Default for Link<A> {
    fn default() -> Self {
        Self::FREE
    }
}

impl<A: Copy + PartialEq> Link<A> {
    pub(super) fn open(&mut self, address: A, group: Group, sequence: u16, now: u64) {
        *self = Self::FREE;
        (self.address, self.open, self.group) = (Some(address), true, group);
        (self.last_packet, self.window) = (now, Window::starting_at(sequence));
        self.input = InputEvents::NEW_LINK;
    }

    /// Returns the client that held the link.
    pub(super) fn close(&mut self) -> Option<A> {
        self.open = false;
        self.end_session();
        self.address
    }

    pub(super) fn end_session(&mut self) {
        self.streaming = false;
        self.status = SessionStatus::NONE;
    }

    pub(super) fn is_held_by(&self, address: &A) -> bool {
        self.address() == Some(address)
    }

    pub(super) fn is_lingering(&self) -> bool {
        !self.open && self.address.is_some()
    }

    pub(super) fn forget_when_old(&mut self, now: u64) {
        if !self.open && elapsed(self.last_packet, now) >= LINGER {
            self.address = None;
        }
    }

    /// Whether this is a packet that the client sent before it closed the link.
    pub(super) fn is_straggler(&self, address: &A, sequence: u16) -> bool {
        !self.open && self.address.as_ref() == Some(address) && self.window.covers(sequence)
    }

    /// Time left until the link times out, if it is open.
    pub(super) fn link_time_left(&self, timeout: u32, now: u64) -> Option<u32> {
        self.open.then(|| timeout.saturating_sub(elapsed(self.last_packet, now)))
    }

    /// Time left until the session times out, if messages have come.
    pub(super) fn session_time_left(&self, timeout: u32, now: u64) -> Option<u32> {
        self.streaming.then(|| timeout.saturating_sub(elapsed(self.last_message, now)))
    }

    pub(super) fn note_request(&mut self, sequence: u16) {
        self.window.note_request(sequence);
    }

    /// Tracks a stream packet. One that is dropped does not refresh the link, so a client that restarts its count on
    /// the same port gets a new link after the timeout.
    pub(super) fn admit(
        &mut self,
        header: super::packet::Header,
        message: &[u8],
        now: u64,
    ) -> Order {
        let order = self.window.admit(header.sequence, Fingerprint::new(header.command, message));
        let (counter, events) = match order {
            Order::Fresh { lost: 0 } => (&mut self.counters.packets, InputEvents::NONE),
            Order::Fresh { lost } => {
                self.counters.lost = self.counters.lost.saturating_add(lost.into());
                (&mut self.counters.packets, InputEvents::SEQUENCE | InputEvents::MISSING)
            }
            Order::Uncounted => (&mut self.counters.packets, InputEvents::SEQUENCE),
            Order::Duplicate => {
                (&mut self.counters.duplicates, InputEvents::SEQUENCE | InputEvents::DUPLICATE)
            }
            Order::Late => (&mut self.counters.late, InputEvents::SEQUENCE | InputEvents::STALE),
        };
        *counter = counter.saturating_add(1);
        self.input |= events;
        if matches!(order, Order::Fresh { .. } | Order::Uncounted) {
            self.group = header.group();
            self.last_packet = now;
            if let Some(&[_, _, channel, _, timestamp @ ..]) = message.first_chunk::<8>() {
                (self.channel, self.timestamp) = (channel, u32::from_be_bytes(timestamp));
                // A closed channel is a state, which the report on this message will give afresh.
                if let Some(events) = self.channel_events() {
                    events.0 &= !PipelineEvents::CLOSED.0;
                }
                self.streaming = true;
                self.last_message = now;
            }
        }
        order
    }

    pub(super) fn report(&mut self, feedback: Feedback) {
        self.input |= feedback.input;
        self.status = feedback.status;
        if let Some(events) = self.channel_events() {
            *events |= feedback.pipeline;
        }
    }

    pub(super) fn note_open_channels(&mut self, any_open: bool) {
        self.status.0 &= !SessionStatus::CHANNELS_OPEN.0;
        if any_open {
            self.status |= SessionStatus::CHANNELS_OPEN;
        }
    }

    /// The timestamp of the latest message.
    pub(super) const fn timestamp(&self) -> u32 {
        self.timestamp
    }

    fn channel_events(&mut self) -> Option<&mut PipelineEvents> {
        self.pipeline.get_mut(usize::from(self.channel) % CHANNEL_IDS)
    }

    /// Fills in the link's part of an acknowledge, and clears the events that it reports.
    pub(super) fn acknowledge(&mut self, ack: &mut Acknowledge, has_message: bool) {
        if let Some(events) = self.channel_events().filter(|_| has_message) {
            ack.pipeline = core::mem::take(events);
        }
        ack.input = core::mem::take(&mut self.input);
        ack.status = self.status;
        if ack.result == AckResult::OK && self.counters.packets >= PACKETS_FOR_QUALITY {
            ack.link_quality = self.window.quality();
        }
    }
}
