//! The state machine of a device that receives channel messages.

mod channel;
mod outcome;
mod reader;
mod reassembly;
mod setup;

pub use channel::Channel;
pub use outcome::{Data, Loss, Outcome};

use crate::kernel::HAS_VECTORS;
use crate::{
    ChannelId, Chunk, Departure, Departures, Error, ErrorKind, Kernel, Message, Route, Service,
    ServiceMode, Strictness, WaveChunk,
};

/// Where the service ID lies in a message that routes.
const SERVICE_ID_OFFSET: usize = 10;

/// One session: follows its channels, and gives out data that is whole, in order, and of the current configuration.
///
/// `channels` is the room for the channels that are open at once, whichever of the 64 IDs they have. `storage` is shared
/// evenly between them. Each share holds a service configuration (16 to 40 octets for the usual dictionaries, and at
/// most [`MAX_CONFIG_LEN`](crate::MAX_CONFIG_LEN)) and the largest frame or DMX512 packet that comes in pieces. Data
/// that comes in one message is never copied. With room for one channel, the storage may grow between messages.
///
/// It has no clock. When a producer falls silent, call [`close_all`](Self::close_all) and stop the output.
#[derive(Clone, Debug)]
pub struct Consumer<C, B> {
    channels: C,
    storage: B,
    session: Session,
}

#[cfg(feature = "alloc")]
impl Consumer<alloc::vec::Vec<Channel>, alloc::vec::Vec<u8>> {
    /// A consumer on the heap, for `channels` at once (at most 64) and fragmented frames of up to `frame_len` octets.
    pub fn with_capacity(channels: usize, frame_len: usize) -> Self {
        let channels = channels.min(64);
        let storage_len = frame_len.saturating_add(crate::MAX_CONFIG_LEN).saturating_mul(channels);
        Self::new(alloc::vec![Channel::new(); channels], alloc::vec![0; storage_len])
    }
}

impl<C: AsRef<[Channel]> + AsMut<[Channel]>, B: AsMut<[u8]>> Consumer<C, B> {
    /// A lenient consumer with every channel closed.
    pub fn new(channels: C, storage: B) -> Self {
        let session =
            Session { strictness: Strictness::Lenient, kernel: Kernel::best(), time: None };
        let mut consumer = Self { channels, storage, session };
        consumer.close_all();
        consumer
    }

    /// Sets how closely messages must follow the standard. A close is obeyed even in a message that is refused.
    #[must_use]
    pub fn with_strictness(mut self, strictness: Strictness) -> Self {
        self.session.strictness = strictness;
        self
    }

    /// Sets the kernel of the samples that it gives out.
    #[must_use]
    pub fn with_kernel(mut self, kernel: Kernel) -> Self {
        self.session.kernel = kernel;
        self
    }

    /// Applies one message: its routing, then its data, then its close.
    #[inline(always)]
    pub fn process<'a>(&'a mut self, message: &Message<'a>) -> Outcome<'a> {
        match SteadyWave::of(self.channels.as_mut(), message) {
            Some(steady) => self.continue_wave(message, steady),
            None => self.session.process(self.channels.as_mut(), self.storage.as_mut(), message),
        }
    }

    /// Parses and processes `input` if it takes the shortcut, and else does nothing. The C API tries this first, so
    /// that the compiler knows which outcome it translates.
    #[doc(hidden)]
    #[inline(always)]
    pub fn process_if_steady<'a>(&'a mut self, input: &'a [u8]) -> Option<Outcome<'a>> {
        let message = &Message::plain_wave(input)?;
        SteadyWave::of(self.channels.as_mut(), message)
            .map(|steady| self.continue_wave(message, steady))
    }

    #[inline(always)]
    fn continue_wave<'a>(
        &'a mut self,
        message: &Message<'a>,
        steady: SteadyWave<'a>,
    ) -> Outcome<'a> {
        let mut outcome = self.session.outcome(message);
        if let Some((channel, storage)) =
            room(self.channels.as_mut(), self.storage.as_mut(), steady.index)
        {
            channel.continue_wave(
                steady.wave,
                steady.len,
                storage,
                self.session.kernel,
                &mut outcome,
            );
        }
        outcome
    }

    /// Takes the place of [`process`](Self::process) for a routing to a service that does not exist. As with any
    /// routing that cannot be used, the channel's old one is void.
    pub(crate) fn refuse_routing(&mut self, message: &Message<'_>) -> Outcome<'static> {
        let mut outcome = self.session.outcome(message);
        outcome.service =
            self.open_channels().find(|(id, _)| *id == message.channel).map(|(_, service)| service);
        outcome.closed = self.close(message.channel);
        outcome.error = Some(Error::new(ErrorKind::UnknownService, SERVICE_ID_OFFSET));
        outcome
    }

    /// Closes one channel, and returns whether it was open.
    pub fn close(&mut self, channel: ChannelId) -> bool {
        self.channels
            .as_mut()
            .iter_mut()
            .any(|room| room.status.id.take_if(|id| *id == channel).is_some())
    }

    /// Closes every channel and forgets the producer's clock, as when its link is lost.
    pub fn close_all(&mut self) {
        self.channels.as_mut().iter_mut().for_each(|room| room.status.id = None);
        self.session.time = None;
    }

    /// The channels that are open, with where they lead.
    pub fn open_channels(&self) -> impl Iterator<Item = (ChannelId, Service)> {
        self.channels
            .as_ref()
            .iter()
            .filter_map(|room| Some((room.status.id?, room.status.service)))
    }

    /// Whether the shutter of a laser service is to be open once the data so far has been drawn (3.2, 3.3).
    ///
    /// A channel of frames holds it open. A waveform opens it with its first samples, unless they carry the shutter.
    /// The ID is the one that the producer gave, so ask for 0 too if this is your default service.
    pub fn is_shutter_open(&self, service_id: u8) -> bool {
        let mut statuses = self.channels.as_ref().iter().map(|room| room.status);
        statuses.any(|status| {
            status.id.is_some() && status.service.id == service_id && status.shutter_open
        })
    }
}

