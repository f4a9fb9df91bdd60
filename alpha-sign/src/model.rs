//! What each model of sign can show (Appendix K), to check a message before it is sent.
//!
//! ```
//! use alpha_sign::model::{Feature, Model};
//! use alpha_sign::{Command, Label, text::Text};
//!
//! let text = Text::from_bytes(b"\x1B n2Snow")?;
//! let command = Command::WriteText { label: Label::DEFAULT, text };
//! assert!(Model::BETABRITE.lacks(&command).is_empty());
//! assert!(Model::SOLAR.lacks(&command).contains(Feature::SNOW));
//! # Ok::<(), alpha_sign::EncodeError>(())
//! ```

use crate::codes::codes;
use crate::picture::PictureFile;
use crate::special::Special;
use crate::text::{Attribute, Color, Font, Mode, Position, Text, Token};
use crate::{Command, TypeCode};

codes! {
    /// A column of Tables 60 to 62, or something else that only some signs do.
    Feature holds 0..=42,
    AUTOMODE = 0, "automode";
    BULLETIN = 1, "bulletin";
    /// The mode.
    FLASH = 2, "flash";
    HOLD = 3, "hold";
    INTERLOCK = 4, "interlock";
    ROLL = 5, "roll";
    ROTATE = 6, "rotate";
    COMPRESSED_ROTATE = 7, "compressed-rotate";
    SCROLL = 8, "scroll";
    SLIDE = 9, "slide";
    SNOW = 10, "snow";
    SPARKLE = 11, "sparkle";
    SPRAY = 12, "spray";
    STARBURST = 13, "starburst";
    SWITCH = 14, "switch";
    TWINKLE = 15, "twinkle";
    WIPE = 16, "wipe";
    /// Characters of 15 or 16 rows.
    FULL_FONT = 17, "full-font";
    FULL_FANCY_FONT = 18, "full-fancy-font";
    TEN_FONT = 19, "ten-font";
    SEVEN_FONT = 20, "seven-font";
    SEVEN_FANCY_FONT = 21, "seven-fancy-font";
    FIVE_FONT = 22, "five-font";
    /// Any colour but red.
    COLOR = 23, "color";
    NORMAL_WIDTH = 24, "normal-width";
    WIDE = 25, "wide";
    DOUBLE_WIDE = 26, "double-wide";
    /// Of characters.
    FLASHING = 27, "flashing";
    DOUBLE_HIGH = 28, "double-high";
    DESCENDERS = 29, "descenders";
    FIXED_WIDTH = 30, "fixed-width";
    TIME = 31, "time";
    DATE = 32, "date";
    /// STRING files.
    VARIABLES = 33, "variables";
    TEMPERATURE = 34, "temperature";
    SPEED = 35, "speed";
    NEW_LINE = 36, "new-line";
    NEW_PAGE = 37, "new-page";
    /// The built-in graphics, with Welcome and the slot machine.
    ANIMATION = 38, "animation";
    /// From Table 13.
    DIMMING = 39, "dimming";
    /// From Table 13.
    LARGE_PICTURES = 40, "large-pictures";
    /// Anything that revision C does not define. Newer firmware may have it.
    LATER_REVISION = 41, "later-revision";
    /// Characters after a graphic with no mode between, which no sign shows (Table 10).
    TEXT_AFTER_GRAPHIC = 42, "text-after-graphic";
}

/// A set of [`Feature`]s.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Features(u64);

impl Features {
    /// What a sign must have to carry out `command`.
    pub fn needed_by(command: &Command<'_>) -> Self {
        let own = match command {
            Command::Bulletin(_) | Command::StopBulletin => Some(Feature::BULLETIN),
            Command::WriteString { .. } | Command::ReadString(_) => Some(Feature::VARIABLES),
            Command::WritePicture(picture) => of_picture(&picture.header().file),
            Command::ReadPicture(file) => of_picture(file),
            Command::WriteSpecial(special) => of_special(special),
            Command::Unknown { .. } => Some(Feature::LATER_REVISION),
            _ => None,
        };
        command.text().map(Self::of_text).unwrap_or_default().with(own)
    }

