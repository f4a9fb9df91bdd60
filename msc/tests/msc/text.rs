use msc::text::{self, ErrorKind};
use msc::{Command, Cue, EncodeError, Field, Message};

use crate::support::{frame, hex, typed};

#[test]
fn people_can_type_it_in_several_ways() {
    for (line, data) in [
        ("GO 5.4 list 99", "01 35 2E 34 00 39 39"),
        ("  go\tLIST 99 Cue 5.4\r\n", "01 35 2E 34 00 39 39"),
        ("GO list 3", "01 00 33"),
        ("go-jam-clock", "10"),
        ("standby+ 3", "11 33"),
        ("STANDBY-", "12"),
        ("open_cue_path 2", "1D 32"),
        ("set 510 0x3FFF", "06 7E 03 7F 7F"),
        ("FIRE macro 1", "07 01"),
        ("TimedGo 1 time 2.5s@24", "04 00 00 02 0C 00 31"),
        ("TIMED_GO time 90s", "04 60 01 1E 00 00"),
        ("SET_CLOCK -1:2:3:4.5@30DROP+colour list 2", "18 41 42 03 44 32 32"),
        ("GO \"a \"\"b\"", "01 61 20 22 62"),
        ("GO 1 trailer 00", "01 31 00"),
        ("0x01 1", "01 31"),
    ] {
        assert_eq!(typed(line), frame(data), "{line}");
    }
    assert_eq!(typed("RESET device all format all-types"), hex("F0 7F 7F 02 7F 0A F7"));
    assert_eq!(typed("RESET format 16 device group15"), hex("F0 7F 7E 02 10 0A F7"));
    assert_eq!(typed("STANDBY 1 sequence 1"), typed("STANDBY 1 sequence 1 parameters 0,0,0,0"));
}

#[test]
fn a_slip_is_named_and_never_guessed_at() {
    use ErrorKind::*;
    for (line, kind, offset) in [
        ("", UnknownCommand, 0),
        (" GOO 1", UnknownCommand, 1),
        ("GO OFF", BadValue(Field::Cue), 3),
        ("GO 5,4", BadValue(Field::Cue), 3),
        ("GO \"\"", BadValue(Field::Cue), 3),
        ("GO \"1", BadValue(Field::Cue), 3),
        ("GO 5 4", UnexpectedWord, 5),
        ("GO 5 lsit 4", UnexpectedWord, 5),
        ("GO list 9 9", UnexpectedWord, 10),
        ("GO 5 cue 6", Repeated, 9),
        ("GO device 1 device 2", Repeated, 19),
        ("GO 5 list", MissingValue, 9),
        ("GO 5 time 2s", UnexpectedField(Field::Time), 5),
        ("GO bad-checksum 0000", UnexpectedWord, 3),
        ("TIMED_GO 5", MissingField(Field::Time), 10),
        ("TIMED_GO time 5", BadValue(Field::Time), 14),
        ("TIMED_GO time 1:30", BadValue(Field::Time), 14),
        ("TIMED_GO time 1s@29", BadValue(Field::Time), 14),
        ("TIMED_GO time 86400s", BadValue(Field::Time), 14),
        ("SET_CLOCK 0:0:0:0.100@24+status=0x40", BadValue(Field::Time), 10),
        ("FIRE 128", BadValue(Field::Macro), 5),
        ("SET 1 16384", BadValue(Field::Value), 6),
        ("SET 1", MissingField(Field::Value), 5),
        ("ABORT status 1", BadValue(Field::Status), 13),
        ("STANDBY parameters 1,2,3", BadValue(Field::Parameters), 19),
        ("0x3F data F7", BadValue(Field::Data), 10),
        ("GO trailer 000", BadHex, 11),
        ("GO trailer 0000000000", TooLong, 11),
        ("GO device 128", BadDevice, 10),
        ("GO format 0", BadFormat, 10),
        ("GO format sound", MissingDevice, 15),
        ("GO device 1", MissingFormat, 11),
    ] {
        let error = text::parse(line, &mut [0; 4]).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (kind, offset), "{line}");
    }
}

#[test]
fn printing_without_fmt_gives_the_same_line() {
    let bytes = typed("GO 5.4 device group2 format fog");
    let message = Message::parse(&bytes).unwrap();
    let line = "GO 5.4 device group2 format fog";
    let mut out = [0; 40];
    let len = text::print(&message, &mut out).unwrap();
    assert_eq!(&out[..len], line.as_bytes());
    assert_eq!(
        text::print(&message, &mut out[..5]),
        Err(EncodeError::BufferTooSmall { needed: len })
    );
    assert_eq!(format!("[{:>8}]", message.command()), "[  GO 5.4]");
}

#[test]
fn a_line_of_any_length_is_displayed_whole() {
    for len in [252, 253, 254, 509, 1000, 1_000_000] {
        let digits: String = (0..len).map(|index| char::from(b'0' + (index % 7) as u8)).collect();
        assert_eq!(Command::Go(Cue::new(&digits).unwrap()).to_string(), format!("GO {digits}"));
    }
}
