//! Turns the scanner's pieces into events. It is not generic, so firmware holds one copy.

use super::scanner::{Piece, Scanner};
use super::{Buffers, Event, Options};
use crate::link::TIMEOUT_MS;
use crate::picture::{PictureFile, PictureHeader, PictureKind, Row};
use crate::reader::Reader;
use crate::{Command, Departures, Direction, Error, ErrorKind, Form, Label, Strictness, Targets};

#[derive(Clone, Debug)]
pub(crate) struct Machine {
    scanner: Scanner,
    direction: Direction,
    /// How any further command of this message departs.
    barred: Departures,
    picture: PictureHeader,
    has_clock: bool,
    now_ms: u32,
    heard_ms: u32,
}

/// A piece that has been found and must be [resolved](Machine::resolve) before the next scan.
#[derive(Clone, Copy)]
pub(crate) struct Found(Piece);

impl Machine {
    pub(crate) const fn new(options: Options) -> Self {
        Self {
            scanner: Scanner::new(options),
            direction: Direction::ToSign,
            barred: Departures::NONE,
            picture: PictureHeader {
                file: PictureFile::Small(Label::DEFAULT),
                rows: 0,
                columns: 0,
            },
            has_clock: false,
            now_ms: 0,
            heard_ms: 0,
        }
    }

    pub(crate) fn reset(&mut self) {
        (self.scanner, self.heard_ms) = (Scanner::new(self.scanner.options), self.now_ms);
    }

    pub(crate) const fn set_strictness(&mut self, strictness: Strictness) {
        self.scanner.options.strictness = strictness;
    }

    pub(crate) const fn is_idle(&self) -> bool {
        self.scanner.is_idle()
    }

    /// The bytes taken so far.
    #[cfg(feature = "bytes")]
    pub(crate) const fn position(&self) -> u64 {
        self.scanner.position
    }

    /// The offset of the SOH of a header that is not yet whole.
    #[cfg(feature = "bytes")]
    pub(crate) fn header_start(&self) -> Option<u64> {
        (self.scanner.state == super::scanner::State::Header).then_some(self.scanner.start_at)
    }

