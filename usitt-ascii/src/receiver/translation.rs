//! Load with Data Translation (6.4).

use core::num::NonZeroU32;

use cue_text::{CueId, CueNumber, Strictness, SubId, parse_integer};

use super::directory::{Owner, Slot};
use super::machine::{Machine, Open, Phase};
use super::queue::Meaning;
use crate::line::Line;
use crate::{Action, ConditionKind as Kind, Features, Memory, Profile};

/// Some whole numbers of a memory. Places count from zero, through one page after another.
#[derive(Clone, Copy)]
struct Region {
    start: u32,
    end: u32,
    per_page: u16,
}

impl Region {
    fn whole(pages: u16, per_page: u16) -> Self {
        Self { start: 0, end: u32::from(pages) * u32::from(per_page), per_page }
    }

    /// The page and the number of the place `index` in the region.
    #[cfg_attr(target_os = "none", inline(never))]
    fn place(&self, index: u32) -> Option<(u16, u16)> {
        let place = self.start.checked_add(index).filter(|&place| place < self.end)?;
        let per_page = NonZeroU32::new(self.per_page.into())?;
        Some(((place / per_page + 1) as u16, (place % per_page + 1) as u16))
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn cue_id(&self, index: u32) -> Option<CueId> {
        let (page, number) = self.place(index)?;
        Some(CueId { page, number: CueNumber::new(number, 0)? })
    }
}

/// The part of cue memory for `owner`, divided as 6.4.2 and 6.4.3 recommend.
#[cfg_attr(target_os = "none", inline(never))]
fn cue_region(profile: &Profile, owner: Owner) -> Region {
    let for_subs = u32::from(!profile.has_own_sub_memory());
    let reserved = for_subs + u32::from(!profile.has(Features::GROUPS));
    let boundary = |count| start_of_last_reservations(profile, count, reserved);
    let (start, following) = match owner {
        Owner::SubAsCue => (boundary(1), 0),
        Owner::GroupAsCue => (boundary(reserved), for_subs),
        Owner::Cue | Owner::Group => (0, reserved),
    };
    Region { start, end: boundary(following), per_page: profile.max_cue }
}

/// Where the last `count` of `reserved` reservations start. What is converted has the last pages if
/// there are enough, or else the numbers from 90% and from 80% of the largest.
#[cfg_attr(target_os = "none", inline(never))]
fn start_of_last_reservations(profile: &Profile, count: u32, reserved: u32) -> u32 {
    let (pages, per_page) = (u32::from(profile.cue_pages), u32::from(profile.max_cue));
    if count == 0 || pages > reserved {
        return (pages - count) * per_page;
    }
    (pages - 1) * per_page + (per_page * (10 - count) - 1) / 10
}

/// What a cue's number is matched by. Translation loads cues whose numbers are not valid, so any
/// text must do; it is never zero.
#[inline(never)]
fn original_key(line: &Line<'_>) -> u32 {
    const NOT_A_NUMBER: u32 = 1 << 31;
    const FNV_OFFSET: u32 = 0x811C_9DC5;
    const FNV_PRIME: u32 = 0x0100_0193;
    let text = line.token.as_bytes();
    if let Ok(number) = CueNumber::parse(text, Strictness::Lenient) {
        return number.thousandths();
    }
    let ([text @ .., b'.', b'0'] | text) = text;
    let mix = |hash: u32, byte: &u8| {
        (hash ^ u32::from(byte.to_ascii_uppercase())).wrapping_mul(FNV_PRIME)
    };
    text.iter().fold(FNV_OFFSET, mix) | NOT_A_NUMBER
}

impl Machine<'_> {
    /// Begins a collection under a generated number.
    pub(super) fn translate(&mut self, written: Open, line: &mut Line<'_>) -> Option<()> {
        let profile = &self.options.profile;
        let [cues, groups, subs] = &mut self.stream.translated;
        let (owner, count) = match written {
            Open::Cue => (Owner::Cue, cues),
            Open::Group if profile.has(Features::GROUPS) => (Owner::Group, groups),
            Open::Group => (Owner::GroupAsCue, groups),
            _ => (Owner::SubAsCue, subs),
        };
        let index = core::mem::replace(count, count.saturating_add(1));
        let stays_a_sub = written == Open::Sub && profile.has_own_sub_memory();
        let region = match owner {
            _ if stays_a_sub => Region::whole(profile.sub_pages, profile.max_sub),
            Owner::Group => Region::whole(profile.group_pages, profile.max_group),
            _ => cue_region(profile, owner),
        };
        let Some((page, number)) = region.place(index) else {
            return self.refuse(written.memory_exhausted());
        };
        if stays_a_sub {
            return self.begin_sub(SubId { page, number });
        }
        self.begin(owner, CueId { page, number: CueNumber::new(number, 0)? })?;
        self.next_decimal(line);
        let original = original_key(line);
        let page = match line.next() {
            true => parse_integer(line.token.as_bytes()).unwrap_or_default(),
            false => self.stream.cue_list,
        };
        if let Some(slot) = self.directory.open_slot() {
            (slot.original, slot.original_page) =
                if owner == Owner::Cue { (original, page) } else { (0, 1) };
        }
        Some(())
    }

    /// CLEAR of a memory that the console lacks. Under translation it erases what was converted.
    pub(super) fn clear_converted(&mut self, memory: Memory) -> Option<()> {
        let owner = match memory {
            Memory::Groups if self.options.translate => Owner::GroupAsCue,
            Memory::Subs if self.options.translate => Owner::SubAsCue,
            _ => return Some(()),
        };
        if self.directory.open_slot().is_some_and(|slot| slot.belongs_to(owner)) {
            self.close(Open::Nothing);
        }
        self.directory.erase(owner, None);
        let region = cue_region(&self.options.profile, owner);
        if let Some(first) = region.cue_id(0)
            && let Some(last) = region.cue_id(region.end - region.start - 1)
        {
            self.act(Action::ClearCues { first, last });
        }
        Some(())
    }

    /// Its target may be yet to come, so a link waits for the end of the stream (6.4.1).
    pub(super) fn defer_link(&mut self, line: &Line<'_>) {
        if let Some(slot) = self.directory.open_slot() {
            (slot.link, slot.link_record) = (original_key(line), self.stream.record);
        }
    }

    pub(super) fn start_relinking(&mut self) {
        if self.options.translate {
            self.directory.sort_by_original();
        }
        (self.stream.phase, self.stream.nested) = (Phase::Relinking, false);
    }

    /// Resolves the link of one slot, or ends the load after the last.
    pub(super) fn relink(&mut self) {
        let Some(slot) = self.directory.get(self.stream.relinked) else {
            self.queue.set(Meaning::Finished);
            return;
        };
        self.stream.relinked += 1;
        if slot.link == 0 {
            return;
        }
        match (slot.id(), self.directory.link_target(slot).and_then(Slot::id)) {
            (Some(cue), Some(target)) if cue.page == target.page => {
                self.act(Action::Relink { cue, link: target.number });
            }
            _ => {
                self.stream.record = slot.link_record;
                self.report(Kind::LinkLost);
            }
        }
    }
}
