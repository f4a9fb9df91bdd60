use alpha_sign::sign::{Sign, SignEvent, SignOptions};
use alpha_sign::special::ErrorStatus;
use alpha_sign::text::{Text, TextBuilder};
use alpha_sign::{
    Command, Decoder, EncodeError, ErrorKind, Event, Format, Label, Message, Options, Target,
    Trailer, TypeCode,
};

pub(crate) const BARE: Format = Format::DEFAULT.with_trailer(Trailer::Bare);

pub(crate) fn label(code: char) -> Label {
    Label::new(code as u8).unwrap()
}

pub(crate) fn text(bytes: &[u8]) -> Text<'_> {
    Text::from_bytes(bytes).unwrap()
}

pub(crate) fn markup(source: &str) -> Text<'static> {
    let mut builder = TextBuilder::new(vec![0; 2 * source.len()].leak());
    builder.push_markup(source).unwrap();
    builder.finish().unwrap()
}

pub(crate) fn write_text(file: char, source: &str) -> Command<'static> {
    Command::WriteText { label: label(file), text: markup(source) }
}

/// A frame with checksums, put together without the crate.
pub(crate) fn frame(nuls: usize, header: &str, commands: &[&[u8]]) -> Vec<u8> {
    let mut bytes = [&vec![0; nuls][..], b"\x01", header.as_bytes()].concat();
    for command in commands {
        let summed = [b"\x02", *command, b"\x03"].concat();
        let sum = summed.iter().fold(0u16, |sum, &byte| sum.wrapping_add(byte.into()));
        bytes.extend(summed);
        bytes.extend(format!("{sum:04X}").bytes());
    }
    bytes.push(0x04);
    bytes
}

pub(crate) fn to_all(command: &[u8]) -> Vec<u8> {
    frame(5, "Z00", &[command])
}

pub(crate) fn reply(command: &[u8]) -> Vec<u8> {
    frame(20, "000", &[command])
}

pub(crate) fn only_command(bytes: &[u8]) -> Command<'_> {
    let commands: Vec<_> = Message::parse(bytes).unwrap().commands().collect();
    assert_eq!(commands.len(), 1);
    commands[0]
}

pub(crate) fn fault(bytes: &[u8]) -> ErrorKind {
    Message::parse(bytes).unwrap_err().kind()
}

pub(crate) fn encode(message: Message<'_>) -> Result<Vec<u8>, EncodeError> {
    let mut bytes = vec![0; message.encoded_len()];
    assert_eq!(message.encode(&mut bytes)?, bytes.len());
    Ok(bytes)
}

