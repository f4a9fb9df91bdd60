//! From the command line to the messages to send.

use alpha_sign::link::Pause;
use alpha_sign::picture::PictureFile;
use alpha_sign::special::{Date, Function, Special, TimeOfDay};
use alpha_sign::text::{Fallback, Glyph, TextBuf, TextOptions};
use alpha_sign::{
    Address, Command, Direction, Form, Format, Label, Message, PictureName, Target, TypeCode,
};
use anyhow::{Context, Result, anyhow, bail, ensure};

use super::SendArgs;
use crate::alpha::{encode, json, one_of, shortfall};
use crate::input::{self, Input};
use crate::report::Usage;

#[derive(Clone, Copy, Debug, Default, clap::ValueEnum)]
pub(super) enum Missing {
    /// Send nothing
    #[default]
    Refuse,
    /// Leave it out
    Skip,
    /// Write a similar character, or a question mark
    Similar,
}

pub(super) struct Outgoing {
    pub(super) bytes: Vec<u8>,
    pub(super) pauses: Vec<Pause>,
    pub(super) question: Option<Question>,
    pub(super) clears_memory: bool,
}

/// The read that a message ends in.
pub(super) struct Question {
    /// The read alone, as a binary message.
    encoded: Vec<u8>,
    /// It is a network query to more than one address.
    pub(super) many_answer: bool,
}

impl Question {
    fn of(message: &Message<'_>, read: Command<'_>) -> Result<Self> {
        let is_shared =
            |address: Address| address == Address::BROADCAST || address.digits().contains(&b'?');
        let is_for_many = message.targets().len() > 1
            || message.targets().iter().any(|target| is_shared(target.address));
        let encoded = Message::new(&[Target::ALL], &[read])
            .with_format(Format::DEFAULT.with_allow_departures(true))
            .to_vec()?;
        Ok(Self {
            encoded,
            many_answer: is_for_many && read == Command::ReadSpecial(Function::NETWORK_QUERY),
        })
    }

    pub(super) fn is_answered_by(&self, command: &Command<'_>) -> bool {
        let read = Message::parse(&self.encoded).ok().and_then(|it| it.read_command());
        read.is_some_and(|read| command.answers(&read))
    }
}

pub(super) fn prepare(args: &SendArgs) -> Result<Vec<Outgoing>> {
    let mut messages = Vec::new();
    if let Some(path) = &args.from {
        let targets = Some(args.sign.as_slice()).filter(|targets| !targets.is_empty());
        let mut add = |line, value| {
            let message = encode::with_message(&value, targets, |message| outgoing(message, args));
            messages.push(message.with_context(|| format!("line {line}"))?);
            Ok(())
        };
        Input::open(path)
            .and_then(|input| crate::json::for_each_value(input, |line, value, _| add(line, value)))
            .with_context(|| input::name_of(path))?;
    }
    messages.extend(from_flags(args).map_err(|error| Usage(format!("{error:#}")))?);
    Ok(messages)
}

/// Each command goes in a message of its own, which every sign takes.
fn from_flags(args: &SendArgs) -> Result<Vec<Outgoing>> {
    let mut commands = Vec::new();
    if let Some((date, time)) = args.clock {
        commands.extend(
            [Special::Time(time), Special::Weekday(date.weekday()), Special::Date(date)]
                .map(Command::from),
        );
    }
    let text = args.markup.as_deref().map(|markup| build_text(markup, args)).transpose()?;
    if let Some(text) = text.as_ref().map(TextBuf::as_text) {
        let label =
            if args.priority { Label::PRIORITY } else { args.label.unwrap_or(Label::DEFAULT) };
        commands.push(if args.string {
            Command::WriteString { label, text }
        } else {
            Command::WriteText { label, text }
        });
    }
    commands.extend(&args.read);
    ensure!(
        commands.is_empty() || !args.sign.is_empty(),
        "name the sign with --sign, or --sign all for every one"
    );
    commands
        .chunks(1)
        .map(|command| outgoing(&Message::new(args.sign.as_slice(), command), args))
        .collect()
}

