//! Any bytes: the events do not depend on the chunks, no action exceeds the console's profile, and
//! whatever was read is written as a file that strict reading accepts.
#![no_main]

use arbitrary::Unstructured;
use libfuzzer_sys::fuzz_target;
use usitt_ascii::{
    Action, Event, Options, Profile, Receiver, Show, Slot, Strictness, Tokenizer, WriteOptions,
};

fuzz_target!(|input: &[u8]| {
    // The settings come from a hash, so that a seed is a plain show file.
    let hash = |seed: u8| {
        input
            .iter()
            .fold(u32::from(seed), |hash, &byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193))
    };
    let entropy: Vec<u8> =
        (0..16).flat_map(|seed| hash(seed).rotate_left(seed.into()).to_be_bytes()).collect();
    let mut settings = Unstructured::new(&entropy);
    let (mode, chunk_len): (u8, u8) = settings.arbitrary().unwrap();
    let profile = if mode & 1 == 0 { Profile::default() } else { settings.arbitrary().unwrap() };
    let strictness = if mode & 6 == 0 { Strictness::Strict } else { Strictness::Lenient };
    let options = Options::new().profile(profile).strictness(strictness).translate(mode & 24 == 0);

    let chunk_len = usize::from(chunk_len % 32) + 1;
    assert_eq!(
        events(input, &options, &profile, chunk_len),
        events(input, &options, &profile, usize::MAX)
    );
    records_add_up(input);
    rewrite(&Show::parse_with(input, options).0);
});

fn events(input: &[u8], options: &Options<'_>, profile: &Profile, chunk_len: usize) -> Vec<String> {
    let mut directory = [Slot::EMPTY; 32];
    let mut receiver = Receiver::with_options([0; 200], options, &mut directory).unwrap();
    let mut all = Vec::new();
    let mut note = |event: Event<'_>| {
        if let Event::Action(action) = event {
            assert!(is_within(action, profile), "{action:?} {profile:?}");
        }
        all.push(format!("{event:?}"));
    };
    for mut chunk in input.chunks(chunk_len) {
        while let (consumed, Some(event)) = receiver.push(chunk) {
            note(event);
            chunk = &chunk[consumed..];
        }
    }
    while let Some(event) = receiver.finish() {
        note(event);
    }
    assert!(all.last().unwrap().starts_with("Finished"));
    all
}

fn is_within(action: Action<'_>, profile: &Profile) -> bool {
    let upto = |value: u16, max: u16| (1..=max).contains(&value);
    match action {
        Action::BeginCue(id) => {
            upto(id.page, profile.cue_pages) && id.number.whole() <= profile.max_cue
        }
        Action::BeginGroup(id) => {
            upto(id.page, profile.group_pages) && id.number.whole() <= profile.max_group
        }
        Action::BeginSub(id) => {
            upto(id.page, profile.sub_pages) && upto(id.number, profile.max_sub)
        }
        Action::BeginPart(number) => upto(number.into(), profile.max_part.into()),
        Action::Levels(levels) => levels.iter().all(|entry| {
            upto(entry.channel, profile.channels) && entry.level.to_percent() <= profile.max_percent
        }),
        Action::Patch { page, entry, .. } => {
            upto(page, profile.patch_pages)
                && upto(entry.channel, profile.channels)
                && upto(entry.dimmer, profile.dimmers)
        }
        Action::Follow(time) => time <= profile.max_time,
        Action::Text(text) => text.chars().count() <= profile.max_text.into(),
        _ => true,
    }
}

fn records_add_up(input: &[u8]) {
    let mut tokenizer = Tokenizer::with_strictness([0; 80], Strictness::Strict);
    let (mut rest, mut copy) = (input, Vec::new());
    while let (consumed, Some(record)) = tokenizer.push(rest) {
        copy.extend([record.as_bytes(), record.terminator().as_bytes()].concat());
        rest = &rest[consumed..];
    }
    while let Some(record) = tokenizer.finish() {
        copy.extend([record.as_bytes(), record.terminator().as_bytes()].concat());
    }
    assert_eq!(copy, input);
}

fn rewrite(show: &Show) {
    let plain = show.write();
    let (again, report) = Show::parse_with(&plain.bytes, Strictness::Strict);
    assert_eq!(report.conditions(), []);
    assert_eq!(again.patch, show.patch);

    let kept = show.write_with(&WriteOptions::new().keep_manufacturer(true));
    assert!(
        kept.bytes
            .split(|&byte| byte == b'\n')
            .all(|record| record.len() <= 81 && record.is_ascii())
    );
    let (with_records, _) = Show::parse(&kept.bytes);
    for (id, cue) in show.cues.iter().filter(|(id, _)| id.number.decimals() <= 1) {
        assert_eq!(again.cues[id].look(), cue.look());
        assert_eq!(with_records.cues[id].look(), cue.look());
    }
}
