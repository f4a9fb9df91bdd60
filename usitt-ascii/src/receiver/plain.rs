//! The fast paths. Nearly all of a show is a few records in their plainest shape, inside a cue. These
//! are read in one pass over the input.
//!
//! Each path either gives what the general one would, or changes nothing and leaves the record to it.
//! A record that straddles two chunks always takes the general path, so the tests that compare
//! chunk sizes also compare the two.

use cue_text::{Charset, CueId, CueNumber, Escapes, STANDARD_RECORD_LEN, Text, Time};

use super::Receiver;
use super::directory::Owner;
use super::machine::{Collection, Machine, Open, Phase};
use super::scan::{self, FAST_PATHS, after_word, byte_table, digit, skip_spaces};
use super::secondary::LabelState;
use crate::record::{COMMENT, is_delimiter};
use crate::{Action, Features};

/// A record other than CHAN, in its plainest shape.
pub(super) enum Plain<'a> {
    Empty,
    Cue(CueId),
    Fade { up: bool, time: Time },
    Text(&'a [u8]),
}

impl<S: AsMut<[u8]>> Receiver<'_, S> {
    /// The limit on a record's length, if `input` starts with a record that a fast path may read.
    #[inline]
    fn plain_limit(&mut self, input: &[u8]) -> Option<usize> {
        match self.machine.stream.plain_limit {
            _ if !FAST_PATHS => None,
            0 => self.find_plain_limit(input),
            limit => Some(limit.into()),
        }
    }

    #[inline]
    fn find_plain_limit(&mut self, input: &[u8]) -> Option<usize> {
        let stream = &self.machine.stream;
        let is_ready = matches!(stream.open, Open::Standard(_))
            && stream.phase == Phase::Reading
            && stream.queue.is_empty()
            && stream.list.is_none()
            && !stream.progress.in_effect;
        if !is_ready {
            return None;
        }
        Some(self.splitter.limit_at_record_start(input)?.min(STANDARD_RECORD_LEN))
    }

    /// Takes the record that ends where `rest` starts, and returns its length with the terminator.
    #[inline]
    fn take_record(&mut self, input: &[u8], rest: &[u8], limit: usize) -> Option<usize> {
        let rest = if rest.starts_with(b"\r\n") { rest } else { skip_spaces(rest) };
        let len = Some(input.len() - rest.len()).filter(|&len| len <= limit)?;
        let (_, terminator_len) = self.splitter.skip_record(rest)?;
        let stream = &mut self.machine.stream;
        stream.record = self.splitter.number();
        // At the very end of a chunk, the terminator may yet have a second byte.
        stream.plain_limit = if rest.len() > 1 { limit as u8 } else { 0 };
        Some(len + terminator_len)
    }

    /// Reads a CHAN record into the batch, and returns its length.
    #[inline]
    pub(super) fn plain_chan(&mut self, input: &[u8]) -> Option<usize> {
        let limit = self.plain_limit(input)?;
        let entries = after_word(skip_spaces(input), b"chan")?;
        let stream = &mut self.machine.stream;
        stream.batch.clear();
        let rest = scan::entries(entries, stream.limits, &mut stream.batch);
        if stream.batch.as_slice().is_empty() {
            return None;
        }
        let len = self.take_record(input, rest, limit)?;
        self.machine.note_plain_secondary(LabelState::Closed);
        Some(len)
    }

    /// Takes any other plain record, and returns its length. The caller must apply it.
    #[inline(always)]
    pub(super) fn plain_record<'a>(&mut self, input: &'a [u8]) -> Option<(usize, Plain<'a>)> {
        let limit = self.plain_limit(input)?;
        let (plain, rest) = self.machine.recognise(skip_spaces(input))?;
        Some((self.take_record(input, rest, limit)?, plain))
    }
}

