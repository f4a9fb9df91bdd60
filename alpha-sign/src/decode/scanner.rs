//! Finds headers, commands and picture rows in a stream, and checks their sums (3.1).

use super::Options;
use super::escape::{Unescaped, Unescaper};
use super::gap::Gap;
use super::segment::{Buffers, Segment};
use crate::ascii::{CHECKSUM_DIGITS, CR, EOT, ETX, LF, NUL, SOH, STX, hex_value};
use crate::picture::PictureKind;
use crate::{Departure, Departures, Error, ErrorKind, Form, Preamble, Trailer};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    /// Between messages.
    Idle,
    /// In a message that is lost. Unlike `Idle`, this never takes text for an escaped SOH.
    Skip,
    Header,
    Command,
    /// In the rows of a streamed picture.
    Rows,
    /// After ETX.
    Checksum,
    /// After a whole command.
    Between,
}

/// What the scanner found. The bytes of those that have any are in its segment.
#[derive(Clone, Copy, Debug)]
pub(super) enum Piece {
    Header,
    Command(Trailer),
    PictureHeader,
    Row,
    PictureEnd(Trailer),
    End,
    /// The offset is in `fault_at`.
    Fault(ErrorKind),
}

#[derive(Clone, Debug)]
pub(super) struct Scanner {
    pub(super) options: Options,
    pub(super) state: State,
    pub(super) form: Form,
    unescaper: Unescaper,
    /// A framing byte that ended one piece and has yet to be acted on.
    held: Option<(u8, Form)>,
    gap: Gap,
    nuls: u8,
    pub(super) preamble: Preamble,
    pub(super) segment: Segment,
    pub(super) departures: Departures,
    /// The command has drawn its fault, and the rest of it is passed over.
    broken: bool,
    /// The length at which the command's picture header is whole, if it is to be streamed.
    picture_header_len: Option<u8>,
    in_picture: bool,
    pub(super) rows_left: u16,
    pub(super) sum: u16,
    sent_sum: u16,
    sent_digits: u8,
    /// The offsets of the next byte, of the unescaped byte in hand, of the last SOH or STX, and so on.
    pub(super) position: u64,
    pub(super) byte_at: u64,
    pub(super) start_at: u64,
    pub(super) segment_at: u64,
    pub(super) fault_at: u64,
}

impl Scanner {
    pub(super) const fn new(options: Options) -> Self {
        Self {
            options,
            state: State::Idle,
            form: Form::Binary,
            unescaper: Unescaper::Ready,
            held: None,
            gap: Gap::EMPTY,
            nuls: 0,
            preamble: Preamble::Nul(0),
            segment: Segment::EMPTY,
            departures: Departures::NONE,
            broken: false,
            picture_header_len: None,
            in_picture: false,
            rows_left: 0,
            sum: 0,
            sent_sum: 0,
            sent_digits: 0,
            position: 0,
            byte_at: 0,
            start_at: 0,
            segment_at: 0,
            fault_at: 0,
        }
    }

    /// Reads up to the end of the next piece.
    pub(super) fn scan(&mut self, buffers: &mut Buffers<'_, '_>) -> Option<Piece> {
        loop {
            let piece = if let Some((byte, form)) = self.held.take() {
                self.act(byte, form, buffers)
            } else if let [byte, ..] = buffers.rest() {
                self.take_run(buffers).unwrap_or_else(|| self.take_byte(*byte, buffers))
            } else {
                self.segment.keep(buffers);
                return None;
            };
            if piece.is_some() {
                return piece;
            }
        }
    }

    pub(super) const fn is_holding(&self) -> bool {
        self.held.is_some()
    }

    pub(super) const fn is_idle(&self) -> bool {
        matches!(self.state, State::Idle)
    }

    /// Gives up on whatever is unfinished, as at the end of the input.
    pub(super) fn abandon(&mut self, kind: ErrorKind) -> Option<Error> {
        let state = core::mem::replace(&mut self.state, State::Idle);
        (self.unescaper, self.held, self.nuls) = (Unescaper::Ready, None, 0);
        let strays = self.gap.take_fault();
        match state {
            State::Idle => strays,
            State::Skip => None,
            _ => Some(Error::new(kind, self.position)),
        }
    }

    /// Passes over the rest of the message.
    pub(super) fn skip_message(&mut self) {
        (self.state, self.held) = (State::Skip, None);
    }

    /// Passes over the rest of the command.
    pub(super) fn skip_command(&mut self) {
        self.broken = true;
    }

