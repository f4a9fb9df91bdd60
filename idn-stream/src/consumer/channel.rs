//! One open channel: its configuration, and the chunks that its service mode accepts.

use super::reader::{Progress, Reader};
use super::setup::Setup;
use super::{Data, Outcome};
use crate::error::Fault;
use crate::message::{HEADER_LEN, WORD};
use crate::octets::{copy, head, whole_samples};
use crate::{
    ChannelId, Chunk, ConfigMatch, Departure, ErrorKind, Kernel, MIN_CONFIG_SPACING,
    MIN_WAVE_SAMPLES, Message, Route, Samples, Service, ServiceMode, Strictness, WaveChunk,
};

/// No network reorders by this many microseconds, so a configuration that much older is a producer that restarted.
const RESTART: i32 = 1_000_000;

/// The room for one open channel. A [`Consumer`](super::Consumer) can have as many open at once as it has of these.
#[derive(Clone, Copy, Debug)]
pub struct Channel {
    pub(super) status: Status,
    config_match: ConfigMatch,
    /// The service configuration lies at the start of the channel's storage, and reassembly uses the rest.
    config_len: u16,
    /// When the configuration last changed.
    configured_at: u64,
    setup: Setup,
    pub(super) progress: Progress,
}

/// The part of a channel that can change while its data is lent out.
#[derive(Clone, Copy, Debug)]
pub(super) struct Status {
    pub(super) id: Option<ChannelId>,
    pub(super) service: Service,
    pub(super) shutter_open: bool,
}

impl Default for Channel {
    fn default() -> Self {
        Self::new()
    }
}

impl Channel {
    /// Room that no channel uses yet.
    pub const fn new() -> Self {
        Self {
            status: Status {
                id: None,
                service: Service { id: 0, mode: ServiceMode::VOID },
                shutter_open: false,
            },
            config_match: ConfigMatch::from_flags(0),
            config_len: 0,
            configured_at: 0,
            setup: Setup::BLANK,
            progress: Progress::at(0),
        }
    }

    /// Applies a routing. One that cannot be used also voids the old one, which no longer describes the data.
    #[inline(never)]
    pub(super) fn route(
        &mut self,
        message: &Message<'_>,
        route: &Route<'_>,
        storage: &mut [u8],
        strictness: Strictness,
        outcome: &mut Outcome<'_>,
    ) -> Result<(), Fault> {
        if self.status.id.is_some() {
            let is_repeated = self.status.service == route.service
                && (self.config_match == route.config_match || !self.checks_match())
                && head(storage, self.config_len.into()) == route.service_config;
            match self.progress.advance(message) {
                advance if advance < -RESTART && !(is_repeated && message.chunk == Chunk::Void) => {
                    outcome.departures.insert(Departure::ClockRestarted);
                }
                _ if is_repeated => return Ok(()),
                ..0 => return Err(ErrorKind::Late.at(WORD)),
                _ => {
                    let is_too_soon =
                        outcome.time.wrapping_sub(self.configured_at) < MIN_CONFIG_SPACING.into();
                    outcome.departures.add_if(is_too_soon, Departure::ConfigTooSoon);
                }
            }
        }
        self.configure(message, route, storage, strictness, outcome)
            .inspect_err(|_| self.status.close(outcome))
    }

    fn configure(
        &mut self,
        message: &Message<'_>,
        route: &Route<'_>,
        storage: &mut [u8],
        strictness: Strictness,
        outcome: &mut Outcome<'_>,
    ) -> Result<(), Fault> {
        let (was_open, old_stride) = (self.status.id.is_some(), self.setup.stride());
        let config_offset = HEADER_LEN + WORD;
        if was_open {
            self.progress.drop_frame(outcome);
        }
        self.setup
            .compile(route, &mut outcome.departures)
            .map_err(|fault| fault.kind.at(config_offset + fault.offset))?;
        let stays = was_open && self.status.service == route.service;
        let hides_change =
            stays && self.config_match == route.config_match && old_stride != self.setup.stride();
        outcome.departures.add_if(hides_change, Departure::MatchUnchanged);
        strictness.admit(outcome.departures)?;
        let room = storage.get_mut(..route.service_config.len());
        self.config_len =
            copy(room.ok_or(ErrorKind::StorageTooSmall.at(config_offset))?, route.service_config)
                as u16;

        if stays && !outcome.departures.contains(Departure::ClockRestarted) {
            // A new dictionary interrupts neither the waveform nor the shutter.
            self.progress.latest = outcome.time;
        } else {
            self.progress = Progress::at(outcome.time);
            // 3.2 and 3.3: frames open the shutter at once, a waveform only with its first samples.
            let shutter_open = route.service.mode == ServiceMode::GRAPHIC_DISCRETE;
            self.status =
                Status { id: Some(message.channel), service: route.service, shutter_open };
        }
        (self.config_match, self.configured_at) = (route.config_match, outcome.time);
        (outcome.opened, outcome.configured, outcome.service) =
            (!was_open, true, Some(route.service));
        Ok(())
    }

    /// 2.2: a mode without a configuration has no use for the match bits.
    fn checks_match(&self) -> bool {
        !self.status.service.mode.carries_packets() && self.status.service.mode != ServiceMode::VOID
    }

