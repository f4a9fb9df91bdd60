//! Network addresses as people type them.

use std::net::{IpAddr, SocketAddr, ToSocketAddrs};

use anyhow::{Context, Result, ensure};

/// Reads `HOST:PORT`, or `HOST` if there is a usual port. Of a name's addresses it takes IPv4, which devices speak.
pub(crate) fn resolve(text: &str, usual_port: Option<u16>) -> Result<SocketAddr> {
    let form = if usual_port.is_some() { "HOST or HOST:PORT" } else { "HOST:PORT" };
    let unusable = || format!("`{text}` is not an address; give {form}");
    if let Ok(ip) = text.trim_matches(['[', ']']).parse::<IpAddr>() {
        return Ok((ip, usual_port.with_context(unusable)?).into());
    }
    if let Ok(address) = text.parse() {
        return Ok(address);
    }
    ensure!(
        !ends_in_a_number(text),
        "`{text}` is not an address; give four numbers without leading zeros, and a port up to 65535"
    );
    let found = match usual_port {
        Some(port) if !text.contains(':') => (text, port).to_socket_addrs(),
        _ => text.to_socket_addrs(),
    };
    found
        .ok()
        .and_then(|addresses| addresses.min_by_key(SocketAddr::is_ipv6))
        .with_context(unusable)
}

/// Whether the host is numeric. The system's resolver would read `192.168.001.010` as octal and `192.168.1` as
/// 192.168.0.1, and the data would go to another machine.
fn ends_in_a_number(address: &str) -> bool {
    let host = address.split(':').next().unwrap_or_default();
    host.rsplit('.').next().is_some_and(|label| {
        let is_hex = label.starts_with("0x") || label.starts_with("0X");
        is_hex || (!label.is_empty() && label.bytes().all(|byte| byte.is_ascii_digit()))
    })
}
