//! `render`: one laser frame as a picture.

use anyhow::{Result, bail};

use super::artwork::{self, parse_fps};
use super::filter::Filter;
use super::source::{Enough, Source};
use super::svg;
use crate::args::RenderArgs;
use crate::input::{self, Input};
use crate::report::Report;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct RenderOptions {
    /// The laser frame to draw, counting from 0
    #[arg(long, value_name = "N", default_value_t = 0)]
    frame: u64,
    /// Also draw the moves made with the laser off
    #[arg(long)]
    blanked: bool,
    /// How many frames a second of waveform makes
    #[arg(long, default_value = "30", value_parser = parse_fps)]
    fps: f64,
    #[command(flatten)]
    filter: Filter,
}

pub(crate) fn render(input: Input, args: &RenderArgs, report: &mut Report) -> Result<String> {
    let options = &args.idn;
    options.filter.check_use(input.head())?;
    let source = Source { filter: &options.filter, strict: args.read.strict, json: false };
    let (mut frames, mut picture) = (0, None);
    artwork::for_each_frame(&source, input, options.fps, report, &mut |points, _| {
        if frames < options.frame {
            frames += 1;
            return Ok(());
        }
        let name = input::name_of(args.file.file_name().map_or(&args.file, AsRef::as_ref));
        let caption = format!("{name}, frame {frames}: {} points", points.len());
        picture = Some(svg::draw(points, &caption, options.blanked));
        Err(Enough.into())
    })?;
    match (picture, frames) {
        (Some(picture), _) => Ok(picture),
        (None, 0) => bail!("there is no laser frame to draw"),
        (None, _) => bail!("there is no frame {}; the last is {}", options.frame, frames - 1),
    }
}
