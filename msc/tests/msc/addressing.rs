use msc::{Category, DeviceId, DeviceKind, Filter, Format, MinimumSet, Opcode};

fn id(number: u8) -> DeviceId {
    DeviceId::new(number).unwrap()
}

#[test]
fn ids_fall_into_the_ranges_of_2_2() {
    use DeviceKind::{AllCall, Group, Individual};
    let kinds = [0, 0x6F, 0x70, 0x7E, 0x7F].map(|number| id(number).kind());
    assert_eq!(kinds, [Individual(0), Individual(111), Group(1), Group(15), AllCall]);
    assert_eq!([DeviceId::group(15), DeviceId::individual(111)], [Some(id(0x7E)), Some(id(0x6F))]);
    let outside =
        [DeviceId::new(128), DeviceId::individual(112), DeviceId::group(0), DeviceId::group(16)];
    assert_eq!(outside, [None; 4]);
}

#[test]
fn a_filter_passes_exactly_its_ids_and_formats() {
    let extended = Format::extended(1, 0x20).unwrap();
    let filter = Filter::new()
        .with_device(id(0))
        .with_device(id(0x72))
        .with_format(Format::LIGHTING)
        .with_format(extended)
        .with_category(Category::Pyro);
    for (device, level) in (0..128).flat_map(|device| (0..3).map(move |level| (device, level))) {
        for code in 1..128 {
            let expected = matches!(device, 0 | 0x72 | 0x7F)
                && matches!((level, code), (0, 0x01 | 0x60..=0x6F | 0x7F) | (1, 0x20));
            assert_eq!(
                filter.matches(id(device), Format::extended(level, code).unwrap()),
                expected
            );
        }
    }
}

#[test]
fn formats_are_those_of_4_1() {
    let ranges = [
        0x01..=0x06,
        0x10..=0x18,
        0x20..=0x2A,
        0x30..=0x38,
        0x40..=0x45,
        0x50..=0x58,
        0x60..=0x64,
        0x7F..=0x7F,
    ];
    assert!(Format::assigned().map(Format::code).eq(ranges.into_iter().flatten()));
    let general = Format::assigned().filter(|format| format.is_general()).map(Format::code);
    assert!(general.eq([0x01, 0x10, 0x20, 0x30, 0x40, 0x50, 0x60]));
    for format in Format::assigned() {
        assert_eq!(Format::from_name(format.name().unwrap()), Some(format));
        let general = format.category().map(|category| category.general().code() & 0xF0);
        assert_eq!(general, (format != Format::ALL_TYPES).then_some(format.code() & 0xF0));
    }
    assert_eq!(Format::from_name("Video Still Stores").map(Format::code), Some(0x37));
    assert_eq!(Format::extended(1, 1).unwrap().category(), None);
}

#[test]
fn minimum_sets_are_those_of_4_3_and_4_4() {
    let members = |set: MinimumSet| -> Vec<u8> {
        (1..128).filter(|&code| set.contains(Opcode::new(code).unwrap())).collect()
    };
    assert_eq!(members(MinimumSet::Simple), [1, 2, 3]);
    assert_eq!(
        members(MinimumSet::FullData),
        Vec::from_iter((1..=0x0B).chain(0x11..=0x14).chain(0x1B..=0x1E))
    );
    assert_eq!(members(MinimumSet::TimeCode), Vec::from_iter((1..=0x0B).chain(0x10..=0x1E)));
    assert_eq!(members(MinimumSet::TwoPhase), Vec::from_iter(0x20..=0x26));
}
