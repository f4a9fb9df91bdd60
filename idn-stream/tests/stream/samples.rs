//! Sample values worked out by hand from 3.4.

use idn_stream::{
    Dictionary, EncodeError, ErrorKind, Kernel, Point, PointF32, SampleDecoder, SampleEncoder,
    Signal,
};

use crate::support::hex;

/// Decodes many copies of one sample, so that the vector loops run too.
fn decode(tags: &str, head: u16, sample: &str) -> Point {
    let (config, data) = (hex(tags), hex(sample).repeat(40));
    let decoder = SampleDecoder::new(Dictionary::parse(&config).unwrap(), head).unwrap();
    let mut all = Vec::new();
    for kernel in Kernel::available() {
        all.extend_from_slice(
            decoder
                .samples(&data)
                .unwrap()
                .with_kernel(kernel)
                .to_points(&mut [Point::default(); 40])
                .unwrap(),
        );
    }
    assert!(all.iter().all(|point| *point == all[0]));
    all[0]
}

fn signal(tags: &str, sample: &str, head: u16, signal: Signal) -> Result<(u16, u32), ErrorKind> {
    let (config, data) = (hex(tags), hex(sample));
    let decoder = SampleDecoder::new(Dictionary::parse(&config).unwrap(), 0).unwrap();
    let samples = decoder.samples(&data).unwrap();
    let narrow = samples.to_signal(head, signal, &mut [0_u16]).map_err(|error| error.kind())?[0];
    Ok((narrow, samples.to_signal(head, signal, &mut [0_u32]).unwrap()[0]))
}

fn encode(tags: &str, point: Point) -> Vec<u8> {
    let config = hex(tags);
    let encoder = SampleEncoder::new(Dictionary::parse(&config).unwrap());
    let mut sample = vec![0xEE; encoder.encoded_len(1)];
    encoder.encode(&[point], &mut sample).unwrap();
    sample
}

#[test]
fn levels_widen_by_repeating_and_coordinates_by_padding() {
    let point = decode("4200 4210 527E 5214 51CC 5C10", 0, "80 7F FF 12 00 34");
    assert_eq!(
        point,
        Point { x: i16::MIN, y: 0x7F00, r: 0xFFFF, g: 0x1212, b: 0, intensity: 0x3434 }
    );
}

#[test]
fn precision_of_any_depth_keeps_its_place() {
    let tags = "4200 4010 4010 4010 4010 4210 5214 4010 4010 0000";
    assert_eq!(decode(tags, 0, "0102030405 FE A1A2A3"), Point::lit(0x0102, -0x200, [0, 0xA1A2, 0]));
    assert_eq!(signal(tags, "0102030405 FE A1A2A3", 0, Signal::X(0)), Ok((0x0102, 0x0102_0304)));
    assert_eq!(signal(tags, "0102030405 FE A1A2A3", 0, Signal::Y(0)), Ok((0xFE00, 0xFE00_0000)));
    assert_eq!(
        signal(tags, "0102030405 FE A1A2A3", 0, Signal::Color(532)),
        Ok((0xA1A2, 0xA1A2_A3A1))
    );
}

#[test]
fn hint_scales_divide_by_powers_of_four() {
    let tags = "4100 4200 4210 527E 5C10 5C20";
    for (scale, level) in [0xFFFF, 0x3FFF, 0x0FFF, 0x03FF].into_iter().enumerate() {
        let colored = decode(tags, 0, &format!("{:02X} 40 C0 FF FF FF", scale << 6));
        assert_eq!(colored, Point::lit(0x4000, -0x4000, [level, 0, 0]));
        let dimmed = decode(tags, 0, &format!("{:02X} 40 C0 FF FF FF", scale << 4));
        assert_eq!((dimmed.r, dimmed.intensity), (0xFFFF, level));
    }
    assert_eq!(signal(tags, "F0 40 C0 FF FF FF", 0, Signal::Color(638)), Ok((0x03FF, 0x03FF_FFFF)));
    assert_eq!(signal(tags, "F0 40 C0 FF FF FF", 0, Signal::BeamBrush), Ok((0xFFFF, u32::MAX)));
    assert_eq!(signal(tags, "F0 40 C0 FF FF FF", 0, Signal::Hint), Ok((0xF000, 0xF000_0000)));
}

#[test]
fn a_closed_shutter_gives_no_light_but_keeps_the_position() {
    let tags = "4200 4210 5214 4101";
    assert_eq!(decode(tags, 0, "01 02 FF 00"), Point::dark(0x100, 0x200));
    assert_eq!(decode(tags, 0, "01 02 FF 31"), Point::lit(0x100, 0x200, [0, 0xFFFF, 0]));
    assert_eq!(signal(tags, "01 02 FF 00", 0, Signal::Color(532)), Ok((0, 0)));
    assert_eq!(
        decode("4200 4210 5214 4100", 0, "01 02 FF 00").g,
        0xFFFF,
        "format 0 has no shutter"
    );
}

#[test]
fn each_line_feeds_its_nearest_primary() {
    // 445, 577 and 488 nm lose to the exact lines, but serve where those are absent.
    assert_eq!(
        decode("4200 4210 51BD 5241 51E8 527E 5214 51CC", 0, "00 00 01 02 03 04 05 06"),
        Point::lit(0, 0, [0x404, 0x505, 0x606])
    );
    assert_eq!(
        decode("4200 4210 51E8 5241 51BD 0000", 0, "00 00 01 02 03"),
        Point::lit(0, 0, [0, 0x202, 0x303])
    );
    // 585 and 496 nm are midway; 637 and 639 nm are equally near.
    assert_eq!(
        decode("4200 4210 5249 51F0", 0, "00 00 01 02"),
        Point::lit(0, 0, [0x101, 0x202, 0])
    );
    assert_eq!(decode("4200 4210 527F 527D", 0, "00 00 01 02").r, 0x101);
}

