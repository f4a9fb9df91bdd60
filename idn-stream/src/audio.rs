//! The audio service of revision 002 (its section 5): the dictionary, and borrowed PCM samples.

use crate::dictionary::{Summary, Words};
use crate::error::Fault;
use crate::message::check_config_len;
use crate::octets::{head, tail, whole_samples};
use crate::{Departure, Departures, Error, ErrorKind, Tag};

/// A speaker of a standard layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Speaker {
    /// FL.
    FrontLeft,
    /// FR.
    FrontRight,
    /// FC.
    FrontCenter,
    /// LFE.
    LowFrequency,
    /// BL.
    BackLeft,
    /// BR.
    BackRight,
    /// FLC.
    FrontLeftOfCenter,
    /// FRC.
    FrontRightOfCenter,
    /// SL.
    SideLeft = 9,
    /// SR.
    SideRight,
}

impl Speaker {
    /// Its bit in the channel mask of a WAV file, whose order the channels follow.
    pub const fn wav_mask(self) -> u32 {
        1 << self as u32
    }
}

/// The channels that one tag describes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Group {
    /// Where its first channel lies in each sample.
    pub offset: u32,
    /// The size of each channel's signed, big-endian value: 1, 2 or 3.
    pub octets: u8,
    /// How many channels.
    pub channels: u8,
    /// The layout number of a speaker group (category 6); `None` for free channels (category 8).
    pub layout: Option<u8>,
}

impl Group {
    /// The speaker of each channel, if the layout is a standard one.
    pub fn speakers(&self) -> Option<&'static [Speaker]> {
        use Speaker::{
            BackLeft as BL, BackRight as BR, FrontCenter as FC, FrontLeft as FL,
            FrontLeftOfCenter as FLC, FrontRight as FR, FrontRightOfCenter as FRC,
            LowFrequency as LFE, SideLeft as SL, SideRight as SR,
        };
        Some(match (self.layout?, self.channels) {
            (0, 1) => &[FC],
            (0, 2) => &[FL, FR],
            (0, 3) => &[FL, FR, FC],
            (0, 4) => &[FL, FR, BL, BR],
            (0, 5) => &[FL, FR, FC, BL, BR],
            (1, 6) => &[FL, FR, FC, LFE, BL, BR],
            (0, 7) => &[FL, FR, FC, BL, BR, SL, SR],
            (1, 8) => &[FL, FR, FC, LFE, BL, BR, SL, SR],
            (3, 8) => &[FL, FR, FC, LFE, BL, BR, FLC, FRC],
            _ => return None,
        })
    }

    /// Does without the tables of [`speakers`](Self::speakers), which firmware then need not link.
    const fn has_unknown_layout(&self) -> bool {
        !matches!(
            (self.layout, self.channels),
            (None, _) | (Some(0), 1..=5 | 7) | (Some(1), 6 | 8) | (Some(3), 8)
        )
    }
}

/// A checked view of the tags that configure an audio channel.
///
/// ```
/// use idn_stream::audio::Dictionary;
///
/// let samples = Dictionary::STEREO_16.samples(&[0x40, 0x00, 0xC0, 0x00])?;
/// let right: Vec<i32> = samples.channel(1)?.collect();
/// assert_eq!(right, [i32::MIN / 2]);
/// # Ok::<(), idn_stream::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dictionary<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) summary: Summary,
}

impl<'a> Dictionary<'a> {
    /// 16-bit stereo, which at 48 kHz every audio consumer takes.
    pub const STEREO_16: Self =
        Self { bytes: &[0x61, 0x02, 0, 0], summary: Summary { stride: 4, ..Summary::BLANK } };

    /// Reads the service configuration of an audio channel, which must describe at least one octet.
    pub fn parse(config: &'a [u8]) -> Result<Self, Error> {
        let mut summary = Summary::BLANK;
        summary.read_audio(config)?;
        Ok(Self { bytes: config, summary })
    }

    /// The service configuration, as it goes on the wire.
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// The octets in each sample, which holds one value of every channel.
    pub const fn stride(&self) -> usize {
        self.summary.stride as usize
    }

    /// What lenient parsing accepted.
    pub const fn departures(&self) -> Departures {
        self.summary.departures
    }

