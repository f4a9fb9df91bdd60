//! One-byte codes with names. A code is a newtype, so that values which this crate does not know survive.

/// Codes and their names, packed so that a name costs no pointer in flash.
pub(crate) struct Names {
    /// Each code, and the length of its name.
    pub(crate) entries: &'static [(u8, u8)],
    /// The names, end to end.
    pub(crate) names: &'static str,
}

impl Names {
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn name(&self, wanted: u8) -> Option<&'static str> {
        let mut start = 0;
        for &(code, len) in self.entries {
            let end = start + usize::from(len);
            if code == wanted {
                return self.names.get(start..end);
            }
            start = end;
        }
        None
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn code(&self, wanted: &[u8]) -> Option<u8> {
        let mut start = 0;
        for &(code, len) in self.entries {
            let end = start + usize::from(len);
            if usize::from(len) == wanted.len() {
                let mut pairs = self.names.as_bytes().get(start..end)?.iter().zip(wanted);
                if pairs.all(|(&ours, theirs)| ours == theirs.to_ascii_lowercase()) {
                    return Some(code);
                }
            }
            start = end;
        }
        None
    }
}

/// Declares a code type: the bytes that it may hold, then its named values.
macro_rules! codes {
    (
        $(#[$meta:meta])*
        $type:ident holds $valid:pat,
        $($(#[$doc:meta])* $constant:ident = $code:expr, $name:literal;)+
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy, PartialEq, Eq, Hash)]
        pub struct $type(u8);

        impl $type {
            $(
                $(#[$doc])*
                #[doc = concat!("Named `", $name, "`.")]
                pub const $constant: Self = Self($code);
            )+

            /// Every value that has a name.
            pub const NAMED: &'static [Self] = &[$(Self::$constant),+];

            pub(crate) const NAMES: &'static $crate::codes::Names = &$crate::codes::Names {
                entries: &[$(($code, $name.len() as u8)),+],
                names: concat!($($name),+),
            };

            /// The value with this code, named or not. `None` if the field cannot hold the code.
            pub const fn new(code: u8) -> Option<Self> {
                if matches!(code, $valid) { Some(Self(code)) } else { None }
            }

            /// The value for a code that `reader` gave, which fails if the field cannot hold it.
            #[allow(dead_code, reason = "not every kind of code is a field of its own")]
            pub(crate) fn checked(code: u8, reader: &mut $crate::reader::Reader<'_>) -> Self {
                reader.require(Self::new(code).is_some());
                Self(code)
            }

            /// Reads the code as one byte.
            #[allow(dead_code, reason = "not every kind of code is a byte on the wire")]
            #[cfg_attr(target_os = "none", inline(never))]
            pub(crate) fn read(reader: &mut $crate::reader::Reader<'_>) -> Self {
                Self::checked(reader.byte(), reader)
            }

            /// The code that [`new`](Self::new) takes.
            pub const fn code(self) -> u8 {
                self.0
            }

            /// The name, or `None` for a code that has none here.
            pub fn name(self) -> Option<&'static str> {
                Self::NAMES.name(self.0)
            }

            /// The value with this name, in any letter case.
            pub fn from_name(name: &str) -> Option<Self> {
                Self::NAMES.code(name.as_bytes()).map(Self)
            }
        }

        impl core::fmt::Debug for $type {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                match self.name() {
                    Some(name) => write!(f, "{}({name})", stringify!($type)),
                    None => write!(f, "{}({:#04X})", stringify!($type), self.0),
                }
            }
        }

        #[cfg(feature = "arbitrary")]
        impl<'a> arbitrary::Arbitrary<'a> for $type {
            fn arbitrary(u: &mut arbitrary::Unstructured<'a>) -> arbitrary::Result<Self> {
                match Self::new(u.arbitrary()?) {
                    Some(value) => Ok(value),
                    None => u.choose(Self::NAMED).copied(),
                }
            }
        }
    };
}
pub(crate) use codes;
