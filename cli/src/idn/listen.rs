//! `listen idn`: a receiver that can be discovered, with live figures.

use std::fmt::Display;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::net::{SocketAddr, UdpSocket};
use std::path::PathBuf;
use std::time::{Duration, SystemTime};

use anyhow::{Context, Result};
use idn_stream::hello::{
    AuthCode, Consumers, Device, DeviceEvent, DeviceOptions, DropReason, Entry, Link, Name,
    Receiver, ReceiverEvent, ServiceMap, ServiceType, Text, UnitId,
};
use idn_stream::{Channel, Consumer, Outcome, Point, Strictness};
use serde_json::{Value, json};

use super::capture::Recorder;
use super::decode::{write_csv, write_csv_header};
use super::figures::Figures;
use super::hello_text::merge;
use super::net::{self, Clock};
use crate::input::is_standard_stream;
use crate::report::{Report, Usage};
use crate::stop::{POLL, Stop, parse_seconds};

const CHANNELS: usize = 64;
/// The largest frame that can be joined from fragments: the longest of an .ild file fits, at 8 octets a sample.
const MAX_FRAME_LEN: usize = 512 << 10;
/// About a tenth of a second of 64 channels at 100,000 samples a second. The usual default holds under 3 ms.
const RECEIVE_BUFFER_LEN: usize = 4 << 20;
const INTERVAL: Duration = Duration::from_secs(1);

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct ListenArgs {
    /// IP or IP:PORT to listen on; 0.0.0.0 opens the receiver to the network
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1")]
    bind: String,
    /// How many senders can stream at once
    #[arg(long, value_name = "N", default_value_t = 8, value_parser = clap::value_parser!(u8).range(1..=64))]
    links: u8,
    /// The host name that scans show, up to 20 octets
    #[arg(long, default_value = "Stagewire", value_parser = Name::new)]
    name: Name,
    /// The code that a client needs to exclude groups, up to 12 octets
    #[arg(long, value_name = "CODE", value_parser = AuthCode::new)]
    group_code: Option<AuthCode>,
    /// Save the traffic as a capture
    #[arg(long, value_name = "OUT.pcap")]
    record: Option<PathBuf>,
    /// Stop after this long
    #[arg(long, value_parser = parse_seconds)]
    seconds: Option<Duration>,
    /// Print events and figures as JSON lines
    #[arg(long)]
    json: bool,
    /// Print every laser point as CSV; events and figures go to standard error
    #[arg(long, conflicts_with = "json")]
    points: bool,
    /// Drop what departs from the standards, and channels to services that scans do not list
    #[arg(long)]
    strict: bool,
}

/// A link gets its consumer when it is first used.
struct Sessions {
    consumers: Vec<Consumer<Vec<Channel>, Vec<u8>>>,
    strictness: Strictness,
}

impl Consumers for Sessions {
    type Channels = Vec<Channel>;
    type Storage = Vec<u8>;

    fn consumer(&mut self, link: usize) -> Option<&mut Consumer<Vec<Channel>, Vec<u8>>> {
        while self.consumers.len() <= link {
            self.consumers.push(
                Consumer::with_capacity(CHANNELS, MAX_FRAME_LEN).with_strictness(self.strictness),
            );
        }
        self.consumers.get_mut(link)
    }
}

type IdnReceiver<'a> = Receiver<'a, SocketAddr, Vec<Link<SocketAddr>>, Sessions>;

pub(crate) fn listen(args: &ListenArgs, report: &mut Report) -> Result<()> {
    if args.record.as_deref().is_some_and(is_standard_stream) {
        return Err(Usage("--record needs a file name".into()).into());
    }
    let address = net::resolve(&args.bind)?;
    let socket = UdpSocket::bind(address).with_context(|| format!("cannot listen on {address}"))?;
    socket.set_read_timeout(Some(POLL))?;
    // The system may grant less, or refuse; its default then has to do.
    let _ = socket2::SockRef::from(&socket).set_recv_buffer_size(RECEIVE_BUFFER_LEN);
    let local = socket.local_addr()?;
    let create = |path: &PathBuf| {
        File::create(path).with_context(|| format!("cannot write {}", path.display()))
    };
    let recorder = args
        .record
        .as_ref()
        .map(|path| Recorder::new(BufWriter::with_capacity(1 << 18, create(path)?)))
        .transpose()?;

    let services = [
        (1, ServiceType::LASER, "Laser"),
        (2, ServiceType::DMX512, "DMX512"),
        (3, ServiceType::AUDIO, "Audio"),
    ]
    .map(|(id, service_type, name)| {
        Entry::service(id, service_type, Text::new(name).unwrap_or_default()).as_default()
    });
    let mut receiver = receiver(args, local, ServiceMap::new(&services)?);

    let stop = Stop::on_signal_or_after(args.seconds)?;
    if args.points {
        write_csv_header(report)?;
    }
    report.note(format_args!("listening on {local}"));
    let mut monitor = Monitor::new(args, socket, local, recorder, report);
    let mut buffer = vec![0; net::MAX_DATAGRAM_LEN];
    while !stop.is_due() {
        let (datagram, from) =
            net::try_receive(&monitor.socket, &mut buffer)?.unwrap_or((&[], local));
        monitor.take(&mut receiver, datagram, from)?;
    }
    monitor.finish(&receiver)
}

