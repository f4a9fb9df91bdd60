//! `Arbitrary` for the values that borrow nothing. Each is one that the encoder takes.

use arbitrary::{Arbitrary, Result, Unstructured};

use crate::link::Link;
use crate::picture::Rgb;
use crate::special::{
    Counter, CounterControl, CounterId, CounterValue, Date, ErrorStatus, Firmware, GeneralInfo,
    LargePictureEntry, MemoryPool, RunDays, RunStatus, RunTime, Schedule, ScheduleTime, TimeOfDay,
    Tone,
};
use crate::text::{Glyph, Token};
use crate::{Address, Form, Format, Label, PictureName, Preamble, Target, Trailer};

macro_rules! generate {
    ($($type:ty = |$u:ident| $value:expr;)+) => {$(
        impl<'a> Arbitrary<'a> for $type {
            fn arbitrary($u: &mut Unstructured<'a>) -> Result<Self> {
                Ok($value)
            }
        }
    )+};
}

/// For a constructor that is given only what it takes.
pub(super) fn valid<T>(value: Option<T>) -> Result<T> {
    value.ok_or(arbitrary::Error::IncorrectFormat)
}

fn printable(u: &mut Unstructured<'_>) -> Result<u8> {
    u.int_in_range(b' '..=b'~')
}

fn time_code(u: &mut Unstructured<'_>) -> Result<ScheduleTime> {
    valid(ScheduleTime::new(u.int_in_range(0..=0x8F)?))
}

fn name(u: &mut Unstructured<'_>) -> Result<PictureName> {
    let mut name = [0; PictureName::LEN];
    for byte in &mut name {
        *byte = printable(u)?;
    }
    valid(PictureName::new(
        name.get(u.int_in_range(0..=PictureName::LEN)?..).unwrap_or_default().trim_ascii_end(),
    ))
}

fn token(u: &mut Unstructured<'_>) -> Result<Token> {
    Ok(match u.int_in_range(0..=47)? {
        1 => Token::Mode { position: u.arbitrary()?, mode: u.arbitrary()? },
        2 => Token::Color(u.arbitrary()?),
        3 => Token::Rgb(u.arbitrary()?),
        4 => Token::ShadowRgb(u.arbitrary()?),
        5 => Token::Font(u.arbitrary()?),
        6 => Token::Speed(u.arbitrary()?),
        7 => Token::Flash(u.arbitrary()?),
        8 => Token::Wide(u.arbitrary()?),
        9 => Token::DoubleHigh(u.arbitrary()?),
        10 => Token::Descenders(u.arbitrary()?),
        11 => Token::FixedWidth(u.arbitrary()?),
        12 => Token::Attribute { attribute: u.arbitrary()?, on: u.arbitrary()? },
        13 => Token::NewLine,
        14 => Token::NewPage,
        15 => Token::Time,
        16 => Token::Date(u.arbitrary()?),
        17 => Token::Celsius,
        18 => Token::Fahrenheit,
        19 => Token::Counter(u.arbitrary()?),
        20 => Token::String(u.arbitrary()?),
        21 => Token::Picture(u.arbitrary()?),
        22 => Token::LargePicture {
            call: u.arbitrary()?,
            name: u.arbitrary()?,
            tenths: u.arbitrary()?,
        },
        23 => Token::Unknown(*u.choose(&[0x00, 0x0A, 0x0E, 0x0F])?),
        _ => Token::Glyph(u.arbitrary()?),
    })
}

fn counter(u: &mut Unstructured<'_>) -> Result<Counter> {
    let start = if u.arbitrary()? { ScheduleTime::ALWAYS } else { time_code(u)? };
    Ok(Counter {
        id: u.arbitrary()?,
        control: CounterControl(u.arbitrary::<u8>()? << 1),
        schedule: Schedule { start, stop: time_code(u)? },
        start: u.arbitrary()?,
        step: u.arbitrary()?,
        current: u.arbitrary()?,
        target: u.arbitrary()?,
        target_files: u.int_in_range(0..=0x1F)?,
        minute: u.int_in_range(0..=59)?,
        hour: u.int_in_range(0..=24)?,
    })
}

