//! Status codes and departures.

use core::ffi::{CStr, c_char};

use alpha_sign::plan::PlanError;
use alpha_sign::text::TextErrorKind;
use alpha_sign::{Departure, EncodeError, Error, ErrorKind};

use crate::common::{STW_ERR_BUFFER_TOO_SMALL, STW_ERR_RANGE, UNKNOWN_DEPARTURE};

/// No message.
pub const STW_ERR_ALPHA_NO_MESSAGE: i32 = -400;
/// Bytes outside any message.
pub const STW_ERR_ALPHA_STRAY_BYTES: i32 = -401;
/// Parity in bit 7: read the link as 7 bits.
pub const STW_ERR_ALPHA_PARITY_BITS: i32 = -402;
/// Message cut short.
pub const STW_ERR_ALPHA_TRUNCATED: i32 = -403;
/// Over a second between bytes.
pub const STW_ERR_ALPHA_TIMEOUT: i32 = -404;
/// STX inside a command.
pub const STW_ERR_ALPHA_MISSING_ETX: i32 = -405;
/// Bad type code or address.
pub const STW_ERR_ALPHA_BAD_HEADER: i32 = -406;
/// Bad escape after ] or _.
pub const STW_ERR_ALPHA_BAD_ESCAPE: i32 = -407;
/// Message must be unescaped or masked first.
pub const STW_ERR_ALPHA_NEEDS_COPY: i32 = -408;
/// Longer than the decoder's storage.
pub const STW_ERR_ALPHA_TOO_LONG: i32 = -409;
/// Checksum is not four hex digits.
pub const STW_ERR_ALPHA_BAD_CHECKSUM_FIELD: i32 = -410;
/// Wrong checksum.
pub const STW_ERR_ALPHA_BAD_CHECKSUM: i32 = -411;
/// Wrong data length for the command.
pub const STW_ERR_ALPHA_BAD_LENGTH: i32 = -412;
/// Bad file label or name.
pub const STW_ERR_ALPHA_BAD_LABEL: i32 = -413;
/// Bad digit in a number.
pub const STW_ERR_ALPHA_BAD_DIGIT: i32 = -414;
/// Value out of range.
pub const STW_ERR_ALPHA_BAD_VALUE: i32 = -415;
/// File type is not A, B or D.
pub const STW_ERR_ALPHA_BAD_FILE_TYPE: i32 = -416;
/// Bad pixel.
pub const STW_ERR_ALPHA_BAD_PIXEL: i32 = -417;
/// No target, command or file.
pub const STW_ERR_ALPHA_EMPTY: i32 = -430;
/// Not sent in this direction.
pub const STW_ERR_ALPHA_BAD_DIRECTION: i32 = -431;
/// Framing byte in raw data.
pub const STW_ERR_ALPHA_FRAMING_BYTE: i32 = -432;
/// Raw data for a typed command.
pub const STW_ERR_ALPHA_NOT_UNKNOWN: i32 = -433;
/// Byte over 7FH on a 7-bit link.
pub const STW_ERR_ALPHA_NEEDS_EIGHT_BITS: i32 = -434;
/// Encoder call out of order.
pub const STW_ERR_ALPHA_BAD_ORDER: i32 = -435;
/// The sign has no such character.
pub const STW_ERR_ALPHA_TEXT_CHARACTER: i32 = -440;
/// Unknown tag or bad argument.
pub const STW_ERR_ALPHA_TEXT_TAG: i32 = -441;
/// Lone brace; double it to show it.
pub const STW_ERR_ALPHA_TEXT_BRACE: i32 = -442;
/// Incomplete control code.
pub const STW_ERR_ALPHA_TEXT_TOKEN: i32 = -443;
/// The string is not UTF-8.
pub const STW_ERR_ALPHA_TEXT_ENCODING: i32 = -444;
/// Over the size limit.
pub const STW_ERR_ALPHA_PLAN_OVERSIZE: i32 = -450;
/// Label 0 is the priority file.
pub const STW_ERR_ALPHA_PLAN_RESERVED_LABEL: i32 = -451;
/// A file is called but not planned.
pub const STW_ERR_ALPHA_PLAN_MISSING: i32 = -452;
/// The files do not fit the sign's memory.
pub const STW_ERR_ALPHA_PLAN_POOL_TOO_SMALL: i32 = -453;
/// The value has no name or meaning there.
pub const STW_ERR_ALPHA_UNDEFINED: i32 = -458;
/// The sign has no such file.
pub const STW_ERR_ALPHA_NO_FILE: i32 = -459;
/// Preamble shorter than five bytes.
pub const STW_ERR_ALPHA_SHORT_PREAMBLE: i32 = -460;
/// Stray bytes before the message.
pub const STW_ERR_ALPHA_NOISE: i32 = -461;
/// Lower-case hex digits, which signs refuse.
pub const STW_ERR_ALPHA_LOWER_CASE_HEX: i32 = -462;
/// Control code or 8-bit byte in a printable message.
pub const STW_ERR_ALPHA_UNESCAPED_CONTROL: i32 = -463;
/// A read must be the last command.
pub const STW_ERR_ALPHA_AFTER_READ: i32 = -464;
/// A tone must be the last command.
pub const STW_ERR_ALPHA_AFTER_TONE: i32 = -465;
/// Over the size limit.
pub const STW_ERR_ALPHA_OVERSIZE: i32 = -466;
/// Control code without a valid argument.
pub const STW_ERR_ALPHA_BROKEN_CONTROL_CODE: i32 = -467;
/// Control code not allowed in this file.
pub const STW_ERR_ALPHA_CONTROL_CODE_NOT_ALLOWED: i32 = -468;
/// Text looks like UTF-8.
pub const STW_ERR_ALPHA_UTF8: i32 = -469;
/// A STRING file must be locked.
pub const STW_ERR_ALPHA_UNLOCKED_STRING: i32 = -470;
/// Label 0 is the priority file.
pub const STW_ERR_ALPHA_RESERVED_LABEL: i32 = -471;
/// File configured twice.
pub const STW_ERR_ALPHA_DUPLICATE_LABEL: i32 = -472;
/// Only a last TEXT file may have size 0.
pub const STW_ERR_ALPHA_ZERO_SIZE: i32 = -473;
/// Name padded with trailing spaces.
pub const STW_ERR_ALPHA_NAME_PADDING: i32 = -474;
/// Rows differ from the picture's height.
pub const STW_ERR_ALPHA_ROW_COUNT: i32 = -475;
/// Runs outside an ALPHAVISION picture.
pub const STW_ERR_ALPHA_COMPRESSION: i32 = -476;
/// Reserved value in a field.
pub const STW_ERR_ALPHA_RESERVED_VALUE: i32 = -477;
/// Run sequence without files.
pub const STW_ERR_ALPHA_EMPTY_SEQUENCE: i32 = -478;

