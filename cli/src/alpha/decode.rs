//! `stagewire decode`.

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

/// Whether there is a header, in any form.
pub(crate) fn recognises(head: &[u8]) -> bool {
    let text = as_saved_text(head);
    let (mut decoder, mut rest) =
        (Decoder::new([0; 256]), text.as_ref().map_or(head, String::as_bytes));
    while let (consumed, Some(event)) = decoder.push(rest) {
        match event {
            Event::Start { .. } => return true,
            Event::Error(fault) if fault.kind() == ErrorKind::ParityBits => return true,
            _ => rest = &rest[consumed..],
        }
    }
    false
}

/// Printable messages that an editor has saved with a byte-order mark or as UTF-16.
fn as_saved_text(bytes: &[u8]) -> Option<String> {
    let is_unmarked_utf16 = matches!(bytes, [b']' | b'_', 0, ..] | [0, b']' | b'_', ..]);
    (is_unmarked_utf16 || encoding_rs::Encoding::for_bom(bytes).is_some())
        .then(|| text_of(bytes))
        .filter(|text| text.is_ascii())
}

/// Hands all of `input` to the stream's reader.
pub(super) fn read_all<R: Reader>(input: Input, mut stream: Stream<R>) -> Result<R> {
    if as_saved_text(input.head()).is_some() {
        stream.push(input.into_text()?.as_bytes())?;
    } else {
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
