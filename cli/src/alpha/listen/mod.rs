//! `stagewire listen alpha`: a virtual sign.

mod display;
mod links;

use std::io::Write;
use std::net::SocketAddr;
use std::time::{Duration, Instant};

use alpha_sign::sign::{Sign, SignEvent, SignOptions};
use alpha_sign::{Decoder, Event, Options, TypeCode};
use anyhow::Result;

use super::{millis_since, one_of};
use crate::address::resolve_local;
use crate::report::Report;
use crate::stop::{self, POLL, Stop};
use display::Display;
use links::{Link, Links};

/// How long to rest when no link has anything to say.
const REST: Duration = Duration::from_millis(2);
/// A link that is between messages and silent for this long is not in a preamble either.
const QUIET: Duration = Duration::from_millis(100);
/// Small, since each read among these bytes may queue a whole memory dump.
const CHUNK_LEN: usize = 256;

const EXAMPLES: &str = "\
Examples:
  stagewire listen alpha                                    # a BetaBrite at address 01, on 127.0.0.1:10001
  stagewire listen alpha --pty --type 4120c --address 05    # on a new pseudo-terminal
  stagewire listen alpha --tcp 10002 --json --seconds 10

From another terminal:
  stagewire send alpha --tcp 127.0.0.1:10001 --sign 01 '{hold}{red}Doors {flash}open'";

#[derive(Debug, clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct ListenArgs {
    /// Be a serial server on this local address
    #[arg(long, value_name = "[HOST:]PORT", default_value = "127.0.0.1:10001", value_parser = |word: &str| resolve_local(word, None))]
    tcp: SocketAddr,
    /// Be on a new pseudo-terminal instead, whose path is printed
    #[arg(long, conflicts_with_all = ["tcp", "max_links"])]
    pty: bool,
    /// The most TCP connections at once
    #[arg(long, value_name = "N", default_value_t = 4, value_parser = clap::value_parser!(u16).range(1..=256))]
    max_links: u16,
    /// The kind of sign to be, such as betabrite or 4120c
    #[arg(long = "type", value_name = "TYPE", default_value = "betabrite", value_parser = parse_type)]
    type_code: TypeCode,
    /// Its address, in hex
    #[arg(long, default_value = "01", value_parser = parse_address)]
    address: u8,
    /// Clear bit 7 of each byte received
    #[arg(long)]
    seven_bit: bool,
    /// How long each file shows; 0 stays on the one written last
    #[arg(long, value_name = "SECONDS", default_value = "5", value_parser = stop::parse_seconds)]
    dwell: Duration,
    /// Print one line of JSON for each change
    #[arg(long)]
    json: bool,
    /// Stop after this long [default: at Ctrl-C]
    #[arg(long, value_parser = stop::parse_seconds)]
    seconds: Option<Duration>,
    /// Stop after this many messages for the sign
    #[arg(long, value_name = "N")]
    count: Option<u64>,
}

fn parse_address(word: &str) -> Result<u8, &'static str> {
    u8::from_str_radix(word, 16).map_err(|_| "give two hex digits, from 00 to FF")
}

fn parse_type(word: &str) -> Result<TypeCode, String> {
    let by_code = || if let &[code] = word.as_bytes() { TypeCode::new(code) } else { None };
    TypeCode::from_name(word)
        .or_else(by_code)
        .ok_or_else(|| one_of(TypeCode::NAMED, TypeCode::name))
}

pub(crate) fn listen(args: &ListenArgs, report: &mut Report) -> Result<()> {
    let stop = Stop::on_signal_or_after(args.seconds)?;
    let options = SignOptions::new(args.type_code, args.address)
        .with_seven_bit(args.seven_bit)
        .with_show_ms(args.dwell.as_millis().try_into().unwrap_or(u32::MAX));
    let links = if args.pty {
        Links::on_terminal()?
    } else {
        Links::on_socket(args.tcp, args.max_links.into())?
    };
    report.note(format_args!("listening on {}", links.name()));
    let started = Instant::now();
    let mut station = Station {
        sign: Sign::new(vec![0; options.storage_len()], options)?,
        framer: Decoder::with_options(
            [0; CHUNK_LEN],
            Options::new().with_seven_bit(args.seven_bit),
        ),
        display: Display::new(report, args.json, started),
        speaker: None,
        messages_left: args.count.unwrap_or(u64::MAX),
    };
    station.serve(links, &stop, started)
}

