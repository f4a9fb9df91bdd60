//! A small lighting console: it takes MIDI a byte at a time, as from a UART, and runs its cues.

use msc::{Command, CueNumber, Decoder, DeviceId, Event, Filter, Format};

const CUES: [(&str, &str); 3] = [("1", "House to half"), ("1.5", "Sunrise"), ("12", "Blackout")];

/// GO 1.500 with a MIDI clock inside; a GO for device 2; GO 123, cut by a note after "12".
const FROM_THE_CABLE: &[u8] = b"\xF0\x7F\x01\x02\x01\x011.\xF8500\xF7\
    \xF0\x7F\x02\x02\x01\x011\xF7\
    \xF0\x7F\x01\x02\x01\x0112\x90\x3C\x40";

fn label_of(wanted: CueNumber<'_>) -> Option<&'static str> {
    let is_wanted = |number| CueNumber::new(number).is_ok_and(|cue| cue.same_as(wanted));
    CUES.into_iter().find(|&(number, _)| is_wanted(number)).map(|(_, label)| label)
}

fn run_show(midi: &[u8]) -> Vec<String> {
    let me = DeviceId::individual(1).expect("1 is an individual ID");
    let for_me = Filter::new().with_device(me).with_format(Format::LIGHTING);
    let mut decoder = Decoder::default();
    let mut log = Vec::new();
    for &byte in midi {
        match decoder.push_byte(byte) {
            Some(Event::Message { message, .. }) if for_me.accepts(&message) => {
                log.push(match message.command() {
                    Command::Go(cue) => match cue.number {
                        Some(number) => {
                            format!("cue {number}: {}", label_of(number).unwrap_or("no such cue"))
                        }
                        None => "next cue".to_owned(),
                    },
                    other => format!("not supported: {other}"),
                });
            }
            Some(Event::Error(error)) => log.push(format!("ignored: {error}")),
            _ => {}
        }
    }
    log
}

fn main() {
    for line in run_show(FROM_THE_CABLE) {
        println!("{line}");
    }
}

#[test]
fn only_the_whole_message_for_this_console_runs() {
    let expected = ["cue 1.500: Sunrise", "ignored: the message is not closed by F7 (offset 21)"];
    assert_eq!(run_show(FROM_THE_CABLE), expected);
}
