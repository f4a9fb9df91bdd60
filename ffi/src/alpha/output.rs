//! The buffer that a call writes to, and the size that it reports.

use alpha_sign::EncodeError;

use super::errors::encode_code;
use crate::boundary::{Status, array_mut, out_zeroed};
use crate::common::STW_ERR_BUFFER_TOO_SMALL;

/// Sets `written` to the size that was written, or that is needed.
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn report_size(outcome: Result<usize, EncodeError>, written: &mut usize) -> Status {
    *written = match outcome {
        Ok(size) | Err(EncodeError::BufferTooSmall { needed: size }) => size,
        Err(_) => 0,
    };
    outcome.map(drop).map_err(encode_code)
}

/// The `out`, `out_cap` and `written` of a call.
pub(super) struct Output<'a> {
    pub(super) bytes: &'a mut [u8],
    pub(super) written: &'a mut usize,
}

impl Output<'_> {
    pub(super) unsafe fn new(out: *mut u8, out_cap: usize, written: *mut usize) -> Status<Self> {
        // SAFETY: the caller passes on the crate's contract.
        unsafe { Ok(Self { written: out_zeroed(written)?, bytes: array_mut(out, out_cap)? }) }
    }

    /// The room after what was written.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn rest(&mut self) -> &mut [u8] {
        self.bytes.get_mut(*self.written..).unwrap_or_default()
    }

    /// Counts bytes, whether they fitted or not.
    pub(super) fn advance(&mut self, len: usize) {
        *self.written = self.written.saturating_add(len);
    }

    /// Counts what was written to [`rest`](Self::rest), or would have been.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn count(&mut self, encoded: Result<usize, EncodeError>) -> Status {
        match encoded {
            Ok(len) | Err(EncodeError::BufferTooSmall { needed: len }) => self.advance(len),
            Err(fault) => return Err(encode_code(fault)),
        }
        Ok(())
    }

    pub(super) fn push(&mut self, byte: u8) {
        if let Some(slot) = self.rest().first_mut() {
            *slot = byte;
        }
        self.advance(1);
    }

    pub(super) fn finish(&self) -> Status {
        if *self.written <= self.bytes.len() { Ok(()) } else { Err(STW_ERR_BUFFER_TOO_SMALL) }
    }
}
