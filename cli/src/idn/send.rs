//! `send idn`: plays a file on one device, at its own pace, and leaves the device dark.

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, Write};
use std::net::{SocketAddr, UdpSocket};
use std::path::PathBuf;
use std::thread::sleep;
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use idn_stream::Message;
use idn_stream::hello::{
    AckResult, Acknowledge, Client, ClientEvent, ClientOptions, ClientState, Group, InputEvents,
    Packet, PipelineEvents,
};
use indicatif::{ProgressBar, ProgressStyle};

use super::net::{self, Clock};
use super::source::{Filter, Source};
use super::timeline::{self, End, OpenChannels, Playback, close_message};
use crate::args::ReadArgs;
use crate::format::{self, Format};
use crate::input;
use crate::report::Report;
use crate::stop::{Stop, parse_seconds};

/// The longest sleep, so that acknowledges and Ctrl-C are seen soon.
const NAP: Duration = Duration::from_millis(5);
/// After this many octets without a pause comes a short one, so that a large frame does not overrun the device.
const BURST_LEN: usize = 32 << 10;
const BURST_PAUSE: Duration = Duration::from_millis(1);
/// A close can be lost like any packet.
const CLOSE_ATTEMPTS: u32 = 3;
const CLOSE_PATIENCE: Duration = Duration::from_millis(100);
/// A pass never takes less, so that repeating a lone message is no flood.
const SHORTEST_PASS: Duration = Duration::from_millis(1);

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct SendArgs {
    /// An .ild file, a capture or a raw stream; - is standard input
    file: PathBuf,
    /// The device: HOST or HOST:PORT
    #[arg(long, value_name = "ADDRESS")]
    to: String,
    /// Play it this many times
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..))]
    repeat: u64,
    /// Play it until Ctrl-C
    #[arg(long = "loop", conflicts_with = "repeat")]
    endless: bool,
    /// Stop after this long
    #[arg(long, value_parser = parse_seconds)]
    seconds: Option<Duration>,
    /// The client group to send in
    #[arg(long, default_value = "0", value_parser = net::parse_group)]
    group: Group,
    /// Ask for no acknowledges
    #[arg(long)]
    one_way: bool,
    /// Send nothing unless the input keeps to the letter of its standard
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    playback: Playback,
    #[command(flatten)]
    filter: Filter,
}

pub(crate) fn send(args: &SendArgs, report: &mut Report) -> Result<()> {
    let device = net::resolve(&args.to)?;
    report.set_subject(input::name_of(&args.file));
    let (mut spool, end) = prepare(args, report)?;
    report.set_subject(device.to_string());

    let stop = Stop::on_signal_or_after(args.seconds)?;
    let mut link = Link::open(device, args)?;
    let played = play(args, &mut spool, end, &mut link, &stop, report);
    link.progress.finish_and_clear();
    let closed = link.close(report);
    played.and(closed)?;
    report.note(format_args!(
        "sent {} messages in {:.1} s",
        link.messages,
        link.clock.elapsed().as_secs_f64()
    ));
    Ok(())
}

/// Reads the whole input into a temporary file, so that its faults are known before the laser lights.
fn prepare(args: &SendArgs, report: &mut Report) -> Result<(BufReader<File>, End)> {
    let read = ReadArgs { format: None, strict: args.strict, hex: false };
    let (input, format) = format::open(&args.file, &read, None)?;
    ensure!(format == Format::Idn, "this is {format}, not laser data");
    let source = Source { filter: &args.filter, strict: args.strict, json: false };
    let mut spool = BufWriter::new(tempfile::tempfile().context("cannot make a temporary file")?);
    let end = timeline::play(&source, input, &args.playback, report, &mut |time, message| {
        spool.write_all(&(time.as_micros() as u64).to_be_bytes())?;
        Ok(spool.write_all(message)?)
    })?;
    ensure!(!args.strict || end.faults == 0, "nothing was sent");
    Ok((BufReader::new(spool.into_inner()?), end))
}

