//! From [`Point`] to [`PointF32`], in a form that the compiler turns into whole vectors.

use crate::point::{COORDINATE_SCALE, LEVEL_SCALE};
use crate::{Point, PointF32};

const FIELDS: usize = 6;
/// A multiple of the fields in a point and of the floats in a vector.
const LANES: usize = 24;

/// Whether field number `index` of an array of points is an X or a Y.
pub(super) const fn is_coordinate(index: usize) -> bool {
    index % FIELDS < 2
}

/// For each of `LANES` fields: the bit that is its sign, and its scale.
#[allow(clippy::indexing_slicing, reason = "evaluated at compile time")]
const fn pattern() -> ([i32; LANES], [f32; LANES]) {
    let (mut signs, mut scales) = ([0; LANES], [LEVEL_SCALE; LANES]);
    let mut lane = 0;
    while lane < LANES {
        if is_coordinate(lane) {
            (signs[lane], scales[lane]) = (0x8000, COORDINATE_SCALE);
        }
        lane += 1;
    }
    (signs, scales)
}

/// Converts as many points as both slices hold.
#[inline(always)]
#[allow(clippy::indexing_slicing, reason = "the bounds are constants")]
pub(super) fn blocks(points: &[Point], output: &mut [PointF32]) {
    let (signs, scales) = const { pattern() };
    let count = points.len().min(output.len());
    // SAFETY: both types are `repr(C)` with six fields of one size and no padding, and both slices hold `count`.
    let (words, floats) = unsafe {
        (
            core::slice::from_raw_parts(points.as_ptr().cast::<u16>(), count * FIELDS),
            core::slice::from_raw_parts_mut(output.as_mut_ptr().cast::<f32>(), count * FIELDS),
        )
    };
    let convert = |word: u16, lane: usize| {
        let value = (i32::from(word) ^ signs[lane]) - signs[lane];
        value.max(-i32::from(i16::MAX)) as f32 * scales[lane]
    };
    let ((word_blocks, last_words), (float_blocks, last_floats)) =
        (words.as_chunks::<LANES>(), floats.as_chunks_mut::<LANES>());
    for (words, floats) in word_blocks.iter().zip(float_blocks) {
        for lane in 0..LANES {
            floats[lane] = convert(words[lane], lane);
        }
        // Without this the compiler vectorises across blocks, with gathers, instead of within one.
        core::hint::black_box(());
    }
    for (lane, (word, float)) in (0..LANES).zip(last_words.iter().zip(last_floats)) {
        *float = convert(*word, lane);
    }
}
