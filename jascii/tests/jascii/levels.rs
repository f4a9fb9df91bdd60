//! CHAN (9.1), and the level tables (12, 13).

use jascii::{Features, Level, Options, Show};

use crate::support::{check, check_on, events, file, lacking, profile, summary};

/// Section 12, by percentage.
#[rustfmt::skip]
const TO_BYTE: [u8; 101] = [
    0x00, 0x03, 0x05, 0x08, 0x0A, 0x0D, 0x0F, 0x12, 0x14, 0x17,
    0x1A, 0x1C, 0x1F, 0x21, 0x24, 0x26, 0x29, 0x2B, 0x2E, 0x30,
    0x33, 0x36, 0x38, 0x3B, 0x3D, 0x40, 0x42, 0x45, 0x47, 0x4A,
    0x4D, 0x4F, 0x52, 0x54, 0x57, 0x59, 0x5C, 0x5E, 0x61, 0x63,
    0x66, 0x69, 0x6B, 0x6E, 0x70, 0x73, 0x75, 0x78, 0x7A, 0x7D,
    0x80, 0x82, 0x85, 0x87, 0x8A, 0x8C, 0x8F, 0x91, 0x94, 0x96,
    0x99, 0x9C, 0x9E, 0xA1, 0xA3, 0xA6, 0xA8, 0xAB, 0xAD, 0xB0,
    0xB3, 0xB5, 0xB8, 0xBA, 0xBD, 0xBF, 0xC2, 0xC4, 0xC7, 0xC9,
    0xCC, 0xCF, 0xD1, 0xD4, 0xD6, 0xD9, 0xDB, 0xDE, 0xE0, 0xE3,
    0xE6, 0xE8, 0xEB, 0xED, 0xF0, 0xF2, 0xF5, 0xF7, 0xFA, 0xFC,
    0xFF,
];

/// Section 13, by byte.
#[rustfmt::skip]
const TO_PERCENT: [u16; 256] = [
      0,   0,   1,   1,   2,   2,   2,   3,   3,   4,   4,   4,   5,   5,   5,   6,
      6,   7,   7,   7,   8,   8,   9,   9,   9,  10,  10,  11,  11,  11,  12,  12,
     13,  13,  13,  14,  14,  15,  15,  15,  16,  16,  16,  17,  17,  18,  18,  18,
     19,  19,  20,  20,  20,  21,  21,  22,  22,  22,  23,  23,  24,  24,  24,  25,
     25,  25,  26,  26,  27,  27,  27,  28,  28,  29,  29,  29,  30,  30,  31,  31,
     31,  32,  32,  33,  33,  33,  34,  34,  35,  35,  35,  36,  36,  36,  37,  37,
     38,  38,  38,  39,  39,  40,  40,  40,  41,  41,  42,  42,  42,  43,  43,  44,
     44,  44,  45,  45,  45,  46,  46,  47,  47,  47,  48,  48,  49,  49,  49,  50,
     50,  51,  51,  51,  52,  52,  53,  53,  53,  54,  54,  55,  55,  55,  56,  56,
     56,  57,  57,  58,  58,  58,  59,  59,  60,  60,  60,  61,  61,  62,  62,  62,
     63,  63,  64,  64,  64,  65,  65,  65,  66,  66,  67,  67,  67,  68,  68,  69,
     69,  69,  70,  70,  71,  71,  71,  72,  72,  73,  73,  73,  74,  74,  75,  75,
     75,  76,  76,  76,  77,  77,  78,  78,  78,  79,  79,  80,  80,  80,  81,  81,
     82,  82,  82,  83,  83,  84,  84,  84,  85,  85,  85,  86,  86,  87,  87,  87,
     88,  88,  89,  89,  89,  90,  90,  91,  91,  91,  92,  92,  93,  93,  93,  94,
     94,  95,  95,  95,  96,  96,  96,  97,  97,  98,  98,  98,  99,  99, 100, 100,
];

