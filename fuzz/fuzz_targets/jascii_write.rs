//! Any valid show is written without a change and reads back equal, in one file, in several, and
//! through USITT ASCII; and no label, however hostile, alters anything but itself.
#![no_main]

use jascii::{Cue, Show, Strictness, WriteOptions};
use libfuzzer_sys::fuzz_target;

fuzz_target!(|input: (String, u16, Show)| {
    let (label, max_len, show) = input;
    let mut loaded = Show::default();
    for file in show.write_files(&WriteOptions::new(), max_len.into()) {
        assert_eq!(file.changes, []);
        assert_eq!(loaded.load(&file.bytes, Strictness::Strict).conditions(), []);
    }
    assert_eq!((&loaded.cues, loaded.clear), (&show.cues, show.clear));
    check_conversion(&show);
    check_label(show, label);
});

/// Only `DELAY MANUAL`, labels and the numbers of parts may differ.
fn check_conversion(show: &Show) {
    let file = show.to_usitt().show.write();
    let (there, report) = usitt_ascii::Show::parse_with(&file.bytes, Strictness::Strict);
    assert_eq!(report.conditions(), []);
    let back = Show::from_usitt(&there).show;
    let essence = |cue: &Cue| {
        let parts = cue.parts.values().map(|part| (part.timing, &part.levels));
        let sections = [(cue.timing, &cue.levels)].into_iter().chain(parts);
        let sections = sections.map(|(timing, levels)| (timing.up, timing.down, levels.clone()));
        (cue.follow, cue.link, sections.collect::<Vec<_>>())
    };
    assert!(back.cues.keys().eq(show.cues.keys()));
    assert!(back.cues.values().map(essence).eq(show.cues.values().map(essence)));
}

fn check_label(mut show: Show, label: String) {
    let Some(&id) = show.cues.keys().next() else { return };
    show.cues.retain(|&other, _| other == id);
    let text = Some(label).filter(|label| !label.is_empty());
    show.cues.get_mut(&id).unwrap().text = text.clone();
    for (utf8, strictness) in [(false, Strictness::Strict), (true, Strictness::Lenient)] {
        let file = show.write_with(&WriteOptions::new().with_utf8_labels(utf8));
        let (mut again, report) = Show::parse_with(&file.bytes, strictness);
        assert!(utf8 || report.is_empty());
        let read = std::mem::replace(&mut again.cues.get_mut(&id).unwrap().text, text.clone());
        assert_eq!(read == text, file.changes.is_empty(), "{text:?} became {read:?}");
        assert_eq!(again.cues, show.cues);
    }
}
