//! A file or standard input, with its first bytes at hand to tell the format.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Chain, Cursor, Read};
use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};

use crate::hex;
use crate::pipe::Pipe;

const HEAD_LEN: usize = 64 << 10;
const MIB: u64 = 1 << 20;
/// The most that is read into memory at once. Streamed formats have no limit.
const WHOLE_LIMIT: u64 = 256 * MIB;

/// A pipe that takes longer than this to fill the head is a live one.
const HEAD_PATIENCE: Duration = Duration::from_millis(300);

/// Whether the first bytes of a live input are enough to start on.
pub(crate) type IsEnough<'a> = &'a dyn Fn(&[u8]) -> bool;

/// Reads from the very start, the head included.
pub(crate) struct Input {
    bytes: Chain<Cursor<Vec<u8>>, Box<dyn BufRead + Send>>,
    /// The head is only what had come when the source paused.
    is_live: bool,
}

/// What diagnostics call `path`.
pub(crate) fn name_of(path: &Path) -> String {
    if is_standard_stream(path) { "standard input".into() } else { path.display().to_string() }
}

pub(crate) fn is_standard_stream(path: &Path) -> bool {
    path == Path::new("-")
}

impl Input {
    /// Waits for a full head.
    pub(crate) fn open(path: &Path) -> Result<Self> {
        Self::open_live(path, &|_| false)
    }

    /// As [`open`](Self::open), but a source that pauses is waited for only until its head `is_enough`.
    pub(crate) fn open_live(path: &Path, is_enough: IsEnough<'_>) -> Result<Self> {
        if is_standard_stream(path) {
            return Self::from_pipe(io::stdin(), is_enough);
        }
        ensure!(!path.is_dir(), "it is a folder; name a file in it");
        let file = File::open(path).context("cannot open it")?;
        if file.metadata().is_ok_and(|metadata| metadata.is_file()) {
            Self::from_stored(file)
        } else {
            Self::from_pipe(file, is_enough)
        }
    }

    fn from_stored(mut source: impl Read + Send + 'static) -> Result<Self> {
        let mut head = Vec::new();
        source.by_ref().take(HEAD_LEN as u64).read_to_end(&mut head).context("cannot read it")?;
        Ok(Self::new(head, BufReader::with_capacity(HEAD_LEN, source), false))
    }

    fn from_pipe(source: impl Read + Send + 'static, is_enough: IsEnough<'_>) -> Result<Self> {
        let mut pipe = Pipe::new(source).context("cannot read it")?;
        let (mut head, mut first_came) = (Vec::new(), None::<Instant>);
        while head.len() < HEAD_LEN {
            if let Some(first_came) = first_came
                && pipe.stays_silent(HEAD_PATIENCE.saturating_sub(first_came.elapsed()))
                && is_enough(&head)
            {
                return Ok(Self::new(head, pipe, true));
            }
            let chunk = pipe.fill_buf().context("cannot read it")?;
            let len = chunk.len().min(HEAD_LEN - head.len());
            if len == 0 {
                break;
            }
            head.extend_from_slice(&chunk[..len]);
            pipe.consume(len);
            first_came.get_or_insert_with(Instant::now);
        }
        Ok(Self::new(head, pipe, false))
    }

    fn new(head: Vec<u8>, rest: impl BufRead + Send + 'static, is_live: bool) -> Self {
        Self { bytes: Cursor::new(head).chain(Box::new(rest)), is_live }
    }

    /// Up to the first 64 KiB.
    pub(crate) fn head(&self) -> &[u8] {
        self.bytes.get_ref().0.get_ref()
    }

    /// The bytes that this hex text spells. Live text is read line by line, and any other is checked whole first.
    pub(crate) fn into_unhexed(self, is_enough: IsEnough<'_>) -> Result<Self> {
        if self.is_live && hex::can_be_read_by_line(self.head()) {
            return Self::from_pipe(hex::LineReader::new(self), is_enough);
        }
        Self::from_stored(Cursor::new(hex::decode(&self.into_text()?)?))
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
        self.bytes.read(buf)
    }
}

impl BufRead for Input {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.bytes.fill_buf()
    }

    fn consume(&mut self, amount: usize) {
        self.bytes.consume(amount);
    }
}
