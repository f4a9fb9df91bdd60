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
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Piece {
    /// From one, so that a new scanner is all zeros.
    Header = 1,
    /// What followed it is in `trailer`.
    Command,
    /// Likewise.
    PictureEnd,
    PictureHeader,
    Row,
    End,
    /// [`Scanner::fault`] has it.
    Fault,
}

#[derive(Clone, Debug)]
// Bytes first, where Thumb reaches them with its short instructions.
#[repr(C)]
pub(super) struct Scanner {
    pub(super) state: State,
    found: Option<Piece>,
    pub(super) options: Options,
    pub(super) form: Form,
    unescaper: Unescaper,
    /// The form in which the unescaped byte in hand came.
    byte_form: Form,
    /// A framing byte that ended one piece and has yet to be acted on.
    held: Option<u8>,
    nuls: u8,
    pub(super) preamble: Preamble,
    pub(super) trailer: Trailer,
    /// The command has drawn its fault, and the rest of it is passed over.
    broken: bool,
    /// The length at which the command's picture header is whole, or zero unless it is to be streamed.
    picture_header_len: u8,
    in_picture: bool,
    sent_digits: u8,
    pub(super) rows_left: u16,
    sum: u16,
    sent_sum: u16,
    fault_kind: ErrorKind,
    pub(super) departures: Departures,
    pub(super) segment: Segment,
    gap: Gap,
    fault_at: u64,
    /// The offsets of the next byte, of the unescaped byte in hand, of the last SOH or STX, and of the segment.
    pub(super) position: u64,
    pub(super) byte_at: u64,
    pub(super) start_at: u64,
    pub(super) segment_at: u64,
}

impl Scanner {
    const NEW: Self = Self {
        state: State::Idle,
        found: None,
        options: Options::new(),
        form: Form::Binary,
        unescaper: Unescaper::Ready,
        byte_form: Form::Binary,
        held: None,
        nuls: 0,
        preamble: Preamble::Nul(0),
        trailer: Trailer::Checksum,
        broken: false,
        picture_header_len: 0,
        in_picture: false,
        sent_digits: 0,
        rows_left: 0,
        sum: 0,
        sent_sum: 0,
        departures: Departures::NONE,
        segment: Segment::EMPTY,
        gap: Gap::EMPTY,
        fault_kind: ErrorKind::NoMessage,
        fault_at: 0,
        position: 0,
        byte_at: 0,
        start_at: 0,
        segment_at: 0,
    };

    pub(super) const fn new(options: Options) -> Self {
        let mut scanner = Self::NEW;
        scanner.options = options;
        scanner
    }

    /// Reads up to the end of the next piece.
    pub(super) fn scan(&mut self, buffers: &mut Buffers<'_, '_>) -> Option<Piece> {
        while self.found.is_none() {
            if let Some(byte) = self.held.take() {
                self.act(byte, buffers);
            } else if let rest @ [byte, ..] = buffers.rest() {
                match self.plain_run(rest) {
                    [] => self.take_byte(*byte, buffers),
                    run => self.take_run(run, buffers),
                }
            } else if buffers.is_last {
                return self.abandon(ErrorKind::Truncated);
            } else {
                self.segment.keep(buffers);
                break;
            }
        }
        self.found.take()
    }

    /// The last fault that was found.
    pub(super) const fn fault(&self) -> Error {
        Error::new(self.fault_kind, self.fault_at)
    }

    pub(super) const fn is_holding(&self) -> bool {
        self.held.is_some()
    }

    pub(super) const fn is_idle(&self) -> bool {
        matches!(self.state, State::Idle)
    }

    /// Gives up on whatever is unfinished, as at the end of the input. If anything was, that is a fault.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn abandon(&mut self, kind: ErrorKind) -> Option<Piece> {
        match self.state {
            State::Idle => self.report_strays(),
            State::Skip => {}
            _ => {
                self.fault_kind = kind;
                self.report(self.position);
            }
        }
        (self.state, self.gap) = (State::Idle, Gap::EMPTY);
        (self.unescaper, self.held, self.nuls) = (Unescaper::Ready, None, 0);
        self.found.take()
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

    fn advance(&mut self, count: usize, buffers: &mut Buffers<'_, '_>) {
        buffers.consumed += count;
        self.position = self.position.wrapping_add(count as u64);
    }

