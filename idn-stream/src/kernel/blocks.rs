//! Points in blocks that fill exactly three vectors.
//!
//! A point has 12 octets, so whole points never fill one vector, and a store for every few of them straddles cache
//! lines. A block's stores are full, and aligned in all blocks but the first and the last. A block reads only its own
//! records, so those two may overlap the others, and no tail is left over.

use super::plan::{POINT, Plan, Source};

/// The vectors in a block.
pub(super) const VECTORS: usize = 3;
/// The points in three 16-octet lanes.
pub(super) const QUAD: usize = 4;
/// The most points that a vector of 64 octets has a part of.
pub(super) const STRETCH: usize = 6;

/// Where the octets of a run of points come from.
#[derive(Clone, Copy, Debug)]
pub(super) struct BlockPlan {
    /// An offset from the first record, or else `ZERO` or `FULL`.
    pub(super) picks: [u8; STRETCH * POINT],
    /// For the kernels that shuffle within 16 octets.
    pub(super) windows: Option<Windows>,
}

/// The 16-octet loads that make a quad. All lie inside its four records.
#[derive(Clone, Copy, Debug)]
pub(super) struct Windows {
    pub(super) starts: [u8; QUAD],
    /// Lane `n` needs window `n + 1` as well as window `n`.
    pub(super) is_spread: bool,
}

impl BlockPlan {
    /// Every offset is below this.
    pub(super) const ZERO: u8 = 0x80;
    pub(super) const FULL: u8 = 0xFF;

    /// `None` unless `sources` make a point, from records that are close enough. They read nothing from `end` on.
    pub(super) fn of(stride: u16, end: u16, sources: &[Source]) -> Option<Self> {
        let sources: &[Source; POINT] = sources.try_into().ok()?;
        if (STRETCH - 1) * usize::from(stride) + usize::from(end) > usize::from(Self::ZERO) {
            return None;
        }
        let (stride, mut point) = (stride as u8, [0; POINT]);
        for (pick, source) in point.iter_mut().zip(sources) {
            *pick = match (source.offset(), *source) {
                (Some(offset), _) => offset as u8,
                (_, Source::ZERO) => Self::ZERO,
                (_, Source::FULL) => Self::FULL,
                _ => return None,
            };
        }
        let mut picks = [0; STRETCH * POINT];
        for (picks, record) in picks.as_chunks_mut().0.iter_mut().zip(0..) {
            *picks =
                point.map(|pick| if pick < Self::ZERO { pick + record * stride } else { pick });
        }
        Some(Self { picks, windows: Windows::of(stride, &picks) })
    }
}

impl Windows {
    fn of(stride: u8, picks: &[u8; STRETCH * POINT]) -> Option<Self> {
        let last = (QUAD as u8 * stride).checked_sub(16)?;
        let lanes = picks.as_chunks::<16>().0.get(..VECTORS)?;
        let start_of = |picks: &[u8]| picks.iter().copied().fold(last, u8::min);
        let holds = |start: u8, pick: u8| pick >= BlockPlan::ZERO || pick.wrapping_sub(start) < 16;

        let mut starts = [0; QUAD];
        starts.iter_mut().zip(lanes).for_each(|(start, lane)| *start = start_of(lane));
        if lanes.iter().zip(starts).all(|(lane, start)| lane.iter().all(|pick| holds(start, *pick)))
        {
            return Some(Self { starts, is_spread: false });
        }
        // Lane `n` has parts of points `n` and `n + 1`, so a window for each record does too.
        let points = picks.as_chunks::<POINT>().0;
        starts.iter_mut().zip(points).for_each(|(start, point)| *start = start_of(point));
        let fits = points
            .iter()
            .zip(starts)
            .all(|(point, start)| point.iter().all(|pick| holds(start, *pick)));
        fits.then_some(Self { starts, is_spread: true })
    }
}

/// Blocks that cover all points of an output, and whose records all lie in an input.
#[derive(Clone, Copy)]
pub(super) struct Blocks {
    size: usize,
    /// The first point that is aligned.
    aligned: usize,
    last: usize,
}

impl Blocks {
    /// Of 4, 8 or 16 points. `T` is a point of six numbers. `None` if there is not one whole block.
    #[inline(always)]
    pub(super) fn new<T>(size: usize, plan: &Plan, input: &[u8], output: &[T]) -> Option<Self> {
        input.get(..output.len().checked_mul(plan.stride())?)?;
        // In thirds of a point, address + 3n must be a multiple of the size. 3 times 5 is -1, modulo any of the sizes.
        let aligned = (output.as_ptr().addr() / (size_of::<T>() / 3)).wrapping_mul(5) % size;
        Some(Self { size, aligned, last: output.len().checked_sub(size)? })
    }

    /// Gives `make` the first point of each block.
    #[inline(always)]
    pub(super) fn for_each(self, mut make: impl FnMut(usize)) {
        let mut start = self.aligned;
        if start != 0 {
            make(0);
        }
        while start < self.last {
            make(start);
            start += self.size;
        }
        make(self.last);
    }
}

#[cfg(test)]
mod tests {
    extern crate std;
    use std::vec::Vec;

    use super::*;
    use crate::samples::PointPlan;
    use crate::{Dictionary, Point, PointF32};

    #[test]
    fn the_usual_dictionaries_are_made_in_blocks() {
        use Dictionary as D;
        for (dictionary, is_spread) in [
            (D::XYRGB, false),
            (D::XYRGBI, false),
            (D::XYRGB16, false),
            (D::EXTENDED, true),
            (D::DB25, true),
        ] {
            let mut plan = PointPlan::BLANK;
            plan.compile(&dictionary, 0).unwrap();
            assert_eq!(plan.shuffle.reach.blocks.unwrap().windows.unwrap().is_spread, is_spread);
        }
    }

    fn check_alignment<T>(points: &[T], size: usize) {
        for output in (0..size).map(|skip| &points[skip..skip + 3 * size + 1]) {
            let mut starts = Vec::new();
            Blocks::new(size, &Plan::BLANK, &[0; 64], output)
                .unwrap()
                .for_each(|start| starts.push(start));
            assert_eq!((starts[0], starts[starts.len() - 1]), (0, output.len() - size));
            assert!(starts.windows(2).all(|pair| (1..=size).contains(&(pair[1] - pair[0]))));
            for start in &starts[1..starts.len() - 1] {
                assert_eq!(output[*start..].as_ptr().addr() % (size * POINT / VECTORS), 0);
            }
        }
    }

    #[test]
    fn blocks_leave_no_gap_and_are_aligned_between_the_ends() {
        #[repr(align(8))]
        struct Aligned<T>([T; 80]);
        for size in [4, 8, 16] {
            check_alignment(&Aligned([Point::default(); 80]).0, size);
        }
        check_alignment(&Aligned([PointF32::default(); 80]).0, 16);
    }
}
