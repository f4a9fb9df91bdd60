//! ILDA image files (.ild): reading, writing, and frames for IDN.
//!
//! A file is a run of sections: frames, palettes and an end header. Read a file in memory with `stw_ild_reader_t`, or
//! one that comes in chunks with `stw_ild_decoder_t`; both give the same events. Write one with the `stw_ild_encode_`
//! functions, ending with `stw_ild_encode_end`.

mod read;
mod section;
mod write;

use core::ffi::{CStr, c_char};

pub use read::*;
pub use section::*;
pub use write::*;

use crate::common::UNKNOWN_DEPARTURE;

/// A section does not start with "ILDA". Reading stops.
pub const STW_ERR_ILD_NOT_ILDA: i32 = -180;
/// A section's format is not 0, 1, 2, 4 or 5. The event's `section.header.format` names it. Reading stops.
pub const STW_ERR_ILD_UNKNOWN_FORMAT: i32 = -181;
/// The file is empty, or ends inside a section.
pub const STW_ERR_ILD_TRUNCATED: i32 = -182;
/// A palette has more than 256 colours, or does not fit the storage. Reading stops.
pub const STW_ERR_ILD_PALETTE_TOO_LARGE: i32 = -183;
/// A frame does not fit the decoder's storage, and was passed over.
pub const STW_ERR_ILD_FRAME_TOO_LARGE: i32 = -184;
/// Strict reading refused what the event's `departures` holds.
pub const STW_ERR_ILD_NONCONFORMING: i32 = -185;
/// A frame needs 1 to 65535 records, and a palette 2 to 256 colours.
pub const STW_ERR_ILD_BAD_RECORD_COUNT: i32 = -190;
/// The header's format is unknown, or does not go with the content.
pub const STW_ERR_ILD_BAD_FORMAT: i32 = -191;

/// English text for the lowest `STW_ILD_DEPARTURE_` bit that is set. The string is static, and never null.
#[unsafe(no_mangle)]
pub extern "C" fn stw_ild_departure_text(departures: u32) -> *const c_char {
    let text = match departures & departures.wrapping_neg() {
        STW_ILD_DEPARTURE_LAST_POINT_BIT => c"the last-point bit does not mark the last record",
        STW_ILD_DEPARTURE_INDEX_OUTSIDE_PALETTE => c"a colour index lies beyond the palette",
        STW_ILD_DEPARTURE_PALETTE_OF_OTHER_PROJECTOR => {
            c"the latest palette is for another projector"
        }
        STW_ILD_DEPARTURE_MISSING_END => c"the file has no end header",
        STW_ILD_DEPARTURE_DATA_AFTER_END => c"data follows the end header",
        _ => UNKNOWN_DEPARTURE,
    };
    text.as_ptr()
}

pub(crate) fn error_text(code: i32) -> Option<&'static CStr> {
    Some(match code {
        STW_ERR_ILD_NOT_ILDA => c"the section does not start with ILDA",
        STW_ERR_ILD_UNKNOWN_FORMAT => c"unknown ILDA format",
        STW_ERR_ILD_TRUNCATED => c"the file ends inside a section",
        STW_ERR_ILD_PALETTE_TOO_LARGE => c"the palette has too many colours",
        STW_ERR_ILD_FRAME_TOO_LARGE => c"the frame does not fit the decoder's storage",
        STW_ERR_ILD_NONCONFORMING => c"the file departs from the ILDA format",
        STW_ERR_ILD_BAD_RECORD_COUNT => c"the section has too few or too many records",
        STW_ERR_ILD_BAD_FORMAT => c"the format does not go with the content",
        _ => return None,
    })
}
