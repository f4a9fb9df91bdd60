//! Who a message is for (Table 4, items C, D and I).

use crate::ascii::hex_digit;
use crate::reader::Reader;
use crate::table::{Layout, Record};
use crate::writer::Writer;
use crate::{Error, ErrorKind, Table, TypeCode};

const WILDCARD: u8 = b'?';

/// Two hexadecimal digits, either of which may be the wildcard `?`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Address([u8; 2]);

impl Address {
    /// `00`, which every sign takes as its own.
    pub const BROADCAST: Self = Self::new(0);

    /// The address of one sign, or for zero of all.
    pub const fn new(address: u8) -> Self {
        Self([hex_digit(address >> 4), hex_digit(address)])
    }

    /// An address such as `*b"1?"`, in either letter case.
    pub fn from_digits(digits: [u8; 2]) -> Option<Self> {
        let mut reader = Reader::new(&digits);
        let address = Self::read(&mut reader);
        reader.finish().ok().map(|()| address)
    }

    /// The two characters on the wire.
    pub const fn digits(self) -> [u8; 2] {
        self.0
    }

    /// Whether a sign with this address is meant.
    pub fn matches(self, address: u8) -> bool {
        let fits = |pattern, digit| pattern == WILDCARD || pattern == digit;
        let [high, low] = Self::new(address).0;
        match self.0 {
            [b'0', b'0'] => true,
            // Table 4 gives this range as 01H to 0FH.
            [b'0', WILDCARD] if address == 0 => false,
            [first, second] => fits(first, high) && fits(second, low),
        }
    }

    fn read(reader: &mut Reader<'_>) -> Self {
        let mut digits = [WILDCARD; 2];
        for digit in &mut digits {
            if !reader.skip(WILDCARD) {
                *digit = hex_digit(reader.hex_digit());
            }
        }
        Self(digits)
    }
}

impl core::fmt::Display for Address {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let [high, low] = self.0.map(char::from);
        write!(f, "{high}{low}")
    }
}

impl core::fmt::Debug for Address {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "Address({self})")
    }
}

/// One sign on a network, as a [`Target`] sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Unit {
    /// The kind of sign.
    pub type_code: TypeCode,
    /// Its serial address.
    pub address: u8,
    /// Its lines of text, for the one-line and two-line groups. `None` is in neither.
    pub lines: Option<u8>,
}

impl Unit {
    /// A sign with the [lines](TypeCode::lines) that its type code implies.
    pub const fn new(type_code: TypeCode, address: u8) -> Self {
        Self { type_code, address, lines: type_code.lines() }
    }
}

/// A type code and an address, written as three characters such as `Z00` or `l1?`.
///
/// ```
/// use alpha_sign::{Target, TypeCode, Unit};
///
/// let target: Target = "21?".parse()?; // two-line signs at 10H to 1FH
/// assert!(target.matches(Unit::new(TypeCode::SIGN_4120C, 0x1A)));
/// assert!(!target.matches(Unit::new(TypeCode::BETABRITE, 0x1A)));
/// # Ok::<(), alpha_sign::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Target {
    /// The kinds of sign that are meant.
    pub type_code: TypeCode,
    /// The addresses that are meant.
    pub address: Address,
}

impl Target {
    /// `Z00`: every sign.
    pub const ALL: Self = Self::new(TypeCode::ALL, Address::BROADCAST);
    /// `000`: the header of every reply.
    pub const REPLY: Self = Self::new(TypeCode::REPLY, Address::BROADCAST);

    /// The signs of a kind at an address.
    pub const fn new(type_code: TypeCode, address: Address) -> Self {
        Self { type_code, address }
    }

    /// Whether `unit` is meant. A reply is meant for no sign.
    pub fn matches(self, unit: Unit) -> bool {
        use TypeCode as T;
        let of_kind = match (self.type_code, unit.type_code) {
            (T::REPLY, _) => false,
            (T::ALL | T::ANY | T::ALL_VERIFY | T::ALL_CONFIGURE, _)
            | (
                T::ALPHAVISION,
                T::ALPHAVISION_FULL | T::ALPHAVISION_CHARACTER | T::ALPHAVISION_LINE,
            )
            | (T::PREMIERE, T::PREMIERE_9000) => true,
            (T::ONE_LINE, _) => unit.lines == Some(1),
            (T::TWO_LINE, _) => unit.lines == Some(2),
            (wanted, actual) => wanted == actual,
        };
        of_kind && self.address.matches(unit.address)
    }
}

impl Layout for Target {
    const SEPARATOR: Option<u8> = Some(b',');

    #[cfg_attr(target_os = "none", inline(never))]
    fn read(reader: &mut Reader<'_>) -> Self {
        Self::new(TypeCode::read(reader), Address::read(reader))
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn write(&self, writer: &mut Writer<'_>) {
        writer.byte(self.type_code.code());
        writer.bytes(&self.address.0);
    }
}

impl Record for Target {
    const LEN: usize = 3;
}

impl core::str::FromStr for Target {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text.as_bytes()).map_err(|fault| Error::new(ErrorKind::Header, fault.offset()))
    }
}

impl core::fmt::Display for Target {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "{}{}", char::from(self.type_code.code()), self.address)
    }
}

/// The targets in a message's header.
pub type Targets<'a> = Table<'a, Target>;

impl Targets<'_> {
    /// Whether any of the targets means `unit`.
    pub fn matches(&self, unit: Unit) -> bool {
        self.iter().any(|target| target.matches(unit))
    }

    /// Which way a message with this header travels.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn direction(&self) -> Direction {
        let first_type = self.key(0, |target| target.type_code.code());
        if first_type == Some(TypeCode::REPLY.code()) {
            Direction::Reply
        } else {
            Direction::ToSign
        }
    }
}

/// Which way a message travels. Replies reuse the write commands, and a few differ in layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// From a host to signs.
    ToSign,
    /// From a sign to the host.
    Reply,
}
