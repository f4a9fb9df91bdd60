//! The sign model's files, and its memory dump.

use alpha_sign::sign::{SetupError, Sign, SignOptions};
use alpha_sign::special::ErrorStatus;
use alpha_sign::{Format, Message, Strictness, Target, TypeCode};

use crate::support::{Bench, encode, frame, label, to_all};

const ILLEGAL: ErrorStatus = ErrorStatus::ILLEGAL_COMMAND;
const OVERFLOW: ErrorStatus = ErrorStatus::OVERFLOW;

pub(crate) fn counters(first: &str) -> Vec<u8> {
    let defaults: String =
        (2..=5).map(|id| format!("{id}64FF0000000000000000010000000000000000000000")).collect();
    format!("E51{}{defaults}", first.replace(' ', "")).into_bytes()
}

#[test]
fn a_new_sign_has_the_files_of_appendix_c() {
    let mut bench = Bench::with(|options| options.pool_len = 0x1000);
    bench.expect(
        b"F$",
        b"E$AAU0DBFFF00ADU107820001AU0064FE002AU0064FE003AU0064FE004AU0064FE005AU0064FE00",
    );
    bench.expect(b"F.", b"E.TUA12345");
    bench.expect(b"F2", b"E2A02102202302402502");
    bench.expect(b"F5", &counters("64FF00 00000000 00000001 00000000 00000000 000000"));
    bench.expect(b"BA", b"AA");
    bench.expect(b"B0", b"A0");
    bench.expect(b"JA", b"IA");
    assert_eq!(bench.sign.view().showing(), None);
}

#[test]
fn a_sign_refuses_memory_that_is_too_small() {
    let mut options = SignOptions::new(TypeCode::BETABRITE, 0);
    (options.pool_len, options.receive_len) =
        (SignOptions::MIN_POOL_LEN, SignOptions::MIN_RECEIVE_LEN);
    (options.picture_len, options.large_picture_len) = (1000, 0);
    let needed = options.storage_len();
    assert_eq!(needed, 798 + 578 + 256 + 1000);
    assert_eq!(
        Sign::new(vec![0; needed - 1], options).unwrap_err(),
        SetupError::StorageTooSmall { needed }
    );
    assert_eq!(Sign::new(vec![0; needed], options).unwrap().view().files().len(), 7);
    let mut slot = std::mem::MaybeUninit::uninit();
    assert_eq!(Sign::init(&mut slot, [0xA5; 4096], options).unwrap().view().files().len(), 7);
    options.pool_len -= 1;
    assert_eq!(Sign::new(vec![0; needed], options).unwrap_err(), SetupError::Value);
}

#[test]
fn the_pool_charges_eleven_bytes_a_file_and_gives_the_rest_to_the_first_text() {
    let mut bench = Bench::with(|options| options.pool_len = 0x1000);
    bench.send(&[b"E$sBL00100000AAU0100FF00mDU073C1000BAU0020FF00"]);
    bench.expect(b"F#", b"E#1000,0EA4");
    bench.expect(b"F$", b"E$sBL00100000AAU0FA4FF00mDU073C1000BAU0020FF00");

    bench.send(&[b"E$AAU0100FF00BAU0000FF00"]);
    bench.expect(b"F#", b"E#1000,0000");
    bench.expect(b"F$", b"E$AAU0100FF00BAU0EEAFF00");
}

#[test]
fn a_configuration_that_is_refused_changes_nothing() {
    let mut bench = Bench::with(|options| (options.pool_len, options.picture_len) = (0x1000, 100));
    bench.send(&[b"E$AAU0FF5FF00", b"AAkept"]);
    assert_eq!(bench.errors_of(b"E$AAU0FF6FF00"), OVERFLOW);
    assert_eq!(bench.errors_of(b"E$AAU0FEAFF00BAU0000FF00"), OVERFLOW);
    assert_eq!(bench.errors_of(b"E$mDU01601000"), OVERFLOW);
    for illegal in [
        "E$AAU007dFF00",
        "E$sBU00100000",
        "E$sBL007E0000",
        "E$0AU0010FF00",
        "E$AAU0001FF00AAU0001FF00",
    ] {
        assert_eq!(bench.errors_of(illegal.as_bytes()), ILLEGAL, "{illegal}");
    }
    assert_eq!(bench.shown(), "kept");
    bench.send(&[b"E$AAU0100FF00"]);
    assert_eq!(bench.shown(), "");
}

