//! The decoder: preambles, addresses, checksums, printable forms, faults and recovery.

use alpha_sign::{
    Decoder, Departure, ErrorKind, Event, Form, Message, Options, Preamble, Strictness, Target,
    TypeCode, Unit,
};

use crate::support::{events, events_with, fault, frame, to_all};

const HELLO: &str = "<Z00 A:HELLO >";

fn after_nuls(bytes: &[u8]) -> Vec<u8> {
    [&[0; 5], bytes].concat()
}

/// The events of `bytes`, which must not harm the message after them.
#[track_caller]
fn before_hello(bytes: &[u8]) -> String {
    let all = events(&[after_nuls(bytes), to_all(b"AAHELLO")].concat());
    all.strip_suffix(HELLO).unwrap_or_else(|| panic!("{all}")).trim_end().into()
}

#[test]
fn a_decoder_takes_its_strictness_last() {
    let options = Options::new().with_seven_bit(true);
    let mut decoder = Decoder::with_options([0; 16], options).with_strictness(Strictness::Strict);
    let (_, Some(Event::Error(fault))) = decoder.push(b"\x81Z00\x82") else { panic!("no fault") };
    assert_eq!(fault.kind(), ErrorKind::Departure(Departure::ShortPreamble));
}

#[test]
fn the_preamble_is_nuls_or_sohs() {
    let sohs = b"\x01\x01\x01\x01\x01\x01Z00\x02AAHELLO\x04";
    assert_eq!(events(sohs), HELLO);
    assert_eq!(Message::parse(sohs).unwrap().format().preamble, Preamble::Soh(5));
    assert_eq!(events(&frame(300, "Z00", &[b"AAHELLO"])), HELLO);
    assert_eq!(events(&sohs[1..]), "<Z00{ShortPreamble} A:HELLO >");
    assert_eq!(events(&frame(4, "Z00", &[b"AAHELLO"])), "<Z00{ShortPreamble} A:HELLO >");
}

#[test]
fn strict_reading_drops_what_departs_and_goes_on() {
    let input = [frame(4, "Z00", &[b"AAno"]), frame(5, "Z00", &[b"E7fe", b"AAHELLO"])].concat();
    assert_eq!(
        events_with(&input, 64, Strictness::Strict.into()),
        "Departure(ShortPreamble)@4 <Z00 Departure(LowerCaseHex)@28 A:HELLO >"
    );
    let error = Message::parse_with(&input[19..], Strictness::Strict).unwrap_err();
    assert_eq!((error.kind(), error.offset()), (ErrorKind::Departure(Departure::LowerCaseHex), 9));
}

#[test]
fn targets_match_by_kind_and_address() {
    let matches = |target: &str, type_code, address| {
        target.parse::<Target>().unwrap().matches(Unit::new(type_code, address))
    };
    for all in ["Z00", "?00", "!00", "z00", "Z??", "Z2a", "Z?A", "Z2?", "a2A", "200"] {
        assert!(matches(all, TypeCode::SIGN_4120C, 0x2A), "{all}");
    }
    for other in ["Z2B", "Z0?", "b00", "100", "#00", "000"] {
        assert!(!matches(other, TypeCode::SIGN_4120C, 0x2A), "{other}");
    }
    assert!(
        matches("100", TypeCode::BETABRITE, 9) && matches("#00", TypeCode::ALPHAVISION_LINE, 9)
    );
    let in_range: Vec<u8> =
        (0..=255).filter(|&address| matches("Z0?", TypeCode::PPD, address)).collect();
    assert_eq!(in_range, (1..=15).collect::<Vec<_>>());

    let bytes = frame(5, "a01,r1?,U26", &[b"AA"]);
    let targets = Message::parse(&bytes).unwrap().targets();
    assert!(
        targets.matches(Unit::new(TypeCode::DIRECTOR, 0x1F))
            && !targets.matches(Unit::new(TypeCode::DIRECTOR, 0x26))
    );
    assert!(["", "Z0", "Z000", "Z0G"].iter().all(|bad| bad.parse::<Target>().is_err()));
}

