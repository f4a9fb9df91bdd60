//! Prints what was decoded, for `decode` and `listen`.

use std::fmt::Display;

use anyhow::Result;
use clap::ValueEnum;
use msc::two_phase::ChecksumOrder;
use msc::{Departure, Error, ErrorKind, Event, LightingControl, Message, eos, gma};

use super::framing::{Port, STORAGE_LEN};
use super::json::{Place, Record};
use crate::report::Report;

const ORDER_HINT: &str = "; if none ever does, try the other --checksum-order";

/// Whose reading of SET and of the list field a listing adds.
#[derive(Clone, Copy, Debug, ValueEnum)]
pub(super) enum Console {
    /// The standard's control numbers for lighting
    Standard,
    /// ETC Eos
    Eos,
    /// grandMA2, grandMA3 and dot2
    Gma,
}

pub(super) struct Listing<'a> {
    pub(super) report: &'a mut Report,
    json: bool,
    console: Option<Console>,
    order: ChecksumOrder,
    /// Messages and faults so far.
    pub(super) count: u64,
}

impl<'a> Listing<'a> {
    pub(super) fn new(
        report: &'a mut Report,
        json: bool,
        console: Option<Console>,
        order: ChecksumOrder,
    ) -> Self {
        Self { report, json, console, order, count: 0 }
    }

    /// An event of a stream, placed by its own offset and by `place`.
    pub(super) fn event(&mut self, event: Event<'_>, port: Port, mut place: Place) -> Result<()> {
        match port {
            Port::Only => {}
            Port::Cable(cable) => place.cable = Some(cable),
            Port::Group(group) => place.group = Some(group),
        }
        match event {
            Event::Message { message, offset, .. } => {
                self.message(&message, Place { offset: Some(offset), ..place })
            }
            Event::Error(error) => self.error(&error, error.offset()),
            _ => Ok(()),
        }
    }

    pub(super) fn message(&mut self, message: &Message<'_>, place: Place) -> Result<()> {
        self.count += 1;
        if self.json {
            return self.report.json(&Record::new(message, self.order, place).to_value()?);
        }
        let remark = self.remark(message).map(|remark| format!("  # {remark}")).unwrap_or_default();
        self.report.line(format_args!("{}  {message}{remark}", columns(&place)))?;
        for departure in message.departures().iter() {
            let hint = if departure == Departure::BadChecksum { ORDER_HINT } else { "" };
            let offset =
                place.offset.map(|offset| format!("offset {offset}: ")).unwrap_or_default();
            self.report.warning(format_args!("{offset}{departure}{hint}"));
        }
        Ok(())
    }

    pub(super) fn error(&mut self, error: &Error, offset: u64) -> Result<()> {
        if error.kind() == ErrorKind::TooLong {
            let message = format_args!("the message is over the limit of {STORAGE_LEN} bytes");
            return self.fault(offset, message);
        }
        let hint = if error.kind() == ErrorKind::BadChecksum { ORDER_HINT } else { "" };
        let byte = Some(error.index()).filter(|&index| index > 0);
        let byte = byte.map(|index| format!(" (at its byte {index})")).unwrap_or_default();
        self.fault(offset, format_args!("{}{byte}{hint}", error.kind()))
    }

    pub(super) fn fault(&mut self, offset: u64, message: impl Display) -> Result<()> {
        self.count += 1;
        self.report.fault(self.json, offset, message)
    }

    fn remark(&self, message: &Message<'_>) -> Option<String> {
        let fields = message.fields();
        if let Some(status) = fields.status {
            return status.meaning(message.format, message.opcode()).map(str::to_owned);
        }
        match (self.console?, fields.control.zip(fields.value)) {
            (Console::Standard, set) => Some(LightingControl::from_number(set?.0)?.to_string()),
            (Console::Eos, Some(_)) => {
                let (fader, percent) = eos::Fader::from_command(&message.command())?;
                Some(format!("{fader} at {percent}%"))
            }
            (Console::Eos, None) => {
                Some(format!("cue {}/{}", eos::cue_list(&fields.cue)?, fields.cue.number?))
            }
            (Console::Gma, Some((control, value))) => {
                let percent = f64::from(gma::fader_level(value)) / 100.0;
                Some(format!("{} at {percent}%", gma::Executor::from_control(control)?))
            }
            (Console::Gma, None) => Some(gma::Executor::from_cue(&fields.cue)?.to_string()),
        }
    }
}

/// The time if there is one, or else the offset, and then the source.
fn columns(place: &Place) -> String {
    let position = match (place.at, place.offset) {
        (Some(seconds), _) => format!("{seconds:9.3} s"),
        (None, offset) => format!("{:8}", offset.unwrap_or(0)),
    };
    let sources = [
        place.track.map(|track| format!("  track {track}")),
        place.cable.map(|cable| format!("  cable {cable}")),
        place.group.map(|group| format!("  group {group}")),
        place.from.as_ref().map(|from| format!("  {from}")),
    ];
    sources.into_iter().flatten().fold(position, |line, source| line + &source)
}
