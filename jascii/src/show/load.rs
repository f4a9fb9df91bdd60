//! A console made of a [`Show`]: it applies the receiver's events.

use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use cue_text::{
    ChannelLevel, Charset, Cue, CueNumber, Escapes, KeptRecord, KeptRecords, MAX_RECORD_LEN, Part,
    STANDARD_RECORD_LEN, Strictness, Text,
};

use super::{ManufacturerBlock, Report, Show};
use crate::charset::looks_western;
use crate::field::trim_blanks;
use crate::{
    Action, Clear, Condition, ConditionKind, Event, Keyword, KeywordType, ManufacturerRecord,
    Options, Receiver, Record, label_chars,
};

pub(super) fn load(show: &mut Show, mut input: &[u8], options: &Options<'_>) -> Report {
    // UTF-16 less than doubles when it becomes UTF-8.
    let storage = vec![0; input.len().saturating_mul(2).clamp(STANDARD_RECORD_LEN, MAX_RECORD_LEN)];
    let mut loader = Loader::new(show, options);
    let Ok(mut receiver) = Receiver::with_options(storage, *options) else {
        loader.report.push(Condition::new(ConditionKind::UnidentifiedError, 0, &[]));
        return loader.report;
    };
    while !receiver.is_finished()
        && let (consumed, Some(event)) = receiver.push(input)
    {
        loader.apply(event);
        loader.locate_finding(receiver.record_number());
        input = input.get(consumed..).unwrap_or_default();
    }
    let is_ended = receiver.is_finished() && loader.report.error().is_none();
    if is_ended && loader.is_lenient() && holds_show(input) {
        loader.finding = Some(ConditionKind::DataAfterEnd);
    }
    loop {
        loader.locate_finding(receiver.record_number());
        let Some(event) = receiver.finish() else { break };
        loader.apply(event);
    }
    if !receiver.identity().manufacturer.is_empty() {
        loader.show.identity = receiver.identity();
    }
    loader.report
}

fn holds_show(input: &[u8]) -> bool {
    let mut records = input.split(|byte| matches!(byte, b'\r' | b'\n'));
    records.any(|record| {
        matches!(Record::parse(record).keyword(), Some(Keyword::Ident | Keyword::Cue))
    })
}

/// A cue being read. Its levels are sorted once, whatever order they come in.
struct Draft {
    number: CueNumber,
    cue: Cue,
    body_levels: Vec<ChannelLevel>,
    part: Option<(u8, Part)>,
    part_levels: Vec<ChannelLevel>,
}

impl Draft {
    fn new(number: CueNumber) -> Self {
        let (body_levels, part_levels) = (Vec::new(), Vec::new());
        Self { number, cue: Cue::default(), body_levels, part: None, part_levels }
    }

    fn apply(&mut self, action: Action<'_>) {
        match (action, &mut self.part) {
            (Action::BeginPart(number), _) => {
                self.end_part();
                self.part = Some((number, Part::default()));
            }
            (Action::ResumeBody, _) => self.end_part(),
            (Action::Levels(levels), Some(_)) => self.part_levels.extend_from_slice(levels),
            (Action::Levels(levels), None) => self.body_levels.extend_from_slice(levels),
            (Action::Timing(timing), Some((_, part))) => part.timing = timing,
            (Action::Timing(timing), None) => self.cue.timing = timing,
            (Action::Follow(time), _) => self.cue.follow = Some(time),
            (Action::Link(number), _) => self.cue.link = Some(number),
            (Action::DropSharedChannels, _) => self.drop_shared_channels(),
            _ => {}
        }
    }

    fn end_part(&mut self) {
        if let Some((number, mut part)) = self.part.take() {
            part.levels = self.part_levels.drain(..).collect();
            self.cue.parts.insert(number, part);
        }
    }

    fn drop_shared_channels(&mut self) {
        self.end_part();
        let mut taken = BTreeSet::new();
        for part in self.cue.parts.values_mut().rev() {
            let own = part.levels.iter().filter(|entry| taken.insert(entry.channel));
            part.levels = own.copied().collect();
        }
        self.body_levels.retain(|entry| !taken.contains(&entry.channel));
    }

    fn finish(mut self) -> Cue {
        self.end_part();
        self.cue.levels = self.body_levels.into_iter().collect();
        self.cue
    }
}

