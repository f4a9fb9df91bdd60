//! Writing a stream.

use core::slice;

use usitt_ascii::{
    ChannelLevel, Clear, CueId, CueNumber, EncodeError, Fade, PatchEntry, Statement, SubId, Text,
    Time, Writer,
};

use super::event::MEMORIES;
use super::{STW_ERR_USITT_AMBIGUOUS, stw_usitt_patch_entry_t};
use crate::boundary::{self, Status, call, require, require_zero};
use crate::common::{STW_ERR_BUFFER_TOO_SMALL, STW_ERR_RANGE};
use crate::cue::{
    STW_ERR_CUE_BAD_CUSTOM, STW_ERR_CUE_BAD_NAME, STW_ERR_CUE_BAD_TEXT, STW_ERR_CUE_MISPLACED,
    STW_ERR_CUE_NOT_ASCENDING, STW_ERR_CUE_TOO_PRECISE, checked_levels, stw_cue_channel_level_t,
    stw_cue_text_t,
};

/// `IDENT 3:0`.
pub const STW_USITT_STATEMENT_IDENT: u8 = 1;
/// `MANUFACTURER`, with `text` of one to ten letters and digits.
pub const STW_USITT_STATEMENT_MANUFACTURER: u8 = 2;
/// `CONSOLE`, with `text` of one to ten letters and digits.
pub const STW_USITT_STATEMENT_CONSOLE: u8 = 3;
/// `CLEAR` of `memory`: only `page`, unless that is zero.
pub const STW_USITT_STATEMENT_CLEAR: u8 = 4;
/// `SET CHANNELS` `value`.
pub const STW_USITT_STATEMENT_SET_CHANNELS: u8 = 5;
/// `SET DIMMERS` `value`.
pub const STW_USITT_STATEMENT_SET_DIMMERS: u8 = 6;
/// `SET PATCH DEFAULT`.
pub const STW_USITT_STATEMENT_DEFAULT_PATCH: u8 = 7;
/// `PATCH` records for `entries` on `page`.
pub const STW_USITT_STATEMENT_PATCH: u8 = 8;
/// `CUE` `number` on `page`.
pub const STW_USITT_STATEMENT_CUE: u8 = 9;
/// `GROUP` `number` on `page`.
pub const STW_USITT_STATEMENT_GROUP: u8 = 10;
/// `SUB` `value` on `page`.
pub const STW_USITT_STATEMENT_SUB: u8 = 11;
/// `PART` `value`, 1 to 99.
pub const STW_USITT_STATEMENT_PART: u8 = 12;
/// `TEXT` `text`.
pub const STW_USITT_STATEMENT_TEXT: u8 = 13;
/// `UP` `time_ms` and `delay_ms`.
pub const STW_USITT_STATEMENT_UP: u8 = 14;
/// `DOWN` `time_ms` and `delay_ms`.
pub const STW_USITT_STATEMENT_DOWN: u8 = 15;
/// `FOLLOWON` `time_ms`.
pub const STW_USITT_STATEMENT_FOLLOW: u8 = 16;
/// `LINK` `number`.
pub const STW_USITT_STATEMENT_LINK: u8 = 17;
/// `CHAN` records for `levels`.
pub const STW_USITT_STATEMENT_LEVELS: u8 = 18;
/// A comment record of `text`.
pub const STW_USITT_STATEMENT_COMMENT: u8 = 19;
/// A manufacturer's record: `text`, keyword and all.
pub const STW_USITT_STATEMENT_CUSTOM: u8 = 20;
/// `ENDDATA`.
pub const STW_USITT_STATEMENT_ENDDATA: u8 = 21;

/// Flag: write letters outside ASCII as UTF-8. That breaks the standard, and some consoles garble it.
pub const STW_USITT_UTF8_LABELS: u32 = 1 << 9;

/// Characters that a record cannot hold were replaced or dropped.
pub const STW_USITT_CHANGE_TEXT_ALTERED: u32 = 1;
/// The end of the text did not fit in the record.
pub const STW_USITT_CHANGE_TEXT_CUT: u32 = 2;

