//! The 16-bit words of a laser dictionary (3.4.1 to 3.4.9).

use core::fmt;

/// One word of a dictionary. Any word can be held; [`Dictionary`](super::Dictionary) says whether it is valid.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct Tag(pub u16);

impl Tag {
    /// Padding.
    pub const VOID: Self = Self(0x0000);
    /// The tags after it describe the next scan head.
    pub const BREAK: Self = Self(0x1000);
    /// The space modifier that says "half the value is half as bright".
    pub const VISUALLY_LINEAR: Self = Self(0x1120);
    /// An octet to ignore.
    pub const NOP: Self = Self(0x4000);
    /// One more, less significant, octet of the value before it.
    pub const PRECISION: Self = Self(0x4010);
    /// An octet with the colour scale and the intensity scale.
    pub const HINT: Self = Self(0x4100);
    /// An octet with both scales and the shutter.
    pub const SHUTTER_HINT: Self = Self(0x4101);
    /// X of the standard scanner.
    pub const X: Self = Self(0x4200);
    /// Y of the standard scanner.
    pub const Y: Self = Self(0x4210);
    /// Z of the standard scanner.
    pub const Z: Self = Self(0x4220);
    /// The line at 638 nm.
    pub const RED: Self = Self(0x527E);
    /// The line at 532 nm.
    pub const GREEN: Self = Self(0x5214);
    /// The line at 460 nm.
    pub const BLUE: Self = Self(0x51CC);
    /// The wavelength of the [`TUNABLE_COLOR`](Self::TUNABLE_COLOR) that follows.
    pub const WAVELENGTH: Self = Self(0x5C00);
    /// A line whose wavelength each sample gives.
    pub const TUNABLE_COLOR: Self = Self(0x5000);
    /// The intensity line of older projectors.
    pub const INTENSITY: Self = Self(0x5C10);
    /// The beam's diameter.
    pub const BEAM_BRUSH: Self = Self(0x5C20);

    /// The line at a wavelength from 1 to 1023 nm.
    pub const fn color(nanometres: u16) -> Option<Self> {
        if matches!(nanometres, 1..=0x3FF) {
            Some(Self(Self::TUNABLE_COLOR.0 | nanometres))
        } else {
            None
        }
    }

    /// This coordinate tag for a scanner from 0 to 15. `None` for any other tag or scanner.
    pub const fn of_scanner(self, scanner: u8) -> Option<Self> {
        let is_coordinate = matches!(self, Self::X | Self::Y | Self::Z);
        if is_coordinate && scanner < 16 { Some(Self(self.0 | scanner as u16)) } else { None }
    }

    pub(super) const fn parameter(self) -> u8 {
        (self.0 & 0xF) as u8
    }
}

impl fmt::Debug for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Tag({:04X})", self.0)
    }
}

/// One value in each sample.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
// Firmware then moves a signal as two halves of a word, not octet by octet.
#[cfg_attr(target_os = "none", repr(u16))]
pub enum Signal {
    /// The horizontal position of this scanner. Signed.
    X(u8),
    /// The vertical position of this scanner. Signed.
    Y(u8),
    /// The depth of this scanner. Signed.
    Z(u8),
    /// The level of the line at this many nanometres.
    Color(u16),
    /// The wavelength of the head's nth tunable line. As 16 bits, it counts 1/64 nm.
    Wavelength(u8),
    /// The level of the head's nth tunable line.
    TunableColor(u8),
    /// The intensity line.
    Intensity,
    /// The beam's diameter.
    BeamBrush,
    /// The hint octet of format 0, left aligned: colour scale in the top two bits, then intensity scale.
    Hint,
    /// The hint octet of format 1, left aligned. The octet's lowest bit opens the shutter.
    ShutterHint,
}

impl Signal {
    pub(crate) const fn is_color(self) -> bool {
        matches!(self, Self::Color(_) | Self::TunableColor(_))
    }

    pub(crate) const fn is_hint(self) -> bool {
        matches!(self, Self::Hint | Self::ShutterHint)
    }

    /// Levels widen by repeating their octets, so that full stays full. Other signals widen with zeros.
    pub(crate) const fn is_level(self) -> bool {
        self.is_color() || matches!(self, Self::Intensity | Self::BeamBrush)
    }
}

/// What the content expects of one of the projector's corrections.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Correction {
    /// Whatever the projector does by itself.
    ProjectorSpecific,
    /// The content is ideal, so the projector must correct for its own flaws.
    Required,
    /// A code with no meaning yet.
    Reserved,
    /// The values go to the hardware as they are.
    Disabled,
}

/// What half a colour value means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ColorLinearity {
    /// Whatever the projector does by itself.
    ProjectorSpecific,
    /// Half the power.
    Power,
    /// Half the brightness.
    Visual,
    /// The values go to the hardware as they are.
    Disabled,
}

/// A space modifier (3.4.4). Decoding does not apply it: only the projector knows its own flaws.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Space {
    /// GLIN: linear coordinates, with square pixels.
    pub geometry: Correction,
    /// CLIN.
    pub color_linearity: ColorLinearity,
    /// CBAL: white balance.
    pub color_balance: Correction,
    /// CTIM: colours in step with the coordinates.
    pub color_timing: Correction,
}

impl Space {
    /// The fields of a space modifier, or `None` for another tag.
    pub const fn from_tag(tag: Tag) -> Option<Self> {
        const fn correction(bits: u16) -> Correction {
            match bits & 3 {
                0 => Correction::ProjectorSpecific,
                1 => Correction::Required,
                2 => Correction::Reserved,
                _ => Correction::Disabled,
            }
        }
        if tag.0 >> 8 != 0x11 {
            return None;
        }
        Some(Self {
            geometry: correction(tag.0 >> 6),
            color_linearity: match tag.0 >> 4 & 3 {
                0 => ColorLinearity::ProjectorSpecific,
                1 => ColorLinearity::Power,
                2 => ColorLinearity::Visual,
                _ => ColorLinearity::Disabled,
            },
            color_balance: correction(tag.0 >> 2),
            color_timing: correction(tag.0),
        })
    }

    /// The tag that states this space.
    pub const fn to_tag(self) -> Tag {
        let linearity = (self.geometry as u16) << 6 | (self.color_linearity as u16) << 4;
        Tag(0x1100 | linearity | (self.color_balance as u16) << 2 | self.color_timing as u16)
    }
}
