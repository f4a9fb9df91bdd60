//! Placeholder.

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct RenderOptions {}
