//! USITT ASCII shows through the command.

use serde_json::{Value, json};

use crate::support::{corpus, path_in, run, run_on, sample};

fn decode(flags: &[&str], input: &str) -> Value {
    let args = [&["decode", "-", "--json"], flags].concat();
    run_on(&args, input.as_bytes()).exits(0).json_lines().remove(0)
}

#[test]
fn the_json_has_the_documented_shape() {
    let show = decode(
        &[],
        "IDENT 3:0\nPATCH 1 1<1@100\nCUE 1.5\nTEXT Sunrise\nUP 3\nCHAN 1@h80\nCUE 2.0 3\nPART 1\nLINK 4.0\nFOLLOWON 0.5\nSUB 7\nDOWN 1 2\nCUE 8.A\nENDDATA\n",
    );
    let fade = json!({"fade": 3.0, "delay": 0.0});
    let expected = json!({
        "format": "usitt", "manufacturer": null, "console": null,
        "cues": [
            {"number": "1.5", "page": 1, "text": "Sunrise", "up": fade, "down": fade, "follow": null, "link": null,
             "levels": [{"channel": 1, "level": "H80", "dmx": 128}], "parts": []},
            {"number": "2", "page": 3, "text": null, "up": null, "down": null, "follow": 0.5, "link": "4",
             "levels": [], "parts": [{"number": 1, "up": null, "down": null, "levels": []}]},
        ],
        "groups": [],
        "subs": [{"number": "7", "page": 1, "text": null, "up": null, "down": {"fade": 1.0, "delay": 2.0},
                  "follow": null, "link": null, "levels": [], "parts": []}],
        "patch": [{"page": 1, "channel": 1, "dimmer": 1, "level": "100", "dmx": 255}],
        "conditions": [{"code": 41, "severity": "W", "record": 13, "message": "Invalid cue or group number /8.A/"}],
    });
    assert_eq!(show, expected);
}

const EOS: &str = "Ident 3:0\nManufacturer ETC\nConsole Eos\n$CueList 2\nText Songs\nCue 1 2\n$$Hang 2\n\
                   $$ChanMove 1@H0148\n$$Rate 50\n$Group 1\n$$ChanList 4 5\nEnddata\n";

#[test]
fn the_json_has_what_a_dialect_adds() {
    let show = decode(&[], EOS);
    assert_eq!(show["cue_lists"], json!([{"number": 2, "text": "Songs"}]));
    assert_eq!(show["channel_groups"], json!([{"number": "1", "text": null, "channels": [4, 5]}]));
    let cue = &show["cues"][0];
    assert_eq!(
        (&cue["hang"], &cue["moves"][0]["level"], &cue["records"][2]),
        (&json!(2.0), &json!("H0148"), &json!("$$Rate 50"))
    );
}

#[test]
fn the_cue_sheet_lists_times_labels_and_levels() {
    let listing = run(&["decode", "--strict", &sample("harbour.asc")]).exits(0);
    assert_eq!(listing.stderr, "");
    let lines: Vec<_> = listing
        .text()
        .lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect();
    for expected in [
        "2 1:30 10 after 2.5 Sunrise over the harbour",
        "1@35 2@35 3@50 4@60 11@100 12@75 13@40",
        "part 2 2 after 4 2 after 4",
        "5 manual manual Curtain call",
    ] {
        assert!(lines.iter().any(|line| line == expected), "{expected}");
    }
}

#[test]
fn repeated_conditions_fold_into_one_line() {
    let listing =
        run_on(&["decode", "-"], b"IDENT 3:0\nCUE 1\nUP 1.25\nDOWN 1.25\nFOLLOWON 2.75\nENDDATA\n")
            .exits(0);
    assert_eq!(
        listing.stderr,
        "warning: standard input: (00003) 0911-W Non-standard time /1.25/ accepted (3 times; also 2.75)\n"
    );
}

#[test]
fn an_error_makes_the_status_1_and_a_warning_does_not() {
    let input = b"IDENT 3:0\nCUE 1\n";
    run_on(&["decode", "-"], input).exits(0).says("0100-W");
    run_on(&["decode", "-", "--strict"], input).exits(1).says("0100-E");
    let show =
        run_on(&["decode", "-", "--strict", "--json"], input).exits(1).json_lines().remove(0);
    assert_eq!(
        (&show["conditions"][0]["severity"], &show["cues"][0]["number"]),
        (&json!("E"), &json!("1"))
    );
    run_on(&["decode", "-", "--as", "usitt"], b"Dear Ann,\n")
        .exits(1)
        .says("No USITT ASCII record found");
    run_on(&["decode", "-"], b"Set the stage.\nCue the band.\nText me.\n")
        .exits(1)
        .says("neither a show");
    run_on(&["decode", "-", "--max-cue", "10000"], input).exits(2);
}

