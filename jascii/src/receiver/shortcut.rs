//! The records that make up most of a show, read straight from the input.
//!
//! A shortcut takes a faultless record of the usual shape in an open cue, or changes nothing. The
//! general path gives the same events for it.

use cue_text::{Charset, CueNumber, Escapes, STANDARD_RECORD_LEN, Text, Time};

use super::machine::Machine;
use super::queue::Due;
use super::{Receiver, scan};
use crate::record::trim_blanks;
use crate::{Action, Features};

/// On bare metal the flash that shortcuts take is worth more than their speed.
pub(super) const HAS_SHORTCUTS: bool = !cfg!(target_os = "none");

impl<S: AsMut<[u8]>> Receiver<'_, S> {
    /// Reads a CHAN record into the batch, and returns its length.
    #[inline]
    pub(super) fn chan_shortcut(&mut self, input: &[u8]) -> Option<usize> {
        let stream = &mut self.machine.stream;
        if !HAS_SHORTCUTS || !stream.is_idle_in_cue {
            return None;
        }
        let rest = scan::entries(input.strip_prefix(b"CHAN")?, stream.limits, &mut stream.batch)?;
        self.take_record(input, rest)
    }

    /// Reads a CUE, FADE or TEXT record, or gives the second action of a CUE record. Without an
    /// action, the record's events are in the queue.
    #[inline]
    pub(super) fn other_shortcut<'a>(
        &mut self,
        input: &'a [u8],
    ) -> Option<(usize, Option<Action<'a>>)> {
        if !HAS_SHORTCUTS {
            return None;
        }
        if !self.machine.stream.is_idle_in_cue {
            return Some((0, Some(self.machine.pop_cue_boundary()?)));
        }
        match input.split_first_chunk()? {
            (b"CUE ", data) => {
                let (thousandths, rest) = thousandths(data, 4)?;
                let number = CueNumber::from_thousandths(thousandths)?;
                let number = self.machine.within_profile(number).ok()?;
                let consumed = self.take_record(input, rest)?;
                self.machine.begin_cue(number);
                Some((consumed, self.machine.pop_cue_boundary()))
            }
            (b"FADE", [b' ', data @ ..]) if self.machine.has(Features::CUE_FADES) => {
                let (up, rest) = time(data)?;
                let (down, rest) = rest.strip_prefix(b"/").map_or(Some((up, rest)), time)?;
                let consumed = self.take_record(input, rest)?;
                self.machine.set_fade([up, down]);
                Some((consumed, Some(Action::Timing(self.machine.stream.cue.timing()))))
            }
            (b"TEXT", [b' ', data @ ..]) if self.machine.has(Features::CUE_TEXT) => {
                let len = data.iter().position(|byte| !matches!(byte, b' '..=b'~'))?;
                let (label, rest) = data.split_at_checked(len)?;
                let consumed = self.take_record(input, rest)?;
                let text =
                    Text::new(trim_blanks(label), Charset::Ascii).with_escapes(Escapes::CONTROLS);
                let text = text.truncated(self.machine.options.profile.max_text.into());
                Some((consumed, Some(Action::Text(text))))
            }
            _ => None,
        }
    }

    /// If `input` starts a record whose terminator starts `rest`, counts it and returns its length.
    #[inline(always)]
    fn take_record(&mut self, input: &[u8], rest: &[u8]) -> Option<usize> {
        let stream = &mut self.machine.stream;
        let limit = self.splitter.limit_at_record_start(input)?.min(STANDARD_RECORD_LEN);
        let len = input.len() - rest.len();
        if len > limit {
            return None;
        }
        // Spelled out, the usual terminator costs no search.
        let (_, terminator_len) = match rest {
            [b'\r', b'\n', ..] => self.splitter.skip_record(b"\r\n")?,
            _ if stream.has_bare_terminators => self.splitter.skip_record(rest)?,
            _ => return None,
        };
        stream.record = self.splitter.number();
        Some(len + terminator_len)
    }
}

impl Machine<'_> {
    /// The next event, if it is the end or the start of a cue.
    #[inline(always)]
    fn pop_cue_boundary(&mut self) -> Option<Action<'static>> {
        let (due, action) = match self.stream.queue.next_action()? {
            due @ Due::End => (due, Action::End),
            due @ Due::BeginCue(number) => (due, Action::BeginCue(number)),
            _ => return None,
        };
        self.stream.queue.skip_action();
        self.note_given(due);
        Some(action)
    }

    /// Reads the entries of a CHAN record that had to be gathered, or has an unusual keyword.
    pub(super) fn entries_shortcut(&mut self, entries: &[u8]) -> Option<()> {
        let mut padded = [b'\r'; STANDARD_RECORD_LEN + scan::WINDOW];
        padded.get_mut(..entries.len()).filter(|_| HAS_SHORTCUTS)?.copy_from_slice(entries);
        let rest = scan::entries(&padded, self.stream.limits, &mut self.stream.batch)?;
        (padded.len() - rest.len() == entries.len()).then(|| self.act(Due::Levels))
    }
}

/// Up to `max_digits` digits and perhaps one decimal, in thousandths, and the bytes after them.
#[inline(always)]
fn thousandths(mut input: &[u8], max_digits: usize) -> Option<(u32, &[u8])> {
    let (mut whole, mut digits) = (0, 0);
    while let [digit @ b'0'..=b'9', rest @ ..] = input
        && digits < max_digits
    {
        (whole, digits, input) = (whole * 10 + u32::from(digit - b'0'), digits + 1, rest);
    }
    match input {
        _ if digits == 0 => None,
        [b'.', tenths @ b'0'..=b'9', rest @ ..] => {
            Some((whole * 1000 + u32::from(tenths - b'0') * 100, rest))
        }
        _ => Some((whole * 1000, input)),
    }
}

/// A time in seconds alone.
#[inline]
fn time(input: &[u8]) -> Option<(Time, &[u8])> {
    let (millis, rest) = thousandths(input, 3)?;
    Some((Time::from_millis(millis)?, rest))
}
