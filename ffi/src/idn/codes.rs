//! The IDN status codes and departure bits.

use core::ffi::{CStr, c_char};

use idn_stream::{EncodeError, Error, ErrorKind};

use crate::common::{STW_ERR_BUFFER_TOO_SMALL, STW_ERR_INTERNAL, UNKNOWN_DEPARTURE};

/// The input ends inside a message.
pub const STW_ERR_IDN_TRUNCATED: i32 = -100;
/// The total size is outside 8 to 65280.
pub const STW_ERR_IDN_BAD_SIZE: i32 = -101;
/// The content ID is not that of a channel message.
pub const STW_ERR_IDN_NOT_CHANNEL_MESSAGE: i32 = -102;
/// The message ends inside its configuration.
pub const STW_ERR_IDN_SHORT_CONFIG: i32 = -103;
/// The message ends inside its chunk header.
pub const STW_ERR_IDN_SHORT_CHUNK_HEADER: i32 = -104;
/// The data is larger than the storage for it.
pub const STW_ERR_IDN_STORAGE_TOO_SMALL: i32 = -105;
/// Strict mode refuses a departure from the standard.
pub const STW_ERR_IDN_NONCONFORMING: i32 = -106;
/// The chunk type is reserved or unknown.
pub const STW_ERR_IDN_UNKNOWN_CHUNK_TYPE: i32 = -107;
/// The service mode is reserved or unknown.
pub const STW_ERR_IDN_UNKNOWN_SERVICE_MODE: i32 = -108;
/// This service mode takes no configuration.
pub const STW_ERR_IDN_UNEXPECTED_CONFIG: i32 = -109;
/// A configuration is up to 255 whole 32-bit words.
pub const STW_ERR_IDN_BAD_CONFIG_LENGTH: i32 = -110;
/// A tag is of an undefined category or format.
pub const STW_ERR_IDN_UNDEFINED_TAG: i32 = -111;
/// The configuration ends inside a tag.
pub const STW_ERR_IDN_SHORT_TAG: i32 = -112;
/// A wavelength prefix and a colour of wavelength 0 must come together.
pub const STW_ERR_IDN_UNPAIRED_WAVELENGTH: i32 = -113;
/// A head has more than one hint.
pub const STW_ERR_IDN_REPEATED_HINT: i32 = -114;
/// The head lacks X or Y.
pub const STW_ERR_IDN_MISSING_COORDINATE: i32 = -115;
/// The dictionary lacks that signal.
pub const STW_ERR_IDN_NO_SUCH_SIGNAL: i32 = -116;
/// A level subset is out of range, out of order or overlaps another.
pub const STW_ERR_IDN_BAD_SUBSET: i32 = -117;
/// Data on a channel that is not open.
pub const STW_ERR_IDN_CHANNEL_CLOSED: i32 = -118;
/// No more channels can be open at once.
pub const STW_ERR_IDN_TOO_MANY_CHANNELS: i32 = -119;
/// The service mode does not accept this chunk type.
pub const STW_ERR_IDN_CHUNK_NOT_ACCEPTED: i32 = -120;
/// The chunk belongs to another configuration, so the channel is void.
pub const STW_ERR_IDN_CONFIG_MISMATCH: i32 = -121;
/// A duplicate, or older than what the channel has processed.
pub const STW_ERR_IDN_LATE: i32 = -122;
/// The data is not a whole number of samples.
pub const STW_ERR_IDN_PARTIAL_SAMPLE: i32 = -123;
/// An earlier fragment or segment is missing.
pub const STW_ERR_IDN_PIECE_MISSING: i32 = -124;
/// The number of levels does not fit the subsets or the universe.
pub const STW_ERR_IDN_BAD_LEVEL_COUNT: i32 = -125;
/// The DMX512 packet has no start code, or an octet string has start code 0.
pub const STW_ERR_IDN_BAD_START_CODE: i32 = -126;
/// The message would be over its size limit.
pub const STW_ERR_IDN_TOO_LONG: i32 = -127;
/// The configuration is not valid.
pub const STW_ERR_IDN_BAD_CONFIG: i32 = -128;
/// This chunk cannot be sent with that type or with a configuration.
pub const STW_ERR_IDN_BAD_CHUNK: i32 = -129;
/// The duration is zero or over 24 bits.
pub const STW_ERR_IDN_BAD_DURATION: i32 = -130;
/// The sample rate is outside 2 to 10,000,000 a second.
pub const STW_ERR_IDN_BAD_RATE: i32 = -131;
/// A wave chunk needs 20 samples, and a frame none or at least 2.
pub const STW_ERR_IDN_TOO_FEW_SAMPLES: i32 = -132;
/// The levels or the start code do not fit the channel.
pub const STW_ERR_IDN_BAD_LEVELS: i32 = -133;
/// The channel's service mode does not take this data.
pub const STW_ERR_IDN_WRONG_MODE: i32 = -134;
/// The rest of the frame or packet must be sent first.
pub const STW_ERR_IDN_UNFINISHED: i32 = -135;
/// The configuration changed less than 100 ms ago.
pub const STW_ERR_IDN_TOO_SOON: i32 = -136;
/// The device has no service with this ID and mode.
pub const STW_ERR_IDN_UNKNOWN_SERVICE: i32 = -137;

