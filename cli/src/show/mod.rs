//! What the two show formats print alike: the cue sheet, the JSON, the chart and the diagnostics.

mod chart;
mod fold;
mod json;
mod sheet;

use std::collections::BTreeMap;

use anyhow::Result;
use cue_text::{ConditionCode, Cue, Cues, Identity, Level, SubId};
use serde_json::{Map, Value};

pub(crate) use self::chart::{RenderOptions, chart};
pub(crate) use self::fold::{list_changes, list_conditions};
pub(crate) use self::json::collection_json;
use crate::report::Report;

static NO_GROUPS: Cues = Cues::new();
static NO_SUBS: BTreeMap<SubId, Cue> = BTreeMap::new();

/// A show of either format, borrowed for printing.
pub(crate) struct View<'a> {
    /// The format's name in the JSON.
    pub(crate) format: &'static str,
    pub(crate) identity: Identity,
    pub(crate) cues: &'a Cues,
    pub(crate) groups: &'a Cues,
    pub(crate) subs: &'a BTreeMap<SubId, Cue>,
    /// In ascending page, channel and dimmer.
    pub(crate) patch: Vec<PatchRow>,
    /// Further members of the JSON object.
    pub(crate) extra: Map<String, Value>,
    /// Further lines of the cue sheet, under its title.
    pub(crate) notes: Vec<String>,
}

pub(crate) struct PatchRow {
    pub(crate) page: u16,
    pub(crate) channel: u16,
    pub(crate) dimmer: u16,
    pub(crate) level: Level,
}

impl<'a> View<'a> {
    /// A show that has only cues.
    pub(crate) fn new(format: &'static str, identity: Identity, cues: &'a Cues) -> Self {
        Self {
            format,
            identity,
            cues,
            groups: &NO_GROUPS,
            subs: &NO_SUBS,
            patch: Vec::new(),
            extra: Map::new(),
            notes: Vec::new(),
        }
    }
}

/// The output of `decode`: one JSON object, or the cue sheet and then the diagnostics. An error among
/// the conditions makes the exit status 1.
pub(crate) fn print<K: ConditionCode>(
    view: &View<'_>,
    conditions: &cue_text::Report<K>,
    as_json: bool,
    report: &mut Report,
) -> Result<()> {
    if as_json {
        conditions.error().inspect(|error| report.error(error));
        return report.json(&json::show(view, conditions));
    }
    // The exit status must not depend on whether the listing is read to its end.
    conditions.error().inspect(|_| report.fail());
    sheet::print(view, report)?;
    list_conditions(conditions, report);
    Ok(())
}

/// `1 cue`, `2 cues`.
pub(crate) fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}
