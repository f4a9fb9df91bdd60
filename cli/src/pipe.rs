//! A source that can keep its reader waiting, such as a pipe or a device.

use std::io::{self, BufRead, Read};
use std::sync::mpsc::{Receiver, RecvTimeoutError, sync_channel};
use std::thread;
use std::time::Duration;

use crate::output;

const CHUNK_LEN: usize = 64 << 10;
const CHUNKS_AHEAD: usize = 4;

/// Reads on a thread of its own, which is the portable way to learn that nothing has come yet.
pub(crate) struct Pipe {
    chunks: Receiver<io::Result<Vec<u8>>>,
    /// The chunk after `current`, if it has been waited for.
    next: Option<io::Result<Vec<u8>>>,
    current: io::Cursor<Vec<u8>>,
}

impl Pipe {
    pub(crate) fn new(mut source: impl Read + Send + 'static) -> io::Result<Self> {
        let (sender, chunks) = sync_channel(CHUNKS_AHEAD);
        thread::Builder::new().spawn(move || {
            let mut buffer = vec![0; CHUNK_LEN];
            loop {
                let chunk = match source.read(&mut buffer) {
                    Ok(0) => return,
                    Err(error) if error.kind() == io::ErrorKind::Interrupted => continue,
                    read => read.map(|len| buffer[..len].to_vec()),
                };
                let is_last = chunk.is_err();
                if sender.send(chunk).is_err() || is_last {
                    return;
                }
            }
        })?;
        Ok(Self { chunks, next: None, current: io::Cursor::default() })
    }

    /// Whether a read would still block after `patience`.
    pub(crate) fn stays_silent(&mut self, patience: Duration) -> bool {
        if self.next.is_some() || !self.is_drained() {
            return false;
        }
        let waited = self.chunks.recv_timeout(patience);
        let is_silent = matches!(waited, Err(RecvTimeoutError::Timeout));
        self.next = waited.ok();
        is_silent
    }

    fn is_drained(&self) -> bool {
        self.current.position() == self.current.get_ref().len() as u64
    }
}

impl BufRead for Pipe {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.stays_silent(Duration::ZERO) {
            output::flush_before_waiting();
        }
        if self.is_drained()
            && let Some(chunk) = self.next.take().or_else(|| self.chunks.recv().ok())
        {
            self.current = io::Cursor::new(chunk?);
        }
        self.current.fill_buf()
    }

    fn consume(&mut self, amount: usize) {
        self.current.consume(amount);
    }
}

impl Read for Pipe {
    fn read(&mut self, buf: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?;
        self.current.read(buf)
    }
}
