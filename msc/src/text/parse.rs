//! From a line of text to a [`Message`].

use super::{Defaults, Error, ErrorKind, value};
use crate::code::same_name;
use crate::two_phase::{Sequence, Status};
use crate::{CueNumber, DeviceId, EncodeError, Field, Fields, Format, Message, Opcode, U7, U14};

const QUOTE: u8 = b'"';

/// Reads a line that gives its own `device` and `format`. Cue numbers are borrowed from `line`.
/// Hex bytes and quoted text go to `scratch`, for which
/// [`MAX_MESSAGE_LEN`](crate::MAX_MESSAGE_LEN) bytes are enough.
///
/// The line may depart from the standard as a decoded message may; it is encoding that refuses.
///
/// # Errors
/// See [`ErrorKind`].
pub fn parse<'a>(
    line: &'a (impl AsRef<[u8]> + ?Sized),
    scratch: &'a mut [u8],
) -> Result<Message<'a>, Error> {
    parse_with(line, Defaults::new(), scratch)
}

/// As [`parse`], with an address for a line that gives none.
///
/// # Errors
/// See [`ErrorKind`].
pub fn parse_with<'a>(
    line: &'a (impl AsRef<[u8]> + ?Sized),
    defaults: Defaults,
    scratch: &'a mut [u8],
) -> Result<Message<'a>, Error> {
    let line = line.as_ref();
    let mut words = Words { rest: line, from_last: line.len() };
    read_line(&mut words, defaults, scratch)
        .map_err(|kind| Error { kind, offset: line.len().saturating_sub(words.from_last) })
}

fn read_line<'a>(
    words: &mut Words<'a>,
    defaults: Defaults,
    scratch: &'a mut [u8],
) -> Result<Message<'a>, ErrorKind> {
    let opcode = words.next().and_then(value::opcode).ok_or(ErrorKind::UnknownCommand)?;
    let mut draft = Draft { scratch, ..Draft::default() };
    let mut keyword_seen = false;
    while let Some(word) = words.next() {
        match Keyword::from_word(word) {
            Some(keyword) => {
                keyword.check_belongs_to(opcode)?;
                keyword_seen = true;
                draft.set(keyword, words.next().ok_or(ErrorKind::MissingValue)?)?;
            }
            // After a keyword, a bare number is more likely a slip than the cue.
            None => match draft.next_main_field(opcode).filter(|_| !keyword_seen) {
                Some(field) => draft.set_field(field, word)?,
                None => return Err(ErrorKind::UnexpectedWord),
            },
        }
    }
    if opcode.has(Field::Parameters) {
        draft.fields.parameters.get_or_insert_default();
    }
    if let Err(EncodeError::MissingField(field)) = draft.fields.check(opcode) {
        return Err(ErrorKind::MissingField(field));
    }
    let device = draft.device.or(defaults.device).ok_or(ErrorKind::MissingDevice)?;
    let format = draft.format.or(defaults.format).ok_or(ErrorKind::MissingFormat)?;
    let mut message = Message::unchecked(device, format, opcode, draft.fields);
    message.trailer = draft.trailer.unwrap_or_default();
    message.bad_checksum = draft.bad_checksum;
    Ok(message)
}

/// Splits a line at white space that is not in quotes.
struct Words<'a> {
    rest: &'a [u8],
    /// The bytes from the start of the latest word to the end of the line.
    from_last: usize,
}

impl<'a> Words<'a> {
    fn next(&mut self) -> Option<&'a [u8]> {
        let text = self.rest.trim_ascii_start();
        self.from_last = text.len();
        let mut quoted = false;
        let in_word = |byte: &&u8| {
            quoted ^= **byte == QUOTE;
            quoted || !byte.is_ascii_whitespace()
        };
        let (word, rest) = text.split_at_checked(text.iter().take_while(in_word).count())?;
        self.rest = rest;
        (!word.is_empty()).then_some(word)
    }
}

#[derive(Clone, Copy)]
enum Keyword {
    Field(Field),
    Device,
    Format,
    Trailer,
    BadChecksum,
}

impl Keyword {
    fn from_word(word: &[u8]) -> Option<Self> {
        const OTHERS: [(Keyword, &str); 4] = [
            (Keyword::Device, "device"),
            (Keyword::Format, "format"),
            (Keyword::Trailer, "trailer"),
            (Keyword::BadChecksum, "bad-checksum"),
        ];
        let field = Field::ALL.iter().find(|field| same_name(word, field.name()));
        let other =
            || OTHERS.iter().find(|(_, name)| same_name(word, name)).map(|&(keyword, _)| keyword);
        field.map(|&field| Self::Field(field)).or_else(other)
    }

    fn check_belongs_to(self, opcode: Opcode) -> Result<(), ErrorKind> {
        match self {
            Self::Field(field) if !opcode.has(field) => Err(ErrorKind::UnexpectedField(field)),
            Self::BadChecksum if !opcode.is_two_phase() => Err(ErrorKind::UnexpectedWord),
            _ => Ok(()),
        }
    }
}

