//! The cue sheet.

use std::fmt::Display;

use anyhow::Result;
use cue_text::{Cue, Fade, Levels, Timing};

use super::{View, counted};
use crate::report::Report;

const WIDTH: usize = 100;
/// Where the columns after the number start, and so the levels under them.
const INDENT: usize = 12;

pub(super) fn print(view: &View<'_>, report: &mut Report) -> Result<()> {
    report.line(title(view))?;
    view.notes.iter().try_for_each(|note| report.line(note))?;
    section("Cue", view.cues.iter().map(|(id, cue)| (place(id.number, id.page), cue)), report)?;
    section("Group", view.groups.iter().map(|(id, cue)| (place(id.number, id.page), cue)), report)?;
    section("Sub", view.subs.iter().map(|(id, cue)| (place(id.number, id.page), cue)), report)?;
    for page in view.patch.chunk_by(|a, b| a.page == b.page) {
        report.line("")?;
        report.line(format_args!("Patch page {} (channel<dimmer@level)", page[0].page))?;
        let entries = page
            .iter()
            .map(|row| format!("{}<{}@{}", row.channel, row.dimmer, row.level.to_percent()));
        wrapped("", entries, report)?;
    }
    Ok(())
}

fn title(view: &View<'_>) -> String {
    let mut counts = vec![counted(view.cues.len(), "cue", "cues")];
    let others = [
        (view.groups.len(), "group", "groups"),
        (view.subs.len(), "sub", "subs"),
        (view.patch.len(), "patch entry", "patch entries"),
    ];
    counts.extend(
        others
            .iter()
            .filter(|(count, ..)| *count > 0)
            .map(|&(count, one, many)| counted(count, one, many)),
    );
    let names = format!("{} {}", view.identity.manufacturer, view.identity.console);
    let source =
        if names.trim().is_empty() { String::new() } else { format!(" from {}", names.trim()) };
    format!(
        "{} show{source}: {}. Levels are percentages.",
        view.format.to_uppercase(),
        counts.join(", ")
    )
}

/// `5`, or `2/5` on page 2, as consoles with cue lists show it.
pub(super) fn place(number: impl Display, page: u16) -> String {
    if page == 1 { number.to_string() } else { format!("{page}/{number}") }
}

fn section<'a>(
    name: &str,
    collections: impl ExactSizeIterator<Item = (String, &'a Cue)>,
    report: &mut Report,
) -> Result<()> {
    if collections.len() > 0 {
        report.line("")?;
        row([name, "Up", "Down", "Follow", "Link", "Label"], report)?;
    }
    let is_timed = name != "Group";
    for (number, cue) in collections {
        let [up, down] =
            fades(&cue.timing, is_timed && (cue.parts.is_empty() || !cue.levels.is_empty()));
        let link = cue.link.map(|link| link.to_string()).unwrap_or_default();
        row(
            [&number, &up, &down, &follow(cue), &link, cue.text.as_deref().unwrap_or_default()],
            report,
        )?;
        levels("", &cue.levels, report)?;
        for (number, part) in &cue.parts {
            let [up, down] = fades(&part.timing, is_timed);
            row([&format!("  part {number}"), &up, &down, "", "", ""], report)?;
            levels("", &part.levels, report)?;
        }
        for (index, step) in cue.effect_steps.iter().enumerate() {
            levels(&format!("  step {}", index + 1), step, report)?;
        }
    }
    Ok(())
}

fn row([number, up, down, follow, link, label]: [&str; 6], report: &mut Report) -> Result<()> {
    let line = format!("{number:<11} {up:<14} {down:<14} {follow:<10} {link:<7} {label}");
    report.line(line.trim_end())
}

fn fades(timing: &Timing, show_manual: bool) -> [String; 2] {
    [timing.up, timing.down].map(|fade| match fade {
        None if show_manual => "manual".into(),
        None => String::new(),
        Some(Fade { time, .. }) if timing.manual_delay => format!("{time} on go"),
        Some(Fade { time, delay }) if delay.millis() > 0 => format!("{time} after {delay}"),
        Some(Fade { time, .. }) => time.to_string(),
    })
}

fn follow(cue: &Cue) -> String {
    match (cue.follow, cue.hang, cue.wait) {
        (Some(follow), ..) => follow.to_string(),
        (_, Some(hang), _) => format!("hang {hang}"),
        (.., Some(wait)) => format!("wait {wait}"),
        _ => String::new(),
    }
}

fn levels(lead: &str, levels: &Levels, report: &mut Report) -> Result<()> {
    wrapped(
        lead,
        levels.iter().map(|entry| format!("{}@{}", entry.channel, entry.level.to_percent())),
        report,
    )
}

/// Prints `words` indented, with `lead` in the margin of the first line.
fn wrapped(lead: &str, words: impl Iterator<Item = String>, report: &mut Report) -> Result<()> {
    let margin = |lead: &str| format!("{lead:<0$}", INDENT - 1);
    let mut line = margin(lead);
    for word in words {
        if line.len() + word.len() >= WIDTH {
            report.line(std::mem::replace(&mut line, margin("")))?;
        }
        line.push(' ');
        line.push_str(&word);
    }
    if line.trim().is_empty() { Ok(()) } else { report.line(line) }
}
