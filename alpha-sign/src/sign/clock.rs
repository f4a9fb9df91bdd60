//! What happens as time passes: the clock, the counters and the turns of the files.

use super::Status;
use super::region::Region;
use super::state::{Editor, View, store_text};
use crate::special::{
    Counter, CounterControl, CounterId, FileKind, RunOrder, ScheduleTime, TimeOfDay,
};
use crate::text::Text;
use crate::{Record, Table};

const MINUTE_MS: u32 = 60_000;

impl<'a> View<'a> {
    /// The five counters. Without the counter upgrade they keep their defaults.
    pub fn counters(&self) -> Table<'a, Counter> {
        Table::from_checked(self.region(Region::Counters))
    }
}

/// Adds `elapsed_ms` to a timer and takes out the whole periods.
fn periods(timer_ms: &mut u32, elapsed_ms: u32, period_ms: u32) -> u32 {
    let total = timer_ms.saturating_add(elapsed_ms);
    *timer_ms = total.checked_rem(period_ms).unwrap_or(0);
    total.checked_div(period_ms).unwrap_or(0)
}

fn steps_now(counter: &Counter, status: &Status) -> bool {
    let has = |flag| counter.control.contains(flag);
    let on_the_minute = status.time.minute() == counter.minute;
    let on_the_hour = on_the_minute && status.time.hour() == counter.hour % 24;
    has(CounterControl::ON)
        && counter.schedule.includes(status.time)
        && (has(CounterControl::WEEKENDS) || !status.weekday.is_weekend())
        && (has(CounterControl::MINUTES)
            || (has(CounterControl::HOURS) && on_the_minute)
            || (has(CounterControl::DAYS) && on_the_hour))
}

impl Editor<'_> {
    pub(super) fn elapse(&mut self, elapsed_ms: u32) {
        let minutes = periods(&mut self.state.minute_ms, elapsed_ms, MINUTE_MS);
        let is_on = |counter: Counter| counter.control.contains(CounterControl::ON);
        let is_counting = minutes > 0 && self.view().counters().iter().any(is_on);
        for _ in 0..minutes {
            self.next_minute();
            if is_counting {
                self.step_counters();
            }
        }
        let show_ms = self.state.options.show_ms;
        let turns = periods(&mut self.state.file_ms, elapsed_ms, show_ms);
        self.skip_files(turns);
        let passes = periods(&mut self.state.bulletin_ms, elapsed_ms, show_ms);
        self.pass_bulletin(passes);
    }

    pub(super) fn set_counter(&mut self, counter: &Counter) {
        let at = usize::from(counter.id.number() - 1) * Counter::LEN;
        // Every counter that gets here was decoded or is a default, so it encodes.
        let _ = counter.encode(self.region(Region::Counters).get_mut(at..).unwrap_or_default());
    }

    fn next_minute(&mut self) {
        let before = self.state.status;
        let status = &mut self.state.status;
        status.time = TimeOfDay::from_minutes(status.time.minutes() + 1);
        if status.time == TimeOfDay::MIDNIGHT {
            (status.date, status.weekday) = (status.date.next(), status.weekday.next());
        }
        if let (RunOrder::TIMED_DELETE, Some(now)) =
            (self.state.order, ScheduleTime::at(self.state.status.time))
        {
            self.delete_files_that_stop(now, &before);
        }
    }

    fn step_counters(&mut self) {
        for index in 0..CounterId::ALL.len() {
            if let Some(counter) =
                self.view().counters().get(index).filter(|it| steps_now(it, &self.state.status))
            {
                self.step(counter);
            }
        }
    }

    /// Empties the files that ran a minute ago and whose stop time is `now`.
    fn delete_files_that_stop(&mut self, now: ScheduleTime, before: &Status) {
        for index in 0..self.state.file_count {
            let view = self.view();
            let stops = view.files().get(index).is_some_and(|entry| {
                matches!(entry.kind, FileKind::Text { schedule, .. }
                    if schedule.stop == now && schedule.start.time().is_some() && view.is_listed(entry.label))
            });
            let file = stops.then(|| view.directory().nth(index)).flatten();
            if let Some(file) = file.filter(|file| view.is_due(file, before.weekday, before.time)) {
                // Empty text fits every file.
                let _ =
                    store_text(self.memory.get_mut(file.bytes).unwrap_or_default(), Text::EMPTY);
            }
        }
    }

    fn step(&mut self, mut counter: Counter) {
        counter.current =
            counter.current.stepped(counter.step, counter.control.contains(CounterControl::UP));
        if counter.current == counter.target {
            for label in counter.target_labels() {
                // A target file that is not configured is no serial error.
                let _ = self.set_run_time(label, ScheduleTime::ALWAYS, None);
            }
            if counter.control.contains(CounterControl::RELOAD) {
                counter.current = counter.start;
            }
        }
        self.set_counter(&counter);
    }
}