    /// Starts the next segment where the last one ended.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn start_segment(&mut self) {
        (self.segment, self.segment_at) = (Segment::EMPTY, self.position);
    }

    const fn is_verbatim(&self) -> bool {
        matches!(self.form, Form::Binary) && !self.options.seven_bit
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn advance(&mut self, count: usize, buffers: &mut Buffers<'_, '_>) {
        buffers.consumed += count;
        self.position = self.position.wrapping_add(count as u64);
    }

    /// The fast path: takes plain data in one step. `None` if there is none.
    fn take_run(&mut self, buffers: &mut Buffers<'_, '_>) -> Option<Option<Piece>> {
        let last_special = match self.state {
            State::Command if self.segment.len > 0 && self.picture_header_len.is_none() => EOT,
            State::Rows if self.rows_left > 0 => CR,
            _ => return None,
        };
        if !self.is_verbatim() {
            return None;
        }
        let rest = buffers.rest();
        let len = rest.iter().position(|&byte| byte <= last_special).unwrap_or(rest.len());
        let run = rest.get(..len).filter(|run| !run.is_empty())?;
        self.nuls = 0;
        self.advance(len, buffers);
        Some(self.append(run, buffers))
    }

    fn take_byte(&mut self, byte: u8, buffers: &mut Buffers<'_, '_>) -> Option<Piece> {
        let byte = if self.options.seven_bit { byte & 0x7F } else { byte };
        if self.unescaper == Unescaper::Ready {
            self.byte_at = self.position;
        }
        let unescaped = match self.form {
            Form::TwoByte | Form::ThreeByte if !self.is_idle() => {
                self.unescaper.feed(byte, &mut self.departures)
            }
            _ => Unescaped::Byte(byte, Form::Binary),
        };
        if let Unescaped::Invalid = unescaped {
            return self.bad_escape();
        }
        self.advance(1, buffers);
        let Unescaped::Byte(byte, form) = unescaped else { return None };
        self.act(byte, form, buffers)
    }

    fn bad_escape(&mut self) -> Option<Piece> {
        match self.state {
            State::Idle | State::Skip => None,
            State::Header => self.lose_message(ErrorKind::Escape),
            State::Between => self.lose_message(ErrorKind::Truncated),
            _ => self.lose_command(ErrorKind::Escape, self.byte_at),
        }
    }

    /// Acts on one unescaped byte, which came in `form`.
    fn act(&mut self, byte: u8, form: Form, buffers: &mut Buffers<'_, '_>) -> Option<Piece> {
        if byte == SOH {
            return self.on_soh(form);
        }
        self.nuls = if byte == NUL { self.nuls.saturating_add(1) } else { 0 };
        match (self.state, byte) {
            (State::Idle, _) => self.in_gap(byte),
            (State::Skip, EOT) => self.enter(State::Idle, None),
            (State::Skip, _) => None,
            (State::Header, _) => self.in_header(byte, form, buffers),
            (State::Command | State::Rows, STX) => self.lose_message(ErrorKind::MissingEtx),
            (State::Command, ETX | EOT) => self.end_data(byte, form),
            (State::Command, _) => self.in_command(byte, buffers),
            (State::Rows, _) => self.in_rows(byte, form, buffers),
            (State::Checksum, NUL) => self.lose_message(ErrorKind::Truncated),
            (State::Checksum, _) => self.in_checksum(byte, form),
            (State::Between, STX) => self.start_command(),
            (State::Between, EOT) => self.enter(State::Idle, Some(Piece::End)),
            (State::Between, _) => self.lose_message(ErrorKind::Truncated),
        }
    }

    fn enter(&mut self, state: State, piece: Option<Piece>) -> Option<Piece> {
        self.state = state;
        piece
    }

    fn on_soh(&mut self, form: Form) -> Option<Piece> {
        self.preamble = match self.state {
            State::Idle | State::Skip => Preamble::Nul(self.nuls),
            State::Header if self.segment.len == 0 => {
                Preamble::Soh(self.preamble.count().saturating_add(1))
            }
            _ => {
                self.held = Some((SOH, form));
                return self.lose_message(ErrorKind::Truncated);
            }
        };
        (self.form, self.start_at, self.nuls) = (form, self.byte_at, 0);
        (self.departures, self.broken) = (Departures::NONE, false);
        self.start_segment();
        self.enter(State::Header, None)
    }

    fn in_gap(&mut self, byte: u8) -> Option<Piece> {
        if let Some((form, len)) = self.gap.feed(byte, self.byte_at) {
            self.byte_at = self.position.wrapping_sub(len.into());
            return self.on_soh(form);
        }
        let fault = self.gap.is_lost_end(byte).then(|| self.gap.take_fault())??;
        self.fault(fault.kind(), fault.offset())
    }

    fn in_header(&mut self, byte: u8, form: Form, buffers: &mut Buffers<'_, '_>) -> Option<Piece> {
        match byte {
            // The SOH was part of a preamble.
            NUL if self.segment.len == 0 => self.enter(State::Idle, None),
            NUL => self.lose_message(ErrorKind::Truncated),
            STX => {
                let short = self.form == Form::Binary && self.preamble.count() < Preamble::MIN;
                self.departures.add_if(short, Departure::ShortPreamble);
                self.departures.add_if(self.gap.take_fault().is_some(), Departure::Noise);
                self.held = Some((STX, form));
                self.enter(State::Between, Some(Piece::Header))
            }
            _ if byte < b' ' => {
                self.held = (byte == EOT).then_some((EOT, form));
                self.lose_message(ErrorKind::Header)
            }
            _ if self.segment.append(&[byte], self.is_verbatim(), buffers) => None,
            _ => self.lose_message(ErrorKind::TooLong),
        }
    }

    fn start_command(&mut self) -> Option<Piece> {
        (self.start_at, self.sum) = (self.byte_at, STX.into());
        (self.broken, self.in_picture, self.picture_header_len) = (false, false, None);
        self.start_segment();
        self.enter(State::Command, None)
    }

    fn in_command(&mut self, byte: u8, buffers: &mut Buffers<'_, '_>) -> Option<Piece> {
        if self.segment.len == 0 && self.options.stream_pictures {
            self.picture_header_len =
                PictureKind::written_by(byte).map(|kind| kind.header_len() as u8);
        }
        let fault = self.append(&[byte], buffers);
        if self.broken || self.picture_header_len.map(usize::from) != Some(self.segment.len) {
            return fault;
        }
        (self.in_picture, self.rows_left) = (true, 0);
        self.enter(State::Rows, Some(Piece::PictureHeader))
    }

    fn in_rows(&mut self, byte: u8, form: Form, buffers: &mut Buffers<'_, '_>) -> Option<Piece> {
        let is_wanted = !self.broken && self.rows_left > 0;
        match byte {
            // The last row needs no CR.
            ETX | EOT if is_wanted && self.segment.len > 0 => {
                self.held = Some((byte, form));
                return Some(Piece::Row);
            }
            ETX | EOT => {
                self.departures.add_if(self.rows_left > 0, Departure::RowCount);
                return self.end_data(byte, form);
            }
            LF if self.segment.len == 0 => self.start_segment(),
            CR if is_wanted => {}
            _ if is_wanted => return self.append(&[byte], buffers),
            _ => self.departures |= Departure::RowCount.into(),
        }
        self.sum = self.sum.wrapping_add(byte.into());
        (byte == CR && is_wanted).then_some(Piece::Row)
    }

    fn append(&mut self, bytes: &[u8], buffers: &mut Buffers<'_, '_>) -> Option<Piece> {
        self.sum = bytes.iter().fold(self.sum, |sum, &byte| sum.wrapping_add(byte.into()));
        if self.broken || self.segment.append(bytes, self.is_verbatim(), buffers) {
            return None;
        }
        self.lose_command(ErrorKind::TooLong, self.segment_at)
    }

    fn end_data(&mut self, byte: u8, form: Form) -> Option<Piece> {
        if byte == EOT {
            self.held = Some((EOT, form));
            return self.end_command(Trailer::Bare);
        }
        (self.sum, self.sent_sum, self.sent_digits) = (self.sum.wrapping_add(ETX.into()), 0, 0);
        self.enter(State::Checksum, None)
    }

    fn in_checksum(&mut self, byte: u8, form: Form) -> Option<Piece> {
        if matches!(byte, STX | EOT) {
            self.held = Some((byte, form));
            let fault = match self.sent_digits {
                0 => None,
                _ => self.lose_command(ErrorKind::ChecksumField, self.byte_at),
            };
            return self.end_command(Trailer::Etx).or(fault);
        }
        let Some(digit) = hex_value(byte).filter(|_| !self.broken) else {
            return self.lose_command(ErrorKind::ChecksumField, self.byte_at);
        };
        self.departures.add_if(byte.is_ascii_lowercase(), Departure::LowerCaseHex);
        self.sent_sum = self.sent_sum << 4 | u16::from(digit);
        self.sent_digits += 1;
        if self.sent_digits < CHECKSUM_DIGITS {
            None
        } else if self.sent_sum == self.sum {
            self.end_command(Trailer::Checksum)
        } else {
            self.lose_command(
                ErrorKind::Checksum { sent: self.sent_sum, computed: self.sum },
                self.start_at,
            )
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn end_command(&mut self, trailer: Trailer) -> Option<Piece> {
        let piece =
            if self.in_picture { Piece::PictureEnd(trailer) } else { Piece::Command(trailer) };
        if self.broken {
            (self.segment, self.departures) = (Segment::EMPTY, Departures::NONE);
        }
        self.enter(State::Between, (!self.broken).then_some(piece))
    }

    /// A command draws one fault at most.
    #[cfg_attr(target_os = "none", inline(never))]
    fn lose_command(&mut self, kind: ErrorKind, offset: u64) -> Option<Piece> {
        if core::mem::replace(&mut self.broken, true) { None } else { self.fault(kind, offset) }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn lose_message(&mut self, kind: ErrorKind) -> Option<Piece> {
        (self.state, self.gap) = (State::Skip, Gap::EMPTY);
        self.fault(kind, self.byte_at)
    }

    fn fault(&mut self, kind: ErrorKind, offset: u64) -> Option<Piece> {
        (self.segment, self.fault_at) = (Segment::EMPTY, offset);
        Some(Piece::Fault(kind))
    }
}
