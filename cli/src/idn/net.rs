//! What `send`, `scan` and `listen` share: addresses, sockets and the clock.

use std::io;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, UdpSocket};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};
use idn_stream::hello::{self, Group};

/// Room for any UDP datagram.
pub(super) const MAX_DATAGRAM_LEN: usize = 1 << 16;

/// Reads `HOST` or `HOST:PORT`; the port is IDN-Hello's if left out.
pub(super) fn resolve(text: &str) -> Result<SocketAddr> {
    crate::address::resolve(text, Some(hello::PORT))
}

/// A socket that can reach `peer`, and is open to the network only if `peer` is on it.
pub(super) fn socket_towards(peer: SocketAddr) -> Result<UdpSocket> {
    let local: IpAddr = match peer.ip() {
        IpAddr::V4(ip) if ip.is_loopback() => Ipv4Addr::LOCALHOST.into(),
        IpAddr::V6(ip) if ip.is_loopback() => ip.into(),
        IpAddr::V4(_) => Ipv4Addr::UNSPECIFIED.into(),
        IpAddr::V6(_) => Ipv6Addr::UNSPECIFIED.into(),
    };
    UdpSocket::bind((local, 0)).context("cannot open a UDP socket")
}

/// Waits up to `patience` for a datagram.
pub(super) fn receive<'a>(
    socket: &UdpSocket,
    buffer: &'a mut [u8],
    patience: Duration,
) -> Result<Option<(&'a [u8], SocketAddr)>> {
    socket.set_read_timeout(Some(patience.max(Duration::from_micros(1))))?;
    try_receive(socket, buffer)
}

/// Takes a datagram, waiting as long as the socket is set to.
pub(super) fn try_receive<'a>(
    socket: &UdpSocket,
    buffer: &'a mut [u8],
) -> Result<Option<(&'a [u8], SocketAddr)>> {
    use io::ErrorKind::{ConnectionReset, Interrupted, TimedOut, WouldBlock};
    match socket.recv_from(buffer) {
        Ok((len, from)) => Ok(Some((&buffer[..len], from))),
        // Windows reports a reset here when an earlier datagram found no listener.
        Err(error)
            if matches!(error.kind(), WouldBlock | TimedOut | Interrupted | ConnectionReset) =>
        {
            Ok(None)
        }
        Err(error) => Err(error).context("cannot receive"),
    }
}

#[derive(Clone, Copy)]
pub(super) struct Clock(Instant);

impl Clock {
    pub(super) fn start() -> Self {
        Self(Instant::now())
    }

    pub(super) fn elapsed(self) -> Duration {
        self.0.elapsed()
    }

    pub(super) fn micros(self) -> u64 {
        self.elapsed().as_micros() as u64
    }
}

pub(super) fn parse_group(text: &str) -> Result<Group, String> {
    text.parse().ok().and_then(Group::new).ok_or_else(|| "give a group from 0 to 15".into())
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_port_is_optional() {
        let resolved = ["127.0.0.1", "127.0.0.1:9", "::1", "[::1]", "[::1]:9"]
            .map(|text| super::resolve(text).unwrap().to_string());
        assert_eq!(
            resolved,
            ["127.0.0.1:7255", "127.0.0.1:9", "[::1]:7255", "[::1]:7255", "[::1]:9"]
        );
    }
}
