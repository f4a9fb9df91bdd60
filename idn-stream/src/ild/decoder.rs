//! Reading a file that comes in chunks.

use super::reader::{Progress, Stage};
use super::{Departure, Error, ErrorKind, Event, Format, Header, MAX_RECORDS, Palette};
use crate::Strictness;

/// The start of the storage holds the latest palette, and the rest a frame that straddles two chunks.
const PALETTE_ROOM: usize = Palette::MAX_LEN * Format::Palette.record_len();

/// The storage that a [`Decoder`] needs for frames of up to `records` records, in any format.
pub const fn storage_len(records: usize) -> usize {
    PALETTE_ROOM.saturating_add(records.saturating_mul(Format::TrueColor3d.record_len()))
}

/// The storage with which a [`Decoder`] reads every file.
pub const MAX_STORAGE_LEN: usize = storage_len(MAX_RECORDS);

/// A push decoder for one file. It gives the same events as a [`Reader`](super::Reader), wherever the input is cut.
///
/// A frame that is larger than the storage is an error and is passed over, even if it lies whole in one chunk. See
/// [`storage_len`].
#[derive(Debug)]
pub struct Decoder<S> {
    storage: S,
    progress: Progress,
    header: [u8; Header::LEN],
    header_filled: usize,
    data_filled: usize,
    /// Octets in the stored palette. With none, the default palette applies.
    palette_len: usize,
}

/// What a call has brought, before anything is borrowed for it.
enum Step {
    NeedMore,
    Event(Event<'static>),
    Stored(Header, usize),
    /// The records are the last octets that were consumed.
    InInput(Header, usize),
}

impl<S: AsMut<[u8]>> Decoder<S> {
    /// A lenient decoder.
    pub const fn new(storage: S) -> Self {
        let progress = Progress::new(Strictness::Lenient);
        Self {
            storage,
            progress,
            header: [0; Header::LEN],
            header_filled: 0,
            data_filled: 0,
            palette_len: 0,
        }
    }

    /// Sets how closely the file must follow the format.
    #[must_use]
    pub const fn with_strictness(mut self, strictness: Strictness) -> Self {
        self.progress.strictness = strictness;
        self
    }

    /// Takes input up to the next event. Call it with the rest until the event is `None`.
    pub fn push<'a>(&'a mut self, input: &'a [u8]) -> (usize, Option<Event<'a>>) {
        let mut rest = input;
        let step = self.advance(&mut rest);
        let consumed = input.len().saturating_sub(rest.len());
        (consumed, self.event(step, input.get(..consumed).unwrap_or_default()))
    }

    /// Takes input from `buf` up to the next event. `None` means that `buf` is empty.
    #[cfg(feature = "bytes")]
    pub fn push_buf(&mut self, buf: &mut impl bytes::Buf) -> Option<Event<'_>> {
        while buf.has_remaining() {
            let chunk = buf.chunk();
            let mut rest = chunk;
            let mut step = self.advance(&mut rest);
            let consumed = chunk.len() - rest.len();
            if let Step::InInput(header, len) = step {
                // Advancing the buffer ends the loan of its chunk.
                let mut data = chunk.get(consumed - len..consumed).unwrap_or_default();
                fill(self.room_for(header.format), 0, len, &mut data);
                step = Step::Stored(header, len);
            }
            buf.advance(consumed);
            if !matches!(step, Step::NeedMore) {
                return self.event(step, &[]);
            }
        }
        None
    }

    /// Marks the end of the file. Call it until it returns `None`.
    pub fn finish(&mut self) -> Option<Event<'_>> {
        if self.progress.stage != Stage::Sections || self.header_filled == 0 {
            return self.progress.end_of_input();
        }
        let header = Progress::header(self.header.get(..self.header_filled).unwrap_or_default());
        Some(self.progress.fail(header.err().unwrap_or(ErrorKind::Truncated)))
    }

    /// Starts a new file, with the default palette.
    pub fn reset(&mut self) {
        self.progress = Progress::new(self.progress.strictness);
        (self.header_filled, self.data_filled, self.palette_len) = (0, 0, 0);
    }

    fn advance(&mut self, input: &mut &[u8]) -> Step {
        match self.progress.stage {
            Stage::Sections => {
                self.section(input).unwrap_or_else(|kind| Step::Event(self.progress.fail(kind)))
            }
            Stage::AfterEnd if !input.is_empty() => {
                Step::Event(self.progress.stop_with(Departure::DataAfterEnd))
            }
            Stage::AfterEnd | Stage::Stopped => {
                *input = &[];
                Step::NeedMore
            }
        }
    }

    fn section(&mut self, input: &mut &[u8]) -> Result<Step, ErrorKind> {
        self.header_filled = fill(&mut self.header, self.header_filled, Header::LEN, input);
        if self.header_filled < Header::LEN {
            return Ok(Step::NeedMore);
        }
        let (header, len) = Progress::header(&self.header)?;
        let is_palette = header.format == Format::Palette;
        let filled = self.data_filled;
        let room = self.room_for(header.format);
        let fits = len <= room.len();
        if is_palette && !fits {
            return Err(ErrorKind::PaletteTooLarge);
        }
        // A palette outlives its chunk, so it is always stored.
        let in_input = !is_palette && filled == 0 && input.len() >= len;
        self.data_filled = fill(if in_input { &mut [] } else { room }, filled, len, input);
        if self.data_filled < len {
            return Ok(Step::NeedMore);
        }
        (self.header_filled, self.data_filled) = (0, 0);
        Ok(if !fits {
            Step::Event(Event::Error(Error::new(ErrorKind::FrameTooLarge, self.progress.pass(len))))
        } else if in_input {
            Step::InInput(header, len)
        } else {
            Step::Stored(header, len)
        })
    }

    fn room_for(&mut self, format: Format) -> &mut [u8] {
        let storage = self.storage.as_mut();
        if format == Format::Palette {
            storage
        } else {
            storage.get_mut(PALETTE_ROOM..).unwrap_or_default()
        }
    }

    fn event<'a>(&'a mut self, step: Step, consumed: &'a [u8]) -> Option<Event<'a>> {
        let storage = &*self.storage.as_mut();
        let (header, data) = match step {
            Step::NeedMore => return None,
            Step::Event(event) => return Some(event),
            Step::InInput(header, len) => {
                (header, consumed.get(consumed.len().saturating_sub(len)..))
            }
            Step::Stored(header, len) if header.format == Format::Palette => {
                self.palette_len = len;
                (header, storage.get(..len))
            }
            Step::Stored(header, len) => {
                (header, storage.get(PALETTE_ROOM..).and_then(|room| room.get(..len)))
            }
        };
        let palette = match storage.get(..self.palette_len) {
            Some(colors) if !colors.is_empty() => Palette::new(colors.as_chunks().0),
            _ => Palette::DEFAULT,
        };
        Some(self.progress.section(header, data.unwrap_or_default(), palette))
    }
}

/// Takes from `input` until `filled` reaches `wanted`, keeps it in `room` if it fits, and returns the new `filled`.
fn fill(room: &mut [u8], filled: usize, wanted: usize, input: &mut &[u8]) -> usize {
    let taken =
        input.split_off(..wanted.saturating_sub(filled).min(input.len())).unwrap_or_default();
    if let Some(slot) = room.get_mut(filled..).and_then(|free| free.get_mut(..taken.len())) {
        slot.copy_from_slice(taken);
    }
    filled + taken.len()
}
