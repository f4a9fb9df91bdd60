//! The rows and columns of Appendix K.

use alpha_sign::model::{Feature, Model};

/// Model `210c`.
pub const STW_ALPHA_MODEL_210C: u8 = 0;
/// Model `215`. The 215 and the 215C.
pub const STW_ALPHA_MODEL_215: u8 = 1;
/// Model `220c`.
pub const STW_ALPHA_MODEL_220C: u8 = 2;
/// Model `300`.
pub const STW_ALPHA_MODEL_SERIES_300: u8 = 3;
/// Model `4000`.
pub const STW_ALPHA_MODEL_SERIES_4000: u8 = 4;
/// Model `7000`.
pub const STW_ALPHA_MODEL_SERIES_7000: u8 = 5;
/// Model `big-dot`.
pub const STW_ALPHA_MODEL_BIG_DOT: u8 = 6;
/// Model `alphavision-full`.
pub const STW_ALPHA_MODEL_ALPHAVISION_FULL: u8 = 7;
/// Model `alphavision-character`.
pub const STW_ALPHA_MODEL_ALPHAVISION_CHARACTER: u8 = 8;
/// Model `790i`.
pub const STW_ALPHA_MODEL_790I: u8 = 9;
/// Model `solar`.
pub const STW_ALPHA_MODEL_SOLAR: u8 = 10;
/// Model `director`.
pub const STW_ALPHA_MODEL_DIRECTOR: u8 = 11;
/// Model `2.1-inch`.
pub const STW_ALPHA_MODEL_CHARACTER_2_1_INCH: u8 = 12;
/// Model `3.2-inch`.
pub const STW_ALPHA_MODEL_CHARACTER_3_2_INCH: u8 = 13;
/// Model `ppd`.
pub const STW_ALPHA_MODEL_PPD: u8 = 14;
/// Model `betabrite`.
pub const STW_ALPHA_MODEL_BETABRITE: u8 = 15;
/// Model `4000r`. A series 4000 sign whose name ends in R, which has no colours (Table 61, note).
pub const STW_ALPHA_MODEL_SERIES_4000_RED: u8 = 16;
same_codes!(
    Model,
    [
        STW_ALPHA_MODEL_210C,
        STW_ALPHA_MODEL_215,
        STW_ALPHA_MODEL_220C,
        STW_ALPHA_MODEL_SERIES_300,
        STW_ALPHA_MODEL_SERIES_4000,
        STW_ALPHA_MODEL_SERIES_7000,
        STW_ALPHA_MODEL_BIG_DOT,
        STW_ALPHA_MODEL_ALPHAVISION_FULL,
        STW_ALPHA_MODEL_ALPHAVISION_CHARACTER,
        STW_ALPHA_MODEL_790I,
        STW_ALPHA_MODEL_SOLAR,
        STW_ALPHA_MODEL_DIRECTOR,
        STW_ALPHA_MODEL_CHARACTER_2_1_INCH,
        STW_ALPHA_MODEL_CHARACTER_3_2_INCH,
        STW_ALPHA_MODEL_PPD,
        STW_ALPHA_MODEL_BETABRITE,
        STW_ALPHA_MODEL_SERIES_4000_RED
    ]
);

