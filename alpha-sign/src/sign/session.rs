//! The sign's side of the line: which messages are its own, and when it answers.

use super::SignEvent;
use super::execute::admit;
use super::pictures::Upload;
use super::reply::{Reply, Subject};
use super::state::{Editor, Outcome, View};
use crate::link::network_query_delay_ms;
use crate::special::{ErrorStatus, Function, Special, Tone};
use crate::{Address, Command, Departures, Error, ErrorKind, Event, Targets, TypeCode};

/// How long the two fixed tones sound (Table 13).
const FIXED_TONE_MS: u32 = 2000;

/// A message for this sign that has started.
#[derive(Clone, Copy, Debug)]
struct Incoming {
    verify: bool,
    /// Type code `z` has yet to configure the files.
    configure: bool,
    broadcast: bool,
    faultless: bool,
    tone_ms: u32,
    upload: Option<Upload>,
}

#[derive(Clone, Copy, Debug)]
enum Listening {
    Idle,
    ToAnother,
    To(Incoming),
}

#[derive(Clone, Debug)]
pub(super) struct Session {
    listening: Listening,
    reply: Option<Reply>,
    reply_delay_ms: u32,
    pub(super) deaf_ms: u32,
}

impl Session {
    pub(super) const NEW: Self =
        Self { listening: Listening::Idle, reply: None, reply_delay_ms: 0, deaf_ms: 0 };

    pub(super) fn elapse(&mut self, elapsed_ms: u32) {
        self.deaf_ms = self.deaf_ms.saturating_sub(elapsed_ms);
        if !matches!(self.listening, Listening::To(_)) {
            self.reply_delay_ms = self.reply_delay_ms.saturating_sub(elapsed_ms);
        }
    }

    /// A reply waits for its message's EOT.
    pub(super) fn reply_due_ms(&self) -> Option<u32> {
        (self.reply.is_some() && !matches!(self.listening, Listening::To(_)))
            .then_some(self.reply_delay_ms)
    }

    pub(super) fn read_reply(&mut self, view: &View<'_>, out: &mut [u8]) -> usize {
        let (Some(0), Some(reply)) = (self.reply_due_ms(), &mut self.reply) else { return 0 };
        let len = reply.read(view, out);
        if reply.is_done() {
            self.reply = None;
        }
        len
    }

