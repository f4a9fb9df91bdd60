//! What writing a show can alter or leave out.

use core::fmt;

use cue_text::{CueNumber, Token};

/// Something that [`Show::write`](super::Show::write) altered or left out, and where.
pub type Change = cue_text::Change<ChangeKind>;

/// What happened to a part of a show when it was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ChangeKind {
    /// Characters of a label were replaced or dropped.
    TextAltered,
    /// A label was cut to 75 characters.
    TextCut,
    /// A time was rounded to tenths of a second.
    TimeRounded,
    /// A number with two or three decimals was moved to this free tenth.
    Renumbered(CueNumber),
    /// A cue or group with two or three decimals has no free tenth beside it, and was left out.
    NoFreeNumber,
    /// A link to a number that cannot be written was left out.
    LinkOmitted,
    /// An Eos hang became a FOLLOWON: the cue's duration plus the hang.
    HangAsFollow,
    /// The levels that were in no part became the first part, and the others may have moved up.
    PartsRenumbered,
    /// Parts that would be numbered above 99 joined the part before them.
    PartsMerged,
    /// A manual delay became none, or a cue's one manual direction took the other's time.
    ManualTimingLost,
    /// What the standard does not allow in this place was left out: a fade on a group, say, or
    /// page or channel 0.
    NotAllowed,
    /// A manufacturer record with this keyword was left out, with any records under it.
    RecordOmitted(Token),
    /// Characters of a manufacturer record with this keyword were replaced.
    RecordAltered(Token),
}

impl ChangeKind {
    /// Fixed text for the kind.
    pub const fn message(&self) -> &'static str {
        match self {
            Self::TextAltered => "characters of the label replaced",
            Self::TextCut => "label cut to 75 characters",
            Self::TimeRounded => "time rounded to tenths",
            Self::Renumbered(_) => "number moved to a free tenth",
            Self::NoFreeNumber => "left out, as no free tenth is next to its number",
            Self::LinkOmitted => "link left out, as its number cannot be written",
            Self::HangAsFollow => "hang written as a follow from the start of the cue",
            Self::PartsRenumbered => "levels outside the parts written as the first part",
            Self::PartsMerged => "parts above 99 merged",
            Self::ManualTimingLost => "manual delay or one-way manual fade written as timed",
            Self::NotAllowed => "data that the standard does not allow here left out",
            Self::RecordOmitted(_) => "manufacturer record left out",
            Self::RecordAltered(_) => "characters of a manufacturer record replaced",
        }
    }
}

impl fmt::Display for ChangeKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())?;
        match self {
            Self::Renumbered(number) => write!(f, ": {number}"),
            Self::RecordOmitted(keyword) | Self::RecordAltered(keyword) => write!(f, ": {keyword}"),
            _ => Ok(()),
        }
    }
}
