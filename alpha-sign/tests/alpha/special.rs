//! Every special function of Tables 13 and 14, against its bytes.

use alpha_sign::special::{
    ColorDepth, Counter, CounterControl, CounterId, CounterValue, Date, ErrorStatus, FileEntry,
    Function, LargePictureEntry, MemoryPool, RunDays, RunOrder, RunSequence, RunTime, Schedule,
    ScheduleTime, Special, StartDay, TimeFormat, TimeOfDay, Tone, Weekday,
};
use alpha_sign::{
    Command, Departure, EncodeError, ErrorKind, Format, Message, PictureName, Record, Strictness,
    Table, Target,
};

use crate::support::{encode, encode_to_all, fault, label, only_command, reply, to_all};

fn time(hour: u8, minute: u8) -> TimeOfDay {
    TimeOfDay::new(hour, minute).unwrap()
}

fn between(start: TimeOfDay, stop: TimeOfDay) -> Schedule {
    Schedule { start: ScheduleTime::at(start).unwrap(), stop: ScheduleTime::at(stop).unwrap() }
}

#[track_caller]
fn as_reply(special: Special<'_>, data: &str) {
    let (commands, bytes) = ([special.into()], reply(data.as_bytes()));
    assert_eq!(
        encode(Message::new(&[Target::REPLY], &commands).with_format(Format::REPLY)),
        Ok(bytes.clone())
    );
    assert_eq!(only_command(&bytes), commands[0]);
}

#[track_caller]
fn as_write(special: Special<'_>, data: &str) {
    let bytes = to_all(data.as_bytes());
    assert_eq!(encode_to_all(&[special.into()]), Ok(bytes.clone()));
    assert_eq!(only_command(&bytes), special.into());
    assert!(Message::parse_with(&bytes, Strictness::Strict).is_ok());
}

#[track_caller]
fn as_both(special: Special<'_>, data: &str) {
    as_write(special, data);
    as_reply(special, data);
}

#[test]
fn settings() {
    as_both(Special::Time(time(23, 59)), "E 2359");
    as_both(Special::Speaker(true), "E!00");
    as_both(Special::Speaker(false), "E!FF");
    as_both(Special::Weekday(Weekday::SUNDAY), "E&1");
    as_both(Special::TimeFormat(TimeFormat::TWENTY_FOUR_HOUR), "E'M");
    as_both(Special::TemperatureOffset(-9), "ET-9");
    as_both(Special::Temperature(72), "ET+048");
    as_write(Special::Dimming(between(time(20, 0), time(6, 0))), "E/7824");
    as_write(Special::Address(0xAB), "E7AB");
    as_write(Special::SoftReset, "E,");
    as_write(Special::ClearErrors, "E4");
    as_write(Special::ClearMemory, "E$");
    as_write(Special::ClearMemoryAndFlash, "E$$$$");
}

#[test]
fn tones() {
    as_write(Special::Tone(Tone::SpeakerOn), "E(A");
    as_write(Special::Tone(Tone::SpeakerOff), "E(B");
    as_write(Special::Tone(Tone::Continuous), "E(0");
    as_write(Special::Tone(Tone::ThreeBeeps), "E(1");
    as_write(Special::Tone(Tone::Programmed { frequency: 200, tenths: 5, repeats: 12 }), "E(2C85C");
}

#[test]
fn years_are_windowed() {
    for (year, data) in
        [(1997, "E;070197"), (1999, "E;070199"), (2000, "E;070100"), (2096, "E;070196")]
    {
        as_both(Special::Date(Date::new(year, 7, 1).unwrap()), data);
    }
    assert!(
        [(1996, 12, 31), (2097, 1, 1), (2001, 2, 29), (2000, 4, 31), (2000, 0, 1)]
            .iter()
            .all(|&(year, month, day)| Date::new(year, month, day).is_none())
    );
}

#[test]
fn every_date_has_its_weekday() {
    let dates = (1997..=2096).flat_map(|year| {
        (1..=12).flat_map(move |month| (1..=31).map(move |day| (year, month, day)))
    });
    let dates: Vec<_> =
        dates.filter_map(|(year, month, day)| Date::new(year, month, day)).collect();
    assert_eq!(dates.len(), 36_525);
    let from_wednesday = Weekday::NAMED.iter().cycle().skip(3);
    assert!(dates.iter().zip(from_wednesday).all(|(date, day)| date.weekday() == *day));
}

