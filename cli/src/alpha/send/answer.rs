//! Waits for the answer to a read, and prints it.

use std::time::Instant;

use alpha_sign::{Command, Direction, link};
use anyhow::{Result, ensure};

use super::line::Line;
use super::messages::Question;
use super::{SendArgs, millis};
use crate::alpha::decode::Printer;
use crate::alpha::json::Object;
use crate::alpha::size::MAX_MESSAGE_LEN;
use crate::alpha::stream::{self, Reader, Received, Stream};
use crate::report::Report;

/// Long enough for the signs at addresses up to 10H to answer a network query in turn.
const NETWORK_QUERY_TIMEOUT_MS: u32 = link::network_query_delay_ms(0x10) + link::TIMEOUT_MS;

pub(super) fn await_answer(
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
    let (asked, mut chunk, mut received) = (Instant::now(), [0; 4096], 0);
    loop {
        let Replies { is_answered, is_spoilt, .. } = *stream.reader();
        let is_late = asked.elapsed() > patience;
        if is_answered && !question.many_answer {
            return Ok(());
        }
        if is_late && !stream.is_in_message() {
            ensure!(
                is_answered || is_spoilt,
                "no reply from {} in {} s; check the address, the line settings and that the sign can send",
                line.name(),
                patience.as_secs_f32()
            );
            return Ok(());
        }
        ensure!(
            !is_late || asked.elapsed() <= args.reply_limit,
            "the reply from {} has not ended after {} s; if it is that long, raise --reply-limit",
            line.name(),
            patience.max(args.reply_limit).as_secs_f32()
        );
        ensure!(
            received <= MAX_MESSAGE_LEN,
            "the reply from {} has not ended after {} MiB",
            line.name(),
            MAX_MESSAGE_LEN >> 20
        );
        let len = match line.read(&mut chunk) {
            Err(_) if is_answered => return Ok(()),
            outcome => outcome?,
        };
        received += len;
        stream.tick(asked)?;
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
