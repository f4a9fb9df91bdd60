//! The arguments of control codes, and the colours of pixels.

use alpha_sign::picture::Dot;
use alpha_sign::text::{Attribute, Color, DateFormat, Font, Mode, PictureCall, Position, Speed};

/// Position `middle`.
pub const STW_ALPHA_POSITION_MIDDLE: u8 = 0x20;
/// Position `top`.
pub const STW_ALPHA_POSITION_TOP: u8 = 0x22;
/// Position `bottom`.
pub const STW_ALPHA_POSITION_BOTTOM: u8 = 0x26;
/// Position `fill`. All lines. Text that no mode comes before has this position.
pub const STW_ALPHA_POSITION_FILL: u8 = 0x30;
/// Position `left`. From a later revision.
pub const STW_ALPHA_POSITION_LEFT: u8 = 0x31;
/// Position `right`. From a later revision.
pub const STW_ALPHA_POSITION_RIGHT: u8 = 0x32;
same_codes!(
    Position,
    [
        STW_ALPHA_POSITION_MIDDLE,
        STW_ALPHA_POSITION_TOP,
        STW_ALPHA_POSITION_BOTTOM,
        STW_ALPHA_POSITION_FILL,
        STW_ALPHA_POSITION_LEFT,
        STW_ALPHA_POSITION_RIGHT
    ]
);

