//! Channel messages and their times in a temporary file, so that an input of any length can be checked and repeated.

use std::fs::File;
use std::io::{self, BufRead, BufReader, BufWriter, Read, Seek, Write};
use std::time::Duration;

use anyhow::{Context, Result};

pub(super) struct SpoolWriter(BufWriter<File>);

impl SpoolWriter {
    pub(super) fn new() -> Result<Self> {
        Ok(Self(BufWriter::new(tempfile::tempfile().context("cannot make a temporary file")?)))
    }

    pub(super) fn add(&mut self, time: Duration, message: &[u8]) -> Result<()> {
        self.0.write_all(&(time.as_micros() as u64).to_be_bytes())?;
        Ok(self.0.write_all(message)?)
    }

    pub(super) fn finish(self) -> Result<Spool> {
        Ok(Spool(BufReader::new(self.0.into_inner()?)))
    }
}

pub(super) struct Spool(BufReader<File>);

impl Spool {
    pub(super) fn rewind(&mut self) -> io::Result<()> {
        self.0.rewind()
    }

    /// Reads the next message into `message`, and gives its time.
    pub(super) fn next_message(&mut self, message: &mut Vec<u8>) -> io::Result<Option<Duration>> {
        if self.0.fill_buf()?.is_empty() {
            return Ok(None);
        }
        // A channel message starts with its own size.
        let (mut time, mut size) = ([0; 8], [0; 2]);
        self.0.read_exact(&mut time)?;
        self.0.read_exact(&mut size)?;
        message.clear();
        size.chain(&mut self.0).take(u16::from_be_bytes(size).into()).read_to_end(message)?;
        Ok(Some(Duration::from_micros(u64::from_be_bytes(time))))
    }
}
