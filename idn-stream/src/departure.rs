//! What real producers get wrong without making the data ambiguous.

use core::fmt;

use crate::error::{Fault, described};
use crate::{Error, ErrorKind};

/// How closely input must follow the standard.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strictness {
    /// Accepts each [`Departure`] and reports it.
    #[default]
    Lenient,
    /// Refuses every [`Departure`].
    Strict,
}

impl Strictness {
    pub(crate) fn check(self, departures: Departures) -> Result<(), Error> {
        self.admit(departures).map_err(|fault| departures.explain(fault))
    }

    /// As [`check`](Self::check), but leaves it to [`Departures::explain`] to name the departure.
    pub(crate) fn admit(self, departures: Departures) -> Result<(), Fault> {
        if self == Self::Strict && !departures.is_empty() {
            return Err(ErrorKind::Nonconforming.at(0));
        }
        Ok(())
    }
}

described! {
    /// A breach of the standard that lenient reading accepts.
    pub enum Departure {
        TrailingOctets => "octets follow the message",
        ReservedBits => "a reserved bit or octet is not zero",
        FieldsWithoutRouting => "routing fields are set without the routing flag",
        VoidWithData => "a void chunk has data",
        UnknownTag => "a tag is unknown, though its category is defined",
        StrayPrecision => "a precision tag does not directly follow a value",
        NoColor => "a head has no colour",
        ShutterInFrames => "the samples of a discrete channel control the shutter",
        ServiceShared => "another channel already streams waves to this service",
        ConfigTooSoon => "the configuration changed twice within 100 ms",
        MatchUnchanged => "the sample size changed but the match bits did not",
        ClockRestarted => "the timestamps started again from an earlier time",
        TooFewSamples => "a wave chunk has under 20 samples, or a frame has one",
        ZeroDuration => "samples have a duration of zero",
        WaveOverlap => "a wave chunk starts before the last one ends",
        LitStartPoint => "the start point of a frame is not dark",
    }
}

/// A set of [`Departure`]s.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Departures(u32);

impl Departures {
    /// The empty set.
    pub const NONE: Self = Self(0);

    /// Whether the input kept to the standard.
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// Whether `departure` was seen.
    pub const fn contains(self, departure: Departure) -> bool {
        self.0 & (1 << departure as u32) != 0
    }

    /// The members, in the order of [`Departure::ALL`].
    pub fn iter(self) -> impl Iterator<Item = Departure> {
        let mut left = self.0;
        core::iter::from_fn(move || {
            let departure = Departure::ALL.get(left.trailing_zeros() as usize)?;
            left &= left.wrapping_sub(1);
            Some(*departure)
        })
    }

    /// Bit `n` stands for `Departure::ALL[n]`.
    pub const fn bits(self) -> u32 {
        self.0
    }

    /// Adds one that only the caller can see, such as a service that two sessions share.
    pub fn insert(&mut self, departure: Departure) {
        self.add_if(true, departure);
    }

    /// The error for a fault in input with these departures. A refusal by strict mode names the first.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn explain(self, fault: Fault) -> Error {
        match self.iter().next() {
            Some(first) if fault.kind == ErrorKind::Nonconforming => Error::nonconforming(first),
            _ => fault.into(),
        }
    }

    pub(crate) fn add_if(&mut self, seen: bool, departure: Departure) {
        self.0 |= u32::from(seen) << departure as u32;
    }

    pub(crate) fn add_all(&mut self, others: Self) {
        self.0 |= others.0;
    }
}

impl fmt::Debug for Departures {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
