//! Writing a [`Show`].

use alloc::vec::Vec;

use cue_text::internal::Renumbering;
use cue_text::{
    ChannelLevel, Cue, CueId, Fade, Identity, Level, Levels, Place, Text, Time, Timing,
};

use super::{Change, ChangeKind, Show};
use crate::profile::MAX_PART;
use crate::{Dialect, EncodeError, PatchEntry, Statement, Writer, Written};

/// How to write a show. The default is plain 3.0 under our own MANUFACTURER.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct WriteOptions {
    pub(super) identity: Identity,
    pub(super) keep_manufacturer: bool,
    utf8_labels: bool,
}

impl WriteOptions {
    /// The default.
    pub const fn new() -> Self {
        Self { identity: Identity::STAGEWIRE, keep_manufacturer: false, utf8_labels: false }
    }

    /// The MANUFACTURER and CONSOLE to write. Use your own: a console that sees its own name may
    /// expect its own keywords, and drop the standard ones.
    pub const fn with_identity(mut self, identity: Identity) -> Self {
        self.identity = identity;
        self
    }

    /// Whether to keep the manufacturer records, under the names that they came with.
    pub const fn with_manufacturer_records(mut self, keep: bool) -> Self {
        self.keep_manufacturer = keep;
        self
    }

    /// Whether to write letters outside ASCII as UTF-8. That breaks 5.1, and some consoles garble it.
    pub const fn with_utf8_labels(mut self, utf8: bool) -> Self {
        self.utf8_labels = utf8;
        self
    }
}

impl Default for WriteOptions {
    fn default() -> Self {
        Self::new()
    }
}

/// A written show.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub struct ShowFile {
    /// The file.
    pub bytes: Vec<u8>,
    /// Where it differs from the show.
    pub changes: Vec<Change>,
}

pub(super) struct ShowWriter<'a> {
    pub(super) options: &'a WriteOptions,
    writer: Writer,
    file: ShowFile,
    /// What is being written.
    pub(super) place: Place,
    /// The names last written, as the show has them.
    pub(super) identity: Identity,
}

pub(super) fn write(show: &Show, options: &WriteOptions) -> ShowFile {
    let mut writer = ShowWriter {
        options,
        writer: Writer::new().with_utf8_labels(options.utf8_labels),
        file: ShowFile::default(),
        place: Place::Show,
        identity: Identity::default(),
    };
    writer.put(&Statement::Ident);
    writer.preamble(show);
    let mut blocks = show.manufacturer.iter().peekable();
    let numbers = Renumbering::of(&show.cues);
    for (&id, cue) in &show.cues {
        while let Some(block) = blocks.next_if(|block| block.before.is_some_and(|next| next <= id))
        {
            writer.block(block, &show.patch);
        }
        writer.place = Place::Cue(id);
        if writer.begin(id, &numbers, Statement::Cue) {
            writer.collection(cue, &numbers);
        }
    }
    let numbers = Renumbering::of(&show.groups);
    for (&id, group) in &show.groups {
        writer.place = Place::Group(id);
        if writer.begin(id, &numbers, Statement::Group) {
            writer.collection(group, &numbers);
        }
    }
    for (&id, sub) in &show.subs {
        writer.place = Place::Sub(id);
        if writer.put(&Statement::Sub(id)).is_some() {
            writer.collection(sub, &numbers);
        }
    }
    blocks.for_each(|block| writer.block(block, &show.patch));
    writer.put(&Statement::EndData);
    writer.file
}

