//! Turns a dictionary into the shuffle that makes a [`Point`](crate::Point) or one signal.

use crate::kernel::{Dimming, Hint, Plan, Source};
use crate::{Dictionary, Error, ErrorKind, Field, PRIMARIES, Signal};

/// A fixed wavelength in the 1/64 nm of a tunable one.
pub(super) const fn fine(nanometres: u16) -> u16 {
    nanometres << 6
}

/// The primary that a line feeds, and how far from it the line is. Midway between two, the longer wins.
pub(super) fn nearest_primary(wavelength: u16) -> (usize, u16) {
    let distances = PRIMARIES.iter().map(|primary| fine(*primary).abs_diff(wavelength));
    distances
        .enumerate()
        .fold((0, u16::MAX), |nearest, next| if next.1 < nearest.1 { next } else { nearest })
}

/// The fields of one head that make a point.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct PointFields {
    pub(super) x: Option<Field>,
    pub(super) y: Option<Field>,
    /// Of the lines with a fixed wavelength, the nearest to each primary; of equals, the first.
    pub(super) colors: [Option<Field>; 3],
    pub(super) intensity: Option<Field>,
    hint: Option<Field>,
    has_tunable_line: bool,
}

impl PointFields {
    pub(super) fn of(dictionary: &Dictionary<'_>, head: u16) -> Self {
        let mut found = Self::default();
        let mut distances = [u16::MAX; 3];
        for field in dictionary.fields().filter(|field| field.head == head) {
            let first = match field.signal {
                Signal::X(0) => &mut found.x,
                Signal::Y(0) => &mut found.y,
                Signal::Intensity => &mut found.intensity,
                Signal::Hint | Signal::ShutterHint => &mut found.hint,
                Signal::Color(nanometres) => {
                    let (primary, distance) = nearest_primary(fine(nanometres));
                    if let (Some(color), Some(nearest)) =
                        (found.colors.get_mut(primary), distances.get_mut(primary))
                        && distance < *nearest
                    {
                        (*color, *nearest) = (Some(field), distance);
                    }
                    continue;
                }
                other => {
                    found.has_tunable_line |= matches!(other, Signal::TunableColor(_));
                    continue;
                }
            };
            first.get_or_insert(field);
        }
        found
    }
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

    /// The two octets of the value as a `u16` in memory.
    fn lane(&self) -> [Source; 2] {
        let octet = |index| self.widened(index).map_or(Source::ZERO, Source::at);
        if cfg!(target_endian = "big") { [octet(0), octet(1)] } else { [octet(1), octet(0)] }
    }
}

/// How one head's samples become points.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PointPlan {
    pub(crate) shuffle: Plan,
    pub(super) head: u16,
    /// Such a line changes its primary from sample to sample, which no shuffle can follow.
    pub(super) has_tunable_line: bool,
}

impl PointPlan {
    pub(crate) fn new(dictionary: &Dictionary<'_>, head: u16) -> Result<Self, Error> {
        let fields = PointFields::of(dictionary, head);
        let (Some(x), Some(y)) = (fields.x, fields.y) else {
            return Err(Error::new(ErrorKind::MissingCoordinate, 0));
        };
        let mut lanes = [
            x.lane(),
            y.lane(),
            [Source::ZERO; 2],
            [Source::ZERO; 2],
            [Source::ZERO; 2],
            [Source::FULL; 2],
        ];
        for (lane, field) in
            lanes[2..].iter_mut().zip(fields.colors.iter().chain([&fields.intensity]))
        {
            *lane = field.map_or(*lane, |field| field.lane());
        }
        // An absent intensity has nothing to scale, but a closed shutter still darkens it.
        let intensity = fields.intensity.map_or(Dimming::ShutterOnly, |_| Dimming::Intensity);
        let dimming = [
            Dimming::Untouched,
            Dimming::Untouched,
            Dimming::Color,
            Dimming::Color,
            Dimming::Color,
            intensity,
        ];
        let hint = fields.hint.map(|hint| hint.as_hint());
        let shuffle = Plan::new(dictionary.stride() as u16, lanes.as_flattened(), hint, &dimming);
        Ok(Self { shuffle, head, has_tunable_line: fields.has_tunable_line })
    }
}

/// The shuffle that gives one signal as 16 bits.
pub(super) fn signal_plan(dictionary: &Dictionary<'_>, field: Field, hint: Option<Hint>) -> Plan {
    Plan::new(dictionary.stride() as u16, &field.lane(), hint, &[field.dimming()])
}
