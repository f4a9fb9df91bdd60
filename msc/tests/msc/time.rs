use std::time::Duration;

use msc::FrameRate::{Fps24, Fps25, Fps30, Fps30Drop};
use msc::{Fraction, FrameRate, TimeCode, TimeStatus};
use proptest::prelude::*;

use crate::support::seeded;

fn time(text: &str) -> TimeCode {
    text.parse().unwrap()
}

#[test]
fn the_bits_are_those_of_3_2_1() {
    for (rate, hr) in [(Fps24, 0x17), (Fps25, 0x37), (Fps30Drop, 0x57), (Fps30, 0x77)] {
        assert_eq!(
            TimeCode::new(rate, 23, 59, 58, 23).unwrap().to_bytes(),
            [hr, 0x3B, 0x3A, 0x17, 0]
        );
    }
    let base = TimeCode::new(Fps24, 0, 1, 2, 3).unwrap();
    assert_eq!(base.with_color_frame(true).to_bytes(), [0, 0x41, 2, 3, 0]);
    assert_eq!(base.with_negative(true).to_bytes(), [0, 1, 2, 0x43, 0]);
    assert_eq!(base.with_subframes(99).unwrap().to_bytes(), [0, 1, 2, 3, 0x63]);
    let status = TimeStatus::ESTIMATED | TimeStatus::INVALID | TimeStatus::FIRST_FIELD;
    let moving = base.with_fraction(Fraction::Status(status));
    assert_eq!((moving.to_bytes(), moving.subframes()), ([0, 1, 2, 0x23, 0x70], 0));
    assert!(status.is_estimated() && status.is_first_field() && !status.is_invalid());
    assert!(TimeStatus::INVALID.is_invalid());
}

#[test]
fn each_field_has_its_range() {
    for bytes in [
        [24, 0, 0, 0, 0],
        [0, 60, 0, 0, 0],
        [0, 0, 60, 0, 0],
        [0, 0, 0x40, 0, 0],
        [0, 0, 0, 24, 0],
        [0x20, 0, 0, 25, 0],
        [0x60, 0, 0, 30, 0],
        [0, 0, 0, 0, 100],
        [0, 0, 0, 0x20, 1],
    ] {
        assert!(!TimeCode::from_bytes(bytes).unwrap().is_in_range(), "{bytes:?}");
    }
    assert_eq!(TimeCode::from_bytes([0, 0, 0, 0, 0x80]), None);
    assert_eq!(TimeCode::new(Fps25, 0, 0, 0, 25), None);
    assert_eq!(TimeCode::lenient(Fps25, 32, 0, 0, 0), None);
    assert_eq!(time("0:0:90:0@24").to_duration(), Some(Duration::from_secs(90)));
}

#[test]
fn the_drop_frame_notes_hold() {
    assert_eq!(time("00:22:00:02@30drop").to_non_drop(), Some(time("00:21:58:22@30")));
    assert_eq!(time("00:22:00:00@30").reinterpreted(Fps30Drop), Some(time("00:22:00:02@30drop")));
    assert_eq!(time("00:20:00:00@30").reinterpreted(Fps30Drop), Some(time("00:20:00:00@30drop")));
    assert_eq!(time("00:22:00:01@30drop").to_frames(), time("00:22:00:02@30drop").to_frames());
    assert_eq!(time("00:00:00:27@30").reinterpreted(Fps25), None);

    let (drop, non_drop) = (time("00:22:00:02@30drop"), time("00:22:00:02.50@30"));
    assert_eq!(non_drop.offset_from(drop), Some(time("00:00:01:10.50@30")));
    assert_eq!(drop.offset_from(non_drop), Some(time("-00:00:01:10.50@30")));
    assert_eq!(drop.offset_from(time("1s@25")), None);
}

/// Counts through the labels as a generator would, without the crate's arithmetic.
#[test]
fn every_frame_of_a_day_has_its_number() {
    for rate in FrameRate::ALL {
        let mut count = 0;
        for second in 0..24 * 3600u32 {
            let [hours, minutes, seconds] =
                [second / 3600, second / 60 % 60, second % 60].map(|part| part as u8);
            let first = if rate == Fps30Drop && seconds == 0 && minutes % 10 != 0 { 2 } else { 0 };
            let last = rate.frames_per_second() - 1;
            for frames in [first, last] {
                let (label, number) = (
                    TimeCode::new(rate, hours, minutes, seconds, frames),
                    count + i32::from(frames - first),
                );
                assert_eq!(
                    (label.unwrap().to_frames(), TimeCode::from_frames(rate, number)),
                    (number, label)
                );
            }
            count += i32::from(last - first) + 1;
        }
        assert_eq!(TimeCode::from_frames(rate, count), None);
        assert_eq!(TimeCode::from_frames(rate, i32::MIN), None);
    }
    assert_eq!(TimeCode::from_frames(Fps25, -26), Some(time("-0:0:1:1@25")));
}

#[test]
fn durations_are_real_time() {
    // An hour of drop-frame numbers is 3.6 ms short of an hour.
    assert_eq!(
        time("01:00:00:00@30drop").to_duration(),
        Some(Duration::from_micros(3_599_996_400))
    );
    assert_eq!(time("01:02:03:10@25").to_duration(), Some(Duration::from_millis(3_723_400)));
    assert_eq!(time("-1s").to_duration(), None);
    assert_eq!(
        TimeCode::from_duration(Fps25, Duration::from_millis(2500)),
        Some(time("0:0:2:12.50@25"))
    );
    for too_long in [Duration::from_secs(24 * 3600), Duration::from_secs(4_000_000), Duration::MAX]
    {
        assert_eq!(TimeCode::from_duration(Fps24, too_long), None);
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn durations_agree_with_wide_arithmetic(rate in 0..4usize, frames in 0..2_073_600, subframes in 0..100u8) {
        let rate = FrameRate::ALL[rate];
        let time = TimeCode::from_frames(rate, frames).unwrap().with_subframes(subframes).unwrap();
        let (numerator, denominator) = if rate == Fps30Drop { (30_000, 1001) } else { (rate.frames_per_second().into(), 1) };
        let nanos = (frames as u128 * 100 + u128::from(subframes)) * 10_000_000 * denominator / numerator;
        let duration = time.to_duration().unwrap();
        prop_assert_eq!(duration.as_nanos(), nanos);
        prop_assert_eq!(TimeCode::from_duration(rate, duration), Some(time));
    }

    #[test]
    fn any_five_bytes_print_and_convert(bytes in prop::array::uniform5(0..128u8)) {
        let any = TimeCode::from_bytes(bytes).unwrap();
        prop_assert_eq!(time(&any.to_string()), any);
        prop_assert_eq!(any.offset_from(any).map(TimeCode::to_frames), Some(0));
        prop_assert!(any.to_duration().is_some() || any.is_negative());
    }
}
