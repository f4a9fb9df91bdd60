//! `stagewire send alpha`.

mod line;
mod messages;

use std::path::PathBuf;
use std::time::{Duration, Instant};

use alpha_sign::link::{self, Link};
use alpha_sign::model::Model;
use alpha_sign::special::{Date, TimeOfDay};
use alpha_sign::{Command, Direction, Form, Label, Target};
use anyhow::{Result, bail};

use super::decode::Printer;
use super::json::Object;
use super::parse_model;
use super::stream::{self, Reader, Received, Stream};
use crate::report::Report;
use crate::stop::{self, Stop};
use line::Line;
use messages::{Missing, Outgoing, Question};

const EXAMPLES: &str = "\
Examples:
  stagewire send alpha --serial /dev/ttyUSB0 --sign all '{hold}{red}Doors {flash}open'
  stagewire send alpha --serial /dev/ttyUSB0 --sign 05 --priority ''       end the priority message
  stagewire send alpha --tcp 127.0.0.1:10001 --sign 01 --read general-info
  stagewire send alpha --tcp 127.0.0.1:10001 --sign 02 --from dump.jsonl   restore a memory dump

Markup: modes such as {hold}, {rotate} and {snow:top}; colours such as {red} and {green}; {flash} and {/flash}, {wide},
{line}, {page}, {time}, {string:1} and {picture:A}. Double a brace to show it.";