/// Fewer than five NULs or SOHs come before the header.
pub const STW_ALPHA_DEPARTURE_SHORT_PREAMBLE: u32 = 1 << 0;
/// Bytes that belong to no message come before the header.
pub const STW_ALPHA_DEPARTURE_NOISE: u32 = 1 << 1;
/// A hexadecimal number has lower-case digits. The encoder writes its fields in upper case.
pub const STW_ALPHA_DEPARTURE_LOWER_CASE_HEX: u32 = 1 << 2;
/// A printable message holds a control code that is not escaped.
pub const STW_ALPHA_DEPARTURE_UNESCAPED_CONTROL: u32 = 1 << 3;
/// A command follows a read.
pub const STW_ALPHA_DEPARTURE_AFTER_READ: u32 = 1 << 4;
/// A command follows a tone, during which a sign hears nothing.
pub const STW_ALPHA_DEPARTURE_AFTER_TONE: u32 = 1 << 5;
/// A priority TEXT or STRING is over 125 bytes, a bulletin over 225, a run sequence over 128
/// labels, or a small picture over 31 rows.
pub const STW_ALPHA_DEPARTURE_OVERSIZE: u32 = 1 << 6;
/// A control code lacks its argument or has one that it cannot take.
pub const STW_ALPHA_DEPARTURE_BROKEN_CONTROL_CODE: u32 = 1 << 7;
/// A STRING or a bulletin holds a control code that is not on its list.
pub const STW_ALPHA_DEPARTURE_CONTROL_CODE_NOT_ALLOWED: u32 = 1 << 8;
/// Text holds what looks like UTF-8, which a sign shows as two wrong characters.
pub const STW_ALPHA_DEPARTURE_UTF8: u32 = 1 << 9;
/// A STRING file is configured as unlocked.
pub const STW_ALPHA_DEPARTURE_UNLOCKED_STRING: u32 = 1 << 10;
/// Label `0`, which is the priority file's, is used for another file.
pub const STW_ALPHA_DEPARTURE_RESERVED_LABEL: u32 = 1 << 11;
/// A memory configuration lists a file twice.
pub const STW_ALPHA_DEPARTURE_DUPLICATE_LABEL: u32 = 1 << 12;
/// A file has size zero and is not a TEXT file at the end of the configuration.
pub const STW_ALPHA_DEPARTURE_ZERO_SIZE: u32 = 1 << 13;
/// A picture's name is padded on the right.
pub const STW_ALPHA_DEPARTURE_NAME_PADDING: u32 = 1 << 14;
/// A picture has more or fewer rows than its header says.
pub const STW_ALPHA_DEPARTURE_ROW_COUNT: u32 = 1 << 15;
/// A small or RGB picture uses runs. The encoder writes them out.
pub const STW_ALPHA_DEPARTURE_COMPRESSION: u32 = 1 << 16;
/// A field holds a value that the manual reserves or leaves out.
pub const STW_ALPHA_DEPARTURE_RESERVED_VALUE: u32 = 1 << 17;
/// A run sequence sent to a sign has no labels, which freezes some displays.
pub const STW_ALPHA_DEPARTURE_EMPTY_SEQUENCE: u32 = 1 << 18;

