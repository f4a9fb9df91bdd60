//! One whole transmission frame.

use crate::ascii::{EOT, SOH, STX, is_framing};
use crate::decode::escape::{Unescaped, Unescaper, escaped_soh};
use crate::decode::{Buffers, Machine};
use crate::encoder::Step;
use crate::link::Pause;
use crate::reader::Reader;
use crate::writer::Writer;
use crate::{
    Command, Departure, Departures, Direction, EncodeError, Encoder, Error, ErrorKind, Event, Form,
    Format, Options, Strictness, Targets, Trailer, Written,
};

/// A header and its commands: what the manual calls a transmission frame.
///
/// Two messages are equal if their targets and commands are, however they are framed.
#[derive(Clone, Copy, Debug)]
#[doc(alias = "frame", alias = "packet")]
pub struct Message<'a> {
    targets: Targets<'a>,
    commands: Source<'a>,
    format: Format,
    departures: Departures,
}

#[derive(Clone, Copy, Debug)]
enum Source<'a> {
    /// Checked bytes from the SOH on, and the direction in which they came.
    Wire(&'a [u8], Direction),
    Values(&'a [Command<'a>]),
}

impl<'a> Message<'a> {
    /// A message in the [default format](Format::DEFAULT). Several commands are nested.
    pub fn new(targets: impl Into<Targets<'a>>, commands: &'a [Command<'a>]) -> Self {
        let (format, departures) = (Format::DEFAULT, Departures::NONE);
        Self { targets: targets.into(), commands: Source::Values(commands), format, departures }
    }

    /// The same message, framed another way.
    #[must_use]
    pub const fn with_format(self, format: Format) -> Self {
        Self { format, ..self }
    }

    /// The same commands for other signs. This turns a memory dump into the message that restores it.
    #[must_use]
    pub fn with_targets(self, targets: impl Into<Targets<'a>>) -> Self {
        Self { targets: targets.into(), ..self }
    }

    /// Checks one binary message, leniently. Any fault refuses all of it.
    pub fn parse(input: &'a [u8]) -> Result<Self, Error> {
        Self::parse_with(input, Strictness::Lenient)
    }

    /// Checks one binary message.
    pub fn parse_with(input: &'a [u8], strictness: Strictness) -> Result<Self, Error> {
        Self::read(input, strictness, Form::Binary, Departures::NONE)
    }

    /// Checks one message in any form, after masking and unescaping it where it lies. Offsets count the
    /// unescaped bytes. Pictures are never streamed.
    pub fn parse_in_place(input: &'a mut [u8], options: Options) -> Result<Self, Error> {
        if options.seven_bit {
            input.iter_mut().for_each(|byte| *byte &= 0x7F);
        }
        let mut departures = Departures::NONE;
        let (len, form) = unescape(input, &mut departures)?;
        Self::read(input.get(..len).unwrap_or_default(), options.strictness, form, departures)
    }

    /// Reads binary bytes that came in `form`, with the departures that unescaping them found.
    fn read(
        input: &'a [u8],
        strictness: Strictness,
        form: Form,
        of_form: Departures,
    ) -> Result<Self, Error> {
        let mut machine = Machine::new(Options::DEFAULT);
        let mut message: Option<Self> = None;
        let mut rest = input;
        loop {
            let mut buffers = Buffers { limit: usize::MAX, ..Buffers::new(rest, &mut []) };
            let Some(found) = machine.scan(&mut buffers) else {
                return match machine.end_of_input() {
                    Some(error) => Err(error),
                    None => message.ok_or(Error::new(ErrorKind::NoMessage, 0)),
                };
            };
            let event = machine.resolve(found, rest, &[]);
            rest = rest.get(buffers.consumed..).unwrap_or_default();
            let (message, departures, offset) = match (event, &mut message) {
                (Event::Start { offset, .. }, Some(_)) => {
                    return Err(Error::new(ErrorKind::StrayBytes, offset));
                }
                (Event::Start { targets, preamble, offset, departures, .. }, slot) => {
                    let format = Format::DEFAULT.with_form(form).with_trailer(Trailer::Etx);
                    let (format, departures) = match form {
                        Form::Binary => (format.with_preamble(preamble), departures),
                        _ => (format, departures.without(Departure::ShortPreamble) | of_form),
                    };
                    let commands = Source::Wire(
                        input.get(offset as usize..).unwrap_or_default(),
                        targets.direction(),
                    );
                    (
                        slot.insert(Self { targets, commands, format, departures }),
                        departures,
                        offset,
                    )
                }
                (Event::Command { trailer, offset, departures, .. }, Some(message)) => {
                    if message.format.trailer != Trailer::Checksum {
                        message.format.trailer = trailer;
                    }
                    (message, departures, offset)
                }
                (Event::Error(error), _) => return Err(error),
                _ => continue,
            };
            if let Some(departure) = departures.first() {
                if strictness == Strictness::Strict {
                    return Err(Error::new(ErrorKind::Departure(departure), offset));
                }
                message.departures |= departures;
                message.format.allow_departures = true;
            }
        }
    }

    /// Who the message is for.
    pub const fn targets(&self) -> Targets<'a> {
        self.targets
    }

    /// Whether it goes to signs or comes from one.
    pub fn direction(&self) -> Direction {
        self.targets.direction()
    }

