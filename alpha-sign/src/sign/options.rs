//! What kind of sign to be.

use super::region::Region;
use crate::plan::Planner;
use crate::special::{CounterId, FileEntry, Firmware};
use crate::{Record, TypeCode, Unit};

/// The fixed properties of a [`Sign`](super::Sign). Start from [`new`](Self::new) and set what differs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct SignOptions {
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

impl SignOptions {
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

    /// Sets [`unit`](Self#structfield.unit).
    #[must_use]
    pub const fn with_unit(self, unit: Unit) -> Self {
        Self { unit, ..self }
    }

    /// Sets [`firmware`](Self#structfield.firmware).
    #[must_use]
    pub const fn with_firmware(self, firmware: Firmware) -> Self {
        Self { firmware, ..self }
    }

    /// Sets [`pool_len`](Self#structfield.pool_len).
    #[must_use]
    pub const fn with_pool_len(self, pool_len: u16) -> Self {
        Self { pool_len, ..self }
    }

    /// Sets [`picture_len`](Self#structfield.picture_len).
    #[must_use]
    pub const fn with_picture_len(self, picture_len: usize) -> Self {
        Self { picture_len, ..self }
    }

    /// Sets [`large_picture_len`](Self#structfield.large_picture_len).
    #[must_use]
    pub const fn with_large_picture_len(self, large_picture_len: usize) -> Self {
        Self { large_picture_len, ..self }
    }

    /// Sets [`receive_len`](Self#structfield.receive_len).
    #[must_use]
    pub const fn with_receive_len(self, receive_len: usize) -> Self {
        Self { receive_len, ..self }
    }

    /// Sets [`counters`](Self#structfield.counters).
    #[must_use]
    pub const fn with_counters(self, counters: bool) -> Self {
        Self { counters, ..self }
    }

    /// Sets [`show_ms`](Self#structfield.show_ms).
    #[must_use]
    pub const fn with_show_ms(self, show_ms: u32) -> Self {
        Self { show_ms, ..self }
    }

    /// Sets [`seven_bit`](Self#structfield.seven_bit).
    #[must_use]
    pub const fn with_seven_bit(self, seven_bit: bool) -> Self {
        Self { seven_bit, ..self }
    }

    /// The storage that [`Sign::new`](super::Sign::new) needs: the four sizes, and under a kilobyte for the
    /// priority file and the tables.
    pub const fn storage_len(&self) -> usize {
        self.range(Region::LargePictures).end.saturating_add(self.receive_len)
    }

    pub(super) fn check(&self, storage_len: usize) -> Result<(), SetupError> {
        let too_small =
            self.pool_len < Self::MIN_POOL_LEN || self.receive_len < Self::MIN_RECEIVE_LEN;
        if too_small || !self.firmware.is_valid() {
            Err(SetupError::Value)
        } else if storage_len < self.storage_len() {
            Err(SetupError::StorageTooSmall { needed: self.storage_len() })
        } else {
            Ok(())
        }
    }
}

/// Why a sign cannot be set up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("{}", self.message())]
#[non_exhaustive]
pub enum SetupError {
    /// The storage is smaller than [`SignOptions::storage_len`].
    #[error("storage too small: {needed} bytes needed")]
    StorageTooSmall {
        /// The size that would do.
        needed: usize,
    },
    /// The pool or the receive buffer is under its minimum, or the firmware's fields cannot be sent.
    Value,
}

impl SetupError {
    /// Fixed text that says what is wrong.
    pub const fn message(self) -> &'static str {
        match self {
            Self::StorageTooSmall { .. } => "storage too small",
            Self::Value => "value out of range",
        }
    }
}
