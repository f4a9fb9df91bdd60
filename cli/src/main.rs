//! The `stagewire` command: see what is in a show file or on a wire, convert it, draw it, send it.

mod address;
mod alpha;
mod args;
mod commands;
mod format;
mod hex;
mod idn;
mod input;
mod jascii;
mod msc;
mod output;
mod pipe;
mod report;
mod save;
mod serial;
mod show;
mod stop;
mod svg;
mod usitt;

use std::process::ExitCode;

use clap::Parser;

use report::Report;

fn main() -> ExitCode {
    let cli = args::Cli::parse();
    let mut report = Report::new();
    let outcome = commands::run(&cli.command, &mut report);
    report.finish(outcome)
}
