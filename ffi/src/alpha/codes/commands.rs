//! The codes in headers, special functions and bulletins.

use alpha_sign::special::{
    ColorDepth, Function, RunOrder, ScheduleTime, StartDay, TimeFormat, Weekday,
};
use alpha_sign::{BulletinPosition, Justification, TypeCode};

/// Type code `all`. All signs.
pub const STW_ALPHA_TYPE_ALL: u8 = 0x5A;
/// Type code `any`. All signs, by the other code for them.
pub const STW_ALPHA_TYPE_ANY: u8 = 0x3F;
/// Type code `all-verify`. All signs, which then show whether the message arrived whole.
pub const STW_ALPHA_TYPE_ALL_VERIFY: u8 = 0x21;
/// Type code `all-configure`. All signs, which first configure TEXT files `A` to `Z` of 150 bytes each.
pub const STW_ALPHA_TYPE_ALL_CONFIGURE: u8 = 0x7A;
/// Type code `reply`. Marks a sign's reply.
pub const STW_ALPHA_TYPE_REPLY: u8 = 0x30;
/// Type code `one-line`.
pub const STW_ALPHA_TYPE_ONE_LINE: u8 = 0x31;
/// Type code `two-line`.
pub const STW_ALPHA_TYPE_TWO_LINE: u8 = 0x32;
/// Type code `serial-clock`.
pub const STW_ALPHA_TYPE_SERIAL_CLOCK: u8 = 0x22;
/// Type code `alphavision`. Any ALPHAVISION sign.
pub const STW_ALPHA_TYPE_ALPHAVISION: u8 = 0x23;
/// Type code `alphavision-full`.
pub const STW_ALPHA_TYPE_ALPHAVISION_FULL: u8 = 0x24;
/// Type code `alphavision-character`.
pub const STW_ALPHA_TYPE_ALPHAVISION_CHARACTER: u8 = 0x25;
/// Type code `alphavision-line`.
pub const STW_ALPHA_TYPE_ALPHAVISION_LINE: u8 = 0x26;
/// Type code `430i`.
pub const STW_ALPHA_TYPE_430I: u8 = 0x43;
/// Type code `440i`.
pub const STW_ALPHA_TYPE_440I: u8 = 0x44;
/// Type code `460i`.
pub const STW_ALPHA_TYPE_460I: u8 = 0x45;
/// Type code `790i`.
pub const STW_ALPHA_TYPE_790I: u8 = 0x55;
/// Type code `betabrite`.
pub const STW_ALPHA_TYPE_BETABRITE: u8 = 0x5E;
/// Type code `4120c`.
pub const STW_ALPHA_TYPE_4120C: u8 = 0x61;
/// Type code `4160c`.
pub const STW_ALPHA_TYPE_4160C: u8 = 0x62;
/// Type code `4200c`.
pub const STW_ALPHA_TYPE_4200C: u8 = 0x63;
/// Type code `4240c`.
pub const STW_ALPHA_TYPE_4240C: u8 = 0x64;
/// Type code `215`.
pub const STW_ALPHA_TYPE_215: u8 = 0x65;
/// Type code `215c`.
pub const STW_ALPHA_TYPE_215C: u8 = 0x66;
/// Type code `4120r`.
pub const STW_ALPHA_TYPE_4120R: u8 = 0x67;
/// Type code `4160r`.
pub const STW_ALPHA_TYPE_4160R: u8 = 0x68;
/// Type code `4200r`.
pub const STW_ALPHA_TYPE_4200R: u8 = 0x69;
/// Type code `4240r`.
pub const STW_ALPHA_TYPE_4240R: u8 = 0x6A;
/// Type code `300`.
pub const STW_ALPHA_TYPE_SERIES_300: u8 = 0x6B;
/// Type code `7000`.
pub const STW_ALPHA_TYPE_SERIES_7000: u8 = 0x6C;
/// Type code `solar-96`.
pub const STW_ALPHA_TYPE_SOLAR_96: u8 = 0x6D;
/// Type code `solar-128`.
pub const STW_ALPHA_TYPE_SOLAR_128: u8 = 0x6E;
/// Type code `solar-160`.
pub const STW_ALPHA_TYPE_SOLAR_160: u8 = 0x6F;
/// Type code `solar-192`.
pub const STW_ALPHA_TYPE_SOLAR_192: u8 = 0x70;
/// Type code `ppd`.
pub const STW_ALPHA_TYPE_PPD: u8 = 0x71;
/// Type code `director`.
pub const STW_ALPHA_TYPE_DIRECTOR: u8 = 0x72;
/// Type code `4080c`.
pub const STW_ALPHA_TYPE_4080C: u8 = 0x74;
/// Type code `210c`. The 210C and the 220C.
pub const STW_ALPHA_TYPE_210C: u8 = 0x75;
/// Type code `eclipse-3600-driver`. From a later revision.
pub const STW_ALPHA_TYPE_ECLIPSE_3600_DRIVER: u8 = 0x46;
/// Type code `eclipse-3600-turbo`. From a later revision.
pub const STW_ALPHA_TYPE_ECLIPSE_3600_TURBO: u8 = 0x47;
/// Type code `light-sensor`. From a later revision.
pub const STW_ALPHA_TYPE_LIGHT_SENSOR: u8 = 0x4C;
/// Type code `eclipse-3600`. From a later revision.
pub const STW_ALPHA_TYPE_ECLIPSE_3600: u8 = 0x56;
/// Type code `eclipse-time-temperature`. From a later revision.
pub const STW_ALPHA_TYPE_ECLIPSE_TIME_TEMPERATURE: u8 = 0x57;
/// Type code `premiere`. AlphaPremiere 4000 and 9000, from a later revision.
pub const STW_ALPHA_TYPE_PREMIERE: u8 = 0x58;
/// Type code `digit-controller`. From a later revision.
pub const STW_ALPHA_TYPE_DIGIT_CONTROLLER: u8 = 0x73;
/// Type code `eclipse-3500`. From a later revision.
pub const STW_ALPHA_TYPE_ECLIPSE_3500: u8 = 0x76;
/// Type code `eclipse-1500`. From a later revision.
pub const STW_ALPHA_TYPE_ECLIPSE_1500: u8 = 0x77;
/// Type code `premiere-9000`. From a later revision.
pub const STW_ALPHA_TYPE_PREMIERE_9000: u8 = 0x78;
/// Type code `temperature-probe`. From a later revision.
pub const STW_ALPHA_TYPE_TEMPERATURE_PROBE: u8 = 0x79;
same_codes!(
    TypeCode,
    [
        STW_ALPHA_TYPE_ALL,
        STW_ALPHA_TYPE_ANY,
        STW_ALPHA_TYPE_ALL_VERIFY,
        STW_ALPHA_TYPE_ALL_CONFIGURE,
        STW_ALPHA_TYPE_REPLY,
        STW_ALPHA_TYPE_ONE_LINE,
        STW_ALPHA_TYPE_TWO_LINE,
        STW_ALPHA_TYPE_SERIAL_CLOCK,
        STW_ALPHA_TYPE_ALPHAVISION,
        STW_ALPHA_TYPE_ALPHAVISION_FULL,
        STW_ALPHA_TYPE_ALPHAVISION_CHARACTER,
        STW_ALPHA_TYPE_ALPHAVISION_LINE,
        STW_ALPHA_TYPE_430I,
        STW_ALPHA_TYPE_440I,
        STW_ALPHA_TYPE_460I,
        STW_ALPHA_TYPE_790I,
        STW_ALPHA_TYPE_BETABRITE,
        STW_ALPHA_TYPE_4120C,
        STW_ALPHA_TYPE_4160C,
        STW_ALPHA_TYPE_4200C,
        STW_ALPHA_TYPE_4240C,
        STW_ALPHA_TYPE_215,
        STW_ALPHA_TYPE_215C,
        STW_ALPHA_TYPE_4120R,
        STW_ALPHA_TYPE_4160R,
        STW_ALPHA_TYPE_4200R,
        STW_ALPHA_TYPE_4240R,
        STW_ALPHA_TYPE_SERIES_300,
        STW_ALPHA_TYPE_SERIES_7000,
        STW_ALPHA_TYPE_SOLAR_96,
        STW_ALPHA_TYPE_SOLAR_128,
        STW_ALPHA_TYPE_SOLAR_160,
        STW_ALPHA_TYPE_SOLAR_192,
        STW_ALPHA_TYPE_PPD,
        STW_ALPHA_TYPE_DIRECTOR,
        STW_ALPHA_TYPE_4080C,
        STW_ALPHA_TYPE_210C,
        STW_ALPHA_TYPE_ECLIPSE_3600_DRIVER,
        STW_ALPHA_TYPE_ECLIPSE_3600_TURBO,
        STW_ALPHA_TYPE_LIGHT_SENSOR,
        STW_ALPHA_TYPE_ECLIPSE_3600,
        STW_ALPHA_TYPE_ECLIPSE_TIME_TEMPERATURE,
        STW_ALPHA_TYPE_PREMIERE,
        STW_ALPHA_TYPE_DIGIT_CONTROLLER,
        STW_ALPHA_TYPE_ECLIPSE_3500,
        STW_ALPHA_TYPE_ECLIPSE_1500,
        STW_ALPHA_TYPE_PREMIERE_9000,
        STW_ALPHA_TYPE_TEMPERATURE_PROBE
    ]
);

