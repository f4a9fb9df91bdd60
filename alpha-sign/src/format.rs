//! The ways in which the same commands can be framed (3.1).

use crate::link::Link;

/// How control codes travel.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Form {
    /// As they are.
    #[default]
    Binary,
    /// Printable, as `]` and the code plus 20H.
    TwoByte,
    /// Printable, as `_` and two hexadecimal digits.
    ThreeByte,
}

/// The bytes before the header's SOH, from which a sign learns the baud rate.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Preamble {
    /// This many NULs.
    Nul(u8),
    /// This many SOHs.
    Soh(u8),
}

impl Preamble {
    /// The fewest bytes that a sign needs.
    pub const MIN: u8 = 5;

    /// The number of bytes. A decoded count stops at 255.
    pub const fn count(self) -> u8 {
        let (Self::Nul(count) | Self::Soh(count)) = self;
        count
    }
}

/// What follows a command.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Trailer {
    /// ETX and a checksum.
    #[default]
    Checksum,
    /// ETX alone.
    Etx,
    /// Nothing before EOT. Nested commands are still parted by ETX.
    Bare,
}

/// How a message is framed. The default is five NULs, binary, with checksums.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Format {
    /// Binary or printable.
    pub form: Form,
    /// The preamble. Printable messages have none, whatever this says.
    pub preamble: Preamble,
    /// What follows each command.
    pub trailer: Trailer,
    /// On a 7-bit link the encoder refuses bytes that would lose their top bit.
    pub link: Link,
    /// Whether to write what the manual forbids, as when replaying a capture.
    pub allow_departures: bool,
}

impl Format {
    /// What a host sends unless told otherwise.
    pub const DEFAULT: Self = Self {
        form: Form::Binary,
        preamble: Preamble::Nul(Preamble::MIN),
        trailer: Trailer::Checksum,
        link: Link::EightBit,
        allow_departures: false,
    };
    /// What a sign sends: twenty NULs, and checksums (Table 12).
    pub const REPLY: Self = Self::DEFAULT.with_preamble(Preamble::Nul(20));

    /// Sets [`form`](Self#structfield.form).
    #[must_use]
    pub const fn with_form(self, form: Form) -> Self {
        Self { form, ..self }
    }

    /// Sets [`preamble`](Self#structfield.preamble).
    #[must_use]
    pub const fn with_preamble(self, preamble: Preamble) -> Self {
        Self { preamble, ..self }
    }

    /// Sets [`trailer`](Self#structfield.trailer).
    #[must_use]
    pub const fn with_trailer(self, trailer: Trailer) -> Self {
        Self { trailer, ..self }
    }

    /// Sets [`link`](Self#structfield.link).
    #[must_use]
    pub const fn with_link(self, link: Link) -> Self {
        Self { link, ..self }
    }

    /// Sets [`allow_departures`](Self#structfield.allow_departures).
    #[must_use]
    pub const fn with_allow_departures(self, allow_departures: bool) -> Self {
        Self { allow_departures, ..self }
    }
}

impl Default for Format {
    fn default() -> Self {
        Self::DEFAULT
    }
}
