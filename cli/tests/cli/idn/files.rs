//! `convert` and `render`.

use super::tools::{assert_rows, points_in, points_of, rows};
use super::wire::*;
use crate::support::{Run, path_in, run, run_on, sample};

fn convert(input: &[u8], to: &str, flags: &[&str]) -> Run {
    run_on(&[&["convert", "-", "-", "--to", to], flags].concat(), input)
}

#[test]
fn an_ilda_frame_becomes_a_discrete_frame_with_a_dark_start() {
    let stream = convert(
        &ild(&[vec![(1, 2, 0x80), (-1, -2, 0xFF)]]),
        "idn",
        &["--rate", "20000", "--fps", "25"],
    )
    .exits(0);
    let config =
        b"\x04\x01\x00\x02\x42\x00\x40\x10\x42\x10\x40\x10\x52\x7E\x52\x14\x51\xCC\x11\x20";
    let samples =
        [[0, 1, 0, 2, 0, 0, 0], [0, 1, 0, 2, 0x80, 0, 0], [0xFF, 0xFF, 0xFF, 0xFE, 0xFF, 0, 0]];
    let frame =
        message(0xC0, 0x02, 0, &[config, &[0, 0, 0, 100][..], samples.as_flattened()].concat());
    assert_eq!(stream.stdout, [frame, message(0xC0, 0x00, 40_000, &[0, 2, 0, 0])].concat());
}

#[test]
fn a_file_survives_the_trip_through_idn() {
    let long: Vec<_> =
        (0..65_535).map(|n| (n as i16, value(n, 1).cast_signed(), n as u8)).collect();
    let file = ild(&[vec![(0, 0, 0), (5, 5, 9)], long, vec![(3, 3, 0), (4, 4, 1)]]);
    for flags in [&[][..], &["--pcap"], &["--pcap", "--message-size", "65280"]] {
        let stream = convert(&file, "idn", flags).exits(0).stdout;
        assert!(convert(&stream, "ild", &["--strict"]).exits(0).stdout == file, "{flags:?}");
    }
}

#[test]
fn a_long_frame_is_kept_alive_while_it_is_drawn() {
    let stream =
        convert(&ild(&[vec![(0, 0, 0); 2001]]), "idn", &["--rate", "1000"]).exits(0).stdout;
    let lines = run_on(&["decode", "-", "--json"], &stream).exits(0).json_lines();
    let times: Vec<u64> = lines.iter().map(|line| line["timestamp"].as_u64().unwrap()).collect();
    assert_eq!(times.last(), Some(&2_000_000));
    assert!(times.windows(2).all(|pair| pair[1] - pair[0] <= 200_000));
}

#[test]
fn a_waveform_is_cut_into_frames_and_only_one_channel_is_taken() {
    // 250 samples at 100 kHz, and a frame each millisecond.
    let stream = [wave(1, 0..130), wave(2, 0..20), wave(1, 130..250)].concat();
    let file =
        convert(&stream, "ild", &["--fps", "1000"]).exits(0).says("only channel 1 is used").stdout;
    let lines = run_on(&["decode", "-", "--json", "--strict"], &file).exits(0).json_lines();
    let counts: Vec<_> = lines
        .iter()
        .map(|line| (line["records"].as_u64(), line["total"].as_u64().unwrap()))
        .collect();
    assert_eq!(counts, [(Some(100), 3), (Some(100), 3), (Some(50), 3), (None, 3)]);
    let places = |rows: Vec<Row>| rows.into_iter().map(|[x, y, ..]| (x, y)).collect::<Vec<_>>();
    assert_eq!(places(rows(&points_of(&file))), places(formula(0..250, 8, 8)));
}

#[test]
fn an_empty_frame_does_not_end_the_file() {
    let config = b"\x02\x01\x00\x02\x42\x00\x42\x10\x52\x7E\x00\x00\0\0\0\0";
    let stream =
        [message(0xC0, 0x02, 0, config), message(0x80, 0x02, 9, &[0, 0, 0, 9, 0, 0, 0, 1, 1, 7])]
            .concat();
    assert_eq!(
        convert(&stream, "ild", &[]).exits(0).stdout,
        ild(&[vec![(0, 0, 0)], vec![(0, 0, 0), (256, 256, 7)]])
    );
}

#[test]
fn rewriting_an_ilda_file_adds_its_end_header() {
    let file = std::fs::read(sample("star.ild")).unwrap();
    assert!(convert(&file, "ild", &[]).exits(0).stdout == file);
    let mended =
        convert(&file[..file.len() - 32], "ild", &[]).exits(0).says("no end header").stdout;
    run_on(&["decode", "-", "--strict"], &mended).exits(0);
}

#[test]
fn the_name_of_the_output_can_ask_for_a_capture() {
    let folder = tempfile::tempdir().unwrap();
    let out = path_in(&folder, "star.pcap");
    run(&["convert", &sample("star.ild"), &out, "--to", "idn"]).exits(0);
    assert_eq!(run(&["decode", &out, "--json"]).exits(0).json_lines()[1]["at"], 0.033_333);
    assert_rows(&points_in(&out), &points_in(&sample("star.ild")));
}

#[test]
fn input_without_frames_leaves_no_file() {
    let folder = tempfile::tempdir().unwrap();
    for to in ["ild", "idn"] {
        run_on(&["convert", "-", &path_in(&folder, "out"), "--to", to], &ild(&[]))
            .exits(1)
            .says("holds no");
    }
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn a_picture_has_y_upwards_and_each_segment_in_the_colour_of_its_end() {
    let corners = vec![
        (i16::MIN, i16::MIN, 0),
        (i16::MIN, i16::MAX, 0x80),
        (i16::MAX, i16::MAX, 0),
        (i16::MAX, i16::MAX, 0xFF),
    ];
    let file = ild(&[vec![(0, 0, 1)], corners]);
    let render = |flags: &[&str]| run_on(&[&["render", "-", "-o", "-"], flags].concat(), &file);
    let picture = render(&["--frame", "1"]).exits(0);
    let paths: Vec<&str> =
        picture.text().lines().filter(|line| line.starts_with("<path")).collect();
    let expected = [
        r##"<path stroke="#800000" d="M20.0,740.0L20.0,20.0"/>"##,
        r##"<path stroke="#ff0000" d="M740.0,20.0L740.0,20.0"/>"##,
    ];
    assert_eq!(paths, expected);
    assert!(picture.text().contains(">standard input, frame 1: 4 points</text>"));
    assert!(
        render(&["--frame", "1", "--blanked"])
            .text()
            .contains(r#"<path d="M20.0,20.0L740.0,20.0"/>"#)
    );
    render(&["--frame", "2"]).exits(1).says("there is no frame 2; the last is 1");
}

#[test]
fn the_picture_in_the_docs_is_current() {
    let committed =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/images/laser.svg"))
            .unwrap();
    assert!(
        run(&["render", &sample("star.ild"), "-o", "-"])
            .exits(0)
            .text()
            .lines()
            .eq(committed.lines())
    );
}
