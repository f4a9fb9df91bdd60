//! The memory pool: its directory, and the TEXT and STRING files in it.

use core::ops::Range;

use super::pictures::small_slot_len;
use super::region::Region;
use super::state::{END_OF_TEXT, Editor, Outcome, View, load_text, store_text};
use crate::picture::MAX_SMALL_ROWS;
use crate::plan::{Accounting, counter_target};
use crate::special::{
    ColorDepth, CounterId, ErrorStatus, FileEntry, FileKind, FileType, MemoryPool, RunDays,
    RunOrder, Schedule, ScheduleTime,
};
use crate::text::Text;
use crate::{Label, Record, Table};

/// The size of each file that type code `z` configures (Table 4).
const LETTER_FILE_LEN: u16 = 150;

/// A file and where it is.
#[derive(Clone)]
pub(super) struct File {
    pub(super) index: usize,
    pub(super) entry: FileEntry,
    /// In the whole memory.
    pub(super) bytes: Range<usize>,
}

impl<'a> View<'a> {
    /// The memory configuration. The first TEXT file has grown by the memory that was spare.
    pub fn files(&self) -> Table<'a, FileEntry> {
        Table::from_checked(
            self.region(Region::Pool)
                .get(..self.state.file_count * FileEntry::LEN)
                .unwrap_or_default(),
        )
    }

    /// The size of the pool, and what the configuration left of it.
    pub const fn pool(&self) -> MemoryPool {
        MemoryPool { total: self.state.options.pool_len, free: self.state.status.free }
    }

    /// A TEXT file, if it is configured or is the priority file.
    pub fn text(&self, label: Label) -> Option<Text<'a>> {
        self.content(label, FileType::Text).map(load_text)
    }

    /// A STRING file, if it is configured.
    pub fn string(&self, label: Label) -> Option<Text<'a>> {
        self.content(label, FileType::String).map(load_text)
    }

    /// All the bytes of a file, used or not.
    pub(super) fn content(&self, label: Label, file_type: FileType) -> Option<&'a [u8]> {
        match (label, file_type) {
            (Label::PRIORITY, FileType::Text) => Some(self.region(Region::Priority)),
            _ => self.memory.get(self.find(label, file_type)?.bytes),
        }
    }

    pub(super) fn find(&self, label: Label, file_type: FileType) -> Option<File> {
        self.directory()
            .find(|file| file.entry.label == label && file.entry.kind.file_type() == file_type)
    }

    pub(super) fn directory(&self) -> impl Iterator<Item = File> + use<'a> {
        let options = &self.state.options;
        let mut next_text =
            options.range(Region::Pool).start + self.state.file_count * FileEntry::LEN;
        let mut next_picture = options.range(Region::Pictures).start;
        self.files().iter().enumerate().map(move |(index, entry)| {
            let (next, len) = match entry.kind {
                FileKind::Text { size, .. } | FileKind::String { size } => {
                    (&mut next_text, size.into())
                }
                FileKind::Picture { rows, columns, .. } => {
                    (&mut next_picture, small_slot_len(rows, columns))
                }
            };
            let start = core::mem::replace(next, *next + len);
            File { index, entry, bytes: start..start + len }
        })
    }
}

