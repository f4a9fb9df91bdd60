//! Diagnostics, with the repeats of one kind folded into a line.

use std::fmt::Display;

use cue_text::{Change, ConditionCode, Severity};

use crate::report::Report;

/// How many different fields or details a folded line names.
const EXAMPLES: usize = 8;

/// The first of some items of one kind, how many there are, and their different details.
struct Fold<'a, T> {
    first: &'a T,
    count: usize,
    details: Vec<String>,
}

/// Folds in the order of first appearance. There are few kinds, so a search finds each.
fn fold<T, K: PartialEq>(
    items: &[T],
    kind: impl Fn(&T) -> K,
    detail: impl Fn(&T) -> String,
) -> Vec<Fold<'_, T>> {
    let mut folds: Vec<Fold<'_, T>> = Vec::new();
    for item in items {
        let index =
            folds.iter().position(|fold| kind(fold.first) == kind(item)).unwrap_or_else(|| {
                folds.push(Fold { first: item, count: 0, details: Vec::new() });
                folds.len() - 1
            });
        let fold = &mut folds[index];
        fold.count += 1;
        if fold.details.len() <= EXAMPLES {
            let detail = detail(item);
            if !detail.is_empty() && !fold.details.contains(&detail) {
                fold.details.push(detail);
            }
        }
    }
    folds
}

impl<T> Fold<'_, T> {
    /// ` (12 times; also a, b)`, or nothing for a single item.
    fn suffix(&self) -> String {
        let others = self.details.get(1..).unwrap_or_default();
        let also = match others.len() {
            0 => String::new(),
            EXAMPLES => format!("; also {}, ...", others[..EXAMPLES - 1].join(", ")),
            _ => format!("; also {}", others.join(", ")),
        };
        if self.count == 1 { String::new() } else { format!(" ({} times{also})", self.count) }
    }
}

/// One diagnostic for each kind of condition. An error makes the exit status 1.
pub(crate) fn list_conditions<K: ConditionCode>(
    conditions: &cue_text::Report<K>,
    report: &mut Report,
) {
    for fold in fold(conditions.conditions(), |each| each.kind, |each| each.field.to_string()) {
        let line = format!("{}{}", fold.first, fold.suffix());
        match fold.first.severity() {
            Severity::Error => report.error(line),
            Severity::Warning => report.warning(line),
            Severity::Information => report.note(line),
        }
    }
    if conditions.unlisted() > 0 {
        report.warning(format_args!(
            "{} more conditions are not counted above",
            conditions.unlisted()
        ));
    }
}

/// One warning for each kind of change. What a kind's text has after `: ` is its detail, and tells
/// its changes apart; without one, their places do.
pub(crate) fn list_changes<K: Display>(changes: &[Change<K>], report: &mut Report) {
    let texts: Vec<_> =
        changes.iter().map(|change| (change.place, change.kind.to_string())).collect();
    let parts: Vec<_> = texts
        .iter()
        .map(|(place, text)| (place, text, text.split_once(": ").unwrap_or((text, ""))))
        .collect();
    let folds = fold(
        &parts,
        |(_, _, (kind, _))| *kind,
        |(place, _, (_, detail))| {
            if detail.is_empty() { place.to_string() } else { (*detail).into() }
        },
    );
    for fold in folds {
        let (place, text, _) = fold.first;
        report.warning(format_args!("{place}: {text}{}", fold.suffix()));
    }
}
