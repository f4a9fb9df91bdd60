//! Prints what a virtual sign shows and does.

use std::time::Instant;

use alpha_sign::Label;
use alpha_sign::sign::{SignEvent, View};
use alpha_sign::text::Text;
use anyhow::Result;
use serde_json::{Value, json};

use crate::alpha::json::describe_tone;
use crate::report::Report;

/// Text with its calls filled in.
#[derive(PartialEq)]
struct Shown {
    label: Option<Label>,
    text: String,
    markup: String,
}

impl Shown {
    fn new<'a>(label: Option<Label>, text: Text<'a>, view: &View<'a>) -> Self {
        let markup = view.resolve(text).map(|token| token.to_string()).collect();
        Self { label, text: view.resolve(text).chars().collect(), markup }
    }
}

pub(super) struct Display<'a> {
    pub(super) report: &'a mut Report,
    json: bool,
    started: Instant,
    file: Option<Shown>,
    bulletin: Option<Shown>,
}

impl<'a> Display<'a> {
    pub(super) fn new(report: &'a mut Report, json: bool, started: Instant) -> Self {
        Self { report, json, started, file: None, bulletin: None }
    }

    pub(super) fn event(&mut self, event: SignEvent, view: &View<'_>) -> Result<()> {
        match event {
            SignEvent::End { .. } => self.look(view),
            SignEvent::Tone(tone) => {
                let fields = describe_tone(tone);
                let line = format!("(tone: {})", fields["tone"].as_str().unwrap_or_default());
                self.print("tone", fields.into(), &line)
            }
            SignEvent::Error { errors, .. } => {
                let names: Vec<_> = errors.names().collect();
                self.report.fail();
                self.print(
                    "error",
                    json!({ "errors": names }),
                    &format!("(error: {})", names.join(", ")),
                )
            }
            _ => Ok(()),
        }
    }

    /// Prints what has changed since the last look.
    pub(super) fn look(&mut self, view: &View<'_>) -> Result<()> {
        let file =
            view.showing().map(|showing| Shown::new(Some(showing.label), showing.text, view));
        if file != self.file {
            match &file {
                Some(Shown { label, text, markup }) => {
                    let label = label.map(|label| label.to_string()).unwrap_or_default();
                    let line = format!("{label}  {markup}");
                    self.print(
                        "showing",
                        json!({ "label": label, "text": text, "markup": markup }),
                        &line,
                    )?;
                }
                None => self.print("dark", json!({}), "(dark)")?,
            }
            self.file = file;
        }
        let bulletin = view.bulletin().map(|bulletin| Shown::new(None, bulletin.text, view));
        if bulletin != self.bulletin {
            match &bulletin {
                Some(Shown { text, markup, .. }) => {
                    self.print(
                        "bulletin",
                        json!({ "text": text, "markup": markup }),
                        &format!("(bulletin) {markup}"),
                    )?;
                }
                None => self.print("bulletin_end", json!({}), "(bulletin ends)")?,
            }
            self.bulletin = bulletin;
        }
        Ok(())
    }

    fn print(&mut self, event: &str, mut fields: Value, line: &str) -> Result<()> {
        let at = self.started.elapsed().as_millis() as f64 / 1000.0;
        if !self.json {
            return self.report.line(format_args!("{at:9.3}  {line}"));
        }
        (fields["event"], fields["at"]) = (event.into(), at.into());
        self.report.json(&fields)
    }
}
