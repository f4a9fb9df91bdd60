//! `decode`, and that `encode` gives its input back.

use serde_json::{Value, json};

use super::{HELLO, decode, encode, frame, reply};
use crate::support::{run, run_on, sample};

/// Checks some fields of a message's first command, and that its JSON encodes to the same bytes.
#[track_caller]
fn check(bytes: Vec<u8>, expected: Value) {
    let decoded = decode(&bytes).exits(0);
    let command = &decoded.json_lines()[0]["commands"][0];
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(command[key], *value, "{key} in {command}");
    }
    assert_eq!(encode(decoded.stdout).exits(0).stdout, bytes);
}

#[test]
fn a_message_is_one_object() {
    let command = json!({"code": "A", "label": "A", "command": "write-text", "text": "HELLO", "markup": "HELLO"});
    let message = json!({"targets": ["Z00"], "commands": [command], "offset": 5, "form": "binary", "trailer": "checksum", "nuls": 5});
    assert_eq!(decode(HELLO).exits(0).json_lines(), [message]);
}

#[test]
fn files_have_typed_fields() {
    check(
        frame("AB\x1B\"n2\x1C1Caf\x08\"\r{"),
        json!({"text": "Café\n{", "markup": "{snow:top}{red}Café{line}{{", "mode": "snow", "position": "top"}),
    );
    check(
        b"\x01\x01\x01\x01\x01\x01Z00\x02G1\x82\x04".into(),
        json!({"text": "é", "eight_bit": true}),
    );
    check(
        b"\0\0\0\0\0\x01Z00\x02AA\x82\x08\"\x04".into(),
        json!({"text": "éé", "data": "82 08 22"}),
    );
    check(frame("AAx\x1C"), json!({"text": "x", "data": "78 1C"}));
    check(frame("Ip0203120\r8\r"), json!({"rows": 2, "columns": 3, "pixels": ["120", "8"]}));
    check(
        frame("M     LOGO00010006\x110421\r"),
        json!({"name": "LOGO", "pixels": ["222221"], "compressed": true}),
    );
    check(
        frame("K     LOGO00010002FF8000000001\r"),
        json!({"columns": 2, "pixels": ["FF8000000001"]}),
    );
    check(reply("Im"), json!({"label": "m", "pixels": null}));
    check(frame("L     LOGO"), json!({"command": "read-picture", "name": "LOGO"}));
    check(
        frame("OBR4003News"),
        json!({"position": "bottom", "justification": "right", "width": 64, "count": 3}),
    );
    check(frame("OT"), json!({"command": "stop-bulletin"}));
    check(frame("T12"), json!({"command": "unknown", "data": "31 32"}));
    check(frame("FU1"), json!({"command": "unknown", "data": "55 31"}));
}

#[test]
fn settings_have_typed_fields() {
    check(frame("E 1430"), json!({"label": " ", "function": "time", "time": "14:30"}));
    check(frame("E;022900"), json!({"date": "2000-02-29"}));
    check(frame("E&6"), json!({"weekday": "friday"}));
    check(frame("E'M"), json!({"time_format": "24-hour"}));
    check(frame("E!FF"), json!({"speaker": false}));
    check(frame("E(1"), json!({"tone": "three-beeps"}));
    check(frame("E(2A053"), json!({"frequency": 160, "tenths": 5, "repeats": 3}));
    check(frame("E/7824"), json!({"start": "20:00", "stop": "06:00"}));
    check(frame("E71F"), json!({"address": "1F"}));
    check(frame("ET-3"), json!({"correction": -3}));
    check(frame("ET+048"), json!({"temperature": 72}));
    check(frame("E$"), json!({"clear": "memory"}));
    check(frame("E$$$$"), json!({"clear": "memory-and-flash"}));
    check(frame("Es1"), json!({"label": "s", "function": null, "data": "31"}));
    check(frame("F%"), json!({"command": "read-special", "function": "memory-dump"}));
    check(
        reply("E-a01R"),
        json!({"type": "4120c", "address": "01", "errors": ["checksum", "framing"]}),
    );
    check(reply("E#1C5E,1BF9"), json!({"total": 0x1C5E, "free": 0x1BF9}));
    check(
        reply("E\"\x0010685403b07910108001C5E,1BF9"),
        json!({"firmware": "10685403", "revision": "b", "release_year": 91, "time": "01:08", "time_format": null}),
    );
}

