//! Every example of Appendices D, E and G, from values to bytes and back.

use alpha_sign::picture::{Picture, PictureFile, PictureHeader};
use alpha_sign::special::{
    ColorDepth, FileEntry, FileKind, Function, Schedule, Special, TimeFormat, TimeOfDay, Weekday,
};
use alpha_sign::{Command, Format, Message, Preamble, Strictness, Table, Target, Trailer};

use crate::support::{BARE, Bench, encode, label, markup, reply, write_text};

#[track_caller]
fn example(header: &str, commands: &[Command<'_>], format: Format, after_preamble: &[u8]) {
    let bytes = [&vec![0; format.preamble.count().into()][..], after_preamble].concat();
    let targets: Vec<Target> = header.split(',').map(|target| target.parse().unwrap()).collect();
    let message = Message::new(&targets[..], commands).with_format(format);
    assert_eq!(
        encode(message).unwrap().escape_ascii().to_string(),
        bytes.escape_ascii().to_string()
    );

    let parsed = Message::parse_with(&bytes, Strictness::Strict).unwrap();
    assert_eq!(parsed, message);
    assert_eq!(encode(parsed).unwrap(), bytes);
}

fn write_string(file: char, source: &str) -> Command<'static> {
    Command::WriteString { label: label(file), text: markup(source) }
}

const STRING_STEPS: [&[u8]; 3] = [
    b"\x01Z00\x02E$AAU0400FF001BL00200000\x04",
    b"\x01Z00\x02AA\x1B bThe count is \x101\x04",
    b"\x01Z00\x02G1364\x04",
];

#[test]
fn tables_29_to_31_use_a_string_file() {
    let files = [FileEntry::text(label('A'), 1024), FileEntry::string(label('1'), 32)];
    example("Z00", &[Special::MemoryConfig(Table::new(&files)).into()], BARE, STRING_STEPS[0]);
    example("Z00", &[write_text('A', "{hold}The count is {string:1}")], BARE, STRING_STEPS[1]);
    example("Z00", &[write_string('1', "364")], BARE, STRING_STEPS[2]);
}

#[test]
fn tables_29_to_31_show_the_count_on_a_sign() {
    let mut bench = Bench::new();
    STRING_STEPS.iter().for_each(|step| drop(bench.push(step)));
    assert_eq!(bench.shown(), "The count is 364");
}

#[test]
fn the_sample_program_of_appendix_e() {
    let format = BARE.with_preamble(Preamble::Nul(20));
    example("Z00", &[write_text('A', "{hold}HELLO")], format, b"\x01Z00\x02AA\x1B bHELLO\x04");
}

#[test]
fn tables_34_to_36_and_40_address_signs() {
    let hello = [write_text('A', "HELLO")];
    example("Z00", &hello, BARE, b"\x01Z00\x02AAHELLO\x04");
    example("102", &hello, BARE, b"\x01102\x02AAHELLO\x04");
    example("l1?", &hello, BARE, b"\x01l1?\x02AAHELLO\x04");
    example("a01,r1?,U26", &hello, BARE, b"\x01a01,r1?,U26\x02AAHELLO\x04");
}

#[test]
fn tables_37_to_39_sum_and_nest() {
    let nested = [Special::TimeFormat(TimeFormat::TWELVE_HOUR).into(), write_text('A', "HELLO")];
    example("Z00", &nested[1..], Format::DEFAULT, b"\x01Z00\x02AAHELLO\x0301FB\x04");
    example("Z00", &nested, Format::DEFAULT, b"\x01Z00\x02E'S\x0300C4\x02AAHELLO\x0301FB\x04");
    example(
        "Z00",
        &nested,
        Format::DEFAULT.with_trailer(Trailer::Etx),
        b"\x01Z00\x02E'S\x03\x02AAHELLO\x03\x04",
    );
    example("Z00", &nested, BARE, b"\x01Z00\x02E'S\x03\x02AAHELLO\x04");
}

#[test]
fn tables_41_and_42_read_text() {
    example("Z06", &[Command::ReadText(label('C'))], BARE, b"\x01Z06\x02BC\x04");
    example("000", &[write_text('C', "FILE C")], Format::REPLY, b"\x01000\x02ACFILE C\x03020C\x04");
}

