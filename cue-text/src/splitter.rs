//! A stream as bare records, for the tokenizers.

use crate::encoding::Encoding;
use crate::framer::{Buffers, Framer, Framing};
use crate::terminator::{CR, LF, Terminator, Terminators};
use crate::{MAX_RECORD_LEN, Strictness};

/// One record. The mark, the bytes and the terminator of every record add up to the input, except that
/// UTF-16 comes out as UTF-8 and [`Terminators::AnyPrompt`] drops the second byte of a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RawRecord<'a> {
    /// The record, without its terminator.
    pub bytes: &'a [u8],
    /// Its number, and what surrounds it.
    pub framing: Framing,
}

impl<'a> RawRecord<'a> {
    /// The first record of `input`, as it is.
    pub fn first_of(input: &'a [u8], terminators: Terminators) -> Self {
        let len = input.iter().position(|&byte| byte == CR || byte == LF);
        let (bytes, rest) = len.and_then(|len| input.split_at_checked(len)).unwrap_or((input, &[]));
        let terminator = match *rest {
            [] => Terminator::EndOfInput,
            [CR, LF, ..] => Terminator::CrLf,
            [LF, CR, ..] if terminators != Terminators::CrLf => Terminator::LfCr,
            [first, ..] => Terminator::single(first),
        };
        let encoding = Encoding::Unmarked;
        Self { bytes, framing: Framing { number: 1, terminator, encoding, is_marked: false } }
    }
}

/// A [`Framer`] with its storage.
#[derive(Clone, Debug)]
pub struct Splitter<S> {
    storage: S,
    framer: Framer,
    terminators: Terminators,
}

impl<S: AsMut<[u8]>> Splitter<S> {
    /// A splitter that detects byte-order marks and UTF-16.
    pub const fn new(storage: S, terminators: Terminators) -> Self {
        Self { storage, framer: Framer::new(terminators, true, MAX_RECORD_LEN), terminators }
    }

    /// Starts a new stream. If it is strict, every byte is taken as it is.
    pub const fn reset(&mut self, strictness: Strictness) {
        let detect_encoding = matches!(strictness, Strictness::Lenient);
        self.framer = Framer::new(self.terminators, detect_encoding, MAX_RECORD_LEN);
    }

    /// Takes input up to the end of one record. Call it with the rest until it gives `None`.
    pub fn push<'a>(&'a mut self, input: &'a [u8]) -> (usize, Option<RawRecord<'a>>) {
        let mut buffers = Buffers::new(input, self.storage.as_mut());
        let has_ended = self.framer.advance(&mut buffers);
        let consumed = input.len() - buffers.input.len();
        let (bytes, framing) = (buffers.into_record(&self.framer), *self.framer.framing());
        (consumed, has_ended.then_some(RawRecord { bytes, framing }))
    }

    /// [`push`](Self::push) from a buffer, which it advances. The record is copied to the storage.
    #[cfg(feature = "bytes")]
    pub fn push_buf(&mut self, input: &mut impl bytes::Buf) -> Option<RawRecord<'_>> {
        let has_ended = drain_buf(input, self.storage.as_mut(), |next| self.framer.advance(next));
        has_ended.then(|| self.stored())
    }

    /// Marks the end of input. Call it until it gives `None`.
    pub fn finish(&mut self) -> Option<RawRecord<'_>> {
        self.framer.advance(&mut Buffers::last(self.storage.as_mut())).then(|| self.stored())
    }

    fn stored(&mut self) -> RawRecord<'_> {
        let bytes = self.framer.stored(self.storage.as_mut());
        RawRecord { bytes, framing: *self.framer.framing() }
    }
}

/// Gives `advance` the chunks of `input` until it finds something, and returns whether it did. The
/// record in hand is then in the storage.
#[cfg(feature = "bytes")]
pub fn drain_buf(
    input: &mut impl bytes::Buf,
    storage: &mut [u8],
    mut advance: impl FnMut(&mut Buffers<'_>) -> bool,
) -> bool {
    loop {
        let mut buffers = Buffers::new(input.chunk(), storage);
        let is_found = advance(&mut buffers);
        buffers.keep();
        input.advance(input.chunk().len() - buffers.input.len());
        if is_found || !input.has_remaining() {
            return is_found;
        }
    }
}

/// Splits the first record and its terminator off `input`, once the whole terminator is known.
#[cfg(feature = "bytes")]
pub fn split_frame(input: &mut bytes::BytesMut, terminators: Terminators) -> Option<bytes::Bytes> {
    let RawRecord { bytes, framing } = RawRecord::first_of(input, terminators);
    let len = bytes.len() + framing.terminator.as_bytes().len();
    let is_whole = match framing.terminator {
        Terminator::CrLf | Terminator::LfCr => true,
        Terminator::Lf if terminators == Terminators::CrLf => true,
        _ => len < input.len(),
    };
    is_whole.then(|| input.split_to(len).freeze())
}
