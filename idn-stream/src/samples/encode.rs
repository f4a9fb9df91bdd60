//! From points and signals to samples.

use super::SignalValue;
use super::compile::{PointFields, RED, fine};
use crate::kernel::{Dimming, HINT_LANES, MAX_WIDTH, POINT, Plan, Source, as_octets, copy_column};
use crate::octets::{head, tail_mut, whole_samples};
use crate::{Dictionary, EncodeError, Field, Kernel, PRIMARIES, Point, Signal};

const SHUTTER_OPEN: u8 = 0x01;

/// Writes samples of any dictionary.
///
/// A point fills the first head: X, Y, the line nearest to each primary, and intensity. A value that has fewer octets
/// keeps its most significant ones. Every other signal is zero, except that a hint opens the shutter, and that tunable
/// lines carry the primaries which no fixed line does.
///
/// ```
/// use idn_stream::{Dictionary, Point, SampleEncoder, Signal};
///
/// let encoder = SampleEncoder::new(Dictionary::DB25);
/// let mut sample = [0; 14];
/// encoder.encode(&[Point::lit(0x1234, -2, [0xFFFF, 0x8080, 0])], &mut sample)?;
/// encoder.encode_signal(0, Signal::Color(577), &[0x4000_u16], &mut sample)?;
/// assert_eq!(sample, [1, 0xFF, 0xFF, 0x80, 0, 0, 0x40, 0, 0x12, 0x34, 0xFF, 0xFE, 0, 0]);
/// # Ok::<(), idn_stream::EncodeError>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct SampleEncoder<'a> {
    dictionary: Dictionary<'a>,
    /// Covers the whole sample unless that is wider than a plan.
    plan: Plan,
    /// `None` is the best.
    kernel: Option<Kernel>,
}

impl<'a> SampleEncoder<'a> {
    /// Compiles `dictionary`.
    pub fn new(dictionary: Dictionary<'a>) -> Self {
        let mut encoder = Self::BLANK;
        encoder.compile(dictionary);
        encoder
    }

    /// To be compiled in place, which spares the stack.
    pub(crate) const BLANK: Self =
        Self { dictionary: Dictionary::XYRGB, plan: Plan::BLANK, kernel: None };

    #[inline(never)]
    pub(crate) fn compile(&mut self, dictionary: Dictionary<'a>) {
        let mut sources = [Source::ZERO; MAX_WIDTH];
        sources_from(&dictionary, 0, &mut sources);
        self.plan.set(
            POINT as u16,
            head(&sources, dictionary.stride()),
            None,
            [Dimming::Untouched; HINT_LANES],
        );
        self.dictionary = dictionary;
    }

    /// The same encoder, run by `kernel`.
    #[must_use]
    pub const fn with_kernel(self, kernel: Kernel) -> Self {
        Self { kernel: Some(kernel), ..self }
    }

    /// The dictionary that it writes.
    pub const fn dictionary(&self) -> Dictionary<'a> {
        self.dictionary
    }

    /// The size of `count` samples.
    pub const fn encoded_len(&self, count: usize) -> usize {
        count.saturating_mul(self.dictionary.stride())
    }

    /// Writes one sample for each point at the start of `out`, and returns their size.
    pub fn encode(&self, points: &[Point], out: &mut [u8]) -> Result<usize, EncodeError> {
        let out =
            out.get_mut(..self.encoded_len(points.len())).ok_or(EncodeError::BufferTooSmall)?;
        let (input, stride) = (as_octets(points), self.dictionary.stride());
        if stride <= MAX_WIDTH {
            self.kernel.unwrap_or_default().run(&self.plan, points.len(), input, out);
        } else {
            let mut sources = [Source::ZERO; MAX_WIDTH];
            for offset in 0..stride {
                if offset % MAX_WIDTH == 0 {
                    sources_from(&self.dictionary, offset, &mut sources);
                }
                let source = sources.get(offset % MAX_WIDTH).copied().unwrap_or(Source::ZERO);
                copy_column(source, input, POINT, tail_mut(out, offset), stride);
            }
        }
        Ok(out.len())
    }

    /// Sets one signal of any head in `samples`, which must hold one sample for each value.
    pub fn encode_signal<T: SignalValue>(
        &self,
        head: u16,
        signal: Signal,
        values: &[T],
        samples: &mut [u8],
    ) -> Result<(), EncodeError> {
        let field = self.dictionary.field(head, signal).ok_or(EncodeError::NoSuchSignal)?;
        let stride = self.dictionary.stride();
        if whole_samples(samples, stride) != Some(values.len()) {
            return Err(EncodeError::PartialSample);
        }
        for index in 0..field.octets {
            let source = octet_of(signal, 0, size_of::<T>() as u16, index);
            let column = tail_mut(samples, usize::from(field.offset + index));
            copy_column(source, as_octets(values), size_of::<T>(), column, stride);
        }
        Ok(())
    }
}

/// The `index`th most significant octet of the integer of `size` octets at `offset`, widened as `signal` is.
fn octet_of(signal: Signal, offset: u16, size: u16, index: u16) -> Source {
    let Some(index) = (Field { head: 0, signal, offset: 0, octets: size }).widened(index) else {
        return Source::ZERO;
    };
    Source::at(offset + if cfg!(target_endian = "big") { index } else { size - 1 - index })
}

/// Says where the octets of a sample come from, from the one at `start` on.
fn sources_from(dictionary: &Dictionary<'_>, start: usize, sources: &mut [Source; MAX_WIDTH]) {
    let mut fields = PointFields::default();
    fields.find(dictionary, 0);
    find_sources(dictionary, &fields, start, sources);
}

/// Apart from [`sources_from`], so that the two walks of the dictionary are not on the stack at once.
#[inline(never)]
fn find_sources(
    dictionary: &Dictionary<'_>,
    PointFields { places, .. }: &PointFields,
    start: usize,
    sources: &mut [Source; MAX_WIDTH],
) {
    sources.fill(Source::ZERO);
    // The last primary that a tunable line was given.
    let mut tuned_to = RED - 1;
    for field in dictionary.fields() {
        let mut lane = places.iter().position(|place| *place == (field.offset, field.octets));
        let mut constant = 0;
        match field.signal {
            Signal::ShutterHint => constant = u16::from(SHUTTER_OPEN) << 8,
            Signal::Wavelength(_) if field.head == 0 => {
                tuned_to += 1;
                while places.get(tuned_to).is_some_and(|(_, octets)| *octets != 0) {
                    tuned_to += 1;
                }
                constant = PRIMARIES.get(tuned_to - RED).map_or(0, |primary| fine(*primary));
            }
            Signal::TunableColor(_) if field.head == 0 && tuned_to < RED + PRIMARIES.len() => {
                lane = Some(tuned_to)
            }
            _ => {}
        }
        for index in 0..field.octets {
            let from_point = lane.map(|lane| octet_of(field.signal, 2 * lane as u16, 2, index));
            if let Some(source) =
                sources.get_mut(usize::from(field.offset + index).wrapping_sub(start))
            {
                *source = from_point.unwrap_or(Source::constant((constant >> 8) as u8));
            }
            constant <<= 8;
        }
    }
}

/// Turns off every colour and intensity of every head in the first sample of `samples`.
pub(crate) fn darken(dictionary: &Dictionary<'_>, samples: &mut [u8]) {
    for field in dictionary
        .fields()
        .filter(|field| field.signal.is_color() || field.signal == Signal::Intensity)
    {
        tail_mut(samples, field.offset.into())
            .iter_mut()
            .take(field.octets.into())
            .for_each(|octet| *octet = 0);
    }
}
