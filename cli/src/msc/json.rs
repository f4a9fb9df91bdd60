//! A message as one line of JSON, in both directions.

use anyhow::{Context, Result, bail, ensure};
use msc::two_phase::{ChecksumOrder, Sequence, Status};
use msc::{
    CueNumber, Departure, DeviceId, EncodeError, Field, Fields, Format, Fraction, FrameRate,
    Message, Opcode, TimeCode, TimeStatus, U7, U14,
};
use serde::{Deserialize, Serialize};

use crate::hex;
use crate::json::name_of;

const UNKNOWN: &str = "UNKNOWN";

/// Where a message was found. Encoding ignores it.
#[derive(Clone, Debug, Default)]
pub(super) struct Place {
    pub(super) offset: Option<u64>,
    pub(super) cable: Option<u8>,
    pub(super) group: Option<u8>,
    pub(super) track: Option<usize>,
    pub(super) tick: Option<u64>,
    /// Seconds from the start of the file or of listening.
    pub(super) at: Option<f64>,
    pub(super) from: Option<String>,
}

/// A misspelled key is refused, since dropping it could send a cue to the wrong list.
#[derive(Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Record {
    device_id: u8,
    format: u8,
    format_extension: Option<u8>,
    command: String,
    command_code: Option<u8>,
    command_extension: Option<u8>,
    cue: Option<String>,
    list: Option<String>,
    path: Option<String>,
    control: Option<u16>,
    value: Option<u16>,
    #[serde(rename = "macro")]
    macro_number: Option<u8>,
    time: Option<Time>,
    checksum: Option<String>,
    sequence: Option<u16>,
    data: Option<[u8; 4]>,
    status: Option<u16>,
    payload: Option<String>,
    extra: Option<String>,
    padding: Option<u16>,
    departures: Option<Vec<String>>,
    offset: Option<u64>,
    cable: Option<u8>,
    group: Option<u8>,
    track: Option<usize>,
    tick: Option<u64>,
    at: Option<f64>,
    from: Option<String>,
}

#[derive(Debug, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct Time {
    rate: String,
    #[serde(default)]
    hours: u8,
    #[serde(default)]
    minutes: u8,
    #[serde(default)]
    seconds: u8,
    #[serde(default)]
    frames: u8,
    subframes: Option<u8>,
    status: Option<u8>,
    negative: Option<bool>,
    color_frame: Option<bool>,
}

/// The bytes that a [`Record`] spells in hex, which its message borrows.
pub(super) struct Binary {
    payload: Vec<u8>,
    trailer: Vec<u8>,
    checksum: Option<[U7; 2]>,
}

impl Record {
    pub(super) fn new(message: &Message<'_>, order: ChecksumOrder, place: Place) -> Self {
        let (opcode, fields) = (message.opcode(), message.fields());
        let text = |field: Option<CueNumber<'_>>| field.map(|number| number.as_str().to_owned());
        let level = |level: u8| (level > 0).then_some(level);
        let departures = message.departures();
        let is_extra = departures.contains(Departure::ExtraData);
        let checksum = message.bad_checksum.or_else(|| message.checksum(order));
        let Place { offset, cable, group, track, tick, at, from } = place;
        Self {
            device_id: message.device.get(),
            format: message.format.code(),
            format_extension: level(message.format.level()),
            command: opcode.name().unwrap_or(UNKNOWN).to_owned(),
            command_code: (!opcode.is_assigned()).then_some(opcode.code()),
            command_extension: level(opcode.level()),
            cue: text(fields.cue.number),
            list: text(fields.cue.list),
            path: text(fields.cue.path),
            control: fields.control.map(U14::get),
            value: fields.value.map(U14::get),
            macro_number: fields.macro_number.map(U7::get),
            time: fields.time.map(Time::new),
            checksum: checksum.map(|bytes| hex::encode(&bytes.map(U7::get))),
            sequence: fields.sequence.map(Sequence::get),
            data: fields.parameters.map(|bytes| bytes.map(U7::get)),
            status: fields.status.map(Status::code),
            payload: (!fields.data.is_empty()).then(|| hex::encode(fields.data)),
            extra: is_extra.then(|| hex::encode(message.trailer)),
            padding: message.trailer.len().try_into().ok().filter(|&len| len > 0 && !is_extra),
            departures: (!departures.is_empty()).then(|| departures.iter().map(name_of).collect()),
            offset,
            cable,
            group,
            track,
            tick,
            at,
            from,
        }
    }

    /// The JSON, with absent fields left out.
    pub(super) fn to_value(&self) -> Result<serde_json::Value> {
        fn drop_nulls(value: &mut serde_json::Value) {
            if let Some(object) = value.as_object_mut() {
                object.retain(|_, field| !field.is_null());
                object.values_mut().for_each(drop_nulls);
            }
        }
        let mut value = serde_json::to_value(self)?;
        drop_nulls(&mut value);
        Ok(value)
    }

    /// The USB cable or UMP group.
    pub(super) fn port(&self) -> Result<u8> {
        let port = self.cable.or(self.group).unwrap_or(0);
        ensure!(port < 16, "`cable` and `group` are 0 to 15");
        Ok(port)
    }

    /// Whether the line asks for this departure.
    pub(super) fn allows(&self, departure: Departure) -> bool {
        let listed = self.departures.iter().flatten().any(|name| *name == name_of(departure));
        listed || (departure == Departure::ExtraData && self.extra.is_some())
    }

