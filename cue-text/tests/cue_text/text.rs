use cue_text::internal::nearest_ascii;
use cue_text::{Charset, Escapes, Text};
use proptest::prelude::*;

#[test]
fn a_label_is_utf8_if_it_can_be_and_otherwise_windows_1252() {
    assert_eq!(Text::guess("Entrée".as_bytes()).to_string(), "Entrée");
    assert_eq!(Text::guess(b"Entr\xE9e \xBD \x93\x80\x94").to_string(), "Entrée ½ “€”");
}

#[test]
fn ascii_ignores_the_high_bytes() {
    let text = Text::new(b"a\xE9\x07\tb", Charset::Ascii).with_escapes(Escapes::CONTROLS);
    assert_eq!(text.to_string(), "a\tb");
}

#[test]
fn escapes_apply_only_when_asked_for() {
    let text = Text::from("_a_ \"\"&#33;&#8217;&#x;&#99999999999;");
    assert_eq!(text.to_string(), "_a_ \"\"&#33;&#8217;&#x;&#99999999999;");
    let all = Escapes::LEADING_SPACE | Escapes::DOUBLED_QUOTES | Escapes::REFERENCES;
    assert_eq!(text.with_escapes(all).to_string(), " a_ \"!’&#x;\u{FFFD}");
}

#[test]
fn truncation_never_cuts_a_character() {
    assert_eq!(Text::from("éèê").truncated(2).as_bytes(), "éè".as_bytes());
    assert_eq!(
        Text::new(b"\xB1\x83\x40x", Charset::ShiftJis).truncated(2).as_bytes(),
        b"\xB1\x83\x40"
    );
}

#[test]
fn stand_ins_are_printable() {
    let plain: Vec<u8> = "Éñü ‘–”\n€".chars().map(nearest_ascii).collect();
    assert_eq!(plain, b"Enu '-\" ?");
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn utf8_is_told_as_the_standard_library_tells_it(
        bytes in prop::collection::vec(prop::sample::select(&b"a\x80\x8F\x90\x9F\xA0\xBF\xC0\xC2\xE0\xED\xF0\xF4\xF5"[..]), 0..5),
    ) {
        let text = Text::guess(&bytes);
        match std::str::from_utf8(&bytes) {
            Ok(expected) => prop_assert_eq!(text.to_string(), expected),
            Err(_) => prop_assert_eq!(text.charset(), Charset::Windows1252),
        }
    }
}
