//! The first layer: a stream as records.

use cue_text::internal::{Encoding, RawRecord, Splitter, Terminators};
use cue_text::{Charset, Strictness};

use crate::Record;
use crate::charset::Evidence;
use crate::symbol::Alphabet;

/// Cuts a stream into [`Record`]s without judging them: the basis for a filter.
///
/// A record that lies whole in a chunk is borrowed from it, and any other is gathered in `storage`.
/// One that the storage or [`MAX_RECORD_LEN`](crate::MAX_RECORD_LEN) cannot hold comes in pieces, all but the last ending in
/// [`Terminator::Overflow`](crate::Terminator::Overflow).
///
/// ```
/// use jascii::{Keyword, Tokenizer};
///
/// let mut input = &b"CUE 1\r\nWAIT 4\r\nFADE 3\r\n"[..];
/// let mut tokenizer = Tokenizer::new([0; 80]);
/// let mut without_waits = Vec::new();
/// while let (consumed, Some(record)) = tokenizer.push(input) {
///     if record.keyword() != Some(Keyword::Wait) {
///         without_waits.extend([record.as_bytes(), record.terminator().as_bytes()].concat());
///     }
///     input = &input[consumed..];
/// }
/// assert!(tokenizer.finish().is_none());
/// assert_eq!(without_waits, b"CUE 1\r\nFADE 3\r\n");
/// ```
#[derive(Clone, Debug)]
pub struct Tokenizer<S> {
    splitter: Splitter<S>,
    reading: Reading,
}

#[derive(Clone, Debug)]
struct Reading {
    strictness: Strictness,
    established: Option<Charset>,
}

impl Reading {
    fn record<'a>(&mut self, raw: RawRecord<'a>) -> Record<'a> {
        if raw.framing.number == 1 && raw.framing.encoding != Encoding::Unmarked {
            self.established = Some(Charset::Utf8);
        }
        let charset = Evidence::of(raw.bytes).decide(&mut self.established);
        Record::from_raw(raw, Alphabet::new(charset, self.strictness))
    }
}

impl<S: AsMut<[u8]>> Tokenizer<S> {
    /// A lenient tokenizer. It sets a byte-order mark aside, and gives UTF-16 as UTF-8.
    pub const fn new(storage: S) -> Self {
        let reading = Reading { strictness: Strictness::Lenient, established: None };
        Self { splitter: Splitter::new(storage, Terminators::CrLf), reading }
    }

    /// How closely to follow the standard, for a new stream. Strict takes every byte as Shift-JIS.
    #[must_use]
    pub const fn with_strictness(mut self, strictness: Strictness) -> Self {
        self.reading = Reading { strictness, established: None };
        self.splitter.reset(strictness);
        self
    }

    /// Takes input up to the end of one record, and says how much. Call it with the rest until it
    /// gives `None`. A record that ends in a lone CR waits for the next byte, or for
    /// [`finish`](Self::finish).
    pub fn push<'a>(&'a mut self, input: &'a [u8]) -> (usize, Option<Record<'a>>) {
        let (consumed, raw) = self.splitter.push(input);
        (consumed, raw.map(|raw| self.reading.record(raw)))
    }

    /// [`push`](Self::push) from a buffer, which it advances. The record is copied to the storage.
    #[cfg(feature = "bytes")]
    pub fn push_buf(&mut self, input: &mut impl bytes::Buf) -> Option<Record<'_>> {
        self.splitter.push_buf(input).map(|raw| self.reading.record(raw))
    }

    /// Marks the end of input. Call it until it gives `None`.
    pub fn finish(&mut self) -> Option<Record<'_>> {
        self.splitter.finish().map(|raw| self.reading.record(raw))
    }

    /// Starts a new stream.
    pub fn reset(&mut self) {
        self.splitter.reset(self.reading.strictness);
        self.reading.established = None;
    }
}

/// Splits the first record and its terminator off `input`, without a copy, for [`Record::parse`].
///
/// `None` until the terminator is known, so at the end of input what remains is the last record.
/// UTF-16 is not decoded, and the caller limits how far `input` grows.
#[cfg(feature = "bytes")]
pub fn split_frame(input: &mut bytes::BytesMut) -> Option<bytes::Bytes> {
    cue_text::internal::split_frame(input, Terminators::CrLf)
}
