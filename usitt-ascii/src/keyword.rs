//! The keywords and their three types (5.6, 6.2).

use cue_text::Name;

/// The first field of a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Keyword {
    /// `CLEAR` (8.1).
    Clear,
    /// `CONSOLE` (8.2).
    Console,
    /// `ENDDATA` (8.3).
    EndData,
    /// `IDENT` (8.4).
    Ident,
    /// `MANUFACTURER` (8.5).
    Manufacturer,
    /// `PATCH` (8.6).
    Patch,
    /// `SET` (8.7).
    Set,
    /// `CUE` (9.1).
    Cue,
    /// `GROUP` (9.2).
    Group,
    /// `SUB` (9.3).
    Sub,
    /// `CHAN` (10.1).
    Chan,
    /// `DOWN` (10.2).
    Down,
    /// `FOLLOWON` (10.3).
    FollowOn,
    /// `LINK` (10.4).
    Link,
    /// `PART` (10.5).
    Part,
    /// `TEXT` (10.6).
    Text,
    /// `UP` (10.7).
    Up,
    /// A manufacturer's primary keyword, with one dollar sign (9.4).
    Dollar,
    /// A manufacturer's basic or secondary keyword, with two dollar signs (8.8, 10.8).
    DoubleDollar,
    /// Anything else.
    Undefined,
}

/// The most frequent come first.
const STANDARD: [(Name, Keyword); 17] = [
    (Name::new(b"CHAN"), Keyword::Chan),
    (Name::new(b"CUE"), Keyword::Cue),
    (Name::new(b"UP"), Keyword::Up),
    (Name::new(b"DOWN"), Keyword::Down),
    (Name::new(b"TEXT"), Keyword::Text),
    (Name::new(b"FOLLOWON"), Keyword::FollowOn),
    (Name::new(b"PATCH"), Keyword::Patch),
    (Name::new(b"PART"), Keyword::Part),
    (Name::new(b"GROUP"), Keyword::Group),
    (Name::new(b"SUB"), Keyword::Sub),
    (Name::new(b"LINK"), Keyword::Link),
    (Name::new(b"SET"), Keyword::Set),
    (Name::new(b"CLEAR"), Keyword::Clear),
    (Name::new(b"CONSOLE"), Keyword::Console),
    (Name::new(b"MANUFACTURER"), Keyword::Manufacturer),
    (Name::new(b"IDENT"), Keyword::Ident),
    (Name::new(b"ENDDATA"), Keyword::EndData),
];

impl Keyword {
    /// The keyword that `name` stands for.
    pub fn from_name(name: &Name) -> Self {
        match name.padded() {
            [b'$', b'$', ..] => Self::DoubleDollar,
            [b'$', ..] => Self::Dollar,
            _ => name.look_up(&STANDARD).copied().unwrap_or(Self::Undefined),
        }
    }

    /// The keyword as a member of a set; empty unless it is a standard secondary keyword.
    pub(crate) const fn as_secondary(self) -> Secondaries {
        match self {
            Self::Chan => Secondaries::CHAN,
            Self::Down => Secondaries::DOWN,
            Self::FollowOn => Secondaries::FOLLOWON,
            Self::Link => Secondaries::LINK,
            Self::Part => Secondaries::PART,
            Self::Text => Secondaries::TEXT,
            Self::Up => Secondaries::UP,
            _ => Secondaries::NONE,
        }
    }
}

/// The three types of keyword (6.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum KeywordType {
    /// It stands alone.
    Basic = 0,
    /// It heads a collection.
    Primary = 1,
    /// It adds to the collection.
    Secondary = 2,
}

cue_text::bit_set! {
    /// A set of standard secondary keywords. Combine with `|`.
    Secondaries(u8) {
        /// `CHAN`.
        CHAN = 0,
        /// `DOWN`.
        DOWN = 1,
        /// `FOLLOWON`.
        FOLLOWON = 2,
        /// `LINK`.
        LINK = 3,
        /// `PART`.
        PART = 4,
        /// `TEXT`.
        TEXT = 5,
        /// `UP`.
        UP = 6,
    }
}

impl Secondaries {
    pub(crate) const OF_GROUP: Self = Self::CHAN.union(Self::PART).union(Self::TEXT);
    pub(crate) const OF_SUB: Self = Self::CHAN.union(Self::DOWN).union(Self::TEXT).union(Self::UP);
}