/// One sign that several links take turns on.
struct Station<'a> {
    sign: Sign<Vec<u8>>,
    /// Follows the same bytes, to tell where messages end whoever they are for.
    framer: Decoder<[u8; CHUNK_LEN]>,
    display: Display<'a>,
    /// The link that was heard last, which gets the replies.
    speaker: Option<Speaker>,
    messages_left: u64,
}

#[derive(Clone, Copy)]
struct Speaker {
    link: u64,
    heard_at: Instant,
    /// Its last byte ended a message.
    has_finished: bool,
}

impl Station<'_> {
    fn serve(&mut self, mut links: Links, stop: &Stop, started: Instant) -> Result<()> {
        let mut looked_at = started;
        while !stop.is_due()
            && (self.messages_left > 0 || self.sign.reply_due_ms().is_some() || links.are_sending())
        {
            let now_ms = millis_since(started);
            self.framer.tick(now_ms);
            if let Some(event) = self.sign.tick(now_ms) {
                self.display.event(event, &self.sign.view())?;
            }
            let waiting_link = self
                .speaker
                .map(|speaker| speaker.link)
                .filter(|_| self.sign.reply_due_ms().is_some());
            links.tend(waiting_link, self.display.report);
            let mut is_busy = false;
            for link in links.iter_mut() {
                is_busy |= self.attend(link)?;
            }
            if !links
                .iter_mut()
                .any(|link| Some(link.id) == self.speaker.map(|speaker| speaker.link))
            {
                // Whoever asked has gone.
                while self.sign.read_reply(&mut [0; CHUNK_LEN]) > 0 {}
            }
            if looked_at.elapsed() >= POLL {
                looked_at = Instant::now();
                self.display.look(&self.sign.view())?;
            }
            self.display.report.flush()?;
            if !is_busy {
                std::thread::sleep(REST);
            }
        }
        Ok(())
    }

    /// Whether bytes from `link` cannot fall inside another link's message.
    fn may_hear(&self, link: &Link) -> bool {
        let is_done = |speaker: Speaker| {
            self.framer.is_idle() && (speaker.has_finished || speaker.heard_at.elapsed() > QUIET)
        };
        self.messages_left > 0
            && self.speaker.is_none_or(|speaker| speaker.link == link.id || is_done(speaker))
    }

    /// Serves one link, and says whether it had anything to say.
    fn attend(&mut self, link: &mut Link) -> Result<bool> {
        let mut chunk = [0; CHUNK_LEN];
        let len = if self.may_hear(link) { link.receive(&mut chunk) } else { 0 };
        if len > 0 {
            let has_finished = self.ends_a_message(&chunk[..len]);
            self.speaker = Some(Speaker { link: link.id, heard_at: Instant::now(), has_finished });
            self.hear(&chunk[..len], link)?;
        }
        if self.speaker.is_some_and(|speaker| speaker.link == link.id) {
            self.queue_reply(link);
        }
        link.send();
        Ok(len > 0)
    }

    fn ends_a_message(&mut self, mut input: &[u8]) -> bool {
        let mut ended = false;
        while let (consumed, Some(event)) = self.framer.push(input) {
            ended = matches!(event, Event::End { .. }) && consumed == input.len();
            input = &input[consumed..];
        }
        ended
    }

    fn hear(&mut self, mut input: &[u8], link: &mut Link) -> Result<()> {
        while self.messages_left > 0
            && let (consumed, Some(event)) = self.sign.push(input)
        {
            input = &input[consumed..];
            self.display.event(event, &self.sign.view())?;
            if let SignEvent::End { .. } = event {
                self.messages_left -= 1;
                self.queue_reply(link);
            }
        }
        Ok(())
    }

    fn queue_reply(&mut self, link: &mut Link) {
        let mut part = [0; CHUNK_LEN];
        while let len @ 1.. = self.sign.read_reply(&mut part) {
            link.queue(&part[..len]);
        }
    }
}
