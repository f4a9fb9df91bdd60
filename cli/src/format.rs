//! Tells the five formats from each other, and from files that are none of them.

use std::fmt;
use std::path::Path;

use anyhow::{Result, bail};
use clap::ValueEnum;

use crate::args::ReadArgs;
use crate::input::{Input, text_of};
use crate::report::Report;
use crate::{alpha, hex, idn, jascii, msc, usitt};

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub(crate) enum Format {
    /// A USITT ASCII show
    Usitt,
    /// A JASCII (JATET-L-1150) show
    Jascii,
    /// Laser data: a capture, a raw stream of IDN channel messages, or an .ild file
    #[value(alias = "ild")]
    Idn,
    /// Alpha or BetaBrite sign messages
    Alpha,
    /// MIDI Show Control: raw bytes, packets or a MIDI file
    Msc,
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Usitt => "a USITT ASCII show",
            Self::Jascii => "a JASCII show",
            Self::Idn => "laser data",
            Self::Alpha => "Alpha sign traffic",
            Self::Msc => "MIDI Show Control",
        })
    }
}

/// Files that people mistake for an export, by their first bytes.
const FOREIGN: &[(&[u8], &str)] = &[
    (b"PK\x03\x04", "a zip archive (as are spreadsheets and some consoles' own show files)"),
    (b"PK\x05\x06", "an empty zip archive"),
    (b"\x1F\x8B\x08", "gzip-compressed"),
    (b"7z\xBC\xAF\x27\x1C", "a 7-Zip archive"),
    (b"%PDF-", "a PDF document"),
    (b"{\\rtf", "a rich-text document"),
    (b"\xD0\xCF\x11\xE0", "a Word or Excel document"),
    (b"\x89PNG", "a PNG picture"),
    (b"<?xml", "XML"),
    (b"SQLite format 3", "an SQLite database"),
];

/// Opens `path`, decodes it if it is hex text, and settles its format: `--as`, else the content, else `fallback`.
pub(crate) fn open(
    path: &Path,
    args: &ReadArgs,
    fallback: Option<Format>,
    report: &mut Report,
) -> Result<(Input, Format)> {
    let is_show = matches!(args.format, Some(Format::Usitt | Format::Jascii));
    // `FADE 3` is a line of hex digits too.
    let seems_hex = |head: &[u8]| hex::looks_like_hex(head) && !jascii::recognises(head);
    let is_hex = |head: &[u8]| args.hex || (!is_show && seems_hex(head));
    let is_traffic = |head: &[u8]| starts_traffic(head, args.format);
    let mut input = Input::open_live(path, &|head| {
        if is_hex(head) { hex::can_be_read_by_line(head) } else { is_traffic(head) }
    })?;
    if is_hex(input.head()) {
        input = input.into_unhexed(&is_traffic)?;
    }
    let head = input.head();
    if head.is_empty() {
        bail!("the input is empty");
    }
    if let Some((_, kind)) = FOREIGN.iter().find(|(magic, _)| head.starts_with(magic)) {
        bail!("this is {kind}; unpack it, or export it as plain text");
    }
    let recognised = recognise(head);
    let Some(format) = args.format.or(recognised).or(fallback) else { bail!(unknown(head)) };
    if let Some(other) = recognised.filter(|&other| other != format) {
        report.warning(format_args!("it looks like {other}; to read it as that, leave out --as"));
    }
    Ok((input, format))
}

/// What to say of an input that has no format's marks.
fn unknown(head: &[u8]) -> &'static str {
    let text = text_of(head);
    if text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"')) {
        "this is JSON; `stagewire encode` turns it into Alpha or MSC messages"
    } else if is_binary(head) {
        "this is binary data of no known format. If it is a console's own show file, export it as USITT ASCII; \
         otherwise name the format with --as"
    } else if text.contains("\x1B[") {
        "this text holds a terminal's colour codes; save it without them"
    } else {
        "this text is neither a show nor hex; name the format with --as, or give --hex"
    }
}

/// Whether `head` plainly starts a stream of messages, so that a live input need not be waited for any longer.
fn starts_traffic(head: &[u8], named: Option<Format>) -> bool {
    /// More than any framing needs to show itself.
    const TELLING_LEN: usize = 32;
    match named.filter(|_| head.len() >= TELLING_LEN).or_else(|| recognise(head)) {
        Some(found) if named.is_some_and(|named| named != found) => false,
        Some(Format::Idn) => idn::starts_stream(head),
        found => matches!(found, Some(Format::Msc | Format::Alpha)),
    }
}

/// Formats with the firmest marks come first.
fn recognise(head: &[u8]) -> Option<Format> {
    type Test = fn(&[u8]) -> bool;
    let tests: [(Test, Format); 5] = [
        (idn::recognises, Format::Idn),
        (jascii::recognises, Format::Jascii),
        (usitt::recognises, Format::Usitt),
        (msc::recognises, Format::Msc),
        (alpha::recognises, Format::Alpha),
    ];
    tests.into_iter().find(|(test, _)| test(head)).map(|(_, format)| format)
}

fn is_binary(head: &[u8]) -> bool {
    encoding_rs::Encoding::for_bom(head).is_none()
        && head.iter().any(|byte| matches!(byte, 0..=8 | 0x0E..=0x19))
}
