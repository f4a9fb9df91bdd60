//! The listing, JSON and CSV of `decode`.

use serde_json::json;

use super::tools::{assert_rows, points_in, points_of, rows};
use super::wire::*;
use crate::support::{run, run_on, sample};

#[test]
fn the_sample_capture_is_listed() {
    let listing = run(&["decode", &sample("laser.pcap"), "--strict"]).exits(0);
    assert_eq!(listing.stderr, "");
    for text in [
        "< scan reply: \"Stage left\"",
        "service 1 \"Laser\", laser, default",
        "frame, 200 samples in 6633 us (30.0 kHz)",
    ] {
        assert!(listing.text().contains(text), "{text}");
    }
    assert!(listing.text().ends_with("5 messages, 4 frames, 800 points\n"));
    assert_rows(&points_in(&sample("laser.pcap")), &points_in(&sample("star.ild")));
}

#[test]
fn json_has_a_line_for_each_message_and_fault() {
    let packets = [
        hello(0x41, 9, &wave(3, 0..20)),
        hello(0x40, 10, b"\x00\x09\x80\x00\0\0\0\0"),
        hello(0x10, 0, &[]),
    ];
    let lines = run_on(
        &["decode", "-", "--json"],
        &pcap(RAW, &packets.map(|payload| to_device(1, &payload))),
    )
    .exits(1)
    .json_lines();
    let first = json!({
        "offset": 24, "packet": 1, "at": 0.0, "from": "192.0.2.1:50000", "to": "192.0.2.200:7255",
        "command": "message", "group": 0, "sequence": 9, "acknowledge": true,
        "channel": 3, "timestamp": 0, "chunk": "wave", "chunk_type": 1, "octets": 160, "samples": 20, "duration_us": 200,
        "config": {"service_id": 0, "mode": "graphic_continuous", "match": 0,
                   "tags": ["4200", "4010", "4210", "4010", "527E", "5214", "51CC", "5C10"]},
    });
    assert_eq!(lines[0], first);
    assert_eq!(
        lines[1],
        json!({"error": "packet 2: the size of the channel message does not fit the packet", "offset": 264})
    );
    assert_eq!((lines.len(), &lines[2]["command"]), (3, &json!("scan")));
}

#[test]
fn a_second_waveform_to_one_service_is_a_departure() {
    const SHARED: &str = "another channel already streams waves to this service";
    let stream = [wave(0, 0..20), wave(63, 0..20)].concat();
    assert_eq!(rows(&points_of(&stream).exits(0).says(SHARED)).len(), 40);
    let strict = run_on(&["decode", "-", "--points", "--strict"], &stream).exits(1).says(SHARED);
    assert_eq!(rows(&strict).len(), 20);
    let two_links = [1, 2].map(|host| to_device(host, &hello(0x40, 0, &wave(host, 0..20))));
    assert_eq!(points_of(&pcap(RAW, &two_links)).exits(0).stderr, "");
}

#[test]
fn a_raw_stream_is_recognised_and_read_beyond_any_buffer() {
    let stream: Vec<u8> =
        (0..40).flat_map(|index| wave(0, index * 999..(index + 1) * 999)).collect();
    assert_eq!(
        run_on(&["decode", "-", "--json"], &stream).exits(0).json_lines()[1]["offset"],
        8024
    );
    assert_rows(&rows(&points_of(&stream).exits(0)), &formula(0..39_960, 8, 8));
    let cut =
        points_of(&stream[..9000]).exits(1).says("offset 8024: the input ends inside a message");
    assert_rows(&rows(&cut), &formula(0..999, 8, 8));
}

#[test]
fn a_message_in_error_gives_no_points_and_reading_goes_on() {
    let mut partial_sample = wave(0, 20..40);
    partial_sample.pop();
    partial_sample[1] -= 1;
    let run = points_of(&[wave(0, 0..20), partial_sample, wave(0, 40..60)].concat())
        .exits(1)
        .says("offset 200: the data is not a whole number");
    assert_rows(&rows(&run), &[formula(0..20, 8, 8), formula(40..60, 8, 8)].concat());
}

#[test]
fn one_datagram_can_be_pasted_as_hex() {
    let text: String =
        hello(0x40, 0, &wave(0, 0..20)).iter().map(|octet| format!("{octet:02x}")).collect();
    assert_rows(&rows(&points_of(text.as_bytes()).exits(0)), &formula(0..20, 8, 8));
    assert!(
        run_on(&["decode", "-", "--as", "idn"], b"47 00 00 01 04 EC 00 00")
            .exits(0)
            .text()
            .contains("acknowledge: occupied")
    );
}

#[test]
fn a_departure_is_a_warning_or_with_strict_an_error() {
    let short = [wave(0, 0..5), wave(0, 5..10)].concat();
    let lenient = points_of(&short).exits(0);
    assert_eq!((rows(&lenient).len(), lenient.stderr.matches("under 20 samples").count()), (10, 1));
    assert_eq!(rows(&run_on(&["decode", "-", "--points", "--strict"], &short).exits(1)).len(), 0);
}

#[test]
fn json_gives_departures_by_name() {
    let departures = |input: &[u8]| {
        run_on(&["decode", "-", "--json"], input).exits(0).json_lines()[0]["departures"].clone()
    };
    assert_eq!(departures(&wave(0, 0..19)), json!(["too_few_samples"]));
    let mut file = ild(&[vec![(0, 0, 1)]]);
    // The status of the only record, after the header and X and Y.
    file[36] = 0;
    assert_eq!(departures(&file), json!(["last_point_bit"]));
}

#[test]
fn levels_are_shown_and_a_channel_can_be_chosen() {
    let levels = message(0xC7, 0x18, 0, b"\x01\x01\x00\x06\x42\x00\x65\x00\0\0\0\0\x0A\x14\xFF");
    let stream = [wave(0, 0..20), levels].concat();
    assert!(
        run_on(&["decode", "-"], &stream).exits(0).text().contains("levels from 101: 10 20 255")
    );
    run_on(&["decode", "-", "--channel", "8"], &stream)
        .exits(0)
        .says("no channel message has that");
    let lines = run_on(&["decode", "-", "--json", "--channel", "7"], &stream).exits(0).json_lines();
    assert_eq!(
        (lines.len(), &lines[0]["levels"]),
        (1, &json!([{"base": 101, "values": [10, 20, 255]}]))
    );
}

#[test]
fn several_files_make_one_table() {
    assert_eq!(
        rows(&run(&["decode", &sample("star.ild"), &sample("laser.pcap"), "--points"]).exits(0))
            .len(),
        1600
    );
}

#[test]
fn an_ilda_file_keeps_the_frames_before_an_unknown_format() {
    let mut file = ild(&[vec![(-5, 6, 0), (7, 8, 255)], vec![(1, 1, 1)]]);
    file[48 + 7] = 3;
    file[8..12].copy_from_slice(b"\x1B[2J");
    let run = points_of(&file).exits(1).says("offset 48: unknown ILDA format 3");
    assert_eq!(rows(&run), [[-5, 6, 0, 0, 0, 0xFFFF], [7, 8, 0xFFFF, 0, 0, 0xFFFF]]);
    let lines = run_on(&["decode", "-", "--json"], &file).exits(1).json_lines();
    assert_eq!(
        (&lines[0]["records"], &lines[0]["blanked"], &lines[1]["offset"]),
        (&json!(2), &json!(1), &json!(48))
    );
    assert!(!run_on(&["decode", "-"], &file).stdout.contains(&0x1B));
}
