//! The names of codes. They stay out of firmware that calls neither function.

use core::ffi::c_char;

use alpha_sign::model::{Feature, Model};
use alpha_sign::picture::Dot;
use alpha_sign::special::{
    ColorDepth, Function, RunOrder, ScheduleTime, StartDay, TimeFormat, Weekday,
};
use alpha_sign::text::{Attribute, Color, DateFormat, Font, Mode, PictureCall, Position, Speed};
use alpha_sign::{BulletinPosition, Justification, TypeCode};

use super::errors::STW_ERR_ALPHA_UNDEFINED;
use super::utf8::read_utf8;
use crate::boundary::{Status, call, out_zeroed};
use crate::common::{STW_ERR_RANGE, stw_text_t};

/// The names of the `STW_ALPHA_TYPE_` codes.
pub const STW_ALPHA_NAMES_TYPE: u32 = 1;
/// The names of the `STW_ALPHA_FUNCTION_` codes.
pub const STW_ALPHA_NAMES_FUNCTION: u32 = 2;
/// The names of the `STW_ALPHA_POSITION_` codes.
pub const STW_ALPHA_NAMES_POSITION: u32 = 3;
/// The names of the `STW_ALPHA_MODE_` codes.
pub const STW_ALPHA_NAMES_MODE: u32 = 4;
/// The names of the `STW_ALPHA_COLOR_` codes.
pub const STW_ALPHA_NAMES_COLOR: u32 = 5;
/// The names of the `STW_ALPHA_FONT_` codes.
pub const STW_ALPHA_NAMES_FONT: u32 = 6;
/// The names of the `STW_ALPHA_ATTRIBUTE_` codes.
pub const STW_ALPHA_NAMES_ATTRIBUTE: u32 = 7;
/// The names of the `STW_ALPHA_SPEED_` codes.
pub const STW_ALPHA_NAMES_SPEED: u32 = 8;
/// The names of the `STW_ALPHA_DATE_` codes.
pub const STW_ALPHA_NAMES_DATE: u32 = 9;
/// The names of the `STW_ALPHA_CALL_` codes.
pub const STW_ALPHA_NAMES_CALL: u32 = 10;
/// The names of the `STW_ALPHA_DOT_` codes.
pub const STW_ALPHA_NAMES_DOT: u32 = 11;
/// The names of the `STW_ALPHA_WEEKDAY_` codes.
pub const STW_ALPHA_NAMES_WEEKDAY: u32 = 12;
/// The names of the `STW_ALPHA_TIME_` codes.
pub const STW_ALPHA_NAMES_TIME: u32 = 13;
/// The names of the `STW_ALPHA_SCHEDULE_` codes.
pub const STW_ALPHA_NAMES_SCHEDULE: u32 = 14;
/// The names of the `STW_ALPHA_START_` codes.
pub const STW_ALPHA_NAMES_START: u32 = 15;
/// The names of the `STW_ALPHA_ORDER_` codes.
pub const STW_ALPHA_NAMES_ORDER: u32 = 16;
/// The names of the `STW_ALPHA_DEPTH_` codes.
pub const STW_ALPHA_NAMES_DEPTH: u32 = 17;
/// The names of the `STW_ALPHA_BULLETIN_` codes.
pub const STW_ALPHA_NAMES_BULLETIN: u32 = 18;
/// The names of the `STW_ALPHA_JUSTIFY_` codes.
pub const STW_ALPHA_NAMES_JUSTIFY: u32 = 19;
/// The names of the `STW_ALPHA_MODEL_` codes.
pub const STW_ALPHA_NAMES_MODEL: u32 = 20;
/// The names of the `STW_ALPHA_FEATURE_` codes.
pub const STW_ALPHA_NAMES_FEATURE: u32 = 21;

/// One group's way from a code to its name, and back.
type Lookup = (fn(u8) -> Option<&'static str>, fn(&str) -> Option<u8>);

fn lookup(names: u32) -> Status<Lookup> {
    macro_rules! of {
        ($type:ident) => {
            (|code| $type::new(code)?.name(), |name| $type::from_name(name).map($type::code))
        };
    }
    Ok(match names {
        STW_ALPHA_NAMES_TYPE => of!(TypeCode),
        STW_ALPHA_NAMES_FUNCTION => of!(Function),
        STW_ALPHA_NAMES_POSITION => of!(Position),
        STW_ALPHA_NAMES_MODE => of!(Mode),
        STW_ALPHA_NAMES_COLOR => of!(Color),
        STW_ALPHA_NAMES_FONT => of!(Font),
        STW_ALPHA_NAMES_ATTRIBUTE => of!(Attribute),
        STW_ALPHA_NAMES_SPEED => of!(Speed),
        STW_ALPHA_NAMES_DATE => of!(DateFormat),
        STW_ALPHA_NAMES_CALL => of!(PictureCall),
        STW_ALPHA_NAMES_DOT => of!(Dot),
        STW_ALPHA_NAMES_WEEKDAY => of!(Weekday),
        STW_ALPHA_NAMES_TIME => of!(TimeFormat),
        STW_ALPHA_NAMES_SCHEDULE => of!(ScheduleTime),
        STW_ALPHA_NAMES_START => of!(StartDay),
        STW_ALPHA_NAMES_ORDER => of!(RunOrder),
        STW_ALPHA_NAMES_DEPTH => of!(ColorDepth),
        STW_ALPHA_NAMES_BULLETIN => of!(BulletinPosition),
        STW_ALPHA_NAMES_JUSTIFY => of!(Justification),
        STW_ALPHA_NAMES_MODEL => of!(Model),
        STW_ALPHA_NAMES_FEATURE => of!(Feature),
        _ => return Err(STW_ERR_RANGE),
    })
}

/// Gives the static name of a code in an `STW_ALPHA_NAMES_` group, or `STW_ERR_ALPHA_UNDEFINED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_code_name(names: u32, code: u8, name: *mut stw_text_t) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (name, (name_of, _)) = (unsafe { out_zeroed(name) }?, lookup(names)?);
        *name = stw_text_t::new(name_of(code).ok_or(STW_ERR_ALPHA_UNDEFINED)?.as_bytes());
        Ok(())
    })
}

/// Gives the code that has a name, in any letter case, or `STW_ERR_ALPHA_UNDEFINED`.
///
/// Also returns `STW_ERR_ALPHA_TEXT_ENCODING`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_code_from_name(
    names: u32,
    name: *const c_char,
    name_len: usize,
    code: *mut u8,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (code, name) = unsafe { (out_zeroed(code)?, read_utf8(name, name_len, &mut 0)?) };
        let (_, code_of) = lookup(names)?;
        *code = code_of(name).ok_or(STW_ERR_ALPHA_UNDEFINED)?;
        Ok(())
    })
}