/// Departure: octets follow the message.
pub const STW_IDN_DEPARTURE_TRAILING_OCTETS: u32 = 0x0001;
/// Departure: a reserved bit or octet is not zero.
pub const STW_IDN_DEPARTURE_RESERVED_BITS: u32 = 0x0002;
/// Departure: routing fields are set without the routing flag.
pub const STW_IDN_DEPARTURE_FIELDS_WITHOUT_ROUTING: u32 = 0x0004;
/// Departure: a void chunk has data.
pub const STW_IDN_DEPARTURE_VOID_WITH_DATA: u32 = 0x0008;
/// Departure: a tag is unknown, though its category is defined.
pub const STW_IDN_DEPARTURE_UNKNOWN_TAG: u32 = 0x0010;
/// Departure: a precision tag does not directly follow a value.
pub const STW_IDN_DEPARTURE_STRAY_PRECISION: u32 = 0x0020;
/// Departure: a head has no colour.
pub const STW_IDN_DEPARTURE_NO_COLOR: u32 = 0x0040;
/// Departure: the samples of a discrete channel control the shutter.
pub const STW_IDN_DEPARTURE_SHUTTER_IN_FRAMES: u32 = 0x0080;
/// Departure: another channel already streams waves to this service.
pub const STW_IDN_DEPARTURE_SERVICE_SHARED: u32 = 0x0100;
/// Departure: the configuration changed twice within 100 ms.
pub const STW_IDN_DEPARTURE_CONFIG_TOO_SOON: u32 = 0x0200;
/// Departure: the sample size changed but the match bits did not.
pub const STW_IDN_DEPARTURE_MATCH_UNCHANGED: u32 = 0x0400;
/// Departure: the timestamps started again from an earlier time.
pub const STW_IDN_DEPARTURE_CLOCK_RESTARTED: u32 = 0x0800;
/// Departure: a wave chunk has under 20 samples, or a frame has one.
pub const STW_IDN_DEPARTURE_TOO_FEW_SAMPLES: u32 = 0x1000;
/// Departure: samples have a duration of zero.
pub const STW_IDN_DEPARTURE_ZERO_DURATION: u32 = 0x2000;
/// Departure: a wave chunk starts before the last one ends.
pub const STW_IDN_DEPARTURE_WAVE_OVERLAP: u32 = 0x4000;
/// Departure: the start point of a frame is not dark.
pub const STW_IDN_DEPARTURE_LIT_START_POINT: u32 = 0x8000;

