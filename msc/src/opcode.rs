//! Command codes, the fields that each carries, and the recommended minimum sets (4.2 to 4.5).

use crate::Field;
use crate::code::{Code, named_codes};
use crate::fields::FieldSet;

/// The code of a command. Unassigned and extended codes are kept.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Opcode(pub(crate) Code);

named_codes!(Opcode {
    GO = 0x01 "GO",
    STOP = 0x02 "STOP",
    RESUME = 0x03 "RESUME",
    TIMED_GO = 0x04 "TIMED_GO",
    LOAD = 0x05 "LOAD",
    SET = 0x06 "SET",
    FIRE = 0x07 "FIRE",
    ALL_OFF = 0x08 "ALL_OFF",
    RESTORE = 0x09 "RESTORE",
    RESET = 0x0A "RESET",
    GO_OFF = 0x0B "GO_OFF",
    GO_JAM_CLOCK = 0x10 "GO/JAM_CLOCK",
    STANDBY_PLUS = 0x11 "STANDBY_+",
    STANDBY_MINUS = 0x12 "STANDBY_-",
    SEQUENCE_PLUS = 0x13 "SEQUENCE_+",
    SEQUENCE_MINUS = 0x14 "SEQUENCE_-",
    START_CLOCK = 0x15 "START_CLOCK",
    STOP_CLOCK = 0x16 "STOP_CLOCK",
    ZERO_CLOCK = 0x17 "ZERO_CLOCK",
    SET_CLOCK = 0x18 "SET_CLOCK",
    MTC_CHASE_ON = 0x19 "MTC_CHASE_ON",
    MTC_CHASE_OFF = 0x1A "MTC_CHASE_OFF",
    OPEN_CUE_LIST = 0x1B "OPEN_CUE_LIST",
    CLOSE_CUE_LIST = 0x1C "CLOSE_CUE_LIST",
    OPEN_CUE_PATH = 0x1D "OPEN_CUE_PATH",
    CLOSE_CUE_PATH = 0x1E "CLOSE_CUE_PATH",
    STANDBY = 0x20 "STANDBY",
    STANDING_BY = 0x21 "STANDING_BY",
    GO_2PC = 0x22 "GO_2PC",
    COMPLETE = 0x23 "COMPLETE",
    CANCEL = 0x24 "CANCEL",
    CANCELLED = 0x25 "CANCELLED",
    ABORT = 0x26 "ABORT",
});

impl Opcode {
    /// Whether the standard assigns this code.
    pub const fn is_assigned(self) -> bool {
        !self.has(Field::Data)
    }

    /// Whether this is a two-phase commit command, which carries a checksum.
    pub const fn is_two_phase(self) -> bool {
        self.has(Field::Sequence)
    }

    /// Whether the command can carry `field`.
    #[inline]
    pub const fn has(self, field: Field) -> bool {
        self.layout().has(field)
    }

    /// The fields that the command can carry (5).
    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub(crate) const fn layout(self) -> FieldSet {
        use Field::{Control, Data, List, Macro, Parameters, Path, Sequence, Status, Time, Value};
        const NONE: FieldSet = FieldSet::EMPTY;
        const CUE: FieldSet = NONE.with(Field::Cue).with(List).with(Path);
        match self {
            Self::GO | Self::STOP | Self::RESUME | Self::LOAD => CUE,
            Self::GO_OFF | Self::GO_JAM_CLOCK => CUE,
            Self::TIMED_GO => CUE.with(Time),
            Self::SET => NONE.with(Control).with(Value).with(Time),
            Self::FIRE => NONE.with(Macro),
            Self::ALL_OFF | Self::RESTORE | Self::RESET => NONE,
            Self::STANDBY_PLUS | Self::STANDBY_MINUS => NONE.with(List),
            Self::SEQUENCE_PLUS | Self::SEQUENCE_MINUS => NONE.with(List),
            Self::START_CLOCK | Self::STOP_CLOCK | Self::ZERO_CLOCK => NONE.with(List),
            Self::SET_CLOCK => NONE.with(Time).with(List),
            Self::MTC_CHASE_ON | Self::MTC_CHASE_OFF => NONE.with(List),
            Self::OPEN_CUE_LIST | Self::CLOSE_CUE_LIST => NONE.with(List),
            Self::OPEN_CUE_PATH | Self::CLOSE_CUE_PATH => NONE.with(Path),
            Self::STANDBY | Self::GO_2PC => CUE.with(Sequence).with(Parameters),
            Self::STANDING_BY => CUE.with(Sequence).with(Time),
            Self::COMPLETE | Self::CANCEL => CUE.with(Sequence),
            Self::CANCELLED | Self::ABORT => NONE.with(Status).with(Sequence),
            _ => NONE.with(Data),
        }
    }

    /// The fields without which the command means nothing.
    pub(crate) const fn required(self) -> FieldSet {
        const NONE: FieldSet = FieldSet::EMPTY;
        self.layout().without(match self {
            Self::SET => NONE.with(Field::Time),
            _ if self.needs_text() => NONE,
            _ => NONE.with(Field::Cue).with(Field::List).with(Field::Path).with(Field::Data),
        })
    }

    /// Whether the command's only field is a list or a path, which it cannot do without.
    pub(crate) const fn needs_text(self) -> bool {
        matches!(
            self,
            Self::OPEN_CUE_LIST | Self::CLOSE_CUE_LIST | Self::OPEN_CUE_PATH | Self::CLOSE_CUE_PATH
        )
    }

    /// Whether the standard demands a cue number, although consoles do without.
    pub(crate) const fn needs_cue(self) -> bool {
        matches!(self, Self::LOAD | Self::STANDBY | Self::GO_2PC | Self::CANCEL)
    }
}

/// A recommended minimum set of commands, which a device can claim to implement (4.2).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MinimumSet {
    /// Set 1: GO, STOP and RESUME.
    Simple = 1,
    /// Set 2: every command of version 1.0 that needs no time code clock.
    FullData = 2,
    /// Set 3: every command of version 1.0.
    TimeCode = 3,
    /// Set 4: the two-phase commit of version 1.1.
    TwoPhase = 4,
}

impl MinimumSet {
    /// Every set, in the order of their numbers.
    pub const ALL: &[Self] = &[Self::Simple, Self::FullData, Self::TimeCode, Self::TwoPhase];

    /// The set's number in the standard.
    pub const fn number(self) -> u8 {
        self as u8
    }

    /// Whether a device of this set implements `opcode`.
    pub const fn contains(self, opcode: Opcode) -> bool {
        let open_loop = opcode.is_assigned() && !opcode.is_two_phase();
        let uses_clock = matches!(
            opcode,
            Opcode::GO_JAM_CLOCK
                | Opcode::START_CLOCK
                | Opcode::STOP_CLOCK
                | Opcode::ZERO_CLOCK
                | Opcode::SET_CLOCK
                | Opcode::MTC_CHASE_ON
                | Opcode::MTC_CHASE_OFF
        );
        match self {
            Self::Simple => matches!(opcode, Opcode::GO | Opcode::STOP | Opcode::RESUME),
            Self::FullData => open_loop && !uses_clock,
            Self::TimeCode => open_loop,
            Self::TwoPhase => opcode.is_two_phase(),
        }
    }
}
