//! What must be remembered about the senders in a recording, in bounded memory.

use std::cell::Cell;
use std::collections::{HashMap, VecDeque};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::net::SocketAddr;
use std::rc::Rc;

use idn_stream::{
    Channel, ChannelId, Chunk, Consumer, Departure, MAX_CONFIG_LEN, Message, Outcome, ServiceMode,
    Strictness, dmx,
};

/// The largest frame that can be joined from fragments: 100,000 samples of 20 octets.
const MAX_FRAME_LEN: usize = 2 << 20;
/// Beyond either bound, the channel that has been silent longest is forgotten.
const MAX_CHANNELS: usize = 4096;
const MAX_FRAGMENTING_CHANNELS: usize = 128;
const MAX_LINKS: usize = 4096;
/// How many packets back a copy or a straggler is recognised.
const WINDOW: usize = 64;

/// A sender and the device that it sends to. A raw stream has neither.
pub(super) type Link = Option<(SocketAddr, SocketAddr)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Arrival {
    InOrder,
    After { lost: u16 },
    Duplicate,
    Late,
}

/// The recent packets of one link. Unlike a device, it takes any packet that is not plainly a copy or a straggler,
/// since a recording may hold several runs of one sender.
#[derive(Default)]
struct History {
    /// Each sequence number with the hash of its packet, or with `None` if it was passed over.
    recent: VecDeque<(u16, Option<u64>)>,
    next: Option<u16>,
    /// Numbers from `next` on that went to pings and the like: some clients have one counter for everything.
    spent_on_requests: u16,
}

impl History {
    fn admit(&mut self, sequence: u16, datagram: &[u8]) -> Arrival {
        let mut hasher = DefaultHasher::new();
        datagram.hash(&mut hasher);
        let hash = Some(hasher.finish());
        if self.recent.contains(&(sequence, hash)) {
            return Arrival::Duplicate;
        }
        if let Some(hole) = self.recent.iter_mut().find(|entry| **entry == (sequence, None)) {
            hole.1 = hash;
            return Arrival::Late;
        }
        let skipped = self
            .next
            .map_or(0, |next| sequence.wrapping_sub(next).cast_signed().max(0).cast_unsigned());
        let lost = skipped.saturating_sub(std::mem::take(&mut self.spent_on_requests));
        let holes =
            (1..=lost.min(WINDOW as u16)).rev().map(|back| (sequence.wrapping_sub(back), None));
        self.recent.extend(holes.chain([(sequence, hash)]));
        self.recent.drain(..self.recent.len().saturating_sub(WINDOW));
        self.next = Some(sequence.wrapping_add(1));
        if lost == 0 { Arrival::InOrder } else { Arrival::After { lost } }
    }
}

/// A consumer's storage, which takes the size that is wanted whenever the consumer asks for it.
struct Storage {
    octets: Vec<u8>,
    wanted: Rc<Cell<usize>>,
}

impl AsMut<[u8]> for Storage {
    fn as_mut(&mut self) -> &mut [u8] {
        if self.octets.len() < self.wanted.get() {
            self.octets.resize(self.wanted.get(), 0);
        }
        &mut self.octets
    }
}

/// Each channel has a consumer to itself, so that its storage can grow with the fragments that really come.
struct Track {
    consumer: Consumer<[Channel; 1], Storage>,
    storage_len: Rc<Cell<usize>>,
    /// Octets in the fragments of the latest frame, once there has been one.
    fragments_len: Option<usize>,
    last_used: u64,
}

impl Track {
    fn new(strictness: Strictness) -> Self {
        let storage_len = Rc::new(Cell::new(MAX_CONFIG_LEN + 1 + dmx::SLOTS));
        let storage = Storage { octets: Vec::new(), wanted: storage_len.clone() };
        let consumer = Consumer::new([Channel::new()], storage).with_strictness(strictness);
        Self { consumer, storage_len, fragments_len: None, last_used: 0 }
    }