/// English text for the lowest `STW_IDN_DEPARTURE_` bit that is set. The string is static, and never null.
#[unsafe(no_mangle)]
pub extern "C" fn stw_idn_departure_text(departures: u32) -> *const c_char {
    let known = idn_stream::Departure::ALL.get(departures.trailing_zeros() as usize);
    known.map_or(UNKNOWN_DEPARTURE, |departure| departure.c_message()).as_ptr()
}

pub(crate) fn code(error: Error) -> i32 {
    kind_code(error.kind())
}

#[inline(never)]
fn kind_code(kind: ErrorKind) -> i32 {
    match kind {
        ErrorKind::Truncated => STW_ERR_IDN_TRUNCATED,
        ErrorKind::BadSize => STW_ERR_IDN_BAD_SIZE,
        ErrorKind::NotChannelMessage => STW_ERR_IDN_NOT_CHANNEL_MESSAGE,
        ErrorKind::ShortConfig => STW_ERR_IDN_SHORT_CONFIG,
        ErrorKind::ShortChunkHeader => STW_ERR_IDN_SHORT_CHUNK_HEADER,
        ErrorKind::StorageTooSmall => STW_ERR_IDN_STORAGE_TOO_SMALL,
        ErrorKind::OutputTooSmall => STW_ERR_BUFFER_TOO_SMALL,
        ErrorKind::Nonconforming => STW_ERR_IDN_NONCONFORMING,
        ErrorKind::UnknownChunkType => STW_ERR_IDN_UNKNOWN_CHUNK_TYPE,
        ErrorKind::UnknownServiceMode => STW_ERR_IDN_UNKNOWN_SERVICE_MODE,
        ErrorKind::UnexpectedConfig => STW_ERR_IDN_UNEXPECTED_CONFIG,
        ErrorKind::BadConfigLength => STW_ERR_IDN_BAD_CONFIG_LENGTH,
        ErrorKind::UndefinedTag => STW_ERR_IDN_UNDEFINED_TAG,
        ErrorKind::ShortTag => STW_ERR_IDN_SHORT_TAG,
        ErrorKind::UnpairedWavelength => STW_ERR_IDN_UNPAIRED_WAVELENGTH,
        ErrorKind::RepeatedHint => STW_ERR_IDN_REPEATED_HINT,
        ErrorKind::MissingCoordinate => STW_ERR_IDN_MISSING_COORDINATE,
        ErrorKind::NoSuchSignal => STW_ERR_IDN_NO_SUCH_SIGNAL,
        ErrorKind::BadSubset => STW_ERR_IDN_BAD_SUBSET,
        ErrorKind::ChannelClosed => STW_ERR_IDN_CHANNEL_CLOSED,
        ErrorKind::TooManyChannels => STW_ERR_IDN_TOO_MANY_CHANNELS,
        ErrorKind::ChunkNotAccepted => STW_ERR_IDN_CHUNK_NOT_ACCEPTED,
        ErrorKind::ConfigMismatch => STW_ERR_IDN_CONFIG_MISMATCH,
        ErrorKind::Late => STW_ERR_IDN_LATE,
        ErrorKind::PartialSample => STW_ERR_IDN_PARTIAL_SAMPLE,
        ErrorKind::PieceMissing => STW_ERR_IDN_PIECE_MISSING,
        ErrorKind::BadLevelCount => STW_ERR_IDN_BAD_LEVEL_COUNT,
        ErrorKind::BadStartCode => STW_ERR_IDN_BAD_START_CODE,
        ErrorKind::UnknownService => STW_ERR_IDN_UNKNOWN_SERVICE,
        _ => STW_ERR_INTERNAL,
    }
}

