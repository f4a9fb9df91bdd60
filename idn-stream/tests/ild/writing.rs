use idn_stream::Point;
use idn_stream::ild::*;

use crate::section;

fn header(format: Format) -> Header {
    Header::new(format)
        .with_labels(Label::new("Name").unwrap(), Label::new("Company ").unwrap())
        .with_number(1, 2)
}

fn written(section: Section<'_>) -> Result<Vec<u8>, EncodeError> {
    let mut out = vec![0xAA; section.encoded_len()];
    let needed = section.encode(&mut out)?;
    assert_eq!(
        section.encode(&mut vec![0; needed - 1]),
        Err(EncodeError::BufferTooSmall { needed })
    );
    #[cfg(feature = "bytes")]
    {
        let mut appended = Vec::new();
        assert_eq!(section.encode_to(&mut appended), Ok(needed));
        assert_eq!((&appended, &section.to_vec()?), (&out, &out));
    }
    Ok(out)
}

#[test]
fn each_format_has_its_layout() {
    let lit = Record { x: -2, y: 256, z: 7, color: Color::new(3, 2, 1), index: 9, blanked: false };
    let records = [Record::blank(1, 2), lit];
    for (format, data) in [
        (Format::Indexed3d, &[0, 1, 0, 2, 0, 0, 0x40, 0, 0xFF, 0xFE, 1, 0, 0, 7, 0x80, 9][..]),
        (Format::Indexed2d, &[0, 1, 0, 2, 0x40, 0, 0xFF, 0xFE, 1, 0, 0x80, 9]),
        (
            Format::TrueColor3d,
            &[0, 1, 0, 2, 0, 0, 0x40, 0, 0, 0, 0xFF, 0xFE, 1, 0, 0, 7, 0x80, 1, 2, 3],
        ),
        (Format::TrueColor2d, &[0, 1, 0, 2, 0x40, 0, 0, 0, 0xFF, 0xFE, 1, 0, 0x80, 1, 2, 3]),
    ] {
        assert_eq!(
            written(Section::frame(header(format), &records)),
            Ok(section(format.code(), 2, data))
        );
    }
    let palette = Section::palette(header(Format::Palette), Palette::new(&[[1, 2, 3], [4, 5, 6]]));
    assert_eq!(written(palette), Ok(section(2, 2, &[1, 2, 3, 4, 5, 6])));
    assert_eq!(written(Section::end(header(Format::Indexed3d))), Ok(crate::end()));
}

#[test]
fn intensity_dims_a_point_and_darkness_blanks_it() {
    let point = |intensity| Point { x: 1, y: 2, r: 0xFFFF, g: 0x8080, b: 0x00FF, intensity };
    let points = [point(0), point(0x8000), point(0xFFFF)];
    let data = [
        [0, 1, 0, 2, 0x40, 0, 0, 0],
        [0, 1, 0, 2, 0, 0, 0x40, 0x80],
        [0, 1, 0, 2, 0x80, 0, 0x80, 0xFF],
    ];
    assert_eq!(
        written(Section::points(header(Format::TrueColor2d), &points)),
        Ok(section(5, 3, data.as_flattened()))
    );
}

#[test]
fn every_level_survives_the_trip_through_a_point() {
    for level in 1..=255 {
        let record = Record::lit(0, 0, Color::new(level, 0, 255 - level));
        assert_eq!(Record::from(Point::from(record)), record);
    }
}

#[test]
fn a_frame_that_was_read_can_be_written_in_true_colour() {
    let file = section(1, 1, &[0, 1, 0, 2, 0, 1]);
    let frame = Reader::new(&file).frames().next().unwrap().unwrap();
    assert_eq!(written(frame.into()), Ok(section(1, 1, &[0, 1, 0, 2, 0x80, 1])));
    let true_color = Section::from(frame).with_header(header(Format::TrueColor2d));
    assert_eq!(written(true_color), Ok(section(5, 1, &[0, 1, 0, 2, 0x80, 0, 16, 255])));
}

#[test]
fn the_writer_refuses_what_a_file_cannot_hold() {
    let records = vec![Record::default(); MAX_RECORDS + 1];
    let frame =
        |records| written(Section::frame(header(Format::Indexed2d), records)).map(|out| out.len());
    assert_eq!(frame(&[]), Err(EncodeError::RecordCount));
    assert_eq!(frame(&records), Err(EncodeError::RecordCount));
    assert_eq!(frame(&records[1..]), Ok(32 + 6 * 65_535));
    assert_eq!(
        written(Section::frame(header(Format::Palette), &records[..2])),
        Err(EncodeError::Format)
    );
    assert_eq!(
        written(Section::points(header(Format::Indexed2d), &[Point::default()])),
        Err(EncodeError::Format)
    );
    assert_eq!(
        written(Section::palette(header(Format::Indexed2d), Palette::DEFAULT)),
        Err(EncodeError::Format)
    );
    let too_many = Section::palette(header(Format::Palette), Palette::new(&[[0; 3]; 257]));
    assert_eq!(written(too_many), Err(EncodeError::RecordCount));
    assert_eq!(["too long!", "é", "a\n"].map(Label::new), [Err(EncodeError::Label); 3]);
}
