//! Standard numbers for cues that have two or three decimals.

use alloc::collections::BTreeMap;

use crate::{CueId, CueNumber, Cues};

const TENTH: u32 = 100;

/// The new place of each cue whose number cannot be written, if it has one.
#[derive(Clone, Debug)]
pub struct Renumbering(BTreeMap<CueId, CueId>);

impl Renumbering {
    /// Moves each such cue to the tenth below or above it, if that is free and keeps the order.
    pub fn of(cues: &Cues) -> Self {
        let mut moved = BTreeMap::new();
        let mut last = None;
        for &id in cues.keys() {
            if id.number.decimals() <= 1 {
                last = Some(id);
                continue;
            }
            let below = id.number.thousandths() / TENTH * TENTH;
            let free = [below, below + TENTH]
                .into_iter()
                .filter_map(CueNumber::from_thousandths)
                .map(|number| CueId { number, ..id })
                .find(|place| Some(*place) > last && !cues.contains_key(place));
            if let Some(place) = free {
                moved.insert(id, place);
                last = free;
            }
        }
        Self(moved)
    }

    /// What `id` is written as.
    pub fn get(&self, id: CueId) -> Option<CueId> {
        if id.number.decimals() <= 1 { Some(id) } else { self.0.get(&id).copied() }
    }
}
