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

/// Keeps `nohup` working, which the handler for Ctrl-C would undo by taking SIGHUP too. A blocked signal never reaches a
/// handler. Call it before any thread starts, since threads inherit the block.
pub(crate) fn keep_ignoring_hangups() {
    #[cfg(unix)]
    // SAFETY: zeros are valid for both C structs, each pointer is to a local or is a null that the call allows, and no
    // handler is installed.
    unsafe {
        let (mut action, mut hangup): (libc::sigaction, libc::sigset_t) = std::mem::zeroed();
        let is_known = libc::sigaction(libc::SIGHUP, std::ptr::null(), &raw mut action) == 0;
        if is_known && action.sa_sigaction == libc::SIG_IGN {
            libc::sigemptyset(&raw mut hangup);
            libc::sigaddset(&raw mut hangup, libc::SIGHUP);
            libc::pthread_sigmask(libc::SIG_BLOCK, &raw const hangup, std::ptr::null_mut());
        }
    }
}

/// Reads a flag such as `--seconds 2.5`.
pub(crate) fn parse_seconds(text: &str) -> Result<Duration, String> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or_else(|| "give seconds, such as 10 or 0.5".into())
}