    /// The groups in the order of the sample.
    pub fn groups(&self) -> impl Iterator<Item = Group> + use<'a> {
        let mut walk = Walk::new(self.bytes);
        core::iter::from_fn(move || walk.next_group())
    }

    /// The number of channels in all groups.
    pub fn channels(&self) -> usize {
        self.groups().map(|group| usize::from(group.channels)).sum()
    }

    /// Views `data`, which must be whole samples.
    pub fn samples(&self, data: &'a [u8]) -> Result<Samples<'a>, Error> {
        let len =
            whole_samples(data, self.stride()).ok_or(Error::new(ErrorKind::PartialSample, 0))?;
        Ok(Samples { dictionary: *self, data, len })
    }
}

impl Summary {
    /// Checks an audio dictionary, and becomes its summary.
    pub(crate) fn read_audio(&mut self, config: &[u8]) -> Result<(), Fault> {
        check_config_len(config)?;
        let mut walk = Walk::new(config);
        while let Some(group) = walk.next_group() {
            walk.departures.add_if(group.has_unknown_layout(), Departure::UnknownTag);
        }
        walk.words.result()?;
        if walk.stride == 0 {
            return Err(ErrorKind::NoSuchSignal.at(0));
        }
        *self = Self { stride: walk.stride, departures: walk.departures, ..Self::BLANK };
        Ok(())
    }
}

struct Walk<'a> {
    words: Words<'a>,
    stride: u32,
    departures: Departures,
}

impl<'a> Walk<'a> {
    const fn new(config: &'a [u8]) -> Self {
        Self { words: Words::new(config), stride: 0, departures: Departures::NONE }
    }

    #[cfg_attr(target_os = "none", inline(always))]
    fn next_group(&mut self) -> Option<Group> {
        loop {
            let tag = self.words.next()?;
            let [category_and_format, low] = tag.0.to_be_bytes();
            let (layout, channels) = match category_and_format {
                0x00 => {
                    self.departures.add_if(low > 0xF, Departure::UnknownTag);
                    continue;
                }
                0x40 => {
                    self.departures.add_if(tag != Tag::NOP, Departure::UnknownTag);
                    self.stride += 1;
                    continue;
                }
                0x60..=0x62 => (Some(low >> 4), low & 0xF),
                0x80..=0x82 => (None, low),
                _ => return self.words.fail(ErrorKind::UndefinedTag),
            };
            let group = Group {
                offset: self.stride,
                octets: (category_and_format & 0xF) + 1,
                channels,
                layout,
            };
            self.stride += u32::from(group.octets) * u32::from(channels);
            return Some(group);
        }
    }
}

/// Whole audio samples, borrowed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Samples<'a> {
    dictionary: Dictionary<'a>,
    data: &'a [u8],
    len: usize,
}

impl<'a> Samples<'a> {
    /// The number of samples.
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Whether there are none.
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The samples as they came.
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.data
    }

    /// What their octets mean.
    pub const fn dictionary(&self) -> Dictionary<'a> {
        self.dictionary
    }

    /// The values of one channel, left aligned in 32 bits. Channels count from 0 through all groups.
    pub fn channel(&self, mut index: usize) -> Result<impl Iterator<Item = i32> + use<'a>, Error> {
        for group in self.dictionary.groups() {
            if let Some(later) = index.checked_sub(group.channels.into()) {
                index = later;
                continue;
            }
            let octets = usize::from(group.octets);
            let offset = group.offset as usize + index * octets;
            let (column, stride) = (tail(self.data, offset), self.dictionary.stride());
            return Ok((0..self.len).map(move |sample| {
                let mut value = [0; 4];
                crate::octets::copy(&mut value, head(tail(column, sample * stride), octets));
                i32::from_be_bytes(value)
            }));
        }
        Err(Error::new(ErrorKind::NoSuchSignal, 0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_layout_is_unknown_just_when_it_has_no_speakers() {
        for low in 0..=u8::MAX {
            let group = Group { offset: 0, octets: 2, channels: low & 0xF, layout: Some(low >> 4) };
            assert_eq!(group.has_unknown_layout(), group.speakers().is_none());
            assert!(!Group { layout: None, ..group }.has_unknown_layout());
        }
    }
}
