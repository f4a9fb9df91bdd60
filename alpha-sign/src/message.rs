//! One whole transmission frame.

use crate::ascii::{STX, is_framing};
use crate::decode::{Buffers, Machine, unescape};
use crate::encoder::{Draft, Step};
use crate::link::Pause;
use crate::reader::Reader;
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
        let mut gathered = Gathered { input, strictness, form, of_form, message: None };
        let mut machine = Machine::new(Options::new());
        let mut buffers =
            Buffers { limit: usize::MAX, is_last: true, ..Buffers::new(input, &mut []) };
        while let Some(found) = machine.scan(&mut buffers) {
            gathered.add(&machine.resolve(found, input, &[]))?;
        }
        gathered.message.ok_or(Error::new(ErrorKind::NoMessage, 0))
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
        self.write(&mut []).written.len
    }

    /// Writes the message and returns its length. Send it with its [`pauses`](Self::pauses).
    pub fn encode(&self, out: &mut [u8]) -> Result<usize, EncodeError> {
        self.write(out).writer.finish()
    }

    /// The encoded message.
    #[cfg(feature = "alloc")]
    pub fn to_vec(&self) -> Result<alloc::vec::Vec<u8>, EncodeError> {
        let mut bytes = alloc::vec![0; self.encoded_len()];
        self.encode(&mut bytes).map(|_| bytes)
    }

    /// Where to stop while sending the encoded bytes, and for how long, in order.
    pub fn pauses(&self) -> Pauses<'a> {
        let Draft { encoder, written, .. } = self.start(&mut []);
        Pauses { encoder, commands: Some(self.commands()), written, given: 0 }
    }

    /// Writes the header.
    fn start<'o>(&self, out: &'o mut [u8]) -> Draft<'o> {
        let nested = match self.commands {
            Source::Wire(bytes, _) => {
                next_command(bytes).and_then(|(_, rest)| next_command(rest)).is_some()
            }
            Source::Values(commands) => commands.len() > 1,
        };
        let mut draft = Draft::new(&Encoder::new(self.format).with_nested(nested), out);
        draft.add(Step::Start(&self.targets));
        draft
    }

    fn write<'o>(&self, out: &'o mut [u8]) -> Draft<'o> {
        let mut draft = self.start(out);
        for command in self.commands() {
            draft.add(Step::Command(&command));
        }
        draft.add(Step::Finish);
        draft
    }
}

impl PartialEq for Message<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.targets == other.targets && self.commands().eq(other.commands())
    }
}

impl Eq for Message<'_> {}

/// The message that the events of [`Message::read`] have made so far.
struct Gathered<'a> {
    input: &'a [u8],
    strictness: Strictness,
    form: Form,
    of_form: Departures,
    message: Option<Message<'a>>,
}

impl<'a> Gathered<'a> {
    /// Out of line, so that its stack is not in use while a command is read.
    #[cfg_attr(target_os = "none", inline(never))]
    fn add(&mut self, event: &Event<'a>) -> Result<(), Error> {
        let (message, departures, offset) = match (*event, &mut self.message) {
            (Event::Start { offset, .. }, Some(_)) => {
                return Err(Error::new(ErrorKind::StrayBytes, offset));
            }
            (Event::Start { targets, preamble, offset, departures, .. }, slot) => {
                let format = Format::DEFAULT.with_form(self.form).with_trailer(Trailer::Etx);
                let (format, departures) = match self.form {
                    Form::Binary => (format.with_preamble(preamble), departures),
                    _ => (format, departures.without(Departure::ShortPreamble) | self.of_form),
                };
                let bytes = self.input.get(offset as usize..).unwrap_or_default();
                let commands = Source::Wire(bytes, targets.direction());
                (slot.insert(Message { targets, commands, format, departures }), departures, offset)
            }
            (Event::Command { trailer, offset, departures, .. }, Some(message)) => {
                if message.format.trailer != Trailer::Checksum {
                    message.format.trailer = trailer;
                }
                (message, departures, offset)
            }
            (Event::Error(error), _) => return Err(error),
            _ => return Ok(()),
        };
        if let Some(departure) = departures.first() {
            if self.strictness == Strictness::Strict {
                return Err(Error::new(ErrorKind::Departure(departure), offset));
            }
            message.departures |= departures;
            message.format.allow_departures = true;
        }
        Ok(())
    }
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
                Some(Command::read(&mut Reader::new(command), *direction))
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
    /// How many of its pauses have been given.
    given: usize,
}

impl Iterator for Pauses<'_> {
    type Item = Pause;

    fn next(&mut self) -> Option<Pause> {
        loop {
            if let Some(&pause) = self.written.pauses().get(self.given) {
                self.given += 1;
                return Some(pause);
            }
            let command = self.commands.as_mut()?.next();
            if command.is_none() {
                self.commands = None;
            }
            let mut draft = Draft::new(&self.encoder, &mut []);
            draft.writer.len = self.written.len;
            draft.add(command.as_ref().map_or(Step::Finish, Step::Command));
            (self.encoder, self.written, self.given) = (draft.encoder, draft.written, 0);
        }
    }
}
