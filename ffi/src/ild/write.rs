//! Writing sections.

use core::mem::offset_of;

use idn_stream::Point;
use idn_stream::ild::{EncodeError, Record, Section};

use super::section::palette;
use super::{
    STW_ERR_ILD_BAD_FORMAT, STW_ERR_ILD_BAD_RECORD_COUNT, stw_ild_header_t, stw_ild_record_t,
};
use crate::boundary::{Status, array, array_mut, call, out_zeroed, require, value};
use crate::common::{STW_ERR_BUFFER_TOO_SMALL, STW_ERR_RANGE};
use crate::idn::stw_idn_point_t;

const _: () = {
    assert!(size_of::<Record>() == size_of::<stw_ild_record_t>());
    assert!(align_of::<Record>() == align_of::<stw_ild_record_t>());
    assert!(offset_of!(Record, color) == offset_of!(stw_ild_record_t, r));
    assert!(offset_of!(Record, index) == offset_of!(stw_ild_record_t, index));
    assert!(offset_of!(Record, blanked) == offset_of!(stw_ild_record_t, blanked));
};

unsafe fn encode(
    section: &Section<'_>,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> Status {
    // SAFETY: the caller passes on the crate's contract.
    let (written, out) = unsafe { (out_zeroed(written)?, array_mut(out, out_cap)?) };
    *written = section.encode(out).map_err(|error| match error {
        EncodeError::BufferTooSmall { needed } => {
            *written = needed;
            STW_ERR_BUFFER_TOO_SMALL
        }
        EncodeError::RecordCount => STW_ERR_ILD_BAD_RECORD_COUNT,
        EncodeError::Format => STW_ERR_ILD_BAD_FORMAT,
        _ => STW_ERR_RANGE,
    })?;
    Ok(())
}

/// Writes a frame, in any of the four frame formats.
/// Returns `STW_ERR_ILD_BAD_FORMAT`, `STW_ERR_ILD_BAD_RECORD_COUNT` or `STW_ERR_BUFFER_TOO_SMALL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_ild_encode_frame(
    header: *const stw_ild_header_t,
    records: *const stw_ild_record_t,
    record_count: usize,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract. The two record types have one layout, and each `blanked` is a valid `bool`.
    call(|| unsafe {
        require(
            array(records, record_count)?
                .iter()
                .all(|record| record.blanked <= 1 && record.reserved == 0),
        )?;
        let records = array(records.cast::<Record>(), record_count)?;
        encode(&Section::frame(value(header)?.to_header()?, records), out, out_cap, written)
    })
}

/// Writes IDN points as a frame in a true-colour format. Intensity dims the colour, and a dark point is blanked.
///
/// Returns `STW_ERR_ILD_BAD_FORMAT` or `_BAD_RECORD_COUNT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_ild_encode_points(
    header: *const stw_ild_header_t,
    points: *const stw_idn_point_t,
    point_count: usize,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract; `stw_idn_point_t` has the layout of `Point`.
    call(|| unsafe {
        let points = array(points.cast::<Point>(), point_count)?;
        encode(&Section::points(value(header)?.to_header()?, points), out, out_cap, written)
    })
}

/// Writes a palette. `colors` holds red, green and blue of each of `color_count` colours.
///
/// Returns `STW_ERR_ILD_BAD_FORMAT` or `_BAD_RECORD_COUNT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_ild_encode_palette(
    header: *const stw_ild_header_t,
    colors: *const u8,
    color_count: usize,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        encode(
            &Section::palette(value(header)?.to_header()?, palette(colors, color_count)?),
            out,
            out_cap,
            written,
        )
    })
}

/// Writes the header that ends a file.
///
/// Returns `STW_ERR_ILD_BAD_FORMAT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_ild_encode_end(
    header: *const stw_ild_header_t,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { encode(&Section::end(value(header)?.to_header()?), out, out_cap, written) })
}
