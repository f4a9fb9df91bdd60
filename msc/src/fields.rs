//! One flat shape for the data of any command. The wire form and the text form both go through it.

use crate::two_phase::{Sequence, Status};
use crate::{
    Command, Cue, CueNumber, Departure, Departures, EncodeError, Opcode, TimeCode, U7, U14,
    UnknownCommand,
};

/// One of the things that a command can carry. They are declared in their order on the wire.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Field {
    /// The status of CANCELLED and ABORT.
    Status,
    /// The sequence number of a two-phase commit message.
    Sequence,
    /// d1 to d4 of STANDBY and GO_2PC.
    Parameters,
    /// The control number of SET.
    Control,
    /// The value of SET.
    Value,
    /// The macro number of FIRE.
    Macro,
    /// A time.
    Time,
    /// Q_number.
    Cue,
    /// Q_list.
    List,
    /// Q_path.
    Path,
    /// The data of an unknown command.
    Data,
}

impl Field {
    pub(crate) const ALL: [Self; 11] = [
        Self::Status,
        Self::Sequence,
        Self::Parameters,
        Self::Control,
        Self::Value,
        Self::Macro,
        Self::Time,
        Self::Cue,
        Self::List,
        Self::Path,
        Self::Data,
    ];

    /// Its keyword in the text form.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Status => "status",
            Self::Sequence => "sequence",
            Self::Parameters => "parameters",
            Self::Control => "control",
            Self::Value => "value",
            Self::Macro => "macro",
            Self::Time => "time",
            Self::Cue => "cue",
            Self::List => "list",
            Self::Path => "path",
            Self::Data => "data",
        }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct FieldSet(u16);

impl FieldSet {
    pub(crate) const EMPTY: Self = Self(0);

    pub(crate) const fn with(self, field: Field) -> Self {
        self.with_if(field, true)
    }

    const fn with_if(self, field: Field, present: bool) -> Self {
        Self(self.0 | (present as u16) << field as u16)
    }

    pub(crate) const fn has(self, field: Field) -> bool {
        self.0 & 1 << field as u16 != 0
    }

    pub(crate) const fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    fn first_not_in(self, other: Self) -> Option<Field> {
        Field::ALL.get(self.without(other).0.trailing_zeros() as usize).copied()
    }
}

/// The data of any command, for monitors, editors and bindings that treat all commands alike.
///
/// ```
/// use msc::{Command, Cue, DeviceId, Fields, Format, Message, Opcode};
///
/// let mut fields = Fields::default();
/// fields.cue = Cue::new("12")?;
/// let build = |opcode| Message::from_fields(DeviceId::ALL_CALL, Format::SOUND, opcode, &fields);
/// assert_eq!(build(Opcode::STOP)?.command(), Command::Stop(fields.cue));
/// assert!(build(Opcode::RESET).is_err());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Fields<'a> {
    /// The status of CANCELLED and ABORT.
    pub status: Option<Status>,
    /// The sequence number of a two-phase commit message.
    pub sequence: Option<Sequence>,
    /// d1 to d4 of STANDBY and GO_2PC.
    pub parameters: Option<[U7; 4]>,
    /// The control number of SET.
    pub control: Option<U14>,
    /// The value of SET.
    pub value: Option<U14>,
    /// The macro number of FIRE.
    pub macro_number: Option<U7>,
    /// The time.
    pub time: Option<TimeCode>,
    /// The cue number, list and path.
    pub cue: Cue<'a>,
    /// The data of an unknown command.
    pub data: &'a [u8],
}

impl<'a> Fields<'a> {
    pub(crate) fn present(&self) -> FieldSet {
        FieldSet::EMPTY
            .with_if(Field::Status, self.status.is_some())
            .with_if(Field::Sequence, self.sequence.is_some())
            .with_if(Field::Parameters, self.parameters.is_some())
            .with_if(Field::Control, self.control.is_some())
            .with_if(Field::Value, self.value.is_some())
            .with_if(Field::Macro, self.macro_number.is_some())
            .with_if(Field::Time, self.time.is_some())
            .with_if(Field::Cue, self.cue.number.is_some())
            .with_if(Field::List, self.cue.list.is_some())
            .with_if(Field::Path, self.cue.path.is_some())
            .with_if(Field::Data, !self.data.is_empty())
    }

    /// Whether these are the fields of `opcode`.
    pub(crate) fn check(&self, opcode: Opcode) -> Result<(), EncodeError> {
        let present = self.present();
        if let Some(field) = present.first_not_in(opcode.layout()) {
            return Err(EncodeError::UnexpectedField(field));
        }
        opcode
            .required()
            .first_not_in(present)
            .map_or(Ok(()), |field| Err(EncodeError::MissingField(field)))
    }