const _: () = {
    assert!(STW_ALPHA_DEPARTURE_SHORT_PREAMBLE == 1 << Departure::ShortPreamble as u8);
    assert!(STW_ALPHA_DEPARTURE_NOISE == 1 << Departure::Noise as u8);
    assert!(STW_ALPHA_DEPARTURE_LOWER_CASE_HEX == 1 << Departure::LowerCaseHex as u8);
    assert!(STW_ALPHA_DEPARTURE_UNESCAPED_CONTROL == 1 << Departure::UnescapedControl as u8);
    assert!(STW_ALPHA_DEPARTURE_AFTER_READ == 1 << Departure::AfterRead as u8);
    assert!(STW_ALPHA_DEPARTURE_AFTER_TONE == 1 << Departure::AfterTone as u8);
    assert!(STW_ALPHA_DEPARTURE_OVERSIZE == 1 << Departure::Oversize as u8);
    assert!(STW_ALPHA_DEPARTURE_BROKEN_CONTROL_CODE == 1 << Departure::BrokenControlCode as u8);
    assert!(
        STW_ALPHA_DEPARTURE_CONTROL_CODE_NOT_ALLOWED == 1 << Departure::ControlCodeNotAllowed as u8
    );
    assert!(STW_ALPHA_DEPARTURE_UTF8 == 1 << Departure::Utf8 as u8);
    assert!(STW_ALPHA_DEPARTURE_UNLOCKED_STRING == 1 << Departure::UnlockedString as u8);
    assert!(STW_ALPHA_DEPARTURE_RESERVED_LABEL == 1 << Departure::ReservedLabel as u8);
    assert!(STW_ALPHA_DEPARTURE_DUPLICATE_LABEL == 1 << Departure::DuplicateLabel as u8);
    assert!(STW_ALPHA_DEPARTURE_ZERO_SIZE == 1 << Departure::ZeroSize as u8);
    assert!(STW_ALPHA_DEPARTURE_NAME_PADDING == 1 << Departure::NamePadding as u8);
    assert!(STW_ALPHA_DEPARTURE_ROW_COUNT == 1 << Departure::RowCount as u8);
    assert!(STW_ALPHA_DEPARTURE_COMPRESSION == 1 << Departure::Compression as u8);
    assert!(STW_ALPHA_DEPARTURE_RESERVED_VALUE == 1 << Departure::ReservedValue as u8);
    assert!(STW_ALPHA_DEPARTURE_EMPTY_SEQUENCE == 1 << Departure::EmptySequence as u8);
    assert!(Departure::ALL.len() == 19, "a departure lacks its constants");
};

/// English text for the lowest `STW_ALPHA_DEPARTURE_` bit that is set. The string is static, and never null.
#[unsafe(no_mangle)]
pub extern "C" fn stw_alpha_departure_text(departures: u32) -> *const c_char {
    let known = Departure::ALL.get(departures.trailing_zeros() as usize);
    known
        .and_then(|&departure| error_text(departure_code(departure)))
        .unwrap_or(UNKNOWN_DEPARTURE)
        .as_ptr()
}

fn departure_code(departure: Departure) -> i32 {
    STW_ERR_ALPHA_SHORT_PREAMBLE - departure as i32
}

#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn decode_code(fault: &Error) -> i32 {
    match fault.kind() {
        ErrorKind::Departure(departure) => departure_code(departure),
        kind => kind_code(&kind),
    }
}