impl Editor<'_> {
    /// Replaces the configuration, or if the files do not fit leaves it as it was. `file_at` gives them by
    /// their index, so that firmware holds one copy of this.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn configure(&mut self, file_at: &dyn Fn(usize) -> Option<FileEntry>) -> Outcome {
        let files = (0..usize::MAX).map_while(|index| Some((index, file_at(index)?)));
        let (mut free, mut picture_room) =
            (u32::from(self.state.options.pool_len), self.state.options.picture_len);
        // Spare memory goes to a last file of size zero, or else to the first TEXT file.
        let (mut heir, mut heir_asked) = (None, false);
        for (index, file) in files.clone() {
            free = free
                .checked_sub(Accounting::Manual.cost(file.kind))
                .ok_or(ErrorStatus::OVERFLOW)?;
            match file.kind {
                FileKind::Text { size: 0, .. } => (heir, heir_asked) = (Some(index), true),
                FileKind::Text { .. } => heir = heir.or(Some(index)),
                FileKind::String { .. } => {}
                FileKind::Picture { rows, columns, .. } => {
                    picture_room = picture_room
                        .checked_sub(small_slot_len(rows, columns))
                        .ok_or(ErrorStatus::OVERFLOW)?;
                }
            }
        }
        if heir_asked && free == 0 {
            return Err(ErrorStatus::OVERFLOW);
        }

        self.region(Region::Pool).fill(END_OF_TEXT);
        self.region(Region::Pictures).fill(0);
        self.state.status.free = if heir_asked { 0 } else { free as u16 };
        (self.state.order, self.state.sequence_locked) = (RunOrder::TIMED, false);
        (self.state.file_count, self.state.sequence_len, self.state.place) = (0, 0, 0);
        for (index, mut file) in files {
            if let FileKind::Text { size, .. } = &mut file.kind {
                *size += if heir == Some(index) { free as u16 } else { 0 };
                self.set_run_days(RunDays::daily(file.label));
                self.append_to_sequence(file.label)?;
            }
            self.set_entry(index, &file)?;
            self.state.file_count = index + 1;
        }
        Ok(())
    }

    /// The files of a new sign: TEXT `A`, picture `A` if there is room, and the counters' targets (4.3.2.1).
    pub(super) fn configure_as_new(&mut self) -> Outcome {
        let options = &self.state.options;
        let (rows, columns) =
            options.unit.type_code.dimensions().map_or((7, 80), |size| (size.rows, size.columns));
        let (rows, columns) =
            (rows.min(MAX_SMALL_ROWS.into()) as u8, columns.min(u8::MAX.into()) as u8);
        let picture = (small_slot_len(rows, columns) <= options.picture_len)
            .then_some(FileEntry::picture(Label::DEFAULT, rows, columns, ColorDepth::THREE_COLOR));
        let (first_target, has_counters) = (1 + usize::from(picture.is_some()), options.counters);
        self.configure(&|index| match index.checked_sub(first_target) {
            Some(target) => {
                CounterId::ALL.get(target).filter(|_| has_counters).map(|&id| counter_target(id))
            }
            None if index == 0 => Some(FileEntry::text(Label::DEFAULT, 1)),
            None => picture,
        })
    }

    pub(super) fn configure_letters(&mut self) -> Outcome {
        self.configure(&|index| {
            let label = Label::new((b'A'..=b'Z').nth(index)?)?;
            Some(FileEntry::text(label, LETTER_FILE_LEN))
        })
    }

    fn set_entry(&mut self, index: usize, entry: &FileEntry) -> Outcome {
        let slot = self.region(Region::Pool).get_mut(index * FileEntry::LEN..).unwrap_or_default();
        entry.encode(slot).map(drop).map_err(|_| ErrorStatus::OVERFLOW)
    }

    /// Sets a TEXT file's start time and, if one is given, its stop time.
    pub(super) fn set_run_time(
        &mut self,
        label: Label,
        start: ScheduleTime,
        stop: Option<ScheduleTime>,
    ) -> Outcome {
        let mut file =
            self.view().find(label, FileType::Text).ok_or(ErrorStatus::ILLEGAL_COMMAND)?;
        if let FileKind::Text { schedule, .. } = &mut file.entry.kind {
            *schedule = Schedule { start, stop: stop.unwrap_or(schedule.stop) };
        }
        self.set_entry(file.index, &file.entry)
    }

    pub(super) fn file(&mut self, label: Label, file_type: FileType) -> Outcome<&mut [u8]> {
        let file = self.view().find(label, file_type).ok_or(ErrorStatus::ILLEGAL_COMMAND)?;
        self.memory.get_mut(file.bytes).ok_or(ErrorStatus::OVERFLOW)
    }

    pub(super) fn write_text(&mut self, label: Label, text: Text<'_>) -> Outcome {
        if label == Label::PRIORITY {
            self.state.priority_runs = !text.is_empty();
            return store_text(self.region(Region::Priority), text);
        }
        let stored = store_text(self.file(label, FileType::Text)?, text);
        // The display goes on with the file that came last (3.2.1).
        if let Some(place) = self.view().sequence().labels.iter().position(|listed| listed == label)
        {
            (self.state.place, self.state.file_ms) = (place, 0);
        }
        stored
    }

    /// Too long a STRING empties its file and counts as illegal, as signs are reported to do.
    pub(super) fn write_string(&mut self, label: Label, text: Text<'_>) -> Outcome {
        let file = self.file(label, FileType::String)?;
        store_text(file, text)
            .or_else(|_| store_text(file, Text::EMPTY).and(Err(ErrorStatus::ILLEGAL_COMMAND)))
    }
}
