//! Cutting a stream into records.

use crate::MAX_RECORD_LEN;
use crate::encoding::{Encoding, UTF8_MARK};

const CR: u8 = b'\r';
const LF: u8 = b'\n';

/// Which terminators a [`Splitter`] knows, and when it gives a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Terminators {
    /// CR, LF, CR LF and LF CR. A record is given once its whole terminator is known, so a lone
    /// CR or LF waits for the next byte.
    Any,
    /// The same four, but a record is given at the first byte of its terminator and names only
    /// that byte. On a live link, the last record then needs nothing to follow it.
    AnyPrompt,
    /// CR LF, LF and CR. Only a CR waits for the next byte.
    CrLf,
}

/// What ended a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Terminator {
    /// Carriage return.
    Cr,
    /// Line feed.
    Lf,
    /// Carriage return, line feed.
    CrLf,
    /// Line feed, carriage return.
    LfCr,
    /// The end of the input.
    EndOfInput,
    /// The record is longer than the limit. This is a piece of it; the next has the same number.
    Overflow,
}

impl Terminator {
    /// The bytes of the terminator, if it has any.
    pub const fn as_bytes(self) -> &'static [u8] {
        match self {
            Self::Cr => b"\r",
            Self::Lf => b"\n",
            Self::CrLf => b"\r\n",
            Self::LfCr => b"\n\r",
            Self::EndOfInput | Self::Overflow => b"",
        }
    }

    const fn single(byte: u8) -> Self {
        if byte == CR { Self::Cr } else { Self::Lf }
    }

    const fn pair(first: u8) -> Self {
        if first == CR { Self::CrLf } else { Self::LfCr }
    }
}

/// The byte that makes a pair with a CR or an LF.
const fn partner(byte: u8) -> u8 {
    byte ^ CR ^ LF
}

/// One record. `mark`, `bytes` and `terminator` of every record add up to the input, except that
/// UTF-16 comes out as UTF-8 and [`Terminators::AnyPrompt`] drops the second byte of a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RawRecord<'a> {
    /// The record's number, from 1. Empty records count.
    pub number: u32,
    /// The UTF-8 byte-order mark that came before the first record; otherwise empty.
    pub mark: &'static [u8],
    /// The record, without its terminator.
    pub bytes: &'a [u8],
    /// What ended it.
    pub terminator: Terminator,
    /// The encoding of the stream. Unless it is unmarked, `bytes` is meant as UTF-8.
    pub encoding: Encoding,
}

/// Cuts a stream into records, wherever its chunks are cut.
///
/// A record that lies whole in a chunk is borrowed from it. Any other is gathered in `storage`,
/// whose length, up to [`MAX_RECORD_LEN`], is the limit for every record.
///
/// [`push`](Self::push) and [`finish`](Self::finish) are all that a filter needs. A receiver, which
/// makes several events of one record, uses [`advance`](Self::advance), [`record`](Self::record)
/// and [`keep`](Self::keep).
#[derive(Clone, Debug)]
pub struct Splitter<S> {
    storage: S,
    state: State,
}

impl<S: AsMut<[u8]>> Splitter<S> {
    /// A splitter that detects byte-order marks and UTF-16.
    pub const fn new(storage: S, terminators: Terminators) -> Self {
        Self { storage, state: State::new(terminators, true, MAX_RECORD_LEN) }
    }

    /// Starts a new stream with other settings. Without `detect_encoding` every byte is taken as
    /// it is. `max_len` can lower the limit that the storage sets.
    pub const fn configure(&mut self, detect_encoding: bool, max_len: usize) {
        self.state = State::new(self.state.terminators, detect_encoding, max_len);
    }

    /// Starts a new stream.
    pub fn reset(&mut self) {
        self.configure(self.state.detect_encoding, self.state.max_len as usize);
    }

