//! The vectors of the corpus: manuals, real signs and other implementations.

use alpha_sign::text::Token;
use alpha_sign::{Command, Departure, ErrorKind, Message, Options};
use serde_json::Value;

use crate::support::{decode_with, encode};

struct Vector {
    line: usize,
    bytes: Vec<u8>,
    meaning: String,
    flaw: String,
}

fn vectors() -> Vec<Vector> {
    let corpus = std::env::var("STAGEWIRE_CORPUS").expect("STAGEWIRE_CORPUS");
    let lines = std::fs::read_to_string(format!("{corpus}/alpha/vectors.jsonl")).unwrap();
    let read = |(index, line): (usize, &str)| {
        let json: Value = serde_json::from_str(line).unwrap();
        let field = |name: &str| json[name].as_str().unwrap_or_default().to_owned();
        let hex = field("hex").replace(' ', "");
        let bytes = (0..hex.len())
            .step_by(2)
            .map(|at| u8::from_str_radix(&hex[at..at + 2], 16).unwrap())
            .collect();
        Vector {
            line: index + 1,
            bytes,
            meaning: field("meaning"),
            flaw: field("peer_bug") + &field("kind"),
        }
    };
    lines.lines().enumerate().map(read).collect()
}

/// What a vector's flaw deserves. The other flaws give a sound message that means something else.
fn verdict(vector: &Vector) -> Result<Option<Departure>, ErrorKind> {
    let verdicts = [
        ("lower-case hex", Ok(Some(Departure::LowerCaseHex))),
        ("sends UTF-8", Ok(Some(Departure::Utf8))),
        ("frequency range", Ok(Some(Departure::ReservedValue))),
        ("STRING files must be L", Ok(Some(Departure::UnlockedString))),
        ("trailing spaces", Ok(Some(Departure::NamePadding))),
        ("11H runs only", Ok(Some(Departure::Compression))),
        ("omits the digits 1-5", Err(ErrorKind::Length)),
        ("nine characters", Err(ErrorKind::Length)),
        ("time digits missing", Err(ErrorKind::Length)),
        ("pause marker", Err(ErrorKind::Checksum { sent: 0x332, computed: 0x233 })),
        ("sent as 43H", Err(ErrorKind::FileType)),
        ("truncated capture", Err(ErrorKind::Truncated)),
    ];
    let has_rgb_runs = vector.meaning.contains("RGB") && vector.bytes.contains(&0x11);
    let sound = Ok(has_rgb_runs.then_some(Departure::Compression));
    verdicts
        .into_iter()
        .find(|(flaw, _)| vector.flaw.contains(flaw))
        .map_or(sound, |(_, verdict)| verdict)
}

#[test]
#[ignore = "needs STAGEWIRE_CORPUS"]
fn every_vector_decodes_or_draws_its_error() {
    let (mut sound, mut departing, mut refused) = (0, 0, 0);
    for vector in vectors() {
        let (line, mut bytes) = (vector.line, vector.bytes.clone());
        match (Message::parse_in_place(&mut bytes, Options::new()), verdict(&vector)) {
            (Ok(message), Ok(None)) => {
                assert!(message.departures().is_empty(), "line {line}: {:?}", message.departures());
                assert_eq!(encode(message), Ok(vector.bytes.clone()), "line {line}");
                sound += 1;
            }
            (Ok(message), Ok(Some(departure))) => {
                assert_eq!(message.departures(), departure.into(), "line {line}");
                assert_eq!(Message::parse(&encode(message).unwrap()), Ok(message), "line {line}");
                departing += 1;
            }
            (Err(error), Err(kind)) if error.kind() == kind => refused += 1,
            (parsed, expected) => panic!("line {line}: {parsed:?}, not {expected:?}"),
        }
        let events = |chunk_len| {
            decode_with(&vector.bytes, chunk_len, 256, Options::new(), |event| format!("{event:?}"))
        };
        assert_eq!(events(1), events(usize::MAX), "line {line}");
    }
    assert_eq!((sound, departing, refused), (273, 7, 6));
}

/// Many vectors quote the one character, or the text, that their sender was given.
#[test]
#[ignore = "needs STAGEWIRE_CORPUS"]
fn text_is_what_the_sender_was_given() {
    let mut compared = 0;
    for vector in vectors().iter().filter(|vector| vector.flaw.is_empty()) {
        let commands: Vec<Command<'_>> =
            Message::parse(&vector.bytes).unwrap().commands().collect();
        let Some(text) = commands[0].text() else { continue };
        assert!(
            !text.tokens().any(|token| matches!(token, Token::Unknown(_))),
            "line {}",
            vector.line
        );
        let shown = text.to_string();
        let is_extended_byte = shown.chars().count() == 1 && !text.as_bytes().is_ascii();
        if (is_extended_byte && shown != "\u{200A}") || (vector.meaning.ends_with("'Hi'")) {
            assert!(
                vector.meaning.contains(&shown),
                "line {}: {shown} is not in {}",
                vector.line,
                vector.meaning
            );
            compared += 1;
        }
    }
    assert!(compared >= 80, "{compared}");
}
