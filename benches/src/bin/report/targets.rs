//! Which benchmarks are compared, and what each ratio should be.

use std::fmt;

/// The sample layouts, by their name in benchmark IDs and for people.
pub const LAYOUTS: [(&str, &str); 6] = [
    ("7", "7 octets"),
    ("8", "8 octets"),
    ("10", "10 octets"),
    ("20", "20 octets"),
    ("shuffled", "shuffled"),
    ("db25", "DB25"),
];

#[derive(Clone, Copy)]
pub enum Bound {
    AtMost(f64),
    AtLeast(f64),
    None,
}

impl Bound {
    pub fn holds(self, ratio: f64) -> bool {
        match self {
            Self::AtMost(most) => ratio <= most,
            Self::AtLeast(least) => ratio >= least,
            Self::None => true,
        }
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::AtMost(most) => write!(f, "at most {most}"),
            Self::AtLeast(least) => write!(f, "at least {least}"),
            Self::None => Ok(()),
        }
    }
}

/// The time of `slower` over that of `faster`.
pub struct Case {
    pub label: &'static str,
    pub slower: String,
    pub faster: String,
}

pub struct Row {
    pub work: &'static str,
    pub bound: Bound,
    pub cases: Vec<Case>,
}

/// Compares two members of each group that `pattern` gives, with `*` replaced by a name.
fn cases(pattern: &str, names: &[(&str, &'static str)], slower: &str, faster: &str) -> Vec<Case> {
    let case = |(name, label): &(&str, &'static str)| {
        let group = pattern.replace('*', name);
        Case { label, slower: format!("{group}/{slower}"), faster: format!("{group}/{faster}") }
    };
    names.iter().map(case).collect()
}

pub fn rows(best: &str) -> Vec<Row> {
    use Bound::{AtLeast, AtMost};
    let frames = |layouts, kernel| cases("idn_samples_*_frame", layouts, kernel, "memcpy");
    let datagrams = |slower, faster| {
        let mut all = cases("idn_datagrams_*_packet", &LAYOUTS[..4], slower, faster);
        all.extend(cases("idn_datagrams_*_frame", &[("8", "a frame")], slower, faster));
        all
    };
    let shows = |receiver| {
        let usitt = [("usitt/hex", "USITT hex"), ("usitt/percent", "USITT percent")];
        let jascii = [
            ("jascii/hex", "JASCII hex"),
            ("jascii/percent", "JASCII percent"),
            ("jascii/small_cues", "JASCII small cues"),
        ];
        cases("*", &[&usitt[..], &jascii].concat(), "plain_loop", receiver)
    };
    let encoding = |pattern| cases(pattern, &LAYOUTS[1..4], "laser_dac", "stagewire");
    let midi = [("mixed", "mixed"), ("only_msc", "only MSC")];
    let both_shows = [("usitt", "USITT"), ("jascii", "JASCII")];
    let alpha = [
        ("decode", "decoding"),
        ("decode_bytewise", "byte by byte"),
        ("decode_printable", "printable"),
        ("decode_picture", "a picture"),
        ("encode", "encoding"),
        ("sign", "the sign model"),
    ];
    let rows = [
        (
            "A frame to `Point`, best kernel: time over memcpy's",
            AtMost(1.25),
            frames(&LAYOUTS[..5], best),
        ),
        (
            "The same, over that of a plain loop that copies vectors",
            Bound::None,
            cases("idn_samples_*_frame", &LAYOUTS[..5], best, "copy_loop"),
        ),
        (
            "A frame to `Point` on AVX2: time over memcpy's",
            AtMost(2.0),
            frames(&LAYOUTS[..5], "avx2"),
        ),
        ("The same with a hint octet, best kernel", AtMost(2.0), frames(&LAYOUTS[5..], best)),
        (
            "One packet to `Point`, best kernel: time over memcpy's",
            Bound::None,
            cases("idn_samples_*_packet", &LAYOUTS, best, "memcpy"),
        ),
        (
            "Datagrams through the consumer to f32: speed over laser-dac's",
            AtLeast(8.0),
            datagrams("laser_dac", "f32"),
        ),
        ("The same to `Point`", AtLeast(15.0), datagrams("laser_dac", "point")),
        (
            "The same to `Point`, portable kernel",
            AtLeast(3.0),
            datagrams("laser_dac", "portable_point"),
        ),
        (
            "The same through the C API: time over the Rust call's",
            AtMost(1.05),
            datagrams("c_point", "point"),
        ),
        ("Encoding a frame: speed over laser-dac's", AtLeast(4.0), encoding("idn_encode_*_frame")),
        ("Encoding one packet", AtLeast(4.0), encoding("idn_encode_*_packet")),
        ("Receiving a 1 MB show: speed over a plain loop's", AtLeast(3.0), shows("receiver")),
        ("The same in chunks of 512 bytes", Bound::None, shows("receiver_512_byte_chunks")),
        (
            "Loading a 10 MB `Show`: time over that for 1 MB",
            Bound::None,
            cases("*/show", &both_shows, "parse_10_mb", "parse_1_mb"),
        ),
        (
            "Alpha at ten times the input: time over that for the smaller",
            Bound::None,
            cases("alpha/*", &alpha, "1000", "100"),
        ),
        (
            "Framing and decoding MSC: speed over midly's framing alone",
            AtLeast(1.0),
            cases("msc/*", &midi[..1], "midly_framing", "push"),
        ),
        (
            "The same without other traffic",
            Bound::None,
            cases("msc/*", &midi[1..], "midly_framing", "push"),
        ),
        (
            "The same one byte a call",
            Bound::None,
            cases("msc/*", &midi, "midly_framing", "push_byte"),
        ),
    ];
    rows.into_iter().map(|(work, bound, cases)| Row { work, bound, cases }).collect()
}

/// These have no target, since a short capture spends most of its time opening channels.
pub fn capture_rows() -> [Row; 2] {
    let row = |work, slower: &str| {
        let ways = [("f32", "f32"), ("point", "`Point`"), ("c_point", "`Point` through C")];
        let case = |(name, label)| Case {
            label,
            slower: format!("idn_capture/{slower}"),
            faster: format!("idn_capture/{name}"),
        };
        Row { work, bound: Bound::None, cases: ways.map(case).into() }
    };
    [
        row("Your capture: speed over laser-dac's", "laser_dac"),
        row("Your capture: speed over the portable kernel's", "portable_point"),
    ]
}