    /// Whether the set has no member.
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// Whether `feature` is in the set.
    pub const fn contains(self, feature: Feature) -> bool {
        self.0.wrapping_shr(feature.0 as u32) & 1 != 0
    }

    /// The set as a mask, with bit `feature.code()` for each member.
    pub const fn bits(self) -> u64 {
        self.0
    }

    /// The members.
    pub fn iter(self) -> impl Iterator<Item = Feature> {
        Feature::NAMED.iter().copied().filter(move |&feature| self.contains(feature))
    }

    fn with(self, feature: Option<Feature>) -> Self {
        feature.map_or(self, |feature| Self(self.0 | 1u64.wrapping_shl(feature.0.into())))
    }

    fn of_text(text: Text<'_>) -> Self {
        let (mut features, mut in_graphic) = (Self(0), false);
        for token in text.tokens() {
            let feature = match token {
                Token::Mode { mode, position } => {
                    in_graphic = mode.is_graphic();
                    let known = matches!(
                        position,
                        Position::MIDDLE | Position::TOP | Position::BOTTOM | Position::FILL
                    );
                    features = features.with((!known).then_some(Feature::LATER_REVISION));
                    Some(of_mode(mode))
                }
                Token::Glyph(_) if in_graphic => Some(Feature::TEXT_AFTER_GRAPHIC),
                _ => of_token(token),
            };
            features = features.with(feature);
        }
        features
    }
}

