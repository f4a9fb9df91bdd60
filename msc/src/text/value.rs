//! The grammar of single values. Each function takes one whole word.

use core::str::FromStr;
use core::time::Duration;

use nom::Parser;
use nom::combinator::opt;
use nom::sequence::preceded;

use super::{Error, ErrorKind};
use crate::code::Code;
use crate::cue::integer;
use crate::{DeviceId, Field, Format, Fraction, FrameRate, Opcode, TimeCode, TimeStatus, U7};

type Parsed<'a, T> = nom::IResult<&'a [u8], T, ()>;

const NO_MATCH: nom::Err<()> = nom::Err::Error(());

/// What follows `prefix` in `word`, in any letter case.
fn after<'a>(prefix: &str, word: &'a [u8]) -> Option<&'a [u8]> {
    let (start, rest) = word.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix.as_bytes()).then_some(rest)
}

fn literal<'a>(text: &'static str) -> impl Fn(&'a [u8]) -> Parsed<'a, ()> {
    move |input| after(text, input).map(|rest| (rest, ())).ok_or(NO_MATCH)
}

fn run_of(input: &[u8], wanted: fn(&u8) -> bool) -> Parsed<'_, &[u8]> {
    let len = input.iter().take_while(|byte| wanted(byte)).count();
    let (run, rest) = input.split_at_checked(len).filter(|_| len > 0).ok_or(NO_MATCH)?;
    Ok((rest, run))
}

fn digits(input: &[u8]) -> Parsed<'_, &[u8]> {
    run_of(input, u8::is_ascii_digit)
}

fn alphanumerics(input: &[u8]) -> Parsed<'_, &[u8]> {
    run_of(input, u8::is_ascii_alphanumeric)
}

fn small(input: &[u8]) -> Parsed<'_, u8> {
    digits.map_opt(number).parse(input)
}

/// Decimal, or hex after `0x`.
pub(super) fn number<T: TryFrom<u32>>(word: &[u8]) -> Option<T> {
    let value = match after("0x", word) {
        Some(hex @ [_, ..]) => hex.iter().try_fold(0u32, |value, &digit| {
            value.checked_mul(16)?.checked_add(char::from(digit).to_digit(16)?)
        }),
        _ => integer(word),
    };
    value?.try_into().ok()
}

/// Each pair of hex digits as a data byte, and `None` for anything else.
pub(super) fn hex_bytes(word: &[u8]) -> impl Iterator<Item = Option<U7>> {
    let (pairs, odd) = word.as_chunks::<2>();
    let bytes = pairs.iter().map(|&[high, low]| U7::new(number(&[b'0', b'x', high, low])?));
    bytes.chain(odd.iter().map(|_| None))
}

pub(super) fn checksum(word: &[u8]) -> Option<[U7; 2]> {
    let mut bytes = hex_bytes(word);
    Some([bytes.next()??, bytes.next()??]).filter(|_| bytes.next().is_none())
}

pub(super) fn parameters(word: &[u8]) -> Option<[U7; 4]> {
    let mut parts = word.split(|&byte| byte == b',');
    let mut parameters = [U7::default(); 4];
    for parameter in &mut parameters {
        *parameter = U7::new(number(parts.next()?)?)?;
    }
    parts.next().is_none().then_some(parameters)
}

/// `0x` and the bytes on the wire, whose leading zeros give the extension level.
fn code(word: &[u8]) -> Option<Code> {
    let level = match after("0x", word)?.len() {
        1 | 2 => 0,
        4 => 1,
        6 => 2,
        _ => return None,
    };
    Code::new(level, number(word)?)
}

pub(super) fn opcode(word: &[u8]) -> Option<Opcode> {
    Opcode::from_name(word).or_else(|| code(word).map(Opcode))
}

pub(super) fn format(word: &[u8]) -> Option<Format> {
    let decimal = || Format::new(integer(word)?.try_into().ok()?);
    Format::from_name(word).or_else(|| code(word).map(Format)).or_else(decimal)
}

