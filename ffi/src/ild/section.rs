//! Sections, and the records and points of a frame.

use idn_stream::Point;
use idn_stream::ild::{Format, Frame, Header, Label, Palette, Record};

use super::STW_ERR_ILD_BAD_FORMAT;
use crate::boundary::{Status, array, array_mut, call, out_zeroed, require, require_zero, value};
use crate::common::STW_ERR_RANGE;
use crate::idn::stw_idn_point_t;

/// Records of X, Y, Z and an index into the palette.
pub const STW_ILD_FORMAT_INDEXED_3D: u8 = 0;
/// Records of X, Y and an index into the palette.
pub const STW_ILD_FORMAT_INDEXED_2D: u8 = 1;
/// The colours for the indexed frames that follow.
pub const STW_ILD_FORMAT_PALETTE: u8 = 2;
/// Records of X, Y, Z and a colour.
pub const STW_ILD_FORMAT_TRUE_COLOR_3D: u8 = 4;
/// Records of X, Y and a colour.
pub const STW_ILD_FORMAT_TRUE_COLOR_2D: u8 = 5;

/// The most records that a frame can hold.
pub const STW_ILD_MAX_RECORDS: u32 = 65535;

/// Flag for `stw_ild_frame_points`: the samples of an IDN discrete frame. If the first record is lit, or is the only
/// one, a dark point at its position goes before it.
pub const STW_ILD_DISCRETE: u32 = 0x100;

/// The header of a section, apart from its record count.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub struct stw_ild_header_t {
    /// An `STW_ILD_FORMAT_` code.
    pub format: u8,
    /// The projector that the section is meant for.
    pub projector: u8,
    /// The number of the frame or palette, from 0.
    pub number: u16,
    /// How many frames the sequence has.
    pub total: u16,
    /// Zero.
    pub reserved: [u8; 2],
    /// ASCII, padded with zeros or spaces, and not terminated when full.
    pub name: [u8; 8],
    /// Likewise.
    pub company: [u8; 8],
}
layout!(stw_ild_header_t, 24, 24, u16);

/// One point of a frame. The beam has this record's colour on its way here.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub struct stw_ild_record_t {
    /// Left to right.
    pub x: i16,
    /// Bottom to top.
    pub y: i16,
    /// Far to near; 0 in the 2D formats.
    pub z: i16,
    /// Red, even when blanked. The indexed formats read the colour from the palette, and do not write it.
    pub r: u8,
    /// Green.
    pub g: u8,
    /// Blue.
    pub b: u8,
    /// The place in the palette; 0 in the true-colour formats.
    pub index: u8,
    /// 1 if the laser is off whatever the colour, else 0.
    pub blanked: u8,
    /// Zero.
    pub reserved: u8,
}
layout!(stw_ild_record_t, 12, 12, u16);

/// A section that was read. Its pointers are valid as long as its event is.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct stw_ild_section_t {
    /// The header.
    pub header: stw_ild_header_t,
    /// A frame's records as the file holds them. Read them with `stw_ild_frame_records` or `stw_ild_frame_points`.
    pub data: *const u8,
    /// How many records the frame has.
    pub record_count: usize,
    /// Red, green and blue of each colour: the palette itself, or the one that applies to a frame.
    pub palette: *const u8,
    /// How many colours `palette` has.
    pub palette_count: usize,
}
layout!(stw_ild_section_t, 40, 56, usize);

impl stw_ild_header_t {
    pub(super) fn from_header(header: &Header) -> Self {
        Self {
            format: header.format.code(),
            projector: header.projector,
            number: header.number,
            total: header.total,
            reserved: [0; 2],
            name: *header.name.field(),
            company: *header.company.field(),
        }
    }

    pub(super) fn to_header(self) -> Status<Header> {
        require_zero(&self.reserved)?;
        Ok(Header::new(Format::from_code(self.format).ok_or(STW_ERR_ILD_BAD_FORMAT)?)
            .with_labels(Label::from_field(self.name), Label::from_field(self.company))
            .with_number(self.number, self.total)
            .with_projector(self.projector))
    }
}

impl stw_ild_record_t {
    fn from_record(Record { x, y, z, color, index, blanked }: Record) -> Self {
        Self {
            x,
            y,
            z,
            r: color.r,
            g: color.g,
            b: color.b,
            index,
            blanked: blanked.into(),
            reserved: 0,
        }
    }
}

impl stw_ild_section_t {
    pub(super) fn set_palette(&mut self, palette: Palette<'_>) {
        self.palette = palette.as_slice().as_ptr().cast();
        self.palette_count = palette.as_slice().len();
    }
}

pub(super) unsafe fn palette<'a>(colors: *const u8, count: usize) -> Status<Palette<'a>> {
    // SAFETY: the caller passes on the crate's contract: `count` colours of three octets.
    unsafe { array(colors.cast(), count) }.map(Palette::new)
}

unsafe fn frame<'a>(section: *const stw_ild_section_t) -> Status<Frame<'a>> {
    // SAFETY: the caller passes on the crate's contract, which covers the pointers in the section.
    unsafe {
        let section = value(section)?;
        let header = section.header.to_header()?;
        let data =
            array(section.data, section.record_count.saturating_mul(header.format.record_len()))?;
        Frame::new(header, data, palette(section.palette, section.palette_count)?)
            .ok_or(STW_ERR_RANGE)
    }
}

/// Gives the records of a frame from number `first` on, as many as `out` holds. `written` is 0 once none are left.
/// Returns `STW_ERR_ILD_BAD_FORMAT` for a section that is no frame.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_ild_frame_records(
    section: *const stw_ild_section_t,
    first: usize,
    out: *mut stw_ild_record_t,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (written, frame, out) =
            unsafe { (out_zeroed(written)?, frame(section)?, array_mut(out, out_cap)?) };
        *written = fill(out, first, |index| frame.get(index).map(stw_ild_record_t::from_record));
        Ok(())
    })
}

/// Gives a frame as IDN points from number `first` on, as many as `out` holds. `written` is 0 once none are left.
///
/// A blanked record is black, and intensity is full. `flags` is 0 for a point to each record, or `STW_ILD_DISCRETE`.
/// Returns `STW_ERR_ILD_BAD_FORMAT` for a section that is no frame.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_ild_frame_points(
    section: *const stw_ild_section_t,
    flags: u32,
    first: usize,
    out: *mut stw_idn_point_t,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract; `stw_idn_point_t` has the layout of `Point`.
        let (written, frame, out) = unsafe {
            (out_zeroed(written)?, frame(section)?, array_mut(out.cast::<Point>(), out_cap)?)
        };
        require(flags & !STW_ILD_DISCRETE == 0)?;
        *written = fill(out, first, |index| {
            if flags == STW_ILD_DISCRETE {
                frame.discrete_point(index)
            } else {
                frame.get(index).map(Point::from)
            }
        });
        Ok(())
    })
}

fn fill<T>(out: &mut [T], first: usize, item: impl Fn(usize) -> Option<T>) -> usize {
    let mut count = 0;
    for slot in out {
        let Some(next) = item(first.saturating_add(count)) else { break };
        *slot = next;
        count += 1;
    }
    count
}

/// The 64 colours that apply until a file gives its own: red, green and blue of each. The table is static.
#[unsafe(no_mangle)]
pub extern "C" fn stw_ild_default_palette() -> *const u8 {
    Palette::DEFAULT.as_slice().as_ptr().cast()
}
