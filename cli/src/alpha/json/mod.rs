//! Messages as JSON, in both directions.

mod command;
mod fields;
mod special;
mod tables;
mod text;

use alpha_sign::{Departure, Direction, Form, Format, Preamble, Target, Targets, Trailer};
use anyhow::{Result, bail, ensure};
use serde_json::{Value, json};

use super::stream::Received;
pub(super) use command::{build, describe};
use fields::{Field, Fields, name_in, words};
pub(super) use fields::{Object, parse_date, parse_time};
pub(super) use special::describe_tone;
pub(super) use text::explain_text_error;

pub(super) const FORMS: [(Form, &str); 3] =
    [(Form::Binary, "binary"), (Form::TwoByte, "two-byte"), (Form::ThreeByte, "three-byte")];
words!(Form, FORMS);
words!(Trailer, [(Trailer::Checksum, "checksum"), (Trailer::Etx, "etx"), (Trailer::Bare, "none")]);

pub(super) fn form_name(form: Form) -> &'static str {
    name_in(&FORMS, form)
}

impl Field for Departure {
    fn to_json(&self) -> Value {
        crate::json::name_of(self).into()
    }

    fn from_json(value: &Value) -> Result<Self> {
        let found = Self::ALL.iter().find(|departure| departure.to_json() == *value);
        found.copied().ok_or_else(|| anyhow::anyhow!("{value} is not a departure"))
    }
}

pub(super) fn describe_message(message: Received<Object>) -> Value {
    let mut object = json!({
        "targets": message.targets.to_json(),
        "commands": message.commands,
        "offset": message.offset,
        "form": message.format.form.to_json(),
        "trailer": message.format.trailer.to_json(),
    });
    match (message.format.form, message.format.preamble) {
        (Form::Binary, Preamble::Nul(count)) => object["nuls"] = count.into(),
        (Form::Binary, Preamble::Soh(count)) => object["sohs"] = count.into(),
        _ => {}
    }
    if !message.departures.is_empty() {
        object["departures"] = message.departures.iter().collect::<Vec<_>>().to_json();
    }
    if message.incomplete {
        object["incomplete"] = true.into();
    }
    object
}

/// What a message's object says beside its commands.
pub(super) struct Header<'a> {
    pub(super) targets: Vec<Target>,
    pub(super) format: Format,
    /// Those that it allows.
    pub(super) departures: Vec<Departure>,
    pub(super) commands: &'a [Value],
}

impl<'a> Header<'a> {
    pub(super) fn read(value: &'a Value, other_targets: Option<&[Target]>) -> Result<Self> {
        let mut fields = Fields::of(value)?;
        if let Some(fault) = fields.raw("error") {
            bail!("it records a fault, not a message: {fault}");
        }
        ensure!(
            !fields.or("incomplete", false)?,
            "a fault spoilt part of it; to write the rest, remove `incomplete`"
        );
        let targets = match other_targets {
            Some(targets) => fields.optional::<Vec<Target>>("targets").map(|_| targets.to_vec())?,
            None => fields.required("targets")?,
        };
        let usual = match Targets::new(&targets).direction() {
            Direction::ToSign => Format::DEFAULT,
            Direction::Reply => Format::REPLY,
        };
        let preamble = match (fields.optional("nuls")?, fields.optional("sohs")?) {
            (None, None) => usual.preamble,
            (Some(count), None) => Preamble::Nul(count),
            (None, Some(count)) => Preamble::Soh(count),
            _ => bail!("a preamble has `nuls` or `sohs`, not both"),
        };
        let format = usual
            .with_preamble(preamble)
            .with_form(fields.or("form", usual.form)?)
            .with_trailer(fields.or("trailer", usual.trailer)?);
        let departures = fields.or("departures", Vec::new())?;
        let Some(Value::Array(commands)) = fields.raw("commands") else {
            bail!("it needs a list of `commands`")
        };
        fields.raw("offset");
        fields.finish(&Object::new())?;
        Ok(Self { targets, format, departures, commands })
    }
}
