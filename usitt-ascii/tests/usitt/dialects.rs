//! The families of consoles.

use usitt_ascii::{CueId, Dialect, Identity, Profile, Show, SubId, Time};

use crate::support::{
    LENIENT, STRICT, check, id, listed, patch_of, primaries, show, stream, texts,
};

pub(crate) const EOS: &str = "Manufacturer ETC|Console Element2";
pub(crate) const EXPRESSION: &str = "Manufacturer ETC|Console Expression";
pub(crate) const SMARTFADE: &str = "MANUFACTURER AVAB|CONSOLE SMARTFADE";
const OLC: &str = "MANUFACTURER MIKA|CONSOLE OLC";

#[test]
fn both_names_choose_the_dialect() {
    for (manufacturer, console, dialect) in [
        ("ETC", "Eos", Dialect::Eos),
        ("etc", "IonXe20", Dialect::Eos),
        ("ETC", "Express", Dialect::Expression),
        ("AVAB", "CONGO", Dialect::Congo),
        ("NICOBATS", "DLIGHT", Dialect::Congo),
        ("AVAB", "SMARTFADE", Dialect::SmartFade),
        ("Acme", "Eos", Dialect::Standard),
        ("ETC", "", Dialect::Standard),
    ] {
        assert_eq!(Dialect::of(&Identity::new(manufacturer, console)), dialect);
    }
}

#[test]
fn strict_reading_knows_no_dialect() {
    check(
        STRICT,
        &format!("{SMARTFADE}|PATCH 1 97/24/100|CUE 1|FOLLOWON 0"),
        "patch 1 97<24@100; cue 1; follow 0; end",
    );
}

#[test]
fn eos_cue_lists_are_pages() {
    let show = show(&format!("{EOS}|Cue 1 1|Text One|$CueList 2|Text Songs|Cue 5|Cue 112 3"));
    assert!(show.cues.keys().map(ToString::to_string).eq(["1", "5 page 2", "112 page 3"]));
    assert_eq!(show.cues[&id("1")].text.as_deref(), Some("One"));
    assert_eq!(show.cue_lists[&2].as_deref(), Some("Songs"));
}

#[test]
fn eos_fixtures_join_the_patch() {
    let records = format!(
        "{EOS}|Patch 1 1<1@H80|$Patch 1 110 1 0 1|$Patch 7 111 513 1 1|Text FOH|$Patch 8 111 0 0 1|$Patch 115198112 3 0 1 1"
    );
    let (show, report) = Show::parse(&stream(&records));
    assert_eq!(patch_of(&show), "1:1<1@H80 1:7<513@100");
    assert!(
        report
            .conditions()
            .iter()
            .map(|each| each.text().to_string())
            .eq(["Channel /115198112/ above 65535 not patched"])
    );
    assert_eq!(primaries(&show), 4);
}

#[test]
fn eos_channel_groups_are_not_presets() {
    let show = show(&format!(
        "{EOS}|Group 1|Chan 9@Hff|$Group 1|Text Front|$$ChanList  3  1|$$ChanList 2"
    ));
    assert_eq!(listed(&show.groups[&id("1")].levels), "9@HFF");
    let group = &show.channel_groups[&id("1").number];
    assert_eq!((group.text.as_deref(), &group.channels[..]), (Some("Front"), &[3, 1, 2][..]));
}

#[test]
fn eos_labels_are_joined_and_then_decoded() {
    let label = |records: &str| {
        show(&format!("{EOS}|Cue 1|{records}")).cues[&id("1")].text.clone().unwrap()
    };
    assert_eq!(
        label(
            "Text ?Go|$$UText &#8216;Go&#3|$$UText 3; and |$$UText /or Le|$$UText ft|$$UText _side_2"
        ),
        "‘Go! and /or Left side_2"
    );
    assert_eq!(label("Text Kept &#33;|$$CueNotes n|$$UText Notes|$$UText more"), "Kept &#33;");
    assert_eq!(label("Text Kept|Chan 1@Hff|$$UText x"), "Kept");
}

#[test]
fn eos_pieces_stop_at_the_consoles_limit() {
    let mut profile = Profile::default();
    profile.max_text = 4;
    check(
        LENIENT.with_profile(profile),
        &format!("{EOS}|Cue 1|Text a|$$UText &#233;bc|$$UText def"),
        "cue 1; [a]; [ébc]; +[d]; end",
    );
}

