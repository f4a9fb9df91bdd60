//! A laser frame as the beam draws it.

use std::fmt::Write;

use idn_stream::Point;
use idn_stream::ild::{Color, Record};

use crate::svg::escape;

/// The side of the projection field, in pixels.
const FIELD: f32 = 720.0;
const MARGIN: f32 = 20.0;
const CAPTION_HEIGHT: f32 = 24.0;

/// Each segment has the colour of the point that it leads to. With `show_blanked`, dark moves appear dashed.
pub(super) fn draw(points: &[Point], caption: &str, show_blanked: bool) -> String {
    let (width, height) = (FIELD + 2.0 * MARGIN, FIELD + 2.0 * MARGIN + CAPTION_HEIGHT);
    let (mut beam, mut moves) = (String::new(), String::new());
    for (color, run) in runs(points) {
        let path = path_through(run);
        // Writing to a string cannot fail.
        let _ = match color {
            Color::BLACK if show_blanked => writeln!(moves, r#"<path d="{path}"/>"#),
            Color::BLACK => Ok(()),
            Color { r, g, b } => {
                writeln!(beam, r##"<path stroke="#{r:02x}{g:02x}{b:02x}" d="{path}"/>"##)
            }
        };
    }
    let caption = escape(caption);
    let baseline = height - MARGIN + 4.0;
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img">
<title>{caption}</title>
<rect width="{width}" height="{height}" fill="#000"/>
<rect x="{MARGIN}" y="{MARGIN}" width="{FIELD}" height="{FIELD}" fill="none" stroke="#2a2a2a"/>
<g fill="none" stroke="#777" stroke-width="0.8" stroke-dasharray="3 4">
{moves}</g>
<g fill="none" stroke-linecap="round" stroke-linejoin="round">
<use xlink:href="#beam" stroke-width="7" opacity="0.2"/>
<g stroke-width="2"><g id="beam">
{beam}</g></g>
</g>
<text x="{MARGIN}" y="{baseline}" fill="#c8c8c8" font-family="sans-serif" font-size="14">{caption}</text>
</svg>
"##
    )
}

/// Stretches of one colour, each with the point that it starts from.
fn runs(points: &[Point]) -> impl Iterator<Item = (Color, &[Point])> {
    let color = |point: &Point| Record::from(*point).light();
    let mut start = 0usize;
    points.chunk_by(move |a, b| color(a) == color(b)).map(move |run| {
        let with_origin = &points[start.saturating_sub(1)..start + run.len()];
        start += run.len();
        (color(&run[0]), with_origin)
    })
}

/// A run that never moves is a line of no length, which its round ends make a dot.
fn path_through(run: &[Point]) -> String {
    let mut places: Vec<String> = run.iter().map(place).collect();
    places.dedup();
    let line = if places.len() == 1 { &places[..] } else { &places[1..] };
    format!("M{}L{}", places[0], line.join(" "))
}

/// IDN's Y runs upwards, and SVG's down.
fn place(point: &Point) -> String {
    let scale = |value: i16| (f32::from(value) - f32::from(i16::MIN)) / f32::from(u16::MAX) * FIELD;
    format!("{:.1},{:.1}", MARGIN + scale(point.x), MARGIN + FIELD - scale(point.y))
}
