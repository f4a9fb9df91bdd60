use idn_stream::ild::*;
use idn_stream::{Point, Strictness};

use crate::{brief, end, section};

fn events(file: &[u8]) -> Vec<String> {
    Reader::new(file).map(brief).collect()
}

fn first_frame(file: &[u8]) -> Frame<'_> {
    Reader::new(file).frames().next().unwrap().unwrap()
}

fn point(x: i16, [r, g, b]: [u16; 3]) -> Point {
    Point { x, y: 2, r, g, b, intensity: 0xFFFF }
}

#[test]
fn each_format_has_its_layout() {
    let (yellow, own) = (Color::new(255, 255, 0), Color::new(3, 2, 1));
    for (format, data, z, color, index) in [
        (0, &[0xFF, 0xFE, 1, 0, 0x80, 0, 0x80, 16][..], i16::MIN, yellow, 16),
        (1, &[0xFF, 0xFE, 1, 0, 0x80, 16], 0, yellow, 16),
        (4, &[0xFF, 0xFE, 1, 0, 0x80, 0, 0x80, 1, 2, 3], i16::MIN, own, 0),
        (5, &[0xFF, 0xFE, 1, 0, 0x80, 1, 2, 3], 0, own, 0),
    ] {
        let file = section(format, 1, data);
        let frame = first_frame(&file);
        assert_eq!(
            frame.records().collect::<Vec<_>>(),
            [Record { x: -2, y: 256, z, color, index, blanked: false }]
        );
        assert_eq!((frame.header().format.code(), frame.departures().count()), (format, 0));
    }
}

#[test]
fn the_header_gives_its_fields_and_ignores_reserved_octets() {
    let mut file = section(1, 1, &[0, 0, 0, 0, 0x80, 0]);
    (file[4], file[9], file[30], file[31]) = (9, 0x1B, 7, 9);
    let header = *first_frame(&file).header();
    assert_eq!(
        (header.name.to_string(), header.company.to_string()),
        ("N\u{FFFD}me".into(), "Company".into())
    );
    assert_eq!((header.number, header.total, header.projector), (1, 2, 7));
}

#[test]
fn the_default_palette_has_its_primaries() {
    let at = |index| Palette::DEFAULT.get(index).map(|color| [color.r, color.g, color.b]);
    assert_eq!(
        [0, 24, 31, 40, 56].map(at),
        [[255, 0, 0], [0, 255, 0], [0, 255, 255], [0, 0, 255], [255; 3]].map(Some)
    );
    assert_eq!((at(63), at(64)), (Some([255, 32, 32]), None));
}

#[test]
fn a_palette_applies_to_the_frames_after_it() {
    let frame = section(1, 1, &[0, 0, 0, 0, 0x80, 1]);
    let file = [&frame[..], &section(2, 2, &[1, 2, 3, 4, 5, 6]), &frame, &end()].concat();
    let colors: Vec<Color> =
        Reader::new(&file).frames().map(|frame| frame.unwrap().get(0).unwrap().color).collect();
    assert_eq!(colors, [Color::new(255, 16, 0), Color::new(4, 5, 6)]);
    assert_eq!(
        events(&file),
        ["frame of 1 at 0", "palette of 2 at 38", "frame of 1 at 76", "end at 114"]
    );
}

#[test]
fn blanking_wins_over_colour() {
    let file = section(5, 2, &[0, 1, 0, 2, 0x40, 9, 9, 9, 0, 3, 0, 2, 0x80, 0x01, 0x80, 0xFF]);
    let expected = [point(1, [0; 3]), point(3, [0xFFFF, 0x8080, 0x0101])];
    assert_eq!(first_frame(&file).points().collect::<Vec<_>>(), expected);
    assert_eq!(first_frame(&file).discrete_points().collect::<Vec<_>>(), expected);
}

#[test]
fn a_discrete_frame_starts_dark_and_has_two_samples() {
    let lit = section(1, 2, &[0, 1, 0, 2, 0, 0, 0, 3, 0, 2, 0x80, 0]);
    let red = [0xFFFF, 0, 0];
    assert_eq!(
        first_frame(&lit).discrete_points().collect::<Vec<_>>(),
        [point(1, [0; 3]), point(1, red), point(3, red)]
    );
    let single = section(1, 1, &[0, 1, 0, 2, 0xC0, 0]);
    assert_eq!(first_frame(&single).discrete_points().collect::<Vec<_>>(), [point(1, [0; 3]); 2]);
}

#[test]
fn departures_in_a_frame_are_reported_or_cost_that_frame() {
    let mut palette = section(2, 2, &[9; 6]);
    palette[30] = 1;
    for (before, record, departure) in [
        (vec![], [0, 0, 0, 0, 0x00, 0], Departure::LastPointBit),
        (vec![], [0, 0, 0, 0, 0x80, 64], Departure::IndexOutsidePalette),
        (palette, [0, 0, 0, 0, 0x80, 0], Departure::PaletteOfOtherProjector),
    ] {
        let file =
            [before, section(1, 1, &record), section(5, 1, &[0, 0, 0, 0, 0x80, 0, 0, 0]), end()]
                .concat();
        assert_eq!(first_frame(&file).departures().collect::<Vec<_>>(), [departure]);
        let strict = Reader::new(&file).with_strictness(Strictness::Strict).frames();
        let strict: Vec<_> = strict
            .map(|frame| frame.map(|frame| frame.len()).map_err(|error| error.kind()))
            .collect();
        assert_eq!(strict, [Err(ErrorKind::Departure(departure)), Ok(1)]);
    }
}

#[test]
fn an_index_beyond_the_palette_is_dark() {
    assert_eq!(
        first_frame(&section(1, 1, &[0, 1, 0, 2, 0x80, 200])).points().next(),
        Some(point(1, [0; 3]))
    );
}

#[test]
fn the_ways_a_file_can_end() {
    let frame = section(1, 1, &[0, 0, 0, 0, 0x80, 0]);
    let after_frame = |tail: &[u8]| events(&[&frame, tail].concat())[1..].join(", ");
    assert_eq!(after_frame(&[]), "MissingEnd at 38");
    assert_eq!(after_frame(&[end(), vec![0x1A]].concat()), "end at 38, DataAfterEnd at 70");
    assert_eq!(after_frame(&frame[..37]), "error Truncated at 38");
    assert_eq!(after_frame(b"IL"), "error Truncated at 38");
    assert_eq!(after_frame(b"IX"), "error NotIlda at 38");
    assert_eq!(after_frame(&section(2, 257, &[0; 771])), "error PaletteTooLarge at 38");
    assert_eq!(events(&[]), ["error Truncated at 0"]);
    let strict: Vec<_> =
        Reader::new(&frame).with_strictness(Strictness::Strict).map(brief).collect();
    assert_eq!(strict, ["frame of 1 at 0", "error Departure(MissingEnd) at 38"]);
}

#[test]
fn an_unknown_format_is_named_and_keeps_the_frames_before_it() {
    let frame = section(1, 1, &[0, 0, 0, 0, 0x80, 0]);
    let file = [&frame[..], &section(3, 1, &[1, 2, 3]), &frame].concat();
    let frames: Vec<_> = Reader::new(&file).frames().collect();
    assert_eq!((frames.len(), frames[0].is_ok()), (2, true));
    assert_eq!(frames[1].unwrap_err().to_string(), "unknown ILDA format 3 at offset 38");
}