#[test]
fn tables_have_typed_records() {
    let files = json!([
        {"label": "A", "type": "text", "locked": false, "size": 256, "start": "always", "stop": "00:00"},
        {"label": "1", "type": "string", "locked": true, "size": 10},
        {"label": "m", "type": "picture", "locked": false, "rows": 7, "columns": 60, "depth": "three-color"},
    ]);
    check(frame("E$AAU0100FF001BL000A0000mDU073C2000"), json!({"files": files}));
    let large = json!({"name": "LOGO", "locked": true, "rows": 32, "columns": 256, "depth": "rgb"});
    check(frame("E9     LOGOL00200100080000"), json!({"files": [large]}));
    check(frame("E.SLAB"), json!({"order": "in-order", "locked": true, "labels": ["A", "B"]}));
    check(frame("E2A26"), json!({"files": [{"label": "A", "start": "monday", "stop": "friday"}]}));
    check(frame("E)A3069"), json!({"files": [{"label": "A", "start": "08:00", "stop": "17:30"}]}));
    let reported = json!({"label": "A", "start": "08:00", "stop": "17:30", "showing": true});
    check(reply("E)0FE00A30691"), json!({"priority": false, "files": [reported]}));

    let counter = |number| {
        json!({"number": number, "control": ["on", "up", "minutes", "weekends"], "start": "always", "stop": "00:00",
               "start_value": 5, "step": 1, "current": 12, "target": 50, "target_files": 16, "minute": 30, "hour": 2})
    };
    let block: String = (1..=5)
        .map(|number| format!("{number}E4FF0000000005000000010000001200000050101E02"))
        .collect();
    check(
        frame(&format!("E5{block}")),
        json!({"counters": (1..=5).map(counter).collect::<Vec<_>>()}),
    );
}

#[test]
fn printable_messages_read_however_they_were_saved() {
    let text = "]!Z00]\"AAHELLO]$\r\n_01Z00_02AAHELLO_04\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for saved in [
        text.into(),
        format!("\u{FEFF}{text}\x1A").into_bytes(),
        [&[0xFF, 0xFE], &utf16[..]].concat(),
        utf16,
    ] {
        let decoded = run_on(&["decode", "-", "--json", "--strict"], &saved).exits(0);
        assert_eq!(encode(decoded.stdout).text(), text.replace("\r\n", ""));
    }
}

#[test]
fn a_spoilt_command_is_a_fault_and_marks_its_message() {
    let decoded =
        decode(&[&frame("AAHELLO\x0301FC\x02G17")[..], HELLO, &HELLO[..14]].concat()).exits(1);
    let lines = decoded.json_lines();
    assert_eq!(lines[0], json!({"error": "wrong checksum: 01FC sent, 01FB computed", "offset": 9}));
    assert_eq!(
        json!([lines[1]["incomplete"], lines[1]["commands"][0]["text"]]),
        json!([true, "7"])
    );
    assert_eq!((lines.len(), &lines[3]["error"]), (4, &json!("message cut short")));
    assert_eq!(encode(decoded.stdout).exits(1).says("line 2: a fault spoilt").stdout, HELLO);
}

#[test]
fn what_is_not_a_message_names_its_cause() {
    run_on(&["decode", "-", "--as", "alpha"], b"\0\0\0").exits(1).says("no Alpha message");
    let with_parity: Vec<u8> =
        HELLO.iter().map(|byte| byte | (byte.count_ones() as u8) << 7).collect();
    run_on(&["decode", "-"], &with_parity).exits(1).says("with --seven-bit");
    assert!(
        run_on(&["decode", "-", "--seven-bit"], &with_parity).exits(0).text().contains("HELLO")
    );
    run_on(&["decode", "-"], &frame(&["G1"; 5000].join("\x03\x02")))
        .exits(1)
        .says("over 4096 commands");
}

#[test]
fn departures_warn_unless_strict() {
    let lenient = decode(&HELLO[5..]).exits(0).says("preamble shorter");
    assert_eq!(lenient.json_lines()[0]["departures"], json!(["short_preamble"]));
    run_on(&["decode", "-", "--strict"], &HELLO[5..]).exits(1);
    run_on(&["decode", "-", "--model", "solar"], &frame("AA\x1B n2Hi"))
        .exits(0)
        .says("model solar lacks: snow");
}

#[test]
fn the_listing_shows_markup_and_records() {
    let listing = run(&["decode", &sample("foyer.alpha")]).exits(0);
    for line in [
        "     5  to a01 (4120c)\n        E$  write-special memory-config\n",
        "              label=1  type=string  locked=true  size=8\n",
        "        E   write-special time  19:05\n        G1  write-string  \"14\"\n",
        "        AA  write-text  \"{hold:top}{picture:s}{amber} THE TEMPEST",
    ] {
        assert!(listing.text().contains(line), "no {line:?} in {}", listing.text());
    }
}

#[test]
fn runs_and_records_cannot_claim_much_memory() {
    let wall = |rows: usize| {
        let row = format!("{}\r", "\x11FF1".repeat(128));
        frame(&format!("M     WALL{rows:04X}8000{}", row.repeat(rows)))
    };
    assert_eq!(decode(&wall(128)).exits(0).json_lines()[0]["commands"][0]["rows"], 128);
    run_on(&["decode", "-"], &wall(129)).exits(1).says("over 4 MiB, with its runs");
    let sequence = frame(&format!("E.TU{}", "A".repeat(70_000)));
    run_on(&["decode", "-"], &sequence).exits(1).says("over 70000 targets, table entries");
}
