//! Hands each command to the format that it concerns.

use std::io::Write;
use std::path::Path;

use anyhow::{Result, bail};
use clap::CommandFactory;

use crate::args::{
    Cli, Command, ConvertArgs, DecodeArgs, EncodeArgs, EncodeFormat, Listen, RenderArgs, Send,
    Target,
};
use crate::format::{self, Format};
use crate::format_flags::FormatFlags;
use crate::input::{self, Input};
use crate::report::{Report, Usage, is_closed_pipe};
use crate::{alpha, idn, jascii, msc, save, usitt};

pub(crate) fn run(command: &Command, flags: &FormatFlags, report: &mut Report) -> Result<()> {
    match command {
        Command::Decode(args) => decode_all(args, flags, report),
        Command::Encode(args) => about(&args.file, report, |report| encode(args, flags, report)),
        Command::Convert(args) => about(&args.input, report, |report| convert(args, flags, report)),
        Command::Render(args) => about(&args.file, report, |report| render(args, flags, report)),
        Command::Send(Send::Idn(args)) => idn::send(args, report),
        Command::Send(Send::Msc(args)) => msc::send(args, report),
        Command::Send(Send::Alpha(args)) => alpha::send(args, report),
        Command::Listen(Listen::Idn(args)) => idn::listen(args, report),
        Command::Listen(Listen::Msc(args)) => msc::listen(args, report),
        Command::Listen(Listen::Alpha(args)) => alpha::listen(args, report),
        Command::Scan(args) => idn::scan(args, report),
        Command::Completions { shell } => {
            // The generator panics on a failed write, so it writes to memory.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), "stagewire", &mut script);
            Ok(report.write_all(&script)?)
        }
    }
}

/// Runs `job` with every diagnostic naming `path`.
fn about(
    path: &Path,
    report: &mut Report,
    job: impl FnOnce(&mut Report) -> Result<()>,
) -> Result<()> {
    report.set_subject(input::name_of(path));
    job(report)
}

/// One unreadable file does not stop the ones after it.
fn decode_all(args: &DecodeArgs, flags: &FormatFlags, report: &mut Report) -> Result<()> {
    // Among several files, a format's flags apply to those that have it.
    let flags = (args.files.len() == 1).then_some(flags);
    for path in &args.files {
        if args.files.len() > 1 && !args.json && !args.points {
            report.line(format_args!("==> {} <==", input::name_of(path)))?;
        }
        match about(path, report, |report| decode(path, args, flags, report)) {
            Err(error) if is_closed_pipe(&error) || error.is::<Usage>() => return Err(error),
            Err(error) => report.error(format_args!("{error:#}")),
            Ok(()) => {}
        }
    }
    Ok(())
}

fn decode(
    path: &Path,
    args: &DecodeArgs,
    flags: Option<&FormatFlags>,
    report: &mut Report,
) -> Result<()> {
    let hint =
        args.points.then_some(Format::Idn).or(args.msc.implies_format().then_some(Format::Msc));
    let (input, format) = format::open(path, &args.read, hint, report)?;
    if args.points && format != Format::Idn {
        bail!("--points needs laser data, and this is {format}");
    }
    args.jascii.check_use(format)?;
    flags.map_or(Ok(()), |flags| flags.check(format))?;
    match format {
        Format::Usitt => usitt::decode(input, args, report),
        Format::Jascii => jascii::decode(input, args, report),
        Format::Idn => idn::decode(input, args, report),
        Format::Alpha => alpha::decode(input, args, report),
        Format::Msc => msc::decode(input, args, report),
    }
}

fn encode(args: &EncodeArgs, flags: &FormatFlags, report: &mut Report) -> Result<()> {
    flags.check(args.format.into())?;
    let input = Input::open(&args.file)?;
    match args.format {
        EncodeFormat::Alpha => alpha::encode(input, args, report),
        EncodeFormat::Msc => msc::encode(input, args, report),
    }
}

fn convert(args: &ConvertArgs, flags: &FormatFlags, report: &mut Report) -> Result<()> {
    save::refuse_to_overwrite(&args.input, &args.output)?;
    let (input, format) = format::open(&args.input, &args.read, None, report)?;
    args.jascii.check_use(format, args.to)?;
    flags.check(format)?;
    match (format, args.to) {
        (Format::Usitt, Target::Usitt) => usitt::convert(input, args, report),
        (Format::Usitt | Format::Jascii, Target::Usitt | Target::Jascii) => {
            jascii::convert(input, format, args, report)
        }
        (Format::Idn, Target::Idn | Target::Ild) => idn::convert(input, args, report),
        _ => bail!(
            "this is {format}; shows convert to usitt or jascii, and laser data to idn or ild"
        ),
    }
}

fn render(args: &RenderArgs, flags: &FormatFlags, report: &mut Report) -> Result<()> {
    save::refuse_to_overwrite(&args.file, &args.output)?;
    let (input, format) = format::open(&args.file, &args.read, None, report)?;
    flags.check(format)?;
    let picture = match format {
        Format::Usitt => usitt::render(input, args, report),
        Format::Jascii => jascii::render(input, args, report),
        Format::Idn => idn::render(input, args, report),
        Format::Alpha => alpha::render(input, args, report),
        Format::Msc => bail!("{format} has no picture; try `stagewire decode`"),
    }?;
    if save::has_extension(&args.output, &["png", "jpg", "jpeg", "gif", "bmp", "pdf"]) {
        report.warning("the picture is SVG, whatever its name; end the name in .svg");
    }
    save::whole(&args.output, |out| Ok(out.write_all(picture.as_bytes())?))
}
