//! The fast paths: the plainest records of a standard collection, read straight from the input.
//!
//! Each either gives what the general path would, or changes nothing and leaves the record to it.

use cue_text::internal::Plain;
use cue_text::{Charset, CueId, CueNumber, Escapes, STANDARD_RECORD_LEN, Terminator, Text, Time};

use super::machine::{Machine, Open, Phase};
use super::queue::Meaning;
use super::secondary::LabelState;
use crate::field::{QUOTE, is_delimiter};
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
        stream.open.is_standard()
            && stream.phase == Phase::Reading
            && !stream.list.is_open()
            && !stream.progress.in_effect
    }

    /// Counts the record, if it ends here, and gives its length with the terminator.
    #[inline(always)]
    fn take_record(&mut self, record: Plain<'_>) -> Option<usize> {
        let len = record.end(self.stream.plain_limit, true)?;
        self.stream.record = self.framer.count_plain_record();
        Some(len)
    }

    #[inline]
    fn note_plain_secondary(&mut self, label: LabelState) {
        self.stream.label = label;
        self.stream.progress.parts.note_data();
    }

    /// Reads a CHAN record that the framer has found. Returns whether its levels now wait.
    pub(super) fn read_plain_chan(&mut self, bytes: &[u8]) -> bool {
        let is_plain = self.takes_plain_records()
            && bytes.len() <= STANDARD_RECORD_LEN
            && matches!(self.framer.framing().terminator, Terminator::Cr | Terminator::Lf);
        if !is_plain || !self.batch.scan_chan(bytes, &self.stream.limits) {
            return false;
        }
        self.note_plain_secondary(LabelState::Closed);
        self.queue.set(Meaning::Levels);
        true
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
                self.note_plain_secondary(LabelState::Closed);
                return Some(Found::Levels);
            }
            let (len, action) = match self.stream.open {
                Open::Cue if record.word(b"up ") => self.plain_fade(true, record)?,
                Open::Cue if record.word(b"down ") => self.plain_fade(false, record)?,
                Open::Cue if record.word(b"text ") => self.plain_text(record, input)?,
                Open::Cue if record.word(b"cue ") => self.plain_cue(record)?,
                _ => {
                    *input = input.get(self.take_record(record)?..)?;
                    continue;
                }
            };
            *input = input.get(len..)?;
            return Some(Found::Action(action));
        }
    }

    #[inline(always)]
    fn plain_fade(&mut self, up: bool, mut record: Plain<'_>) -> Option<(usize, Action<'static>)> {
        let time = Time::from_millis(record.decimal(3)?)?.min(self.options.profile.max_time);
        self.has(Features::CUE_FADES).then_some(())?;
        let len = self.take_record(record)?;
        self.note_plain_secondary(LabelState::Closed);
        Some((len, Action::Timing(self.set_fade(up, time.into()))))
    }

    #[inline(always)]
    fn plain_text<'a>(
        &mut self,
        mut record: Plain<'_>,
        input: &'a [u8],
    ) -> Option<(usize, Action<'a>)> {
        let label = input.get(record.text(false)?)?;
        let (first, last) = (*label.first()?, *label.last()?);
        // After a spreadsheet's padding, a label that ends in `,""` has an empty cell there.
        let is_trimmed = !is_delimiter(first) && !is_delimiter(last) && last != QUOTE;
        let fits =
            label.len() <= self.options.profile.max_text.into() && self.has(Features::CUE_TEXT);
        (is_trimmed && fits).then_some(())?;
        let len = self.take_record(record)?;
        self.note_plain_secondary(LabelState::AfterText);
        Some((len, Action::Text(Text::new(label, Charset::Ascii).with_escapes(Escapes::CONTROLS))))
    }

    /// Ends the open cue. The start of the new one waits for [`plain_begin`](Self::plain_begin).
    #[inline(always)]
    fn plain_cue(&mut self, mut record: Plain<'_>) -> Option<(usize, Action<'static>)> {
        let number = CueNumber::from_thousandths(record.decimal(4)?)?;
        let (id, profile) = (CueId { page: self.stream.cue_list, number }, &self.options.profile);
        let progress = &self.stream.progress;
        let fits = number.whole() <= profile.max_cue
            && (profile.decimals > 0 || number.decimals() == 0)
            && id.page <= profile.cue_pages
            && Some(id) > self.stream.last_cue
            && (profile.default_fade.is_none() || progress.up.is_some() || progress.down.is_some())
            && !self.options.needs_directory();
        fits.then_some(())?;
        let len = self.take_record(record)?;
        self.close(Open::Cue);
        self.queue.ends_collection = false;
        self.act(Action::BeginCue(id));
        let stream = &mut self.stream;
        (stream.label, stream.padding, stream.nested) = (LabelState::Closed, None, false);
        (stream.last_cue, stream.page, stream.given_is_open) = (Some(id), id.page, false);
        stream.paused_limit = core::mem::take(&mut stream.plain_limit);
        Some((len, Action::End))
    }

    /// The second action of a plain CUE record, if nothing has happened since the first.
    #[inline(always)]
    fn plain_begin(&mut self) -> Option<Action<'static>> {
        let stream = &mut self.stream;
        let id = stream.last_cue.filter(|_| stream.paused_limit != 0)?;
        stream.plain_limit = core::mem::take(&mut stream.paused_limit);
        (stream.given_is_open, self.queue.has_meaning) = (true, false);
        Some(Action::BeginCue(id))
    }
}
