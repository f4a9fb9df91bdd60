//! The `bytes` feature.

use bytes::{Buf, BufMut, Bytes, BytesMut};

use crate::ascii::{NUL, SOH};
use crate::decode::Buffers;
use crate::{Decoder, EncodeError, Error, ErrorKind, Event, Message};

/// The most bytes of preamble that a frame keeps, which is as many as a decoder counts.
const LONGEST_PREAMBLE: usize = u8::MAX as usize;
/// The longest escaped SOH, of which all but a byte may wait at the end of the buffer.
const LONGEST_SOH: usize = 3;

impl Message<'_> {
    /// Appends the encoded message to `out`, or on a fault nothing.
    pub fn encode_to(&self, out: &mut impl BufMut) -> Result<usize, EncodeError> {
        let bytes = self.to_vec()?;
        if out.remaining_mut() < bytes.len() {
            return Err(EncodeError::BufferTooSmall { needed: bytes.len() });
        }
        out.put_slice(&bytes);
        Ok(bytes.len())
    }
}

impl<S: AsMut<[u8]>> Decoder<S> {
    /// As [`push`](Self::push), and advances `input`. Events borrow from the decoder's storage.
    pub fn push_buf(&mut self, input: &mut impl Buf) -> Option<Event<'_>> {
        let storage = self.storage.as_mut();
        loop {
            let mut buffers = Buffers { may_borrow: false, ..Buffers::new(input.chunk(), storage) };
            let (found, consumed) = (self.machine.scan(&mut buffers), buffers.consumed);
            input.advance(consumed);
            match found {
                Some(found) => return Some(self.machine.resolve(found, &[], storage)),
                None if input.has_remaining() => {}
                None => return None,
            }
        }
    }

    /// Cuts the next whole, faultless message off `input` with its preamble, without a copy, for
    /// [`Message::parse`] or [`Message::parse_in_place`]. A message with a fault gives the fault in its
    /// place, and one longer than the storage is [`ErrorKind::TooLong`].
    ///
    /// `None` asks for more input. Pass the same buffer each time, only adding to it, and do not push.
    pub fn split_frame(&mut self, input: &mut BytesMut) -> Option<Result<Bytes, Error>> {
        let (machine, split, storage) = (&mut self.machine, &mut self.split, self.storage.as_mut());
        let limit = storage.len() as u64;
        loop {
            let scanned = (machine.position() - split.front) as usize;
            let (_, event) = machine.push(input.get(scanned..).unwrap_or_default(), storage, false);
            let (ended, fault, starved) = match event {
                Some(Event::Start { offset, .. }) => {
                    split.start = Some(offset);
                    continue;
                }
                Some(Event::Error(fault)) => (false, Some(fault), false),
                _ => (matches!(event, Some(Event::End { .. })), None, event.is_none()),
            };
            let too_long = split.start.filter(|start| machine.position() - start > limit);
            if let Some(fault) =
                too_long.map(|start| Error::new(ErrorKind::TooLong, start)).or(fault)
            {
                split.start = None;
                return Some(Err(fault));
            }
            if ended && let Some(start) = split.start.take() {
                split.drop_before(start, input);
                let frame = input.split_to((machine.position() - split.front) as usize);
                split.front = machine.position();
                return Some(Ok(frame.freeze()));
            }
            if starved {
                let unread = machine.position().saturating_sub(LONGEST_SOH as u64);
                split.drop_before(split.start.or(machine.header_start()).unwrap_or(unread), input);
                return None;
            }
        }
    }
}

/// Where [`Decoder::split_frame`] is in its buffer, in offsets of the stream.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Split {
    /// The buffer's first byte.
    front: u64,
    /// The SOH of a message that has had no fault.
    start: Option<u64>,
}

impl Split {
    pub(crate) const NEW: Self = Self { front: 0, start: None };

    /// Drops the bytes before `offset`, but for a preamble.
    fn drop_before(&mut self, offset: u64, input: &mut BytesMut) {
        let before = input.get(..offset.saturating_sub(self.front) as usize).unwrap_or_default();
        let preamble = before
            .iter()
            .rev()
            .take(LONGEST_PREAMBLE)
            .take_while(|&&byte| matches!(byte, NUL | SOH));
        let count = before.len() - preamble.count();
        input.advance(count);
        self.front += count as u64;
    }
}
