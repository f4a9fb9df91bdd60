//! From the bytes of one message to a [`Message`].
//!
//! The grammar is put together with nom. Its leaves are written here because nom's own index their
//! input, which would leave a panic path in firmware.

use nom::Parser;
use nom::combinator::{cond, opt};

use crate::code::{Code, EXTENSION, MAX_LEVEL};
use crate::fields::FieldSet;
use crate::message::{DELIMITER, HEADER_LEN, SYSEX_END, fits_header};
use crate::number::is_data;
use crate::two_phase::{self, Sequence, Status};
use crate::{
    CueNumber, Departure, DeviceId, Error, ErrorKind, Field, Fields, Format, MAX_MESSAGE_LEN,
    Message, Opcode, Options, TimeCode, U7, U14,
};

impl<'a> Message<'a> {
    /// Reads exactly one message, from `F0` to `F7`, leniently. For input that may hold other
    /// traffic or real-time bytes, use a [`Decoder`](crate::Decoder).
    ///
    /// # Errors
    /// If `input` is anything else; see [`ErrorKind`].
    pub fn parse(input: &'a [u8]) -> Result<Self, Error> {
        Self::parse_with(input, Options::new())
    }

    /// As [`parse`](Self::parse), with a [`Strictness`](crate::Strictness) or [`Options`].
    ///
    /// # Errors
    /// As `parse`; when strict, also for any [`Departure`].
    pub fn parse_with(input: &'a [u8], options: impl Into<Options>) -> Result<Self, Error> {
        parse_frame(input, options.into())
    }
}

fn parse_frame(input: &[u8], options: Options) -> Result<Message<'_>, Error> {
    check_frame(input)?;
    decode_frame(input, options)
}

/// Checks that `input` is the header, data bytes and `F7`.
fn check_frame(input: &[u8]) -> Result<(), Error> {
    for (index, &byte) in input.iter().enumerate() {
        if !fits_header(index, byte) {
            return Err(Error::new(ErrorKind::NotMsc, index));
        }
        if index > 0 && !is_data(byte) {
            return match byte {
                SYSEX_END if index < HEADER_LEN => Err(Error::new(ErrorKind::NotMsc, index)),
                SYSEX_END if index + 1 == input.len() => Ok(()),
                SYSEX_END => Err(Error::new(ErrorKind::TrailingInput, index + 1)),
                _ => Err(Error::new(ErrorKind::HighBit, index)),
            };
        }
    }
    let kind = if input.is_empty() { ErrorKind::NotMsc } else { ErrorKind::Unterminated };
    Err(Error::new(kind, input.len()))
}

/// Decodes a frame that [`check_frame`] would pass.
///
/// Its parts are inlined so that the fields are written once, straight to the caller's result.
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(crate) fn decode_frame(frame: &[u8], options: Options) -> Result<Message<'_>, Error> {
    let [_, _, device, _, body @ .., _] = frame else {
        return Err(Error::new(ErrorKind::Truncated, frame.len()));
    };
    decode_body(DeviceId::masked(*device), body, options).map_err(|fault| {
        Error::new(fault.kind, (HEADER_LEN + body.len()).saturating_sub(fault.left))
    })
}

/// A fault, placed by the number of bytes left between it and `F7`.
struct Fault {
    kind: ErrorKind,
    left: usize,
}

impl Fault {
    const TRUNCATED: Self = Self { kind: ErrorKind::Truncated, left: 0 };
}

#[cfg_attr(not(target_os = "none"), inline(always))]
fn decode_body(device: DeviceId, body: &[u8], options: Options) -> Result<Message<'_>, Fault> {
    let (rest, format) = code(body)?;
    let (data, opcode) = code(rest)?;
    let opcode = Opcode(opcode);
    let mut message = Message::without_data(device, Format(format), opcode);

    let mut rest = data;
    if opcode.is_two_phase() {
        let (&[low, high], after) = data.split_first_chunk().ok_or(Fault::TRUNCATED)?;
        let own_index = body.len() - data.len();
        if [low, high] != two_phase::checksum(device, body, own_index, options.checksum_order) {
            message.bad_checksum = Some([U7::masked(low), U7::masked(high)]);
        }
        rest = after;
    }
    let (text, ()) = numbers(rest, opcode, &mut message.fields).map_err(|_| Fault::TRUNCATED)?;
    if message.bad_checksum.is_some() && (options.is_strict() || !options.accept_bad_checksum) {
        return Err(Fault { kind: ErrorKind::BadChecksum, left: data.len() });
    }
    let trailer = texts(text, opcode.layout(), &mut message.fields)?;
    if opcode.needs_text() && trailer.len() == text.len() {
        return Err(Fault::TRUNCATED);
    }
    (message.trailer, message.data_len) = (trailer, data.len() - trailer.len());

    if options.is_strict()
        && let Some(departure) = message.departures().first()
    {
        let left = match departure {
            Departure::ExtraData => trailer.len(),
            Departure::TimeOutOfRange | Departure::NotADuration => text.len() + TimeCode::LEN,
            Departure::ZeroSequence => {
                rest.len() - message.fields.status.map_or(0, |_| size_of::<U14>())
            }
            Departure::TooLong => (HEADER_LEN + body.len()).saturating_sub(MAX_MESSAGE_LEN),
            _ => text.len(),
        };
        return Err(Fault { kind: ErrorKind::Departure(departure), left });
    }
    Ok(message)
}

