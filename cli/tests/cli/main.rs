//! Runs the command as a user would.

mod alpha;
mod general;
mod idn;
mod jascii;
mod msc;
mod support;
mod usitt;