struct Loader<'a> {
    show: &'a mut Show,
    options: &'a Options<'a>,
    report: Report,
    draft: Option<Draft>,
    /// A condition that only a whole show can have, until its record number is known.
    finding: Option<ConditionKind>,
    /// The first block that no cue has followed yet.
    unanchored: usize,
}

impl<'a> Loader<'a> {
    fn new(show: &'a mut Show, options: &'a Options<'a>) -> Self {
        let unanchored = show.manufacturer.len();
        Self { show, options, report: Report::default(), draft: None, finding: None, unanchored }
    }

    fn is_lenient(&self) -> bool {
        self.options.strictness == Strictness::Lenient
    }

    fn locate_finding(&mut self, record: u32) {
        if let Some(kind) = self.finding.take()
            && self.options.reporting.reports(kind.code())
        {
            self.report.push(Condition::new(kind, record, &[]));
        }
    }

    fn apply(&mut self, event: Event<'_>) {
        match event {
            Event::Action(action) => self.act(action),
            Event::Condition(condition) => self.report.push(condition),
            Event::Manufacturer(record) => self.keep(&record),
            Event::Finished(_) => {}
        }
    }

    fn act(&mut self, action: Action<'_>) {
        match action {
            Action::BeginCue(number) => {
                let blocks = self.show.manufacturer.iter_mut().skip(self.unanchored);
                blocks.for_each(|block| block.before = Some(number));
                self.unanchored = self.show.manufacturer.len();
                self.draft = Some(Draft::new(number));
            }
            Action::End => {
                let finished = self.draft.take().map(|draft| (draft.number.into(), draft.finish()));
                self.show.cues.extend(finished);
            }
            Action::Text(text) => {
                let label = Some(self.decoded(text)).filter(|label| !label.is_empty());
                if let Some(draft) = &mut self.draft {
                    draft.cue.text = label;
                }
            }
            Action::SetChannels(count) => self.show.channels = Some(count),
            Action::Clear(clear) => self.clear(clear),
            _ => self.draft.iter_mut().for_each(|draft| draft.apply(action)),
        }
    }

    fn clear(&mut self, clear: Clear) {
        self.show.cues.clear();
        self.show.clear = self.show.clear.max(Some(clear));
        if clear == Clear::All {
            self.show.header = KeptRecords::default();
            self.show.manufacturer.clear();
            self.unanchored = 0;
        }
    }

    fn decoded(&mut self, text: Text<'_>) -> String {
        let decoded: String = label_chars(text).collect();
        if text.charset() != Charset::ShiftJis {
            return decoded;
        }
        if self.is_lenient() && looks_western(text.as_bytes()) {
            self.finding = Some(ConditionKind::MaybeWindows1252);
        } else if decoded.contains(char::REPLACEMENT_CHARACTER) {
            self.finding = Some(ConditionKind::UnknownCharacter);
        }
        decoded
    }

    fn keep(&mut self, found: &ManufacturerRecord<'_>) {
        let text = self.content(&found.record);
        if found.kind == KeywordType::Primary && self.show.manufacturer.len() == self.unanchored {
            self.show.manufacturer.push(ManufacturerBlock::default());
        }
        let records = match (found.kind, &mut self.draft) {
            (KeywordType::Basic, _) => &mut self.show.header,
            (_, Some(Draft { part: Some((_, part)), .. })) => &mut part.manufacturer,
            (_, Some(draft)) => &mut draft.cue.manufacturer,
            (_, None) => match self.show.manufacturer.last_mut() {
                Some(block) => &mut block.records,
                None => return,
            },
        };
        records.push(KeptRecord { identity: found.identity, text: &text });
    }

    /// The record from its keyword to its comment, with the keyword in ASCII.
    fn content(&mut self, record: &Record<'_>) -> String {
        let keyword = record.keyword_field().map(|field| field.to_token()).unwrap_or_default();
        let mut content: String = Text::new(keyword.as_bytes(), Charset::Ascii).chars().collect();
        let data = if record.keyword() == Some(Keyword::Text) {
            record.text()
        } else {
            let range = record.fields().offset()..record.comment_offset();
            let data = trim_blanks(record.as_bytes().get(range).unwrap_or_default());
            Text::new(data.trim_ascii_start(), record.charset()).with_escapes(Escapes::CONTROLS)
        };
        let data = self.decoded(data);
        if !data.is_empty() {
            content.push(' ');
            content.push_str(&data);
        }
        content
    }
}
