//! What `send`, `scan` and `listen` share: addresses, groups and the clock.

use std::net::SocketAddr;
use std::time::{Duration, Instant};

use anyhow::Result;
use idn_stream::hello::{self, Group};

/// Reads `HOST` or `HOST:PORT`; the port is IDN-Hello's if left out.
pub(super) fn resolve(text: &str) -> Result<SocketAddr> {
    crate::address::resolve(text, Some(hello::PORT))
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
