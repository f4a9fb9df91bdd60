//! What the formats share in writing and reading JSON.

use std::fmt::Debug;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::input::Input;

/// Adds the fields of one object to another.
pub(crate) fn merge(object: &mut Value, more: Value) {
    if let (Value::Object(object), Value::Object(more)) = (object, more) {
        object.extend(more);
    }
}

/// The name of an enum's variant as a JSON value: `ListWithoutCue` is `list_without_cue`.
pub(crate) fn name_of(variant: impl Debug) -> String {
    let mut name = String::new();
    for letter in format!("{variant:?}").chars() {
        if letter.is_ascii_uppercase() && !name.is_empty() {
            name.push('_');
        }
        name.push(letter.to_ascii_lowercase());
    }
    name
}

/// Hands over each value of `input`, with the line on which it starts and its text.
pub(crate) fn for_each_value(
    input: Input,
    mut take: impl FnMut(usize, Value, &str) -> Result<()>,
) -> Result<()> {
    let text = input.into_text()?;
    ensure!(!text.trim().is_empty(), "the input is empty");
    let mut values = serde_json::Deserializer::from_str(&text).into_iter();
    let (mut line, mut counted) = (1, 0);
    while let Some(value) = values.next() {
        let value = value.context("it is not the JSON that `decode --json` prints")?;
        let spaced = &text[counted..values.byte_offset()];
        let source = spaced.trim_start();
        line += spaced.matches('\n').count();
        counted = values.byte_offset();
        take(line - source.matches('\n').count(), value, source)?;
    }
    Ok(())
}