#[test]
fn a_write_stays_inside_its_file() {
    let mut bench = Bench::new();
    bench.send(&[
        b"E$AAU0004FF00BAU0004FF00sBL00040000CAU0004FF00",
        b"ACnext",
        b"Gs1234",
        b"AB1234",
    ]);
    assert_eq!(bench.errors_of(b"ABtoo long"), OVERFLOW);
    bench.expect(b"BB", b"ABtoo ");
    bench.expect(b"Hs", b"Gs1234");
    assert_eq!(bench.errors_of(b"Gs12345"), ILLEGAL);
    bench.expect(b"Hs", b"Gs");
    bench.expect(b"BC", b"ACnext");
    assert_eq!(bench.errors_of(&[b"A0", &[b'x'; 126][..]].concat()), OVERFLOW);
    assert_eq!(bench.shown().len(), 125);
}

#[test]
fn a_file_must_be_configured_with_its_type() {
    let mut bench = Bench::new();
    for write in ["AZx", "GAx", "IZ01011", "M     LOGO000100011", "E)ZFF00", "E2Z02"] {
        assert_eq!(bench.errors_of(write.as_bytes()), ILLEGAL, "{write}");
    }
    assert_eq!(bench.errors_of(b"Hz"), ILLEGAL);
    bench.expect(b"Hz", b"Gz");
}

#[test]
fn text_of_any_length_reads_back() {
    let mut bench = Bench::new();
    for len in (0..=150).chain([20_000]).rev() {
        let write: Vec<u8> = b"AA".iter().copied().chain((b'a'..=b'z').cycle().take(len)).collect();
        bench.send(&[&write]);
        bench.expect(b"BA", &write);
    }
}

#[test]
fn type_code_z_first_configures_26_files() {
    let mut bench = Bench::new();
    bench.push(&frame(5, "z00", &[b"AQhi"]));
    let files = bench.sign.view().files();
    assert_eq!((files.len(), bench.shown().as_str()), (26, "hi"));
    assert!(files.as_bytes().unwrap().ends_with(b"YAU0096FF00ZAU0096FF00"));

    bench.push(b"\x01z00\x02AQdamaged\x030000\x04");
    assert_eq!(bench.shown(), "hi");
}

#[test]
fn pictures_are_stored_and_read_without_line_feeds() {
    let mut bench = Bench::new();
    bench.send(&[b"E$mDU02094000nDU01011000", b"In01011", b"Im020912\r\n123456781\r\n"]);
    bench.expect(b"Jm", b"Im0209120000000\r123456781\r");
    bench.expect(b"Jn", b"In01011\r");
    assert_eq!(bench.errors_of(b"Im030100\r0\r0\r"), OVERFLOW);
    bench.send(&[b"Im01023\r"]);
    bench.expect(b"Jm", b"Im010230\r");

    bench.push(b"\x01Z00\x02Im010211\r\x030000\x04");
    bench.expect(b"Jm", b"Im");
}

#[test]
fn large_pictures_have_a_table_of_their_own() {
    let mut bench =
        Bench::with(|options| (options.receive_len, options.large_picture_len) = (256, 2000));
    bench.send(&[b"E8     LOGOU000201F4020000", b"M     LOGO000201F4\x11FF1\x11F32\r3\r"]);
    bench.send(&[
        b"E9      RGBU00010009080000",
        format!("K      RGB00010009{}", "0A0B0C".repeat(9)).as_bytes(),
    ]);
    bench.expect(b"F8", b"E8     LOGOU000201F4020000      RGBU00010009080000");
    let logo =
        format!("M     LOGO000201F4{}{}\r3{}\r", "1".repeat(256), "2".repeat(244), "0".repeat(499));
    bench.expect(b"N     LOGO", logo.as_bytes());
    bench.expect(b"L      RGB", format!("K      RGB00010009{}\r", "0A0B0C".repeat(9)).as_bytes());

    assert_eq!(bench.errors_of(b"E9     HUGEUFFFFFFFF080000"), OVERFLOW);
    assert_eq!(bench.errors_of(b"E9     LOGOU00010001010000"), ILLEGAL);
    bench.send(&[b"E8      NEWU00020100010000"]);
    bench.expect(b"N      NEW", b"M      NEW");
    bench.send(&[b"E$"]);
    bench.expect(b"F8", b"E8");
}

