//! What lies between two messages.

use super::escape::escaped_soh;
use crate::ascii::{EOT, NUL, SOH};
use crate::{Error, ErrorKind, Form};

/// The end-of-file byte of DOS, which may follow a saved message.
const SUB: u8 = 0x1A;
/// SOH with even parity, read as eight bits.
const SOH_WITH_PARITY: u8 = SOH | 0x80;
const EOT_WITH_PARITY: u8 = EOT | 0x80;

#[derive(Clone, Copy, Debug)]
pub(super) struct Gap {
    recent: [u8; 3],
    /// Counts no further than is needed to tell stray bytes from an escaped SOH.
    strays: u8,
    first_stray: u64,
    parity: bool,
}

impl Gap {
    pub(super) const EMPTY: Self =
        Self { recent: [NUL; 3], strays: 0, first_stray: 0, parity: false };

    /// Takes a byte other than SOH. If it ends an escaped SOH, gives that one's form and length.
    pub(super) fn feed(&mut self, byte: u8, offset: u64) -> Option<(Form, u8)> {
        let [_, older, old] = self.recent;
        self.recent = [older, old, byte];
        if byte == NUL || byte == SUB || byte.is_ascii_whitespace() {
            return None;
        }
        if self.strays == 0 {
            self.first_stray = offset;
        }
        self.strays = self.strays.saturating_add(1);
        self.parity |= byte == SOH_WITH_PARITY && old == NUL;
        let (form, len) = escaped_soh(&self.recent)?;
        self.strays = self.strays.saturating_sub(len);
        Some((form, len))
    }

    /// Whether `byte` ends a message whose start was lost.
    pub(super) const fn is_lost_end(&self, byte: u8) -> bool {
        byte == EOT || (self.parity && byte == EOT_WITH_PARITY)
    }

    /// The stray bytes as a fault, if there are any, and then forgets them.
    pub(super) fn take_fault(&mut self) -> Option<Error> {
        let gap = core::mem::replace(self, Self::EMPTY);
        let kind = if gap.parity { ErrorKind::ParityBits } else { ErrorKind::StrayBytes };
        (gap.strays > 0).then_some(Error::new(kind, gap.first_stray))
    }
}
