//! `stagewire encode`, and the JSON that `send` takes.

use alpha_sign::{Command, Departure, EncodeError, Message, Options};
use anyhow::{Context, Result, bail};
use serde_json::Value;

use super::json;
use crate::args::EncodeArgs;
use crate::input::Input;
use crate::json::{for_each_value, name_of};
use crate::report::Report;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct EncodeOptions {}

/// A line that cannot be encoded is reported, and the others are still written.
pub(crate) fn encode(input: Input, args: &EncodeArgs, report: &mut Report) -> Result<()> {
    for_each_value(input, |line, value, _| {
        match with_message(&value, None, |message| Ok(message.to_vec()?)) {
            Ok(bytes) => report.bytes(&bytes, args.hex),
            Err(error) => {
                report.error(format_args!("line {line}: {error:#}"));
                Ok(())
            }
        }
    })
}

/// Lends the message that `value` describes, once it is known to encode. `targets` replace its own.
pub(super) fn with_message<T>(
    value: &Value,
    targets: Option<&[alpha_sign::Target]>,
    use_it: impl FnOnce(&Message<'_>) -> Result<T>,
) -> Result<T> {
    let header = json::Header::read(value, targets)?;
    let mut storage = vec![Vec::new(); header.commands.len()];
    let commands = (1..)
        .zip(header.commands.iter().zip(&mut storage))
        .map(|(number, (value, storage))| {
            json::build(value, storage).with_context(|| format!("command {number}"))
        })
        .collect::<Result<Vec<Command<'_>>>>()?;
    let message = Message::new(header.targets.as_slice(), &commands).with_format(header.format);
    let Err(EncodeError::Forbidden(_)) = message.to_vec() else {
        message.to_vec()?;
        return use_it(&message);
    };
    let message = message.with_format(header.format.with_allow_departures(true));
    if let Some(unasked) =
        departures_of(&message)?.into_iter().find(|found| !header.departures.contains(found))
    {
        bail!("{unasked}; to write it anyway, add \"departures\": [\"{}\"]", name_of(unasked));
    }
    use_it(&message)
}

/// The encoder names only the first departure, so the bytes are read back for all of them.
fn departures_of(message: &Message<'_>) -> Result<Vec<Departure>> {
    Ok(Message::parse_in_place(&mut message.to_vec()?, Options::new())?
        .departures()
        .iter()
        .collect())
}
