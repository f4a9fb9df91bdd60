//! Sounds from the speaker.

use crate::link::TONE_PAUSE_MS;
use crate::reader::Reader;
use crate::writer::Writer;

const ON: u8 = b'A';
const OFF: u8 = b'B';
const CONTINUOUS: u8 = b'0';
const BEEPS: u8 = b'1';
const PROGRAMMED: u8 = b'2';

/// A sound. It must be the last command of its message.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Tone {
    /// Turns the speaker on and leaves it on. The manual warns that this can damage the standard speaker.
    SpeakerOn,
    /// Turns it off again. The same warning applies.
    SpeakerOff,
    /// One tone of about two seconds.
    Continuous,
    /// Three beeps in about two seconds.
    ThreeBeeps,
    /// A tone of your own.
    Programmed {
        /// A code for the pitch, 00H to FEH.
        frequency: u8,
        /// The length in tenths of a second, 1 to 15.
        tenths: u8,
        /// How many more times it sounds, 0 to 15.
        repeats: u8,
    },
}

impl Tone {
    /// How long to send nothing afterwards. A programmed tone gets its length and a tenth of a second for
    /// each time that it sounds.
    pub const fn pause_ms(self) -> u32 {
        match self {
            Self::SpeakerOn | Self::SpeakerOff => 0,
            Self::Continuous | Self::ThreeBeeps => TONE_PAUSE_MS,
            Self::Programmed { tenths, repeats, .. } => {
                (tenths as u32 + 1) * (repeats as u32 + 1) * 100
            }
        }
    }

    /// Whether `data` is one of the tones that later revisions add.
    pub(super) const fn is_unknown(data: &[u8]) -> bool {
        !matches!(data, [] | [ON | OFF | CONTINUOUS | BEEPS | PROGRAMMED, ..])
    }

    pub(super) const fn has_reserved_value(self) -> bool {
        matches!(
            self,
            Self::Programmed { frequency: 0xFF, .. } | Self::Programmed { tenths: 0, .. }
        )
    }

    pub(super) fn read(reader: &mut Reader<'_>) -> Self {
        match reader.byte() {
            ON => Self::SpeakerOn,
            OFF => Self::SpeakerOff,
            CONTINUOUS => Self::Continuous,
            BEEPS => Self::ThreeBeeps,
            _ => Self::Programmed {
                frequency: reader.hex_u8(),
                tenths: reader.hex_digit(),
                repeats: reader.hex_digit(),
            },
        }
    }

    pub(super) fn write(self, writer: &mut Writer<'_>) {
        match self {
            Self::SpeakerOn => writer.byte(ON),
            Self::SpeakerOff => writer.byte(OFF),
            Self::Continuous => writer.byte(CONTINUOUS),
            Self::ThreeBeeps => writer.byte(BEEPS),
            Self::Programmed { frequency, tenths, repeats } => {
                writer.byte(PROGRAMMED);
                writer.hex_u8(frequency);
                writer.hex_digit(tenths);
                writer.hex_digit(repeats);
            }
        }
    }
}