#[test]
fn the_times_of_appendix_b() {
    for (hour, minute, code) in
        [(0, 0, 0x00), (8, 50, 0x35), (12, 0, 0x48), (17, 30, 0x69), (23, 50, 0x8F)]
    {
        assert_eq!(ScheduleTime::at(time(hour, minute)), ScheduleTime::new(code));
        assert_eq!(ScheduleTime::new(code).unwrap().time(), Some(time(hour, minute)));
    }
    assert_eq!(
        (ScheduleTime::at(time(8, 55)), ScheduleTime::new(0x90), ScheduleTime::ALWAYS.time()),
        (None, None, None)
    );
}

#[test]
fn tables() {
    let times = [
        RunTime { label: label('A'), schedule: between(time(8, 0), time(17, 30)) },
        RunTime { label: label('b'), schedule: Schedule::NEVER },
    ];
    as_both(Special::RunTimes(Table::new(&times)), "E)A3069bFE00");
    let days = [
        RunDays::daily(label('A')),
        RunDays { label: label('B'), start: StartDay::NEVER, stop: Weekday::SATURDAY },
    ];
    as_both(Special::RunDays(Table::new(&days)), "E2A02BB7");
    let labels = [label('A'), label('B'), label('A')];
    let sequence =
        RunSequence { order: RunOrder::TIMED_DELETE, locked: true, labels: Table::new(&labels) };
    as_both(Special::RunSequence(sequence), "E.DLABA");

    let name = PictureName::new(b"LOGO").unwrap();
    let large = [LargePictureEntry {
        name,
        locked: false,
        rows: 64,
        columns: 96,
        depth: ColorDepth::THREE_COLOR,
    }];
    as_both(Special::LargePictureConfig(Table::new(&large)), "E8     LOGOU00400060020000");
    as_write(Special::AppendLargePictures(Table::new(&large)), "E9     LOGOU00400060020000");
}

#[test]
fn a_file_labelled_dollar_is_no_clear() {
    let bytes = to_all(b"E$$AU0100FF00");
    assert!(
        matches!(only_command(&bytes), Command::WriteSpecial(Special::MemoryConfig(files)) if files.len() == 1)
    );
    assert_eq!(
        encode_to_all(&[Special::MemoryConfig(Table::new(&[])).into()]),
        Err(EncodeError::Empty)
    );
}

#[test]
fn counters() {
    let value = |value| CounterValue::new(value).unwrap();
    let mut counters = CounterId::ALL.map(Counter::new);
    counters[0] = Counter {
        control: CounterControl::ON
            | CounterControl::UP
            | CounterControl::MINUTES
            | CounterControl::RELOAD,
        current: value(3),
        target: value(99_999_960),
        target_files: 0x15,
        minute: 6,
        hour: 13,
        ..counters[0]
    };
    let defaults: String =
        (2..=5).map(|id| format!("{id}64FF0000000000000000010000000000000000000000")).collect();
    as_both(
        Special::Counters(Table::new(&counters)),
        &format!("E51E2FF000000000000000001000000039999996015060D{defaults}"),
    );
    assert_eq!(counters[0].target_labels().map(char::from).collect::<String>(), "135");

    let refusal = |counters: &[Counter]| {
        encode_to_all(&[Special::Counters(Table::new(counters)).into()]).err()
    };
    assert_eq!(refusal(&counters[..4]), Some(EncodeError::Value));
    counters[1].minute = 60;
    assert_eq!(refusal(&counters), Some(EncodeError::Value));
    counters[1] = Counter { schedule: Schedule::NEVER, minute: 0, hour: 24, ..counters[1] };
    assert_eq!(refusal(&counters), Some(EncodeError::Forbidden(Departure::ReservedValue)));
    counters[1].schedule = Schedule::ALWAYS;
    assert_eq!(refusal(&counters), None);
    counters.swap(0, 1);
    assert_eq!(refusal(&counters), Some(EncodeError::Value));
}

#[test]
fn status_goes_only_from_a_sign() {
    let status = ErrorStatus::TIMEOUT | ErrorStatus::CHECKSUM;
    as_reply(Special::ErrorStatus(status), "E*T");
    assert_eq!(status.names().collect::<Vec<_>>(), ["checksum", "timeout"]);
    let pool = Special::MemoryPool(MemoryPool { total: 0x1C5E, free: 0x0BF9 });
    as_reply(pool, "E#1C5E,0BF9");
    assert_eq!(encode_to_all(&[pool.into()]), Err(EncodeError::Direction));
    assert_eq!(
        encode(Message::new(&[Target::REPLY], &[Special::ClearMemory.into()])),
        Err(EncodeError::Direction)
    );
}