generate! {
    Label = |u| valid(Label::new(printable(u)?))?;
    PictureName = |u| name(u)?;
    Address = |u| {
        let digits = b"0123456789ABCDEF?";
        valid(Address::from_digits([*u.choose(digits)?, *u.choose(digits)?]))?
    };
    Target = |u| Target::new(u.arbitrary()?, u.arbitrary()?);
    Format = |u| {
        let count = u.int_in_range(Preamble::MIN..=30)?;
        Format::DEFAULT
            .with_form(*u.choose(&[Form::Binary, Form::TwoByte, Form::ThreeByte])?)
            .with_preamble(*u.choose(&[Preamble::Nul(count), Preamble::Soh(count)])?)
            .with_trailer(*u.choose(&[Trailer::Checksum, Trailer::Etx, Trailer::Bare])?)
            .with_link(*u.choose(&[Link::EightBit, Link::SevenBit])?)
    };
    Rgb = |u| Rgb::from_u32(u.arbitrary()?);
    // C2H and C3H before another extended character would pass for UTF-8.
    Glyph = |u| Glyph::new(u.arbitrary()?).filter(|it| !matches!(it.code(), 0xC2 | 0xC3)).unwrap_or(Glyph::QUESTION_MARK);
    Token = |u| token(u)?;
    TimeOfDay = |u| valid(TimeOfDay::new(u.int_in_range(0..=23)?, u.int_in_range(0..=59)?))?;
    Date = |u| {
        let year = u.int_in_range(Date::MIN.year()..=Date::MAX.year())?;
        Date::new(year, u.int_in_range(1..=12)?, u.int_in_range(1..=31)?).unwrap_or(Date::MAX)
    };
    Schedule = |u| Schedule { start: u.arbitrary()?, stop: u.arbitrary()? };
    RunTime = |u| RunTime { label: super::file_label(u)?, schedule: u.arbitrary()? };
    RunStatus = |u| RunStatus { label: u.arbitrary()?, schedule: u.arbitrary()?, showing: u.arbitrary()? };
    RunDays = |u| RunDays { label: super::file_label(u)?, start: u.arbitrary()?, stop: u.arbitrary()? };
    CounterId = |u| *u.choose(&CounterId::ALL)?;
    CounterValue = |u| {
        let max = if u.arbitrary()? { CounterValue::MAX.get() } else { 9 };
        valid(CounterValue::new(u.int_in_range(0..=max)?))?
    };
    Counter = |u| counter(u)?;
    ErrorStatus = |u| valid(ErrorStatus::new(u.int_in_range(0x40..=0x7F)?))?;
    MemoryPool = |u| MemoryPool { total: u.arbitrary()?, free: u.arbitrary()? };
    Firmware = |u| {
        let part = *valid(name(u)?.padded().last_chunk())?;
        Firmware { part, revision: printable(u)?, month: u.int_in_range(1..=12)?, year: u.int_in_range(0..=99)? }
    };
    GeneralInfo = |u| GeneralInfo {
        leading_nul: u.arbitrary()?,
        firmware: u.arbitrary()?,
        time: u.arbitrary()?,
        time_format: u.arbitrary()?,
        speaker: u.arbitrary()?,
        pool: u.arbitrary()?,
    };
    LargePictureEntry = |u| LargePictureEntry {
        name: u.arbitrary()?,
        locked: u.arbitrary()?,
        rows: u.arbitrary()?,
        columns: u.arbitrary()?,
        depth: u.arbitrary()?,
    };
    Tone = |u| {
        let (frequency, tenths, repeats) = (u.int_in_range(0..=0xFE)?, u.int_in_range(1..=15)?, u.int_in_range(0..=15)?);
        let programmed = Tone::Programmed { frequency, tenths, repeats };
        *u.choose(&[programmed, Tone::SpeakerOn, Tone::SpeakerOff, Tone::Continuous, Tone::ThreeBeeps])?
    };
}
