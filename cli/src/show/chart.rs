//! A show as an SVG chart: a row for each cue, a column for each channel in use.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::ops::RangeInclusive;

use anyhow::{Result, ensure};
use cue_text::{CueNumber, Cues, Levels};

use super::sheet::place;
use crate::svg::escape;

const CELL_WIDTH: usize = 30;
const ROW_HEIGHT: usize = 20;
const NUMBER_WIDTH: usize = 80;
const LABEL_WIDTH: usize = 220;
const LABEL_CHARS: usize = 32;
/// More than this many levels make a picture that no viewer opens.
const MAX_LEVELS: usize = 500_000;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct RenderOptions {
    /// Draw only the cues in this range, such as 10-24.5
    #[arg(long, value_name = "FIRST-LAST", value_parser = range::<CueNumber>)]
    cues: Option<RangeInclusive<CueNumber>>,
    /// Draw only the channels in this range, such as 1-96
    #[arg(long, value_name = "FIRST-LAST", value_parser = range::<u16>)]
    channels: Option<RangeInclusive<u16>>,
}

fn range<T: std::str::FromStr + PartialOrd>(text: &str) -> Result<RangeInclusive<T>, String> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    match (first.trim().parse(), last.trim().parse()) {
        (Ok(first), Ok(last)) if first <= last => Ok(first..=last),
        _ => Err("give one number, or two in ascending order with a hyphen between".into()),
    }
}

struct Row<'a> {
    number: String,
    label: &'a str,
    look: Levels,
}

/// The picture of `cues`, whose labels and levels are text in it.
pub(crate) fn chart(cues: &Cues, options: &RenderOptions) -> Result<String> {
    let channels = options.channels.clone().unwrap_or(0..=u16::MAX);
    let numbers = options.cues.clone().unwrap_or(CueNumber::MIN..=CueNumber::MAX);
    let is_drawn =
        |entry: &cue_text::ChannelLevel| entry.level.dmx() > 0 && channels.contains(&entry.channel);
    let rows: Vec<_> = cues
        .iter()
        .filter(|(id, _)| numbers.contains(&id.number))
        .map(|(id, cue)| Row {
            number: place(id.number, id.page),
            label: cue.text.as_deref().unwrap_or_default(),
            look: cue.look().iter().copied().filter(is_drawn).collect(),
        })
        .collect();
    ensure!(!rows.is_empty(), "there is no cue to draw");
    let count: usize = rows.iter().map(|row| row.look.len()).sum();
    ensure!(
        count <= MAX_LEVELS,
        "{count} levels are over the limit of {MAX_LEVELS}; choose some with --cues or --channels"
    );
    let used: BTreeSet<u16> =
        rows.iter().flat_map(|row| &row.look).map(|entry| entry.channel).collect();
    Ok(draw(&rows, &Vec::from_iter(used))?)
}

fn draw(rows: &[Row<'_>], columns: &[u16]) -> Result<String, std::fmt::Error> {
    let left = NUMBER_WIDTH + LABEL_WIDTH;
    let (width, height) =
        (left + CELL_WIDTH * columns.len() + 8, ROW_HEIGHT * (rows.len() + 1) + 8);
    let mut svg = String::new();
    writeln!(
        svg,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="11" fill="white">"#
    )?;
    writeln!(
        svg,
        r##"<title>Channel levels in percent, by cue</title><rect width="100%" height="100%" fill="#14161a"/>"##
    )?;
    let baseline = |row: usize| row * ROW_HEIGHT + 17;
    let centre = |column: usize| left + column * CELL_WIDTH + CELL_WIDTH / 2;
    writeln!(svg, r##"<g fill="#9aa4b2"><text x="8" y="{}">Cue</text>"##, baseline(0))?;
    for (column, channel) in columns.iter().enumerate() {
        writeln!(
            svg,
            r#"<text x="{}" y="{}" text-anchor="middle">{channel}</text>"#,
            centre(column),
            baseline(0)
        )?;
    }
    writeln!(svg, "</g>")?;
    for (row, Row { number, label, look }) in (1..).zip(rows) {
        let (top, y) = (row * ROW_HEIGHT + 3, baseline(row));
        if row % 2 == 1 {
            writeln!(
                svg,
                r##"<rect y="{top}" width="{width}" height="{ROW_HEIGHT}" fill="#1d2026"/>"##
            )?;
        }
        writeln!(svg, r#"<text x="8" y="{y}" font-weight="bold">{number}</text>"#)?;
        writeln!(svg, r#"<text x="{NUMBER_WIDTH}" y="{y}">{}</text>"#, escaped(label))?;
        for entry in look {
            let column = columns.partition_point(|&channel| channel < entry.channel);
            let (x, percent) = (left + column * CELL_WIDTH + 1, entry.level.to_percent());
            let opacity = 0.12 + 0.88 * f64::from(entry.level.dmx()) / 255.0;
            let ink = if percent < 55 { "white" } else { "black" };
            writeln!(
                svg,
                r##"<rect x="{x}" y="{}" width="{}" height="{}" fill="#ffc247" opacity="{opacity:.2}"/><text x="{}" y="{y}" text-anchor="middle" fill="{ink}">{percent}</text>"##,
                top + 1,
                CELL_WIDTH - 2,
                ROW_HEIGHT - 2,
                centre(column),
            )?;
        }
    }
    writeln!(svg, "</svg>")?;
    Ok(svg)
}

/// The start of a label, as XML text.
fn escaped(label: &str) -> String {
    let mut shown: String = label.chars().take(LABEL_CHARS).collect();
    if shown.len() < label.len() {
        shown.push('…');
    }
    escape(&shown)
}
