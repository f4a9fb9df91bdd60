//! CUE (8.1) and its secondary keywords (9).

use cue_text::{CueNumber, Fade, FieldError, Name, Strictness, Time, Timing};

use super::basic::integer;
use super::machine::{Machine, Open};
use super::queue::Meaning;
use crate::line::Line;
use crate::{Action, ConditionKind as Kind, Features, Keyword};

/// An up time and a down time.
type Split = (Time, Time);

/// The FADE and DELAY records of the main body, or of one part.
#[derive(Debug)]
pub(super) struct Section {
    up: Fade,
    down: Fade,
    has_fade: bool,
    manual_delay: bool,
    /// The number of the DELAY record, or zero.
    delay_record: u32,
}

impl Section {
    const MANUAL: Self = {
        let fade = Fade { time: Time::ZERO, delay: Time::ZERO };
        Self { up: fade, down: fade, has_fade: false, manual_delay: false, delay_record: 0 }
    };

    #[inline]
    pub(super) const fn timing(&self) -> Timing {
        Timing { up: Some(self.up), down: Some(self.down), manual_delay: self.manual_delay }
    }
}

/// What the records of the open cue have set so far.
#[derive(Debug)]
#[repr(C)]
pub(super) struct Progress {
    /// FADE and DELAY records now change `part`, not `body`.
    is_in_part: bool,
    has_parts: bool,
    /// There was a FADE record, even if the console has no use for it.
    has_fade: bool,
    /// Over the sections that have ended.
    longest_fade: Time,
    wait: Option<Time>,
    body: Section,
    part: Section,
}

impl Progress {
    pub(super) const START: Self = Self {
        is_in_part: false,
        has_parts: false,
        has_fade: false,
        longest_fade: Time::ZERO,
        wait: None,
        body: Section::MANUAL,
        part: Section::MANUAL,
    };

    #[inline]
    pub(super) const fn current(&mut self) -> &mut Section {
        if self.is_in_part { &mut self.part } else { &mut self.body }
    }

    /// Whether the cue's end is sure to be a bare [`Action::End`].
    #[inline]
    pub(super) const fn ends_plainly(&self) -> bool {
        self.wait.is_none()
            && !self.has_parts
            && (self.body.has_fade || self.body.delay_record == 0)
    }
}

