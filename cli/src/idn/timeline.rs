//! Any laser input as the channel messages of one link, each with the time at which it is due.

use std::time::Duration;

use anyhow::{Context, Result, ensure};
use idn_stream::{
    ChannelId, Chunk, Config, Content, Dictionary, FrameOptions, MAX_MESSAGE_LEN, Message, Point,
    Producer, ProducerOptions, ild,
};

use super::artwork::{Choice, parse_fps};
use super::senders::Link;
use super::source::{Item, Place, Source};
use crate::input::Input;
use crate::report::Report;

/// A timestamp further than this from the one before, in microseconds, belongs to another clock.
const MAX_STEP: u32 = 1_000_000;

/// How the frames of an ILDA file are played.
#[derive(Debug, clap::Args)]
#[group(skip)]
pub(super) struct Playback {
    /// Points a second at which the frames of an .ild file are drawn
    #[arg(long, default_value_t = 30_000, value_parser = clap::value_parser!(u32).range(1000..=1_000_000))]
    rate: u32,
    /// Frames a second; a frame that takes longer to draw stays until it is done
    #[arg(long, default_value = "30", value_parser = parse_fps)]
    pub(super) fps: f64,
    /// The service that an .ild file is sent to; 0 is the device's default
    #[arg(long, value_name = "ID", default_value_t = 0)]
    service: u8,
    /// The largest channel message for an .ild file, in octets; longer frames go in fragments
    #[arg(long, value_name = "OCTETS", default_value_t = 1448, value_parser = clap::value_parser!(u16).range(64..=MAX_MESSAGE_LEN as i64))]
    message_size: u16,
}

/// Where a timeline ends.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct End {
    pub(super) time: Duration,
    /// The same moment, on the clock of the messages.
    pub(super) timestamp: u32,
    pub(super) faults: u64,
}

type Take<'a> = dyn FnMut(Duration, &[u8]) -> Result<()> + 'a;

/// Hands over each message. Channels that the input leaves open stay open.
pub(super) fn play(
    source: &Source<'_>,
    input: Input,
    playback: &Playback,
    report: &mut Report,
    take: &mut Take<'_>,
) -> Result<End> {
    let mut messages = 0u64;
    let take = &mut |time, octets: &[u8]| {
        messages += 1;
        take(time, octets)
    };
    let mut film = Film::new(playback)?;
    let mut replay = Replay::default();
    let faults = source.read(input, report, &mut |item, report| match item {
        Item::Section(ild::Event::Frame(frame)) => film.add(&frame, take),
        Item::Message { place, message, octets, outcome }
            if replay.link.is_chosen(place.link(), report) =>
        {
            let is_usable = outcome.error.is_none();
            match (is_usable, outcome.closed) {
                (true, _) => replay.add(place, message, octets, take),
                (false, true) => replay.close(message.channel, take),
                (false, false) => Ok(()),
            }
        }
        Item::LinkEnded(link) if replay.link.is(link) => {
            replay.open.channels().try_for_each(|channel| replay.close(channel, take))
        }
        _ => Ok(()),
    })?;
    ensure!(messages > 0, "it holds no frames or channel messages");
    let (micros, timestamp) = if film.now > 0 { (film.now, film.now as u32) } else { replay.end() };
    Ok(End { time: Duration::from_micros(micros), timestamp, faults })
}

/// The frames of an ILDA file, as discrete frames on channel 0.
struct Film {
    producer: Producer<'static>,
    buffer: Vec<u8>,
    rate: u64,
    period: u64,
    now: u64,
}

impl Film {
    fn new(playback: &Playback) -> Result<Self> {
        let options = ProducerOptions::default()
            .with_service_id(playback.service)
            .with_message_limit(playback.message_size.into());
        Ok(Self {
            producer: Producer::new(
                Content::Frames { dictionary: Dictionary::IDTF, rate: playback.rate },
                options,
            )?,
            buffer: vec![0; playback.message_size.into()],
            rate: playback.rate.into(),
            period: (1e6 / playback.fps).round() as u64,
            now: 0,
        })
    }

