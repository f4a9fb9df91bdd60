//! Alpha signs: `decode`, `encode`, `render`, `send` and `listen`.

mod decode;
mod encode;
mod json;
mod listen;
mod listing;
mod render;
mod send;
mod size;
mod stream;

use std::io;
use std::time::Instant;

use alpha_sign::Command;
use alpha_sign::model::Model;

pub(crate) use decode::{DecodeOptions, decode, recognises};
pub(crate) use encode::{EncodeOptions, encode};
pub(crate) use listen::{ListenArgs, listen};
pub(crate) use render::{RenderOptions, render};
pub(crate) use send::{SendArgs, send};

/// The message for a word that is none of `names`.
fn one_of<T: Copy>(values: &[T], name: fn(T) -> Option<&'static str>) -> String {
    format!(
        "give one of {}",
        values.iter().copied().filter_map(name).collect::<Vec<_>>().join(", ")
    )
}

fn parse_model(word: &str) -> Result<Model, String> {
    Model::from_name(word).ok_or_else(|| one_of(Model::NAMED, Model::name))
}

/// What `model` lacks to carry out `command`, as a sentence.
fn shortfall(model: Option<Model>, command: &Command<'_>) -> Option<String> {
    let lacking: Vec<_> =
        model?.lacks(command).iter().filter_map(|feature| feature.name()).collect();
    let name = model?.name()?;
    (!lacking.is_empty()).then(|| format!("model {name} lacks: {}", lacking.join(", ")))
}

/// Whether a read or a write only found the line quiet or busy.
fn is_a_wait(error: &io::Error) -> bool {
    use io::ErrorKind::{Interrupted, TimedOut, WouldBlock};
    matches!(error.kind(), WouldBlock | TimedOut | Interrupted)
}

/// A millisecond clock for `tick`, which lets it wrap.
fn millis_since(start: Instant) -> u32 {
    start.elapsed().as_millis() as u32
}
