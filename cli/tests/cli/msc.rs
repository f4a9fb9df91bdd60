//! MIDI Show Control: `decode` and `encode` here, `send` and `listen` in `live`.

mod limits;
mod live;
mod saved;

use serde_json::{Value, json};

use crate::support::{Run, corpus, run, run_on, sample};

fn decode_hex(hex: &str, flags: &[&str]) -> Run {
    run_on(&[&["decode", "-", "--json"], flags].concat(), hex.as_bytes())
}

fn encode_hex(json: &[u8], flags: &[&str]) -> Run {
    run_on(&[&["encode", "-", "--as", "msc", "--hex"], flags].concat(), json)
}

#[test]
fn a_syx_file_is_listed() {
    let listing = run(&["decode", &sample("cues.syx"), "--explain", "standard"]).exits(0);
    let expected = [
        "       0  GO 5.4 list 99 device 1 format lighting",
        "      13  TIMED_GO 6 list 99 time 00:00:03:12.50@25 device 1 format lighting",
        "      29  SET control 510 value 8192 device 1 format lighting  # grand master",
        "      40  FIRE 17 device 1 format lighting",
        "      48  GO_OFF 12 device group1 format sound",
        "      57  RESET device all format all-types",
    ];
    assert_eq!(listing.text().lines().collect::<Vec<_>>(), expected);
}

#[test]
fn encode_gives_the_file_back() {
    let json = run(&["decode", &sample("cues-msc.hex"), "--json"]).exits(0);
    let bytes = run_on(&["encode", "-", "--as", "msc"], &json.stdout).exits(0).stdout;
    assert_eq!(bytes, std::fs::read(sample("cues.syx")).unwrap());
}

#[test]
fn hex_is_read_as_monitors_print_it() {
    for hex in [
        "F0 7F 03 02 01 01 35 F7",
        "0xF0, 0x7F, 0x03, 0x02, 0x01, 0x01, 0x35, 0xF7",
        "F0h 7Fh 03h 02h 01h 01h 35h F7h",
    ] {
        let expected =
            json!({"device_id": 3, "format": 1, "command": "GO", "cue": "5", "offset": 0});
        assert_eq!(decode_hex(hex, &["--hex"]).exits(0).json_lines(), [expected]);
    }
}

#[test]
fn whatever_is_read_leniently_encodes_to_the_same_bytes() {
    for hex in [
        "F0 7F 01 02 01 01 31 00 00 00 F7",
        "F0 7F 01 02 01 01 00 22 43 00 31 2E 2E 00 39 F7",
        "F0 7F 01 02 01 07 0C 00 F7",
        "F0 7F 01 02 00 05 00 00 01 00 09 F7",
        "F0 7F 01 02 01 18 5F 7F 5A 7F 71 F7",
        "F0 7F 01 02 22 20 00 00 00 00 01 02 03 04 F7",
        "F0 7F 01 02 01 25 07 66 03 40 02 01 F7",
    ] {
        let json = decode_hex(hex, &[]).exits(0);
        assert_eq!(encode_hex(&json.stdout, &[]).exits(0).text().trim(), hex);
    }
}

#[test]
fn every_framing_is_written_and_told_from_its_content() {
    let go = br#"{"device_id": 1, "format": 1, "command": "GO", "cue": "1", "cable": 2}"#;
    for (framing, hex, port) in [
        ("usb", "24 F0 7F 01 24 02 01 01 26 31 F7 00", Some("cable")),
        ("ump", "32 06 7F 01 02 01 01 31", Some("group")),
        ("ump-le", "01 7F 06 32 31 01 01 02", Some("group")),
        ("gma", "47 4D 41 00 4D 53 43 00 14 00 00 00 F0 7F 01 02 01 01 31 F7", None),
    ] {
        assert_eq!(encode_hex(go, &["--framing", framing]).exits(0).text().trim(), hex);
        let mut expected =
            json!({"device_id": 1, "format": 1, "command": "GO", "cue": "1", "offset": 0});
        port.into_iter().for_each(|key| expected[key] = json!(2));
        for flags in [&["--framing", framing][..], &[]] {
            assert_eq!(decode_hex(hex, flags).exits(0).json_lines(), [expected.clone()]);
        }
    }
}

