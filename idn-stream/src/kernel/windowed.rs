//! The loops of the kernels that shuffle within 16 octets: SSSE3, AVX2 and NEON.
//!
//! Most points are made in [blocks](super::blocks). Otherwise each record is loaded as up to three 16-octet windows, which are shuffled and merged. A store may run into the next
//! record, which then overwrites it. The loop stops while every load and store is still inside its slice.

use core::array::from_fn;

use super::blocks::{BlockPlan, Blocks, QUAD, VECTORS};
use super::plan::{Dimming, Hint, Plan, Source};
use crate::Point;

/// A shuffle index that gives zero, on x86 and on NEON.
const NOWHERE: u8 = 0x80;

/// One 16-octet lane for each of `RECORDS` records.
///
/// # Safety
/// Every method needs the processor feature of its type.
pub(super) trait Lanes: Copy {
    const RECORDS: usize;
    /// The tables that [`dim`](Self::dim) works with.
    type Dimmer: Copy;

    unsafe fn splat(table: [u8; 16]) -> Self;
    /// Reads 16 octets from each record.
    unsafe fn load(first: *const u8, stride: usize) -> Self;
    unsafe fn shuffle(self, indexes: Self) -> Self;
    unsafe fn or(self, other: Self) -> Self;
    /// Writes each record `width` after the one before, within `16 * RECORDS` octets.
    unsafe fn store(self, first: *mut u8, width: usize);
    /// Writes the three lanes of the first record, then those of the next.
    unsafe fn store_block(block: [Self; VECTORS], first: *mut u8);
    unsafe fn dimmer(scale_positions: [u8; 8], shuttered: [bool; 8]) -> Self::Dimmer;
    /// Applies `hints`, which has the hint octet in the low half of each 16 bits.
    unsafe fn dim(self, hints: Self, dimmer: Self::Dimmer) -> Self;
}

/// Fills `output`, if the plan and the number of points suit blocks.
///
/// # Safety
/// The processor must have the feature of `V`.
#[inline(always)]
pub(super) unsafe fn points<V: Lanes>(
    plan: &Plan,
    input: &[u8],
    output: &mut [Point],
) -> Option<()> {
    let block_plan = plan.reach.blocks.as_ref().filter(|_| plan.hint.is_none())?;
    let windows = block_plan.windows?;
    let blocks = Blocks::new(QUAD * V::RECORDS, plan, input, output)?;
    let (picks, starts) = (block_plan.picks.as_chunks().0.first_chunk()?, windows.starts);
    // SAFETY: the caller vouches for the feature, and the blocks are of these slices.
    unsafe {
        if windows.is_spread {
            quads::<V, 2>(picks, starts, plan.stride(), blocks, input, output);
        } else {
            quads::<V, 1>(picks, starts, plan.stride(), blocks, input, output);
        }
    }
    Some(())
}

/// Makes one quad in each 16 octets of `V`, with `WINDOWS` for each of its lanes.
///
/// # Safety
/// The processor must have the feature of `V`. `blocks` must be of both slices, and the windows lie inside a quad.
#[inline(always)]
#[allow(clippy::indexing_slicing, clippy::needless_range_loop, reason = "the bounds are constants")]
unsafe fn quads<V: Lanes, const WINDOWS: usize>(
    lanes: &[[u8; 16]; VECTORS],
    starts: [u8; QUAD],
    stride: usize,
    blocks: Blocks,
    input: &[u8],
    output: &mut [Point],
) {
    // SAFETY: the caller vouches for the feature and the loads, and a block's stores fill just its points. The closure
    // that calls intrinsics is inlined, so it has the feature too.
    unsafe {
        let zero = V::splat([0; 16]);
        let (mut picks, mut fills) = ([[zero; WINDOWS]; VECTORS], [zero; VECTORS]);
        for lane in 0..VECTORS {
            let pick = |octet: usize| lanes[lane][octet];
            fills[lane] =
                V::splat(from_fn(|octet| if pick(octet) == BlockPlan::FULL { 0xFF } else { 0 }));
            for window in 0..WINDOWS {
                let start = starts[lane + window];
                picks[lane][window] =
                    V::splat(from_fn(|octet| index(pick(octet).wrapping_sub(start).into())));
            }
        }
        blocks.for_each(
            #[inline(always)]
            |first| {
                let (from, mut block) = (input.as_ptr().add(first * stride), fills);
                for lane in 0..VECTORS {
                    for window in 0..WINDOWS {
                        let octets = V::load(from.add(starts[lane + window].into()), QUAD * stride);
                        block[lane] = block[lane].or(octets.shuffle(picks[lane][window]));
                    }
                }
                V::store_block(block, output.as_mut_ptr().add(first).cast());
            },
        );
    }
}

