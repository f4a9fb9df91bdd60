//! From points and levels to channel messages.

mod dmx;
mod options;
mod samples;

pub use options::{Content, FrameOptions, Produced, ProducerOptions, SampleSource};

use crate::message::{HEADER_LEN, WORD};
use crate::{
    Chunk, Config, ConfigMatch, EncodeError, Kernel, MAX_MESSAGE_LEN, MIN_CONFIG_SPACING,
    MIN_WAVE_SAMPLES, Message, Route, SampleEncoder, Service, ServiceMode,
};

const RATES: core::ops::RangeInclusive<u32> = 2..=10_000_000;

/// One channel of a sender. Each call writes one message into your buffer; nothing is sent.
///
/// The first message opens the channel, and the configuration is repeated on time. `now` is your clock in microseconds;
/// timestamps never go back, even if it does. A buffer of the message limit is always enough.
///
/// ```
/// use idn_stream::{Content, Dictionary, Point, Producer, ProducerOptions};
///
/// let content = Content::Wave { dictionary: Dictionary::XYRGBI, rate: 30_000 };
/// let mut producer = Producer::new(content, ProducerOptions::default())?;
/// let points = [Point::dark(0, 0); 300];
/// let mut buffer = [0; 1448];
/// let mut rest = &points[..];
/// while !rest.is_empty() {
///     let message = producer.wave(0, rest, &mut buffer)?;
///     assert_eq!(message.consumed, 150); // Send `buffer[..message.len]` at `message.time`.
///     rest = &rest[message.consumed..];
/// }
/// assert_eq!(producer.time(), 10_000);
/// assert_eq!(producer.close(0, &mut buffer)?.len, 12);
/// # Ok::<(), idn_stream::EncodeError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Producer<'a> {
    content: Content<'a>,
    options: ProducerOptions,
    /// For laser content.
    encoder: Option<SampleEncoder<'a>>,
    kernel: Kernel,
    config_match: ConfigMatch,
    /// The earliest time for the next message.
    time: u64,
    /// When the configuration was last sent; `None` until this one has been.
    config_sent: Option<u64>,
    /// When it was first sent, while the channel is open.
    config_changed: Option<u64>,
    /// The time of the last message.
    last_sent: u64,
    /// In a running waveform, the part of a microsecond that no duration has covered yet, times the rate.
    wave_remainder: Option<u32>,
    /// What the next message must continue.
    unfinished: Option<Unfinished>,
    sequence: u8,
}

/// The rest of a frame, in samples, or of a packet, in octets.
#[derive(Clone, Copy, Debug)]
struct Unfinished {
    sent: usize,
    left: usize,
}

impl<'a> Producer<'a> {
    /// A closed channel. Fails if `content` breaks the standard, or cannot be sent within the message limit.
    pub fn new(content: Content<'a>, options: ProducerOptions) -> Result<Self, EncodeError> {
        check(&content, &options)?;
        Ok(Self {
            content,
            options,
            encoder: encoder_for(&content),
            kernel: Kernel::best(),
            config_match: ConfigMatch::default(),
            time: 0,
            config_sent: None,
            config_changed: None,
            last_sent: 0,
            wave_remainder: None,
            unfinished: None,
            sequence: 0,
        })
    }

    /// The same producer, encoding points with `kernel`.
    #[must_use]
    pub fn with_kernel(self, kernel: Kernel) -> Self {
        Self { kernel, encoder: self.encoder.map(|encoder| encoder.with_kernel(kernel)), ..self }
    }

