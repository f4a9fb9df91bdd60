//! Command formats: the kind of equipment that a message is for (4.1).

use crate::code::{Code, named_codes};

/// A command format. Unassigned and extended codes are kept.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Format(pub(crate) Code);

named_codes!(Format {
    LIGHTING = 0x01 "lighting",
    MOVING_LIGHTS = 0x02 "moving-lights",
    COLOR_CHANGERS = 0x03 "colour-changers",
    STROBES = 0x04 "strobes",
    LASERS = 0x05 "lasers",
    CHASERS = 0x06 "chasers",
    SOUND = 0x10 "sound",
    MUSIC = 0x11 "music",
    CD_PLAYERS = 0x12 "cd-players",
    EPROM_PLAYBACK = 0x13 "eprom-playback",
    AUDIO_TAPE_MACHINES = 0x14 "audio-tape-machines",
    INTERCOMS = 0x15 "intercoms",
    AMPLIFIERS = 0x16 "amplifiers",
    AUDIO_EFFECTS_DEVICES = 0x17 "audio-effects-devices",
    EQUALISERS = 0x18 "equalisers",
    MACHINERY = 0x20 "machinery",
    RIGGING = 0x21 "rigging",
    FLYS = 0x22 "flys",
    LIFTS = 0x23 "lifts",
    TURNTABLES = 0x24 "turntables",
    TRUSSES = 0x25 "trusses",
    ROBOTS = 0x26 "robots",
    ANIMATION = 0x27 "animation",
    FLOATS = 0x28 "floats",
    BREAKAWAYS = 0x29 "breakaways",
    BARGES = 0x2A "barges",
    VIDEO = 0x30 "video",
    VIDEO_TAPE_MACHINES = 0x31 "video-tape-machines",
    VIDEO_CASSETTE_MACHINES = 0x32 "video-cassette-machines",
    VIDEO_DISC_PLAYERS = 0x33 "video-disc-players",
    VIDEO_SWITCHERS = 0x34 "video-switchers",
    VIDEO_EFFECTS = 0x35 "video-effects",
    VIDEO_CHARACTER_GENERATORS = 0x36 "video-character-generators",
    VIDEO_STILL_STORES = 0x37 "video-still-stores",
    VIDEO_MONITORS = 0x38 "video-monitors",
    PROJECTION = 0x40 "projection",
    FILM_PROJECTORS = 0x41 "film-projectors",
    SLIDE_PROJECTORS = 0x42 "slide-projectors",
    VIDEO_PROJECTORS = 0x43 "video-projectors",
    DISSOLVERS = 0x44 "dissolvers",
    SHUTTER_CONTROLS = 0x45 "shutter-controls",
    PROCESS_CONTROL = 0x50 "process-control",
    HYDRAULIC_OIL = 0x51 "hydraulic-oil",
    H2O = 0x52 "h2o",
    CO2 = 0x53 "co2",
    COMPRESSED_AIR = 0x54 "compressed-air",
    NATURAL_GAS = 0x55 "natural-gas",
    FOG = 0x56 "fog",
    SMOKE = 0x57 "smoke",
    CRACKED_HAZE = 0x58 "cracked-haze",
    PYRO = 0x60 "pyro",
    FIREWORKS = 0x61 "fireworks",
    EXPLOSIONS = 0x62 "explosions",
    FLAME = 0x63 "flame",
    SMOKE_POTS = 0x64 "smoke-pots",
    ALL_TYPES = 0x7F "all-types",
});

/// A family of command formats: one general format and the specific ones under it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Category {
    /// Formats `01` to `0F`.
    Lighting,
    /// Formats `10` to `1F`.
    Sound,
    /// Formats `20` to `2F`.
    Machinery,
    /// Formats `30` to `3F`.
    Video,
    /// Formats `40` to `4F`.
    Projection,
    /// Formats `50` to `5F`.
    ProcessControl,
    /// Formats `60` to `6F`.
    Pyro,
}

impl Category {
    /// The category's general format.
    pub const fn general(self) -> Format {
        match self {
            Self::Lighting => Format::LIGHTING,
            Self::Sound => Format::SOUND,
            Self::Machinery => Format::MACHINERY,
            Self::Video => Format::VIDEO,
            Self::Projection => Format::PROJECTION,
            Self::ProcessControl => Format::PROCESS_CONTROL,
            Self::Pyro => Format::PYRO,
        }
    }
}

impl Format {
    /// The category, told from the high nibble. `None` for `70` to `7F` and for extended formats.
    pub const fn category(self) -> Option<Category> {
        match (self.level(), self.code() >> 4) {
            (0, 0) => Some(Category::Lighting),
            (0, 1) => Some(Category::Sound),
            (0, 2) => Some(Category::Machinery),
            (0, 3) => Some(Category::Video),
            (0, 4) => Some(Category::Projection),
            (0, 5) => Some(Category::ProcessControl),
            (0, 6) => Some(Category::Pyro),
            _ => None,
        }
    }

    /// Whether this is the general format of its category.
    pub fn is_general(self) -> bool {
        self.category().is_some_and(|category| category.general() == self)
    }
}