/// Mode `rotate`.
pub const STW_ALPHA_MODE_ROTATE: u8 = 0x61;
/// Mode `hold`.
pub const STW_ALPHA_MODE_HOLD: u8 = 0x62;
/// Mode `flash`.
pub const STW_ALPHA_MODE_FLASH: u8 = 0x63;
/// Mode `roll-up`.
pub const STW_ALPHA_MODE_ROLL_UP: u8 = 0x65;
/// Mode `roll-down`.
pub const STW_ALPHA_MODE_ROLL_DOWN: u8 = 0x66;
/// Mode `roll-left`.
pub const STW_ALPHA_MODE_ROLL_LEFT: u8 = 0x67;
/// Mode `roll-right`.
pub const STW_ALPHA_MODE_ROLL_RIGHT: u8 = 0x68;
/// Mode `wipe-up`.
pub const STW_ALPHA_MODE_WIPE_UP: u8 = 0x69;
/// Mode `wipe-down`.
pub const STW_ALPHA_MODE_WIPE_DOWN: u8 = 0x6A;
/// Mode `wipe-left`.
pub const STW_ALPHA_MODE_WIPE_LEFT: u8 = 0x6B;
/// Mode `wipe-right`.
pub const STW_ALPHA_MODE_WIPE_RIGHT: u8 = 0x6C;
/// Mode `scroll`.
pub const STW_ALPHA_MODE_SCROLL: u8 = 0x6D;
/// Mode `auto`. Text that no mode comes before has this one.
pub const STW_ALPHA_MODE_AUTO: u8 = 0x6F;
/// Mode `roll-in`.
pub const STW_ALPHA_MODE_ROLL_IN: u8 = 0x70;
/// Mode `roll-out`.
pub const STW_ALPHA_MODE_ROLL_OUT: u8 = 0x71;
/// Mode `wipe-in`.
pub const STW_ALPHA_MODE_WIPE_IN: u8 = 0x72;
/// Mode `wipe-out`.
pub const STW_ALPHA_MODE_WIPE_OUT: u8 = 0x73;
/// Mode `compressed-rotate`.
pub const STW_ALPHA_MODE_COMPRESSED_ROTATE: u8 = 0x74;
/// Mode `explode`. From a later revision.
pub const STW_ALPHA_MODE_EXPLODE: u8 = 0x75;
/// Mode `clock`. From a later revision.
pub const STW_ALPHA_MODE_CLOCK: u8 = 0x76;
/// Mode `twinkle`.
pub const STW_ALPHA_MODE_TWINKLE: u8 = 0xB0;
/// Mode `sparkle`.
pub const STW_ALPHA_MODE_SPARKLE: u8 = 0xB1;
/// Mode `snow`.
pub const STW_ALPHA_MODE_SNOW: u8 = 0xB2;
/// Mode `interlock`.
pub const STW_ALPHA_MODE_INTERLOCK: u8 = 0xB3;
/// Mode `switch`.
pub const STW_ALPHA_MODE_SWITCH: u8 = 0xB4;
/// Mode `slide`.
pub const STW_ALPHA_MODE_SLIDE: u8 = 0xB5;
/// Mode `spray`.
pub const STW_ALPHA_MODE_SPRAY: u8 = 0xB6;
/// Mode `starburst`.
pub const STW_ALPHA_MODE_STARBURST: u8 = 0xB7;
/// Mode `welcome`.
pub const STW_ALPHA_MODE_WELCOME: u8 = 0xB8;
/// Mode `slot-machine`.
pub const STW_ALPHA_MODE_SLOT_MACHINE: u8 = 0xB9;
/// Mode `news-flash`. From a later revision.
pub const STW_ALPHA_MODE_NEWS_FLASH: u8 = 0xC1;
/// Mode `trumpet`. From a later revision.
pub const STW_ALPHA_MODE_TRUMPET: u8 = 0xC2;
/// Mode `cycle-colors`. From a later revision.
pub const STW_ALPHA_MODE_CYCLE_COLORS: u8 = 0xC3;
/// Mode `thank-you`.
pub const STW_ALPHA_MODE_THANK_YOU: u8 = 0xD3;
/// Mode `no-smoking`.
pub const STW_ALPHA_MODE_NO_SMOKING: u8 = 0xD5;
/// Mode `dont-drink`.
pub const STW_ALPHA_MODE_DONT_DRINK: u8 = 0xD6;
/// Mode `animal`. A fish on a BetaBrite.
pub const STW_ALPHA_MODE_RUNNING_ANIMAL: u8 = 0xD7;
/// Mode `fireworks`.
pub const STW_ALPHA_MODE_FIREWORKS: u8 = 0xD8;
/// Mode `turbo-car`. Balloons on a BetaBrite.
pub const STW_ALPHA_MODE_TURBO_CAR: u8 = 0xD9;
/// Mode `cherry-bomb`.
pub const STW_ALPHA_MODE_CHERRY_BOMB: u8 = 0xDA;
same_codes!(
    Mode,
    [
        STW_ALPHA_MODE_ROTATE,
        STW_ALPHA_MODE_HOLD,
        STW_ALPHA_MODE_FLASH,
        STW_ALPHA_MODE_ROLL_UP,
        STW_ALPHA_MODE_ROLL_DOWN,
        STW_ALPHA_MODE_ROLL_LEFT,
        STW_ALPHA_MODE_ROLL_RIGHT,
        STW_ALPHA_MODE_WIPE_UP,
        STW_ALPHA_MODE_WIPE_DOWN,
        STW_ALPHA_MODE_WIPE_LEFT,
        STW_ALPHA_MODE_WIPE_RIGHT,
        STW_ALPHA_MODE_SCROLL,
        STW_ALPHA_MODE_AUTO,
        STW_ALPHA_MODE_ROLL_IN,
        STW_ALPHA_MODE_ROLL_OUT,
        STW_ALPHA_MODE_WIPE_IN,
        STW_ALPHA_MODE_WIPE_OUT,
        STW_ALPHA_MODE_COMPRESSED_ROTATE,
        STW_ALPHA_MODE_EXPLODE,
        STW_ALPHA_MODE_CLOCK,
        STW_ALPHA_MODE_TWINKLE,
        STW_ALPHA_MODE_SPARKLE,
        STW_ALPHA_MODE_SNOW,
        STW_ALPHA_MODE_INTERLOCK,
        STW_ALPHA_MODE_SWITCH,
        STW_ALPHA_MODE_SLIDE,
        STW_ALPHA_MODE_SPRAY,
        STW_ALPHA_MODE_STARBURST,
        STW_ALPHA_MODE_WELCOME,
        STW_ALPHA_MODE_SLOT_MACHINE,
        STW_ALPHA_MODE_NEWS_FLASH,
        STW_ALPHA_MODE_TRUMPET,
        STW_ALPHA_MODE_CYCLE_COLORS,
        STW_ALPHA_MODE_THANK_YOU,
        STW_ALPHA_MODE_NO_SMOKING,
        STW_ALPHA_MODE_DONT_DRINK,
        STW_ALPHA_MODE_RUNNING_ANIMAL,
        STW_ALPHA_MODE_FIREWORKS,
        STW_ALPHA_MODE_TURBO_CAR,
        STW_ALPHA_MODE_CHERRY_BOMB
    ]
);

