//! The `stagewire` command: see what is in a show file or on a wire, convert it, draw it, send it.

mod address;
mod alpha;
mod args;
mod commands;
mod examples;
mod format;
mod format_flags;
mod hex;
mod idn;
mod input;
mod jascii;
mod json;
mod msc;
mod output;
mod pipe;
mod report;
mod save;
mod serial;
mod show;
mod stop;
mod svg;
mod udp;
mod usitt;

use std::process::ExitCode;

use report::Report;

fn main() -> ExitCode {
    stop::keep_ignoring_hangups();
    let (command, flags) = args::read();
    let mut report = Report::new();
    let outcome = commands::run(&command, &flags, &mut report);
    report.finish(outcome)
}
