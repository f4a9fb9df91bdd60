//! What the receiver remembers of each stored collection, in the caller's storage.

use cue_text::{CueId, CueNumber};

use crate::{Clear, Memory};

/// What a collection was written as, and where it is stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Owner {
    Cue,
    Group,
    GroupAsCue,
    SubAsCue,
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

    pub(super) const fn new(owner: Owner, id: CueId, units: u8) -> Self {
        let (number, page) = (id.number.thousandths(), id.page);
        Self { number, page, owner: owner as u8, units, ..Self::EMPTY }
    }

    pub(super) fn id(&self) -> Option<CueId> {
        Some(CueId { page: self.page, number: CueNumber::from_thousandths(self.number)? })
    }

    pub(super) fn owner(&self) -> Owner {
        let owners = [Owner::Cue, Owner::Group, Owner::GroupAsCue, Owner::SubAsCue];
        owners.get(usize::from(self.owner)).copied().unwrap_or(Owner::Cue)
    }

    const fn is_group(&self) -> bool {
        self.owner == Owner::Group as u8
    }

    const fn original_key(&self) -> u64 {
        (self.original_page as u64) << 32 | self.original as u64
    }

    /// Cues with one original number sort in the order of the stream.
    fn precedes(&self, other: &Self) -> bool {
        let key = |slot: &Self| (slot.original_key(), slot.page, slot.number);
        key(self) < key(other)
    }
}

#[derive(Debug)]
pub(super) struct Directory<'t> {
    slots: &'t mut [Slot],
    len: u32,
    cue_units: u32,
    group_units: u32,
    /// The last slot belongs to the open collection.
    last_is_open: bool,
}

impl<'t> Directory<'t> {
    pub(super) const fn new(slots: &'t mut [Slot]) -> Self {
        Self { slots, len: 0, cue_units: 0, group_units: 0, last_is_open: false }
    }

    pub(super) fn clear(&mut self) {
        *self = Self::new(core::mem::take(&mut self.slots));
    }

    pub(super) fn used(&self) -> &[Slot] {
        self.slots.get(..self.len as usize).unwrap_or_default()
    }

    fn used_mut(&mut self) -> &mut [Slot] {
        self.slots.get_mut(..self.len as usize).unwrap_or_default()
    }

    const fn units(&mut self, of_groups: bool) -> &mut u32 {
        if of_groups { &mut self.group_units } else { &mut self.cue_units }
    }

    /// Whether a memory of `limit` units, where zero is any number, has one more.
    pub(super) fn has_room(&mut self, owner: Owner, limit: u16) -> bool {
        limit == 0 || *self.units(owner == Owner::Group) < limit.into()
    }

    /// Returns whether there was a free slot.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn add(&mut self, slot: Slot) -> bool {
        let Some(free) = self.slots.get_mut(self.len as usize) else {
            return false;
        };
        *free = slot;
        self.len += 1;
        self.last_is_open = false;
        let units = self.units(slot.is_group());
        *units = units.saturating_add(slot.units.into());
        true
    }

    /// Adds the slot of a collection that begins.
    pub(super) fn open(&mut self, slot: Slot) -> bool {
        self.last_is_open = self.add(slot);
        self.last_is_open
    }

    pub(super) const fn close(&mut self) {
        self.last_is_open = false;
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn open_slot(&mut self) -> Option<&mut Slot> {
        let is_open = self.last_is_open;
        self.used_mut().last_mut().filter(|_| is_open)
    }

    pub(super) fn grow_open(&mut self) {
        if let Some(slot) = self.open_slot() {
            slot.units = slot.units.saturating_add(1);
            let is_group = slot.is_group();
            let units = self.units(is_group);
            *units = units.saturating_add(1);
        }
    }

    /// Forgets what is stored at `id` in the memory that `owner` uses, and returns whose it was.
    pub(super) fn remove(&mut self, owner: Owner, id: CueId) -> Option<Owner> {
        let wanted = Slot::new(owner, id, 0);
        let place = |slot: &Slot| (slot.number, slot.page, slot.is_group());
        let index = self.used().iter().position(|slot| place(slot) == place(&wanted))?;
        let removed = *self.slots.get(index)?;
        self.move_slot(self.len as usize - 1, index);
        self.len -= 1;
        self.release(&removed);
        Some(removed.owner())
    }

    /// Slots that are known to differ are copied without `memmove`, which would be linked for this alone.
    #[inline(never)]
    fn move_slot(&mut self, from: usize, to: usize) {
        if let Ok([source, target]) = self.slots.get_disjoint_mut([from, to]) {
            core::mem::swap(source, target);
        }
    }

    fn release(&mut self, slot: &Slot) {
        let units = self.units(slot.is_group());
        *units = units.saturating_sub(slot.units.into());
    }

    pub(super) fn erase(&mut self, clear: Clear) {
        if clear.names(Memory::Cues) || (clear.names(Memory::Groups) && self.group_units > 0) {
            self.forget(Erased::Memory(clear));
        }
    }

    pub(super) fn erase_converted(&mut self, owner: Owner) {
        self.forget(Erased::Owner(owner));
    }

    /// Keeps the order, so that the open slot stays last.
    fn forget(&mut self, erased: Erased) {
        let mut kept = 0;
        for index in 0..self.len as usize {
            let Some(&slot) = self.slots.get(index) else { break };
            if erased.covers(&slot) {
                self.release(&slot);
            } else {
                self.move_slot(index, kept as usize);
                kept += 1;
            }
        }
        self.len = kept;
    }

    /// Sorts by original number. A heapsort, since the library's sorts are larger than this whole
    /// crate may be in firmware, and can panic.
    pub(super) fn sort_by_original(&mut self) {
        let mut heap = self.used_mut();
        for root in (0..heap.len() / 2).rev() {
            sift_down(heap, root);
        }
        while let [unsorted @ .., last] = heap {
            if let Some(largest) = unsorted.first_mut() {
                core::mem::swap(largest, last);
            }
            sift_down(unsorted, 0);
            heap = unsorted;
        }
    }

    /// After sorting: the last cue of the stream that had the number that `from` links to.
    pub(super) fn link_target(&self, from: &Slot) -> Option<CueId> {
        let key = Slot { original: from.link, ..*from }.original_key();
        let end = self.used().partition_point(|slot| slot.original_key() <= key);
        self.used().get(end.checked_sub(1)?).filter(|slot| slot.original_key() == key)?.id()
    }
}

#[derive(Clone, Copy)]
enum Erased {
    Memory(Clear),
    Owner(Owner),
}

impl Erased {
    fn covers(self, slot: &Slot) -> bool {
        match self {
            Self::Memory(clear) => {
                clear.covers(if slot.is_group() { Memory::Groups } else { Memory::Cues }, slot.page)
            }
            Self::Owner(owner) => slot.owner == owner as u8,
        }
    }
}

fn sift_down(heap: &mut [Slot], mut root: usize) {
    loop {
        let left = 2 * root + 1;
        let child = match heap.get(left..) {
            Some([first, second, ..]) if first.precedes(second) => left + 1,
            _ => left,
        };
        match heap.get_disjoint_mut([root, child]) {
            Ok([parent, larger]) if parent.precedes(larger) => core::mem::swap(parent, larger),
            _ => return,
        }
        root = child;
    }
}
