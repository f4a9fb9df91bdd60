//! What a service configuration means for a channel.

use crate::dictionary::Summary;
use crate::error::Fault;
use crate::samples::PointPlan;
use crate::{
    Departure, Departures, Dictionary, ErrorKind, Kernel, Route, Samples, ServiceMode, audio, dmx,
};

/// A checked configuration, without its octets, which lie in the channel's storage.
#[derive(Clone, Copy, Debug)]
pub(super) struct Setup {
    /// Its summary is of the laser or audio dictionary; other modes have a stride of zero. The rest is for lasers.
    pub(super) plan: PointPlan,
}

impl Setup {
    pub(super) const BLANK: Self = Self { plan: PointPlan::BLANK };

    /// Works in place, to spare the stack.
    pub(super) fn compile(
        &mut self,
        route: &Route<'_>,
        departures: &mut Departures,
    ) -> Result<(), Fault> {
        let (mode, config) = (route.service.mode, route.service_config);
        self.plan.summary = Summary::BLANK;
        match mode {
            ServiceMode::VOID => {}
            ServiceMode::AUDIO_CONTINUOUS => self.plan.summary.read_audio(config)?,
            _ if mode.is_graphic() => {
                self.plan.summary.read_laser(config)?;
                let dictionary = &Dictionary { bytes: config, summary: self.plan.summary };
                let is_discrete = mode == ServiceMode::GRAPHIC_DISCRETE;
                departures.add_if(
                    is_discrete && dictionary.controls_shutter(),
                    Departure::ShutterInFrames,
                );
                self.plan.compile(dictionary, 0)?;
            }
            _ if mode.carries_levels() => dmx::LevelMap::check(config)?,
            _ if mode.carries_packets() && config.is_empty() => {}
            _ if mode.carries_packets() => return Err(ErrorKind::UnexpectedConfig.at(0)),
            _ => return Err(ErrorKind::UnknownServiceMode.at(0)),
        }
        departures.add_all(self.plan.summary.departures);
        Ok(())
    }

    /// Views `data` as the samples of a graphic channel. `config` is what this setup was made from.
    #[inline]
    pub(super) fn samples<'a>(
        &'a self,
        config: &'a [u8],
        data: &'a [u8],
        kernel: Kernel,
    ) -> Result<Samples<'a>, ErrorKind> {
        Samples::new(config, &self.plan, data, kernel).ok_or(ErrorKind::PartialSample)
    }

    /// Views `data` as the samples of an audio channel.
    pub(super) fn audio<'a>(
        &self,
        config: &'a [u8],
        data: &'a [u8],
    ) -> Result<audio::Samples<'a>, ErrorKind> {
        audio::Dictionary { bytes: config, summary: self.plan.summary }
            .samples(data)
            .map_err(|error| error.kind())
    }

    /// The size of a sample, or zero for a mode without samples.
    #[inline]
    pub(super) const fn stride(&self) -> usize {
        self.plan.summary.stride as usize
    }
}
