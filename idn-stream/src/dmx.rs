//! DMX512 and laser effects: level sets, their subsets, and whole packets (3.5, 4).

use crate::error::Fault;
use crate::message::{WORD, check_config_len};
use crate::octets::{copy, head, tail, tail_mut};
use crate::{EncodeError, Error, ErrorKind};

/// The number of slots in a universe.
pub const SLOTS: usize = 512;

/// The levels of one DMX512 line. Slot 1 is at index 0.
pub type Universe = [u8; SLOTS];

const DISCARD: u16 = 0xFFFF;
const TAG_REST: u8 = 0x42;
const TAG_COUNTED: u8 = 0x43;

/// Where a run of the levels in a chunk goes (4.4).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Subset {
    /// The first slot, from 1 to 512; `None` discards the levels.
    pub base: Option<u16>,
    /// How many levels, from 1; `None` takes all that remain, so it comes last.
    pub count: Option<u8>,
}

/// A checked view of the configuration of a discrete DMX512 or effects channel.
///
/// ```
/// use idn_stream::dmx::{LevelMap, Subset};
///
/// let subsets = [Subset { base: Some(101), count: Some(2) }, Subset { base: Some(1), count: None }];
/// let mut storage = [0; 8];
/// let map = LevelMap::build(subsets, &mut storage)?;
/// let mut universe = [0; 512];
/// map.levels(&[10, 20, 30])?.merge_into(&mut universe);
/// assert_eq!([universe[100], universe[101], universe[0]], [10, 20, 30]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct LevelMap<'a> {
    pub(crate) bytes: &'a [u8],
}

impl<'a> LevelMap<'a> {
    /// No configuration: the levels go to the slots from 1 on.
    pub const DIRECT: Self = Self { bytes: &[] };

    /// Reads a service configuration. Subsets must lie inside the universe, and must not overlap.
    pub fn parse(config: &'a [u8]) -> Result<Self, Error> {
        Self::check(config)?;
        Ok(Self { bytes: config })
    }

    pub(crate) fn check(config: &[u8]) -> Result<(), Fault> {
        check_config_len(config)?;
        let mut subsets = Subsets::new(config);
        let mut taken = [0_u8; SLOTS / 8];
        let mut has_ended = false;
        while let Some(Subset { base, count }) = subsets.next() {
            let mut claim = |slot: usize| {
                let Some(eight) = taken.get_mut(slot.wrapping_sub(1) / 8) else { return false };
                let bit = 1 << (slot % 8);
                core::mem::replace(eight, *eight | bit) & bit == 0
            };
            let count_at_least = usize::from(count.unwrap_or(1));
            let is_free = base.is_none_or(|base| {
                (0..count_at_least).all(|index| claim(usize::from(base) + index))
            });
            if has_ended || count_at_least == 0 || !is_free {
                return Err(ErrorKind::BadSubset.at(subsets.at));
            }
            has_ended = count.is_none();
        }
        subsets.fault.map_or(Ok(()), |kind| Err(kind.at(subsets.at)))
    }

    /// Writes the tags for `subsets` into `storage`, which needs four octets for each.
    pub fn build(
        subsets: impl IntoIterator<Item = Subset>,
        storage: &'a mut [u8],
    ) -> Result<Self, EncodeError> {
        let (mut words, mut len) = (storage.as_chunks_mut::<WORD>().0.iter_mut(), 0);
        for Subset { base, count } in subsets {
            if base == Some(DISCARD) {
                return Err(EncodeError::BadConfig);
            }
            let [high, low] = base.unwrap_or(DISCARD).to_be_bytes();
            // A void tag pads the shorter form.
            let tag =
                count.map_or([TAG_REST, high, low, 0], |count| [TAG_COUNTED, high, low, count]);
            *words.next().ok_or(EncodeError::BufferTooSmall)? = tag;
            len += WORD;
        }
        Self::parse(head(storage, len)).map_err(|_| EncodeError::BadConfig)
    }

