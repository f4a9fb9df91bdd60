//! `stagewire encode`.

use anyhow::{Result, anyhow, bail, ensure};
use msc::Departure;
use serde_json::Value;

use super::framing::Framing;
use super::json::Record;
use super::{Checksum, is_customary};
use crate::args::EncodeArgs;
use crate::input::Input;
use crate::json;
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
    json::for_each_value(input, |line, value, source| {
        match read_record(&value, source).and_then(|record| encode_one(&record, &args.msc)) {
            Ok((bytes, unasked)) => {
                unasked
                    .iter()
                    .for_each(|departure| report.warning(format_args!("line {line}: {departure}")));
                report.bytes(&bytes, args.hex)?;
            }
            Err(error) => report.error(format_args!("line {line}: {error:#}")),
        }
        Ok(())
    })
}

/// The record is read from `source`, because `value` keeps only the last of a repeated key.
fn read_record(value: &Value, source: &str) -> Result<Record> {
    ensure!(value.is_object(), "expected one object for each message, with no array around them");
    ensure!(value.get("targets").is_none(), "this is an Alpha message; give --as alpha");
    if let Some(fault) = value.get("error") {
        bail!("it records a fault, not a message: {fault}");
    }
    let mut reader = serde_json::Deserializer::from_str(source);
    serde_path_to_error::deserialize(&mut reader).map_err(|error| {
        // serde counts from the start of `source`, which would contradict the caller's line number.
        let place = format!(" at line {} column {}", error.inner().line(), error.inner().column());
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
            json::name_of(refused)
        );
    }
    Ok((bytes, unasked))
}
