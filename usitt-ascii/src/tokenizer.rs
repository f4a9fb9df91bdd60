//! The first layer: a stream as records.

use cue_text::Strictness;
use cue_text::internal::{Splitter, Terminators};

use crate::Record;

/// Cuts a stream into [`Record`]s without judging them: the basis for a filter.
///
/// A record that lies whole in a chunk is borrowed from it. Any other is gathered in `storage`.
/// One that is longer than the storage, or than [`MAX_RECORD_LEN`](crate::MAX_RECORD_LEN), comes in pieces that end in
/// [`Terminator::Overflow`](crate::Terminator::Overflow); only the first piece has the keyword.
///
/// ```
/// use usitt_ascii::{Keyword, Tokenizer};
///
/// let mut input = &b"CUE 1\r\n$$Rate 50\r\nUP 3\r\n"[..];
/// let mut tokenizer = Tokenizer::new([0; 80]);
/// let mut kept = Vec::new();
/// while let (consumed, Some(record)) = tokenizer.push(input) {
///     if record.keyword() != Some(Keyword::DoubleDollar) {
///         kept.extend([record.mark(), record.as_bytes(), record.terminator().as_bytes()].concat());
///     }
///     input = &input[consumed..];
/// }
/// assert!(tokenizer.finish().is_none());
/// assert_eq!(kept, b"CUE 1\r\nUP 3\r\n");
/// ```
#[derive(Clone, Debug)]
pub struct Tokenizer<S> {
    splitter: Splitter<S>,
    strictness: Strictness,
}

impl<S: AsMut<[u8]>> Tokenizer<S> {
    /// A lenient tokenizer. It sets a byte-order mark aside, and gives UTF-16 as UTF-8.
    pub const fn new(storage: S) -> Self {
        Self { splitter: Splitter::new(storage, Terminators::Any), strictness: Strictness::Lenient }
    }

    /// How closely to follow the standard, for a new stream. Strict takes every byte as it is.
    #[must_use]
    pub const fn with_strictness(mut self, strictness: Strictness) -> Self {
        self.strictness = strictness;
        self.splitter.reset(strictness);
        self
    }

    /// Takes input up to the end of one record, and says how much. Call it with the rest until it
    /// gives `None`. A record that ends in a lone CR or LF waits for the next byte, or for
    /// [`finish`](Self::finish).
    pub fn push<'a>(&'a mut self, input: &'a [u8]) -> (usize, Option<Record<'a>>) {
        let (consumed, raw) = self.splitter.push(input);
        (consumed, raw.map(|raw| Record::from_raw(raw, self.strictness)))
    }

    /// [`push`](Self::push) from a buffer, which it advances. The record is copied to the storage.
    #[cfg(feature = "bytes")]
    pub fn push_buf(&mut self, input: &mut impl bytes::Buf) -> Option<Record<'_>> {
        self.splitter.push_buf(input).map(|raw| Record::from_raw(raw, self.strictness))
    }

    /// Marks the end of input. Call it until it gives `None`.
    pub fn finish(&mut self) -> Option<Record<'_>> {
        self.splitter.finish().map(|raw| Record::from_raw(raw, self.strictness))
    }

    /// Starts a new stream.
    pub fn reset(&mut self) {
        self.splitter.reset(self.strictness);
    }
}

/// Splits the first record and its terminator off `input`, without a copy, for [`Record::parse`].
///
/// `None` until the whole terminator is known; at the end of input, what remains is the last
/// record. It does not decode UTF-16, and it is for the caller to limit how far `input` grows.
#[cfg(feature = "bytes")]
pub fn split_frame(input: &mut bytes::BytesMut) -> Option<bytes::Bytes> {
    cue_text::internal::split_frame(input, Terminators::Any)
}
