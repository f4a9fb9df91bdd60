//! Finding the records of a stream, wherever its chunks are cut.

use core::mem::take;

use crate::encoding::{Detector, Encoding, Utf16};
use crate::output::Output;
use crate::plain::FAST_PATHS;
use crate::terminator::{CR, LF, Terminator, Terminators, partner};
use crate::{MAX_RECORD_LEN, STANDARD_RECORD_LEN};

/// What is known of a record beside its bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Framing {
    /// The record's number, from 1. Empty records count.
    pub number: u32,
    /// What ended it.
    pub terminator: Terminator,
    /// The encoding of the stream. Unless it is unmarked, the bytes are meant as UTF-8.
    pub encoding: Encoding,
    /// The UTF-8 byte-order mark came before it.
    pub is_marked: bool,
}

impl Framing {
    /// The mark that came before the record, or nothing.
    #[inline]
    pub const fn mark(&self) -> &'static [u8] {
        if self.is_marked { "\u{FEFF}".as_bytes() } else { &[] }
    }
}

/// The memory that one call works with.
#[derive(Debug)]
pub struct Buffers<'a> {
    /// What has not been consumed.
    pub input: &'a [u8],
    /// The stream has ended.
    pub is_last: bool,
    storage: &'a mut [u8],
    /// The record in hand, if it is in the input and not in the storage.
    borrowed: Option<&'a [u8]>,
}

impl<'a> Buffers<'a> {
    /// A chunk of input, and the storage that every call on this stream is given.
    #[inline]
    pub const fn new(input: &'a [u8], storage: &'a mut [u8]) -> Self {
        Self { input, is_last: false, storage, borrowed: None }
    }

    /// The end of the stream.
    #[inline]
    pub const fn last(storage: &'a mut [u8]) -> Self {
        Self { input: &[], is_last: true, storage, borrowed: None }
    }

    /// The record that `framer` ended last.
    #[inline]
    pub fn record(&self, framer: &Framer) -> &[u8] {
        self.borrowed.unwrap_or_else(|| framer.stored(self.storage))
    }

    /// The same, for as long as the memory is borrowed.
    #[inline]
    pub fn into_record(self, framer: &Framer) -> &'a [u8] {
        self.borrowed.unwrap_or_else(|| framer.stored(self.storage))
    }

    /// Copies the record in hand to the storage, where later calls find it until they take input.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn keep(&mut self) {
        copy(self.storage, self.borrowed.unwrap_or_default());
    }
}

#[cfg_attr(target_os = "none", inline(never))]
fn copy(target: &mut [u8], source: &[u8]) {
    match target.get_mut(..source.len()) {
        Some(target) if FAST_PATHS => target.copy_from_slice(source),
        _ => Output::new(target).push(source),
    }
}

/// How many bytes come before the first CR or LF.
fn content_len(bytes: &[u8]) -> usize {
    let found = match FAST_PATHS {
        true => memchr::memchr2(CR, LF, bytes),
        false => bytes.iter().position(|&byte| byte == CR || byte == LF),
    };
    found.unwrap_or(bytes.len())
}

/// Finds records. One that lies whole in a chunk is borrowed from it. Any other is gathered in the
/// storage, whose length, up to [`MAX_RECORD_LEN`], is the limit for every record.
///
/// It does not own the storage, so that its code exists once for all kinds.
#[derive(Clone, Debug)]
#[repr(C)]
pub struct Framer {
    framing: Framing,
    terminators: Terminators,
    /// The CR or LF that came last, if the next byte can make a pair with it; otherwise zero.
    line_end: u8,
    /// The record before `line_end` has been given.
    is_given: bool,
    detector: Detector,
    utf16: Utf16,
    max_len: u32,
    gathered: u32,
    /// The length of the record that ended last.
    len: u32,
}

/// What one character did.
struct Step {
    taken: bool,
    ended: Option<Terminator>,
}

const TAKEN: Step = Step { taken: true, ended: None };

impl Framer {
    /// The start of a stream. Without `detect_encoding` every byte is taken as it is. `max_len` can
    /// lower the limit that the storage sets.
    #[inline]
    pub const fn new(terminators: Terminators, detect_encoding: bool, max_len: usize) -> Self {
        let (terminator, encoding) = (Terminator::Cr, Encoding::Unmarked);
        Self {
            framing: Framing { number: 0, terminator, encoding, is_marked: false },
            terminators,
            line_end: 0,
            is_given: false,
            detector: Detector::new(detect_encoding),
            utf16: Utf16::START,
            max_len: if max_len < MAX_RECORD_LEN { max_len } else { MAX_RECORD_LEN } as u32,
            gathered: 0,
            len: 0,
        }
    }

    /// What is known of the record that ended last.
    #[inline]
    pub const fn framing(&self) -> &Framing {
        &self.framing
    }

