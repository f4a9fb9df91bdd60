//! Conversion to and from USITT ASCII.
//!
//! Both formats share one model of a cue, so FADE and DELAY are UP and DOWN, and WAIT is FOLLOWON,
//! without a step here. What differs is the shape of a cue with parts, and what else a show holds.

use alloc::vec::Vec;
use core::mem::take;

use cue_text::{Cue, CueId, KeptRecord, Part, Place};
use usitt_ascii::Memory;

use crate::profile::MAX_PART;
use crate::show::keyword_of;
use crate::{Change, ChangeKind, Clear, Show};

/// A show in the other format.
///
/// Writing it lists further changes, to single values: a label that the format cannot spell, a 16-bit
/// level, a time in hundredths.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub struct Converted<S> {
    /// The show.
    pub show: S,
    /// What it has no place for, or has in another shape.
    pub changes: Vec<Change>,
}

impl<S> Converted<S> {
    fn note(&mut self, place: Place, kind: ChangeKind) {
        self.changes.push(Change { kind, place });
    }

    /// A manufacturer's keywords mean nothing in the other format.
    fn omit_records<'a>(&mut self, place: Place, records: impl Iterator<Item = KeptRecord<'a>>) {
        for record in records {
            self.note(place, ChangeKind::RecordOmitted(keyword_of(record)));
        }
    }

    fn without_records(&mut self, id: CueId, cue: &Cue) -> Cue {
        let mut cue = cue.clone();
        self.omit_records(Place::Cue(id), take(&mut cue.manufacturer).iter());
        for part in cue.parts.values_mut() {
            self.omit_records(Place::Cue(id), take(&mut part.manufacturer).iter());
        }
        cue
    }
}

impl Show {
    /// The cues of a USITT ASCII show, from its lowest page that has any.
    ///
    /// ```
    /// let file = b"IDENT 3:0\nCUE 1\nUP 2 1\nDOWN 5\nCHAN 1@50\nSUB 1\nCHAN 2@100\nENDDATA\n";
    /// let converted = jascii::Show::from_usitt(&usitt_ascii::Show::parse(file).0);
    /// assert_eq!(converted.changes[0].to_string(), "sub 1: left out, since JASCII has no submasters");
    /// let bytes = converted.show.write().bytes;
    /// assert!(bytes.ends_with(b"CUE 1\r\nFADE 2/5\r\nDELAY 1/0\r\nCHAN 1@50\r\nENDDATA\r\n"));
    /// ```
    pub fn from_usitt(source: &usitt_ascii::Show) -> Converted<Self> {
        let page = source.cues.keys().next().map_or(1, |id| id.page);
        Self::from_usitt_page(source, page)
    }

    /// The cues on one page of a USITT ASCII show. On Eos, a page is a cue list.
    pub fn from_usitt_page(source: &usitt_ascii::Show, page: u16) -> Converted<Self> {
        let mut result = Converted::<Self>::default();
        if page != 1 {
            result.note(Place::Show, ChangeKind::CueListMoved(page));
        }
        result.show.channels = source.channels;
        let is_partial = result.omit_all_but_cues(source, page);
        result.take_clears(source, page, is_partial);
        for (&id, cue) in source.cues.iter().filter(|(id, _)| id.page == page) {
            let mut cue = result.without_records(id, cue);
            if first_part_to_body(&mut cue) {
                result.note(Place::Cue(id), ChangeKind::FirstPartAsBody);
            }
            result.show.cues.insert(id.number.into(), cue);
        }
        result
    }

    /// The show as USITT ASCII holds it.
    ///
    /// Plain USITT ASCII cannot spell a Japanese label. Writing the result lists each one, or with
    /// `WriteOptions::utf8_labels` keeps them.
    pub fn to_usitt(&self) -> Converted<usitt_ascii::Show> {
        let mut result = Converted::<usitt_ascii::Show>::default();
        result.show.channels = self.channels;
        result.show.clears.extend(self.clear.map(|clear| match clear {
            Clear::All => usitt_ascii::Clear::ALL,
            Clear::Cues => usitt_ascii::Clear { memory: Memory::Cues, page: None },
        }));
        result.omit_records(Place::Show, self.header.iter());
        let in_blocks = self.manufacturer.iter().flat_map(|block| block.records.iter());
        result.omit_records(Place::Show, in_blocks.filter(KeptRecord::is_primary));
        for (&id, cue) in &self.cues {
            let mut cue = result.without_records(id, cue);
            let timings =
                cue.parts.values_mut().map(|part| &mut part.timing).chain([&mut cue.timing]);
            if timings.fold(false, |found, timing| found | take(&mut timing.manual_delay)) {
                result.note(Place::Cue(id), ChangeKind::ManualTimingLost);
            }
            if body_to_first_part(&mut cue) {
                result.note(Place::Cue(id), ChangeKind::BodyAsFirstPart);
            }
            result.show.cues.insert(id, cue);
        }
        result
    }
}

