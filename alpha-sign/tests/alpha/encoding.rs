//! The encoder: its rules, its printable forms and its pauses.

use alpha_sign::link::{Link, Pause};
use alpha_sign::picture::{Picture, PictureFile, PictureHeader};
use alpha_sign::special::{Function, RunOrder, RunSequence, Special, Tone};
use alpha_sign::{
    Bulletin, BulletinPosition, Command, Departure, EncodeError, Encoder, Form, Format,
    Justification, Message, Options, Preamble, Table, Target,
};

use crate::support::{
    BARE, encode, encode_to_all, frame, label, markup, only_command, text, to_all, write_text,
};

fn forbidden(departure: Departure) -> Result<Vec<u8>, EncodeError> {
    Err(EncodeError::Forbidden(departure))
}

fn bulletin(bytes: &[u8]) -> Command<'_> {
    let (position, justification) = (BulletinPosition::TOP, Justification::CENTER);
    Command::Bulletin(Bulletin { position, justification, width: 32, count: 3, text: text(bytes) })
}

fn pauses(commands: &[Command<'_>], format: Format) -> Vec<(usize, u32)> {
    let message = Message::new(&[Target::ALL], commands).with_format(format);
    message.pauses().map(|Pause { offset, millis }| (offset, millis)).collect()
}

#[test]
fn a_read_and_a_tone_must_come_last() {
    let (write, read, tone) = (
        write_text('A', ""),
        Command::ReadText(label('A')),
        Special::Tone(Tone::ThreeBeeps).into(),
    );
    assert_eq!(encode_to_all(&[write, read]), Ok(frame(5, "Z00", &[b"AA", b"BA"])));
    assert_eq!(encode_to_all(&[write, tone]), Ok(frame(5, "Z00", &[b"AA", b"E(1"])));
    assert_eq!(encode_to_all(&[read, write]), forbidden(Departure::AfterRead));
    assert_eq!(encode_to_all(&[read, read]), forbidden(Departure::AfterRead));
    assert_eq!(encode_to_all(&[tone, read]), forbidden(Departure::AfterTone));
}

#[test]
fn sizes_are_held_to_their_limits() {
    let (long, labels) = ([b'x'; 226], [label('A'); 129]);
    let sequence = |len| RunSequence {
        order: RunOrder::TIMED,
        locked: false,
        labels: Table::new(&labels[..len]),
    };
    for over in 0..=1 {
        for command in [
            Command::WriteText { label: label('0'), text: text(&long[..125 + over]) },
            Command::WriteString { label: label('1'), text: text(&long[..125 + over]) },
            bulletin(&long[..225 + over]),
            Special::RunSequence(sequence(128 + over)).into(),
        ] {
            let refusal = (over == 1).then_some(EncodeError::Forbidden(Departure::Oversize));
            assert_eq!(encode_to_all(&[command]).err(), refusal);
        }
    }
    assert_eq!(
        encode_to_all(&[Special::RunSequence(sequence(0)).into()]),
        forbidden(Departure::EmptySequence)
    );
}

#[test]
fn strings_and_bulletins_take_only_their_control_codes() {
    let string = |source| Command::WriteString { label: label('1'), text: markup(source) };
    assert!(
        encode_to_all(&[string(
            "{speed:no-hold}{line}{wide}{time}{speed:2}{font:five}{red}{fixed}é"
        )])
        .is_ok()
    );
    for source in ["{date:long}", "{string:2}", "{hold}", "{flash}"] {
        assert_eq!(encode_to_all(&[string(source)]), forbidden(Departure::ControlCodeNotAllowed));
    }
    assert!(encode_to_all(&[bulletin(b"\x1C2go")]).is_ok());
    assert_eq!(encode_to_all(&[bulletin(b"a\rb")]), forbidden(Departure::ControlCodeNotAllowed));
}

#[test]
fn a_bulletin_differs_from_its_termination_by_length() {
    for (command, bytes) in
        [(bulletin(b"NEWS"), &b"OTC2003NEWS"[..]), (Command::StopBulletin, b"OT")]
    {
        assert_eq!(encode_to_all(&[command]), Ok(to_all(bytes)));
        assert_eq!(only_command(&to_all(bytes)), command);
    }
}

#[test]
fn a_message_needs_a_target_a_command_and_a_preamble() {
    let commands = [Command::STOP_PRIORITY];
    assert_eq!(encode(Message::new(&[], &commands)), Err(EncodeError::Empty));
    assert_eq!(encode_to_all(&[]), Err(EncodeError::Empty));
    let short = Format::DEFAULT.with_preamble(Preamble::Nul(4));
    let message = Message::new(&[Target::ALL], &commands);
    assert_eq!(encode(message.with_format(short)), forbidden(Departure::ShortPreamble));
    assert_eq!(
        encode(message.with_format(short.with_allow_departures(true))),
        Ok(frame(4, "Z00", &[b"A0"]))
    );
    let sohs = message.with_format(BARE.with_preamble(Preamble::Soh(5)));
    assert_eq!(encode(sohs).unwrap(), b"\x01\x01\x01\x01\x01\x01Z00\x02A0\x04");
    assert_eq!(message.encode(&mut [0; 17]), Err(EncodeError::BufferTooSmall { needed: 18 }));
}

#[test]
fn hex_that_came_in_lower_case_goes_out_in_upper() {
    let bytes = frame(5, "Z0a", &[b"E$AAU007dFF00"]);
    assert_eq!(encode(Message::parse(&bytes).unwrap()), Ok(frame(5, "Z0A", &[b"E$AAU007DFF00"])));
    let rgb = Command::WriteText { label: label('A'), text: text(b"\x1CZff0000") };
    assert_eq!(encode_to_all(&[rgb]), forbidden(Departure::LowerCaseHex));
}

#[test]
fn unknown_commands_pass_through_but_cannot_smuggle() {
    for raw in [&b"T05hello"[..], b"Es1", b"E(3xyz", b"E/FA02", b"FU1", b"Fs", b"E\"x"] {
        assert_eq!(encode(Message::parse(&to_all(raw)).unwrap()), Ok(to_all(raw)));
    }
    assert_eq!(only_command(&to_all(b"T05")), Command::Unknown { code: b'T', data: b"05" });
    assert_eq!(
        encode_to_all(&[Command::Unknown { code: b'T', data: b"\x03\x02E," }]),
        Err(EncodeError::FramingByte)
    );
    assert_eq!(
        encode_to_all(&[Command::Unknown { code: 0x04, data: b"" }]),
        Err(EncodeError::FramingByte)
    );
    assert_eq!(
        encode_to_all(&[Command::Unknown { code: b'E', data: b"," }]),
        Err(EncodeError::NotUnknown)
    );
    let typed = Special::Unknown { function: Function::TIME, data: b"9999" };
    assert_eq!(encode_to_all(&[typed.into()]), Err(EncodeError::NotUnknown));
}

#[test]
fn brackets_and_underscores_survive_the_printable_forms() {
    let commands = [write_text('_', "{hold}]$_04é█")];
    for (form, expected) in [
        (Form::TwoByte, "]!Z00]\"A_5F]; b_5D$_5F04](\"_7F]#032F]$"),
        (Form::ThreeByte, "_01Z00_02A_5F_1B b_5D$_5F04_08\"_7F_03032F_04"),
    ] {
        let message =
            Message::new(&[Target::ALL], &commands).with_format(Format::DEFAULT.with_form(form));
        let mut bytes = encode(message).unwrap();
        assert_eq!(String::from_utf8_lossy(&bytes), expected);
        assert_eq!(Message::parse_in_place(&mut bytes, Options::new()).unwrap(), message);
    }
    assert!(to_all(b"A_\x1B b]$_04\x08\"\x7F").ends_with(b"032F\x04"));
}

#[test]
fn a_seven_bit_link_refuses_the_eighth() {
    let commands = [Command::WriteText { label: label('A'), text: text(b"\x82") }];
    let message = Message::new(&[Target::ALL], &commands);
    assert_eq!(encode(message), Ok(to_all(b"AA\x82")));
    for format in
        [Format::DEFAULT.with_link(Link::SevenBit), Format::DEFAULT.with_form(Form::TwoByte)]
    {
        assert_eq!(encode(message.with_format(format)), Err(EncodeError::NeedsEightBits));
    }
    assert_eq!([Link::SevenBit, Link::EightBit].map(Link::character_bits), [11, 10]);
}

#[test]
fn pauses_follow_a_nested_stx_a_width_and_a_tone() {
    let header = PictureHeader { file: PictureFile::Small(label('A')), rows: 1, columns: 2 };
    let picture = Command::WritePicture(Picture::new(header, &[1, 2]).unwrap());
    let (hello, tone) = (write_text('A', "HELLO"), Special::Tone(Tone::Continuous).into());

    assert_eq!(pauses(&[hello], Format::DEFAULT), []);
    assert_eq!(pauses(&[picture], Format::DEFAULT), [(16, 100)]);
    assert_eq!(pauses(&[Special::ClearMemory.into()], BARE), [(13, 1000)]);
    let programmed = Tone::Programmed { frequency: 9, tenths: 5, repeats: 2 };
    assert_eq!(pauses(&[Special::Tone(programmed).into()], BARE), [(18, 1800)]);

    let all = [hello, picture, tone];
    assert_eq!(
        pauses(&all, Format::DEFAULT),
        [(10, 100), (23, 100), (29, 100), (38, 100), (47, 3000)]
    );
    let format = BARE.with_form(Form::ThreeByte);
    let bytes = encode(Message::new(&[Target::ALL], &all).with_format(format)).unwrap();
    let before: Vec<_> =
        pauses(&all, format).iter().map(|&(offset, _)| &bytes[offset - 3..offset]).collect();
    assert_eq!(before, [b"_02", b"_02", b"102", b"_02", b"_04"]);

    assert_eq!(Message::new(&[Target::REPLY], &all).pauses().count(), 0);
    let binary = encode_to_all(&all).unwrap();
    assert_eq!(Message::parse(&binary).unwrap().pauses().count(), 5);
}

#[test]
fn a_step_that_fails_can_be_repeated() {
    let (mut encoder, mut out, hello) =
        (Encoder::new(Format::DEFAULT), [0; 32], write_text('A', "HELLO"));
    assert_eq!(encoder.command(&hello, &mut out), Err(EncodeError::Order));
    assert_eq!(encoder.start(&[Target::ALL], &mut out).unwrap().len, 9);
    assert_eq!(encoder.start(&[Target::ALL], &mut out), Err(EncodeError::Order));
    assert_eq!(encoder.finish(&mut out), Err(EncodeError::Empty));
    assert_eq!(
        encoder.command(&hello, &mut out[..12]),
        Err(EncodeError::BufferTooSmall { needed: 13 })
    );
    assert_eq!(encoder.command(&hello, &mut out).unwrap().pauses(), []);
    assert_eq!(&out[..13], b"\x02AAHELLO\x0301FB");
    let second = encoder.command(&hello, &mut out).unwrap();
    assert_eq!(second.pauses(), [Pause { offset: 1, millis: 100 }]);
    assert_eq!((encoder.finish(&mut out).unwrap().len, out[0]), (1, 0x04));
}

#[test]
fn only_a_sign_sends_the_run_status() {
    let status = Special::RunStatus { priority: false, files: Table::new(&[]) };
    assert_eq!(encode_to_all(&[status.into()]), Err(EncodeError::Direction));
}
