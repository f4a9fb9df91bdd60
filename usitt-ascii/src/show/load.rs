//! A console made of a [`Show`]: it applies the receiver's events.

use alloc::collections::BTreeMap;
use alloc::string::{String, ToString};
use alloc::vec;
use alloc::vec::Vec;
use core::mem::take;
use core::ops::RangeInclusive;

use cue_text::{
    ChannelLevel, Cue, CueId, CueNumber, Escapes, KeptRecord, MAX_RECORD_LEN, Part,
    STANDARD_RECORD_LEN, Strictness, SubId, Text, Time,
};

use super::kept::{content, wrapped};
use super::{ChannelGroup, ManufacturerBlock, Report, Show};
use crate::{
    Action, Clear, Condition, ConditionKind, Event, Extension, Keyword, KeywordType,
    ManufacturerRecord, Memory, Options, Receiver, Record, SetupError, Slot, Stored, Tokenizer,
};

pub(super) fn load(show: &mut Show, input: &[u8], options: &Options<'_>) -> Report {
    // Two bytes of UTF-16 make at most three of UTF-8.
    let longest = (input.len() + input.len() / 2).clamp(STANDARD_RECORD_LEN, MAX_RECORD_LEN);
    let mut storage = vec![0; longest];
    let mut directory = Vec::new();
    if options.needs_directory() {
        let held = show.cues.len() + show.groups.len() + show.subs.len();
        directory = vec![Slot::EMPTY; 1 + held + count_primaries(input, options, &mut storage)];
    }
    let mut loader = Loader::new(show);
    let mut receiver = Receiver::new(storage);
    if prepare(&mut receiver, options, &mut directory, loader.show).is_err() {
        loader.report.push(Condition::new(ConditionKind::UnidentifiedError, 0, &[]));
        return loader.report;
    }
    let mut rest = input;
    while let (consumed, Some(event)) = receiver.push(rest) {
        loader.apply(event);
        rest = rest.get(consumed..).unwrap_or_default();
    }
    let kind = ConditionKind::DataAfterEnd;
    if receiver.is_finished()
        && loader.report.error().is_none()
        && options.strictness == Strictness::Lenient
        && options.reporting.reports(kind.code())
        && holds_show(rest)
    {
        loader.report.push(Condition::new(kind, receiver.record_number(), &[]));
    }
    while let Some(event) = receiver.finish() {
        loader.apply(event);
    }
    if !receiver.identity().manufacturer.is_empty() {
        loader.show.identity = receiver.identity();
    }
    loader.report
}

/// Whether what follows ENDDATA is more than padding or a note.
fn holds_show(rest: &[u8]) -> bool {
    use Keyword::{Cue, Group, Ident, Sub};
    // The zeros of UTF-16 are ignored characters, so its keywords are found as well.
    let mut records = rest.split(|byte| matches!(byte, b'\r' | b'\n'));
    records.any(|record| matches!(Record::parse(record).keyword(), Some(Ident | Cue | Group | Sub)))
}

fn count_primaries(mut input: &[u8], options: &Options<'_>, storage: &mut [u8]) -> usize {
    let is_primary = |record: Record<'_>| {
        matches!(record.keyword(), Some(Keyword::Cue | Keyword::Group | Keyword::Sub))
    };
    let mut tokenizer = Tokenizer::new(storage).with_strictness(options.strictness);
    let mut count = 0;
    while let (consumed, Some(record)) = tokenizer.push(input) {
        count += usize::from(is_primary(record));
        input = input.get(consumed..).unwrap_or_default();
    }
    count + usize::from(tokenizer.finish().is_some_and(is_primary))
}

fn prepare<'t>(
    receiver: &mut Receiver<'t, Vec<u8>>,
    options: &Options<'t>,
    directory: &'t mut [Slot],
    show: &Show,
) -> Result<(), SetupError> {
    receiver.configure(directory, *options)?;
    let parts = |cue: &Cue| u8::try_from(cue.parts.len()).unwrap_or(u8::MAX);
    let cues = show.cues.iter().map(|(&id, cue)| Stored::Cue(id, parts(cue)));
    let groups = show.groups.iter().map(|(&id, group)| Stored::Group(id, parts(group)));
    let subs = show.subs.keys().map(|&id| Stored::Sub(id));
    cues.chain(groups).chain(subs).try_for_each(|stored| receiver.remember(stored))
}

/// Where the draft goes when it is complete.
#[derive(Clone, Copy)]
enum Target {
    Cue(CueId),
    Group(CueId),
    Sub(SubId),
    CueList(u16),
    ChannelGroup(CueNumber),
    SequenceStep(CueId),
}