fn receiver<'a>(args: &ListenArgs, local: SocketAddr, services: ServiceMap<'a>) -> IdnReceiver<'a> {
    // A locally administered MAC address, made to differ between receivers on one network.
    let ([_, a, b, c], [d, e]) = (std::process::id().to_be_bytes(), local.port().to_be_bytes());
    let strictness = if args.strict { Strictness::Strict } else { Strictness::Lenient };
    let options = DeviceOptions::new(UnitId::from_mac([0x02, a, b, c, d, e]), args.name)
        .with_services(services)
        .with_any_service(!args.strict)
        .with_auth_code(Some(args.group_code.unwrap_or_default()))
        .with_strictness(strictness);
    Receiver::new(
        Device::new(options, vec![Link::FREE; args.links.into()]),
        Sessions { consumers: Vec::new(), strictness },
    )
}

struct Monitor<'a> {
    args: &'a ListenArgs,
    report: &'a mut Report,
    socket: UdpSocket,
    local: SocketAddr,
    recorder: Option<Recorder<BufWriter<File>>>,
    clock: Clock,
    points: Vec<Point>,
    /// For each link, its client and how many of its lost packets are counted.
    links: Vec<(SocketAddr, u32)>,
    interval_start: Duration,
    interval: Figures,
    total: Figures,
}

impl<'a> Monitor<'a> {
    fn new(
        args: &'a ListenArgs,
        socket: UdpSocket,
        local: SocketAddr,
        recorder: Option<Recorder<BufWriter<File>>>,
        report: &'a mut Report,
    ) -> Self {
        Self {
            args,
            report,
            socket,
            local,
            recorder,
            clock: Clock::start(),
            points: Vec::new(),
            links: vec![(local, 0); args.links.into()],
            interval_start: Duration::ZERO,
            interval: Figures::default(),
            total: Figures::default(),
        }
    }

    /// An empty `datagram` means that only time has passed.
    fn take(
        &mut self,
        receiver: &mut IdnReceiver<'_>,
        mut datagram: &[u8],
        from: SocketAddr,
    ) -> Result<()> {
        if datagram.is_empty() {
            self.flush()?;
        } else {
            self.interval.packets += 1;
            self.record(from, self.local, datagram)?;
        }
        let now = self.clock.elapsed();
        while let (consumed, Some(event)) = receiver.push(from, datagram, now.as_micros() as u64) {
            match event {
                ReceiverEvent::Outcome { outcome, .. } => self.outcome(&outcome, from)?,
                ReceiverEvent::InvalidMessage { error, .. } => self.error(from, error),
                ReceiverEvent::Device(event) => self.device_event(event, from)?,
                _ => {}
            }
            datagram = &datagram[consumed..];
        }
        for (link, (_, counted)) in receiver.device().links().iter().zip(&mut self.links) {
            self.interval.lost += u64::from(link.counters().lost.saturating_sub(*counted));
            *counted = link.counters().lost;
        }
        if now - self.interval_start >= INTERVAL {
            self.end_interval(receiver, now)?;
        }
        Ok(())
    }

    fn outcome(&mut self, outcome: &Outcome<'_>, from: SocketAddr) -> Result<()> {
        self.interval.count(outcome);
        if let Some(error) = outcome.error {
            self.error(from, format_args!("channel {}: {error}", outcome.channel.get()));
        }
        // Decoded even when nobody reads them, so that the figures are those of a real receiver.
        if let Some(samples) = outcome.samples() {
            self.points.resize(self.points.len().max(samples.len()), Point::default());
            let points = samples.to_points(&mut self.points)?;
            if self.args.points {
                write_csv(points.iter().copied(), self.report)?;
            }
        }
        Ok(())
    }