/// Colour `red`.
pub const STW_ALPHA_COLOR_RED: u8 = 0x31;
/// Colour `green`.
pub const STW_ALPHA_COLOR_GREEN: u8 = 0x32;
/// Colour `amber`.
pub const STW_ALPHA_COLOR_AMBER: u8 = 0x33;
/// Colour `dim-red`.
pub const STW_ALPHA_COLOR_DIM_RED: u8 = 0x34;
/// Colour `dim-green`.
pub const STW_ALPHA_COLOR_DIM_GREEN: u8 = 0x35;
/// Colour `brown`.
pub const STW_ALPHA_COLOR_BROWN: u8 = 0x36;
/// Colour `orange`.
pub const STW_ALPHA_COLOR_ORANGE: u8 = 0x37;
/// Colour `yellow`.
pub const STW_ALPHA_COLOR_YELLOW: u8 = 0x38;
/// Colour `rainbow1`.
pub const STW_ALPHA_COLOR_RAINBOW_1: u8 = 0x39;
/// Colour `rainbow2`.
pub const STW_ALPHA_COLOR_RAINBOW_2: u8 = 0x41;
/// Colour `mix`.
pub const STW_ALPHA_COLOR_MIX: u8 = 0x42;
/// Colour `autocolor`.
pub const STW_ALPHA_COLOR_AUTO: u8 = 0x43;
same_codes!(
    Color,
    [
        STW_ALPHA_COLOR_RED,
        STW_ALPHA_COLOR_GREEN,
        STW_ALPHA_COLOR_AMBER,
        STW_ALPHA_COLOR_DIM_RED,
        STW_ALPHA_COLOR_DIM_GREEN,
        STW_ALPHA_COLOR_BROWN,
        STW_ALPHA_COLOR_ORANGE,
        STW_ALPHA_COLOR_YELLOW,
        STW_ALPHA_COLOR_RAINBOW_1,
        STW_ALPHA_COLOR_RAINBOW_2,
        STW_ALPHA_COLOR_MIX,
        STW_ALPHA_COLOR_AUTO
    ]
);

/// Font `five`.
pub const STW_ALPHA_FONT_FIVE: u8 = 0x31;
/// Font `seven`. The default.
pub const STW_ALPHA_FONT_SEVEN: u8 = 0x33;
/// Font `seven-fancy`.
pub const STW_ALPHA_FONT_SEVEN_FANCY: u8 = 0x35;
/// Font `ten`.
pub const STW_ALPHA_FONT_TEN: u8 = 0x36;
/// Font `full-fancy`.
pub const STW_ALPHA_FONT_FULL_FANCY: u8 = 0x38;
/// Font `full`.
pub const STW_ALPHA_FONT_FULL: u8 = 0x39;
/// Font `five-stroke`. From a later revision.
pub const STW_ALPHA_FONT_FIVE_STROKE: u8 = 0x32;
/// Font `seven-stroke`. From a later revision.
pub const STW_ALPHA_FONT_SEVEN_STROKE: u8 = 0x34;
/// Font `seven-shadow`. From a later revision.
pub const STW_ALPHA_FONT_SEVEN_SHADOW: u8 = 0x37;
/// Font `shadow-fancy`. From a later revision.
pub const STW_ALPHA_FONT_SHADOW_FANCY: u8 = 0x3A;
/// Font `five-wide`. From a later revision.
pub const STW_ALPHA_FONT_FIVE_WIDE: u8 = 0x3B;
/// Font `seven-wide`. From a later revision.
pub const STW_ALPHA_FONT_SEVEN_WIDE: u8 = 0x3C;
/// Font `fancy-wide`. From a later revision.
pub const STW_ALPHA_FONT_FANCY_WIDE: u8 = 0x3D;
/// Font `five-wide-stroke`. From a later revision.
pub const STW_ALPHA_FONT_FIVE_WIDE_STROKE: u8 = 0x3E;
/// Font `custom5`. From a later revision.
pub const STW_ALPHA_FONT_CUSTOM_5: u8 = 0x57;
/// Font `custom7`. From a later revision.
pub const STW_ALPHA_FONT_CUSTOM_7: u8 = 0x58;
/// Font `custom10`. From a later revision.
pub const STW_ALPHA_FONT_CUSTOM_10: u8 = 0x59;
/// Font `custom15`. From a later revision.
pub const STW_ALPHA_FONT_CUSTOM_15: u8 = 0x5A;
same_codes!(
    Font,
    [
        STW_ALPHA_FONT_FIVE,
        STW_ALPHA_FONT_SEVEN,
        STW_ALPHA_FONT_SEVEN_FANCY,
        STW_ALPHA_FONT_TEN,
        STW_ALPHA_FONT_FULL_FANCY,
        STW_ALPHA_FONT_FULL,
        STW_ALPHA_FONT_FIVE_STROKE,
        STW_ALPHA_FONT_SEVEN_STROKE,
        STW_ALPHA_FONT_SEVEN_SHADOW,
        STW_ALPHA_FONT_SHADOW_FANCY,
        STW_ALPHA_FONT_FIVE_WIDE,
        STW_ALPHA_FONT_SEVEN_WIDE,
        STW_ALPHA_FONT_FANCY_WIDE,
        STW_ALPHA_FONT_FIVE_WIDE_STROKE,
        STW_ALPHA_FONT_CUSTOM_5,
        STW_ALPHA_FONT_CUSTOM_7,
        STW_ALPHA_FONT_CUSTOM_10,
        STW_ALPHA_FONT_CUSTOM_15
    ]
);