#[test]
fn the_dump_is_that_which_revision_a_prints() {
    let mut bench = Bench::with(|options| (options.pool_len, options.counters) = (0x19AC, false));
    bench.send(&[b"E$AAU0100FF00mDU073C10001BL000A0000", b"AAHELLO", b"E 0921", b"E&6"]);
    let printed = "\x01000\x02E 0921\x030136\x02E$AAU1981FF00mDU073C10001BL000A0000\x0307F8\x02AAHELLO\x0301FB\
                   \x02Im\x0300BB\x02G1\x03007D\x02E.TUA\x030162\x02E2A02\x03011F\x02E&6\x0300A6\x04";
    assert_eq!(bench.ask(b"F%"), [&[0; 20], printed.as_bytes()].concat());
    assert_eq!(bench.errors_of(b"F5"), ILLEGAL);
}

#[test]
fn a_dump_restores_a_second_sign_which_dumps_the_same() {
    let mut first = Bench::new();
    first.send(&[
        b"E$AAU0100FF00BAL00403069sBL00100000mDU03044000nDU01011000CAU0010FE00",
        b"AA\x1B b\x1C1Seats: \x10s\x14m \x08\x22 \x08z",
        b"ABOpen",
        b"Gs42",
        b"Im03041234\r5678\r0\r",
        b"E.TLBAB",
        b"E2B82",
        b"E 1015",
        b"E&3",
        &counters("E2FF00 00000000 00000001 00000007 00000060 10060D"),
    ]);
    let dump = first.ask(b"F%");
    let message = Message::parse_with(&dump, Strictness::Strict).unwrap();
    let order: String = message
        .commands()
        .flat_map(|it| [it.code(), it.label().unwrap()].map(char::from))
        .collect();
    assert_eq!(order, "E E$AAABGsImInACE.E2E&E5");

    let mut second = Bench::new();
    assert_ne!(second.ask(b"F%"), dump);
    second
        .push(&encode(message.with_targets(&[Target::ALL]).with_format(Format::DEFAULT)).unwrap());
    second.expect(b"F*", b"E*@");
    assert_eq!(second.ask(b"F%"), dump);
    assert_eq!((second.playlist().as_str(), second.shown().as_str()), ("BAB", "Open"));
    second.sign.next_file();
    assert_eq!(second.shown(), "Seats: 42 é 7");
}

#[test]
fn a_soft_reset_keeps_memory_and_a_clear_does_not() {
    let mut bench = Bench::new();
    let new = bench.ask(b"F%");
    bench.send(&[b"E$BAU0010FF00", b"ABkept", b"E,"]);
    assert_eq!(bench.shown(), "kept");
    bench.push(&to_all(b"E$"));
    assert_eq!(bench.sign.view().text(label('B')), None);
    assert_eq!(bench.ask(b"F%"), new);
}

#[test]
fn each_builder_of_the_options_sets_its_own_field() {
    let usual = SignOptions::new(TypeCode::BETABRITE, 1);
    let mut wanted = SignOptions::new(TypeCode::SIGN_4120C, 2);
    (wanted.pool_len, wanted.picture_len, wanted.large_picture_len) = (600, 10, 20);
    (wanted.receive_len, wanted.show_ms, wanted.firmware.year) = (300, 40, 50);
    (wanted.counters, wanted.seven_bit) = (false, true);
    let built = usual
        .with_unit(wanted.unit)
        .with_firmware(wanted.firmware)
        .with_pool_len(600)
        .with_picture_len(10)
        .with_large_picture_len(20)
        .with_receive_len(300)
        .with_show_ms(40)
        .with_counters(false)
        .with_seven_bit(true);
    assert_eq!(built, wanted);
}
