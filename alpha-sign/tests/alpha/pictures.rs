//! Pictures: whole, compressed and streamed.

use alpha_sign::picture::{Picture, PictureFile, PictureHeader, Pixel, Row};
use alpha_sign::{
    Command, Decoder, Departure, EncodeError, Encoder, ErrorKind, Event, Format, Message, Options,
    PictureName, Target,
};

use crate::support::{
    encode, encode_to_all, events_with, fault, frame, label, only_command, to_all,
};

const STREAM: Options = Options::new().with_stream_pictures(true);

pub(crate) fn digits(row: &Row<'_>) -> String {
    let digit = |pixel| match pixel {
        Pixel::Dot(dot) => dot.code().to_string(),
        Pixel::Rgb(rgb) => format!("#{:06X}", rgb.to_u32()),
    };
    row.pixels().map(digit).collect()
}

fn rows(command: &[u8]) -> Vec<String> {
    let bytes = to_all(command);
    let Command::WritePicture(picture) = only_command(&bytes) else { panic!() };
    picture.rows().map(|row| digits(&row)).collect()
}

fn name() -> PictureName {
    PictureName::new(b"LOGO").unwrap()
}

fn written(
    file: PictureFile,
    columns: u16,
    pixels: &[u8],
    compressed: bool,
) -> Result<Vec<u8>, EncodeError> {
    let picture = Picture::new(PictureHeader { file, rows: 1, columns }, pixels)?;
    encode_to_all(&[Command::WritePicture(picture.with_compressed(compressed))])
}

#[test]
fn rows_are_cut_filled_and_ended_as_table_19_says() {
    assert_eq!(rows(b"IA040312\r\n34567\r\r\n8"), ["120", "345", "000", "800"]);
    assert_eq!(only_command(&to_all(b"IA01031")), only_command(&to_all(b"IA01031000\r")));
    assert_ne!(only_command(&to_all(b"IA01031")), only_command(&to_all(b"IA0103101")));
    assert_eq!(fault(&to_all(b"IA010219\r")), ErrorKind::Pixel);
    assert_eq!(fault(&to_all(b"IA01")), ErrorKind::Length);
}

#[test]
fn a_wrong_number_of_rows_departs() {
    for (command, expected) in [(&b"IA02011\r"[..], ["1"]), (b"IA01011\r2\r", ["1"])] {
        assert_eq!(rows(command), expected);
        assert_eq!(
            Message::parse(&to_all(command)).unwrap().departures(),
            Departure::RowCount.into()
        );
    }
}

#[test]
fn runs_repeat_one_more_than_their_count() {
    assert_eq!(rows(b"M     LOGO0001000E\x110A12\x11FF3\r"), ["11111111111233"]);
    let pixels = [&[1; 3][..], &[2; 4], &[3; 258], &[4; 260]].concat();
    let compressed = b"M     LOGO0001020D111\x11032\x11FF333\x11FF4\x11034\r";
    assert_eq!(written(PictureFile::Large(name()), 525, &pixels, true), Ok(to_all(compressed)));
    assert_eq!(
        written(PictureFile::Large(name()), 4, &[2; 4], false),
        Ok(to_all(b"M     LOGO000100042222\r"))
    );
}

#[test]
fn only_alphavision_pictures_are_written_with_runs() {
    let bytes = to_all(b"IA0108\x11071\r");
    let message = Message::parse(&bytes).unwrap();
    assert_eq!(message.departures(), Departure::Compression.into());
    assert_eq!(encode(message), Ok(to_all(b"IA010811111111\r")));
}

#[test]
fn rgb_pictures_and_the_three_reads() {
    let bytes = b"K     LOGO00010002FF000001020A\r";
    assert_eq!(
        written(PictureFile::Rgb(name()), 2, &[255, 0, 0, 1, 2, 10], true),
        Ok(to_all(bytes))
    );
    assert_eq!(rows(bytes), ["#FF0000#01020A"]);
    for (file, read) in [
        (PictureFile::Small(label('m')), "Jm"),
        (PictureFile::Large(name()), "N     LOGO"),
        (PictureFile::Rgb(name()), "L     LOGO"),
    ] {
        assert_eq!(encode_to_all(&[Command::ReadPicture(file)]), Ok(to_all(read.as_bytes())));
        assert_eq!(only_command(&to_all(read.as_bytes())), Command::ReadPicture(file));
    }
}

#[test]
fn pixels_must_fill_a_picture_that_fits_its_command() {
    let file = PictureFile::Small(label('A'));
    assert_eq!(written(file, 2, &[1], false), Err(EncodeError::Value));
    assert_eq!(written(file, 1, &[9], false), Err(EncodeError::Value));
    assert_eq!(written(file, 256, &[0; 256], false), Err(EncodeError::Value));
    let high = Picture::new(PictureHeader { file, rows: 32, columns: 1 }, &[0; 32]).unwrap();
    assert_eq!(
        encode_to_all(&[Command::WritePicture(high)]),
        Err(EncodeError::Forbidden(Departure::Oversize))
    );
}

