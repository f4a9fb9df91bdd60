//! Serial ports, pseudo-terminals and other devices.

use std::{fs, io};

use anyhow::{Result, anyhow, ensure};
use serialport::{DataBits, Parity, SerialPort, StopBits};

use crate::stop::POLL;

/// A character frame such as 8N1.
pub(crate) type Framing = (DataBits, Parity, StopBits);

pub(crate) const EIGHT_NONE_ONE: Framing = (DataBits::Eight, Parity::None, StopBits::One);

/// Opens `device` without flow control. A read or write gives `TimedOut` after [`POLL`].
pub(crate) fn open(
    device: &str,
    baud: u32,
    (data, parity, stop): Framing,
) -> Result<Box<dyn SerialPort>> {
    let settings =
        serialport::new(device, baud).data_bits(data).parity(parity).stop_bits(stop).timeout(POLL);
    let is_stored = fs::metadata(device).is_ok_and(|found| found.is_file() || found.is_dir());
    ensure!(!is_stored, "{device} is not a serial port");
    settings.open().map_err(|error| match error.kind() {
        serialport::ErrorKind::Io(kind) => cannot_open(device, &io::Error::new(kind, error)),
        _ => anyhow!("cannot open {device}: {error}"),
    })
}

/// Why a serial port or another device did not open, and what usually helps.
pub(crate) fn cannot_open(device: &str, error: &io::Error) -> anyhow::Error {
    let cure = match error.kind() {
        io::ErrorKind::NotFound => "; check that it is plugged in, and has this name",
        io::ErrorKind::PermissionDenied if cfg!(unix) => {
            "; join the group that owns it, such as dialout or audio"
        }
        io::ErrorKind::ResourceBusy => "; end the program that has it open",
        _ => "",
    };
    anyhow!("cannot open {device}: {error}{cure}")
}
