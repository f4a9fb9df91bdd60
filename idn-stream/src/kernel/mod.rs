//! Runs a byte-shuffle [`Plan`] over many records. All of the crate's unsafe code is here.
#![allow(unsafe_code)]

#[cfg(target_feature = "sse2")]
mod avx512;
#[cfg(any(
    target_feature = "sse2",
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
))]
mod blocks;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
mod neon;
mod normalise;
mod plan;
mod portable;
#[cfg(any(
    target_feature = "sse2",
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
))]
mod windowed;
#[cfg(target_feature = "sse2")]
mod x86;

pub(crate) use plan::{Dimming, HINT_LANES, Hint, MAX_WIDTH, POINT, Plan, Source};
pub(crate) use portable::copy_column;

use crate::octets::{head, tail, tail_mut};
use crate::{Point, PointF32};

/// Asks the processor with std, and the compiler without.
#[cfg(target_feature = "sse2")]
macro_rules! has {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let has = $(std::arch::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let has = cfg!(all($(target_feature = $feature),*));
        has
    }};
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Isa {
    #[cfg(target_feature = "sse2")]
    Avx512Vbmi,
    #[cfg(target_feature = "sse2")]
    Avx2,
    #[cfg(target_feature = "sse2")]
    Ssse3,
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    Neon,
    Portable,
}

/// A way to move samples that this processor can run. All give the same results.
///
/// The best one is used unless you choose another, to compare them. With `std` it is found at run time; without, by the
/// target features that the crate was compiled with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Kernel(Isa);

impl Default for Kernel {
    #[inline]
    fn default() -> Self {
        Self::best()
    }
}

impl Kernel {
    /// The kernel without vector instructions.
    pub const PORTABLE: Self = Self(Isa::Portable);

    /// The fastest kernel here.
    #[inline]
    pub fn best() -> Self {
        Self::available().next().unwrap_or(Self::PORTABLE)
    }

