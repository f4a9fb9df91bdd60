//! A bar chart of the vector kernels against memcpy.

use idn_stream::Kernel;

use crate::results::Results;
use crate::targets::LAYOUTS;

const LEFT: f64 = 90.0;
const TOP: f64 = 64.0;
const WIDTH: f64 = 520.0;
const BAR: f64 = 14.0;
const COLORS: [&str; 3] = ["#0072b2", "#009e73", "#e69f00"];

pub fn draw(results: &Results, cpu: &str) -> String {
    let kernels: Vec<_> = Kernel::available()
        .filter(|kernel| *kernel != Kernel::PORTABLE)
        .map(Kernel::name)
        .collect();
    let ratio = |layout: &str, kernel: &str| {
        let group = format!("idn_samples_{layout}_frame");
        results.ratio(&format!("{group}/{kernel}"), &format!("{group}/memcpy"))
    };
    let all = LAYOUTS
        .iter()
        .flat_map(|(layout, _)| kernels.iter().filter_map(|kernel| ratio(layout, kernel)));
    let scale = WIDTH / all.fold(2.0, f64::max);
    let pitch = BAR * (kernels.len() as f64 + 1.0);
    let bottom = TOP + pitch * LAYOUTS.len() as f64;
    let text = |x: f64, y: f64, anchor: &str, words: &str| {
        let words = words.replace('&', "&amp;").replace('<', "&lt;");
        format!(r#"<text x="{x:.0}" y="{y:.0}" text-anchor="{anchor}">{words}</text>"#)
    };

    let mut parts = vec![
        r#"<rect width="100%" height="100%" fill="white"/>"#.to_owned(),
        text(
            10.0,
            20.0,
            "start",
            "4,096 IDN samples to Point: time over memcpy's (shorter is faster)",
        ),
        text(10.0, 38.0, "start", cpu),
        format!(r##"<path d="M{:.0} {:.0}V{bottom}" stroke="#bbb"/>"##, LEFT + scale, TOP - 6.0),
        text(LEFT + scale, bottom + 14.0, "middle", "memcpy"),
    ];
    for (row, (layout, label)) in LAYOUTS.iter().enumerate() {
        let top = TOP + pitch * row as f64;
        parts.push(text(LEFT - 8.0, top + pitch / 2.0 - 3.0, "end", label));
        for (index, (kernel, color)) in kernels.iter().zip(COLORS).enumerate() {
            let Some(ratio) = ratio(layout, kernel) else { continue };
            let (y, len) = (top + BAR * index as f64, ratio * scale);
            parts.push(format!(
                r#"<rect x="{LEFT}" y="{y}" width="{len:.0}" height="{}" fill="{color}"/>"#,
                BAR - 2.0
            ));
            parts.push(text(
                LEFT + len + 4.0,
                y + BAR - 4.0,
                "start",
                &format!("{ratio:.2} {kernel}"),
            ));
        }
    }
    let (width, height, body) = (LEFT + WIDTH + 110.0, bottom + 24.0, parts.join("\n"));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" font-family=\"sans-serif\" \
         font-size=\"12\">\n{body}\n</svg>\n"
    )
}
