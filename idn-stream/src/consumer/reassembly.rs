//! Joins the fragments of a frame (2.1) and the segments of an octet sequence (5.3) in a channel's storage.

use super::Loss;
use crate::octets::{copy, head};
use crate::{ChunkDuration, ErrorKind, FrameChunk, SegmentChunk};

/// DMX512 allows a packet about a second; this is in microseconds.
const LONGEST_PACKET: i32 = 1_250_000;

/// Copies `data` to `storage` at `held`, and returns the new length.
fn append(storage: &mut [u8], held: usize, data: &[u8]) -> Result<usize, ErrorKind> {
    let end = held.saturating_add(data.len());
    copy(storage.get_mut(held..end).ok_or(ErrorKind::StorageTooSmall)?, data);
    Ok(end)
}

/// A frame of which the first fragments have come.
#[derive(Clone, Copy, Debug)]
pub(super) struct PartialFrame {
    pub(super) duration: ChunkDuration,
    pub(super) once: bool,
    pub(super) held: usize,
    /// The timestamp of the next fragment.
    expected: u32,
    /// How many fragments have come.
    pub(super) fragments: u32,
}

impl PartialFrame {
    pub(super) fn begin(
        timestamp: u32,
        first: &FrameChunk<'_>,
        storage: &mut [u8],
    ) -> Result<Self, ErrorKind> {
        let held = append(storage, 0, first.data)?;
        Ok(Self {
            duration: first.duration,
            once: first.once,
            held,
            expected: timestamp.wrapping_add(1),
            fragments: 1,
        })
    }

    /// After any error but `Late`, the frame cannot be completed.
    pub(super) fn add(
        &mut self,
        timestamp: u32,
        data: &[u8],
        storage: &mut [u8],
    ) -> Result<(), ErrorKind> {
        match timestamp.wrapping_sub(self.expected).cast_signed() {
            ..0 => return Err(ErrorKind::Late),
            1.. => return Err(ErrorKind::PieceMissing),
            0 => self.held = append(storage, self.held, data)?,
        }
        (self.expected, self.fragments) =
            (self.expected.wrapping_add(1), self.fragments.wrapping_add(1));
        Ok(())
    }
}

/// Follows the numbered octet sequences of one channel.
#[derive(Clone, Copy, Debug)]
pub(super) struct Sequences {
    /// The sequence in progress, or the next.
    expected: Option<u8>,
    /// Its octets so far.
    held: usize,
}

impl Sequences {
    pub(super) const NEW: Self = Self { expected: None, held: 0 };

    /// Returns the sequence that `segment` completes. `advance` is the microseconds since the channel's last data.
    pub(super) fn add<'a>(
        &mut self,
        segment: &SegmentChunk<'a>,
        advance: i32,
        storage: &'a mut [u8],
        loss: &mut Option<Loss>,
    ) -> Result<Option<&'a [u8]>, ErrorKind> {
        if advance > LONGEST_PACKET {
            // The same number may by now belong to another sequence.
            self.held = 0;
        }
        let offset = usize::from(segment.offset);
        let skipped = self.expected.map_or(0, |expected| segment.sequence.wrapping_sub(expected));
        // Eight bits cannot tell a long outage from a step back, but the timestamp can.
        if (skipped > 127 && advance <= 0) || (skipped == 0 && offset < self.held) {
            return Err(ErrorKind::Late);
        }
        if skipped != 0 {
            (*loss, self.held) = (Some(Loss::Packets(skipped)), 0);
        }
        // A broken sequence stays the expected one, so that it is counted as lost when the next begins.
        self.expected = Some(segment.sequence);
        if offset != self.held {
            return Err(ErrorKind::PieceMissing);
        }
        let sequence = if segment.last && offset == 0 {
            segment.data
        } else {
            self.held = append(storage, self.held, segment.data)?;
            head(storage, self.held)
        };
        if segment.last {
            *self = Self { expected: Some(segment.sequence.wrapping_add(1)), held: 0 };
        }
        Ok(segment.last.then_some(sequence))
    }
}