/// What the line has given so far.
#[derive(Default)]
struct Draft<'a> {
    fields: Fields<'a>,
    device: Option<DeviceId>,
    format: Option<Format>,
    trailer: Option<&'a [u8]>,
    bad_checksum: Option<[U7; 2]>,
    scratch: &'a mut [u8],
}

impl<'a> Draft<'a> {
    /// The field that a value without a keyword is for.
    fn next_main_field(&self, opcode: Opcode) -> Option<Field> {
        let field = match opcode {
            Opcode::SET if self.fields.control.is_some() => Field::Value,
            Opcode::SET => Field::Control,
            Opcode::SET_CLOCK => Field::Time,
            _ => *[Field::Cue, Field::List, Field::Path, Field::Macro]
                .iter()
                .find(|&&field| opcode.has(field))?,
        };
        (!self.fields.present().has(field)).then_some(field)
    }

    fn set(&mut self, keyword: Keyword, word: &'a [u8]) -> Result<(), ErrorKind> {
        match keyword {
            Keyword::Field(field) => self.set_field(field, word),
            Keyword::Device => {
                set_once(&mut self.device, value::device(word), ErrorKind::BadDevice)
            }
            Keyword::Format => {
                set_once(&mut self.format, value::format(word), ErrorKind::BadFormat)
            }
            Keyword::Trailer => {
                let bytes = self.hex(word, ErrorKind::BadHex)?;
                set_once(&mut self.trailer, Some(bytes), ErrorKind::BadHex)
            }
            Keyword::BadChecksum => {
                set_once(&mut self.bad_checksum, value::checksum(word), ErrorKind::BadHex)
            }
        }
    }

    fn set_field(&mut self, field: Field, word: &'a [u8]) -> Result<(), ErrorKind> {
        if self.fields.present().has(field) {
            return Err(ErrorKind::Repeated);
        }
        let bad = ErrorKind::BadValue(field);
        let u14 = || value::number(word).and_then(U14::new);
        match field {
            Field::Status => self.fields.status = value::number(word).and_then(Status::new),
            Field::Sequence => self.fields.sequence = u14().map(Sequence::lenient),
            Field::Parameters => self.fields.parameters = value::parameters(word),
            Field::Control => self.fields.control = u14(),
            Field::Value => self.fields.value = u14(),
            Field::Macro => self.fields.macro_number = value::number(word).and_then(U7::new),
            Field::Time => self.fields.time = value::time(word),
            Field::Cue => self.fields.cue.number = self.cue_number(word, bad)?,
            Field::List => self.fields.cue.list = self.cue_number(word, bad)?,
            Field::Path => self.fields.cue.path = self.cue_number(word, bad)?,
            Field::Data => self.fields.data = self.hex(word, bad)?,
        }
        if self.fields.present().has(field) { Ok(()) } else { Err(bad) }
    }

    /// Only quotes let in what is not a number, so that a mistyped keyword never becomes a cue.
    fn cue_number(
        &mut self,
        word: &'a [u8],
        bad: ErrorKind,
    ) -> Result<Option<CueNumber<'a>>, ErrorKind> {
        let text = match word {
            [QUOTE, inner @ .., QUOTE] => {
                let mut rest = inner.iter();
                let mut unquoted = core::iter::from_fn(|| {
                    let byte = *rest.next()?;
                    Some((byte != QUOTE || rest.next() == Some(&QUOTE)).then_some(byte))
                });
                self.keep(&mut unquoted, bad)?
            }
            _ if super::print::needs_no_quotes(word) => word,
            _ => return Err(bad),
        };
        Ok(CueNumber::lenient(text).ok())
    }

    fn hex(&mut self, word: &[u8], bad: ErrorKind) -> Result<&'a [u8], ErrorKind> {
        self.keep(&mut value::hex_bytes(word).map(|byte| byte.map(U7::get)), bad)
    }

    /// Moves `bytes` to the scratch buffer. A `None` among them is the fault `bad`.
    fn keep(
        &mut self,
        bytes: &mut dyn Iterator<Item = Option<u8>>,
        bad: ErrorKind,
    ) -> Result<&'a [u8], ErrorKind> {
        let scratch = core::mem::take(&mut self.scratch);
        let mut len = 0;
        for byte in bytes {
            *scratch.get_mut(len).ok_or(ErrorKind::TooLong)? = byte.ok_or(bad)?;
            len += 1;
        }
        let (kept, rest) = scratch.split_at_mut_checked(len).ok_or(ErrorKind::TooLong)?;
        self.scratch = rest;
        Ok(kept)
    }
}

fn set_once<T>(slot: &mut Option<T>, value: Option<T>, bad: ErrorKind) -> Result<(), ErrorKind> {
    match slot.replace(value.ok_or(bad)?) {
        Some(_) => Err(ErrorKind::Repeated),
        None => Ok(()),
    }
}
