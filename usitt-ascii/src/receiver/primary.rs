//! The primary keywords (9): where a collection is stored, and whether it fits.

use cue_text::{CueId, CueNumber, SubId};

use super::directory::{Owner, Slot};
use super::machine::{Collection, Line, Machine, Open, Progress};
use super::queue::{Due, Fault};
use super::values::counted;
use super::{SetupError, Stored};
use crate::ConditionKind as Kind;
use crate::Features;

impl Machine<'_> {
    /// Ends the open collection.
    pub(super) fn close(&mut self, next: Open) {
        if let Open::Standard(_) = self.stream.open {
            self.supply_default_fade();
            self.act(Due::End);
        }
        self.stream.open = next;
        self.stream.progress = Progress::START;
        self.directory.close();
    }

    /// For a console without manual fades (9.1), at the end of a cue or a part.
    pub(super) fn supply_default_fade(&mut self) {
        let Progress { up, down, .. } = self.stream.progress;
        if let (Some(time), None, None) = (self.options.profile.default_fade, up, down)
            && self.stream.open == Open::Standard(Collection::Cue)
        {
            self.act(Due::DefaultFade(time));
        }
    }

    /// After a fault the collection stays skipped (6.3).
    pub(super) fn primary(
        &mut self,
        written: Collection,
        line: &mut Line<'_>,
    ) -> Result<(), Fault> {
        self.close(Open::Skipped);
        match written {
            _ if self.options.translate => return self.translate(written, line),
            Collection::Cue => self.cue(line)?,
            Collection::Group => self.group(line)?,
            Collection::Sub => self.sub(line)?,
        }
        self.expect_end(line);
        Ok(())
    }

    /// 9.1.
    fn cue(&mut self, line: &mut Line<'_>) -> Result<(), Fault> {
        let field = self.decimal_field(line);
        let number = self.number(&field, self.options.profile.max_cue)?;
        let page = page(line, self.stream.cue_list, self.options.profile.cue_pages)?;
        let id = CueId { page, number };
        if self.stream.last_cue.replace(id) >= Some(id) {
            self.remark(Kind::CueOutOfOrder.at(&field));
        }
        self.begin(Owner::Cue, id)
    }

    /// 9.2.
    fn group(&mut self, line: &mut Line<'_>) -> Result<(), Fault> {
        if !self.has(Features::GROUPS) {
            return Err(Kind::GroupsNotSupported.into());
        }
        let field = self.decimal_field(line);
        let number = self.number(&field, self.options.profile.max_group)?;
        let page = page(line, 1, self.options.profile.group_pages)?;
        self.begin(Owner::Group, CueId { page, number })
    }

    /// 9.3.
    fn sub(&mut self, line: &mut Line<'_>) -> Result<(), Fault> {
        let profile = &self.options.profile;
        if !profile.has(Features::SUBS) {
            return Err(Kind::SubsNotSupported.into());
        }
        let field = line.fields.next_or_empty();
        let number = counted(&field, profile.max_sub, Kind::SubOutOfRange)?;
        if profile.has(Features::SEPARATE_SUBS) {
            let page = page(line, 1, profile.sub_pages)?;
            self.begin_sub(SubId { page, number });
            return Ok(());
        }
        let as_cue = CueNumber::new(number, 0).filter(|_| number <= profile.max_cue);
        let number = as_cue.ok_or(Kind::SubOutOfRange.at(&field))?;
        let page = page(line, 1, profile.cue_pages)?;
        self.begin(Owner::SubAsCue, CueId { page, number })
    }

    pub(super) fn begin_sub(&mut self, id: SubId) {
        self.stream.open = Open::Standard(Collection::Sub);
        self.stream.progress.page = id.page;
        self.act(Due::BeginSub(id));
    }

    /// Begins a collection in cue or group memory, if there is room.
    pub(super) fn begin(&mut self, owner: Owner, id: CueId) -> Result<(), Fault> {
        if self.tracks(owner) {
            self.store(owner, id)?;
        }
        self.enter(owner, id);
        Ok(())
    }

    pub(super) fn enter(&mut self, owner: Owner, id: CueId) {
        let (collection, due) = match owner {
            Owner::Group => (Collection::Group, Due::BeginGroup(id)),
            _ => (Collection::Cue, Due::BeginCue(id)),
        };
        self.stream.open = Open::Standard(collection);
        self.stream.progress.page = id.page;
        self.act(due);
    }

    fn memory_of(&self, owner: Owner) -> u16 {
        let profile = &self.options.profile;
        if owner == Owner::Group { profile.group_memory } else { profile.cue_memory }
    }

    /// Whether the directory has a slot for each collection of this kind.
    fn tracks(&self, owner: Owner) -> bool {
        let shared = self.options.profile.shares_cue_memory_with_subs();
        self.memory_of(owner) != 0 || (owner != Owner::Group && (self.options.translate || shared))
    }

    fn store(&mut self, owner: Owner, id: CueId) -> Result<(), Kind> {
        let (memory, translate) = (self.memory_of(owner), self.options.translate);
        // Translation never repeats a number, so without a limit there is nothing to look for.
        if (memory != 0 || !translate)
            && let Some(previous) = self.directory.remove(owner, id)
            && previous != owner
            && !translate
        {
            return Err(Kind::CueAndSubConflict);
        }
        if self.directory.has_room(owner, memory) && self.directory.open(Slot::new(owner, id, 1)) {
            return Ok(());
        }
        Err(match owner {
            Owner::Group | Owner::GroupAsCue => Kind::GroupMemoryExhausted,
            Owner::SubAsCue if translate => Kind::TooManySubs,
            Owner::Cue | Owner::SubAsCue => Kind::CueMemoryExhausted,
        })
    }

    /// Counts a further part against the memory, and returns whether it fits.
    pub(super) fn store_part(&mut self, collection: Collection) -> bool {
        let owner = if collection == Collection::Group { Owner::Group } else { Owner::Cue };
        let fits = self.directory.has_room(owner, self.memory_of(owner));
        if fits {
            self.directory.grow_open();
        }
        fits
    }

    pub(super) fn remember(&mut self, stored: Stored) -> Result<(), SetupError> {
        let (owner, id, parts) = match stored {
            Stored::Cue(id, parts) => (Owner::Cue, id, parts),
            Stored::Group(id, parts) => (Owner::Group, id, parts),
            Stored::Sub(SubId { page, number }) => match CueNumber::new(number, 0) {
                Some(number) if self.options.profile.shares_cue_memory_with_subs() => {
                    (Owner::SubAsCue, CueId { page, number }, 1)
                }
                _ => return Ok(()),
            },
        };
        if self.tracks(owner) && !self.directory.add(Slot::new(owner, id, parts.max(1))) {
            return Err(SetupError::DirectoryTooSmall);
        }
        Ok(())
    }
}

/// The optional page (7.6).
fn page(line: &mut Line<'_>, default: u16, pages: u16) -> Result<u16, Fault> {
    match line.fields.next() {
        Some(field) => counted(&field, pages, Kind::PageOutOfRange),
        None if default <= pages => Ok(default),
        None => Err(Kind::PageOutOfRange.into()),
    }
}
