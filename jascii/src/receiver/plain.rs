//! The fast paths: the plainest records of a cue, read straight from the input.
//!
//! Each either gives what the general path would, or changes nothing and leaves the record to it.

use cue_text::internal::Plain;
use cue_text::{Charset, CueNumber, Escapes, Terminator, Text, Time};

use super::machine::{Machine, Open, Phase};
use super::queue::Meaning;
use crate::field::trim_blanks;
use crate::{Action, Features};

/// The first action of a plain record.
pub(super) enum Found<'a> {
    /// They are in the batch.
    Levels,
    Action(Action<'a>),
}

impl Machine<'_> {
    /// Whether the state, apart from what waits in the queue, is one that the fast paths know.
    #[inline]
    pub(super) fn takes_plain_records(&self) -> bool {
        let stream = &self.stream;
        stream.open == Open::Cue && stream.phase == Phase::Reading && stream.unread_levels == 0
    }

    /// Counts the record, if it ends here, and gives its length with the terminator.
    #[inline(always)]
    fn take_record(&mut self, record: Plain<'_>) -> Option<usize> {
        let len = record.end(self.stream.plain_limit, self.stream.has_bare_terminators)?;
        self.stream.record = self.framer.count_plain_record();
        Some(len)
    }

    /// Reads a CHAN record that the framer has found. Returns whether its levels now wait.
    pub(super) fn read_plain_chan(&mut self, bytes: &[u8]) -> bool {
        let is_read = self.takes_plain_records()
            && self.framer.framing().terminator != Terminator::EndOfInput
            && self.batch.scan_chan(bytes, &self.stream.limits);
        if is_read {
            self.queue.set(Meaning::Levels);
        }
        is_read
    }

    /// Takes any empty records from `input`, and then a plain one.
    #[inline(always)]
    pub(super) fn read_plain<'a>(&mut self, input: &mut &'a [u8]) -> Option<Found<'a>> {
        if self.stream.plain_limit == 0 {
            return self.plain_begin().map(Found::Action);
        }
        loop {
            let mut spare = None;
            let mut record = Plain::new(input, &mut spare);
            if record.word(b"chan") {
                record.levels(&self.stream.limits, &mut self.batch)?;
                *input = input.get(self.take_record(record)?..)?;
                return Some(Found::Levels);
            }
            let (len, action) = if record.word(b"fade ") {
                self.plain_fade(record)?
            } else if record.word(b"text ") {
                self.plain_text(record, input)?
            } else if record.word(b"cue ") {
                self.plain_cue(record)?
            } else {
                *input = input.get(self.take_record(record)?..)?;
                continue;
            };
            *input = input.get(len..)?;
            return Some(Found::Action(action));
        }
    }

    #[inline(always)]
    fn plain_fade(&mut self, mut record: Plain<'_>) -> Option<(usize, Action<'static>)> {
        let longest = self.options.profile.max_time;
        let time =
            |record: &mut Plain<'_>| Some(Time::from_millis(record.decimal(3)?)?.min(longest));
        let up = time(&mut record)?;
        let down = if record.word(b"/") { time(&mut record)? } else { up };
        self.has(Features::CUE_FADES).then_some(())?;
        let len = self.take_record(record)?;
        self.set_fade((up, if self.has(Features::SPLIT_CUE_FADES) { down } else { up }));
        Some((len, Action::Timing(self.stream.cue.current().timing())))
    }

    #[inline(always)]
    fn plain_text<'a>(
        &mut self,
        mut record: Plain<'_>,
        input: &'a [u8],
    ) -> Option<(usize, Action<'a>)> {
        let label = trim_blanks(input.get(record.text(true)?)?);
        let fits = label.len() <= self.options.profile.max_text.into();
        (fits && self.has(Features::CUE_TEXT)).then_some(())?;
        let len = self.take_record(record)?;
        Some((len, Action::Text(Text::new(label, Charset::Ascii).with_escapes(Escapes::CONTROLS))))
    }

    /// Ends the open cue. The start of the new one waits for [`plain_begin`](Self::plain_begin).
    #[inline(always)]
    fn plain_cue(&mut self, mut record: Plain<'_>) -> Option<(usize, Action<'static>)> {
        let number = CueNumber::from_thousandths(record.decimal(4)?)?;
        let number = self.within_profile(number).ok().filter(|_| self.stream.cue.ends_plainly())?;
        let len = self.take_record(record)?;
        self.begin_cue(number);
        let stream = &mut self.stream;
        stream.caller_in_cue = false;
        stream.paused_limit = core::mem::take(&mut stream.plain_limit);
        Some((len, Action::End))
    }

    /// The second action of a plain CUE record, if nothing has happened since the first.
    #[inline(always)]
    fn plain_begin(&mut self) -> Option<Action<'static>> {
        let stream = &mut self.stream;
        let (1.., Meaning::Action(Action::BeginCue(number))) =
            (stream.paused_limit, self.queue.meaning)
        else {
            return None;
        };
        stream.plain_limit = core::mem::take(&mut stream.paused_limit);
        (stream.caller_in_cue, self.queue.has_meaning) = (true, false);
        Some(Action::BeginCue(number))
    }
}