/// Attribute `wide`.
pub const STW_ALPHA_ATTRIBUTE_WIDE: u8 = 0x30;
/// Attribute `double-wide`.
pub const STW_ALPHA_ATTRIBUTE_DOUBLE_WIDE: u8 = 0x31;
/// Attribute `double-high`.
pub const STW_ALPHA_ATTRIBUTE_DOUBLE_HIGH: u8 = 0x32;
/// Attribute `descenders`.
pub const STW_ALPHA_ATTRIBUTE_DESCENDERS: u8 = 0x33;
/// Attribute `fixed`.
pub const STW_ALPHA_ATTRIBUTE_FIXED_WIDTH: u8 = 0x34;
/// Attribute `fancy`.
pub const STW_ALPHA_ATTRIBUTE_FANCY: u8 = 0x35;
/// Attribute `aux-port`. From a later revision.
pub const STW_ALPHA_ATTRIBUTE_AUXILIARY_PORT: u8 = 0x36;
/// Attribute `shadow`. From a later revision.
pub const STW_ALPHA_ATTRIBUTE_SHADOW: u8 = 0x37;
same_codes!(
    Attribute,
    [
        STW_ALPHA_ATTRIBUTE_WIDE,
        STW_ALPHA_ATTRIBUTE_DOUBLE_WIDE,
        STW_ALPHA_ATTRIBUTE_DOUBLE_HIGH,
        STW_ALPHA_ATTRIBUTE_DESCENDERS,
        STW_ALPHA_ATTRIBUTE_FIXED_WIDTH,
        STW_ALPHA_ATTRIBUTE_FANCY,
        STW_ALPHA_ATTRIBUTE_AUXILIARY_PORT,
        STW_ALPHA_ATTRIBUTE_SHADOW
    ]
);

/// Speed `no-hold`. No pause after the mode has run.
pub const STW_ALPHA_SPEED_NO_HOLD: u8 = 0x09;
/// Speed `1`.
pub const STW_ALPHA_SPEED_SLOWEST: u8 = 0x15;
/// Speed `2`.
pub const STW_ALPHA_SPEED_SLOW: u8 = 0x16;
/// Speed `3`.
pub const STW_ALPHA_SPEED_MEDIUM: u8 = 0x17;
/// Speed `4`. The default.
pub const STW_ALPHA_SPEED_FAST: u8 = 0x18;
/// Speed `5`.
pub const STW_ALPHA_SPEED_FASTEST: u8 = 0x19;
same_codes!(
    Speed,
    [
        STW_ALPHA_SPEED_NO_HOLD,
        STW_ALPHA_SPEED_SLOWEST,
        STW_ALPHA_SPEED_SLOW,
        STW_ALPHA_SPEED_MEDIUM,
        STW_ALPHA_SPEED_FAST,
        STW_ALPHA_SPEED_FASTEST
    ]
);

