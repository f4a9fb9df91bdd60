//! What must hold for any input.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};
use usitt_ascii::{Action, Event, Features, Options, Profile, Show, Strictness, WriteOptions};

use crate::support::{STRICT, console, events, listed, receive, stream};

const STARTS: &[&str] = &[
    "CUE",
    "CUE",
    "Cue",
    "CHAN",
    "CHAN",
    "  Chan",
    "GROUP",
    "SUB",
    "PART",
    "UP",
    "DOWN",
    "LINK",
    "FOLLOWON",
    "TEXT",
    "\"TEXT",
    "PATCH 1",
    "CLEAR CUES",
    "CLEAR ALL",
    "CLEAR GROUPS",
    "SET CHANNELS",
    "MANUFACTURER ETC\nCONSOLE EOS",
    "MANUFACTURER ETC\nCONSOLE EXP",
    "MANUFACTURER AVAB\nCONSOLE SMARTFADE",
    "MANUFACTURER MIKA\nCONSOLE OLC",
    "$Patch",
    "$CueList",
    "$Group",
    "$CUE",
    "$$UText",
    "$$ChanMove",
    "$$CeStep",
    "$$Hang",
    "$$TEXT",
    "$X",
    "$$Y",
    "!",
    "",
];
const FIELDS: &[&str] = &[
    " 1",
    " 2",
    " 3",
    " 1@50",
    " 2@Hff",
    " 7/100",
    " 12@h0A 13@5 14@H1234",
    ",2.5",
    " 1.25",
    "@FL",
    " 0",
    " 999.9",
    " 1000",
    " a b",
    " 1234@HfF 1234@100",
    " 70000",
    ";1,5",
    " é",
    "\x01",
    "\"",
    " &#33;",
    "! x",
    "  ",
    " 1@1 2@2 3@3 4@4 5@5 6@6 7@7 8@8 9@9 1@1 2@2 3@3 4@4 5@5 6@6 7@7 8@8",
];

fn streams() -> impl Strategy<Value = Vec<u8>> {
    let record = (
        select(STARTS),
        prop::collection::vec(select(FIELDS), 0..4),
        select(&["\r\n", "\n", "\r", "\n\r"][..]),
    );
    (prop::collection::vec(record, 0..25), 0..8).prop_map(|(records, encoding)| {
        let text: String = records
            .iter()
            .map(|(start, fields, end)| format!("{start}{}{end}", fields.concat()))
            .collect();
        match encoding {
            0 => format!("\u{FEFF}{text}").into(),
            1 => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            _ => text.into(),
        }
    })
}

fn options() -> impl Strategy<Value = Options<'static>> {
    (0..4, any::<bool>(), prop::option::of((0..1u32 << 20, 0..1u32 << 20))).prop_map(
        |(mode, translate, lacks)| {
            let mut profile = Profile::default();
            if let Some((some, others)) = lacks {
                profile.lacks = Features::from_bits(some & others).unwrap();
                (profile.channels, profile.max_percent, profile.cue_memory, profile.parts) =
                    (12, 100, 3, 3);
                profile.default_fade = Some(usitt_ascii::Time::ZERO);
            }
            let strictness = if mode == 0 { Strictness::Strict } else { Strictness::Lenient };
            Options::new()
                .with_strictness(strictness)
                .with_translation(translate)
                .with_profile(profile)
        },
    )
}

fn all_events(input: &[u8], options: &Options<'_>, sizes: &[usize]) -> Vec<String> {
    let (mut all, mut sizes) = (Vec::new(), sizes.iter().cycle());
    receive(input, options, || *sizes.next().unwrap(), |event| all.push(format!("{event:?}")));
    all
}

proptest! {
    #![proptest_config(Config { cases: 1000, rng_seed: RngSeed::Fixed(1992), failure_persistence: None, ..Config::default() })]

    #[test]
    fn chunking_never_changes_the_events(input in streams(), options in options(), sizes in prop::collection::vec(1..40usize, 1..5)) {
        prop_assert_eq!(all_events(&input, &options, &sizes), all_events(&input, &options, &[usize::MAX]));
    }

    #[test]
    fn every_collection_ends_and_so_does_the_load(input in streams(), options in options()) {
        let (mut open, mut finished) = (false, false);
        receive(&input, &options, || usize::MAX, |event| {
            assert!(!finished);
            match event {
                Event::Action(Action::BeginCue(_) | Action::BeginGroup(_) | Action::BeginSub(_)) => {
                    assert!(!std::mem::replace(&mut open, true));
                }
                Event::Action(Action::End) => assert!(std::mem::take(&mut open)),
                Event::Action(Action::Levels(_) | Action::Timing(_) | Action::Text(_) | Action::BeginPart(_)) => assert!(open),
                Event::Finished(_) => finished = true,
                _ => {}
            }
        });
        prop_assert!(finished && !open);
    }

    /// A semicolon is a delimiter that the fast scanner declines, so it forces the general path.
    #[test]
    fn the_fast_scanner_agrees_with_the_general_path(
        entries in prop::collection::vec("[0-9]{1,6}[@/=]([0-9]{1,4}|[Hh][0-9a-gA-G]{1,3}|[Hh][0-9A-F]{2}|[1-9][0-9]),?", 1..5),
        limited in any::<bool>(),
    ) {
        let options = if limited {
            console(|profile| (profile.channels, profile.max_percent, profile.max_hex) = (500, 100, 0x7FFF))
        } else {
            STRICT
        };
        let with = |delimiter| events(&stream(&format!("CUE 1|CHAN{delimiter}{}", entries.join(delimiter))), options);
        prop_assert_eq!(with(" "), with(";"));
    }

    #[test]
    fn whatever_was_read_is_written_as_the_standard_asks(input in streams()) {
        let (show, _) = Show::parse(&input);
        let file = show.write();
        let (again, report) = Show::parse_with(&file.bytes, STRICT);
        prop_assert_eq!(report.conditions(), []);
        prop_assert_eq!(&again.patch, &show.patch);
        prop_assert_eq!(again.write().bytes, file.bytes);

        let (kept, _) = Show::parse(&show.write_with(&WriteOptions::new().with_manufacturer_records(true)).bytes);
        for (id, cue) in show.cues.iter().filter(|(id, _)| id.number.decimals() <= 1) {
            prop_assert_eq!(listed(&again.cues[id].look()), listed(&cue.look()));
            prop_assert_eq!(listed(&kept.cues[id].look()), listed(&cue.look()));
        }
    }
}
