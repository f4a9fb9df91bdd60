//! The flags that choose a part of a recording.

use std::net::{IpAddr, SocketAddr};

use anyhow::{Result, ensure};
use idn_stream::ChannelId;
use idn_stream::hello::Body;

use super::capture::{self, Datagram};
use super::marks::is_ild;
use crate::report::Usage;

/// Which part of a recording to read.
#[derive(Debug, clap::Args)]
#[group(skip)]
pub(super) struct Filter {
    /// In a capture, a UDP port that a device listens on; may be repeated [default: 7255, or told from the traffic]
    #[arg(long = "port", value_name = "PORT")]
    ports: Vec<u16>,
    /// In a capture, only this sender: IP or IP:PORT
    #[arg(long, value_name = "ADDRESS", value_parser = parse_sender)]
    sender: Option<(IpAddr, Option<u16>)>,
    /// Only this IDN channel, 0 to 63
    #[arg(long, value_name = "ID", value_parser = clap::value_parser!(u8).range(..64))]
    channel: Option<u8>,
}

fn parse_sender(text: &str) -> Result<(IpAddr, Option<u16>), String> {
    let with_port = text.parse().map(|address: SocketAddr| (address.ip(), Some(address.port())));
    with_port
        .or(text.parse().map(|ip| (ip, None)))
        .map_err(|_| "give an IP address, with or without :PORT".into())
}

impl Filter {
    /// Refuses a flag that would do nothing for the input that starts with `head`. Someone who gives `--port` with an
    /// .ild file most likely means the device's.
    pub(super) fn check_use(&self, head: &[u8]) -> Result<()> {
        let is_capture = capture::recognises(head);
        for (flag, is_idle, purpose) in [
            ("--port", !self.ports.is_empty() && !is_capture, "a capture"),
            ("--sender", self.sender.is_some() && !is_capture, "a capture"),
            ("--channel", self.channel.is_some() && is_ild(head), "a capture or a raw stream"),
        ] {
            ensure!(
                !is_idle,
                Usage(format!("{flag} chooses what to read from {purpose}, and this is not one"))
            );
        }
        Ok(())
    }

    pub(super) fn ports(&self) -> &[u16] {
        &self.ports
    }

    pub(super) fn has_sender_or_channel(&self) -> bool {
        self.sender.is_some() || self.channel.is_some()
    }

    pub(super) fn passes_channel(&self, channel: ChannelId) -> bool {
        self.channel.is_none_or(|wanted| wanted == channel.get())
    }

    /// A device's reply goes with the sender that it answers. `body` is `None` if the datagram is faulty.
    pub(super) fn passes_datagram(&self, datagram: &Datagram<'_>, body: Option<&Body<'_>>) -> bool {
        let client =
            if body.is_some_and(is_reply) { datagram.destination } else { datagram.source };
        self.sender.is_none_or(|(ip, port)| {
            client.ip() == ip && port.is_none_or(|port| client.port() == port)
        })
    }
}

fn is_reply(body: &Body<'_>) -> bool {
    matches!(
        body,
        Body::PingReply(_)
            | Body::GroupReply(_)
            | Body::ScanReply(_)
            | Body::ServiceMap(_)
            | Body::Acknowledge(_)
    )
}