/// A collection being read. Levels are sorted once at its end, whatever order they come in.
#[derive(Default)]
struct Draft {
    cue: Cue,
    part: Option<(u8, Part)>,
    levels: Vec<ChannelLevel>,
    moves: Vec<ChannelLevel>,
    effect_steps: Vec<Vec<ChannelLevel>>,
    members: Vec<u16>,
    label: String,
    /// References are decoded last, since one can straddle two pieces of the label.
    label_has_references: bool,
}

impl Draft {
    fn apply(&mut self, action: Action<'_>) {
        match action {
            Action::BeginPart(number) => {
                self.end_part();
                self.part = Some((number, Part::default()));
            }
            Action::Levels(levels) => self.levels.extend_from_slice(levels),
            Action::Timing(timing) => match &mut self.part {
                Some((_, part)) => part.timing = timing,
                None => self.cue.timing = timing,
            },
            Action::Follow(time) => self.cue.follow = Some(time),
            Action::Link(number) => self.cue.link = Some(number),
            Action::Text(text) => {
                self.label.clear();
                self.append_label(text);
            }
            Action::MoreText(text) => self.append_label(text),
            _ => {}
        }
    }

    fn append_label(&mut self, text: Text<'_>) {
        self.label_has_references = text.escapes().contains(Escapes::REFERENCES);
        let others = Escapes::from_bits(text.escapes().bits() & !Escapes::REFERENCES.bits());
        let text = Text::new(text.as_bytes(), text.charset());
        self.label.reserve(text.as_bytes().len());
        self.label.extend(text.with_escapes(others.unwrap_or_default()).chars());
    }

    fn keep(&mut self, record: KeptRecord<'_>) {
        match &mut self.part {
            Some((_, part)) => part.manufacturer.push(record),
            None => self.cue.manufacturer.push(record),
        }
    }

    fn end_part(&mut self) {
        let levels = self.levels.drain(..).collect();
        match self.part.take() {
            Some((number, mut part)) => {
                part.levels = levels;
                self.cue.parts.insert(number, part);
            }
            None => self.cue.levels = levels,
        }
    }

    fn finish(&mut self) -> Cue {
        self.end_part();
        let mut label = take(&mut self.label);
        if self.label_has_references {
            label = Text::from(label.as_str()).with_escapes(Escapes::REFERENCES).to_string();
        }
        let mut cue = take(&mut self.cue);
        cue.text = Some(label).filter(|label| !label.is_empty());
        cue.moves = self.moves.drain(..).collect();
        cue.effect_steps = self.effect_steps.drain(..).map(FromIterator::from_iter).collect();
        cue
    }
}

struct Loader<'a> {
    show: &'a mut Show,
    report: Report,
    target: Option<Target>,
    draft: Draft,
    /// How many header records and blocks the show had before this load.
    earlier_header: usize,
    earlier_blocks: usize,
    /// The first block of this load that no cue has followed yet.
    unanchored: usize,
}

impl<'a> Loader<'a> {
    fn new(show: &'a mut Show) -> Self {
        Self {
            earlier_header: show.header.iter().count(),
            earlier_blocks: show.manufacturer.len(),
            unanchored: show.manufacturer.len(),
            show,
            report: Report::default(),
            target: None,
            draft: Draft::default(),
        }
    }

    fn apply(&mut self, event: Event<'_>) {
        match event {
            Event::Action(action) => self.act(action),
            Event::Condition(condition) => self.report.push(condition),
            Event::Manufacturer(record) => self.keep(&record),
            Event::Nested(action) => match (self.draft.effect_steps.last_mut(), action) {
                (Some(step), Action::Levels(levels)) => step.extend_from_slice(levels),
                _ if self.target.is_some() => self.draft.apply(action),
                _ => {}
            },
            Event::Extension(extension) => self.extend(extension),
            Event::Finished(outcome) => {
                self.store();
                // Reporting level 1 hides some errors, but half a show must not pass for a whole one.
                if outcome.failed && self.report.error().is_none() {
                    self.report.push(Condition::new(ConditionKind::UnidentifiedError, 0, &[]));
                }
            }
        }
    }

    fn act(&mut self, action: Action<'_>) {
        let show = &mut *self.show;
        match action {
            Action::BeginCue(id) => {
                let blocks = show.manufacturer.get_mut(self.unanchored..).unwrap_or_default();
                blocks.iter_mut().for_each(|block| block.before = Some(id));
                self.unanchored = show.manufacturer.len();
                self.begin(Target::Cue(id));
            }
            Action::BeginGroup(id) => self.begin(Target::Group(id)),
            Action::BeginSub(id) => self.begin(Target::Sub(id)),
            Action::End => self.store(),
            Action::Relink { cue, link } => {
                show.cues.entry(cue).and_modify(|cue| cue.link = Some(link));
            }
            Action::Patch { page, entry, max_channels, fixture } => {
                if !fixture || show.patch.get(page, entry.channel, entry.dimmer).is_none() {
                    show.patch.set(page, entry);
                }
                if max_channels != 0 {
                    show.patch.keep_newest(page, entry.dimmer, max_channels.into());
                }
            }
            Action::Unpatch { page, dimmer } => show.patch.unpatch(page, dimmer),
            Action::DefaultPatch => show.patch.set_default(),
            Action::SetChannels(count) => show.channels = Some(count),
            Action::SetDimmers(count) => show.dimmers = Some(count),
            Action::Clear(clear) => self.clear(clear),
            Action::ClearCues { first, last } => erase(&mut show.cues, first..=last),
            _ => self.draft.apply(action),
        }
    }

