//! grandMA consoles: their UDP datagram, and what they mean by SET and by the list field.
//!
//! A datagram is `GMA\0MSC\0`, its own size as a little-endian `u32`, and one message. MA's manual
//! says that the size includes the header, but its examples are one short. Encoding writes the full
//! size; lenient decoding accepts both.
//!
//! ```
//! use msc::{Command, DeviceId, Format, Message, gma};
//!
//! // Go to cue 5.4 on executor 3 of page 1.
//! let executor = gma::Executor::new(3, Some(1)).unwrap();
//! let cue = gma::CueText::new(5_400, Some(executor), gma::ExecutorForm::Point);
//! let go = Message::new(DeviceId::new(1).unwrap(), Format::LIGHTING, Command::Go(cue.as_cue()));
//! let mut datagram = [0; gma::MAX_LEN];
//! let len = gma::encode(&go, &mut datagram)?;
//! assert_eq!(gma::parse(&datagram[..len])?.command().to_string(), "GO 5.400 list 3.1");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod decoder;
mod executor;

pub use decoder::Decoder;
pub use executor::{CueText, Executor, ExecutorForm, fader_level, fader_value};

use crate::writer::{Output, Writer, room};
use crate::{
    Departure, EncodeError, Error, ErrorKind, MAX_MESSAGE_LEN, Message, Options, Strictness,
};

/// The UDP port that a console uses unless it is set to another.
pub const DEFAULT_PORT: u16 = 6004;
/// The bytes that start every datagram.
pub const SIGNATURE: [u8; 8] = *b"GMA\0MSC\0";
/// The size of the signature and the length field.
pub const HEADER_LEN: usize = SIGNATURE.len() + size_of::<u32>();
/// The size of the datagram of the longest message.
pub const MAX_LEN: usize = HEADER_LEN + MAX_MESSAGE_LEN;

/// Reads exactly one datagram, leniently.
///
/// # Errors
/// If the header or the length is wrong, and as [`Message::parse`].
pub fn parse(datagram: &[u8]) -> Result<Message<'_>, Error> {
    parse_with(datagram, Options::new())
}

/// As [`parse`], with a [`Strictness`] or [`Options`].
///
/// # Errors
/// As `parse`; when strict, also for any [`Departure`].
pub fn parse_with(datagram: &[u8], options: impl Into<Options>) -> Result<Message<'_>, Error> {
    let options = options.into();
    let after_signature = datagram.strip_prefix(&SIGNATURE);
    let Some((declared, frame)) = after_signature.and_then(<[u8]>::split_first_chunk) else {
        return Err(Error::new(ErrorKind::BadDatagramHeader, 0));
    };
    let mut message = Message::parse_with(frame, options)
        .map_err(|error| error.at(error.offset() + HEADER_LEN as u64))?;
    message.short_datagram = is_short(u32::from_le_bytes(*declared), frame.len(), options)
        .map_err(|kind| Error::new(kind, 0).at(SIGNATURE.len() as u64))?;
    Ok(message)
}

/// Checks the length field, and says whether it is the short kind.
fn is_short(declared: u32, frame_len: usize, options: Options) -> Result<bool, ErrorKind> {
    let size = u32::try_from(HEADER_LEN + frame_len).ok();
    match size.and_then(|size| size.checked_sub(declared)) {
        Some(0) => Ok(false),
        Some(1) if options.is_strict() => Err(ErrorKind::Departure(Departure::ShortDatagramLength)),
        Some(1) => Ok(true),
        _ => Err(ErrorKind::BadDatagramLength),
    }
}

/// The size of the message's datagram.
pub fn encoded_len(message: &Message<'_>) -> usize {
    message.encoded_len().saturating_add(HEADER_LEN)
}

/// Writes the message's datagram to the start of `out` and returns its size.
///
/// # Errors
/// As [`Message::encode`].
pub fn encode(message: &Message<'_>, out: &mut [u8]) -> Result<usize, EncodeError> {
    encode_with(message, out, Strictness::Strict)
}

/// As [`encode`], with a [`Strictness`] or [`Options`].
///
/// # Errors
/// As [`Message::encode_with`].
pub fn encode_with(
    message: &Message<'_>,
    out: &mut [u8],
    options: impl Into<Options>,
) -> Result<usize, EncodeError> {
    let mut buffer = [0; MAX_MESSAGE_LEN];
    let frame = message.encode_in(&mut buffer, options.into())?;
    let size = HEADER_LEN + frame.len();
    let mut out = Writer::new(room(out, size)?);
    out.bytes(&SIGNATURE);
    out.bytes(&(size as u32).to_le_bytes());
    out.bytes(frame);
    Ok(size)
}
