//! Whole messages and datagrams.

use msc::{Error, Message, Options, gma};

use super::errors::decode_code;
use super::message::{options, stw_msc_message_t};
use crate::boundary::{Status, array, call, out_zeroed};

/// Reads exactly one message, from F0 to F7. `flags` may have `STW_STRICT`, `STW_MSC_CHECKSUM_HIGH_FIRST` and
/// `STW_MSC_ACCEPT_BAD_CHECKSUM`. The message points into `input`. A fault gives an `STW_ERR_MSC_` code and sets
/// `error_offset`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_parse(
    input: *const u8,
    input_len: usize,
    flags: u32,
    message: *mut stw_msc_message_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { parse(input, input_len, flags, message, Message::parse_with) })
}

/// Reads exactly one grandMA datagram, as `stw_msc_parse` reads a message.
/// Returns the codes of `stw_msc_parse`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_gma_parse(
    input: *const u8,
    input_len: usize,
    flags: u32,
    message: *mut stw_msc_message_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { parse(input, input_len, flags, message, gma::parse_with) })
}

unsafe fn parse<'a>(
    input: *const u8,
    input_len: usize,
    flags: u32,
    message: *mut stw_msc_message_t,
    read: fn(&'a [u8], Options) -> Result<Message<'a>, Error>,
) -> Status {
    // SAFETY: the caller passes on the crate's contract.
    let (message, input) = unsafe { (out_zeroed(message)?, array(input, input_len)?) };
    let options = options(flags)?;
    match &read(input, options) {
        Ok(parsed) => message.fill(parsed, options),
        Err(error) => {
            message.error_offset = error.offset() as usize;
            return Err(decode_code(error.kind()));
        }
    }
    Ok(())
}