pub(super) fn device(word: &[u8]) -> Option<DeviceId> {
    if word.eq_ignore_ascii_case(b"all") {
        return Some(DeviceId::ALL_CALL);
    }
    match after("group", word) {
        Some(group) => DeviceId::group(number(group)?),
        None => DeviceId::new(number(word)?),
    }
}

pub(super) fn time(word: &[u8]) -> Option<TimeCode> {
    let (rest, minus) = opt(literal("-")).parse(word).ok()?;
    let (rest, amount) = run_of(rest, |byte| !b"@+".contains(byte)).ok()?;
    let rate = preceded(literal("@"), alphanumerics.map_opt(FrameRate::from_name));
    let status = preceded(literal("+status="), alphanumerics.map_opt(number).map_opt(U7::new));
    let Ok(([], (rate, colour, status))) =
        (opt(rate), opt(literal("+colour")), opt(status)).parse(rest)
    else {
        return None;
    };
    let rate = rate.unwrap_or(FrameRate::Fps30);
    let mut time = clock(amount, rate).or_else(|| seconds(amount, rate))?;
    if let Some(bits) = status {
        // The status takes the place of the subframes, so there must be none.
        let status = Fraction::Status(TimeStatus::from_bits(bits));
        time = (time.subframes() == 0).then(|| time.with_fraction(status))?;
    }
    Some(time.with_negative(minus.is_some()).with_color_frame(colour.is_some()))
}

/// `01:02:03:04` or `01:02:03:04.50`.
fn clock(word: &[u8], rate: FrameRate) -> Option<TimeCode> {
    let next = || preceded(literal(":"), small);
    let mut grammar = (small, next(), next(), next(), opt(preceded(literal("."), digits)));
    let Ok(([], (hours, minutes, seconds, frames, fraction))) = grammar.parse(word) else {
        return None;
    };
    let subframes = match fraction {
        None => 0,
        // Subframes are hundredths, so .5 is 50. Only a number out of range has three digits.
        Some(tenths @ [_]) => number::<u8>(tenths)?.checked_mul(10)?,
        Some(hundredths @ ([_, _] | [b'1', _, _])) => number(hundredths)?,
        Some(_) => return None,
    };
    let time = TimeCode::lenient(rate, hours, minutes, seconds, frames)?;
    Some(time.with_fraction(Fraction::Subframes(U7::new(subframes)?)))
}

/// `90s` or `2.5s`.
fn seconds(word: &[u8], rate: FrameRate) -> Option<TimeCode> {
    const NANO_DIGITS: usize = 9;
    let mut grammar = (digits.map_opt(integer), opt(preceded(literal("."), digits)), literal("s"));
    let Ok(([], (whole, fraction, ()))) = grammar.parse(word) else { return None };
    let padded = fraction.unwrap_or_default().iter().chain(&[b'0'; NANO_DIGITS]).take(NANO_DIGITS);
    let nanos = padded.fold(0, |nanos, digit| nanos * 10 + u32::from(digit & 0x0F));
    TimeCode::from_duration(rate, Duration::new(whole.into(), nanos))
}

fn whole_word<T>(value: Option<T>, kind: ErrorKind) -> Result<T, Error> {
    value.ok_or(Error { kind, offset: 0 })
}

/// Reads `3`, `group2` or `all`.
impl FromStr for DeviceId {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        whole_word(device(text.as_bytes()), ErrorKind::BadDevice)
    }
}

/// Reads a name such as `lighting`, or a code.
impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        whole_word(format(text.as_bytes()), ErrorKind::BadFormat)
    }
}

/// Reads a name such as `TIMED_GO`, or a code in hex.
impl FromStr for Opcode {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        whole_word(opcode(text.as_bytes()), ErrorKind::UnknownCommand)
    }
}

/// Reads a time of the [text form](crate::text).
impl FromStr for TimeCode {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        whole_word(time(text.as_bytes()), ErrorKind::BadValue(Field::Time))
    }
}
