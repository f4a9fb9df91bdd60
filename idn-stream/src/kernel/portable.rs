//! The kernel for any processor, which also finishes the last records for the vector kernels.
//!
//! A Cortex-M has too few registers for twelve offsets. So a plan whose output is a point is matched to a shape,
//! which needs six, in any order and at any stride. Other plans run one output column at a time.

use super::plan::{Dimming, MAX_WIDTH, POINT, Plan, Source};
use crate::octets::{tail, tail_mut};

/// How a 16-bit lane is made from the octets at one offset.
mod form {
    /// Two octets, most significant first.
    pub(super) const WIDE: u8 = 0;
    /// One octet, then zero.
    pub(super) const PADDED: u8 = 1;
    /// One octet, twice.
    pub(super) const REPEATED: u8 = 2;
    /// All ones.
    pub(super) const FULL: u8 = 3;
}

/// Six lanes, where the two coordinates share a form, and so do the three colours.
#[derive(Clone, Copy, Debug)]
// Firmware then copies it by words.
#[cfg_attr(target_os = "none", repr(align(4)))]
pub(super) struct Shape {
    offsets: [u16; 6],
    coordinates: u8,
    colors: u8,
    intensity: u8,
}

impl Shape {
    pub(super) fn of(width: u8, sources: &[Source; MAX_WIDTH]) -> Option<Self> {
        let (mut offsets, mut forms) = ([0; 6], [0; 6]);
        for ((offset, form), &[first, second]) in
            offsets.iter_mut().zip(&mut forms).zip(sources.as_chunks().0)
        {
            let (high, low) =
                if cfg!(target_endian = "big") { (first, second) } else { (second, first) };
            *offset = high.offset().unwrap_or(0) as u16;
            *form = match (high.offset(), low.offset()) {
                (Some(high), Some(low)) if low == high + 1 => form::WIDE,
                (Some(high), Some(low)) if low == high => form::REPEATED,
                (Some(_), None) if low == Source::ZERO => form::PADDED,
                _ if high == Source::FULL && low == Source::FULL => form::FULL,
                _ => return None,
            };
        }
        let [coordinates, y, colors, green, blue, intensity] = forms;
        let is_uniform = y == coordinates && green == colors && blue == colors;
        (usize::from(width) == POINT && is_uniform).then_some(Self {
            offsets,
            coordinates,
            colors,
            intensity,
        })
    }
}

/// Runs `plan` over as many records as both slices hold.
pub(super) fn run(plan: &Plan, input: &[u8], output: &mut [u8]) {
    if !plan.shape.as_ref().is_some_and(|shape| run_shape(plan, shape, input, output)) {
        for (column, source) in plan.sources.iter().take(plan.width()).enumerate() {
            copy_column(*source, input, plan.stride(), tail_mut(output, column), plan.width());
        }
    }
    if let Some(hint) = plan.hint {
        for (index, lanes) in output.chunks_mut(plan.width().max(1)).enumerate() {
            let record = tail(input, index * plan.stride());
            for (lane, dimming) in lanes.as_chunks_mut().0.iter_mut().zip(&plan.dimming) {
                if *dimming != Dimming::Untouched {
                    *lane = (hint.dim(*dimming, record, u16::from_ne_bytes(*lane).into()) as u16)
                        .to_ne_bytes();
                }
            }
        }
    }
}

/// Fills every `width`th octet of `output`, from the first on.
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn copy_column(
    source: Source,
    input: &[u8],
    stride: usize,
    output: &mut [u8],
    width: usize,
) {
    let picked = source.offset().map(|offset| tail(input, offset));
    let (mut from, mut to) = (0, 0);
    while let Some(octet) = output.get_mut(to) {
        *octet = picked.and_then(|column| column.get(from)).copied().unwrap_or(source.fill());
        (from, to) = (from + stride, to + width.max(1));
    }
}

