//! The command line. Flags that only one format has are declared beside that format.

use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueEnum};

use crate::format::Format;
use crate::{alpha, idn, jascii, msc, usitt};

const EXAMPLES: &str = "\
Examples:
  stagewire decode show.asc                     a cue sheet
  stagewire decode laser.pcap --points          every laser point as CSV
  stagewire convert show.asc show.txt --to jascii
  stagewire render logo.ild -o logo.svg
  echo 'F0 7F 7F 02 01 01 35 F7' | stagewire decode --hex -

Exit status: 0 read (warnings allowed), 1 the input has errors or is not that format, 2 wrong usage.";

/// Reads and writes USITT ASCII and JASCII shows, IDN laser streams, Alpha sign frames and MIDI Show Control.
#[derive(Debug, Parser)]
#[command(name = "stagewire", version, after_help = EXAMPLES)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
}

#[derive(Debug, Subcommand)]
pub(crate) enum Command {
    /// List what is in files or captures
    Decode(DecodeArgs),
    /// Turn what `decode --json` prints back into bytes
    Encode(EncodeArgs),
    /// Write a show or laser artwork in another format
    Convert(ConvertArgs),
    /// Draw a laser frame, a sign's message or a show's levels as SVG
    Render(RenderArgs),
    /// Send to one device, which you name
    #[command(subcommand)]
    Send(Send),
    /// Act as a device and show what arrives
    #[command(subcommand)]
    Listen(Listen),
    /// List the IDN units and services at an address
    Scan(idn::ScanArgs),
    /// Print a completion script for a shell
    Completions {
        /// The shell that will read the script
        shell: clap_complete::Shell,
    },
}

#[derive(Debug, Subcommand)]
pub(crate) enum Send {
    /// Play an .ild file or a capture on an IDN device
    Idn(idn::SendArgs),
    /// Send a MIDI Show Control command
    Msc(msc::SendArgs),
    /// Put a message on an Alpha sign, or read from it
    Alpha(alpha::SendArgs),
}

#[derive(Debug, Subcommand)]
pub(crate) enum Listen {
    /// Be an IDN receiver with live figures
    Idn(idn::ListenArgs),
    /// Monitor MIDI Show Control
    Msc(msc::ListenArgs),
    /// Be a virtual Alpha sign
    Alpha(alpha::ListenArgs),
}

/// How to take an input, for every command that tells formats apart.
#[derive(Debug, Args)]
pub(crate) struct ReadArgs {
    /// The input's format [default: told from the content]
    #[arg(long = "as", value_name = "FORMAT")]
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
    #[command(flatten, next_help_heading = "Shows")]
    pub(crate) usitt: usitt::DecodeOptions,
    #[command(flatten, next_help_heading = "JASCII")]
    pub(crate) jascii: jascii::DecodeOptions,
    #[command(flatten, next_help_heading = "IDN")]
    pub(crate) idn: idn::DecodeOptions,
    #[command(flatten, next_help_heading = "MIDI Show Control")]
    pub(crate) msc: msc::DecodeOptions,
    #[command(flatten, next_help_heading = "Alpha")]
    pub(crate) alpha: alpha::DecodeOptions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum EncodeFormat {
    Alpha,
    Msc,
}

#[derive(Debug, Args)]
pub(crate) struct EncodeArgs {
    /// JSON lines to read; - is standard input
    pub(crate) file: PathBuf,
    /// The format to write
    #[arg(long = "as", value_name = "FORMAT")]
    pub(crate) format: EncodeFormat,
    /// Write hex text, one message a line
    #[arg(long)]
    pub(crate) hex: bool,
    #[command(flatten, next_help_heading = "MIDI Show Control")]
    pub(crate) msc: msc::EncodeOptions,
    #[command(flatten, next_help_heading = "Alpha")]
    pub(crate) alpha: alpha::EncodeOptions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Target {
    Usitt,
    Jascii,
    Idn,
    Ild,
}

#[derive(Debug, Args)]
pub(crate) struct ConvertArgs {
    /// The file to read; - is standard input
    #[arg(value_name = "IN")]
    pub(crate) input: PathBuf,
    /// The file to write; - is standard output
    #[arg(value_name = "OUT")]
    pub(crate) output: PathBuf,
    /// The format to write
    #[arg(long, value_name = "FORMAT")]
    pub(crate) to: Target,
    #[command(flatten)]
    pub(crate) read: ReadArgs,
    #[command(flatten, next_help_heading = "Shows")]
    pub(crate) usitt: usitt::ConvertOptions,
    #[command(flatten, next_help_heading = "JASCII")]
    pub(crate) jascii: jascii::ConvertOptions,
    #[command(flatten, next_help_heading = "IDN")]
    pub(crate) idn: idn::ConvertOptions,
}

#[derive(Debug, Args)]
pub(crate) struct RenderArgs {
    /// The file to read; - is standard input
    pub(crate) file: PathBuf,
    /// The picture to write; - is standard output
    #[arg(short, long, value_name = "OUT.svg")]
    pub(crate) output: PathBuf,
    #[command(flatten)]
    pub(crate) read: ReadArgs,
    #[command(flatten, next_help_heading = "Shows")]
    pub(crate) show: crate::show::RenderOptions,
    #[command(flatten, next_help_heading = "IDN")]
    pub(crate) idn: idn::RenderOptions,
    #[command(flatten, next_help_heading = "Alpha")]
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