/// Date format `mm/dd/yy`.
pub const STW_ALPHA_DATE_MDY_SLASH: u8 = 0x30;
/// Date format `dd/mm/yy`.
pub const STW_ALPHA_DATE_DMY_SLASH: u8 = 0x31;
/// Date format `mm-dd-yy`.
pub const STW_ALPHA_DATE_MDY_DASH: u8 = 0x32;
/// Date format `dd-mm-yy`.
pub const STW_ALPHA_DATE_DMY_DASH: u8 = 0x33;
/// Date format `mm.dd.yy`.
pub const STW_ALPHA_DATE_MDY_DOT: u8 = 0x34;
/// Date format `dd.mm.yy`.
pub const STW_ALPHA_DATE_DMY_DOT: u8 = 0x35;
/// Date format `mm_dd_yy`. Parted by spaces.
pub const STW_ALPHA_DATE_MDY_SPACE: u8 = 0x36;
/// Date format `dd_mm_yy`. Parted by spaces.
pub const STW_ALPHA_DATE_DMY_SPACE: u8 = 0x37;
/// Date format `long`. As in `JUL.01, 1999`.
pub const STW_ALPHA_DATE_LONG: u8 = 0x38;
/// Date format `weekday`.
pub const STW_ALPHA_DATE_WEEKDAY: u8 = 0x39;
same_codes!(
    DateFormat,
    [
        STW_ALPHA_DATE_MDY_SLASH,
        STW_ALPHA_DATE_DMY_SLASH,
        STW_ALPHA_DATE_MDY_DASH,
        STW_ALPHA_DATE_DMY_DASH,
        STW_ALPHA_DATE_MDY_DOT,
        STW_ALPHA_DATE_DMY_DOT,
        STW_ALPHA_DATE_MDY_SPACE,
        STW_ALPHA_DATE_DMY_SPACE,
        STW_ALPHA_DATE_LONG,
        STW_ALPHA_DATE_WEEKDAY
    ]
);

/// Picture call `still`.
pub const STW_ALPHA_CALL_STILL: u8 = 0x4C;
/// Picture call `flick`. A frame of a Quick Flick animation: the display is cleared first.
pub const STW_ALPHA_CALL_FLICK: u8 = 0x43;
/// Picture call `fast-flick`. From a later revision.
pub const STW_ALPHA_CALL_FAST_FLICK: u8 = 0x47;
same_codes!(PictureCall, [STW_ALPHA_CALL_STILL, STW_ALPHA_CALL_FLICK, STW_ALPHA_CALL_FAST_FLICK]);

/// Pixel `off`.
pub const STW_ALPHA_DOT_OFF: u8 = 0;
/// Pixel `red`.
pub const STW_ALPHA_DOT_RED: u8 = 1;
/// Pixel `green`.
pub const STW_ALPHA_DOT_GREEN: u8 = 2;
/// Pixel `amber`.
pub const STW_ALPHA_DOT_AMBER: u8 = 3;
/// Pixel `dim-red`.
pub const STW_ALPHA_DOT_DIM_RED: u8 = 4;
/// Pixel `dim-green`.
pub const STW_ALPHA_DOT_DIM_GREEN: u8 = 5;
/// Pixel `brown`.
pub const STW_ALPHA_DOT_BROWN: u8 = 6;
/// Pixel `orange`.
pub const STW_ALPHA_DOT_ORANGE: u8 = 7;
/// Pixel `yellow`.
pub const STW_ALPHA_DOT_YELLOW: u8 = 8;
same_codes!(
    Dot,
    [
        STW_ALPHA_DOT_OFF,
        STW_ALPHA_DOT_RED,
        STW_ALPHA_DOT_GREEN,
        STW_ALPHA_DOT_AMBER,
        STW_ALPHA_DOT_DIM_RED,
        STW_ALPHA_DOT_DIM_GREEN,
        STW_ALPHA_DOT_BROWN,
        STW_ALPHA_DOT_ORANGE,
        STW_ALPHA_DOT_YELLOW
    ]
);
