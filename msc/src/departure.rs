//! What lenient decoding accepts although the standard does not.

use core::fmt;

/// A way in which a readable message departs from the standard.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("{}", self.message())]
#[non_exhaustive]
pub enum Departure {
    /// A list without a cue number. Many consoles take it as the next cue of that list.
    ListWithoutCue,
    /// A path after an empty list field.
    PathWithoutList,
    /// LOAD, STANDBY, GO_2PC or CANCEL without its cue number.
    MissingCue,
    /// Two decimal points together (3.1).
    DoubledPoint,
    /// A cue, list or path with characters other than digits and points, or with no digit.
    NotNumeric,
    /// Bytes other than delimiters after the command's last field.
    ExtraData,
    /// A time with a field out of range or a reserved bit set (3.2.1).
    TimeOutOfRange,
    /// A fade or run time that is negative, or has status in place of subframes.
    NotADuration,
    /// Sequence number 0, which is reserved.
    ZeroSequence,
    /// A two-phase commit checksum that does not match.
    BadChecksum,
    /// More than 128 bytes (2.1).
    TooLong,
    /// A grandMA datagram whose length field is one less than its size.
    ShortDatagramLength,
}

impl Departure {
    const ALL: [Self; 12] = [
        Self::ListWithoutCue,
        Self::PathWithoutList,
        Self::MissingCue,
        Self::DoubledPoint,
        Self::NotNumeric,
        Self::ExtraData,
        Self::TimeOutOfRange,
        Self::NotADuration,
        Self::ZeroSequence,
        Self::BadChecksum,
        Self::TooLong,
        Self::ShortDatagramLength,
    ];

    /// Fixed text that describes it.
    pub const fn message(self) -> &'static str {
        match self {
            Self::ListWithoutCue => "a list is given without a cue number",
            Self::PathWithoutList => "a path is given without a list",
            Self::MissingCue => "the command needs a cue number",
            Self::DoubledPoint => "a cue, list or path has two points together",
            Self::NotNumeric => "a cue, list or path is not a number of digits and points",
            Self::ExtraData => "there are spare bytes after the command's last field",
            Self::TimeOutOfRange => "a field of the time is out of range",
            Self::NotADuration => "a fade or run time is negative or has status for subframes",
            Self::ZeroSequence => "sequence number 0 is reserved",
            Self::BadChecksum => "the checksum does not match",
            Self::TooLong => "the message is longer than 128 bytes",
            Self::ShortDatagramLength => "the datagram's length field is one short",
        }
    }

    /// Its bit in [`Departures::bits`], which later versions keep.
    pub const fn bit(self) -> u32 {
        1 << self as u32
    }
}

/// A set of [`Departure`]s.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Departures(u32);

impl Departures {
    /// Whether the message follows the standard.
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// Whether `departure` is in the set.
    pub const fn contains(self, departure: Departure) -> bool {
        self.0 & departure.bit() != 0
    }

    /// The members, in the order of their declaration.
    pub fn iter(self) -> impl Iterator<Item = Departure> {
        Departure::ALL.iter().copied().filter(move |&departure| self.contains(departure))
    }

    /// The sum of each member's [`Departure::bit`].
    pub const fn bits(self) -> u32 {
        self.0
    }

    pub(crate) fn without(self, departure: Departure) -> Self {
        Self(self.0 & !departure.bit())
    }

    pub(crate) fn first(self) -> Option<Departure> {
        Departure::ALL.get(self.0.trailing_zeros() as usize).copied()
    }

    pub(crate) fn note(&mut self, departure: Departure, applies: bool) {
        if applies {
            self.0 |= departure.bit();
        }
    }
}

impl fmt::Debug for Departures {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
