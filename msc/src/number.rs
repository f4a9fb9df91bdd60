//! Numbers that fit MIDI's 7-bit data bytes.

use core::fmt;

/// The bits of a MIDI data byte.
pub(crate) const DATA_MASK: u8 = 0x7F;

/// Whether `byte` is a data byte, as opposed to a status byte.
pub(crate) const fn is_data(byte: u8) -> bool {
    byte <= DATA_MASK
}

/// A number from 0 to 127: one data byte.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct U7(u8);

impl U7 {
    /// 127.
    pub const MAX: Self = Self(DATA_MASK);

    /// `None` above 127.
    pub const fn new(value: u8) -> Option<Self> {
        if is_data(value) { Some(Self(value)) } else { None }
    }

    /// The number.
    pub const fn get(self) -> u8 {
        self.0
    }

    pub(crate) const fn masked(value: u8) -> Self {
        Self(value & DATA_MASK)
    }
}

/// A number from 0 to 16383: two data bytes, the low one first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct U14(u16);

impl U14 {
    /// 16383.
    pub const MAX: Self = Self(0x3FFF);

    /// `None` above 16383.
    pub const fn new(value: u16) -> Option<Self> {
        if value <= Self::MAX.0 { Some(Self(value)) } else { None }
    }

    /// The number that two data bytes make.
    pub const fn from_halves(low: U7, high: U7) -> Self {
        Self((high.0 as u16) << 7 | low.0 as u16)
    }

    /// The number.
    pub const fn get(self) -> u16 {
        self.0
    }

    /// The byte that travels first. Some consoles give each byte a meaning of its own.
    pub const fn low(self) -> U7 {
        U7::masked(self.0 as u8)
    }

    /// The byte that travels second.
    pub const fn high(self) -> U7 {
        U7::masked((self.0 >> 7) as u8)
    }

    pub(crate) const fn from_wire([low, high]: [u8; 2]) -> Self {
        Self::from_halves(U7::masked(low), U7::masked(high))
    }

    pub(crate) const fn to_wire(self) -> [u8; 2] {
        [self.low().0, self.high().0]
    }
}

impl From<U7> for u8 {
    fn from(number: U7) -> Self {
        number.0
    }
}

impl From<U14> for u16 {
    fn from(number: U14) -> Self {
        number.0
    }
}

impl fmt::Display for U7 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Display for U14 {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