    fn add(&mut self, frame: &ild::Frame<'_>, take: &mut Take<'_>) -> Result<()> {
        let points: Vec<Point> = frame.discrete_points().collect();
        let mut rest = &points[..];
        while !rest.is_empty() {
            let produced =
                self.producer.frame(self.now, rest, FrameOptions::default(), &mut self.buffer);
            let produced = produced.with_context(|| {
                format!("the frame at offset {} needs a higher --rate", frame.offset())
            })?;
            take(Duration::from_micros(produced.time), &self.buffer[..produced.len])?;
            rest = &rest[produced.consumed..];
        }
        let drawing_time = ((points.len() as u64 - 1) * 1_000_000).div_ceil(self.rate);
        self.now = (self.now + drawing_time.max(self.period)).max(self.producer.time());
        while let Some(due) = self.producer.keep_alive_due().filter(|&due| due < self.now) {
            let produced = self.producer.keep_alive(due, &mut self.buffer)?;
            take(Duration::from_micros(produced.time), &self.buffer[..produced.len])?;
        }
        Ok(())
    }
}

/// The messages of a recording, unchanged, at the pace of their timestamps.
#[derive(Default)]
struct Replay {
    link: Choice<Link>,
    open: OpenChannels,
    /// The latest timestamp, and its time in the capture.
    latest: Option<(u32, Duration)>,
    /// Microseconds from the first message to that timestamp, and to the end of the last data.
    now: u64,
    data_end: u64,
}

impl Replay {
    fn add(
        &mut self,
        place: Place<'_>,
        message: &Message<'_>,
        octets: &[u8],
        take: &mut Take<'_>,
    ) -> Result<()> {
        let captured = place.datagram.map(|datagram| datagram.time).unwrap_or_default();
        let (latest, latest_captured) = *self.latest.get_or_insert((message.timestamp, captured));
        let step = message.timestamp.wrapping_sub(latest);
        let is_a_little_behind = step.wrapping_neg() <= MAX_STEP;
        if !is_a_little_behind {
            let pause =
                captured.saturating_sub(latest_captured).as_micros().min(MAX_STEP.into()) as u64;
            // A pause longer than a link lives is cut to that length.
            let is_pause = place.datagram.is_none() && step.cast_signed() > 0;
            self.now +=
                if step <= MAX_STEP || is_pause { step.min(MAX_STEP).into() } else { pause };
            self.latest = Some((message.timestamp, captured));
        }
        let duration = match message.chunk {
            Chunk::Wave(wave) | Chunk::Audio(wave) => wave.duration.as_micros(),
            Chunk::Frame(frame) | Chunk::FrameFirst(frame) => frame.duration.as_micros(),
            _ => 0,
        };
        self.data_end = self.data_end.max(self.now + u64::from(duration));
        self.open.note(message);
        take(Duration::from_micros(self.now), octets)
    }

    fn close(&mut self, channel: ChannelId, take: &mut Take<'_>) -> Result<()> {
        let message = close_message(channel, self.latest.map_or(0, |(timestamp, _)| timestamp));
        self.open.note(&message);
        take(Duration::from_micros(self.now), &message.to_vec()?)
    }

    fn end(&self) -> (u64, u32) {
        let timestamp = self.latest.map_or(0, |(timestamp, _)| timestamp);
        let end = self.data_end.max(self.now);
        (end, timestamp.wrapping_add((end - self.now) as u32))
    }
}

/// The channels that messages have opened and not closed.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct OpenChannels(u64);

impl OpenChannels {
    pub(super) fn note(&mut self, message: &Message<'_>) {
        let bit = 1 << message.channel.get();
        if message.closes() {
            self.0 &= !bit;
        } else if message.route().is_some() {
            self.0 |= bit;
        }
    }

    pub(super) fn channels(self) -> impl Iterator<Item = ChannelId> {
        (0..).map_while(ChannelId::new).filter(move |channel| self.0 & (1 << channel.get()) != 0)
    }
}

pub(super) fn close_message(channel: ChannelId, timestamp: u32) -> Message<'static> {
    Message::new(channel, timestamp, Chunk::Void).with_config(Config { route: None, close: true })
}
