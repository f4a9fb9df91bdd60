//! Events as short text, so that a test can state all that a stream gives.

use usitt_ascii::{
    Action, ChannelLevel, CueId, Event, Extension, Fade, Features, Options, Profile, Receiver,
    Show, Slot, Strictness,
};

pub(crate) const STRICT: Options<'static> = Options::new().with_strictness(Strictness::Strict);
pub(crate) const LENIENT: Options<'static> = Options::new();

pub(crate) fn console(change: impl FnOnce(&mut Profile)) -> Options<'static> {
    let mut profile = Profile::default();
    change(&mut profile);
    STRICT.with_profile(profile)
}

pub(crate) fn lacking(features: Features) -> Options<'static> {
    console(|profile| profile.lacks = features)
}

pub(crate) fn id(number: &str) -> CueId {
    number.parse::<usitt_ascii::CueNumber>().unwrap().into()
}

pub(crate) fn listed<'a>(levels: impl IntoIterator<Item = &'a ChannelLevel>) -> String {
    levels.into_iter().map(ToString::to_string).collect::<Vec<_>>().join(" ")
}

fn fade(fade: Option<Fade>) -> String {
    match fade {
        None => "manual".into(),
        Some(Fade { time, delay }) if delay.millis() == 0 => time.to_string(),
        Some(Fade { time, delay }) => format!("{time}+{delay}"),
    }
}

fn action(action: Action<'_>) -> String {
    match action {
        Action::BeginCue(id) => format!("cue {id}"),
        Action::BeginGroup(id) => format!("group {id}"),
        Action::BeginSub(id) => format!("sub {id}"),
        Action::BeginPart(number) => format!("part {number}"),
        Action::Levels(levels) => listed(levels),
        Action::Timing(timing) => format!("{}/{}", fade(timing.up), fade(timing.down)),
        Action::Follow(time) => format!("follow {time}"),
        Action::Link(number) => format!("link {number}"),
        Action::Text(text) => format!("[{text}]"),
        Action::MoreText(text) => format!("+[{text}]"),
        Action::End => "end".into(),
        Action::Relink { cue, link } => format!("{cue} -> {link}"),
        Action::Patch { page, entry, .. } => {
            format!("patch {page} {}<{}@{}", entry.channel, entry.dimmer, entry.level)
        }
        Action::Unpatch { page, dimmer } => format!("unpatch {page} {dimmer}"),
        Action::Clear(clear) => match clear.page {
            Some(page) => format!("clear {:?} {page}", clear.memory),
            None => format!("clear {:?}", clear.memory),
        },
        Action::ClearCues { first, last } => format!("clear {first} to {last}"),
        other => format!("{other:?}"),
    }
}

pub(crate) fn describe(event: Event<'_>) -> String {
    match event {
        Event::Action(found) => action(found),
        Event::Nested(found) => format!("({})", action(found)),
        Event::Condition(found) => {
            let text = format!("{:04}{} {}", found.code(), found.severity().letter(), found.field);
            text.trim_end().into()
        }
        Event::Manufacturer(found) => {
            let keyword = found.record.keyword_field().unwrap().to_token();
            format!("{} {keyword}", if found.known { "known" } else { "unknown" })
        }
        Event::Extension(Extension::Moves(levels)) => format!("moves {}", listed(levels)),
        Event::Extension(found) => format!("{found:?}"),
        Event::Finished(outcome) => {
            format!("{} {}", if outcome.failed { "failed" } else { "finished" }, outcome.code)
        }
        other => panic!("{other:?}"),
    }
}

/// Calls `each` with every event of `input`, pushed in pieces of the sizes that `size` gives. The
/// piece is cut anew after each event, which a caller is free to do.
pub(crate) fn receive(
    mut input: &[u8],
    options: &Options<'_>,
    mut size: impl FnMut() -> usize,
    mut each: impl FnMut(Event<'_>),
) {
    let mut directory = [Slot::EMPTY; 64];
    let mut receiver = Receiver::with_options([0; 512], &mut directory, *options).unwrap();
    while !input.is_empty() {
        let (consumed, event) = receiver.push(&input[..size().min(input.len())]);
        event.into_iter().for_each(&mut each);
        input = &input[consumed..];
    }
    while let Some(event) = receiver.finish() {
        each(event);
    }
}

/// Every event of `input`, which must be the same byte by byte.
#[track_caller]
pub(crate) fn events(input: &[u8], options: Options<'_>) -> String {
    let [whole, bytewise] = [usize::MAX, 1].map(|size| {
        let mut all = Vec::new();
        receive(input, &options, || size, |event| all.push(describe(event)));
        all.join("; ")
    });
    assert_eq!(whole, bytewise);
    whole
}

/// `records`, which `|` separates, as a whole stream.
pub(crate) fn stream(records: &str) -> Vec<u8> {
    format!("IDENT 3:0\r\n{}\r\nENDDATA\r\n", records.replace('|', "\r\n")).into()
}

/// Checks the events of `records`, short of a `Finished` that did not fail.
#[track_caller]
pub(crate) fn check(options: Options<'_>, records: &str, expected: &str) {
    let all = events(&stream(records), options);
    let before = all.rfind("finished ").map_or(all.as_str(), |at| all[..at].trim_end_matches("; "));
    assert_eq!(before, expected, "{records}");
}

pub(crate) fn show(records: &str) -> Show {
    let (show, report) = Show::parse(&stream(records));
    assert_eq!(report.error(), None);
    show
}

pub(crate) fn patch_of(show: &Show) -> String {
    let entry = |(page, entry): (u16, usitt_ascii::PatchEntry)| {
        format!("{page}:{}<{}@{}", entry.channel, entry.dimmer, entry.level)
    };
    show.patch.entries().map(entry).collect::<Vec<_>>().join(" ")
}

pub(crate) fn texts(records: &usitt_ascii::KeptRecords) -> Vec<&str> {
    records.iter().map(|record| record.text).collect()
}

/// How many `$` collections the show keeps.
pub(crate) fn primaries(show: &Show) -> usize {
    let records = show.manufacturer.iter().flat_map(|block| block.records.iter());
    records.filter(|record| record.is_primary()).count()
}