/// Apart from the departures, the compiler makes this one subtraction.
#[cfg_attr(target_os = "none", inline(never))]
fn kind_code(kind: &ErrorKind) -> i32 {
    match kind {
        ErrorKind::NoMessage => STW_ERR_ALPHA_NO_MESSAGE,
        ErrorKind::StrayBytes => STW_ERR_ALPHA_STRAY_BYTES,
        ErrorKind::ParityBits => STW_ERR_ALPHA_PARITY_BITS,
        ErrorKind::Truncated => STW_ERR_ALPHA_TRUNCATED,
        ErrorKind::Timeout => STW_ERR_ALPHA_TIMEOUT,
        ErrorKind::MissingEtx => STW_ERR_ALPHA_MISSING_ETX,
        ErrorKind::Header => STW_ERR_ALPHA_BAD_HEADER,
        ErrorKind::Escape => STW_ERR_ALPHA_BAD_ESCAPE,
        ErrorKind::NeedsCopy => STW_ERR_ALPHA_NEEDS_COPY,
        ErrorKind::TooLong => STW_ERR_ALPHA_TOO_LONG,
        ErrorKind::ChecksumField => STW_ERR_ALPHA_BAD_CHECKSUM_FIELD,
        ErrorKind::Checksum { .. } => STW_ERR_ALPHA_BAD_CHECKSUM,
        ErrorKind::Length => STW_ERR_ALPHA_BAD_LENGTH,
        ErrorKind::Label => STW_ERR_ALPHA_BAD_LABEL,
        ErrorKind::Digit => STW_ERR_ALPHA_BAD_DIGIT,
        ErrorKind::Value => STW_ERR_ALPHA_BAD_VALUE,
        ErrorKind::FileType => STW_ERR_ALPHA_BAD_FILE_TYPE,
        ErrorKind::Pixel => STW_ERR_ALPHA_BAD_PIXEL,
        _ => STW_ERR_RANGE,
    }
}

#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn encode_code(fault: EncodeError) -> i32 {
    match fault {
        EncodeError::BufferTooSmall { .. } => STW_ERR_BUFFER_TOO_SMALL,
        EncodeError::Empty => STW_ERR_ALPHA_EMPTY,
        EncodeError::Direction => STW_ERR_ALPHA_BAD_DIRECTION,
        EncodeError::FramingByte => STW_ERR_ALPHA_FRAMING_BYTE,
        EncodeError::NotUnknown => STW_ERR_ALPHA_NOT_UNKNOWN,
        EncodeError::NeedsEightBits => STW_ERR_ALPHA_NEEDS_EIGHT_BITS,
        EncodeError::Order => STW_ERR_ALPHA_BAD_ORDER,
        EncodeError::Forbidden(departure) => departure_code(departure),
        _ => STW_ERR_RANGE,
    }
}

#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn text_code(fault: TextErrorKind) -> i32 {
    match fault {
        TextErrorKind::Character(_) => STW_ERR_ALPHA_TEXT_CHARACTER,
        TextErrorKind::Tag => STW_ERR_ALPHA_TEXT_TAG,
        TextErrorKind::Brace => STW_ERR_ALPHA_TEXT_BRACE,
        TextErrorKind::Token => STW_ERR_ALPHA_TEXT_TOKEN,
        TextErrorKind::BufferTooSmall { .. } => STW_ERR_BUFFER_TOO_SMALL,
        _ => STW_ERR_RANGE,
    }
}

pub(super) fn plan_code(fault: PlanError) -> i32 {
    match fault {
        PlanError::BufferTooSmall => STW_ERR_BUFFER_TOO_SMALL,
        PlanError::Oversize(_) => STW_ERR_ALPHA_PLAN_OVERSIZE,
        PlanError::ReservedLabel => STW_ERR_ALPHA_PLAN_RESERVED_LABEL,
        PlanError::Missing(_) => STW_ERR_ALPHA_PLAN_MISSING,
        PlanError::PoolTooSmall { .. } => STW_ERR_ALPHA_PLAN_POOL_TOO_SMALL,
        _ => STW_ERR_RANGE,
    }
}

