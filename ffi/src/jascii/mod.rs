//! JASCII (JATET-L-1150) show files: a receiver, a writer, and a tokenizer for filters.
//!
//! Labels are given and taken as raw Shift-JIS bytes, so firmware needs no conversion table.
//!
//! ```c
//! static stw_jascii_receiver_t receiver;
//! static uint8_t buffer[256];
//! stw_jascii_options_t options = {0};
//! options.profile.channels = 120;
//! stw_jascii_receiver_init(&receiver, buffer, sizeof buffer, &options);
//!
//! for (;;) { // for each chunk
//!   stw_jascii_event_t event;
//!   size_t consumed;
//!   if (stw_jascii_receiver_push(&receiver, chunk, len, &consumed, &event) != STW_OK) break;
//!   if (event.kind == STW_JASCII_EVENT_NONE) break;
//!   apply(&event);
//!   chunk += consumed, len -= consumed;
//! }
//! ```

mod event;
mod options;
mod receiver;
mod record;
mod text;
mod writer;

use core::ffi::CStr;

pub use self::event::*;
pub use self::options::*;
pub use self::receiver::*;
pub use self::record::*;
pub use self::text::*;
pub use self::writer::*;

/// The label has two-byte Shift-JIS characters, and this build of the library has no table for them.
pub const STW_ERR_JASCII_NO_TABLE: i32 = -260;

pub(crate) fn error_text(code: i32) -> Option<&'static CStr> {
    (code == STW_ERR_JASCII_NO_TABLE)
        .then_some(c"the library was built without the Shift-JIS table")
}
