//! Which files run, and which of them shows.

use super::Status;
use super::files::File;
use super::region::Region;
use super::state::{END_OF_TEXT, Editor, Outcome, View, load_text};
use crate::special::{
    ErrorStatus, FileKind, FileType, RunDays, RunOrder, RunSequence, StartDay, TimeOfDay, Weekday,
};
use crate::text::Text;
use crate::{Bulletin, Label, Table};

/// A TEXT file that runs. [`View::resolve`] fills in what its text calls.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Showing<'a> {
    /// The file, which may be [`Label::PRIORITY`].
    pub label: Label,
    /// Its content.
    pub text: Text<'a>,
}

fn days_index(label: Label) -> usize {
    usize::from(label.code() - b' ')
}

impl<'a> View<'a> {
    /// The settings and the clock.
    pub const fn status(&self) -> &'a Status {
        &self.state.status
    }

    /// The file on the display now, or `None` if it is dark.
    pub fn showing(&self) -> Option<Showing<'a>> {
        self.priority().or_else(|| self.current().map(|(_, showing)| showing))
    }

    /// The files that the sign cycles through now.
    pub fn playlist(&self) -> Playlist<'a> {
        self.playlist_at(self.state.status.weekday, self.state.status.time)
    }

    /// The files that it would cycle through at another time, if nothing changed until then.
    pub fn playlist_at(&self, day: Weekday, time: TimeOfDay) -> Playlist<'a> {
        Playlist { view: *self, day, time, place: 0 }
    }

    /// The bulletin that is running. Its count is the passes that are left.
    pub fn bulletin(&self) -> Option<Bulletin<'a>> {
        self.state
            .bulletin
            .map(|bulletin| Bulletin { text: load_text(self.region(Region::Bulletin)), ..bulletin })
    }

    /// Whether the display is dimmed now.
    pub fn is_dimmed(&self) -> bool {
        self.state.status.dimming.includes(self.state.status.time)
    }

    /// The run sequence. A new configuration sets it to all TEXT files.
    pub fn sequence(&self) -> RunSequence<'a> {
        let labels =
            self.region(Region::Sequence).get(..self.state.sequence_len).unwrap_or_default();
        RunSequence {
            order: self.state.order,
            locked: self.state.sequence_locked,
            labels: Table::from_checked(labels),
        }
    }

    /// The days on which a TEXT file runs, if it is configured.
    pub fn run_days(&self, label: Label) -> Option<RunDays> {
        self.find(label, FileType::Text).and_then(|_| self.days_of(label))
    }

    pub(super) fn days_of(&self, label: Label) -> Option<RunDays> {
        let packed = *self.region(Region::RunDays).get(days_index(label))?;
        Some(RunDays {
            label,
            start: StartDay::new(packed >> 4)?,
            stop: Weekday::new(packed & 0x0F)?,
        })
    }

    fn priority(&self) -> Option<Showing<'a>> {
        let text = self.text(Label::PRIORITY).filter(|_| self.state.priority_runs)?;
        Some(Showing { label: Label::PRIORITY, text })
    }

    /// Whether a file has text and its time has come, whether or not the sequence lists it.
    pub(super) fn is_due(&self, file: &File, day: Weekday, time: TimeOfDay) -> bool {
        let FileKind::Text { schedule, .. } = file.entry.kind else { return false };
        // The hours after midnight belong to the day on which the file started.
        let started_yesterday = schedule.start.time().is_some_and(|start| time < start);
        let day = if started_yesterday { day.previous() } else { day };
        let in_time = schedule.includes(time)
            && self.days_of(file.entry.label).is_some_and(|days| days.includes(day));
        let has_text = self
            .memory
            .get(file.bytes.clone())
            .is_some_and(|text| !matches!(text, [] | [END_OF_TEXT, ..]));
        has_text && (in_time || self.state.order == RunOrder::IN_ORDER)
    }

    pub(super) fn is_listed(&self, label: Label) -> bool {
        self.sequence().labels.iter().any(|listed| listed == label)
    }

    fn running_at(&self, place: usize, day: Weekday, time: TimeOfDay) -> Option<Showing<'a>> {
        let label = self.sequence().labels.get(place)?;
        let file = self.find(label, FileType::Text).filter(|file| self.is_due(file, day, time))?;
        Some(Showing { label, text: load_text(self.memory.get(file.bytes)?) })
    }

    /// The first file that runs from the present place on, with its place.
    fn current(&self) -> Option<(usize, Showing<'a>)> {
        let Status { weekday, time, .. } = self.state.status;
        (self.state.place..self.state.sequence_len)
            .chain(0..self.state.place)
            .find_map(|place| Some((place, self.running_at(place, weekday, time)?)))
    }
}

/// The files that run, in their order. The priority file runs alone.
#[derive(Clone, Debug)]
pub struct Playlist<'a> {
    view: View<'a>,
    day: Weekday,
    time: TimeOfDay,
    place: usize,
}

impl<'a> Iterator for Playlist<'a> {
    type Item = Showing<'a>;

    fn next(&mut self) -> Option<Showing<'a>> {
        if let Some(priority) = self.view.priority() {
            return (core::mem::replace(&mut self.place, 1) == 0).then_some(priority);
        }
        while self.place < self.view.state.sequence_len {
            self.place += 1;
            if let Some(showing) = self.view.running_at(self.place - 1, self.day, self.time) {
                return Some(showing);
            }
        }
        None
    }
}

impl Editor<'_> {
    pub(super) fn set_run_days(&mut self, days: RunDays) {
        if let Some(packed) = self.region(Region::RunDays).get_mut(days_index(days.label)) {
            *packed = days.start.code() << 4 | days.stop.code();
        }
    }

    pub(super) fn append_to_sequence(&mut self, label: Label) -> Outcome {
        let len = self.state.sequence_len;
        *self.region(Region::Sequence).get_mut(len).ok_or(ErrorStatus::OVERFLOW)? = label.code();
        self.state.sequence_len = len + 1;
        Ok(())
    }

    pub(super) fn set_sequence(&mut self, sequence: &RunSequence<'_>) -> Outcome {
        (self.state.order, self.state.sequence_locked) = (sequence.order, sequence.locked);
        (self.state.sequence_len, self.state.place, self.state.file_ms) = (0, 0, 0);
        sequence.labels.iter().try_for_each(|label| self.append_to_sequence(label))
    }

    /// Moves on by `count` files. The sequence waits while the priority file runs.
    pub(super) fn skip_files(&mut self, count: u32) {
        if count == 0 || self.state.priority_runs {
            return;
        }
        let steps = count.checked_rem(self.view().playlist().count() as u32).unwrap_or(0);
        for step in 0..=steps {
            if let Some((place, _)) = self.view().current() {
                self.state.place = place + usize::from(step < steps);
            }
        }
    }

    pub(super) fn pass_bulletin(&mut self, passes: u32) {
        self.state.bulletin = self.state.bulletin.and_then(|bulletin| {
            let count = u32::from(bulletin.count).saturating_sub(passes) as u8;
            (count > 0).then_some(Bulletin { count, ..bulletin })
        });
    }
}
