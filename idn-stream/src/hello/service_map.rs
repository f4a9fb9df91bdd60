//! The services that a unit offers, and the relays that lead to them (4.2).

use core::fmt;

use super::flags::codes;
use super::{EncodeError, Name};
use crate::{Service, ServiceMode};

codes! {
    /// What a service drives.
    ServiceType {
        /// A relay, or a service whose type is not known yet.
        VOID = 0x00, "void";
        /// A serial port.
        UART = 0x04, "uart";
        /// A DMX512 output.
        DMX512 = 0x05, "dmx512";
        /// A MIDI port.
        MIDI = 0x08, "midi";
        /// A laser projector.
        LASER = 0x80, "laser";
        /// An audio output.
        AUDIO = 0x84, "audio";
    }
}

impl ServiceType {
    /// The type of service that has `mode`. `None` for the void mode, which all have, and for unknown ones.
    const fn with_mode(mode: ServiceMode) -> Option<Self> {
        Some(match mode {
            ServiceMode::GRAPHIC_CONTINUOUS
            | ServiceMode::GRAPHIC_DISCRETE
            | ServiceMode::EFFECTS_CONTINUOUS
            | ServiceMode::EFFECTS_DISCRETE => Self::LASER,
            ServiceMode::DMX_CONTINUOUS | ServiceMode::DMX_DISCRETE => Self::DMX512,
            ServiceMode::AUDIO_CONTINUOUS => Self::AUDIO,
            _ => return None,
        })
    }
}

/// A relay or a service.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Entry {
    /// The ID that channels are routed to, from 1. A relay has 0.
    pub service_id: u8,
    /// What the service drives. A relay has [`ServiceType::VOID`].
    pub service_type: ServiceType,
    /// Bit 0 marks the default service of its type.
    pub flags: u8,
    /// A relay's own number, from 1. For a service, the relay that leads to it, or 0.
    pub relay: u8,
    /// A name for people.
    pub name: Name,
}

impl Entry {
    /// Octets in an entry on the wire.
    pub const LEN: usize = 24;
    const DEFAULT_SERVICE: u8 = 0x01;

    /// A service of the unit itself.
    pub const fn service(service_id: u8, service_type: ServiceType, name: Name) -> Self {
        Self { service_id, service_type, flags: 0, relay: 0, name }
    }

    /// A relay to another unit.
    pub const fn relay(number: u8, name: Name) -> Self {
        Self { service_id: 0, service_type: ServiceType::VOID, flags: 0, relay: number, name }
    }

    /// Makes this the service that ID 0 reaches, among those of its type.
    #[must_use]
    pub const fn as_default(mut self) -> Self {
        self.flags |= Self::DEFAULT_SERVICE;
        self
    }

    /// Puts this service behind a relay.
    #[must_use]
    pub const fn behind(mut self, relay: u8) -> Self {
        self.relay = relay;
        self
    }

    /// Whether this is the default service of its type.
    pub const fn is_default(&self) -> bool {
        self.flags & Self::DEFAULT_SERVICE != 0
    }

    fn read(row: &[u8]) -> Option<Self> {
        let &[service_id, service_type, flags, relay, name @ ..] =
            row.first_chunk::<{ Self::LEN }>()?;
        Some(Self {
            service_id,
            service_type: ServiceType(service_type),
            flags,
            relay,
            name: Name::from_field(name),
        })
    }
}

/// The body of a service map reply: relays, then services. The default is empty.
#[derive(Clone, Copy)]
pub struct ServiceMap<'a> {
    rows: Rows<'a>,
    relay_count: u8,
    service_count: u8,
}

