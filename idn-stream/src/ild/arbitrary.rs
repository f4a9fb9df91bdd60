//! Valid headers and records for structured fuzzing.

use arbitrary::{Arbitrary, Result, Unstructured};

use super::{Color, Format, Header, Label, Record};

impl<'a> Arbitrary<'a> for Color {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        u.arbitrary().map(|[r, g, b]: [u8; 3]| Self { r, g, b })
    }
}

impl<'a> Arbitrary<'a> for Record {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let (x, y, z, color, index, blanked) = u.arbitrary()?;
        Ok(Self { x, y, z, color, index, blanked })
    }
}

/// The header of a frame.
impl<'a> Arbitrary<'a> for Header {
    fn arbitrary(u: &mut Unstructured<'a>) -> Result<Self> {
        let format = *u.choose(&[
            Format::Indexed3d,
            Format::Indexed2d,
            Format::TrueColor3d,
            Format::TrueColor2d,
        ])?;
        let (name, company, number, total, projector) = u.arbitrary()?;
        Ok(Self {
            format,
            name: Label::from_field(name),
            company: Label::from_field(company),
            number,
            total,
            projector,
        })
    }
}
