//! UDP sockets, for IDN and for grandMA.

use std::io;
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, UdpSocket};
use std::time::Duration;

use anyhow::{Context, Result};

use crate::address::cannot_listen;
use crate::stop::POLL;

/// Room for any datagram.
pub(crate) const MAX_DATAGRAM_LEN: usize = 1 << 16;

/// A socket on `address` that waits up to [`POLL`] for a datagram.
pub(crate) fn listen(address: SocketAddr) -> Result<UdpSocket> {
    let socket =
        UdpSocket::bind(address).map_err(|error| cannot_listen(address, "--udp", &error))?;
    socket.set_read_timeout(Some(POLL))?;
    Ok(socket)
}

/// A socket that can reach `peer`, and is open to the network only if `peer` is on it.
pub(crate) fn towards(peer: SocketAddr) -> Result<UdpSocket> {
    let local: IpAddr = match peer.ip() {
        IpAddr::V4(ip) if ip.is_loopback() => Ipv4Addr::LOCALHOST.into(),
        IpAddr::V6(ip) if ip.is_loopback() => ip.into(),
        IpAddr::V4(_) => Ipv4Addr::UNSPECIFIED.into(),
        IpAddr::V6(_) => Ipv6Addr::UNSPECIFIED.into(),
    };
    UdpSocket::bind((local, 0)).context("cannot open a UDP socket")
}

/// Waits up to `patience` for a datagram.
pub(crate) fn receive<'a>(
    socket: &UdpSocket,
    buffer: &'a mut [u8],
    patience: Duration,
) -> Result<Option<(&'a [u8], SocketAddr)>> {
    socket.set_read_timeout(Some(patience.max(Duration::from_micros(1))))?;
    try_receive(socket, buffer)
}

/// Takes a datagram, waiting as long as the socket is set to.
pub(crate) fn try_receive<'a>(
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