    /// Takes input up to the end of one record. Call it with the rest until it gives `None`.
    pub fn push<'a>(&'a mut self, input: &'a [u8]) -> (usize, Option<RawRecord<'a>>) {
        let (consumed, found) = self.advance(input);
        (consumed, found.then(|| self.record(input)))
    }

    /// Marks the end of input. Call it until it gives `None`.
    pub fn finish(&mut self) -> Option<RawRecord<'_>> {
        self.advance_to_end().then(|| self.record(&[]))
    }

    /// [`push`](Self::push) without the borrow: how much was consumed, and whether a record ended.
    pub fn advance(&mut self, input: &[u8]) -> (usize, bool) {
        let storage = self.state.usable(self.storage.as_mut());
        self.state.advance(input, storage)
    }

    /// [`finish`](Self::finish) without the borrow: whether a record ended.
    pub fn advance_to_end(&mut self) -> bool {
        let storage = self.state.usable(self.storage.as_mut());
        self.state.advance_to_end(storage)
    }

    /// The record that ended last. `input` is what [`advance`](Self::advance) was given; after
    /// [`keep`](Self::keep) it does not matter.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn record<'a>(&'a mut self, input: &'a [u8]) -> RawRecord<'a> {
        let Found { in_input, start, len, terminator, first } = self.state.found;
        let source = if in_input { input } else { self.storage.as_mut() };
        let encoding = self.state.encoding.unwrap_or_default();
        RawRecord {
            number: self.state.number,
            mark: if first && encoding == Encoding::Utf8 { UTF8_MARK } else { &[] },
            bytes: source.get(start.into()..usize::from(start) + len as usize).unwrap_or_default(),
            terminator,
            encoding,
        }
    }

    /// Copies the record that ended last into the storage, so that it outlives `input`, which is
    /// what [`advance`](Self::advance) was given. It stays until the next call that takes input.
    pub fn keep(&mut self, input: &[u8]) {
        let found = &mut self.state.found;
        if found.in_input {
            let record = input.get(found.start.into()..).unwrap_or_default();
            copy(self.storage.as_mut(), record.get(..found.len as usize).unwrap_or_default());
            (found.in_input, found.start) = (false, 0);
        }
    }

    /// The number of the record that ended last.
    #[inline]
    pub const fn number(&self) -> u32 {
        self.state.number
    }

    /// For a receiver that scans common records by itself: the limit on a record's length, if
    /// `input` starts with the first byte of a record and is not UTF-16.
    #[doc(hidden)]
    #[inline]
    pub fn limit_at_record_start(&mut self, input: &[u8]) -> Option<usize> {
        let state = &self.state;
        let at_start = state.is_between_records() && input.first() != Some(&state.second_byte);
        at_start.then(|| state.usable(self.storage.as_mut()).len())
    }

    /// Counts a record that the caller scanned after [`limit_at_record_start`] allowed it. `rest`
    /// is the input after the record's last character. Gives the terminator and how many bytes
    /// to consume for it, or `None`, changing nothing, if `rest` does not start with a whole one.
    ///
    /// [`limit_at_record_start`]: Self::limit_at_record_start
    #[doc(hidden)]
    #[inline]
    pub fn skip_record(&mut self, rest: &[u8]) -> Option<(Terminator, usize)> {
        let ended = match (rest, self.state.terminators) {
            ([CR, LF, ..], Terminators::AnyPrompt) if self.state.second_byte == 0 => {
                (Terminator::Cr, 2)
            }
            _ => self.state.take_terminator(rest)?,
        };
        self.state.number = self.state.number.saturating_add(1);
        Some(ended)
    }
}

fn copy(target: &mut [u8], source: &[u8]) {
    if let Some(target) = target.get_mut(..source.len()) {
        target.copy_from_slice(source);
    }
}

/// Where the record that ended last is.
#[derive(Clone, Copy, Debug)]
struct Found {
    in_input: bool,
    /// Past a byte-order mark or the second byte of a terminator.
    start: u8,
    len: u32,
    terminator: Terminator,
    first: bool,
}

/// What one byte did.
struct Step {
    taken: bool,
    ended: Option<Terminator>,
}

const TAKEN: Step = Step { taken: true, ended: None };

/// Everything but the storage, so that its code exists once for all kinds of storage.
#[derive(Clone, Debug)]
struct State {
    terminators: Terminators,
    detect_encoding: bool,
    max_len: u32,
    /// `None` until the first bytes have told.
    encoding: Option<Encoding>,
    /// The first bytes, if they came in too small a chunk to tell. `held[replayed..held_len]` have
    /// yet to be split.
    held: [u8; 3],
    held_len: u8,
    replayed: u8,
    first_half: Option<u8>,
    /// Zero for none, as are the next two.
    high_surrogate: u16,
    /// The first byte of a terminator whose record waits for the next byte.
    first_byte: u8,
    /// The byte to drop if it comes next, since it completes the terminator of a record given.
    second_byte: u8,
    gathered: u32,
    number: u32,
    found: Found,
}

