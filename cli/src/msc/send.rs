//! `stagewire send msc`.

use std::fs::{self, OpenOptions};
use std::io::{IsTerminal, Write};
use std::time::Duration;

use anyhow::{Context, Result, anyhow, ensure};
use clap::ValueHint;
use msc::text::{self, Defaults, ErrorKind};
use msc::{DeviceId, Format, Message, gma};

use super::framing::Framing;
use super::{Checksum, MIDI_BAUD, is_customary, parse_word};
use crate::report::{Report, Usage};
use crate::{address, hex, serial, udp};

/// Enough for the longest message at the slowest usual speed.
const WRITE_TIMEOUT: Duration = Duration::from_secs(5);

#[derive(Debug, clap::Args)]
pub(crate) struct SendArgs {
    /// The command, such as: GO 5.4 list 99
    #[arg(required = true, value_name = "COMMAND")]
    words: Vec<String>,
    #[command(flatten)]
    destination: Destination,
    /// The serial port's speed [default: 31250]
    #[arg(long, conflicts_with_all = ["midi", "udp"], value_parser = clap::value_parser!(u32).range(1..))]
    baud: Option<u32>,
    /// The device ID, unless the command gives one: 0 to 127, group1 to group15, or all
    #[arg(long, value_name = "ID", value_parser = parse_word::<DeviceId>)]
    device: Option<DeviceId>,
    /// The command format, unless the command gives one: a name such as sound, moving-lights or all-types, or a code
    #[arg(long, default_value = "lighting", value_parser = parse_word::<Format>)]
    format: Format,
    /// Send the command even if it departs from the standard
    #[arg(long)]
    lenient: bool,
    #[command(flatten)]
    checksum: Checksum,
}

#[derive(Debug, clap::Args)]
#[group(required = true, multiple = false)]
struct Destination {
    /// A raw MIDI device, such as /dev/snd/midiC1D0
    #[arg(long, value_name = "DEVICE", value_hint = ValueHint::FilePath)]
    midi: Option<String>,
    /// A serial port wired for MIDI
    #[arg(long, value_name = "PORT", value_hint = ValueHint::FilePath)]
    serial: Option<String>,
    /// A grandMA console; the port is 6004 if left out
    #[arg(long, value_name = "HOST[:PORT]")]
    udp: Option<String>,
}

pub(crate) fn send(args: &SendArgs, report: &mut Report) -> Result<()> {
    if args.words.iter().any(|word| word.trim().is_empty()) {
        // `GO "$CUE"` with the variable unset would otherwise fire the next cue.
        return Err(Usage("a word of the command is empty".into()).into());
    }
    let line = args.words.join(" ");
    let mut scratch = [0; msc::MAX_MESSAGE_LEN];
    let defaults = Defaults::new().with_format(args.format);
    let defaults = args.device.map_or(defaults, |device| defaults.with_device(device));
    let message = text::parse_with(&line, defaults, &mut scratch)
        .map_err(|error| Usage(explain(error, &line)))?;

    let Destination { midi, serial, udp } = &args.destination;
    let framing = if udp.is_some() { Framing::Gma } else { Framing::Midi };
    let bytes = framing
        .encode(&message, 0, args.checksum.for_writing())
        .map_err(|error| Usage(error.to_string()))?;
    check_departures(&message, args.lenient, report)?;

    if let Some(address) = udp {
        send_datagram(address, &bytes)?;
    } else if let Some(port) = serial {
        send_serial(port, args.baud.unwrap_or(MIDI_BAUD), &bytes)?;
    } else if let Some(device) = midi {
        send_raw(device, &bytes)?;
    }
    report.line(format_args!("sent {message}: {}", hex::encode(&bytes)))
}

fn explain(error: text::Error, line: &str) -> String {
    let word = line.get(error.offset()..).and_then(|rest| rest.split_whitespace().next());
    match (error.kind(), word) {
        (ErrorKind::MissingDevice, _) => {
            "name the device with --device ID, or --device all for every one".into()
        }
        (ErrorKind::MissingField(field), _) => format!("the command needs `{}`", field.name()),
        (ErrorKind::UnknownCommand, Some(word)) => {
            format!("`{word}` is not a command; --help lists them")
        }
        (kind, Some(word)) => format!("`{word}`: {kind}"),
        (kind, None) => format!("`{line}`: {kind}"),
    }
}

fn check_departures(message: &Message<'_>, lenient: bool, report: &mut Report) -> Result<()> {
    for departure in message.departures().iter() {
        if !lenient && !is_customary(departure) {
            return Err(Usage(format!("{departure}; to send it anyway, give --lenient")).into());
        }
        report.warning(departure);
    }
    Ok(())
}

fn send_datagram(address: &str, datagram: &[u8]) -> Result<()> {
    let console = address::resolve(address, Some(gma::DEFAULT_PORT))?;
    let sent = udp::towards(console)?.send_to(datagram, console);
    sent.map(drop).with_context(|| format!("cannot send to {console}"))
}

fn send_serial(path: &str, baud: u32, bytes: &[u8]) -> Result<()> {
    let mut port = serial::open(path, baud, serial::EIGHT_NONE_ONE)?;
    port.set_timeout(WRITE_TIMEOUT).with_context(|| format!("cannot set up {path}"))?;
    write(&mut port, path, bytes)
}

fn send_raw(path: &str, bytes: &[u8]) -> Result<()> {
    let cannot_open = |error| serial::cannot_open(path, &error);
    ensure!(
        is_stream(fs::metadata(path).map_err(cannot_open)?.file_type()),
        "{path} is not a device; to make a .syx file, use `stagewire encode`"
    );
    let mut device = OpenOptions::new().write(true).open(path).map_err(cannot_open)?;
    if device.is_terminal() {
        // Left as it is, a terminal would turn RESET's 0A into 0D 0A.
        return send_serial(path, MIDI_BAUD, bytes);
    }
    write(&mut device, path, bytes)
}

/// Whether writing to it overwrites nothing.
fn is_stream(kind: fs::FileType) -> bool {
    #[cfg(unix)]
    if std::os::unix::fs::FileTypeExt::is_block_device(&kind) {
        return false;
    }
    !kind.is_file() && !kind.is_dir()
}

fn write(device: &mut impl Write, path: &str, bytes: &[u8]) -> Result<()> {
    // As text, because a broken pipe among the causes would pass for a closed standard output.
    device
        .write_all(bytes)
        .and_then(|()| device.flush())
        .map_err(|error| anyhow!("cannot write to {path}: {error}"))
}