    /// The plain data that `rest` starts with, which the fast path takes in one step.
    fn plain_run<'i>(&self, rest: &'i [u8]) -> &'i [u8] {
        let last_special = match self.state {
            _ if !self.is_verbatim() => return &[],
            State::Command if self.segment.len > 0 && self.picture_header_len == 0 => EOT,
            State::Rows if self.rows_left > 0 => CR,
            _ => return &[],
        };
        let len = rest.iter().position(|&byte| byte <= last_special).unwrap_or(rest.len());
        rest.get(..len).unwrap_or_default()
    }

    fn take_run(&mut self, run: &[u8], buffers: &mut Buffers<'_, '_>) {
        self.nuls = 0;
        self.advance(run.len(), buffers);
        self.append(run, buffers);
    }

    fn take_byte(&mut self, byte: u8, buffers: &mut Buffers<'_, '_>) {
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
        if let Unescaped::Byte(byte, form) = unescaped {
            self.byte_form = form;
            self.act(byte, buffers);
        }
    }

    fn bad_escape(&mut self) {
        match self.state {
            State::Idle | State::Skip => {}
            State::Header => self.lose_message(ErrorKind::Escape),
            State::Between => self.lose_message(ErrorKind::Truncated),
            _ => self.lose_command(ErrorKind::Escape, self.byte_at),
        }
    }

    /// Acts on one unescaped byte.
    fn act(&mut self, byte: u8, buffers: &mut Buffers<'_, '_>) {
        if byte == SOH {
            return self.on_soh();
        }
        self.nuls = if byte == NUL { self.nuls.saturating_add(1) } else { 0 };
        match (self.state, byte) {
            (State::Idle, _) => self.in_gap(byte),
            (State::Skip, EOT) => self.state = State::Idle,
            (State::Skip, _) => {}
            (State::Header, _) => self.in_header(byte, buffers),
            (State::Command | State::Rows, STX) => self.lose_message(ErrorKind::MissingEtx),
            (State::Command, ETX | EOT) => self.end_data(byte),
            (State::Command, _) => self.in_command(byte, buffers),
            (State::Rows, _) => self.in_rows(byte, buffers),
            (State::Checksum, NUL) => self.lose_message(ErrorKind::Truncated),
            (State::Checksum, _) => self.in_checksum(byte),
            (State::Between, STX) => self.start_command(),
            (State::Between, EOT) => (self.state, self.found) = (State::Idle, Some(Piece::End)),
            (State::Between, _) => self.lose_message(ErrorKind::Truncated),
        }
    }

    fn on_soh(&mut self) {
        self.preamble = match self.state {
            State::Idle | State::Skip => Preamble::Nul(self.nuls),
            State::Header if self.segment.len == 0 => {
                Preamble::Soh(self.preamble.count().saturating_add(1))
            }
            _ => {
                self.held = Some(SOH);
                return self.lose_message(ErrorKind::Truncated);
            }
        };
        (self.state, self.form, self.start_at) = (State::Header, self.byte_form, self.byte_at);
        (self.nuls, self.departures, self.broken) = (0, Departures::NONE, false);
        self.start_segment();
    }

    fn in_gap(&mut self, byte: u8) {
        if let Some((form, len)) = self.gap.feed(byte, self.byte_at) {
            (self.byte_form, self.byte_at) = (form, self.position.wrapping_sub(len.into()));
            self.on_soh();
        } else if self.gap.is_lost_end(byte) {
            self.report_strays();
        }
    }

    fn in_header(&mut self, byte: u8, buffers: &mut Buffers<'_, '_>) {
        match byte {
            // The SOH was part of a preamble.
            NUL if self.segment.len == 0 => self.state = State::Idle,
            NUL => self.lose_message(ErrorKind::Truncated),
            STX => {
                let short = self.form == Form::Binary && self.preamble.count() < Preamble::MIN;
                self.departures.add_if(short, Departure::ShortPreamble);
                self.departures.add_if(self.gap.take_fault().is_some(), Departure::Noise);
                (self.state, self.held, self.found) =
                    (State::Between, Some(STX), Some(Piece::Header));
            }
            _ if byte < b' ' => {
                self.held = (byte == EOT).then_some(EOT);
                self.lose_message(ErrorKind::Header);
            }
            _ if self.store(&[byte], buffers) => {}
            _ => self.lose_message(ErrorKind::TooLong),
        }
    }

    fn start_command(&mut self) {
        (self.state, self.start_at, self.sum) = (State::Command, self.byte_at, STX.into());
        (self.broken, self.in_picture, self.picture_header_len) = (false, false, 0);
        self.start_segment();
    }

    fn in_command(&mut self, byte: u8, buffers: &mut Buffers<'_, '_>) {
        if self.segment.len == 0 && self.options.stream_pictures {
            self.picture_header_len =
                PictureKind::written_by(byte).map_or(0, |kind| kind.header_len() as u8);
        }
        self.append(&[byte], buffers);
        if !self.broken && self.segment.len == self.picture_header_len.into() {
            (self.state, self.found) = (State::Rows, Some(Piece::PictureHeader));
            (self.in_picture, self.rows_left) = (true, 0);
        }
    }

    fn in_rows(&mut self, byte: u8, buffers: &mut Buffers<'_, '_>) {
        let is_wanted = !self.broken && self.rows_left > 0;
        match byte {
            // The last row needs no CR.
            ETX | EOT if is_wanted && self.segment.len > 0 => {
                (self.held, self.found) = (Some(byte), Some(Piece::Row));
                return;
            }
            ETX | EOT => {
                self.departures.add_if(self.rows_left > 0, Departure::RowCount);
                return self.end_data(byte);
            }
            LF if self.segment.len == 0 => self.start_segment(),
            CR if is_wanted => self.found = Some(Piece::Row),
            _ if is_wanted => return self.append(&[byte], buffers),
            _ => self.departures |= Departure::RowCount.into(),
        }
        self.sum = self.sum.wrapping_add(byte.into());
    }

    /// Adds to the segment, and says whether there was room.
    fn store(&mut self, bytes: &[u8], buffers: &mut Buffers<'_, '_>) -> bool {
        self.segment.append(bytes, self.is_verbatim(), buffers)
    }

    fn append(&mut self, bytes: &[u8], buffers: &mut Buffers<'_, '_>) {
        self.sum = bytes.iter().fold(self.sum, |sum, &byte| sum.wrapping_add(byte.into()));
        if !self.broken && !self.store(bytes, buffers) {
            self.lose_command(ErrorKind::TooLong, self.segment_at);
        }
    }

    fn end_data(&mut self, byte: u8) {
        if byte == EOT {
            self.held = Some(EOT);
            return self.end_command(Trailer::Bare);
        }
        (self.sum, self.sent_sum, self.sent_digits) = (self.sum.wrapping_add(ETX.into()), 0, 0);
        self.state = State::Checksum;
    }

    fn in_checksum(&mut self, byte: u8) {
        if matches!(byte, STX | EOT) {
            self.held = Some(byte);
            if self.sent_digits > 0 {
                self.lose_command(ErrorKind::ChecksumField, self.byte_at);
            }
            return self.end_command(Trailer::Etx);
        }
        let Some(digit) = hex_value(byte).filter(|_| !self.broken) else {
            return self.lose_command(ErrorKind::ChecksumField, self.byte_at);
        };
        self.departures.add_if(byte >= b'a', Departure::LowerCaseHex);
        self.sent_sum = self.sent_sum << 4 | u16::from(digit);
        self.sent_digits += 1;
        match (self.sent_sum, self.sum) {
            _ if self.sent_digits < CHECKSUM_DIGITS => {}
            (sent, computed) if sent == computed => self.end_command(Trailer::Checksum),
            (sent, computed) => {
                self.lose_command(ErrorKind::Checksum { sent, computed }, self.start_at)
            }
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn end_command(&mut self, trailer: Trailer) {
        (self.state, self.trailer) = (State::Between, trailer);
        if self.broken {
            (self.segment, self.departures) = (Segment::EMPTY, Departures::NONE);
        } else {
            self.found = Some(if self.in_picture { Piece::PictureEnd } else { Piece::Command });
        }
    }

    /// A command draws one fault at most.
    #[inline(always)]
    fn lose_command(&mut self, kind: ErrorKind, offset: u64) {
        if !self.broken {
            (self.broken, self.fault_kind) = (true, kind);
            self.report(offset);
        }
    }

    #[inline(always)]
    fn lose_message(&mut self, kind: ErrorKind) {
        self.fault_kind = kind;
        self.report_lost_message();
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn report_lost_message(&mut self) {
        (self.state, self.gap) = (State::Skip, Gap::EMPTY);
        self.report(self.byte_at);
    }

    fn report_strays(&mut self) {
        if let Some(fault) = self.gap.take_fault() {
            self.fault_kind = fault.kind();
            self.report(fault.offset());
        }
    }

    /// Gives the fault in `fault_kind` as the next piece.
    #[cfg_attr(target_os = "none", inline(never))]
    fn report(&mut self, offset: u64) {
        (self.segment, self.fault_at, self.found) = (Segment::EMPTY, offset, Some(Piece::Fault));
    }
}
