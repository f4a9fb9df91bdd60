//! `send idn`: plays a file on one device, at its own pace, and leaves the device dark.

mod link;
mod spool;

use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Result, ensure};
use idn_stream::hello::Group;
use indicatif::ProgressStyle;

use super::filter::Filter;
use super::net;
use super::source::Source;
use super::timeline::{self, End, Playback};
use crate::args::ReadArgs;
use crate::format::{self, Format};
use crate::input;
use crate::report::Report;
use crate::stop::{Stop, parse_seconds};
use link::Link;
use spool::{Spool, SpoolWriter};

/// A pass never takes less, so that repeating a lone message is no flood.
const SHORTEST_PASS: Duration = Duration::from_millis(1);

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct SendArgs {
    /// An .ild file, a capture or a raw stream; - is standard input
    file: PathBuf,
    /// The device; the port is 7255 if left out
    #[arg(long, value_name = "HOST[:PORT]")]
    udp: String,
    /// Play it this many times
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..))]
    repeat: u64,
    /// Play it until Ctrl-C
    #[arg(long = "loop", conflicts_with = "repeat")]
    endless: bool,
    /// Stop after this long
    #[arg(long, value_parser = parse_seconds)]
    seconds: Option<Duration>,
    /// The client group to send in, 0 to 15
    #[arg(long, default_value = "0", value_parser = net::parse_group)]
    group: Group,
    /// Ask for no acknowledges, for a device that knows only the basic stream
    #[arg(long)]
    one_way: bool,
    /// Send nothing unless the input keeps to the letter of its standard
    #[arg(long)]
    strict: bool,
    #[command(flatten)]
    playback: Playback,
    #[command(flatten)]
    filter: Filter,
}

pub(crate) fn send(args: &SendArgs, report: &mut Report) -> Result<()> {
    let device = net::resolve(&args.udp)?;
    report.set_subject(input::name_of(&args.file));
    let (mut spool, end) = prepare(args, report)?;
    report.set_subject(device.to_string());

    let stop = Stop::on_signal_or_after(args.seconds)?;
    let mut link = Link::open(device, args)?;
    let played = play(args, &mut spool, end, &mut link, &stop, report);
    link.progress.finish_and_clear();
    let closed = link.close(report);
    played.and(closed)?;
    report.note(format_args!(
        "sent {} messages in {:.1} s",
        link.messages,
        link.clock.elapsed().as_secs_f64()
    ));
    Ok(())
}

/// Reads the whole input into a temporary file, so that its faults are known before the laser lights.
fn prepare(args: &SendArgs, report: &mut Report) -> Result<(Spool, End)> {
    let read = ReadArgs { format: None, strict: args.strict, hex: false };
    let (input, format) = format::open(&args.file, &read, None, report)?;
    ensure!(format == Format::Idn, "this is {format}, not laser data");
    args.filter.check_use(input.head())?;
    let source = Source { filter: &args.filter, strict: args.strict, json: false };
    let mut spool = SpoolWriter::new()?;
    let end = timeline::play(&source, input, &args.playback, report, &mut |time, message| {
        spool.add(time, message)
    })?;
    ensure!(!args.strict || end.faults == 0, "nothing was sent");
    Ok((spool.finish()?, end))
}

fn play(
    args: &SendArgs,
    spool: &mut Spool,
    end: End,
    link: &mut Link,
    stop: &Stop,
    report: &mut Report,
) -> Result<()> {
    let length = end.time.max(SHORTEST_PASS);
    if !args.endless {
        link.progress
            .set_style(ProgressStyle::with_template("{elapsed_precise} {wide_bar} {percent:>3}%")?);
        link.progress.set_length((length.as_millis() as u64).saturating_mul(args.repeat));
    }
    let (mut start, mut shift, mut octets) = (Duration::ZERO, 0u32, Vec::new());
    for _ in 0..if args.endless { u64::MAX } else { args.repeat } {
        spool.rewind()?;
        let mut first_timestamp = None;
        while let Some(time) = spool.next_message(&mut octets)? {
            if !link.wait_until(start + time, stop, report)? {
                return Ok(());
            }
            first_timestamp.get_or_insert(restamp(&mut octets, shift));
            link.send_message(&octets)?;
        }
        // Each pass takes up the clock where the last one left it.
        let padding = (length - end.time).as_micros() as u32;
        shift = shift
            .wrapping_add(end.timestamp.wrapping_sub(first_timestamp.unwrap_or(0)))
            .wrapping_add(padding);
        start += length;
    }
    link.wait_until(start, stop, report).map(drop)
}

/// Adds `shift` to the timestamp of a message, and gives the one that it had.
fn restamp(message: &mut [u8], shift: u32) -> u32 {
    let Some([_, _, _, _, field @ ..]) = message.first_chunk_mut::<8>() else { return 0 };
    let timestamp = u32::from_be_bytes(*field);
    *field = timestamp.wrapping_add(shift).to_be_bytes();
    timestamp
}