/// Runs `plan` over the first records, and returns how many it did.
///
/// # Safety
/// The processor must have the feature of `V`.
#[inline(always)]
pub(super) unsafe fn run<V: Lanes>(plan: &Plan, input: &[u8], output: &mut [u8]) -> usize {
    // SAFETY: the caller vouches for the feature; each arm names the plan's window count and enough stores.
    unsafe {
        match (plan.reach.window_count, plan.width().div_ceil(16), plan.hint.is_some()) {
            (1, 1, false) => steps::<V, 1, 1, false>(plan, input, output),
            (2, 1, false) => steps::<V, 2, 1, false>(plan, input, output),
            (3, 1, false) => steps::<V, 3, 1, false>(plan, input, output),
            (1, 1, true) => steps::<V, 1, 1, true>(plan, input, output),
            (2, 1, true) => steps::<V, 2, 1, true>(plan, input, output),
            (3, 1, true) => steps::<V, 3, 1, true>(plan, input, output),
            (1, 2, false) if V::RECORDS == 1 => steps::<V, 1, 2, false>(plan, input, output),
            _ => 0,
        }
    }
}

/// The shuffle that takes from the window at `start` whatever `source` wants of it.
#[inline(always)]
fn indexes(start: u16, source: impl Fn(usize) -> Source) -> [u8; 16] {
    from_fn(|octet| index(source(octet).0.wrapping_sub(start)))
}

#[inline(always)]
fn index(offset_in_window: u16) -> u8 {
    if offset_in_window < 16 { offset_in_window as u8 } else { NOWHERE }
}

/// # Safety
/// The processor must have the feature of `V`. `WINDOWS` is the plan's count, and `STORES` vectors hold a record.
#[inline(always)]
#[allow(clippy::indexing_slicing, clippy::needless_range_loop, reason = "the bounds are constants")]
unsafe fn steps<V: Lanes, const WINDOWS: usize, const STORES: usize, const HINTED: bool>(
    plan: &Plan,
    input: &[u8],
    output: &mut [u8],
) -> usize {
    let (stride, width, starts) = (plan.stride(), plan.width(), plan.reach.windows);
    let fitting = |len: usize, reach: usize, step: usize| {
        len.checked_sub(reach).map_or(0, |room| room / step + 1)
    };
    let load_reach = (V::RECORDS - 1) * stride + usize::from(starts[WINDOWS - 1]) + 16;
    let count = fitting(input.len(), load_reach, V::RECORDS * stride).min(fitting(
        output.len(),
        16 * V::RECORDS * STORES,
        V::RECORDS * width,
    ));
    let Hint { offset: hint_offset, has_shutter } =
        plan.hint.unwrap_or(Hint { offset: 0, has_shutter: false });
    let hint_source =
        |octet: usize| if octet.is_multiple_of(2) { Source::at(hint_offset) } else { Source::ZERO };

    // SAFETY: the caller vouches for the feature. `count` steps keep the furthest load and the furthest store inside
    // their slices. No closure calls an intrinsic, since it would be compiled without the feature.
    unsafe {
        let zero = V::splat([0; 16]);
        let (mut picks, mut fills, mut hint_picks) =
            ([[zero; WINDOWS]; STORES], [zero; STORES], [zero; WINDOWS]);
        for store in 0..STORES {
            let source = |octet: usize| plan.sources[16 * store + octet];
            fills[store] = V::splat(from_fn(|octet| source(octet).fill()));
            for window in 0..WINDOWS {
                picks[store][window] = V::splat(indexes(starts[window], source));
                hint_picks[window] = V::splat(indexes(starts[window], hint_source));
            }
        }
        let shuttered = plan.dimming.map(|lane| has_shutter && lane != Dimming::Untouched);
        let dimmer = V::dimmer(plan.dimming.map(Dimming::scale_position), shuttered);

        for step in 0..count {
            let from = input.as_ptr().add(step * V::RECORDS * stride);
            let to = output.as_mut_ptr().add(step * V::RECORDS * width);
            let (mut records, mut hints) = (fills, zero);
            for window in 0..WINDOWS {
                let octets = V::load(from.add(usize::from(starts[window])), stride);
                hints = hints.or(octets.shuffle(hint_picks[window]));
                for store in 0..STORES {
                    records[store] = records[store].or(octets.shuffle(picks[store][window]));
                }
            }
            if HINTED {
                records[0] = records[0].dim(hints, dimmer);
            }
            for store in 0..STORES {
                records[store].store(to.add(16 * store), width);
            }
        }
    }
    count * V::RECORDS
}
