//! Checks a chunk's data against its channel's configuration and against the chunks before it.

use super::reassembly::{PartialFrame, Sequences};
use super::setup::Setup;
use super::{Data, Loss, Outcome};
use crate::octets::head;
use crate::{
    Chunk, ChunkDuration, Departure, Error, ErrorKind, Kernel, MIN_WAVE_SAMPLES, Message, dmx,
};

/// Timestamps can be compared only within 2^31 microseconds, 36 minutes. A longer pause is cut to half of that.
const LONGEST_PAUSE: i64 = 1 << 30;

/// How far the channel's data has come.
#[derive(Clone, Copy, Debug)]
pub(super) struct Progress {
    /// The session's time at the newest data or change of configuration.
    pub(super) latest: u64,
    /// Where the last wave chunk ended.
    pub(super) wave_end: Option<u32>,
    frame: Option<PartialFrame>,
    sequences: Sequences,
}

impl Progress {
    pub(super) const fn at(latest: u64) -> Self {
        Self { latest, wave_end: None, frame: None, sequences: Sequences::NEW }
    }

    /// Microseconds from the newest data to `message`; negative if it is older.
    pub(super) fn advance(&self, message: &Message<'_>) -> i32 {
        message.timestamp.wrapping_sub(self.latest as u32).cast_signed()
    }

    /// Keeps the data after a long pause, such as an interval, from looking older than the data before it.
    pub(super) fn shorten_pause(&mut self, time: u64) {
        if time.wrapping_sub(self.latest).cast_signed() > LONGEST_PAUSE {
            self.latest = time.wrapping_sub(LONGEST_PAUSE.cast_unsigned());
            self.wave_end = self.wave_end.map(|_| self.latest as u32);
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn drop_frame(&mut self, outcome: &mut Outcome<'_>) {
        if self.frame.take().is_some() {
            outcome.loss = Some(Loss::Frame);
        }
    }

    /// Checks a wave chunk against the one before it (5.1).
    fn follow_wave(
        &mut self,
        message: &Message<'_>,
        count: usize,
        duration: ChunkDuration,
        outcome: &mut Outcome<'_>,
    ) -> Result<(), ErrorKind> {
        let gap = self.wave_end.map_or(0, |end| message.timestamp.wrapping_sub(end).cast_signed());
        if gap < 0 && self.advance(message) == 0 {
            return Err(ErrorKind::Late);
        }
        outcome.departures.add_if(gap < 0, Departure::WaveOverlap);
        outcome.departures.add_if(count < MIN_WAVE_SAMPLES, Departure::TooFewSamples);
        outcome.departures.add_if(duration.as_micros() == 0, Departure::ZeroDuration);
        if gap > 0 {
            outcome.loss = Some(Loss::WaveGap(gap.cast_unsigned()));
        }
        self.wave_end = Some(message.timestamp.wrapping_add(duration.as_micros()));
        Ok(())
    }
}

/// Turns an admitted chunk into the data of an outcome, which borrows from the channel.
pub(super) struct Reader<'a, 'p> {
    pub(super) setup: &'a Setup,
    pub(super) config: &'a [u8],
    pub(super) kernel: Kernel,
    pub(super) progress: &'p mut Progress,
}

impl<'a> Reader<'a, '_> {
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub(super) fn read(
        &mut self,
        message: &Message<'a>,
        spare: &'a mut [u8],
        outcome: &mut Outcome<'a>,
    ) -> Result<(), ErrorKind> {
        let kind = |error: Error| error.kind();
        match &message.chunk {
            Chunk::FrameSequel { last, data } => {
                return self.sequel(message.timestamp, *last, data, spare, outcome);
            }
            Chunk::Wave(wave) => {
                let samples = self.setup.samples(self.config, wave.data, self.kernel)?;
                outcome.data = Some(Data::Wave { samples, duration: wave.duration });
                self.progress.follow_wave(message, samples.len(), wave.duration, outcome)?;
            }
            Chunk::Audio(wave) => {
                let samples = self.setup.audio(self.config, wave.data)?;
                outcome.data = Some(Data::Audio { samples, duration: wave.duration });
                self.progress.follow_wave(message, samples.len(), wave.duration, outcome)?;
            }
            Chunk::Frame(frame) => {
                self.progress.drop_frame(outcome);
                self.frame(frame.data, frame.duration, frame.once, outcome)?;
            }
            Chunk::FrameFirst(first) => {
                self.progress.drop_frame(outcome);
                self.progress.frame = Some(PartialFrame::begin(message.timestamp, first, spare)?);
            }
            Chunk::OctetSegment(segment) => {
                let advance = self.progress.advance(message);
                if let Some(sequence) =
                    self.progress.sequences.add(segment, advance, spare, &mut outcome.loss)?
                {
                    outcome.data = Some(Data::Packet(dmx::Packet::parse(sequence).map_err(kind)?));
                }
            }
            Chunk::OctetString(string) => match dmx::Packet::parse(string.data).map_err(kind)? {
                packet if packet.start_code() == 0 => return Err(ErrorKind::BadStartCode),
                packet => outcome.data = Some(Data::Packet(packet)),
            },
            Chunk::DimmerLevels(levels) => {
                let levels = dmx::LevelMap { bytes: self.config }.levels(levels.data);
                outcome.data = Some(Data::Levels(levels.map_err(kind)?));
            }
            _ => {}
        }
        self.progress.latest = outcome.time;
        Ok(())
    }

    fn frame(
        &self,
        data: &'a [u8],
        duration: ChunkDuration,
        once: bool,
        outcome: &mut Outcome<'a>,
    ) -> Result<(), ErrorKind> {
        let samples = self.setup.samples(self.config, data, self.kernel)?;
        outcome.data = Some(Data::Frame { samples, duration, once });
        outcome.departures.add_if(samples.len() == 1, Departure::TooFewSamples);
        outcome
            .departures
            .add_if(samples.len() > 1 && duration.as_micros() == 0, Departure::ZeroDuration);
        outcome.departures.add_if(samples.starts_lit(), Departure::LitStartPoint);
        Ok(())
    }

    /// The timestamp of a sequel is partly its number, so it never moves the channel's clock.
    fn sequel(
        &mut self,
        timestamp: u32,
        last: bool,
        data: &[u8],
        spare: &'a mut [u8],
        outcome: &mut Outcome<'a>,
    ) -> Result<(), ErrorKind> {
        let frame = self.progress.frame.as_mut().ok_or(ErrorKind::PieceMissing)?;
        match frame.add(timestamp, data, spare) {
            Ok(()) => {}
            Err(ErrorKind::Late) => return Err(ErrorKind::Late),
            Err(fatal) => {
                self.progress.drop_frame(outcome);
                return Err(fatal);
            }
        }
        let Some(frame) = self.progress.frame.take_if(|_| last) else { return Ok(()) };
        outcome.time = outcome.time.wrapping_sub(u64::from(frame.fragments.wrapping_sub(1)));
        self.frame(head(spare, frame.held), frame.duration, frame.once, outcome)
    }
}
