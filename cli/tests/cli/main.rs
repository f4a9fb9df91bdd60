//! Runs the command as a user would.

mod alpha;
#[cfg(unix)]
mod examples;
mod general;
mod idn;
mod jascii;
mod msc;
#[cfg(unix)]
mod nothing_lost;
mod pipes;
#[cfg(unix)]
mod signals;
mod support;
mod usitt;
mod usitt_saved;
