//! The `bytes` feature.

use bytes::{Buf, BufMut, Bytes, BytesMut};

use crate::message::fits_header;
use crate::number::is_data;
use crate::stream::Found;
use crate::{Decoder, EncodeError, Error, Event, MAX_MESSAGE_LEN, Message, Options, Strictness};

impl Message<'_> {
    /// Appends the message to `out` and returns its length.
    ///
    /// # Errors
    /// As [`encode`](Self::encode).
    pub fn encode_to(&self, out: &mut impl BufMut) -> Result<usize, EncodeError> {
        self.encode_to_with(out, Strictness::Strict)
    }

    /// As [`encode_to`](Self::encode_to), with a [`Strictness`] or [`Options`].
    ///
    /// # Errors
    /// As [`encode_with`](Self::encode_with).
    pub fn encode_to_with(
        &self,
        out: &mut impl BufMut,
        options: impl Into<Options>,
    ) -> Result<usize, EncodeError> {
        let mut buffer = [0; MAX_MESSAGE_LEN];
        let frame = self.encode_in(&mut buffer, options.into())?;
        if out.remaining_mut() < frame.len() {
            return Err(EncodeError::BufferTooSmall { needed: frame.len() });
        }
        out.put_slice(frame);
        Ok(frame.len())
    }
}

impl<S: AsMut<[u8]>> Decoder<S> {
    /// Advances `input` to the next event. `None` means that all of it was taken. The message is
    /// copied to the decoder's storage; [`split_frame`](Self::split_frame) avoids that.
    pub fn push_buf(&mut self, input: &mut impl Buf) -> Option<Event<'_>> {
        while let Ok(byte) = input.try_get_u8() {
            if let Some(step) = self.step(byte) {
                return Some(self.assembler.event(step));
            }
        }
        None
    }

    /// Removes the next message from `input`, with the traffic before it, and returns its bytes.
    /// [`Message::parse_with`] and this decoder's options will read them.
    ///
    /// The frame shares `input`'s memory, unless real-time bytes had to be taken out of it. `None`
    /// asks for more input; the start of a message then stays in `input`.
    pub fn split_frame(&mut self, input: &mut BytesMut) -> Option<Result<Bytes, Error>> {
        let ready = input.len() - self.open_tail(input);
        self.split_within(input, ready)
    }

    /// As [`split_frame`](Self::split_frame), when no more input will come: a message that is still
    /// open is reported. Call it until it returns `None`.
    pub fn split_frame_eof(&mut self, input: &mut BytesMut) -> Option<Result<Bytes, Error>> {
        let frame = self.split_within(input, input.len());
        frame.or_else(|| self.finish()?.into_result().err().map(Err))
    }

    fn split_within(&mut self, input: &mut BytesMut, ready: usize) -> Option<Result<Bytes, Error>> {
        let (consumed, found) = self.scan(input.get(..ready)?);
        match found {
            Some(Found::InInput(frame)) => {
                let (len, checked) = (frame.len(), self.event_of(frame).into_result().map(drop));
                input.advance(consumed - len);
                let frame = input.split_to(len).freeze();
                Some(checked.map(|()| frame))
            }
            Some(Found::Step(step)) => {
                input.advance(consumed);
                Some(match self.assembler.event(step) {
                    Event::Message { bytes, .. } => Ok(Bytes::copy_from_slice(bytes)),
                    Event::Error(error) => Err(error),
                })
            }
            None => {
                input.advance(consumed);
                None
            }
        }
    }

    /// The length of the unbroken start of a message that ends `input`, if it can still fit.
    fn open_tail(&mut self, input: &[u8]) -> usize {
        let window = input.iter().rev().take(self.assembler.capacity());
        let len = window.take_while(|&&byte| is_data(byte)).count() + 1;
        let tail =
            input.len().checked_sub(len).and_then(|start| input.get(start..)).unwrap_or_default();
        let is_msc = tail.iter().enumerate().all(|(index, &byte)| fits_header(index, byte));
        if is_msc && len < self.assembler.capacity() { tail.len() } else { 0 }
    }
}
