//! `encode` of what people write by hand.

use serde_json::json;

use super::{HELLO, encode, encode_command, frame};
use crate::support::{run, sample};

#[test]
fn the_least_object_gives_the_example_of_the_manual() {
    let least =
        r#"{"targets": ["Z00"], "commands": [{"code": "A", "label": "A", "text": "HELLO"}]}"#;
    assert_eq!(encode(least).exits(0).stdout, HELLO);
    assert_eq!(
        encode(format!("\u{FEFF}\r\n{}\r\n\x1A", least.replace(", ", ",\r\n"))).exits(0).stdout,
        HELLO
    );
}

#[test]
fn usual_values_are_filled_in() {
    for (command, expected) in [
        (json!({"code": "A", "label": "A", "text": "{é}", "mode": "hold"}), "AA\x1B b{\x08\"}"),
        (json!({"code": "A", "label": "0", "text": ""}), "A0"),
        (json!({"code": "B", "label": "A"}), "BA"),
        (json!({"code": "F", "function": "general-info"}), "F\""),
        (json!({"code": "I", "label": "A", "pixels": ["12", "301"]}), "IA020312\r301\r"),
        (
            json!({"code": "E", "label": "$", "files": [{"label": "1", "type": "string", "size": 125}]}),
            "E$1BL007D0000",
        ),
        (
            json!({"code": "E", "function": "run-days", "files": [{"label": "A", "start": "weekends"}]}),
            "E2A92",
        ),
    ] {
        assert_eq!(encode_command(command).exits(0).stdout, frame(expected));
    }
}

#[test]
fn nothing_is_written_on_a_guess() {
    for (command, cause) in [
        (json!({"code": "A", "label": "A", "text": "end\u{4}"}), "no character '\\u{4}'"),
        (json!({"code": "A", "label": "A", "text": "two\nlines"}), "write {line} in markup"),
        (json!({"code": "A", "label": "A", "markup": "a{purple}b"}), "`{purple}`: unknown tag"),
        (
            json!({"code": "A", "label": "A", "text": "new", "markup": "{red}old"}),
            "`text` is \"new\", but",
        ),
        (json!({"code": "A", "label": "A", "text": "a", "mdoe": "hold"}), "`mdoe` is not a field"),
        (json!({"code": "A", "label": "A", "data": "41 04"}), "framing byte"),
        (json!({"code": "A", "label": "AB", "text": "a"}), "one printable ASCII character"),
        (json!({"code": "A", "label": "A"}), "needs `text`"),
        (json!({"code": "E", "label": "$"}), "needs `files`"),
        (json!({"code": "E", "label": "$", "files": []}), "no target, command or file"),
        (
            json!({"code": "E", "label": "/", "start": "20:05", "stop": "06:00"}),
            "a time on ten minutes",
        ),
        (json!({"code": "E", "label": "7", "address": 10}), "two hex digits"),
        (json!({"code": "I", "label": "A", "pixels": ["19"]}), "row 1 is not"),
        (json!({"code": "I", "label": "A", "columns": 1, "pixels": ["11"]}), "larger than"),
    ] {
        assert_eq!(encode_command(command).exits(1).says("line 1: ").says(cause).stdout, b"");
    }
    encode(r#"{"commands": []}"#).exits(1).says("needs `targets`");
    encode("AAHELLO").exits(1).says("not the JSON");
}

#[test]
fn each_departure_needs_its_own_permission() {
    let with = |departures| {
        let read = json!({"code": "B", "label": "A"});
        encode(json!({"targets": ["Z00"], "nuls": 0, "commands": [read, read], "departures": departures}).to_string())
    };
    with(json!(["short_preamble"])).exits(1).says(r#"add "departures": ["after_read"]"#);
    assert!(
        with(json!(["short_preamble", "after_read"])).exits(0).stdout.starts_with(b"\x01Z00\x02BA")
    );
}

#[test]
fn the_two_samples_agree() {
    let encoded = run(&["encode", &sample("foyer.jsonl"), "--as", "alpha"]).exits(0);
    assert_eq!(encoded.stdout, std::fs::read(sample("foyer.alpha")).unwrap());
}

#[test]
fn defaults_are_ones_that_the_manual_allows() {
    let large = json!({"name": "LOGO", "rows": 32, "columns": 96});
    let configured = encode_command(json!({"code": "E", "label": "8", "files": [large]}));
    assert_eq!(configured.exits(0).stdout, frame("E8     LOGOU00200060020000"));
    encode_command(json!({"code": "E", "label": ")", "files": [{"label": "A", "stop": "17:00"}]}))
        .exits(1)
        .says("`stop` needs a `start`");
}
