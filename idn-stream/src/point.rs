//! One decoded laser sample.

/// The wavelengths, in nanometres, of [`Point::r`], [`Point::g`] and [`Point::b`] (3.4.11).
pub const PRIMARIES: [u16; 3] = [638, 532, 460];

/// A beam position and its light, each over the full 16 bits.
///
/// The colours alone decide whether there is light. Intensity is a separate line for older projectors, which many
/// dictionaries and devices leave out, so a blanked point must have its colours at zero.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Point {
    /// Left to right.
    pub x: i16,
    /// Bottom to top.
    pub y: i16,
    /// The line nearest to 638 nm.
    pub r: u16,
    /// The line nearest to 532 nm.
    pub g: u16,
    /// The line nearest to 460 nm.
    pub b: u16,
    /// The intensity line; full if the dictionary has none.
    pub intensity: u16,
}

impl Point {
    /// A point of this colour, at full intensity.
    pub const fn lit(x: i16, y: i16, [r, g, b]: [u16; 3]) -> Self {
        Self { x, y, r, g, b, intensity: u16::MAX }
    }

    /// A blanked point.
    pub const fn dark(x: i16, y: i16) -> Self {
        Self { x, y, r: 0, g: 0, b: 0, intensity: 0 }
    }

    /// Whether all three colours are off.
    pub const fn is_dark(&self) -> bool {
        self.r | self.g | self.b == 0
    }
}

/// A [`Point`] with coordinates from -1 to 1 and light from 0 to 1. Intensity is not multiplied into the colours.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C)]
pub struct PointF32 {
    /// Left to right. Both -32768 and -32767 give -1.
    pub x: f32,
    /// Bottom to top.
    pub y: f32,
    /// Red.
    pub r: f32,
    /// Green.
    pub g: f32,
    /// Blue.
    pub b: f32,
    /// The intensity line.
    pub intensity: f32,
}

pub(crate) const COORDINATE_SCALE: f32 = 1.0 / i16::MAX as f32;
pub(crate) const LEVEL_SCALE: f32 = 1.0 / u16::MAX as f32;

impl From<Point> for PointF32 {
    #[inline]
    fn from(point: Point) -> Self {
        let coordinate = |value: i16| f32::from(value.max(-i16::MAX)) * COORDINATE_SCALE;
        let level = |value: u16| f32::from(value) * LEVEL_SCALE;
        Self {
            x: coordinate(point.x),
            y: coordinate(point.y),
            r: level(point.r),
            g: level(point.g),
            b: level(point.b),
            intensity: level(point.intensity),
        }
    }
}