#[test]
fn a_claimed_size_costs_nothing() {
    let bytes = to_all(b"M     LOGOFFFFFFFF1\r");
    assert_eq!(encode(Message::parse(&bytes).unwrap()), Ok(bytes.clone()));
}

#[test]
fn streamed_rows_are_those_of_the_whole_picture() {
    let streamed = |commands: &[&[u8]]| events_with(&frame(5, "Z00", commands), 18, STREAM);
    assert_eq!(
        streamed(&[b"IA040312\r\n34567\r\r\n8", b"AAx"]),
        "<Z00 4x3 row0=120 row1=345 row2=000 row3=800 picture A:x >"
    );
    assert_eq!(streamed(&[b"IA01011\r2\r"]), "<Z00 1x1 row0=1 picture{RowCount} >");
    assert_eq!(streamed(&[b"IA0201\x11001"]), "<Z00 2x1 row0=1 picture{RowCount, Compression} >");
    assert_eq!(streamed(&[b"Im", b"IA0000"]), "<Z00 I: 0x0 picture >");
    assert_eq!(
        events_with(b"]!Z00]\"IA020212]-]*30]$", 8, STREAM),
        "<Z00 2x2 row0=12 row1=30 picture >"
    );
}

#[test]
fn a_streamed_picture_with_a_fault_never_ends_well() {
    let streamed = |input: &[u8]| events_with(input, 8, STREAM);
    assert_eq!(
        streamed(&frame(5, "Z00", &[b"IA03011\rx\r1\r", b"AAx"])),
        "<Z00 3x1 row0=1 Pixel@18 A:x >"
    );
    assert_eq!(streamed(&to_all(b"IA0109123456780\r")), "<Z00 1x9 TooLong@16 >");
    assert_eq!(streamed(&to_all(b"IAxx011\r")), "<Z00 Digit@12 >");
    assert_eq!(
        streamed(b"\0\0\0\0\0\x01Z00\x02IA01011\r\x030000\x04"),
        "<Z00 1x1 row0=1 Checksum { sent: 0, computed: 399 }@9 >"
    );
}

#[test]
fn a_large_picture_passes_from_encoder_to_decoder_a_row_at_a_time() {
    let header = PictureHeader { file: PictureFile::Large(name()), rows: 300, columns: 1000 };
    let pixels =
        |row: u16| (0..1000).map(|column| ((column / 7 + row) % 9) as u8).collect::<Vec<_>>();
    let (mut encoder, mut decoder) =
        (Encoder::new(Format::DEFAULT), Decoder::with_options([0; 600], STREAM));
    let (mut out, mut rows_seen, mut ended) = ([0; 600], 0, false);
    for step in 0..header.rows + 3 {
        let written = match step {
            0 => encoder.start(&[Target::ALL], &mut out),
            1 => encoder.picture_start(&header, true, &mut out),
            302 => encoder.finish(&mut out),
            _ => {
                assert_eq!(encoder.finish(&mut out), Err(EncodeError::Order));
                encoder.picture_row(&Row::new(&header, &pixels(step - 2)).unwrap(), &mut out)
            }
        };
        let mut input = &out[..written.unwrap().len];
        while let (consumed, Some(event)) = decoder.push(input) {
            match event {
                Event::PictureRow { index, row, .. } => {
                    assert_eq!(
                        (index, row),
                        (rows_seen, Row::new(&header, &pixels(index)).unwrap())
                    );
                    rows_seen += 1;
                }
                Event::PictureEnd { departures, .. } => ended = departures.is_empty(),
                Event::Error(error) => panic!("{error}"),
                _ => {}
            }
            input = &input[consumed..];
        }
    }
    assert_eq!((rows_seen, ended), (300, true));
}

#[test]
fn a_row_is_written_as_plain_pixels_of_the_full_width() {
    let name = PictureName::new(b"LOGO").unwrap();
    let written = |file, wire: &[u8]| {
        let (header, mut out) = (PictureHeader { file, rows: 1, columns: 3 }, [0xA5; 10]);
        let len = Row::parse(&header, wire).unwrap().write_pixels(&mut out).unwrap();
        assert!(out[len..].iter().all(|&byte| byte == 0xA5));
        out[..len].to_vec()
    };
    assert_eq!(written(PictureFile::Large(name), b"12"), [1, 2, 0]);
    assert_eq!(written(PictureFile::Large(name), b"8\x11FF3"), [8, 3, 3]);
    assert_eq!(
        written(PictureFile::Rgb(name), b"\x1101FF8001"),
        [255, 128, 1, 255, 128, 1, 0, 0, 0]
    );

    let header = PictureHeader { file: PictureFile::Rgb(name), rows: 1, columns: 3 };
    let dark = Row::dark(&header);
    assert_eq!(dark, Row::new(&header, &[0; 9]).unwrap());
    assert_eq!(dark.write_pixels(&mut [0; 8]), Err(EncodeError::BufferTooSmall { needed: 9 }));
}
