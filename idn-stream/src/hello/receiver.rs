//! A device whose links feed consumers, and whose lost links go dark (6.1, 7.2).

use super::{Device, DeviceEvent, Feedback, InputEvents, Link, PipelineEvents};
use crate::{
    Channel, Chunk, Config, Consumer, Departure, Error, ErrorKind, Loss, Message, Outcome,
};

/// Where a [`Receiver`] finds the consumer of each link. Arrays, slices and vectors of consumers will do.
pub trait Consumers {
    /// The consumers' room for channels.
    type Channels: AsRef<[Channel]> + AsMut<[Channel]>;
    /// The consumers' storage.
    type Storage: AsMut<[u8]>;

    /// The consumer of a link. Without one, the link's messages come out as [`DeviceEvent::Message`].
    fn consumer(&mut self, link: usize) -> Option<&mut Consumer<Self::Channels, Self::Storage>>;
}

macro_rules! consumers_in {
    ($container:ty $(, const $len:ident)?) => {
        impl<C: AsRef<[Channel]> + AsMut<[Channel]>, B: AsMut<[u8]> $(, const $len: usize)?> Consumers for $container {
            type Channels = C;
            type Storage = B;

            fn consumer(&mut self, link: usize) -> Option<&mut Consumer<C, B>> {
                self.get_mut(link)
            }
        }
    };
}

consumers_in!([Consumer<C, B>; N], const N);
consumers_in!(&mut [Consumer<C, B>]);
#[cfg(feature = "alloc")]
consumers_in!(alloc::vec::Vec<Consumer<C, B>>);

/// What a [`Receiver`] asks of its caller.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum ReceiverEvent<'a, A> {
    /// What a message did. When a link or its session ends, each open channel gets one of these with `closed` set.
    Outcome {
        /// The link.
        link: usize,
        /// What to output, or to stop.
        outcome: Outcome<'a>,
    },
    /// A packet held something that is not a channel message.
    InvalidMessage {
        /// The link.
        link: usize,
        /// What is wrong with it.
        error: Error,
    },
    /// A reply to send, a dropped packet, or a change of link. By the time a link ends, its channels are closed.
    Device(DeviceEvent<'a, A>),
}

/// What the first half of a push leaves for the second.
#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub enum Step<'a, A> {
    Give(DeviceEvent<'a, A>),
    Deliver(usize, Result<Message<'a>, Error>),
}

/// A [`Device`] with a [`Consumer`] for each link.
///
/// However a link ends (closed, aborted, timed out or excluded), and when its messages stop, every channel that it
/// left open is closed with an [`Outcome`] of its own. Code that stops the output on `closed` needs nothing else to
/// make the laser go dark. Acknowledges carry what the consumer found. A routing to a service that the device's map
/// does not [offer](super::ServiceMap::offers) is refused.
///
/// ```
/// use idn_stream::hello::{Device, DeviceOptions, Link, Name, Receiver, ReceiverEvent, UnitId};
/// use idn_stream::{Channel, Consumer};
///
/// let options = DeviceOptions::new(UnitId::from_mac([2, 0, 0, 0, 0, 1]), Name::EMPTY);
/// let consumers = [Consumer::new([Channel::new()], [0; 64])];
/// let mut receiver = Receiver::new(Device::new(options, [Link::FREE]), consumers);
///
/// // Opens channel 0 for DMX512 levels.
/// let mut datagram = &[0x40, 0, 0, 0, 0, 12, 0xC0, 0, 0, 0, 0, 0, 0, 1, 0, 6][..];
/// while let (consumed, Some(_)) = receiver.push("console", datagram, 0) {
///     datagram = &datagram[consumed..];
/// }
/// // One second of silence.
/// assert!(matches!(receiver.poll(1_000_000), Some(ReceiverEvent::Outcome { outcome, .. }) if outcome.closed));
/// ```
#[derive(Debug)]
pub struct Receiver<'a, A, L, S> {
    device: Device<'a, A, L>,
    consumers: S,
    /// The end of a link or a session, held back while its channels are closed.
    ending: Option<(usize, DeviceEvent<'static, A>)>,
}

impl<'a, A: Copy + PartialEq, L: AsRef<[Link<A>]> + AsMut<[Link<A>]>, S: Consumers>
    Receiver<'a, A, L, S>
{
    /// Gives link n of `device` to consumer n.
    pub const fn new(device: Device<'a, A, L>, consumers: S) -> Self {
        Self { device, consumers, ending: None }
    }

    /// Takes one datagram, as [`Device::push`] does. Call it with the rest until the event is `None`.
    pub fn push<'d>(
        &'d mut self,
        from: A,
        datagram: &'d [u8],
        now: u64,
    ) -> (usize, Option<ReceiverEvent<'d, A>>) {
        let (consumed, step) = self.next_step(Some((from, datagram)), now);
        (consumed, step.and_then(|step| self.take_step(step)))
    }

    /// Gives the next event that time alone brings, as [`Device::poll`] does. Call it until `None`.
    pub fn poll(&mut self, now: u64) -> Option<ReceiverEvent<'_, A>> {
        let step = self.next_step(None, now).1?;
        self.take_step(step)
    }

    /// The device, for its links and its next timeout.
    pub const fn device(&self) -> &Device<'a, A, L> {
        &self.device
    }

    /// The device, to change its status or group mask, or to [`report`](Device::report) what only the output knows.
    pub const fn device_mut(&mut self) -> &mut Device<'a, A, L> {
        &mut self.device
    }

    /// The consumers.
    pub const fn consumers(&self) -> &S {
        &self.consumers
    }

    fn take_step<'d>(&'d mut self, step: Step<'d, A>) -> Option<ReceiverEvent<'d, A>> {
        Some(match step {
            Step::Give(event) => ReceiverEvent::Device(event),
            Step::Deliver(link, Ok(message)) => {
                ReceiverEvent::Outcome { link, outcome: self.deliver(link, &message)? }
            }
            Step::Deliver(link, Err(error)) => ReceiverEvent::InvalidMessage { link, error },
        })
    }

    /// The first half of `push` and `poll`. The C API calls the halves itself, so that their stacks do not add up.
    #[doc(hidden)]
    pub fn next_step<'d>(
        &mut self,
        input: Option<(A, &'d [u8])>,
        now: u64,
    ) -> (usize, Option<Step<'d, A>>)
    where
        'a: 'd,
    {
        if self.ending.is_some() {
            return (0, self.close_next_channel());
        }
        self.note_open_channels();
        let (consumed, event) = match input {
            Some((from, datagram)) => self.device.push(from, datagram, now),
            None => (0, self.device.poll(now)),
        };
        self.ending = Some(match event {
            Some(DeviceEvent::Message { link, message })
                if self.consumers.consumer(link).is_some() =>
            {
                let message = Message::parse(message);
                if message.is_err() {
                    self.device.report(
                        link,
                        Feedback { input: InputEvents::INVALID_MESSAGE, ..Feedback::default() },
                    );
                }
                return (consumed, Some(Step::Deliver(link, message)));
            }
            Some(DeviceEvent::SessionTimedOut { link }) => {
                (link, DeviceEvent::SessionTimedOut { link })
            }
            Some(DeviceEvent::Closed { link, address, reason }) => {
                (link, DeviceEvent::Closed { link, address, reason })
            }
            // A consumer may have been handed over with channels open.
            Some(DeviceEvent::Opened { link, address }) => {
                (link, DeviceEvent::Opened { link, address })
            }
            event => return (consumed, event.map(Step::Give)),
        });
        (consumed, self.close_next_channel())
    }

    /// The second half, for a [`Step::Deliver`].
    #[doc(hidden)]
    #[inline(always)]
    pub fn deliver<'d>(&'d mut self, link: usize, message: &Message<'d>) -> Option<Outcome<'d>> {
        let consumer = self.consumers.consumer(link)?;
        let outcome = if message.route().is_none_or(|route| self.device.admits(route.service)) {
            consumer.process(message)
        } else {
            consumer.refuse_routing(message)
        };
        self.device.report(link, Feedback::from(&outcome));
        Some(outcome)
    }

    /// The message that closes one channel of the link that is ending, or else the event that was held back.
    fn close_next_channel(&mut self) -> Option<Step<'static, A>> {
        let (link, event) = self.ending?;
        if let Some(consumer) = self.consumers.consumer(link) {
            if let Some((channel, _)) = consumer.open_channels().next() {
                let timestamp = self.device.links().get(link).map_or(0, Link::timestamp);
                let close = Message::new(channel, timestamp, Chunk::Void)
                    .with_config(Config { route: None, close: true });
                return Some(Step::Deliver(link, Ok(close)));
            }
            consumer.close_all();
        }
        self.ending = None;
        Some(Step::Give(event))
    }

    fn note_open_channels(&mut self) {
        if let Some((index, link)) = self.device.link_to_acknowledge()
            && let Some(consumer) = self.consumers.consumer(index)
        {
            link.note_open_channels(consumer.open_channels().next().is_some());
        }
    }
}

