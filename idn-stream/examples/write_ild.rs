//! Writes a short animation as an ILDA file: `cargo run --example write_ild star.ild`.

use std::error::Error;
use std::f64::consts::TAU;

use idn_stream::ild::{Format, Header, Label, Record, Section};

const FRAMES: u16 = 4;
const POINTS: u16 = 200;
/// The default palette runs once round the hues in its first 48 colours.
const HUES: u16 = 48;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args().nth(1).ok_or("give the file to write")?;
    let header =
        Header::new(Format::Indexed2d).with_labels(Label::new("Star")?, Label::new("Example")?);
    let mut file = Vec::new();
    let mut append = |section: Section<'_>| {
        let start = file.len();
        file.resize(start + section.encoded_len(), 0);
        section.encode(&mut file[start..])
    };
    for frame in 0..FRAMES {
        // After a fifth of a turn the star looks the same again.
        let turn = TAU / 5.0 * f64::from(frame) / f64::from(FRAMES);
        let records: Vec<Record> = (0..POINTS).map(|index| star(index, turn)).collect();
        append(Section::frame(header.with_number(frame, FRAMES), &records))?;
    }
    append(Section::end(header.with_number(FRAMES, FRAMES)))?;
    Ok(std::fs::write(path, file)?)
}

/// A point of a closed curve with five loops: the sum of two circles that turn against each other.
fn star(index: u16, turn: f64) -> Record {
    let along = TAU * f64::from(index) / f64::from(POINTS - 1);
    let (outer, inner) = (turn + 2.0 * along, turn - 3.0 * along);
    Record {
        x: (13_000.0 * outer.sin() + 17_000.0 * inner.sin()).round() as i16,
        y: (13_000.0 * outer.cos() + 17_000.0 * inner.cos()).round() as i16,
        index: (index * HUES / POINTS) as u8,
        blanked: index == 0,
        ..Record::default()
    }
}
