//! `stagewire decode`.

use anyhow::{Result, ensure};

use super::framing::{Deframer, Framing, SYSEX_START};
use super::json::Place;
use super::listing::{Console, Listing};
use super::{Checksum, smf};
use crate::args::DecodeArgs;
use crate::input::Input;
use crate::report::{Report, Usage};

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct DecodeOptions {
    /// How the messages are wrapped [default: told from the first bytes]
    #[arg(long, value_enum)]
    framing: Option<Framing>,
    /// Say what SET and the list field mean on this kind of console
    #[arg(long, value_enum, value_name = "CONSOLE")]
    explain: Option<Console>,
    #[command(flatten)]
    checksum: Checksum,
}

impl DecodeOptions {
    /// Whether a flag such as `--framing` says that the input is MSC.
    pub(crate) fn implies_format(&self) -> bool {
        self.framing.is_some() || self.explain.is_some()
    }
}

pub(crate) fn recognises(head: &[u8]) -> bool {
    let mut decoder = msc::Decoder::default();
    smf::recognises(head)
        || Framing::of(head).is_some()
        || head.starts_with(&[SYSEX_START])
        || decoder.push(head).1.is_some()
        || decoder.finish().is_some()
}

pub(crate) fn decode(input: Input, args: &DecodeArgs, report: &mut Report) -> Result<()> {
    let DecodeOptions { framing, explain, checksum } = &args.msc;
    let options = checksum.for_reading(args.read.strict);
    let mut listing = Listing::new(report, args.json, *explain, checksum.order());
    if smf::recognises(input.head()) {
        ensure!(
            framing.is_none_or(|framing| framing == Framing::Midi),
            Usage("this is a MIDI file, which has no packets; leave out --framing".into())
        );
        smf::list(&input.into_bytes()?, options, &mut listing)?;
    } else {
        let framing = framing.or(Framing::of(input.head())).unwrap_or(Framing::Midi);
        list_stream(input, Deframer::new(framing, options), &mut listing)?;
    }
    if listing.count == 0 {
        let hint = if framing.is_none() { "; for USB or UMP packets, give --framing" } else { "" };
        listing.fault(
            0,
            format_args!("no MIDI Show Control message (F0 7F, a device, 02) was found{hint}"),
        )?;
    }
    Ok(())
}

fn list_stream(input: Input, mut deframer: Deframer, listing: &mut Listing<'_>) -> Result<()> {
    let mut len = 0;
    input.for_each_chunk(|chunk| {
        len += chunk.len() as u64;
        deframer.push(chunk, &mut |event, port| listing.event(event, port, Place::default()))
    })?;
    match deframer.finish(&mut |event, port| listing.event(event, port, Place::default()))? {
        0 => Ok(()),
        spare => listing.fault(len - spare as u64, "the input ends inside a packet"),
    }
}
