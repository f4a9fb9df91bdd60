//! One point of a frame, as a file holds it.

use super::{Color, Format, Palette};
use crate::Point;

pub(super) const LAST_POINT: u8 = 0x80;
const BLANKED: u8 = 0x40;

/// One point of a frame. The beam has this record's colour on its way here.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Record {
    /// Left to right.
    pub x: i16,
    /// Bottom to top.
    pub y: i16,
    /// Far to near. The 2D formats read 0 and do not write it.
    pub z: i16,
    /// The colour, even when blanked. The indexed formats read it from the palette and do not write it.
    pub color: Color,
    /// The place in the palette. The true-colour formats read 0 and do not write it.
    pub index: u8,
    /// Whether the laser is off, whatever the colour.
    pub blanked: bool,
}

impl Record {
    /// A point that is drawn to in `color`.
    pub const fn lit(x: i16, y: i16, color: Color) -> Self {
        Self { x, y, z: 0, color, index: 0, blanked: false }
    }

    /// A point that is moved to with the laser off.
    pub const fn blank(x: i16, y: i16) -> Self {
        Self { x, y, z: 0, color: Color::BLACK, index: 0, blanked: true }
    }

    /// The colour that is seen: black when blanked.
    pub const fn light(&self) -> Color {
        if self.blanked { Color::BLACK } else { self.color }
    }

    /// Reads the record at the start of `input`, with its status octet.
    pub(super) fn read(input: &[u8], format: Format, palette: Palette<'_>) -> Option<(Self, u8)> {
        let mut rest = input;
        let mut coordinate = || {
            let (octets, tail) = rest.split_first_chunk()?;
            rest = tail;
            Some(i16::from_be_bytes(*octets))
        };
        let (x, y) = (coordinate()?, coordinate()?);
        let z = if format.has_z() { coordinate()? } else { 0 };
        let (status, index, color) = match *rest {
            [status, index, ..] if format.is_indexed() => {
                (status, index, palette.get(index).unwrap_or(Color::BLACK))
            }
            [status, b, g, r, ..] => (status, 0, Color { r, g, b }),
            _ => return None,
        };
        Some((Self { x, y, z, color, index, blanked: status & BLANKED != 0 }, status))
    }

    pub(super) fn write(&self, format: Format, is_last: bool, put: &mut impl FnMut(&[u8])) {
        put([self.x, self.y].map(i16::to_be_bytes).as_flattened());
        if format.has_z() {
            put(&self.z.to_be_bytes());
        }
        let status = if is_last { LAST_POINT } else { 0 } | if self.blanked { BLANKED } else { 0 };
        if format.is_indexed() {
            put(&[status, self.index]);
        } else {
            put(&[status, self.color.b, self.color.g, self.color.r]);
        }
    }
}

/// As IDN-Stream 3.4.11 has it: blanking becomes black, and there is no intensity signal, so intensity is full.
impl From<Record> for Point {
    fn from(record: Record) -> Self {
        let widen = |level| u16::from_be_bytes([level, level]);
        let Color { r, g, b } = record.light();
        Self {
            x: record.x,
            y: record.y,
            r: widen(r),
            g: widen(g),
            b: widen(b),
            intensity: u16::MAX,
        }
    }
}

/// A file has no intensity, so it dims the colour. A point without light becomes a blanked record.
impl From<Point> for Record {
    fn from(point: Point) -> Self {
        let dim = |level: u16| ((u32::from(level) * (u32::from(point.intensity) + 1)) >> 24) as u8;
        let color = Color::new(dim(point.r), dim(point.g), dim(point.b));
        Self { blanked: color == Color::BLACK, ..Self::lit(point.x, point.y, color) }
    }
}
