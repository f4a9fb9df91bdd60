//! Run-time choices for decoding and encoding.

use crate::two_phase::ChecksumOrder;

/// How closely to follow the standard.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strictness {
    /// Allow what real equipment does; [`Message::departures`](crate::Message::departures) lists it.
    #[default]
    Lenient,
    /// Any [`Departure`](crate::Departure) is an error.
    Strict,
}

/// Choices for `parse_with`, `encode_with` and the decoders. A [`Strictness`] converts into it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
// Aligned, it travels in one register.
#[repr(align(4))]
pub struct Options {
    /// How closely to follow the standard.
    pub strictness: Strictness,
    /// How a two-phase commit checksum is summed.
    pub checksum_order: ChecksumOrder,
    /// Whether lenient decoding delivers a message whose checksum is wrong.
    pub accept_bad_checksum: bool,
}

impl Options {
    /// Lenient, with checksums summed low byte first, and wrong ones refused.
    pub const fn new() -> Self {
        Self {
            strictness: Strictness::Lenient,
            checksum_order: ChecksumOrder::LowFirst,
            accept_bad_checksum: false,
        }
    }

    /// Sets how closely to follow the standard.
    #[must_use]
    pub const fn with_strictness(mut self, strictness: Strictness) -> Self {
        self.strictness = strictness;
        self
    }

    /// Sets how the checksum of a two-phase commit message is summed.
    #[must_use]
    pub const fn with_checksum_order(mut self, order: ChecksumOrder) -> Self {
        self.checksum_order = order;
        self
    }

    /// Lets lenient decoding deliver a message whose checksum is wrong, with
    /// [`bad_checksum`](crate::Message::bad_checksum) set. This is for monitors, and for devices
    /// that need the sequence number to answer ABORT. Such a message must not be acted on.
    #[must_use]
    pub const fn with_accept_bad_checksum(mut self, accept: bool) -> Self {
        self.accept_bad_checksum = accept;
        self
    }

    pub(crate) fn is_strict(self) -> bool {
        self.strictness == Strictness::Strict
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new()
    }
}

impl From<Strictness> for Options {
    fn from(strictness: Strictness) -> Self {
        Self::new().with_strictness(strictness)
    }
}
