//! What ETC's Eos family means by SET and by the list field, as its manuals give it.
//!
//! Levels are 0 to 100. Submasters carry theirs in the low byte of the value; the two faders of the
//! main playback and the grand master carry it in the high byte. One of ETC's help pages gives 0 to
//! 127 instead, and which is right is unconfirmed.
//!
//! ```
//! use msc::eos::Fader;
//!
//! let set = Fader::GrandMaster.set(75).unwrap();
//! assert_eq!(set.to_string(), "SET control 510 value 9600");
//! assert_eq!(Fader::from_command(&set), Some((Fader::GrandMaster, 75)));
//! ```

use crate::{Command, Cue, U7, U14};

const FULL: u8 = 100;
const PLAYBACK_FIRST: u16 = 128;
const PLAYBACK_SECOND: u16 = 129;
const GRAND_MASTER: u16 = 510;

/// A fader that SET can move.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fader {
    /// Submaster 1 to 127.
    Submaster(u8),
    /// The first fader of the main playback, control 128.
    PlaybackFirst,
    /// The second fader of the main playback, control 129.
    PlaybackSecond,
    /// The grand master, control 510.
    GrandMaster,
}

impl Fader {
    /// The fader with this control number, if Eos has one.
    pub const fn from_control(control: U14) -> Option<Self> {
        match control.get() {
            number @ 1..PLAYBACK_FIRST => Some(Self::Submaster(number as u8)),
            PLAYBACK_FIRST => Some(Self::PlaybackFirst),
            PLAYBACK_SECOND => Some(Self::PlaybackSecond),
            GRAND_MASTER => Some(Self::GrandMaster),
            _ => None,
        }
    }

    /// Its control number. `None` for a submaster outside 1 to 127.
    pub const fn control(self) -> Option<U14> {
        U14::new(match self {
            Self::Submaster(number @ 1..=127) => number as u16,
            Self::Submaster(_) => return None,
            Self::PlaybackFirst => PLAYBACK_FIRST,
            Self::PlaybackSecond => PLAYBACK_SECOND,
            Self::GrandMaster => GRAND_MASTER,
        })
    }

    /// The value of SET that puts this fader at `percent`. `None` above 100.
    pub fn value(self, percent: u8) -> Option<U14> {
        let (level, zero) = (U7::new(percent).filter(|_| percent <= FULL)?, U7::default());
        Some(match self {
            Self::Submaster(_) => U14::from_halves(level, zero),
            _ => U14::from_halves(zero, level),
        })
    }

    /// The percentage that `value` means for this fader. `None` if it is not one that
    /// [`value`](Self::value) gives: the sender is then using another scale.
    pub fn percent(self, value: U14) -> Option<u8> {
        let percent = value.low().get().max(value.high().get());
        (self.value(percent) == Some(value)).then_some(percent)
    }

    /// The SET that puts this fader at `percent`.
    pub fn set(self, percent: u8) -> Option<Command<'static>> {
        Some(Command::Set { control: self.control()?, value: self.value(percent)?, time: None })
    }

    /// The fader and the percentage of a SET.
    pub fn from_command(command: &Command<'_>) -> Option<(Self, u8)> {
        let Command::Set { control, value, .. } = *command else { return None };
        let fader = Self::from_control(control)?;
        Some((fader, fader.percent(value)?))
    }
}

/// The cue list that a command acts on: list 1 if it names none. `None` if the field is not a whole
/// number.
pub fn cue_list(cue: &Cue<'_>) -> Option<u32> {
    cue.list.map_or(Some(1), crate::CueNumber::to_integer)
}

impl core::fmt::Display for Fader {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        match self {
            Self::Submaster(number) => write!(f, "submaster {number}"),
            Self::PlaybackFirst => f.write_str("first fader of the main playback"),
            Self::PlaybackSecond => f.write_str("second fader of the main playback"),
            Self::GrandMaster => f.write_str("grand master"),
        }
    }
}