impl State {
    const fn new(terminators: Terminators, detect_encoding: bool, max_len: usize) -> Self {
        Self {
            terminators,
            detect_encoding,
            max_len: if max_len < MAX_RECORD_LEN { max_len } else { MAX_RECORD_LEN } as u32,
            encoding: if detect_encoding { None } else { Some(Encoding::Unmarked) },
            held: [0; 3],
            held_len: 0,
            replayed: 0,
            first_half: None,
            high_surrogate: 0,
            first_byte: 0,
            second_byte: 0,
            gathered: 0,
            number: 0,
            found: Found {
                in_input: false,
                start: 0,
                len: 0,
                terminator: Terminator::Lf,
                first: false,
            },
        }
    }

    #[inline]
    fn usable<'a>(&self, storage: &'a mut [u8]) -> &'a mut [u8] {
        let len = storage.len().min(self.max_len as usize);
        storage.get_mut(..len).unwrap_or_default()
    }

    #[inline]
    fn takes_bytes_as_they_are(&self) -> bool {
        matches!(self.encoding, Some(Encoding::Unmarked | Encoding::Utf8)) && self.first_byte == 0
    }

    #[inline]
    fn is_between_records(&self) -> bool {
        self.takes_bytes_as_they_are()
            && self.gathered == 0
            && self.replayed == self.held_len
            && self.found.terminator != Terminator::Overflow
    }

    fn advance(&mut self, input: &[u8], storage: &mut [u8]) -> (usize, bool) {
        let mut consumed = if self.encoding.is_none() { self.detect(input) } else { 0 };
        if self.encoding.is_none() {
            return (consumed, false);
        }
        if self.replay(storage) {
            return (consumed, true);
        }
        while let Some(rest @ [byte, ..]) = input.get(consumed..) {
            if self.takes_bytes_as_they_are() && *byte != self.second_byte {
                self.second_byte = 0;
                let (taken, found) = self.scan(rest, consumed, storage);
                consumed += taken;
                if found {
                    return (consumed, true);
                }
                if taken > 0 {
                    continue;
                }
            }
            let step = self.step(*byte, storage);
            consumed += usize::from(step.taken);
            if let Some(terminator) = step.ended {
                self.end_gathered(terminator);
                return (consumed, true);
            }
        }
        (consumed, false)
    }

    fn advance_to_end(&mut self, storage: &mut [u8]) -> bool {
        self.encoding.get_or_insert_default();
        if self.replay(storage) {
            return true;
        }
        let only_a_mark = self.number == 0 && self.encoding == Some(Encoding::Utf8);
        match core::mem::take(&mut self.first_byte) {
            0 if self.gathered == 0 && !only_a_mark => return false,
            0 => self.end_gathered(Terminator::EndOfInput),
            byte => self.end_gathered(Terminator::single(byte)),
        }
        true
    }

    /// Looks at the first bytes of the stream, and returns how many it consumed.
    fn detect(&mut self, input: &[u8]) -> usize {
        if let (0, Some((encoding, mark_len))) = (self.held_len, Encoding::detect(input)) {
            self.encoding = Some(encoding);
            return mark_len;
        }
        let mut consumed = 0;
        for &byte in input {
            if let Some(slot) = self.held.get_mut(usize::from(self.held_len)) {
                *slot = byte;
                self.held_len += 1;
            }
            consumed += 1;
            let start = self.held.get(..self.held_len.into()).unwrap_or_default();
            if let Some((encoding, mark_len)) = Encoding::detect(start) {
                (self.encoding, self.replayed) = (Some(encoding), mark_len as u8);
                break;
            }
        }
        consumed
    }

    /// Splits the bytes that detection held back. Returns whether a record ended.
    fn replay(&mut self, storage: &mut [u8]) -> bool {
        while self.replayed < self.held_len {
            let byte = self.held.get(usize::from(self.replayed)).copied().unwrap_or_default();
            let step = self.step(byte, storage);
            self.replayed += u8::from(step.taken);
            if let Some(terminator) = step.ended {
                self.end_gathered(terminator);
                return true;
            }
        }
        false
    }

    /// Takes the bytes before the next terminator in one go, as far as they fit. `rest` is the
    /// input from `offset` on. Returns how many were taken, and whether they are a whole record.
    fn scan(&mut self, rest: &[u8], offset: usize, storage: &mut [u8]) -> (usize, bool) {
        let free = storage.get_mut(self.gathered as usize..).unwrap_or_default();
        let window = rest.get(..free.len()).unwrap_or(rest);
        let len = memchr::memchr2(CR, LF, window).unwrap_or(window.len());
        let (content, after) = rest.split_at_checked(len).unwrap_or_default();
        if self.gathered == 0
            && let Some((terminator, terminator_len)) = self.take_terminator(after)
        {
            self.end(terminator, len as u32);
            (self.found.in_input, self.found.start) = (true, offset as u8);
            return (len + terminator_len, true);
        }
        copy(free, content);
        self.gathered += len as u32;
        (len, false)
    }

    /// The terminator at the start of `rest` and its length, unless more input is needed to tell.
    #[cfg_attr(target_os = "none", inline(never))]
    fn take_terminator(&mut self, rest: &[u8]) -> Option<(Terminator, usize)> {
        let [first @ (CR | LF), after @ ..] = rest else {
            return None;
        };
        let single = Terminator::single(*first);
        let paired = after.first().map(|&next| next == partner(*first));
        let (ended, second_byte) = match (self.terminators, paired) {
            (Terminators::AnyPrompt, Some(paired)) => ((single, 1 + usize::from(paired)), 0),
            (Terminators::AnyPrompt, None) => ((single, 1), partner(*first)),
            (Terminators::CrLf, _) if *first == LF => ((single, 1), 0),
            (_, Some(true)) => ((Terminator::pair(*first), 2), 0),
            (_, Some(false)) => ((single, 1), 0),
            (_, None) => return None,
        };
        self.second_byte = second_byte;
        Some(ended)
    }

    fn step(&mut self, byte: u8, storage: &mut [u8]) -> Step {
        if !self.encoding.is_some_and(Encoding::is_utf16) {
            return self.character(&[byte], storage);
        }
        let Some(first_half) = self.first_half else {
            self.first_half = Some(byte);
            return TAKEN;
        };
        let unit = match self.encoding {
            Some(Encoding::Utf16Be) => u16::from_be_bytes([first_half, byte]),
            _ => u16::from_le_bytes([first_half, byte]),
        };
        let step = self.utf16_unit(unit, storage);
        if step.taken {
            self.first_half = None;
        }
        step
    }

    fn utf16_unit(&mut self, unit: u16, storage: &mut [u8]) -> Step {
        let (code_point, unit_is_used) = match (self.high_surrogate, unit) {
            (0, 0xD800..=0xDBFF) => {
                self.high_surrogate = unit;
                return TAKEN;
            }
            (0, _) => (unit.into(), true),
            (high, 0xDC00..=0xDFFF) => {
                (0x1_0000 + (u32::from(high & 0x3FF) << 10 | u32::from(unit & 0x3FF)), true)
            }
            (unpaired, _) => (unpaired.into(), false),
        };
        let character = char::from_u32(code_point).unwrap_or(char::REPLACEMENT_CHARACTER);
        let step = self.character(character.encode_utf8(&mut [0; 4]).as_bytes(), storage);
        if step.taken {
            self.high_surrogate = 0;
        }
        Step { taken: step.taken && unit_is_used, ..step }
    }

    /// Takes one byte, or the UTF-8 form of one UTF-16 character.
    fn character(&mut self, bytes: &[u8], storage: &mut [u8]) -> Step {
        let byte = bytes.first().copied().unwrap_or_default();
        let first = core::mem::take(&mut self.first_byte);
        if first != 0 {
            let taken = byte == partner(first);
            let terminator =
                if taken { Terminator::pair(first) } else { Terminator::single(first) };
            return Step { taken, ended: Some(terminator) };
        }
        let second = core::mem::take(&mut self.second_byte);
        if byte == CR || byte == LF {
            return if byte == second { TAKEN } else { self.start_terminator(byte) };
        }
        let start = self.gathered as usize;
        let Some(free) = storage.get_mut(start..start + bytes.len()) else {
            // Storage that cannot hold even this character drops it, or nothing would move on.
            return Step { taken: start == 0, ended: Some(Terminator::Overflow) };
        };
        copy(free, bytes);
        self.gathered += bytes.len() as u32;
        TAKEN
    }

    fn start_terminator(&mut self, byte: u8) -> Step {
        let ended = self.take_terminator(&[byte]).map(|(terminator, _)| terminator);
        if ended.is_none() {
            self.first_byte = byte;
        }
        Step { taken: true, ended }
    }

    fn end_gathered(&mut self, terminator: Terminator) {
        let len = core::mem::take(&mut self.gathered);
        self.end(terminator, len);
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn end(&mut self, terminator: Terminator, len: u32) {
        let first = self.number == 0;
        if self.found.terminator != Terminator::Overflow {
            self.number = self.number.saturating_add(1);
        }
        self.found = Found { in_input: false, start: 0, len, terminator, first };
    }
}