#[test]
fn every_type_code_of_table_4_has_a_name() {
    for code in br#"!"#.iter().chain(b"\"#$%&012?CDEUZ^abcdefghijklmnopqrtuzFGLVWXsvwxy") {
        let type_code = TypeCode::new(*code).unwrap();
        assert_eq!(TypeCode::from_name(&type_code.name().unwrap().to_uppercase()), Some(type_code));
    }
    assert_eq!(TypeCode::NAMED.len(), 48);
    assert_eq!(events(&frame(5, ",00,,01", &[b"AA"])), "<,00 A: >");
}

#[test]
fn a_bad_checksum_spoils_its_command_alone() {
    assert_eq!(
        before_hello(b"\x01Z00\x02AAHELLO\x0301FC\x02E'S\x0300C4\x04"),
        "<Z00 Checksum { sent: 508, computed: 507 }@9 E: >"
    );
    assert_eq!(before_hello(b"\x01Z00\x02AAHELLO\x033F\x04"), "<Z00 ChecksumField@20 >");
    assert_eq!(before_hello(b"\x01Z00\x02AAHELLO\x0301XB\x02BA\x04"), "<Z00 ChecksumField@20 B: >");
    assert_eq!(before_hello(b"\x01Z00\x02AAHELLO\x0301fb\x04"), "<Z00 A:HELLO{LowerCaseHex} >");
    assert!(matches!(
        fault(&after_nuls(b"\x01Z00\x02BA\x03\x02AAHELLO\x0301FC\x04")),
        ErrorKind::Checksum { .. }
    ));
}

#[test]
fn a_checksum_wraps_at_16_bits() {
    let long = to_all(&[b"AA", &[b'z'; 600][..]].concat());
    assert!(long.ends_with(b"1E77\x04") && Message::parse(&long).is_ok());
}

#[test]
fn no_changed_byte_of_a_summed_command_is_delivered() {
    let good = to_all(b"AAHELLO");
    for at in 10..17 {
        // The framing bytes end the command early instead, and a command needs no checksum.
        for byte in (0..=255).filter(|&byte| byte != good[at] && !(1..=4).contains(&byte)) {
            let mut bad = good.clone();
            bad[at] = byte;
            assert!(matches!(fault(&bad), ErrorKind::Checksum { .. }));
        }
    }
}

#[test]
fn no_prefix_of_a_message_parses_or_harms_the_next() {
    let whole = frame(0, "a01,r1?", &[b"E'S", b"AAHALF"]);
    for len in 2..whole.len() {
        assert_eq!(fault(&after_nuls(&whole[..len])), ErrorKind::Truncated);
        let seen = before_hello(&whole[..len]);
        assert!(
            seen.contains("Truncated") && seen.contains("HALF") == (len == whole.len() - 1),
            "{seen}"
        );
    }
}

#[test]
fn faults_in_the_frame_are_named() {
    assert_eq!(before_hello(b"\x01Z0\x02AA\x04"), "Header@6");
    assert_eq!(before_hello(b"\x01Z0G\x02AA\x04"), "Header@8");
    assert_eq!(before_hello(b"\x01Z00;Z01\x02AA\x04"), "Header@9");
    assert_eq!(before_hello(b"\x01Z00\x04"), "Header@9");
    assert_eq!(before_hello(b"\x01\x02AA\x04"), "Header@6");
    assert_eq!(before_hello(b"\x01Z00\x02\x04"), "<Z00 Length@10 >");
    assert_eq!(before_hello(b"\x01Z00\x02AAoneZ07\x02AAtwo\x04"), "<Z00 MissingEtx@18");
    assert_eq!(before_hello(b"Z00\x02AAlost\x04"), "StrayBytes@5");
    assert_eq!(before_hello(b"\x01Z00\x02A\x7F\x03\x02BAA\x04"), "<Z00 Label@11 Length@16 >");
}

