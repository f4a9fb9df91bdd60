//! The secondary keywords (10).

use cue_text::{Charset, Escapes, Fade, Time, Timing};

use super::lists::Items;
use super::machine::{Collection, Line, Machine, Open};
use super::queue::{Due, Fault};
use super::values::counted;
use crate::ConditionKind as Kind;
use crate::label::{self, Context, Label};
use crate::{Dialect, Features, Keyword, KeywordType, Secondaries};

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
    pub(super) fn secondary(&mut self, keyword: Keyword, line: &mut Line<'_>) -> Result<(), Fault> {
        let accepted = match self.stream.open {
            Open::Skipped => return Ok(()),
            Open::Nothing => Secondaries::NONE,
            Open::Standard(Collection::Cue) => Secondaries::ALL,
            Open::Standard(Collection::Group) => Secondaries::OF_GROUP,
            Open::Standard(Collection::Sub) => Secondaries::OF_SUB,
            Open::Manufacturer(foreign) => foreign.secondaries(),
        };
        let augments = accepted.contains(keyword.as_secondary());
        let in_effect = self.stream.progress.in_effect && keyword == Keyword::Chan;
        if in_effect || matches!(self.stream.open, Open::Manufacturer(_)) {
            self.stream.nested = true;
            self.act(Due::Manufacturer { kind: KeywordType::Secondary, known: augments });
        }
        match self.stream.open {
            _ if augments => {}
            Open::Manufacturer(foreign) if foreign.skips_quietly() => return Ok(()),
            _ => return Err(Kind::WrongSecondary.at(&line.keyword)),
        }
        if keyword == Keyword::Part {
            return self.part(line);
        }
        self.stream.progress.parts.note_data();
        match keyword {
            Keyword::Chan => self.start_list(Items::Levels, line),
            Keyword::FollowOn => self.follow_on(line)?,
            Keyword::Link => self.link(line)?,
            Keyword::Text => self.text(line),
            _ => self.fade(keyword == Keyword::Up, line)?,
        }
        Ok(())
    }

    fn in_sub(&self) -> bool {
        self.stream.open == Open::Standard(Collection::Sub)
    }

    /// Whether the console has the one of two features that applies to the open collection.
    fn has_here(&self, on_cues: Features, on_subs: Features) -> bool {
        self.has(if self.in_sub() { on_subs } else { on_cues })
    }

    /// 10.2 and 10.7.
    fn fade(&mut self, up: bool, line: &mut Line<'_>) -> Result<(), Fault> {
        let needs_split = self.in_sub() && !up;
        if !self.has_here(Features::CUE_FADES, Features::SUB_FADES)
            || (needs_split && !self.has(Features::SPLIT_SUB_FADES))
        {
            return Ok(());
        }
        let field = self.decimal_field(line);
        let time = self.time(&field)?;
        let field = self.decimal_field(line);
        let has_delay = !field.as_bytes().is_empty()
            && self.has_here(Features::CUE_DELAYS, Features::SUB_DELAYS);
        let delay = if has_delay { self.time(&field) } else { Ok(Time::ZERO) };
        // A bad delay skips only the rest of the record (7.1), so the fade stands.
        self.set_fade(up, Fade { time, delay: delay.unwrap_or_default() });
        self.act(Due::Timing);
        delay?;
        self.expect_end(line);
        Ok(())
    }

    #[inline]
    pub(super) fn set_fade(&mut self, up: bool, fade: Fade) {
        let progress = &mut self.stream.progress;
        *(if up { &mut progress.up } else { &mut progress.down }) = Some(fade);
    }

    /// Both fades, from the UP and DOWN records so far (9.1, 9.3).
    #[inline]
    pub(super) fn timing(&self) -> Timing {
        let (up, down) = (self.stream.progress.up, self.stream.progress.down);
        if !self.has_here(Features::SPLIT_CUE_FADES, Features::SPLIT_SUB_FADES) {
            Timing::new(up.or(down), up.or(down))
        } else if self.in_sub() {
            Timing::new(up, down)
        } else {
            Timing::new(up.or(down), down.or(up))
        }
    }

    /// 10.3.
    pub(super) fn follow_on(&mut self, line: &mut Line<'_>) -> Result<(), Fault> {
        if self.has(Features::FOLLOW) {
            let field = self.decimal_field(line);
            let time = self.time(&field)?;
            if time == Time::ZERO && self.stream.dialect == Dialect::SmartFade {
                self.report(Kind::ZeroFollowIsManual.into());
            } else {
                self.act(Due::Follow(time));
            }
            self.expect_end(line);
        }
        Ok(())
    }

    /// 10.4.
    fn link(&mut self, line: &mut Line<'_>) -> Result<(), Fault> {
        if self.has(Features::LINK) {
            let field = self.decimal_field(line);
            if self.options.translate && !self.stream.nested {
                self.defer_link(&field);
            } else {
                let number = self.number(&field, self.options.profile.max_cue)?;
                self.act(Due::Link(number));
            }
            self.expect_end(line);
        }
        Ok(())
    }

    /// 10.5. Wherever the record is ignored, what follows it joins the part before.
    fn part(&mut self, line: &mut Line<'_>) -> Result<(), Fault> {
        if !self.has(Features::PARTS) {
            return Ok(());
        }
        let (profile, parts) = (&self.options.profile, &mut self.stream.progress.parts);
        if parts.first == First::Data {
            if !core::mem::replace(&mut parts.reported, true) {
                self.remark(Kind::PartNotFirst.into());
            }
            return Ok(());
        }
        parts.first = First::Part;
        let field = line.fields.next_or_empty();
        let number = match self.options.translate {
            true => parts.count + 1,
            false => counted(&field, profile.max_part.into(), Kind::PartOutOfRange)? as u8,
        };
        let (is_first, is_new) = (parts.count == 0, !parts.contains(number));
        if is_new && parts.count >= profile.parts {
            let reported = core::mem::replace(&mut parts.reported, true);
            return if reported { Ok(()) } else { Err(Kind::TooManyParts.into()) };
        }
        if is_new {
            parts.insert(number);
        }
        if !is_first {
            if let Open::Standard(collection) = self.stream.open
                && is_new
                && !self.store_part(collection)
            {
                self.close(Open::Skipped);
                return Err(collection.memory_exhausted().into());
            }
            self.supply_default_fade();
        }
        let progress = &mut self.stream.progress;
        (progress.up, progress.down, progress.in_effect) = (None, None, false);
        self.act(Due::BeginPart(number));
        self.expect_end(line);
        Ok(())
    }

    /// 10.6.
    pub(super) fn text(&mut self, line: &Line<'_>) {
        self.stream.label = LabelState::AfterText;
        if let Some(mut label) = self.find_label(line, false) {
            label.truncate(line.record.as_bytes(), self.options.profile.max_text);
            if label.text(line.record.as_bytes()).as_bytes().is_empty() {
                self.remark(Kind::EmptyText.into());
            }
            self.act(Due::Text(label));
        }
    }

    /// An Eos `$$UText` after a TEXT: the first restates the label, the others continue it.
    pub(super) fn text_piece(&mut self, line: &Line<'_>, state: LabelState) {
        let bytes = line.record.as_bytes();
        let (continues, mut room) = match state {
            LabelState::InPieces(room) => (true, room),
            _ => (false, self.options.profile.max_text),
        };
        if let Some(mut label) = self.find_label(line, true) {
            let leading = if continues { Escapes::LEADING_SPACE } else { Escapes::NONE };
            label.escapes = label.escapes | Escapes::REFERENCES | leading;
            label.truncate(bytes, room);
            room = room.saturating_sub(label.text(bytes).chars().count() as u16);
            self.act(if continues { Due::MoreText(label) } else { Due::Text(label) });
        }
        self.stream.label = LabelState::InPieces(room);
    }

    /// The record's label, if the console has a place for it.
    fn find_label(&mut self, line: &Line<'_>, piece: bool) -> Option<Label> {
        let feature = match self.stream.open {
            Open::Standard(Collection::Cue) => Features::CUE_TEXT,
            Open::Standard(Collection::Group) => Features::GROUP_TEXT,
            Open::Standard(Collection::Sub) => Features::SUB_TEXT,
            _ => Features::NONE,
        };
        if !self.has(feature) {
            return None;
        }
        let context = Context { padding: self.stream.padding, piece };
        let label = label::find(&line.record, &line.keyword, context);
        if label.from_cell {
            self.report(Kind::SpreadsheetCell.into());
        }
        if label.charset != Charset::Ascii {
            self.stream.decoded_text = true;
            let utf8 = label.charset == Charset::Utf8;
            self.report(if utf8 { Kind::Utf8Text } else { Kind::Windows1252Text }.into());
        }
        Some(label)
    }
}
