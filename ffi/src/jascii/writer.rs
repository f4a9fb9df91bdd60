//! Writing a file.

use jascii::{ChannelLevel, Clear, CueNumber, EncodeError, Statement, Text, Time, Writer};

use super::{STW_JASCII_MEMORY_ALL, STW_JASCII_MEMORY_CUES};
use crate::boundary::{self, Status, call, require, require_zero};
use crate::common::{STW_ERR_BUFFER_TOO_SMALL, STW_ERR_RANGE};
use crate::cue::{
    STW_ERR_CUE_BAD_CUSTOM, STW_ERR_CUE_BAD_NAME, STW_ERR_CUE_BAD_TEXT, STW_ERR_CUE_MISPLACED,
    STW_ERR_CUE_NOT_ASCENDING, STW_ERR_CUE_TOO_PRECISE, checked_levels, stw_cue_channel_level_t,
    stw_cue_text_t,
};

/// `JASCII 1:0`.
pub const STW_JASCII_STATEMENT_IDENT: u8 = 1;
/// `MANUFACTURER`, with `text` of one to ten letters, digits and underscores.
pub const STW_JASCII_STATEMENT_MANUFACTURER: u8 = 2;
/// `CONSOLE`, likewise.
pub const STW_JASCII_STATEMENT_CONSOLE: u8 = 3;
/// `CLEAR` of `memory`.
pub const STW_JASCII_STATEMENT_CLEAR: u8 = 4;
/// `SET CHANNELS` `value`.
pub const STW_JASCII_STATEMENT_SET_CHANNELS: u8 = 5;
/// `CUE` `number`.
pub const STW_JASCII_STATEMENT_CUE: u8 = 6;
/// `PART` `value`, 1 to 99.
pub const STW_JASCII_STATEMENT_PART: u8 = 7;
/// `TEXT` `text`. Give Japanese as `STW_CUE_CHARSET_SHIFT_JIS`; to turn UTF-8 into two-byte
/// characters, the library must be built with the Cargo feature `shift-jis`.
pub const STW_JASCII_STATEMENT_TEXT: u8 = 8;
/// `FADE` with `time_ms` for both directions.
pub const STW_JASCII_STATEMENT_FADE: u8 = 9;
/// `FADE` with `time_ms` up and `down_ms` down.
pub const STW_JASCII_STATEMENT_SPLIT_FADE: u8 = 10;
/// `DELAY` with `time_ms` for both directions.
pub const STW_JASCII_STATEMENT_DELAY: u8 = 11;
/// `DELAY` with `time_ms` up and `down_ms` down.
pub const STW_JASCII_STATEMENT_SPLIT_DELAY: u8 = 12;
/// `DELAY MANUAL`.
pub const STW_JASCII_STATEMENT_MANUAL_DELAY: u8 = 13;
/// `WAIT` `time_ms`.
pub const STW_JASCII_STATEMENT_FOLLOW: u8 = 14;
/// `LINK` `number`.
pub const STW_JASCII_STATEMENT_LINK: u8 = 15;
/// `CHAN` records for `levels`, each a percentage up to 100 or 8 bits.
pub const STW_JASCII_STATEMENT_LEVELS: u8 = 16;
/// A comment record of `text`.
pub const STW_JASCII_STATEMENT_COMMENT: u8 = 17;
/// A manufacturer's record: `text`, keyword and all.
pub const STW_JASCII_STATEMENT_CUSTOM: u8 = 18;
/// `ENDDATA`.
pub const STW_JASCII_STATEMENT_ENDDATA: u8 = 19;

/// Flag: write labels and comments as UTF-8. That breaks the standard: consoles expect Shift-JIS.
pub const STW_JASCII_UTF8_LABELS: u32 = 1 << 9;

/// Characters that a record cannot hold were replaced or dropped.
pub const STW_JASCII_CHANGE_TEXT_ALTERED: u32 = 1;
/// The end of the text did not fit in the record. No character was cut in half.
pub const STW_JASCII_CHANGE_TEXT_CUT: u32 = 2;
/// A character was replaced because it could not be encoded. The first such is in the bits from
/// `STW_JASCII_CHANGE_CHARACTER_SHIFT` up.
pub const STW_JASCII_CHANGE_UNENCODABLE: u32 = 4;
/// Shift the changes right by this for the Unicode code point of that character.
pub const STW_JASCII_CHANGE_CHARACTER_SHIFT: u32 = 11;

