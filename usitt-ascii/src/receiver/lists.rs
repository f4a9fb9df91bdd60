//! Records that repeat their fields, and so are read a piece at a time: CHAN, PATCH and their like.

use cue_text::{ChannelLevel, Level};

use super::machine::{Line, Machine};
use super::queue::{Due, Fault};
use super::scan;
use super::values::{counted, integer};
use crate::ConditionKind as Kind;
use crate::{Dialect, Features, Field, Fields, PatchEntry, Record};

#[derive(Clone, Copy, Debug)]
pub(super) enum Items {
    Levels,
    Moves,
    Members,
    Patch { page: u16 },
}

/// A list, and where in its record it goes on.
#[derive(Clone, Copy, Debug)]
pub(super) struct List {
    items: Items,
    position: u32,
}

impl Machine<'_> {
    pub(super) fn start_list(&mut self, items: Items, line: &Line<'_>) {
        self.stream.list = Some(List { items, position: line.fields.position() as u32 });
    }

    /// 8.6.
    pub(super) fn patch(&mut self, line: &mut Line<'_>) -> Result<(), Fault> {
        if self.has(Features::PATCH) {
            let pages = self.options.profile.patch_pages;
            let page = counted(&line.fields.next_or_empty(), pages, Kind::PatchPageSkipped)?;
            if self.stream.dialect == Dialect::SmartFade {
                self.report(Kind::ReversedPatch.into());
            }
            self.start_list(Items::Patch { page }, line);
        }
        Ok(())
    }

    /// Reads enough for one event. A fault skips the rest of the record (7.1).
    pub(super) fn continue_list(&mut self, List { items, position }: List, record: &Record<'_>) {
        let mut fields = record.fields_from(position as usize);
        let result = match items {
            Items::Levels => self.batch_of_levels(&mut fields, Due::Levels),
            Items::Moves => self.batch_of_levels(&mut fields, Due::Moves),
            Items::Members => self.member(&mut fields),
            Items::Patch { page } => self.patch_entry(&mut fields, page),
        };
        match result {
            Ok(()) if fields.clone().next().is_some() => {
                self.stream.list = Some(List { items, position: fields.position() as u32 });
            }
            Ok(()) => {}
            Err(fault) => self.report(fault),
        }
    }

    /// 7.3.
    fn channel(&self, field: &Field<'_>) -> Result<u16, Fault> {
        counted(field, self.stream.limits.channels, Kind::ChannelOutOfRange)
    }

    fn batch_of_levels(&mut self, fields: &mut Fields<'_>, due: Due) -> Result<(), Fault> {
        self.stream.batch.clear();
        let result = self.fill_batch(fields);
        if !self.stream.batch.as_slice().is_empty() {
            self.act(due);
        }
        result
    }

    /// 10.1.
    fn fill_batch(&mut self, fields: &mut Fields<'_>) -> Result<(), Fault> {
        loop {
            if scan::FAST_PATHS {
                let stream = &mut self.stream;
                fields.skip_bytes(scan::entries_to_end(
                    fields.rest(),
                    stream.limits,
                    &mut stream.batch,
                ));
            }
            if self.stream.batch.is_full() {
                return Ok(());
            }
            let Some(field) = fields.next() else {
                return Ok(());
            };
            let channel = self.channel(&field)?;
            let level = self.level(&fields.next_or_empty())?;
            self.stream.batch.push(ChannelLevel { channel, level });
        }
    }

    fn member(&mut self, fields: &mut Fields<'_>) -> Result<(), Fault> {
        if let Some(field) = fields.next() {
            self.act(Due::Member(self.channel(&field)?));
        }
        Ok(())
    }

    fn patch_entry(&mut self, fields: &mut Fields<'_>, page: u16) -> Result<(), Fault> {
        let Some(first) = fields.next() else {
            return Ok(());
        };
        let second = fields.next_or_empty();
        let (channel, dimmer) = match self.stream.dialect {
            Dialect::SmartFade => (second, first),
            _ => (first, second),
        };
        let channel = if integer(&channel)? == 0 { 0 } else { self.channel(&channel)? };
        let dimmer = counted(&dimmer, self.stream.dimmers, Kind::DimmerOutOfRange)?;
        // The level must be there even where its value is ignored.
        let level = fields.next().ok_or(Kind::InvalidLevel)?;
        if channel == 0 {
            self.act(Due::Unpatch { page, dimmer });
            return Ok(());
        }
        let proportional = self.has(Features::PROPORTIONAL_PATCH);
        let level = if proportional { self.level(&level)? } else { Level::FULL };
        self.act(Due::Patch { page, entry: PatchEntry { channel, dimmer, level }, fixture: false });
        Ok(())
    }
}
