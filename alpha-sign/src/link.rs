//! The serial line: its settings (Table 3) and its timing. All times are milliseconds.

/// The baud rates that a sign locks onto.
pub const BAUD_RATES: [u32; 4] = [1200, 2400, 4800, 9600];
/// The rate that every sign takes, and the only one for the printable forms.
pub const DEFAULT_BAUD_RATE: u32 = 9600;

/// The longest gap between two bytes of a message.
pub const TIMEOUT_MS: u32 = 1000;
/// The pause after each STX of a nested message (Table 4).
pub const NESTED_PAUSE_MS: u32 = 100;
/// The pause after a picture's width (Table 19).
pub const PICTURE_PAUSE_MS: u32 = 100;
/// The pause after one of the two fixed tones (Table 13).
pub const TONE_PAUSE_MS: u32 = 3000;
/// The pause after clearing memory, from which on a BetaBrite is reported to take a configuration.
pub const CLEAR_PAUSE_MS: u32 = 1000;
/// How long a BetaBrite is reported to ignore reads after its memory is cleared.
pub const CLEAR_READ_DELAY_MS: u32 = 5000;
/// A gap between messages that is reported to work on a BetaBrite, where 100 ms sometimes fails.
pub const MESSAGE_GAP_MS: u32 = 250;
/// How long to wait for the first byte of a reply. The manual gives no figure; this is twice its timeout.
pub const REPLY_TIMEOUT_MS: u32 = 2 * TIMEOUT_MS;

/// How long the sign at `address` waits before it answers a broadcast network query (Table 14).
pub const fn network_query_delay_ms(address: u8) -> u32 {
    1000 + 500 * address as u32
}

/// The two character frames of Table 3.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Link {
    /// Seven data bits, even parity, two stop bits: EZ KEY II.
    SevenBit,
    /// Eight data bits, no parity, one stop bit: EZ95 and the printable forms.
    EightBit,
}

impl Link {
    /// The data bits in a character.
    pub const fn data_bits(self) -> u8 {
        match self {
            Self::SevenBit => 7,
            Self::EightBit => 8,
        }
    }

    /// Whether a character has an even parity bit. Otherwise it has none.
    pub const fn even_parity(self) -> bool {
        matches!(self, Self::SevenBit)
    }

    /// The stop bits after a character.
    pub const fn stop_bits(self) -> u8 {
        match self {
            Self::SevenBit => 2,
            Self::EightBit => 1,
        }
    }

    /// The bit times that a character takes, from its start bit to its last stop bit.
    pub const fn character_bits(self) -> u8 {
        1 + self.data_bits() + self.even_parity() as u8 + self.stop_bits()
    }
}

/// A silence that a sign needs. It starts once the bytes before it have left the port.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Pause {
    /// The number of encoded bytes that come before the pause.
    pub offset: usize,
    /// The least time to wait.
    pub millis: u32,
}
