//! Keywords and identifiers, as both standards compare them.

use core::fmt;

use crate::Token;

/// The first ten characters of a keyword or an identifier, in upper case.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name([u8; Name::LEN]);

impl Name {
    /// How many characters count.
    pub const LEN: usize = 10;

    /// The name that `text` stands for. A NUL byte ends it.
    #[cfg_attr(target_os = "none", inline(never))]
    pub const fn new(mut text: &[u8]) -> Self {
        let mut name = [0; Self::LEN];
        let mut free = name.as_mut_slice();
        while let ([slot, free_rest @ ..], [byte @ 1..=u8::MAX, text_rest @ ..]) = (free, text) {
            *slot = byte.to_ascii_uppercase();
            free = free_rest;
            text = text_rest;
        }
        Self(name)
    }

    /// The characters, without padding.
    pub fn as_bytes(&self) -> &[u8] {
        let len = self.0.iter().position(|&byte| byte == 0).unwrap_or(Self::LEN);
        self.0.get(..len).unwrap_or_default()
    }

    /// The characters, padded with NUL bytes.
    #[inline]
    pub const fn padded(&self) -> &[u8; Self::LEN] {
        &self.0
    }

    /// What `table` has for this name.
    #[doc(hidden)]
    #[inline]
    pub fn look_up<'t, T>(&self, table: &'t [(Self, T)]) -> Option<&'t T> {
        table.iter().find(|(known, _)| known == self).map(|(_, value)| value)
    }

    /// Whether there are no characters.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        matches!(self.0, [0, ..])
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Token::new(self.as_bytes()).fmt(f)
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{self}\"")
    }
}

/// A manufacturer, a console and a keyword in any letter case, each with room for the NUL of a C
/// string: how an entry of a keyword table starts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub struct QualifiedName([[u8; Name::LEN + 2]; 3]);

impl QualifiedName {
    /// The first ten characters of each.
    pub const fn new(manufacturer: &str, console: &str, keyword: &str) -> Self {
        const fn padded(name: &str) -> [u8; Name::LEN + 2] {
            let [a, b, c, d, e, f, g, h, i, j] = Name::new(name.as_bytes()).0;
            [a, b, c, d, e, f, g, h, i, j, 0, 0]
        }
        Self([padded(manufacturer), padded(console), padded(keyword)])
    }

    /// Whether this is `keyword` under `identity`.
    pub fn matches(&self, identity: &Identity, keyword: &Name) -> bool {
        let wanted = [&identity.manufacturer, &identity.console, keyword];
        self.0.iter().zip(wanted).all(|(own, wanted)| Name::new(own) == *wanted)
    }
}

/// The MANUFACTURER and CONSOLE in force, which give `$` keywords their meaning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Identity {
    /// Empty until a MANUFACTURER record is read.
    pub manufacturer: Name,
    /// Empty until a CONSOLE record follows it.
    pub console: Name,
}

impl Identity {
    /// No names, as at the start of a stream.
    pub const NONE: Self = Self::new("", "");
    /// What the writers call themselves.
    pub const STAGEWIRE: Self = Self::new("STAGEWIRE", "STAGEWIRE");

    /// The identity with these two names.
    pub const fn new(manufacturer: &str, console: &str) -> Self {
        Self {
            manufacturer: Name::new(manufacturer.as_bytes()),
            console: Name::new(console.as_bytes()),
        }
    }
}
