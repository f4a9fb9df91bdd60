use cue_text::{ChannelLevel, Cue, Fade, Level, Levels, Part, Time};

fn levels(entries: &[(u16, u8)]) -> Levels {
    entries
        .iter()
        .map(|&(channel, dmx)| ChannelLevel { channel, level: Level::hex8(dmx) })
        .collect()
}

#[test]
fn levels_are_sorted_and_the_last_wins() {
    let mut levels = levels(&[(3, 1), (1, 2), (3, 3), (2, 4), (3, 5)]);
    levels.set(1, Level::FULL);
    levels.set(9, Level::ZERO);
    assert_eq!(levels.remove(2), Some(Level::hex8(4)));
    let shown: Vec<_> = levels.iter().map(ToString::to_string).collect();
    assert_eq!(shown, ["1@100", "3@H05", "9@0"]);
}

#[test]
fn look_and_duration_cover_the_parts() {
    let mut part = Part::default();
    part.levels = levels(&[(2, 9)]);
    part.timing = Fade { time: Time::from_seconds(4), delay: Time::from_seconds(3) }.into();
    let mut cue = Cue::default();
    cue.levels = levels(&[(1, 1), (2, 2)]);
    cue.timing = Fade::from(Time::from_seconds(5)).into();
    cue.parts.insert(1, part);
    assert_eq!(cue.look(), levels(&[(1, 1), (2, 9)]));
    assert_eq!(cue.duration(), Some(Time::from_seconds(7)));
}
