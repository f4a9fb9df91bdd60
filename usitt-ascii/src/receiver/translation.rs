//! Load with Data Translation (6.4).

use core::num::NonZeroU32;

use cue_text::{CueId, CueNumber, Strictness, SubId, parse_integer};

use super::directory::Owner;
use super::machine::{Collection, Line, Machine, Open, Phase};
use super::queue::{Due, Fault};
use crate::ConditionKind as Kind;
use crate::{Features, Field, Memory, Profile};

/// How many numbers have been generated.
#[derive(Debug)]
pub(super) struct Counts {
    cues: u32,
    groups: u32,
    subs: u32,
}

impl Counts {
    pub(super) const ZERO: Self = Self { cues: 0, groups: 0, subs: 0 };
}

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
    fn place(self, index: u32) -> Option<(u16, u16)> {
        let place = self.start.checked_add(index).filter(|&place| place < self.end)?;
        let per_page = NonZeroU32::new(self.per_page.into())?;
        Some(((place / per_page + 1) as u16, (place % per_page + 1) as u16))
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn cue_id(self, index: u32) -> Option<CueId> {
        let (page, number) = self.place(index)?;
        Some(CueId { page, number: CueNumber::new(number, 0)? })
    }
}

/// The part of cue memory for `owner`, divided as 6.4.2 and 6.4.3 recommend. What is converted has
/// the last pages if there are enough, or else the numbers from 90% and from 80% of the largest.
fn cue_region(profile: &Profile, owner: Owner) -> Region {
    let converts_subs = !profile.has_own_sub_memory();
    let reserved = u32::from(converts_subs) + u32::from(!profile.has(Features::GROUPS));
    let all = Region::whole(profile.cue_pages, profile.max_cue);
    let per_page = u32::from(profile.max_cue);
    // Where the last `count` reservations start.
    let boundary = |count: u32| match count {
        0 => all.end,
        _ if u32::from(profile.cue_pages) > reserved => all.end - count * per_page,
        _ => all.end - per_page + (per_page * (10 - count)).div_ceil(10).saturating_sub(1),
    };
    let (start, end) = match owner {
        Owner::SubAsCue => (boundary(1), all.end),
        Owner::GroupAsCue => (boundary(reserved), boundary(converts_subs.into())),
        Owner::Cue | Owner::Group => (0, boundary(reserved)),
    };
    Region { start, end, ..all }
}

/// What a cue's number is matched by. Translation loads cues whose numbers are not valid, so any
/// text must do; it is never zero.
fn original_key(field: &Field<'_>) -> u32 {
    const NOT_A_NUMBER: u32 = 1 << 31;
    const FNV_OFFSET: u32 = 0x811C_9DC5;
    const FNV_PRIME: u32 = 0x0100_0193;
    let token = field.to_token();
    if let Ok(number) = CueNumber::parse(token.as_bytes(), Strictness::Lenient) {
        return number.thousandths();
    }
    let text = token.as_bytes().strip_suffix(b".0").unwrap_or(token.as_bytes());
    let mix = |hash: u32, byte: &u8| {
        (hash ^ u32::from(byte.to_ascii_uppercase())).wrapping_mul(FNV_PRIME)
    };
    text.iter().fold(FNV_OFFSET, mix) | NOT_A_NUMBER
}

impl Machine<'_> {
    /// Begins a collection under a generated number.
    pub(super) fn translate(
        &mut self,
        written: Collection,
        line: &mut Line<'_>,
    ) -> Result<(), Fault> {
        let profile = &self.options.profile;
        let counts = &mut self.stream.translated;
        let (owner, count) = match written {
            Collection::Cue => (Owner::Cue, &mut counts.cues),
            Collection::Group if profile.has(Features::GROUPS) => {
                (Owner::Group, &mut counts.groups)
            }
            Collection::Group => (Owner::GroupAsCue, &mut counts.groups),
            Collection::Sub => (Owner::SubAsCue, &mut counts.subs),
        };
        let index = *count;
        *count = index.saturating_add(1);
        let exhausted = written.memory_exhausted();
        let region = match owner {
            Owner::SubAsCue if profile.has_own_sub_memory() => {
                let region = Region::whole(profile.sub_pages, profile.max_sub);
                let (page, number) = region.place(index).ok_or(exhausted)?;
                self.begin_sub(SubId { page, number });
                return Ok(());
            }
            Owner::Group => Region::whole(profile.group_pages, profile.max_group),
            _ => cue_region(profile, owner),
        };
        self.begin(owner, region.cue_id(index).ok_or(exhausted)?)?;
        let original = original_key(&self.decimal_field(line));
        let page = line.fields.next().map(|page| parse_integer(page.to_token().as_bytes()));
        let page = page.map_or(self.stream.cue_list, Result::unwrap_or_default);
        if let Some(slot) = self.directory.open_slot() {
            (slot.original, slot.original_page) =
                if owner == Owner::Cue { (original, page) } else { (0, 1) };
        }
        Ok(())
    }

    /// CLEAR of a memory that the console lacks. Under translation it erases what was converted.
    pub(super) fn clear_converted(&mut self, memory: Memory) {
        let owner = match memory {
            Memory::Groups if self.options.translate => Owner::GroupAsCue,
            Memory::Subs if self.options.translate => Owner::SubAsCue,
            _ => return,
        };
        if self.directory.open_slot().is_some_and(|slot| slot.owner() == owner) {
            self.close(Open::Nothing);
        }
        self.directory.erase_converted(owner);
        let region = cue_region(&self.options.profile, owner);
        let last = region.cue_id(region.end.saturating_sub(region.start + 1));
        if let (Some(first), Some(last)) = (region.cue_id(0), last) {
            self.act(Due::ClearCues { page: first.page, first: first.number, last: last.number });
        }
    }

    /// Its target may be yet to come, so a link waits for the end of the stream (6.4.1).
    pub(super) fn defer_link(&mut self, field: &Field<'_>) {
        if let Some(slot) = self.directory.open_slot() {
            (slot.link, slot.link_record) = (original_key(field), self.stream.record);
        }
    }

    pub(super) fn start_relinking(&mut self) {
        if self.options.translate {
            self.directory.sort_by_original();
        }
        self.stream.phase = Phase::Relinking(0);
    }

    /// Resolves the link of one slot, or ends the load after the last.
    pub(super) fn relink(&mut self, index: u32) {
        let Some(&slot) = self.directory.used().get(index as usize) else {
            return self.act(Due::Finished);
        };
        self.stream.phase = Phase::Relinking(index + 1);
        if slot.link == 0 {
            return;
        }
        match (slot.id(), self.directory.link_target(&slot)) {
            (Some(cue), Some(target)) if cue.page == target.page => {
                self.act(Due::Relink { page: cue.page, cue: cue.number, link: target.number });
            }
            _ => {
                self.stream.record = slot.link_record;
                self.report(Kind::LinkLost.into());
            }
        }
    }
}