/// One record to write, or as many as a list of levels needs. The comment on its kind names the
/// fields that count.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_jascii_statement_t {
    /// An `STW_JASCII_STATEMENT_` constant.
    pub kind: u8,
    /// An `STW_JASCII_MEMORY_` constant.
    pub memory: u8,
    /// A plain integer, whose meaning the kind gives.
    pub value: u16,
    /// A cue number, in thousandths. It must be whole tenths.
    pub number: u32,
    /// A time. It must be whole tenths of a second.
    pub time_ms: u32,
    /// The down time of a split fade or delay, likewise.
    pub down_ms: u32,
    /// Zero.
    pub reserved: [u8; 16],
    /// A name, a label or a record.
    pub text: stw_cue_text_t,
    /// Channels and their levels.
    pub levels: *const stw_cue_channel_level_t,
    /// How many levels there are.
    pub level_count: usize,
}
layout!(stw_jascii_statement_t, 52, 72, usize);

/// Writes statements, and refuses any that would break a rule or be ignored by a reader.
#[repr(C)]
#[derive(Debug)]
pub struct stw_jascii_writer_t {
    opaque: [u64; 8],
}
layout!(stw_jascii_writer_t, 64, 64, u64);
opaque!(stw_jascii_writer_t, Writer, b"JAwr");

impl stw_jascii_statement_t {
    /// Makes `statement` what this one says.
    #[inline(never)]
    unsafe fn check_into(&self, statement: &mut Statement<'_>) -> Status {
        require_zero(&self.reserved)?;
        // SAFETY: the caller passes on the crate's contract.
        let (text, levels) =
            unsafe { (self.text.checked()?, checked_levels(self.levels, self.level_count)?) };
        self.fill(statement, &text, levels).ok_or(STW_ERR_RANGE)
    }

    // Each arm stores its own variant. One value from the whole match takes twice the flash.
    fn fill<'a>(
        &self,
        statement: &mut Statement<'a>,
        text: &Text<'a>,
        levels: &'a [ChannelLevel],
    ) -> Option<()> {
        let (up, down) = (Time::from_millis(self.time_ms)?, Time::from_millis(self.down_ms)?);
        let number = CueNumber::from_thousandths(self.number);
        match (self.kind, self.memory) {
            (STW_JASCII_STATEMENT_IDENT, _) => *statement = Statement::Ident,
            (STW_JASCII_STATEMENT_MANUFACTURER, _) => {
                *statement = Statement::Manufacturer(text.as_bytes())
            }
            (STW_JASCII_STATEMENT_CONSOLE, _) => *statement = Statement::Console(text.as_bytes()),
            (STW_JASCII_STATEMENT_CLEAR, STW_JASCII_MEMORY_ALL) => {
                *statement = Statement::Clear(Clear::All)
            }
            (STW_JASCII_STATEMENT_CLEAR, STW_JASCII_MEMORY_CUES) => {
                *statement = Statement::Clear(Clear::Cues)
            }
            (STW_JASCII_STATEMENT_SET_CHANNELS, _) => {
                *statement = Statement::SetChannels(self.value)
            }
            (STW_JASCII_STATEMENT_CUE, _) => *statement = Statement::Cue(number?),
            (STW_JASCII_STATEMENT_PART, _) => {
                *statement = Statement::Part(self.value.try_into().ok()?)
            }
            (STW_JASCII_STATEMENT_TEXT, _) => *statement = Statement::Text(*text),
            (STW_JASCII_STATEMENT_FADE, _) => *statement = Statement::Fade { up, down: up },
            (STW_JASCII_STATEMENT_SPLIT_FADE, _) => *statement = Statement::Fade { up, down },
            (STW_JASCII_STATEMENT_DELAY, _) => *statement = Statement::Delay { up, down: up },
            (STW_JASCII_STATEMENT_SPLIT_DELAY, _) => *statement = Statement::Delay { up, down },
            (STW_JASCII_STATEMENT_MANUAL_DELAY, _) => *statement = Statement::ManualDelay,
            (STW_JASCII_STATEMENT_FOLLOW, _) => *statement = Statement::Follow(up),
            (STW_JASCII_STATEMENT_LINK, _) => *statement = Statement::Link(number?),
            (STW_JASCII_STATEMENT_LEVELS, _) => *statement = Statement::Levels(levels),
            (STW_JASCII_STATEMENT_COMMENT, _) => *statement = Statement::Comment(*text),
            (STW_JASCII_STATEMENT_CUSTOM, _) => *statement = Statement::Custom(*text),
            (STW_JASCII_STATEMENT_ENDDATA, _) => *statement = Statement::EndData,
            _ => return None,
        }
        Some(())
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
        _ => STW_ERR_RANGE,
    }
}

