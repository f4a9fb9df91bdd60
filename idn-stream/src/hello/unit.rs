//! What a unit says of itself in a scan reply (4.1.2).

use core::fmt;

use super::flags::flags;
use super::{EncodeError, Name};

flags! {
    /// The state of a unit.
    UnitStatus(u8) {
        /// It has a permanent fault.
        MALFUNCTION = 0x80, "malfunction";
        /// It is unavailable for now: starting, too hot, or stopped.
        OFFLINE = 0x40, "offline";
        /// The group of the client that asked may not stream.
        EXCLUDED = 0x20, "excluded";
        /// Every link is taken.
        OCCUPIED = 0x10, "occupied";
        /// It takes real-time streams.
        REALTIME = 0x01, "realtime";
    }
}

/// What identifies one unit, on whichever address it answers. It prints as `01-123456789ABC`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct UnitId([u8; 16]);

impl UnitId {
    const CATEGORY_MAC: u8 = 0x01;
    const MAX_IDENTIFIER_LEN: usize = 14;

    /// An ID of any category, with an identifier of up to 14 octets.
    pub fn new(category: u8, identifier: &[u8]) -> Result<Self, EncodeError> {
        if identifier.len() > Self::MAX_IDENTIFIER_LEN {
            return Err(EncodeError::UnitId);
        }
        let mut field = [0; 16];
        let [length, category_slot, slots @ ..] = &mut field;
        *length = identifier.len() as u8 + 1;
        *category_slot = category;
        slots.iter_mut().zip(identifier).for_each(|(slot, octet)| *slot = *octet);
        Ok(Self(field))
    }

    /// The ID of a unit with this MAC address.
    pub const fn from_mac([a, b, c, d, e, f]: [u8; 6]) -> Self {
        Self([7, Self::CATEGORY_MAC, a, b, c, d, e, f, 0, 0, 0, 0, 0, 0, 0, 0])
    }

    /// Takes the field as it is on the wire: length, category, identifier, zeros. The encoder checks it.
    pub const fn from_field(field: [u8; 16]) -> Self {
        Self(field)
    }

    /// The field as it is on the wire.
    pub const fn field(&self) -> &[u8; 16] {
        &self.0
    }

    /// Where the identifier comes from: 0x01 is a MAC address, 0x10 a Xilinx device DNA.
    pub const fn category(&self) -> u8 {
        self.0[1]
    }

    /// The octets after the category.
    pub fn identifier(&self) -> &[u8] {
        let [length, _, rest @ ..] = &self.0;
        rest.get(..usize::from(length.saturating_sub(1))).unwrap_or(rest)
    }

    pub(super) fn is_valid(&self) -> bool {
        let [length, rest @ ..] = &self.0;
        let padding = rest.get(usize::from(*length)..);
        *length != 0 && padding.is_some_and(|padding| padding.iter().all(|&octet| octet == 0))
    }
}

impl fmt::Display for UnitId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:02X}-", self.category())?;
        self.identifier().iter().try_for_each(|octet| write!(f, "{octet:02X}"))
    }
}

/// The body of a scan reply.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unit {
    /// The protocol version: major in the upper four bits, minor in the lower.
    pub version: u8,
    /// The state of the unit.
    pub status: UnitStatus,
    /// Its unique ID.
    pub id: UnitId,
    /// Its host name.
    pub name: Name,
}

impl Unit {
    /// The version that the draft prescribes, 0.1 (1.4).
    pub const VERSION: u8 = 0x01;
    pub(super) const LEN: usize = 40;

    /// A healthy unit that takes real-time streams.
    pub const fn new(id: UnitId, name: Name) -> Self {
        Self { version: Self::VERSION, status: UnitStatus::REALTIME, id, name }
    }

    pub(super) fn read(body: &[u8]) -> Option<Self> {
        let (&[_size, version, status, _spare], rest) = body.split_first_chunk()?;
        let (id, rest) = rest.split_first_chunk()?;
        Some(Self {
            version,
            status: UnitStatus(status),
            id: UnitId(*id),
            name: Name::from_field(*rest.first_chunk()?),
        })
    }
}
