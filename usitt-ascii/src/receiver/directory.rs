//! What the receiver remembers of each stored collection, in the caller's storage.

use cue_text::{CueId, CueNumber};

/// What a collection was written as, and where it is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Owner {
    Group,
    GroupAsCue,
    SubAsCue,
    Cue,
}

/// Room for a [`Receiver`](crate::Receiver) to remember one cue or group. Its contents are private,
/// and any bit pattern is valid: the layout is that of the C API's `stw_usitt_slot_t`.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C)]
pub struct Slot {
    number: u32,
    /// Under translation: the cue's number in the stream, or zero.
    pub(super) original: u32,
    /// Under translation: the number in its LINK record, or zero.
    pub(super) link: u32,
    pub(super) link_record: u32,
    page: u16,
    pub(super) original_page: u16,
    owner: u8,
    /// How much of the memory it takes.
    units: u8,
    reserved: u16,
}

impl Slot {
    /// For filling an array: `[Slot::EMPTY; 600]`.
    pub const EMPTY: Self = Self {
        number: 0,
        original: 0,
        link: 0,
        link_record: 0,
        page: 0,
        original_page: 0,
        owner: 0,
        units: 0,
        reserved: 0,
    };

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn id(&self) -> Option<CueId> {
        Some(CueId { page: self.page, number: CueNumber::from_thousandths(self.number)? })
    }

    pub(super) const fn belongs_to(&self, owner: Owner) -> bool {
        self.owner == owner as u8
    }

    const fn original_key(&self) -> (u16, u32) {
        (self.original_page, self.original)
    }

    /// Cues with one original number sort in the order of the stream.
    fn precedes(&self, other: &Self) -> bool {
        if self.original_key() == other.original_key() {
            return (self.page, self.number) < (other.page, other.number);
        }
        self.original_key() < other.original_key()
    }
}

#[derive(Debug)]
pub(super) struct Directory<'t> {
    slots: &'t mut [Slot],
    len: u32,
    cue_units: u32,
    group_units: u32,
    /// For each [`Owner`] that can be erased while the cues stay: how many slots at the start are known
    /// not to be its. An erasure looks only at the others, so any number of them take linear time.
    foreign: [u32; 3],
    /// The last slot belongs to the open collection.
    last_is_open: bool,
}

impl<'t> Directory<'t> {
    pub(super) const fn new(slots: &'t mut [Slot]) -> Self {
        Self { slots, len: 0, cue_units: 0, group_units: 0, foreign: [0; 3], last_is_open: false }
    }

    pub(super) fn clear(&mut self) {
        *self = Self::new(core::mem::take(&mut self.slots));
    }

