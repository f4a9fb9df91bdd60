//! Screens of LEDs, each under its caption.

use std::collections::BTreeMap;

use alpha_sign::Dimensions;

use super::layout::{DARK, Screen};
use crate::svg::escape;

/// From one LED to the next, in pixels.
const PITCH: usize = 8;
const MARGIN: usize = 20;
const BEZEL: usize = 6;
const CAPTION_HEIGHT: usize = 26;
const GAP: usize = 10;
/// Generous for the captions' font, so that none runs off the picture.
const LETTER_WIDTH: usize = 8;

/// Each screen comes with the name of its file.
pub(super) fn draw(title: &str, size: Dimensions, screens: &[(String, Screen)]) -> String {
    let (across, down) = (usize::from(size.columns) * PITCH, usize::from(size.rows) * PITCH);
    let (case_width, case_height) = (across + 2 * BEZEL, down + 2 * BEZEL);
    let step = CAPTION_HEIGHT + case_height + GAP;
    let (mut body, mut widest) = (String::new(), case_width);
    for (index, (file, screen)) in screens.iter().enumerate() {
        let caption = format!("{file}: {}", screen.captions.join(" / "));
        widest = widest.max(caption.chars().count() * LETTER_WIDTH);
        let (top, caption) =
            (GAP + CAPTION_HEIGHT + index * step, escape(caption.trim_end_matches([':', ' '])));
        body += &format!(
            r##"<g transform="translate({MARGIN} {top})">
<text y="-8">{caption}</text>
<rect width="{case_width}" height="{case_height}" rx="4" fill="#050505" stroke="#3a3a3a"/>
<g transform="translate({BEZEL} {BEZEL})"><rect width="{across}" height="{down}" fill="url(#dark)"/>
<g transform="scale({PITCH}) translate(.5 .5)" stroke-width=".8" stroke-linecap="round">
{}</g></g></g>
"##,
            lit_dots(screen)
        );
    }
    let (width, height) = (widest + 2 * MARGIN, screens.len() * step + MARGIN);
    let (title, middle) = (escape(title), PITCH / 2);
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" font-family="sans-serif" font-size="14" fill="#c8c8c8">
<title>{title}</title>
<defs><pattern id="dark" width="{PITCH}" height="{PITCH}" patternUnits="userSpaceOnUse"><circle cx="{middle}" cy="{middle}" r="2.8" fill="#1f1a18"/></pattern></defs>
<rect width="{width}" height="{height}" fill="#151515"/>
{body}</svg>
"##
    )
}

/// One path for each colour. A dot is a line of no length, with round ends.
fn lit_dots(screen: &Screen) -> String {
    let mut paths = BTreeMap::<u32, String>::new();
    for (y, row) in screen.leds.iter().enumerate() {
        for (x, led) in row.iter().enumerate().filter(|&(_, &led)| led != DARK) {
            *paths.entry(led.to_u32()).or_default() += &format!("M{x} {y}h0");
        }
    }
    paths
        .iter()
        .map(|(color, dots)| format!("<path stroke=\"#{color:06x}\" d=\"{dots}\"/>\n"))
        .collect()
}
