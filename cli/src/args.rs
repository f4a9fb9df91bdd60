//! The command line. Flags that only one format has are declared beside that format.

use std::path::{Path, PathBuf};

use clap::error::{ContextKind, ContextValue};
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};

use crate::format::Format;
use crate::format_flags::{ALPHA, FormatFlags, IDN, JASCII, MSC, SHOWS};
use crate::{alpha, examples, idn, jascii, msc, usitt};

/// Reads the command line. After `--help` or wrong usage, it ends the process.
pub(crate) fn read() -> (Command, FormatFlags) {
    let mut grammar = Cli::command();
    let matches = grammar.try_get_matches_from_mut(std::env::args_os());
    let matches = matches.unwrap_or_else(|error| with_advice(error).exit());
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    (cli.command, FormatFlags::given(&grammar, &matches))
}

/// A file in place of the command is most likely meant for `decode`.
fn with_advice(mut error: clap::Error) -> clap::Error {
    if let Some(ContextValue::String(word)) = error.get(ContextKind::InvalidSubcommand)
        && Path::new(word).is_file()
    {
        let advice = "to see what is in a file, run 'stagewire decode FILE'";
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![advice.into()]));
    }
    error
}

/// Reads and writes USITT ASCII and JASCII shows, IDN laser streams, Alpha sign frames and MIDI Show Control.
#[derive(Debug, Parser)]
#[command(name = "stagewire", version, after_help = examples::STAGEWIRE)]
pub(crate) struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// List what is in files or captures
    #[command(after_help = examples::DECODE)]
    Decode(DecodeArgs),
    /// Turn what `decode --json` prints back into bytes
    #[command(after_help = examples::ENCODE)]
    Encode(EncodeArgs),
    /// Write a show or laser artwork in another format
    #[command(after_help = examples::CONVERT)]
    Convert(ConvertArgs),
    /// Draw a laser frame, a sign's message or a show's levels as SVG
    #[command(after_help = examples::RENDER)]
    Render(RenderArgs),
    /// Send to one device, which you name
    #[command(subcommand, after_help = examples::SEND)]
    Send(Send),
    /// Act as a device and show what arrives
    #[command(subcommand, after_help = examples::LISTEN)]
    Listen(Listen),
    /// List the IDN units and services at an address
    #[command(after_help = examples::SCAN)]
    Scan(idn::ScanArgs),
    /// Print a completion script for a shell
    #[command(after_help = examples::COMPLETIONS)]
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, Subcommand)]
pub(crate) enum Send {
    /// Play an .ild file or a capture on an IDN device
    #[command(after_help = examples::SEND_IDN)]
    Idn(idn::SendArgs),
    /// Send a MIDI Show Control command
    #[command(after_help = examples::send_msc())]
    Msc(msc::SendArgs),
    /// Put a message on an Alpha sign, or read from it
    Alpha(alpha::SendArgs),
}

#[derive(Debug, Subcommand)]
pub(crate) enum Listen {
    /// Be an IDN receiver with live figures
    #[command(after_help = examples::LISTEN_IDN)]
    Idn(idn::ListenArgs),
    /// Monitor MIDI Show Control
    #[command(after_help = examples::LISTEN_MSC)]
    Msc(msc::ListenArgs),
    /// Be a virtual Alpha sign
    #[command(after_help = examples::LISTEN_ALPHA)]
    Alpha(alpha::ListenArgs),
}

/// How to take an input, for every command that tells formats apart.
#[derive(Debug, Args)]
pub(crate) struct ReadArgs {
    /// The input's format [default: told from the content]
    #[arg(long = "as", value_name = "FORMAT", ignore_case = true)]
    pub(crate) format: Option<Format>,
    /// Hold the input to the letter of its standard
    #[arg(long)]
    pub(crate) strict: bool,
    /// The input is hex text, spaced or not
    #[arg(long)]
    pub(crate) hex: bool,
}

