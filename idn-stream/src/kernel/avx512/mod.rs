//! The AVX-512 VBMI kernel: one permutation makes as many records as fit in 64 octets, from 64 or 128 of input.
//!
//! The last steps use masked loads and stores, which touch no memory outside their mask.

use core::array::from_fn;

use super::plan::{Dimming, MAX_WIDTH, Plan};
use super::x86::arch::*;
use crate::octets::{tail, tail_mut};
use crate::point::{COORDINATE_SCALE, LEVEL_SCALE};

const VECTOR: usize = 64;

/// For each record width: which record each octet of a vector belongs to, and which of its octets it is.
#[allow(clippy::indexing_slicing, reason = "evaluated at compile time")]
static PLACES: [[[u8; VECTOR]; 2]; MAX_WIDTH + 1] = {
    let mut places = [[[0; VECTOR]; 2]; MAX_WIDTH + 1];
    let mut index = VECTOR;
    while index < (MAX_WIDTH + 1) * VECTOR {
        let (width, octet) = (index / VECTOR, index % VECTOR);
        places[width][0][octet] = (octet / width) as u8;
        places[width][1][octet] = (octet % width) as u8;
        index += 1;
    }
    places
};

#[derive(Clone, Copy)]
struct Tables {
    /// The records made in one step.
    records: usize,
    picks: __m512i,
    picked: __mmask64,
    fills: __m512i,
    hint_picks: __m512i,
    /// Shifts a hint right until a lane's scale, doubled, is in the lowest bits.
    scale_shifts: __m512i,
    /// The shutter bit, in the lanes that it darkens.
    shutters: __m512i,
}

/// How many records one step makes, or fewer than 2 if they are too far apart to gain from this kernel.
pub(super) fn records_per_step(stride: usize, span: usize, width: usize) -> u8 {
    let within = |window: usize| {
        window.checked_sub(span).map_or(0, |room| room / stride + 1).min(VECTOR / width)
    };
    // A second load costs about as much as making two more records saves.
    let records =
        if within(VECTOR) + 2 >= within(2 * VECTOR) { within(VECTOR) } else { within(2 * VECTOR) };
    records as u8
}

