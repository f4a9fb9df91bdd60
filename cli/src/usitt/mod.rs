//! USITT ASCII shows: `decode`, `convert --to usitt` and `render`.

mod options;
mod view;

use anyhow::{Context, Result, bail};
use usitt_ascii::{Keyword, MAX_RECORD_LEN, Options, Record, Show, Strictness, Tokenizer};

pub(crate) use self::options::{ConvertOptions, DecodeOptions};
use crate::args::{ConvertArgs, DecodeArgs, ReadArgs, RenderArgs};
use crate::input::Input;
use crate::report::Report;
use crate::{save, show};

/// Whether some record is one that prose would not have: a keyword with a number after it, or one
/// of the keywords that are no English word.
pub(crate) fn recognises(mut head: &[u8]) -> bool {
    let is_telling = |record: Record<'_>| {
        let first = record.fields().next().map(|field| field.as_bytes());
        match record.keyword() {
            Some(Keyword::EndData) => true,
            Some(
                Keyword::Ident
                | Keyword::Cue
                | Keyword::Group
                | Keyword::Sub
                | Keyword::Patch
                | Keyword::Chan,
            ) => {
                matches!(first, Some([b'0'..=b'9' | b'.', ..]))
            }
            _ => false,
        }
    };
    let mut tokenizer = Tokenizer::new(vec![0; MAX_RECORD_LEN]);
    let mut manufacturer_named = false;
    while let (consumed, Some(record)) = tokenizer.push(head) {
        // A console's export can open with more than a head's worth of its own records.
        if is_telling(record) || (manufacturer_named && record.keyword() == Some(Keyword::Console))
        {
            return true;
        }
        manufacturer_named |= record.keyword() == Some(Keyword::Manufacturer);
        head = &head[consumed..];
    }
    tokenizer.finish().is_some_and(is_telling)
}

fn strictness(args: &ReadArgs) -> Strictness {
    if args.strict { Strictness::Strict } else { Strictness::Lenient }
}

pub(crate) fn decode(input: Input, args: &DecodeArgs, report: &mut Report) -> Result<()> {
    let options = args.usitt.options().with_strictness(strictness(&args.read));
    let (show, conditions) = Show::parse_with(&input.into_bytes()?, options);
    show::print(&view::of(&show), &conditions, args.json, report)
}

/// Reads a show that is to be written or drawn, which half a show must never be.
fn read_whole(input: Input, options: Options<'_>, report: &mut Report) -> Result<Show> {
    let (show, conditions) = Show::parse_with(&input.into_bytes()?, options);
    show::list_conditions(&conditions, report);
    if conditions.error().is_some() {
        bail!("the show could not be read to its end, so nothing was written");
    }
    Ok(show)
}

/// The input of `convert`, with its conditions listed.
pub(crate) fn read_to_convert(
    input: Input,
    args: &ConvertArgs,
    report: &mut Report,
) -> Result<Show> {
    read_whole(input, args.usitt.read.options().with_strictness(strictness(&args.read)), report)
}

/// The output of `convert`, with its changes listed.
pub(crate) fn write_converted(show: &Show, args: &ConvertArgs, report: &mut Report) -> Result<()> {
    let file = show.write_with(&args.usitt.write_options());
    show::list_changes(&file.changes, report);
    save::whole(&args.output, |out| out.write_all(&file.bytes).context("cannot write the show"))
}

pub(crate) fn convert(input: Input, args: &ConvertArgs, report: &mut Report) -> Result<()> {
    write_converted(&read_to_convert(input, args, report)?, args, report)
}

pub(crate) fn render(input: Input, args: &RenderArgs, report: &mut Report) -> Result<String> {
    let show = read_whole(input, strictness(&args.read).into(), report)?;
    show::chart(&show.cues, &args.show)
}
