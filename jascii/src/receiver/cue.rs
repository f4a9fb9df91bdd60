//! CUE (8.1) and its secondary keywords (9).

use cue_text::{CueNumber, Fade, FieldError, Strictness, Time, Timing};

use super::basic::integer;
use super::machine::{Line, Machine, Open};
use super::queue::Due;
use crate::{ConditionKind as Kind, Features, Keyword};

/// An up time and a down time.
type Split = [Time; 2];

/// The FADE and DELAY records of the main body, or of one part.
#[derive(Clone, Copy, Debug)]
struct Section {
    fade: Option<Split>,
    delay: Split,
    manual_delay: bool,
    /// The number of the DELAY record, or zero.
    delay_record: u32,
}

impl Section {
    const MANUAL: Self =
        Self { fade: None, delay: [Time::ZERO; 2], manual_delay: false, delay_record: 0 };
}

/// What the records of the open cue have set so far.
#[derive(Debug)]
pub(super) struct Progress {
    /// What FADE and DELAY records now change.
    current: Section,
    /// The main body, while a part is current.
    body: Option<Section>,
    has_parts: bool,
    /// There was a FADE record, even if the console has no use for it.
    has_fade: bool,
    /// Over the sections that have ended.
    longest_fade: Time,
    wait: Option<Time>,
}

impl Progress {
    pub(super) const START: Self = Self {
        current: Section::MANUAL,
        body: None,
        has_parts: false,
        has_fade: false,
        longest_fade: Time::ZERO,
        wait: None,
    };

    #[inline]
    pub(super) fn timing(&self) -> Timing {
        let Section { fade, delay: [up_delay, down_delay], manual_delay, .. } = self.current;
        let [up, down] = fade.unwrap_or_default();
        Timing {
            up: Some(Fade { time: up, delay: up_delay }),
            down: Some(Fade { time: down, delay: down_delay }),
            manual_delay,
        }
    }
}