/// A command format or a command, with its extension prefix.
#[cfg_attr(not(target_os = "none"), inline(always))]
#[cfg_attr(target_os = "none", inline(never))]
fn code(input: &[u8]) -> Result<(&[u8], Code), Fault> {
    let (mut level, mut input) = (0, input);
    let (code, rest) = loop {
        match input.split_first().ok_or(Fault::TRUNCATED)? {
            (&EXTENSION, rest) if level < MAX_LEVEL => (level, input) = (level + 1, rest),
            (&code, rest) => break (code, rest),
        }
    };
    let fault = Fault { kind: ErrorKind::BadExtension, left: rest.len() + 1 };
    Ok((rest, Code::new(level, code).ok_or(fault)?))
}

/// The only fault of a fixed-width field is that the input ends.
type Fixed<'a, T> = nom::IResult<&'a [u8], T, ()>;

fn bytes<const N: usize>(input: &[u8]) -> Fixed<'_, [u8; N]> {
    input.split_first_chunk().map(|(bytes, rest)| (rest, *bytes)).ok_or(nom::Err::Error(()))
}

fn u14(input: &[u8]) -> Fixed<'_, U14> {
    bytes.map(U14::from_wire).parse(input)
}

fn time(input: &[u8]) -> Fixed<'_, TimeCode> {
    bytes.map(TimeCode::from_data_bytes).parse(input)
}

/// Reads the fields of fixed width, which come before any text.
#[cfg_attr(not(target_os = "none"), inline(always))]
#[cfg_attr(target_os = "none", inline(never))]
fn numbers<'a>(mut input: &'a [u8], opcode: Opcode, fields: &mut Fields<'a>) -> Fixed<'a, ()> {
    let layout = opcode.layout();
    let has = |field| layout.has(field);
    (input, fields.status) = cond(has(Field::Status), u14.map(Status)).parse(input)?;
    (input, fields.sequence) = cond(has(Field::Sequence), u14.map(Sequence)).parse(input)?;
    let parameters = bytes.map(|[d1, d2, d3, d4]: [u8; 4]| {
        [U7::masked(d1), U7::masked(d2), U7::masked(d3), U7::masked(d4)]
    });
    (input, fields.parameters) = cond(has(Field::Parameters), parameters).parse(input)?;
    (input, fields.control) = cond(has(Field::Control), u14).parse(input)?;
    (input, fields.value) = cond(has(Field::Value), u14).parse(input)?;
    let macro_number = bytes.map(|[number]: [u8; 1]| U7::masked(number));
    (input, fields.macro_number) = cond(has(Field::Macro), macro_number).parse(input)?;
    if has(Field::Time) {
        (input, fields.time) = opt(time).parse(input)?;
        // Only SET may leave its time out.
        if fields.time.is_none() && opcode != Opcode::SET {
            return Err(nom::Err::Error(()));
        }
    }
    if has(Field::Data) {
        fields.data = core::mem::take(&mut input);
    }
    Ok((input, ()))
}

/// Reads cue number, list and path by position, and returns what follows the last one present.
#[cfg_attr(not(target_os = "none"), inline(always))]
fn texts<'a>(
    input: &'a [u8],
    layout: FieldSet,
    fields: &mut Fields<'a>,
) -> Result<&'a [u8], Fault> {
    let mut texts = Texts { rest: input, trailer: input };
    fields.cue.number = texts.next(layout.has(Field::Cue))?;
    fields.cue.list = texts.next(layout.has(Field::List))?;
    fields.cue.path = texts.next(layout.has(Field::Path))?;
    Ok(texts.trailer)
}

struct Texts<'a> {
    rest: &'a [u8],
    trailer: &'a [u8],
}

impl<'a> Texts<'a> {
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn next(&mut self, in_layout: bool) -> Result<Option<CueNumber<'a>>, Fault> {
        if !in_layout {
            return Ok(None);
        }
        let (text, after) = CueNumber::split_off(self.rest);
        self.rest = match after {
            [] => after,
            [DELIMITER, rest @ ..] => rest,
            _ => return Err(Fault { kind: ErrorKind::BadCueCharacter, left: after.len() }),
        };
        if text.is_some() {
            self.trailer = after;
        }
        Ok(text)
    }
}
