//! Which dictionaries are valid (3.4).

use idn_stream::{
    ColorLinearity, Correction, Departure, Dictionary, EncodeError, ErrorKind, Signal, Space,
    Strictness, Tag,
};

use crate::support::{XYRGB, XYRGBI, hex};

#[test]
fn the_presets_are_the_published_tags() {
    let d10 = "4200 4010 4210 4010 527E 4010 5214 4010 51CC 4010";
    for (preset, tags, stride) in [
        (Dictionary::XYRGB, XYRGB, 7),
        (Dictionary::XYRGBI, XYRGBI, 8),
        (Dictionary::XYRGB16, d10, 10),
        (
            Dictionary::EXTENDED,
            &format!("{d10} 5C10 4010 51BD 4010 5241 4010 51E8 4010 4201 4010"),
            20,
        ),
        (
            Dictionary::DB25,
            "4101 5C10 527E 5214 51CC 51BD 5241 51E8 4200 4010 4210 4010 4201 4010",
            14,
        ),
        (Dictionary::IDTF, "4200 4010 4210 4010 527E 5214 51CC 1120", 7),
    ] {
        assert_eq!(Dictionary::parse_with(&hex(tags), Strictness::Strict), Ok(preset));
        assert_eq!(preset.stride(), stride);
    }
}

#[test]
fn only_the_defined_categories_are_read() {
    for high in 0..=0xFF {
        let config = hex(&format!("4200 4210 527E {high:02X}30"));
        let is_defined = matches!(high, 0x00 | 0x10 | 0x11 | 0x40..=0x42 | 0x50..=0x53 | 0x5C);
        match Dictionary::parse(&config) {
            Ok(dictionary) => assert_eq!(
                (is_defined, dictionary.stride()),
                (true, if high < 0x40 { 3 } else { 4 })
            ),
            Err(error) => assert_eq!(
                (is_defined, error.kind(), error.offset()),
                (false, ErrorKind::UndefinedTag, 6)
            ),
        }
    }
}

#[test]
fn what_cannot_be_understood_is_refused() {
    for (tags, kind) in [
        ("4200 4210 527E 0001", ErrorKind::ShortTag),
        ("4200 4210 527E", ErrorKind::BadConfigLength),
        ("4200 4210 527E 4102", ErrorKind::UndefinedTag),
        ("4200 4210 527E 4100 4101 0000", ErrorKind::RepeatedHint),
        ("4200 4210 527E 5000", ErrorKind::UnpairedWavelength),
        ("4200 4210 527E 5C00", ErrorKind::UnpairedWavelength),
        ("4200 4210 5C00 527E", ErrorKind::UnpairedWavelength),
        ("4200 4210 5C00 4000 5000 0000", ErrorKind::UnpairedWavelength),
        ("4200 4210 5C00 1000 5000 0000", ErrorKind::UnpairedWavelength),
        ("4200 4211 527E 0000", ErrorKind::MissingCoordinate),
        ("4210 527E 1000 4200", ErrorKind::MissingCoordinate),
        ("", ErrorKind::MissingCoordinate),
        (&"4200 4210 ".repeat(256), ErrorKind::BadConfigLength),
    ] {
        assert_eq!(Dictionary::parse(&hex(tags)).unwrap_err().kind(), kind, "{tags}");
    }
}

#[test]
fn departures_are_read_but_not_strictly() {
    for (tags, departure, stride) in [
        ("4200 4210", Departure::NoColor, 2),
        ("4200 4210 527E 5C30", Departure::UnknownTag, 4),
        ("4200 4210 527E 0011 FFFF 0000", Departure::UnknownTag, 3),
        ("4010 4200 4210 527E", Departure::StrayPrecision, 4),
        ("4200 0000 4010 4210 527E 0000", Departure::StrayPrecision, 4),
        ("4200 4210 527E 4100 4010 0000", Departure::StrayPrecision, 5),
        ("4200 4210 527E 1001", Departure::ReservedBits, 3),
    ] {
        let config = hex(tags);
        let dictionary = Dictionary::parse(&config).unwrap();
        assert_eq!(
            (dictionary.departures().iter().collect(), dictionary.stride()),
            (vec![departure], stride),
            "{tags}"
        );
        assert_eq!(
            Dictionary::parse_with(&config, Strictness::Strict).unwrap_err().departure(),
            Some(departure)
        );
    }
}

#[test]
fn fields_give_head_signal_and_place() {
    let config =
        hex("4200 4010 0002 4200 FFFF 4000 4210 5C00 5000 1000 1155 5C00 4010 5000 422F 5C20");
    let dictionary = Dictionary::parse(&config).unwrap();
    let fields: Vec<_> = dictionary
        .fields()
        .map(|field| (field.head, field.signal, field.offset, field.octets))
        .collect();
    let expected = [
        (0, Signal::X(0), 0, 2),
        (0, Signal::Y(0), 3, 1),
        (0, Signal::Wavelength(0), 4, 1),
        (0, Signal::TunableColor(0), 5, 1),
        (1, Signal::Wavelength(0), 6, 2),
        (1, Signal::TunableColor(0), 8, 1),
        (1, Signal::Z(15), 9, 1),
        (1, Signal::BeamBrush, 10, 1),
    ];
    assert_eq!((fields, dictionary.heads()), (expected.to_vec(), 2));
    assert_eq!(
        (dictionary.space(0), dictionary.space(1).map(Space::to_tag)),
        (None, Some(Tag(0x1155)))
    );
}

#[test]
fn a_space_modifier_has_four_fields() {
    let space = Space {
        geometry: Correction::Required,
        color_linearity: ColorLinearity::Visual,
        color_balance: Correction::Disabled,
        color_timing: Correction::ProjectorSpecific,
    };
    assert_eq!(Space::from_tag(Tag(0x116C)), Some(space));
    assert!((0x1100..=0x11FF).all(|tag| Space::from_tag(Tag(tag)).unwrap().to_tag() == Tag(tag)));
    assert_eq!(Dictionary::IDTF.space(0).unwrap().color_linearity, ColorLinearity::Visual);
}

#[test]
fn building_pads_and_refuses_departures() {
    let mut storage = [0xFF; 16];
    let tags = [Tag::X, Tag::Y, Tag::color(445).unwrap(), Tag::Z.of_scanner(3).unwrap(), Tag::NOP];
    assert_eq!(
        Dictionary::build(&tags, &mut storage).unwrap().as_bytes(),
        hex("4200 4210 51BD 4223 4000 0000")
    );
    assert_eq!(Dictionary::build(&tags, &mut storage[..11]), Err(EncodeError::BufferTooSmall));
    assert_eq!(Dictionary::build(&tags[..2], &mut storage), Err(EncodeError::BadConfig));
    assert_eq!(
        [Tag::color(0), Tag::color(1024), Tag::X.of_scanner(16), Tag::RED.of_scanner(1)],
        [None; 4]
    );
}
