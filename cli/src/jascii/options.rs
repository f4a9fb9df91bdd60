//! The flags that only JASCII has, and what those that it shares with USITT ASCII mean for it.

use std::path::PathBuf;

use anyhow::{Result, ensure};
use clap::value_parser;
use jascii::{Converted, Features, Language, Options, Profile, Show, Strictness};
use usitt_ascii::Features as UsittFeatures;

use crate::args::{ReadArgs, Target};
use crate::format::Format;
use crate::report::Usage;
use crate::usitt;

/// What `--lacks` can name that a JASCII show can hold.
const SHARED_FEATURES: [(UsittFeatures, Features); 6] = [
    (UsittFeatures::PARTS, Features::PARTS),
    (UsittFeatures::SPLIT_CUE_FADES, Features::SPLIT_CUE_FADES.union(Features::SPLIT_CUE_DELAYS)),
    (UsittFeatures::CUE_DELAYS, Features::CUE_DELAYS),
    (UsittFeatures::LINK, Features::LINK),
    (UsittFeatures::FOLLOW, Features::FOLLOW),
    (UsittFeatures::CUE_TEXT, Features::CUE_TEXT),
];

pub(super) fn strictness(args: &ReadArgs) -> Options<'static> {
    if args.strict { Strictness::Strict } else { Strictness::Lenient }.into()
}

/// How to load into the console that the flags describe. No JASCII show can exceed a limit on
/// dimmers or pages.
pub(super) fn for_console(
    args: &ReadArgs,
    console: &usitt::DecodeOptions,
) -> Result<Options<'static>> {
    ensure!(!console.translate, Usage("--translate needs a USITT ASCII show".into()));
    let (described, mut profile) = (console.profile(), Profile::default());
    (profile.channels, profile.max_cue) = (described.channels, described.max_cue);
    for (theirs, ours) in SHARED_FEATURES {
        if described.lacks.intersects(theirs) {
            profile.lacks = profile.lacks | ours;
        }
    }
    Ok(strictness(args).with_profile(profile))
}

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
    /// Refuses a flag that would do nothing for input of this format.
    pub(crate) fn check_use(&self, format: Format) -> Result<()> {
        for (flag, is_given) in
            [("--next-file", !self.next_file.is_empty()), ("--japanese", self.japanese)]
        {
            ensure!(
                !is_given || format == Format::Jascii,
                Usage(format!("{flag} needs a JASCII show, and this is {format}"))
            );
        }
        Ok(())
    }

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
    /// Refuses a flag that would do nothing in this conversion.
    pub(crate) fn check_use(&self, format: Format, target: Target) -> Result<()> {
        ensure!(
            self.cue_list.is_none() || (format, target) == (Format::Usitt, Target::Jascii),
            Usage("--cue-list is for converting USITT ASCII to JASCII".into())
        );
        self.read.check_use(format)
    }

    pub(super) fn take_cue_list(&self, source: &usitt_ascii::Show) -> Result<Converted<Show>> {
        let Some(page) = self.cue_list else {
            return Ok(Show::from_usitt(source));
        };
        ensure!(source.cues.keys().any(|id| id.page == page), "cue list {page} has no cues");
        Ok(Show::from_usitt_page(source, page))
    }
}
