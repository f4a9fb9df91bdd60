//! Wave chunks (5.1) and frames (5.2).

use core::num::NonZeroU64;

use super::{FrameOptions, Produced, Producer, SampleSource, Unfinished};
use crate::message::{ChunkHead, WORD, code};
use crate::octets::{copy, head, tail, whole_samples};
use crate::samples::darken;
use crate::{ChunkDuration, EncodeError, MIN_WAVE_SAMPLES, ServiceMode};

const SECOND: u64 = 1_000_000;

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
        let mut with_config = false;
        let (mut count, mut micros, mut remainder) = self.next_wave(available, with_config);
        if self.is_config_due_before(time.saturating_add(micros.into())) {
            with_config = true;
            (count, micros, remainder) = self.next_wave(available, with_config);
        }
        let duration = ChunkDuration::from_micros(micros).ok_or(EncodeError::BadDuration)?;
        let chunk_type = if self.layout.mode.is_graphic() { code::WAVE } else { code::AUDIO };
        let chunk = ChunkHead::new(chunk_type, self.match_bits(), false, duration.as_micros());
        let (len, room) =
            self.write_headers(time, with_config, chunk, count * self.stride(), out)?;
        let consumed = self.fill(source, count.min(available), room);
        self.pad(available, room);
        self.time = time.saturating_add(micros.into());
        self.wave_remainder = (!is_end || count < available).then_some(remainder);
        Ok(Produced { len, consumed, time })
    }

    /// The samples in the next chunk, their duration, and the remainder after it.
    fn next_wave(&self, available: usize, with_config: bool) -> (usize, u32, u32) {
        let rate = NonZeroU64::from(self.layout.rate);
        // A chunk that outlasted the interval would hold up the configuration.
        let longest = self.options.config_interval.min(ChunkDuration::MAX.as_micros() - 1);
        let timely =
            usize::try_from(u64::from(longest) * rate.get() / SECOND).unwrap_or(usize::MAX);
        let most = self.layout.capacity(with_config).min(timely).max(MIN_WAVE_SAMPLES);
        let even = available.div_ceil(available.div_ceil(most).max(1));
        let count = even.max(MIN_WAVE_SAMPLES);
        let exact = count as u64 * SECOND + u64::from(self.wave_remainder.unwrap_or(0));
        (count, (exact / rate) as u32, (exact % rate) as u32)
    }

    /// Fills `room` after its first `count` samples.
    fn pad(&self, count: usize, room: &mut [u8]) {
        let Some((samples, padding @ [_, ..])) =
            room.split_at_mut_checked(count.saturating_mul(self.stride()))
        else {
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
        let (time, with_config, count, chunk);
        if sent == 0 {
            time = now.max(self.time);
            with_config = self.is_config_due(time);
            count = available.min(self.layout.capacity(with_config));
            let duration = frame_duration(available, self.layout.rate.into(), options)?;
            let chunk_type = if count == available { code::FRAME } else { code::FRAME_FIRST };
            chunk =
                ChunkHead::new(chunk_type, self.match_bits(), options.once, duration.as_micros());
        } else {
            (time, with_config) = (self.time, false);
            count = available.min((self.layout.room + WORD) / self.layout.stride);
            chunk = ChunkHead::bare(code::FRAME_SEQUEL, count == available);
        }
        let frame_time = if sent == 0 { time } else { self.last_sent };
        let (len, room) =
            self.write_headers(time, with_config, chunk, count * self.stride(), out)?;
        let consumed = self.fill(source, count, room);
        if sent == 0 {
            darken(&self.encoder.dictionary(), room);
        }
        self.unfinished = (count < available)
            .then_some(Unfinished { sent: sent + count, left: available - count });
        // The extra microsecond is the next fragment's number, or keeps the next frame from being taken for one.
        (self.time, self.last_sent) = (time.saturating_add(1), frame_time);
        Ok(Produced { len, consumed, time: frame_time })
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

    /// Writes the first `count` samples, and returns how many elements of `source` that took.
    fn fill(&self, source: SampleSource<'_>, count: usize, room: &mut [u8]) -> usize {
        match source {
            SampleSource::Points(points) => {
                self.encoder.encode(head(points, count), room).map_or(0, |_| count)
            }
            SampleSource::Encoded(data) => copy(room, head(data, count * self.stride())),
        }
    }
}

/// 5.2: time passes between the samples, so the first does not count.
fn frame_duration(
    count: usize,
    rate: NonZeroU64,
    options: FrameOptions,
) -> Result<ChunkDuration, EncodeError> {
    let segments = match count {
        0 => return Ok(options.duration.unwrap_or_default()),
        1 => return Err(EncodeError::TooFewSamples),
        _ => count as u64 - 1,
    };
    let micros = segments.saturating_mul(SECOND).saturating_add(rate.get() / 2) / rate;
    let from_rate = u32::try_from(micros.max(1)).ok().and_then(ChunkDuration::from_micros);
    options
        .duration
        .or(from_rate)
        .filter(|duration| duration.as_micros() > 0)
        .ok_or(EncodeError::BadDuration)
}
