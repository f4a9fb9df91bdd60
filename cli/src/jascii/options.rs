//! The flags that only JASCII has.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::value_parser;
use jascii::{Converted, Language, Show};

use crate::report::Usage;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct DecodeOptions {
    /// Load the next file of a show that is spread over several; repeat it for each, in order
    #[arg(long, value_name = "FILE")]
    pub(super) next_file: Vec<PathBuf>,
    /// Give the standard's messages in Japanese
    #[arg(long)]
    japanese: bool,
}

impl DecodeOptions {
    pub(super) fn language(&self) -> Language {
        if self.japanese { Language::Japanese } else { Language::English }
    }
}

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct ConvertOptions {
    #[command(flatten)]
    pub(super) read: DecodeOptions,
    /// The cue list (page) of a USITT ASCII show to convert [default: the lowest that has cues]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..))]
    cue_list: Option<u16>,
}

impl ConvertOptions {
    pub(super) fn take_cue_list(&self, source: &usitt_ascii::Show) -> Result<Converted<Show>> {
        ensure!(self.read.next_file.is_empty(), Usage("--next-file needs a JASCII show".into()));
        let Some(page) = self.cue_list else {
            return Ok(Show::from_usitt(source));
        };
        ensure!(source.cues.keys().any(|id| id.page == page), "cue list {page} has no cues");
        Ok(Show::from_usitt_page(source, page))
    }
}
