//! Messages in and out of the `bytes` crate's buffers.

use bytes::{Buf, BufMut, Bytes, BytesMut};

use crate::message::{HEADER_LEN, WORD, framed_len};
use crate::octets::head;
use crate::{EncodeError, Error, MAX_CONFIG_LEN, MAX_MESSAGE_LEN, Message};

/// Splits the next whole message off `input` without a copy, or gives `None` until it has all arrived.
///
/// An impossible size empties `input`, since nothing after it can be trusted: end the connection, or use a
/// [`Decoder`](crate::Decoder), which searches for the next message.
pub fn split_frame(input: &mut BytesMut) -> Option<Result<Bytes, Error>> {
    match framed_len(input.first_chunk()?) {
        Ok(len) => (len <= input.len()).then(|| Ok(input.split_to(len).freeze())),
        Err(kind) => {
            input.advance(input.len());
            Some(Err(Error::new(kind, 0)))
        }
    }
}

impl Message<'_> {
    /// Appends the message to `out` and returns its length.
    pub fn encode_to(&self, out: &mut impl BufMut) -> Result<usize, EncodeError> {
        let len = self.encoded_len();
        if len > MAX_MESSAGE_LEN {
            return Err(EncodeError::TooLong);
        }
        let mut headers = [0; HEADER_LEN + WORD + MAX_CONFIG_LEN + WORD];
        self.encode_headers(0, &mut headers)?;
        if out.remaining_mut() < len {
            return Err(EncodeError::BufferTooSmall);
        }
        [headers[0], headers[1]] = (len as u16).to_be_bytes();
        out.put_slice(head(&headers, self.headers_len()));
        out.put_slice(self.chunk.data());
        Ok(len)
    }
}