#[test]
fn tables_43_to_45_format_text() {
    example(
        "Z00",
        &[write_text('D', "{rotate:bottom}HELLO")],
        BARE,
        b"\x01Z00\x02AD\x1B&aHELLO\x04",
    );
    example(
        "Z00",
        &[write_text('>', "{snow:top}Hello There{rotate:top}{welcome:bottom}")],
        BARE,
        b"\x01Z00\x02A>\x1B\"n2Hello There\x1B\"a\x1B&n8\x04",
    );
    example(
        "h00",
        &[write_text('1', "{hold:top}Congratulations!{line}{counter:1} days without an accident!")],
        BARE,
        b"\x01h00\x02A1\x1B\"bCongratulations!\r\x08z days without an accident!\x04",
    );
}

#[test]
fn tables_46_and_47_start_and_stop_priority() {
    let emergency = write_text('0', "{mode:flash}{font:full}EMERGENCY");
    example("Z00", &[emergency], BARE, b"\x01Z00\x02A0\x1B c\x1A9EMERGENCY\x04");
    example("Z00", &[Command::STOP_PRIORITY], BARE, b"\x01Z00\x02A0\x04");
}

#[test]
fn tables_48_to_50_write_and_read_special_functions() {
    example(
        "Z00",
        &[Special::Time(TimeOfDay::new(14, 30).unwrap()).into()],
        BARE,
        b"\x01Z00\x02E 1430\x04",
    );
    example("Z04", &[Command::ReadSpecial(Function::WEEKDAY)], BARE, b"\x01Z04\x02F&\x04");
    example(
        "000",
        &[Special::Weekday(Weekday::FRIDAY).into()],
        Format::REPLY,
        b"\x01000\x02E&6\x0300A6\x04",
    );
}

#[test]
fn tables_51_and_52_configure_memory() {
    let mut files = vec![
        FileEntry::text(label('A'), 256),
        FileEntry::picture(label('m'), 7, 60, ColorDepth::MONOCHROME),
        FileEntry::string(label('l'), 10),
    ];
    let options = Special::MemoryConfig(Table::new(&files)).into();
    example("Z00", &[options], BARE, b"\x01Z00\x02E$AAU0100FF00mDU073C1000lBL000A0000\x04");

    let kind = FileKind::Text { size: 100, schedule: Schedule::NEVER };
    files.extend(('1'..='5').map(|target| FileEntry { label: label(target), locked: false, kind }));
    example(
        "Z00",
        &[Special::MemoryConfig(Table::new(&files)).into()],
        BARE,
        b"\x01Z00\x02E$AAU0100FF00mDU073C1000lBL000A0000\
          1AU0064FE002AU0064FE003AU0064FE004AU0064FE005AU0064FE00\x04",
    );
}

#[test]
fn tables_53_to_55_write_and_read_strings() {
    example("Z00", &[write_string('1', "7,345")], BARE, b"\x01Z00\x02G17,345\x04");
    example("f08", &[Command::ReadString(label('2'))], BARE, b"\x01f08\x02H2\x04");
    example(
        "000",
        &[write_string('2', "8,234,000")],
        Format::REPLY,
        b"\x01000\x02G28,234,000\x030237\x04",
    );
}

#[test]
fn table_56_draws_an_arrow() {
    let rows = "000000000\r000000000\r000100000\r000110000\r000111000\r000111100\r111111110\r111111112\r\
                111111110\r000111100\r000111000\r000110000\r000100000\r000000000\r000000000\r";
    let pixels: Vec<u8> =
        rows.bytes().filter(u8::is_ascii_digit).map(|digit| digit - b'0').collect();
    let header = PictureHeader { file: PictureFile::Small(label('A')), rows: 15, columns: 9 };
    let arrow = Command::WritePicture(Picture::new(header, &pixels).unwrap());
    example("b00", &[arrow], BARE, format!("\x01b00\x02IA0F09{rows}\x04").as_bytes());
}

#[test]
fn a_sign_gives_the_replies_of_tables_42_50_and_55() {
    let mut bench = Bench::new();
    bench.send(&[b"E$CAU0010FF002BL00100000", b"ACFILE C", b"G28,234,000", b"E&6"]);
    for (read, answer, checksum) in
        [("BC", "ACFILE C", "020C"), ("F&", "E&6", "00A6"), ("H2", "G28,234,000", "0237")]
    {
        let bytes = bench.ask(read.as_bytes());
        assert_eq!(bytes, reply(answer.as_bytes()));
        assert!(bytes.ends_with(format!("\x03{checksum}\x04").as_bytes()));
    }
}
