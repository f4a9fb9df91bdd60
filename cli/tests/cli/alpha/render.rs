//! `render`, read back as lit LEDs.

use super::frame;
use crate::support::{Run, run, run_on, sample};

fn render(commands: &str, size: &str) -> Run {
    run_on(&["render", "-", "-o", "-", "--leds", size], &frame(commands))
}

/// Each screen as rows of the first letter of red, green or another colour, without the dark end of a row.
fn screens(picture: &Run) -> Vec<Vec<String>> {
    let read = |screen: &str| {
        let mut rows: Vec<Vec<u8>> = Vec::new();
        for path in screen.lines().filter_map(|line| line.strip_prefix("<path stroke=\"#")) {
            let color = [("ff0000", b'r'), ("00ff00", b'g')]
                .into_iter()
                .find(|(rgb, _)| path.starts_with(rgb));
            for dot in path.split('M').skip(1) {
                let (x, y) = dot.split_once('h').unwrap().0.split_once(' ').unwrap();
                let (x, y): (usize, usize) = (x.parse().unwrap(), y.parse().unwrap());
                rows.resize(rows.len().max(y + 1), Vec::new());
                let row = &mut rows[y];
                row.resize(row.len().max(x + 1), b'.');
                row[x] = color.map_or(b'o', |(_, letter)| letter);
            }
        }
        rows.into_iter().map(|row| String::from_utf8(row).unwrap()).collect()
    };
    picture.text().split("<text").skip(1).map(read).collect()
}

fn captions(picture: &Run) -> Vec<&str> {
    picture
        .text()
        .lines()
        .filter_map(|line| line.strip_suffix("</text>")?.split('>').nth(1))
        .collect()
}

#[test]
fn text_strings_and_pictures_are_centred_on_one_line() {
    let picture =
        render("G1\x1C2T\x03\x02Ip020212\r21\r\x03\x02AA\x1B bL\x101\x14p", "16x7").exits(0);
    let expected = [
        ".r.....ggggg",
        ".r.......g",
        ".r.......g",
        ".r.......g",
        ".r.......g",
        ".r.......g...rg",
        ".rrrrr...g...gr",
    ];
    assert_eq!(screens(&picture), [expected]);
    assert_eq!(captions(&picture), ["TEXT A: {hold} LT"]);
}

#[test]
fn top_and_bottom_share_a_screen_and_long_lines_break() {
    let two_lines = render("AA\x1B\"b_\x1B&b\x1C2_", "7x16").exits(0);
    let [rows] = &screens(&two_lines)[..] else { panic!("not one screen") };
    assert_eq!([&rows[6], &rows[15]], [".rrrrr", ".ggggg"]);
    let broken = render("E 1430\x03\x02AA<b> & \x13\x0CEnd\x1B nX", "30x7").exits(0);
    let expected = ["&lt;b&gt; &amp;", "2:30", "PM", "End", "{fireworks}"]
        .map(|text| format!("TEXT A: {text}"));
    assert_eq!(captions(&broken), expected);
}

#[test]
fn what_is_left_out_is_said() {
    render("AAa\x101", "80x7")
        .exits(0)
        .says("{string:1} calls a file that the input does not write");
    let oversize = render(&format!("G1{}\x03\x02AAa\x101", "b".repeat(126)), "80x7").exits(0);
    assert_eq!(captions(&oversize.says("STRING 1 is over 125 bytes")), ["TEXT A: a"]);
    render("BA", "80x7").exits(1).says("no text or picture");
    render("AAa", "80x2").exits(2);
    let many = render(&format!("AA{}", "a\r".repeat(1000)), "80x7").exits(0).says("more than fits");
    assert_eq!(captions(&many).len(), 64);
    let claimed = run_on(&["render", "-", "-o", "-"], &frame("M     HUGEFFFFFFFF1\r")).exits(0);
    assert!(claimed.text().contains("1024 by 256 LEDs") && claimed.stdout.len() < 2000);
}

#[test]
fn calls_of_a_string_that_lights_nothing_are_bounded() {
    let calling = |count| {
        let (speeds, calls) = ("\x15".repeat(125), "\x101".repeat(count));
        render(&format!("G1{speeds}\x03\x02AAa{calls}b"), "80x7").exits(0)
    };
    assert_eq!(captions(&calling(8388)), ["TEXT A: ab"]);
    assert_eq!(captions(&calling(8389).says("more than fits")), ["TEXT A: a"]);
}

#[test]
fn the_picture_in_the_manual_is_current() {
    let manual =
        std::fs::read(concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/images/sign.svg")).unwrap();
    assert_eq!(run(&["render", &sample("foyer.alpha"), "-o", "-"]).exits(0).stdout, manual);
}
