//! The arguments of the control codes (Table 10, Appendices H and I).

use crate::codes::codes;
use crate::picture::Dot;

codes! {
    /// Which lines of the display a mode uses. One-line signs ignore it.
    Position holds b' '..=b'~',
    MIDDLE = b' ', "middle";
    TOP = b'"', "top";
    BOTTOM = b'&', "bottom";
    /// All lines. Text that no mode comes before has this position.
    FILL = b'0', "fill";
    /// From a later revision.
    LEFT = b'1', "left";
    /// From a later revision.
    RIGHT = b'2', "right";
}

/// Set in the code of a mode that is sent as `n` and a specifier.
pub(super) const SPECIAL: u8 = 0x80;

codes! {
    /// How text comes onto the display, or a built-in animation.
    ///
    /// The code of a standard mode is its letter. The code of a special mode or graphic is its specifier
    /// plus 80H.
    Mode holds b' '..=b'm' | b'o'..=b'~' | 0xA0..=0xFE,
    ROTATE = b'a', "rotate";
    HOLD = b'b', "hold";
    FLASH = b'c', "flash";
    ROLL_UP = b'e', "roll-up";
    ROLL_DOWN = b'f', "roll-down";
    ROLL_LEFT = b'g', "roll-left";
    ROLL_RIGHT = b'h', "roll-right";
    WIPE_UP = b'i', "wipe-up";
    WIPE_DOWN = b'j', "wipe-down";
    WIPE_LEFT = b'k', "wipe-left";
    WIPE_RIGHT = b'l', "wipe-right";
    SCROLL = b'm', "scroll";
    /// Text that no mode comes before has this one.
    AUTO = b'o', "auto";
    ROLL_IN = b'p', "roll-in";
    ROLL_OUT = b'q', "roll-out";
    WIPE_IN = b'r', "wipe-in";
    WIPE_OUT = b's', "wipe-out";
    COMPRESSED_ROTATE = b't', "compressed-rotate";
    /// From a later revision.
    EXPLODE = b'u', "explode";
    /// From a later revision.
    CLOCK = b'v', "clock";
    TWINKLE = SPECIAL | b'0', "twinkle";
    SPARKLE = SPECIAL | b'1', "sparkle";
    SNOW = SPECIAL | b'2', "snow";
    INTERLOCK = SPECIAL | b'3', "interlock";
    SWITCH = SPECIAL | b'4', "switch";
    SLIDE = SPECIAL | b'5', "slide";
    SPRAY = SPECIAL | b'6', "spray";
    STARBURST = SPECIAL | b'7', "starburst";
    WELCOME = SPECIAL | b'8', "welcome";
    SLOT_MACHINE = SPECIAL | b'9', "slot-machine";
    /// From a later revision.
    NEWS_FLASH = SPECIAL | b'A', "news-flash";
    /// From a later revision.
    TRUMPET = SPECIAL | b'B', "trumpet";
    /// From a later revision.
    CYCLE_COLORS = SPECIAL | b'C', "cycle-colors";
    THANK_YOU = SPECIAL | b'S', "thank-you";
    NO_SMOKING = SPECIAL | b'U', "no-smoking";
    DONT_DRINK = SPECIAL | b'V', "dont-drink";
    /// A fish on a BetaBrite.
    RUNNING_ANIMAL = SPECIAL | b'W', "animal";
    FIREWORKS = SPECIAL | b'X', "fireworks";
    /// Balloons on a BetaBrite.
    TURBO_CAR = SPECIAL | b'Y', "turbo-car";
    CHERRY_BOMB = SPECIAL | b'Z', "cherry-bomb";
}

impl Mode {
    /// The byte that follows `n`, for a special mode or graphic.
    pub const fn specifier(self) -> Option<u8> {
        if self.0 & SPECIAL == 0 { None } else { Some(self.0 & !SPECIAL) }
    }

    /// Whether it is a graphic of Table 59, after which text needs a new mode before it shows.
    pub const fn is_graphic(self) -> bool {
        matches!(self.specifier(), Some(b'S' | b'U'..=b'Z'))
    }
}