pub(crate) fn error_text(code: i32) -> Option<&'static CStr> {
    Some(match code {
        STW_ERR_ALPHA_NO_MESSAGE => c"no message",
        STW_ERR_ALPHA_STRAY_BYTES => c"bytes outside any message",
        STW_ERR_ALPHA_PARITY_BITS => c"parity in bit 7: read the link as 7 bits",
        STW_ERR_ALPHA_TRUNCATED => c"message cut short",
        STW_ERR_ALPHA_TIMEOUT => c"over a second between bytes",
        STW_ERR_ALPHA_MISSING_ETX => c"STX inside a command",
        STW_ERR_ALPHA_BAD_HEADER => c"bad type code or address",
        STW_ERR_ALPHA_BAD_ESCAPE => c"bad escape after ] or _",
        STW_ERR_ALPHA_NEEDS_COPY => c"message must be unescaped or masked first",
        STW_ERR_ALPHA_TOO_LONG => c"longer than the decoder's storage",
        STW_ERR_ALPHA_BAD_CHECKSUM_FIELD => c"checksum is not four hex digits",
        STW_ERR_ALPHA_BAD_CHECKSUM => c"wrong checksum",
        STW_ERR_ALPHA_BAD_LENGTH => c"wrong data length for the command",
        STW_ERR_ALPHA_BAD_LABEL => c"bad file label or name",
        STW_ERR_ALPHA_BAD_DIGIT => c"bad digit in a number",
        STW_ERR_ALPHA_BAD_VALUE => c"value out of range",
        STW_ERR_ALPHA_BAD_FILE_TYPE => c"file type is not A, B or D",
        STW_ERR_ALPHA_BAD_PIXEL => c"bad pixel",
        STW_ERR_ALPHA_EMPTY => c"no target, command or file",
        STW_ERR_ALPHA_BAD_DIRECTION => c"not sent in this direction",
        STW_ERR_ALPHA_FRAMING_BYTE => c"framing byte in raw data",
        STW_ERR_ALPHA_NOT_UNKNOWN => c"raw data for a typed command",
        STW_ERR_ALPHA_NEEDS_EIGHT_BITS => c"byte over 7FH on a 7-bit link",
        STW_ERR_ALPHA_BAD_ORDER => c"encoder call out of order",
        STW_ERR_ALPHA_TEXT_CHARACTER => c"the sign has no such character",
        STW_ERR_ALPHA_TEXT_TAG => c"unknown tag or bad argument",
        STW_ERR_ALPHA_TEXT_BRACE => c"lone brace; double it to show it",
        STW_ERR_ALPHA_TEXT_TOKEN => c"incomplete control code",
        STW_ERR_ALPHA_TEXT_ENCODING => c"the string is not UTF-8",
        STW_ERR_ALPHA_PLAN_OVERSIZE => c"over the size limit",
        STW_ERR_ALPHA_PLAN_RESERVED_LABEL => c"label 0 is the priority file",
        STW_ERR_ALPHA_PLAN_MISSING => c"a file is called but not planned",
        STW_ERR_ALPHA_PLAN_POOL_TOO_SMALL => c"the files do not fit the sign's memory",
        STW_ERR_ALPHA_UNDEFINED => c"the value has no name or meaning there",
        STW_ERR_ALPHA_NO_FILE => c"the sign has no such file",
        STW_ERR_ALPHA_SHORT_PREAMBLE => c"preamble shorter than five bytes",
        STW_ERR_ALPHA_NOISE => c"stray bytes before the message",
        STW_ERR_ALPHA_LOWER_CASE_HEX => c"lower-case hex digits, which signs refuse",
        STW_ERR_ALPHA_UNESCAPED_CONTROL => c"control code or 8-bit byte in a printable message",
        STW_ERR_ALPHA_AFTER_READ => c"a read must be the last command",
        STW_ERR_ALPHA_AFTER_TONE => c"a tone must be the last command",
        STW_ERR_ALPHA_OVERSIZE => c"over the size limit",
        STW_ERR_ALPHA_BROKEN_CONTROL_CODE => c"control code without a valid argument",
        STW_ERR_ALPHA_CONTROL_CODE_NOT_ALLOWED => c"control code not allowed in this file",
        STW_ERR_ALPHA_UTF8 => c"text looks like UTF-8",
        STW_ERR_ALPHA_UNLOCKED_STRING => c"a STRING file must be locked",
        STW_ERR_ALPHA_RESERVED_LABEL => c"label 0 is the priority file",
        STW_ERR_ALPHA_DUPLICATE_LABEL => c"file configured twice",
        STW_ERR_ALPHA_ZERO_SIZE => c"only a last TEXT file may have size 0",
        STW_ERR_ALPHA_NAME_PADDING => c"name padded with trailing spaces",
        STW_ERR_ALPHA_ROW_COUNT => c"rows differ from the picture's height",
        STW_ERR_ALPHA_COMPRESSION => c"runs outside an ALPHAVISION picture",
        STW_ERR_ALPHA_RESERVED_VALUE => c"reserved value in a field",
        STW_ERR_ALPHA_EMPTY_SEQUENCE => c"run sequence without files",
        _ => return None,
    })
}