/// Writes one statement by itself, as whole records that end in CR LF. Unlike a writer, it refuses
/// text that would have to change, with `STW_ERR_CUE_BAD_TEXT`.
///
/// Also returns `STW_ERR_CUE_TOO_PRECISE` (for a 16-bit level too), `STW_ERR_CUE_BAD_NAME`,
/// `STW_ERR_CUE_BAD_CUSTOM` and `STW_ERR_BUFFER_TOO_SMALL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_encode(
    statement: *const stw_jascii_statement_t,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let (written, out) = (boundary::out_zeroed(written)?, boundary::array_mut(out, out_cap)?);
        let mut checked = Statement::Ident;
        boundary::value(statement)?.check_into(&mut checked)?;
        *written = checked.encode(out).map_err(|error| error_code(error, written))?;
        Ok(())
    })
}

/// Sets up a writer at the start of a file. `flags` can hold `STW_JASCII_UTF8_LABELS`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_writer_init(
    writer: *mut stw_jascii_writer_t,
    flags: u32,
) -> i32 {
    call(|| {
        require(flags & !STW_JASCII_UTF8_LABELS == 0)?;
        // SAFETY: the crate's contract.
        unsafe { boundary::init(writer, Writer::new().with_utf8_labels(flags != 0)) }
    })
}

/// Writes the next statement, as whole records that end in CR LF. Only levels can take more than 82
/// bytes. Text that a record cannot hold is replaced or cut, and `changes` gets `STW_JASCII_CHANGE_`
/// bits. After a failure the writer is as it was.
///
/// Returns `STW_ERR_CUE_MISPLACED` unless JASCII is first, ENDDATA last, a secondary record in a cue,
/// a DELAY after a FADE of its main body or part, a WAIT after a FADE of its cue, and a custom record
/// after MANUFACTURER and CONSOLE. Returns `STW_ERR_CUE_NOT_ASCENDING` unless parts ascend. Also
/// returns what `stw_jascii_encode` does, except `STW_ERR_CUE_BAD_TEXT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_writer_write(
    writer: *mut stw_jascii_writer_t,
    statement: *const stw_jascii_statement_t,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
    changes: *mut u32,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let (written, changes) = (boundary::out_zeroed(written)?, boundary::out_zeroed(changes)?);
        let mut checked = Statement::Ident;
        boundary::value(statement)?.check_into(&mut checked)?;
        let out = boundary::array_mut(out, out_cap)?;
        let result = boundary::state_mut(writer)?.write(&checked, out);
        let result = result.map_err(|error| error_code(error, written))?;
        *written = result.len;
        *changes = u32::from(result.text_altered) * STW_JASCII_CHANGE_TEXT_ALTERED
            + u32::from(result.text_cut) * STW_JASCII_CHANGE_TEXT_CUT;
        if let Some(character) = result.unencodable {
            *changes |= STW_JASCII_CHANGE_UNENCODABLE
                | u32::from(character) << STW_JASCII_CHANGE_CHARACTER_SHIFT;
        }
        Ok(())
    })
}

/// Starts a new file.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_writer_reset(writer: *mut stw_jascii_writer_t) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { boundary::state_mut(writer).map(Writer::reset) })
}