    /// The slot at `index`, if it is in use.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn get(&self, index: u32) -> Option<&Slot> {
        self.slots.get(index as usize).filter(|_| index < self.len)
    }

    /// The units in use in the memory that `owner` is stored in.
    const fn units(&mut self, owner: u8) -> &mut u32 {
        if owner == Owner::Group as u8 { &mut self.group_units } else { &mut self.cue_units }
    }

    /// Whether a memory of `limit` units, where zero is any number, has one more.
    pub(super) fn has_room(&mut self, owner: Owner, limit: u16) -> bool {
        limit == 0 || *self.units(owner as u8) < limit.into()
    }

    /// Returns whether there was a free slot.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn add(&mut self, owner: Owner, id: CueId, units: u8) -> bool {
        let Some(free) = self.slots.get_mut(self.len as usize) else {
            return false;
        };
        let (number, page, owner) = (id.number.thousandths(), id.page, owner as u8);
        *free = Slot { number, page, owner, units, ..Slot::EMPTY };
        self.len += 1;
        self.last_is_open = false;
        *self.units(owner) = self.units(owner).saturating_add(units.into());
        true
    }

    /// Adds the slot of a collection that begins.
    pub(super) fn open(&mut self, owner: Owner, id: CueId) -> bool {
        self.last_is_open = self.add(owner, id, 1);
        self.last_is_open
    }

    #[inline]
    pub(super) const fn close(&mut self) {
        self.last_is_open = false;
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn open_slot(&mut self) -> Option<&mut Slot> {
        self.slots.get_mut(self.len.wrapping_sub(1) as usize).filter(|_| self.last_is_open)
    }

    pub(super) fn grow_open(&mut self) {
        if let Some(slot) = self.open_slot() {
            slot.units = slot.units.saturating_add(1);
            let owner = slot.owner;
            *self.units(owner) = self.units(owner).saturating_add(1);
        }
    }

    /// Forgets what is stored at `id` in the memory that `owner` uses, and returns whether that was
    /// another's.
    pub(super) fn remove(&mut self, owner: Owner, id: CueId) -> bool {
        let mut index = 0;
        while let Some(slot) = self.get(index) {
            if (slot.number, slot.page) == (id.number.thousandths(), id.page)
                && slot.belongs_to(Owner::Group) == (owner == Owner::Group)
            {
                let is_anothers = !slot.belongs_to(owner);
                self.len -= 1;
                self.release(index, index);
                self.swap(index, self.len);
                return is_anothers;
            }
            index += 1;
        }
        false
    }

    /// Frees the units of the slot at `index`, before the slots from `first_moved` on change places.
    #[cfg_attr(target_os = "none", inline(never))]
    fn release(&mut self, index: u32, first_moved: u32) {
        if let Some(&Slot { owner, units, .. }) = self.slots.get(index as usize) {
            *self.units(owner) = self.units(owner).saturating_sub(units.into());
        }
        self.foreign.iter_mut().for_each(|count| *count = first_moved.min(*count));
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn swap(&mut self, first: u32, second: u32) {
        if let Ok([first, second]) = self.slots.get_disjoint_mut([first as usize, second as usize])
        {
            core::mem::swap(first, second);
        }
    }

    /// Forgets the slots of `owner`: those on `page`, or all. It keeps the order, so that the open slot
    /// stays last.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn erase(&mut self, owner: Owner, page: Option<u16>) {
        let mut index = self.foreign.get(owner as usize).copied().unwrap_or_default();
        let mut kept = index;
        while let Some(slot) = self.get(index) {
            if slot.belongs_to(owner) && page.is_none_or(|page| page == slot.page) {
                self.release(index, kept);
            } else {
                self.swap(index, kept);
                kept += 1;
            }
            index += 1;
        }
        self.len = kept;
        if let (Some(count), None) = (self.foreign.get_mut(owner as usize), page) {
            *count = kept;
        }
    }

    /// Whether the slot at `first` sorts before the one at `second`, which is below `end`.
    fn precedes(&self, first: u32, second: u32, end: u32) -> bool {
        second < end && self.get(first).zip(self.get(second)).is_some_and(|(a, b)| a.precedes(b))
    }

    /// Sorts by original number. A heapsort, since the library's sorts are larger than this whole
    /// crate may be in firmware, and can panic.
    pub(super) fn sort_by_original(&mut self) {
        // The heap is `start..end`. It grows to the front, and then gives up its largest slots.
        let (mut start, mut end) = (self.len / 2, self.len);
        while end > 1 {
            if start > 0 {
                start -= 1;
            } else {
                end -= 1;
                self.swap(0, end);
            }
            let mut parent = start;
            loop {
                let left = 2 * parent + 1;
                let child = left + u32::from(self.precedes(left, left + 1, end));
                if !self.precedes(parent, child, end) {
                    break;
                }
                self.swap(parent, child);
                parent = child;
            }
        }
    }

    /// After sorting: the last cue of the stream that had the number that `from` links to.
    pub(super) fn link_target(&self, from: &Slot) -> Option<&Slot> {
        let key = (from.original_page, from.link);
        let (mut low, mut high) = (0, self.len);
        while low < high {
            let middle = low + (high - low) / 2;
            if self.get(middle)?.original_key() <= key {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        self.get(low.wrapping_sub(1)).filter(|slot| slot.original_key() == key)
    }
}