#[test]
fn a_tunable_line_follows_its_wavelength() {
    let tags = "4200 4210 5208 5C00 5000 4101";
    assert_eq!(
        decode(tags, 0, "00 00 11 A0 22 01"),
        Point::lit(0, 0, [0x2222, 0x1111, 0]),
        "640 nm"
    );
    assert_eq!(
        decode(tags, 0, "00 00 11 85 22 41"),
        Point::lit(0, 0, [0, 0x0888, 0]),
        "532 nm beats 520"
    );
    assert_eq!(
        decode(tags, 0, "00 00 11 8C 22 01"),
        Point::lit(0, 0, [0, 0x1111, 0]),
        "560 nm does not"
    );
    assert_eq!(decode(tags, 0, "00 00 11 A0 22 00"), Point::dark(0, 0));
    assert_eq!(
        signal("4200 4210 5C00 4010 5000 0000", "00 00 8520 22", 0, Signal::Wavelength(0))
            .unwrap()
            .0,
        532 * 64 + 32
    );
}

#[test]
fn heads_have_their_own_signals_and_hints() {
    let (tags, sample) =
        ("4101 4200 4210 4221 527E 1000 51CC 4210 4200 0000", "00 01 02 03 04 05 06 07");
    assert_eq!(decode(tags, 0, sample), Point::dark(0x100, 0x200));
    assert_eq!(decode(tags, 1, sample), Point::lit(0x700, 0x600, [0, 0, 0x505]));
    assert_eq!(signal(tags, sample, 0, Signal::Z(1)).unwrap().0, 0x300);
    assert_eq!(signal(tags, sample, 1, Signal::Color(460)).unwrap().0, 0x505);
    assert_eq!(signal(tags, sample, 1, Signal::Z(1)), Err(ErrorKind::NoSuchSignal));
    assert_eq!(
        SampleDecoder::new(Dictionary::XYRGB, 1).unwrap_err().kind(),
        ErrorKind::MissingCoordinate
    );
}

#[test]
fn floats_reach_both_ends_exactly() {
    let float = PointF32::from(Point {
        x: i16::MIN,
        y: i16::MAX,
        r: 0xFFFF,
        g: 0,
        b: 0x3333,
        intensity: 0xFFFF,
    });
    assert_eq!((float.x, float.y, float.r, float.g, float.intensity), (-1.0, 1.0, 1.0, 0.0, 1.0));
    assert!((float.b - 0.2).abs() < 1e-7);
}

#[test]
fn short_input_and_short_output_give_nothing() {
    let decoder = SampleDecoder::new(Dictionary::XYRGB, 0).unwrap();
    assert_eq!(decoder.samples(&[0; 15]).unwrap_err().kind(), ErrorKind::PartialSample);
    let data: Vec<u8> = (0..21).collect();
    let samples = decoder.samples(&data).unwrap();
    let mut two = [Point::default(); 2];
    assert_eq!(samples.to_points(&mut two).unwrap_err().kind(), ErrorKind::OutputTooSmall);
    assert_eq!(two, [Point::default(); 2]);
    assert_eq!(
        samples.slice(2, 9).to_points(&mut two).unwrap(),
        [Point::lit(0x0E0F, 0x1011, [0x1212, 0x1313, 0x1414])]
    );
    assert!(samples.slice(usize::MAX, usize::MAX).is_empty());
}

#[test]
fn encoding_fills_any_dictionary() {
    let point = Point { x: 0x0102, y: -2, r: 0xA1A2, g: 0xB1B2, b: 0xC1C2, intensity: 0xD1D2 };
    assert_eq!(
        encode("4200 4010 4210 4010 527E 5214 51CC 5C10", point),
        hex("0102 FFFE A1 B1 C1 D1")
    );
    assert_eq!(
        encode("5214 4010 4010 4210 4000 4200 4010 4010 4100 5241", point),
        hex("B1B2B1 FF 00 010200 00 00")
    );
    assert_eq!(
        encode("4200 4210 527E 5C00 4010 5000 5C00 5000 5C00 5000", point),
        hex("01 FF A1 8500 B1 73 C1 00 00")
    );
    assert_eq!(
        encode("4200 4210 527E 1000 4200 4210 527E 4101", point),
        hex("01 FF A1 00 00 00 01")
    );
    let wide = format!("{} 4101 4200 4210 51CC", "4000 ".repeat(40));
    assert_eq!(encode(&wide, point), [vec![0; 40], hex("01 01 FF C1")].concat());
}

#[test]
fn one_signal_is_set_without_touching_the_others() {
    let encoder = SampleEncoder::new(Dictionary::DB25);
    let mut samples = [0x11; 28];
    encoder.encode_signal(0, Signal::X(1), &[-2_i16, 0x0304], &mut samples).unwrap();
    assert_eq!(samples[..], [&[0x11; 12][..], &[0xFF, 0xFE], &[0x11; 12], &[3, 4]].concat());
    assert_eq!(
        encoder.encode_signal(0, Signal::Z(0), &[0_i16; 2], &mut samples),
        Err(EncodeError::NoSuchSignal)
    );
    assert_eq!(
        encoder.encode_signal(0, Signal::X(1), &[0_i16; 3], &mut samples),
        Err(EncodeError::PartialSample)
    );
    assert_eq!(
        encoder.encode(&[Point::default(); 3], &mut samples),
        Err(EncodeError::BufferTooSmall)
    );
}
