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

#[test]
fn kept_records_come_back_as_they_went_in() {
    use cue_text::{Identity, KeptRecord, KeptRecords};
    let record = |console, text| KeptRecord { identity: Identity::new("A", console), text };
    let records =
        [record("B", "$FX 1"), record("B", ""), record("C", "$$Rate é"), record("B", "UP 2")];
    let mut kept: KeptRecords = records.into_iter().collect();
    assert!(kept.iter().eq(records));
    assert!(kept.iter().map(|each| each.is_primary()).eq([true, false, false, false]));
    kept.push(record("B", "$$Note a\nCUE 9"));
    assert_eq!(kept.iter().skip(4).collect::<Vec<_>>(), [record("B", "$$Note a CUE 9")]);
}
