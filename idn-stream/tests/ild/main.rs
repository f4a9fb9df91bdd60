//! ILDA image files: reading, writing and the push decoder.

mod corpus;
mod decoder;
mod reading;
mod writing;

use idn_stream::ild::Event;

/// A section, laid out by hand: frame 1 of 2, for projector 0.
fn section(format: u8, count: u16, records: &[u8]) -> Vec<u8> {
    [
        b"ILDA\0\0\0",
        &[format][..],
        b"Name\0\0\0\0Company ",
        &count.to_be_bytes(),
        &[0, 1, 0, 2, 0, 0],
        records,
    ]
    .concat()
}

fn end() -> Vec<u8> {
    section(0, 0, &[])
}

/// An event in a few words.
fn brief(event: Event<'_>) -> String {
    match event {
        Event::Frame(frame) => format!("frame of {} at {}", frame.len(), frame.offset()),
        Event::Palette { palette, offset, .. } => {
            format!("palette of {} at {offset}", palette.as_slice().len())
        }
        Event::End { offset, .. } => format!("end at {offset}"),
        Event::Departure { departure, offset } => format!("{departure:?} at {offset}"),
        Event::Error(error) => format!("error {:?} at {}", error.kind(), error.offset()),
        other => panic!("{other:?}"),
    }
}