    /// The fields that are text, in their order on the wire.
    pub(crate) fn texts(&self) -> [(Field, Option<CueNumber<'a>>); 3] {
        [(Field::Cue, self.cue.number), (Field::List, self.cue.list), (Field::Path, self.cue.path)]
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn departures(&self, opcode: Opcode) -> Departures {
        let mut found = Departures::default();
        let Cue { number, list, path } = self.cue;
        if opcode.has(Field::Cue) {
            found.note(Departure::ListWithoutCue, number.is_none() && list.is_some());
            found.note(Departure::PathWithoutList, list.is_none() && path.is_some());
            found.note(Departure::MissingCue, number.is_none() && opcode.needs_cue());
        }
        let mut note = |text: Option<CueNumber<'_>>| {
            if let Some(text) = text {
                text.note_departures(&mut found);
            }
        };
        note(number);
        note(list);
        note(path);
        if let Some(time) = self.time {
            found.note(Departure::TimeOutOfRange, !time.is_in_range());
            found.note(Departure::NotADuration, opcode != Opcode::SET_CLOCK && !time.is_duration());
        }
        found.note(Departure::ZeroSequence, self.sequence.is_some_and(|number| number.get() == 0));
        found
    }
}

impl<'a> Command<'a> {
    /// The command's data in one flat shape.
    pub(crate) fn fields(&self) -> Fields<'a> {
        let mut fields = Fields::default();
        match *self {
            Self::Go(cue)
            | Self::Stop(cue)
            | Self::Resume(cue)
            | Self::Load(cue)
            | Self::GoOff(cue)
            | Self::GoJamClock(cue) => fields.cue = cue,
            Self::TimedGo { time, cue } => (fields.time, fields.cue) = (Some(time), cue),
            Self::Set { control, value, time } => {
                (fields.control, fields.value, fields.time) = (Some(control), Some(value), time);
            }
            Self::Fire(number) => fields.macro_number = Some(number),
            Self::AllOff | Self::Restore | Self::Reset => {}
            Self::StandbyPlus { list }
            | Self::StandbyMinus { list }
            | Self::SequencePlus { list }
            | Self::SequenceMinus { list }
            | Self::StartClock { list }
            | Self::StopClock { list }
            | Self::ZeroClock { list }
            | Self::MtcChaseOn { list }
            | Self::MtcChaseOff { list } => fields.cue.list = list,
            Self::SetClock { time, list } => (fields.time, fields.cue.list) = (Some(time), list),
            Self::OpenCueList { list } | Self::CloseCueList { list } => {
                fields.cue.list = Some(list)
            }
            Self::OpenCuePath { path } | Self::CloseCuePath { path } => {
                fields.cue.path = Some(path)
            }
            Self::Standby { sequence, parameters, cue }
            | Self::Go2pc { sequence, parameters, cue } => {
                (fields.sequence, fields.cue) = (Some(sequence), cue);
                fields.parameters = Some(parameters);
            }
            Self::StandingBy { sequence, time, cue } => {
                (fields.sequence, fields.time, fields.cue) = (Some(sequence), Some(time), cue);
            }
            Self::Complete { sequence, cue } | Self::Cancel { sequence, cue } => {
                (fields.sequence, fields.cue) = (Some(sequence), cue);
            }
            Self::Cancelled { sequence, status } | Self::Abort { sequence, status } => {
                (fields.sequence, fields.status) = (Some(sequence), Some(status));
            }
            Self::Unknown(unknown) => fields.data = unknown.data,
        }
        fields
    }

    /// Takes what `opcode` needs from `fields`. `None` if something is missing.
    #[inline]
    pub(crate) fn assemble(opcode: Opcode, fields: &Fields<'a>) -> Option<Self> {
        let (cue, list) = (fields.cue, fields.cue.list);
        let parameters = fields.parameters.unwrap_or_default();
        let Fields { time, sequence, status, .. } = *fields;
        Some(match opcode {
            Opcode::GO => Self::Go(cue),
            Opcode::STOP => Self::Stop(cue),
            Opcode::RESUME => Self::Resume(cue),
            Opcode::TIMED_GO => Self::TimedGo { time: time?, cue },
            Opcode::LOAD => Self::Load(cue),
            Opcode::SET => Self::Set { control: fields.control?, value: fields.value?, time },
            Opcode::FIRE => Self::Fire(fields.macro_number?),
            Opcode::ALL_OFF => Self::AllOff,
            Opcode::RESTORE => Self::Restore,
            Opcode::RESET => Self::Reset,
            Opcode::GO_OFF => Self::GoOff(cue),
            Opcode::GO_JAM_CLOCK => Self::GoJamClock(cue),
            Opcode::STANDBY_PLUS => Self::StandbyPlus { list },
            Opcode::STANDBY_MINUS => Self::StandbyMinus { list },
            Opcode::SEQUENCE_PLUS => Self::SequencePlus { list },
            Opcode::SEQUENCE_MINUS => Self::SequenceMinus { list },
            Opcode::START_CLOCK => Self::StartClock { list },
            Opcode::STOP_CLOCK => Self::StopClock { list },
            Opcode::ZERO_CLOCK => Self::ZeroClock { list },
            Opcode::SET_CLOCK => Self::SetClock { time: time?, list },
            Opcode::MTC_CHASE_ON => Self::MtcChaseOn { list },
            Opcode::MTC_CHASE_OFF => Self::MtcChaseOff { list },
            Opcode::OPEN_CUE_LIST => Self::OpenCueList { list: list? },
            Opcode::CLOSE_CUE_LIST => Self::CloseCueList { list: list? },
            Opcode::OPEN_CUE_PATH => Self::OpenCuePath { path: cue.path? },
            Opcode::CLOSE_CUE_PATH => Self::CloseCuePath { path: cue.path? },
            Opcode::STANDBY => Self::Standby { sequence: sequence?, parameters, cue },
            Opcode::STANDING_BY => Self::StandingBy { sequence: sequence?, time: time?, cue },
            Opcode::GO_2PC => Self::Go2pc { sequence: sequence?, parameters, cue },
            Opcode::COMPLETE => Self::Complete { sequence: sequence?, cue },
            Opcode::CANCEL => Self::Cancel { sequence: sequence?, cue },
            Opcode::CANCELLED => Self::Cancelled { sequence: sequence?, status: status? },
            Opcode::ABORT => Self::Abort { sequence: sequence?, status: status? },
            _ => Self::Unknown(UnknownCommand { opcode, data: fields.data }),
        })
    }
}
