//! Device IDs, and the test of whether a message is for this device (2.2).

use crate::number::{DATA_MASK, is_data};
use crate::{Category, Format, Message};

const FIRST_GROUP: u8 = 0x70;
const GROUPS: u8 = 15;

/// The destination of a message: one device, a group or everybody.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct DeviceId(u8);

/// What a [`DeviceId`] addresses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum DeviceKind {
    /// The device with this ID, 0 to 111.
    Individual(u8),
    /// The group with this number, 1 to 15.
    Group(u8),
    /// Every device.
    AllCall,
}

impl DeviceId {
    /// The ID that every device answers.
    pub const ALL_CALL: Self = Self(0x7F);

    /// Any ID as it is on the wire. `None` above 127.
    pub const fn new(id: u8) -> Option<Self> {
        if is_data(id) { Some(Self(id)) } else { None }
    }

    /// The ID of one device. `None` above 111.
    pub const fn individual(id: u8) -> Option<Self> {
        if id < FIRST_GROUP { Some(Self(id)) } else { None }
    }

    /// The ID of a group. `None` outside 1 to 15.
    pub const fn group(number: u8) -> Option<Self> {
        if number >= 1 && number <= GROUPS { Some(Self(FIRST_GROUP + number - 1)) } else { None }
    }

    /// The ID as it is on the wire.
    pub const fn get(self) -> u8 {
        self.0
    }

    /// What it addresses.
    pub const fn kind(self) -> DeviceKind {
        match self {
            Self::ALL_CALL => DeviceKind::AllCall,
            Self(id @ FIRST_GROUP..) => DeviceKind::Group(id - FIRST_GROUP + 1),
            Self(id) => DeviceKind::Individual(id),
        }
    }

    pub(crate) const fn masked(id: u8) -> Self {
        Self(id & DATA_MASK)
    }
}

/// Answers "is this for me?" for a device with any number of IDs and formats.
///
/// Both the ID and the format must match. The all-call ID and the all-types format always do. A
/// general format does not stand for its specific ones; [`with_category`](Self::with_category)
/// adds them all.
///
/// ```
/// use msc::{DeviceId, Filter, Format};
///
/// let (me, other) = (DeviceId::new(1).unwrap(), DeviceId::new(2).unwrap());
/// let filter = Filter::new().with_device(me).with_format(Format::LIGHTING);
/// assert!(filter.matches(DeviceId::ALL_CALL, Format::LIGHTING));
/// assert!(!filter.matches(other, Format::LIGHTING));
/// assert!(!filter.matches(me, Format::PYRO));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Filter {
    devices: CodeSet,
    /// One set for each extension level.
    formats: [CodeSet; 3],
}

impl Filter {
    /// A filter that passes only messages for every device of every type.
    pub const fn new() -> Self {
        Self { devices: CodeSet::EMPTY, formats: [CodeSet::EMPTY; 3] }
            .with_device(DeviceId::ALL_CALL)
            .with_format(Format::ALL_TYPES)
    }

    /// Also answers this individual or group ID.
    #[must_use]
    pub const fn with_device(mut self, device: DeviceId) -> Self {
        self.devices.insert(device.get());
        self
    }

    /// Also answers this format.
    #[must_use]
    pub const fn with_format(mut self, format: Format) -> Self {
        let [basic, first, second] = &mut self.formats;
        match format.level() {
            0 => basic.insert(format.code()),
            1 => first.insert(format.code()),
            _ => second.insert(format.code()),
        }
        self
    }

    /// Also answers every format of this category, assigned or not.
    #[must_use]
    pub const fn with_category(mut self, category: Category) -> Self {
        let [basic, ..] = &mut self.formats;
        let mut code = category.general().code();
        let last = code | 0x0F;
        while code <= last {
            basic.insert(code);
            code += 1;
        }
        self
    }

    /// Whether a message with this address is for this device.
    pub fn matches(&self, device: DeviceId, format: Format) -> bool {
        let formats = self.formats.get(usize::from(format.level()));
        self.devices.contains(device.get())
            && formats.is_some_and(|formats| formats.contains(format.code()))
    }

    /// Whether `message` is for this device.
    pub fn accepts(&self, message: &Message<'_>) -> bool {
        self.matches(message.device, message.format)
    }
}

impl Default for Filter {
    fn default() -> Self {
        Self::new()
    }
}

/// A set of 7-bit codes, in bytes so that it needs no alignment.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct CodeSet([u8; 16]);

impl CodeSet {
    const EMPTY: Self = Self([0; 16]);

    const fn insert(&mut self, code: u8) {
        if let Some((_, [byte, ..])) = self.0.split_at_mut_checked(code as usize / 8) {
            *byte |= 1 << (code % 8);
        }
    }

    fn contains(&self, code: u8) -> bool {
        self.0.get(usize::from(code / 8)).is_some_and(|byte| byte & 1 << (code % 8) != 0)
    }
}
