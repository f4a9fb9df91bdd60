//! `stagewire decode`.

use std::io::BufRead;

use alpha_sign::model::Model;
use alpha_sign::{Command, Decoder, ErrorKind, Event};
use anyhow::Result;

use super::json::{self, Object};
use super::stream::{self, Reader, Received, Stream};
use super::{listing, parse_model, shortfall};
use crate::args::DecodeArgs;
use crate::input::{Input, text_of};
use crate::report::Report;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct DecodeOptions {
    /// Clear bit 7, for a 7-bit link with parity that was captured as 8 bits
    #[arg(long)]
    seven_bit: bool,
    /// Warn of what this model of sign cannot show, such as betabrite or 4000
    #[arg(long, value_parser = parse_model)]
    model: Option<Model>,
}

const UTF8_MARK: &[u8] = "\u{FEFF}".as_bytes();

pub(crate) fn recognises(head: &[u8]) -> bool {
    has_header(head) || is_utf16(head)
}

/// Whether there is a header, in any form.
fn has_header(mut rest: &[u8]) -> bool {
    let mut decoder = Decoder::new([0; 256]);
    while let (consumed, Some(event)) = decoder.push(rest) {
        match event {
            Event::Start { .. } => return true,
            Event::Error(fault) if fault.kind() == ErrorKind::ParityBits => return true,
            _ => rest = &rest[consumed..],
        }
    }
    false
}

/// Whether an editor has saved messages as UTF-16. Noise on a line can start the same way, so the text must
/// have a header too.
fn is_utf16(head: &[u8]) -> bool {
    matches!(head, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] | [1..=0x7F, 0, ..] | [0, 1..=0x7F, ..])
        && has_header(text_of(head).as_bytes())
}

/// Hands all of `input` to the stream's reader.
pub(super) fn read_all<R: Reader>(mut input: Input, mut stream: Stream<R>) -> Result<R> {
    if is_utf16(input.head()) {
        stream.push(input.into_text()?.as_bytes())?;
    } else {
        if input.head().starts_with(UTF8_MARK) {
            input.consume(UTF8_MARK.len());
        }
        input.for_each_chunk(|chunk| stream.push(chunk))?;
    }
    stream.finish()
}

pub(crate) fn decode(input: Input, args: &DecodeArgs, report: &mut Report) -> Result<()> {
    let printer = Printer { report, json: args.json, model: args.alpha.model };
    read_all(input, Stream::new(stream::options(args.read.strict, args.alpha.seven_bit), printer))
        .map(drop)
}

/// Prints messages as a listing or as JSON.
pub(super) struct Printer<'a> {
    pub(super) report: &'a mut Report,
    pub(super) json: bool,
    pub(super) model: Option<Model>,
}

impl Reader for Printer<'_> {
    type Command = Object;

    fn command(&mut self, command: &Command<'_>, offset: u64) -> Object {
        if let Some(shortfall) = shortfall(self.model, command) {
            self.report.warning(format_args!("offset {offset}: {shortfall}"));
        }
        json::describe(command)
    }

    fn message(&mut self, message: Received<Object>) -> Result<()> {
        for departure in message.departures.iter() {
            self.report.warning(format_args!("offset {}: {departure}", message.offset));
        }
        if self.json {
            self.report.json(&json::describe_message(message))
        } else {
            listing::print(&message, self.report)
        }
    }

    fn fault(&mut self, offset: u64, message: &str) -> Result<()> {
        self.report.fault(self.json, offset, message)
    }
}