#[derive(Debug, Args)]
pub(crate) struct DecodeArgs {
    /// Files to read; - is standard input
    #[arg(required = true, value_name = "FILE")]
    pub(crate) files: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) read: ReadArgs,
    /// Print JSON: one object for a show, one line for each message
    #[arg(long)]
    pub(crate) json: bool,
    /// Print every laser point as CSV
    #[arg(long, conflicts_with = "json")]
    pub(crate) points: bool,
    #[command(flatten, next_help_heading = SHOWS)]
    pub(crate) usitt: usitt::DecodeOptions,
    #[command(flatten, next_help_heading = JASCII)]
    pub(crate) jascii: jascii::DecodeOptions,
    #[command(flatten, next_help_heading = IDN)]
    pub(crate) idn: idn::DecodeOptions,
    #[command(flatten, next_help_heading = MSC)]
    pub(crate) msc: msc::DecodeOptions,
    #[command(flatten, next_help_heading = ALPHA)]
    pub(crate) alpha: alpha::DecodeOptions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum EncodeFormat {
    /// Alpha sign messages
    Alpha,
    /// MIDI Show Control
    Msc,
}

impl From<EncodeFormat> for Format {
    fn from(format: EncodeFormat) -> Self {
        match format {
            EncodeFormat::Alpha => Self::Alpha,
            EncodeFormat::Msc => Self::Msc,
        }
    }
}

#[derive(Debug, Args)]
pub(crate) struct EncodeArgs {
    /// JSON lines to read; - is standard input
    pub(crate) file: PathBuf,
    /// The format to write
    #[arg(long = "as", value_name = "FORMAT", ignore_case = true)]
    pub(crate) format: EncodeFormat,
    /// Write hex text, one message a line
    #[arg(long)]
    pub(crate) hex: bool,
    #[command(flatten, next_help_heading = MSC)]
    pub(crate) msc: msc::EncodeOptions,
    #[command(flatten, next_help_heading = ALPHA)]
    pub(crate) alpha: alpha::EncodeOptions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Target {
    /// A USITT ASCII show
    Usitt,
    /// A JASCII show
    Jascii,
    /// IDN channel messages: a raw stream, or a capture if OUT ends in .pcap
    Idn,
    /// An ILDA image file
    Ild,
}

#[derive(Debug, Args)]
pub(crate) struct ConvertArgs {
    /// The file to read; - is standard input
    #[arg(value_name = "IN")]
    pub(crate) input: PathBuf,
    /// The file to write or replace; - is standard output
    #[arg(value_name = "OUT")]
    pub(crate) output: PathBuf,
    /// The format to write
    #[arg(long, value_name = "FORMAT", ignore_case = true)]
    pub(crate) to: Target,
    #[command(flatten)]
    pub(crate) read: ReadArgs,
    #[command(flatten, next_help_heading = SHOWS)]
    pub(crate) usitt: usitt::ConvertOptions,
    #[command(flatten, next_help_heading = JASCII)]
    pub(crate) jascii: jascii::ConvertOptions,
    #[command(flatten, next_help_heading = IDN)]
    pub(crate) idn: idn::ConvertOptions,
}

#[derive(Debug, Args)]
pub(crate) struct RenderArgs {
    /// The file to read; - is standard input
    pub(crate) file: PathBuf,
    /// The picture to write or replace; - is standard output
    #[arg(short, long, value_name = "OUT.svg")]
    pub(crate) output: PathBuf,
    #[command(flatten)]
    pub(crate) read: ReadArgs,
    #[command(flatten, next_help_heading = SHOWS)]
    pub(crate) show: crate::show::RenderOptions,
    #[command(flatten, next_help_heading = IDN)]
    pub(crate) idn: idn::RenderOptions,
    #[command(flatten, next_help_heading = ALPHA)]
    pub(crate) alpha: alpha::RenderOptions,
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    #[test]
    fn no_two_formats_claim_one_flag() {
        super::Cli::command().debug_assert();
    }
}
