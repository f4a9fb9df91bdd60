//! The dictionaries of the standard, and those that real producers send.

use super::{Dictionary, Summary, Tag};

macro_rules! preset {
    ($stride:literal: $($tag:literal)*) => {
        Dictionary {
            bytes: [$(u16::to_be_bytes($tag)),*].as_flattened(),
            summary: Summary { stride: $stride, heads: 1, controls_shutter: $($tag == Tag::SHUTTER_HINT.0)||*, ..Summary::BLANK },
        }
    };
}

impl Dictionary<'static> {
    /// 7 octets: 16-bit X and Y, 8-bit red, green and blue.
    pub const XYRGB: Self = preset!(7: 0x4200 0x4010 0x4210 0x4010 0x527E 0x5214 0x51CC 0x0000);
    /// 8 octets: [`XYRGB`](Self::XYRGB) and an 8-bit intensity. The one that most devices take.
    pub const XYRGBI: Self = preset!(8: 0x4200 0x4010 0x4210 0x4010 0x527E 0x5214 0x51CC 0x5C10);
    /// 10 octets: X, Y, red, green and blue, all of 16 bits.
    pub const XYRGB16: Self =
        preset!(10: 0x4200 0x4010 0x4210 0x4010 0x527E 0x4010 0x5214 0x4010 0x51CC 0x4010);
    /// 20 octets: [`XYRGB16`](Self::XYRGB16), then intensity, 445, 577 and 488 nm and X-prime, all of 16 bits.
    pub const EXTENDED: Self = preset!(20:
        0x4200 0x4010 0x4210 0x4010 0x527E 0x4010 0x5214 0x4010 0x51CC 0x4010
        0x5C10 0x4010 0x51BD 0x4010 0x5241 0x4010 0x51E8 0x4010 0x4201 0x4010);
    /// 14 octets: the whole ISP-DB25 connector, with its shutter (3.4.10).
    pub const DB25: Self = preset!(14:
        0x4101 0x5C10 0x527E 0x5214 0x51CC 0x51BD 0x5241 0x51E8 0x4200 0x4010 0x4210 0x4010 0x4201 0x4010);
    /// 7 octets: [`XYRGB`](Self::XYRGB) marked as visually linear, for the frames of ILDA files (3.4.11).
    pub const IDTF: Self = preset!(7: 0x4200 0x4010 0x4210 0x4010 0x527E 0x5214 0x51CC 0x1120);
}