#[test]
fn eos_follows_hangs_and_moves() {
    let show = show(&format!(
        "{EOS}|Cue 1|$$Follow 2|$$ChanMove 1@H0148 2@H00|Chan 1@H01|Cue 2|$$Hang 1.5"
    ));
    let (first, second) = (&show.cues[&id("1")], &show.cues[&id("2")]);
    assert_eq!((first.follow, first.hang), (Some(Time::from_seconds(2)), None));
    assert_eq!(
        (listed(&first.moves), listed(&first.levels)),
        ("1@H0148 2@H00".into(), "1@H01".into())
    );
    assert_eq!((second.follow, second.hang), (None, Time::from_millis(1500)));
}

#[test]
fn what_is_not_established_is_kept_and_not_guessed() {
    let show = show(&format!(
        "{EOS}|Cue 1|$$Link 2/5|$Cue 1.25 2|$$Text x|Chan 1@Hff|$Curve 901|Text Square"
    ));
    let cue = &show.cues[&id("1")];
    assert_eq!((show.cues.len(), cue.link, cue.levels.len(), &cue.text), (1, None, 0, &None));
    assert_eq!(texts(&cue.manufacturer), ["$$Link 2/5"]);
    assert_eq!(
        texts(&show.manufacturer[0].records),
        ["$Cue 1.25 2", "$$Text x", "Chan 1@Hff", "$Curve 901", "Text Square"]
    );
}

#[test]
fn expression_effect_steps_stay_out_of_the_look() {
    let show = show(&format!(
        "{EXPRESSION}|Sub 1 1|Chan 9@H10|$$CeParams 100 100|$$CeStep 1 0 0 0 0 255|Chan 1@Hff|Chan 2@Hff|\
         $$CeStep 1 0 0 0 0 255|Chan 3@Hff|Up 2|Sub 2 1|Chan 4@Hff|$FocusPoint 1|Chan 5@Hff"
    ));
    let sub = |number| &show.subs[&SubId { page: 1, number }];
    assert_eq!((listed(&sub(1).levels), listed(&sub(2).levels)), ("9@H10".into(), "4@HFF".into()));
    assert!(sub(1).effect_steps.iter().map(listed).eq(["1@HFF 2@HFF", "3@HFF"]));
    assert_eq!(sub(1).timing.up, Some(Time::from_seconds(2).into()));
}

#[test]
fn congo_labels_waits_and_sequences() {
    let show = show(&format!(
        "{OLC}|CUE 1.0|$$WAIT 0|TEXT Entree|$$TEXT Entrée|CUE 2.0|$$WAIT 4|$$PARTTIME 1 2|$$PARTTIMECHAN 5|\
         $SEQUENCE 2|TEXT Chaser|$CUE 2 1.5|UP 1|CHAN 7/HFF|$$TEXT Été|CLEAR $GROUP|$GROUP 1|CHAN 8/HFF"
    ));
    let (first, second) = (&show.cues[&id("1")], &show.cues[&id("2")]);
    assert_eq!((first.text.as_deref(), first.wait, first.follow), (Some("Entrée"), None, None));
    assert_eq!(
        (second.wait, second.follow, &second.text),
        (Some(Time::from_seconds(4)), None, &None)
    );
    assert!(second.levels.is_empty() && texts(&second.manufacturer).len() == 3);
    let step = &show.sequence_steps[&CueId { page: 2, ..id("1.5") }];
    assert_eq!((listed(&step.levels), step.text.as_deref()), ("7@HFF".into(), Some("Été")));
    assert_eq!(step.timing.down, Some(Time::from_seconds(1).into()));
}

#[test]
fn smartfade_reverses_its_patch_and_follows_zero_by_hand() {
    check(
        LENIENT,
        &format!(
            "{SMARTFADE} WIDE|PATCH 1 97/24/100 98/0/100|CUE 1|FOLLOWON 0|$$Text 1 Abc|CUE 2|FOLLOWON 2|$CUE 1|CHAN 7/100"
        ),
        "0911W SMARTFADE; 1005I; patch 1 24<97@100; unpatch 1 98; cue 1; 1006I; 0153W $$Text; unknown $$Text; end; \
         cue 2; follow 2; 0153W $CUE; end; unknown $CUE; unknown CHAN",
    );
}

#[test]
fn a_part_ends_an_effect() {
    let records = format!("{EXPRESSION}|Cue 1|Part 1|$$CeStep 1|Chan 1@5|Part 2|Chan 2@5");
    assert_eq!(listed(&show(&records).cues[&id("1")].look()), "2@5");
}