    pub(crate) fn push<'a>(
        &mut self,
        input: &'a [u8],
        storage: &'a mut [u8],
    ) -> (usize, Option<Event<'a>>) {
        let mut buffers = Buffers::new(input, storage);
        let (found, consumed) = (self.scan(&mut buffers), buffers.consumed);
        (consumed, found.map(|found| self.resolve(found, input, storage)))
    }

    pub(crate) fn finish<'a>(&mut self, storage: &'a mut [u8]) -> Option<Event<'a>> {
        match self.scan(&mut Buffers::new(&[], storage)) {
            Some(found) => Some(self.resolve(found, &[], storage)),
            None => self.end_of_input().map(Event::Error),
        }
    }

    /// The fault for whatever is unfinished, once a scan has found nothing more.
    pub(crate) fn end_of_input(&mut self) -> Option<Error> {
        self.scanner.abandon(ErrorKind::Truncated)
    }

    /// Passes over the rest of the message in progress, if there is one.
    pub(crate) fn skip_message(&mut self) {
        if !self.is_idle() {
            self.scanner.skip_message();
        }
    }

    pub(crate) fn tick(&mut self, now_ms: u32) -> Option<Error> {
        if !core::mem::replace(&mut self.has_clock, true) {
            self.heard_ms = now_ms;
        }
        self.now_ms = now_ms;
        let stalled = now_ms.wrapping_sub(self.heard_ms) > TIMEOUT_MS && !self.scanner.is_holding();
        stalled.then(|| self.scanner.abandon(ErrorKind::Timeout))?
    }

    pub(crate) fn scan(&mut self, buffers: &mut Buffers<'_, '_>) -> Option<Found> {
        if !buffers.input.is_empty() {
            self.heard_ms = self.now_ms;
        }
        self.scanner.scan(buffers).map(Found)
    }

    /// The event for what [`scan`](Self::scan) found in the same input and storage.
    pub(crate) fn resolve<'a>(
        &mut self,
        Found(piece): Found,
        input: &'a [u8],
        storage: &'a [u8],
    ) -> Event<'a> {
        let bytes = self.scanner.segment.bytes(input, storage);
        let mut reader = Reader::new(bytes.unwrap_or_default());
        reader.departures = core::mem::take(&mut self.scanner.departures);
        let event = self.read(piece, &mut reader);
        let departure = match (self.scanner.options.strictness, piece) {
            (Strictness::Strict, Piece::Header | Piece::Command(_) | Piece::PictureEnd(_)) => {
                reader.departures.first()
            }
            _ => None,
        };
        let event = match (event, departure) {
            _ if bytes.is_none() => self.refuse(piece, ErrorKind::NeedsCopy, self.scanner.start_at),
            (Some(event), None) => event,
            (Some(_), Some(departure)) => {
                self.refuse(piece, ErrorKind::Departure(departure), self.scanner.start_at)
            }
            (None, _) => self.refuse_field(piece, reader.error()),
        };
        if let Piece::PictureHeader | Piece::Row = piece {
            self.scanner.departures = reader.departures;
        }
        self.scanner.start_segment();
        event
    }

    fn read<'a>(&mut self, piece: Piece, reader: &mut Reader<'a>) -> Option<Event<'a>> {
        let offset = self.scanner.start_at;
        Some(match piece {
            Piece::Header => {
                let targets = Targets::read(reader).filter(|targets| !targets.is_empty())?;
                (self.direction, self.barred) = (targets.direction(), Departures::NONE);
                let Scanner { form, preamble, .. } = self.scanner;
                Event::Start { targets, form, preamble, offset, departures: reader.departures }
            }
            Piece::Command(trailer) => {
                let command = Command::read(reader, self.direction)?;
                command.check(self.direction, &mut reader.departures);
                reader.departures |= self.barred;
                self.barred |= command.bars_followers();
                Event::Command { command, trailer, offset, departures: reader.departures }
            }
            Piece::PictureHeader => {
                let kind = PictureKind::written_by(reader.byte()?)?;
                let file = PictureFile::read(reader, kind)?;
                self.picture = PictureHeader::read(reader, file)?;
                self.picture.check(&mut reader.departures);
                reader.departures |= self.barred;
                self.scanner.rows_left = self.picture.rows;
                Event::PictureStart { header: self.picture, offset }
            }
            Piece::Row => {
                let index = self.picture.rows.wrapping_sub(self.scanner.rows_left);
                self.scanner.rows_left = self.scanner.rows_left.saturating_sub(1);
                Event::PictureRow { index, row: Row::read(reader, &self.picture)? }
            }
            Piece::PictureEnd(trailer) => {
                Event::PictureEnd { trailer, departures: reader.departures }
            }
            Piece::End => Event::End { offset: self.scanner.byte_at },
            Piece::Fault(kind) => Event::Error(Error::new(kind, self.scanner.fault_at)),
        })
    }

    fn refuse_field<'a>(&mut self, piece: Piece, fault: Error) -> Event<'a> {
        let kind = if matches!(piece, Piece::Header) { ErrorKind::Header } else { fault.kind() };
        let offset = match self.scanner.form {
            Form::Binary => self.scanner.segment_at.wrapping_add(fault.offset()),
            _ => self.scanner.start_at,
        };
        self.refuse(piece, kind, offset)
    }

    fn refuse<'a>(&mut self, piece: Piece, kind: ErrorKind, offset: u64) -> Event<'a> {
        match piece {
            Piece::Header => self.scanner.skip_message(),
            _ => self.scanner.skip_command(),
        }
        Event::Error(Error::new(kind, offset))
    }
}