#[test]
fn faults_are_lines_and_decoding_goes_on() {
    let lines = decode_hex("F0 7F 01 02 01 01 31 32 90 3C 40 F0 7F 01 02 01 02 F7", &[])
        .exits(1)
        .json_lines();
    assert_eq!(
        lines[0],
        json!({"error": "the message is not closed by F7 (at its byte 8)", "offset": 0})
    );
    assert_eq!((&lines[1]["command"], lines.len()), (&json!("STOP"), 2));
    for (hex, flags, cause) in [
        ("F0 43 10 F7", &[][..], "no MIDI Show Control message"),
        ("F0 7F 01 02 01 01 00 33 F7", &["--strict"], "a list is given without a cue number"),
        ("F0 7F 01 02 01 23 00 00 02 01 F7", &["--strict"], "try the other --checksum-order"),
        ("04 F0 7F 01 04 02 01 01 05 F7 00 00 04", &[], "ends inside a packet"),
    ] {
        assert!(decode_hex(hex, flags).exits(1).text().contains(cause), "{cause}");
    }
}

#[test]
fn departures_are_warnings_in_a_listing() {
    run_on(&["decode", "-"], b"F0 7F 01 02 01 01 00 33 F7")
        .exits(0)
        .says("offset 0: a list is given without");
    let high_first = b"F0 7F 01 02 22 20 59 56 02 00 00 00 00 00 32 38 F7";
    run_on(&["decode", "-"], high_first).exits(0).says("the checksum does not match");
    assert_eq!(
        run_on(&["decode", "-", "--checksum-order", "high-first"], high_first).exits(0).stderr,
        ""
    );
}

#[test]
fn json_gives_departures_by_name() {
    for (data, name) in [
        ("01 00 33", "list_without_cue"),
        ("01 31 00 00 33", "path_without_list"),
        ("05", "missing_cue"),
        ("01 31 2E 2E 35", "doubled_point"),
        ("01 41", "not_numeric"),
        ("0A 01", "extra_data"),
        ("04 60 00 5A 00 00", "time_out_of_range"),
        ("04 60 00 01 40 00", "not_a_duration"),
        ("23 02 23 00 00", "zero_sequence"),
        ("23 00 00 01 00", "bad_checksum"),
    ] {
        let message = format!("F0 7F 01 02 01 {data} F7");
        let lines = run_on(&["decode", "-", "--json"], message.as_bytes()).exits(0).json_lines();
        assert_eq!(lines[0]["departures"], json!([name]));
    }
}

#[test]
fn console_meanings_are_added_on_request() {
    for (console, data, remark) in [
        ("eos", "06 7E 03 00 4B", "# grand master at 75%"),
        ("eos", "01 35 34", "# cue 1/54"),
        ("gma", "06 02 02 4C 39", "# executor 3 of page 2 at 45%"),
        ("gma", "0B 30 00 39 2E 35", "# executor 9 of page 5"),
        ("gma", "25 07 66 03 40 02 01", "# terminated"),
    ] {
        let listing = run_on(
            &["decode", "-", "--explain", console],
            format!("F0 7F 01 02 01 {data} F7").as_bytes(),
        );
        assert!(listing.text().trim_end().ends_with(remark), "{}", listing.text());
    }
}

