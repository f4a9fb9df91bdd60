//! Gathers a decoder's events into messages.

use std::time::Instant;

use alpha_sign::{
    Command, Decoder, Departures, Direction, Event, Format, Options, Strictness, Target, Trailer,
};
use anyhow::Result;

use super::size::{MAX_MESSAGE_LEN, Size};

/// A message, with each command in the shape that its reader chose.
pub(super) struct Received<C> {
    pub(super) offset: u64,
    pub(super) targets: Vec<Target>,
    pub(super) direction: Direction,
    pub(super) format: Format,
    pub(super) departures: Departures,
    pub(super) commands: Vec<C>,
    /// A fault has spoilt some of it.
    pub(super) incomplete: bool,
}

impl<C> Received<C> {
    pub(super) fn map<T>(self, convert: impl FnMut(C) -> T) -> Received<T> {
        let Self { offset, targets, direction, format, departures, commands, incomplete } = self;
        let commands = commands.into_iter().map(convert).collect();
        Received { offset, targets, direction, format, departures, commands, incomplete }
    }
}

/// Takes what a [`Stream`] finds.
pub(super) trait Reader {
    type Command;
    fn command(&mut self, command: &Command<'_>, offset: u64) -> Self::Command;
    /// A message that has at least one sound command.
    fn message(&mut self, message: Received<Self::Command>) -> Result<()>;
    fn fault(&mut self, offset: u64, message: &str) -> Result<()>;
}

pub(super) struct Stream<R: Reader> {
    decoder: Decoder<Vec<u8>>,
    gatherer: Gatherer<R>,
}

struct Gatherer<R: Reader> {
    reader: R,
    open: Option<Received<R::Command>>,
    /// Of the open message.
    size: Size,
    has_found_anything: bool,
}

pub(super) fn options(strict: bool, seven_bit: bool) -> Options {
    Options::from(if strict { Strictness::Strict } else { Strictness::Lenient })
        .with_seven_bit(seven_bit)
}

impl<R: Reader> Stream<R> {
    pub(super) fn new(options: Options, reader: R) -> Self {
        let gatherer =
            Gatherer { reader, open: None, size: Size::default(), has_found_anything: false };
        Self { decoder: Decoder::with_options(vec![0; MAX_MESSAGE_LEN], options), gatherer }
    }

    pub(super) fn reader(&self) -> &R {
        &self.gatherer.reader
    }

    /// Whether a message has started and not ended.
    pub(super) fn is_in_message(&self) -> bool {
        self.gatherer.open.is_some()
    }

    pub(super) fn push(&mut self, mut input: &[u8]) -> Result<()> {
        while let (consumed, Some(event)) = self.decoder.push(input) {
            self.gatherer.take(event)?;
            input = &input[consumed..];
        }
        Ok(())
    }

    pub(super) fn tick(&mut self, clock: Instant) -> Result<()> {
        let now_ms = super::millis_since(clock);
        self.decoder.tick(now_ms).map_or(Ok(()), |fault| self.gatherer.take(Event::Error(fault)))
    }

    /// Marks the end of input, which is a fault if it held nothing at all.
    pub(super) fn finish(mut self) -> Result<R> {
        while let Some(event) = self.decoder.finish() {
            self.gatherer.take(event)?;
        }
        if !self.gatherer.has_found_anything {
            self.gatherer
                .reader
                .fault(0, "no Alpha message (SOH, a type code, an address, STX) was found")?;
        }
        Ok(self.gatherer.reader)
    }
}

impl<R: Reader> Gatherer<R> {
    fn take(&mut self, event: Event<'_>) -> Result<()> {
        self.has_found_anything = true;
        match (event, &mut self.open) {
            (Event::Start { targets, form, preamble, offset, departures, .. }, _) => {
                self.close()?;
                self.size = Size::of_header(&targets);
                self.open = Some(Received {
                    offset,
                    targets: targets.iter().collect(),
                    direction: targets.direction(),
                    format: Format::DEFAULT
                        .with_form(form)
                        .with_preamble(preamble)
                        .with_trailer(Trailer::Bare),
                    departures,
                    commands: Vec::new(),
                    incomplete: false,
                });
            }
            (Event::Command { command, trailer, offset, departures, .. }, Some(open)) => {
                if let Err(limit) = self.size.add(&command, offset - open.offset) {
                    open.incomplete = true;
                    self.reader.fault(
                        offset,
                        &format!("the message is over {limit}; the rest is left out"),
                    )?;
                    return self.close();
                }
                if open.format.trailer != Trailer::Checksum {
                    open.format.trailer = trailer;
                }
                open.departures |= departures;
                open.commands.push(self.reader.command(&command, offset));
            }
            (Event::End { .. }, _) => self.close()?,
            (Event::Error(fault), open) => {
                if let Some(open) = open {
                    open.incomplete = true;
                }
                self.reader.fault(fault.offset(), &explain(fault.kind()))?;
                if fault.kind().ends_message() {
                    self.close()?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn close(&mut self) -> Result<()> {
        let message = self.open.take().filter(|message| !message.commands.is_empty());
        message.map_or(Ok(()), |message| self.reader.message(message))
    }
}

fn explain(kind: alpha_sign::ErrorKind) -> String {
    match kind {
        alpha_sign::ErrorKind::ParityBits => format!("{kind}, with --seven-bit"),
        alpha_sign::ErrorKind::TooLong => format!("longer than {} MiB", MAX_MESSAGE_LEN >> 20),
        _ => kind.to_string(),
    }
}
