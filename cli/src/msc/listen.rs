//! `stagewire listen msc`: a monitor. It never sends.

use std::fs::File;
use std::io::{self, ErrorKind, IsTerminal, Read, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::{Duration, Instant};

use anyhow::{Result, bail};
use clap::ValueHint;
use msc::{DeviceId, Event, Filter, Format, Message, Options, gma};

use super::framing::{Deframer, Framing, Port};
use super::json::Place;
use super::listing::{Console, Listing};
use super::{Checksum, MIDI_BAUD, parse_word};
use crate::report::Report;
use crate::stop::{self, POLL, Stop};
use crate::{address, serial, udp};

/// A message left open for this long has lost its end. The longest takes 41 ms on a MIDI cable.
const SILENCE: Duration = Duration::from_secs(1);
const FIRST_REAL_TIME: u8 = 0xF8;
const CHUNK_LEN: usize = 4096;
/// Chunks that may wait to be listed, which bounds the memory in use.
const BACKLOG: usize = 64;

#[derive(Debug, clap::Args)]
pub(crate) struct ListenArgs {
    #[command(flatten)]
    source: Source,
    /// The serial port's speed [default: 31250]
    #[arg(long, requires = "serial", conflicts_with_all = ["midi", "udp"], value_parser = clap::value_parser!(u32).range(1..))]
    baud: Option<u32>,
    /// Show only what a device with this ID would take; can be repeated
    #[arg(long, value_name = "ID", value_parser = parse_word::<DeviceId>)]
    device: Vec<DeviceId>,
    /// Show only what a device of this command format would take; can be repeated
    #[arg(long, value_parser = parse_word::<Format>)]
    format: Vec<Format>,
    /// Print one line of JSON for each message
    #[arg(long)]
    json: bool,
    /// Hold messages to the letter of the standard
    #[arg(long)]
    strict: bool,
    /// Say what SET and the list field mean on this kind of console
    #[arg(long, value_enum, value_name = "CONSOLE")]
    explain: Option<Console>,
    /// Stop after this long [default: at Ctrl-C]
    #[arg(long, value_parser = stop::parse_seconds)]
    seconds: Option<Duration>,
    /// Stop after this many messages and faults
    #[arg(long, value_name = "N")]
    count: Option<u64>,
    #[command(flatten)]
    checksum: Checksum,
}

#[derive(Debug, clap::Args)]
#[group(multiple = false)]
struct Source {
    /// Take grandMA datagrams on this local HOST, PORT or HOST:PORT; 0.0.0.0 hears the network [default: 127.0.0.1:6004]
    #[arg(long, value_name = "ADDRESS")]
    udp: Option<String>,
    /// Read a raw MIDI device, such as /dev/snd/midiC1D0
    #[arg(long, value_name = "DEVICE", value_hint = ValueHint::FilePath)]
    midi: Option<String>,
    /// Read a serial port wired for MIDI
    #[arg(long, value_name = "PORT", value_hint = ValueHint::FilePath)]
    serial: Option<String>,
}

pub(crate) fn listen(args: &ListenArgs, report: &mut Report) -> Result<()> {
    let filter = args.device.iter().copied().fold(Filter::new(), Filter::with_device);
    let mut monitor = Monitor {
        args,
        filter: args.format.iter().copied().fold(filter, Filter::with_format),
        options: args.checksum.for_reading(args.strict),
        listing: Listing::new(report, args.json, args.explain, args.checksum.order()),
        stop: Stop::on_signal_or_after(args.seconds)?,
        started: Instant::now(),
    };
    match &args.source {
        Source { serial: Some(path), .. } => {
            let baud = args.baud.unwrap_or(MIDI_BAUD);
            monitor.watch_stream(path, move |path| open_serial(path, baud))
        }
        Source { midi: Some(path), .. } => monitor.watch_stream(path, open_raw),
        Source { udp, .. } => monitor.watch_socket(udp.as_deref().unwrap_or("127.0.0.1")),
    }
}

struct Monitor<'a> {
    args: &'a ListenArgs,
    filter: Filter,
    options: Options,
    listing: Listing<'a>,
    stop: Stop,
    started: Instant,
}

/// What the thread that reads a device has to say.
enum Arrival {
    Opened,
    Bytes(Vec<u8>),
}

