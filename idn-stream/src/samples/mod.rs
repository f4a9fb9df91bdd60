//! Laser samples, to and from points and single signals.

mod compile;
mod encode;
mod tunable;

pub(crate) use compile::PointPlan;
pub use encode::SampleEncoder;
pub(crate) use encode::darken;

use crate::kernel::{Dimming, HAS_VECTORS, Hint, Plain, as_octets_mut};
use crate::octets::{head, tail, whole_samples};
use crate::{Dictionary, Error, ErrorKind, Kernel, Point, PointF32, Signal};

/// An integer that holds one signal, left aligned: `i16` or `i32` for a coordinate, `u16` or `u32` for the rest.
///
/// Only these four types implement it.
pub trait SignalValue: Plain {}

impl SignalValue for i16 {}
impl SignalValue for u16 {}
impl SignalValue for i32 {}
impl SignalValue for u32 {}

/// A dictionary compiled for one scan head. A [`Consumer`](crate::Consumer) keeps one for each channel's first head.
///
/// ```
/// use idn_stream::{Dictionary, Point, SampleDecoder};
///
/// let decoder = SampleDecoder::new(Dictionary::XYRGB, 0)?;
/// let samples = decoder.samples(&[0x12, 0x34, 0xFF, 0xFE, 0xFF, 0x80, 0x00])?;
/// assert_eq!(samples.to_points(&mut [Point::default(); 8])?, [Point::lit(0x1234, -2, [0xFFFF, 0x8080, 0])]);
/// # Ok::<(), idn_stream::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct SampleDecoder<'a> {
    config: &'a [u8],
    plan: PointPlan,
}

impl<'a> SampleDecoder<'a> {
    /// Compiles `dictionary` for `head`, which counts from 0 and must have X and Y.
    pub fn new(dictionary: Dictionary<'a>, head: u16) -> Result<Self, Error> {
        let mut decoder = Self { config: dictionary.bytes, plan: PointPlan::BLANK };
        decoder.plan.compile(&dictionary, head)?;
        Ok(decoder)
    }

    /// Views `data`, which must be whole samples.
    #[inline]
    pub fn samples<'s>(&'s self, data: &'s [u8]) -> Result<Samples<'s>, Error> {
        Samples::new(self.config, &self.plan, data, Kernel::best())
            .ok_or(Error::new(ErrorKind::PartialSample, 0))
    }
}

/// Whole laser samples, borrowed, with the means to decode them into your memory.
///
/// An 8-bit colour or intensity widens by repeating its octet, so FF is FFFF; a coordinate widens with zeros. The
/// hint's scales then shift the widened value, and a closed shutter makes colours and intensity zero.
#[derive(Clone, Copy, Debug)]
pub struct Samples<'a> {
    /// The dictionary that `plan` was made from.
    config: &'a [u8],
    plan: &'a PointPlan,
    data: &'a [u8],
    len: usize,
    kernel: Kernel,
}

impl<'a> Samples<'a> {
    /// `None` if a sample is cut short.
    #[inline]
    pub(crate) fn new(
        config: &'a [u8],
        plan: &'a PointPlan,
        data: &'a [u8],
        kernel: Kernel,
    ) -> Option<Self> {
        let len = whole_samples(data, plan.summary.stride as usize)?;
        Some(Self::counted(config, plan, data, len, kernel))
    }

    /// `data` is known to hold `len` samples.
    #[inline]
    pub(crate) const fn counted(
        config: &'a [u8],
        plan: &'a PointPlan,
        data: &'a [u8],
        len: usize,
        kernel: Kernel,
    ) -> Self {
        Self { config, plan, data, len, kernel }
    }

    /// The number of samples.
    pub const fn len(&self) -> usize {
        self.len
    }