pub(crate) fn encode_to_all(commands: &[Command<'_>]) -> Result<Vec<u8>, EncodeError> {
    encode(Message::new(&[Target::ALL], commands))
}

/// Describes each event of `input`, pushed in chunks of `chunk_len`.
pub(crate) fn decode_with<T>(
    input: &[u8],
    chunk_len: usize,
    storage_len: usize,
    options: Options,
    mut describe: impl FnMut(Event<'_>) -> T,
) -> Vec<T> {
    let mut decoder = Decoder::with_options(vec![0; storage_len], options);
    let mut events = Vec::new();
    for mut chunk in input.chunks(chunk_len) {
        loop {
            let (consumed, event) = decoder.push(chunk);
            let Some(event) = event else {
                assert_eq!(consumed, chunk.len());
                break;
            };
            events.push(describe(event));
            chunk = &chunk[consumed..];
        }
    }
    while let Some(event) = decoder.finish() {
        events.push(describe(event));
    }
    events
}

fn brief(event: Event<'_>) -> String {
    let (name, departures) = match event {
        Event::Start { targets, departures, .. } => {
            (format!("<{}", targets.get(0).unwrap()), departures)
        }
        Event::Command { command, departures, .. } => (
            format!(
                "{}:{}",
                char::from(command.code()),
                command.text().unwrap_or_default().markup()
            ),
            departures,
        ),
        Event::PictureStart { header, .. } => return format!("{}x{}", header.rows, header.columns),
        Event::PictureRow { index, row, .. } => {
            return format!("row{index}={}", crate::pictures::digits(&row));
        }
        Event::PictureEnd { departures, .. } => ("picture".into(), departures),
        Event::End { .. } => return ">".into(),
        Event::Error(error) => return format!("{:?}@{}", error.kind(), error.offset()),
        _ => unreachable!(),
    };
    if departures.is_empty() { name } else { format!("{name}{departures:?}") }
}

/// The events in a line, after checking that no cut changes them.
pub(crate) fn events_with(input: &[u8], storage_len: usize, options: Options) -> String {
    let whole = decode_with(input, usize::MAX, storage_len, options, brief);
    for chunk_len in 1..input.len().min(40) {
        assert_eq!(
            decode_with(input, chunk_len, storage_len, options, brief),
            whole,
            "chunks of {chunk_len}"
        );
    }
    whole.join(" ")
}

pub(crate) fn events(input: &[u8]) -> String {
    events_with(input, 256, Options::new())
}

/// A sign, and a host that speaks to it in bytes.
pub(crate) struct Bench {
    pub(crate) sign: Sign<Vec<u8>>,
    now_ms: u32,
}

impl Bench {
    pub(crate) fn new() -> Self {
        Self::with(|_| {})
    }

    /// A 4120C at address 1, in dirty memory, with a clock that is about to wrap.
    pub(crate) fn with(change: impl FnOnce(&mut SignOptions)) -> Self {
        let mut options = SignOptions::new(TypeCode::SIGN_4120C, 1);
        change(&mut options);
        let mut bench = Self {
            sign: Sign::new(vec![0xA5; options.storage_len()], options).unwrap(),
            now_ms: u32::MAX - 500,
        };
        bench.wait(0);
        bench
    }

    pub(crate) fn wait(&mut self, ms: u32) -> Option<SignEvent> {
        self.now_ms = self.now_ms.wrapping_add(ms);
        self.sign.tick(self.now_ms)
    }

    pub(crate) fn wait_minutes(&mut self, minutes: u32) {
        self.wait(minutes * 60_000);
    }

    pub(crate) fn push(&mut self, mut input: &[u8]) -> Vec<SignEvent> {
        let mut events = Vec::new();
        while let (consumed, Some(event)) = self.sign.push(input) {
            events.push(event);
            input = &input[consumed..];
        }
        events
    }

    /// Sends each command in a message of its own, and expects no error.
    pub(crate) fn send(&mut self, commands: &[&[u8]]) {
        for command in commands {
            assert_eq!(self.errors_of(command), ErrorStatus::CLEAR, "{}", command.escape_ascii());
        }
    }

    pub(crate) fn errors_of(&mut self, command: &[u8]) -> ErrorStatus {
        self.push(&frame(5, "Z00", &[b"E4", command]));
        self.sign.view().status().errors
    }

    /// Everything that is due, fetched seven bytes at a time.
    pub(crate) fn reply(&mut self) -> Vec<u8> {
        let (mut bytes, mut part) = (Vec::new(), [0; 7]);
        while let len @ 1.. = self.sign.read_reply(&mut part) {
            bytes.extend(&part[..len]);
        }
        bytes
    }

    pub(crate) fn ask(&mut self, read: &[u8]) -> Vec<u8> {
        self.push(&frame(5, "Z01", &[read]));
        self.reply()
    }

    #[track_caller]
    pub(crate) fn expect(&mut self, read: &[u8], answer: &[u8]) {
        assert_eq!(
            self.ask(read).escape_ascii().to_string(),
            reply(answer).escape_ascii().to_string()
        );
    }

    pub(crate) fn shown(&self) -> String {
        let view = self.sign.view();
        view.showing()
            .map(|showing| view.resolve(showing.text).chars().collect())
            .unwrap_or_default()
    }

    pub(crate) fn playlist(&self) -> String {
        self.sign.view().playlist().map(|showing| char::from(showing.label)).collect()
    }
}