#[test]
fn every_read_of_table_14() {
    use Function as F;
    let functions = [
        F::TIME,
        F::SPEAKER,
        F::GENERAL_INFO,
        F::MEMORY_POOL,
        F::MEMORY_CONFIG,
        F::MEMORY_DUMP,
        F::WEEKDAY,
        F::TIME_FORMAT,
        F::RUN_TIMES,
        F::ERROR_STATUS,
        F::NETWORK_QUERY,
        F::RUN_SEQUENCE,
        F::RUN_DAYS,
        F::DATE,
        F::COUNTERS,
        F::LARGE_PICTURE_CONFIG,
        F::TEMPERATURE,
    ];
    for (function, &code) in functions.into_iter().zip(b" !\"#$%&')*-.2;58T") {
        assert_eq!(encode_to_all(&[Command::ReadSpecial(function)]), Ok(to_all(&[b'F', code])));
        assert_eq!(only_command(&to_all(&[b'F', code])), Command::ReadSpecial(function));
    }
}

#[test]
fn bad_fields_are_refused() {
    use ErrorKind::{Digit, FileType, Length, Value};
    for (data, kind) in [
        ("E", Length),
        ("E 143", Length),
        ("E 14300", Length),
        ("E 2400", Value),
        ("E 1260", Value),
        ("E 1A00", Digit),
        ("E!01", Value),
        ("E&0", Value),
        ("E&8", Value),
        ("E'X", Value),
        ("E(", Length),
        ("E(2C8", Length),
        ("E;023001", Value),
        ("E)A9000", Value),
        ("E.XUA", Value),
        ("E.TXA", Value),
        ("E2AC1", Value),
        ("E2A20", Value),
        ("E7G0", Digit),
        ("ET+A", Digit),
        ("ET+12", Length),
        ("ET=1", Value),
        ("E,x", Length),
        ("E$$$", Length),
        ("E$mCU07071000", FileType),
        ("E5", Value),
        ("F", Length),
        ("F&1", Length),
        ("OX", Value),
        ("OTC20", Length),
    ] {
        assert_eq!(fault(&to_all(data.as_bytes())), kind, "{data}");
    }
    assert_eq!(Message::parse(&to_all(b"E$AAU0100FF00BAU01x0FF00")).unwrap_err().offset(), 26);
    for too_large in [
        Special::TemperatureOffset(10),
        Special::Temperature(-0x1000),
        Special::Tone(Tone::Programmed { frequency: 0, tenths: 16, repeats: 0 }),
    ] {
        assert_eq!(encode_to_all(&[too_large.into()]), Err(EncodeError::Value));
    }
}

#[test]
fn departures_are_read_but_not_written() {
    use Departure as D;
    for (data, departure) in [
        ("E$BBU00400000", D::UnlockedString),
        ("E$BBL007E0000", D::Oversize),
        ("E$BBL00000000", D::ZeroSize),
        ("E$AAU0000FF00BAU0001FF00", D::ZeroSize),
        ("E$AAU0001FF00AAU0001FF00", D::DuplicateLabel),
        ("E$0AU0001FF00", D::ReservedLabel),
        ("E$mDU20011000", D::Oversize),
        ("E(2FF50", D::ReservedValue),
        ("E(21000", D::ReservedValue),
        ("E8LOGO     U00100020010000", D::NamePadding),
        ("G0x", D::ReservedLabel),
    ] {
        let bytes = to_all(data.as_bytes());
        let message = Message::parse(&bytes).unwrap();
        assert_eq!(message.departures(), departure.into(), "{data}");
        assert_eq!(encode(message), Ok(bytes.clone()));
        assert_eq!(
            encode(message.with_format(Format::DEFAULT)),
            Err(EncodeError::Forbidden(departure))
        );
    }
    assert_eq!(Message::parse(&to_all(b"E2A00")).unwrap().departures(), D::ReservedValue.into());
    assert!(Message::parse_with(&to_all(b"E$ADU07501000AAU0000FF00"), Strictness::Strict).is_ok());
}

#[test]
fn one_record_is_parsed_whole_and_its_first_fault_is_kept() {
    assert_eq!(FileEntry::parse(b"AAU0100FF00"), Ok(FileEntry::text(label('A'), 256)));
    let fault = |bytes: &[u8]| FileEntry::parse(bytes).map_err(|it| (it.kind(), it.offset())).err();
    assert_eq!(fault(b"AAU0100FF0"), Some((ErrorKind::Length, 9)));
    assert_eq!(fault(b"AAU0100FF000"), Some((ErrorKind::Length, 11)));
    assert_eq!(fault(b"AAX01G0"), Some((ErrorKind::Value, 2)));
    assert_eq!(fault(b"\x7FCX"), Some((ErrorKind::Label, 0)));
}
