//! The colours of pixels.

use crate::codes::codes;

/// A colour with eight bits a channel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rgb {
    /// The red channel.
    pub red: u8,
    /// The green channel.
    pub green: u8,
    /// The blue channel.
    pub blue: u8,
}

impl Rgb {
    /// The hexadecimal digits of a colour on the wire.
    pub(crate) const DIGITS: u8 = 6;

    /// The colour `0xRRGGBB`. The top byte is ignored.
    pub const fn from_u32(value: u32) -> Self {
        Self { red: (value >> 16) as u8, green: (value >> 8) as u8, blue: value as u8 }
    }

    /// The colour as `0xRRGGBB`.
    pub const fn to_u32(self) -> u32 {
        (self.red as u32) << 16 | (self.green as u32) << 8 | self.blue as u32
    }
}

codes! {
    /// The colour of a pixel in a small or ALPHAVISION picture (Table 19). The code is 0 to 8.
    Dot holds 0..=8,
    OFF = 0, "off";
    RED = 1, "red";
    GREEN = 2, "green";
    AMBER = 3, "amber";
    DIM_RED = 4, "dim-red";
    DIM_GREEN = 5, "dim-green";
    BROWN = 6, "brown";
    ORANGE = 7, "orange";
    YELLOW = 8, "yellow";
}

impl Dot {
    /// A likeness of the colour for a screen. The manual gives only its name.
    pub const fn rgb(self) -> Rgb {
        Rgb::from_u32(match self {
            Self::RED => 0xFF0000,
            Self::GREEN => 0x00FF00,
            Self::AMBER => 0xFFBF00,
            Self::DIM_RED => 0x800000,
            Self::DIM_GREEN => 0x008000,
            Self::BROWN => 0x806000,
            Self::ORANGE => 0xFF8000,
            Self::YELLOW => 0xFFFF00,
            _ => 0x000000,
        })
    }
}

/// One pixel of a picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Pixel {
    /// In a small or ALPHAVISION picture.
    Dot(Dot),
    /// In an RGB picture.
    Rgb(Rgb),
}

impl Pixel {
    /// The colour for a screen.
    pub const fn rgb(self) -> Rgb {
        match self {
            Self::Dot(dot) => dot.rgb(),
            Self::Rgb(rgb) => rgb,
        }
    }
}
