//! The link to one device: pacing, acknowledges, and closing in good order.

use std::io;
use std::net::{SocketAddr, UdpSocket};
use std::thread::sleep;
use std::time::Duration;

use anyhow::{Context, Result, anyhow, bail};
use idn_stream::Message;
use idn_stream::hello::{
    AckResult, Acknowledge, Client, ClientEvent, ClientOptions, ClientState, InputEvents, Packet,
    PipelineEvents,
};
use indicatif::{ProgressBar, ProgressStyle};

use super::SendArgs;
use crate::idn::net::Clock;
use crate::idn::timeline::{OpenChannels, close_message};
use crate::report::Report;
use crate::stop::Stop;
use crate::udp;

/// The longest sleep, so that acknowledges and Ctrl-C are seen soon.
const NAP: Duration = Duration::from_millis(5);
/// After this many octets without a pause comes a short one, so that a large frame does not overrun the device.
const BURST_LEN: usize = 32 << 10;
const BURST_PAUSE: Duration = Duration::from_millis(1);
/// A close can be lost like any packet.
const CLOSE_ATTEMPTS: u32 = 3;
const CLOSE_PATIENCE: Duration = Duration::from_millis(100);

pub(super) struct Link {
    socket: UdpSocket,
    client: Client,
    pub(super) clock: Clock,
    pub(super) progress: ProgressBar,
    open: OpenChannels,
    /// The timestamp of the latest message, and when it was sent.
    latest: (u32, u64),
    burst_len: usize,
    pub(super) messages: u64,
    has_answered: bool,
    /// What has been said already, so that nothing is said four times a second.
    warnings: Vec<String>,
}

impl Link {
    pub(super) fn open(device: SocketAddr, args: &SendArgs) -> Result<Self> {
        let socket = udp::towards(device)?;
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
    pub(super) fn wait_until(
        &mut self,
        due: Duration,
        stop: &Stop,
        report: &mut Report,
    ) -> Result<bool> {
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

    pub(super) fn send_message(&mut self, octets: &[u8]) -> Result<()> {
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
        sent.map(drop).context("cannot send").map_err(name_a_refusal)
    }

    /// Takes what the device has sent, and does what is due.
    fn serve(&mut self, report: &mut Report) -> Result<()> {
        let mut buffer = [0; 512];
        while let Some((datagram, _)) =
            udp::try_receive(&self.socket, &mut buffer).map_err(name_a_refusal)?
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
                bail!("the device excludes this client group; try another --group")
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
    pub(super) fn close(&mut self, report: &mut Report) -> Result<()> {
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

/// The system learns that a datagram found no listener, and says so at the next send or receive.
fn name_a_refusal(error: anyhow::Error) -> anyhow::Error {
    match error.downcast_ref().map(io::Error::kind) {
        Some(io::ErrorKind::ConnectionRefused) => {
            anyhow!("no device listens there; check the port, or look with `stagewire scan`")
        }
        _ => error,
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
