//! A hex dump as people save it gives the same messages, or an error that names the cause.

use encoding_rs::{SHIFT_JIS, WINDOWS_1252};

use crate::support::{Run, run, run_on, sample};

const DOS_END: &str = "\x1A";

/// The sample without its remark.
fn dump() -> String {
    let text = std::fs::read_to_string(sample("cues-msc.hex")).unwrap();
    text.lines().filter(|line| !line.starts_with('#')).flat_map(|line| [line, "\n"]).collect()
}

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

/// With the format told from the content, and with it named.
fn decode_both_ways(file: &[u8]) -> [Run; 2] {
    [&[][..], &["--hex", "--as", "msc"]]
        .map(|flags| run_on(&[&["decode", "-", "--json"], flags].concat(), file))
}

#[track_caller]
fn each_reads_as_the_syx_file<T: AsRef<[u8]>>(files: &[(&str, T)]) {
    let clean = run(&["decode", &sample("cues.syx"), "--json"]).exits(0);
    assert_eq!(clean.json_lines().len(), 6);
    for (name, file) in files {
        for read in decode_both_ways(file.as_ref()) {
            assert_eq!(
                (read.status, &read.stderr[..], read.text()),
                (0, "", clean.text()),
                "{name}"
            );
        }
    }
}

#[test]
fn in_any_encoding() {
    let marked = format!("\u{FEFF}# Entrée 第1幕\n{}", dump());
    let french = format!("# Entrée des artistes\n{}", dump());
    // The second bytes of these characters are a backslash and letters.
    let japanese = format!("// 表ソ 照明\n{}", dump());
    each_reads_as_the_syx_file(&[
        ("UTF-8 with a mark", format!("\u{FEFF}{}", dump()).into_bytes()),
        ("UTF-8 with a mark and a remark", marked.clone().into_bytes()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE without a mark", utf16(&dump(), u16::to_le_bytes)),
        ("UTF-16BE without a mark", utf16(&dump(), u16::to_be_bytes)),
        ("Windows-1252", WINDOWS_1252.encode(&french).0.into_owned()),
        ("Shift-JIS", SHIFT_JIS.encode(&japanese).0.into_owned()),
    ]);
}

#[test]
fn with_any_line_ends() {
    // A remark must end with its line, and not swallow the messages after it.
    let dump = format!("# Act 1\n{}", dump());
    each_reads_as_the_syx_file(&[
        ("CR LF", dump.replace('\n', "\r\n")),
        ("CR", dump.replace('\n', "\r")),
        ("none at the end", dump.trim_end().to_owned()),
        ("inside messages", dump.replace(" 02 ", "\r\n02 ")),
    ]);
}

#[test]
fn in_any_letter_case() {
    each_reads_as_the_syx_file(&[
        ("lower", dump().to_lowercase()),
        ("mixed", dump().replace("F0", "0Xf0").replace("F7", "f7H")),
    ]);
}

#[test]
fn with_blank_lines() {
    each_reads_as_the_syx_file(&[
        ("empty", format!("\n\n{}", dump().replace('\n', "\n\n\n"))),
        ("spaces and tabs", dump().replace('\n', " \n \t\r\n\t")),
    ]);
}

#[test]
fn with_a_dos_end_of_file_byte() {
    let dos = dump().replace('\n', "\r\n");
    each_reads_as_the_syx_file(&[
        ("on its own line", (dos.clone() + DOS_END).into_bytes()),
        ("straight after F7", (dos.trim_end().to_owned() + DOS_END).into_bytes()),
        ("filling a record", (dos.clone() + &DOS_END.repeat(100)).into_bytes()),
        ("in UTF-16", utf16(&format!("\u{FEFF}{dos}{DOS_END}"), u16::to_le_bytes)),
    ]);
}

#[test]
fn a_title_line_needs_its_mark() {
    each_reads_as_the_syx_file(&[("marked", format!("# Faded cue 12\n{}", dump()))]);
    for read in decode_both_ways(format!("Lighting cues, act 1\n{}", dump()).as_bytes()) {
        let read = read.exits(1).says("line 1: `Lighting` is not hex").says("#");
        assert_eq!(read.text(), "");
    }
}