/// Special function `time`.
pub const STW_ALPHA_FUNCTION_TIME: u8 = 0x20;
/// Special function `speaker`.
pub const STW_ALPHA_FUNCTION_SPEAKER: u8 = 0x21;
/// Special function `general-info`. Read only.
pub const STW_ALPHA_FUNCTION_GENERAL_INFO: u8 = 0x22;
/// Special function `memory-pool`. Read only.
pub const STW_ALPHA_FUNCTION_MEMORY_POOL: u8 = 0x23;
/// Special function `memory-config`.
pub const STW_ALPHA_FUNCTION_MEMORY_CONFIG: u8 = 0x24;
/// Special function `memory-dump`. Read only. The reply nests the writes that restore the sign.
pub const STW_ALPHA_FUNCTION_MEMORY_DUMP: u8 = 0x25;
/// Special function `weekday`.
pub const STW_ALPHA_FUNCTION_WEEKDAY: u8 = 0x26;
/// Special function `time-format`.
pub const STW_ALPHA_FUNCTION_TIME_FORMAT: u8 = 0x27;
/// Special function `tone`. Write only.
pub const STW_ALPHA_FUNCTION_TONE: u8 = 0x28;
/// Special function `run-times`.
pub const STW_ALPHA_FUNCTION_RUN_TIMES: u8 = 0x29;
/// Special function `error-status`. Read only. Reading clears the register.
pub const STW_ALPHA_FUNCTION_ERROR_STATUS: u8 = 0x2A;
/// Special function `soft-reset`. Write only.
pub const STW_ALPHA_FUNCTION_SOFT_RESET: u8 = 0x2C;
/// Special function `network-query`. Read only. Reading clears the error register.
pub const STW_ALPHA_FUNCTION_NETWORK_QUERY: u8 = 0x2D;
/// Special function `run-sequence`.
pub const STW_ALPHA_FUNCTION_RUN_SEQUENCE: u8 = 0x2E;
/// Special function `dimming`. Write only.
pub const STW_ALPHA_FUNCTION_DIMMING: u8 = 0x2F;
/// Special function `run-days`.
pub const STW_ALPHA_FUNCTION_RUN_DAYS: u8 = 0x32;
/// Special function `clear-errors`. Write only.
pub const STW_ALPHA_FUNCTION_CLEAR_ERRORS: u8 = 0x34;
/// Special function `counters`.
pub const STW_ALPHA_FUNCTION_COUNTERS: u8 = 0x35;
/// Special function `address`. Write only.
pub const STW_ALPHA_FUNCTION_ADDRESS: u8 = 0x37;
/// Special function `large-picture-config`.
pub const STW_ALPHA_FUNCTION_LARGE_PICTURE_CONFIG: u8 = 0x38;
/// Special function `append-large-pictures`. Write only.
pub const STW_ALPHA_FUNCTION_APPEND_LARGE_PICTURES: u8 = 0x39;
/// Special function `date`.
pub const STW_ALPHA_FUNCTION_DATE: u8 = 0x3B;
/// Special function `temperature`.
pub const STW_ALPHA_FUNCTION_TEMPERATURE: u8 = 0x54;
same_codes!(
    Function,
    [
        STW_ALPHA_FUNCTION_TIME,
        STW_ALPHA_FUNCTION_SPEAKER,
        STW_ALPHA_FUNCTION_GENERAL_INFO,
        STW_ALPHA_FUNCTION_MEMORY_POOL,
        STW_ALPHA_FUNCTION_MEMORY_CONFIG,
        STW_ALPHA_FUNCTION_MEMORY_DUMP,
        STW_ALPHA_FUNCTION_WEEKDAY,
        STW_ALPHA_FUNCTION_TIME_FORMAT,
        STW_ALPHA_FUNCTION_TONE,
        STW_ALPHA_FUNCTION_RUN_TIMES,
        STW_ALPHA_FUNCTION_ERROR_STATUS,
        STW_ALPHA_FUNCTION_SOFT_RESET,
        STW_ALPHA_FUNCTION_NETWORK_QUERY,
        STW_ALPHA_FUNCTION_RUN_SEQUENCE,
        STW_ALPHA_FUNCTION_DIMMING,
        STW_ALPHA_FUNCTION_RUN_DAYS,
        STW_ALPHA_FUNCTION_CLEAR_ERRORS,
        STW_ALPHA_FUNCTION_COUNTERS,
        STW_ALPHA_FUNCTION_ADDRESS,
        STW_ALPHA_FUNCTION_LARGE_PICTURE_CONFIG,
        STW_ALPHA_FUNCTION_APPEND_LARGE_PICTURES,
        STW_ALPHA_FUNCTION_DATE,
        STW_ALPHA_FUNCTION_TEMPERATURE
    ]
);

