//! What a writer or a conversion could not carry over as it was.

use core::fmt;

use crate::{CueId, SubId};

/// A part of a show.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Place {
    /// The show as a whole.
    Show,
    /// The patch.
    Patch,
    /// One cue.
    Cue(CueId),
    /// One group.
    Group(CueId),
    /// One submaster.
    Sub(SubId),
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Show => f.write_str("show"),
            Self::Patch => f.write_str("patch"),
            Self::Cue(id) => write!(f, "cue {id}"),
            Self::Group(id) => write!(f, "group {id}"),
            Self::Sub(id) => write!(f, "sub {id}"),
        }
    }
}

/// Something that was left out or altered, and where. Each format has its own kinds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Change<K> {
    /// What happened.
    pub kind: K,
    /// Where, by the numbers of the original show.
    pub place: Place,
}

impl<K: fmt::Display> fmt::Display for Change<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.place, self.kind)
    }
}
