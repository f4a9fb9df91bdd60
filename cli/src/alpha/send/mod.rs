//! `stagewire send alpha`.

mod answer;
mod line;
mod messages;

use std::path::PathBuf;
use std::time::{Duration, Instant};

use alpha_sign::link::{self, Link};
use alpha_sign::model::Model;
use alpha_sign::special::{Date, TimeOfDay};
use alpha_sign::{Command, Form, Label, Target};
use anyhow::Result;

use super::parse_model;
use crate::report::Report;
use crate::stop::{self, Stop};
use answer::await_answer;
use line::Line;
use messages::{Missing, Outgoing};

const EXAMPLES: &str = "\
Examples:
  stagewire send alpha --serial /dev/ttyUSB0 --sign all '{hold}{red}Doors {flash}open'
  stagewire send alpha --serial /dev/ttyUSB0 --sign 05 --priority ''       # end the priority message
  stagewire send alpha --tcp 127.0.0.1:10001 --sign 01 --read general-info
  stagewire send alpha --tcp 127.0.0.1:10001 --sign 02 --from dump.jsonl   # restore a memory dump

Markup: modes such as {hold}, {rotate} and {snow:top}; colours such as {red} and {green}; {flash} and {/flash}, {wide},
{line}, {page}, {time}, {string:1} and {picture:A}. Double a brace to show it.";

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
    /// How long to wait for a reply to start [default: 2, or 10 for a network query to many signs]
    #[arg(long, value_name = "SECONDS", value_parser = stop::parse_seconds)]
    timeout: Option<Duration>,
    /// How long after its read a reply must have ended; the default suits a full memory dump at 1200 baud
    #[arg(long, value_name = "SECONDS", default_value = "900", value_parser = stop::parse_seconds)]
    reply_limit: Duration,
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
