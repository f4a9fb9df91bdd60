//! What `listen` counts.

use std::ops::AddAssign;
use std::time::Duration;

use idn_stream::{Data, Outcome};
use serde::Serialize;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
pub(super) struct Figures {
    /// Datagrams of any kind.
    pub(super) packets: u64,
    /// Laser samples.
    pub(super) samples: u64,
    pub(super) frames: u64,
    /// Holes in a waveform, and frames or DMX512 packets that never came whole.
    pub(super) gaps: u64,
    /// Sequence numbers that were passed over, including those that came late.
    pub(super) lost: u64,
    pub(super) duplicates: u64,
    pub(super) late: u64,
    /// Packets turned away because no link was free, or their group was excluded.
    pub(super) refused: u64,
    pub(super) errors: u64,
}

impl Figures {
    pub(super) fn count(&mut self, outcome: &Outcome<'_>) {
        self.samples += outcome.samples().map_or(0, |samples| samples.len() as u64);
        self.frames += u64::from(matches!(outcome.data, Some(Data::Frame { .. })));
        self.gaps += u64::from(outcome.loss.is_some());
    }

    pub(super) fn samples_per_second(&self, span: Duration) -> u64 {
        (self.samples as f64 / span.as_secs_f64().max(1e-6)).round() as u64
    }

    pub(super) fn describe_troubles(&self) -> String {
        let Self { gaps, lost, duplicates, late, refused, errors, .. } = self;
        format!(
            "gaps {gaps}, lost {lost}, duplicates {duplicates}, late {late}, refused {refused}, errors {errors}"
        )
    }
}

impl AddAssign for Figures {
    fn add_assign(&mut self, more: Self) {
        self.packets += more.packets;
        self.samples += more.samples;
        self.frames += more.frames;
        self.gaps += more.gaps;
        self.lost += more.lost;
        self.duplicates += more.duplicates;
        self.late += more.late;
        self.refused += more.refused;
        self.errors += more.errors;
    }
}
