//! The kinds of sign that a message can be meant for (Table 4).

use crate::codes::codes;

codes! {
    /// A kind of sign, or a group of kinds.
    TypeCode holds b' '..=b'~',
    /// All signs.
    ALL = b'Z', "all";
    /// All signs, by the other code for them.
    ANY = b'?', "any";
    /// All signs, which then show whether the message arrived whole.
    ALL_VERIFY = b'!', "all-verify";
    /// All signs, which first configure TEXT files `A` to `Z` of 150 bytes each.
    ALL_CONFIGURE = b'z', "all-configure";
    /// Marks a sign's reply.
    REPLY = b'0', "reply";
    ONE_LINE = b'1', "one-line";
    TWO_LINE = b'2', "two-line";
    SERIAL_CLOCK = b'"', "serial-clock";
    /// Any ALPHAVISION sign.
    ALPHAVISION = b'#', "alphavision";
    ALPHAVISION_FULL = b'$', "alphavision-full";
    ALPHAVISION_CHARACTER = b'%', "alphavision-character";
    ALPHAVISION_LINE = b'&', "alphavision-line";
    SIGN_430I = b'C', "430i";
    SIGN_440I = b'D', "440i";
    SIGN_460I = b'E', "460i";
    SIGN_790I = b'U', "790i";
    BETABRITE = b'^', "betabrite";
    SIGN_4120C = b'a', "4120c";
    SIGN_4160C = b'b', "4160c";
    SIGN_4200C = b'c', "4200c";
    SIGN_4240C = b'd', "4240c";
    SIGN_215 = b'e', "215";
    SIGN_215C = b'f', "215c";
    SIGN_4120R = b'g', "4120r";
    SIGN_4160R = b'h', "4160r";
    SIGN_4200R = b'i', "4200r";
    SIGN_4240R = b'j', "4240r";
    SERIES_300 = b'k', "300";
    SERIES_7000 = b'l', "7000";
    SOLAR_96 = b'm', "solar-96";
    SOLAR_128 = b'n', "solar-128";
    SOLAR_160 = b'o', "solar-160";
    SOLAR_192 = b'p', "solar-192";
    PPD = b'q', "ppd";
    DIRECTOR = b'r', "director";
    SIGN_4080C = b't', "4080c";
    /// The 210C and the 220C.
    SIGN_210C = b'u', "210c";
    /// From a later revision.
    ECLIPSE_3600_DRIVER = b'F', "eclipse-3600-driver";
    /// From a later revision.
    ECLIPSE_3600_TURBO = b'G', "eclipse-3600-turbo";
    /// From a later revision.
    LIGHT_SENSOR = b'L', "light-sensor";
    /// From a later revision.
    ECLIPSE_3600 = b'V', "eclipse-3600";
    /// From a later revision.
    ECLIPSE_TIME_TEMPERATURE = b'W', "eclipse-time-temperature";
    /// AlphaPremiere 4000 and 9000, from a later revision.
    PREMIERE = b'X', "premiere";
    /// From a later revision.
    DIGIT_CONTROLLER = b's', "digit-controller";
    /// From a later revision.
    ECLIPSE_3500 = b'v', "eclipse-3500";
    /// From a later revision.
    ECLIPSE_1500 = b'w', "eclipse-1500";
    /// From a later revision.
    PREMIERE_9000 = b'x', "premiere-9000";
    /// From a later revision.
    TEMPERATURE_PROBE = b'y', "temperature-probe";
}

/// The size of a display in LEDs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Dimensions {
    /// The width.
    pub columns: u16,
    /// The height.
    pub rows: u16,
}

impl TypeCode {
    /// The size of the display, where the code stands for one known size.
    pub const fn dimensions(self) -> Option<Dimensions> {
        let (columns, rows) = match self {
            Self::BETABRITE => (80, 7),
            Self::SIGN_215 | Self::SIGN_215C => (90, 7),
            Self::SIGN_4080C => (80, 16),
            Self::SIGN_4120C | Self::SIGN_4120R => (120, 16),
            Self::SIGN_4160C | Self::SIGN_4160R | Self::SOLAR_160 => (160, 16),
            Self::SIGN_4200C | Self::SIGN_4200R => (200, 16),
            Self::SIGN_4240C | Self::SIGN_4240R => (240, 16),
            Self::SOLAR_96 => (96, 16),
            Self::SOLAR_128 => (128, 16),
            Self::SOLAR_192 => (192, 16),
            _ => return None,
        };
        Some(Dimensions { columns, rows })
    }

    /// The lines of seven-row text that such a sign shows, where the code settles it.
    pub const fn lines(self) -> Option<u8> {
        match self {
            Self::ONE_LINE
            | Self::SIGN_430I
            | Self::SIGN_440I
            | Self::SIGN_460I
            | Self::SIGN_790I
            | Self::SERIES_300 => Some(1),
            Self::TWO_LINE => Some(2),
            _ => match self.dimensions() {
                Some(size) => Some((size.rows / 7) as u8),
                None => None,
            },
        }
    }
}
