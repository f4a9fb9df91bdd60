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
pub(crate) struct EncodeOptions {}

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct RenderOptions {}

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct SendArgs {}

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct ListenArgs {}

pub(crate) fn recognises(_head: &[u8]) -> bool {
    false
}

pub(crate) fn decode(_: Input, _: &args::DecodeArgs, _: &mut Report) -> Result<()> {
    anyhow::bail!("not built yet")
}

pub(crate) fn encode(_: Input, _: &args::EncodeArgs, _: &mut Report) -> Result<()> {
    anyhow::bail!("not built yet")
}

pub(crate) fn render(_: Input, _: &args::RenderArgs, _: &mut Report) -> Result<String> {
    anyhow::bail!("not built yet")
}

pub(crate) fn send(_: &SendArgs, _: &mut Report) -> Result<()> {
    anyhow::bail!("not built yet")
}

pub(crate) fn listen(_: &ListenArgs, _: &mut Report) -> Result<()> {
    anyhow::bail!("not built yet")
}
