//! `listen idn`: a receiver that can be discovered, with live figures.

mod figures;
mod monitor;

use std::fs::File;
use std::io::BufWriter;
use std::net::SocketAddr;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result};
use idn_stream::hello::{
    self, AuthCode, Consumers, Device, DeviceOptions, Entry, Link, Name, Receiver, ServiceMap,
    ServiceType, Text, UnitId,
};
use idn_stream::{Channel, Consumer, Strictness};

use super::capture::Recorder;
use super::csv;
use crate::input::is_standard_stream;
use crate::report::{Report, Usage};
use crate::stop::{Stop, parse_seconds};
use crate::{address, udp};
use monitor::Monitor;

const CHANNELS: usize = 64;
/// The largest frame that can be joined from fragments: the longest of an .ild file fits, at 8 octets a sample.
const MAX_FRAME_LEN: usize = 512 << 10;
/// About a tenth of a second of 64 channels at 100,000 samples a second. The usual default holds under 3 ms.
const RECEIVE_BUFFER_LEN: usize = 4 << 20;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct ListenArgs {
    /// The local HOST, PORT or HOST:PORT to listen on; 0.0.0.0 opens the receiver to the network
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1:7255")]
    udp: String,
    /// How many senders can stream at once
    #[arg(long, value_name = "N", default_value_t = 8, value_parser = clap::value_parser!(u8).range(1..=64))]
    max_links: u8,
    /// The host name that scans show, up to 20 octets
    #[arg(long, default_value = "Stagewire", value_parser = Name::new)]
    name: Name,
    /// The code that a client needs to exclude groups, up to 12 octets
    #[arg(long, value_name = "CODE", value_parser = AuthCode::new)]
    group_code: Option<AuthCode>,
    /// Save the traffic as a capture
    #[arg(long, value_name = "OUT.pcap")]
    record: Option<PathBuf>,
    /// Stop after this long [default: at Ctrl-C]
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
    let socket = udp::listen(address::resolve_local(&args.udp, Some(hello::PORT))?)?;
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
        csv::write_header(report)?;
    }
    report.note(format_args!("listening on {local}"));
    let mut monitor = Monitor::new(args, &socket, local, recorder, report);
    let mut buffer = vec![0; udp::MAX_DATAGRAM_LEN];
    while !stop.is_due() {
        let (datagram, from) = udp::try_receive(&socket, &mut buffer)?.unwrap_or((&[], local));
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
        Device::new(options, vec![Link::FREE; args.max_links.into()]),
        Sessions { consumers: Vec::new(), strictness },
    )
}
