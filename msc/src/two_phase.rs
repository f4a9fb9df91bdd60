//! The numbers of the two-phase commit (MSC 1.1.1, section 6): sequence, status and checksum.
//!
//! The seven messages are variants of [`Command`](crate::Command). Encoding fills in their
//! checksum, and decoding verifies it.

use core::time::Duration;

use crate::{Category, DeviceId, Format, Opcode, U14};

/// How long a controller waits for the answer to STANDBY or CANCEL (6.4).
pub const REPLY_TIMEOUT: Duration = Duration::from_secs(2);

/// Which byte of each pair is the low one when the checksum is summed.
///
/// **Unconfirmed.** Section 6.5 does not say and has no worked example, and no capture from real
/// equipment is known. If every message from a device fails, try the other order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum ChecksumOrder {
    /// The first byte is the low one, as in MSC's other numbers.
    #[default]
    LowFirst,
    /// The first byte is the high one.
    HighFirst,
}

/// The two checksum bytes (6.5) of a message's `body`: everything from the command format to the
/// last data byte, in which the checksum itself, at `own_index`, counts as zero.
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn checksum(
    device: DeviceId,
    body: &[u8],
    own_index: usize,
    order: ChecksumOrder,
) -> [u8; 2] {
    let mut sum = u16::from(device.get());
    for (index, &byte) in body.iter().enumerate() {
        if index.wrapping_sub(own_index) >= CHECKSUM_LEN {
            let is_high = index.is_multiple_of(2) == (order == ChecksumOrder::HighFirst);
            sum = sum.wrapping_add(u16::from(byte) << if is_high { 8 } else { 0 });
        }
    }
    (sum & 0x7F7F).to_le_bytes()
}

pub(crate) const CHECKSUM_LEN: usize = 2;

/// The number that pairs a request with its answer (6.6).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sequence(pub(crate) U14);

impl Sequence {
    /// Number 1.
    pub const FIRST: Self = Self(U14::from_wire([1, 0]));

    /// `None` outside 1 to 16383.
    pub const fn new(number: u16) -> Option<Self> {
        match U14::new(number) {
            Some(number) if number.get() != 0 => Some(Self(number)),
            _ => None,
        }
    }

    /// Any number that the bytes can hold, the reserved 0 included.
    pub const fn lenient(number: U14) -> Self {
        Self(number)
    }

    /// The number.
    pub const fn get(self) -> u16 {
        self.0.get()
    }

    /// The number for the next request. After 16383 comes 1.
    #[must_use]
    pub const fn next(self) -> Self {
        match Self::new(self.get() + 1) {
            Some(next) => next,
            None => Self::FIRST,
        }
    }
}

/// Who defines the meaning of a [`Status`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum StatusRange {
    /// `0000`: no reason is given.
    Unknown,
    /// `0004` to `0FFC`: the manufacturer.
    Manufacturer,
    /// `1000` to `7FFC`: the standard, for each category of command format.
    Format,
    /// `8000` to `FFFC`: the standard, for all equipment.
    Common,
}

/// The reason in CANCELLED or ABORT (6.7): a 16-bit code whose two lowest bits are zero. Its upper
/// 14 bits travel, so `800C` is `03 40` on the wire.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Status(pub(crate) U14);

macro_rules! common_statuses {
    ($($constant:ident = $code:literal $meaning:literal,)*) => {
        impl Status {
            $(
                #[doc = concat!("Code ", stringify!($code), ": ", $meaning, ".")]
                pub const $constant: Self = Self::from_upper_bits($code);
            )*
        }

        const COMMON: &[(u16, &str)] = &[$(($code, $meaning)),*];
    };
}

