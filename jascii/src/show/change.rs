//! What writing or converting a show can alter or leave out.

use core::fmt;

use cue_text::{CueNumber, Token};

/// Something that writing or converting altered or left out, and where.
pub type Change = cue_text::Change<ChangeKind>;

/// What happened to a part of a show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ChangeKind {
    /// Control characters of a label, or blanks at its end, were replaced or dropped.
    TextAltered,
    /// Shift-JIS lacks this character of a label, and perhaps later ones. Each was replaced.
    Unencodable(char),
    /// A label was cut to 75 bytes.
    TextCut,
    /// A time was rounded to tenths of a second.
    TimeRounded,
    /// A number with two or three decimals was moved to this free tenth.
    Renumbered(CueNumber),
    /// A cue with two or three decimals has no free tenth beside it, and was left out.
    NoFreeNumber,
    /// A link to a number that cannot be written was left out.
    LinkOmitted,
    /// An Eos hang became a WAIT: the cue's duration plus the hang.
    HangAsFollow,
    /// The follow of a cue without a timed fade was left out, since a reader ignores it (9.7).
    FollowOmitted,
    /// 16-bit levels were cut to their high byte.
    WideLevelsReduced,
    /// Levels above 100 became 100.
    LevelsCapped,
    /// `DELAY MANUAL` became no delay, or a fade that is manual in one direction took the other's time.
    ManualTimingLost,
    /// The first part became the main body, and the others moved down by one.
    FirstPartAsBody,
    /// The main body became part 1, and the parts moved up.
    BodyAsFirstPart,
    /// A cue of a further cue list or sequence was left out.
    CueListOmitted,
    /// The cues of this page became the show's one cue list.
    CueListMoved(u16),
    /// The label of a cue list was left out.
    ListLabelOmitted,
    /// A group was left out.
    GroupOmitted,
    /// A submaster was left out.
    SubOmitted,
    /// The patch, with this many entries, was left out.
    PatchOmitted(usize),
    /// SET DIMMERS was left out.
    DimmersOmitted,
    /// The steps of a cue's effect were left out.
    EffectOmitted,
    /// A CLEAR of something other than these cues was left out.
    ClearOmitted,
    /// CLEAR ALL became CLEAR CUES, so that it does not erase what the file can no longer restore.
    ClearNarrowed,
    /// Channel 0, or a part outside 1 to 99, was left out.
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
            Self::TextAltered => "control characters or last blanks of the label replaced",
            Self::Unencodable(_) => "a character of the label is not in Shift-JIS and was replaced",
            Self::TextCut => "label cut to 75 bytes",
            Self::TimeRounded => "time rounded to tenths",
            Self::Renumbered(_) => "number moved to a free tenth",
            Self::NoFreeNumber => "left out, since no free tenth is next to its number",
            Self::LinkOmitted => "link left out, since its number cannot be written",
            Self::HangAsFollow => "hang written as a WAIT from the start of the cue",
            Self::FollowOmitted => "follow left out, since WAIT needs a timed fade",
            Self::WideLevelsReduced => "16-bit levels written with 8 bits",
            Self::LevelsCapped => "levels above 100 written as 100",
            Self::ManualTimingLost => "DELAY MANUAL or a one-way manual fade written as timed",
            Self::FirstPartAsBody => {
                "first part written as the main body, and the others moved down"
            }
            Self::BodyAsFirstPart => "main body written as part 1, and the parts moved up",
            Self::CueListOmitted => "left out, since JASCII has one cue list",
            Self::CueListMoved(_) => "a cue list other than 1 written as the only one",
            Self::ListLabelOmitted => "label of a cue list left out",
            Self::GroupOmitted => "left out, since JASCII has no groups",
            Self::SubOmitted => "left out, since JASCII has no submasters",
            Self::PatchOmitted(_) => "left out, since JASCII has no patch",
            Self::DimmersOmitted => "SET DIMMERS left out",
            Self::EffectOmitted => "effect steps left out",
            Self::ClearOmitted => "CLEAR of something other than these cues left out",
            Self::ClearNarrowed => "CLEAR ALL written as CLEAR CUES, to spare what was left out",
            Self::NotAllowed => "channel 0 or a part outside 1 to 99 left out",
            Self::RecordOmitted(_) => "manufacturer record left out",
            Self::RecordAltered(_) => "characters of a manufacturer record replaced",
        }
    }
}

impl fmt::Display for ChangeKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())?;
        match self {
            Self::Unencodable(character) => write!(f, ": U+{:04X}", u32::from(*character)),
            Self::Renumbered(number) => write!(f, ": {number}"),
            Self::CueListMoved(page) => write!(f, ": {page}"),
            Self::PatchOmitted(1) => f.write_str(": 1 entry"),
            Self::PatchOmitted(count) => write!(f, ": {count} entries"),
            Self::RecordOmitted(keyword) | Self::RecordAltered(keyword) => write!(f, ": {keyword}"),
            _ => Ok(()),
        }
    }
}
