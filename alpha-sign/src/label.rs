//! How files are named (Appendix A, Table 13).

use crate::reader::Reader;
use crate::table::{Layout, Record};
use crate::writer::Writer;
use crate::{Departure, Departures, ErrorKind};

/// The one character, 20H to 7EH, that names a TEXT, STRING or small picture file.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label(u8);

impl Label {
    /// `A`, the TEXT file that a sign has before it is configured.
    pub const DEFAULT: Self = Self(b'A');
    /// `0`, the priority TEXT file, which always exists and displaces all others while it holds anything.
    pub const PRIORITY: Self = Self(b'0');

    /// The label with this character, if it is printable ASCII.
    pub const fn new(code: u8) -> Option<Self> {
        if matches!(code, b' '..=b'~') { Some(Self(code)) } else { None }
    }

    /// The label of a number from 0 to 9.
    pub(crate) const fn of_digit(number: u8) -> Self {
        Self(b'0' + number % 10)
    }

    /// The character as a byte.
    pub const fn code(self) -> u8 {
        self.0
    }
}

impl Layout for Label {
    #[cfg_attr(target_os = "none", inline(never))]
    fn read(reader: &mut Reader<'_>) -> Self {
        let code = reader.byte();
        if Self::new(code).is_none() {
            reader.fail(ErrorKind::Label);
        }
        Self(code)
    }

    fn write(&self, writer: &mut Writer<'_>) {
        writer.byte(self.0);
    }
}

impl Record for Label {
    const LEN: usize = 1;
}

impl From<Label> for char {
    fn from(label: Label) -> Self {
        label.0.into()
    }
}

impl core::fmt::Display for Label {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        char::from(*self).fmt(f)
    }
}

impl core::fmt::Debug for Label {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "Label({:?})", char::from(*self))
    }
}

/// One bit for each label.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LabelSet([u32; 4]);

impl LabelSet {
    pub(crate) const EMPTY: Self = Self([0; 4]);

    pub(crate) fn insert(&mut self, label: Label) {
        if let Some(word) = self.0.get_mut(usize::from(label.0 / 32)) {
            *word |= 1 << (label.0 % 32);
        }
    }

    pub(crate) fn contains(&self, label: Label) -> bool {
        self.0.get(usize::from(label.0 / 32)).is_some_and(|word| word >> (label.0 % 32) & 1 != 0)
    }
}

/// The name of an ALPHAVISION or RGB picture: nine printable characters, padded with leading spaces.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
// Copied in words, it keeps `memcpy` out of firmware.
#[repr(align(4))]
pub struct PictureName([u8; Self::LEN]);

impl PictureName {
    /// The size of a name on the wire.
    pub const LEN: usize = 9;

    /// Pads `name`, which must be at most nine characters from 20H to 7EH.
    pub fn new(name: &[u8]) -> Option<Self> {
        let mut padded = [b' '; Self::LEN];
        let start = Self::LEN.checked_sub(name.len())?;
        for (slot, &byte) in padded.get_mut(start..)?.iter_mut().zip(name) {
            *slot = Label::new(byte)?.0;
        }
        Some(Self(padded))
    }

    /// All nine characters.
    pub const fn padded(&self) -> &[u8; Self::LEN] {
        &self.0
    }

    /// The name without its leading spaces.
    pub const fn trimmed(&self) -> &[u8] {
        let mut name = self.0.as_slice();
        while let [b' ', rest @ ..] = name {
            name = rest;
        }
        name
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn read(reader: &mut Reader<'_>) -> Self {
        Self::new(reader.take(Self::LEN)).unwrap_or_else(|| {
            reader.fail(ErrorKind::Label);
            Self([0; Self::LEN])
        })
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn check(&self, departures: &mut Departures) {
        let is_padded = matches!(self.0, [.., b' ']) && !self.trimmed().is_empty();
        departures.add_if(is_padded, Departure::NamePadding);
    }
}

impl core::fmt::Display for PictureName {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(core::str::from_utf8(self.trimmed()).unwrap_or_default())
    }
}

impl core::fmt::Debug for PictureName {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "PictureName(\"{self}\")")
    }
}
