//! The AVX-512 VBMI kernel: one permutation fills 64 octets of output, from 64 or 128 of input.
//!
//! Masked loads and stores touch no memory outside their mask.

pub(super) mod points;

use super::plan::{Dimming, MAX_WIDTH, Plan};
use super::x86::arch::*;
use crate::octets::tail;

const VECTOR: usize = 64;

/// Which record each octet of a vector belongs to, and which of its octets it is.
type Places = [[u8; VECTOR]; 2];

/// For a vector that starts at octet `phase` of a record.
#[allow(clippy::indexing_slicing, reason = "evaluated at compile time")]
const fn places(width: usize, phase: usize) -> Places {
    let (mut places, mut octet) = ([[0; VECTOR]; 2], 0);
    while octet < VECTOR {
        places[0][octet] = ((phase + octet) / width) as u8;
        places[1][octet] = ((phase + octet) % width) as u8;
        octet += 1;
    }
    places
}

#[allow(clippy::indexing_slicing, reason = "evaluated at compile time")]
static PLACES_BY_WIDTH: [Places; MAX_WIDTH + 1] = {
    let (mut all, mut width) = ([[[0; VECTOR]; 2]; MAX_WIDTH + 1], 1);
    while width <= MAX_WIDTH {
        all[width] = places(width, 0);
        width += 1;
    }
    all
};

#[derive(Clone, Copy)]
struct Tables {
    picks: __m512i,
    picked: __mmask64,
    fills: __m512i,
    hint_picks: __m512i,
    /// Shifts a hint right until a lane's scale, doubled, is in the lowest bits.
    scale_shifts: __m512i,
    /// The shutter bit, in the lanes that it darkens.
    shutters: __m512i,
}

impl Tables {
    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi")]
    fn new(picks: __m512i, picked: __mmask64, fills: __m512i) -> Self {
        let zero = _mm512_setzero_si512();
        Self { picks, picked, fills, hint_picks: zero, scale_shifts: zero, shutters: zero }
    }

    /// For whole records, loaded from the first octet that the plan reads.
    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi")]
    fn for_records(plan: &Plan, [record_of, octet_of]: &Places) -> Self {
        let repeat = |lanes: __m512i| {
            _mm512_permutexvar_epi8(
                load(octet_of),
                _mm512_castsi256_si512(_mm512_cvtepi16_epi8(lanes)),
            )
        };
        // SAFETY: the 32 sources are 16 bits each.
        let sources = unsafe { _mm512_loadu_si512(plan.sources.as_ptr().cast()) };
        let low_octets = repeat(sources);
        let constant = _mm512_movepi8_mask(repeat(_mm512_srli_epi16::<8>(sources)));
        let picks = _mm512_add_epi8(record_starts(plan, record_of, plan.reach.first), low_octets);
        Self::new(picks, !constant, _mm512_maskz_mov_epi8(constant, low_octets))
    }

    /// For input that is loaded from octet `first` of a record.
    #[inline]
    #[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi")]
    fn with_hint(self, plan: &Plan, [record_of, octet_of]: &Places, first: u16) -> Self {
        let Some(hint) = plan.hint else { return self };
        let per_lane = |lanes: [u16; 8]| {
            // SAFETY: the array has 16 octets.
            let lanes = unsafe { _mm_loadu_si128(lanes.as_ptr().cast()) };
            _mm512_permutexvar_epi8(load(octet_of), _mm512_castsi128_si512(lanes))
        };
        let offset = _mm512_set1_epi8(hint.offset as i8);
        Self {
            hint_picks: _mm512_add_epi8(record_starts(plan, record_of, first), offset),
            // The hint fills both halves of a lane; counting from the high one lets an unscaled lane shift it all out.
            scale_shifts: per_lane(plan.dimming.map(|lane| (8 + lane.scale_position() - 1).into())),
            shutters: per_lane(
                plan.dimming.map(|lane| (hint.has_shutter && lane != Dimming::Untouched).into()),
            ),
            ..self
        }
    }
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi")]
fn record_starts(plan: &Plan, record_of: &[u8; VECTOR], first: u16) -> __m512i {
    // No carry reaches an octet in use: there the product is under 128, and unused octets lie above.
    let starts = _mm512_mullo_epi16(load(record_of), _mm512_set1_epi16(plan.stride as i16));
    _mm512_sub_epi8(starts, _mm512_set1_epi8(first as i8))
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

/// Runs `plan` over all records, a whole number at each step, if it suits this kernel.
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi")]
pub(super) fn run(plan: &Plan, input: &[u8], output: &mut [u8]) -> Option<()> {
    let records = usize::from(plan.reach.records_per_step);
    let places = PLACES_BY_WIDTH.get(plan.width()).filter(|_| records >= 2)?;
    let tables = &Tables::for_records(plan, places).with_hint(plan, places, plan.reach.first);
    let input = tail(input, usize::from(plan.reach.first));
    let span = usize::from(plan.reach.end - plan.reach.first);
    match ((records - 1) * plan.stride() + span > VECTOR, plan.hint.is_some()) {
        (false, false) => steps::<false, false>(plan, tables, input, output),
        (false, true) => steps::<false, true>(plan, tables, input, output),
        (true, false) => steps::<true, false>(plan, tables, input, output),
        (true, true) => steps::<true, true>(plan, tables, input, output),
    }
    Some(())
}

#[inline]
#[target_feature(enable = "avx512f,avx512bw,avx512vl,avx512vbmi")]
fn steps<const DOUBLE: bool, const HINTED: bool>(
    plan: &Plan,
    tables: &Tables,
    input: &[u8],
    output: &mut [u8],
) {
    let (records, loads) = (usize::from(plan.reach.records_per_step), 1 + usize::from(DOUBLE));
    let (input_step, output_step) = (records * plan.stride(), records * plan.width());
    let (mut from, mut to) = (0, 0);
    while from + loads * VECTOR <= input.len() && to + VECTOR <= output.len() {
        // SAFETY: the loop's condition keeps the loads and the store inside their slices.
        unsafe {
            let source = input.as_ptr().add(from).cast::<__m512i>();
            let (first, last) =
                (_mm512_loadu_si512(source), _mm512_loadu_si512(source.add(loads - 1)));
            _mm512_storeu_si512(
                output.as_mut_ptr().add(to).cast(),
                step::<DOUBLE, HINTED>(tables, first, last),
            );
        }
        (from, to) = (from + input_step, to + output_step);
    }
    while let Some(rest @ [_, ..]) = output.get_mut(to..) {
        let (first, last) = (load(tail(input, from)), load(tail(input, from + VECTOR)));
        store(rest, step::<DOUBLE, HINTED>(tables, first, last));
        (from, to) = (from + input_step, to + output_step);
    }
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

#[inline]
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