    pub(super) fn binary(&self) -> Result<Binary> {
        let bytes = |key: &str, text: &Option<String>| {
            hex::decode(text.as_deref().unwrap_or_default()).with_context(|| format!("`{key}`"))
        };
        let mut trailer = vec![0; self.padding.unwrap_or(0).into()];
        trailer.extend(bytes("extra", &self.extra)?);
        let checksum = match bytes("checksum", &self.checksum)?[..] {
            [] => None,
            [low, high] => Some([u7("checksum", low)?, u7("checksum", high)?]),
            _ => bail!("`checksum` is two bytes"),
        };
        Ok(Binary { payload: bytes("payload", &self.payload)?, trailer, checksum })
    }

    pub(super) fn to_message<'a>(&'a self, binary: &'a Binary) -> Result<Message<'a>> {
        let device = DeviceId::new(self.device_id).context("`device_id` is 0 to 127")?;
        let format = Format::extended(self.format_extension.unwrap_or(0), self.format)
            .context("`format` is 1 to 127, and `format_extension` 0 to 2")?;
        let opcode = self.opcode()?;
        let mut message =
            Message::from_fields(device, format, opcode, &self.fields(opcode, binary)?).map_err(
                |error| match error {
                    EncodeError::MissingField(field) => {
                        anyhow::anyhow!("{opcode} needs `{}`", key_of(field))
                    }
                    EncodeError::UnexpectedField(field) => {
                        anyhow::anyhow!("{opcode} has no `{}`", key_of(field))
                    }
                    other => other.into(),
                },
            )?;
        message.trailer = &binary.trailer;
        // Any other checksum is worked out afresh, so that a line can be edited.
        message.bad_checksum = binary.checksum.filter(|_| self.allows(Departure::BadChecksum));
        Ok(message)
    }

    fn opcode(&self) -> Result<Opcode> {
        if !self.command.eq_ignore_ascii_case(UNKNOWN) {
            let has_code = self.command_code.or(self.command_extension).is_some();
            ensure!(
                !has_code,
                "`command_code` and `command_extension` go only with command {UNKNOWN}"
            );
            return Opcode::from_name(&self.command)
                .with_context(|| format!("`{}` is not a command", self.command));
        }
        let level = self.command_extension.unwrap_or(0);
        let opcode = self.command_code.and_then(|code| Opcode::extended(level, code));
        opcode
            .filter(|opcode| !opcode.is_assigned())
            .context("`command_code` must be an unassigned code from 1 to 127")
    }

    fn fields<'a>(&'a self, opcode: Opcode, binary: &'a Binary) -> Result<Fields<'a>> {
        let mut fields = Fields::default();
        fields.cue.number = cue_number("cue", &self.cue)?;
        fields.cue.list = cue_number("list", &self.list)?;
        fields.cue.path = cue_number("path", &self.path)?;
        fields.control = u14("control", self.control)?;
        fields.value = u14("value", self.value)?;
        fields.sequence = u14("sequence", self.sequence)?.map(Sequence::lenient);
        fields.macro_number = self.macro_number.map(|number| u7("macro", number)).transpose()?;
        fields.time = self.time.as_ref().map(Time::to_time_code).transpose()?;
        let status = |code| Status::new(code).context("`status` is a multiple of 4");
        fields.status = self.status.map(status).transpose()?;
        if let Some(data) = self.data.or(opcode.has(Field::Parameters).then_some([0; 4])) {
            let [d1, d2, d3, d4] = data.map(|byte| u7("data", byte));
            fields.parameters = Some([d1?, d2?, d3?, d4?]);
        }
        fields.data = &binary.payload;
        Ok(fields)
    }
}

fn key_of(field: Field) -> &'static str {
    match field {
        Field::Parameters => "data",
        Field::Data => "payload",
        _ => field.name(),
    }
}

fn u7(key: &str, number: u8) -> Result<U7> {
    U7::new(number).with_context(|| format!("`{key}` has {number}, and the most is 127"))
}

fn u14(key: &str, number: Option<u16>) -> Result<Option<U14>> {
    number
        .map(|number| {
            U14::new(number).with_context(|| format!("`{key}` is {number}, and the most is 16383"))
        })
        .transpose()
}

fn cue_number<'a>(key: &str, text: &'a Option<String>) -> Result<Option<CueNumber<'a>>> {
    // An empty cue is refused: as no cue at all, it would fire the next one.
    let number = text.as_ref().map(|text| CueNumber::lenient(text.as_bytes())).transpose();
    number.with_context(|| format!("`{key}`"))
}

impl Time {
    fn new(time: TimeCode) -> Self {
        let (subframes, status) = match time.fraction() {
            Fraction::Subframes(subframes) => (Some(subframes.get()), None),
            Fraction::Status(status) => (None, Some(status.bits().get())),
        };
        Self {
            rate: time.rate().name().to_owned(),
            hours: time.hours(),
            minutes: time.minutes(),
            seconds: time.seconds(),
            frames: time.frames(),
            subframes,
            status,
            negative: time.is_negative().then_some(true),
            color_frame: time.is_color_frame().then_some(true),
        }
    }

    fn to_time_code(&self) -> Result<TimeCode> {
        let rate = FrameRate::from_name(&self.rate)
            .context("`rate` is \"24\", \"25\", \"30drop\" or \"30\"")?;
        let fraction = match (self.subframes, self.status) {
            (subframes, None) => Fraction::Subframes(u7("subframes", subframes.unwrap_or(0))?),
            (None, Some(status)) => Fraction::Status(TimeStatus::from_bits(u7("status", status)?)),
            _ => bail!("a time has `subframes` or `status`, not both"),
        };
        let time = TimeCode::lenient(rate, self.hours, self.minutes, self.seconds, self.frames);
        Ok(time
            .context("a field of `time` is out of range")?
            .with_fraction(fraction)
            .with_negative(self.negative == Some(true))
            .with_color_frame(self.color_frame == Some(true)))
    }
}
