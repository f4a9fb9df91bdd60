//! The connections of a virtual sign. Nothing here blocks, so no host can hold up another or the end.

use std::collections::VecDeque;
use std::io::{Read, Write};
use std::net::{SocketAddr, TcpListener};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};

use crate::alpha::is_a_wait;
use crate::report::Report;

/// How long a reply waits for a host that does not read.
const PATIENCE: Duration = Duration::from_secs(5);

trait Port: Read + Write {}
impl<T: Read + Write> Port for T {}

pub(super) struct Link {
    pub(super) id: u64,
    port: Box<dyn Port>,
    is_terminal: bool,
    unsent: VecDeque<u8>,
    moved_at: Instant,
    /// The host will send no more, though it may still wait for a reply.
    has_ended: bool,
}

impl Link {
    fn new(id: u64, port: Box<dyn Port>, is_terminal: bool) -> Self {
        Self {
            id,
            port,
            is_terminal,
            unsent: VecDeque::new(),
            moved_at: Instant::now(),
            has_ended: false,
        }
    }

    /// Takes nothing while a reply waits, which bounds the memory that a link holds.
    pub(super) fn receive(&mut self, buffer: &mut [u8]) -> usize {
        if self.has_ended || !self.unsent.is_empty() {
            return 0;
        }
        match self.port.read(buffer) {
            Ok(len @ 1..) => return len,
            Err(error) if is_a_wait(&error) => {}
            _ => self.end(),
        }
        0
    }

    pub(super) fn queue(&mut self, bytes: &[u8]) {
        self.unsent.extend(bytes);
        self.moved_at = Instant::now();
    }

    pub(super) fn send(&mut self) {
        while !self.unsent.is_empty() {
            let (bytes, _) = self.unsent.as_slices();
            // A terminal that is ready promises room for one byte, and would block on more.
            match self.port.write(if self.is_terminal { &bytes[..1] } else { bytes }) {
                Ok(len @ 1..) => {
                    self.unsent.drain(..len);
                    self.moved_at = Instant::now();
                }
                Err(error) if is_a_wait(&error) && self.moved_at.elapsed() < PATIENCE => return,
                _ => self.end(),
            }
        }
    }

    /// A terminal outlasts its hosts.
    fn end(&mut self) {
        self.unsent.clear();
        self.has_ended = !self.is_terminal;
    }
}

pub(super) struct Links {
    name: String,
    listener: Option<TcpListener>,
    open: Vec<Link>,
    limit: usize,
    accepted: u64,
    /// Keeps a pseudo-terminal open, and raw, while no host has it.
    _far_end: Option<Box<dyn Port>>,
}

impl Links {
    pub(super) fn on_socket(address: SocketAddr, limit: usize) -> Result<Self> {
        let listener = TcpListener::bind(address)
            .map_err(|error| crate::address::cannot_listen(address, "--tcp", &error))?;
        listener.set_nonblocking(true)?;
        let name = listener.local_addr()?.to_string();
        Ok(Self {
            name,
            listener: Some(listener),
            open: Vec::new(),
            limit,
            accepted: 0,
            _far_end: None,
        })
    }

    #[cfg(unix)]
    pub(super) fn on_terminal() -> Result<Self> {
        use serialport::{SerialPort, TTYPort};
        let (mut ours, theirs) = TTYPort::pair().context("cannot make a pseudo-terminal")?;
        ours.set_timeout(Duration::ZERO)?;
        let name = theirs.name().context("the pseudo-terminal has no path")?;
        let open = vec![Link::new(0, Box::new(ours), true)];
        Ok(Self {
            name,
            listener: None,
            open,
            limit: 1,
            accepted: 1,
            _far_end: Some(Box::new(theirs)),
        })
    }

    #[cfg(not(unix))]
    pub(super) fn on_terminal() -> Result<Self> {
        Err(crate::report::Usage("this system has no pseudo-terminals; use --tcp".into()).into())
    }

    pub(super) fn name(&self) -> &str {
        &self.name
    }

    pub(super) fn iter_mut(&mut self) -> impl Iterator<Item = &mut Link> {
        self.open.iter_mut()
    }

    pub(super) fn are_sending(&self) -> bool {
        self.open.iter().any(|link| !link.unsent.is_empty())
    }

    /// Drops the links that have ended, but for one whose reply is still to come, and takes a new one.
    pub(super) fn tend(&mut self, waiting: Option<u64>, report: &mut Report) {
        self.open
            .retain(|link| !link.has_ended || !link.unsent.is_empty() || Some(link.id) == waiting);
        let Some(Ok((socket, peer))) = self.listener.as_ref().map(TcpListener::accept) else {
            return;
        };
        if self.open.len() >= self.limit {
            report.warning(format_args!("refused {peer}: --max-links is {}", self.limit));
        } else if socket.set_nonblocking(true).and_then(|()| socket.set_nodelay(true)).is_ok() {
            self.open.push(Link::new(self.accepted, Box::new(socket), false));
            self.accepted += 1;
        }
    }
}