    fn accepts(&self, chunk: &Chunk<'_>) -> bool {
        let mode = self.status.service.mode;
        match chunk {
            Chunk::Wave(_) => mode == ServiceMode::GRAPHIC_CONTINUOUS,
            Chunk::Frame(_) | Chunk::FrameFirst(_) | Chunk::FrameSequel { .. } => {
                mode == ServiceMode::GRAPHIC_DISCRETE
            }
            Chunk::OctetSegment(_) => mode.carries_packets(),
            Chunk::OctetString(_) | Chunk::DimmerLevels(_) => mode.carries_levels(),
            Chunk::Audio(_) => mode == ServiceMode::AUDIO_CONTINUOUS,
            Chunk::Void | Chunk::Unknown { .. } => false,
        }
    }

    /// Whether the chunk of `message` is to be read.
    fn admit(
        &mut self,
        message: &Message<'_>,
        strictness: Strictness,
        outcome: &mut Outcome<'_>,
    ) -> Result<bool, Fault> {
        let chunk = &message.chunk;
        let (kind, offset) = match chunk {
            Chunk::Void => return Ok(false),
            Chunk::Unknown { .. } => (ErrorKind::UnknownChunkType, 3),
            _ if self.status.service.mode == ServiceMode::VOID => return Ok(false),
            _ if !self.accepts(chunk) => (ErrorKind::ChunkNotAccepted, 3),
            _ if self.checks_match()
                && chunk.config_match().is_some_and(|bits| bits != self.config_match) =>
            {
                // 5.6: a new configuration was lost.
                self.progress.drop_frame(outcome);
                self.status.close(outcome);
                (ErrorKind::ConfigMismatch, message.chunk_offset())
            }
            _ if self.progress.advance(message) < 0 => (ErrorKind::Late, WORD),
            // Checked before reading, so that a refused fragment never becomes part of a frame.
            _ => return strictness.admit(outcome.departures).map(|()| true),
        };
        Err(kind.at(offset))
    }

    /// The number of samples, if `wave` starts just where the last one ended and [`receive`](Self::receive) would find
    /// nothing wrong.
    #[inline]
    pub(super) fn steady_len(&self, timestamp: u32, wave: &WaveChunk<'_>) -> Option<usize> {
        let is_steady = self.status.service.mode == ServiceMode::GRAPHIC_CONTINUOUS
            && self.config_match == wave.config_match
            && self.progress.wave_end == Some(timestamp)
            && timestamp.wrapping_sub(self.progress.latest as u32).cast_signed() >= 0
            && wave.duration.as_micros() != 0;
        whole_samples(wave.data, self.setup.stride())
            .filter(|len| is_steady && *len >= MIN_WAVE_SAMPLES)
    }

    /// What [`receive`](Self::receive) does for a chunk that has a [`steady_len`](Self::steady_len).
    #[inline(always)]
    pub(super) fn continue_wave<'a>(
        &'a mut self,
        WaveChunk { duration, data, .. }: WaveChunk<'a>,
        len: usize,
        storage: &'a [u8],
        kernel: Kernel,
        outcome: &mut Outcome<'a>,
    ) {
        let config = head(storage, self.config_len.into());
        let samples = Samples::counted(config, &self.setup.plan, data, len, kernel);
        (self.progress.latest, self.progress.wave_end) =
            (outcome.time, Some((outcome.time as u32).wrapping_add(duration.as_micros())));
        self.status.shutter_open = samples.leaves_shutter_open() == Some(true);
        (outcome.service, outcome.data) =
            (Some(self.status.service), Some(Data::Wave { samples, duration }));
    }

    /// Reads the chunk unless the routing failed, and then closes the channel if it says so.
    #[inline]
    pub(super) fn receive<'a>(
        &'a mut self,
        routed: Result<(), Fault>,
        message: &Message<'a>,
        storage: &'a mut [u8],
        (strictness, kernel): (Strictness, Kernel),
        outcome: &mut Outcome<'a>,
    ) {
        let admitted = routed.and_then(|()| self.admit(message, strictness, outcome));
        let Self { status, progress, setup, config_len, .. } = self;
        let (config, spare) =
            storage.split_at_mut_checked(usize::from(*config_len)).unwrap_or_default();
        let mut reader = Reader { setup, config, kernel, progress };
        let result = admitted.and_then(|is_admitted| {
            if is_admitted {
                reader
                    .read(message, spare, outcome)
                    .map_err(|kind| kind.at(message.chunk_offset()))?;
            }
            strictness.admit(outcome.departures)
        });
        result.unwrap_or_else(|fault| outcome.refuse(fault));
        if let Some(Data::Wave { samples, .. }) = &outcome.data {
            status.shutter_open = samples.leaves_shutter_open().unwrap_or(status.shutter_open);
        }
        if message.closes() && status.id.is_some() {
            progress.drop_frame(outcome);
            status.close(outcome);
        }
    }
}

impl Status {
    fn close(&mut self, outcome: &mut Outcome<'_>) {
        outcome.closed |= self.id.take().is_some();
    }
}
