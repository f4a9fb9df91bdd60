//! The 32 octets that start a section.

use core::fmt::{self, Write};

use super::{EncodeError, ErrorKind, MAGIC};

/// What the records of a section hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// X, Y, Z and an index into the palette.
    Indexed3d = 0,
    /// X, Y and an index into the palette.
    Indexed2d = 1,
    /// The colours for the indexed frames that follow.
    Palette = 2,
    /// X, Y, Z and a colour.
    TrueColor3d = 4,
    /// X, Y and a colour.
    TrueColor2d = 5,
}

impl Format {
    /// The format with this code.
    pub const fn from_code(code: u8) -> Option<Self> {
        Some(match code {
            0 => Self::Indexed3d,
            1 => Self::Indexed2d,
            2 => Self::Palette,
            4 => Self::TrueColor3d,
            5 => Self::TrueColor2d,
            _ => return None,
        })
    }

    /// The code in the header.
    pub const fn code(self) -> u8 {
        self as u8
    }

    /// Octets in a record.
    pub const fn record_len(self) -> usize {
        match self {
            Self::Palette => 3,
            Self::Indexed2d => 6,
            Self::Indexed3d | Self::TrueColor2d => 8,
            Self::TrueColor3d => 10,
        }
    }

    /// Whether records have a Z coordinate.
    pub const fn has_z(self) -> bool {
        matches!(self, Self::Indexed3d | Self::TrueColor3d)
    }

    /// Whether records take their colour from the palette.
    pub const fn is_indexed(self) -> bool {
        matches!(self, Self::Indexed3d | Self::Indexed2d)
    }
}

/// The name of a frame, a palette or a company: 8 octets, padded with zeros or spaces.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Label([u8; 8]);

impl Label {
    /// Refuses more than 8 characters, and any but printable ASCII.
    pub fn new(text: &str) -> Result<Self, EncodeError> {
        let mut field = [0; 8];
        if text.len() > field.len() || !text.bytes().all(is_printable) {
            return Err(EncodeError::Label);
        }
        field.iter_mut().zip(text.bytes()).for_each(|(slot, octet)| *slot = octet);
        Ok(Self(field))
    }

    /// Takes a field as it is in a file.
    pub const fn from_field(field: [u8; 8]) -> Self {
        Self(field)
    }

    /// The field as it is in a file.
    pub const fn field(&self) -> &[u8; 8] {
        &self.0
    }

    /// The octets before the padding.
    pub fn as_bytes(&self) -> &[u8] {
        self.0.split(|&octet| octet == 0).next().unwrap_or_default().trim_ascii_end()
    }
}

const fn is_printable(octet: u8) -> bool {
    matches!(octet, b' '..=b'~')
}

/// Safe for a terminal: anything but printable ASCII appears as U+FFFD.
impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let shown = |&octet| {
            if is_printable(octet) { char::from(octet) } else { char::REPLACEMENT_CHARACTER }
        };
        self.as_bytes().iter().map(shown).try_for_each(|character| f.write_char(character))
    }
}

impl fmt::Debug for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\"", self.as_bytes().escape_ascii())
    }
}

/// The header of a section, apart from the record count, which comes from the content.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Header {
    /// What the records hold.
    pub format: Format,
    /// The name of the frame or palette.
    pub name: Label,
    /// Who made it.
    pub company: Label,
    /// Its number, from 0.
    pub number: u16,
    /// How many frames the sequence has. Readers do not rely on it.
    pub total: u16,
    /// The projector that it is meant for.
    pub projector: u8,
}

impl Header {
    /// Octets in a header.
    pub const LEN: usize = 32;

    /// The header of an unnamed, single frame for projector 0.
    pub const fn new(format: Format) -> Self {
        Self {
            format,
            name: Label([0; 8]),
            company: Label([0; 8]),
            number: 0,
            total: 1,
            projector: 0,
        }
    }

    /// Sets the name and the company.
    #[must_use]
    pub const fn with_labels(mut self, name: Label, company: Label) -> Self {
        self.name = name;
        self.company = company;
        self
    }

    /// Makes this frame `number` of `total`.
    #[must_use]
    pub const fn with_number(mut self, number: u16, total: u16) -> Self {
        self.number = number;
        self.total = total;
        self
    }

    /// Sets the projector.
    #[must_use]
    pub const fn with_projector(mut self, projector: u8) -> Self {
        self.projector = projector;
        self
    }

    /// Reads a header and its record count from the start of `input`. The reserved octets are not looked at.
    pub(super) fn read(input: &[u8]) -> Result<(Self, u16), ErrorKind> {
        if input.iter().zip(&MAGIC).any(|(found, expected)| found != expected) {
            return Err(ErrorKind::NotIlda);
        }
        let &[[.., code], name, company, numbers] =
            input.as_chunks::<8>().0.first_chunk().ok_or(ErrorKind::Truncated)?;
        let [count_high, count_low, number_high, number_low, total_high, total_low, projector, _] =
            numbers;
        let header = Self {
            format: Format::from_code(code).ok_or(ErrorKind::UnknownFormat(code))?,
            name: Label(name),
            company: Label(company),
            number: u16::from_be_bytes([number_high, number_low]),
            total: u16::from_be_bytes([total_high, total_low]),
            projector,
        };
        Ok((header, u16::from_be_bytes([count_high, count_low])))
    }

    pub(super) fn write(&self, count: u16, put: &mut impl FnMut(&[u8])) {
        put(&MAGIC);
        put(&[0, 0, 0, self.format.code()]);
        put(&self.name.0);
        put(&self.company.0);
        put([count, self.number, self.total].map(u16::to_be_bytes).as_flattened());
        put(&[self.projector, 0]);
    }
}
