//! Serial ports and pseudo-terminals.

use anyhow::{Context, Result};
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
    settings.open().with_context(|| format!("cannot open {device}"))
}
