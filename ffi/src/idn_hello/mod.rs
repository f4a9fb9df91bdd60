//! IDN-Hello (draft of 2022-03-27): discovery, and the links that carry channel messages over UDP.
//!
//! `stw_idn_hello_parse` and `stw_idn_hello_encode` handle single datagrams. A `stw_idn_hello_client_t` is the sending
//! end of one link, and a `stw_idn_hello_device_t` the receiving end of several. You own the socket and the clock:
//! `now_us` is microseconds on any monotonic clock. If it goes back, links time out, so extend a counter that wraps.

mod client;
mod codes;
mod device;
mod device_event;
mod packet;

use core::ffi::{CStr, c_char};

use idn_stream::hello::{EncodeError, ErrorKind};

pub use client::*;
pub use codes::*;
pub use device::*;
pub use device_event::*;
pub use packet::*;

use crate::common::{STW_ERR_BUFFER_TOO_SMALL, STW_ERR_INTERNAL, STW_ERR_RANGE, UNKNOWN_DEPARTURE};

/// The datagram ends inside its header or its body.
pub const STW_ERR_IDN_HELLO_TRUNCATED: i32 = -150;
/// A body or a service map entry declares a size too small for its fields.
pub const STW_ERR_IDN_HELLO_BAD_STRUCT_SIZE: i32 = -151;
/// The channel message's Total Size is out of range, or is not its length.
pub const STW_ERR_IDN_HELLO_BAD_MESSAGE_SIZE: i32 = -152;
/// Strict reading refused a departure.
pub const STW_ERR_IDN_HELLO_NONCONFORMING: i32 = -153;
/// A name or an authentication code is not UTF-8 padded with zeros.
pub const STW_ERR_IDN_HELLO_BAD_TEXT: i32 = -160;
/// The unit ID has a wrong length or padding.
pub const STW_ERR_IDN_HELLO_BAD_UNIT_ID: i32 = -161;
/// A service map entry has a zero or repeated number, names a missing relay, or is a second default of its type.
pub const STW_ERR_IDN_HELLO_BAD_SERVICE_MAP: i32 = -162;

/// English text for the lowest `STW_IDN_HELLO_DEPARTURE_` bit that is set. The string is static, and never null.
#[unsafe(no_mangle)]
pub extern "C" fn stw_idn_hello_departure_text(departures: u32) -> *const c_char {
    let text = match departures & departures.wrapping_neg() {
        STW_IDN_HELLO_DEPARTURE_RESERVED_BITS => c"reserved bits are set",
        STW_IDN_HELLO_DEPARTURE_TRAILING_OCTETS => c"octets follow the end of the packet",
        STW_IDN_HELLO_DEPARTURE_TEXT => c"a text field is not UTF-8 padded with zeros",
        STW_IDN_HELLO_DEPARTURE_UNIT_ID => c"the unit ID has a wrong length or padding",
        STW_IDN_HELLO_DEPARTURE_SERVICE_MAP => c"the entries of the service map do not agree",
        _ => UNKNOWN_DEPARTURE,
    };
    text.as_ptr()
}

pub(crate) fn error_text(code: i32) -> Option<&'static CStr> {
    Some(match code {
        STW_ERR_IDN_HELLO_TRUNCATED => c"the packet is cut short",
        STW_ERR_IDN_HELLO_BAD_STRUCT_SIZE => c"the declared size is too small for the fields",
        STW_ERR_IDN_HELLO_BAD_MESSAGE_SIZE => {
            c"the size of the channel message does not fit the packet"
        }
        STW_ERR_IDN_HELLO_NONCONFORMING => c"the packet departs from IDN-Hello",
        STW_ERR_IDN_HELLO_BAD_TEXT => c"a text field is not UTF-8 padded with zeros",
        STW_ERR_IDN_HELLO_BAD_UNIT_ID => c"the unit ID has a wrong length or padding",
        STW_ERR_IDN_HELLO_BAD_SERVICE_MAP => c"the entries of the service map do not agree",
        _ => return None,
    })
}

fn error_code(kind: ErrorKind) -> i32 {
    match kind {
        ErrorKind::Truncated => STW_ERR_IDN_HELLO_TRUNCATED,
        ErrorKind::StructSize => STW_ERR_IDN_HELLO_BAD_STRUCT_SIZE,
        ErrorKind::MessageSize => STW_ERR_IDN_HELLO_BAD_MESSAGE_SIZE,
        ErrorKind::Departure(_) => STW_ERR_IDN_HELLO_NONCONFORMING,
        _ => STW_ERR_INTERNAL,
    }
}

fn refusal_code(error: EncodeError) -> i32 {
    match error {
        EncodeError::BufferTooSmall { .. } => STW_ERR_BUFFER_TOO_SMALL,
        EncodeError::MessageSize => STW_ERR_IDN_HELLO_BAD_MESSAGE_SIZE,
        EncodeError::Text => STW_ERR_IDN_HELLO_BAD_TEXT,
        EncodeError::UnitId => STW_ERR_IDN_HELLO_BAD_UNIT_ID,
        EncodeError::ServiceMap => STW_ERR_IDN_HELLO_BAD_SERVICE_MAP,
        _ => STW_ERR_RANGE,
    }
}

/// In a configuration, zero stands for the default.
fn or_default(setting: u32, default: u32) -> u32 {
    if setting == 0 { default } else { setting }
}
