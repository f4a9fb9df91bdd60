//! Status codes and departures.

use core::ffi::{CStr, c_char};

use msc::text::ErrorKind as TextFault;
use msc::{Departure, EncodeError, ErrorKind, Field};

use crate::common::{STW_ERR_BUFFER_TOO_SMALL, STW_ERR_RANGE, STW_OK, UNKNOWN_DEPARTURE};

/// The input does not start with F0 7F, a device ID and 02.
pub const STW_ERR_MSC_NOT_MSC: i32 = -300;
/// The message is not closed by F7.
pub const STW_ERR_MSC_UNTERMINATED: i32 = -301;
/// F7 comes before the command's required data.
pub const STW_ERR_MSC_TRUNCATED: i32 = -302;
/// A data byte is above 7F.
pub const STW_ERR_MSC_HIGH_BIT: i32 = -303;
/// More input follows the F7.
pub const STW_ERR_MSC_TRAILING_INPUT: i32 = -304;
/// A command or format has a third extension level.
pub const STW_ERR_MSC_BAD_EXTENSION: i32 = -305;
/// A cue, list or path has a byte that is not printable ASCII.
pub const STW_ERR_MSC_BAD_CUE: i32 = -306;
/// A two-phase commit checksum does not match.
pub const STW_ERR_MSC_BAD_CHECKSUM: i32 = -307;
/// The message is longer than 128 bytes.
pub const STW_ERR_MSC_TOO_LONG: i32 = -308;
/// A SysEx7 packet has an undefined status or byte count.
pub const STW_ERR_MSC_BAD_PACKET: i32 = -309;
/// The input does not start like a grandMA datagram.
pub const STW_ERR_MSC_DATAGRAM_HEADER: i32 = -310;
/// A datagram's length field does not match its size.
pub const STW_ERR_MSC_DATAGRAM_LENGTH: i32 = -311;
/// A receiver would read the trailer as a field.
pub const STW_ERR_MSC_AMBIGUOUS_TRAILER: i32 = -320;
/// A field that the command needs is missing.
pub const STW_ERR_MSC_MISSING_FIELD: i32 = -321;
/// A field is set that the command does not have.
pub const STW_ERR_MSC_UNEXPECTED_FIELD: i32 = -322;
/// The standard, or the console in question, gives this value no name or meaning.
pub const STW_ERR_MSC_UNDEFINED: i32 = -323;
/// The line does not start with a command.
pub const STW_ERR_MSC_TEXT_COMMAND: i32 = -330;
/// The line has a word that is no keyword.
pub const STW_ERR_MSC_TEXT_WORD: i32 = -331;
/// The line gives a field twice.
pub const STW_ERR_MSC_TEXT_REPEATED: i32 = -332;
/// The line lacks a value, or has one that its field cannot have.
pub const STW_ERR_MSC_TEXT_VALUE: i32 = -333;
/// Neither the line nor the defaults give a device and a format.
pub const STW_ERR_MSC_TEXT_ADDRESS: i32 = -334;
/// Refused: `STW_MSC_DEPARTURE_LIST_WITHOUT_CUE`.
pub const STW_ERR_MSC_LIST_WITHOUT_CUE: i32 = -340;
/// Refused: `STW_MSC_DEPARTURE_PATH_WITHOUT_LIST`.
pub const STW_ERR_MSC_PATH_WITHOUT_LIST: i32 = -341;
/// Refused: `STW_MSC_DEPARTURE_MISSING_CUE`.
pub const STW_ERR_MSC_MISSING_CUE: i32 = -342;
/// Refused: `STW_MSC_DEPARTURE_DOUBLED_POINT`.
pub const STW_ERR_MSC_DOUBLED_POINT: i32 = -343;
/// Refused: `STW_MSC_DEPARTURE_NOT_NUMERIC`.
pub const STW_ERR_MSC_NOT_NUMERIC: i32 = -344;
/// Refused: `STW_MSC_DEPARTURE_EXTRA_DATA`.
pub const STW_ERR_MSC_EXTRA_DATA: i32 = -345;
/// Refused: `STW_MSC_DEPARTURE_TIME_OUT_OF_RANGE`.
pub const STW_ERR_MSC_TIME_OUT_OF_RANGE: i32 = -346;
/// Refused: `STW_MSC_DEPARTURE_NOT_A_DURATION`.
pub const STW_ERR_MSC_NOT_A_DURATION: i32 = -347;
/// Refused: `STW_MSC_DEPARTURE_ZERO_SEQUENCE`.
pub const STW_ERR_MSC_ZERO_SEQUENCE: i32 = -348;
/// Refused: `STW_MSC_DEPARTURE_SHORT_DATAGRAM_LENGTH`.
pub const STW_ERR_MSC_SHORT_DATAGRAM_LENGTH: i32 = -351;