fn build_text(source: &str, args: &SendArgs) -> Result<TextBuf> {
    let mut text = TextBuf::with_options(TextOptions::new().with_fallback(match args.missing {
        Missing::Refuse => Fallback::Refuse,
        Missing::Skip => Fallback::Skip,
        Missing::Similar => Fallback::Similar(Glyph::QUESTION_MARK),
    }));
    let pushed = if args.plain { text.push_str(source) } else { text.push_markup(source) };
    pushed.map(|()| text).map_err(|error| anyhow!(json::explain_text_error(error, source)))
}

fn outgoing(message: &Message<'_>, args: &SendArgs) -> Result<Outgoing> {
    ensure!(
        message.direction() == Direction::ToSign,
        "this is a sign's reply; to send its commands, give --sign"
    );
    if let Some(shortfall) = message.commands().find_map(|command| shortfall(args.model, &command))
    {
        bail!(shortfall);
    }
    let format = message.format();
    let message = message
        .with_format(format.with_link(args.link()).with_form(args.form.unwrap_or(format.form)));
    let clears = |command| {
        matches!(
            command,
            Command::WriteSpecial(Special::ClearMemory | Special::ClearMemoryAndFlash)
        )
    };
    Ok(Outgoing {
        bytes: message.to_vec()?,
        pauses: message.pauses().collect(),
        question: message.read_command().map(|read| Question::of(&message, read)).transpose()?,
        clears_memory: message.commands().any(clears),
    })
}

pub(super) fn parse_target(word: &str) -> Result<Target, &'static str> {
    let target = match word.as_bytes() {
        _ if word.eq_ignore_ascii_case("all") => Some(Target::ALL),
        &[high, low] => {
            Address::from_digits([high, low]).map(|address| Target::new(TypeCode::ALL, address))
        }
        _ => word.parse().ok().filter(|target: &Target| target.type_code != TypeCode::REPLY),
    };
    // It is one slip away from `Z`, and each message of a job would undo the one before.
    if target.is_some_and(|target| target.type_code == TypeCode::ALL_CONFIGURE) {
        return Err(
            "type code z erases every file; give Z for all kinds of sign, or put z in the `targets` of --from",
        );
    }
    target.ok_or("give all, two hex digits such as 05, or a type code and two digits such as Z05")
}

pub(super) fn parse_label(word: &str) -> Result<Label, &'static str> {
    let label = if let &[code] = word.as_bytes() { Label::new(code) } else { None };
    label.ok_or("a label is one printable ASCII character")
}

pub(super) fn parse_form(word: &str) -> Result<Form, String> {
    let found = json::FORMS.iter().find(|(_, name)| *name == word);
    found.map(|&(form, _)| form).ok_or_else(|| one_of(&json::FORMS, |(_, name)| Some(name)))
}

pub(super) fn parse_clock(word: &str) -> Result<(Date, TimeOfDay), &'static str> {
    let clock = word
        .split_once([' ', 'T'])
        .and_then(|(date, time)| json::parse_date(date).zip(json::parse_time(time)));
    clock.ok_or("give a date from 1997 to 2096 and a time, such as '2030-05-17 19:30'")
}

pub(super) fn parse_read(word: &str) -> Result<Command<'static>, String> {
    let name = |name: &str| {
        PictureName::new(name.as_bytes()).ok_or("a name is up to nine printable ASCII characters")
    };
    Ok(match word.split_once(':') {
        Some(("text", label)) => Command::ReadText(parse_label(label)?),
        Some(("string", label)) => Command::ReadString(parse_label(label)?),
        Some(("picture", label)) => Command::ReadPicture(PictureFile::Small(parse_label(label)?)),
        Some(("large", file)) => Command::ReadPicture(PictureFile::Large(name(file)?)),
        Some(("rgb", file)) => Command::ReadPicture(PictureFile::Rgb(name(file)?)),
        _ => Command::ReadSpecial(Function::from_name(word).ok_or_else(|| {
            format!("{}, or a file such as text:A", one_of(Function::NAMED, Function::name))
        })?),
    })
}
