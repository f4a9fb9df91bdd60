//! `stagewire encode`.

use anyhow::{Context, Result, anyhow, bail, ensure};
use msc::Departure;
use serde_json::Value;

use super::framing::Framing;
use super::json::{Record, departure_name};
use super::{Checksum, is_customary};
use crate::args::EncodeArgs;
use crate::input::Input;
use crate::report::Report;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct EncodeOptions {
    /// How to wrap the messages
    #[arg(long, value_enum, default_value = "midi")]
    framing: Framing,
    #[command(flatten)]
    checksum: Checksum,
}

/// A line that cannot be encoded is reported, and the others are still written.
pub(crate) fn encode(input: Input, args: &EncodeArgs, report: &mut Report) -> Result<()> {
    let text = input.into_text()?;
    ensure!(!text.trim().is_empty(), "the input is empty");
    let mut values = serde_json::Deserializer::from_str(&text).into_iter::<Value>();
    let (mut line, mut counted) = (1, 0);
    while let Some(value) = values.next() {
        let value = value.context("it is not the JSON that `decode --json` prints")?;
        let source = &text[counted..values.byte_offset()];
        line += source.matches('\n').count();
        counted = values.byte_offset();
        match read_record(&value, source).and_then(|record| encode_one(&record, &args.msc)) {
            Ok((bytes, unasked)) => {
                unasked
                    .iter()
                    .for_each(|departure| report.warning(format_args!("line {line}: {departure}")));
                report.bytes(&bytes, args.hex)?;
            }
            Err(error) => report.error(format_args!("line {line}: {error:#}")),
        }
    }
    Ok(())
}

/// The record is read from `source`, because `value` keeps only the last of a repeated key.
fn read_record(value: &Value, source: &str) -> Result<Record> {
    ensure!(value.is_object(), "expected one object for each message");
    if let Some(fault) = value.get("error") {
        bail!("it records a fault, not a message: {fault}");
    }
    serde_json::from_str(source).map_err(|error| {
        // serde counts from the start of `source`, which would contradict the caller's line number.
        let place = format!(" at line {} column {}", error.line(), error.column());
        anyhow!("{}", error.to_string().trim_end_matches(&place))
    })
}

/// The bytes, and the customary departures that the line has without listing them.
fn encode_one(record: &Record, options: &EncodeOptions) -> Result<(Vec<u8>, Vec<Departure>)> {
    let binary = record.binary()?;
    let message = record.to_message(&binary)?;
    let bytes = options.framing.encode(&message, record.port()?, options.checksum.for_writing())?;
    let unasked: Vec<_> =
        message.departures().iter().filter(|&found| !record.allows(found)).collect();
    if let Some(&refused) = unasked.iter().find(|&&found| !is_customary(found)) {
        bail!(
            "{refused}; to write it anyway, add \"departures\": [\"{}\"]",
            departure_name(refused)
        );
    }
    Ok((bytes, unasked))
}