/// Day `sunday`.
pub const STW_ALPHA_WEEKDAY_SUNDAY: u8 = 1;
/// Day `monday`.
pub const STW_ALPHA_WEEKDAY_MONDAY: u8 = 2;
/// Day `tuesday`.
pub const STW_ALPHA_WEEKDAY_TUESDAY: u8 = 3;
/// Day `wednesday`.
pub const STW_ALPHA_WEEKDAY_WEDNESDAY: u8 = 4;
/// Day `thursday`.
pub const STW_ALPHA_WEEKDAY_THURSDAY: u8 = 5;
/// Day `friday`.
pub const STW_ALPHA_WEEKDAY_FRIDAY: u8 = 6;
/// Day `saturday`.
pub const STW_ALPHA_WEEKDAY_SATURDAY: u8 = 7;
same_codes!(
    Weekday,
    [
        STW_ALPHA_WEEKDAY_SUNDAY,
        STW_ALPHA_WEEKDAY_MONDAY,
        STW_ALPHA_WEEKDAY_TUESDAY,
        STW_ALPHA_WEEKDAY_WEDNESDAY,
        STW_ALPHA_WEEKDAY_THURSDAY,
        STW_ALPHA_WEEKDAY_FRIDAY,
        STW_ALPHA_WEEKDAY_SATURDAY
    ]
);

