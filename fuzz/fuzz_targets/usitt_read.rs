//! Any bytes: the events do not depend on the chunks, no action exceeds the console's profile, and
//! whatever was read is written as a file that strict reading accepts.
#![no_main]

use arbitrary::Unstructured;
use libfuzzer_sys::fuzz_target;
use usitt_ascii::{
    Action, Event, Options, Profile, Receiver, Show, Slot, Strictness, Tokenizer, WriteOptions,
};

fuzz_target!(|input: &[u8]| {
    // The settings come from the last bytes, so that a seed is a plain show file and most mutations
    // keep them. Otherwise nearly every run would look new to the fuzzer.
    let mut state = input.iter().rev().take(4).fold(0, |tail, &byte| tail << 8 | u32::from(byte));
    let entropy: [u8; 64] = std::array::from_fn(|_| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 24) as u8
    });
    let mut settings = Unstructured::new(&entropy);
    let (mode, chunk_len): (u8, u8) = settings.arbitrary().unwrap();
    let profile = if mode & 1 == 0 { Profile::default() } else { settings.arbitrary().unwrap() };
    let strictness = if mode & 6 == 0 { Strictness::Strict } else { Strictness::Lenient };
    let options = Options::new()
        .with_profile(profile)
        .with_strictness(strictness)
        .with_translation(mode & 24 == 0);

    let chunk_len = usize::from(chunk_len % 32) + 1;
    same_events(input, &options, &profile, chunk_len);
    records_add_up(input);
    rewrite(&Show::parse_with(input, options).0);
});

/// Runs one receiver on the whole input and another on its chunks, an event at a time.
fn same_events(input: &[u8], options: &Options<'_>, profile: &Profile, chunk_len: usize) {
    let [mut first, mut second] = [[Slot::EMPTY; 32]; 2];
    let mut whole = Receiver::with_options([0; 200], &mut first, *options).unwrap();
    let mut chunked = Receiver::with_options([0; 200], &mut second, *options).unwrap();
    let mut rest = input;
    let mut compare = |event: Event<'_>| {
        if let Event::Action(action) = event {
            assert!(is_within(action, profile), "{action:?} {profile:?}");
        }
        let (consumed, expected) = whole.push(rest);
        rest = &rest[consumed..];
        match expected {
            Some(expected) => assert_eq!(event, expected),
            None => assert_eq!(Some(event), whole.finish()),
        }
    };
    for mut chunk in input.chunks(chunk_len) {
        while let (consumed, Some(event)) = chunked.push(chunk) {
            compare(event);
            chunk = &chunk[consumed..];
        }
    }
    while let Some(event) = chunked.finish() {
        compare(event);
    }
    assert!(whole.is_finished() && chunked.is_finished());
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
    let mut tokenizer = Tokenizer::new([0; 80]).with_strictness(Strictness::Strict);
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

    let kept = show.write_with(&WriteOptions::new().with_manufacturer_records(true));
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
