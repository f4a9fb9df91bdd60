//! Flags that belong to one format. With another they would do nothing, so they are refused.

use anyhow::{Result, ensure};
use clap::ArgMatches;
use clap::parser::ValueSource;

use crate::format::Format;
use crate::report::Usage;

// The headings in `--help`, which also say what a flag belongs to.
pub(crate) const SHOWS: &str = "Shows";
pub(crate) const JASCII: &str = "JASCII";
pub(crate) const IDN: &str = "IDN";
pub(crate) const MSC: &str = "MIDI Show Control";
pub(crate) const ALPHA: &str = "Alpha";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Family {
    /// A conversion has two show formats, so each show format checks further for itself.
    Shows,
    Only(Format),
}

impl Family {
    fn under(heading: &str) -> Option<Self> {
        match heading {
            SHOWS | JASCII => Some(Self::Shows),
            IDN => Some(Self::Only(Format::Idn)),
            MSC => Some(Self::Only(Format::Msc)),
            ALPHA => Some(Self::Only(Format::Alpha)),
            _ => None,
        }
    }

    fn of(format: Format) -> Self {
        match format {
            Format::Usitt | Format::Jascii => Self::Shows,
            other => Self::Only(other),
        }
    }
}

/// Those that are on the command line.
#[derive(Debug, Default)]
pub(crate) struct FormatFlags(Vec<(String, Family)>);

impl FormatFlags {
    pub(crate) fn given(grammar: &clap::Command, matches: &ArgMatches) -> Self {
        let Some((name, matches)) = matches.subcommand() else { return Self::default() };
        let flags =
            grammar.find_subcommand(name).into_iter().flat_map(clap::Command::get_arguments);
        let given = flags.filter_map(|flag| {
            let (name, family) = (flag.get_long()?, Family::under(flag.get_help_heading()?)?);
            let source = matches.value_source(flag.get_id().as_str())?;
            (source == ValueSource::CommandLine).then(|| (name.to_owned(), family))
        });
        Self(given.collect())
    }

    pub(crate) fn check(&self, format: Format) -> Result<()> {
        for (flag, family) in &self.0 {
            let needed = match family {
                Family::Shows => "a show".into(),
                Family::Only(format) => format.to_string(),
            };
            ensure!(
                *family == Family::of(format),
                Usage(format!("--{flag} is for {needed}, and this is {format}"))
            );
        }
        Ok(())
    }
}