/// Time format `12-hour`. With AM and PM, the default.
pub const STW_ALPHA_TIME_TWELVE_HOUR: u8 = 0x53;
/// Time format `24-hour`.
pub const STW_ALPHA_TIME_TWENTY_FOUR_HOUR: u8 = 0x4D;
same_codes!(TimeFormat, [STW_ALPHA_TIME_TWELVE_HOUR, STW_ALPHA_TIME_TWENTY_FOUR_HOUR]);

/// Start time `all-day`. The whole of each day that the run day table allows.
pub const STW_ALPHA_SCHEDULE_ALL_DAY: u8 = 0xFD;
/// Start time `never`.
pub const STW_ALPHA_SCHEDULE_NEVER: u8 = 0xFE;
/// Start time `always`. Whatever the time.
pub const STW_ALPHA_SCHEDULE_ALWAYS: u8 = 0xFF;
same_codes!(
    ScheduleTime,
    [STW_ALPHA_SCHEDULE_ALL_DAY, STW_ALPHA_SCHEDULE_NEVER, STW_ALPHA_SCHEDULE_ALWAYS]
);

/// Start day `daily`.
pub const STW_ALPHA_START_DAILY: u8 = 0;
/// Start day `sunday`.
pub const STW_ALPHA_START_SUNDAY: u8 = 1;
/// Start day `monday`.
pub const STW_ALPHA_START_MONDAY: u8 = 2;
/// Start day `tuesday`.
pub const STW_ALPHA_START_TUESDAY: u8 = 3;
/// Start day `wednesday`.
pub const STW_ALPHA_START_WEDNESDAY: u8 = 4;
/// Start day `thursday`.
pub const STW_ALPHA_START_THURSDAY: u8 = 5;
/// Start day `friday`.
pub const STW_ALPHA_START_FRIDAY: u8 = 6;
/// Start day `saturday`.
pub const STW_ALPHA_START_SATURDAY: u8 = 7;
/// Start day `weekdays`. Monday to Friday.
pub const STW_ALPHA_START_WEEKDAYS: u8 = 8;
/// Start day `weekends`.
pub const STW_ALPHA_START_WEEKENDS: u8 = 9;
/// Start day `always`.
pub const STW_ALPHA_START_ALWAYS: u8 = 10;
/// Start day `never`.
pub const STW_ALPHA_START_NEVER: u8 = 11;
same_codes!(
    StartDay,
    [
        STW_ALPHA_START_DAILY,
        STW_ALPHA_START_SUNDAY,
        STW_ALPHA_START_MONDAY,
        STW_ALPHA_START_TUESDAY,
        STW_ALPHA_START_WEDNESDAY,
        STW_ALPHA_START_THURSDAY,
        STW_ALPHA_START_FRIDAY,
        STW_ALPHA_START_SATURDAY,
        STW_ALPHA_START_WEEKDAYS,
        STW_ALPHA_START_WEEKENDS,
        STW_ALPHA_START_ALWAYS,
        STW_ALPHA_START_NEVER
    ]
);

