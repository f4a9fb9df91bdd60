//! The numbering that command formats and commands share: a code at one of three levels (2.5).

use crate::number::is_data;
use crate::writer::{Output, Writer};

/// The byte that moves a code to the next extension level.
pub(crate) const EXTENSION: u8 = 0x00;
pub(crate) const MAX_LEVEL: u8 = 2;

/// The extension level in the high byte and the code in the low one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Code(pub(crate) u16);

impl Code {
    pub(crate) const fn new(level: u8, code: u8) -> Option<Self> {
        if level <= MAX_LEVEL && code != EXTENSION && is_data(code) {
            Some(Self(u16::from_be_bytes([level, code])))
        } else {
            None
        }
    }

    pub(crate) const fn level(self) -> u8 {
        (self.0 >> 8) as u8
    }

    pub(crate) const fn code(self) -> u8 {
        self.0 as u8
    }

    /// The number of bytes on the wire.
    pub(crate) const fn len(self) -> usize {
        self.level() as usize + 1
    }

    pub(crate) fn write(self, out: &mut Writer<'_>) {
        for _ in 0..self.level() {
            out.byte(EXTENSION);
        }
        out.byte(self.code());
    }
}

/// Whether `typed` spells `name`, in any letter case, with or without separators.
pub(crate) fn same_name(typed: &[u8], name: &str) -> bool {
    fn letters(name: &[u8]) -> impl Iterator<Item = u8> {
        name.iter().filter(|byte| !b"_-/ ".contains(byte)).map(u8::to_ascii_lowercase)
    }
    // A final minus is no separator: it tells STANDBY_- from STANDBY.
    let name = name.as_bytes();
    typed.ends_with(b"-") == name.ends_with(b"-") && letters(typed).eq(letters(name))
}

/// Gives a wrapper of [`Code`] its constructors, its constants and their names.
macro_rules! named_codes {
    ($type:ident { $($constant:ident = $code:literal $name:literal,)* }) => {
        impl $type {
            $(
                #[doc = concat!("`", $name, "`, code ", stringify!($code), ".")]
                pub const $constant: Self = Self(Code($code));
            )*

            const NAMES: &[(Self, &str)] = &[$((Self::$constant, $name)),*];

            /// A code of the basic set, assigned or not. `None` outside 1 to 127.
            pub const fn new(code: u8) -> Option<Self> {
                Self::extended(0, code)
            }

            /// A code from 1 to 127 at extension level 0, 1 or 2. On the wire, `level` zero bytes
            /// come before it (2.5).
            pub const fn extended(level: u8, code: u8) -> Option<Self> {
                match Code::new(level, code) {
                    Some(code) => Some(Self(code)),
                    None => None,
                }
            }

            /// The code within its extension level.
            pub const fn code(self) -> u8 {
                self.0.code()
            }

            /// The extension level: 0 for the basic set, or 1 or 2.
            pub const fn level(self) -> u8 {
                self.0.level()
            }

            /// Every code that the standard assigns, in ascending order.
            pub fn assigned() -> impl Iterator<Item = Self> {
                Self::NAMES.iter().map(|&(code, _)| code)
            }

            /// Its name, if the standard assigns the code.
            pub fn name(self) -> Option<&'static str> {
                Self::NAMES.iter().find(|&&(code, _)| code == self).map(|&(_, name)| name)
            }

            /// Looks a name up, in any letter case and with or without its separators.
            pub fn from_name(name: impl AsRef<[u8]>) -> Option<Self> {
                let mut names = Self::NAMES.iter();
                names.find(|(_, known)| $crate::code::same_name(name.as_ref(), known)).map(|&(code, _)| code)
            }
        }

        impl core::fmt::Debug for $type {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                write!(f, "{}({self})", stringify!($type))
            }
        }
    };
}
pub(crate) use named_codes;
