//! USITT ASCII 3.0 show files: a receiver, a writer, and a tokenizer for filters.
//!
//! ```c
//! static stw_usitt_receiver_t receiver;
//! static uint8_t buffer[256];
//! stw_usitt_options_t options = {0};
//! options.profile.channels = 512;
//! stw_usitt_receiver_init(&receiver, buffer, sizeof buffer, &options);
//!
//! for (;;) { // for each chunk
//!   stw_usitt_event_t event;
//!   size_t consumed;
//!   if (stw_usitt_receiver_push(&receiver, chunk, len, &consumed, &event) != STW_OK) break;
//!   if (event.kind == STW_USITT_EVENT_NONE) break;
//!   apply(&event);
//!   chunk += consumed, len -= consumed;
//! }
//! ```

mod event;
mod options;
mod receiver;
mod record;
mod writer;

use core::ffi::CStr;

pub use self::event::*;
pub use self::options::*;
pub use self::receiver::*;
pub use self::record::*;
pub use self::writer::*;

/// The console that the stream names would read the statement as something else.
pub const STW_ERR_USITT_AMBIGUOUS: i32 = -220;

pub(crate) fn error_text(code: i32) -> Option<&'static CStr> {
    (code == STW_ERR_USITT_AMBIGUOUS).then_some(c"the console named in the stream would misread it")
}