impl ShowWriter<'_> {
    pub(super) fn try_put(&mut self, statement: &Statement<'_>) -> Result<Written, EncodeError> {
        let bytes = &mut self.file.bytes;
        let start = bytes.len();
        bytes.resize(start + self.writer.encoded_len(statement)?, 0);
        let written = self.writer.write(statement, bytes.get_mut(start..).unwrap_or_default());
        bytes.truncate(start + written.map_or(0, |written| written.len));
        written
    }

    /// Writes a statement, or lists it as left out.
    pub(super) fn put(&mut self, statement: &Statement<'_>) -> Option<Written> {
        self.try_put(statement).inspect_err(|_| self.note(ChangeKind::NotAllowed)).ok()
    }

    pub(super) fn note(&mut self, kind: ChangeKind) {
        let change = Change { kind, place: self.place };
        if self.file.changes.last() != Some(&change) || matches!(kind, ChangeKind::RecordOmitted(_))
        {
            self.file.changes.push(change);
        }
    }

    fn preamble(&mut self, show: &Show) {
        let own = !self.options.keep_manufacturer || show.identity.manufacturer.is_empty();
        let identity = if own { self.options.identity } else { show.identity };
        // Under SmartFade's name a PATCH record is read in reverse, so there the patch comes first.
        if Dialect::of(&identity) != Dialect::SmartFade {
            self.identify(identity);
        }
        show.clears.iter().for_each(|&clear| _ = self.put(&Statement::Clear(clear)));
        self.limits(show);
        self.patch(show);
        self.place = Place::Show;
        self.identify(identity);
        self.kept(&show.header);
    }

    /// A limit is raised to what the show uses, or a console would refuse the show's own data.
    fn limits(&mut self, show: &Show) {
        let collections = show.cues.values().chain(show.groups.values()).chain(show.subs.values());
        let highest = |cue: &Cue| {
            let in_parts = cue.parts.values().map(|part| &part.levels);
            let all = in_parts.chain([&cue.levels]).chain(&cue.effect_steps);
            all.filter_map(|levels| Some(levels.as_slice().last()?.channel)).max()
        };
        if let Some(declared) = show.channels {
            let patched = show.patch.entries().map(|(_, entry)| entry.channel);
            let count = collections.filter_map(highest).chain(patched).fold(declared, u16::max);
            self.put(&Statement::SetChannels(count));
        }
        if let Some(declared) = show.dimmers {
            let patched = show.patch.entries().map(|(_, entry)| entry.dimmer);
            let unpatched = show.patch.unpatched().map(|(_, dimmer)| dimmer);
            self.put(&Statement::SetDimmers(patched.chain(unpatched).fold(declared, u16::max)));
        }
    }

    fn patch(&mut self, show: &Show) {
        self.place = Place::Patch;
        if show.patch.starts_from_default() {
            self.put(&Statement::DefaultPatch);
        }
        let unpatch =
            |(page, dimmer)| (page, PatchEntry { channel: 0, dimmer, level: Level::ZERO });
        let mut all: Vec<_> =
            show.patch.unpatched().map(unpatch).chain(show.patch.entries()).collect();
        all.sort_by_key(|&(page, _)| page);
        if all.extract_if(.., |(_, entry)| entry.dimmer == 0).count() > 0 {
            self.note(ChangeKind::NotAllowed);
        }
        for run in all.chunk_by(|a, b| a.0 == b.0) {
            let entries: Vec<_> = run.iter().map(|&(_, entry)| entry).collect();
            let page = run.first().map_or(1, |&(page, _)| page);
            self.put(&Statement::Patch { page, entries: &entries });
        }
    }

    /// Writes the primary record of a cue or a group, and returns whether it could.
    fn begin(
        &mut self,
        id: CueId,
        numbers: &Renumbering,
        primary: fn(CueId) -> Statement<'static>,
    ) -> bool {
        let Some(written) = numbers.get(id) else {
            self.note(ChangeKind::NoFreeNumber);
            return false;
        };
        if written != id {
            self.note(ChangeKind::Renumbered(written.number));
        }
        self.put(&primary(written)).is_some()
    }

    /// If there are parts, PART must come first (10.5), so what is outside them goes in the first.
    fn collection(&mut self, cue: &Cue, numbers: &Renumbering) {
        let has_body = !cue.levels.is_empty() || cue.timing != Timing::default();
        let mut parts = cue.parts.iter();
        let first = if has_body { None } else { parts.next() };
        let mut last_part = 0;
        if !cue.parts.is_empty() {
            if has_body {
                self.note(ChangeKind::PartsRenumbered);
            }
            self.part(first.map_or(1, |(&number, _)| number), &mut last_part);
        }
        self.label(cue);
        self.timing(first.map_or(&cue.timing, |(_, part)| &part.timing));
        self.follow(cue);
        self.link(cue, numbers);
        self.levels(first.map_or(&cue.levels, |(_, part)| &part.levels));
        self.kept(&cue.manufacturer);
        first.inspect(|(_, part)| self.kept(&part.manufacturer));
        for (&number, part) in parts {
            if self.part(number, &mut last_part) {
                self.timing(&part.timing);
            }
            self.levels(&part.levels);
            self.kept(&part.manufacturer);
        }
    }

    /// Begins a part, and returns whether it could.
    fn part(&mut self, number: u8, last: &mut u8) -> bool {
        if *last == MAX_PART {
            self.note(ChangeKind::PartsMerged);
            return false;
        }
        *last = number.clamp(*last + 1, MAX_PART);
        if *last != number {
            self.note(ChangeKind::PartsRenumbered);
        }
        self.put(&Statement::Part(*last)).is_some()
    }

    fn label(&mut self, cue: &Cue) {
        let Some(label) = cue.text.as_deref().filter(|label| !label.is_empty()) else { return };
        let written = self.put(&Statement::Text(Text::from(label))).unwrap_or_default();
        if (written.text_altered || written.text_cut) && self.full_label(label) {
            return;
        }
        if written.text_altered {
            self.note(ChangeKind::TextAltered);
        }
        if written.text_cut {
            self.note(ChangeKind::TextCut);
        }
    }

    fn rounded(&mut self, time: Time) -> Time {
        if time.round_to_tenths() != time {
            self.note(ChangeKind::TimeRounded);
        }
        time.round_to_tenths()
    }

    fn timing(&mut self, timing: &Timing) {
        let one_way = timing.up.is_some() != timing.down.is_some();
        if timing.manual_delay || (one_way && matches!(self.place, Place::Cue(_))) {
            self.note(ChangeKind::ManualTimingLost);
        }
        self.fade(timing.up, Statement::Up);
        self.fade(timing.down, Statement::Down);
    }

    fn fade(&mut self, fade: Option<Fade>, direction: fn(Fade) -> Statement<'static>) {
        if let Some(Fade { time, delay }) = fade {
            let fade = Fade { time: self.rounded(time), delay: self.rounded(delay) };
            self.put(&direction(fade));
        }
    }

    fn follow(&mut self, cue: &Cue) {
        let time = match (cue.follow, cue.hang) {
            (Some(time), _) => time,
            (None, Some(hang)) if !self.keeps_eos_records() => {
                self.note(ChangeKind::HangAsFollow);
                cue.duration().unwrap_or_default().saturating_add(hang)
            }
            _ => return,
        };
        let mut time = self.rounded(time);
        if time == Time::ZERO && Dialect::of(&self.identity) == Dialect::SmartFade {
            const SHORTEST_MILLIS: u32 = 100;
            self.note(ChangeKind::TimeRounded);
            time = Time::from_millis(SHORTEST_MILLIS).unwrap_or_default();
        }
        self.put(&Statement::Follow(time));
    }

    fn link(&mut self, cue: &Cue, numbers: &Renumbering) {
        let Some(number) = cue.link else { return };
        let Place::Cue(CueId { page, .. }) = self.place else {
            return self.note(ChangeKind::NotAllowed);
        };
        match numbers.get(CueId { page, number }) {
            Some(target) => _ = self.put(&Statement::Link(target.number)),
            None => self.note(ChangeKind::LinkOmitted),
        }
    }

    fn levels(&mut self, levels: &Levels) {
        let mut levels = levels.as_slice();
        if let [ChannelLevel { channel: 0, .. }, rest @ ..] = levels {
            self.note(ChangeKind::NotAllowed);
            levels = rest;
        }
        self.put(&Statement::Levels(levels));
    }
}
