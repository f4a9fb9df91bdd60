//! Ends `send` and `listen` in good order: on Ctrl-C, on a termination signal, or after a set time.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use anyhow::{Context, Result};

/// The longest that a loop may block between two looks at [`Stop::is_due`].
pub(crate) const POLL: Duration = Duration::from_millis(50);

static SIGNALLED: AtomicBool = AtomicBool::new(false);

#[derive(Debug)]
pub(crate) struct Stop {
    deadline: Option<Instant>,
}

impl Stop {
    /// Call once. From here on a signal no longer ends the process, so the caller can close what it opened.
    pub(crate) fn on_signal_or_after(limit: Option<Duration>) -> Result<Self> {
        ctrlc::set_handler(|| SIGNALLED.store(true, Ordering::Relaxed))
            .context("cannot catch Ctrl-C")?;
        Ok(Self { deadline: limit.and_then(|limit| Instant::now().checked_add(limit)) })
    }

    pub(crate) fn is_due(&self) -> bool {
        SIGNALLED.load(Ordering::Relaxed)
            || self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }
}

/// Reads a flag such as `--seconds 2.5`.
pub(crate) fn parse_seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or_else(|| "give seconds, such as 10 or 0.5".into())
}
