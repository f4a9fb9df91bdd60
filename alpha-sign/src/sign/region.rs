//! How a sign's storage is divided.

use core::ops::Range;

use super::SignOptions;
use crate::special::{Counter, CounterId, RunSequence};
use crate::{Bulletin, MAX_PRIORITY_LEN, Record};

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

impl SignOptions {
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