/// Runs `plan` over all records, if it suits this kernel. With `FLOATS`, it makes points and `output` takes `PointF32`.
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi")]
pub(super) fn run<const FLOATS: bool>(plan: &Plan, input: &[u8], output: &mut [u8]) -> Option<()> {
    let records = usize::from(plan.reach.records_per_step);
    if records < 2 {
        return None;
    }
    let tables = tables(plan, records)?;
    let input = tail(input, usize::from(plan.reach.first));
    let span = usize::from(plan.reach.end - plan.reach.first);
    match ((records - 1) * plan.stride() + span > VECTOR, plan.hint.is_some()) {
        (false, false) => steps::<false, false, FLOATS>(plan, &tables, input, output),
        (false, true) => steps::<false, true, FLOATS>(plan, &tables, input, output),
        (true, false) => steps::<true, false, FLOATS>(plan, &tables, input, output),
        (true, true) => steps::<true, true, FLOATS>(plan, &tables, input, output),
    }
    Some(())
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi")]
fn tables(plan: &Plan, records: usize) -> Option<Tables> {
    let [record_of, octet_of] = PLACES.get(plan.width())?;
    let (record_of, octet_of) = (load(record_of), load(octet_of));
    // No carry reaches an octet in use: there the product is under 128, and unused octets lie above.
    let record_starts = _mm512_mullo_epi16(record_of, _mm512_set1_epi16(plan.stride as i16));
    let starts = _mm512_sub_epi8(record_starts, _mm512_set1_epi8(plan.reach.first as i8));
    let repeat = |record: __m512i| _mm512_permutexvar_epi8(octet_of, record);
    let narrow = |lanes: __m512i| _mm512_castsi256_si512(_mm512_cvtepi16_epi8(lanes));

    // SAFETY: the 32 sources are 16 bits each.
    let sources = unsafe { _mm512_loadu_si512(plan.sources.as_ptr().cast()) };
    let low_octets = repeat(narrow(sources));
    let constant = _mm512_movepi8_mask(repeat(narrow(_mm512_srli_epi16::<8>(sources))));
    let zero = _mm512_setzero_si512();
    let mut tables = Tables {
        records,
        picks: _mm512_add_epi8(starts, low_octets),
        picked: !constant,
        fills: _mm512_maskz_mov_epi8(constant, low_octets),
        hint_picks: zero,
        scale_shifts: zero,
        shutters: zero,
    };
    if let Some(hint) = plan.hint {
        let per_lane = |value: &dyn Fn(Dimming) -> u8| {
            let lanes: [u16; 8] =
                from_fn(|lane| plan.dimming.get(lane).map_or(0, |lane| value(*lane).into()));
            // SAFETY: the array has 16 octets.
            repeat(_mm512_castsi128_si512(unsafe { _mm_loadu_si128(lanes.as_ptr().cast()) }))
        };
        tables.hint_picks = _mm512_add_epi8(starts, _mm512_set1_epi8(hint.offset as i8));
        // The hint fills both halves of a lane; counting from the high one lets an unscaled lane shift it all out.
        tables.scale_shifts = per_lane(&|lane| 8 + lane.scale_position() - 1);
        tables.shutters =
            per_lane(&|lane| u8::from(hint.has_shutter && lane != Dimming::Untouched));
    }
    Some(tables)
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi")]
fn steps<const DOUBLE: bool, const HINTED: bool, const FLOATS: bool>(
    plan: &Plan,
    tables: &Tables,
    input: &[u8],
    output: &mut [u8],
) {
    let (loads, stores) = (1 + usize::from(DOUBLE), 1 + usize::from(FLOATS));
    let (input_step, output_step) =
        (tables.records * plan.stride(), tables.records * plan.width() * stores);
    let (mut from, mut to) = (0, 0);
    while from + loads * VECTOR <= input.len() && to + stores * VECTOR <= output.len() {
        // SAFETY: the loop's condition keeps the loads and the stores inside their slices.
        unsafe {
            let (source, target) = (
                input.as_ptr().add(from).cast::<__m512i>(),
                output.as_mut_ptr().add(to).cast::<__m512i>(),
            );
            let records = step::<DOUBLE, HINTED>(
                tables,
                _mm512_loadu_si512(source),
                _mm512_loadu_si512(source.add(loads - 1)),
            );
            if FLOATS {
                _mm512_storeu_si512(target, normalised::<0>(records));
                _mm512_storeu_si512(target.add(1), normalised::<16>(records));
            } else {
                _mm512_storeu_si512(target, records);
            }
        }
        (from, to) = (from + input_step, to + output_step);
    }
    while let Some(rest @ [_, ..]) = output.get_mut(to..) {
        let records = step::<DOUBLE, HINTED>(
            tables,
            load(tail(input, from)),
            load(tail(input, from + VECTOR)),
        );
        if FLOATS {
            store(rest, normalised::<0>(records));
            store(tail_mut(rest, VECTOR), normalised::<16>(records));
        } else {
            store(rest, records);
        }
        (from, to) = (from + input_step, to + output_step);
    }
}

/// Sixteen fields of `points`, from number `FIRST` on, as floats.
#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi")]
fn normalised<const FIRST: usize>(points: __m512i) -> __m512i {
    let (picks, picked, scales) = const { float_lanes(FIRST) };
    // SAFETY: both arrays have 64 octets.
    let (picks, scales) =
        unsafe { (_mm512_loadu_si512(picks.as_ptr().cast()), _mm512_loadu_ps(scales.as_ptr())) };
    let values = _mm512_cvtepi32_ps(_mm512_maskz_permutexvar_epi16(picked, picks, points));
    _mm512_castps_si512(_mm512_max_ps(_mm512_mul_ps(values, scales), _mm512_set1_ps(-1.0)))
}

/// A coordinate goes to the high half of its 32 bits, which keeps its sign, and a level to the low half.
#[allow(clippy::indexing_slicing, reason = "evaluated at compile time")]
const fn float_lanes(first: usize) -> ([u16; 32], __mmask32, [f32; 16]) {
    let (mut picks, mut picked, mut scales) = ([0; 32], 0, [LEVEL_SCALE; 16]);
    let mut lane = 0;
    while lane < 16 {
        let is_coordinate = super::normalise::is_coordinate(first + lane);
        let half = 2 * lane + is_coordinate as usize;
        (picks[half], picked) = ((first + lane) as u16, picked | 1 << half);
        if is_coordinate {
            scales[lane] = COORDINATE_SCALE / 65536.0;
        }
        lane += 1;
    }
    (picks, picked, scales)
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi")]
fn step<const DOUBLE: bool, const HINTED: bool>(
    tables: &Tables,
    first: __m512i,
    second: __m512i,
) -> __m512i {
    let records = if DOUBLE {
        _mm512_or_si512(
            _mm512_maskz_permutex2var_epi8(tables.picked, first, tables.picks, second),
            tables.fills,
        )
    } else {
        _mm512_mask_permutexvar_epi8(tables.fills, tables.picked, tables.picks, first)
    };
    if !HINTED {
        return records;
    }
    let hints = if DOUBLE {
        _mm512_permutex2var_epi8(first, tables.hint_picks, second)
    } else {
        _mm512_permutexvar_epi8(tables.hint_picks, first)
    };
    let shifts =
        _mm512_and_si512(_mm512_srlv_epi16(hints, tables.scale_shifts), _mm512_set1_epi16(6));
    // A closed shutter adds 16 to the shift, which leaves nothing.
    let closed = _mm512_slli_epi16::<4>(_mm512_andnot_si512(hints, tables.shutters));
    _mm512_srlv_epi16(records, _mm512_or_si512(shifts, closed))
}

fn mask(octets: usize) -> __mmask64 {
    if octets >= VECTOR { u64::MAX } else { (1 << octets) - 1 }
}

/// The first 64 octets, with zeros for those that are missing.
#[inline]
#[target_feature(enable = "avx512f,avx512bw")]
fn load(octets: &[u8]) -> __m512i {
    // An empty slice can have an unmapped address, which is sound under an empty mask, but slow.
    if octets.is_empty() {
        return _mm512_setzero_si512();
    }
    // SAFETY: the mask covers only octets of the slice.
    unsafe { _mm512_maskz_loadu_epi8(mask(octets.len()), octets.as_ptr().cast()) }
}

/// Writes as much of `vector` as `octets` holds.
#[inline]
#[target_feature(enable = "avx512f,avx512bw")]
fn store(octets: &mut [u8], vector: __m512i) {
    if !octets.is_empty() {
        // SAFETY: the mask covers only octets of the slice.
        unsafe { _mm512_mask_storeu_epi8(octets.as_mut_ptr().cast(), mask(octets.len()), vector) }
    }
}