    /// What the channel carries.
    pub const fn content(&self) -> Content<'a> {
        self.content
    }

    /// The earliest time that the next message can have. In a waveform, that is where the samples so far end.
    pub const fn time(&self) -> u64 {
        self.time
    }

    /// When to call [`keep_alive`](Self::keep_alive) if there is still no data. `None` while the channel is closed.
    pub fn keep_alive_due(&self) -> Option<u64> {
        let repeat = self
            .config_sent
            .map_or(0, |sent| sent.saturating_add(self.options.config_interval.into()));
        self.config_changed.map(|_| repeat.max(self.time))
    }

    /// Changes what the channel carries, from the next message on. A new rate alone needs no new configuration.
    pub fn set_content(&mut self, now: u64, content: Content<'a>) -> Result<(), EncodeError> {
        check(&content, &self.options)?;
        self.check_finished()?;
        if content.mode() != self.content.mode()
            || content.service_config() != self.content.service_config()
        {
            if self.config_sent.is_some() {
                let since = |changed: u64| self.next_time(now).saturating_sub(changed);
                if self
                    .config_changed
                    .is_some_and(|changed| since(changed) < MIN_CONFIG_SPACING.into())
                {
                    return Err(EncodeError::TooSoon);
                }
                self.time = self.next_time(now);
                self.config_match = self.config_match.next();
            }
            self.config_sent = None;
            self.encoder = encoder_for(&content).map(|encoder| encoder.with_kernel(self.kernel));
        }
        let keeps_pace = content.mode() == self.content.mode();
        let keeps_rate = content.stride_and_rate().1 == self.content.stride_and_rate().1;
        self.wave_remainder = self
            .wave_remainder
            .filter(|_| keeps_pace)
            .map(|left| if keeps_rate { left } else { 0 });
        self.content = content;
        Ok(())
    }

    /// Writes a message without data, which opens the channel or keeps it open, and repeats the configuration if due.
    ///
    /// If `now` is past the end of the waveform, the next wave chunk starts a new one.
    pub fn keep_alive(&mut self, now: u64, out: &mut [u8]) -> Result<Produced, EncodeError> {
        self.check_finished()?;
        let (time, end_of_wave) = (now.max(self.time), self.time);
        let produced = self.write(time, self.is_config_due(time), Chunk::Void, out)?;
        self.wave_remainder = self.wave_remainder.filter(|_| time == end_of_wave);
        Ok(produced)
    }

    /// Writes the message that closes the channel. It may come at any time; later data opens the channel again.
    pub fn close(&mut self, now: u64, out: &mut [u8]) -> Result<Produced, EncodeError> {
        let time = now.max(self.time);
        let message = Message::new(self.options.channel, time as u32, Chunk::Void);
        let len = message.with_config(Config { route: None, close: true }).encode(out)?;
        // If this message is lost, new match bits still keep the old configuration away from new data.
        self.config_match = self.config_match.next();
        (self.time, self.config_sent, self.config_changed) = (time, None, None);
        (self.wave_remainder, self.unfinished) = (None, None);
        Ok(Produced { len, consumed: 0, time })
    }

    /// A running waveform keeps its own time.
    fn next_time(&self, now: u64) -> u64 {
        if self.wave_remainder.is_some() { self.time } else { now.max(self.time) }
    }

    fn check_finished(&self) -> Result<(), EncodeError> {
        if self.unfinished.is_some() { Err(EncodeError::Unfinished) } else { Ok(()) }
    }

    /// How much of a frame or packet has gone, given that the caller still has `left` of it.
    fn sent_so_far(&self, left: usize) -> Result<usize, EncodeError> {
        match self.unfinished {
            Some(unfinished) if unfinished.left != left => Err(EncodeError::Unfinished),
            unfinished => Ok(unfinished.map_or(0, |unfinished| unfinished.sent)),
        }
    }

    /// Whether a message at `time` needs the configuration, since the next, as far off as the last, would be too late.
    fn is_config_due(&self, time: u64) -> bool {
        self.is_config_due_before(time.saturating_add(time.saturating_sub(self.last_sent)))
    }

    fn is_config_due_before(&self, next_message: u64) -> bool {
        self.config_sent.is_none_or(|sent| {
            next_message.saturating_sub(sent) > self.options.config_interval.into()
        })
    }

    /// The octets of data that fit after a chunk header.
    fn room(&self, with_config: bool) -> usize {
        room(&self.content, &self.options, with_config)
    }

    /// 2.2: the match bits of a mode without a configuration are zero.
    fn match_bits(&self) -> ConfigMatch {
        if self.content.mode().carries_packets() {
            ConfigMatch::default()
        } else {
            self.config_match
        }
    }

    fn write(
        &mut self,
        time: u64,
        with_config: bool,
        chunk: Chunk<'_>,
        out: &mut [u8],
    ) -> Result<Produced, EncodeError> {
        let (len, room) = self.write_headers(time, with_config, chunk, chunk.data().len(), out)?;
        Ok(Produced { len, consumed: crate::octets::copy(room, chunk.data()), time })
    }

    /// Counts the message as sent, and returns its length and the room for `data_len` octets of data.
    fn write_headers<'o>(
        &mut self,
        time: u64,
        with_config: bool,
        chunk: Chunk<'_>,
        data_len: usize,
        out: &'o mut [u8],
    ) -> Result<(usize, &'o mut [u8]), EncodeError> {
        let mut message = Message::new(self.options.channel, time as u32, chunk);
        if with_config {
            let service = Service { id: self.options.service_id, mode: self.content.mode() };
            let route = Route {
                service,
                config_match: self.match_bits(),
                service_config: self.content.service_config(),
            };
            message.config = Some(Config { route: Some(route), close: false });
        }
        let room = message.encode_headers(data_len, out)?;
        if with_config && self.config_sent.replace(time).is_none() {
            self.config_changed = Some(time);
        }
        (self.time, self.last_sent) = (time, time);
        Ok((message.headers_len() + data_len, room))
    }
}

fn encoder_for<'a>(content: &Content<'a>) -> Option<SampleEncoder<'a>> {
    match content {
        Content::Wave { dictionary, .. } | Content::Frames { dictionary, .. } => {
            Some(SampleEncoder::new(*dictionary))
        }
        _ => None,
    }
}

fn room(content: &Content<'_>, options: &ProducerOptions, with_config: bool) -> usize {
    let config = if with_config { WORD + content.service_config().len() } else { 0 };
    options.message_limit.min(MAX_MESSAGE_LEN).saturating_sub(HEADER_LEN + config + WORD)
}

fn check(content: &Content<'_>, options: &ProducerOptions) -> Result<(), EncodeError> {
    let conforms = match content {
        Content::Wave { dictionary, .. } => dictionary.departures().is_empty(),
        Content::Frames { dictionary, .. } => {
            dictionary.departures().is_empty() && !dictionary.controls_shutter()
        }
        Content::Audio { dictionary, .. } => dictionary.departures().is_empty(),
        _ => true,
    };
    let (stride, rate) = content.stride_and_rate();
    let is_wave =
        matches!(content.mode(), ServiceMode::GRAPHIC_CONTINUOUS | ServiceMode::AUDIO_CONTINUOUS);
    let smallest_chunk = stride * if is_wave { MIN_WAVE_SAMPLES } else { 1 };
    if !conforms {
        Err(EncodeError::BadConfig)
    } else if rate.is_some_and(|rate| !RATES.contains(&rate)) {
        Err(EncodeError::BadRate)
    } else if room(content, options, true) < smallest_chunk {
        Err(EncodeError::TooLong)
    } else {
        Ok(())
    }
}
