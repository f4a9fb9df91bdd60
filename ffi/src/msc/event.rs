//! What a push decoder gives.

use msc::{Event, Options};

use super::errors::decode_code;
use super::message::stw_msc_message_t;
use crate::common::stw_bytes_t;

/// All input was taken, and there is nothing to report.
pub const STW_MSC_EVENT_NONE: u32 = 0;
/// A whole message, closed by F7.
pub const STW_MSC_EVENT_MESSAGE: u32 = 1;
/// A message that must not be acted on. Decoding goes on.
pub const STW_MSC_EVENT_ERROR: u32 = 2;

/// What a decoder found. Its pointers lead into the call's input or into the decoder, and hold until the input changes
/// or the decoder is next used.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_msc_event_t {
    /// An `STW_MSC_EVENT_` kind.
    pub kind: u32,
    /// For an error, its `STW_ERR_MSC_` code.
    pub error: i32,
    /// Where the message, or its first packet, starts in the stream, in bytes.
    pub offset: u64,
    /// The message from F0 to F7, without real-time bytes or packet headers.
    pub raw: stw_bytes_t,
    /// The message. For an error only `error_offset` is set, counted from the F0.
    pub message: stw_msc_message_t,
    /// Zero.
    pub reserved: [u32; 3],
}
layout!(stw_msc_event_t, 144, 200, u64);

impl stw_msc_event_t {
    /// Fills in a zeroed struct.
    pub(super) fn fill(&mut self, event: &Option<Event<'_>>, options: Options) {
        match event {
            Some(Event::Message { message, bytes, offset, .. }) => {
                (self.kind, self.offset) = (STW_MSC_EVENT_MESSAGE, *offset);
                self.raw = stw_bytes_t::new(bytes);
                self.message.fill(message, options);
            }
            Some(Event::Error(error)) => {
                (self.kind, self.offset) = (STW_MSC_EVENT_ERROR, error.offset());
                self.error = decode_code(error.kind());
                self.message.error_offset = error.index();
            }
            _ => {}
        }
    }
}