/// Long enough for the signs at addresses up to 10H to answer a network query in turn.
const NETWORK_QUERY_TIMEOUT_MS: u32 = link::network_query_delay_ms(0x10) + link::TIMEOUT_MS;

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(group(clap::ArgGroup::new("job").required(true).multiple(true).args(["markup", "clock", "read", "from"])))]
pub(crate) struct SendArgs {
    /// The message, in markup
    markup: Option<String>,
    #[command(flatten)]
    destination: Destination,
    /// Which sign on the line: all, an address such as 05, or a type code and an address such as ^1?; can be repeated
    #[arg(long, value_name = "TARGET", value_parser = messages::parse_target, required_unless_present = "from")]
    sign: Vec<Target>,
    /// The file to write [default: A]
    #[arg(long, requires = "markup", value_parser = messages::parse_label)]
    label: Option<Label>,
    /// Write a STRING file, not a TEXT file
    #[arg(long, requires = "label")]
    string: bool,
    /// Write the priority file, which displaces all others until it is written empty
    #[arg(long, requires = "markup", conflicts_with_all = ["label", "string"])]
    priority: bool,
    /// The message has no tags: braces are characters
    #[arg(long, requires = "markup")]
    plain: bool,
    /// What to do with a character that the sign lacks
    #[arg(long, value_name = "ACTION", value_enum, default_value_t)]
    missing: Missing,
    /// Set the time, the date and the day of the week
    #[arg(long, value_name = "YYYY-MM-DD HH:MM", value_parser = messages::parse_clock)]
    clock: Option<(Date, TimeOfDay)>,
    /// Read a function such as time, general-info or memory-dump, or text:A, string:1, picture:A, large:NAME or rgb:NAME;
    /// can be repeated
    #[arg(long, value_name = "WHAT", value_parser = messages::parse_read)]
    read: Vec<Command<'static>>,
    /// Send these JSON lines, as `encode` takes them, before anything else; --sign replaces their targets
    #[arg(long, value_name = "FILE")]
    from: Option<PathBuf>,
    /// Refuse what this model of sign cannot show, such as betabrite or 4000
    #[arg(long, value_parser = parse_model)]
    model: Option<Model>,
    /// The line's speed. With --tcp, the serial server's, which times the pauses
    #[arg(long, default_value_t = link::DEFAULT_BAUD_RATE, value_parser = clap::value_parser!(u32).range(50..))]
    baud: u32,
    /// The line has 7 data bits, even parity and 2 stop bits [default: 8, none and 1]
    #[arg(long)]
    seven_bit: bool,
    /// How control codes travel: binary, two-byte or three-byte [default: binary]
    #[arg(long, value_parser = messages::parse_form)]
    form: Option<Form>,
    /// How long to wait for a reply [default: 2, or 10 for a network query to many signs]
    #[arg(long, value_name = "SECONDS", value_parser = stop::parse_seconds)]
    timeout: Option<Duration>,
    /// Print replies as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Debug, clap::Args)]
#[group(required = true, multiple = false)]
struct Destination {
    /// A serial port or a pseudo-terminal
    #[arg(long, value_name = "PORT")]
    serial: Option<String>,
    /// A serial server in raw mode
    #[arg(long, value_name = "HOST:PORT")]
    tcp: Option<String>,
}

impl SendArgs {
    fn link(&self) -> Link {
        if self.seven_bit { Link::SevenBit } else { Link::EightBit }
    }
}

/// Every message is made before the line is opened, so that a mistake in one sends none.
pub(crate) fn send(args: &SendArgs, report: &mut Report) -> Result<()> {
    let messages = messages::prepare(args)?;
    let mut line = Line::open(args, Stop::on_signal_or_after(None)?)?;
    let mut cleared_at: Option<Instant> = None;
    for (index, message) in messages.iter().enumerate() {
        if index > 0 {
            line.wait(millis(link::MESSAGE_GAP_MS))?;
        }
        if let (Some(cleared_at), Some(_)) = (cleared_at, &message.question) {
            line.wait(millis(link::CLEAR_READ_DELAY_MS).saturating_sub(cleared_at.elapsed()))?;
        }
        transmit(message, &mut line)?;
        cleared_at = message.clears_memory.then(Instant::now).or(cleared_at);
        match &message.question {
            Some(question) => await_answer(question, args, &mut line, report)?,
            None => {
                report.note(format_args!("sent {} bytes to {}", message.bytes.len(), line.name()))
            }
        }
    }
    Ok(())
}

fn millis(count: u32) -> Duration {
    Duration::from_millis(count.into())
}

fn transmit(message: &Outgoing, line: &mut Line) -> Result<()> {
    line.discard_input()?;
    let mut sent = 0;
    for pause in &message.pauses {
        line.write(&message.bytes[sent..pause.offset])?;
        line.wait(millis(pause.millis))?;
        sent = pause.offset;
    }
    line.write(&message.bytes[sent..])
}

fn await_answer(
    question: &Question,
    args: &SendArgs,
    line: &mut Line,
    report: &mut Report,
) -> Result<()> {
    let usual =
        if question.many_answer { NETWORK_QUERY_TIMEOUT_MS } else { link::REPLY_TIMEOUT_MS };
    let patience = args.timeout.unwrap_or(millis(usual));
    let printer = Printer { report, json: args.json, model: None };
    let replies = Replies { printer, question, is_answered: false, is_spoilt: false };
    let mut stream = Stream::new(stream::options(false, args.seven_bit), replies);
    let (asked, mut chunk) = (Instant::now(), [0; 4096]);
    loop {
        let Replies { is_answered, is_spoilt, .. } = *stream.reader();
        let is_over = asked.elapsed() > patience || (is_answered && !question.many_answer);
        if is_over && !stream.is_in_message() {
            if is_answered || is_spoilt {
                return Ok(());
            }
            bail!(
                "no reply from {} in {} s; check the address, the line settings and that the sign can send",
                line.name(),
                patience.as_secs_f32()
            );
        }
        let len = match line.read(&mut chunk) {
            Err(_) if is_answered => return Ok(()),
            received => received?,
        };
        stream.tick(asked.elapsed().as_millis() as u64)?;
        stream.push(&chunk[..len])?;
    }
}

/// Prints the replies that answer a question.
struct Replies<'a> {
    printer: Printer<'a>,
    question: &'a Question,
    is_answered: bool,
    is_spoilt: bool,
}

impl Reader for Replies<'_> {
    /// With whether it is the answer.
    type Command = (Object, bool);

    fn command(&mut self, command: &Command<'_>, offset: u64) -> (Object, bool) {
        (self.printer.command(command, offset), self.question.is_answered_by(command))
    }

    fn message(&mut self, message: Received<(Object, bool)>) -> Result<()> {
        // A two-wire line echoes what we sent.
        if message.direction == Direction::ToSign {
            return Ok(());
        }
        if !message.commands.iter().any(|&(_, answers)| answers) {
            self.printer.report.warning("a reply to something else was passed over");
            return Ok(());
        }
        self.is_answered = true;
        self.printer.message(message.map(|(command, _)| command))
    }

    fn fault(&mut self, offset: u64, message: &str) -> Result<()> {
        self.is_spoilt = true;
        self.printer.fault(offset, message)
    }
}
