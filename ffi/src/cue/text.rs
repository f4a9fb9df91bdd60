//! Labels.

use core::ffi::c_char;

use cue_text::internal::Output;
use cue_text::{Charset, Escapes, Text};

use super::in_order;
use crate::boundary::{self, Status, call, require_zero};
use crate::common::{STW_ERR_BUFFER_TOO_SMALL, STW_ERR_RANGE};

/// UTF-8.
pub const STW_CUE_CHARSET_UTF8: u8 = 0;
/// ASCII. A byte with its high bit set is ignored.
pub const STW_CUE_CHARSET_ASCII: u8 = 1;
/// Windows-1252, which covers Latin-1.
pub const STW_CUE_CHARSET_WINDOWS_1252: u8 = 2;
/// Shift-JIS.
pub const STW_CUE_CHARSET_SHIFT_JIS: u8 = 3;

/// Control characters other than tab are ignored.
pub const STW_CUE_ESCAPE_CONTROLS: u8 = 1;
/// `""` is one quotation mark, as in a quoted spreadsheet cell.
pub const STW_CUE_ESCAPE_DOUBLED_QUOTES: u8 = 2;
/// `&#233;` is the character with that number, as Eos writes it.
pub const STW_CUE_ESCAPE_REFERENCES: u8 = 4;
/// An underscore at the very start is a space, as Eos writes it in a continued label.
pub const STW_CUE_ESCAPE_LEADING_SPACE: u8 = 8;

/// In the order of their constants.
const CHARSETS: [Charset; 4] =
    [Charset::Utf8, Charset::Ascii, Charset::Windows1252, Charset::ShiftJis];

in_order!(CHARSETS);

/// A label as it stands in a record. `stw_cue_text_to_utf8` decodes it. For your own UTF-8, set
/// only `bytes` and `len`.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_cue_text_t {
    /// The bytes, without a NUL.
    pub bytes: *const u8,
    /// How many there are.
    pub len: usize,
    /// An `STW_CUE_CHARSET_` constant.
    pub charset: u8,
    /// `STW_CUE_ESCAPE_` bits.
    pub escapes: u8,
    /// Zero.
    pub reserved: [u8; 2],
}
layout!(stw_cue_text_t, 12, 24, usize);

impl From<Text<'_>> for stw_cue_text_t {
    fn from(text: Text<'_>) -> Self {
        Self {
            bytes: text.as_bytes().as_ptr(),
            len: text.as_bytes().len(),
            charset: text.charset() as u8,
            escapes: text.escapes().bits(),
            reserved: [0; 2],
        }
    }
}

impl stw_cue_text_t {
    pub(crate) unsafe fn checked<'a>(&self) -> Status<Text<'a>> {
        require_zero(&self.reserved)?;
        let charset = CHARSETS.get(usize::from(self.charset)).ok_or(STW_ERR_RANGE)?;
        let escapes = Escapes::from_bits(self.escapes).ok_or(STW_ERR_RANGE)?;
        // SAFETY: the caller passes on the crate's contract.
        let bytes = unsafe { boundary::array(self.bytes, self.len)? };
        Ok(Text::new(bytes, *charset).with_escapes(escapes))
    }
}

/// Lets `fill` write to C's buffer. `written` gets the length, also when the buffer is too small.
pub(crate) unsafe fn put_text(
    out: *mut c_char,
    out_cap: usize,
    written: *mut usize,
    fill: impl FnOnce(&mut Output<'_>),
) -> Status {
    // SAFETY: the caller passes on the crate's contract.
    let (buffer, written) =
        unsafe { (boundary::array_mut(out.cast::<u8>(), out_cap)?, boundary::out(written)?) };
    let mut output = Output::new(buffer);
    fill(&mut output);
    written.write(output.needed());
    if output.fits() { Ok(()) } else { Err(STW_ERR_BUFFER_TOO_SMALL) }
}

/// Decodes a label to UTF-8, in at most three times its `len`. It can hold control characters. Each
/// two-byte Shift-JIS character becomes U+FFFD, since the table is not in this library.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_cue_text_to_utf8(
    text: *const stw_cue_text_t,
    out: *mut c_char,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let characters = boundary::value(text)?.checked()?.chars();
        put_text(out, out_cap, written, |output| {
            characters.for_each(|next| output.character(next));
        })
    })
}
