//! JASCII shows: `decode`, `render`, and `convert` to and from USITT ASCII.

mod conditions;
mod options;

use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use jascii::{
    Keyword, Language, MAX_RECORD_LEN, Options, Record, ReportingLevel, Show, Tokenizer,
    WriteOptions,
};

use self::conditions::Conditions;
pub(crate) use self::options::{ConvertOptions, DecodeOptions};
use self::options::{for_console, strictness};
use crate::args::{ConvertArgs, DecodeArgs, RenderArgs, Target};
use crate::format::Format;
use crate::input::{self, Input};
use crate::report::{Report, Usage};
use crate::show::{self, View};
use crate::{save, usitt};

/// The first answer that `judge` has for a record of `head`.
fn find_record<T>(mut head: &[u8], mut judge: impl FnMut(Record<'_>) -> Option<T>) -> Option<T> {
    let mut tokenizer = Tokenizer::new(vec![0; MAX_RECORD_LEN]);
    while let (consumed, Some(record)) = tokenizer.push(head) {
        if let Some(answer) = judge(record) {
            return Some(answer);
        }
        head = &head[consumed..];
    }
    tokenizer.finish().and_then(judge)
}

/// Whether the record opens a JASCII file or a USITT ASCII file, if it opens either.
fn opened_format(record: Record<'_>) -> Option<Format> {
    let version = record.fields().next()?.to_token();
    match record.keyword_field()?.to_name().as_bytes() {
        _ if !version.as_bytes().first()?.is_ascii_digit() => None,
        b"JASCII" | b"JASCI" => Some(Format::Jascii),
        b"IDENT" => Some(Format::Usitt),
        _ => None,
    }
}

/// Whether the file says that it is JASCII or, saying nothing, times a cue with FADE.
pub(crate) fn recognises(head: &[u8]) -> bool {
    let mut in_cue = false;
    let first_timing = |record: Record<'_>| {
        in_cue |= record.keyword() == Some(Keyword::Cue);
        match record.keyword_field()?.to_name().as_bytes() {
            b"FADE" if in_cue => Some(Format::Jascii),
            b"UP" | b"DOWN" => Some(Format::Usitt),
            _ => None,
        }
    };
    find_record(head, opened_format).or_else(|| find_record(head, first_timing))
        == Some(Format::Jascii)
}

/// Reads the input, and then each of `next_files` on top of it until one has an error.
fn read(
    input: Input,
    next_files: &[PathBuf],
    options: Options<'_>,
    language: Language,
    report: &mut Report,
) -> Result<(Show, Conditions)> {
    let (mut show, mut conditions) = (Show::default(), Conditions::new(language));
    let mut load = |input: Input| {
        ensure!(
            find_record(input.head(), opened_format) != Some(Format::Usitt),
            "this is a USITT ASCII show, not JASCII"
        );
        Ok(show.load(&input.into_bytes()?, options))
    };
    conditions.add(&load(input)?);
    for path in next_files {
        if conditions.report().error().is_some() {
            break;
        }
        let name = input::name_of(path);
        let found = Input::open(path).and_then(&mut load).with_context(|| name.clone())?;
        // Every diagnostic is headed by the name of the first file.
        if let Some(gravest) = found.error().or(found.conditions().first()) {
            let count = found.conditions().len() + found.unlisted();
            let shown = language.display(gravest, ReportingLevel::Messages);
            report.note(format_args!("{name} has {count} of the conditions, such as {shown}"));
        }
        conditions.add(&found);
    }
    Ok((show, conditions))
}

/// Reads a show that is to be written or drawn, which half a show must never be.
fn whole(read: (Show, Conditions), report: &mut Report) -> Result<Show> {
    let (show, conditions) = read;
    show::list_conditions(conditions.report(), report);
    if conditions.report().error().is_some() {
        bail!("the show could not be read to its end, so nothing was written");
    }
    Ok(show)
}

pub(crate) fn decode(input: Input, args: &DecodeArgs, report: &mut Report) -> Result<()> {
    let (own, options) = (&args.jascii, for_console(&args.read, &args.usitt)?);
    let (show, conditions) = read(input, &own.next_file, options, own.language(), report)?;
    let mut view = View::new("jascii", show.identity, &show.cues);
    view.extra.extend(show.channels.map(|count| ("channels".into(), count.into())));
    show::print(&view, conditions.report(), args.json, report)
}

pub(crate) fn convert(
    input: Input,
    format: Format,
    args: &ConvertArgs,
    report: &mut Report,
) -> Result<()> {
    let (own, keep_manufacturer) = (&args.jascii, args.usitt.keep_manufacturer);
    ensure!(
        !keep_manufacturer || (format, args.to) == (Format::Jascii, Target::Jascii),
        Usage("--keep-manufacturer needs IN and OUT in the same format".into())
    );
    for path in &own.read.next_file {
        save::refuse_to_overwrite(path, &args.output)?;
    }
    let (show, mut changes) = if format == Format::Usitt {
        let converted = own.take_cue_list(&usitt::read_to_convert(input, args, report)?)?;
        (converted.show, converted.changes)
    } else {
        let options = for_console(&args.read, &args.usitt.read)?;
        let loaded = read(input, &own.read.next_file, options, own.read.language(), report)?;
        (whole(loaded, report)?, Vec::new())
    };
    if args.to == Target::Usitt {
        let converted = show.to_usitt();
        show::list_changes(&converted.changes, report);
        let is_plain = |cue: &jascii::Cue| cue.text.as_deref().is_none_or(str::is_ascii);
        if !args.usitt.utf8_labels && !show.cues.values().all(is_plain) {
            report.note("USITT ASCII has no Japanese; --utf8-labels keeps the labels, as UTF-8");
        }
        return usitt::write_converted(&converted.show, args, report);
    }
    let options = WriteOptions::new().with_manufacturer_records(keep_manufacturer);
    let file = show.write_with(&options.with_utf8_labels(args.usitt.utf8_labels));
    changes.extend(file.changes);
    show::list_changes(&changes, report);
    save::whole(&args.output, |out| out.write_all(&file.bytes).context("cannot write the show"))
}

pub(crate) fn render(input: Input, args: &RenderArgs, report: &mut Report) -> Result<String> {
    let show = whole(read(input, &[], strictness(&args.read), Language::English, report)?, report)?;
    show::chart(&show.cues, &args.show)
}
