//! Placeholder.

use anyhow::Result;

use crate::args;
use crate::input::Input;
use crate::report::Report;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct DecodeOptions {}

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct ConvertOptions {}

pub(crate) fn recognises(_head: &[u8]) -> bool {
    false
}

pub(crate) fn decode(_: Input, _: &args::DecodeArgs, _: &mut Report) -> Result<()> {
    anyhow::bail!("not built yet")
}

pub(crate) fn convert(
    _: Input,
    _: crate::format::Format,
    _: &args::ConvertArgs,
    _: &mut Report,
) -> Result<()> {
    anyhow::bail!("not built yet")
}

pub(crate) fn render(_: Input, _: &args::RenderArgs, _: &mut Report) -> Result<String> {
    anyhow::bail!("not built yet")
}