impl Monitor<'_> {
    fn watch_socket(&mut self, address: &str) -> Result<()> {
        let socket = udp::listen(address::resolve_local(address, Some(gma::DEFAULT_PORT))?)?;
        self.listing.report.note(format_args!("listening on {}", socket.local_addr()?));
        let mut buffer = vec![0; udp::MAX_DATAGRAM_LEN];
        while !self.is_done() {
            let Some((datagram, from)) = udp::try_receive(&socket, &mut buffer)? else { continue };
            match gma::parse_with(datagram, self.options) {
                Ok(message) if !self.wants(&message) => {}
                Ok(message) => self
                    .listing
                    .message(&message, Place { from: Some(from.to_string()), ..self.now() })?,
                Err(error) => self
                    .listing
                    .fault(error.offset(), format_args!("from {from}: {}", error.kind()))?,
            }
            self.listing.report.flush()?;
        }
        Ok(())
    }

    /// A raw device has no read timeout, and opening a pipe waits for its writer. So another thread
    /// does both, and this one stays free to stop.
    fn watch_stream(
        &mut self,
        path: &str,
        open: impl FnOnce(&str) -> Result<Box<dyn Read>> + Send + 'static,
    ) -> Result<()> {
        let (sender, arrivals) = mpsc::sync_channel(BACKLOG);
        let owned_path = path.to_owned();
        let reader = std::thread::spawn(move || forward(open(&owned_path)?, &owned_path, &sender));
        let mut deframer = Deframer::new(Framing::Midi, self.options);
        let mut last_heard = Instant::now();
        let mut hung_up = false;
        while !self.is_done() && !hung_up {
            match arrivals.recv_timeout(POLL) {
                Ok(Arrival::Opened) => {
                    self.listing.report.note(format_args!("listening on {path}"))
                }
                Ok(Arrival::Bytes(bytes)) => {
                    deframer.push(&bytes, &mut |event, port| self.show(event, port))?;
                    // MIDI clock and active sensing go on while a message is stuck. The time is
                    // taken after listing, since waiting for the terminal is no silence on the line.
                    if bytes.iter().any(|&byte| byte < FIRST_REAL_TIME) {
                        last_heard = Instant::now();
                    }
                }
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => hung_up = true,
            }
            if last_heard.elapsed() > SILENCE {
                deframer.finish(&mut |event, port| self.show(event, port))?;
            }
            self.listing.report.flush()?;
        }
        deframer.finish(&mut |event, port| self.show(event, port))?;
        match hung_up.then(|| reader.join()) {
            Some(Ok(outcome)) => outcome,
            Some(Err(_)) => bail!("cannot read {path}"),
            None => Ok(()),
        }
    }

    fn show(&mut self, event: Event<'_>, port: Port) -> Result<()> {
        let unwanted = event.into_result().is_ok_and(|message| !self.wants(&message));
        if unwanted || self.has_enough() {
            Ok(())
        } else {
            self.listing.event(event, port, self.now())
        }
    }

    /// Without `--device` any ID will do, and without `--format` any format.
    fn wants(&self, message: &Message<'_>) -> bool {
        let device = if self.args.device.is_empty() { DeviceId::ALL_CALL } else { message.device };
        let format = if self.args.format.is_empty() { Format::ALL_TYPES } else { message.format };
        self.filter.matches(device, format)
    }

    fn now(&self) -> Place {
        Place { at: Some(self.started.elapsed().as_millis() as f64 / 1000.0), ..Place::default() }
    }

    fn has_enough(&self) -> bool {
        self.args.count.is_some_and(|count| self.listing.count >= count)
    }

    fn is_done(&self) -> bool {
        self.has_enough() || self.stop.is_due()
    }
}

fn open_serial(path: &str, baud: u32) -> Result<Box<dyn Read>> {
    Ok(Box::new(serial::open(path, baud, serial::EIGHT_NONE_ONE)?))
}

fn open_raw(path: &str) -> Result<Box<dyn Read>> {
    let device = File::open(path).map_err(|error| serial::cannot_open(path, &error))?;
    // Left as it is, a terminal would echo, wait for whole lines and act on control characters.
    if device.is_terminal() { open_serial(path, MIDI_BAUD) } else { Ok(Box::new(device)) }
}

/// Passes on what `device` gives, until it ends or nobody listens.
fn forward(
    mut device: Box<dyn Read>,
    path: &str,
    sender: &mpsc::SyncSender<Arrival>,
) -> Result<()> {
    let mut chunk = [0; CHUNK_LEN];
    let mut next = Arrival::Opened;
    while sender.send(next).is_ok() {
        next = loop {
            match device.read(&mut chunk) {
                Ok(0) => return Ok(()),
                Ok(len) => break Arrival::Bytes(chunk[..len].to_vec()),
                Err(error) if is_a_pause(&error) => {}
                // As text, because a broken pipe among the causes would pass for a closed standard output.
                Err(error) => bail!("cannot read from {path}: {error}"),
            }
        };
    }
    Ok(())
}

fn is_a_pause(error: &io::Error) -> bool {
    matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::TimedOut | ErrorKind::Interrupted)
}
