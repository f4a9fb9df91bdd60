//! What can be wrong with an input, or with something to encode.

/// Declares a fieldless enum whose variants each have a fixed text, which is also their documentation.
macro_rules! described {
    ($(#[$meta:meta])* pub enum $name:ident { $($variant:ident => $text:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        // A one-octet error makes the compiler move the value beside it in a `Result` octet by octet.
        #[cfg_attr(target_os = "none", repr(u32))]
        pub enum $name {
            $(#[doc = concat!("\"", $text, "\"")] $variant,)*
        }

        impl $name {
            /// Every variant. New ones are added at the end.
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            /// Fixed English text, without `core::fmt`.
            pub const fn message(self) -> &'static str {
                match self {
                    $(Self::$variant => $text,)*
                }
            }

            /// [`message`](Self::message) as a C string, for the C API.
            #[doc(hidden)]
            pub const fn c_message(self) -> &'static core::ffi::CStr {
                match self {
                    $(Self::$variant => const { $crate::error::c_string(concat!($text, "\0")) },)*
                }
            }
        }

        impl core::fmt::Display for $name {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.write_str(self.message())
            }
        }
    };
}
pub(crate) use described;

pub(crate) const fn c_string(terminated: &str) -> &core::ffi::CStr {
    match core::ffi::CStr::from_bytes_until_nul(terminated.as_bytes()) {
        Ok(text) => text,
        Err(_) => c"",
    }
}

described! {
    /// Why a message, a configuration or a chunk was refused.
    pub enum ErrorKind {
        Truncated => "the input ends inside a message",
        BadSize => "the total size is outside 8 to 65280",
        NotChannelMessage => "the content ID is not that of a channel message",
        ShortConfig => "the message ends inside its configuration",
        ShortChunkHeader => "the message ends inside its chunk header",
        StorageTooSmall => "the data is larger than the storage for it",
        OutputTooSmall => "the output is too small for the samples",
        Nonconforming => "strict mode refuses a departure from the standard",
        UnknownChunkType => "the chunk type is reserved or unknown",
        UnknownServiceMode => "the service mode is reserved or unknown",
        UnexpectedConfig => "this service mode takes no configuration",
        BadConfigLength => "a configuration is up to 255 whole 32-bit words",
        UndefinedTag => "a tag is of an undefined category or format",
        ShortTag => "the configuration ends inside a tag",
        UnpairedWavelength => "a wavelength prefix and a colour of wavelength 0 must come together",
        RepeatedHint => "a head has more than one hint",
        MissingCoordinate => "the head lacks X or Y",
        NoSuchSignal => "the dictionary lacks that signal",
        BadSubset => "a level subset is out of range, out of order or overlaps another",
        ChannelClosed => "data on a channel that is not open",
        TooManyChannels => "no more channels can be open at once",
        ChunkNotAccepted => "the service mode does not accept this chunk type",
        ConfigMismatch => "the chunk belongs to another configuration, so the channel is void",
        Late => "a duplicate, or older than what the channel has processed",
        PartialSample => "the data is not a whole number of samples",
        PieceMissing => "an earlier fragment or segment is missing",
        BadLevelCount => "the number of levels does not fit the subsets or the universe",
        BadStartCode => "the DMX512 packet has no start code, or an octet string has start code 0",
        UnknownService => "the device has no service with this ID and mode",
    }
}

/// A fault in the input, and where it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}", self.message())]
pub struct Error {
    kind: ErrorKind,
    departure: Option<crate::Departure>,
    offset: u64,
}

impl Error {
    pub(crate) const fn new(kind: ErrorKind, offset: usize) -> Self {
        Self { kind, departure: None, offset: offset as u64 }
    }

    pub(crate) const fn nonconforming(departure: crate::Departure) -> Self {
        Self { kind: ErrorKind::Nonconforming, departure: Some(departure), offset: 0 }
    }

    /// The same fault, seen from `distance` octets earlier.
    pub(crate) const fn moved_by(self, distance: u64) -> Self {
        Self { offset: self.offset.wrapping_add(distance), ..self }
    }

    /// What is wrong.
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Octets from the start of what was given: the stream, the message or the dictionary.
    pub const fn offset(&self) -> u64 {
        self.offset
    }

    /// For [`ErrorKind::Nonconforming`], the departure that strict mode refused.
    pub const fn departure(&self) -> Option<crate::Departure> {
        self.departure
    }

    /// Fixed English text, without `core::fmt`.
    pub const fn message(&self) -> &'static str {
        match self.departure {
            Some(departure) => departure.message(),
            None => self.kind.message(),
        }
    }
}

/// An [`Error`] within one message. It fits two registers, so it is cheap to pass up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fault {
    pub(crate) kind: ErrorKind,
    pub(crate) offset: usize,
}

impl ErrorKind {
    pub(crate) const fn at(self, offset: usize) -> Fault {
        Fault { kind: self, offset }
    }
}

impl From<Fault> for Error {
    fn from(fault: Fault) -> Self {
        Self::new(fault.kind, fault.offset)
    }
}

described! {
    /// Why something was not encoded. A producer is left as it was, so the call can be made again.
    #[derive(thiserror::Error)]
    pub enum EncodeError {
        BufferTooSmall => "the buffer is too small",
        TooLong => "the message would be over its size limit",
        BadConfig => "the configuration is not valid",
        BadChunk => "this chunk cannot be sent with that type or with a configuration",
        BadDuration => "the duration is zero or over 24 bits",
        BadRate => "the sample rate is outside 2 to 10,000,000 a second",
        TooFewSamples => "a wave chunk needs 20 samples, and a frame none or at least 2",
        PartialSample => "the data is not a whole number of samples",
        NoSuchSignal => "the dictionary lacks that signal",
        BadLevels => "the levels or the start code do not fit the channel",
        WrongMode => "the channel's service mode does not take this data",
        Unfinished => "the rest of the frame or packet must be sent first",
        TooSoon => "the configuration changed less than 100 ms ago",
    }
}
