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
pub(crate) struct SendArgs {}

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct ListenArgs {}

pub(crate) fn recognises(_head: &[u8]) -> bool {
    false
}

impl DecodeOptions {
    /// Whether a flag such as `--framing` says that the input is MSC.
    pub(crate) fn implies_format(&self) -> bool {
        false
    }
}

pub(crate) fn decode(_: Input, _: &args::DecodeArgs, _: &mut Report) -> Result<()> {
    anyhow::bail!("not built yet")
}

pub(crate) fn encode(_: Input, _: &args::EncodeArgs, _: &mut Report) -> Result<()> {
    anyhow::bail!("not built yet")
}

pub(crate) fn send(_: &SendArgs, _: &mut Report) -> Result<()> {
    anyhow::bail!("not built yet")
}

pub(crate) fn listen(_: &ListenArgs, _: &mut Report) -> Result<()> {
    anyhow::bail!("not built yet")
}
