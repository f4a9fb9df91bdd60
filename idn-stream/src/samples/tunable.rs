//! The colours of a head that has lines whose wavelength comes with each sample (3.4.9).

use super::compile::{PointPlan, fine, nearest_primary};
use crate::kernel::{Dimming, HAS_VECTORS};
use crate::octets::tail;
use crate::{Dictionary, Field, Point, Signal};

/// Samples for each walk of the dictionary. It bounds the stack, of which a microcontroller has little.
const BLOCK: usize = if HAS_VECTORS { 16 } else { 4 };

/// Sets the colours of `points` again, with every line, fixed or tunable, competing for its primary in each sample.
pub(super) fn recolor(
    dictionary: &Dictionary<'_>,
    plan: &PointPlan,
    data: &[u8],
    points: &mut [Point],
) {
    let stride = dictionary.stride();
    for (block, points) in points.chunks_mut(BLOCK).enumerate() {
        let mut distances = [[u16::MAX; 3]; BLOCK];
        // The dictionary was checked, so every tunable line follows its wavelength.
        let mut prefix = Field { head: 0, signal: Signal::Wavelength(0), offset: 0, octets: 0 };
        for field in dictionary.fields().filter(|field| field.head == plan.head) {
            if !field.signal.is_color() {
                prefix = field;
                continue;
            }
            for (index, (point, distances)) in points.iter_mut().zip(&mut distances).enumerate() {
                let sample = tail(data, (block * BLOCK + index) * stride);
                let wavelength = match field.signal {
                    Signal::Color(nanometres) => fine(nanometres),
                    _ => (prefix.read(sample) >> 16) as u16,
                };
                let (primary, distance) = nearest_primary(wavelength);
                let Some(nearest) =
                    distances.get_mut(primary).filter(|nearest| distance < **nearest)
                else {
                    continue;
                };
                *nearest = distance;
                let level = field.read(sample) >> 16;
                let level = plan
                    .shuffle
                    .hint()
                    .map_or(level, |hint| hint.dim(Dimming::Color, sample, level))
                    as u16;
                match primary {
                    0 => point.r = level,
                    1 => point.g = level,
                    _ => point.b = level,
                }
            }
        }
    }
}
