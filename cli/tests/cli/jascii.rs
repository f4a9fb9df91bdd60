//! JASCII shows, and conversion between the two show formats.

mod saved;

use std::fs;

use serde_json::{Value, json};

use crate::support::{corpus, path_in, run, run_on, sample};

fn json_of(args: &[&str], stdin: &[u8]) -> Value {
    run_on(&[&["decode", "--json"], args].concat(), stdin).exits(0).json_lines().remove(0)
}

#[test]
fn the_sample_is_recognised_and_passes_strict_reading() {
    let show = json_of(&["--strict", &sample("lighthouse.txt")], b"");
    assert_eq!((&show["format"], &show["channels"]), (&json!("jascii"), &json!(24)));
    assert_eq!(
        [&show["groups"], &show["subs"], &show["patch"], &show["conditions"]],
        [&json!([]); 4]
    );
    let solo = &show["cues"][3];
    assert_eq!((&solo["number"], &solo["text"]), (&json!("4"), &json!("ソロ (表の窓)")));
    assert_eq!(solo["down"], json!({"fade": 6.5, "delay": 0.0}));
    assert_eq!(solo["levels"][2], json!({"channel": 6, "level": "H80", "dmx": 128}));
    assert_eq!(show["cues"][0]["up"], Value::Null);
    assert_eq!(show["cues"][5]["parts"][0]["down"], json!({"fade": 2.0, "delay": 3.5}));
    assert_eq!(
        (&show["cues"][7]["follow"], &show["cues"][8]["link"]),
        (&json!(130.0), &json!("1"))
    );
}

#[test]
fn the_cue_sheet_shows_japanese_labels() {
    let sheet = run(&["decode", &sample("lighthouse.txt")]).exits(0);
    assert!(sheet.text().contains("9 cues") && sheet.text().contains("開演! 客電, ハーフ"));
    assert_eq!(sheet.stderr, "");
}

