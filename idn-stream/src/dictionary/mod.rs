//! The dictionary that says what each octet of a laser sample means (3.4).

mod presets;
mod tag;
mod walk;

pub use tag::{ColorLinearity, Correction, Signal, Space, Tag};
pub use walk::Field;
use walk::Walk;
pub(crate) use walk::Words;

use crate::error::Fault;
use crate::message::{WORD, check_config_len};
use crate::{Departure, Departures, EncodeError, Error, ErrorKind, Strictness};

/// A checked view of the tags that configure a laser graphic channel.
///
/// ```
/// use idn_stream::{Dictionary, Signal, Tag};
///
/// let tags = [Tag::X, Tag::PRECISION, Tag::Y, Tag::PRECISION, Tag::Z, Tag::GREEN, Tag::NOP];
/// let mut storage = [0; 16];
/// let dictionary = Dictionary::build(&tags, &mut storage)?;
/// assert_eq!(dictionary.stride(), 7);
/// assert_eq!(dictionary.field(0, Signal::Color(532)).map(|field| field.offset), Some(5));
/// # Ok::<(), idn_stream::EncodeError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Dictionary<'a> {
    pub(crate) bytes: &'a [u8],
    pub(crate) summary: Summary,
}

/// What parsing found in a laser or audio dictionary, which a channel keeps beside its copy of the tags.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Summary {
    pub(crate) stride: u32,
    pub(crate) departures: Departures,
    pub(crate) heads: u16,
    pub(crate) controls_shutter: bool,
}

impl Summary {
    pub(crate) const BLANK: Self =
        Self { stride: 0, departures: Departures::NONE, heads: 0, controls_shutter: false };

    /// Checks a laser dictionary, and becomes its summary.
    pub(crate) fn read_laser(&mut self, config: &[u8]) -> Result<(), Fault> {
        check_config_len(config)?;
        let mut walk = Walk::new(config);
        let [mut has_x, mut has_y, mut has_color, mut controls_shutter] = [false; 4];
        while let Some(Field { head, signal, .. }) = walk.next_field() {
            has_x |= head == 0 && signal == Signal::X(0);
            has_y |= head == 0 && signal == Signal::Y(0);
            has_color |= head == 0 && signal.is_color();
            controls_shutter |= signal == Signal::ShutterHint;
        }
        walk.words.result()?;
        if !(has_x && has_y) {
            return Err(ErrorKind::MissingCoordinate.at(0));
        }
        walk.departures.add_if(!has_color, Departure::NoColor);
        *self = Self {
            stride: walk.stride.into(),
            controls_shutter,
            heads: walk.head + 1,
            departures: walk.departures,
        };
        Ok(())
    }
}

impl<'a> Dictionary<'a> {
    /// Reads the service configuration of a graphic channel. The first head must have X and Y.
    pub fn parse(config: &'a [u8]) -> Result<Self, Error> {
        let mut summary = Summary::BLANK;
        summary.read_laser(config)?;
        Ok(Self { bytes: config, summary })
    }

    /// As [`parse`](Self::parse), but strict reading refuses any departure.
    pub fn parse_with(config: &'a [u8], strictness: Strictness) -> Result<Self, Error> {
        let dictionary = Self::parse(config)?;
        strictness.check(dictionary.departures()).map(|()| dictionary)
    }

    /// Writes `tags` into `storage`, padded to whole 32-bit words. They must keep to the standard.
    pub fn build(tags: &[Tag], storage: &'a mut [u8]) -> Result<Self, EncodeError> {
        let len = size_of_val(tags).next_multiple_of(WORD);
        let config = storage.get_mut(..len).ok_or(EncodeError::BufferTooSmall)?;
        for (index, word) in config.as_chunks_mut().0.iter_mut().enumerate() {
            *word = tags.get(index).unwrap_or(&Tag::VOID).0.to_be_bytes();
        }
        match Self::parse(config) {
            Ok(built) if built.departures().is_empty() => Ok(built),
            _ => Err(EncodeError::BadConfig),
        }
    }

    /// The service configuration, as it goes on the wire.
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// The octets in each sample: 2 to 510.
    pub const fn stride(&self) -> usize {
        self.summary.stride as usize
    }

    /// The number of scan heads: one more than there are breaks.
    pub const fn heads(&self) -> u16 {
        self.summary.heads
    }

    /// What lenient parsing accepted.
    pub const fn departures(&self) -> Departures {
        self.summary.departures
    }

    /// The tags in order, without the data words that follow a void tag.
    pub fn tags(&self) -> impl Iterator<Item = Tag> + use<'a> {
        Words::new(self.bytes)
    }

    /// Every signal of every head, in the order of the sample.
    pub fn fields(&self) -> impl Iterator<Item = Field> + use<'a> {
        let mut walk = Walk::new(self.bytes);
        core::iter::from_fn(move || walk.next_field())
    }

    /// Where a signal lies. If a head has it twice, the first counts.
    pub fn field(&self, head: u16, signal: Signal) -> Option<Field> {
        self.fields().find(|field| field.head == head && field.signal == signal)
    }

    /// The space modifier of a head, if it has one.
    pub fn space(&self, head: u16) -> Option<Space> {
        let mut current = 0;
        self.tags().find_map(|tag| {
            current += u16::from(tag.0 & !0xF == Tag::BREAK.0);
            Space::from_tag(tag).filter(|_| current == head)
        })
    }

    pub(crate) fn hint(&self, head: u16) -> Option<Field> {
        self.fields().find(|field| field.head == head && field.signal.is_hint())
    }

    pub(crate) const fn controls_shutter(&self) -> bool {
        self.summary.controls_shutter
    }
}