    /// The record that ended last, if it was gathered or kept.
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub fn stored<'a>(&self, storage: &'a [u8]) -> &'a [u8] {
        storage.get(..self.len as usize).unwrap_or(storage)
    }

    /// Consumes input up to the end of one record, and returns whether one ended.
    #[inline(never)]
    pub fn advance(&mut self, buffers: &mut Buffers<'_>) -> bool {
        buffers.borrowed = None;
        if self.detector.is_active {
            match self.detector.detect(&mut buffers.input) {
                Some(encoding) => self.framing.encoding = encoding,
                None if buffers.is_last => self.detector.is_active = false,
                None => return false,
            }
        }
        let Some(terminator) = self.find_end(buffers).or_else(|| self.end_of_chunk(buffers)) else {
            buffers.keep();
            return false;
        };
        let framing = &mut self.framing;
        framing.is_marked = framing.number == 0 && framing.encoding == Encoding::Utf8;
        if core::mem::replace(&mut framing.terminator, terminator) != Terminator::Overflow {
            framing.number = framing.number.saturating_add(1);
        }
        self.len = take(&mut self.gathered);
        true
    }

    /// Consumes bytes until one ends a record, or there are no more.
    fn find_end(&mut self, buffers: &mut Buffers<'_>) -> Option<Terminator> {
        loop {
            let (held, is_utf16) = (self.detector.peek(), self.framing.encoding.is_utf16());
            if held.is_none() && self.line_end == 0 && !is_utf16 {
                self.take_content(buffers);
            }
            let byte = held.or_else(|| buffers.input.first().copied())?;
            let step = match is_utf16 {
                true => self.utf16_step(byte, buffers),
                false => self.step(byte.into(), buffers),
            };
            match held {
                _ if !step.taken => {}
                Some(_) => self.detector.skip(),
                None => _ = buffers.input.split_off_first(),
            }
            if step.ended.is_some() {
                return step.ended;
            }
        }
    }

    fn utf16_step(&mut self, byte: u8, buffers: &mut Buffers<'_>) -> Step {
        let Some((character, is_used)) = self.utf16.push(byte, self.framing.encoding) else {
            return TAKEN;
        };
        let step = self.step(character, buffers);
        if step.taken {
            self.utf16.pass(is_used);
        }
        Step { taken: step.taken && is_used, ..step }
    }

    /// The storage that the record has not filled.
    #[cfg_attr(target_os = "none", inline(never))]
    fn free<'a>(&self, storage: &'a mut [u8]) -> &'a mut [u8] {
        let limit = storage.len().min(self.max_len as usize);
        storage.get_mut(self.gathered as usize..limit).unwrap_or_default()
    }

    /// Takes the bytes before the next terminator in one go, as far as they fit.
    #[cfg_attr(target_os = "none", inline(never))]
    fn take_content(&mut self, buffers: &mut Buffers<'_>) {
        let (input, free) = (buffers.input, self.free(buffers.storage));
        let len = content_len(input.get(..free.len()).unwrap_or(input));
        let Some((content, rest)) = input.split_at_checked(len) else { return };
        if self.gathered == 0 {
            buffers.borrowed = Some(content);
        } else {
            copy(free, content);
        }
        buffers.input = rest;
        self.gathered += len as u32;
    }

    /// Takes one character of UTF-16, or one byte of any other encoding.
    #[cfg_attr(target_os = "none", inline(never))]
    fn step(&mut self, character: char, buffers: &mut Buffers<'_>) -> Step {
        let first = take(&mut self.line_end);
        if first != 0 {
            let taken = character == partner(first).into();
            let ended = match taken && self.terminators != Terminators::AnyPrompt {
                true => Terminator::pair(first),
                false => Terminator::single(first),
            };
            return Step { taken, ended: (!take(&mut self.is_given)).then_some(ended) };
        }
        match character {
            '\n' if self.terminators == Terminators::CrLf => {
                return Step { taken: true, ended: Some(Terminator::Lf) };
            }
            '\r' | '\n' => self.line_end = character as u8,
            _ => {
                let mut free = Output::new(self.free(buffers.storage));
                match self.framing.encoding.is_utf16() {
                    true => free.character(character),
                    false => free.byte(character as u8),
                }
                if !free.fits() {
                    // Storage that cannot hold even this character drops it, or nothing would move on.
                    return Step { taken: self.gathered == 0, ended: Some(Terminator::Overflow) };
                }
                self.gathered += free.needed() as u32;
            }
        }
        TAKEN
    }

    /// What ends the record in hand when the input has run out, if it need not wait for more.
    fn end_of_chunk(&mut self, buffers: &Buffers<'_>) -> Option<Terminator> {
        if self.line_end != 0 {
            let is_due = buffers.is_last || self.terminators == Terminators::AnyPrompt;
            let is_new = is_due && !core::mem::replace(&mut self.is_given, true);
            return is_new.then_some(Terminator::single(self.line_end));
        }
        let is_only_a_mark = self.framing.number == 0 && self.framing.encoding == Encoding::Utf8;
        (buffers.is_last && (self.gathered > 0 || is_only_a_mark)).then_some(Terminator::EndOfInput)
    }

    /// For a receiver that reads common records by itself: how long one may be, or zero unless the
    /// next byte of input starts a record that needs no decoding.
    #[inline]
    pub fn plain_limit(&self, buffers: &Buffers<'_>) -> u8 {
        let is_between_records = self.framing.number > 0
            && self.framing.terminator != Terminator::Overflow
            && !self.framing.encoding.is_utf16()
            && self.detector.peek().is_none()
            && self.line_end == 0
            && self.gathered == 0;
        let limit = buffers.storage.len().min(self.max_len as usize).min(STANDARD_RECORD_LEN);
        if is_between_records { limit as u8 } else { 0 }
    }

    /// Counts a record that the receiver read within [`plain_limit`](Self::plain_limit), and gives its
    /// number.
    #[inline]
    pub const fn count_plain_record(&mut self) -> u32 {
        self.framing.number = self.framing.number.saturating_add(1);
        self.framing.number
    }
}