/// The events that an acknowledge should report for this outcome (6.3.3).
impl From<&Outcome<'_>> for Feedback {
    fn from(outcome: &Outcome<'_>) -> Self {
        let mut feedback = outcome.error.map(|error| for_error(error.kind())).unwrap_or_default();
        let departed = |departure| outcome.departures.contains(departure);
        for (happened, event) in [
            (outcome.configured, PipelineEvents::ROUTED),
            (outcome.closed || outcome.service.is_none(), PipelineEvents::CLOSED),
            (outcome.loss == Some(Loss::Frame), PipelineEvents::REASSEMBLY),
            (outcome.loss.is_some_and(|loss| loss != Loss::Frame), PipelineEvents::DISCONTINUITY),
            (departed(Departure::WaveOverlap), PipelineEvents::DISCONTINUITY),
            (departed(Departure::TooFewSamples), PipelineEvents::TOO_SHORT),
        ] {
            if happened {
                feedback.pipeline |= event;
            }
        }
        feedback
    }
}

fn for_error(kind: ErrorKind) -> Feedback {
    let input = |input| Feedback { input, ..Feedback::default() };
    let pipeline = match kind {
        ErrorKind::ChannelClosed => return input(InputEvents::CLOSED_CHANNEL),
        ErrorKind::Late => return input(InputEvents::STALE),
        ErrorKind::TooManyChannels => PipelineEvents::BUSY,
        ErrorKind::UnknownService | ErrorKind::UnknownServiceMode => PipelineEvents::BAD_SERVICE,
        ErrorKind::UnknownChunkType | ErrorKind::ChunkNotAccepted => PipelineEvents::CHUNK_TYPE,
        ErrorKind::ConfigMismatch => PipelineEvents::MISMATCH,
        ErrorKind::PieceMissing | ErrorKind::StorageTooSmall => PipelineEvents::REASSEMBLY,
        ErrorKind::PartialSample
        | ErrorKind::BadLevelCount
        | ErrorKind::BadStartCode
        | ErrorKind::Nonconforming => PipelineEvents::BAD_PAYLOAD,
        // What remains is wrong with a dictionary or a level map.
        _ => PipelineEvents::CONFIG,
    };
    Feedback { pipeline, ..Feedback::default() }
}
