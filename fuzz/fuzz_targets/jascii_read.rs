//! Any input gives the same events however it is cut, within the profile; and whatever show it holds,
//! as JASCII or as USITT ASCII, is written and converted without a silent change of level or time.
#![no_main]

use arbitrary::{Arbitrary, Unstructured};
use jascii::{
    Action, ChannelLevel, Charset, Condition, Cue, CueNumber, Cues, Event, Options, Profile,
    Receiver, Show, Strictness, Timing, WriteOptions,
};
use libfuzzer_sys::fuzz_target;

fuzz_target!(|input: &[u8]| {
    // The settings come from the input's end, so that a seed is a plain file.
    let tail: Vec<u8> = input.iter().rev().take(24).copied().collect();
    let profile = Profile::arbitrary(&mut Unstructured::new(&tail)).unwrap();
    let chunk_len = 1 + input.len() % 23;
    let (strictness, profile) = match tail.iter().fold(0, |sum, byte| sum ^ byte) % 3 {
        0 => (Strictness::Lenient, Profile::default()),
        1 => (Strictness::Lenient, profile),
        _ => (Strictness::Strict, profile),
    };
    let whole = events(input, input.len().max(1), strictness, profile);
    assert_eq!(events(input, chunk_len, strictness, profile), whole);
    check_rewriting(&Show::parse(input).0);
    check_conversion_from(&usitt_ascii::Show::parse(input).0);
});

/// An event that borrows nothing. Only the rare ones are formatted, since that is slow.
#[derive(Debug, PartialEq)]
enum Owned {
    Levels(Vec<ChannelLevel>),
    Text(Vec<u8>, Charset),
    Begin(CueNumber),
    Timing(Timing),
    End,
    Condition(Condition),
    Other(String),
}

impl From<Event<'_>> for Owned {
    fn from(event: Event<'_>) -> Self {
        match event {
            Event::Action(Action::Levels(levels)) => Self::Levels(levels.into()),
            Event::Action(Action::Text(text)) => Self::Text(text.as_bytes().into(), text.charset()),
            Event::Action(Action::BeginCue(number)) => Self::Begin(number),
            Event::Action(Action::Timing(timing)) => Self::Timing(timing),
            Event::Action(Action::End) => Self::End,
            Event::Condition(condition) => Self::Condition(condition),
            rare => Self::Other(format!("{rare:?}")),
        }
    }
}

fn events(input: &[u8], chunk_len: usize, strictness: Strictness, profile: Profile) -> Vec<Owned> {
    let options = Options::from(strictness).with_profile(profile);
    let mut receiver = Receiver::with_options([0; 200], options).unwrap();
    let (mut all, mut in_cue) = (Vec::new(), false);
    let mut take = |event: Event<'_>| {
        if let Event::Action(action) = event {
            check_action(action, &profile, &mut in_cue);
        }
        all.push(event.into());
    };
    for mut chunk in input.chunks(chunk_len) {
        while let (consumed, Some(event)) = receiver.push(chunk) {
            take(event);
            chunk = &chunk[consumed..];
        }
    }
    while let Some(event) = receiver.finish() {
        take(event);
    }
    assert!(!in_cue && receiver.is_finished());
    all
}

fn check_action(action: Action<'_>, profile: &Profile, in_cue: &mut bool) {
    match action {
        Action::SetChannels(count) => assert!((1..=profile.channels).contains(&count)),
        Action::Clear(_) | Action::BeginCue(_) => assert!(!*in_cue),
        _ => assert!(*in_cue),
    }
    match action {
        Action::BeginCue(number) | Action::Link(number) => {
            assert!(number.whole() <= profile.max_cue && number.decimals() <= profile.decimals);
            *in_cue = true;
        }
        Action::End => *in_cue = false,
        Action::BeginPart(number) => assert!((1..=profile.max_part).contains(&number)),
        Action::Follow(time) => assert!(time <= profile.max_time),
        Action::Text(text) => assert!(jascii::label_chars(text).count() <= profile.max_text.into()),
        Action::Levels(levels) => levels.iter().for_each(|entry| {
            assert!((1..=profile.channels).contains(&entry.channel));
            assert!(entry.level.to_percent() <= 100);
        }),
        _ => {}
    }
}

/// Each channel with its DMX512 level.
type Look = Vec<(u16, u8)>;

/// Each cue's 8-bit look, and how long it runs, to a tenth.
fn essence(cues: &Cues) -> Vec<(Look, Option<u32>)> {
    let look = |cue: &Cue| cue.look().iter().map(|each| (each.channel, each.level.dmx())).collect();
    cues.values().map(|cue| (look(cue), cue.duration().map(|time| time.millis() / 100))).collect()
}

fn check_rewriting(show: &Show) {
    let file = show.write();
    let (again, report) = Show::parse_with(&file.bytes, Strictness::Strict);
    assert_eq!(report.conditions(), []);
    assert_eq!(essence(&again.cues), essence(&show.cues));
    assert!(!file.changes.is_empty() || again.cues == show.cues);

    let has_records = |cue: &Cue| {
        !cue.manufacturer.is_empty() || cue.parts.values().any(|part| !part.manufacturer.is_empty())
    };
    if show.header.is_empty()
        && show.manufacturer.is_empty()
        && !show.cues.values().any(has_records)
    {
        return;
    }
    let kept = show.write_with(&WriteOptions::new().with_manufacturer_records(true));
    let (again, report) = Show::parse_with(&kept.bytes, Strictness::Strict);
    assert!(report.conditions().iter().all(|condition| condition.code() == 153), "{report:?}");
    assert_eq!(essence(&again.cues), essence(&show.cues));
}

fn check_conversion_from(source: &usitt_ascii::Show) {
    let converted = Show::from_usitt(source);
    let file = converted.show.write();
    let (show, report) = Show::parse_with(&file.bytes, Strictness::Strict);
    assert_eq!(report.conditions(), []);
    if converted.changes.is_empty() && file.changes.is_empty() {
        assert_eq!(show.cues, source.cues);
    }
    if file.changes.is_empty() && source.cues.keys().all(|id| id.page == 1) {
        assert_eq!(essence(&show.cues), essence(&source.cues));
    }
}
