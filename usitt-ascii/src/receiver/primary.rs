//! The primary keywords (9): where a collection is stored, and whether it fits.

use cue_text::{CueId, CueNumber, SubId};

use super::directory::Owner;
use super::machine::{Machine, Open, Progress};
use super::{SetupError, Stored};
use crate::line::Line;
use crate::{Action, ConditionKind as Kind, Features, Profile};

impl Machine<'_> {
    /// Ends the open collection.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub(super) fn close(&mut self, next: Open) {
        if self.stream.open.is_standard() {
            self.supply_default_fade();
            self.queue.ends_collection = true;
        }
        self.stream.open = next;
        self.stream.progress = Progress::START;
        self.directory.close();
    }

    /// For a console without manual fades (9.1), at the end of a cue or a part.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub(super) fn supply_default_fade(&mut self) {
        let Progress { up, down, .. } = &self.stream.progress;
        self.queue.default_fade = self.options.profile.default_fade.is_some()
            && up.is_none()
            && down.is_none()
            && self.stream.open == Open::Cue;
    }

    /// `written` is the collection that the keyword names. After a fault it stays skipped (6.3).
    pub(super) fn primary(&mut self, written: Open, line: &mut Line<'_>) -> Option<()> {
        self.close(Open::Skipped);
        match written {
            _ if self.options.translate => return self.translate(written, line),
            Open::Cue => self.cue(line)?,
            Open::Group => self.group(line)?,
            _ => self.sub(line)?,
        }
        self.expect_end(line)
    }

    /// 9.1.
    fn cue(&mut self, line: &mut Line<'_>) -> Option<()> {
        self.next_decimal(line);
        let (number_start, number) =
            (line.start(), self.number(line, self.options.profile.max_cue)?);
        let page = self.page(line, self.stream.cue_list, self.options.profile.cue_pages)?;
        let id = CueId { page, number };
        if self.stream.last_cue.replace(id).is_some_and(|last| last >= id) {
            let after_page = line.fields.position;
            line.seek(number_start);
            self.remark_at(line, Kind::CueOutOfOrder);
            line.fields.position = after_page;
        }
        self.begin(Owner::Cue, id)
    }

    /// 9.2.
    fn group(&mut self, line: &mut Line<'_>) -> Option<()> {
        if !self.has(Features::GROUPS) {
            return self.refuse(Kind::GroupsNotSupported);
        }
        self.next_decimal(line);
        let number = self.number(line, self.options.profile.max_group)?;
        let page = self.page(line, 1, self.options.profile.group_pages)?;
        self.begin(Owner::Group, CueId { page, number })
    }

    /// 9.3.
    fn sub(&mut self, line: &mut Line<'_>) -> Option<()> {
        if !self.has(Features::SUBS) {
            return self.refuse(Kind::SubsNotSupported);
        }
        line.next();
        let Profile { max_sub, max_cue, sub_pages, cue_pages, .. } = self.options.profile;
        let is_separate = self.has(Features::SEPARATE_SUBS);
        let (max, pages) =
            if is_separate { (max_sub, sub_pages) } else { (max_sub.min(max_cue), cue_pages) };
        let number = self.counted(line, max, Kind::SubOutOfRange)?;
        let page = self.page(line, 1, pages)?;
        if is_separate {
            return self.begin_sub(SubId { page, number });
        }
        self.begin(Owner::SubAsCue, CueId { page, number: CueNumber::new(number, 0)? })
    }

    /// Moves on to the optional page (7.6), and reads it.
    #[inline(never)]
    fn page(&mut self, line: &mut Line<'_>, default: u16, pages: u16) -> Option<u16> {
        match line.next() {
            true => self.counted(line, pages, Kind::PageOutOfRange),
            false if default <= pages => Some(default),
            false => self.refuse(Kind::PageOutOfRange),
        }
    }

    pub(super) const fn begin_sub(&mut self, id: SubId) -> Option<()> {
        (self.stream.open, self.stream.page) = (Open::Sub, id.page);
        self.act(Action::BeginSub(id));
        Some(())
    }

    /// Begins a collection in cue or group memory, if there is room.
    #[inline(never)]
    pub(super) fn begin(&mut self, owner: Owner, id: CueId) -> Option<()> {
        if self.tracks(owner)
            && let Err(fault) = self.store(owner, id)
        {
            return self.refuse(fault);
        }
        self.stream.page = id.page;
        if owner == Owner::Group {
            self.stream.open = Open::Group;
            self.act(Action::BeginGroup(id));
        } else {
            self.stream.open = Open::Cue;
            self.act(Action::BeginCue(id));
        }
        Some(())
    }

    fn memory_of(&self, owner: Owner) -> u16 {
        let profile = &self.options.profile;
        if owner == Owner::Group { profile.group_memory } else { profile.cue_memory }
    }

    /// Whether the directory has a slot for each collection of this kind.
    #[inline(never)]
    fn tracks(&self, owner: Owner) -> bool {
        let shared = self.options.profile.shares_cue_memory_with_subs();
        self.memory_of(owner) != 0 || (owner != Owner::Group && (self.options.translate || shared))
    }

    fn store(&mut self, owner: Owner, id: CueId) -> Result<(), Kind> {
        let (memory, translate) = (self.memory_of(owner), self.options.translate);
        // Translation never repeats a number, so without a limit there is nothing to look for.
        let may_repeat = memory != 0 || !translate;
        let replaces_another = may_repeat && self.directory.remove(owner, id);
        if replaces_another && !translate {
            return Err(Kind::CueAndSubConflict);
        }
        if self.directory.has_room(owner, memory) && self.directory.open(owner, id) {
            return Ok(());
        }
        Err(match owner {
            Owner::Group | Owner::GroupAsCue => Kind::GroupMemoryExhausted,
            Owner::SubAsCue if translate => Kind::TooManySubs,
            Owner::Cue | Owner::SubAsCue => Kind::CueMemoryExhausted,
        })
    }

    /// Counts a further part against the memory, and returns whether it fits.
    pub(super) fn store_part(&mut self) -> bool {
        let owner = if self.stream.open == Open::Group { Owner::Group } else { Owner::Cue };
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
        if self.tracks(owner) && !self.directory.add(owner, id, parts.max(1)) {
            return Err(SetupError::DirectoryTooSmall);
        }
        Ok(())
    }
}
