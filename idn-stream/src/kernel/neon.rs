//! The NEON kernel. It is compiled only where NEON is part of the target.

use core::arch::aarch64::*;

use super::plan::{Hint, Plan};
use super::windowed::{self, Lanes};
use crate::Point;

pub(super) fn points(plan: &Plan, input: &[u8], output: &mut [Point]) -> Option<()> {
    // SAFETY: the target has NEON.
    unsafe { windowed::points::<One>(plan, input, output) }
}

pub(super) fn run(plan: &Plan, input: &[u8], output: &mut [u8]) -> usize {
    // SAFETY: the target has NEON.
    unsafe { windowed::run::<One>(plan, input, output) }
}

#[derive(Clone, Copy)]
#[repr(transparent)]
struct One(uint8x16_t);

#[derive(Clone, Copy)]
struct Dimmer {
    /// Negative, so a shift to the right: it leaves a lane's scale, doubled, in the lowest bits.
    scale_shifts: int16x8_t,
    /// The shutter bit, in the lanes that it darkens.
    shutters: uint16x8_t,
}

impl Lanes for One {
    const RECORDS: usize = 1;
    type Dimmer = Dimmer;

    #[inline(always)]
    unsafe fn splat(table: [u8; 16]) -> Self {
        // SAFETY: the table has 16 octets.
        unsafe { Self::load(table.as_ptr(), 0) }
    }

    #[inline(always)]
    unsafe fn load(first: *const u8, _: usize) -> Self {
        // SAFETY: the caller vouches for 16 readable octets.
        Self(unsafe { vld1q_u8(first) })
    }

    #[inline(always)]
    unsafe fn shuffle(self, indexes: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vqtbl1q_u8(self.0, indexes.0) })
    }

    #[inline(always)]
    unsafe fn or(self, other: Self) -> Self {
        // SAFETY: the target has NEON.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    unsafe fn store(self, first: *mut u8, _: usize) {
        // SAFETY: the caller vouches for 16 writable octets.
        unsafe { vst1q_u8(first, self.0) }
    }

    #[inline(always)]
    unsafe fn store_block(block: [Self; 3], first: *mut u8) {
        // SAFETY: the caller vouches for 48 writable octets.
        unsafe { first.cast::<[Self; 3]>().write_unaligned(block) }
    }

    #[inline(always)]
    unsafe fn dimmer(scale_positions: [u8; 8], shuttered: [bool; 8]) -> Dimmer {
        let scale_shifts = scale_positions.map(|position| 1 - i16::from(position));
        let shutters =
            shuttered.map(|shuttered| u16::from(shuttered) * u16::from(Hint::SHUTTER_OPEN));
        // SAFETY: both arrays have eight lanes.
        unsafe {
            Dimmer {
                scale_shifts: vld1q_s16(scale_shifts.as_ptr()),
                shutters: vld1q_u16(shutters.as_ptr()),
            }
        }
    }

    #[inline(always)]
    unsafe fn dim(self, hints: Self, dimmer: Dimmer) -> Self {
        // SAFETY: the target has NEON.
        unsafe {
            let hints = vreinterpretq_u16_u8(hints.0);
            let shifts = vandq_u16(vshlq_u16(hints, dimmer.scale_shifts), vdupq_n_u16(6));
            let scaled =
                vshlq_u16(vreinterpretq_u16_u8(self.0), vnegq_s16(vreinterpretq_s16_u16(shifts)));
            let open = vceqzq_u16(vbicq_u16(dimmer.shutters, hints));
            Self(vreinterpretq_u8_u16(vandq_u16(scaled, open)))
        }
    }
}
