//! Colours, and the tables that indexed frames take them from.

/// A colour, in visually linear steps.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Color {
    /// Red.
    pub r: u8,
    /// Green.
    pub g: u8,
    /// Blue.
    pub b: u8,
}

impl Color {
    /// No light.
    pub const BLACK: Self = Self::new(0, 0, 0);

    /// The colour with these parts.
    pub const fn new(r: u8, g: u8, b: u8) -> Self {
        Self { r, g, b }
    }
}

/// A borrowed table of up to 256 colours.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Palette<'a>(&'a [[u8; 3]]);

impl<'a> Palette<'a> {
    /// The 64 colours that apply until a file gives its own.
    pub const DEFAULT: Palette<'static> = Palette(&DEFAULT_COLORS);
    /// The most colours that an index can reach.
    pub const MAX_LEN: usize = 256;

    /// A view of colours stored as red, green, blue.
    pub const fn new(colors: &'a [[u8; 3]]) -> Self {
        Self(colors)
    }

    /// The colours, as red, green, blue.
    pub const fn as_slice(&self) -> &'a [[u8; 3]] {
        self.0
    }

    /// The colour at `index`.
    pub fn get(&self, index: u8) -> Option<Color> {
        self.0.get(usize::from(index)).map(|&[r, g, b]| Color { r, g, b })
    }
}

/// Each row runs from one named colour towards the next.
#[rustfmt::skip]
static DEFAULT_COLORS: [[u8; 3]; 64] = [
    // Red
    [255, 0, 0], [255, 16, 0], [255, 32, 0], [255, 48, 0], [255, 64, 0], [255, 80, 0], [255, 96, 0], [255, 112, 0],
    // Orange
    [255, 128, 0], [255, 144, 0], [255, 160, 0], [255, 176, 0], [255, 192, 0], [255, 208, 0], [255, 224, 0], [255, 240, 0],
    // Yellow
    [255, 255, 0], [224, 255, 0], [192, 255, 0], [160, 255, 0], [128, 255, 0], [96, 255, 0], [64, 255, 0], [32, 255, 0],
    // Green
    [0, 255, 0], [0, 255, 36], [0, 255, 73], [0, 255, 109], [0, 255, 146], [0, 255, 182], [0, 255, 219], [0, 255, 255],
    // Just past cyan
    [0, 227, 255], [0, 198, 255], [0, 170, 255], [0, 142, 255], [0, 113, 255], [0, 85, 255], [0, 56, 255], [0, 28, 255],
    // Blue
    [0, 0, 255], [32, 0, 255], [64, 0, 255], [96, 0, 255], [128, 0, 255], [160, 0, 255], [192, 0, 255], [224, 0, 255],
    // Magenta
    [255, 0, 255], [255, 32, 255], [255, 64, 255], [255, 96, 255], [255, 128, 255], [255, 160, 255], [255, 192, 255], [255, 224, 255],
    // White, and back towards red
    [255, 255, 255], [255, 224, 224], [255, 192, 192], [255, 160, 160], [255, 128, 128], [255, 96, 96], [255, 64, 64], [255, 32, 32],
];
