//! Network addresses as people type them.

use std::io;
use std::net::{IpAddr, Ipv4Addr, SocketAddr, ToSocketAddrs};

use anyhow::{Context, Result, anyhow, ensure};

use crate::report::Usage;

/// Reads `HOST:PORT`, or `HOST` if there is a usual port. Of a name's addresses it takes IPv4, which devices speak.
/// Text that cannot be an address is wrong usage; a name that is not found is not.
pub(crate) fn resolve(text: &str, usual_port: Option<u16>) -> Result<SocketAddr> {
    let refusal = |cure: &str| Usage(format!("`{text}` is not an address; give {cure}"));
    let malformed =
        || refusal(if usual_port.is_some() { "HOST or HOST:PORT" } else { "HOST:PORT" });
    if let Ok(ip) = text.trim_matches(['[', ']']).parse::<IpAddr>() {
        return Ok((ip, usual_port.ok_or_else(malformed)?).into());
    }
    if let Ok(address) = text.parse() {
        return Ok(address);
    }
    ensure!(
        !ends_in_a_number(text),
        refusal("four numbers without leading zeros, and a port up to 65535")
    );
    let (host, port) = match text.split_once(':') {
        Some((host, port)) => (host, port.parse().ok()),
        None => (text, usual_port),
    };
    let port = port.filter(|_| !host.is_empty()).ok_or_else(malformed)?;
    let found = (host, port).to_socket_addrs().ok();
    found
        .and_then(|addresses| addresses.min_by_key(SocketAddr::is_ipv6))
        .with_context(|| format!("cannot find `{host}`; check the name, or give its IP address"))
}

/// As [`resolve`], for an address to listen on: a port alone is on loopback.
pub(crate) fn resolve_local(text: &str, usual_port: Option<u16>) -> Result<SocketAddr> {
    text.parse()
        .map_or_else(|_| resolve(text, usual_port), |port| Ok((Ipv4Addr::LOCALHOST, port).into()))
}

/// Why `address`, which came from `flag`, could not be bound, with the cure.
pub(crate) fn cannot_listen(address: SocketAddr, flag: &str, error: &io::Error) -> anyhow::Error {
    let cause = match error.kind() {
        io::ErrorKind::AddrInUse => {
            format!("the port is in use; end the program that has it, or give {flag} another")
        }
        io::ErrorKind::AddrNotAvailable => {
            "it is not this machine's address; 0.0.0.0 stands for all of those".into()
        }
        _ => error.to_string(),
    };
    anyhow!("cannot listen on {address}: {cause}")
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_port_is_optional_and_for_listening_so_is_the_host() {
        for (text, address) in [
            ("127.0.0.1", "127.0.0.1:7255"),
            ("127.0.0.1:9", "127.0.0.1:9"),
            ("::1", "[::1]:7255"),
            ("[::1]", "[::1]:7255"),
            ("[::1]:9", "[::1]:9"),
        ] {
            assert_eq!(resolve(text, Some(7255)).unwrap().to_string(), address);
            assert_eq!(resolve_local(text, Some(7255)).unwrap().to_string(), address);
        }
        assert_eq!(resolve_local("9", Some(7255)).unwrap().to_string(), "127.0.0.1:9");
    }

    #[test]
    fn what_cannot_be_an_address_is_wrong_usage() {
        for text in ["", "9", ":9", "127.0.0.1:65536", "localhost:", "udp://localhost", "[::1]:x"] {
            assert!(resolve(text, Some(7255)).unwrap_err().is::<Usage>(), "{text}");
        }
        assert!(resolve("localhost", None).unwrap_err().is::<Usage>());
    }
}