    fn make_room_for(&mut self, chunk: &Chunk<'_>) {
        let held = match (chunk, self.fragments_len) {
            (Chunk::FrameFirst(_), _) => 0,
            (Chunk::FrameSequel { .. }, Some(held)) => held,
            _ => return,
        };
        let len = (held + chunk.data().len()).min(MAX_FRAME_LEN);
        self.fragments_len = Some(len);
        self.storage_len.set(self.storage_len.get().max(MAX_CONFIG_LEN + len));
    }
}

pub(super) struct Senders {
    strictness: Strictness,
    histories: HashMap<Link, History>,
    tracks: HashMap<(Link, ChannelId), Track>,
    messages: u64,
}

impl Senders {
    pub(super) fn new(strictness: Strictness) -> Self {
        Self { strictness, histories: HashMap::new(), tracks: HashMap::new(), messages: 0 }
    }

    /// Places a stream packet among those before it.
    pub(super) fn admit(&mut self, link: Link, sequence: u16, datagram: &[u8]) -> Arrival {
        if self.histories.len() >= MAX_LINKS && !self.histories.contains_key(&link) {
            self.histories.clear();
        }
        self.histories.entry(link).or_default().admit(sequence, datagram)
    }

    pub(super) fn note_request(&mut self, link: Link, sequence: u16) {
        if let Some(history) = self.histories.get_mut(&link)
            && history.next.map(|next| next.wrapping_add(history.spent_on_requests))
                == Some(sequence)
        {
            history.spent_on_requests = history.spent_on_requests.saturating_add(1);
        }
    }

    pub(super) fn process<'a>(&'a mut self, link: Link, message: &Message<'a>) -> Outcome<'a> {
        let (key, mut message) = ((link, message.channel), *message);
        if self.shares_service(link, &message) {
            message.departures.insert(Departure::ServiceShared);
        }
        let is_fragmenting = self.tracks.get(&key).map(|track| track.fragments_len.is_some());
        if is_fragmenting.is_none() {
            self.forget_oldest_beyond(MAX_CHANNELS, |_| true);
        }
        if is_fragmenting != Some(true) && matches!(message.chunk, Chunk::FrameFirst(_)) {
            self.forget_oldest_beyond(MAX_FRAGMENTING_CHANNELS, |track| {
                track.fragments_len.is_some()
            });
        }
        self.messages += 1;
        let track = self.tracks.entry(key).or_insert_with(|| Track::new(self.strictness));
        track.last_used = self.messages;
        track.make_room_for(&message.chunk);
        track.consumer.process(&message)
    }

    /// What a consumer of one channel cannot see: that `message` routes a second waveform to a service (3.2).
    fn shares_service(&self, link: Link, message: &Message<'_>) -> bool {
        let service = message.route().map(|route| route.service);
        service.is_some_and(|service| {
            service.mode == ServiceMode::GRAPHIC_CONTINUOUS
                && (0..)
                    .map_while(ChannelId::new)
                    .filter(|other| *other != message.channel)
                    .filter_map(|other| self.tracks.get(&(link, other)))
                    .any(|track| track.consumer.open_channels().any(|(_, taken)| taken == service))
        })
    }

    pub(super) fn close(&mut self, link: Link) {
        self.histories.remove(&link);
        self.tracks.retain(|(owner, _), _| *owner != link);
    }

    /// Leaves room for one more of the tracks that `counts`.
    fn forget_oldest_beyond(&mut self, limit: usize, counts: fn(&Track) -> bool) {
        let rivals = || self.tracks.iter().filter(|(_, track)| counts(track));
        if self.tracks.len() >= limit
            && rivals().count() >= limit
            && let Some(&oldest) =
                rivals().min_by_key(|(_, track)| track.last_used).map(|(key, _)| key)
        {
            self.tracks.remove(&oldest);
        }
    }
}