/// Returns false for a shape that has no loop of its own.
fn run_shape(plan: &Plan, shape: &Shape, input: &[u8], output: &mut [u8]) -> bool {
    use form::{FULL, PADDED, REPEATED, WIDE};
    let rows = match (shape.coordinates, shape.colors, shape.intensity) {
        (WIDE, REPEATED, FULL) => rows::<WIDE, REPEATED, FULL>,
        (WIDE, REPEATED, REPEATED) => rows::<WIDE, REPEATED, REPEATED>,
        (WIDE, WIDE, FULL) => rows::<WIDE, WIDE, FULL>,
        (WIDE, WIDE, REPEATED) => rows::<WIDE, WIDE, REPEATED>,
        (WIDE, WIDE, WIDE) => rows::<WIDE, WIDE, WIDE>,
        (PADDED, REPEATED, FULL) => rows::<PADDED, REPEATED, FULL>,
        (PADDED, WIDE, FULL) => rows::<PADDED, WIDE, FULL>,
        _ => return false,
    };
    let points = output.as_chunks_mut::<POINT>().0;
    let count = points.len().min(input.len().checked_div(plan.stride()).unwrap_or(0));
    // SAFETY: `input` holds `count` records. `Shape::of` took each offset and form from the plan's sources, which all
    // lie inside a record.
    unsafe {
        rows(
            &shape.offsets,
            input.as_ptr(),
            plan.stride(),
            points.get_mut(..count).unwrap_or_default(),
        )
    };
    true
}

/// # Safety
/// `record` must start one readable record of `stride` octets for each point, and each lane must lie inside a record.
#[inline(never)]
unsafe fn rows<const XY: u8, const RGB: u8, const I: u8>(
    offsets: &[u16; 6],
    mut record: *const u8,
    stride: usize,
    points: &mut [[u8; POINT]],
) {
    let [x, y, r, g, b, i] = *offsets;
    // x86 multiplies in one instruction, but the compiler would make three of a known factor.
    let twice = if cfg!(target_arch = "x86_64") { core::hint::black_box(0x0101) } else { 0x0101 };
    for point in points {
        let point = point.as_mut_ptr().cast::<u32>();
        // SAFETY: the caller vouches for the reads, and the three writes fill this one point.
        unsafe {
            point.write_unaligned(pair::<XY, XY>(record, x, y, twice));
            point.add(1).write_unaligned(pair::<RGB, RGB>(record, r, g, twice));
            point.add(2).write_unaligned(pair::<RGB, I>(record, b, i, twice));
            record = record.add(stride);
        }
    }
}

/// Two lanes as they lie in memory. Two of one form share its arithmetic. `twice` repeats an octet.
///
/// # Safety
/// As for [`lane`], for both.
#[inline(always)]
unsafe fn pair<const A: u8, const B: u8>(
    record: *const u8,
    first: u16,
    second: u16,
    twice: u32,
) -> u32 {
    let join = |low: u16, high: u16| u32::from(low) | u32::from(high) << 16;
    // SAFETY: the caller vouches for the octets of both forms.
    let both = unsafe {
        let (first, second) = (record.add(first.into()), record.add(second.into()));
        match (A, B) {
            (form::WIDE, form::WIDE) => {
                let swapped = |at: *const u8| u16::from_le(at.cast::<u16>().read_unaligned());
                join(swapped(second), swapped(first)).swap_bytes()
            }
            (form::REPEATED, form::REPEATED) => {
                join(first.read().into(), second.read().into()) * twice
            }
            (form::REPEATED, form::FULL) => u32::from(first.read()) * twice + join(0, u16::MAX),
            _ => join(lane::<A>(first), lane::<B>(second)),
        }
    };
    if cfg!(target_endian = "big") { both.rotate_left(16) } else { both }
}

/// # Safety
/// The one or two octets that `FORM` takes from `at` on must be readable.
#[inline(always)]
unsafe fn lane<const FORM: u8>(at: *const u8) -> u16 {
    // SAFETY: the caller vouches for these octets.
    unsafe {
        match FORM {
            form::WIDE => u16::from_be(at.cast::<u16>().read_unaligned()),
            form::PADDED => u16::from(at.read()) << 8,
            form::REPEATED => u16::from(at.read()) * 0x0101,
            _ => u16::MAX,
        }
    }
}