common_statuses! {
    UNKNOWN = 0x0000 "unknown error",
    CHECKSUM_ERROR = 0x8000 "checksum error",
    COMPLETING = 0x8004 "completing",
    PAUSED = 0x8008 "paused",
    TERMINATED = 0x800C "terminated",
    REVERSED = 0x8010 "reversed",
    TIMEOUT = 0x8020 "timeout",
    NOT_STANDING_BY = 0x8024 "not standing by",
    MANUAL_OVERRIDE = 0x8028 "manual override initiated",
    OVERRIDE_IN_PROGRESS = 0x8030 "manual override in progress",
    DEADMAN_INTERLOCK = 0x8040 "deadman interlock not established",
    SAFETY_INTERLOCK = 0x8044 "safety interlock not established",
    UNKNOWN_CUE = 0x8050 "unknown cue number",
    UNKNOWN_LIST = 0x8054 "unknown cue list",
    UNKNOWN_PATH = 0x8058 "unknown cue path",
    TOO_MANY_CUES = 0x805C "too many active cues",
    OUT_OF_SEQUENCE = 0x8060 "cue out of sequence",
    BAD_D1 = 0x8064 "bad value in d1",
    BAD_D2 = 0x8068 "bad value in d2",
    BAD_D3 = 0x806C "bad value in d3",
    BAD_D4 = 0x8070 "bad value in d4",
    MANUAL_CUEING = 0x8090 "the medium must be cued by hand",
    POWER_FAILURE = 0x80A0 "subsystem power failure",
    LOADING_CUES = 0x80B0 "loading cues from disk",
}

const BY_CATEGORY: &[(Category, u16, &str)] = &[
    (Category::Lighting, 0x1004, "position motor failure"),
    (Category::Lighting, 0x1008, "scroller motor failure"),
    (Category::Lighting, 0x100C, "strobe not charged"),
    (Category::Lighting, 0x1010, "laser interlock not established"),
    (Category::Sound, 0x1004, "amplifier failure"),
    (Category::Sound, 0x1008, "amplifier overload"),
    (Category::Machinery, 0x1004, "motor failure"),
    (Category::Machinery, 0x1008, "limit switch reached"),
    (Category::Machinery, 0x100C, "sections moving unequally"),
    (Category::Machinery, 0x1010, "servo failure"),
    (Category::Video, 0x1004, "sync lost"),
    (Category::Video, 0x1008, "time code lost"),
    (Category::Projection, 0x1004, "film tension lost"),
    (Category::Projection, 0x1008, "lamp failure"),
    (Category::ProcessControl, 0x1004, "hydraulic oil low"),
    (Category::ProcessControl, 0x1008, "water low"),
    (Category::ProcessControl, 0x100C, "CO2 low"),
    (Category::ProcessControl, 0x1010, "excess gas"),
    (Category::ProcessControl, 0x1014, "pilot light out"),
    (Category::ProcessControl, 0x1018, "too windy to ignite"),
    (Category::ProcessControl, 0x101C, "fog fluid low"),
    (Category::ProcessControl, 0x1104, "bad switch number"),
    (Category::ProcessControl, 0x1108, "latch system down"),
    (Category::ProcessControl, 0x1204, "cue light blown"),
    (Category::Pyro, 0x1004, "charge not loaded"),
    (Category::Pyro, 0x1008, "weather forbids firing"),
];

impl Status {
    /// `None` unless `code` is a multiple of 4.
    pub const fn new(code: u16) -> Option<Self> {
        if code.is_multiple_of(4) { Some(Self::from_upper_bits(code)) } else { None }
    }

    /// The code as the standard's tables print it.
    pub const fn code(self) -> u16 {
        self.0.get() << 2
    }

    /// Who defines it.
    pub const fn range(self) -> StatusRange {
        match self.code() {
            0 => StatusRange::Unknown,
            1..0x1000 => StatusRange::Manufacturer,
            0x1000..0x8000 => StatusRange::Format,
            0x8000.. => StatusRange::Common,
        }
    }

    /// What it means in a message with this format and command, if the standard says.
    pub fn meaning(self, format: Format, opcode: Opcode) -> Option<&'static str> {
        // CANCELLED uses 8028 for what ABORT calls 8030.
        let renumbered = self == Self::MANUAL_OVERRIDE && opcode == Opcode::CANCELLED;
        let wanted = if renumbered { Self::OVERRIDE_IN_PROGRESS } else { self }.code();
        let common = COMMON.iter().find(|&&(code, _)| code == wanted).map(|&(_, meaning)| meaning);
        common.or_else(|| {
            let key = (format.category()?, wanted);
            let row = BY_CATEGORY.iter().find(|&&(category, code, _)| (category, code) == key);
            row.map(|&(_, _, meaning)| meaning)
        })
    }

    const fn from_upper_bits(code: u16) -> Self {
        Self(U14::from_wire([(code >> 2) as u8, (code >> 9) as u8]))
    }
}

impl core::fmt::Debug for Status {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "Status({:#06X})", self.code())
    }
}
