//! Points and floats in [blocks](crate::kernel::blocks) of sixteen.

use core::hint::black_box;

use super::{Places, Tables, VECTOR, mask, places, step};
use crate::kernel::Plain;
use crate::kernel::blocks::{BlockPlan, Blocks, STRETCH, VECTORS};
use crate::kernel::normalise::is_coordinate;
use crate::kernel::plan::{POINT, Plan};
use crate::kernel::x86::arch::*;
use crate::point::{COORDINATE_SCALE, LEVEL_SCALE};

/// The points in a block.
const BLOCK: usize = VECTORS * VECTOR / POINT;
/// Each vector starts in the last point of the one before, and this many octets further into a point.
const PHASE: usize = VECTOR % POINT;

static PLACES: [Places; VECTORS] =
    [places(POINT, 0), places(POINT, PHASE), places(POINT, 2 * PHASE)];

/// Fills `output`, which is of `Point` or `PointF32`, if the plan and the number of points suit this.
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi")]
pub(in crate::kernel) fn run<T: Plain>(plan: &Plan, input: &[u8], output: &mut [T]) -> Option<()> {
    const { assert!(size_of::<T>() == POINT || size_of::<T>() == 2 * POINT) };
    let picks = &plan.reach.blocks.as_ref()?.picks;
    let blocks = Blocks::new(BLOCK, plan, input, output)?;
    let (input, output) = (input.as_ptr(), output.as_mut_ptr());
    // SAFETY: the blocks are of these slices, and each arm names enough loads for the span.
    unsafe {
        match (span(plan) > VECTOR, plan.hint.is_some()) {
            (false, false) => fill::<T, false, false>(plan, picks, blocks, input, output),
            (false, true) => fill::<T, false, true>(plan, picks, blocks, input, output),
            (true, false) => fill::<T, true, false>(plan, picks, blocks, input, output),
            (true, true) => fill::<T, true, true>(plan, picks, blocks, input, output),
        }
    }
    Some(())
}

/// The octets of input that one vector of points comes from: at most 128, for a plan that has blocks.
#[inline]
fn span(plan: &Plan) -> usize {
    (STRETCH - 1) * plan.stride() + usize::from(plan.reach.end)
}

/// # Safety
/// `blocks` must be of `input` and `output`, and `DOUBLE` must say whether the span is more than one vector.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi")]
#[allow(clippy::indexing_slicing, reason = "the bounds are constants")]
unsafe fn fill<T, const DOUBLE: bool, const HINTED: bool>(
    plan: &Plan,
    picks: &[u8; STRETCH * POINT],
    blocks: Blocks,
    input: *const u8,
    output: *mut T,
) {
    let tables_for = |vector: usize| {
        let picks = super::load(&picks[vector * PHASE..]);
        let full = _mm512_cmpeq_epi8_mask(picks, _mm512_set1_epi8(BlockPlan::FULL.cast_signed()));
        let tables = Tables::new(picks, !_mm512_movepi8_mask(picks), _mm512_movm_epi8(full));
        if HINTED { tables.with_hint(plan, &PLACES[vector], 0) } else { tables }
    };
    let tables = [tables_for(0), tables_for(1), tables_for(2)];
    let (stride, last_load) = (plan.stride(), mask(span(plan) - if DOUBLE { VECTOR } else { 0 }));
    // Known masks would each be compiled to an instruction of their own. They repeat after three.
    let picked =
        |half: usize| if size_of::<T>() == POINT { 0 } else { black_box(FLOAT_LANES[half].picked) };
    let picked = [picked(0), picked(1), picked(2)];
    blocks.for_each(
        #[inline(always)]
        |start| {
            // SAFETY: a vector reads only the span of six of the block's records, and the stores fill just its points.
            unsafe {
                let to = output.add(start).cast::<__m512i>();
                for (vector, tables) in tables.iter().enumerate() {
                    let from = input
                        .add(start * stride + vector * (STRETCH - 1) * stride)
                        .cast::<__m512i>();
                    let last = _mm512_maskz_loadu_epi8(last_load, from.add(DOUBLE.into()).cast());
                    let first = if DOUBLE { _mm512_loadu_si512(from) } else { last };
                    let points = step::<DOUBLE, HINTED>(tables, first, last);
                    if size_of::<T>() == POINT {
                        _mm512_storeu_si512(to.add(vector), points);
                    } else {
                        for half in [2 * vector, 2 * vector + 1] {
                            _mm512_storeu_si512(
                                to.add(half),
                                normalised(points, picked[half % 3], &FLOAT_LANES[half]),
                            );
                        }
                    }
                }
            }
        },
    );
}

/// How half a vector of points becomes sixteen floats.
#[derive(Clone, Copy)]
struct FloatLanes {
    picks: [u16; 32],
    picked: __mmask32,
    scales: [f32; 16],
}

/// For each half of each vector in a block. A coordinate goes to the high half of its 32 bits, which keeps its sign, and
/// a level to the low half.
#[allow(clippy::indexing_slicing, reason = "evaluated at compile time")]
const FLOAT_LANES: [FloatLanes; 2 * VECTORS] = {
    let mut all =
        [FloatLanes { picks: [0; 32], picked: 0, scales: [LEVEL_SCALE; 16] }; 2 * VECTORS];
    let mut field = 0;
    while field < 16 * all.len() {
        let (lanes, lane, pick) = (&mut all[field / 16], field % 16, field as u16 % 32);
        (lanes.picks[2 * lane], lanes.picks[2 * lane + 1]) = (pick, pick);
        lanes.picked |= 1 << (2 * lane + is_coordinate(field) as usize);
        if is_coordinate(field) {
            lanes.scales[lane] = COORDINATE_SCALE / 65536.0;
        }
        field += 1;
    }
    all
};

#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi")]
fn normalised(points: __m512i, picked: __mmask32, lanes: &FloatLanes) -> __m512i {
    // SAFETY: both arrays have 64 octets.
    let (picks, scales) = unsafe {
        (_mm512_loadu_si512(lanes.picks.as_ptr().cast()), _mm512_loadu_ps(lanes.scales.as_ptr()))
    };
    let values = _mm512_cvtepi32_ps(_mm512_maskz_permutexvar_epi16(picked, picks, points));
    _mm512_castps_si512(_mm512_max_ps(_mm512_mul_ps(values, scales), _mm512_set1_ps(-1.0)))
}