    /// The service configuration, as it goes on the wire.
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// The subsets in order. Without any tag, there is one that takes everything to slot 1.
    pub fn subsets(&self) -> impl Iterator<Item = Subset> + use<'a> {
        Subsets::new(self.bytes)
    }

    /// Views the data of a dimmer levels chunk, which must fill the subsets exactly.
    pub fn levels(&self, data: &'a [u8]) -> Result<Levels<'a>, Error> {
        if !self.is_filled_by(data.len()) {
            return Err(Error::new(ErrorKind::BadLevelCount, 0));
        }
        Ok(Levels { map: *self, data })
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn is_filled_by(self, level_count: usize) -> bool {
        let mut left = level_count;
        for Subset { base, count } in self.subsets() {
            let len = count.map_or(left, usize::from);
            let Some(rest) = left.checked_sub(len) else { return false };
            left = rest;
            // Only now is the end of an open subset known.
            if let (Some(base), None) = (base, count) {
                let end = usize::from(base) + len;
                let covers = |other: Subset| {
                    other.base.is_some_and(|other| other > base && usize::from(other) < end)
                };
                if end > SLOTS + 1 || self.subsets().any(covers) {
                    return false;
                }
            }
        }
        left == 0
    }
}

/// The subsets of a configuration, up to its first fault.
struct Subsets<'a> {
    config: &'a [u8],
    /// Where the last tag started.
    at: usize,
    /// Where the next one does.
    next: usize,
    has_given_any: bool,
    fault: Option<ErrorKind>,
}

impl<'a> Subsets<'a> {
    const fn new(config: &'a [u8]) -> Self {
        Self { config, at: 0, next: 0, has_given_any: false, fault: None }
    }

    fn fail(&mut self, kind: ErrorKind) -> Option<Subset> {
        self.fault = Some(kind);
        None
    }
}

impl Iterator for Subsets<'_> {
    type Item = Subset;

    fn next(&mut self) -> Option<Subset> {
        let is_first = !core::mem::replace(&mut self.has_given_any, true);
        while let Some(&tag) = self.config.get(self.next) {
            self.at = self.next;
            self.next += 1 + usize::from(tag & 0xF);
            let (high, low, count) = match self.config.get(self.at..self.next) {
                None => return self.fail(ErrorKind::ShortTag),
                Some([0x00..=0x0F, ..]) => continue,
                Some(&[TAG_REST, high, low]) => (high, low, None),
                Some(&[TAG_COUNTED, high, low, count]) => (high, low, Some(count)),
                Some(_) => return self.fail(ErrorKind::UndefinedTag),
            };
            let base = Some(u16::from_be_bytes([high, low])).filter(|base| *base != DISCARD);
            return Some(Subset { base, count });
        }
        is_first.then_some(Subset { base: Some(1), count: None })
    }
}

/// A set of levels that fits its channel's subsets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Levels<'a> {
    map: LevelMap<'a>,
    data: &'a [u8],
}

impl<'a> Levels<'a> {
    /// The levels as they came.
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.data
    }

    /// Where they go.
    pub const fn map(&self) -> LevelMap<'a> {
        self.map
    }

    /// Each run that is not discarded, with its first slot, from 1.
    pub fn runs(&self) -> impl Iterator<Item = (u16, &'a [u8])> + use<'a> {
        let mut rest = self.data;
        self.map.subsets().filter_map(move |subset| {
            let run = head(rest, subset.count.map_or(usize::MAX, usize::from));
            rest = tail(rest, run.len());
            Some((subset.base?, run))
        })
    }

    /// Sets these slots of `universe` and leaves the others, so that several channels can share one.
    pub fn merge_into(&self, universe: &mut Universe) {
        for (base, run) in self.runs() {
            copy(tail_mut(universe, usize::from(base).wrapping_sub(1)), run);
        }
    }
}

/// One whole DMX512 packet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Packet<'a> {
    bytes: &'a [u8],
}

impl<'a> Packet<'a> {
    /// Views a start code and up to 512 slots.
    pub fn parse(bytes: &'a [u8]) -> Result<Self, Error> {
        match bytes.len().checked_sub(1) {
            None => Err(Error::new(ErrorKind::BadStartCode, 0)),
            Some(..=SLOTS) => Ok(Self { bytes }),
            Some(_) => Err(Error::new(ErrorKind::BadLevelCount, 0)),
        }
    }

    /// The start code and the slots.
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// 0 for levels; other codes carry other data, such as text or RDM.
    pub fn start_code(&self) -> u8 {
        self.bytes.first().copied().unwrap_or(0)
    }

    /// What follows the start code.
    pub fn slots(&self) -> &'a [u8] {
        tail(self.bytes, 1)
    }

    /// The slots as levels, if the start code says that they are.
    pub fn levels(&self) -> Option<Levels<'a>> {
        (self.start_code() == 0).then(|| Levels { map: LevelMap::DIRECT, data: self.slots() })
    }
}
