//! Hex text as monitors print it and people paste it: `F0 7F`, `F07F`, `0xF0,`, `F0h`, `$F0`, `\xF0`, `f0:7f`.

use std::io::{self, BufRead, Cursor, Read};

use anyhow::{Context, Result, bail, ensure};

use crate::input::text_of;

/// The longest line of live hex text.
const MAX_LINE_LEN: u64 = 16 << 20;

/// Upper-case pairs with a space between them.
pub(crate) fn encode(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ")
}

/// Reads all of `text`. `#` and `//` start a comment; any other word is an error, since skipping it could drop a byte.
pub(crate) fn decode(text: &str) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    for (index, line) in lines(text).enumerate() {
        decode_line(line, &mut bytes).with_context(|| format!("line {}", index + 1))?;
    }
    Ok(bytes)
}

/// Whether text that starts like this has 8-bit characters and line feeds, as [`LineReader`] needs.
pub(crate) fn can_be_read_by_line(head: &[u8]) -> bool {
    head.contains(&b'\n') && !head.contains(&0)
}

/// Gives the bytes of each line as soon as it has ended.
pub(crate) struct LineReader<R> {
    text: R,
    lines_read: u64,
    bytes: Cursor<Vec<u8>>,
}

impl<R: BufRead> LineReader<R> {
    pub(crate) fn new(text: R) -> Self {
        Self { text, lines_read: 0, bytes: Cursor::default() }
    }

    /// `None` at the end of the text.
    fn next_line(&mut self) -> Result<Option<Vec<u8>>> {
        let (mut line, mut bytes) = (Vec::new(), Vec::new());
        let len = self.text.by_ref().take(MAX_LINE_LEN).read_until(b'\n', &mut line)?;
        self.lines_read += 1;
        ensure!((len as u64) < MAX_LINE_LEN, "it is over {} MiB long", MAX_LINE_LEN >> 20);
        lines(&text_of(&line)).try_for_each(|line| decode_line(line, &mut bytes))?;
        Ok((len > 0).then_some(bytes))
    }
}

impl<R: BufRead> Read for LineReader<R> {
    fn read(&mut self, buf: &mut [u8]) -> io::Result<usize> {
        while self.bytes.fill_buf()?.is_empty() {
            let line = self
                .next_line()
                .map_err(|error| io::Error::other(format!("line {}: {error}", self.lines_read)))?;
            let Some(bytes) = line else { break };
            self.bytes = Cursor::new(bytes);
        }
        self.bytes.read(buf)
    }
}

/// Whether most of the lines that hold anything are hex, so that a stray one draws an error that names it.
pub(crate) fn looks_like_hex(head: &[u8]) -> bool {
    let text = text_of(head);
    let filled = || lines(&text).filter(|line| words(line).next().is_some());
    let hex_lines =
        filled().filter(|line| words(line).all(|word| digits_of(word).is_some())).count();
    let is_text = !text.contains(|c: char| c.is_control() && !c.is_whitespace());
    is_text && hex_lines > 0 && 2 * hex_lines >= filled().count()
}

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().flat_map(|line| line.split('\r'))
}

fn uncommented(line: &str) -> &str {
    line.split('#').next().and_then(|code| code.split("//").next()).unwrap_or_default()
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    uncommented(line)
        .split(|c: char| c.is_whitespace() || ",;:-\\\"'[]{}()<>".contains(c))
        .filter(|word| !word.is_empty())
}

/// The digits of `word` without the mark that says they are hex.
fn digits_of(word: &str) -> Option<&str> {
    let digits = ["0x", "0X", "x", "$"]
        .iter()
        .find_map(|mark| word.strip_prefix(mark))
        .or_else(|| word.strip_suffix(['h', 'H']))
        .unwrap_or(word);
    (!digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_hexdigit())).then_some(digits)
}