/// One record to write, or as many as a list needs. The comment on its kind names the fields that
/// count.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_usitt_statement_t {
    /// An `STW_USITT_STATEMENT_` constant.
    pub kind: u8,
    /// An `STW_USITT_MEMORY_` constant.
    pub memory: u8,
    /// A page. Except with CLEAR, zero is page 1.
    pub page: u16,
    /// A plain integer, whose meaning the kind gives.
    pub value: u16,
    /// Zero.
    pub reserved: [u16; 7],
    /// A cue or group number, in thousandths. It must be whole tenths.
    pub number: u32,
    /// A time. It must be whole tenths of a second.
    pub time_ms: u32,
    /// A fade's delay, likewise.
    pub delay_ms: u32,
    /// A name, a label or a record.
    pub text: stw_cue_text_t,
    /// Channels and their levels.
    pub levels: *const stw_cue_channel_level_t,
    /// How many levels there are.
    pub level_count: usize,
    /// Patch entries.
    pub entries: *const stw_usitt_patch_entry_t,
    /// How many entries there are.
    pub entry_count: usize,
}
layout!(stw_usitt_statement_t, 60, 88, usize);

/// Writes statements, and refuses any that would break a rule for source systems.
#[repr(C)]
#[derive(Debug)]
pub struct stw_usitt_writer_t {
    opaque: [u64; 12],
}
layout!(stw_usitt_writer_t, 96, 96, u64);
opaque!(stw_usitt_writer_t, Writer, b"UAwr");

impl stw_usitt_statement_t {
    /// Makes `statement` what this one says.
    #[inline(never)]
    unsafe fn check_into(&self, statement: &mut Statement<'_>) -> Status {
        require_zero(&self.reserved)?;
        // SAFETY: the caller passes on the crate's contract.
        let (levels, text, entries) = unsafe {
            let levels = checked_levels(self.levels, self.level_count)?;
            (levels, self.text.checked()?, self.checked_entries()?)
        };
        self.fill(statement, &text, levels, entries).ok_or(STW_ERR_RANGE)
    }

    // Each arm stores its own variant. One value from the whole match takes twice the flash.
    fn fill<'a>(
        &self,
        statement: &mut Statement<'a>,
        text: &Text<'a>,
        levels: &'a [ChannelLevel],
        entries: &'a [PatchEntry],
    ) -> Option<()> {
        let (page, number) = (self.page.max(1), CueNumber::from_thousandths(self.number));
        let fade = Fade {
            time: Time::from_millis(self.time_ms)?,
            delay: Time::from_millis(self.delay_ms)?,
        };
        match self.kind {
            STW_USITT_STATEMENT_IDENT => *statement = Statement::Ident,
            STW_USITT_STATEMENT_MANUFACTURER => {
                *statement = Statement::Manufacturer(text.as_bytes())
            }
            STW_USITT_STATEMENT_CONSOLE => *statement = Statement::Console(text.as_bytes()),
            STW_USITT_STATEMENT_CLEAR => {
                *statement = Statement::Clear(Clear {
                    memory: *MEMORIES.get(usize::from(self.memory))?,
                    page: (self.page != 0).then_some(page),
                })
            }
            STW_USITT_STATEMENT_SET_CHANNELS => *statement = Statement::SetChannels(self.value),
            STW_USITT_STATEMENT_SET_DIMMERS => *statement = Statement::SetDimmers(self.value),
            STW_USITT_STATEMENT_DEFAULT_PATCH => *statement = Statement::DefaultPatch,
            STW_USITT_STATEMENT_PATCH => *statement = Statement::Patch { page, entries },
            STW_USITT_STATEMENT_CUE => *statement = Statement::Cue(CueId { page, number: number? }),
            STW_USITT_STATEMENT_GROUP => {
                *statement = Statement::Group(CueId { page, number: number? })
            }
            STW_USITT_STATEMENT_SUB => {
                *statement = Statement::Sub(SubId { page, number: self.value })
            }
            STW_USITT_STATEMENT_PART => *statement = Statement::Part(self.value.try_into().ok()?),
            STW_USITT_STATEMENT_TEXT => *statement = Statement::Text(*text),
            STW_USITT_STATEMENT_UP => *statement = Statement::Up(fade),
            STW_USITT_STATEMENT_DOWN => *statement = Statement::Down(fade),
            STW_USITT_STATEMENT_FOLLOW => *statement = Statement::Follow(fade.time),
            STW_USITT_STATEMENT_LINK => *statement = Statement::Link(number?),
            STW_USITT_STATEMENT_LEVELS => *statement = Statement::Levels(levels),
            STW_USITT_STATEMENT_COMMENT => *statement = Statement::Comment(*text),
            STW_USITT_STATEMENT_CUSTOM => *statement = Statement::Custom(*text),
            STW_USITT_STATEMENT_ENDDATA => *statement = Statement::EndData,
            _ => return None,
        }
        Some(())
    }

    unsafe fn checked_entries<'a>(&self) -> Status<&'a [PatchEntry]> {
        // SAFETY: the caller passes on the crate's contract.
        let entries = unsafe { boundary::array(self.entries, self.entry_count)? };
        require(entries.iter().all(|entry| entry.level.checked_form().is_some()))?;
        // SAFETY: the layouts are the same, and every level's `form` has been checked.
        Ok(unsafe { slice::from_raw_parts(entries.as_ptr().cast(), entries.len()) })
    }
}

