//! Answers for the receiver, records its traffic and prints what happens.

use std::fmt::Display;
use std::fs::File;
use std::io::{BufWriter, Write};
use std::net::{SocketAddr, UdpSocket};
use std::time::{Duration, SystemTime};

use anyhow::Result;
use idn_stream::hello::{DeviceEvent, DropReason, ReceiverEvent};
use idn_stream::{Outcome, Point};
use serde_json::{Value, json};

use super::figures::Figures;
use super::{IdnReceiver, ListenArgs};
use crate::idn::capture::Recorder;
use crate::idn::csv;
use crate::idn::net::Clock;
use crate::json::merge;
use crate::report::Report;

const INTERVAL: Duration = Duration::from_secs(1);

pub(super) struct Monitor<'a> {
    args: &'a ListenArgs,
    report: &'a mut Report,
    socket: &'a UdpSocket,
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
    pub(super) fn new(
        args: &'a ListenArgs,
        socket: &'a UdpSocket,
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
            links: vec![(local, 0); args.max_links.into()],
            interval_start: Duration::ZERO,
            interval: Figures::default(),
            total: Figures::default(),
        }
    }

    /// An empty `datagram` means that only time has passed.
    pub(super) fn take(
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
                csv::write_rows(points.iter().copied(), self.report)?;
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
            self.report.error(format_args!("{from}: {message}"));
        }
        self.interval.errors += 1;
    }

    fn link_event(&mut self, address: SocketAddr, what: &str) -> Result<()> {
        let fields = json!({"from": address.to_string(), "state": what.replace(' ', "_")});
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

    pub(super) fn finish(mut self, receiver: &IdnReceiver<'_>) -> Result<()> {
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
            let mut line = json!({"event": event, "at": time});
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
