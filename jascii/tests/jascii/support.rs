//! Short ways to read a file and to say what came of it.

use std::fmt::Write;

use jascii::{
    Cue, Event, Features, Levels, Options, Profile, Receiver, Report, Show, Strictness, Timing,
};

/// A whole file around `records`, which `|` separates.
pub(crate) fn file(records: impl AsRef<[u8]>) -> Vec<u8> {
    let records = records.as_ref().split(|&byte| byte == b'|');
    let all = [&b"JASCII 1:0"[..]].into_iter().chain(records).chain([&b"ENDDATA"[..]]);
    all.flat_map(|record| [record, b"\r\n"].concat()).collect()
}

pub(crate) fn codes(report: &Report) -> Vec<u16> {
    report.conditions().iter().map(|condition| condition.code()).collect()
}

pub(crate) fn read<'t>(input: &[u8], options: impl Into<Options<'t>>) -> (String, Vec<u16>) {
    let (show, report) = Show::parse_with(input, options);
    (summary(&show), codes(&report))
}

/// Checks what both strict and lenient reading make of `records`, but for remarks that only inform.
#[track_caller]
pub(crate) fn check_on(profile: Profile, records: impl AsRef<[u8]>, cues: &str, codes: &[u16]) {
    for strictness in [Strictness::Strict, Strictness::Lenient] {
        let (found, mut reported) =
            read(&file(&records), Options::from(strictness).with_profile(profile));
        reported.retain(|code| strictness == Strictness::Strict || !(1002..5000).contains(code));
        assert_eq!((found.as_str(), &reported[..]), (cues, codes), "{strictness:?}");
    }
}

#[track_caller]
pub(crate) fn check(records: impl AsRef<[u8]>, cues: &str, codes: &[u16]) {
    check_on(Profile::default(), records, cues, codes);
}

pub(crate) fn profile(change: impl FnOnce(&mut Profile)) -> Profile {
    let mut profile = Profile::default();
    change(&mut profile);
    profile
}

pub(crate) fn lacking(features: Features) -> Profile {
    profile(|profile| profile.lacks = features)
}

/// Such as `1 "Dawn" F2/5 D1/1 W4 L7 1@50 P1 F3/3 2@100; 2`.
pub(crate) fn summary(show: &Show) -> String {
    let cues = show.cues.iter().map(|(id, cue)| format!("{id}{}", cue_summary(cue)));
    cues.collect::<Vec<_>>().join("; ")
}

pub(crate) fn cue_summary(cue: &Cue) -> String {
    let mut text = cue.text.as_ref().map(|text| format!(" \"{text}\"")).unwrap_or_default();
    text += &timing(&cue.timing);
    cue.follow.inspect(|time| write!(text, " W{time}").unwrap());
    cue.link.inspect(|number| write!(text, " L{number}").unwrap());
    text += &levels(&cue.levels);
    for (number, part) in &cue.parts {
        write!(text, " P{number}{}{}", timing(&part.timing), levels(&part.levels)).unwrap();
    }
    text
}

fn timing(timing: &Timing) -> String {
    let Some((up, down)) = timing.up.zip(timing.down) else {
        assert_eq!(*timing, Timing::default());
        return String::new();
    };
    let delay = match (timing.manual_delay, up.delay.millis() + down.delay.millis()) {
        (true, 0) => " Dmanual".into(),
        (false, 0) => String::new(),
        _ => format!(" D{}/{}", up.delay, down.delay),
    };
    format!(" F{}/{}{delay}", up.time, down.time)
}

fn levels(levels: &Levels) -> String {
    levels.iter().map(|entry| format!(" {entry}")).collect()
}

pub(crate) fn drain(receiver: &mut Receiver<'_, [u8; 256]>, mut chunk: &[u8]) -> Vec<String> {
    let mut events = Vec::new();
    while let (consumed, Some(event)) = receiver.push(chunk) {
        events.push(describe(&event));
        chunk = &chunk[consumed..];
    }
    events
}

pub(crate) fn describe(event: &Event<'_>) -> String {
    match event {
        Event::Action(jascii::Action::Text(text)) => {
            format!("Text({})", jascii::label_chars(*text).collect::<String>())
        }
        Event::Action(action) => format!("{action:?}"),
        Event::Condition(condition) => condition.to_string(),
        other => format!("{other:?}"),
    }
}

/// Every event of `input`, fed `chunk_len` bytes at a time.
pub(crate) fn events(input: &[u8], chunk_len: usize, options: &Options<'_>) -> Vec<String> {
    let mut receiver = Receiver::with_options([0; 256], *options).unwrap();
    let mut all: Vec<_> =
        input.chunks(chunk_len).flat_map(|chunk| drain(&mut receiver, chunk)).collect();
    while let Some(event) = receiver.finish() {
        all.push(describe(&event));
    }
    all
}