impl Converted<Show> {
    /// Lists what JASCII has no place for, and returns whether a console would have stored any of it.
    fn omit_all_but_cues(&mut self, source: &usitt_ascii::Show, page: u16) -> bool {
        let listed_before = self.changes.len();
        let patch = &source.patch;
        if !patch.is_empty() || patch.starts_from_default() || patch.unpatched().next().is_some() {
            self.note(Place::Patch, ChangeKind::PatchOmitted(patch.len()));
        }
        let other_lists = source.cues.keys().filter(|id| id.page != page);
        for &id in other_lists.chain(source.sequence_steps.keys()) {
            self.note(Place::Cue(id), ChangeKind::CueListOmitted);
        }
        let selections = source.channel_groups.keys().map(|&number| CueId::from(number));
        for id in source.groups.keys().copied().chain(selections) {
            self.note(Place::Group(id), ChangeKind::GroupOmitted);
        }
        source.subs.keys().for_each(|&id| self.note(Place::Sub(id), ChangeKind::SubOmitted));
        let is_partial = self.changes.len() > listed_before;

        if source.dimmers.is_some() {
            self.note(Place::Show, ChangeKind::DimmersOmitted);
        }
        if source.cue_lists.values().any(Option::is_some) {
            self.note(Place::Show, ChangeKind::ListLabelOmitted);
        }
        self.omit_records(Place::Show, source.header.iter());
        let in_blocks = source.manufacturer.iter().flat_map(|block| block.records.iter());
        self.omit_records(Place::Show, in_blocks.filter(KeptRecord::is_primary));
        is_partial
    }

    fn take_clears(&mut self, source: &usitt_ascii::Show, page: u16, is_partial: bool) {
        for &clear in &source.clears {
            let (kept, change) = match (clear.covers(Memory::Cues, page), clear.memory) {
                (false, _) => (None, Some(ChangeKind::ClearOmitted)),
                (true, Memory::Cues) => (Some(Clear::Cues), None),
                (true, _) if clear.page.is_none() && !is_partial => (Some(Clear::All), None),
                (true, _) => (Some(Clear::Cues), Some(ChangeKind::ClearNarrowed)),
            };
            self.show.clear = self.show.clear.max(kept);
            change.into_iter().for_each(|kind| self.note(Place::Show, kind));
        }
    }
}

/// A USITT cue with parts has nothing outside them, and a JASCII cue is run by its main body.
fn first_part_to_body(cue: &mut Cue) -> bool {
    if !cue.levels.is_empty() || cue.timing != Default::default() {
        return false;
    }
    let Some((_, first)) = cue.parts.pop_first() else {
        return false;
    };
    (cue.timing, cue.levels) = (first.timing, first.levels);
    cue.parts = take(&mut cue.parts).into_iter().map(|(number, part)| (number - 1, part)).collect();
    true
}

fn body_to_first_part(cue: &mut Cue) -> bool {
    // With 99 parts there is no number for the body; the USITT writer merges the last, and says so.
    if cue.parts.is_empty() || cue.parts.len() >= MAX_PART.into() {
        return false;
    }
    let mut body = Part::default();
    (body.timing, body.levels) = (take(&mut cue.timing), take(&mut cue.levels));
    // From the top down, so that a part numbered 99 pushes its neighbours into the nearest gap.
    let mut highest_free = MAX_PART;
    for (number, part) in take(&mut cue.parts).into_iter().rev() {
        let number = number.saturating_add(1).min(highest_free);
        cue.parts.insert(number, part);
        highest_free = number.saturating_sub(1);
    }
    cue.parts.insert(highest_free.min(1), body);
    true
}