/// Feature `automode`.
pub const STW_ALPHA_FEATURE_AUTOMODE: u8 = 0;
/// Feature `bulletin`.
pub const STW_ALPHA_FEATURE_BULLETIN: u8 = 1;
/// Feature `flash`. The mode.
pub const STW_ALPHA_FEATURE_FLASH: u8 = 2;
/// Feature `hold`.
pub const STW_ALPHA_FEATURE_HOLD: u8 = 3;
/// Feature `interlock`.
pub const STW_ALPHA_FEATURE_INTERLOCK: u8 = 4;
/// Feature `roll`.
pub const STW_ALPHA_FEATURE_ROLL: u8 = 5;
/// Feature `rotate`.
pub const STW_ALPHA_FEATURE_ROTATE: u8 = 6;
/// Feature `compressed-rotate`.
pub const STW_ALPHA_FEATURE_COMPRESSED_ROTATE: u8 = 7;
/// Feature `scroll`.
pub const STW_ALPHA_FEATURE_SCROLL: u8 = 8;
/// Feature `slide`.
pub const STW_ALPHA_FEATURE_SLIDE: u8 = 9;
/// Feature `snow`.
pub const STW_ALPHA_FEATURE_SNOW: u8 = 10;
/// Feature `sparkle`.
pub const STW_ALPHA_FEATURE_SPARKLE: u8 = 11;
/// Feature `spray`.
pub const STW_ALPHA_FEATURE_SPRAY: u8 = 12;
/// Feature `starburst`.
pub const STW_ALPHA_FEATURE_STARBURST: u8 = 13;
/// Feature `switch`.
pub const STW_ALPHA_FEATURE_SWITCH: u8 = 14;
/// Feature `twinkle`.
pub const STW_ALPHA_FEATURE_TWINKLE: u8 = 15;
/// Feature `wipe`.
pub const STW_ALPHA_FEATURE_WIPE: u8 = 16;
/// Feature `full-font`. Characters of 15 or 16 rows.
pub const STW_ALPHA_FEATURE_FULL_FONT: u8 = 17;
/// Feature `full-fancy-font`.
pub const STW_ALPHA_FEATURE_FULL_FANCY_FONT: u8 = 18;
/// Feature `ten-font`.
pub const STW_ALPHA_FEATURE_TEN_FONT: u8 = 19;
/// Feature `seven-font`.
pub const STW_ALPHA_FEATURE_SEVEN_FONT: u8 = 20;
/// Feature `seven-fancy-font`.
pub const STW_ALPHA_FEATURE_SEVEN_FANCY_FONT: u8 = 21;
/// Feature `five-font`.
pub const STW_ALPHA_FEATURE_FIVE_FONT: u8 = 22;
/// Feature `color`. Any colour but red.
pub const STW_ALPHA_FEATURE_COLOR: u8 = 23;
/// Feature `normal-width`.
pub const STW_ALPHA_FEATURE_NORMAL_WIDTH: u8 = 24;
/// Feature `wide`.
pub const STW_ALPHA_FEATURE_WIDE: u8 = 25;
/// Feature `double-wide`.
pub const STW_ALPHA_FEATURE_DOUBLE_WIDE: u8 = 26;
/// Feature `flashing`. Of characters.
pub const STW_ALPHA_FEATURE_FLASHING: u8 = 27;
/// Feature `double-high`.
pub const STW_ALPHA_FEATURE_DOUBLE_HIGH: u8 = 28;
/// Feature `descenders`.
pub const STW_ALPHA_FEATURE_DESCENDERS: u8 = 29;
/// Feature `fixed-width`.
pub const STW_ALPHA_FEATURE_FIXED_WIDTH: u8 = 30;
/// Feature `time`.
pub const STW_ALPHA_FEATURE_TIME: u8 = 31;
/// Feature `date`.
pub const STW_ALPHA_FEATURE_DATE: u8 = 32;
/// Feature `variables`. STRING files.
pub const STW_ALPHA_FEATURE_VARIABLES: u8 = 33;
/// Feature `temperature`.
pub const STW_ALPHA_FEATURE_TEMPERATURE: u8 = 34;
/// Feature `speed`.
pub const STW_ALPHA_FEATURE_SPEED: u8 = 35;
/// Feature `new-line`.
pub const STW_ALPHA_FEATURE_NEW_LINE: u8 = 36;
/// Feature `new-page`.
pub const STW_ALPHA_FEATURE_NEW_PAGE: u8 = 37;
/// Feature `animation`. The built-in graphics, with Welcome and the slot machine.
pub const STW_ALPHA_FEATURE_ANIMATION: u8 = 38;
/// Feature `dimming`. From Table 13.
pub const STW_ALPHA_FEATURE_DIMMING: u8 = 39;
/// Feature `large-pictures`. From Table 13.
pub const STW_ALPHA_FEATURE_LARGE_PICTURES: u8 = 40;
/// Feature `later-revision`. Anything that revision C does not define. Newer firmware may have it.
pub const STW_ALPHA_FEATURE_LATER_REVISION: u8 = 41;
/// Feature `text-after-graphic`. Characters after a graphic with no mode between, which no sign shows (Table 10).
pub const STW_ALPHA_FEATURE_TEXT_AFTER_GRAPHIC: u8 = 42;
same_codes!(
    Feature,
    [
        STW_ALPHA_FEATURE_AUTOMODE,
        STW_ALPHA_FEATURE_BULLETIN,
        STW_ALPHA_FEATURE_FLASH,
        STW_ALPHA_FEATURE_HOLD,
        STW_ALPHA_FEATURE_INTERLOCK,
        STW_ALPHA_FEATURE_ROLL,
        STW_ALPHA_FEATURE_ROTATE,
        STW_ALPHA_FEATURE_COMPRESSED_ROTATE,
        STW_ALPHA_FEATURE_SCROLL,
        STW_ALPHA_FEATURE_SLIDE,
        STW_ALPHA_FEATURE_SNOW,
        STW_ALPHA_FEATURE_SPARKLE,
        STW_ALPHA_FEATURE_SPRAY,
        STW_ALPHA_FEATURE_STARBURST,
        STW_ALPHA_FEATURE_SWITCH,
        STW_ALPHA_FEATURE_TWINKLE,
        STW_ALPHA_FEATURE_WIPE,
        STW_ALPHA_FEATURE_FULL_FONT,
        STW_ALPHA_FEATURE_FULL_FANCY_FONT,
        STW_ALPHA_FEATURE_TEN_FONT,
        STW_ALPHA_FEATURE_SEVEN_FONT,
        STW_ALPHA_FEATURE_SEVEN_FANCY_FONT,
        STW_ALPHA_FEATURE_FIVE_FONT,
        STW_ALPHA_FEATURE_COLOR,
        STW_ALPHA_FEATURE_NORMAL_WIDTH,
        STW_ALPHA_FEATURE_WIDE,
        STW_ALPHA_FEATURE_DOUBLE_WIDE,
        STW_ALPHA_FEATURE_FLASHING,
        STW_ALPHA_FEATURE_DOUBLE_HIGH,
        STW_ALPHA_FEATURE_DESCENDERS,
        STW_ALPHA_FEATURE_FIXED_WIDTH,
        STW_ALPHA_FEATURE_TIME,
        STW_ALPHA_FEATURE_DATE,
        STW_ALPHA_FEATURE_VARIABLES,
        STW_ALPHA_FEATURE_TEMPERATURE,
        STW_ALPHA_FEATURE_SPEED,
        STW_ALPHA_FEATURE_NEW_LINE,
        STW_ALPHA_FEATURE_NEW_PAGE,
        STW_ALPHA_FEATURE_ANIMATION,
        STW_ALPHA_FEATURE_DIMMING,
        STW_ALPHA_FEATURE_LARGE_PICTURES,
        STW_ALPHA_FEATURE_LATER_REVISION,
        STW_ALPHA_FEATURE_TEXT_AFTER_GRAPHIC
    ]
);
