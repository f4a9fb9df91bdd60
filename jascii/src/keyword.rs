//! The keywords and their three types (3.3 to 3.6).

use cue_text::Name;

/// The first field of a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Keyword {
    /// `CLEAR` (7.1).
    Clear,
    /// `CONSOLE` (7.2).
    Console,
    /// `ENDDATA` (7.3).
    EndData,
    /// `JASCII` (7.4), which stands where USITT ASCII has `IDENT`.
    Ident,
    /// `MANUFACTURER` (7.5).
    Manufacturer,
    /// `SET` (7.6).
    Set,
    /// `CUE` (8.1).
    Cue,
    /// `CHAN` (9.1).
    Chan,
    /// `DELAY` (9.2).
    Delay,
    /// `FADE` (9.3).
    Fade,
    /// `LINK` (9.4).
    Link,
    /// `PART` (9.5).
    Part,
    /// `TEXT` (9.6).
    Text,
    /// `WAIT` (9.7).
    Wait,
    /// A manufacturer's primary keyword, with one dollar sign (8.2).
    Dollar,
    /// A manufacturer's basic or secondary keyword, with two dollar signs (7.7, 9.8).
    DoubleDollar,
    /// Anything else.
    Undefined,
}

/// In the order of how often a show has them.
const STANDARD: [(Name, Keyword); 14] = [
    (Name::new(b"CUE"), Keyword::Cue),
    (Name::new(b"FADE"), Keyword::Fade),
    (Name::new(b"TEXT"), Keyword::Text),
    (Name::new(b"CHAN"), Keyword::Chan),
    (Name::new(b"DELAY"), Keyword::Delay),
    (Name::new(b"WAIT"), Keyword::Wait),
    (Name::new(b"PART"), Keyword::Part),
    (Name::new(b"LINK"), Keyword::Link),
    (Name::new(b"JASCII"), Keyword::Ident),
    (Name::new(b"MANUFACTURER"), Keyword::Manufacturer),
    (Name::new(b"CONSOLE"), Keyword::Console),
    (Name::new(b"CLEAR"), Keyword::Clear),
    (Name::new(b"SET"), Keyword::Set),
    (Name::new(b"ENDDATA"), Keyword::EndData),
];

impl Keyword {
    /// The keyword that `name` stands for.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn from_name(name: &Name) -> Self {
        match name.padded() {
            [b'$', b'$', ..] => Self::DoubleDollar,
            [b'$', ..] => Self::Dollar,
            _ => name.look_up(&STANDARD).copied().unwrap_or(Self::Undefined),
        }
    }
}

/// The three types of keyword.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum KeywordType {
    /// It stands alone (3.3).
    Basic = 0,
    /// It heads a collection (3.4).
    Primary = 1,
    /// It adds to the collection (3.5).
    Secondary = 2,
}
