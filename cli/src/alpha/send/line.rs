//! The line to a sign: a serial port, or a serial server that stands for one.

use std::io::{Read, Write};
use std::net::TcpStream;
use std::time::{Duration, Instant};

use alpha_sign::link::Link;
use anyhow::{Context, Result, anyhow, bail, ensure};
use serialport::{DataBits, Parity, StopBits};

use super::SendArgs;
use crate::alpha::is_a_wait;
use crate::report::Usage;
use crate::serial;
use crate::stop::{POLL, Stop};

/// How long a connection or a write may get nowhere.
const PATIENCE: Duration = Duration::from_secs(5);
/// Few enough for the smallest serial server's buffer.
const CHUNK_LEN: usize = 256;

trait Port: Read + Write {}
impl<T: Read + Write> Port for T {}

pub(super) struct Line {
    port: Box<dyn Port>,
    name: String,
    character_time: Duration,
    stop: Stop,
}

impl Line {
    pub(super) fn open(args: &SendArgs, stop: Stop) -> Result<Self> {
        let (port, name): (Box<dyn Port>, _) =
            match (&args.destination.serial, &args.destination.tcp) {
                (Some(path), _) => {
                    (Box::new(serial::open(path, args.baud, framing(args.link()))?), path)
                }
                (None, Some(address)) => (Box::new(connect(address)?), address),
                (None, None) => bail!(Usage("give --serial or --tcp".into())),
            };
        let character_time = Duration::from_secs(args.link().character_bits().into()) / args.baud;
        Ok(Self { port, name: name.clone(), character_time, stop })
    }

    pub(super) fn name(&self) -> &str {
        &self.name
    }

    /// Returns once the bytes can have left for the sign. Serial servers and USB adapters take bytes faster than the line
    /// does, and would swallow a pause that began any sooner.
    pub(super) fn write(&mut self, bytes: &[u8]) -> Result<()> {
        for chunk in bytes.chunks(CHUNK_LEN) {
            let (started, mut rest) = (Instant::now(), chunk);
            while !rest.is_empty() {
                match self.port.write(rest) {
                    Ok(len @ 1..) => rest = &rest[len..],
                    Err(error) if !is_a_wait(&error) => return Err(self.cannot("write to", error)),
                    _ => ensure!(
                        started.elapsed() < PATIENCE && !self.stop.is_due(),
                        "{} takes no more bytes",
                        self.name
                    ),
                }
            }
            self.wait(
                (self.character_time * chunk.len() as u32).saturating_sub(started.elapsed()),
            )?;
        }
        self.port.flush().map_err(|error| self.cannot("write to", error))
    }

    /// Gives zero after a short silence.
    pub(super) fn read(&mut self, buffer: &mut [u8]) -> Result<usize> {
        self.go_on()?;
        match self.port.read(buffer) {
            Ok(0) => bail!("{} closed the connection", self.name),
            Err(error) if is_a_wait(&error) => Ok(0),
            received => received.map_err(|error| self.cannot("read from", error)),
        }
    }

    /// Drops what has come so far, such as the late answer to an earlier read.
    pub(super) fn discard_input(&mut self) -> Result<()> {
        let started = Instant::now();
        while self.read(&mut [0; CHUNK_LEN])? > 0 && started.elapsed() < PATIENCE {}
        Ok(())
    }

    pub(super) fn wait(&self, time: Duration) -> Result<()> {
        let started = Instant::now();
        while let Some(left) = time.checked_sub(started.elapsed()) {
            self.go_on()?;
            std::thread::sleep(left.min(POLL));
        }
        Ok(())
    }

    fn go_on(&self) -> Result<()> {
        ensure!(!self.stop.is_due(), "interrupted");
        Ok(())
    }

    /// As text, because a broken pipe among the causes would pass for a closed standard output.
    fn cannot(&self, verb: &str, error: std::io::Error) -> anyhow::Error {
        anyhow!("cannot {verb} {}: {error}", self.name)
    }
}

fn framing(link: Link) -> serial::Framing {
    (
        if link.data_bits() == 7 { DataBits::Seven } else { DataBits::Eight },
        if link.even_parity() { Parity::Even } else { Parity::None },
        if link.stop_bits() == 2 { StopBits::Two } else { StopBits::One },
    )
}

fn connect(address: &str) -> Result<TcpStream> {
    let socket = TcpStream::connect_timeout(&crate::address::resolve(address, None)?, PATIENCE)
        .with_context(|| format!("cannot connect to {address}"))?;
    // Bytes held back for a fuller packet would move the pauses.
    socket.set_nodelay(true)?;
    socket.set_read_timeout(Some(POLL))?;
    socket.set_write_timeout(Some(POLL))?;
    Ok(socket)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A pseudo-terminal drops the data bits and the parity, so they cannot be checked from outside.
    #[test]
    fn the_two_links_are_7e2_and_8n1() {
        assert_eq!(framing(Link::SevenBit), (DataBits::Seven, Parity::Even, StopBits::Two));
        assert_eq!(framing(Link::EightBit), serial::EIGHT_NONE_ONE);
    }
}
