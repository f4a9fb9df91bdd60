//! Reads tags in order, and joins each descriptor with its precision tags.

use super::{Signal, Space, Tag};
use crate::{Departure, Departures, Error, ErrorKind};

/// Where one signal lies in each sample.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Field {
    /// The scan head, from 0.
    pub head: u16,
    /// What the value means.
    pub signal: Signal,
    /// Its most significant octet.
    pub offset: u16,
    /// How many octets it has.
    pub octets: u16,
}

/// The words of a laser or audio dictionary, without the data words of category 0.
#[derive(Clone, Debug)]
pub(crate) struct Words<'a> {
    rest: &'a [u8],
    len: usize,
}

impl<'a> Words<'a> {
    pub(crate) const fn new(config: &'a [u8]) -> Self {
        Self { rest: config, len: config.len() }
    }

    pub(crate) const fn position(&self) -> usize {
        self.len.wrapping_sub(self.rest.len())
    }

    pub(crate) fn next(&mut self) -> Result<Option<Tag>, Error> {
        let Some((word, rest)) = self.rest.split_first_chunk() else { return Ok(None) };
        let tag = Tag(u16::from_be_bytes(*word));
        let data_words = if tag.0 >> 8 == 0 { usize::from(tag.parameter()) } else { 0 };
        self.rest =
            rest.get(2 * data_words..).ok_or(Error::new(ErrorKind::ShortTag, self.position()))?;
        Ok(Some(tag))
    }
}

#[derive(Clone, Debug)]
pub(super) struct Walk<'a> {
    words: Words<'a>,
    /// The field that a precision tag would extend.
    open: Option<Field>,
    /// Whether a precision tag may come next.
    extensible: bool,
    tunable_lines: u8,
    has_hint: bool,
    pub(super) head: u16,
    pub(super) stride: u16,
    pub(super) departures: Departures,
}

impl<'a> Walk<'a> {
    pub(super) const fn new(config: &'a [u8]) -> Self {
        Self {
            words: Words::new(config),
            open: None,
            extensible: false,
            tunable_lines: 0,
            has_hint: false,
            head: 0,
            stride: 0,
            departures: Departures::NONE,
        }
    }

    pub(super) fn next_field(&mut self) -> Result<Option<Field>, Error> {
        loop {
            let at = self.words.position();
            let tag = self.words.next()?;
            let finished = match tag {
                Some(tag) => self.read(tag),
                None => self.end_field(None),
            };
            let finished = finished.map_err(|kind| Error::new(kind, at))?;
            if finished.is_some() || tag.is_none() {
                return Ok(finished);
            }
        }
    }

    /// Returns the field that `tag` brings to an end, if any.
    fn read(&mut self, tag: Tag) -> Result<Option<Field>, ErrorKind> {
        let was_extensible = core::mem::take(&mut self.extensible);
        let signal = match tag.0 {
            0x0000..=0x000F => return Ok(None),
            _ if Space::from_tag(tag).is_some() => return Ok(None),
            0x0010..=0x00FF | 0x1010..=0x10FF => {
                self.departures.insert(Departure::UnknownTag);
                return Ok(None);
            }
            0x1000..=0x100F => {
                self.departures.add_if(tag.parameter() != 0, Departure::ReservedBits);
                (self.head, self.tunable_lines, self.has_hint) = (self.head + 1, 0, false);
                return self.end_field(None);
            }
            0x4010 => {
                self.departures.add_if(!was_extensible, Departure::StrayPrecision);
                if let Some(field) = self.open.as_mut().filter(|field| !field.signal.is_hint()) {
                    (field.octets, self.stride, self.extensible) =
                        (field.octets + 1, self.stride + 1, true);
                    return Ok(None);
                }
                None
            }
            _ => self.descriptor(tag)?,
        };
        let field =
            signal.map(|signal| Field { head: self.head, signal, offset: self.stride, octets: 1 });
        self.stride += 1;
        self.extensible = signal.is_some_and(|signal| !signal.is_hint());
        self.end_field(field)
    }

    /// The meaning of a tag that has an octet. `None` is an octet to skip.
    fn descriptor(&mut self, tag: Tag) -> Result<Option<Signal>, ErrorKind> {
        Ok(Some(match tag.0 {
            0x4000 => return Ok(None),
            0x4100 | 0x4101 if core::mem::replace(&mut self.has_hint, true) => {
                return Err(ErrorKind::RepeatedHint);
            }
            0x4100 => Signal::Hint,
            0x4101 => Signal::ShutterHint,
            // Skipping a hint of unknown format could miss a closed shutter.
            0x4102..=0x410F => return Err(ErrorKind::UndefinedTag),
            0x4200..=0x420F => Signal::X(tag.parameter()),
            0x4210..=0x421F => Signal::Y(tag.parameter()),
            0x4220..=0x422F => Signal::Z(tag.parameter()),
            0x5000 => {
                let line = self.tunable_lines;
                self.tunable_lines = line.wrapping_add(1);
                Signal::TunableColor(line)
            }
            0x5001..=0x53FF => Signal::Color(tag.0 & 0x3FF),
            0x5C00 => Signal::Wavelength(self.tunable_lines),
            0x5C10 => Signal::Intensity,
            0x5C20 => Signal::BeamBrush,
            other if matches!(other >> 8, 0x40..=0x42 | 0x5C) => {
                self.departures.insert(Departure::UnknownTag);
                return Ok(None);
            }
            _ => return Err(ErrorKind::UndefinedTag),
        }))
    }

    fn end_field(&mut self, next: Option<Field>) -> Result<Option<Field>, ErrorKind> {
        let is_prefixed = matches!(self.open, Some(Field { signal: Signal::Wavelength(_), .. }));
        let needs_prefix = matches!(next, Some(Field { signal: Signal::TunableColor(_), .. }));
        if is_prefixed != needs_prefix {
            return Err(ErrorKind::UnpairedWavelength);
        }
        Ok(core::mem::replace(&mut self.open, next))
    }
}
