//! One-byte codes with names. A code is a newtype, so that values which this crate does not know survive.

/// Codes and their names, packed as two runs so that a name costs no pointer in flash.
#[derive(Clone, Copy)]
pub(crate) struct Names {
    pub(crate) codes: &'static [u8],
    /// One name for each code, each followed by a space.
    pub(crate) names: &'static str,
}

impl Names {
    /// Takes the first pair off the table.
    fn pop(&mut self) -> Option<(u8, &'static str)> {
        let (&code, codes) = self.codes.split_first()?;
        let end = self.names.bytes().position(|byte| byte == b' ')?;
        let name = self.names.get(..end)?;
        *self = Self { codes, names: self.names.get(end + 1..)? };
        Some((code, name))
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn name(&self, wanted: u8) -> Option<&'static str> {
        let mut table = *self;
        core::iter::from_fn(|| table.pop()).find(|&(code, _)| code == wanted).map(|(_, name)| name)
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn code(&self, wanted: &[u8]) -> Option<u8> {
        let is_wanted = |name: &str| {
            name.len() == wanted.len()
                && name
                    .bytes()
                    .zip(wanted)
                    .all(|(ours, theirs)| ours == theirs.to_ascii_lowercase())
        };
        let mut table = *self;
        core::iter::from_fn(|| table.pop()).find(|(_, name)| is_wanted(name)).map(|(code, _)| code)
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

            pub(crate) const NAMES: &'static $crate::codes::Names =
                &$crate::codes::Names { codes: &[$($code),+], names: concat!($($name, " "),+) };

            /// The value with this code, named or not. `None` if the field cannot hold the code.
            pub const fn new(code: u8) -> Option<Self> {
                if matches!(code, $valid) { Some(Self(code)) } else { None }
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
