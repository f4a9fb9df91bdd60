//! What the decoder yields.

use crate::picture::{PictureHeader, Row};
use crate::{Command, Departures, Error, Form, Preamble, Targets, Trailer};

/// One step of a message. Each `Start` is followed by its commands and faults, and then by `End` or by a
/// fault that [ends the message](crate::ErrorKind::ends_message).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
// A tag of its own, and fields on word boundaries, keep matches and copies short in firmware.
#[repr(u32)]
pub enum Event<'a> {
    /// A header.
    #[non_exhaustive]
    Start {
        /// Who the commands that follow are for.
        targets: Targets<'a>,
        /// The form of its SOH.
        form: Form,
        /// What came before it.
        preamble: Preamble,
        /// Where its SOH is.
        offset: u64,
        /// How it departs from the manual.
        departures: Departures,
    },
    /// A whole command. If it has a checksum, that is right.
    #[non_exhaustive]
    Command {
        /// The command.
        command: Command<'a>,
        /// Where its STX is.
        offset: u64,
        /// How it departs from the manual.
        departures: Departures,
        /// What followed it.
        trailer: Trailer,
    },
    /// With [`Options::stream_pictures`](crate::Options::stream_pictures), the start of a picture. Its rows
    /// follow, and then `PictureEnd` or a fault. Show nothing of it before `PictureEnd`.
    #[non_exhaustive]
    PictureStart {
        /// Its file and size.
        header: PictureHeader,
        /// Where its STX is.
        offset: u64,
    },
    /// A row whose checksum is still to come.
    #[non_exhaustive]
    PictureRow {
        /// Which row, from 0 at the top.
        index: u16,
        /// Its pixels.
        row: Row<'a>,
    },
    /// The picture is whole. If it has a checksum, that is right.
    #[non_exhaustive]
    PictureEnd {
        /// What followed it.
        trailer: Trailer,
        /// How it departs from the manual.
        departures: Departures,
    },
    /// The message's EOT.
    #[non_exhaustive]
    End {
        /// Where it is.
        offset: u64,
    },
    /// A fault. What it spoils is not delivered, and decoding goes on.
    Error(Error),
}