impl core::ops::BitOr for Features {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl core::fmt::Debug for Features {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

const fn of_picture(file: &PictureFile) -> Option<Feature> {
    match file {
        PictureFile::Small(_) => None,
        PictureFile::Large(_) => Some(Feature::LARGE_PICTURES),
        PictureFile::Rgb(_) => Some(Feature::LATER_REVISION),
    }
}

const fn of_special(special: &Special<'_>) -> Option<Feature> {
    Some(match special {
        Special::Date(_) => Feature::DATE,
        Special::Dimming(_) => Feature::DIMMING,
        Special::TemperatureOffset(_) | Special::Temperature(_) => Feature::TEMPERATURE,
        Special::LargePictureConfig(_) | Special::AppendLargePictures(_) => Feature::LARGE_PICTURES,
        Special::ClearMemoryAndFlash | Special::Unknown { .. } => Feature::LATER_REVISION,
        _ => return None,
    })
}

const fn of_mode(mode: Mode) -> Feature {
    use Mode as M;
    match mode {
        M::AUTO => Feature::AUTOMODE,
        M::FLASH => Feature::FLASH,
        M::HOLD => Feature::HOLD,
        M::INTERLOCK => Feature::INTERLOCK,
        M::ROLL_UP | M::ROLL_DOWN | M::ROLL_LEFT | M::ROLL_RIGHT | M::ROLL_IN | M::ROLL_OUT => {
            Feature::ROLL
        }
        M::WIPE_UP | M::WIPE_DOWN | M::WIPE_LEFT | M::WIPE_RIGHT | M::WIPE_IN | M::WIPE_OUT => {
            Feature::WIPE
        }
        M::ROTATE => Feature::ROTATE,
        M::COMPRESSED_ROTATE => Feature::COMPRESSED_ROTATE,
        M::SCROLL => Feature::SCROLL,
        M::SLIDE => Feature::SLIDE,
        M::SNOW => Feature::SNOW,
        M::SPARKLE => Feature::SPARKLE,
        M::SPRAY => Feature::SPRAY,
        M::STARBURST => Feature::STARBURST,
        M::SWITCH => Feature::SWITCH,
        M::TWINKLE => Feature::TWINKLE,
        M::WELCOME | M::SLOT_MACHINE => Feature::ANIMATION,
        _ if mode.is_graphic() => Feature::ANIMATION,
        _ => Feature::LATER_REVISION,
    }
}

/// Turning something off needs nothing.
fn of_token(token: Token) -> Option<Feature> {
    /// The last character that revision C has.
    const LAST_GLYPH: u8 = 0xC1;
    Some(match token {
        Token::Glyph(glyph) if glyph.code() > LAST_GLYPH => Feature::LATER_REVISION,
        Token::Color(Color::RED) => return None,
        Token::Color(color) if Color::NAMED.contains(&color) => Feature::COLOR,
        Token::Font(Font::FULL) => Feature::FULL_FONT,
        Token::Font(Font::FULL_FANCY) => Feature::FULL_FANCY_FONT,
        Token::Font(Font::TEN) => Feature::TEN_FONT,
        Token::Font(Font::SEVEN) => Feature::SEVEN_FONT,
        Token::Font(Font::SEVEN_FANCY) => Feature::SEVEN_FANCY_FONT,
        Token::Font(Font::FIVE) => Feature::FIVE_FONT,
        Token::Attribute { attribute, on: true } => match attribute {
            Attribute::WIDE => Feature::WIDE,
            Attribute::DOUBLE_WIDE => Feature::DOUBLE_WIDE,
            Attribute::DOUBLE_HIGH => Feature::DOUBLE_HIGH,
            Attribute::DESCENDERS => Feature::DESCENDERS,
            Attribute::FIXED_WIDTH => Feature::FIXED_WIDTH,
            Attribute::FANCY => Feature::SEVEN_FANCY_FONT,
            _ => Feature::LATER_REVISION,
        },
        Token::Flash(true) => Feature::FLASHING,
        Token::Wide(true) => Feature::WIDE,
        Token::DoubleHigh(true) => Feature::DOUBLE_HIGH,
        Token::Descenders(true) => Feature::DESCENDERS,
        Token::FixedWidth(true) => Feature::FIXED_WIDTH,
        Token::Time => Feature::TIME,
        Token::Date(_) => Feature::DATE,
        Token::String(_) => Feature::VARIABLES,
        Token::Celsius | Token::Fahrenheit => Feature::TEMPERATURE,
        Token::Speed(_) => Feature::SPEED,
        Token::NewLine => Feature::NEW_LINE,
        Token::NewPage => Feature::NEW_PAGE,
        Token::LargePicture { .. } => Feature::LARGE_PICTURES,
        Token::Color(_) | Token::Font(_) | Token::Rgb(_) | Token::ShadowRgb(_) => {
            Feature::LATER_REVISION
        }
        _ => return None,
    })
}

codes! {
    /// A row of Appendix K.
    Model holds 0..=16,
    SIGN_210C = 0, "210c";
    /// The 215 and the 215C.
    SIGN_215 = 1, "215";
    SIGN_220C = 2, "220c";
    SERIES_300 = 3, "300";
    SERIES_4000 = 4, "4000";
    SERIES_7000 = 5, "7000";
    BIG_DOT = 6, "big-dot";
    ALPHAVISION_FULL = 7, "alphavision-full";
    ALPHAVISION_CHARACTER = 8, "alphavision-character";
    SIGN_790I = 9, "790i";
    SOLAR = 10, "solar";
    DIRECTOR = 11, "director";
    CHARACTER_2_1_INCH = 12, "2.1-inch";
    CHARACTER_3_2_INCH = 13, "3.2-inch";
    PPD = 14, "ppd";
    BETABRITE = 15, "betabrite";
    /// A series 4000 sign whose name ends in R, which has no colours (Table 61, note).
    SERIES_4000_RED = 16, "4000r";
}

/// How a sign's LEDs are laid out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Matrix {
    /// One field of LEDs.
    Full,
    /// A block for each character.
    Character,
    /// A strip for each line.
    Line,
}

/// One mark for each feature, in the order of their codes. Spaces part the tables.
const fn row(marks: &str) -> Features {
    let (mut marks, mut bits, mut bit) = (marks.as_bytes(), 0, 1);
    while let [mark, rest @ ..] = marks {
        bits |= if *mark == b'x' { bit } else { 0 };
        bit <<= (*mark != b' ') as u32;
        marks = rest;
    }
    Features(bits)
}

#[rustfmt::skip]
const ROWS: [Features; Model::NAMED.len()] = [
    //   Table 60          Table 61       Table 62 Table 13
    row("x.xx.xxxx.xxxxxxx ...xxxxxxxx..x xxx.xx.x .."), // 210C
    row("x.xxxxxxxxxxxxxxx ...xxxxxxxx..x xxx.xx.x .."), // 215
    row("x.xx.xxxx.xxxxxxx ...xxxxxxxx..x xxx.xx.x .."), // 220C
    row("x.xxxxxxxxxxxxxxx ...xxxxxxx...x xxx.xx.x .."), // series 300
    row("x.xxxxx.xxxxxxxxx xx.xxxxxxxx..x xxx.xx.x .."), // series 4000
    row("xxxxxxx.xxxxxxxxx xxxxxxxxxxxxxx xxx.xxx. .x"), // series 7000
    row("x.xxxxxxxxxxxxxxx ...xxxxxxx...x xxx.xx.x .."), // Big Dot
    row("xxxxxxx.x..x...xx xxxxxxxxxxxxxx xxx.xxx. .x"), // ALPHAVISION, full matrix
    row("x.xx............x ...x.xxx..x... xxx.xxx. .."), // ALPHAVISION, character matrix
    row("x.xxxxx.xxxxxxxxx ...x.x.xxx...x x.xxxx.x x."), // 790i
    row("x.xxxxx.x..x...xx xx.xxxxxxx...x xxxxxx.x x."), // Solar
    row("x.xx............x ...x.xxx..x... xxx.xxx. .."), // Director
    row("x.xx............x ...x.xxx..x... xxx.xxx. .."), // 2.1-inch
    row("x.xx............x ...x.xxx..x... xxx.xxx. .."), // 3.2-inch
    row("x.xxxxx.xxxxxxxxx ...xxx.xxx...x xxx.xx.x .."), // PPD
    // Table 62 has no row for it. This is that of the series 200, whose other two rows it shares.
    row("x.xx.xxxx.xxxxxxx ...xxxxxxxx..x xxx.xx.x .."), // BetaBrite
    row("x.xxxxx.xxxxxxxxx xx.xxx.xxxx..x xxx.xx.x .."), // series 4000, red
];

impl Model {
    /// The model that a type code stands for, if it is one of the appendix.
    pub const fn of(type_code: TypeCode) -> Option<Self> {
        use TypeCode as T;
        Some(match type_code {
            T::SIGN_210C => Self::SIGN_210C,
            T::SIGN_215 | T::SIGN_215C => Self::SIGN_215,
            T::SERIES_300 => Self::SERIES_300,
            T::SIGN_4080C | T::SIGN_4120C | T::SIGN_4160C | T::SIGN_4200C | T::SIGN_4240C => {
                Self::SERIES_4000
            }
            T::SIGN_4120R | T::SIGN_4160R | T::SIGN_4200R | T::SIGN_4240R => Self::SERIES_4000_RED,
            T::SERIES_7000 => Self::SERIES_7000,
            T::ALPHAVISION_FULL => Self::ALPHAVISION_FULL,
            T::ALPHAVISION_CHARACTER => Self::ALPHAVISION_CHARACTER,
            T::SIGN_790I => Self::SIGN_790I,
            T::SOLAR_96 | T::SOLAR_128 | T::SOLAR_160 | T::SOLAR_192 => Self::SOLAR,
            T::DIRECTOR => Self::DIRECTOR,
            T::PPD => Self::PPD,
            T::BETABRITE => Self::BETABRITE,
            _ => return None,
        })
    }

    /// How its LEDs are laid out.
    pub const fn matrix(self) -> Matrix {
        match self {
            Self::ALPHAVISION_CHARACTER
            | Self::DIRECTOR
            | Self::CHARACTER_2_1_INCH
            | Self::CHARACTER_3_2_INCH => Matrix::Character,
            Self::PPD => Matrix::Line,
            _ => Matrix::Full,
        }
    }

    /// What it can do.
    pub fn features(self) -> Features {
        ROWS.get(usize::from(self.0)).copied().unwrap_or_default()
    }

    /// What `command` needs that this model does not have.
    pub fn lacks(self, command: &Command<'_>) -> Features {
        Features(Features::needed_by(command).0 & !self.features().0)
    }
}
