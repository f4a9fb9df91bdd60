//! Turns the scanner's pieces into events. It is not generic, so firmware holds one copy.

use super::scanner::{Piece, Scanner};
use super::{Buffers, Event, Options};
use crate::link::TIMEOUT_MS;
use crate::picture::{PictureFile, PictureHeader, PictureKind, Row};
use crate::reader::Reader;
use crate::{Command, Departures, Direction, Error, ErrorKind, Form, Strictness, Targets};

#[derive(Clone, Debug)]
// The scanner first, so that the order of its fields counts here too.
#[repr(C)]
pub(crate) struct Machine {
    scanner: Scanner,
    direction: Direction,
    /// How any further command of this message departs.
    barred: Departures,
    /// Of the picture that is being streamed.
    picture_kind: PictureKind,
    rows: u16,
    columns: u16,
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
            picture_kind: PictureKind::Small,
            rows: 0,
            columns: 0,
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

    /// Takes input up to the next event. If the input `is_last`, whatever it leaves unfinished is a fault.
    pub(crate) fn push<'a>(
        &mut self,
        input: &'a [u8],
        storage: &'a mut [u8],
        is_last: bool,
    ) -> (usize, Option<Event<'a>>) {
        let mut buffers = Buffers { is_last, ..Buffers::new(input, storage) };
        let (found, consumed) = (self.scan(&mut buffers), buffers.consumed);
        (consumed, found.map(|found| self.resolve(found, input, storage)))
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
        (stalled && self.scanner.abandon(ErrorKind::Timeout).is_some())
            .then_some(self.scanner.fault())
    }

    pub(crate) fn scan(&mut self, buffers: &mut Buffers<'_, '_>) -> Option<Found> {
        if !buffers.input.is_empty() {
            self.heard_ms = self.now_ms;
        }
        self.scanner.scan(buffers).map(Found)
    }

    /// The event for what [`scan`](Self::scan) found in the same input and storage. Inlined, it is built in the
    /// caller's frame, and the stack holds no second one while a command is read.
    #[inline(always)]
    pub(crate) fn resolve<'a>(
        &mut self,
        Found(piece): Found,
        input: &'a [u8],
        storage: &'a [u8],
    ) -> Event<'a> {
        let bytes = self.scanner.segment.bytes(input, storage);
        let mut reader = Reader::new(bytes.unwrap_or_default());
        reader.departures = core::mem::take(&mut self.scanner.departures);
        let mut event = self.read(piece, &mut reader);
        self.settle(piece, &mut reader, bytes.is_some(), &mut event);
        event
    }

    /// Moves past a piece that was read. If it has a fault, that takes the place of its event.
    #[cfg_attr(target_os = "none", inline(never))]
    fn settle(
        &mut self,
        piece: Piece,
        reader: &mut Reader<'_>,
        had_bytes: bool,
        event: &mut Event<'_>,
    ) {
        if let Some(fault) = self.judge(piece, reader, had_bytes) {
            match piece {
                Piece::Header => self.scanner.skip_message(),
                _ => self.scanner.skip_command(),
            }
            *event = Event::Error(fault);
        }
        if let Piece::PictureHeader | Piece::Row = piece {
            self.scanner.departures = reader.departures;
        }
        self.scanner.start_segment();
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn read<'a>(&mut self, piece: Piece, reader: &mut Reader<'a>) -> Event<'a> {
        let Scanner { form, preamble, trailer, start_at: offset, .. } = self.scanner;
        match piece {
            Piece::Header => {
                let targets = Targets::read(reader);
                reader.require(!targets.is_empty());
                reader.rename_fault(ErrorKind::Header);
                (self.direction, self.barred) = (targets.direction(), Departures::NONE);
                Event::Start { targets, form, preamble, offset, departures: reader.departures }
            }
            Piece::Command => {
                let command = Command::read(reader, self.direction);
                if reader.is_done() && !reader.has_failed() {
                    command.check(self.direction, &mut reader.departures);
                    reader.departures |= self.barred;
                    self.barred |= command.bars_followers();
                }
                Event::Command { command, trailer, offset, departures: reader.departures }
            }
            Piece::PictureHeader => {
                let kind = PictureKind::of(reader.byte());
                let mut header =
                    PictureHeader { file: PictureFile::read(reader, kind), rows: 0, columns: 0 };
                header.read_size(reader);
                header.check(&mut reader.departures);
                reader.departures |= self.barred;
                (self.picture_kind, self.rows, self.columns) = (kind, header.rows, header.columns);
                self.scanner.rows_left = header.rows;
                Event::PictureStart { header, offset }
            }
            Piece::Row => {
                let index = self.rows.wrapping_sub(self.scanner.rows_left);
                self.scanner.rows_left = self.scanner.rows_left.saturating_sub(1);
                Event::PictureRow { index, row: Row::read(reader, self.picture_kind, self.columns) }
            }
            Piece::PictureEnd => Event::PictureEnd { trailer, departures: reader.departures },
            Piece::End => Event::End { offset: self.scanner.byte_at },
            Piece::Fault => Event::Error(self.scanner.fault()),
        }
    }

    fn judge(&self, piece: Piece, reader: &mut Reader<'_>, had_bytes: bool) -> Option<Error> {
        let Scanner { options, form, start_at, segment_at, .. } = self.scanner;
        let is_whole = matches!(piece, Piece::Header | Piece::Command | Piece::PictureEnd);
        let (kind, offset) = match reader.finish() {
            _ if !had_bytes => (ErrorKind::NeedsCopy, start_at),
            Err(fault) if form == Form::Binary => {
                (fault.kind(), segment_at.wrapping_add(fault.offset()))
            }
            Err(fault) => (fault.kind(), start_at),
            Ok(()) if is_whole && options.strictness == Strictness::Strict => {
                (ErrorKind::Departure(reader.departures.first()?), start_at)
            }
            Ok(()) => return None,
        };
        Some(Error::new(kind, offset))
    }
}
