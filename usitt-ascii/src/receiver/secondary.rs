//! The secondary keywords (10).

use core::mem::replace;

use cue_text::{Charset, Escapes, Fade, Time, Timing};

use super::lists::Items;
use super::machine::{Machine, Open};
use super::queue::{Meaning, Span};
use crate::label::{self, Context};
use crate::line::Line;
use crate::{Action, ConditionKind as Kind, Dialect, Features, Keyword, KeywordType, Secondaries};

/// Whether an Eos `$$UText` would now restate or continue a label.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LabelState {
    Closed,
    AfterText,
    /// With room for this many more characters.
    InPieces(u16),
}

/// The PART records of the open collection.
#[derive(Debug)]
pub(super) struct Parts {
    /// One bit for each part number in use.
    numbers: [u8; 13],
    count: u8,
    first: First,
    reported: bool,
}

/// The first secondary record of a collection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum First {
    None,
    Part,
    Data,
}

impl Parts {
    pub(super) const NONE: Self =
        Self { numbers: [0; 13], count: 0, first: First::None, reported: false };

    #[inline]
    pub(super) fn note_data(&mut self) {
        if self.first == First::None {
            self.first = First::Data;
        }
    }

    fn contains(&self, number: u8) -> bool {
        self.numbers.get(usize::from(number / 8)).is_some_and(|bits| bits & 1 << (number % 8) != 0)
    }

    fn insert(&mut self, number: u8) {
        if let Some(bits) = self.numbers.get_mut(usize::from(number / 8)) {
            *bits |= 1 << (number % 8);
            self.count += 1;
        }
    }
}

