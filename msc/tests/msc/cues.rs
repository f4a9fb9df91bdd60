use msc::CueNumber;
use proptest::prelude::*;

use crate::support::seeded;

fn cue(text: &str) -> CueNumber<'_> {
    CueNumber::lenient(text.as_bytes()).unwrap()
}

/// The cues in the standard's examples for SEQUENCE_+ and SEQUENCE_-, in its order.
const SHOW: [&str; 11] = [
    "29.324.98.7",
    "29.325",
    "29.4",
    "29.7",
    "29.9.876",
    "36.7",
    "36.7.832",
    "36.8",
    "37.",
    "37.1",
    "37.4.72.18.5",
];

#[test]
fn the_order_is_that_of_the_standards_examples() {
    for (i, a) in SHOW.iter().enumerate() {
        for (j, b) in SHOW.iter().enumerate() {
            assert_eq!(cue(a).compare(cue(b)), i.cmp(&j), "{a} and {b}");
        }
    }
}

#[test]
fn sequence_steps_go_to_the_first_cue_of_a_parent() {
    let backwards = || SHOW.into_iter().rev().map(cue);
    assert_eq!(cue("29.324.98.7").next_sequence(backwards()), Some(cue("36.7")));
    assert_eq!(cue("37.4.72.18.5").previous_sequence(backwards()), Some(cue("36.7")));
    assert_eq!(cue("37.1").next_sequence(backwards()), None);
    assert_eq!(cue("29.7").previous_sequence(backwards()), None);
    assert_eq!(
        [cue("29.325").parent(), cue("7").parent(), cue(".5").parent()],
        ["29", "7", "0"].map(cue)
    );
}

#[test]
fn spellings_of_one_value_are_the_same() {
    for (a, b) in [
        ("1.000", "1"),
        ("007", "7"),
        ("37.", "37"),
        ("1..5", "1.50"),
        (".5", "0.5"),
        ("2.0.0", "2"),
    ] {
        assert!(cue(a).same_as(cue(b)), "{a}");
        assert_ne!(cue(a), cue(b));
    }
    let huge = "9".repeat(60);
    for (a, b) in [
        ("9", "10"),
        ("1", "10"),
        ("1.05", "1.5"),
        ("1.0.5", "1.05"),
        ("1", "1.0.1"),
        (&huge[1..], &huge),
    ] {
        assert!(cue(a).compare(cue(b)).is_lt(), "{a} and {b}");
    }
    assert!(cue("1.9").compare_as_integers(cue("1.10")).is_lt());
}

#[test]
fn only_whole_numbers_are_integers() {
    let values =
        ["7", "007.000", "7.5", "4294967296", "CY", "."].map(|text| cue(text).to_integer());
    assert_eq!(values, [Some(7), Some(7), None, None, None, None]);
}

#[test]
fn text_that_could_end_a_field_is_no_cue_number() {
    for text in ["", ".", "1..2", "1a", "1 ", "-1", "１"] {
        assert!(CueNumber::new(text).is_err(), "{text}");
    }
    for text in [&b""[..], b"1\x002", b"1\xF7", b"\x1B"] {
        assert!(CueNumber::lenient(text).is_err(), "{text:?}");
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn one_point_orders_like_a_decimal_number(a in "[0-9]{1,3}(\\.[019]{0,3})?", b in "[0-9]{1,3}(\\.[019]{0,3})?") {
        let value = |text: &str| text.parse::<f64>().unwrap();
        prop_assert_eq!(cue(&a).compare(cue(&b)), value(&a).total_cmp(&value(&b)));
    }

    #[test]
    fn the_order_is_total(mut texts in prop::collection::vec("[01A .]{1,5}", 12)) {
        texts.sort_by(|a, b| cue(a).compare(cue(b)));
        for (index, a) in texts.iter().enumerate() {
            prop_assert!(texts[index..].iter().all(|b| cue(a).compare(cue(b)).is_le()));
        }
    }
}