#[test]
fn what_an_editor_saves_is_read_unless_strict() {
    let typed = "ＪＡＳＣＩＩ　１：０\nCUE 1\nTEXT 雨の夜\nENDDATA\n";
    let utf16: Vec<u8> =
        "\u{FEFF}".encode_utf16().chain(typed.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    for input in [typed.as_bytes(), &utf16] {
        assert_eq!(json_of(&["-"], input)["cues"][0]["text"], "雨の夜");
    }
    run_on(&["decode", "--strict", "-"], typed.as_bytes()).exits(1).says("8001-E");
    run_on(&["decode", "--strict", "-"], &utf16).exits(1).says("UTF-16");
}

#[test]
fn messages_come_in_either_language() {
    let input = b"JASCII 1:0\r\nCUE 8.A\r\nENDDATA\r\n";
    run_on(&["decode", "-"], input).exits(0).says("(0002) 0041-W Invalid cue number /8.A/");
    assert_eq!(
        json_of(&["--japanese", "-"], input)["conditions"],
        json!([{"code": 41, "severity": "W", "record": 2, "message": "無効なキュー番号 /8.A/"}])
    );
}

#[test]
fn the_two_show_formats_are_told_apart() {
    assert_eq!(json_of(&["-"], b"CUE 1\r\nFADE 30\r\n")["cues"][0]["up"]["fade"], 30.0);
    assert_eq!(json_of(&["-"], b"CUE 1\nFADE 3\n")["format"], "jascii");
    assert_eq!(json_of(&["-"], b"CUE 1\r\nFADE 3\r\nCHAN 1@50\r\n")["format"], "jascii");
    assert_eq!(json_of(&["-"], b"CUE 1\r\nUP 3\r\nFADE 3\r\nCHAN 1@50\r\n")["format"], "usitt");
    assert_eq!(json_of(&["-"], b"IDENT 3:0\r\nCUE 1\r\nFADE 3\r\n")["format"], "usitt");
    run(&["decode", "--as", "jascii", &sample("harbour.asc")]).exits(1).says("USITT ASCII");
    run_on(&["decode", "--as", "jascii", "-"], b"Dear all,\r\n").exits(1).says("No JASCII record");
}

#[test]
fn a_show_can_be_spread_over_files() {
    let folder = tempfile::tempdir().unwrap();
    let second = path_in(&folder, "2.txt");
    fs::write(&second, "JASCII 1:0\r\nCUE 8\r\nTEXT New\r\nCUE 9\r\nENDDATA\r\n").unwrap();
    let first = sample("lighthouse.txt");
    let show = json_of(&[&first, "--next-file", &second], b"");
    assert_eq!(show["cues"].as_array().unwrap().len(), 10);
    assert_eq!(show["cues"][8]["text"], "New");
    run(&["convert", &first, &second, "--to", "jascii", "--next-file", &second]).exits(2);
    run(&["decode", &first, "--next-file", "absent.txt"]).exits(1).says("absent.txt");
    fs::write(&second, "JASCII 2:0\r\n").unwrap();
    let stopped = run(&["decode", &first, "--next-file", &second, "--next-file", "absent.txt"]);
    let stopped = stopped.exits(1).says("2.txt has 1 of the conditions, such as (0001) 0099-E");
    assert!(!stopped.stderr.contains("absent.txt"));
}

#[test]
fn conversion_to_usitt_lists_what_is_lost_and_can_keep_labels() {
    let source = sample("lighthouse.txt");
    let plain = run(&["convert", &source, "-", "--to", "usitt"]).exits(0);
    let plain = plain.says("DELAY MANUAL").says("part 1").says("label").says("--utf8-labels");
    let show = json_of(&["--strict", "-"], &plain.stdout);
    assert_eq!((&show["format"], &show["conditions"]), (&json!("usitt"), &json!([])));
    assert_eq!(show["cues"][4]["parts"][1]["up"], json!({"fade": 9.0, "delay": 2.0}));

    let kept = run(&["convert", &source, "-", "--to", "usitt", "--utf8-labels"]).exits(0);
    assert_eq!(json_of(&["-"], &kept.stdout)["cues"][0]["text"], "客入れ");
}

#[test]
fn conversion_from_usitt_lists_what_is_lost_and_takes_any_cue_list() {
    let source = b"IDENT 3:0\nPATCH 1 1<1@100\nCUE 1\nCUE 7 2\nUP 3\nGROUP 1\nSUB 1\nENDDATA\n";
    let convert =
        |more: &[&str]| run_on(&[&["convert", "-", "-", "--to", "jascii"], more].concat(), source);
    let first = convert(&[]).exits(0).says("no patch").says("no groups").says("no submasters");
    assert!(first.says("cue 7 page 2: left out").text().ends_with("CUE 1\r\nENDDATA\r\n"));
    assert!(
        convert(&["--cue-list", "2"]).exits(0).text().ends_with("CUE 7\r\nFADE 3\r\nENDDATA\r\n")
    );
    convert(&["--cue-list", "3"]).exits(1).says("no cues");
    convert(&["--next-file", "more.txt"]).exits(2);
}

#[test]
fn converting_to_jascii_repairs_a_typed_file_but_never_writes_half_of_one() {
    let typed = "JASCII 1:0\nCUE　１\nTEXT 雨の夜\nENDDATA\n".as_bytes();
    let repaired = run_on(&["convert", "-", "-", "--to", "jascii"], typed).exits(0);
    assert!(repaired.stdout.ends_with(b"CUE 1\r\nTEXT \x89\x4A\x82\xCC\x96\xE9\r\nENDDATA\r\n"));
    let refused = run_on(&["convert", "-", "-", "--to", "usitt", "--strict"], typed).exits(1);
    assert!(refused.says("nothing was written").stdout.is_empty());
}

#[test]
fn the_flags_that_describe_a_console_apply() {
    let source = b"JASCII 1:0\r\nCUE 1\r\nTEXT a\r\nFADE 2/5\r\nDELAY 1/3\r\nWAIT 4\r\nLINK 1\r\n\
        CHAN 1@10\r\nPART 1\r\nCHAN 9@90\r\nCUE 20\r\nENDDATA\r\n";
    let cues = |flags: &[&str]| {
        let args = [&["convert", "-", "-", "--to", "jascii"], flags].concat();
        let text = run_on(&args, source).exits(0).text().replace("\r\n", "|");
        text[text.find("CUE 1").unwrap()..].to_owned()
    };
    let all =
        "CUE 1|TEXT a|FADE 2/5|DELAY 1/3|WAIT 4|LINK 1|CHAN 1@10|PART 1|CHAN 9@90|CUE 20|ENDDATA|";
    for (flag, value, held, instead) in [
        ("--lacks", "groups,subs,patch,wide-levels", "", ""),
        ("--lacks", "parts", "|PART 1|CHAN", ""),
        ("--lacks", "split-fades", "2/5|DELAY 1/3", "2|DELAY 1"),
        ("--lacks", "delays", "DELAY 1/3|", ""),
        ("--lacks", "follow", "WAIT 4|", ""),
        ("--lacks", "link", "LINK 1|", ""),
        ("--lacks", "text", "TEXT a|", ""),
        ("--max-channel", "8", "CHAN 9@90|", ""),
        ("--max-cue", "19", "CUE 20|", ""),
    ] {
        assert_eq!(cues(&[flag, value]), all.replace(held, instead), "{flag} {value}");
    }
    run_on(&["decode", "-", "--max-channel", "8"], source).exits(0).says("Channel /9/ out of");
}

#[test]
fn manufacturer_records_can_be_kept() {
    let source =
        "JASCII 1:0\r\nMANUFACTURER ACME\r\nCONSOLE DESK\r\nCUE 1\r\n$$RATE 3\r\nENDDATA\r\n";
    let args = ["convert", "-", "-", "--to", "jascii", "--keep-manufacturer"];
    assert_eq!(run_on(&args, source.as_bytes()).exits(0).text(), source);
    run_on(&args[..5], source.as_bytes()).exits(0).says("left out: $$RATE");
}

#[test]
fn a_flag_that_would_do_nothing_is_wrong_usage() {
    let (jascii, usitt) = (&sample("lighthouse.txt"), &sample("harbour.asc"));
    for (command, flag) in [
        (&["decode", jascii][..], "--translate"),
        (&["decode", usitt], "--japanese"),
        (&["decode", usitt], "--next-file=more.txt"),
        (&["convert", usitt, "-", "--to=usitt"], "--cue-list=1"),
        (&["convert", jascii, "-", "--to=jascii"], "--cue-list=1"),
        (&["convert", jascii, "-", "--to=usitt"], "--keep-manufacturer"),
        (&["convert", usitt, "-", "--to=jascii"], "--keep-manufacturer"),
    ] {
        let name = flag.split('=').next().unwrap();
        assert!(run(&[command, &[flag]].concat()).exits(2).says(name).stdout.is_empty());
    }
}

#[test]
fn the_chart_keeps_labels_as_text() {
    let picture = run(&["render", &sample("lighthouse.txt"), "-o", "-"]).exits(0);
    assert!(
        picture.text().starts_with("<svg") && picture.text().contains(">カーテンコール</text>")
    );
    let markup = b"JASCII 1:0\r\nCUE 1\r\nTEXT </text><a>&\r\nCHAN 1@50\r\nENDDATA\r\n";
    let picture = run_on(&["render", "-", "-o", "-"], markup).exits(0);
    assert!(
        picture.text().contains("&lt;/text&gt;&lt;a&gt;&amp;") && picture.text().contains(">50<")
    );
}

#[test]
#[ignore = "needs STAGEWIRE_CORPUS"]
fn real_exports_convert_to_strict_jascii_and_back() {
    let essence = |show: &Value| -> Vec<Value> {
        let keys = ["number", "up", "down", "follow", "link", "levels"];
        let cues = show["cues"].as_array().unwrap().iter();
        cues.map(|cue| keys.iter().map(|&key| cue[key].clone()).collect()).collect()
    };
    let files: Vec<_> =
        fs::read_dir(corpus("usitt")).unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(files.len() >= 6);
    for path in
        files.iter().map(|path| path.to_str().unwrap()).filter(|path| path.ends_with(".asc"))
    {
        let there = run(&["convert", path, "-", "--to", "jascii"]).exits(0).stdout;
        assert_eq!(json_of(&["--strict", "-"], &there)["conditions"], json!([]), "{path}");
        let back = run_on(&["convert", "-", "-", "--to", "usitt"], &there).exits(0).stdout;
        assert_eq!(essence(&json_of(&["-"], &back)), essence(&json_of(&[path], b"")), "{path}");
    }
}