impl Machine<'_> {
    pub(super) fn secondary(&mut self, keyword: Keyword, line: &mut Line<'_>) -> Option<()> {
        let open = self.stream.open;
        let accepted = match open {
            Open::Skipped => return Some(()),
            Open::Listed => self.stream.listed_secondaries,
            Open::Nothing | Open::Opaque => Secondaries::NONE,
            Open::Cue => Secondaries::ALL,
            Open::Group => Secondaries::OF_GROUP,
            Open::Sub | Open::SequenceStep => Secondaries::OF_SUB,
            Open::CueList | Open::ChannelGroup => Secondaries::TEXT,
        };
        let augments = accepted.contains(keyword.as_secondary());
        if open.is_manufacturers() || (self.stream.progress.in_effect && keyword == Keyword::Chan) {
            self.stream.nested = true;
            self.queue.manufacturer = Some((KeywordType::Secondary, augments));
        }
        match keyword {
            // Unless the caller's table says what the collection takes, that goes unreported (6.3).
            _ if !augments && open.is_manufacturers() && open != Open::Listed => return Some(()),
            _ if !augments => return self.fail(line, Kind::WrongSecondary),
            Keyword::Part => return self.part(line),
            _ => self.stream.progress.parts.note_data(),
        }
        match keyword {
            Keyword::Chan => self.start_list(Items::Levels, line),
            Keyword::FollowOn => self.follow_on(line),
            Keyword::Link => self.link(line),
            Keyword::Text => self.text(line, LabelState::Closed),
            _ => self.fade(keyword == Keyword::Up, line),
        }
    }

    /// Whether the console has the one of two features that applies to the open collection.
    #[inline]
    fn has_here(&self, on_cues: Features, on_subs: Features) -> bool {
        self.has(if self.stream.open == Open::Sub { on_subs } else { on_cues })
    }

    /// 10.2 and 10.7.
    fn fade(&mut self, up: bool, line: &mut Line<'_>) -> Option<()> {
        let split = if up { Features::NONE } else { Features::SPLIT_SUB_FADES };
        if !self.has_here(Features::CUE_FADES, Features::SUB_FADES | split) {
            return Some(());
        }
        let time = self.next_time(line)?;
        let has_delay =
            self.next_decimal(line) && self.has_here(Features::CUE_DELAYS, Features::SUB_DELAYS);
        let delay = if has_delay { self.time(line) } else { Some(Time::ZERO) };
        // A bad delay skips only the rest of the record (7.1), so the fade stands.
        let timing = self.set_fade(up, Fade { time, delay: delay.unwrap_or_default() });
        self.act(Action::Timing(timing));
        delay?;
        self.expect_end(line)
    }

    /// Sets one fade, and gives both as the UP and DOWN records so far have them (9.1, 9.3).
    #[inline(always)]
    pub(super) fn set_fade(&mut self, up: bool, fade: Fade) -> Timing {
        let is_split = self.has_here(Features::SPLIT_CUE_FADES, Features::SPLIT_SUB_FADES);
        let progress = &mut self.stream.progress;
        *(if up { &mut progress.up } else { &mut progress.down }) = Some(fade);
        let (mut up, mut down) = (&progress.up, &progress.down);
        if !is_split || self.stream.open != Open::Sub {
            if up.is_none() {
                up = down;
            } else if down.is_none() || !is_split {
                down = up;
            }
        }
        Timing::new(*up, *down)
    }

    /// 10.3.
    #[inline(never)]
    pub(super) fn follow_on(&mut self, line: &mut Line<'_>) -> Option<()> {
        if !self.has(Features::FOLLOW) {
            return Some(());
        }
        match self.next_time(line)? {
            Time::ZERO if self.stream.dialect == Dialect::SmartFade => {
                self.report(Kind::ZeroFollowIsManual);
            }
            time => self.act(Action::Follow(time)),
        }
        self.expect_end(line)
    }

    /// 10.4.
    fn link(&mut self, line: &mut Line<'_>) -> Option<()> {
        if !self.has(Features::LINK) {
            return Some(());
        }
        self.next_decimal(line);
        if self.options.translate && !self.stream.nested {
            self.defer_link(line);
        } else {
            let number = self.number(line, self.options.profile.max_cue)?;
            self.act(Action::Link(number));
        }
        self.expect_end(line)
    }

    /// 10.5. Wherever the record is ignored, what follows it joins the part before.
    fn part(&mut self, line: &mut Line<'_>) -> Option<()> {
        if !self.has(Features::PARTS) {
            return Some(());
        }
        let parts = &mut self.stream.progress.parts;
        if parts.first == First::Data {
            if !replace(&mut parts.reported, true) {
                self.remark(Kind::PartNotFirst);
            }
            return Some(());
        }
        parts.first = First::Part;
        let count = parts.count;
        line.next();
        let number = match self.options.translate {
            true => count + 1,
            false => {
                self.counted(line, self.options.profile.max_part.into(), Kind::PartOutOfRange)?
                    as u8
            }
        };
        let (open, parts) = (self.stream.open, &mut self.stream.progress.parts);
        if !parts.contains(number) {
            if count >= self.options.profile.parts {
                let reported = replace(&mut parts.reported, true);
                return if reported { Some(()) } else { self.refuse(Kind::TooManyParts) };
            }
            parts.insert(number);
            if count > 0 && open.is_standard() && !self.store_part() {
                self.close(Open::Skipped);
                return self.refuse(open.memory_exhausted());
            }
        }
        if count > 0 {
            self.supply_default_fade();
        }
        let progress = &mut self.stream.progress;
        (progress.up, progress.down, progress.in_effect) = (None, None, false);
        self.act(Action::BeginPart(number));
        self.expect_end(line)
    }

    /// 10.6, unless `state` says that this is an Eos `$$UText` after a TEXT. The first of those restates
    /// the label, and the others continue it.
    #[inline(never)]
    pub(super) fn text(&mut self, line: &Line<'_>, state: LabelState) -> Option<()> {
        let piece = state != LabelState::Closed;
        let (mut room, more_escapes) = match state {
            LabelState::Closed => (self.options.profile.max_text, Escapes::NONE),
            LabelState::AfterText => (self.options.profile.max_text, Escapes::REFERENCES),
            LabelState::InPieces(room) => (room, Escapes::REFERENCES | Escapes::LEADING_SPACE),
        };
        let feature = match self.stream.open {
            Open::Cue => Features::CUE_TEXT,
            Open::Group => Features::GROUP_TEXT,
            Open::Sub => Features::SUB_TEXT,
            _ => Features::NONE,
        };
        if self.has(feature) {
            let label = label::find(&line.fields, &Context { padding: self.stream.padding, piece });
            if label.from_cell {
                self.report(Kind::SpreadsheetCell);
            }
            let text = label.text.with_escapes(more_escapes).truncated(room.into());
            let (charset, escapes) = (text.charset(), text.escapes());
            if charset != Charset::Ascii {
                self.stream.decoded_text = true;
                self.report(if charset == Charset::Utf8 {
                    Kind::Utf8Text
                } else {
                    Kind::Windows1252Text
                });
            }
            if piece {
                room = room.saturating_sub(text.chars().count() as u16);
            } else if text.as_bytes().is_empty() {
                self.remark(Kind::EmptyText);
            }
            let span = Span { start: label.start as u16, len: text.as_bytes().len() as u16 };
            let continues = matches!(state, LabelState::InPieces(_));
            self.queue.set(Meaning::Text { span, charset, escapes, continues });
        }
        self.stream.label = if piece { LabelState::InPieces(room) } else { LabelState::AfterText };
        Some(())
    }
}
