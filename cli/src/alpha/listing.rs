//! The readable listing: the fields of the JSON, a command to a line and a record to a line.

use alpha_sign::{Direction, Form, Target, Trailer};
use anyhow::Result;
use serde_json::Value;

use super::json::{Object, form_name};
use super::stream::Received;
use crate::report::Report;

/// Fields that the start of a command's line shows, or that its markup repeats.
const SHOWN_ELSEWHERE: [&str; 8] =
    ["code", "label", "command", "function", "text", "mode", "eight_bit", "pixels"];

pub(super) fn print(message: &Received<Object>, report: &mut Report) -> Result<()> {
    report.line(heading(message))?;
    message.commands.iter().try_for_each(|command| print_command(command, report))
}

fn heading(message: &Received<Object>) -> String {
    let targets: Vec<_> = message.targets.iter().map(target).collect();
    let mut parts = vec![match message.direction {
        Direction::ToSign => format!("to {}", targets.join(", ")),
        Direction::Reply => "reply".to_owned(),
    }];
    if message.format.form != Form::Binary {
        parts.push(format!("{} form", form_name(message.format.form)));
    }
    if message.format.trailer != Trailer::Checksum {
        parts.push("no checksum".to_owned());
    }
    if message.incomplete {
        parts.push("incomplete".to_owned());
    }
    format!("{:>6}  {}", message.offset, parts.join(", "))
}

fn target(target: &Target) -> String {
    target.type_code.name().map_or(target.to_string(), |name| format!("{target} ({name})"))
}

fn print_command(command: &Object, report: &mut Report) -> Result<()> {
    let text = |key| command.get(key).and_then(Value::as_str).unwrap_or_default();
    let mut line = format!("        {}{:1}  {}", text("code"), text("label"), text("command"));
    if command.contains_key("function") {
        line = format!("{line} {}", text("function"));
    }
    let mut below: Vec<String> =
        command.get("pixels").and_then(Value::as_array).into_iter().flatten().map(word).collect();
    for (key, value) in command {
        let is_in_markup =
            key == "position" && command.contains_key("mode") && text("command") != "bulletin";
        match value {
            _ if SHOWN_ELSEWHERE.contains(&key.as_str()) || is_in_markup => {}
            Value::String(markup) if key == "markup" => line += &format!("  \"{markup}\""),
            Value::Array(records) if records.iter().any(Value::is_object) => {
                below.extend(records.iter().map(word))
            }
            _ if key == text("function") => line += &format!("  {}", word(value)),
            _ => line += &format!("  {key}={}", word(value)),
        }
    }
    report.line(line)?;
    below.iter().try_for_each(|record| report.line(format_args!("              {record}")))
}

fn word(value: &Value) -> String {
    match value {
        Value::String(text) if text.trim() == text => text.clone(),
        Value::Array(items) if items.is_empty() => "none".to_owned(),
        Value::Array(items) => items.iter().map(word).collect::<Vec<_>>().join(","),
        Value::Object(fields) => fields
            .iter()
            .map(|(key, value)| format!("{key}={}", word(value)))
            .collect::<Vec<_>>()
            .join("  "),
        other => other.to_string(),
    }
}
