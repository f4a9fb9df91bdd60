//! A file or standard input, with its first bytes at hand to tell the format.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Chain, Cursor, Read};
use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::hex;

const HEAD_LEN: usize = 64 << 10;
const MIB: u64 = 1 << 20;
/// The most that is read into memory at once. Streamed formats have no limit.
const WHOLE_LIMIT: u64 = 256 * MIB;

/// Reads from the very start, the head included.
pub(crate) struct Input(Chain<Cursor<Vec<u8>>, BufReader<Box<dyn Read>>>);

/// What diagnostics call `path`.
pub(crate) fn name_of(path: &Path) -> String {
    if is_standard_stream(path) { "standard input".into() } else { path.display().to_string() }
}

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

impl Input {
    pub(crate) fn open(path: &Path) -> Result<Self> {
        if is_standard_stream(path) {
            return Self::new(io::stdin());
        }
        Self::new(File::open(path).context("cannot open it")?)
    }

    fn new(mut source: impl Read + 'static) -> Result<Self> {
        let mut head = Vec::new();
        source.by_ref().take(HEAD_LEN as u64).read_to_end(&mut head).context("cannot read it")?;
        // A terminal would wait for a second end of input.
        let rest: Box<dyn Read> =
            if head.len() < HEAD_LEN { Box::new(io::empty()) } else { Box::new(source) };
        Ok(Self(Cursor::new(head).chain(BufReader::with_capacity(HEAD_LEN, rest))))
    }

    /// Up to the first 64 KiB.
    pub(crate) fn head(&self) -> &[u8] {
        self.0.get_ref().0.get_ref()
    }

    /// The bytes that this hex text spells.
    pub(crate) fn into_unhexed(self) -> Result<Self> {
        Self::new(Cursor::new(hex::decode(&self.into_text()?)?))
    }

    /// Everything, for a format that cannot be streamed.
    pub(crate) fn into_bytes(self) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.take(WHOLE_LIMIT + 1).read_to_end(&mut bytes).context("cannot read it")?;
        ensure!(
            bytes.len() as u64 <= WHOLE_LIMIT,
            "it is over the limit of {} MiB for this format",
            WHOLE_LIMIT / MIB
        );
        Ok(bytes)
    }

    /// Everything, as UTF-8 or UTF-16 text.
    pub(crate) fn into_text(self) -> Result<String> {
        Ok(text_of(&self.into_bytes()?))
    }

    /// Hands over the input piece by piece, in constant memory.
    pub(crate) fn for_each_chunk(
        mut self,
        mut take: impl FnMut(&[u8]) -> Result<()>,
    ) -> Result<()> {
        loop {
            let chunk = self.fill_buf().context("cannot read it")?;
            let len = chunk.len();
            if len == 0 {
                return Ok(());
            }
            take(chunk)?;
            self.consume(len);
        }
    }
}

/// Decodes text that starts with an ASCII character or a byte-order mark, and drops a DOS end-of-file byte.
pub(crate) fn text_of(bytes: &[u8]) -> String {
    let unmarked = match bytes {
        [1..=0x7F, 0, ..] => encoding_rs::UTF_16LE,
        [0, 1..=0x7F, ..] => encoding_rs::UTF_16BE,
        _ => encoding_rs::UTF_8,
    };
    unmarked.decode(bytes).0.trim_end_matches('\x1A').to_owned()
}

impl Read for Input {
    fn read(&mut self, buf: &mut [u8]) -> io::Result<usize> {
        self.0.read(buf)
    }
}

impl BufRead for Input {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.0.fill_buf()
    }

    fn consume(&mut self, amount: usize) {
        self.0.consume(amount);
    }
}
