//! Levels. The structs have the codecs' own layout, so a list crosses without a copy.

use core::ffi::c_char;
use core::slice;

use cue_text::{ChannelLevel, Level, LevelForm};

use super::strictness;
use super::text::put_text;
use super::value::field_error;
use crate::boundary::{self, Status, call};
use crate::common::STW_ERR_RANGE;

/// A whole percentage, 0 to 999.
pub const STW_CUE_LEVEL_PERCENT: u8 = 0;
/// `H` and two hexadecimal digits.
pub const STW_CUE_LEVEL_HEX8: u8 = 1;
/// `H` and four hexadecimal digits.
pub const STW_CUE_LEVEL_HEX16: u8 = 2;

/// A level, in the form that it is written in.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_cue_level_t {
    /// The number that is written.
    pub value: u16,
    /// An `STW_CUE_LEVEL_` constant.
    pub form: u8,
    /// The level in 8 bits, by the standard's table. The library sets it, and never reads it.
    pub dmx: u8,
}
layout!(stw_cue_level_t, 4, 4, u16);

/// One entry of a CHAN record.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_cue_channel_level_t {
    /// The channel, from 1.
    pub channel: u16,
    /// Its level.
    pub level: stw_cue_level_t,
}
layout!(stw_cue_channel_level_t, 6, 6, u16);

const _: () = {
    assert!(size_of::<ChannelLevel>() == size_of::<stw_cue_channel_level_t>());
    assert!(align_of::<ChannelLevel>() == align_of::<stw_cue_channel_level_t>());
    assert!(LevelForm::Percent as u8 == STW_CUE_LEVEL_PERCENT);
    assert!(LevelForm::Hex8 as u8 == STW_CUE_LEVEL_HEX8);
    assert!(LevelForm::Hex16 as u8 == STW_CUE_LEVEL_HEX16);
};

impl From<Level> for stw_cue_level_t {
    fn from(level: Level) -> Self {
        Self { value: level.value(), form: level.form() as u8, dmx: level.dmx() }
    }
}

impl stw_cue_level_t {
    /// The form, if the level is valid.
    #[inline(never)]
    pub(crate) fn checked_form(&self) -> Option<LevelForm> {
        let form = match self.form {
            STW_CUE_LEVEL_PERCENT => LevelForm::Percent,
            STW_CUE_LEVEL_HEX8 => LevelForm::Hex8,
            STW_CUE_LEVEL_HEX16 => LevelForm::Hex16,
            _ => return None,
        };
        (self.value <= form.max_value()).then_some(form)
    }

    fn checked(&self) -> Status<Level> {
        Ok(Level::saturating(self.checked_form().ok_or(STW_ERR_RANGE)?, self.value))
    }
}

/// A list from C, for a writer. Each level's `dmx` is as C left it.
pub(crate) unsafe fn checked_levels<'a>(
    levels: *const stw_cue_channel_level_t,
    count: usize,
) -> Status<&'a [ChannelLevel]> {
    // SAFETY: the caller passes on the crate's contract.
    let entries = unsafe { boundary::array(levels, count)? };
    boundary::require(entries.iter().all(|entry| entry.level.checked_form().is_some()))?;
    // SAFETY: the layouts are the same, and every `form` has been checked to be a `LevelForm`.
    Ok(unsafe { slice::from_raw_parts(entries.as_ptr().cast(), count) })
}

/// Reads a level such as `75`, `HBF` or, without `STW_STRICT`, `FL`.
///
/// Returns `STW_ERR_CUE_BAD_FORMAT` or `STW_ERR_RANGE` if it is none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_cue_level_parse(
    input: *const c_char,
    input_len: usize,
    flags: u32,
    level: *mut stw_cue_level_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (input, level) =
            unsafe { (boundary::array(input.cast::<u8>(), input_len)?, boundary::out(level)?) };
        level.write(Level::parse(input, strictness(flags, 0)?).map_err(field_error)?.into());
        Ok(())
    })
}

/// Writes a level as text, in at most 5 bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_cue_level_encode(
    level: *const stw_cue_level_t,
    out: *mut c_char,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let token = boundary::value(level)?.checked()?.to_token();
        put_text(out, out_cap, written, |output| output.push(token.as_bytes()))
    })
}

/// Converts a level by the standard's tables, to 8 bits and to a percentage.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_cue_level_convert(
    level: *const stw_cue_level_t,
    dmx: *mut u8,
    percent: *mut u16,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let level = boundary::value(level)?.checked()?;
        let (dmx, percent) = (boundary::out(dmx)?, boundary::out(percent)?);
        dmx.write(level.dmx());
        percent.write(level.to_percent());
        Ok(())
    })
}

/// Writes an entry as text, such as `12@75`, in at most 11 bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_cue_channel_level_encode(
    entry: *const stw_cue_channel_level_t,
    out: *mut c_char,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let entry = boundary::value(entry)?;
        let token =
            ChannelLevel { channel: entry.channel, level: entry.level.checked()? }.to_token();
        put_text(out, out_cap, written, |output| output.push(token.as_bytes()))
    })
}