/// Reads the next message of the spool into `message`, and gives its time.
fn next_message(
    spool: &mut BufReader<File>,
    message: &mut Vec<u8>,
) -> io::Result<Option<Duration>> {
    if spool.fill_buf()?.is_empty() {
        return Ok(None);
    }
    let (mut time, mut size) = ([0; 8], [0; 2]);
    spool.read_exact(&mut time)?;
    spool.read_exact(&mut size)?;
    message.clear();
    size.chain(spool).take(u16::from_be_bytes(size).into()).read_to_end(message)?;
    Ok(Some(Duration::from_micros(u64::from_be_bytes(time))))
}

fn play(
    args: &SendArgs,
    spool: &mut BufReader<File>,
    end: End,
    link: &mut Link,
    stop: &Stop,
    report: &mut Report,
) -> Result<()> {
    let length = end.time.max(SHORTEST_PASS);
    if !args.endless {
        link.progress
            .set_style(ProgressStyle::with_template("{elapsed_precise} {wide_bar} {percent:>3}%")?);
        link.progress.set_length((length.as_millis() as u64).saturating_mul(args.repeat));
    }
    let (mut start, mut shift, mut octets) = (Duration::ZERO, 0u32, Vec::new());
    for _ in 0..if args.endless { u64::MAX } else { args.repeat } {
        spool.rewind()?;
        let mut first_timestamp = None;
        while let Some(time) = next_message(spool, &mut octets)? {
            if !link.wait_until(start + time, stop, report)? {
                return Ok(());
            }
            first_timestamp.get_or_insert(restamp(&mut octets, shift));
            link.send_message(&octets)?;
        }
        // Each pass takes up the clock where the last one left it.
        let padding = (length - end.time).as_micros() as u32;
        shift = shift
            .wrapping_add(end.timestamp.wrapping_sub(first_timestamp.unwrap_or(0)))
            .wrapping_add(padding);
        start += length;
    }
    link.wait_until(start, stop, report).map(drop)
}

/// Adds `shift` to the timestamp of a message, and gives the one that it had.
fn restamp(message: &mut [u8], shift: u32) -> u32 {
    let Some([_, _, _, _, field @ ..]) = message.first_chunk_mut::<8>() else { return 0 };
    let timestamp = u32::from_be_bytes(*field);
    *field = timestamp.wrapping_add(shift).to_be_bytes();
    timestamp
}

struct Link {
    socket: UdpSocket,
    client: Client,
    clock: Clock,
    progress: ProgressBar,
    open: OpenChannels,
    /// The timestamp of the latest message, and when it was sent.
    latest: (u32, u64),
    burst_len: usize,
    messages: u64,
    has_answered: bool,
    /// What has been said already, so that nothing is said four times a second.
    warnings: Vec<String>,
}

impl Link {
    fn open(device: SocketAddr, args: &SendArgs) -> Result<Self> {
        let socket = net::socket_towards(device)?;
        socket.connect(device).context("cannot reach it; a broadcast address is not a device")?;
        socket.set_nonblocking(true)?;
        let options = ClientOptions::default().with_group(args.group);
        Ok(Self {
            socket,
            client: Client::new(if args.one_way {
                options.with_acknowledge_interval(None)
            } else {
                options
            }),
            clock: Clock::start(),
            progress: ProgressBar::no_length()
                .with_style(ProgressStyle::with_template("{elapsed_precise} Ctrl-C stops")?),
            open: OpenChannels::default(),
            latest: (0, 0),
            burst_len: 0,
            messages: 0,
            has_answered: false,
            warnings: Vec::new(),
        })
    }

    /// Looks after the link until `due`. False means that it is time to stop.
    fn wait_until(&mut self, due: Duration, stop: &Stop, report: &mut Report) -> Result<bool> {
        loop {
            self.serve(report)?;
            let now = self.clock.elapsed();
            self.progress.set_position(now.as_millis() as u64);
            if stop.is_due() || now >= due {
                return Ok(!stop.is_due());
            }
            let nap = (due - now).min(NAP);
            if nap >= BURST_PAUSE {
                self.burst_len = 0;
            }
            sleep(nap);
        }
    }

    fn send_message(&mut self, octets: &[u8]) -> Result<()> {
        if self.burst_len >= BURST_LEN {
            sleep(BURST_PAUSE);
            self.burst_len = 0;
        }
        let (message, now) = (Message::parse(octets)?, self.clock.micros());
        self.open.note(&message);
        self.latest = (message.timestamp, now);
        self.burst_len += octets.len();
        self.messages += 1;
        let packet = self.client.message(octets, now)?;
        self.transmit(&packet)
    }

