//! Standard output, buffered in one place so that a waiting input can flush it, and the guard for terminals.

use std::fmt;
use std::io::{self, BufWriter, Write};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

pub(crate) const BUFFER_LEN: usize = 64 << 10;

struct Buffer {
    out: BufWriter<io::Stdout>,
    /// From a flush that had nobody to tell. The next write gives it.
    failure: Option<io::Error>,
}

fn buffer() -> MutexGuard<'static, Buffer> {
    static BUFFER: LazyLock<Mutex<Buffer>> = LazyLock::new(|| {
        Mutex::new(Buffer {
            out: BufWriter::with_capacity(BUFFER_LEN, io::stdout()),
            failure: None,
        })
    });
    BUFFER.lock().unwrap_or_else(PoisonError::into_inner)
}

fn with_buffer<T>(job: impl FnOnce(&mut BufWriter<io::Stdout>) -> io::Result<T>) -> io::Result<T> {
    let mut buffer = buffer();
    let result = match buffer.failure.take() {
        Some(failure) => Err(failure),
        None => job(&mut buffer.out),
    };
    result.map_err(|error| cannot_write("standard output", &error))
}

/// `error` with the name of the output, since diagnostics otherwise name the input.
pub(crate) fn cannot_write(name: &str, error: &io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("cannot write {name}: {error}"))
}

/// Shows what there is so far, since more may be long in coming.
pub(crate) fn flush_before_waiting() {
    let mut buffer = buffer();
    if let Err(failure) = buffer.out.flush() {
        buffer.failure = Some(failure);
    }
}

/// A handle to the one buffer.
pub(crate) struct Stdout;

impl Write for Stdout {
    fn write(&mut self, buf: &[u8]) -> io::Result<usize> {
        with_buffer(|out| out.write(buf))
    }

    fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> io::Result<()> {
        with_buffer(|out| out.write_fmt(text))
    }

    fn flush(&mut self) -> io::Result<()> {
        with_buffer(Write::flush)
    }
}

/// Whether a terminal would show all of `bytes` as text, and obey none of it.
pub(crate) fn is_plain_text(bytes: &[u8]) -> bool {
    str::from_utf8(bytes)
        .is_ok_and(|text| !text.contains(|c| is_control(c) && !matches!(c, '\t' | '\n' | '\r')))
}

/// The direction overrides count, since they can make a terminal show a cue number backwards.
pub(crate) fn is_control(c: char) -> bool {
    c.is_control() || matches!(c, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}
