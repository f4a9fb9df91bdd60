//! What lenient reading accepts and reports.

/// How closely input must follow the manual.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strictness {
    /// Read what real equipment sends, and report each [`Departure`].
    #[default]
    Lenient,
    /// Treat each [`Departure`] as an error.
    Strict,
}

macro_rules! departures {
    ($($(#[$doc:meta])* $name:ident = $bit:literal, $message:literal;)+) => {
        /// Something that the manual does not allow but whose meaning is clear.
        ///
        /// A code that this crate does not know is no departure: later revisions add many.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(u8)]
        #[non_exhaustive]
        pub enum Departure {
            $($(#[$doc])* $name = $bit,)+
        }

        impl Departure {
            /// Every departure, in the order of its bit in [`Departures::bits`].
            pub const ALL: &'static [Self] = &[$(Self::$name),+];

            /// Fixed text that says what departs.
            pub const fn message(self) -> &'static str {
                match self {
                    $(Self::$name => $message,)+
                }
            }
        }
    };
}

departures! {
    /// Fewer than five NULs or SOHs come before the header.
    ShortPreamble = 0, "preamble shorter than five bytes";
    /// Bytes that belong to no message come before the header.
    Noise = 1, "stray bytes before the message";
    /// A hexadecimal number has lower-case digits. The encoder writes its fields in upper case.
    LowerCaseHex = 2, "lower-case hex digits, which signs refuse";
    /// A printable message holds a control code that is not escaped, or a byte over 7FH, as when an editor
    /// has saved an accented letter in it.
    UnescapedControl = 3, "control code or 8-bit byte in a printable message";
    /// A command follows a read.
    AfterRead = 4, "a read must be the last command";
    /// A command follows a tone, during which a sign hears nothing.
    AfterTone = 5, "a tone must be the last command";
    /// A priority TEXT or STRING is over 125 bytes, a bulletin over 225, a run sequence over 128
    /// labels, or a small picture over 31 rows.
    Oversize = 6, "over the size limit";
    /// A control code lacks its argument or has one that it cannot take.
    BrokenControlCode = 7, "control code without a valid argument";
    /// A STRING or a bulletin holds a control code that is not on its list.
    ControlCodeNotAllowed = 8, "control code not allowed in this file";
    /// Text holds what looks like UTF-8, which a sign shows as two wrong characters.
    Utf8 = 9, "text looks like UTF-8";
    /// A STRING file is configured as unlocked.
    UnlockedString = 10, "a STRING file must be locked";
    /// Label `0`, which is the priority file's, is used for another file.
    ReservedLabel = 11, "label 0 is the priority file";
    /// A memory configuration lists a file twice.
    DuplicateLabel = 12, "file configured twice";
    /// A file has size zero and is not a TEXT file at the end of the configuration.
    ZeroSize = 13, "only a last TEXT file may have size 0";
    /// A picture's name is padded on the right.
    NamePadding = 14, "name padded with trailing spaces";
    /// A picture has more or fewer rows than its header says.
    RowCount = 15, "rows differ from the picture's height";
    /// A small or RGB picture uses runs. The encoder writes them out.
    Compression = 16, "runs outside an ALPHAVISION picture";
    /// A field holds a value that the manual reserves or leaves out.
    ReservedValue = 17, "reserved value in a field";
    /// A run sequence sent to a sign has no labels, which freezes some displays.
    EmptySequence = 18, "run sequence without files";
}

impl core::fmt::Display for Departure {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.write_str(self.message())
    }
}

/// A set of [`Departure`]s.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Departures(u32);

impl Departures {
    /// The empty set.
    pub const NONE: Self = Self(0);

    /// Whether nothing departs.
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// Whether `departure` is in the set.
    pub const fn contains(self, departure: Departure) -> bool {
        self.0 & (1 << departure as u8) != 0
    }

    /// The set as a mask, with bit `departure as u8` for each member.
    pub const fn bits(self) -> u32 {
        self.0
    }

    /// The members.
    pub fn iter(self) -> impl Iterator<Item = Departure> {
        Departure::ALL.iter().copied().filter(move |&departure| self.contains(departure))
    }

    pub(crate) fn first(self) -> Option<Departure> {
        Departure::ALL.get(self.0.trailing_zeros() as usize).copied()
    }

    pub(crate) const fn without(self, departure: Departure) -> Self {
        Self(self.0 & !(1 << departure as u8))
    }

    pub(crate) fn add_if(&mut self, condition: bool, departure: Departure) {
        self.0 |= u32::from(condition) << departure as u8;
    }
}

impl From<Departure> for Departures {
    fn from(departure: Departure) -> Self {
        Self(1 << departure as u8)
    }
}

impl core::ops::BitOr for Departures {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl core::ops::BitOrAssign for Departures {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl core::fmt::Debug for Departures {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}