#[inline(never)]
pub(crate) fn encode_code(error: EncodeError) -> i32 {
    match error {
        EncodeError::BufferTooSmall => STW_ERR_BUFFER_TOO_SMALL,
        EncodeError::TooLong => STW_ERR_IDN_TOO_LONG,
        EncodeError::BadConfig => STW_ERR_IDN_BAD_CONFIG,
        EncodeError::BadChunk => STW_ERR_IDN_BAD_CHUNK,
        EncodeError::BadDuration => STW_ERR_IDN_BAD_DURATION,
        EncodeError::BadRate => STW_ERR_IDN_BAD_RATE,
        EncodeError::TooFewSamples => STW_ERR_IDN_TOO_FEW_SAMPLES,
        EncodeError::PartialSample => STW_ERR_IDN_PARTIAL_SAMPLE,
        EncodeError::NoSuchSignal => STW_ERR_IDN_NO_SUCH_SIGNAL,
        EncodeError::BadLevels => STW_ERR_IDN_BAD_LEVELS,
        EncodeError::WrongMode => STW_ERR_IDN_WRONG_MODE,
        EncodeError::Unfinished => STW_ERR_IDN_UNFINISHED,
        EncodeError::TooSoon => STW_ERR_IDN_TOO_SOON,
        _ => STW_ERR_INTERNAL,
    }
}

pub(crate) fn error_text(code: i32) -> Option<&'static CStr> {
    let decoding =
        ErrorKind::ALL.iter().find(|kind| kind_code(**kind) == code).map(|kind| kind.c_message());
    decoding.or_else(|| {
        EncodeError::ALL
            .iter()
            .find(|error| encode_code(**error) == code)
            .map(|error| error.c_message())
    })
}

#[cfg(test)]
mod tests {
    use idn_stream::Departure;

    use super::*;

    #[test]
    fn every_fault_has_a_code_that_leads_back_to_its_text() {
        for kind in ErrorKind::ALL {
            assert_ne!(kind_code(*kind), STW_ERR_INTERNAL);
            assert_eq!(error_text(kind_code(*kind)), Some(kind.c_message()));
        }
        assert!(EncodeError::ALL.iter().all(|error| encode_code(*error) != STW_ERR_INTERNAL));
    }

    #[test]
    fn the_departure_bits_are_those_of_the_codec() {
        let bits = [
            (STW_IDN_DEPARTURE_TRAILING_OCTETS, Departure::TrailingOctets),
            (STW_IDN_DEPARTURE_RESERVED_BITS, Departure::ReservedBits),
            (STW_IDN_DEPARTURE_FIELDS_WITHOUT_ROUTING, Departure::FieldsWithoutRouting),
            (STW_IDN_DEPARTURE_VOID_WITH_DATA, Departure::VoidWithData),
            (STW_IDN_DEPARTURE_UNKNOWN_TAG, Departure::UnknownTag),
            (STW_IDN_DEPARTURE_STRAY_PRECISION, Departure::StrayPrecision),
            (STW_IDN_DEPARTURE_NO_COLOR, Departure::NoColor),
            (STW_IDN_DEPARTURE_SHUTTER_IN_FRAMES, Departure::ShutterInFrames),
            (STW_IDN_DEPARTURE_SERVICE_SHARED, Departure::ServiceShared),
            (STW_IDN_DEPARTURE_CONFIG_TOO_SOON, Departure::ConfigTooSoon),
            (STW_IDN_DEPARTURE_MATCH_UNCHANGED, Departure::MatchUnchanged),
            (STW_IDN_DEPARTURE_CLOCK_RESTARTED, Departure::ClockRestarted),
            (STW_IDN_DEPARTURE_TOO_FEW_SAMPLES, Departure::TooFewSamples),
            (STW_IDN_DEPARTURE_ZERO_DURATION, Departure::ZeroDuration),
            (STW_IDN_DEPARTURE_WAVE_OVERLAP, Departure::WaveOverlap),
            (STW_IDN_DEPARTURE_LIT_START_POINT, Departure::LitStartPoint),
        ];
        assert_eq!(bits.len(), Departure::ALL.len());
        assert!(bits.iter().all(|(bit, departure)| *bit == 1 << *departure as u32));
    }
}
