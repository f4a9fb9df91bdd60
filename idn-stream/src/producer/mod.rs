//! From points and levels to channel messages.

mod divide;
mod dmx;
mod options;
mod samples;

pub use options::{Content, FrameOptions, Produced, ProducerOptions, SampleSource};

use options::Layout;

use crate::message::{ChunkHead, code, put_headers};
use crate::samples::darken;
use crate::{
    Config, ConfigMatch, EncodeError, Kernel, MIN_CONFIG_SPACING, Route, SampleEncoder, Service,
};

const NOTHING: SampleSource<'static> = SampleSource::Encoded(&[]);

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
    layout: Layout<'a>,
    /// For laser content.
    encoder: SampleEncoder<'a>,
    config_match: ConfigMatch,
    /// The earliest time for the next message.
    time: u64,
    /// When the configuration must have been repeated; `None` until this one has been sent.
    config_due: Option<u64>,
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

/// A message that is about to be written.
#[derive(Clone, Copy)]
struct Draft {
    time: u64,
    config: Announce,
    chunk: ChunkHead,
    /// Its samples. DMX512 counts octets.
    count: usize,
}

/// What the configuration header of a message says.
#[derive(Clone, Copy, PartialEq)]
enum Announce {
    Nothing,
    Route,
    Close,
}

impl<'a> Producer<'a> {
    /// A closed channel. Fails if `content` breaks the standard, or cannot be sent within the message limit.
    pub fn new(content: Content<'a>, options: ProducerOptions) -> Result<Self, EncodeError> {
        let layout = content.layout(&options)?;
        let mut encoder = SampleEncoder::BLANK;
        content.compile(&mut encoder);
        Ok(Self {
            content,
            options,
            layout,
            encoder,
            config_match: ConfigMatch::default(),
            time: 0,
            config_due: None,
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
        Self { encoder: self.encoder.with_kernel(kernel), ..self }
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
        self.config_changed.map(|_| self.config_due.unwrap_or(0).max(self.time))
    }

    /// Changes what the channel carries, from the next message on. A new rate alone needs no new configuration.
    pub fn set_content(&mut self, now: u64, content: Content<'a>) -> Result<(), EncodeError> {
        let layout = content.layout(&self.options);
        let layout = layout.as_ref().map_err(|error| *error)?;
        self.check_finished()?;
        if (layout.mode != self.layout.mode || layout.config != self.layout.config)
            && self.config_due.is_some()
        {
            let time = self.next_time(now);
            if self.config_changed.is_some_and(|changed| time - changed < MIN_CONFIG_SPACING.into())
            {
                return Err(EncodeError::TooSoon);
            }
            (self.time, self.config_match, self.config_due) =
                (time, self.config_match.next(), None);
        }
        if layout.mode != self.layout.mode {
            self.wave_remainder = None;
        } else if layout.rate != self.layout.rate {
            self.wave_remainder = self.wave_remainder.map(|_| 0);
        }
        (self.content, self.layout) = (content, *layout);
        content.compile(&mut self.encoder);
        Ok(())
    }

    /// Writes a message without data, which opens the channel or keeps it open, and repeats the configuration if due.
    ///
    /// If `now` is past the end of the waveform, the next wave chunk starts a new one.
    #[cfg_attr(target_os = "none", inline(always))]
    pub fn keep_alive(&mut self, now: u64, out: &mut [u8]) -> Result<Produced, EncodeError> {
        self.check_finished()?;
        let (draft, end_of_wave) = (self.draft(now, 0), self.time);
        let len = self.write(&draft, &NOTHING, out)?;
        if now > end_of_wave {
            self.wave_remainder = None;
        }
        Ok(Produced { len, consumed: 0, time: draft.time })
    }

    /// Writes the message that closes the channel. It may come at any time; later data opens the channel again.
    pub fn close(&mut self, now: u64, out: &mut [u8]) -> Result<Produced, EncodeError> {
        let mut draft = self.draft(now, 0);
        draft.config = Announce::Close;
        let len = self.write(&draft, &NOTHING, out)?;
        // If this message is lost, new match bits still keep the old configuration away from new data.
        self.config_match = self.config_match.next();
        (self.config_due, self.config_changed) = (None, None);
        (self.wave_remainder, self.unfinished) = (None, None);
        Ok(Produced { len, consumed: 0, time: draft.time })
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

    /// A void message at `now`, with room for as many of `available` samples as fit.
    #[inline(never)]
    fn draft(&self, now: u64, available: usize) -> Draft {
        let time = now.max(self.time);
        // The next message is taken to be as far off as the last.
        let with_config = self.is_config_due_before(time, time.saturating_sub(self.last_sent));
        Draft {
            time,
            config: if with_config { Announce::Route } else { Announce::Nothing },
            chunk: ChunkHead::bare(code::VOID, false),
            count: available.min(self.layout.capacity(with_config)),
        }
    }

    /// Whether a message at `time` needs the configuration, since the next, after `pause`, would be too late.
    fn is_config_due_before(&self, time: u64, pause: u64) -> bool {
        self.config_due.is_none_or(|due| time.saturating_add(pause) > due)
    }

    /// 2.2: the match bits of a mode without a configuration are zero.
    fn match_bits(&self) -> ConfigMatch {
        if self.layout.mode.carries_packets() { ConfigMatch::default() } else { self.config_match }
    }

    /// Writes `draft` with samples from the start of `source`, counts it as sent, and returns its length.
    #[inline(never)]
    fn write(
        &mut self,
        draft: &Draft,
        source: &SampleSource<'_>,
        out: &mut [u8],
    ) -> Result<usize, EncodeError> {
        let Draft { time, config, ref chunk, count } = *draft;
        let service = Service { id: self.options.service_id, mode: self.layout.mode };
        let route =
            Route { service, config_match: self.match_bits(), service_config: self.layout.config };
        let header = Config {
            route: (config == Announce::Route).then_some(route),
            close: config == Announce::Close,
        };
        let header = (config != Announce::Nothing).then_some(&header);
        let data_len = count * self.layout.stride.get();
        let (len, room) =
            put_headers(self.options.channel, time as u32, header, chunk, data_len, out)?;
        if config == Announce::Route {
            let due = time.saturating_add(self.options.config_interval.into());
            if self.config_due.replace(due).is_none() {
                self.config_changed = Some(time);
            }
        }
        (self.time, self.last_sent) = (time, time);
        self.fill(source, count, room);
        if chunk.starts_frame() {
            darken(&self.encoder.dictionary(), room);
        }
        Ok(len)
    }
}
