//! The SSSE3 and AVX2 kernels.

#[cfg(target_arch = "x86")]
pub(super) use core::arch::x86 as arch;
#[cfg(target_arch = "x86_64")]
pub(super) use core::arch::x86_64 as arch;

use arch::*;

use super::plan::{Hint, Plan};
use super::windowed::{self, Lanes};
use crate::{Point, PointF32};

#[target_feature(enable = "ssse3")]
pub(super) fn points_ssse3(plan: &Plan, input: &[u8], output: &mut [Point]) -> Option<()> {
    // SAFETY: this function runs only with SSSE3.
    unsafe { windowed::points::<One>(plan, input, output) }
}

#[target_feature(enable = "avx2")]
pub(super) fn points_avx2(plan: &Plan, input: &[u8], output: &mut [Point]) -> Option<()> {
    // SAFETY: this function runs only with AVX2.
    unsafe { windowed::points::<Two<true>>(plan, input, output) }
}

#[target_feature(enable = "ssse3")]
pub(super) fn run_ssse3(plan: &Plan, input: &[u8], output: &mut [u8]) -> usize {
    // SAFETY: this function runs only with SSSE3.
    unsafe { windowed::run::<One>(plan, input, output) }
}

#[target_feature(enable = "avx2")]
pub(super) fn run_avx2(plan: &Plan, input: &[u8], output: &mut [u8]) -> usize {
    // SAFETY: this function runs only with AVX2.
    unsafe {
        match plan.width() {
            8 | 12 => windowed::run::<Two<true>>(plan, input, output),
            ..=16 => windowed::run::<Two<false>>(plan, input, output),
            _ => run_ssse3(plan, input, output),
        }
    }
}

#[target_feature(enable = "avx2")]
pub(super) fn normalise_avx2(points: &[Point], output: &mut [PointF32]) {
    super::normalise::blocks(points, output);
}

/// x86 before AVX-512 cannot shift each 16 bits by its own count, so the scale becomes a multiplier.
#[derive(Clone, Copy)]
struct Dimmer<V> {
    /// Multiplies a lane's scale bits up to bits 8 and 9.
    aligner: V,
    /// What the shutter bit equals when it darkens the lane: 0, or an impossible 2.
    closed: V,
}

/// By scale, the high octet of the multiplier that divides by 4, 16 or 64.
const DIVIDERS: [u8; 16] = [0, 0x40, 0x10, 0x04, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0];

#[inline(always)]
fn octets(lanes: [u16; 8]) -> [u8; 16] {
    let mut octets = [0; 16];
    crate::octets::copy(&mut octets, lanes.map(u16::to_le_bytes).as_flattened());
    octets
}

/// The methods that differ between the two widths only in the names of their intrinsics.
macro_rules! lane_arithmetic {
    ($shuffle:ident $or:ident $and:ident $and_not:ident $mul_low:ident $mul_high:ident $equal:ident $set:ident) => {
        type Dimmer = Dimmer<Self>;

        #[inline(always)]
        unsafe fn shuffle(self, indexes: Self) -> Self {
            // SAFETY: the caller vouches for the feature.
            Self(unsafe { $shuffle(self.0, indexes.0) })
        }

        #[inline(always)]
        unsafe fn or(self, other: Self) -> Self {
            // SAFETY: the caller vouches for the feature.
            Self(unsafe { $or(self.0, other.0) })
        }

        #[inline(always)]
        unsafe fn dimmer(scale_positions: [u8; 8], shuttered: [bool; 8]) -> Self::Dimmer {
            let aligner = octets(scale_positions.map(|position| 0x100 >> position));
            let closed = octets(shuttered.map(|shuttered| 2 * u16::from(!shuttered)));
            // SAFETY: the caller vouches for the feature.
            unsafe { Dimmer { aligner: Self::splat(aligner), closed: Self::splat(closed) } }
        }

        #[inline(always)]
        unsafe fn dim(self, hints: Self, dimmer: Self::Dimmer) -> Self {
            // SAFETY: the caller vouches for the feature.
            unsafe {
                let scales = $and($mul_low(hints.0, dimmer.aligner.0), $set(0x0300));
                let divided = $mul_high(self.0, $shuffle(Self::splat(DIVIDERS).0, scales));
                let unscaled = $and(self.0, $equal(scales, $set(0)));
                let closed =
                    $equal($and(hints.0, $set(Hint::SHUTTER_OPEN.into())), dimmer.closed.0);
                Self($and_not(closed, $or(divided, unscaled)))
            }
        }
    };
}

