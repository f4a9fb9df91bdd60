//! Reading a file that is in memory, and the rules that the push decoder shares with it.

use super::{Departure, Error, ErrorKind, Format, Frame, Header, Palette};
use crate::Strictness;

/// What comes next in a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A frame. Its own departures are in [`Frame::departures`].
    Frame(Frame<'a>),
    /// A palette, which the following frames already use.
    Palette {
        /// Its header.
        header: Header,
        /// Its colours.
        palette: Palette<'a>,
        /// Octets from the start of the file to the header.
        offset: u64,
    },
    /// The end header.
    End {
        /// The header, which has no records.
        header: Header,
        /// Octets from the start of the file to it.
        offset: u64,
    },
    /// Lenient reading accepted something about the way the file ends.
    Departure {
        /// What it accepted.
        departure: Departure,
        /// Octets from the start of the file to it.
        offset: u64,
    },
    /// A fault. The frames before it stand.
    Error(Error),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stage {
    Sections,
    AfterEnd,
    /// The rest of the input is passed over.
    Stopped,
}

/// How far a file has been read.
#[derive(Clone, Copy, Debug)]
pub(super) struct Progress {
    pub(super) strictness: Strictness,
    pub(super) stage: Stage,
    /// Where the current section starts.
    offset: u64,
    palette_projector: Option<u8>,
}

impl Progress {
    pub(super) const fn new(strictness: Strictness) -> Self {
        Self { strictness, stage: Stage::Sections, offset: 0, palette_projector: None }
    }

    /// Reads a header, and gives the octets in its records.
    pub(super) fn header(input: &[u8]) -> Result<(Header, usize), ErrorKind> {
        let (header, count) = Header::read(input)?;
        if header.format == Format::Palette && usize::from(count) > Palette::MAX_LEN {
            return Err(ErrorKind::PaletteTooLarge);
        }
        Ok((header, usize::from(count) * header.format.record_len()))
    }

    /// Moves past a section with `data_len` octets of records, and gives its offset.
    pub(super) fn pass(&mut self, data_len: usize) -> u64 {
        let offset = self.offset;
        self.offset = offset.wrapping_add(Header::LEN as u64).wrapping_add(data_len as u64);
        offset
    }

    /// The event for a whole section.
    pub(super) fn section<'a>(
        &mut self,
        header: Header,
        data: &'a [u8],
        palette: Palette<'a>,
    ) -> Event<'a> {
        let offset = self.pass(data.len());
        if let Some(mut frame) = Frame::new(header, data, palette) {
            frame.offset = offset;
            frame.foreign_palette =
                self.palette_projector.is_some_and(|projector| projector != header.projector);
            return match self.is_strict().then(|| frame.departures().next()).flatten() {
                Some(departure) => {
                    Event::Error(Error::new(ErrorKind::Departure(departure), offset))
                }
                None => Event::Frame(frame),
            };
        }
        if data.is_empty() {
            self.stage = Stage::AfterEnd;
            return Event::End { header, offset };
        }
        self.palette_projector = Some(header.projector);
        Event::Palette { header, palette: Palette::new(data.as_chunks().0), offset }
    }

    pub(super) fn fail(&mut self, kind: ErrorKind) -> Event<'static> {
        self.stage = Stage::Stopped;
        Event::Error(Error::new(kind, self.offset))
    }

    pub(super) fn stop_with(&mut self, departure: Departure) -> Event<'static> {
        if self.is_strict() {
            return self.fail(ErrorKind::Departure(departure));
        }
        self.stage = Stage::Stopped;
        Event::Departure { departure, offset: self.offset }
    }

    /// The event for input that ends between two sections.
    pub(super) fn end_of_input(&mut self) -> Option<Event<'static>> {
        match self.stage {
            Stage::Sections if self.offset == 0 => Some(self.fail(ErrorKind::Truncated)),
            Stage::Sections => Some(self.stop_with(Departure::MissingEnd)),
            Stage::AfterEnd | Stage::Stopped => None,
        }
    }

    const fn is_strict(&self) -> bool {
        matches!(self.strictness, Strictness::Strict)
    }
}

/// The events of a whole file. Nothing is copied: frames and palettes borrow from the input.
#[derive(Clone, Debug)]
pub struct Reader<'a> {
    rest: &'a [u8],
    palette: Palette<'a>,
    progress: Progress,
}

impl<'a> Reader<'a> {
    /// Reads `input` leniently.
    pub const fn new(input: &'a [u8]) -> Self {
        Self {
            rest: input,
            palette: Palette::DEFAULT,
            progress: Progress::new(Strictness::Lenient),
        }
    }

    /// Sets how closely the file must follow the format.
    #[must_use]
    pub const fn with_strictness(mut self, strictness: Strictness) -> Self {
        self.progress.strictness = strictness;
        self
    }

    /// Only the frames and the faults.
    pub fn frames(self) -> impl Iterator<Item = Result<Frame<'a>, Error>> + Clone {
        self.filter_map(|event| match event {
            Event::Frame(frame) => Some(Ok(frame)),
            Event::Error(error) => Some(Err(error)),
            _ => None,
        })
    }

    fn section(&mut self) -> Result<Event<'a>, ErrorKind> {
        let (header, data_len) = Progress::header(self.rest)?;
        let after_header = self.rest.get(Header::LEN..).unwrap_or_default();
        let (data, rest) = after_header.split_at_checked(data_len).ok_or(ErrorKind::Truncated)?;
        self.rest = rest;
        let event = self.progress.section(header, data, self.palette);
        if let Event::Palette { palette, .. } = event {
            self.palette = palette;
        }
        Ok(event)
    }
}

impl<'a> Iterator for Reader<'a> {
    type Item = Event<'a>;

    fn next(&mut self) -> Option<Event<'a>> {
        if self.rest.is_empty() {
            return self.progress.end_of_input();
        }
        match self.progress.stage {
            Stage::Sections => Some(self.section().unwrap_or_else(|kind| self.progress.fail(kind))),
            Stage::AfterEnd => Some(self.progress.stop_with(Departure::DataAfterEnd)),
            Stage::Stopped => None,
        }
    }
}

impl core::iter::FusedIterator for Reader<'_> {}
