//! Messages from a byte stream.

use idn_stream::{Decoder, Event};

use super::{code, strictness, stw_idn_message_t};
use crate::boundary::{array, array_mut, call, init, out_zeroed, state_mut};
use crate::common::stw_bytes_t;

/// Event: none; all input was taken.
pub const STW_IDN_EVENT_NONE: u32 = 0;
/// Event: a message.
pub const STW_IDN_EVENT_MESSAGE: u32 = 1;
/// Event: a fault in the stream. Decoding goes on.
pub const STW_IDN_EVENT_ERROR: u32 = 2;

/// Splits a byte stream into messages.
#[repr(C)]
#[derive(Debug)]
pub struct stw_idn_decoder_t {
    opaque: [u64; 16],
}
layout!(stw_idn_decoder_t, 128, 128, u64);
opaque!(stw_idn_decoder_t, Decoder<&'static mut [u8]>, b"IDNd");

/// One message or fault. Its pointers hold until the decoder's next call, as long as the input stays unchanged.
#[repr(C)]
#[derive(Debug)]
pub struct stw_idn_event_t {
    /// An `STW_IDN_EVENT_` value.
    pub kind: u32,
    /// For a fault, its `STW_ERR_IDN_` code.
    pub error: i32,
    /// Where the message starts in the stream, or where the fault is.
    pub offset: u64,
    /// The message's octets, for `stw_idn_consumer_process`.
    pub raw: stw_bytes_t,
    /// The message's fields.
    pub message: stw_idn_message_t,
    /// Zero.
    pub reserved: [u32; 4],
}
layout!(stw_idn_event_t, 96, 120, u64);

impl stw_idn_event_t {
    fn set(&mut self, event: &Option<Event<'_>>) {
        match event {
            Some(Event::Message { message, bytes, offset, .. }) => {
                (self.kind, self.offset) = (STW_IDN_EVENT_MESSAGE, *offset);
                self.raw = stw_bytes_t::new(bytes);
                self.message.set(message);
            }
            Some(Event::Error(error)) => {
                (self.kind, self.offset, self.error) =
                    (STW_IDN_EVENT_ERROR, error.offset(), code(*error))
            }
            _ => {}
        }
    }
}

/// Sets up a decoder for messages of up to `storage_len` octets. `storage` is its own for as long as it is used.
/// `flags` is 0 or `STW_STRICT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_decoder_init(
    decoder: *mut stw_idn_decoder_t,
    storage: *mut u8,
    storage_len: usize,
    flags: u32,
) -> i32 {
    // SAFETY: the crate's contract, by which the storage outlives the decoder.
    call(|| unsafe {
        init(
            decoder,
            Decoder::new(array_mut(storage, storage_len)?).with_strictness(strictness(flags)?),
        )
    })
}

/// Takes octets up to the next event. Call it with the rest of the input until the event is `STW_IDN_EVENT_NONE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_decoder_push(
    decoder: *mut stw_idn_decoder_t,
    input: *const u8,
    input_len: usize,
    consumed: *mut usize,
    event: *mut stw_idn_event_t,
) -> i32 {
    // SAFETY: the crate's contract; zeros are a valid event.
    call(|| unsafe {
        let (consumed, event) = (out_zeroed(consumed)?, out_zeroed(event)?);
        let (taken, found) = &state_mut(decoder)?.push(array(input, input_len)?);
        *consumed = *taken;
        event.set(found);
        Ok(())
    })
}

/// Marks the end of input. The event is `STW_ERR_IDN_TRUNCATED` if a message was cut short. The decoder is then as new.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_decoder_finish(
    decoder: *mut stw_idn_decoder_t,
    event: *mut stw_idn_event_t,
) -> i32 {
    // SAFETY: the crate's contract; zeros are a valid event.
    call(|| unsafe {
        out_zeroed(event)?.set(&state_mut(decoder)?.finish());
        Ok(())
    })
}

/// Forgets the stream so far.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_decoder_reset(decoder: *mut stw_idn_decoder_t) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { state_mut(decoder).map(Decoder::reset) })
}
