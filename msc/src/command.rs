//! The commands, with their typed data (5).

use crate::two_phase::{Sequence, Status};
use crate::{Cue, CueNumber, Opcode, TimeCode, U7, U14};

/// What a message asks for. [`Message::fields`](crate::Message::fields) gives the same data in one flat shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Command<'a> {
    /// Starts a cue, or the next one.
    Go(Cue<'a>),
    /// Halts a running cue, or all of them.
    Stop(Cue<'a>),
    /// Continues a halted cue, or all of them.
    Resume(Cue<'a>),
    /// Starts a cue with a given fade time.
    TimedGo {
        /// The length of the fade.
        time: TimeCode,
        /// The cue, or the next one.
        cue: Cue<'a>,
    },
    /// Puts a cue in standby. The standard requires its number.
    Load(Cue<'a>),
    /// Gives a control a value. See [`LightingControl`](crate::LightingControl).
    Set {
        /// The generic control number.
        control: U14,
        /// Its new value.
        value: U14,
        /// How long the control takes to get there.
        time: Option<TimeCode>,
    },
    /// Runs the macro with this number.
    Fire(U7),
    /// Turns every output off, keeping the settings.
    AllOff,
    /// Undoes ALL_OFF.
    Restore,
    /// Ends all cues and goes to the top of the show.
    Reset,
    /// Fades a cue out, or the current one.
    GoOff(Cue<'a>),
    /// Starts a cue and sets the clock to that cue's time.
    GoJamClock(Cue<'a>),
    /// Puts the next cue in standby.
    StandbyPlus {
        /// The list; without one, every open list.
        list: Option<CueNumber<'a>>,
    },
    /// Puts the previous cue in standby.
    StandbyMinus {
        /// The list; without one, every open list.
        list: Option<CueNumber<'a>>,
    },
    /// Puts the next parent cue in standby. See [`CueNumber::next_sequence`].
    SequencePlus {
        /// The list; without one, every open list.
        list: Option<CueNumber<'a>>,
    },
    /// Puts the previous parent cue in standby. See [`CueNumber::previous_sequence`].
    SequenceMinus {
        /// The list; without one, every open list.
        list: Option<CueNumber<'a>>,
    },
    /// Starts the auto-follow clock.
    StartClock {
        /// The list; without one, every open list.
        list: Option<CueNumber<'a>>,
    },
    /// Stops the auto-follow clock.
    StopClock {
        /// The list; without one, every open list.
        list: Option<CueNumber<'a>>,
    },
    /// Sets the auto-follow clock to zero.
    ZeroClock {
        /// The list; without one, every open list.
        list: Option<CueNumber<'a>>,
    },
    /// Sets the auto-follow clock.
    SetClock {
        /// The clock's new time.
        time: TimeCode,
        /// The list; without one, every open list.
        list: Option<CueNumber<'a>>,
    },
    /// Makes the clock follow MIDI Time Code.
    MtcChaseOn {
        /// The list; without one, every open list.
        list: Option<CueNumber<'a>>,
    },
    /// Ends the following of MIDI Time Code.
    MtcChaseOff {
        /// The list; without one, every open list.
        list: Option<CueNumber<'a>>,
    },
    /// Takes a cue list into the show.
    OpenCueList {
        /// The list.
        list: CueNumber<'a>,
    },
    /// Takes a cue list out of the show.
    CloseCueList {
        /// The list.
        list: CueNumber<'a>,
    },
    /// Makes a cue path available.
    OpenCuePath {
        /// The path.
        path: CueNumber<'a>,
    },
    /// Makes a cue path unavailable.
    CloseCuePath {
        /// The path.
        path: CueNumber<'a>,
    },
    /// Two-phase commit: asks a device to get a cue ready.
    Standby {
        /// The number that the answer will carry.
        sequence: Sequence,
        /// d1 to d4, whose meaning the device defines; zero if unused.
        parameters: [U7; 4],
        /// The cue. The standard requires its number.
        cue: Cue<'a>,
    },
    /// Two-phase commit: the device is ready.
    StandingBy {
        /// The number of the request.
        sequence: Sequence,
        /// The longest that the cue will run.
        time: TimeCode,
        /// Optionally, the cue of the request.
        cue: Cue<'a>,
    },
    /// Two-phase commit: runs a cue that is standing by.
    Go2pc {
        /// The number that the answer will carry.
        sequence: Sequence,
        /// d1 to d4, whose meaning the device defines; zero if unused.
        parameters: [U7; 4],
        /// The cue. The standard requires its number.
        cue: Cue<'a>,
    },
    /// Two-phase commit: the cue has finished.
    Complete {
        /// The number of the request.
        sequence: Sequence,
        /// Optionally, the cue of the request.
        cue: Cue<'a>,
    },
    /// Two-phase commit: withdraws or ends a cue.
    Cancel {
        /// The number that the answer will carry.
        sequence: Sequence,
        /// The cue. The standard requires its number.
        cue: Cue<'a>,
    },
    /// Two-phase commit: the answer to CANCEL.
    Cancelled {
        /// The number of the request.
        sequence: Sequence,
        /// What became of the cue.
        status: Status,
    },
    /// Two-phase commit: the device cannot do what was asked.
    Abort {
        /// The number of the request.
        sequence: Sequence,
        /// The reason.
        status: Status,
    },
    /// A command that the standard does not assign, kept as it came.
    Unknown(UnknownCommand<'a>),
}

/// A command that the standard does not assign.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct UnknownCommand<'a> {
    pub(crate) opcode: Opcode,
    pub(crate) data: &'a [u8],
}

impl<'a> UnknownCommand<'a> {
    /// `None` if the standard assigns `opcode`: raw data must not pass for a typed command.
    pub const fn new(opcode: Opcode, data: &'a [u8]) -> Option<Self> {
        if opcode.is_assigned() { None } else { Some(Self { opcode, data }) }
    }

    /// Its code.
    pub const fn opcode(self) -> Opcode {
        self.opcode
    }

    /// Its data bytes.
    pub const fn data(self) -> &'a [u8] {
        self.data
    }
}

impl Command<'_> {
    /// The command's code, which also knows its name.
    pub const fn opcode(&self) -> Opcode {
        match self {
            Self::Go(_) => Opcode::GO,
            Self::Stop(_) => Opcode::STOP,
            Self::Resume(_) => Opcode::RESUME,
            Self::TimedGo { .. } => Opcode::TIMED_GO,
            Self::Load(_) => Opcode::LOAD,
            Self::Set { .. } => Opcode::SET,
            Self::Fire(_) => Opcode::FIRE,
            Self::AllOff => Opcode::ALL_OFF,
            Self::Restore => Opcode::RESTORE,
            Self::Reset => Opcode::RESET,
            Self::GoOff(_) => Opcode::GO_OFF,
            Self::GoJamClock(_) => Opcode::GO_JAM_CLOCK,
            Self::StandbyPlus { .. } => Opcode::STANDBY_PLUS,
            Self::StandbyMinus { .. } => Opcode::STANDBY_MINUS,
            Self::SequencePlus { .. } => Opcode::SEQUENCE_PLUS,
            Self::SequenceMinus { .. } => Opcode::SEQUENCE_MINUS,
            Self::StartClock { .. } => Opcode::START_CLOCK,
            Self::StopClock { .. } => Opcode::STOP_CLOCK,
            Self::ZeroClock { .. } => Opcode::ZERO_CLOCK,
            Self::SetClock { .. } => Opcode::SET_CLOCK,
            Self::MtcChaseOn { .. } => Opcode::MTC_CHASE_ON,
            Self::MtcChaseOff { .. } => Opcode::MTC_CHASE_OFF,
            Self::OpenCueList { .. } => Opcode::OPEN_CUE_LIST,
            Self::CloseCueList { .. } => Opcode::CLOSE_CUE_LIST,
            Self::OpenCuePath { .. } => Opcode::OPEN_CUE_PATH,
            Self::CloseCuePath { .. } => Opcode::CLOSE_CUE_PATH,
            Self::Standby { .. } => Opcode::STANDBY,
            Self::StandingBy { .. } => Opcode::STANDING_BY,
            Self::Go2pc { .. } => Opcode::GO_2PC,
            Self::Complete { .. } => Opcode::COMPLETE,
            Self::Cancel { .. } => Opcode::CANCEL,
            Self::Cancelled { .. } => Opcode::CANCELLED,
            Self::Abort { .. } => Opcode::ABORT,
            Self::Unknown(unknown) => unknown.opcode,
        }
    }
}
