//! What kind of sign to be, and how its memory is divided.

use core::ops::Range;

use crate::plan::Planner;
use crate::special::{Counter, CounterId, FileEntry, Firmware, RunSequence};
use crate::{Bulletin, MAX_PRIORITY_LEN, Record, TypeCode, Unit};

/// The fixed properties of a [`Sign`](super::Sign). Start from [`new`](Self::new) and set what differs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Config {
    /// Its type code, and its address until a host sets another.
    pub unit: Unit,
    /// What it reports as its software.
    pub firmware: Firmware,
    /// The memory pool, for TEXT and STRING files and 11 bytes for each file. At least
    /// [`MIN_POOL_LEN`](Self::MIN_POOL_LEN).
    pub pool_len: u16,
    /// Memory for small pictures: for each, 5 bytes and one a pixel.
    pub picture_len: usize,
    /// Memory for ALPHAVISION and RGB pictures: for each, 29 bytes and one a pixel, or for RGB three.
    pub large_picture_len: usize,
    /// The longest command or picture row that it receives. At least [`MIN_RECEIVE_LEN`](Self::MIN_RECEIVE_LEN).
    pub receive_len: usize,
    /// Whether it has the counter upgrade.
    pub counters: bool,
    /// How long each file, and each pass of a bulletin, shows. With zero, they stay until you call
    /// [`next_file`](super::Sign::next_file) or [`bulletin_passed`](super::Sign::bulletin_passed).
    pub show_ms: u32,
    /// Whether to clear bit 7 of each byte received.
    pub seven_bit: bool,
}

impl Config {
    /// Room for the files that a new sign has.
    pub const MIN_POOL_LEN: u16 =
        (7 * FileEntry::LEN + CounterId::ALL.len() * Planner::TARGET_FILE_LEN as usize + 1) as u16;
    /// Room for every command whose size the manual limits.
    pub const MIN_RECEIVE_LEN: usize = 256;

    /// A sign of this kind with counters, a pool of 28,872 bytes as a 4120C has, 16 KiB for small
    /// pictures and 64 KiB for large ones. It shows each file for five seconds.
    pub const fn new(type_code: TypeCode, address: u8) -> Self {
        const POOL_LEN: u16 = 28_872;
        Self {
            unit: Unit::new(type_code, address),
            firmware: Firmware { part: *b"STAGEWIR", revision: b'A', month: 1, year: 0 },
            pool_len: POOL_LEN,
            picture_len: 16 * 1024,
            large_picture_len: 64 * 1024,
            receive_len: POOL_LEN as usize,
            counters: true,
            show_ms: 5000,
            seven_bit: false,
        }
    }

    /// The memory that [`Sign::new`](super::Sign::new) needs: the four sizes, and under a kilobyte for the
    /// priority file and the tables.
    pub const fn memory_len(&self) -> usize {
        self.range(Region::LargePictures).end.saturating_add(self.receive_len)
    }

    pub(super) fn check(&self, memory_len: usize) -> Result<(), ConfigError> {
        let too_small =
            self.pool_len < Self::MIN_POOL_LEN || self.receive_len < Self::MIN_RECEIVE_LEN;
        if too_small || !self.firmware.is_valid() {
            Err(ConfigError::Value)
        } else if memory_len < self.memory_len() {
            Err(ConfigError::MemoryTooSmall { needed: self.memory_len() })
        } else {
            Ok(())
        }
    }

    /// Where a region lies. The receive buffer comes after the last.
    pub(super) const fn range(&self, region: Region) -> Range<usize> {
        const SEQUENCE: usize = MAX_PRIORITY_LEN;
        const RUN_DAYS: usize = SEQUENCE + RunSequence::MAX_LEN;
        const COUNTERS: usize = RUN_DAYS + (b'~' - b' ' + 1) as usize;
        const BULLETIN: usize = COUNTERS + CounterId::ALL.len() * Counter::LEN;
        const POOL: usize = BULLETIN + Bulletin::MAX_LEN;
        let pictures = POOL + self.pool_len as usize;
        let large_pictures = pictures.saturating_add(self.picture_len);
        match region {
            Region::Priority => 0..SEQUENCE,
            Region::Sequence => SEQUENCE..RUN_DAYS,
            Region::RunDays => RUN_DAYS..COUNTERS,
            Region::Counters => COUNTERS..BULLETIN,
            Region::Bulletin => BULLETIN..POOL,
            Region::Pool => POOL..pictures,
            Region::Pictures => pictures..large_pictures,
            Region::LargePictures => {
                large_pictures..large_pictures.saturating_add(self.large_picture_len)
            }
        }
    }
}

/// The parts of a sign's memory.
#[derive(Clone, Copy)]
pub(super) enum Region {
    Priority,
    Sequence,
    /// A byte for each label: the start day above the stop day.
    RunDays,
    /// As on the wire.
    Counters,
    Bulletin,
    /// The memory configuration as on the wire, then the TEXT and STRING files in its order.
    Pool,
    /// The small pictures in the order of the configuration.
    Pictures,
    /// Their configuration as on the wire, and the pictures from the far end down, so both can grow.
    LargePictures,
}

/// Why a sign cannot be set up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.message())]
#[non_exhaustive]
pub enum ConfigError {
    /// The memory is smaller than [`Config::memory_len`].
    #[error("memory too small: {needed} bytes needed")]
    MemoryTooSmall {
        /// The size that would do.
        needed: usize,
    },
    /// The pool or the receive buffer is under its minimum, or the firmware's fields cannot be sent.
    Value,
}

impl ConfigError {
    /// Fixed text that says what is wrong.
    pub const fn message(self) -> &'static str {
        match self {
            Self::MemoryTooSmall { .. } => "memory too small",
            Self::Value => "value out of range",
        }
    }
}