impl Machine<'_> {
    /// After a fault the cue's records are skipped.
    pub(super) fn cue(&mut self, line: &mut Line<'_>) -> Result<(), Kind> {
        let number = self.cue_number(line).inspect_err(|_| self.close(Open::Skipped))?;
        self.begin_cue(number);
        line.expect_end()
    }

    pub(super) fn begin_cue(&mut self, number: CueNumber) {
        self.close(Open::Cue);
        self.stream.cue = Progress::START;
        self.act(Due::BeginCue(number));
    }

    /// Ends the open cue, if there is one.
    pub(super) fn close(&mut self, next: Open) {
        if core::mem::replace(&mut self.stream.open, next) != Open::Cue {
            return;
        }
        self.leave_part();
        self.end_section();
        let Progress { wait, has_fade, has_parts, longest_fade, .. } = self.stream.cue;
        match wait {
            Some(_) if !has_fade => self.remark(Kind::WaitWithoutFade),
            Some(wait) if self.has(Features::SHORT_FOLLOW) => self.act(Due::Follow(wait)),
            Some(wait) => self.act(Due::Follow(wait.max(longest_fade))),
            None => {}
        }
        if has_parts && !self.has(Features::SHARED_CHANNELS) {
            self.act(Due::DropSharedChannels);
        }
        self.act(Due::End);
    }

    fn end_section(&mut self) {
        let cue = &mut self.stream.cue;
        match cue.current {
            Section { fade: Some([up, down]), .. } => {
                cue.longest_fade = cue.longest_fade.max(up).max(down);
            }
            Section { delay_record: 0, .. } => {}
            Section { delay_record, .. } => {
                self.stream.ignored_delay = delay_record;
                self.remark(Kind::DelayWithoutFade);
            }
        }
    }

    /// Goes back to the main body, and returns whether a part was open.
    fn leave_part(&mut self) -> bool {
        let Some(body) = self.stream.cue.body.take() else {
            return false;
        };
        self.end_section();
        self.stream.cue.current = body;
        true
    }

    pub(super) fn secondary(&mut self, keyword: Keyword, line: &mut Line<'_>) -> Result<(), Kind> {
        let after_keyword = line.fields.offset() as u32;
        match keyword {
            Keyword::Chan if self.entries_shortcut(line.fields.rest()).is_none() => {
                self.stream.unread_levels = Some(after_keyword);
            }
            Keyword::Text if self.has(Features::CUE_TEXT) => self.act(Due::Text(after_keyword)),
            Keyword::Fade => return self.fade(line),
            Keyword::Delay if self.has(Features::CUE_DELAYS.union(Features::CUE_FADES)) => {
                return self.delay(line);
            }
            Keyword::Link if self.has(Features::LINK) => {
                let number = self.cue_number(line)?;
                self.act(Due::Link(number));
                return line.expect_end();
            }
            Keyword::Part if self.has(Features::PARTS) => return self.part(line),
            Keyword::Wait if self.has(Features::FOLLOW) => {
                line.next();
                self.stream.cue.wait = Some(time(line)?.min(self.options.profile.max_time));
                self.stream.last_wait = self.stream.record;
                return line.expect_end();
            }
            _ => {}
        }
        Ok(())
    }

    /// 9.3.
    fn fade(&mut self, line: &mut Line<'_>) -> Result<(), Kind> {
        if !self.has(Features::CUE_FADES) {
            self.stream.cue.has_fade = true;
            return Ok(());
        }
        line.next_up_time();
        self.set_fade(split_time(line)?);
        self.act(Due::Timing);
        line.expect_end()
    }

    #[inline]
    pub(super) fn set_fade(&mut self, times: Split) {
        self.stream.cue.current.fade = Some(self.limited(times, Features::SPLIT_CUE_FADES));
        self.stream.cue.has_fade = true;
    }

    /// 9.2.
    fn delay(&mut self, line: &mut Line<'_>) -> Result<(), Kind> {
        let is_manual = line.next_up_time().eq_ignore_ascii_case(b"MANUAL");
        let delay = match is_manual {
            true => [Time::ZERO; 2],
            false => self.limited(split_time(line)?, Features::SPLIT_CUE_DELAYS),
        };
        let manual_delay = is_manual && self.has(Features::MANUAL_DELAY);
        let section = &mut self.stream.cue.current;
        *section = Section { delay, manual_delay, delay_record: self.stream.record, ..*section };
        if section.fade.is_some() {
            self.act(Due::Timing);
        }
        line.expect_end()
    }

    /// 9.5. What follows a faulty record belongs to the main body.
    fn part(&mut self, line: &mut Line<'_>) -> Result<(), Kind> {
        let was_in_part = self.leave_part();
        let numbers = 1..=self.options.profile.max_part.into();
        let fault = match integer(line.next()) {
            Ok(number) if numbers.contains(&number) => {
                let cue = &mut self.stream.cue;
                cue.body = Some(core::mem::replace(&mut cue.current, Section::MANUAL));
                cue.has_parts = true;
                self.act(Due::BeginPart(number as u8));
                return line.expect_end();
            }
            Ok(_) => Kind::PartOutOfRange,
            Err(fault) => fault,
        };
        if was_in_part {
            self.act(Due::ResumeBody);
        }
        Err(fault)
    }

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
            _ if number.decimals() > profile.decimals => Err(Kind::InvalidNumber),
            _ => Ok(number),
        }
    }

    /// The times as the console holds them. Without `split`, the up time gives both.
    #[inline]
    fn limited(&self, [up, down]: Split, split: Features) -> Split {
        let longest = self.options.profile.max_time;
        [up.min(longest), if self.has(split) { down } else { up }.min(longest)]
    }
}

/// The field in hand as a time.
fn time(line: &Line<'_>) -> Result<Time, Kind> {
    Time::parse(line.field.as_bytes(), Strictness::Strict).map_err(|_| Kind::InvalidTime)
}

/// `time` or `up/down`, starting with the field in hand.
fn split_time(line: &mut Line<'_>) -> Result<Split, Kind> {
    let up = time(line)?;
    if !line.fields.skip_slash() {
        return Ok([up; 2]);
    }
    line.next();
    Ok([up, time(line)?])
}