codes! {
    /// The colour of characters. `Y` and `Z` are no colours: they start an RGB value.
    Color holds b' '..=b'X' | b'['..=b'~',
    RED = b'1', "red";
    GREEN = b'2', "green";
    AMBER = b'3', "amber";
    DIM_RED = b'4', "dim-red";
    DIM_GREEN = b'5', "dim-green";
    BROWN = b'6', "brown";
    ORANGE = b'7', "orange";
    YELLOW = b'8', "yellow";
    RAINBOW_1 = b'9', "rainbow1";
    RAINBOW_2 = b'A', "rainbow2";
    MIX = b'B', "mix";
    AUTO = b'C', "autocolor";
}

impl Color {
    /// The pixel colour, for the eight colours that are one.
    pub const fn dot(self) -> Option<Dot> {
        if matches!(self.0, b'1'..=b'8') { Dot::new(self.0 - b'0') } else { None }
    }
}

codes! {
    /// A character set.
    Font holds b' '..=b'~',
    FIVE = b'1', "five";
    /// The default.
    SEVEN = b'3', "seven";
    SEVEN_FANCY = b'5', "seven-fancy";
    TEN = b'6', "ten";
    FULL_FANCY = b'8', "full-fancy";
    FULL = b'9', "full";
    /// From a later revision.
    FIVE_STROKE = b'2', "five-stroke";
    /// From a later revision.
    SEVEN_STROKE = b'4', "seven-stroke";
    /// From a later revision.
    SEVEN_SHADOW = b'7', "seven-shadow";
    /// From a later revision.
    SHADOW_FANCY = b':', "shadow-fancy";
    /// From a later revision.
    FIVE_WIDE = b';', "five-wide";
    /// From a later revision.
    SEVEN_WIDE = b'<', "seven-wide";
    /// From a later revision.
    FANCY_WIDE = b'=', "fancy-wide";
    /// From a later revision.
    FIVE_WIDE_STROKE = b'>', "five-wide-stroke";
    /// From a later revision.
    CUSTOM_5 = b'W', "custom5";
    /// From a later revision.
    CUSTOM_7 = b'X', "custom7";
    /// From a later revision.
    CUSTOM_10 = b'Y', "custom10";
    /// From a later revision.
    CUSTOM_15 = b'Z', "custom15";
}

codes! {
    /// A property of characters that the 3-byte code turns on or off.
    Attribute holds b' '..=b'~',
    WIDE = b'0', "wide";
    DOUBLE_WIDE = b'1', "double-wide";
    DOUBLE_HIGH = b'2', "double-high";
    DESCENDERS = b'3', "descenders";
    FIXED_WIDTH = b'4', "fixed";
    FANCY = b'5', "fancy";
    /// From a later revision.
    AUXILIARY_PORT = b'6', "aux-port";
    /// From a later revision.
    SHADOW = b'7', "shadow";
}

codes! {
    /// How fast a mode runs. The code is the control code itself.
    Speed holds 0x09 | 0x15..=0x19,
    /// No pause after the mode has run.
    NO_HOLD = 0x09, "no-hold";
    SLOWEST = 0x15, "1";
    SLOW = 0x16, "2";
    MEDIUM = 0x17, "3";
    /// The default.
    FAST = 0x18, "4";
    FASTEST = 0x19, "5";
}

codes! {
    /// How a sign shows the date.
    DateFormat holds b' '..=b'~',
    MDY_SLASH = b'0', "mm/dd/yy";
    DMY_SLASH = b'1', "dd/mm/yy";
    MDY_DASH = b'2', "mm-dd-yy";
    DMY_DASH = b'3', "dd-mm-yy";
    MDY_DOT = b'4', "mm.dd.yy";
    DMY_DOT = b'5', "dd.mm.yy";
    /// Parted by spaces.
    MDY_SPACE = b'6', "mm_dd_yy";
    /// Parted by spaces.
    DMY_SPACE = b'7', "dd_mm_yy";
    /// As in `JUL.01, 1999`.
    LONG = b'8', "long";
    WEEKDAY = b'9', "weekday";
}

codes! {
    /// How an ALPHAVISION picture is shown.
    PictureCall holds b' '..=b'~',
    STILL = b'L', "still";
    /// A frame of a Quick Flick animation: the display is cleared first.
    FLICK = b'C', "flick";
    /// From a later revision.
    FAST_FLICK = b'G', "fast-flick";
}
