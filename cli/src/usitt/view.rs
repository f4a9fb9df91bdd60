//! What a USITT ASCII show has to print beyond its cues.

use serde_json::{Map, Value, json};
use usitt_ascii::{PatchEntry, Show};

use crate::show::{PatchRow, View, collection_json, counted};

pub(super) fn of(show: &Show) -> View<'_> {
    let row =
        |(page, PatchEntry { channel, dimmer, level })| PatchRow { page, channel, dimmer, level };
    View {
        groups: &show.groups,
        subs: &show.subs,
        patch: show.patch.entries().map(row).collect(),
        extra: extra(show),
        notes: notes(show),
        ..View::new("usitt", show.identity, &show.cues)
    }
}

/// The members that most shows lack, each only if it has something to say.
fn extra(show: &Show) -> Map<String, Value> {
    let lists = show.cue_lists.iter().map(|(number, text)| json!({"number": number, "text": text}));
    let groups = show.channel_groups.iter().map(|(number, group)| {
        json!({"number": number.to_string(), "text": group.text, "channels": group.channels})
    });
    let steps =
        show.sequence_steps.iter().map(|(id, step)| collection_json(id.number, id.page, step));
    let members = [
        ("channels", json!(show.channels)),
        ("dimmers", json!(show.dimmers)),
        ("default_patch", json!(show.patch.starts_from_default().then_some(true))),
        ("cue_lists", lists.collect()),
        ("channel_groups", groups.collect()),
        ("sequence_steps", steps.collect()),
    ];
    let is_empty = |value: &Value| value.is_null() || value.as_array().is_some_and(Vec::is_empty);
    members
        .into_iter()
        .filter(|(_, value)| !is_empty(value))
        .map(|(name, value)| (name.into(), value))
        .collect()
}

fn notes(show: &Show) -> Vec<String> {
    let labelled =
        show.cue_lists.iter().filter_map(|(number, text)| Some((number, text.as_ref()?)));
    let mut notes: Vec<_> =
        labelled.map(|(number, text)| format!("Cue list {number}: {text}")).collect();
    if show.patch.starts_from_default() {
        notes.push("The patch starts from the console's default.".into());
    }
    if !show.channel_groups.is_empty() {
        notes.push(format!(
            "--json also lists {}.",
            counted(show.channel_groups.len(), "channel group", "channel groups")
        ));
    }
    if !show.sequence_steps.is_empty() {
        notes.push(format!(
            "--json also lists {} of other sequences.",
            counted(show.sequence_steps.len(), "step", "steps")
        ));
    }
    notes
}