#[test]
fn bytes_around_a_message_are_reported_unless_blank() {
    assert_eq!(events(&[b"\r\n", &to_all(b"AAHELLO")[..], b"\r\n\x1A"].concat()), HELLO);
    assert_eq!(
        events(&[b"\xFFx", &to_all(b"AAHELLO")[..], b"y"].concat()),
        "<Z00{Noise} A:HELLO > StrayBytes@25"
    );
    assert_eq!(fault(b""), ErrorKind::NoMessage);
    assert_eq!(fault(b"PK"), ErrorKind::StrayBytes);
    assert_eq!(fault(&to_all(b"AA").repeat(2)), ErrorKind::StrayBytes);
}

#[test]
fn storage_limits_a_command_however_it_arrives() {
    let input = frame(5, "Z00", &[b"AA12345678", b"AA1234567", b"BA"]);
    assert_eq!(events_with(&input, 9, Options::new()), "<Z00 TooLong@10 A:1234567 B: >");
    assert_eq!(events_with(&frame(5, "Z00,Z01", &[b"BA"]), 4, Options::new()), "TooLong@10");
}

#[test]
fn a_command_that_lies_whole_in_the_input_is_borrowed_from_it() {
    let input = to_all(b"AAHELLO");
    let mut decoder = Decoder::new([0; 16]);
    let (consumed, _) = decoder.push(&input);
    let (_, Some(Event::Command { command, offset: 9, .. })) = decoder.push(&input[consumed..])
    else {
        panic!()
    };
    assert!(std::ptr::eq(command.text().unwrap().as_bytes(), &input[12..17]));
}

#[test]
fn both_printable_forms_decode_alone_and_mixed() {
    for printable in ["]!Z00]\"AAHELLO]$", "_01Z00_02AAHELLO_04", "]!Z00_02AAHE_4CLO]#01FB_04\r\n"]
    {
        assert_eq!(events(printable.as_bytes()), HELLO);
        assert_eq!(fault(printable.as_bytes()), ErrorKind::NeedsCopy);
        let mut bytes = printable.as_bytes().to_vec();
        let message = Message::parse_in_place(&mut bytes, Strictness::Strict.into()).unwrap();
        assert_eq!(message, Message::parse(&to_all(b"AAHELLO")).unwrap());
        assert_eq!(
            message.format().form,
            if printable.starts_with(']') { Form::TwoByte } else { Form::ThreeByte }
        );
    }
    assert_eq!(events(b"]!Z00]\"AA]; b_5D_5F]}]\x7F_82]$"), "<Z00 A:{hold}]_]_é >");
    assert_eq!(events(b"]]_0]!Z00]\"AAHELLO]$"), "<Z00{Noise} A:HELLO >");
    assert_eq!(events(b"]!Z00]\"AAa\rb]$"), "<Z00 A:a{line}b{UnescapedControl} >");
    let mut wrapped = *b"]!Z00]\"AAa\rb]$";
    let error = Message::parse_in_place(&mut wrapped, Strictness::Strict.into()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Departure(Departure::UnescapedControl));
}

#[test]
fn a_broken_escape_spoils_its_command() {
    assert_eq!(events(b"_01Z00_02AAa_b]#]\"AAHELLO]$"), "<Z00 Escape@12 A:HELLO >");
    assert_eq!(before_hello(b"]!Z00]\"AAa]"), "<Z00 Escape@15 Truncated@21");
    let error =
        Message::parse_in_place(&mut b"_01Z00_02AAa_x_04".to_owned(), Options::new()).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Escape);
}

#[test]
fn printable_text_in_a_binary_message_is_only_text() {
    assert_eq!(events(&to_all(b"AA]!Z00]\"E,]$_04")), "<Z00 A:]!Z00]\"E,]$_04 >");
    assert_eq!(before_hello(b"\x01Z\x02AA]!Z00]\"E,]$\x04"), "Header@6");
}

