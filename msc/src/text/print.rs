//! From a [`Message`] to a line of text, without `core::fmt`.

use crate::code::Code;
use crate::writer::{Output, Writer};
use crate::{
    Command, CueNumber, DeviceId, DeviceKind, EncodeError, Field, Fields, Format, Fraction,
    Message, Opcode, TimeCode, U7,
};

/// Writes the line for `message`, in ASCII, to the start of `out` and returns its length. This is
/// what `Display` prints, for firmware that does without `core::fmt`.
///
/// # Errors
/// [`EncodeError::BufferTooSmall`], with the size needed.
pub fn print(message: &Message<'_>, out: &mut [u8]) -> Result<usize, EncodeError> {
    let mut out = Writer::new(out);
    write_message(message, &mut out);
    out.finish()
}

/// As [`print()`], for a command without its address.
///
/// # Errors
/// [`EncodeError::BufferTooSmall`], with the size needed.
pub fn print_command(command: &Command<'_>, out: &mut [u8]) -> Result<usize, EncodeError> {
    let mut out = Writer::new(out);
    write_command(command, &mut out);
    out.finish()
}

pub(super) fn needs_no_quotes(text: &[u8]) -> bool {
    text.iter().all(|&byte| byte.is_ascii_digit() || byte == b'.')
        && text.iter().any(u8::is_ascii_digit)
}

fn keyword<'o, O: Output>(name: &str, out: &'o mut O) -> &'o mut O {
    out.byte(b' ');
    out.text(name);
    out.byte(b' ');
    out
}

pub(super) fn write_message(message: &Message<'_>, out: &mut impl Output) {
    write_fields(message.opcode, &message.fields, out);
    if !message.trailer.is_empty() {
        keyword("trailer", out).hex(message.trailer);
    }
    if let Some(checksum) = message.bad_checksum {
        keyword("bad-checksum", out).hex(&checksum.map(U7::get));
    }
    write_device(&message.device, keyword("device", out));
    write_format(&message.format, keyword("format", out));
}

pub(super) fn write_command(command: &Command<'_>, out: &mut impl Output) {
    write_fields(command.opcode(), &command.fields(), out);
}

fn write_fields(opcode: Opcode, fields: &Fields<'_>, out: &mut impl Output) {
    write_opcode(&opcode, out);
    for (field, text) in fields.texts() {
        match (field, text) {
            (_, None) => {}
            (Field::Cue, Some(text)) => {
                out.byte(b' ');
                write_cue_number(text, out);
            }
            (_, Some(text)) => write_cue_number(text, keyword(field.name(), out)),
        }
    }
    if let Some(number) = fields.macro_number {
        out.byte(b' ');
        out.decimal(number.get().into(), 1);
    }
    let sequence = fields.sequence.map(|sequence| sequence.0);
    let numbers = [
        (Field::Control, fields.control),
        (Field::Value, fields.value),
        (Field::Sequence, sequence),
    ];
    for (field, number) in numbers {
        if let Some(number) = number {
            keyword(field.name(), out).decimal(number.get().into(), 1);
        }
    }
    if let Some(parameters) = fields.parameters {
        out.byte(b' ');
        out.text(Field::Parameters.name());
        for (&separator, parameter) in b" ,,,".iter().zip(parameters) {
            out.byte(separator);
            out.decimal(parameter.get().into(), 1);
        }
    }
    if let Some(status) = fields.status {
        keyword(Field::Status.name(), out).text("0x");
        out.hex(&status.code().to_be_bytes());
    }
    if let Some(time) = &fields.time {
        write_time(time, keyword(Field::Time.name(), out));
    }
    if !fields.data.is_empty() {
        keyword(Field::Data.name(), out).hex(fields.data);
    }
}

fn write_cue_number(text: CueNumber<'_>, out: &mut impl Output) {
    if needs_no_quotes(text.as_bytes()) {
        return out.bytes(text.as_bytes());
    }
    out.byte(b'"');
    for &byte in text.as_bytes() {
        if byte == b'"' {
            out.byte(byte);
        }
        out.byte(byte);
    }
    out.byte(b'"');
}

pub(super) fn write_time(time: &TimeCode, out: &mut impl Output) {
    if time.is_negative() {
        out.byte(b'-');
    }
    out.decimal(time.hours().into(), 2);
    for part in [time.minutes(), time.seconds(), time.frames()] {
        out.byte(b':');
        out.decimal(part.into(), 2);
    }
    if time.subframes() != 0 {
        out.byte(b'.');
        out.decimal(time.subframes().into(), 2);
    }
    out.byte(b'@');
    out.text(time.rate().name());
    if time.is_color_frame() {
        out.text("+colour");
    }
    if let Fraction::Status(status) = time.fraction() {
        out.text("+status=0x");
        out.hex(&[status.bits().get()]);
    }
}

pub(super) fn write_device(device: &DeviceId, out: &mut impl Output) {
    match device.kind() {
        DeviceKind::Individual(id) => out.decimal(id.into(), 1),
        DeviceKind::Group(number) => {
            out.text("group");
            out.decimal(number.into(), 1);
        }
        DeviceKind::AllCall => out.text("all"),
    }
}

pub(super) fn write_format(format: &Format, out: &mut impl Output) {
    write_code(format.name(), format.0, out);
}

pub(super) fn write_opcode(opcode: &Opcode, out: &mut impl Output) {
    write_code(opcode.name(), opcode.0, out);
}

fn write_code(name: Option<&str>, code: Code, out: &mut impl Output) {
    if let Some(name) = name {
        return out.text(name);
    }
    out.text("0x");
    for _ in 0..code.level() {
        out.text("00");
    }
    out.hex(&[code.code()]);
}
