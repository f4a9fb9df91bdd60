//! Files that other programs wrote.

use idn_stream::ild::*;

use crate::brief;
use crate::decoder::{in_full, pushed};

const FILES: [&str; 5] =
    ["f0_ildatest", "f0_quadsqwv", "f1_font_simple_vector", "f012_3_formatt", "f1_lase_title"];

fn read(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/ild/{name}.ild", std::env::var("STAGEWIRE_CORPUS").unwrap())).unwrap()
}

#[test]
#[ignore = "needs STAGEWIRE_CORPUS"]
fn every_file_has_its_known_sections() {
    let events = |name| Reader::new(&read(name)).map(brief).collect::<Vec<_>>();
    assert_eq!(events("f0_ildatest"), ["frame of 1191 at 0", "end at 9560"]);
    assert_eq!(events("f0_quadsqwv"), ["frame of 256 at 0", "end at 2080"]);
    assert_eq!(events("f1_lase_title"), ["frame of 1049 at 0", "MissingEnd at 6326"]);
    assert_eq!(
        Reader::new(&read("f1_font_simple_vector")).frames().filter(Result::is_ok).count(),
        94
    );
    assert_eq!(
        events("f012_3_formatt").join(", "),
        "frame of 511 at 0, palette of 256 at 3098, frame of 702 at 3898, palette of 256 at 9546, \
         error UnknownFormat(3) at 10346"
    );
}

#[test]
#[ignore = "needs STAGEWIRE_CORPUS"]
fn chunks_make_no_difference() {
    let mut decoder = Decoder::new(vec![0; MAX_STORAGE_LEN]);
    for file in FILES.map(read) {
        let expected: Vec<String> = Reader::new(&file).map(in_full).collect();
        for chunk_len in [1, 33, 4096] {
            assert_eq!(pushed(&mut decoder, &file, chunk_len, in_full), expected);
        }
    }
}

#[test]
#[ignore = "needs STAGEWIRE_CORPUS"]
fn the_test_pattern_is_written_back_octet_for_octet() {
    let file = read("f0_ildatest");
    let mut out = vec![0; file.len()];
    let mut len = 0;
    for event in Reader::new(&file) {
        let section = match event {
            Event::Frame(frame) => frame.into(),
            Event::End { header, .. } => Section::end(header),
            other => panic!("{other:?}"),
        };
        len += section.encode(&mut out[len..]).unwrap();
    }
    assert!(out == file);
}
