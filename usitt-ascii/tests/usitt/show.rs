//! The model: overwriting, clearing, and loading on top.

use usitt_ascii::{Show, SubId};

use crate::support::{LENIENT, STRICT, events, id, listed, patch_of, show, stream, texts};

#[test]
fn s6_1_a_repeated_collection_replaces_the_whole_of_the_first() {
    let show = show("SUB 1|CHAN 45@20|TEXT t|$$X|SUB 1|CHAN 22@100");
    let sub = &show.subs[&SubId { page: 1, number: 1 }];
    assert_eq!(
        (listed(&sub.levels), &sub.text, texts(&sub.manufacturer).len()),
        ("22@100".into(), &None, 0)
    );
}

#[test]
fn s7_4_collections_ascend_by_page_and_number() {
    assert!(
        show("CUE 1 2|CUE 10|CUE 2.5")
            .cues
            .keys()
            .map(ToString::to_string)
            .eq(["2.5", "10", "1 page 2"])
    );
}

const FULL: &str =
    "$$T|CUE 1|CUE 1 2|GROUP 1|GROUP 1 2|SUB 1|SUB 1 2|PATCH 1 1<1@5|PATCH 2 1<1@5|$FX 1";

fn counts(show: &Show) -> [usize; 5] {
    [
        show.cues.len(),
        show.groups.len(),
        show.subs.len(),
        show.patch.len(),
        show.manufacturer.len() + texts(&show.header).len(),
    ]
}

#[test]
fn s6_a_load_erases_only_what_it_clears() {
    for (records, expected) in [
        ("CUE 2", [3, 2, 2, 2, 2]),
        ("CLEAR CUES", [0, 2, 2, 2, 2]),
        ("CLEAR GROUPS 2", [2, 1, 2, 2, 2]),
        ("CLEAR SUBMASTERS 1", [2, 2, 1, 2, 2]),
        ("CLEAR PATCH", [2, 2, 2, 0, 2]),
        ("CLEAR ALL 2", [1, 1, 1, 1, 2]),
        ("CLEAR ALL", [0; 5]),
        ("CUE 7|CLEAR ALL|CUE 8", [1, 0, 0, 0, 0]),
    ] {
        let mut show = show(FULL);
        assert!(show.load(&stream(records), STRICT).is_empty());
        assert_eq!(counts(&show), expected, "{records}");
    }
}

#[test]
fn s8_6_the_patch_adds_changes_and_unpatches() {
    assert_eq!(
        patch_of(&show("PATCH 1 1<5@10 2<5@20 1<6@30 3<7@9 1<6@40 0<5@0")),
        "1:1<6@40 1:3<7@9"
    );
    let show = show("PATCH 1 1<5@10|SET PATCH DEFAULT|PATCH 1 2<6@20");
    assert_eq!((patch_of(&show), show.patch.starts_from_default()), ("1:2<6@20".into(), true));
}

#[test]
fn manufacturer_records_stay_where_they_were() {
    let show = show(
        "MANUFACTURER A|CONSOLE B|$$Title x ! c|CLEAR ALL|CUE 1|  $$Rate 5|PART 1|$$Fader A|$FX 1|UP 2|CUE 2",
    );
    let cue = &show.cues[&id("1")];
    assert_eq!(texts(&show.header), ["$$Title x"]);
    assert_eq!(
        (texts(&cue.manufacturer), texts(&cue.parts[&1].manufacturer)),
        (vec!["$$Rate 5"], vec!["$$Fader A"])
    );
    assert_eq!(
        (texts(&show.manufacturer[0].records), show.manufacturer[0].before),
        (vec!["$FX 1", "UP 2"], Some(id("2")))
    );
    assert_eq!(
        cue.manufacturer.iter().next().unwrap().identity,
        usitt_ascii::Identity::new("A", "B")
    );
}

#[test]
fn s8_3_only_a_lenient_show_tells_of_cues_after_enddata() {
    let codes = |input: &[u8], options| {
        let (show, report) = Show::parse_with(input, options);
        assert_eq!(show.cues.len(), 1);
        report.conditions().iter().map(|found| (found.code(), found.record)).collect::<Vec<_>>()
    };
    for late in ["CUE 2", "GROUP 2", "SUB 2", "IDENT 3:0"] {
        let input = stream(&format!("CUE 1|ENDDATA|{late}"));
        assert_eq!(codes(&input, LENIENT), [(911, 3)]);
        assert_eq!(codes(&input, STRICT), []);
        assert_eq!(events(&input, LENIENT), "cue 1; end; finished 0");
        let utf16: Vec<u8> = input.iter().flat_map(|&byte| [byte, 0]).collect();
        assert_eq!(codes(&utf16, LENIENT), [(701, 1), (911, 3)]);
    }
    assert_eq!(codes(&stream("CUE 1|ENDDATA|Printed on Monday|\x1A"), LENIENT), []);
}
