//! The flags: the console to load into, and how to write.

use clap::{ValueEnum, value_parser};
use usitt_ascii::{Features, Options, Profile, WriteOptions};

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct DecodeOptions {
    /// Load USITT ASCII with Data Translation: renumber cues, groups, subs and parts from 1, and links to match
    #[arg(long)]
    pub(crate) translate: bool,
    /// Load as a console whose highest channel is N
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..))]
    max_channel: Option<u16>,
    /// Load as a console whose highest dimmer is N
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..))]
    max_dimmer: Option<u16>,
    /// Load as a console whose largest cue and group number is N
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=9999))]
    max_cue: Option<u16>,
    /// Load as a console with N pages of each kind
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..))]
    pages: Option<u16>,
    /// Load as a console that lacks these; with --translate, groups and subs become cues
    #[arg(long, value_name = "FEATURES", value_delimiter = ',')]
    lacks: Vec<Feature>,
}

#[derive(Clone, Copy, Debug, ValueEnum)]
enum Feature {
    Groups,
    Subs,
    Parts,
    Patch,
    WideLevels,
    SplitFades,
    Delays,
    Link,
    Follow,
    Text,
}

impl Feature {
    fn features(self) -> Features {
        match self {
            Self::Groups => Features::GROUPS,
            Self::Subs => Features::SUBS,
            Self::Parts => Features::PARTS,
            Self::Patch => Features::PATCH,
            Self::WideLevels => Features::WIDE_LEVELS,
            Self::SplitFades => Features::SPLIT_CUE_FADES | Features::SPLIT_SUB_FADES,
            Self::Delays => Features::CUE_DELAYS | Features::SUB_DELAYS,
            Self::Link => Features::LINK,
            Self::Follow => Features::FOLLOW,
            Self::Text => Features::CUE_TEXT | Features::GROUP_TEXT | Features::SUB_TEXT,
        }
    }
}

impl DecodeOptions {
    pub(super) fn options(&self) -> Options<'static> {
        Options::new().with_profile(self.profile()).with_translation(self.translate)
    }

    pub(crate) fn profile(&self) -> Profile {
        let mut profile = Profile::default();
        profile.lacks = self.lacks.iter().fold(Features::NONE, |all, one| all | one.features());
        profile.channels = self.max_channel.unwrap_or(profile.channels);
        profile.dimmers = self.max_dimmer.unwrap_or(profile.dimmers);
        if let Some(max) = self.max_cue {
            (profile.max_cue, profile.max_group) = (max, max);
        }
        if let Some(pages) = self.pages {
            (profile.cue_pages, profile.group_pages) = (pages, pages);
            (profile.sub_pages, profile.patch_pages) = (pages, pages);
        }
        profile
    }
}

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct ConvertOptions {
    #[command(flatten)]
    pub(crate) read: DecodeOptions,
    /// Keep the manufacturer records, under the MANUFACTURER and CONSOLE that they came with
    #[arg(long)]
    pub(crate) keep_manufacturer: bool,
    /// Write labels as UTF-8, which the standards do not allow and some consoles garble
    #[arg(long)]
    pub(crate) utf8_labels: bool,
}

impl ConvertOptions {
    pub(super) fn write_options(&self) -> WriteOptions {
        WriteOptions::new()
            .with_manufacturer_records(self.keep_manufacturer)
            .with_utf8_labels(self.utf8_labels)
    }
}