#[derive(Clone, Copy)]
#[repr(transparent)]
struct One(__m128i);

impl Lanes for One {
    const RECORDS: usize = 1;

    lane_arithmetic!(_mm_shuffle_epi8 _mm_or_si128 _mm_and_si128 _mm_andnot_si128 _mm_mullo_epi16 _mm_mulhi_epu16
        _mm_cmpeq_epi16 _mm_set1_epi16);

    #[inline(always)]
    unsafe fn splat(table: [u8; 16]) -> Self {
        // SAFETY: the table has 16 octets.
        unsafe { Self::load(table.as_ptr(), 0) }
    }

    #[inline(always)]
    unsafe fn load(first: *const u8, _: usize) -> Self {
        // SAFETY: the caller vouches for 16 readable octets.
        Self(unsafe { _mm_loadu_si128(first.cast()) })
    }

    #[inline(always)]
    unsafe fn store(self, first: *mut u8, _: usize) {
        // SAFETY: the caller vouches for 16 writable octets.
        unsafe { _mm_storeu_si128(first.cast(), self.0) }
    }

    #[inline(always)]
    unsafe fn store_block(block: [Self; 3], first: *mut u8) {
        // SAFETY: the caller vouches for 48 writable octets.
        unsafe { first.cast::<[Self; 3]>().write_unaligned(block) }
    }
}

/// `JOINED` is for widths of 8 and 12, where one permutation puts both records side by side for one store.
#[derive(Clone, Copy)]
struct Two<const JOINED: bool>(__m256i);

impl<const JOINED: bool> Lanes for Two<JOINED> {
    const RECORDS: usize = 2;

    lane_arithmetic!(_mm256_shuffle_epi8 _mm256_or_si256 _mm256_and_si256 _mm256_andnot_si256 _mm256_mullo_epi16
        _mm256_mulhi_epu16 _mm256_cmpeq_epi16 _mm256_set1_epi16);

    #[inline(always)]
    unsafe fn splat(table: [u8; 16]) -> Self {
        // SAFETY: the caller vouches for the feature, and the table has 16 octets.
        unsafe { Self::load(table.as_ptr(), 0) }
    }

    #[inline(always)]
    unsafe fn load(first: *const u8, stride: usize) -> Self {
        // SAFETY: the caller vouches for the feature, and for 16 readable octets in both records.
        Self(unsafe { _mm256_loadu2_m128i(first.add(stride).cast(), first.cast()) })
    }

    #[inline(always)]
    unsafe fn store(self, first: *mut u8, width: usize) {
        // SAFETY: the caller vouches for the feature and for 32 writable octets; `width` is at most 16.
        unsafe {
            if JOINED {
                let order = match width {
                    8 => _mm256_setr_epi32(0, 1, 4, 5, 0, 0, 0, 0),
                    _ => _mm256_setr_epi32(0, 1, 2, 4, 5, 6, 0, 0),
                };
                _mm256_storeu_si256(first.cast(), _mm256_permutevar8x32_epi32(self.0, order));
            } else {
                _mm_storeu_si128(first.cast(), _mm256_castsi256_si128(self.0));
                _mm_storeu_si128(first.add(width).cast(), _mm256_extracti128_si256::<1>(self.0));
            }
        }
    }

    #[inline(always)]
    unsafe fn store_block([Self(a), Self(b), Self(c)]: [Self; 3], first: *mut u8) {
        // SAFETY: the caller vouches for the feature and for 96 writable octets.
        unsafe {
            let first = first.cast::<__m256i>();
            _mm256_storeu_si256(first, _mm256_permute2x128_si256::<0x20>(a, b));
            _mm256_storeu_si256(first.add(1), _mm256_permute2x128_si256::<0x30>(c, a));
            _mm256_storeu_si256(first.add(2), _mm256_permute2x128_si256::<0x31>(b, c));
        }
    }
}
