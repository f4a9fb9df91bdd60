//! The meanings of SET and of the list field, against the figures in the standard and in manuals.

use msc::eos::{self, Fader};
use msc::gma::{self, CueText, Executor, ExecutorForm};
use msc::{Command, Cue, LightingControl, Message, U14};

use crate::support::{frame, typed};

fn u14(number: u16) -> U14 {
    U14::new(number).unwrap()
}

#[test]
fn lighting_controls_follow_the_standards_table() {
    use LightingControl::*;
    for (number, control) in [
        (0, Submaster(0)),
        (127, Submaster(127)),
        (128, PlaybackFirstMaster(0)),
        (131, PlaybackSecondMaster(1)),
        (191, PlaybackSecondMaster(31)),
        (192, PlaybackSpeed(0)),
        (223, PlaybackSpeed(31)),
        (224, ChaseMaster(0)),
        (256, ChaseSpeed(0)),
        (287, ChaseSpeed(31)),
        (510, GrandMaster),
        (511, GeneralSpeed),
        (512, Channel(0)),
        (1023, Channel(511)),
    ] {
        assert_eq!(LightingControl::from_number(u14(number)), Some(control));
        assert_eq!(control.number(), Some(u14(number)));
    }
    assert_eq!([288, 509, 1024].map(|number| LightingControl::from_number(u14(number))), [None; 3]);
    let outside =
        [Submaster(128), PlaybackFirstMaster(32), ChaseSpeed(254), Channel(512), Channel(u16::MAX)];
    assert_eq!(outside.map(LightingControl::number), [None; 5]);
}

#[test]
fn eos_puts_the_level_in_the_byte_that_its_fader_uses() {
    for (data, fader, percent) in [
        ("06 01 00 64 00", Fader::Submaster(1), 100),
        ("06 00 01 00 32", Fader::PlaybackFirst, 50),
        ("06 01 01 00 00", Fader::PlaybackSecond, 0),
        ("06 7E 03 00 4B", Fader::GrandMaster, 75),
    ] {
        let bytes = frame(data);
        let command = Message::parse(&bytes).unwrap().command();
        assert_eq!(Fader::from_command(&command), Some((fader, percent)));
        assert_eq!(fader.set(percent), Some(command));
    }
    assert_eq!(
        [Fader::Submaster(0).set(1), Fader::Submaster(128).set(1), Fader::GrandMaster.set(101)],
        [None; 3]
    );
    // Full on a 14-bit scale, or the level in the other byte, must not read as some percentage.
    assert_eq!(
        [Fader::Submaster(1).percent(U14::MAX), Fader::GrandMaster.percent(u14(75))],
        [None; 2]
    );
}

#[test]
fn eos_defaults_to_list_1() {
    let lists = [Cue::NONE, Cue::NONE.in_list("99").unwrap(), Cue::NONE.in_list("3.1").unwrap()];
    assert_eq!(lists.map(|cue| eos::cue_list(&cue)), [Some(1), Some(99), None]);
}

#[test]
fn grandma_faders_count_from_0_and_pages_from_1() {
    let bytes = frame("06 02 02 4C 39");
    let Command::Set { control, value, .. } = Message::parse(&bytes).unwrap().command() else {
        panic!()
    };
    let executor = Executor::new(3, Some(2)).unwrap();
    assert_eq!(
        (Executor::from_control(control), executor.control()),
        (Some(executor), Some(control))
    );
    assert_eq!(gma::fader_value(4500), Some(value));
    assert_eq!([gma::fader_value(10_000), gma::fader_value(10_001)], [Some(U14::MAX), None]);
    assert!((0..=10_000).all(|level| gma::fader_level(gma::fader_value(level).unwrap()) == level));
    assert_eq!(Executor::new(129, Some(1)).unwrap().control(), None);
}

#[test]
fn grandma_executors_have_two_spellings() {
    let executor = Executor::new(5, Some(12));
    for (form, text) in [
        (ExecutorForm::Point, "GO 37.020 list 5.12"),
        (ExecutorForm::Separate, "GO 37.020 list 5 path 12"),
    ] {
        let spelled = CueText::new(37_020, executor, form);
        assert_eq!(Command::Go(spelled.as_cue()).to_string(), text);
        assert_eq!(Executor::from_cue(&spelled.as_cue()), executor);
    }
    let longest =
        CueText::new(u32::MAX, Executor::new(u16::MAX, Some(u16::MAX)), ExecutorForm::Separate);
    assert_eq!(Command::Go(longest.as_cue()).to_string(), "GO 4294967.295 list 65535 path 65535");
    for text in
        ["GO 1", "GO 1 list 0", "GO 1 list 5.1.2", "GO 1 list 5.1 path 2", "GO 1 list 70000"]
    {
        assert_eq!(
            Executor::from_cue(&Message::parse(&typed(text)).unwrap().fields().cue),
            None,
            "{text}"
        );
    }
}
