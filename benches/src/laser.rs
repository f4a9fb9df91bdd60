//! Laser data for the benchmarks and for the tests against laser-dac.

use idn_stream::{Content, Dictionary, FrameOptions, Point, Producer, ProducerOptions};

/// The samples in one full Ethernet packet of the 8-octet layout.
pub const PACKET: usize = 176;
/// The samples in one large frame.
pub const FRAME: usize = 4096;

/// 13 octets that no producer is known to send: both widths of colour, other signals between them, Y before X.
const SHUFFLED: [[u8; 2]; 14] = {
    const fn tag(word: u16) -> [u8; 2] {
        word.to_be_bytes()
    }
    [
        tag(0x51CC),
        tag(0x4210),
        tag(0x4010),
        tag(0x4000),
        tag(0x5C10),
        tag(0x527E),
        tag(0x4010),
        tag(0x4220),
        tag(0x4200),
        tag(0x4010),
        tag(0x1120),
        tag(0x5C20),
        tag(0x5214),
        tag(0x5241),
    ]
};

/// Each layout with its name in benchmark IDs.
pub fn layouts() -> [(&'static str, Dictionary<'static>); 6] {
    [
        ("7", Dictionary::XYRGB),
        ("8", Dictionary::XYRGBI),
        ("10", Dictionary::XYRGB16),
        ("db25", Dictionary::DB25),
        ("20", Dictionary::EXTENDED),
        ("shuffled", Dictionary::parse(SHUFFLED.as_flattened()).expect("a valid dictionary")),
    ]
}

/// Points in which every field changes from one to the next.
pub fn points(count: usize) -> Vec<Point> {
    let point = |n: usize| {
        let [x, y, r, g, b, intensity] =
            [263, 1019, 271, 521, 769, 1033].map(|step| (n * step + 7 * step) as u16);
        Point { x: x.cast_signed(), y: y.cast_signed(), r, g, b, intensity }
    };
    (0..count).map(point).collect()
}

/// `points` as a waveform or as one frame, in UDP payloads of at most `limit` octets after their IDN-Hello header.
pub fn datagrams(content: Content<'_>, limit: usize, mut points: &[Point]) -> Vec<Vec<u8>> {
    let mut producer = Producer::new(content, ProducerOptions::default().with_message_limit(limit))
        .expect("a producer");
    let (mut datagrams, mut buffer) = (Vec::new(), vec![0; limit]);
    while !points.is_empty() {
        let produced = match content {
            Content::Frames { .. } => {
                producer.frame(0, points, FrameOptions::default(), &mut buffer)
            }
            _ => producer.wave(0, points, &mut buffer),
        };
        let produced = produced.expect("a message");
        datagrams.push(in_hello(datagrams.len(), &buffer[..produced.len]));
        points = &points[produced.consumed..];
    }
    datagrams
}

/// `message` after the four octets that IDN-Hello puts before it.
pub fn in_hello(sequence: usize, message: &[u8]) -> Vec<u8> {
    [&[0x40, 0][..], &(sequence as u16).to_be_bytes(), message].concat()
}
