use cue_text::FieldError::{Invalid, InvalidHex, OutOfRange};
use cue_text::Strictness::{Lenient, Strict};
use cue_text::internal::Output;
use cue_text::{CueNumber, Level, Name, Time, Token, parse_integer};
use proptest::prelude::*;

#[test]
fn integers() {
    let cases = [
        ("0", Ok(0)),
        ("010", Ok(10)),
        ("65535", Ok(65535)),
        ("65536", Err(OutOfRange)),
        ("99999999999999", Err(OutOfRange)),
        ("-1", Err(OutOfRange)),
        ("000001", Err(Invalid)),
        ("+1", Err(Invalid)),
        ("1x", Err(Invalid)),
        ("", Err(Invalid)),
    ];
    for (field, expected) in cases {
        assert_eq!(parse_integer(field.as_bytes()), expected, "{field}");
    }
}

#[test]
fn cue_numbers() {
    let cases = [
        ("2", Ok(2000), Ok(2000)),
        ("8.5", Ok(8500), Ok(8500)),
        ("9999.9", Ok(9_999_900), Ok(9_999_900)),
        ("1.05", Err(Invalid), Ok(1050)),
        ("1.005", Err(Invalid), Ok(1005)),
        (".1", Err(Invalid), Ok(100)),
        ("1.0005", Err(Invalid), Err(Invalid)),
        ("0.0", Err(Invalid), Err(Invalid)),
        ("8.A", Err(Invalid), Err(Invalid)),
        ("1.", Err(Invalid), Err(Invalid)),
        ("", Err(Invalid), Err(Invalid)),
        ("10000", Err(OutOfRange), Err(OutOfRange)),
        ("4294967297", Err(OutOfRange), Err(OutOfRange)),
    ];
    for (field, strict, lenient) in cases {
        let read = |mode| CueNumber::parse(field.as_bytes(), mode).map(CueNumber::thousandths);
        assert_eq!((read(Strict), read(Lenient)), (strict, lenient), "{field}");
    }
    for (written, shown) in [("2.0", "2"), ("2.50", "2.5"), ("0.05", "0.05"), ("1.001", "1.001")] {
        assert_eq!(written.parse::<CueNumber>().unwrap().to_string(), shown);
    }
}

#[test]
fn times() {
    let cases = [
        ("30", Ok(30_000), Ok(30_000)),
        ("0:3", Ok(3000), Ok(3000)),
        ("2:00:10", Ok(7_210_000), Ok(7_210_000)),
        ("3:00:13.5", Ok(10_813_500), Ok(10_813_500)),
        ("999:999:999.9", Ok(3_657_339_900), Ok(3_657_339_900)),
        ("2.25", Err(Invalid), Ok(2250)),
        ("2.500000", Err(Invalid), Ok(2500)),
        (".5", Err(Invalid), Ok(500)),
        ("1000", Err(OutOfRange), Ok(1_000_000)),
        ("99999:0:0", Err(OutOfRange), Err(OutOfRange)),
        ("1:.5", Err(Invalid), Err(Invalid)),
        ("1:2:3:4", Err(Invalid), Err(Invalid)),
        ("1:", Err(Invalid), Err(Invalid)),
        ("", Err(Invalid), Err(Invalid)),
    ];
    for (field, strict, lenient) in cases {
        let read = |mode| Time::parse(field.as_bytes(), mode).map(Time::millis);
        assert_eq!((read(Strict), read(Lenient)), (strict, lenient), "{field}");
    }
    for shown in ["0", "59.9", "1:00", "1:05.25", "2:00:10", "999:999:999.9"] {
        assert_eq!(shown.parse::<Time>().unwrap().to_string(), shown);
    }
    assert_eq!("0.25".parse::<Time>().unwrap().round_to_tenths().millis(), 300);
}

#[test]
fn levels_keep_their_form() {
    let cases = [
        ("75", Ok(("75", 0xBF))),
        ("999", Ok(("999", 0xFF))),
        ("h9f", Ok(("H9F", 0x9F))),
        ("Ha", Ok(("H0A", 0x0A))),
        ("H148", Ok(("H0148", 0x01))),
        ("h9AbC", Ok(("H9ABC", 0x9A))),
        ("1000", Err(OutOfRange)),
        ("H", Err(InvalidHex)),
        ("h025G", Err(InvalidHex)),
        ("H00001", Err(InvalidHex)),
        ("FL", Err(Invalid)),
        ("-5", Err(Invalid)),
    ];
    for (field, expected) in cases {
        let read =
            Level::parse(field.as_bytes(), Strict).map(|level| (level.to_string(), level.dmx()));
        assert_eq!(read, expected.map(|(shown, dmx)| (shown.to_owned(), dmx)), "{field}");
    }
    assert_eq!(Level::parse(b"fl", Lenient), Ok(Level::FULL));
}

#[test]
fn levels_convert_by_the_formulas_of_appendix_c() {
    for percent in 0..=100 {
        let expected = (f64::from(percent) * 255.0 / 100.0).round() as u8;
        assert_eq!(Level::percent(percent).unwrap().dmx(), expected);
    }
    for dmx in 0..=255 {
        assert_eq!(Level::hex8(dmx).to_percent(), (f64::from(dmx) * 100.0 / 255.0).round() as u16);
    }
    // The halves, as table C-2 prints them.
    for (percent, dmx) in [(10, 0x1A), (30, 0x4D), (50, 0x80), (70, 0xB3), (90, 0xE6)] {
        assert_eq!(Level::percent(percent).unwrap().dmx(), dmx);
    }
}

#[test]
fn names_are_ten_characters_in_any_case() {
    assert_eq!(Name::new(b"Manufacturer"), Name::new(b"MANUFACTURED"));
    assert_ne!(Name::new(b"FOLLOW"), Name::new(b"FOLLOWON"));
}

#[test]
fn a_token_is_safe_to_print() {
    assert_eq!(Token::new(b"a\x1B[2J\xC2\x9B").to_string(), "a\\u{1b}[2J\\u{9b}");
    assert_eq!(Token::new(&[b'x'; 99]).to_string(), "x".repeat(24) + "...");
}

#[test]
fn a_list_wraps_at_80_characters_and_an_empty_buffer_measures() {
    let write = |buffer: &mut [u8]| {
        let mut output = Output::new(buffer);
        (0..20).for_each(|_| output.entry(|out| out.push(b"CHAN"), |out| out.push(b"1@5")));
        output.end_record();
        (output.needed(), output.fits())
    };
    let mut buffer = [0; 92];
    assert_eq!((write(&mut []), write(&mut buffer)), ((92, false), (92, true)));
    assert_eq!(buffer, format!("CHAN{}\r\nCHAN 1@5\r\n", " 1@5".repeat(19)).as_bytes());
}

proptest! {
    #![proptest_config(crate::seeded())]

    #[test]
    fn output_agrees_with_the_standard_library(character: char, value: u32) {
        let mut buffer = [0; 16];
        let mut output = Output::new(&mut buffer);
        output.character(character);
        output.padded(value >> (value % 32), 4);
        let len = output.needed();
        let expected = format!("{character}{:04}", value >> (value % 32));
        prop_assert_eq!(&buffer[..len], expected.as_bytes());
    }

    #[test]
    fn every_time_in_tenths_is_written_in_the_standard_form(millis in 0..=Time::MAX.millis()) {
        let time = Time::from_millis(millis).unwrap().round_to_tenths();
        prop_assert_eq!(Time::parse(time.to_token().as_bytes(), Strict), Ok(time));
    }
}
