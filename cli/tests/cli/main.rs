//! Runs the command as a user would.

mod alpha;
mod general;
mod idn;
mod jascii;
mod msc;
#[cfg(unix)]
mod nothing_lost;
mod pipes;
mod support;
mod usitt;
mod usitt_saved;
