//! Wave chunks (5.1) and frames (5.2).

use core::num::NonZeroU32;

use super::divide::divide;
use super::{Announce, Draft, FrameOptions, Produced, Producer, SampleSource, Unfinished};
use crate::message::{ChunkHead, WORD, code};
use crate::octets::{copy, head, tail, whole_samples};
use crate::samples::darken;
use crate::{ChunkDuration, EncodeError, MIN_WAVE_SAMPLES, ServiceMode};

const SECOND: NonZeroU32 = NonZeroU32::new(1_000_000).unwrap();

impl Producer<'_> {
    /// Writes the next chunk of a laser or audio waveform, from the start of `samples`.
    ///
    /// A waveform starts at `now`, and from then on keeps its own time: each chunk starts where the last one ended,
    /// and the durations add up to the rate exactly. The samples are split evenly, so that no chunk has fewer than 20.
    /// Fewer than 20 are refused: keep them for the next call, or give them to [`end_wave`](Self::end_wave).
    pub fn wave<'s>(
        &mut self,
        now: u64,
        samples: impl Into<SampleSource<'s>>,
        out: &mut [u8],
    ) -> Result<Produced, EncodeError> {
        self.wave_chunk(now, samples.into(), false, out)
    }

    /// As [`wave`](Self::wave), for the last samples before a pause.
    ///
    /// A short last chunk is filled up with darkness at the last position, or with silence. Once all the samples are
    /// consumed, the next waveform starts at its own `now`.
    pub fn end_wave<'s>(
        &mut self,
        now: u64,
        samples: impl Into<SampleSource<'s>>,
        out: &mut [u8],
    ) -> Result<Produced, EncodeError> {
        self.wave_chunk(now, samples.into(), true, out)
    }

    /// Writes a frame, or its next fragment. Call again with the rest until all is consumed.
    ///
    /// The first sample is only where the beam starts, so it is sent dark. An empty frame clears the projector.
    /// Fragments are cut between samples.
    #[cfg_attr(target_os = "none", inline(always))]
    pub fn frame<'s>(
        &mut self,
        now: u64,
        samples: impl Into<SampleSource<'s>>,
        options: FrameOptions,
        out: &mut [u8],
    ) -> Result<Produced, EncodeError> {
        self.frame_chunk(now, samples.into(), options, out)
    }

    fn wave_chunk(
        &mut self,
        now: u64,
        source: SampleSource<'_>,
        is_end: bool,
        out: &mut [u8],
    ) -> Result<Produced, EncodeError> {
        if !self.layout.is_wave() {
            return Err(EncodeError::WrongMode);
        }
        let available = self.count(source)?;
        if available < if is_end { 1 } else { MIN_WAVE_SAMPLES } {
            return Err(EncodeError::TooFewSamples);
        }
        let time = self.next_time(now);
        let mut config = Announce::Nothing;
        let (mut count, mut micros, mut remainder) = self.next_wave(available, false);
        if self.is_config_due_before(time, micros.into()) {
            config = Announce::Route;
            (count, micros, remainder) = self.next_wave(available, true);
        }
        let duration = ChunkDuration::from_micros(micros).ok_or(EncodeError::BadDuration)?;
        let chunk_type = if self.layout.mode.is_graphic() { code::WAVE } else { code::AUDIO };
        let chunk = ChunkHead::new(chunk_type, self.match_bits(), false, duration.as_micros());
        let len = self.write(&Draft { time, config, chunk, count }, &source, out)?;
        self.time = time.saturating_add(micros.into());
        self.wave_remainder = (!is_end || count < available).then_some(remainder);
        Ok(Produced { len, consumed: self.elements(source, count.min(available)), time })
    }

    /// The samples in the next chunk, their duration, and the remainder after it.
    fn next_wave(&self, available: usize, with_config: bool) -> (usize, u32, u32) {
        let rate = self.layout.rate;
        // A chunk that outlasted the interval would hold up the configuration.
        let longest = self.options.config_interval.min(ChunkDuration::MAX.as_micros() - 1);
        let (timely, _) = divide(u64::from(longest) * u64::from(rate.get()), SECOND);
        let timely = usize::try_from(timely).unwrap_or(usize::MAX);
        let most = self.layout.capacity(with_config).min(timely).max(MIN_WAVE_SAMPLES);
        let even = available.div_ceil(available.div_ceil(most).max(1));
        let count = even.max(MIN_WAVE_SAMPLES);
        let exact =
            count as u64 * u64::from(SECOND.get()) + u64::from(self.wave_remainder.unwrap_or(0));
        let (micros, remainder) = divide(exact, rate);
        (count, micros as u32, remainder)
    }

    /// Fills `room` after its first `filled` octets.
    fn pad(&self, filled: usize, room: &mut [u8]) {
        let Some((samples, padding @ [_, ..])) = room.split_at_mut_checked(filled) else {
            return;
        };
        padding.fill(0);
        if self.layout.mode.is_graphic() {
            let last = tail(samples, samples.len().saturating_sub(self.stride()));
            for sample in padding.chunks_mut(self.stride()) {
                copy(sample, last);
                darken(&self.encoder.dictionary(), sample);
            }
        }
    }

    #[cfg_attr(target_os = "none", inline(always))]
    fn frame_chunk(
        &mut self,
        now: u64,
        source: SampleSource<'_>,
        options: FrameOptions,
        out: &mut [u8],
    ) -> Result<Produced, EncodeError> {
        if self.layout.mode != ServiceMode::GRAPHIC_DISCRETE {
            return Err(EncodeError::WrongMode);
        }
        let available = self.count(source)?;
        let sent = self.sent_so_far(available)?;
        let mut draft = self.draft(now, available);
        let mut frame_time = draft.time;
        if sent == 0 {
            let duration = frame_duration(available, self.layout.rate, options)?;
            let chunk_type = if draft.count == available { code::FRAME } else { code::FRAME_FIRST };
            draft.chunk =
                ChunkHead::new(chunk_type, self.match_bits(), options.once, duration.as_micros());
        } else {
            let count = available.min((self.layout.room + WORD) / self.layout.stride);
            let chunk = ChunkHead::bare(code::FRAME_SEQUEL, count == available);
            draft = Draft { time: self.time, config: Announce::Nothing, chunk, count };
            frame_time = self.last_sent;
        }
        let (len, count) = (self.write(&draft, &source, out)?, draft.count);
        self.unfinished = (count < available)
            .then_some(Unfinished { sent: sent + count, left: available - count });
        // The extra microsecond is the next fragment's number, or keeps the next frame from being taken for one.
        (self.time, self.last_sent) = (self.time.saturating_add(1), frame_time);
        Ok(Produced { len, consumed: self.elements(source, count), time: frame_time })
    }

    fn stride(&self) -> usize {
        self.layout.stride.get()
    }

    fn count(&self, source: SampleSource<'_>) -> Result<usize, EncodeError> {
        match source {
            SampleSource::Points(points) if self.layout.mode.is_graphic() => Ok(points.len()),
            SampleSource::Points(_) => Err(EncodeError::WrongMode),
            SampleSource::Encoded(data) => {
                whole_samples(data, self.stride()).ok_or(EncodeError::PartialSample)
            }
        }
    }

    /// How many elements of `source` make `count` samples.
    fn elements(&self, source: SampleSource<'_>, count: usize) -> usize {
        match source {
            SampleSource::Points(_) => count,
            SampleSource::Encoded(_) => count * self.stride(),
        }
    }

    /// Fills `room`, which is made for `count` samples, from `source`, and pads it if that has fewer.
    pub(super) fn fill(&self, source: &SampleSource<'_>, count: usize, room: &mut [u8]) {
        let filled = match *source {
            SampleSource::Points(points) => {
                self.encoder.encode(head(points, count), room).unwrap_or(0)
            }
            SampleSource::Encoded(data) => copy(room, data),
        };
        self.pad(filled, room);
    }
}

/// 5.2: time passes between the samples, so the first does not count.
fn frame_duration(
    count: usize,
    rate: NonZeroU32,
    options: FrameOptions,
) -> Result<ChunkDuration, EncodeError> {
    let segments = match count {
        0 => return Ok(options.duration.unwrap_or_default()),
        1 => return Err(EncodeError::TooFewSamples),
        _ => count as u64 - 1,
    };
    let duration = options.duration.or_else(|| {
        let exact = segments.saturating_mul(SECOND.get().into());
        let (micros, _) = divide(exact.saturating_add((rate.get() / 2).into()), rate);
        ChunkDuration::from_micros(u32::try_from(micros).ok()?.max(1))
    });
    duration.filter(|duration| duration.as_micros() > 0).ok_or(EncodeError::BadDuration)
}