    fn transmit(&self, packet: &Packet<'_>) -> Result<()> {
        let datagram = packet.to_vec()?;
        let mut sent = self.socket.send(&datagram);
        // The queue of a slow interface gets a moment to drain.
        for _ in 0..CLOSE_PATIENCE.as_millis() {
            if !sent.as_ref().is_err_and(|error| error.kind() == io::ErrorKind::WouldBlock) {
                break;
            }
            sleep(Duration::from_millis(1));
            sent = self.socket.send(&datagram);
        }
        sent.map(drop).context("cannot send")
    }

    /// Takes what the device has sent, and does what is due.
    fn serve(&mut self, report: &mut Report) -> Result<()> {
        let mut buffer = [0; 512];
        while let Some((datagram, _)) =
            net::try_receive(&self.socket, &mut buffer).context("no device listens there")?
        {
            if let Ok(Some(event)) = self.client.receive(datagram, self.clock.micros()) {
                self.has_answered = true;
                self.handle(event, report)?;
            }
        }
        while let Some(event) = self.client.poll(self.clock.micros()) {
            self.handle(event, report)?;
        }
        Ok(())
    }

    fn handle(&mut self, event: ClientEvent<'_>, report: &mut Report) -> Result<()> {
        match event {
            ClientEvent::Send(packet) => self.transmit(&packet)?,
            ClientEvent::Refused(ack) if ack.result == AckResult::EXCLUDED => {
                bail!("the device excludes this client group")
            }
            ClientEvent::Refused(_) => bail!("the device is occupied by other senders"),
            ClientEvent::TimedOut if self.has_answered => bail!("the device has stopped answering"),
            ClientEvent::TimedOut => self.warn_of_silence(report),
            ClientEvent::Reopened(_) => {
                self.warn("the device lost the link for a while".into(), report)
            }
            ClientEvent::Opened(ack) | ClientEvent::Acknowledged(ack) => {
                troubles(&ack).for_each(|trouble| {
                    self.warn(format!("the device reports: {trouble}"), report)
                });
            }
            _ => {}
        }
        Ok(())
    }

    /// Closes the channels and then the link, whatever went before.
    fn close(&mut self, report: &mut Report) -> Result<()> {
        let (timestamp, sent_at) = self.latest;
        let timestamp = timestamp.wrapping_add((self.clock.micros() - sent_at) as u32);
        for channel in self.open.channels() {
            self.send_message(&close_message(channel, timestamp).to_vec()?)?;
        }
        for _ in 0..CLOSE_ATTEMPTS {
            let packet = self.client.close(&[], self.clock.micros())?;
            self.transmit(&packet)?;
            let deadline = self.clock.elapsed() + CLOSE_PATIENCE;
            while self.client.state() == ClientState::Closing && self.clock.elapsed() < deadline {
                sleep(BURST_PAUSE);
                self.serve(report)?;
            }
            if self.client.state() == ClientState::Closed {
                return Ok(());
            }
        }
        if self.has_answered {
            self.warn("the close was not confirmed".into(), report);
        } else {
            self.warn_of_silence(report);
        }
        Ok(())
    }

    fn warn_of_silence(&mut self, report: &mut Report) {
        self.warn(
            "no answer: there may be no device, or one that never acknowledges (see --one-way)"
                .into(),
            report,
        );
    }

    fn warn(&mut self, warning: String, report: &mut Report) {
        if !self.warnings.contains(&warning) {
            self.progress.suspend(|| report.warning(&warning));
            self.warnings.push(warning);
        }
    }
}

/// The names of what an acknowledge reports, without the events of a healthy stream.
fn troubles(ack: &Acknowledge) -> impl Iterator<Item = &'static str> + use<> {
    let input = InputEvents(ack.input.0 & !InputEvents::NEW_LINK.0);
    let pipeline =
        PipelineEvents(ack.pipeline.0 & !(PipelineEvents::ROUTED | PipelineEvents::CLOSED).0);
    let result =
        (ack.result != AckResult::OK).then(|| ack.result.name().unwrap_or("an unknown result"));
    result.into_iter().chain(input.names()).chain(pipeline.names())
}