fn decode_line(line: &str, bytes: &mut Vec<u8>) -> Result<()> {
    ensure!(
        !starts_with_a_column(line),
        "it seems to start with an offset or a time; remove that column, or space the bytes evenly"
    );
    for word in words(line) {
        let shown: String = word.chars().take(24).collect();
        let Some(digits) = digits_of(word) else {
            bail!("`{shown}` is not hex; start a title or a remark with #");
        };
        let is_marked = digits.len() < word.len();
        // `0x2`, and the assembler's `0F0h`, are one byte each.
        if is_marked && (digits.len() == 1 || (digits.len() == 3 && digits.starts_with('0'))) {
            bytes.push(u8::from_str_radix(digits, 16)?);
            continue;
        }
        ensure!(
            digits.len().is_multiple_of(2),
            "`{shown}` has an odd number of digits; each byte needs two"
        );
        for at in (0..digits.len()).step_by(2) {
            bytes.push(u8::from_str_radix(&digits[at..at + 2], 16)?);
        }
    }
    Ok(())
}

/// The offsets of xxd, od and Wireshark, and a monitor's times, would pass for data. They are set apart from the bytes:
/// by colons or dashes that do not join the whole line, or by being longer.
fn starts_with_a_column(line: &str) -> bool {
    let mut groups =
        uncommented(line).split_whitespace().filter(|group| words(group).next().is_some());
    let is_joined =
        groups.next().is_some_and(|first| first.contains([':', '-'])) && groups.next().is_some();
    let mut words = words(line).map(|word| digits_of(word).unwrap_or(word));
    let (Some(first), Some(second)) = (words.next(), words.next()) else { return false };
    let is_decimal = first.bytes().all(|digit| digit.is_ascii_digit());
    let is_count = match first.len() {
        4..=8 => is_decimal || first.starts_with("00"),
        // A long run of zeros is the preamble of an Alpha frame.
        9.. => is_decimal && first.contains(|digit| digit != '0'),
        _ => false,
    };
    is_joined || (is_count && second.len() < first.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_notation_gives_the_same_bytes() {
        for text in [
            "F0 7F 02",
            "f07f02",
            "{0xF0, 0x7F, 0x2},",
            "F0h 7Fh 02H",
            "0F0h,7Fh,2h",
            "$F0 $7F $02",
            r#""\xF0\x7F\x02""#,
            "f0:7f:02",
            "F0-7F-02",
            "# title\r\n\r\nF0 // start\r7F\n02",
        ] {
            assert_eq!(decode(text).unwrap(), [0xF0, 0x7F, 0x02], "{text}");
            assert!(looks_like_hex(text.as_bytes()), "{text}");
        }
    }

    #[test]
    fn what_could_be_misread_names_its_line_and_cause() {
        for (text, cause) in [
            ("F0\r\nCue sheet", "line 2: `Cue` is not hex"),
            ("240 127 1", "line 1: `240` has an odd number"),
            ("0000   f0 7f 01", "line 1: it seems to start with an offset"),
            ("00000000: f07f 0102", "line 1: it seems to start with an offset"),
            (
                "F0 7F 01 02 01 01\n31:32 35 F7",
                "line 2: it seems to start with an offset or a time",
            ),
            ("31:32 F0:7F", "line 1: it seems to start with an offset or a time"),
            ("12: F0 7F", "line 1: it seems to start with an offset or a time"),
            ("3132 35 F7", "line 1: it seems to start with an offset or a time"),
            ("1797743132 35 F7", "line 1: it seems to start with an offset or a time"),
            ("0000: f07f 0102", "line 1: it seems to start with an offset"),
        ] {
            let message = format!("{:#}", decode(text).unwrap_err());
            assert!(message.starts_with(cause), "{message}");
        }
    }

    #[test]
    fn shows_and_binary_are_not_taken_for_hex() {
        for head in [
            &b"IDENT 3:0\r\nCUE 1\r\n"[..],
            b"\0\0\0\0\0\x01Z00\x02AA\x04",
            b"",
            b"\xF0\x7F\n12\n\x02\xF7",
        ] {
            assert!(!looks_like_hex(head), "{head:?}");
        }
    }
}
