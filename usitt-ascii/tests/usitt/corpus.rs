//! Real exports.

use usitt_ascii::{ChangeKind, Cue, Place, Show, WriteOptions};

use crate::support::{STRICT, id, listed};

/// The cues, groups, submasters and standard patch entries, and the entries with `$Patch` merged.
const FILES: [(&str, [usize; 4], usize); 6] = [
    ("expression_test", [133, 53, 18, 123], 123),
    ("expression_concert3", [66, 0, 0, 0], 0),
    // Of its 387 `$Patch` records, 274 have no address.
    ("element2_first_50_cues", [50, 0, 3, 18], 113),
    ("eos_2.7_pylux_show", [1, 0, 0, 12], 18),
    ("easycue3_default_show_new", [5, 0, 0, 51], 51),
    ("easycue3_default_show", [5, 0, 0, 0], 0),
];

fn read(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/usitt/{name}.asc", std::env::var("STAGEWIRE_CORPUS").unwrap()))
        .unwrap()
}

#[test]
#[ignore = "needs STAGEWIRE_CORPUS"]
fn the_counts_are_those_of_a_line_count() {
    let mut no_dialect = usitt_ascii::Profile::default();
    no_dialect.lacks = usitt_ascii::Features::MANUFACTURER_DATA;
    for (name, counts, merged) in FILES {
        let (plain, _) =
            Show::parse_with(&read(name), usitt_ascii::Options::new().with_profile(no_dialect));
        assert_eq!(
            [plain.cues.len(), plain.groups.len(), plain.subs.len(), plain.patch.len()],
            counts,
            "{name}"
        );
        let (show, report) = Show::parse(&read(name));
        assert_eq!(
            (report.error(), show.cues.len(), show.patch.len()),
            (None, counts[0], merged),
            "{name}"
        );
    }
}

#[test]
#[ignore = "needs STAGEWIRE_CORPUS"]
fn element_2_has_its_fixtures_and_full_labels() {
    let (show, _) = Show::parse(&read("element2_first_50_cues"));
    assert_eq!(
        show.manufacturer
            .iter()
            .flat_map(|block| block.records.iter())
            .filter(|record| record.text.starts_with("$Patch"))
            .count(),
        387
    );
    assert!(show.cues[&id("44")].text.as_ref().unwrap().ends_with("note/Change look for ending"));
    assert!(show.cues[&id("45")].text.as_ref().unwrap().contains("‘cooler look’"));
    assert!(listed(&show.cues[&id("1")].levels).starts_with("16@H24 17@H24"));
}

#[test]
#[ignore = "needs STAGEWIRE_CORPUS"]
fn invented_syntax_draws_conditions() {
    let (_, report) = Show::parse(&read("easycue3_default_show"));
    for code in [151, 152, 171, 221] {
        assert!(report.conditions().iter().any(|each| each.code() == code), "{code}");
    }
}

#[test]
#[ignore = "needs STAGEWIRE_CORPUS"]
fn plain_output_is_strict_and_differs_only_where_it_says() {
    let standard =
        |cue: &Cue| (cue.levels.clone(), cue.timing, cue.follow, cue.link, cue.parts.clone());
    for (name, ..) in FILES {
        let (show, _) = Show::parse(&read(name));
        let file = show.write();
        let (again, report) = Show::parse_with(&file.bytes, STRICT);
        assert_eq!(report.conditions(), [], "{name}");
        assert_eq!(again.patch, show.patch);
        assert!(
            again.cues.keys().eq(show.cues.keys()) && again.groups.keys().eq(show.groups.keys())
        );
        assert!(again.subs.keys().eq(show.subs.keys()));
        let places = |show: &Show| -> Vec<(Place, Cue)> {
            let cues = show.cues.iter().map(|(id, cue)| (Place::Cue(*id), cue.clone()));
            let groups = show.groups.iter().map(|(id, cue)| (Place::Group(*id), cue.clone()));
            cues.chain(groups)
                .chain(show.subs.iter().map(|(id, cue)| (Place::Sub(*id), cue.clone())))
                .collect()
        };
        for ((place, before), (_, after)) in places(&show).iter().zip(&places(&again)) {
            assert_eq!(standard(before), standard(after), "{name} {place}");
            let reported = file.changes.iter().any(|change| {
                change.place == *place
                    && matches!(change.kind, ChangeKind::TextAltered | ChangeKind::TextCut)
            });
            assert_eq!(before.text != after.text, reported, "{name} {place}");
        }
    }
}

#[test]
#[ignore = "needs STAGEWIRE_CORPUS"]
fn with_the_manufacturer_records_kept_it_is_the_same_show() {
    for (name, ..) in FILES {
        let (show, _) = Show::parse(&read(name));
        let file = show.write_with(&WriteOptions::new().with_manufacturer_records(true));
        assert_eq!(file.changes, [], "{name}");
        assert!(Show::parse(&file.bytes).0 == show, "{name}");
    }
}
