//! Each command's typed form against bytes worked out from section 5.

use msc::two_phase::{Sequence, Status};
use msc::{
    Command, Cue, CueNumber, DeviceId, EncodeError, Field, Fields, Format, FrameRate, Message,
    Opcode, Strictness, TimeCode, U7, U14, UnknownCommand,
};

use crate::support::{frame, hex, typed};

fn to_device_1(format: Format, command: Command<'_>) -> Message<'_> {
    Message::new(DeviceId::new(1).unwrap(), format, command)
}

#[track_caller]
fn check(format: Format, command: Command<'_>, text: &str, bytes: &[u8]) -> Opcode {
    let message = to_device_1(format, command);
    assert_eq!(message.to_vec().unwrap(), bytes, "{text}");
    assert_eq!(message.encoded_len(), bytes.len());
    assert_eq!(Message::parse_with(bytes, Strictness::Strict).unwrap().command(), command);
    assert_eq!(command.to_string(), text);
    assert_eq!(typed(&format!("{text} format {format}")), bytes);
    command.opcode()
}

#[test]
fn all_26_commands_of_version_1_0() {
    let full = Cue::new("235.6").unwrap().in_list("36.6").unwrap().in_path("59").unwrap();
    let (cue, three) = (Cue::new("7").unwrap(), CueNumber::new("3").unwrap());
    let list = Some(three);
    let time = TimeCode::new(FrameRate::Fps25, 1, 2, 3, 10).unwrap().with_subframes(50).unwrap();
    let (control, value) = (U14::new(510).unwrap(), U14::new(8192).unwrap());
    let cases = [
        (
            Command::Go(full),
            "GO 235.6 list 36.6 path 59",
            "01 32 33 35 2E 36 00 33 36 2E 36 00 35 39",
        ),
        (Command::Stop(Cue::NONE), "STOP", "02"),
        (Command::Resume(cue), "RESUME 7", "03 37"),
        (
            Command::TimedGo { time, cue },
            "TIMED_GO 7 time 01:02:03:10.50@25",
            "04 21 02 03 0A 32 37",
        ),
        (Command::Load(cue), "LOAD 7", "05 37"),
        (
            Command::Set { control, value, time: None },
            "SET control 510 value 8192",
            "06 7E 03 00 40",
        ),
        (
            Command::Set { control, value, time: Some(time) },
            "SET control 510 value 8192 time 01:02:03:10.50@25",
            "06 7E 03 00 40 21 02 03 0A 32",
        ),
        (Command::Fire(U7::new(17).unwrap()), "FIRE 17", "07 11"),
        (Command::AllOff, "ALL_OFF", "08"),
        (Command::Restore, "RESTORE", "09"),
        (Command::Reset, "RESET", "0A"),
        (Command::GoOff(cue), "GO_OFF 7", "0B 37"),
        (Command::GoJamClock(cue), "GO/JAM_CLOCK 7", "10 37"),
        (Command::StandbyPlus { list }, "STANDBY_+ list 3", "11 33"),
        (Command::StandbyMinus { list: None }, "STANDBY_-", "12"),
        (Command::SequencePlus { list }, "SEQUENCE_+ list 3", "13 33"),
        (Command::SequenceMinus { list }, "SEQUENCE_- list 3", "14 33"),
        (Command::StartClock { list }, "START_CLOCK list 3", "15 33"),
        (Command::StopClock { list }, "STOP_CLOCK list 3", "16 33"),
        (Command::ZeroClock { list }, "ZERO_CLOCK list 3", "17 33"),
        (
            Command::SetClock { time, list },
            "SET_CLOCK list 3 time 01:02:03:10.50@25",
            "18 21 02 03 0A 32 33",
        ),
        (Command::MtcChaseOn { list }, "MTC_CHASE_ON list 3", "19 33"),
        (Command::MtcChaseOff { list }, "MTC_CHASE_OFF list 3", "1A 33"),
        (Command::OpenCueList { list: three }, "OPEN_CUE_LIST list 3", "1B 33"),
        (Command::CloseCueList { list: three }, "CLOSE_CUE_LIST list 3", "1C 33"),
        (Command::OpenCuePath { path: three }, "OPEN_CUE_PATH path 3", "1D 33"),
        (Command::CloseCuePath { path: three }, "CLOSE_CUE_PATH path 3", "1E 33"),
    ];
    let mut covered = cases
        .map(|(command, text, data)| check(Format::LIGHTING, command, text, &frame(data)))
        .to_vec();
    covered.dedup();
    assert_eq!(covered.len(), 26);
    assert!(covered.into_iter().eq(Opcode::assigned().filter(|opcode| !opcode.is_two_phase())));
}

#[test]
fn all_7_commands_of_the_two_phase_commit() {
    let (sequence, cue) = (Sequence::new(130).unwrap(), Cue::new("9").unwrap());
    let parameters = [1, 2, 3, 4].map(|byte| U7::new(byte).unwrap());
    let time = TimeCode::new(FrameRate::Fps24, 0, 0, 2, 0).unwrap();
    // Each checksum is 1, for the device, plus the pairs from the format on, low byte first.
    let cases = [
        (
            Command::Standby { sequence, parameters, cue },
            "STANDBY 9 sequence 130 parameters 1,2,3,4",
            "20 41 27 02 01 01 02 03 04 39",
        ),
        (
            Command::StandingBy { sequence, time, cue: Cue::NONE },
            "STANDING_BY sequence 130 time 00:00:02:00@24",
            "21 06 22 02 01 00 00 02 00 00",
        ),
        (
            Command::Go2pc { sequence, parameters, cue },
            "GO_2PC 9 sequence 130 parameters 1,2,3,4",
            "22 41 29 02 01 01 02 03 04 39",
        ),
        (Command::Complete { sequence, cue: Cue::NONE }, "COMPLETE sequence 130", "23 04 24 02 01"),
        (Command::Cancel { sequence, cue }, "CANCEL 9 sequence 130", "24 3D 25 02 01 39"),
        (
            Command::Cancelled { sequence, status: Status::TERMINATED },
            "CANCELLED sequence 130 status 0x800C",
            "25 07 66 03 40 02 01",
        ),
        (
            Command::Abort { sequence, status: Status::CHECKSUM_ERROR },
            "ABORT sequence 130 status 0x8000",
            "26 04 67 00 40 02 01",
        ),
    ];
    let covered =
        cases.map(|(command, text, data)| check(Format::LIGHTING, command, text, &frame(data)));
    assert!(covered.into_iter().eq(Opcode::assigned().filter(|opcode| opcode.is_two_phase())));
}

#[test]
fn unknown_and_extended_codes_are_kept() {
    for (format_level, level, text, bytes) in [
        (0, 0, "0x3F data 0009", "F0 7F 01 02 5F 3F 00 09 F7"),
        (1, 2, "0x00003F data 0009", "F0 7F 01 02 00 5F 00 00 3F 00 09 F7"),
        (2, 1, "0x003F data 0009", "F0 7F 01 02 00 00 5F 00 3F 00 09 F7"),
    ] {
        let unknown = UnknownCommand::new(Opcode::extended(level, 0x3F).unwrap(), &[0, 9]).unwrap();
        check(
            Format::extended(format_level, 0x5F).unwrap(),
            Command::Unknown(unknown),
            text,
            &hex(bytes),
        );
    }
}

#[test]
fn an_extended_command_is_never_the_basic_one_with_its_code() {
    let bytes = frame("00 01 31");
    let Command::Unknown(unknown) = Message::parse(&bytes).unwrap().command() else { panic!() };
    assert_eq!(
        (unknown.opcode().level(), unknown.opcode().code(), unknown.data()),
        (1, 1, &b"1"[..])
    );
    assert_eq!(UnknownCommand::new(Opcode::GO, b"1"), None);
    assert_eq!([Opcode::new(0), Opcode::new(128), Opcode::extended(3, 1)], [None; 3]);
}

#[test]
fn flat_fields_are_neither_dropped_nor_made_up() {
    let build = |opcode, fields: Fields<'static>| {
        Message::from_fields(DeviceId::ALL_CALL, Format::SOUND, opcode, &fields)
    };
    let mut fields = Fields::default();
    for (opcode, missing) in [
        (Opcode::TIMED_GO, Field::Time),
        (Opcode::SET, Field::Control),
        (Opcode::FIRE, Field::Macro),
        (Opcode::CLOSE_CUE_LIST, Field::List),
        (Opcode::OPEN_CUE_PATH, Field::Path),
        (Opcode::COMPLETE, Field::Sequence),
        (Opcode::ABORT, Field::Status),
    ] {
        assert_eq!(build(opcode, fields), Err(EncodeError::MissingField(missing)));
    }
    // Whatever passes the check must also make a typed command.
    for message in Opcode::assigned().filter_map(|opcode| build(opcode, fields).ok()) {
        assert!(!matches!(message.command(), Command::Unknown(_)), "{message}");
    }
    fields.cue = Cue::new("1").unwrap();
    assert_eq!(build(Opcode::STANDBY_PLUS, fields), Err(EncodeError::UnexpectedField(Field::Cue)));
}

#[cfg(feature = "arbitrary")]
proptest::proptest! {
    #![proptest_config(crate::support::seeded())]

    #[test]
    fn arbitrary_messages_are_standard(entropy in proptest::collection::vec(0..=255u8, 0..200)) {
        let message: Message<'_> = arbitrary::Unstructured::new(&entropy).arbitrary().unwrap();
        let bytes = message.to_vec().unwrap();
        assert_eq!(Message::parse_with(&bytes, Strictness::Strict), Ok(message));
    }
}