#[test]
fn control_characters_never_reach_the_terminal() {
    let input = b"IDENT 3:0\nMANUFACTURER ETC\nCONSOLE EOS\nX\x1B[2J\nCUE 1\nTEXT a\n$$UText &#27;[2J&#155;\nENDDATA\n";
    for args in [&["decode", "-"][..], &["decode", "-", "--json"], &["render", "-", "-o", "-"]] {
        let output = run_on(args, input).exits(0);
        assert!(output.text().contains("[2J"));
        assert!(![output.text(), &output.stderr].concat().contains(['\x1B', '\u{9B}']));
    }
}

#[test]
fn convert_writes_strict_output_and_lists_what_it_left_out() {
    let plain = run_on(&["convert", "-", "-", "--to", "usitt"], EOS.as_bytes()).exits(0);
    let expected = "IDENT 3:0\r\nMANUFACTURER STAGEWIRE\r\nCONSOLE STAGEWIRE\r\nCUE 1.0 2\r\nFOLLOWON 2\r\nENDDATA\r\n";
    assert_eq!(plain.text(), expected);
    plain.says("show: manufacturer record left out: $CueList (5 times; also $$Hang, $$ChanMove, $$Rate, $Group)");

    let kept =
        run_on(&["convert", "-", "-", "--to", "usitt", "--keep-manufacturer"], EOS.as_bytes())
            .exits(0);
    assert_eq!(decode(&[], kept.text())["cues"], decode(&[], EOS)["cues"]);
}

#[test]
fn labels_can_be_written_as_utf8() {
    let input = "IDENT 3:0\nCUE 1\nTEXT Entrée\nENDDATA\n".as_bytes();
    assert!(
        run_on(&["convert", "-", "-", "--to", "usitt"], input)
            .says("cue 1: characters")
            .text()
            .contains("TEXT Entree\r")
    );
    assert!(
        run_on(&["convert", "-", "-", "--to", "usitt", "--utf8-labels"], input)
            .text()
            .contains("TEXT Entrée\r")
    );
}

#[test]
fn half_a_show_is_never_written() {
    let folder = tempfile::tempdir().unwrap();
    let out = path_in(&folder, "out.asc");
    run_on(&["convert", "-", &out, "--to", "usitt"], b"CUE 1\nIDENT 4:0\n").exits(1).says("0099-E");
    assert!(!std::path::Path::new(&out).exists());
}

#[test]
fn translation_fits_a_show_into_a_small_console() {
    let flags = ["--translate", "--lacks", "groups,subs", "--pages", "1", "--max-cue", "100"];
    let file = sample("harbour.asc");
    let converted = run(&[&["convert", &file, "-", "--to", "usitt"], &flags[..]].concat()).exits(0);
    let show = decode(&["--strict"], converted.text());
    let numbers: Vec<_> = show["cues"]
        .as_array()
        .unwrap()
        .iter()
        .map(|cue| cue["number"].as_str().unwrap())
        .collect();
    assert_eq!(numbers, ["1", "2", "3", "4", "5", "6", "7", "80", "90"]);
    assert_eq!((&show["cues"][5]["link"], &show["conditions"]), (&json!("5"), &json!([])));
    assert_eq!(decode(&flags, &std::fs::read_to_string(file).unwrap())["cues"], show["cues"]);
}

#[test]
fn a_consoles_limits_show_what_would_not_fit() {
    run(&["decode", &sample("harbour.asc"), "--max-channel", "23", "--max-dimmer", "22"])
        .exits(0)
        .says("0201-W Channel /24/ out of range")
        .says("0203-W Dimmer /23/ out of range");
}

#[test]
fn the_chart_has_labels_and_levels_as_text() {
    let input = b"CUE 1\nTEXT a<b & c\nCHAN 7@H80 9@0 300@5\nCUE 2\nTEXT later\nENDDATA\n";
    let chart =
        run_on(&["render", "-", "-o", "-", "--cues", "1", "--channels", "1-99"], input).exits(0);
    let has = |text: &str| chart.text().contains(&format!(">{text}</text>"));
    assert!(has("a&lt;b &amp; c") && has("7") && has("50"));
    assert!(!has("9") && !has("300") && !has("later"));
    run_on(&["render", "-", "-o", "-", "--cues", "5-6"], input).exits(1).says("no cue to draw");
}

#[test]
#[ignore = "needs STAGEWIRE_CORPUS"]
fn every_real_export_is_recognised_and_converts_to_strict_output() {
    let files: Vec<_> =
        std::fs::read_dir(corpus("usitt")).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(files.len() >= 6);
    for file in files {
        let converted = run(&["convert", file.to_str().unwrap(), "-", "--to", "usitt"]).exits(0);
        assert_eq!(decode(&["--strict"], converted.text())["conditions"], json!([]));
    }
}