#[test]
fn encode_refuses_what_could_send_the_wrong_thing() {
    for (fields, cause) in [
        (r#""command": "GO", "lsit": "2""#, "unknown field `lsit`"),
        (r#""command": "GO", "cue": "1", "cue": "2""#, "duplicate field `cue`\n"),
        (
            r#""command": "GO", "cue": 1.10"#,
            "cue: invalid type: floating point `1.1`, expected a string",
        ),
        (r#""command": "GO", "time": {"rate": "25", "hours": "1"}"#, "time.hours: invalid type"),
        ("\n\"targets\": []\n", "give --as alpha"),
        (r#""command": "GO", "cue": """#, "`cue`: not a cue number"),
        (r#""command": "GO", "cue": "1\u00002""#, "`cue`: not a cue number"),
        (r#""command": "GO", "cue": "1a""#, r#"add "departures": ["not_numeric"]"#),
        (r#""command": "GO", "extra": "31""#, "would be read as a field"),
        (r#""command": "GO", "macro": 1"#, "GO has no `macro`"),
        (r#""command": "FIRE", "macro": 128"#, "the most is 127"),
        (r#""command": "TIMED_GO""#, "TIMED_GO needs `time`"),
        (r#""command": "UNKNOWN", "command_code": 1"#, "must be an unassigned code"),
        (r#""command": "GO", "padding": 122"#, "longer than 128 bytes"),
    ] {
        let lines = format!(
            "{{\"device_id\": 1, \"format\": 1, \"command\": \"STOP\"}}\n\n{{\"device_id\": 1, \"format\": 1, {fields}}}"
        );
        let outcome = encode_hex(lines.as_bytes(), &[]).exits(1).says("line 3: ").says(cause);
        assert_eq!(outcome.text(), "F0 7F 01 02 01 02 F7\n");
    }
    encode_hex(br#"{"error": "cut", "offset": 0}"#, &[]).exits(1).says("records a fault");
    encode_hex(b"GO 1", &[]).exits(1).says("not the JSON");
}

#[test]
fn a_midi_file_is_listed_in_playing_order() {
    let lines = run(&["decode", &sample("cues.mid"), "--json"]).exits(0).json_lines();
    let found: Vec<Value> = lines
        .iter()
        .map(|line| json!([line["cue"], line["track"], line["tick"], line["at"]]))
        .collect();
    // The tempo halves at tick 960, and cue 6 is divided over two events.
    assert_eq!(
        found,
        [json!(["5.4", 2, 480, 0.5]), json!(["12", 3, 960, 1.0]), json!(["6", 2, 1440, 2.0])]
    );
}

/// A MIDI file of one track with these events.
fn midi_file(events: &[u8]) -> Vec<u8> {
    let len = u32::try_from(events.len()).unwrap().to_be_bytes();
    [b"MThd\0\0\0\x06\0\0\0\x01\0\x60MTrk", &len[..], events].concat()
}

const END_OF_TRACK: &[u8] = b"\0\xFF\x2F\0";

#[test]
fn a_cue_after_the_end_of_its_track_is_not_listed() {
    let go = |cue: &[u8; 1]| [b"\0\xF0\x07\x7F\x01\x02\x01\x01", &cue[..], b"\xF7"].concat();
    let file = midi_file(&[&go(b"1"), END_OF_TRACK, &go(b"2"), END_OF_TRACK].concat());
    let lines = run_on(&["decode", "-", "--json"], &file).exits(1).json_lines();
    assert_eq!(lines[0]["cue"], "1");
    assert_eq!(lines[1..], [json!({"error": "track 1 is cut short or damaged", "offset": 36})]);
}

#[test]
fn a_damaged_midi_file_is_an_error_and_gives_no_wrong_cue() {
    let file = std::fs::read(sample("cues.mid")).unwrap();
    for len in (4..file.len()).step_by(3) {
        for line in run_on(&["decode", "-", "--json"], &file[..len]).exits(1).json_lines() {
            assert!(matches!(line["cue"].as_str(), None | Some("5.4" | "6" | "12")), "{line}");
        }
    }
    let mut no_such_rate = file;
    no_such_rate[12] = 0x80;
    run_on(&["decode", "-"], &no_such_rate).exits(1).says("not a readable MIDI file");
}

#[test]
#[ignore = "needs STAGEWIRE_CORPUS"]
fn every_vector_decodes_as_expected_and_encodes_back() {
    let vectors = std::fs::read_to_string(corpus("msc/vectors.jsonl")).unwrap();
    assert!(vectors.lines().count() > 100);
    for line in vectors.lines() {
        let vector: Value = serde_json::from_str(line).unwrap();
        let (hex, expected) =
            (vector["hex"].as_str().unwrap(), vector["expect"].as_object().unwrap());
        let transport = vector["transport"].as_str();
        let framing: &[&str] = match transport {
            Some(packets @ ("usb" | "ump")) => &["--framing", packets],
            _ => &[],
        };
        let decoded = decode_hex(hex, &[&["--hex", "--as", "msc"], framing].concat());
        let [mut found] = decoded.json_lines().try_into().expect(line);
        if expected.contains_key("error") {
            assert!(decoded.status == 1 && found["error"].is_string(), "{line}");
            continue;
        }
        let added = ["offset", "cable", "group", "padding", "departures"];
        found.as_object_mut().unwrap().retain(|key, _| !added.contains(&key.as_str()));
        assert_eq!(found, vector["expect"], "{line}");

        let header_digits = if transport == Some("gma_udp") { 24 } else { 0 };
        let encoded = encode_hex(&decoded.exits(0).stdout, framing).exits(0);
        assert_eq!(encoded.text().trim().replace(' ', ""), hex.replace(' ', "")[header_digits..]);
    }
}
