//! The standard control numbers of SET for lighting (5, SET).

use core::fmt;

use crate::U14;

const PLAYBACK_MASTERS: u16 = 128;
const PLAYBACK_SPEEDS: u16 = 192;
const CHASE_MASTERS: u16 = 224;
const CHASE_SPEEDS: u16 = 256;
const UNASSIGNED: u16 = 288;
const GRAND_MASTER: u16 = 510;
const GENERAL_SPEED: u16 = 511;
const CHANNELS: u16 = 512;
const END: u16 = 1024;

/// What a control number of SET means to lighting equipment that follows the standard's table.
/// Every index counts from 0. See also [`eos`](crate::eos) and [`gma`](crate::gma).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum LightingControl {
    /// Submaster 0 to 127.
    Submaster(u8),
    /// The first of the two masters of playback 0 to 31.
    PlaybackFirstMaster(u8),
    /// The second of the two masters of playback 0 to 31.
    PlaybackSecondMaster(u8),
    /// The speed of playback 0 to 31.
    PlaybackSpeed(u8),
    /// The master of chase 0 to 31.
    ChaseMaster(u8),
    /// The speed of chase 0 to 31.
    ChaseSpeed(u8),
    /// The master of all channels.
    GrandMaster,
    /// The speed of all fades.
    GeneralSpeed,
    /// The level of channel 0 to 511.
    Channel(u16),
}

impl LightingControl {
    /// `None` for a number that the table leaves out.
    pub const fn from_number(control: U14) -> Option<Self> {
        let number = control.get();
        Some(match number {
            0..PLAYBACK_MASTERS => Self::Submaster(number as u8),
            PLAYBACK_MASTERS..PLAYBACK_SPEEDS => {
                let playback = ((number - PLAYBACK_MASTERS) / 2) as u8;
                if number.is_multiple_of(2) {
                    Self::PlaybackFirstMaster(playback)
                } else {
                    Self::PlaybackSecondMaster(playback)
                }
            }
            PLAYBACK_SPEEDS..CHASE_MASTERS => Self::PlaybackSpeed((number - PLAYBACK_SPEEDS) as u8),
            CHASE_MASTERS..CHASE_SPEEDS => Self::ChaseMaster((number - CHASE_MASTERS) as u8),
            CHASE_SPEEDS..UNASSIGNED => Self::ChaseSpeed((number - CHASE_SPEEDS) as u8),
            GRAND_MASTER => Self::GrandMaster,
            GENERAL_SPEED => Self::GeneralSpeed,
            CHANNELS..END => Self::Channel(number - CHANNELS),
            _ => return None,
        })
    }

    /// The control number. `None` if the index is out of range.
    pub fn number(self) -> Option<U14> {
        let number = U14::new(match self {
            Self::Submaster(index) => index.into(),
            Self::PlaybackFirstMaster(index) => PLAYBACK_MASTERS + 2 * u16::from(index),
            Self::PlaybackSecondMaster(index) => PLAYBACK_MASTERS + 2 * u16::from(index) + 1,
            Self::PlaybackSpeed(index) => PLAYBACK_SPEEDS + u16::from(index),
            Self::ChaseMaster(index) => CHASE_MASTERS + u16::from(index),
            Self::ChaseSpeed(index) => CHASE_SPEEDS + u16::from(index),
            Self::GrandMaster => GRAND_MASTER,
            Self::GeneralSpeed => GENERAL_SPEED,
            Self::Channel(index) => CHANNELS.checked_add(index)?,
        })?;
        // An index that is too large lands on some other control.
        (Self::from_number(number) == Some(self)).then_some(number)
    }
}

impl fmt::Display for LightingControl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Submaster(index) => write!(f, "submaster {index}"),
            Self::PlaybackFirstMaster(index) => write!(f, "first master of playback {index}"),
            Self::PlaybackSecondMaster(index) => write!(f, "second master of playback {index}"),
            Self::PlaybackSpeed(index) => write!(f, "speed of playback {index}"),
            Self::ChaseMaster(index) => write!(f, "master of chase {index}"),
            Self::ChaseSpeed(index) => write!(f, "speed of chase {index}"),
            Self::GrandMaster => f.write_str("grand master"),
            Self::GeneralSpeed => f.write_str("general speed"),
            Self::Channel(index) => write!(f, "channel {index}"),
        }
    }
}