    /// Whether there are none, as in the empty frame that blanks a projector.
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// The samples as they came.
    pub const fn as_bytes(&self) -> &'a [u8] {
        self.data
    }

    /// What their octets mean. For the points of another head, give it to [`SampleDecoder::new`].
    pub const fn dictionary(&self) -> Dictionary<'a> {
        Dictionary { bytes: self.config, summary: self.plan.summary }
    }

    /// The same samples, decoded by `kernel`.
    #[must_use]
    #[inline]
    pub const fn with_kernel(self, kernel: Kernel) -> Self {
        Self { kernel, ..self }
    }

    /// Up to `count` samples from `start` on, to decode a large frame through a small buffer.
    #[must_use]
    #[inline]
    pub fn slice(&self, start: usize, count: usize) -> Self {
        if HAS_VECTORS && start == 0 && count >= self.len {
            return *self;
        }
        let (start, stride) = (start.min(self.len), self.dictionary().stride());
        let len = count.min(self.len - start);
        Self { data: head(tail(self.data, start * stride), len * stride), len, ..*self }
    }

    /// Decodes into the start of `out`, and returns that part.
    ///
    /// Each colour line feeds the nearest of the [`PRIMARIES`](crate::PRIMARIES); of several lines for one primary,
    /// the nearest wins. An absent colour is zero, and an absent intensity is full.
    #[inline]
    pub fn to_points<'o>(&self, out: &'o mut [Point]) -> Result<&'o mut [Point], Error> {
        let out = self.fit(out)?;
        self.kernel.run_points(&self.plan.shuffle, self.data, out);
        if self.plan.has_tunable_line {
            tunable::recolor(&self.dictionary(), self.plan, self.data, out);
        }
        Ok(out)
    }

    /// As [`to_points`](Self::to_points), normalised.
    #[inline]
    pub fn to_points_f32<'o>(&self, out: &'o mut [PointF32]) -> Result<&'o mut [PointF32], Error> {
        let out = self.fit(out)?;
        if self.plan.has_tunable_line
            || !self.kernel.run_normalised(&self.plan.shuffle, self.data, out)
        {
            self.normalise_in_blocks(out)?;
        }
        Ok(out)
    }

    /// Decodes one signal of any head into the start of `out`, and returns that part.
    ///
    /// Precision beyond the size of `T` is dropped. The hint of that head applies to colours and intensity.
    pub fn to_signal<'o, T: SignalValue>(
        &self,
        head: u16,
        signal: Signal,
        out: &'o mut [T],
    ) -> Result<&'o mut [T], Error> {
        let out = self.fit(out)?;
        self.signal_octets(head, signal, size_of::<T>(), as_octets_mut(out))?;
        Ok(out)
    }

    /// The points in a new vector.
    #[cfg(feature = "alloc")]
    pub fn to_vec(&self) -> alloc::vec::Vec<Point> {
        let mut points = alloc::vec![Point::default(); self.len];
        // It cannot fail: the vector has the right length.
        let _ = self.to_points(&mut points);
        points
    }

    /// Whether the last sample leaves the shutter open. `None` without samples.
    #[inline]
    pub(crate) fn leaves_shutter_open(&self) -> Option<bool> {
        let last = self.len.checked_sub(1)?;
        let is_open = |hint: Hint| hint.is_open(tail(self.data, last * self.dictionary().stride()));
        Some(self.plan.shuffle.hint().is_none_or(is_open))
    }

    pub(crate) fn starts_lit(&self) -> bool {
        let mut start = [Point::default()];
        self.slice(0, 1).with_kernel(Kernel::PORTABLE).to_points(&mut start).is_ok()
            && !start[0].is_dark()
    }

    fn normalise_in_blocks(&self, out: &mut [PointF32]) -> Result<(), Error> {
        // A full Ethernet packet, or what a microcontroller's stack can spare.
        const BLOCK: usize = if HAS_VECTORS { 208 } else { 8 };
        let mut points = [Point::default(); BLOCK];
        for (block, floats) in out.chunks_mut(BLOCK).enumerate() {
            self.kernel.normalise(self.slice(block * BLOCK, BLOCK).to_points(&mut points)?, floats);
        }
        Ok(())
    }

    fn fit<'o, T>(&self, out: &'o mut [T]) -> Result<&'o mut [T], Error> {
        out.get_mut(..self.len).ok_or(Error::new(ErrorKind::OutputTooSmall, 0))
    }

    fn signal_octets(
        &self,
        head: u16,
        signal: Signal,
        width: usize,
        out: &mut [u8],
    ) -> Result<(), Error> {
        let field =
            self.dictionary().field(head, signal).ok_or(Error::new(ErrorKind::NoSuchSignal, 0))?;
        let hint = self.dictionary().hint(head).filter(|_| field.dimming() != Dimming::Untouched);
        let hint = hint.map(|hint| hint.as_hint());
        if width == size_of::<u16>() {
            self.kernel.run(
                &compile::signal_plan(&self.dictionary(), field, hint),
                self.len,
                self.data,
                out,
            );
            return Ok(());
        }
        for (index, out) in out.as_chunks_mut().0.iter_mut().enumerate() {
            let sample = tail(self.data, index * self.dictionary().stride());
            let value = field.read(sample);
            *out =
                hint.map_or(value, |hint| hint.dim(field.dimming(), sample, value)).to_ne_bytes();
        }
        Ok(())
    }
}