impl Machine<'_> {
    /// The record at the start of `input` and what follows it, if it needs no condition, and if the
    /// profile leaves it as it is.
    #[inline(always)]
    fn recognise<'a>(&self, input: &'a [u8]) -> Option<(Plain<'a>, &'a [u8])> {
        let profile = &self.options.profile;
        if let [b'\r' | b'\n', ..] = input {
            return Some((Plain::Empty, input));
        }
        if self.stream.open != Open::Standard(Collection::Cue) {
            return None;
        }
        let fade = |up, rest| {
            let (thousandths, rest) = decimal(rest)?;
            let time = Time::from_millis(thousandths).filter(|&time| time <= profile.max_time)?;
            let fits = thousandths < 1_000_000 && profile.has(Features::CUE_FADES);
            fits.then_some((Plain::Fade { up, time }, rest))
        };
        if let Some(rest) = after_word(input, b"up") {
            fade(true, rest)
        } else if let Some(rest) = after_word(input, b"down") {
            fade(false, rest)
        } else if let Some(rest) = after_word(input, b"text") {
            let (label, rest) = label(rest)?;
            let fits = label.len() <= profile.max_text.into() && profile.has(Features::CUE_TEXT);
            fits.then_some((Plain::Text(label), rest))
        } else {
            let (thousandths, rest) = decimal(after_word(input, b"cue")?)?;
            let number = CueNumber::from_thousandths(thousandths)?;
            let id = CueId { page: self.stream.cue_list, number };
            let fits = number.whole() <= profile.max_cue
                && profile.decimals > 0
                && id.page <= profile.cue_pages
                && Some(id) > self.stream.last_cue
                && !self.options.needs_directory();
            fits.then_some((Plain::Cue(id), rest))
        }
    }

    /// Applies a plain record. It gives an action, or queues any that it has.
    #[inline(always)]
    pub(super) fn apply_plain<'a>(&mut self, plain: Plain<'a>) -> Option<Action<'a>> {
        self.stream.nested = false;
        match plain {
            Plain::Empty => None,
            Plain::Cue(id) => {
                self.stream.plain_limit = 0;
                self.close(Open::Skipped);
                (self.stream.label, self.stream.padding) = (LabelState::Closed, None);
                self.stream.last_cue = Some(id);
                self.enter(Owner::Cue, id);
                None
            }
            Plain::Fade { up, time } => {
                self.note_plain_secondary(LabelState::Closed);
                self.set_fade(up, time.into());
                Some(Action::Timing(self.timing()))
            }
            Plain::Text(label) => {
                self.note_plain_secondary(LabelState::AfterText);
                Some(Action::Text(Text::new(label, Charset::Ascii).with_escapes(Escapes::CONTROLS)))
            }
        }
    }

    #[inline]
    fn note_plain_secondary(&mut self, label: LabelState) {
        self.stream.label = label;
        self.stream.progress.parts.note_data();
    }
}

/// A space, one to four digits and perhaps tenths: their value in thousandths, and what follows.
#[inline]
fn decimal(input: &[u8]) -> Option<(u32, &[u8])> {
    const MAX_DIGITS: usize = 4;
    let [b' ', first, after_first @ ..] = input else {
        return None;
    };
    let (mut whole, mut rest) = (digit(*first)?, after_first);
    for _ in 1..MAX_DIGITS {
        let [byte, after @ ..] = rest else { break };
        let Some(next) = digit(*byte) else { break };
        (whole, rest) = (whole * 10 + next, after);
    }
    let (tenths, rest) = match rest {
        [b'.', tenths, rest @ ..] => (digit(*tenths)?, rest),
        _ => (0, rest),
    };
    Some(((whole * 1000 + tenths * 100) as u32, rest))
}

/// A space and printable text that has no delimiter at either end: the text, and what follows.
#[inline]
fn label(input: &[u8]) -> Option<(&[u8], &[u8])> {
    let text = input.strip_prefix(b" ")?;
    static IS_TEXT: [bool; 256] =
        byte_table!(false, |byte| matches!(byte, b' '..=b'~') && byte != COMMENT);
    let window = text.get(..STANDARD_RECORD_LEN).unwrap_or(text);
    let len = window.iter().position(|&byte| IS_TEXT.get(usize::from(byte)) != Some(&true))?;
    let (label, rest) = text.split_at_checked(len)?;
    let (first, last) = (*label.first()?, *label.last()?);
    // After a spreadsheet's padding, a label that ends in `,""` has an empty cell there.
    (!is_delimiter(first) && !is_delimiter(last) && last != b'"').then_some((label, rest))
}