/// A list without a cue number; many consoles take it as that list's next cue.
pub const STW_MSC_DEPARTURE_LIST_WITHOUT_CUE: u32 = 0x001;
/// A path after an empty list field.
pub const STW_MSC_DEPARTURE_PATH_WITHOUT_LIST: u32 = 0x002;
/// LOAD, STANDBY, GO_2PC or CANCEL without a cue number.
pub const STW_MSC_DEPARTURE_MISSING_CUE: u32 = 0x004;
/// Two points together in a cue, list or path.
pub const STW_MSC_DEPARTURE_DOUBLED_POINT: u32 = 0x008;
/// A cue, list or path that is not digits and points.
pub const STW_MSC_DEPARTURE_NOT_NUMERIC: u32 = 0x010;
/// Bytes other than delimiters in the trailer.
pub const STW_MSC_DEPARTURE_EXTRA_DATA: u32 = 0x020;
/// A time with a field out of range or a reserved bit set.
pub const STW_MSC_DEPARTURE_TIME_OUT_OF_RANGE: u32 = 0x040;
/// A fade or run time that is negative or in the status form.
pub const STW_MSC_DEPARTURE_NOT_A_DURATION: u32 = 0x080;
/// Sequence number 0.
pub const STW_MSC_DEPARTURE_ZERO_SEQUENCE: u32 = 0x100;
/// A wrong checksum, which is in `bad_checksum`.
pub const STW_MSC_DEPARTURE_BAD_CHECKSUM: u32 = 0x200;
/// More than 128 bytes.
pub const STW_MSC_DEPARTURE_TOO_LONG: u32 = 0x400;
/// A datagram whose length field is one short.
pub const STW_MSC_DEPARTURE_SHORT_DATAGRAM_LENGTH: u32 = 0x800;

/// English text for the lowest `STW_MSC_DEPARTURE_` bit that is set. The string is static, and never null.
#[unsafe(no_mangle)]
pub extern "C" fn stw_msc_departure_text(departures: u32) -> *const c_char {
    error_text(departure_code(departures)).unwrap_or(UNKNOWN_DEPARTURE).as_ptr()
}

/// The status code that refuses the lowest bit of `departures`; `STW_OK` if there is none.
#[inline(never)]
pub(super) fn departure_code(departures: u32) -> i32 {
    if departures == 0 {
        return STW_OK;
    }
    let index = departures.trailing_zeros();
    match 1 << index {
        STW_MSC_DEPARTURE_BAD_CHECKSUM => STW_ERR_MSC_BAD_CHECKSUM,
        STW_MSC_DEPARTURE_TOO_LONG => STW_ERR_MSC_TOO_LONG,
        // The codes are numbered as the bits are.
        ..=STW_MSC_DEPARTURE_SHORT_DATAGRAM_LENGTH => STW_ERR_MSC_LIST_WITHOUT_CUE - index as i32,
        _ => STW_ERR_RANGE,
    }
}

pub(super) fn decode_code(kind: ErrorKind) -> i32 {
    if let ErrorKind::Departure(departure) = kind {
        return departure_code(departure.bit());
    }
    match kind {
        ErrorKind::NotMsc => STW_ERR_MSC_NOT_MSC,
        ErrorKind::Unterminated => STW_ERR_MSC_UNTERMINATED,
        ErrorKind::Truncated => STW_ERR_MSC_TRUNCATED,
        ErrorKind::HighBit => STW_ERR_MSC_HIGH_BIT,
        ErrorKind::TrailingInput => STW_ERR_MSC_TRAILING_INPUT,
        ErrorKind::BadExtension => STW_ERR_MSC_BAD_EXTENSION,
        ErrorKind::BadCueCharacter => STW_ERR_MSC_BAD_CUE,
        ErrorKind::BadChecksum => STW_ERR_MSC_BAD_CHECKSUM,
        ErrorKind::TooLong => STW_ERR_MSC_TOO_LONG,
        ErrorKind::BadPacket => STW_ERR_MSC_BAD_PACKET,
        ErrorKind::BadDatagramHeader => STW_ERR_MSC_DATAGRAM_HEADER,
        ErrorKind::BadDatagramLength => STW_ERR_MSC_DATAGRAM_LENGTH,
        _ => STW_ERR_RANGE,
    }
}

pub(super) fn encode_code(error: EncodeError) -> i32 {
    match error {
        EncodeError::BufferTooSmall { .. } => STW_ERR_BUFFER_TOO_SMALL,
        EncodeError::TooLong => STW_ERR_MSC_TOO_LONG,
        EncodeError::HighBit => STW_ERR_MSC_HIGH_BIT,
        EncodeError::AmbiguousTrailer => STW_ERR_MSC_AMBIGUOUS_TRAILER,
        EncodeError::MissingField(_) => STW_ERR_MSC_MISSING_FIELD,
        EncodeError::UnexpectedField(_) => STW_ERR_MSC_UNEXPECTED_FIELD,
        _ => STW_ERR_RANGE,
    }
}

