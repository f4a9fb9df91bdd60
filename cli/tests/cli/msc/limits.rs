//! The limits that the manual states.

use serde_json::json;

use super::{END_OF_TRACK, midi_file};
use crate::support::run_on;

fn go_of_len(len: usize) -> Vec<u8> {
    [b"\xF0\x7F\x01\x02\x01\x01", &vec![b'1'; len - 7][..], b"\xF7"].concat()
}

#[test]
fn a_message_can_have_1024_bytes() {
    let stream = [1024, 1025, 8].map(go_of_len).concat();
    let lines = run_on(&["decode", "-", "--json"], &stream).exits(1).json_lines();
    assert_eq!(lines[0]["departures"], json!(["too_long"]));
    assert_eq!(
        lines[1],
        json!({"error": "the message is over the limit of 1024 bytes", "offset": 1024})
    );
    assert_eq!((&lines[2]["cue"], lines.len()), (&json!("1"), 3));
}

#[test]
fn a_midi_file_can_have_a_million_messages_and_tempo_changes() {
    let go = b"\0\xF0\x06\x7F\x01\x02\x01\x01\xF7";
    let with_tempos = |count| {
        let tempos = b"\0\xFF\x51\x03\x07\xA1\x20".repeat(count);
        run_on(&["decode", "-", "--json"], &midi_file(&[&tempos, &go[..], END_OF_TRACK].concat()))
    };
    assert_eq!(with_tempos(999_999).exits(0).json_lines()[0]["command"], "GO");
    assert_eq!(with_tempos(1_000_000).exits(1).says("over the limit of 1000000").text(), "");
}

#[test]
fn the_sizes_that_a_midi_file_declares_are_not_trusted() {
    let file = b"MThd\0\0\0\x06\0\x01\xFF\xFF\0\x60MTrk\xFF\xFF\xFF\xFF\0\xF0\xFF\xFF\xFF\x7F\x7F\x01\x02\x01\x0112";
    let read = run_on(&["decode", "-"], file).exits(1).says("not closed by F7");
    assert_eq!(read.says("after 1 of its 65535 tracks").text(), "");
}
