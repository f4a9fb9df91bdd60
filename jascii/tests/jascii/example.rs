//! A show with each construct of section 10, seen as that section's console would display it.

use jascii::{Cue, Fade, Show, Strictness, Time, Timing};

const LIGHTHOUSE: &[u8] = include_bytes!("../data/lighthouse.txt");

/// A cell for each channel: `-` when dark and `FF` at full, after the number of any part that has it.
fn cells(cue: &Cue, channels: u16) -> String {
    let cell = |channel| {
        let mut in_parts = cue.parts.iter().rev();
        let in_part =
            in_parts.find_map(|(n, part)| Some((n.to_string(), part.levels.get(channel)?)));
        match in_part.or(cue.levels.get(channel).map(|level| (String::new(), level))) {
            None => "-".into(),
            Some((part, level)) if level.to_percent() == 100 => part + "FF",
            Some((part, level)) => format!("{part}{}", level.to_percent()),
        }
    };
    (1..=channels).map(cell).collect::<Vec<_>>().join(" ")
}

fn seconds(time: Time) -> String {
    (f64::from(time.millis()) / 1000.0).to_string()
}

fn split(timing: &Timing, pick: fn(Fade) -> Time) -> String {
    match timing.up.map(pick).zip(timing.down.map(pick)) {
        None => "マニュアル".into(),
        Some((up, down)) if up == down => seconds(up),
        Some((up, down)) => format!("{}/{}", seconds(up), seconds(down)),
    }
}

fn caption(cue: &Cue) -> String {
    let mut lines = vec![format!("タイム {}", split(&cue.timing, |fade| fade.time))];
    for (number, part) in &cue.parts {
        let delay = split(&part.timing, |fade| fade.delay);
        let delay = if part.timing.manual_delay { "マニュアル" } else { &delay };
        let time = split(&part.timing, |fade| fade.time);
        lines.push(format!("P{number}-ディレイ {delay}, P{number}-タイム {time}"));
    }
    lines.extend(cue.follow.map(|time| format!("ウェイトタイム {}", seconds(time))));
    lines.extend(cue.link.map(|number| format!("リンク {number}")));
    format!("[{}] {}", cue.text.as_deref().unwrap(), lines.join(", "))
}

#[test]
fn s10_each_cue_gives_its_display() {
    #[rustfmt::skip]
    let expected = [
        ("1", "[客入れ] タイム マニュアル",
         "- - - - - - - - - - - - - - - - - - - - - 70 70 FF"),
        ("2", "[開演! 客電, ハーフ] タイム 8",
         "15 15 - - - - - - - - - - - - - - - - - - - 35 35 -"),
        ("3", "[夜明け] タイム 12",
         "60 60 80 FF - - - - 5 5 45 - - - 30 - 90 - - - - - - -"),
        ("4", "[ソロ (表の窓)] タイム 3/6.5",
         "20 - - - FF 50 - - - - 45 - - - - - - - - - - - - -"),
        ("4.5", "[灯台が点く] タイム 1/4, P1-ディレイ 2, P1-タイム 9",
         "20 40 - - 60 - - - - - - 1FF 175 - - - - - - - - - - -"),
        ("5", "[ｱﾗｼ] タイム 20, P1-ディレイ 1/3.5, P1-タイム 6/2, P2-ディレイ マニュアル, P2-タイム 0",
         "- - 25 - - - - - - - - 140 1FF - - - FF - - 2FF - - - -"),
        ("6", "[暗転] タイム 4",
         "- - - - - - - - - - - - - - - - - - - - - - - -"),
        ("7", "[カーテンコール] タイム 75, ウェイトタイム 130",
         "FF FF FF FF - - - - - - - - - - - - - - - - - - - -"),
        ("8", "[客出し] タイム 2.5, リンク 1",
         "- - - - - - - - - - - - - - - - - - - - - 60 60 60"),
    ];
    for strictness in [Strictness::Strict, Strictness::Lenient] {
        let (show, report) = Show::parse_with(LIGHTHOUSE, strictness);
        assert_eq!(report.conditions(), []);
        assert_eq!(show.identity.manufacturer.to_string(), "JP_LIGHT");
        assert_eq!(show.cues.len(), expected.len());
        for ((id, cue), (number, text, grid)) in show.cues.iter().zip(expected) {
            assert_eq!(id.to_string(), number);
            assert_eq!(caption(cue), text);
            assert_eq!(cells(cue, show.channels.unwrap()), grid, "cue {number}");
        }
    }
}

#[test]
fn the_show_survives_writing() {
    let (show, _) = Show::parse(LIGHTHOUSE);
    let file = show.write();
    assert_eq!(file.changes, []);
    let (again, report) = Show::parse_with(&file.bytes, Strictness::Strict);
    assert_eq!(report.conditions(), []);
    assert_eq!((again.cues, again.clear, again.channels), (show.cues, show.clear, show.channels));
}