pub(super) fn text_code(kind: TextFault) -> i32 {
    match kind {
        TextFault::UnknownCommand => STW_ERR_MSC_TEXT_COMMAND,
        TextFault::UnexpectedWord => STW_ERR_MSC_TEXT_WORD,
        TextFault::Repeated => STW_ERR_MSC_TEXT_REPEATED,
        TextFault::MissingField(_) => STW_ERR_MSC_MISSING_FIELD,
        TextFault::UnexpectedField(_) => STW_ERR_MSC_UNEXPECTED_FIELD,
        TextFault::MissingDevice | TextFault::MissingFormat => STW_ERR_MSC_TEXT_ADDRESS,
        TextFault::TooLong => STW_ERR_BUFFER_TOO_SMALL,
        _ => STW_ERR_MSC_TEXT_VALUE,
    }
}

/// A constant `&str` as a C string, so that both languages give the same words.
macro_rules! terminated {
    ($text:expr) => {{
        const BYTES: [u8; $text.len() + 1] = {
            let mut bytes = [0; _];
            bytes.split_at_mut($text.len()).0.copy_from_slice($text.as_bytes());
            bytes
        };
        const {
            match CStr::from_bytes_with_nul(&BYTES) {
                Ok(text) => Some(text),
                Err(_) => None,
            }
        }
    }};
}

pub(crate) fn error_text(code: i32) -> Option<&'static CStr> {
    match code {
        STW_ERR_MSC_NOT_MSC => terminated!(ErrorKind::NotMsc.message()),
        STW_ERR_MSC_UNTERMINATED => terminated!(ErrorKind::Unterminated.message()),
        STW_ERR_MSC_TRUNCATED => terminated!(ErrorKind::Truncated.message()),
        STW_ERR_MSC_HIGH_BIT => terminated!(ErrorKind::HighBit.message()),
        STW_ERR_MSC_TRAILING_INPUT => terminated!(ErrorKind::TrailingInput.message()),
        STW_ERR_MSC_BAD_EXTENSION => terminated!(ErrorKind::BadExtension.message()),
        STW_ERR_MSC_BAD_CUE => terminated!(ErrorKind::BadCueCharacter.message()),
        STW_ERR_MSC_BAD_CHECKSUM => terminated!(ErrorKind::BadChecksum.message()),
        STW_ERR_MSC_TOO_LONG => terminated!(EncodeError::TooLong.message()),
        STW_ERR_MSC_BAD_PACKET => terminated!(ErrorKind::BadPacket.message()),
        STW_ERR_MSC_DATAGRAM_HEADER => terminated!(ErrorKind::BadDatagramHeader.message()),
        STW_ERR_MSC_DATAGRAM_LENGTH => terminated!(ErrorKind::BadDatagramLength.message()),
        STW_ERR_MSC_AMBIGUOUS_TRAILER => terminated!(EncodeError::AmbiguousTrailer.message()),
        STW_ERR_MSC_MISSING_FIELD => terminated!(EncodeError::MissingField(Field::Cue).message()),
        STW_ERR_MSC_UNEXPECTED_FIELD => {
            terminated!(EncodeError::UnexpectedField(Field::Cue).message())
        }
        STW_ERR_MSC_UNDEFINED => terminated!("the value has no meaning there"),
        STW_ERR_MSC_TEXT_COMMAND => terminated!(TextFault::UnknownCommand.message()),
        STW_ERR_MSC_TEXT_WORD => terminated!(TextFault::UnexpectedWord.message()),
        STW_ERR_MSC_TEXT_REPEATED => terminated!(TextFault::Repeated.message()),
        STW_ERR_MSC_TEXT_VALUE => {
            terminated!("a value is missing, or is not one that its field can have")
        }
        STW_ERR_MSC_TEXT_ADDRESS => terminated!("no device or no command format is given"),
        STW_ERR_MSC_LIST_WITHOUT_CUE => terminated!(Departure::ListWithoutCue.message()),
        STW_ERR_MSC_PATH_WITHOUT_LIST => terminated!(Departure::PathWithoutList.message()),
        STW_ERR_MSC_MISSING_CUE => terminated!(Departure::MissingCue.message()),
        STW_ERR_MSC_DOUBLED_POINT => terminated!(Departure::DoubledPoint.message()),
        STW_ERR_MSC_NOT_NUMERIC => terminated!(Departure::NotNumeric.message()),
        STW_ERR_MSC_EXTRA_DATA => terminated!(Departure::ExtraData.message()),
        STW_ERR_MSC_TIME_OUT_OF_RANGE => terminated!(Departure::TimeOutOfRange.message()),
        STW_ERR_MSC_NOT_A_DURATION => terminated!(Departure::NotADuration.message()),
        STW_ERR_MSC_ZERO_SEQUENCE => terminated!(Departure::ZeroSequence.message()),
        STW_ERR_MSC_SHORT_DATAGRAM_LENGTH => terminated!(Departure::ShortDatagramLength.message()),
        _ => None,
    }
}