/// The level as each of the receiver's two ways to read a CHAN record gives it.
fn both_readings(level: &str) -> [Level; 2] {
    let (show, report) = Show::parse(&file(format!("CUE 1|CHAN 1@{level}|CHAN@2 {level}")));
    assert!(report.is_empty());
    [1, 2].map(|channel| show.cues.values().next().unwrap().levels.get(channel).unwrap())
}

#[test]
fn s12_every_percentage() {
    for (percent, byte) in TO_BYTE.into_iter().enumerate() {
        assert_eq!(both_readings(&percent.to_string()).map(Level::dmx), [byte; 2], "{percent}");
    }
}

#[test]
fn s13_every_byte() {
    for (byte, percent) in TO_PERCENT.into_iter().enumerate() {
        for level in [format!("H{byte:02X}"), format!("h{byte:02x}")] {
            let found = both_readings(&level).map(|level| (level.dmx(), level.to_percent()));
            assert_eq!(found, [(byte as u8, percent); 2], "{level}");
        }
    }
}

#[test]
fn s9_1_any_order_blanks_before_a_level_and_the_last_level_wins() {
    check("CUE 1|CHAN 13@100 2@ 5 1000@  70 65535@1|CHAN 13@0", "1 2@5 13@0 1000@70 65535@1", &[]);
    check("CUE 1|@CHAN@1@10@2@20 3 30\t4\t40", "1 1@10 2@20 3@30 4@40", &[]);
    check("CUE 1|CHAN", "1", &[]);
}

#[test]
fn s9_1_a_level_over_100_becomes_100() {
    check("CUE 1|CHAN 1@101 2@5 3@99999999999", "1 1@100 2@5 3@100", &[221, 221]);
}

#[test]
fn s9_1_a_fault_costs_only_its_channel() {
    let faults = [
        ("0@50", 171),
        ("x@50", 171),
        ("2.5@50", 171),
        ("5@5.5", 171),
        ("5@FF", 171),
        ("5/50", 171),
        ("5@", 171),
        ("5", 171),
        ("5@-1", 173),
        ("65536@1", 173),
        ("5@H1G", 172),
        ("5@H100", 172),
        ("5@H00FF", 172),
        ("5@H", 172),
    ];
    for (entry, code) in faults {
        check(format!("CUE 1|CHAN 1@10 {entry} 9@90"), "1 1@10 9@90", &[code]);
        check(format!("CUE 1|CHAN 1@10 {entry}"), "1 1@10", &[code]);
    }
}

#[test]
fn s9_1_one_hex_digit_gets_a_zero() {
    check("CUE 1|CHAN 1@HA 2@h0", "1 1@H0A 2@H00", &[]);
}

#[test]
fn s9_1_console_without_hex() {
    check_on(lacking(Features::HEX_LEVELS), "CUE 1|CHAN 1@HFF 2@50", "1 2@50", &[225]);
}

#[test]
fn s9_1_channels_beyond_the_console() {
    check_on(profile(|p| p.channels = 40), "CUE 1|CHAN 41@1 40@2", "1 40@2", &[201]);
}

#[test]
fn a_condition_names_the_field_at_fault() {
    let found = events(&file("CUE 1|CHAN 0@1 2@HXY 3@200"), 100, &Options::new());
    let conditions: Vec<_> = found.iter().filter_map(|event| event.strip_prefix("(0")).collect();
    for (condition, field) in conditions.iter().zip(["/0/", "/HXY/", "/200/"]) {
        assert!(condition.ends_with(field), "{condition}");
    }
    assert_eq!(conditions.len(), 3);
}

#[test]
fn a_long_record_keeps_every_level() {
    for count in [18, 19, 20, 38, 39, 100] {
        let entries: String = (1..=count).map(|channel| format!(" {channel}@{channel}")).collect();
        let (show, _) = Show::parse(&file(format!("CUE 1|CHAN{entries}")));
        assert_eq!(summary(&show), format!("1{entries}"));
    }
}