    fn extend(&mut self, extension: Extension<'_>) {
        match extension {
            Extension::CueList(number) => self.begin(Target::CueList(number)),
            Extension::ChannelGroup(number) => self.begin(Target::ChannelGroup(number)),
            Extension::SequenceStep { sequence, number } => {
                self.begin(Target::SequenceStep(CueId { page: sequence, number }));
            }
            _ if self.target.is_none() => {}
            Extension::Member(channel) => self.draft.members.push(channel),
            Extension::Moves(moves) => self.draft.moves.extend_from_slice(moves),
            Extension::Hang(time) => self.draft.cue.hang = Some(time),
            Extension::EffectStep => self.draft.effect_steps.push(Vec::new()),
            Extension::Wait(time) => self.draft.cue.wait = (time != Time::ZERO).then_some(time),
        }
    }

    fn begin(&mut self, target: Target) {
        self.store();
        self.target = Some(target);
    }

    fn store(&mut self) {
        let Some(target) = self.target.take() else { return };
        let (show, cue) = (&mut *self.show, self.draft.finish());
        match target {
            Target::Cue(id) => drop(show.cues.insert(id, cue)),
            Target::Group(id) => drop(show.groups.insert(id, cue)),
            Target::Sub(id) => drop(show.subs.insert(id, cue)),
            Target::SequenceStep(id) => drop(show.sequence_steps.insert(id, cue)),
            Target::CueList(number) => drop(show.cue_lists.insert(number, cue.text)),
            Target::ChannelGroup(number) => {
                let channels = take(&mut self.draft.members);
                show.channel_groups.insert(number, ChannelGroup { text: cue.text, channels });
            }
        }
    }

    /// A long list is kept as it will be written, so that the written file is the same show.
    fn keep(&mut self, found: &ManufacturerRecord<'_>) {
        for text in wrapped(content(&found.record)) {
            self.attach(KeptRecord { identity: found.identity, text: &text }, found.kind);
        }
    }

    fn attach(&mut self, record: KeptRecord<'_>, kind: KeywordType) {
        if kind == KeywordType::Primary {
            self.store();
            if self.show.manufacturer.len() == self.unanchored {
                self.show.manufacturer.push(ManufacturerBlock::default());
            }
        }
        let in_standard =
            matches!(self.target, Some(Target::Cue(_) | Target::Group(_) | Target::Sub(_)));
        let blocks = self.show.manufacturer.get_mut(self.earlier_blocks..).unwrap_or_default();
        match (kind, blocks.last_mut()) {
            (KeywordType::Secondary, _) if in_standard => self.draft.keep(record),
            (_, Some(block)) => block.records.push(record),
            (KeywordType::Basic, None) => self.show.header.push(record),
            // CLEAR ALL has erased the block that it belongs to.
            (_, None) => {}
        }
    }

    fn clear(&mut self, clear: Clear) {
        if clear == Clear::ALL {
            self.store();
            // Consoles write the file's title and format ahead of its CLEAR ALL.
            let header = match take(&mut self.earlier_header) {
                0 => take(&mut self.show.header),
                earlier => self.show.header.iter().skip(earlier).collect(),
            };
            let Show { channels, dimmers, .. } = *self.show;
            *self.show = Show { header, channels, dimmers, ..Show::default() };
            (self.earlier_blocks, self.unanchored) = (0, 0);
        }
        let show = &mut *self.show;
        if !show.clears.contains(&Clear::ALL) {
            show.clears.insert(clear);
        }
        let (first, last) = clear.page.map_or((0, u16::MAX), |page| (page, page));
        let cues = CueId { page: first, number: CueNumber::MIN }..=CueId {
            page: last,
            number: CueNumber::MAX,
        };
        if clear.names(Memory::Cues) {
            erase(&mut show.cues, cues.clone());
        }
        if clear.names(Memory::Groups) {
            erase(&mut show.groups, cues);
        }
        if clear.names(Memory::Subs) {
            erase(
                &mut show.subs,
                SubId { page: first, number: 0 }..=SubId { page: last, number: u16::MAX },
            );
        }
        if clear.names(Memory::Patch) {
            show.patch.clear(clear.page);
        }
    }
}

fn erase<K: Ord>(map: &mut BTreeMap<K, Cue>, keys: RangeInclusive<K>) {
    map.extract_if(keys, |_, _| true).for_each(drop);
}
