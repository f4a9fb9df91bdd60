//! Turns a dictionary into the shuffle that makes a [`Point`](crate::Point) or one signal.

use crate::dictionary::Summary;
use crate::error::Fault;
use crate::kernel::{Dimming, HINT_LANES, Hint, Plan, Source};
use crate::{Dictionary, ErrorKind, Field, PRIMARIES, Signal};

/// A fixed wavelength in the 1/64 nm of a tunable one.
pub(super) const fn fine(nanometres: u16) -> u16 {
    nanometres << 6
}

/// The primary that a line feeds, and how far from it the line is. Midway between two, the longer wins.
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn nearest_primary(wavelength: u16) -> (usize, u16) {
    let mut nearest = (0, u16::MAX);
    for (index, primary) in PRIMARIES.iter().enumerate() {
        let distance = fine(*primary).abs_diff(wavelength);
        if distance < nearest.1 {
            nearest = (index, distance);
        }
    }
    nearest
}

/// Where the six values of a point lie in a sample, in the order of [`Point`](crate::Point)'s fields.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PointFields {
    /// The offset and the number of octets; none if the head lacks it. Of the lines with a fixed wavelength, a colour
    /// has the nearest, and of equals the first.
    pub(super) places: [(u16, u16); 6],
    hint: Option<Hint>,
    has_tunable_line: bool,
}

/// The indexes of red and of intensity among a point's fields.
pub(super) const RED: usize = 2;
const INTENSITY: usize = 5;

impl PointFields {
    /// Works in the caller's frame, since it lies on the deepest path of the stack.
    #[inline(never)]
    pub(super) fn find(&mut self, dictionary: &Dictionary<'_>, head: u16) {
        let mut distances = [u16::MAX; 6];
        for field in dictionary.fields() {
            let (index, distance) = match field.signal {
                _ if field.head != head => continue,
                Signal::X(0) => (0, 0),
                Signal::Y(0) => (1, 0),
                Signal::Intensity => (INTENSITY, 0),
                Signal::Color(nanometres) => {
                    let (primary, distance) = nearest_primary(fine(nanometres));
                    (RED + primary, distance)
                }
                other => {
                    self.has_tunable_line |= matches!(other, Signal::TunableColor(_));
                    self.hint = other.is_hint().then(|| field.as_hint()).or(self.hint);
                    continue;
                }
            };
            if let (Some(place), Some(nearest)) =
                (self.places.get_mut(index), distances.get_mut(index))
                && distance < *nearest
            {
                (*place, *nearest) = ((field.offset, field.octets), distance);
            }
        }
    }
}

/// The two octets of a `u16` in memory, from the value of `octets` at `offset`.
fn lane(offset: u16, octets: u16, is_level: bool) -> [Source; 2] {
    let (high, low) = match octets {
        0 => (Source::ZERO, Source::ZERO),
        1 => (Source::at(offset), if is_level { Source::at(offset) } else { Source::ZERO }),
        _ => (Source::at(offset), Source::at(offset + 1)),
    };
    if cfg!(target_endian = "big") { [high, low] } else { [low, high] }
}

impl Field {
    /// The offset of the `index`th octet of the value widened without end, or `None` where that is zero.
    pub(super) fn widened(&self, index: u16) -> Option<u16> {
        let index = if self.signal.is_level() { index.checked_rem(self.octets)? } else { index };
        (index < self.octets).then_some(self.offset + index)
    }

    /// The value in `sample`, widened or cut to 32 bits.
    pub(super) fn read(&self, sample: &[u8]) -> u32 {
        let octet =
            |index| self.widened(index).and_then(|offset| sample.get(usize::from(offset)).copied());
        (0..4).fold(0, |value, index| value << 8 | u32::from(octet(index).unwrap_or(0)))
    }

    pub(super) fn dimming(&self) -> Dimming {
        match self.signal {
            Signal::Intensity => Dimming::Intensity,
            signal if signal.is_color() => Dimming::Color,
            _ => Dimming::Untouched,
        }
    }

    pub(super) fn as_hint(&self) -> Hint {
        Hint { offset: self.offset, has_shutter: self.signal == Signal::ShutterHint }
    }
}

/// How one head's samples become points.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PointPlan {
    /// Of the dictionary.
    pub(crate) summary: Summary,
    pub(crate) shuffle: Plan,
    pub(super) head: u16,
    /// Such a line changes its primary from sample to sample, which no shuffle can follow.
    pub(super) has_tunable_line: bool,
}

impl PointPlan {
    pub(crate) const BLANK: Self =
        Self { summary: Summary::BLANK, shuffle: Plan::BLANK, head: 0, has_tunable_line: false };

    pub(crate) fn compile(&mut self, dictionary: &Dictionary<'_>, head: u16) -> Result<(), Fault> {
        let mut fields = PointFields::default();
        fields.find(dictionary, head);
        let places = &fields.places;
        if places[0].1 == 0 || places[1].1 == 0 {
            return Err(ErrorKind::MissingCoordinate.at(0));
        }
        let mut lanes = [[Source::ZERO; 2]; 6];
        for (index, (sources, (offset, octets))) in lanes.iter_mut().zip(places).enumerate() {
            *sources = lane(*offset, *octets, index >= RED);
        }
        let mut dimming = [Dimming::Untouched; HINT_LANES];
        dimming[RED..INTENSITY].fill(Dimming::Color);
        dimming[INTENSITY] = Dimming::Intensity;
        if places[INTENSITY].1 == 0 {
            // An absent intensity has nothing to scale, but a closed shutter still darkens it.
            (lanes[INTENSITY], dimming[INTENSITY]) = ([Source::FULL; 2], Dimming::ShutterOnly);
        }
        self.shuffle.set(dictionary.stride() as u16, lanes.as_flattened(), fields.hint, dimming);
        (self.summary, self.head, self.has_tunable_line) =
            (dictionary.summary, head, fields.has_tunable_line);
        Ok(())
    }
}

/// The shuffle that gives one signal as 16 bits.
pub(super) fn signal_plan(dictionary: &Dictionary<'_>, field: Field, hint: Option<Hint>) -> Plan {
    let (mut plan, mut dimming) = (Plan::BLANK, [Dimming::Untouched; HINT_LANES]);
    dimming[0] = field.dimming();
    plan.set(
        dictionary.stride() as u16,
        &lane(field.offset, field.octets, field.signal.is_level()),
        hint,
        dimming,
    );
    plan
}
