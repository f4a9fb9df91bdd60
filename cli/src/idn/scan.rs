//! `scan`: the units at an address, and their services.

use std::net::{SocketAddr, UdpSocket};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use idn_stream::hello::{Body, Client, ClientEvent, ClientOptions, Group, Packet, Unit};
use serde_json::json;

use super::hello_text;
use super::net::{self, Clock};
use crate::json::merge;
use crate::report::Report;
use crate::stop::parse_seconds;
use crate::udp;

/// Requests are repeated, since any one datagram can be lost.
const ROUNDS: u32 = 3;
const MAX_UNITS: usize = 1024;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct ScanArgs {
    /// HOST or HOST:PORT; a network's broadcast address finds all its units
    address: String,
    /// How long to wait for answers
    #[arg(long, default_value = "1", value_parser = parse_seconds)]
    seconds: Duration,
    /// The client group to ask in, 0 to 15
    #[arg(long, default_value = "0", value_parser = net::parse_group)]
    group: Group,
    /// Print a line of JSON for each unit
    #[arg(long)]
    json: bool,
}

struct Found {
    unit: Unit,
    /// One unit can answer on several interfaces.
    addresses: Vec<SocketAddr>,
    /// The datagram with its service map.
    services: Option<Vec<u8>>,
}

struct Scan {
    socket: UdpSocket,
    client: Client,
    found: Vec<Found>,
}

pub(crate) fn scan(args: &ScanArgs, report: &mut Report) -> Result<()> {
    let target = net::resolve(&args.address)?;
    let socket = udp::towards(target)?;
    if target.is_ipv4() && !target.ip().is_loopback() {
        socket.set_broadcast(true)?;
    }
    let mut scan = Scan {
        socket,
        client: Client::new(ClientOptions::default().with_group(args.group)),
        found: Vec::new(),
    };
    let mut buffer = vec![0; udp::MAX_DATAGRAM_LEN];
    let clock = Clock::start();
    for round in 1..=ROUNDS {
        scan.ask(target)?;
        while let Some(left) = (args.seconds / ROUNDS * round).checked_sub(clock.elapsed()) {
            if let Some((datagram, from)) = udp::receive(&scan.socket, &mut buffer, left)? {
                scan.take(datagram, from, report)?;
            }
        }
    }
    ensure!(
        !scan.found.is_empty(),
        "no IDN unit answered at {target}; check the address and the port, or wait for more --seconds"
    );
    scan.found.sort_by_key(|found| found.addresses[0]);
    scan.found.iter().try_for_each(|found| print(found, args.json, report))
}

impl Scan {
    fn ask(&mut self, target: SocketAddr) -> Result<()> {
        self.socket
            .send_to(&self.client.scan().header(), target)
            .with_context(|| format!("cannot send to {target}"))?;
        Ok(())
    }

    fn take(&mut self, datagram: &[u8], from: SocketAddr, report: &mut Report) -> Result<()> {
        // A client only remembers its latest requests, and a network may have many units: each map is taken as it is.
        if let Ok(Packet { body: Body::ServiceMap(_), .. }) = Packet::parse(datagram) {
            if let Some(found) = self.found.iter_mut().find(|found| found.addresses.contains(&from))
            {
                found.services = Some(datagram.to_vec());
            }
            return Ok(());
        }
        match self.client.receive(datagram, 0) {
            Ok(Some(ClientEvent::Reply(Packet {
                body: Body::ScanReply(unit),
                group,
                sequence,
                ..
            }))) => {
                if self.note(unit, from).is_some_and(|found| found.services.is_none()) {
                    let request = Packet::new(group, sequence, Body::ServiceMapRequest).header();
                    // A unit on another subnet can answer a broadcast, and still be out of reach.
                    let _ = self.socket.send_to(&request, from);
                }
            }
            Ok(_) => {}
            Err(error) => report.warning(format_args!("{from}: {error}")),
        }
        Ok(())
    }

    fn note(&mut self, unit: Unit, from: SocketAddr) -> Option<&Found> {
        let known = self.found.iter().position(|found| found.unit.id == unit.id);
        if known.is_none() && self.found.len() < MAX_UNITS {
            self.found.push(Found { unit, addresses: Vec::new(), services: None });
        }
        let found = self.found.iter_mut().find(|found| found.unit.id == unit.id)?;
        if !found.addresses.contains(&from) && found.addresses.len() < MAX_UNITS {
            found.addresses.push(from);
        }
        Some(found)
    }
}

fn print(found: &Found, as_json: bool, report: &mut Report) -> Result<()> {
    let addresses: Vec<String> = found.addresses.iter().map(SocketAddr::to_string).collect();
    let map = match found.services.as_deref().map(Packet::parse) {
        Some(Ok(Packet { body: Body::ServiceMap(map), .. })) => map,
        _ => {
            report.warning(format_args!("{} did not send its services", addresses[0]));
            Default::default()
        }
    };
    if as_json {
        let mut line = json!({"addresses": addresses});
        merge(&mut line, hello_text::unit_fields(&found.unit));
        merge(&mut line, hello_text::map_fields(&map));
        return report.json(&line);
    }
    report.line(format_args!(
        "{}  {}",
        addresses.join(" "),
        hello_text::describe_unit(&found.unit)
    ))?;
    map.entries()
        .try_for_each(|entry| report.line(format_args!("  {}", hello_text::describe_entry(&entry))))
}