/// Run order `timed`. Each file runs only during its times, the default.
pub const STW_ALPHA_ORDER_TIMED: u8 = 0x54;
/// Run order `in-order`. Every file runs, whatever its times.
pub const STW_ALPHA_ORDER_IN_ORDER: u8 = 0x53;
/// Run order `timed-delete`. As `TIMED`, and a file is deleted when its time ends.
pub const STW_ALPHA_ORDER_TIMED_DELETE: u8 = 0x44;
same_codes!(
    RunOrder,
    [STW_ALPHA_ORDER_TIMED, STW_ALPHA_ORDER_IN_ORDER, STW_ALPHA_ORDER_TIMED_DELETE]
);

/// Colour depth `monochrome`.
pub const STW_ALPHA_DEPTH_MONOCHROME: u8 = 1;
/// Colour depth `three-color`.
pub const STW_ALPHA_DEPTH_THREE_COLOR: u8 = 2;
/// Colour depth `eight-color`.
pub const STW_ALPHA_DEPTH_EIGHT_COLOR: u8 = 4;
/// Colour depth `rgb`. From a later revision.
pub const STW_ALPHA_DEPTH_RGB: u8 = 8;
same_codes!(
    ColorDepth,
    [
        STW_ALPHA_DEPTH_MONOCHROME,
        STW_ALPHA_DEPTH_THREE_COLOR,
        STW_ALPHA_DEPTH_EIGHT_COLOR,
        STW_ALPHA_DEPTH_RGB
    ]
);

/// Bulletin position `top`.
pub const STW_ALPHA_BULLETIN_TOP: u8 = 0x54;
/// Bulletin position `bottom`.
pub const STW_ALPHA_BULLETIN_BOTTOM: u8 = 0x42;
same_codes!(BulletinPosition, [STW_ALPHA_BULLETIN_TOP, STW_ALPHA_BULLETIN_BOTTOM]);

/// Bulletin justification `left`.
pub const STW_ALPHA_JUSTIFY_LEFT: u8 = 0x4C;
/// Bulletin justification `center`.
pub const STW_ALPHA_JUSTIFY_CENTER: u8 = 0x43;
/// Bulletin justification `right`.
pub const STW_ALPHA_JUSTIFY_RIGHT: u8 = 0x52;
same_codes!(
    Justification,
    [STW_ALPHA_JUSTIFY_LEFT, STW_ALPHA_JUSTIFY_CENTER, STW_ALPHA_JUSTIFY_RIGHT]
);
