//! `convert`: between ILDA files and IDN.

use std::io::{BufRead, BufReader, BufWriter, Seek, Write};
use std::net::{Ipv4Addr, SocketAddr};
use std::time::Duration;

use anyhow::{Context, Result, ensure};
use idn_stream::hello::{self, Client, ClientOptions};
use idn_stream::ild::{self, Format, Header, Section};
use idn_stream::{Message, Point};

use super::artwork;
use super::capture::Recorder;
use super::filter::Filter;
use super::marks::is_ild;
use super::source::{Item, Source};
use super::timeline::{self, OpenChannels, Playback, close_message};
use crate::args::{ConvertArgs, Target};
use crate::input::Input;
use crate::report::{Report, Usage};
use crate::save;

/// The sender's port in a capture that never was on a network.
const CLIENT_PORT: u16 = 49152;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct ConvertOptions {
    /// Write IDN as a pcap capture, not as a raw stream [default: if OUT ends in .pcap, .pcapng or .cap]
    #[arg(long)]
    pcap: bool,
    #[command(flatten)]
    playback: Playback,
    #[command(flatten)]
    filter: Filter,
}

pub(crate) fn convert(input: Input, args: &ConvertArgs, report: &mut Report) -> Result<()> {
    let options = &args.idn;
    options.filter.check_use(input.head())?;
    let source = Source { filter: &options.filter, strict: args.read.strict, json: false };
    ensure!(!options.pcap || args.to == Target::Idn, Usage("--pcap goes with --to idn".into()));
    let is_named_capture = save::has_extension(&args.output, &["pcap", "pcapng", "cap"]);
    let as_capture = options.pcap || is_named_capture;
    if args.to == Target::Idn && save::has_extension(&args.output, &["ild", "ilda"]) {
        report.warning("the output is IDN, whatever its name; for an ILDA file, give --to ild");
    } else if args.to == Target::Ild && is_named_capture {
        report
            .warning("the output is an ILDA file, whatever its name; for a capture, give --to idn");
    }
    save::whole(&args.output, |out| match args.to {
        Target::Ild if is_ild(input.head()) => copy_sections(&source, input, report, out),
        Target::Ild => write_frames(&source, input, options.playback.fps, report, out),
        _ if as_capture => {
            let mut recorder = Recorder::new(out)?;
            let mut client = Client::new(ClientOptions::default().with_acknowledge_interval(None));
            let [from, to] = [CLIENT_PORT, hello::PORT]
                .map(|port| SocketAddr::from((Ipv4Addr::LOCALHOST, port)));
            play_and_close(&source, input, &options.playback, report, |time, message| {
                recorder.record(
                    time,
                    from,
                    to,
                    &client.message(message, time.as_micros() as u64)?.to_vec()?,
                )
            })
        }
        _ => play_and_close(&source, input, &options.playback, report, |_, message| {
            Ok(out.write_all(message)?)
        }),
    })
}

fn play_and_close(
    source: &Source<'_>,
    input: Input,
    playback: &Playback,
    report: &mut Report,
    mut write: impl FnMut(Duration, &[u8]) -> Result<()>,
) -> Result<()> {
    let mut open = OpenChannels::default();
    let end = timeline::play(source, input, playback, report, &mut |time, message| {
        open.note(&Message::parse(message)?);
        write(time, message)
    })?;
    open.channels()
        .try_for_each(|channel| write(end.time, &close_message(channel, end.timestamp).to_vec()?))
}

/// Keeps formats, palettes and depth, and puts right the last-point bits and the end header.
fn copy_sections(
    source: &Source<'_>,
    input: Input,
    report: &mut Report,
    out: &mut dyn Write,
) -> Result<()> {
    let mut end = None;
    source.read(input, report, &mut |item, _| {
        let section = match item {
            Item::Section(ild::Event::Frame(frame)) => {
                end = Some(end_header(frame.header().format, frame.header().total));
                frame.into()
            }
            Item::Section(ild::Event::Palette { header, palette, .. }) => {
                Section::palette(header, palette)
            }
            Item::Section(ild::Event::End { header, .. }) => {
                end = end.and(Some(header));
                return Ok(());
            }
            _ => return Ok(()),
        };
        Ok(out.write_all(&section.to_vec()?)?)
    })?;
    Ok(out.write_all(&Section::end(end.context("it holds no laser frames")?).to_vec()?)?)
}

/// Each header gives the number of frames, so they wait in a temporary file until that is known.
fn write_frames(
    source: &Source<'_>,
    input: Input,
    fps: f64,
    report: &mut Report,
    out: &mut dyn Write,
) -> Result<()> {
    const FORMAT: Format = Format::TrueColor2d;
    let mut spool = BufWriter::new(tempfile::tempfile().context("cannot make a temporary file")?);
    let mut frames = 0u64;
    artwork::for_each_frame(source, input, fps, report, &mut |points, report| {
        if points.len() > ild::MAX_RECORDS {
            report.error(format_args!(
                "a frame of {} points is too long for an .ild file, and was left out",
                points.len()
            ));
            return Ok(());
        }
        // A frame without records would end the file.
        let points = if points.is_empty() { &[Point::dark(0, 0)] } else { points };
        let header = Header::new(FORMAT).with_number(frames as u16, 0);
        frames += 1;
        Ok(spool.write_all(&Section::points(header, points).to_vec()?)?)
    })?;
    ensure!(frames > 0, "it holds no laser frames");
    let total = u16::try_from(frames).unwrap_or_else(|_| {
        report.warning(format_args!(
            "{frames} frames are more than .ild headers can count; some programs will stop early"
        ));
        u16::MAX
    });

    spool.rewind()?;
    let mut spool = BufReader::new(spool.into_inner()?);
    let mut decoder = ild::Decoder::new(vec![0; ild::MAX_STORAGE_LEN]);
    while let chunk @ [_, ..] = spool.fill_buf()? {
        let (consumed, event) = decoder.push(chunk);
        if let Some(ild::Event::Frame(frame)) = event {
            let header = frame.header().with_number(frame.header().number, total);
            out.write_all(&Section::from(frame).with_header(header).to_vec()?)?;
        }
        spool.consume(consumed);
    }
    Ok(out.write_all(&Section::end(end_header(FORMAT, total)).to_vec()?)?)
}

fn end_header(format: Format, total: u16) -> Header {
    Header::new(format).with_number(total, total)
}
