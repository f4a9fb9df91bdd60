//! Standard output, diagnostics and the exit status. No control character from an input gets past here raw.

use std::borrow::Cow;
use std::fmt::{self, Display};
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use anyhow::Result;
use serde::Serialize;

use crate::output::{Stdout, is_control};

/// A mistake on the command line that clap cannot see: exit status 2.
#[derive(Debug)]
pub(crate) struct Usage(pub(crate) String);

impl Display for Usage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Usage {}

/// Where a command's results go. Its `Write` passes bytes unchanged, for numbers and text of our own.
pub(crate) struct Report {
    out: Stdout,
    subject: Option<String>,
    failed: bool,
}

impl Report {
    pub(crate) fn new() -> Self {
        Self { out: Stdout, subject: None, failed: false }
    }

    /// Names the file that the next diagnostics are about.
    pub(crate) fn set_subject(&mut self, name: String) {
        self.subject = Some(name);
    }

    /// One line of a listing.
    pub(crate) fn line(&mut self, text: impl Display) -> Result<()> {
        Ok(writeln!(self.out, "{}", visible(&text.to_string()))?)
    }

    /// One line of JSON.
    pub(crate) fn json(&mut self, value: &impl Serialize) -> Result<()> {
        let text = serde_json::to_string(value)?;
        Ok(writeln!(
            self.out,
            "{}",
            escape_controls(&text, |c| format!("\\u{:04x}", u32::from(c)))
        )?)
    }

    /// One encoded message: raw, or as a line of hex.
    pub(crate) fn bytes(&mut self, message: &[u8], as_hex: bool) -> Result<()> {
        if as_hex {
            return self.line(crate::hex::encode(message));
        }
        if io::stdout().is_terminal() && !crate::output::is_plain_text(message) {
            let advice =
                "raw bytes would garble the terminal; give --hex, or send them to a file or a pipe";
            return Err(Usage(advice.into()).into());
        }
        Ok(self.out.write_all(message)?)
    }

    /// A fault in a wire format: a line of the JSON output, or else a diagnostic. The exit status becomes 1.
    pub(crate) fn fault(
        &mut self,
        as_json: bool,
        offset: u64,
        message: impl Display,
    ) -> Result<()> {
        if as_json {
            self.fail();
            return self.json(&serde_json::json!({"error": message.to_string(), "offset": offset}));
        }
        self.error(format_args!("offset {offset}: {message}"));
        Ok(())
    }

    /// A diagnostic that makes the exit status 1.
    pub(crate) fn error(&mut self, message: impl Display) {
        self.fail();
        self.diagnose("error: ", &message);
    }

    /// A diagnostic that leaves the exit status alone.
    pub(crate) fn warning(&mut self, message: impl Display) {
        self.diagnose("warning: ", &message);
    }

    /// Progress or state, on standard error.
    pub(crate) fn note(&mut self, message: impl Display) {
        self.diagnose("", &message);
    }

    /// Makes the exit status 1, for an error that the output already shows.
    pub(crate) fn fail(&mut self) {
        self.failed = true;
    }

    fn diagnose(&mut self, label: &str, message: &dyn Display) {
        // Keeps the two streams in order on a terminal. A failure shows again at the next write.
        let _ = self.out.flush();
        let subject = self.subject.as_ref().map(|name| format!("{name}: ")).unwrap_or_default();
        let line = format!("{}\n", visible(&format!("{label}{subject}{message}")));
        let _ = io::stderr().write_all(line.as_bytes());
    }

    pub(crate) fn finish(mut self, outcome: Result<()>) -> ExitCode {
        match outcome.and_then(|()| Ok(self.out.flush()?)) {
            Err(error) if error.is::<Usage>() => {
                self.error(format_args!("{error:#}"));
                return ExitCode::from(2);
            }
            Err(error) if !is_closed_pipe(&error) => self.error(format_args!("{error:#}")),
            _ => {}
        }
        ExitCode::from(u8::from(self.failed))
    }
}

impl Write for Report {
    fn write(&mut self, buf: &[u8]) -> io::Result<usize> {
        self.out.write(buf)
    }

    fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> io::Result<()> {
        self.out.write_fmt(text)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

/// Whether whoever read standard output has gone. A device that hung up must be reported as another error.
pub(crate) fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error
        .chain()
        .filter_map(|cause| cause.downcast_ref::<io::Error>())
        .any(|e| e.kind() == io::ErrorKind::BrokenPipe)
}

/// `text` with its control characters spelled out, as in `\x1B`.
pub(crate) fn visible(text: &str) -> Cow<'_, str> {
    escape_controls(text, |c| match u32::from(c) {
        code @ ..=0xFF => format!("\\x{code:02X}"),
        code => format!("\\u{{{code:X}}}"),
    })
}

fn escape_controls(text: &str, escape: impl Fn(char) -> String) -> Cow<'_, str> {
    if !text.contains(is_control) {
        return text.into();
    }
    text.chars()
        .map(|c| if is_control(c) { escape(c) } else { c.to_string() })
        .collect::<String>()
        .into()
}

#[cfg(test)]
mod tests {
    #[test]
    fn control_characters_are_spelled_out() {
        assert_eq!(super::visible("é\x1B[2J\n\u{9B}\u{202E}"), r"é\x1B[2J\x0A\x9B\u{202E}");
    }
}
