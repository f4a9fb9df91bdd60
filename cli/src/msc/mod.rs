//! MIDI Show Control: `decode`, `encode`, `send` and `listen`.

mod decode;
mod encode;
mod framing;
mod json;
mod listen;
mod listing;
mod send;
mod smf;

use std::str::FromStr;

use clap::ValueEnum;
use msc::two_phase::ChecksumOrder;
use msc::{Departure, Options, Strictness, text};

pub(crate) use decode::{DecodeOptions, decode, recognises};
pub(crate) use encode::{EncodeOptions, encode};
pub(crate) use listen::{ListenArgs, listen};
pub(crate) use send::{SendArgs, send};

/// The speed of a MIDI cable.
const MIDI_BAUD: u32 = 31_250;

#[derive(Clone, Copy, Debug, Default, ValueEnum)]
enum Order {
    #[default]
    LowFirst,
    HighFirst,
}

#[derive(Debug, clap::Args)]
#[group(skip)]
struct Checksum {
    /// How two-phase commit checksums are summed; the standard leaves it open
    #[arg(long, value_name = "ORDER", value_enum, default_value_t)]
    checksum_order: Order,
}

impl Checksum {
    fn order(&self) -> ChecksumOrder {
        match self.checksum_order {
            Order::LowFirst => ChecksumOrder::LowFirst,
            Order::HighFirst => ChecksumOrder::HighFirst,
        }
    }

    /// A listing acts on nothing, so it also shows a message whose checksum is wrong.
    fn for_reading(&self, strict: bool) -> Options {
        let strictness = if strict { Strictness::Strict } else { Strictness::Lenient };
        self.for_writing().with_strictness(strictness).with_accept_bad_checksum(true)
    }

    /// Lenient: the callers have already refused the departures that were not asked for.
    fn for_writing(&self) -> Options {
        Options::new().with_checksum_order(self.order())
    }
}

/// The departures that consoles document, which need no permission.
fn is_customary(departure: Departure) -> bool {
    matches!(departure, Departure::ListWithoutCue | Departure::PathWithoutList)
}

/// Reads a flag's value as the text form would.
fn parse_word<T: FromStr<Err = text::Error>>(word: &str) -> Result<T, text::ErrorKind> {
    word.parse().map_err(|error: text::Error| error.kind())
}