#[test]
fn parity_bits_are_named_and_can_be_masked() {
    let mut input: Vec<u8> =
        to_all(b"AAHELLO").iter().map(|byte| byte | (byte.count_ones() as u8 & 1) << 7).collect();
    assert_eq!(events(&input), "ParityBits@5");
    let masked = Options::new().with_seven_bit(true);
    assert_eq!(events_with(&input, 16, masked), HELLO);
    assert_eq!(
        Message::parse_in_place(&mut input, masked).unwrap(),
        Message::parse(&to_all(b"AAHELLO")).unwrap()
    );
}

#[test]
fn a_gap_of_over_a_second_ends_a_message() {
    fn drain(decoder: &mut Decoder<[u8; 16]>, mut input: &[u8]) -> usize {
        let mut commands = 0;
        while let (consumed, Some(event)) = decoder.push(input) {
            commands += usize::from(matches!(event, Event::Command { .. }));
            input = &input[consumed..];
        }
        commands
    }
    let (mut decoder, start) = (Decoder::new([0; 16]), u32::MAX - 1500);
    drain(&mut decoder, b"\x01Z00\x02AA");
    assert_eq!(decoder.tick(start), None);
    assert_eq!(decoder.tick(start + 1000), None);
    drain(&mut decoder, b"H");
    assert_eq!(decoder.tick(start.wrapping_add(2000)), None);
    let error = decoder.tick(start.wrapping_add(2001)).unwrap();
    assert_eq!((error.kind(), error.offset(), decoder.is_idle()), (ErrorKind::Timeout, 8, true));
    assert_eq!(drain(&mut decoder, b"I\x04"), 0);
    assert_eq!(drain(&mut decoder, &to_all(b"AAHELLO")), 1);
    assert_eq!(decoder.tick(60_000), None);

    drain(&mut decoder, b"\x01Z00\x02AA");
    decoder.reset();
    assert_eq!(decoder.finish(), None);
}

#[test]
fn commands_after_a_read_or_a_tone_depart() {
    assert_eq!(events(&frame(5, "Z00", &[b"BA", b"AA"])), "<Z00 B: A:{AfterRead} >");
    assert_eq!(events(&frame(5, "Z00", &[b"E(1", b"F*"])), "<Z00 E: F:{AfterTone} >");
}

#[test]
fn what_a_printable_message_cannot_hold_is_a_departure() {
    for (input, shown, departure) in [
        // A pound sign in Windows-1252 is another character to a sign.
        (&b"]!Z00]\"AA\xA35]$"[..], "ú5", Departure::UnescapedControl),
        (b"_01Z00_02AA_1c1_04", "{red}", Departure::LowerCaseHex),
        (b"_01Z00_02AA_a0_04", "á", Departure::LowerCaseHex),
    ] {
        assert_eq!(events(input), format!("<Z00 A:{shown}{{{departure:?}}} >"));
        let error =
            Message::parse_in_place(&mut input.to_vec(), Strictness::Strict.into()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Departure(departure));
    }
    let mut sound = *b"_01Z00_02AA_1C1face\x7F_04\r\n";
    assert!(Message::parse_in_place(&mut sound, Strictness::Strict.into()).is_ok());
}

#[test]
fn a_bad_escape_between_commands_ends_the_message() {
    assert_eq!(events(b"]!Z00]\"AAHELLO]#01FB_z]\"G1]$"), "<Z00 A:HELLO Truncated@20");
}

#[test]
fn the_decoder_is_idle_only_between_messages() {
    let mut decoder = Decoder::new([0; 16]);
    for (mut input, is_idle) in [(&b"\0\0"[..], true), (b"\x01Z00\x02AA", false), (b"\x04", true)] {
        while let (consumed, Some(_)) = decoder.push(input) {
            input = &input[consumed..];
        }
        assert_eq!(decoder.is_idle(), is_idle);
    }
}

#[test]
fn anything_after_a_streamed_pictures_last_row_is_a_departure() {
    for picture in [&b"IA01011\r2"[..], b"IA01011\r\r"] {
        let streamed = events_with(&to_all(picture), 64, Options::new().with_stream_pictures(true));
        assert_eq!(streamed, "<Z00 1x1 row0=1 picture{RowCount} >");
    }
}