    /// Its commands, in order.
    pub const fn commands(&self) -> Commands<'a> {
        Commands(self.commands)
    }

    /// How it is framed. A parsed message keeps the framing that it came in, and allows the departures
    /// that it came with, so that it encodes again.
    pub const fn format(&self) -> Format {
        self.format
    }

    /// What lenient parsing accepted.
    pub const fn departures(&self) -> Departures {
        self.departures
    }

    /// The read that a sign will answer, if the message ends in one.
    pub fn read_command(&self) -> Option<Command<'a>> {
        self.commands().last().filter(Command::is_read)
    }

    /// The size on the wire.
    pub fn encoded_len(&self) -> usize {
        let mut writer = Writer::new(&mut []);
        self.write(&mut writer);
        writer.len
    }

    /// Writes the message and returns its length. Send it with its [`pauses`](Self::pauses).
    pub fn encode(&self, out: &mut [u8]) -> Result<usize, EncodeError> {
        let mut writer = Writer::new(out);
        self.write(&mut writer);
        writer.finish()
    }

    /// The encoded message.
    #[cfg(feature = "alloc")]
    pub fn to_vec(&self) -> Result<alloc::vec::Vec<u8>, EncodeError> {
        let mut bytes = alloc::vec![0; self.encoded_len()];
        self.encode(&mut bytes).map(|_| bytes)
    }

    /// Where to stop while sending the encoded bytes, and for how long, in order.
    pub fn pauses(&self) -> Pauses<'a> {
        let mut encoder = self.encoder();
        let written = encoder.write(Step::Start(&self.targets), &mut Writer::new(&mut []));
        Pauses { encoder, commands: Some(self.commands()), written }
    }

    fn encoder(&self) -> Encoder {
        let nested = match self.commands {
            Source::Wire(bytes, _) => {
                next_command(bytes).and_then(|(_, rest)| next_command(rest)).is_some()
            }
            Source::Values(commands) => commands.len() > 1,
        };
        Encoder::new(self.format).with_nested(nested)
    }

    fn write(&self, writer: &mut Writer<'_>) {
        let mut encoder = self.encoder();
        encoder.write(Step::Start(&self.targets), writer);
        for command in self.commands() {
            encoder.write(Step::Command(&command), writer);
        }
        encoder.write(Step::Finish, writer);
    }
}

impl PartialEq for Message<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.targets == other.targets && self.commands().eq(other.commands())
    }
}

impl Eq for Message<'_> {}

/// Unescapes the first message if it is printable. Gives the new length and the form of its SOH.
#[cfg_attr(target_os = "none", inline(never))]
fn unescape(bytes: &mut [u8], departures: &mut Departures) -> Result<(usize, Form), Error> {
    let opening = (0..=bytes.len())
        .map_while(|end| bytes.get(..end).filter(|before| before.last() != Some(&SOH)))
        .find_map(|before| {
            escaped_soh(before).map(|(form, len)| (before.len().wrapping_sub(len.into()), form))
        });
    let Some((start, form)) = opening else { return Ok((bytes.len(), Form::Binary)) };

    let (mut unescaper, mut len, mut next, mut ended) = (Unescaper::Ready, start, start, false);
    while let Some(&byte) = bytes.get(next) {
        next += 1;
        let unescaped = if ended {
            Unescaped::Byte(byte, Form::Binary)
        } else {
            unescaper.feed(byte, departures)
        };
        let byte = match unescaped {
            Unescaped::Byte(byte, _) => byte,
            Unescaped::Pending => continue,
            Unescaped::Invalid => return Err(Error::new(ErrorKind::Escape, len as u64)),
        };
        ended |= byte == EOT;
        if let Some(slot) = bytes.get_mut(len) {
            *slot = byte;
        }
        len += 1;
    }
    Ok((len, form))
}

/// The first command in checked bytes, and what follows it.
fn next_command(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let command = bytes.get(bytes.iter().position(|&byte| byte == STX)? + 1..)?;
    command.split_at_checked(command.iter().position(|&byte| is_framing(byte))?)
}

/// The commands of a [`Message`].
#[derive(Clone, Debug)]
pub struct Commands<'a>(Source<'a>);

impl<'a> Iterator for Commands<'a> {
    type Item = Command<'a>;

    fn next(&mut self) -> Option<Command<'a>> {
        match &mut self.0 {
            Source::Wire(bytes, direction) => {
                let (command, rest) = next_command(bytes)?;
                *bytes = rest;
                Command::read(&mut Reader::new(command), *direction)
            }
            Source::Values(commands) => commands.split_off_first().copied(),
        }
    }
}

/// The pauses of a [`Message`].
#[derive(Clone, Debug)]
pub struct Pauses<'a> {
    encoder: Encoder,
    /// `None` once the EOT has been counted.
    commands: Option<Commands<'a>>,
    /// The last step, with offsets from the start of the message.
    written: Written,
}

impl Iterator for Pauses<'_> {
    type Item = Pause;

    fn next(&mut self) -> Option<Pause> {
        loop {
            if let Some(pause) = self.written.take_pause() {
                return Some(pause);
            }
            let command = self.commands.as_mut()?.next();
            if command.is_none() {
                self.commands = None;
            }
            let mut writer = Writer::new(&mut []);
            writer.len = self.written.len;
            self.written = self
                .encoder
                .write(command.as_ref().map_or(Step::Finish, Step::Command), &mut writer);
        }
    }
}