impl Machine<'_> {
    /// After a fault the cue's records are skipped.
    pub(super) fn cue(&mut self, line: &mut Line<'_>) -> Result<(), Kind> {
        self.close(Open::Skipped);
        let number = self.cue_number(line)?;
        self.begin_cue(number);
        line.expect_end()
    }

    #[inline]
    pub(super) fn begin_cue(&mut self, number: CueNumber) {
        (self.stream.open, self.stream.cue) = (Open::Cue, Progress::START);
        self.act(Action::BeginCue(number));
    }

    /// Ends the open cue, if there is one.
    #[inline(never)]
    pub(super) fn close(&mut self, next: Open) {
        if core::mem::replace(&mut self.stream.open, next) != Open::Cue {
            return;
        }
        if self.stream.cue.is_in_part {
            self.end_section();
        }
        self.end_section();
        let Progress { wait, has_fade, has_parts, longest_fade, .. } = self.stream.cue;
        match wait {
            Some(_) if !has_fade => self.remark(Kind::WaitWithoutFade),
            Some(wait) if !self.has(Features::SHORT_FOLLOW) => {
                self.queue.follow = Some(wait.max(longest_fade));
            }
            _ => self.queue.follow = wait,
        }
        self.queue.drops_shared_channels = has_parts && !self.has(Features::SHARED_CHANNELS);
        self.queue.ends_cue = true;
    }

    /// Ends the main body, or ends a part and goes back to the main body.
    #[inline(never)]
    fn end_section(&mut self) {
        let cue = &mut self.stream.cue;
        let Section { up, down, has_fade, delay_record, .. } = *cue.current();
        cue.is_in_part = false;
        cue.longest_fade = cue.longest_fade.max(up.time).max(down.time);
        if !has_fade && delay_record != 0 {
            self.stream.ignored_delay = delay_record;
            self.remark(Kind::DelayWithoutFade);
        }
    }

    #[inline(never)]
    pub(super) fn secondary(&mut self, keyword: Keyword, line: &mut Line<'_>) -> Result<(), Kind> {
        let after_keyword = line.fields.offset() as u32;
        match keyword {
            Keyword::Chan => {
                self.stream.unread_levels = after_keyword;
                return Ok(());
            }
            Keyword::Text if self.has(Features::CUE_TEXT) => {
                self.queue.set(Meaning::Text(after_keyword));
                return Ok(());
            }
            Keyword::Fade if !self.has(Features::CUE_FADES) => {
                self.stream.cue.has_fade = true;
                return Ok(());
            }
            Keyword::Fade => self.fade(line)?,
            Keyword::Delay if self.has(Features::CUE_DELAYS | Features::CUE_FADES) => {
                self.delay(line)?
            }
            Keyword::Link if self.has(Features::LINK) => {
                let number = self.cue_number(line)?;
                self.act(Action::Link(number));
            }
            Keyword::Part if self.has(Features::PARTS) => self.part(line)?,
            Keyword::Wait if self.has(Features::FOLLOW) => {
                line.next();
                self.stream.cue.wait = Some(self.time(line).ok_or(Kind::InvalidTime)?);
                self.stream.last_wait = self.stream.record;
            }
            _ => return Ok(()),
        }
        line.expect_end()
    }

    /// 9.3.
    fn fade(&mut self, line: &mut Line<'_>) -> Result<(), Kind> {
        line.next_before(b'/');
        let times = self.split_time(line, Features::SPLIT_CUE_FADES).ok_or(Kind::InvalidTime)?;
        self.set_fade(times);
        self.give_timing();
        Ok(())
    }

    #[inline]
    pub(super) const fn set_fade(&mut self, times: Split) {
        let section = self.stream.cue.current();
        (section.up.time, section.down.time) = times;
        section.has_fade = true;
        self.stream.cue.has_fade = true;
    }

    /// 9.2.
    fn delay(&mut self, line: &mut Line<'_>) -> Result<(), Kind> {
        line.next_before(b'/');
        let is_manual = line.name() == const { Name::new(b"MANUAL") };
        let delays = match is_manual {
            true => (Time::ZERO, Time::ZERO),
            false => self.split_time(line, Features::SPLIT_CUE_DELAYS).ok_or(Kind::InvalidTime)?,
        };
        let manual_delay = is_manual && self.has(Features::MANUAL_DELAY);
        let section = self.stream.cue.current();
        (section.up.delay, section.down.delay) = delays;
        (section.manual_delay, section.delay_record) = (manual_delay, self.stream.record);
        self.give_timing();
        Ok(())
    }

    /// A section has a timing only once it has a FADE.
    #[inline(never)]
    fn give_timing(&mut self) {
        let section = self.stream.cue.current();
        if section.has_fade {
            let timing = section.timing();
            self.act(Action::Timing(timing));
        }
    }

    /// 9.5. What follows a faulty record belongs to the main body.
    fn part(&mut self, line: &mut Line<'_>) -> Result<(), Kind> {
        if self.stream.cue.is_in_part {
            self.end_section();
            self.act(Action::ResumeBody);
        }
        let number = integer(line.next())?;
        if number == 0 || number > self.options.profile.max_part.into() {
            return Err(Kind::PartOutOfRange);
        }
        let cue = &mut self.stream.cue;
        (cue.part, cue.is_in_part, cue.has_parts) = (Section::MANUAL, true, true);
        // A new part takes the place of going back to the main body.
        self.act(Action::BeginPart(number as u8));
        Ok(())
    }

    #[inline(never)]
    fn cue_number(&self, line: &mut Line<'_>) -> Result<CueNumber, Kind> {
        match CueNumber::parse(line.next(), Strictness::Strict) {
            Ok(number) => self.within_profile(number),
            Err(FieldError::OutOfRange) => Err(Kind::NumberTooLarge),
            Err(_) => Err(Kind::InvalidNumber),
        }
    }

    #[inline]
    pub(super) fn within_profile(&self, number: CueNumber) -> Result<CueNumber, Kind> {
        let profile = &self.options.profile;
        match number {
            _ if number.whole() > profile.max_cue => Err(Kind::NumberTooLarge),
            _ if profile.decimals == 0 && !number.thousandths().is_multiple_of(1000) => {
                Err(Kind::InvalidNumber)
            }
            _ => Ok(number),
        }
    }

    /// The field in hand as a time, as the console holds it.
    #[inline(never)]
    fn time(&self, line: &Line<'_>) -> Option<Time> {
        let time = Time::parse(line.field.as_bytes(), Strictness::Strict).ok()?;
        Some(time.min(self.options.profile.max_time))
    }

    /// `time` or `up/down`, starting with the field in hand. Without `split`, the up time gives both.
    #[inline(never)]
    fn split_time(&self, line: &mut Line<'_>, split: Features) -> Option<Split> {
        let up = self.time(line)?;
        if !(line.fields.seek() && line.fields.symbols.take(b'/')) {
            return Some((up, up));
        }
        line.next();
        let down = self.time(line)?;
        Some((up, if self.has(split) { down } else { up }))
    }
}
