//! A show as JSON. It is serialised one collection at a time, since a tree of values for the whole
//! show would take many times the memory of the file.

use std::fmt::Display;

use cue_text::{Condition, ConditionCode, Cue, Fade, Levels, Name, Part, Report, Time, Timing};
use serde::{Serialize, Serializer};
use serde_json::{Map, Value, json};

use super::{PatchRow, View};

/// An array that `items` yields when it is serialised.
struct Array<F>(F);

impl<F: Fn() -> I, I: Iterator<Item: Serialize>> Serialize for Array<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

#[derive(Serialize)]
struct Show<'a, C, G, S, P, N> {
    format: &'static str,
    manufacturer: Option<String>,
    console: Option<String>,
    cues: C,
    groups: G,
    subs: S,
    patch: P,
    #[serde(flatten)]
    extra: &'a Map<String, Value>,
    conditions: N,
    #[serde(skip_serializing_if = "Option::is_none")]
    unlisted_conditions: Option<usize>,
}

pub(super) fn show<'a, K: ConditionCode>(
    view: &'a View<'_>,
    report: &'a Report<K>,
) -> impl Serialize {
    let name = |name: Name| (!name.is_empty()).then(|| name.to_string());
    Show {
        format: view.format,
        manufacturer: name(view.identity.manufacturer),
        console: name(view.identity.console),
        cues: Array(|| view.cues.iter().map(|(id, cue)| collection_json(id.number, id.page, cue))),
        groups: Array(|| {
            view.groups.iter().map(|(id, cue)| collection_json(id.number, id.page, cue))
        }),
        subs: Array(|| view.subs.iter().map(|(id, cue)| collection_json(id.number, id.page, cue))),
        patch: Array(|| view.patch.iter().map(patch_row)),
        extra: &view.extra,
        conditions: Array(|| report.conditions().iter().map(condition)),
        unlisted_conditions: Some(report.unlisted()).filter(|&count| count > 0),
    }
}

/// A cue, a group or a submaster. What only a dialect has is left out where there is none.
pub(crate) fn collection_json(number: impl Display, page: u16, cue: &Cue) -> Value {
    let (up, down) = fades(&cue.timing);
    let mut object = json!({
        "number": number.to_string(),
        "page": page,
        "text": cue.text,
        "up": up,
        "down": down,
        "follow": cue.follow.map(seconds),
        "link": cue.link.map(|link| link.to_string()),
    });
    object["levels"] = levels(&cue.levels);
    object["parts"] = cue.parts.iter().map(|(&number, each)| part(number, each)).collect();
    if let Some(hang) = cue.hang {
        object["hang"] = seconds(hang).into();
    }
    if let Some(wait) = cue.wait {
        object["wait"] = seconds(wait).into();
    }
    if !cue.moves.is_empty() {
        object["moves"] = levels(&cue.moves);
    }
    if !cue.effect_steps.is_empty() {
        object["effect_steps"] = cue.effect_steps.iter().map(levels).collect();
    }
    let kept =
        cue.manufacturer.iter().chain(cue.parts.values().flat_map(|part| part.manufacturer.iter()));
    let records: Vec<_> = kept.map(|record| record.text).collect();
    if !records.is_empty() {
        object["records"] = records.into();
    }
    object
}

fn part(number: u8, part: &Part) -> Value {
    let (up, down) = fades(&part.timing);
    json!({"number": number, "up": up, "down": down, "levels": levels(&part.levels)})
}

fn seconds(time: Time) -> f64 {
    f64::from(time.millis()) / 1000.0
}

/// `null` is manual, for a fade and for a delay.
fn fades(timing: &Timing) -> (Value, Value) {
    let fade = |fade: Option<Fade>| match fade {
        Some(Fade { time, delay }) => {
            json!({"fade": seconds(time), "delay": (!timing.manual_delay).then_some(seconds(delay))})
        }
        None => Value::Null,
    };
    (fade(timing.up), fade(timing.down))
}

fn levels(levels: &Levels) -> Value {
    let entry = |entry: &cue_text::ChannelLevel| json!({"channel": entry.channel, "level": entry.level.to_string(), "dmx": entry.level.dmx()});
    levels.iter().map(entry).collect()
}

fn patch_row(&PatchRow { page, channel, dimmer, level }: &PatchRow) -> Value {
    json!({"page": page, "channel": channel, "dimmer": dimmer, "level": level.to_string(), "dmx": level.dmx()})
}

fn condition<K: ConditionCode>(condition: &Condition<K>) -> Value {
    json!({
        "code": condition.code(),
        "severity": condition.severity().letter(),
        "record": condition.record,
        "message": condition.text().to_string(),
    })
}
