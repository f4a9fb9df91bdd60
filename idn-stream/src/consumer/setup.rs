//! What a service configuration means for a channel.

use crate::dictionary::Summary;
use crate::samples::PointPlan;
use crate::{
    Departure, Departures, Dictionary, Error, ErrorKind, Kernel, Route, Samples, ServiceMode,
    audio, dmx,
};

/// A checked configuration, without its octets, which lie in the channel's storage.
#[derive(Clone, Copy, Debug)]
pub(super) enum Setup {
    /// The void mode, or a DMX512 mode: there is nothing to compile.
    Plain,
    Graphic(Summary, PointPlan),
    Audio {
        stride: u32,
        departures: Departures,
    },
}

impl Setup {
    pub(super) fn new(route: &Route<'_>, departures: &mut Departures) -> Result<Self, Error> {
        let (mode, config) = (route.service.mode, route.service_config);
        match mode {
            ServiceMode::VOID => Ok(Self::Plain),
            ServiceMode::AUDIO_CONTINUOUS => {
                let dictionary = audio::Dictionary::parse(config)?;
                departures.add_all(dictionary.departures());
                Ok(Self::Audio { stride: dictionary.stride, departures: dictionary.departures })
            }
            _ if mode.is_graphic() => {
                let dictionary = Dictionary::parse(config)?;
                departures.add_all(dictionary.departures());
                let is_discrete = mode == ServiceMode::GRAPHIC_DISCRETE;
                departures.add_if(
                    is_discrete && dictionary.controls_shutter(),
                    Departure::ShutterInFrames,
                );
                Ok(Self::Graphic(dictionary.summary, PointPlan::new(&dictionary, 0)?))
            }
            _ if mode.carries_levels() => dmx::LevelMap::parse(config).map(|_| Self::Plain),
            _ if mode.carries_packets() && config.is_empty() => Ok(Self::Plain),
            _ if mode.carries_packets() => Err(Error::new(ErrorKind::UnexpectedConfig, 0)),
            _ => Err(Error::new(ErrorKind::UnknownServiceMode, 0)),
        }
    }

    /// Views `data` as laser samples. `config` is what this setup was made from.
    #[inline]
    pub(super) fn samples<'a>(
        &'a self,
        config: &'a [u8],
        data: &'a [u8],
        kernel: Kernel,
    ) -> Result<Samples<'a>, ErrorKind> {
        let Self::Graphic(summary, plan) = self else { return Err(ErrorKind::ChunkNotAccepted) };
        Samples::new(Dictionary { bytes: config, summary: *summary }, plan, data, kernel)
            .map_err(|error| error.kind())
    }

    /// The size of a sample, or zero for a mode without samples.
    #[inline]
    pub(super) fn stride(&self) -> usize {
        match *self {
            Self::Plain => 0,
            Self::Graphic(summary, _) => Dictionary { bytes: &[], summary }.stride(),
            Self::Audio { stride, .. } => stride as usize,
        }
    }
}
