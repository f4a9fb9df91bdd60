//! Writing one cue of a [`Show`](super::Show).

use alloc::vec::Vec;

use cue_text::{ChannelLevel, Charset, Cue, CueId, Level, LevelForm, Levels, Time, Timing};

use super::ChangeKind;
use super::write::ShowWriter;
use crate::Statement;
use crate::charset::Evidence;

impl ShowWriter<'_> {
    pub(super) fn cue(&mut self, id: CueId, cue: &Cue) {
        if id.page != 1 {
            return self.note(ChangeKind::CueListOmitted);
        }
        let Some(CueId { number, .. }) = self.numbers.get(id) else {
            return self.note(ChangeKind::NoFreeNumber);
        };
        if number != id.number {
            self.note(ChangeKind::Renumbered(number));
        }
        self.put(&Statement::Cue(number));
        self.label(cue.text.as_deref().unwrap_or_default());

        // The WAIT goes after the first FADE, which may be a part's.
        let mut follow = self.follow_time(cue);
        self.timing(&cue.timing, &mut follow);
        self.link(cue);
        self.levels(&cue.levels);
        self.kept(&cue.manufacturer);
        for (&number, part) in &cue.parts {
            if self.put(&Statement::Part(number)).is_some() {
                self.timing(&part.timing, &mut follow);
                self.levels(&part.levels);
                self.kept(&part.manufacturer);
            }
        }
        if follow.is_some() {
            self.note(ChangeKind::FollowOmitted);
        }
        if !cue.effect_steps.is_empty() {
            self.note(ChangeKind::EffectOmitted);
        }
        if cue.moves.iter().any(|entry| entry.level.form() == LevelForm::Hex16) {
            self.note(ChangeKind::WideLevelsReduced);
        }
    }

    fn label(&mut self, label: &str) {
        if label.is_empty() {
            return;
        }
        let start = self.file.bytes.len();
        let written = self.put(&Statement::Text(label.into())).unwrap_or_default();
        if !label.is_ascii() {
            self.settle_charset(start);
        }
        match written.unencodable {
            Some(character) => self.note(ChangeKind::Unencodable(character)),
            None if written.text_altered => self.note(ChangeKind::TextAltered),
            None => {}
        }
        if written.text_cut {
            self.note(ChangeKind::TextCut);
        }
    }

    /// If the bytes of the record from `start` on make sense in both character sets, puts before it
    /// a comment whose bytes do not.
    fn settle_charset(&mut self, start: usize) {
        let (charset, hint) = match self.options.utf8_labels {
            true => (Charset::Utf8, "ﾆﾎﾝｺﾞ UTF-8"),
            false => (Charset::ShiftJis, "ﾆﾎﾝｺﾞ Shift-JIS"),
        };
        let evidence = Evidence::of(self.file.bytes.get(start..).unwrap_or_default());
        if evidence.charset != Charset::Ascii && evidence != (Evidence { charset, is_firm: true }) {
            let record = self.file.bytes.split_off(start);
            self.put(&Statement::Comment(hint.into()));
            self.file.bytes.extend(record);
        }
    }

    fn rounded(&mut self, time: Time) -> Time {
        let rounded = time.round_to_tenths();
        if rounded != time {
            self.note(ChangeKind::TimeRounded);
        }
        rounded
    }

    fn follow_time(&mut self, cue: &Cue) -> Option<Time> {
        cue.follow.or_else(|| {
            let hang = cue.hang?;
            self.note(ChangeKind::HangAsFollow);
            Some(cue.duration().unwrap_or_default().saturating_add(hang))
        })
    }

    fn timing(&mut self, timing: &Timing, follow: &mut Option<Time>) {
        let (Some(rising), Some(falling)) = (timing.up.or(timing.down), timing.down.or(timing.up))
        else {
            return;
        };
        if timing.up.is_none() || timing.down.is_none() {
            self.note(ChangeKind::ManualTimingLost);
        }
        let (up, down) = (self.rounded(rising.time), self.rounded(falling.time));
        self.put(&Statement::Fade { up, down });
        let (up, down) = (self.rounded(rising.delay), self.rounded(falling.delay));
        if timing.manual_delay {
            self.put(&Statement::ManualDelay);
        } else if up.max(down) > Time::ZERO {
            self.put(&Statement::Delay { up, down });
        }
        if let Some(time) = follow.take() {
            let time = self.rounded(time);
            self.put(&Statement::Follow(time));
        }
    }

    fn link(&mut self, cue: &Cue) {
        match cue.link.map(|number| self.numbers.get(number.into())) {
            Some(Some(target)) => _ = self.put(&Statement::Link(target.number)),
            Some(None) => self.note(ChangeKind::LinkOmitted),
            None => {}
        }
    }

    fn levels(&mut self, levels: &Levels) {
        let entries: Vec<_> = levels.iter().filter_map(|&entry| self.writable(entry)).collect();
        self.put(&Statement::Levels(&entries));
    }

    fn writable(&mut self, ChannelLevel { channel, level }: ChannelLevel) -> Option<ChannelLevel> {
        let (change, level) = match level.form() {
            _ if channel == 0 => (ChangeKind::NotAllowed, None),
            LevelForm::Hex16 => (ChangeKind::WideLevelsReduced, Some(Level::hex8(level.dmx()))),
            _ if level.to_percent() > 100 => (ChangeKind::LevelsCapped, Some(Level::FULL)),
            _ => return Some(ChannelLevel { channel, level }),
        };
        self.note(change);
        level.map(|level| ChannelLevel { channel, level })
    }
}
