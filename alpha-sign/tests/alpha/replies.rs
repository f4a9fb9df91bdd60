//! Replies as real signs send them, and as revision A prints them.

use alpha_sign::special::{
    ErrorStatus, Firmware, Function, GeneralInfo, MemoryPool, Special, TimeFormat, TimeOfDay,
};
use alpha_sign::{Command, Direction, ErrorKind, Message, Preamble, Strictness, TypeCode};

use crate::support::{encode, fault, frame, label, only_command, reply};

#[test]
fn a_4120c_sends_26_nuls() {
    let bytes = [&[0; 26][..], b"\x01000\x02E-a01@\x030179\x04"].concat();
    let message = Message::parse_with(&bytes, Strictness::Strict).unwrap();
    assert_eq!(
        (message.direction(), message.format().preamble),
        (Direction::Reply, Preamble::Nul(26))
    );
    let answer = Special::NetworkQuery {
        type_code: TypeCode::SIGN_4120C,
        address: 1,
        status: ErrorStatus::CLEAR,
    };
    assert_eq!(only_command(&bytes), answer.into());
    assert_eq!(encode(message).unwrap(), bytes);
}

#[test]
fn general_information_has_two_optional_bytes() {
    let of_4120c = GeneralInfo {
        leading_nul: false,
        firmware: Firmware { part: *b"10184403", revision: b'O', month: 12, year: 6 },
        time: TimeOfDay::new(0, 58).unwrap(),
        time_format: Some(TimeFormat::TWELVE_HOUR),
        speaker: true,
        pool: MemoryPool { total: 28_872, free: 28_765 },
    };
    let of_revision_a = GeneralInfo {
        leading_nul: true,
        firmware: Firmware { part: *b"10685403", revision: b'b', month: 7, year: 91 },
        time: TimeOfDay::new(1, 8).unwrap(),
        time_format: None,
        speaker: true,
        pool: MemoryPool { total: 7262, free: 7161 },
    };
    for (bytes, info, checksum) in [
        (frame(26, "000", &[b"E\"10184403O12060058S0070C8,705D"]), of_4120c, b"0687\x04"),
        (reply(b"E\"\x0010685403b07910108001C5E,1BF9"), of_revision_a, b"066F\x04"),
    ] {
        assert!(bytes.ends_with(checksum));
        assert_eq!(only_command(&bytes), Special::GeneralInfo(info).into());
        assert_eq!(encode(Message::parse(&bytes).unwrap()).unwrap(), bytes);
    }
}

#[test]
fn run_times_come_in_either_layout() {
    let bytes = reply(b"E)0FE00A30691B69780");
    let Command::WriteSpecial(Special::RunStatus { priority: false, files }) = only_command(&bytes)
    else {
        panic!()
    };
    let seen: Vec<_> = files
        .iter()
        .map(|it| (it.label, it.schedule.stop.time().unwrap().to_string(), it.showing))
        .collect();
    assert_eq!(seen, [(label('A'), "17:30".into(), true), (label('B'), "20:00".into(), false)]);

    assert!(matches!(
        only_command(&reply(b"E)0FF00")),
        Command::WriteSpecial(Special::RunStatus { priority: true, .. })
    ));
    assert!(matches!(
        only_command(&reply(b"E)A3069")),
        Command::WriteSpecial(Special::RunTimes(_))
    ));
}

#[test]
fn empty_files_and_tables_read_back() {
    assert!(only_command(&reply(b"Gz")).text().unwrap().is_empty());
    assert_eq!(only_command(&reply(b"AB\0\0\0\0")).text().unwrap().to_string(), "");
    assert!(
        matches!(only_command(&reply(b"Im")), Command::WritePicture(picture) if picture.is_blank())
    );
    assert!(Message::parse_with(&reply(b"E.TU"), Strictness::Strict).is_ok());
    assert!(
        matches!(only_command(&reply(b"E$")), Command::WriteSpecial(Special::MemoryConfig(files)) if files.is_empty())
    );
}

#[test]
fn a_reply_that_the_reader_cut_short_is_not_delivered() {
    assert_eq!(
        fault(&[&[0; 26][..], b"\x01000\x02E$AAU0100FFFFBAU00"].concat()),
        ErrorKind::Truncated
    );
}

#[test]
fn a_reply_is_matched_with_its_read() {
    let (text, weekday, options) = (reply(b"ACx"), reply(b"E&6"), reply(b"E$AAU0100FF00"));
    assert!(only_command(&text).answers(&Command::ReadText(label('C'))));
    assert!(!only_command(&text).answers(&Command::ReadText(label('D'))));
    assert!(!only_command(&text).answers(&Command::ReadString(label('C'))));
    assert!(only_command(&weekday).answers(&Command::ReadSpecial(Function::WEEKDAY)));
    assert!(!only_command(&weekday).answers(&Command::ReadSpecial(Function::MEMORY_DUMP)));
    assert!(only_command(&options).answers(&Command::ReadSpecial(Function::MEMORY_DUMP)));

    let asking = frame(5, "Z01", &[b"E4", b"F*"]);
    assert_eq!(
        Message::parse(&asking).unwrap().read_command(),
        Some(Command::ReadSpecial(Function::ERROR_STATUS))
    );
    assert_eq!(Message::parse(&text).unwrap().read_command(), None);
}