/// The code for `error`. If the buffer was too small, `written` gets the size needed.
fn error_code(error: EncodeError, written: &mut usize) -> i32 {
    if let EncodeError::BufferTooSmall { needed } = error {
        *written = needed;
    }
    match error {
        EncodeError::BufferTooSmall { .. } => STW_ERR_BUFFER_TOO_SMALL,
        EncodeError::TooPrecise => STW_ERR_CUE_TOO_PRECISE,
        EncodeError::InvalidName => STW_ERR_CUE_BAD_NAME,
        EncodeError::InvalidText => STW_ERR_CUE_BAD_TEXT,
        EncodeError::InvalidCustomRecord => STW_ERR_CUE_BAD_CUSTOM,
        EncodeError::Misplaced => STW_ERR_CUE_MISPLACED,
        EncodeError::NotAscending => STW_ERR_CUE_NOT_ASCENDING,
        EncodeError::Ambiguous => STW_ERR_USITT_AMBIGUOUS,
        _ => STW_ERR_RANGE,
    }
}

/// Writes one statement by itself, as whole records that end in CR LF. Unlike a writer, it refuses
/// text that would have to change, with `STW_ERR_CUE_BAD_TEXT`.
///
/// Also returns `STW_ERR_CUE_TOO_PRECISE`, `STW_ERR_CUE_BAD_NAME`, `STW_ERR_CUE_BAD_CUSTOM` and
/// `STW_ERR_BUFFER_TOO_SMALL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_usitt_encode(
    statement: *const stw_usitt_statement_t,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let (written, out) = (boundary::out_zeroed(written)?, boundary::array_mut(out, out_cap)?);
        let mut checked = Statement::Ident;
        boundary::value(statement)?.check_into(&mut checked)?;
        let encoded = checked.encode(out);
        *written = encoded.map_err(|error| error_code(error, written))?;
        Ok(())
    })
}

/// Sets up a writer at the start of a stream. `flags` can hold `STW_USITT_UTF8_LABELS`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_usitt_writer_init(writer: *mut stw_usitt_writer_t, flags: u32) -> i32 {
    call(|| {
        require(flags & !STW_USITT_UTF8_LABELS == 0)?;
        // SAFETY: the crate's contract.
        unsafe { boundary::init(writer, Writer::new().with_utf8_labels(flags != 0)) }
    })
}

/// Writes the next statement, as whole records that end in CR LF. Only a list can take more than 82
/// bytes. Text that a record cannot hold is replaced or cut, and `changes` gets `STW_USITT_CHANGE_`
/// bits. After a failure the writer is as it was.
///
/// Returns `STW_ERR_CUE_MISPLACED` unless IDENT is first, ENDDATA last, PART first in its collection,
/// a secondary record under a primary that takes it, and a custom record after MANUFACTURER and
/// CONSOLE. Returns `STW_ERR_CUE_NOT_ASCENDING` unless cues, groups, submasters and parts each
/// ascend. Also returns `STW_ERR_CUE_TOO_PRECISE`, `STW_ERR_CUE_BAD_NAME`, `STW_ERR_CUE_BAD_CUSTOM`,
/// `STW_ERR_USITT_AMBIGUOUS` and `STW_ERR_BUFFER_TOO_SMALL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_usitt_writer_write(
    writer: *mut stw_usitt_writer_t,
    statement: *const stw_usitt_statement_t,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
    changes: *mut u32,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let (written, changes) = (boundary::out_zeroed(written)?, boundary::out_zeroed(changes)?);
        let (writer, out) = (boundary::state_mut(writer)?, boundary::array_mut(out, out_cap)?);
        let mut checked = Statement::Ident;
        boundary::value(statement)?.check_into(&mut checked)?;
        let result = writer.write(&checked, out);
        let result = result.map_err(|error| error_code(error, written))?;
        *written = result.len;
        *changes = u32::from(result.text_altered) * STW_USITT_CHANGE_TEXT_ALTERED
            + u32::from(result.text_cut) * STW_USITT_CHANGE_TEXT_CUT;
        Ok(())
    })
}

/// Starts a new stream.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_usitt_writer_reset(writer: *mut stw_usitt_writer_t) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { boundary::state_mut(writer).map(Writer::reset) })
}
