//! The `arbitrary` feature: values that the standard allows, so that strict encoding takes them.

use ::arbitrary::{Arbitrary, Error, Result, Unstructured};

use crate::two_phase::{Sequence, Status};
use crate::{
    Command, Cue, CueNumber, DeviceId, Field, Fields, Format, Fraction, FrameRate, Message, Opcode,
    TimeCode, TimeStatus, U7, U14,
};

/// Three texts of this length fit in 128 bytes beside the other fields of any command.
const MAX_TEXT_LEN: usize = 32;
/// What fits after the header, a fully extended format and command, and before `F7`.
const MAX_DATA_LEN: usize = 117;

/// Cue numbers are borrowed, so they are cut from this.
const DIGITS: &str =
    "1.000.5.235.32.7.8.654029.324.98.7010.9.8765432100999.37.4.72.18.50000000001.1";

fn valid<T>(value: Option<T>) -> Result<T> {
    value.ok_or(Error::IncorrectFormat)
}

fn when<'a, T: Arbitrary<'a>>(wanted: bool, u: &mut Unstructured<'a>) -> Result<Option<T>> {
    wanted.then(|| u.arbitrary()).transpose()
}

impl<'a> Arbitrary<'a> for U7 {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        u.arbitrary().map(Self::masked)
    }
}

impl<'a> Arbitrary<'a> for U14 {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        u.arbitrary().map(Self::from_wire)
    }
}

impl<'a> Arbitrary<'a> for DeviceId {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        u.arbitrary().map(Self::masked)
    }
}

impl<'a> Arbitrary<'a> for Format {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        valid(Self::extended(*u.choose(&[0, 0, 0, 0, 1, 2])?, u.int_in_range(1..=127)?))
    }
}

impl<'a> Arbitrary<'a> for Opcode {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        // A few indices more than there are assigned codes, for unknown ones.
        match Self::assigned().nth(u.int_in_range(0..=Self::assigned().count() + 2)?) {
            Some(assigned) => Ok(assigned),
            None => valid(Self::extended(u.int_in_range(0..=2)?, u.int_in_range(1..=127)?)),
        }
    }
}

impl<'a> Arbitrary<'a> for Sequence {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        valid(Self::new(u.int_in_range(1..=U14::MAX.get())?))
    }
}

impl<'a> Arbitrary<'a> for Status {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        u.arbitrary().map(Self)
    }
}

impl<'a> Arbitrary<'a> for FrameRate {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        u.choose(&Self::ALL).copied()
    }
}

impl<'a> Arbitrary<'a> for TimeCode {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let time = duration(u)?.with_negative(u.arbitrary()?);
        let status = TimeStatus::from_bits(U7::masked(u.int_in_range(0..=7)? << 4));
        Ok(if u.arbitrary()? { time.with_fraction(Fraction::Status(status)) } else { time })
    }
}

/// A time that can be the length of a fade.
fn duration(u: &mut Unstructured<'_>) -> Result<TimeCode> {
    let rate: FrameRate = u.arbitrary()?;
    let (hours, minutes) = (u.int_in_range(0..=23)?, u.int_in_range(0..=59)?);
    let (seconds, frames) =
        (u.int_in_range(0..=59)?, u.int_in_range(0..=rate.frames_per_second() - 1)?);
    let time = valid(TimeCode::new(rate, hours, minutes, seconds, frames))?;
    valid(time.with_color_frame(u.arbitrary()?).with_subframes(u.int_in_range(0..=99)?))
}

impl<'a> Arbitrary<'a> for CueNumber<'a> {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let start = u.int_in_range(0..=DIGITS.len() - MAX_TEXT_LEN)?;
        let text = valid(DIGITS.get(start..start + u.int_in_range(1..=MAX_TEXT_LEN)?))?;
        valid(Self::new(if text == "." { "0" } else { text }).ok())
    }
}

impl<'a> Arbitrary<'a> for Cue<'a> {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let depth = u.int_in_range(0..=3)?;
        Ok(Self {
            number: when(depth > 0, u)?,
            list: when(depth > 1, u)?,
            path: when(depth > 2, u)?,
        })
    }
}

impl<'a> Arbitrary<'a> for Command<'a> {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let opcode: Opcode = u.arbitrary()?;
        let mut fields = Fields {
            status: when(opcode.has(Field::Status), u)?,
            sequence: when(opcode.has(Field::Sequence), u)?,
            parameters: when(opcode.has(Field::Parameters), u)?,
            control: when(opcode.has(Field::Control), u)?,
            value: when(opcode.has(Field::Value), u)?,
            macro_number: when(opcode.has(Field::Macro), u)?,
            ..Fields::default()
        };
        fields.time = match opcode {
            Opcode::SET_CLOCK => Some(u.arbitrary()?),
            Opcode::SET if u.arbitrary()? => None,
            _ => opcode.has(Field::Time).then(|| duration(u)).transpose()?,
        };
        if opcode.has(Field::Cue) {
            fields.cue = u.arbitrary()?;
            fields.cue.number = fields.cue.number.or(when(opcode.needs_cue(), u)?);
        } else {
            let needs_list = matches!(opcode, Opcode::OPEN_CUE_LIST | Opcode::CLOSE_CUE_LIST);
            fields.cue.list = when(needs_list || opcode.has(Field::List) && u.arbitrary()?, u)?;
            fields.cue.path = when(opcode.has(Field::Path), u)?;
        }
        if opcode.has(Field::Data) {
            let len = u.int_in_range(0..=MAX_DATA_LEN)?.min(u.len());
            fields.data = valid(u.bytes(len)?.split(|&byte| U7::new(byte).is_none()).next())?;
        }
        valid(Self::assemble(opcode, &fields))
    }
}

impl<'a> Arbitrary<'a> for Message<'a> {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        Ok(Self::new(u.arbitrary()?, u.arbitrary()?, u.arbitrary()?))
    }
}