    /// Drops the message in progress, with the reply that it asked for.
    pub(super) fn abandon(&mut self) {
        if let Listening::To(_) = core::mem::replace(&mut self.listening, Listening::Idle) {
            self.reply = None;
        }
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn on_event(
        &mut self,
        event: &Event<'_>,
        sign: &mut Editor<'_>,
    ) -> Option<SignEvent> {
        let mut incoming = match (event, self.listening) {
            (Event::Start { targets, .. }, _) => return self.on_start(targets, sign),
            (Event::Error(error), _) => return self.on_error(error, sign),
            (Event::End { .. }, _) => return self.on_end(),
            (_, Listening::To(incoming)) => incoming,
            _ => return None,
        };
        let outcome = self.on_command_event(event, &mut incoming, sign);
        self.listening = Listening::To(incoming);
        outcome.unwrap_or_else(|errors| Some(self.refuse(errors, sign)))
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn on_start(&mut self, targets: &Targets<'_>, sign: &Editor<'_>) -> Option<SignEvent> {
        let ours = targets.iter().filter(|target| target.matches(sign.state.status.unit));
        let has = |type_code| ours.clone().any(|target| target.type_code == type_code);
        if ours.clone().next().is_none() {
            self.listening = Listening::ToAnother;
            return None;
        }
        // A host that speaks again has stopped listening, and may be about to change what is being sent.
        (self.reply, self.reply_delay_ms) = (None, 0);
        self.listening = Listening::To(Incoming {
            verify: has(TypeCode::ALL_VERIFY),
            configure: has(TypeCode::ALL_CONFIGURE),
            broadcast: ours.clone().all(|target| {
                target.address == Address::BROADCAST || target.address.digits().contains(&b'?')
            }),
            faultless: true,
            tone_ms: 0,
            upload: None,
        });
        None
    }

    fn on_end(&mut self) -> Option<SignEvent> {
        let Listening::To(incoming) = core::mem::replace(&mut self.listening, Listening::Idle)
        else {
            return None;
        };
        self.deaf_ms = incoming.tone_ms;
        Some(SignEvent::End {
            faultless: incoming.faultless,
            verify: incoming.verify,
            reply: self.reply.is_some(),
        })
    }

    pub(super) fn on_error(&mut self, error: &Error, sign: &mut Editor<'_>) -> Option<SignEvent> {
        let errors = match (error.kind(), self.listening) {
            // Checking begins at the SOH (Table 14), so a header that stalls counts.
            (ErrorKind::Timeout, Listening::Idle | Listening::To(_)) => Some(ErrorStatus::TIMEOUT),
            (_, Listening::Idle | Listening::ToAnother) => None,
            (ErrorKind::Checksum { .. } | ErrorKind::ChecksumField, _) => {
                Some(ErrorStatus::CHECKSUM)
            }
            (ErrorKind::TooLong, _) => Some(ErrorStatus::OVERFLOW),
            _ => Some(ErrorStatus::ILLEGAL_COMMAND),
        };
        let event = errors.map(|errors| self.refuse(errors, sign));
        if error.kind().ends_message() {
            self.abandon();
        }
        event
    }

    fn refuse(&mut self, errors: ErrorStatus, sign: &mut Editor<'_>) -> SignEvent {
        sign.state.status.errors |= errors;
        let mut verify = false;
        if let Listening::To(incoming) = &mut self.listening {
            (incoming.faultless, incoming.upload, verify) = (false, None, incoming.verify);
        }
        SignEvent::Error { errors, verify }
    }

    fn on_command_event(
        &mut self,
        event: &Event<'_>,
        incoming: &mut Incoming,
        sign: &mut Editor<'_>,
    ) -> Outcome<Option<SignEvent>> {
        if core::mem::take(&mut incoming.configure) {
            sign.configure_letters()?;
        }
        match (event, incoming.upload) {
            (Event::Command { command, departures, .. }, _) => {
                return self.on_command(command, *departures, incoming, sign);
            }
            (Event::PictureStart { .. }, _) if self.reply.is_some() => {
                return Err(ErrorStatus::ILLEGAL_COMMAND);
            }
            (Event::PictureStart { header, .. }, _) => {
                incoming.upload = Some(sign.start_picture(*header)?)
            }
            (Event::PictureRow { index, row }, Some(upload)) => {
                sign.write_row(&upload, *index, row)
            }
            (Event::PictureEnd { departures, .. }, Some(upload)) => {
                admit(*departures)?;
                sign.finish_picture(&upload);
                return Ok(Some(SignEvent::Picture(upload.header.file)));
            }
            _ => {}
        }
        Ok(None)
    }

    fn on_command(
        &mut self,
        command: &Command<'_>,
        departures: Departures,
        incoming: &mut Incoming,
        sign: &mut Editor<'_>,
    ) -> Outcome<Option<SignEvent>> {
        admit(departures)?;
        if let Some(subject) = Subject::of(command) {
            return self.on_read(subject, incoming, sign).map(|()| None);
        }
        sign.execute(command, departures)?;
        Ok(Some(match *command {
            Command::WriteText { label, .. } => SignEvent::Text(label),
            Command::WriteString { label, .. } => SignEvent::String(label),
            Command::WritePicture(picture) => SignEvent::Picture(picture.header().file),
            Command::WriteSpecial(Special::Tone(tone)) if sign.state.status.speaker => {
                incoming.tone_ms = sounding_ms(tone);
                SignEvent::Tone(tone)
            }
            Command::WriteSpecial(special) => SignEvent::Special(special.function()),
            _ => SignEvent::Bulletin,
        }))
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn on_read(&mut self, subject: Subject, incoming: &Incoming, sign: &mut Editor<'_>) -> Outcome {
        self.reply = Some(Reply::new(subject, &sign.view())?);
        if let Subject::Special(function @ (Function::ERROR_STATUS | Function::NETWORK_QUERY)) =
            subject
        {
            sign.state.status.errors = ErrorStatus::CLEAR;
            if function == Function::NETWORK_QUERY && incoming.broadcast {
                self.reply_delay_ms = network_query_delay_ms(sign.state.status.unit.address);
            }
        }
        // A file that is not there is answered as empty, as signs are reported to do for a STRING.
        if sign.view().has(subject) { Ok(()) } else { Err(ErrorStatus::ILLEGAL_COMMAND) }
    }
}

const fn sounding_ms(tone: Tone) -> u32 {
    match tone {
        Tone::SpeakerOn | Tone::SpeakerOff => 0,
        Tone::Continuous | Tone::ThreeBeeps => FIXED_TONE_MS,
        Tone::Programmed { tenths, repeats, .. } => tenths as u32 * (repeats as u32 + 1) * 100,
    }
}
