//! Any valid show is written without a change and reads back equal in strict mode; and no label,
//! however hostile, alters anything but itself.
#![no_main]

use libfuzzer_sys::fuzz_target;
use usitt_ascii::{Show, Strictness, WriteOptions};

fuzz_target!(|input: (String, Show)| {
    let (label, mut show) = input;
    let file = show.write();
    assert_eq!(file.changes, []);
    let (again, report) = Show::parse_with(&file.bytes, Strictness::Strict);
    assert_eq!(report.conditions(), []);
    assert_same(&again, &show);

    let Some(&id) = show.cues.keys().next() else { return };
    for utf8 in [false, true] {
        let text = Some(label.clone()).filter(|label| !label.is_empty());
        show.cues.get_mut(&id).unwrap().text = text.clone();
        let file = show.write_with(&WriteOptions::new().with_utf8_labels(utf8));
        let strictness = if utf8 { Strictness::Lenient } else { Strictness::Strict };
        let (mut again, report) = Show::parse_with(&file.bytes, strictness);
        assert!(utf8 || report.is_empty());
        let read = std::mem::replace(&mut again.cues.get_mut(&id).unwrap().text, text.clone());
        assert_eq!(read == text, file.changes.is_empty(), "{text:?} became {read:?}");
        assert_same(&again, &show);
    }
});

fn assert_same(a: &Show, b: &Show) {
    assert_eq!((&a.cues, &a.groups, &a.subs, &a.patch), (&b.cues, &b.groups, &b.subs, &b.patch));
}