    fn device_event(&mut self, event: DeviceEvent<'_, SocketAddr>, from: SocketAddr) -> Result<()> {
        match event {
            DeviceEvent::Reply { to, packet } => {
                let datagram = packet.to_vec()?;
                match self.socket.send_to(&datagram, to) {
                    Ok(_) => self.record(self.local, to, &datagram)?,
                    Err(error) => self.error(to, format_args!("cannot answer: {error}")),
                }
            }
            DeviceEvent::Opened { link, address } => {
                self.links[link] = (address, 0);
                self.link_event(address, "opened")?;
            }
            DeviceEvent::Closed { address, reason, .. } => {
                self.link_event(address, reason.message())?
            }
            DeviceEvent::SessionTimedOut { link } => {
                self.link_event(self.links[link].0, "fell silent")?
            }
            DeviceEvent::Dropped(DropReason::Duplicate) => self.interval.duplicates += 1,
            DeviceEvent::Dropped(DropReason::Late) => self.interval.late += 1,
            DeviceEvent::Dropped(DropReason::Occupied | DropReason::Excluded) => {
                self.interval.refused += 1
            }
            // Clients repeat their close to be sure, and ask for parameters that the draft leaves open.
            DeviceEvent::Dropped(DropReason::NoLink | DropReason::Unexpected) => {}
            DeviceEvent::Dropped(reason) => self.error(from, reason.message()),
            _ => {}
        }
        Ok(())
    }

    /// Only the first error of an interval is spelled out, since a bad stream has thousands.
    fn error(&mut self, from: SocketAddr, message: impl Display) {
        if self.interval.errors == 0 {
            self.report.warning(format_args!("{from}: {message}"));
        }
        self.interval.errors += 1;
    }

    fn link_event(&mut self, address: SocketAddr, what: &str) -> Result<()> {
        let fields = json!({"address": address.to_string(), "state": what.replace(' ', "_")});
        self.show("link", fields, format_args!("{address} {what}"))
    }

    fn end_interval(&mut self, receiver: &IdnReceiver<'_>, now: Duration) -> Result<()> {
        let figures = std::mem::take(&mut self.interval);
        let span = now - std::mem::replace(&mut self.interval_start, now);
        self.total += figures;
        let links = receiver.device().links().iter().filter(|link| link.is_open()).count();
        if links == 0 && figures == Figures::default() {
            return Ok(());
        }
        let channels: usize = receiver
            .consumers()
            .consumers
            .iter()
            .map(|consumer| consumer.open_channels().count())
            .sum();
        let rate = figures.samples_per_second(span);
        let mut fields = json!({"links": links, "channels": channels, "samples_per_second": rate});
        merge(&mut fields, serde_json::to_value(figures)?);
        let troubles = figures.describe_troubles();
        self.show(
            "figures",
            fields,
            format_args!(
                "links {links}, channels {channels}, {rate} samples/s, frames {}, {troubles}",
                figures.frames
            ),
        )
    }

    fn finish(mut self, receiver: &IdnReceiver<'_>) -> Result<()> {
        self.end_interval(receiver, self.clock.elapsed())?;
        let total @ Figures { packets, samples, frames, .. } = self.total;
        let text = format!(
            "in all: packets {packets}, samples {samples}, frames {frames}, {}",
            total.describe_troubles()
        );
        self.show("total", serde_json::to_value(total)?, text)
    }

    fn show(&mut self, event: &str, fields: Value, text: impl Display) -> Result<()> {
        let millis = self.clock.elapsed().as_millis();
        let time = millis as f64 / 1e3;
        if self.args.json {
            let mut line = json!({"event": event, "time": time});
            merge(&mut line, fields);
            self.report.json(&line)?;
        } else if self.args.points {
            self.report.note(format_args!("{time:9.3}  {text}"));
        } else {
            self.report.line(format_args!("{time:9.3}  {text}"))?;
        }
        self.flush()
    }

    fn record(&mut self, from: SocketAddr, to: SocketAddr, datagram: &[u8]) -> Result<()> {
        let Some(recorder) = &mut self.recorder else { return Ok(()) };
        // On a socket that takes both families, IPv4 peers have mapped addresses.
        let [from, to] =
            [from, to].map(|address| SocketAddr::new(address.ip().to_canonical(), address.port()));
        recorder.record(SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default(), from, to, datagram)
    }

    fn flush(&mut self) -> Result<()> {
        self.recorder.as_mut().map_or(Ok(()), Recorder::flush)?;
        Ok(self.report.flush()?)
    }
}
