//! ALPHAVISION bulletins (3.2.6).

use crate::codes::codes;
use crate::reader::Reader;
use crate::text::Text;
use crate::writer::Writer;

codes! {
    /// The edge of the display along which a bulletin runs.
    BulletinPosition holds b'T' | b'B',
    TOP = b'T', "top";
    BOTTOM = b'B', "bottom";
}

codes! {
    /// Where along its edge a bulletin's window lies.
    Justification holds b'L' | b'C' | b'R',
    LEFT = b'L', "left";
    CENTER = b'C', "center";
    RIGHT = b'R', "right";
}

/// Text that rotates through a window while the sign goes on with what it was showing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bulletin<'a> {
    /// Top or bottom.
    pub position: BulletinPosition,
    /// Left, centre or right.
    pub justification: Justification,
    /// The width of the window, which the sign rounds up to a multiple of 32.
    pub width: u8,
    /// How many times the text passes.
    pub count: u8,
    /// Characters and colours, at most [`MAX_LEN`](Self::MAX_LEN) bytes.
    pub text: Text<'a>,
}

impl<'a> Bulletin<'a> {
    /// The most bytes of text that a sign keeps.
    pub const MAX_LEN: usize = 225;

    pub(crate) fn read(reader: &mut Reader<'a>) -> Self {
        Self {
            position: BulletinPosition::read(reader),
            justification: Justification::read(reader),
            width: reader.hex_u8(),
            count: reader.hex_u8(),
            text: Text::read(reader),
        }
    }

    pub(crate) fn write(&self, writer: &mut Writer<'_>) {
        writer.byte(self.position.code());
        writer.byte(self.justification.code());
        writer.hex_u8(self.width);
        writer.hex_u8(self.count);
        self.text.write(writer);
    }
}