#[derive(Clone, Copy)]
enum Rows<'a> {
    Entries(&'a [Entry]),
    Table { table: &'a [u8], entry_len: u8 },
}

impl<'a> ServiceMap<'a> {
    /// No relays and no services.
    pub const EMPTY: Self = Self { rows: Rows::Entries(&[]), relay_count: 0, service_count: 0 };
    pub(super) const HEAD_LEN: usize = 4;

    /// A map of `entries`, with the relays first. Refuses what 4.2.3 forbids.
    pub fn new(entries: &'a [Entry]) -> Result<Self, EncodeError> {
        let relays = entries.iter().take_while(|entry| entry.service_id == 0).count();
        let count = |count| u8::try_from(count).map_err(|_| EncodeError::ServiceMap);
        let map = Self {
            rows: Rows::Entries(entries),
            relay_count: count(relays)?,
            service_count: count(entries.len() - relays)?,
        };
        map.check().map(|()| map)
    }

    /// A view of rows in their wire form, at the start of `table`. `None` if `entry_len` is under 24, or `table` is
    /// too short. The encoder checks the entries.
    pub fn from_table(
        table: &'a [u8],
        entry_len: u8,
        relay_count: u8,
        service_count: u8,
    ) -> Option<Self> {
        let rows = usize::from(relay_count) + usize::from(service_count);
        let table = table.get(..rows * usize::from(entry_len))?;
        let map = Self { rows: Rows::Table { table, entry_len }, relay_count, service_count };
        (usize::from(entry_len) >= Entry::LEN).then_some(map)
    }

    /// The rows in their wire form and the length of each, unless the map was made by [`ServiceMap::new`].
    pub const fn table(&self) -> Option<(&'a [u8], u8)> {
        match self.rows {
            Rows::Entries(_) => None,
            Rows::Table { table, entry_len } => Some((table, entry_len)),
        }
    }

    /// How many relays there are.
    pub const fn relay_count(&self) -> u8 {
        self.relay_count
    }

    /// How many services there are.
    pub const fn service_count(&self) -> u8 {
        self.service_count
    }

    /// The entry at `index`, counting the relays first.
    pub fn get(&self, index: usize) -> Option<Entry> {
        match self.rows {
            Rows::Entries(entries) => entries.get(index).copied(),
            Rows::Table { table, entry_len } => {
                Entry::read(table.get(index.checked_mul(entry_len.into())?..)?)
            }
        }
    }

    /// Relays, then services.
    pub fn entries(&self) -> impl Iterator<Item = Entry> + use<'a> {
        let map = *self;
        (0..self.len()).map_while(move |index| map.get(index))
    }

    /// The relays.
    pub fn relays(&self) -> impl Iterator<Item = Entry> + use<'a> {
        self.entries().take(self.relay_count.into())
    }

    /// The services.
    pub fn services(&self) -> impl Iterator<Item = Entry> + use<'a> {
        self.entries().skip(self.relay_count.into())
    }

    /// Whether a channel can be routed to `service`: an entry has its ID, and a type that goes with its mode.
    ///
    /// ID 0 asks for any entry of that type, since the default flag is only for display (4.2.3). An entry whose type
    /// is not known yet takes every mode.
    #[inline(never)]
    pub fn offers(&self, service: Service) -> bool {
        let wanted = ServiceType::with_mode(service.mode);
        self.services().any(|Entry { service_id, service_type, .. }| {
            (service.id == 0 || service.id == service_id)
                && (service_type == ServiceType::VOID || wanted.is_none_or(|it| it == service_type))
        })
    }

    pub(super) const fn len(&self) -> usize {
        self.relay_count as usize + self.service_count as usize
    }

    pub(super) fn check(&self) -> Result<(), EncodeError> {
        if !self.names_are_valid() {
            Err(EncodeError::Text)
        } else if !self.is_consistent() {
            Err(EncodeError::ServiceMap)
        } else {
            Ok(())
        }
    }

    pub(super) fn names_are_valid(&self) -> bool {
        self.entries().all(|entry| entry.name.is_valid())
    }

    pub(super) fn is_consistent(&self) -> bool {
        let [mut relays, mut services, mut default_types] = [OctetSet::default(); 3];
        // Zero stands for the unit itself and for the default service, so no entry may claim it.
        relays.insert(0);
        services.insert(0);
        self.entries().enumerate().all(|(index, entry)| {
            if index < self.relay_count.into() {
                entry.service_id == 0
                    && entry.service_type == ServiceType::VOID
                    && relays.insert(entry.relay)
            } else {
                services.insert(entry.service_id)
                    && !relays.insert(entry.relay)
                    && (!entry.is_default() || default_types.insert(entry.service_type.0))
            }
        })
    }
}

#[derive(Clone, Copy, Default)]
struct OctetSet([u8; 32]);

impl OctetSet {
    /// Whether `value` is new to the set.
    fn insert(&mut self, value: u8) -> bool {
        let bit = 1 << (value % 8);
        self.0
            .get_mut(usize::from(value / 8))
            .is_some_and(|bits| core::mem::replace(bits, *bits | bit) & bit == 0)
    }
}

impl Default for ServiceMap<'_> {
    fn default() -> Self {
        Self::EMPTY
    }
}

impl PartialEq for ServiceMap<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.relay_count == other.relay_count && self.entries().eq(other.entries())
    }
}

impl Eq for ServiceMap<'_> {}

impl fmt::Debug for ServiceMap<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.entries()).finish()
    }
}
