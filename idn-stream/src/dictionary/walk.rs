//! Reads tags in order, and joins each descriptor with its precision tags.

use super::{Signal, Tag};
use crate::error::Fault;
use crate::{Departure, Departures, ErrorKind};

/// Where one signal lies in each sample.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
// Firmware then copies it by words.
#[cfg_attr(target_os = "none", repr(align(4)))]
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

/// The words of a laser or audio dictionary, without the data words of category 0. A fault ends them.
#[derive(Clone, Debug)]
pub(crate) struct Words<'a> {
    config: &'a [u8],
    /// Where the last tag started.
    at: usize,
    /// Where the next one does.
    next: usize,
    fault: Option<ErrorKind>,
}

impl<'a> Words<'a> {
    pub(crate) const fn new(config: &'a [u8]) -> Self {
        Self { config, at: 0, next: 0, fault: None }
    }

    /// Notes a fault in the last tag, unless there is one already.
    pub(crate) fn fail<T>(&mut self, kind: ErrorKind) -> Option<T> {
        self.fault.get_or_insert(kind);
        None
    }

    /// Why they ended.
    pub(crate) fn result(&self) -> Result<(), Fault> {
        self.fault.map_or(Ok(()), |kind| Err(kind.at(self.at)))
    }
}

impl Iterator for Words<'_> {
    type Item = Tag;

    fn next(&mut self) -> Option<Tag> {
        if self.fault.is_some() {
            return None;
        }
        self.at = self.next;
        let tag = Tag(u16::from_be_bytes(*self.config.get(self.at..)?.first_chunk()?));
        let data_words = if tag.0 >> 8 == 0 { usize::from(tag.parameter()) } else { 0 };
        self.next += 2 * (1 + data_words);
        if self.next > self.config.len() { self.fail(ErrorKind::ShortTag) } else { Some(tag) }
    }
}

/// What a tag does to the open field.
enum Step {
    Continue,
    /// It ends, and this one opens.
    End(Option<Field>),
}

#[derive(Clone, Debug)]
pub(super) struct Walk<'a> {
    pub(super) words: Words<'a>,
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
    #[cfg_attr(target_os = "none", inline(never))]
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

    /// `None` at the end, and at a fault, which the words then hold.
    pub(super) fn next_field(&mut self) -> Option<Field> {
        loop {
            let tag = self.words.next();
            let next = match tag.map_or(Ok(Step::End(None)), |tag| self.read(tag)) {
                Ok(Step::Continue) => continue,
                Ok(Step::End(next)) => next,
                Err(kind) => return self.words.fail(kind),
            };
            let is_prefixed =
                matches!(self.open, Some(Field { signal: Signal::Wavelength(_), .. }));
            if is_prefixed != matches!(next, Some(Field { signal: Signal::TunableColor(_), .. })) {
                return self.words.fail(ErrorKind::UnpairedWavelength);
            }
            let finished = core::mem::replace(&mut self.open, next);
            if finished.is_some() || tag.is_none() {
                return finished;
            }
        }
    }

    fn read(&mut self, tag: Tag) -> Result<Step, ErrorKind> {
        let was_extensible = core::mem::take(&mut self.extensible);
        let signal = match tag.0 {
            // Void tags and space modifiers.
            0x0000..=0x000F | 0x1100..=0x11FF => return Ok(Step::Continue),
            0x0010..=0x00FF | 0x1010..=0x10FF => {
                self.departures.insert(Departure::UnknownTag);
                return Ok(Step::Continue);
            }
            0x1000..=0x100F => {
                self.departures.add_if(tag.parameter() != 0, Departure::ReservedBits);
                (self.head, self.tunable_lines, self.has_hint) = (self.head + 1, 0, false);
                return Ok(Step::End(None));
            }
            0x4010 => {
                self.departures.add_if(!was_extensible, Departure::StrayPrecision);
                if let Some(field) = self.open.as_mut().filter(|field| !field.signal.is_hint()) {
                    (field.octets, self.stride, self.extensible) =
                        (field.octets + 1, self.stride + 1, true);
                    return Ok(Step::Continue);
                }
                None
            }
            _ => self.descriptor(tag)?,
        };
        let field =
            signal.map(|signal| Field { head: self.head, signal, offset: self.stride, octets: 1 });
        self.stride += 1;
        self.extensible = signal.is_some_and(|signal| !signal.is_hint());
        Ok(Step::End(field))
    }

    /// The meaning of a tag that has an octet. `None` is an octet to skip.
    fn descriptor(&mut self, tag: Tag) -> Result<Option<Signal>, ErrorKind> {
        Ok(Some(match tag.0.to_be_bytes() {
            [0x40, 0x00] => return Ok(None),
            [0x41, 0x00] | [0x41, 0x01] if core::mem::replace(&mut self.has_hint, true) => {
                return Err(ErrorKind::RepeatedHint);
            }
            [0x41, 0x00] => Signal::Hint,
            [0x41, 0x01] => Signal::ShutterHint,
            // Skipping a hint of unknown format could miss a closed shutter.
            [0x41, 0x02..=0x0F] => return Err(ErrorKind::UndefinedTag),
            [0x42, 0x00..=0x0F] => Signal::X(tag.parameter()),
            [0x42, 0x10..=0x1F] => Signal::Y(tag.parameter()),
            [0x42, 0x20..=0x2F] => Signal::Z(tag.parameter()),
            [0x50, 0x00] => {
                let line = self.tunable_lines;
                self.tunable_lines = line.wrapping_add(1);
                Signal::TunableColor(line)
            }
            [0x50..=0x53, _] => Signal::Color(tag.0 & 0x3FF),
            [0x5C, 0x00] => Signal::Wavelength(self.tunable_lines),
            [0x5C, 0x10] => Signal::Intensity,
            [0x5C, 0x20] => Signal::BeamBrush,
            [0x40..=0x42 | 0x5C, _] => {
                self.departures.insert(Departure::UnknownTag);
                return Ok(None);
            }
            _ => return Err(ErrorKind::UndefinedTag),
        }))
    }
}