/// The index of the channel if it is open, and else of free room if `route` opens it. Notes a shared service.
#[cfg_attr(target_os = "none", inline(never))]
fn find_room(
    channels: &[Channel],
    id: ChannelId,
    route: Option<&Route<'_>>,
    departures: &mut Departures,
) -> Option<usize> {
    let mut found = None;
    for (index, Channel { status, .. }) in channels.iter().enumerate() {
        match (status.id, route) {
            (Some(open), _) if open == id => found = Some(index),
            (None, Some(_)) => found = found.or(Some(index)),
            (Some(_), Some(Route { service, .. }))
                if status.service == *service
                    && service.mode == ServiceMode::GRAPHIC_CONTINUOUS =>
            {
                departures.insert(Departure::ServiceShared);
            }
            _ => {}
        }
    }
    found
}

/// A channel with its share of the storage.
#[inline]
fn room<'a>(
    channels: &'a mut [Channel],
    storage: &'a mut [u8],
    index: usize,
) -> Option<(&'a mut Channel, &'a mut [u8])> {
    let share = storage.len().checked_div(channels.len())?;
    Some((channels.get_mut(index)?, storage.get_mut(index * share..)?.get_mut(..share)?))
}

/// A chunk that only carries on a waveform, with nothing to report. Nearly all of a waveform takes this shortcut.
struct SteadyWave<'a> {
    /// Of its channel.
    index: usize,
    wave: WaveChunk<'a>,
    /// The number of samples.
    len: usize,
}

impl<'a> SteadyWave<'a> {
    #[inline(always)]
    fn of(channels: &[Channel], message: &Message<'a>) -> Option<Self> {
        // A microcontroller would gain less from it than it costs in flash.
        let (true, Chunk::Wave(wave), None, Departures::NONE) =
            (HAS_VECTORS, message.chunk, message.config, message.departures)
        else {
            return None;
        };
        let (index, channel) = channels
            .iter()
            .enumerate()
            .find(|(_, room)| room.status.id == Some(message.channel))?;
        Some(Self { index, wave, len: channel.steady_len(message.timestamp, &wave)? })
    }
}

/// All of a consumer but its memory, so that it is compiled once.
#[derive(Clone, Debug)]
struct Session {
    strictness: Strictness,
    kernel: Kernel,
    time: Option<u64>,
}

impl Session {
    fn process<'a>(
        &mut self,
        channels: &'a mut [Channel],
        storage: &'a mut [u8],
        message: &Message<'a>,
    ) -> Outcome<'a> {
        let mut outcome = self.outcome(message);
        let route = message.config.as_ref().and_then(|config| config.route.as_ref());
        let index = find_room(channels, message.channel, route, &mut outcome.departures);
        let Some((channel, storage)) = index.and_then(|index| room(channels, storage, index))
        else {
            let result = match message.chunk {
                _ if route.is_some() => Err(ErrorKind::TooManyChannels.at(2)),
                Chunk::Void => self.strictness.admit(outcome.departures),
                Chunk::Unknown { .. } => Err(ErrorKind::UnknownChunkType.at(3)),
                _ => Err(ErrorKind::ChannelClosed.at(2)),
            };
            result.unwrap_or_else(|fault| outcome.refuse(fault));
            return outcome;
        };
        channel.progress.shorten_pause(outcome.time);
        if channel.status.id.is_some() {
            outcome.service = Some(channel.status.service);
        }
        let routed = route.map_or(Ok(()), |route| {
            channel.route(message, route, storage, self.strictness, &mut outcome)
        });
        channel.receive(routed, message, storage, (self.strictness, self.kernel), &mut outcome);
        outcome
    }

    /// The outcome of a message that does nothing.
    #[inline]
    fn outcome(&mut self, message: &Message<'_>) -> Outcome<'static> {
        Outcome {
            channel: message.channel,
            service: None,
            time: self.extend(message.timestamp),
            opened: false,
            configured: false,
            data: None,
            closed: false,
            error: None,
            loss: None,
            departures: message.departures,
        }
    }

    /// The 64-bit time with these low bits that is nearest to the last one.
    #[inline]
    fn extend(&mut self, timestamp: u32) -> u64 {
        let step = |last: u64| {
            last.checked_add_signed(timestamp.wrapping_sub(last as u32).cast_signed().into())
        };
        *self.time.insert(self.time.and_then(step).unwrap_or(timestamp.into()))
    }
}
