//! Records that repeat their fields, and so are read a piece at a time: CHAN, PATCH and their like.

use cue_text::internal::FAST_PATHS;
use cue_text::{ChannelLevel, Level};

use super::machine::Machine;
use super::queue::Meaning;
use crate::line::Line;
use crate::{Action, ConditionKind as Kind, Dialect, Extension, Features, PatchEntry};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Items {
    None,
    Levels,
    Moves,
    Members,
    Patch,
}

/// What is left of the record in hand.
#[derive(Clone, Copy, Debug)]
pub(super) struct List {
    pub(super) items: Items,
    patch_page: u16,
    position: u32,
}

impl List {
    pub(super) const NONE: Self = Self { items: Items::None, patch_page: 0, position: 0 };

    #[inline]
    pub(super) fn is_open(&self) -> bool {
        self.items != Items::None
    }
}

impl Machine<'_> {
    pub(super) const fn start_list(&mut self, items: Items, line: &Line<'_>) -> Option<()> {
        (self.stream.list.items, self.stream.list.position) = (items, line.fields.position as u32);
        Some(())
    }

    /// 8.6.
    pub(super) fn patch(&mut self, line: &mut Line<'_>) -> Option<()> {
        if !self.has(Features::PATCH) {
            return Some(());
        }
        line.next();
        let pages = self.options.profile.patch_pages;
        self.stream.list.patch_page = self.counted(line, pages, Kind::PatchPageSkipped)?;
        if self.stream.dialect == Dialect::SmartFade {
            self.report(Kind::ReversedPatch);
        }
        self.start_list(Items::Patch, line)
    }

    /// Reads enough for one event. The list ends at a fault (7.1), or where no field is left.
    #[inline(never)]
    pub(super) fn continue_list(&mut self, line: &mut Line<'_>) -> Option<()> {
        let items = core::mem::replace(&mut self.stream.list.items, Items::None);
        line.fields.position = self.stream.list.position as usize;
        match items {
            Items::Patch => self.patch_entry(line)?,
            Items::Members => {
                line.next().then_some(())?;
                let channel = self.channel(line)?;
                self.extend(Extension::Member(channel));
            }
            _ => {
                let is_full = self.fill_batch(line);
                if !self.batch.is_empty() {
                    let is_moves = items == Items::Moves;
                    self.queue.set(if is_moves { Meaning::Moves } else { Meaning::Levels });
                }
                is_full?;
            }
        }
        self.start_list(items, line)
    }

    /// 7.3.
    #[cfg_attr(target_os = "none", inline(never))]
    fn channel(&mut self, line: &Line<'_>) -> Option<u16> {
        self.counted(line, self.stream.limits.channels, Kind::ChannelOutOfRange)
    }

    /// 10.1.
    fn fill_batch(&mut self, line: &mut Line<'_>) -> Option<()> {
        self.batch.clear();
        if FAST_PATHS {
            line.fields.position += self.batch.scan(line.fields.rest(), &self.stream.limits);
        }
        while !self.batch.is_full() {
            line.next().then_some(())?;
            let channel = self.channel(line)?;
            line.next();
            let level = self.level(line)?;
            self.batch.push(ChannelLevel { channel, level });
        }
        Some(())
    }

    fn patch_entry(&mut self, line: &mut Line<'_>) -> Option<()> {
        let first = line.fields.position;
        line.next().then_some(())?;
        let second = line.fields.position;
        line.next();
        let third = line.fields.position;
        let is_reversed = self.stream.dialect == Dialect::SmartFade;
        line.seek(if is_reversed { second } else { first });
        let channel = if self.integer(line)? == 0 { 0 } else { self.channel(line)? };
        line.seek(if is_reversed { first } else { second });
        let dimmer = self.counted(line, self.stream.dimmers, Kind::DimmerOutOfRange)?;
        // The level must be there even where its value is ignored.
        if !line.seek(third) {
            return self.refuse(Kind::InvalidLevel);
        }
        let page = self.stream.list.patch_page;
        if channel == 0 {
            self.act(Action::Unpatch { page, dimmer });
        } else {
            let proportional = self.has(Features::PROPORTIONAL_PATCH);
            let level = if proportional { self.level(line)? } else { Level::FULL };
            self.add_to_patch(page, PatchEntry { channel, dimmer, level }, false);
        }
        Some(())
    }

    #[inline(always)]
    pub(super) const fn add_to_patch(&mut self, page: u16, entry: PatchEntry, fixture: bool) {
        let max_channels = self.options.profile.channels_per_dimmer;
        self.act(Action::Patch { page, entry, max_channels, fixture });
    }
}
