//! Prints the speed targets beside the results of the last `cargo bench`. With `--chart FILE`, it also draws them.

mod chart;
mod results;
mod targets;

use std::error::Error;
use std::fs;

use results::Results;
use targets::{Bound, Row};

fn main() -> Result<(), Box<dyn Error>> {
    let chart = match &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        [] => None,
        [flag, path] if flag == "--chart" => Some(path.clone()),
        _ => return Err("usage: report [--chart FILE.svg]".into()),
    };
    let results = Results::load()?;
    let best = idn_stream::Kernel::best().name();
    println!("{}; best kernel `{best}`.\n", cpu_name());
    println!("| Work | Target | Measured | Result |\n|---|---|---|---|");
    let has_capture = std::env::var_os("STAGEWIRE_BENCH_CAPTURE").is_some();
    let capture = targets::capture_rows().into_iter().filter(|_| has_capture);
    for row in targets::rows(best).into_iter().chain(capture) {
        println!("{}", line(&row, &results));
    }
    if let Some(path) = chart {
        fs::write(path, chart::draw(&results, &cpu_name()))?;
    }
    Ok(())
}

fn line(row: &Row, results: &Results) -> String {
    let measured =
        |case: &targets::Case| Some((case.label, results.ratio(&case.slower, &case.faster)?));
    let ratios: Vec<_> = row.cases.iter().filter_map(measured).collect();
    let list = |ratios: &[(&str, f64)]| {
        let shown = |(label, ratio): &(&str, f64)| format!("{label} **{ratio:.2}**");
        ratios.iter().map(shown).collect::<Vec<_>>().join(", ")
    };
    let missed: Vec<_> = ratios
        .iter()
        .filter(|(_, ratio)| !row.bound.holds(*ratio))
        .map(|(label, _)| *label)
        .collect();
    let result = match row.bound {
        _ if ratios.is_empty() => "not measured".to_owned(),
        Bound::None => String::new(),
        _ if !missed.is_empty() => format!("missed: {}", missed.join(", ")),
        _ if ratios.len() < row.cases.len() => "partly measured".to_owned(),
        _ => "met".to_owned(),
    };
    format!("| {} | {} | {} | {result} |", row.work, row.bound, list(&ratios))
}

fn cpu_name() -> String {
    let from_linux = fs::read_to_string("/proc/cpuinfo").ok().and_then(|info| {
        let field = |name: &str| {
            info.lines().find_map(|line| line.strip_prefix(name)?.trim_start().strip_prefix(": "))
        };
        let family = field("cpu family")
            .zip(field("model"))
            .map(|(family, model)| format!(" (family {family}, model {model})"));
        Some(format!("{}{}", field("model name")?, family.unwrap_or_default()))
    });
    let from_macos = || {
        let output = std::process::Command::new("sysctl")
            .args(["-n", "machdep.cpu.brand_string"])
            .output()
            .ok()?;
        output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
    };
    from_linux.or_else(from_macos).unwrap_or_else(|| std::env::consts::ARCH.to_owned())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_row_says_what_was_missed_and_what_was_not_measured() {
        let frames = &targets::rows("avx2")[0];
        let times = |layout, ours| {
            [
                (format!("idn_samples_{layout}_frame/avx2"), ours),
                (format!("idn_samples_{layout}_frame/memcpy"), 100.0),
            ]
        };
        assert!(line(frames, &Results::from_iter([])).ends_with("| not measured |"));
        assert!(
            line(frames, &Results::from_iter(times("7", 125.0)))
                .ends_with("| 7 octets **1.25** | partly measured |")
        );
        let slow = Results::from_iter([times("7", 90.0), times("20", 126.0)].concat());
        assert!(line(frames, &slow).ends_with("| missed: 20 octets |"));
    }
}
