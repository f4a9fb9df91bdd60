//! What only a sign sends: its error register and its general information.

use super::{MemoryPool, TimeFormat, TimeOfDay};
use crate::EncodeError;
use crate::ascii::NUL;
use crate::reader::Reader;
use crate::writer::Writer;

/// The serial error status register. Join flags with `|`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ErrorStatus(u8);

impl ErrorStatus {
    /// 40H: no error. Bit 6 is always set, which keeps the byte printable.
    pub const CLEAR: Self = Self(0x40);
    /// A command, label or special function was illegal.
    pub const ILLEGAL_COMMAND: Self = Self(0x60);
    /// A checksum was wrong.
    pub const CHECKSUM: Self = Self(0x50);
    /// There was no room for the data.
    pub const OVERFLOW: Self = Self(0x48);
    /// A message stalled.
    pub const TIMEOUT: Self = Self(0x44);
    /// A character had no stop bit, as at a wrong baud rate.
    pub const FRAMING: Self = Self(0x42);
    /// A character had wrong parity.
    pub const PARITY: Self = Self(0x41);

    /// The register with this byte, 40H to 7FH.
    pub const fn new(bits: u8) -> Option<Self> {
        if matches!(bits, 0x40..=0x7F) { Some(Self(bits)) } else { None }
    }

    /// The byte on the wire.
    pub const fn bits(self) -> u8 {
        self.0
    }

    /// Whether all of `flags` are set.
    pub const fn contains(self, flags: Self) -> bool {
        self.0 & flags.0 == flags.0
    }

    /// The names of the errors that are set, from bit 5 down.
    pub fn names(self) -> impl Iterator<Item = &'static str> {
        [
            (Self::ILLEGAL_COMMAND, "illegal-command"),
            (Self::CHECKSUM, "checksum"),
            (Self::OVERFLOW, "overflow"),
            (Self::TIMEOUT, "timeout"),
            (Self::FRAMING, "framing"),
            (Self::PARITY, "parity"),
        ]
        .into_iter()
        .filter_map(move |(flag, name)| self.contains(flag).then_some(name))
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn read(reader: &mut Reader<'_>) -> Self {
        let bits = reader.byte();
        reader.require(Self::new(bits).is_some());
        Self(bits)
    }
}

impl core::ops::BitOr for ErrorStatus {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl core::ops::BitOrAssign for ErrorStatus {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

/// The software in a sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
// Copied in words, it keeps `memcpy` out of firmware.
#[repr(align(4))]
pub struct Firmware {
    /// Its part number, in printable ASCII.
    pub part: [u8; 8],
    /// Its revision letter.
    pub revision: u8,
    /// The month of its release, 0 to 99 as sent.
    pub month: u8,
    /// The last two digits of that year. Some firmware is older than the window of [`Date`](super::Date).
    pub year: u8,
}

impl Firmware {
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn is_valid(&self) -> bool {
        let printable = |byte: &u8| matches!(byte, b' '..=b'~');
        self.part.iter().all(printable)
            && printable(&self.revision)
            && self.month < 100
            && self.year < 100
    }
}

/// The reply to a read of general information.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct GeneralInfo {
    /// Whether a NUL comes first, as on some signs.
    pub leading_nul: bool,
    /// The sign's software.
    pub firmware: Firmware,
    /// Its clock.
    pub time: TimeOfDay,
    /// How it shows the time. Some signs leave this out.
    pub time_format: Option<TimeFormat>,
    /// Whether its speaker is enabled.
    pub speaker: bool,
    /// Its memory.
    pub pool: MemoryPool,
}

impl GeneralInfo {
    pub(super) fn read(reader: &mut Reader<'_>) -> Self {
        let leading_nul = reader.skip(NUL);
        let firmware = Firmware {
            part: reader.take(8).first_chunk().copied().unwrap_or_default(),
            revision: reader.byte(),
            month: reader.two_digits(),
            year: reader.two_digits(),
        };
        reader.require(firmware.is_valid());
        Self {
            leading_nul,
            firmware,
            time: TimeOfDay::read(reader),
            time_format: TimeFormat::NAMED
                .iter()
                .copied()
                .find(|format| reader.skip(format.code())),
            speaker: read_speaker(reader),
            pool: MemoryPool::read(reader),
        }
    }

    pub(super) fn write(&self, writer: &mut Writer<'_>) {
        writer.require(self.firmware.is_valid(), EncodeError::Value);
        if self.leading_nul {
            writer.byte(NUL);
        }
        writer.bytes(&self.firmware.part);
        writer.byte(self.firmware.revision);
        writer.two_digits(self.firmware.month);
        writer.two_digits(self.firmware.year);
        self.time.write(writer);
        if let Some(format) = self.time_format {
            writer.byte(format.code());
        }
        write_speaker(writer, self.speaker);
        self.pool.write(writer);
    }
}

const SPEAKER_ENABLED: u8 = 0x00;
const SPEAKER_DISABLED: u8 = 0xFF;

#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn read_speaker(reader: &mut Reader<'_>) -> bool {
    let code = reader.hex_u8();
    reader.require(matches!(code, SPEAKER_ENABLED | SPEAKER_DISABLED));
    code == SPEAKER_ENABLED
}

pub(super) fn write_speaker(writer: &mut Writer<'_>, enabled: bool) {
    writer.hex_u8(if enabled { SPEAKER_ENABLED } else { SPEAKER_DISABLED });
}