    /// Every kernel that can run here, fastest first.
    #[inline]
    pub fn available() -> impl Iterator<Item = Self> {
        let candidates = [
            #[cfg(target_feature = "sse2")]
            (Isa::Avx512Vbmi, has!("avx2", "avx512f", "avx512bw", "avx512vl", "avx512vbmi")),
            #[cfg(target_feature = "sse2")]
            (Isa::Avx2, has!("avx2")),
            #[cfg(target_feature = "sse2")]
            (Isa::Ssse3, has!("ssse3")),
            #[cfg(all(
                target_arch = "aarch64",
                target_feature = "neon",
                target_endian = "little"
            ))]
            (Isa::Neon, true),
            (Isa::Portable, true),
        ];
        candidates.into_iter().filter_map(|(isa, runs)| runs.then_some(Self(isa)))
    }

    /// `avx512vbmi`, `avx2`, `ssse3`, `neon` or `portable`.
    pub fn name(self) -> &'static str {
        self.c_name().to_str().unwrap_or_default()
    }

    /// [`name`](Self::name) as a C string, for the C API.
    #[doc(hidden)]
    pub const fn c_name(self) -> &'static core::ffi::CStr {
        match self.0 {
            #[cfg(target_feature = "sse2")]
            Isa::Avx512Vbmi => c"avx512vbmi",
            #[cfg(target_feature = "sse2")]
            Isa::Avx2 => c"avx2",
            #[cfg(target_feature = "sse2")]
            Isa::Ssse3 => c"ssse3",
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            Isa::Neon => c"neon",
            Isa::Portable => c"portable",
        }
    }

    /// Fills `output` by a plan that makes points.
    #[inline]
    pub(crate) fn run_points(self, plan: &Plan, input: &[u8], output: &mut [Point]) {
        let in_blocks: Option<()> = match self.0 {
            #[cfg(target_feature = "sse2")]
            // SAFETY: a `Kernel` holds only an instruction set that `available` found.
            Isa::Avx512Vbmi => unsafe { avx512::points::run(plan, input, output) },
            #[cfg(target_feature = "sse2")]
            // SAFETY: `available` found AVX2.
            Isa::Avx2 => unsafe { x86::points_avx2(plan, input, output) },
            #[cfg(target_feature = "sse2")]
            // SAFETY: `available` found SSSE3.
            Isa::Ssse3 => unsafe { x86::points_ssse3(plan, input, output) },
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            Isa::Neon => neon::points(plan, input, output),
            Isa::Portable => None,
        };
        if in_blocks.is_none() {
            self.run(plan, output.len(), input, as_octets_mut(output));
        }
    }

    /// Makes `count` records of `output` from `count` of `input`.
    #[inline(never)]
    pub(crate) fn run(self, plan: &Plan, count: usize, input: &[u8], output: &mut [u8]) {
        let input = head(input, count.saturating_mul(plan.stride()));
        let output = output.get_mut(..count.saturating_mul(plan.width())).unwrap_or_default();
        let done: usize = match self.0 {
            #[cfg(target_feature = "sse2")]
            // SAFETY: `available` found AVX-512, and AVX2 with it.
            Isa::Avx512Vbmi => unsafe {
                avx512::run(plan, input, output)
                    .map_or_else(|| x86::run_avx2(plan, input, output), |()| count)
            },
            #[cfg(target_feature = "sse2")]
            // SAFETY: `available` found AVX2.
            Isa::Avx2 => unsafe { x86::run_avx2(plan, input, output) },
            #[cfg(target_feature = "sse2")]
            // SAFETY: `available` found SSSE3.
            Isa::Ssse3 => unsafe { x86::run_ssse3(plan, input, output) },
            #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
            Isa::Neon => neon::run(plan, input, output),
            Isa::Portable => 0,
        };
        if done < count {
            portable::run(
                plan,
                tail(input, done * plan.stride()),
                tail_mut(output, done * plan.width()),
            );
        }
    }

    /// Runs a plan that makes points straight into floats, or returns false if this kernel needs two passes for that.
    #[inline]
    #[cfg_attr(
        not(target_feature = "sse2"),
        allow(unused_variables, reason = "only AVX-512 has one pass")
    )]
    pub(crate) fn run_normalised(self, plan: &Plan, input: &[u8], output: &mut [PointF32]) -> bool {
        match self.0 {
            #[cfg(target_feature = "sse2")]
            // SAFETY: `available` found AVX-512.
            Isa::Avx512Vbmi => unsafe { avx512::points::run(plan, input, output).is_some() },
            _ => false,
        }
    }

    /// Converts as many points as both slices hold.
    pub(crate) fn normalise(self, points: &[Point], output: &mut [PointF32]) {
        match self.0 {
            #[cfg(target_feature = "sse2")]
            // SAFETY: `available` found AVX2.
            Isa::Avx512Vbmi | Isa::Avx2 => unsafe { x86::normalise_avx2(points, output) },
            _ if HAS_VECTORS => normalise::blocks(points, output),
            _ => output
                .iter_mut()
                .zip(points)
                .for_each(|(float, point)| *float = PointF32::from(*point)),
        }
    }
}

/// False on a microcontroller, where code and stack count for more than wide loops.
pub(crate) const HAS_VECTORS: bool = cfg!(any(target_feature = "sse2", target_feature = "neon"));

/// A type that is nothing but its octets.
///
/// # Safety
/// It has no padding, and every bit pattern is a valid value.
pub unsafe trait Plain: Copy {}

macro_rules! plain {
    ($($name:ty),*) => {$(
        // SAFETY: an integer, or a `repr(C)` struct of numbers of one size.
        unsafe impl Plain for $name {}
    )*};
}
plain!(u16, i16, u32, i32, Point, PointF32);

pub(crate) fn as_octets<T: Plain>(values: &[T]) -> &[u8] {
    // SAFETY: `Plain` has no padding, so every octet is initialised.
    unsafe { core::slice::from_raw_parts(values.as_ptr().cast(), size_of_val(values)) }
}

pub(crate) fn as_octets_mut<T: Plain>(values: &mut [T]) -> &mut [u8] {
    // SAFETY: `Plain` has no padding, and whatever is written leaves valid values.
    unsafe { core::slice::from_raw_parts_mut(values.as_mut_ptr().cast(), size_of_val(values)) }
}
