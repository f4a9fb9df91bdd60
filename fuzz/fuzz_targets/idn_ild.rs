//! The push decoder agrees with the reader however a file is cut, and what is written reads back strictly.
#![no_main]

use arbitrary::{Arbitrary, Unstructured};
use idn_stream::Strictness;
use idn_stream::ild::{
    Color, Decoder, Event, Header, Palette, Reader, Record, Section, storage_len,
};
use libfuzzer_sys::fuzz_target;

fuzz_target!(|file: &[u8]| {
    let chunk_len = file.last().map_or(1, |&last| usize::from(last) + 1);
    for strictness in [Strictness::Lenient, Strictness::Strict] {
        decoder_agrees_with_reader(file, chunk_len, strictness);
    }
    for frame in Reader::new(file).frames().flatten() {
        let mut points = frame.discrete_points();
        assert!(points.len() >= 2);
        assert!(points.next().is_some_and(|start| [start.r, start.g, start.b] == [0; 3]));
    }
    if let Ok((header, records)) = Arbitrary::arbitrary_take_rest(Unstructured::new(file)) {
        written_frame_reads_back(header, records);
    }
});

fn decoder_agrees_with_reader(file: &[u8], chunk_len: usize, strictness: Strictness) {
    let mut expected = Reader::new(file).with_strictness(strictness);
    // Any frame that ends within the file fits.
    let mut decoder = Decoder::new(vec![0; storage_len(file.len())]).with_strictness(strictness);
    for mut chunk in file.chunks(chunk_len) {
        while let (consumed, Some(event)) = decoder.push(chunk) {
            assert_eq!(Some(event), expected.next());
            chunk = &chunk[consumed..];
        }
    }
    while let Some(event) = decoder.finish() {
        assert_eq!(Some(event), expected.next());
    }
    assert_eq!(expected.next(), None);
}

fn written_frame_reads_back(header: Header, mut records: Vec<Record>) {
    if records.is_empty() {
        return;
    }
    // Keeps only what the format can hold.
    for record in &mut records {
        if header.format.is_indexed() {
            record.index %= 64;
            record.color = Palette::DEFAULT.get(record.index).unwrap_or(Color::BLACK);
        } else {
            record.index = 0;
        }
        record.z *= i16::from(header.format.has_z());
    }
    let file = [Section::frame(header, &records), Section::end(header)]
        .map(|section| section.to_vec().unwrap())
        .concat();
    let events: Vec<Event<'_>> = Reader::new(&file).with_strictness(Strictness::Strict).collect();
    let [Event::Frame(frame), Event::End { .. }] = events[..] else { panic!("{events:?}") };
    assert_eq!((frame.header(), frame.records().collect::<Vec<_>>()), (&header, records));
}
