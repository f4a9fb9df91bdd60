//! `decode`: a listing, JSON lines, or every point.

use anyhow::Result;
use idn_stream::ild::{self, Header};
use serde_json::{Value, json};

use super::filter::Filter;
use super::senders::Link;
use super::source::{Item, Place, Source};
use super::{csv, hello_text, message_text};
use crate::args::DecodeArgs;
use crate::input::Input;
use crate::json::{merge, name_of};
use crate::report::Report;

#[derive(Debug, clap::Args)]
#[group(skip)]
pub(crate) struct DecodeOptions {
    #[command(flatten)]
    filter: Filter,
}

pub(crate) fn decode(input: Input, args: &DecodeArgs, report: &mut Report) -> Result<()> {
    if args.files.len() == 1 {
        args.idn.filter.check_use(input.head())?;
    }
    let source = Source { filter: &args.idn.filter, strict: args.read.strict, json: args.json };
    if args.points {
        csv::write_header(report)?;
        source.read(input, report, &mut write_item_points)?;
    } else if args.json {
        source.read(input, report, &mut |item, report| {
            to_json(item).map_or(Ok(()), |line| report.json(&line))
        })?;
    } else {
        let mut listing = Listing::default();
        source.read(input, report, &mut |item, report| listing.add(item, report))?;
        listing.finish(report)?;
    }
    Ok(())
}

fn write_item_points(item: Item<'_>, report: &mut Report) -> Result<()> {
    match item {
        Item::Message { outcome, .. } => {
            csv::write_rows(outcome.samples().iter().flat_map(|samples| samples.to_vec()), report)?
        }
        Item::Section(ild::Event::Frame(frame)) => csv::write_rows(frame.points(), report)?,
        _ => {}
    }
    Ok(())
}

fn to_json(item: Item<'_>) -> Option<Value> {
    let (mut line, more) = match item {
        Item::Hello(place, _) => (place_fields(place), json!({})),
        Item::Message { place, message, outcome, .. } => {
            (place_fields(place), message_text::fields(message, outcome))
        }
        Item::Section(ild::Event::Frame(frame)) => {
            let mut more = json!({"records": frame.len(), "blanked": blanked(&frame)});
            let departures: Vec<_> = frame.departures().map(name_of).collect();
            if !departures.is_empty() {
                more["departures"] = departures.into();
            }
            (section_fields("frame", frame.header(), frame.offset()), more)
        }
        Item::Section(ild::Event::Palette { header, palette, offset }) => {
            (section_fields("palette", &header, offset), json!({"colors": palette.as_slice()}))
        }
        Item::Section(ild::Event::End { header, offset }) => {
            (section_fields("end", &header, offset), json!({}))
        }
        Item::Section(_) | Item::LinkEnded(_) => return None,
    };
    merge(&mut line, more);
    Some(line)
}

fn place_fields(place: Place<'_>) -> Value {
    let mut fields = json!({"offset": place.offset});
    if let Some(datagram) = place.datagram {
        fields["packet"] = datagram.number.into();
        fields["at"] = (datagram.time.as_micros() as f64 / 1e6).into();
        fields["from"] = datagram.source.to_string().into();
        fields["to"] = datagram.destination.to_string().into();
    }
    if let Some(packet) = place.packet {
        fields["command"] = hello_text::command_name(&packet.body).into();
        fields["group"] = packet.group.get().into();
        fields["sequence"] = packet.sequence.into();
        merge(&mut fields, hello_text::fields(&packet.body));
    }
    fields
}

fn section_fields(kind: &str, header: &Header, offset: u64) -> Value {
    json!({
        "offset": offset,
        "section": kind,
        "format": header.format.code(),
        "name": header.name.to_string(),
        "company": header.company.to_string(),
        "number": header.number,
        "total": header.total,
        "projector": header.projector,
    })
}

fn blanked(frame: &ild::Frame<'_>) -> usize {
    frame.records().filter(|record| record.blanked).count()
}

#[derive(Default)]
struct Listing {
    /// The link that the last heading named, in either direction.
    link: Link,
    messages: u64,
    frames: u64,
    points: u64,
}

impl Listing {
    fn add(&mut self, item: Item<'_>, report: &mut Report) -> Result<()> {
        match item {
            Item::Hello(place, packet) => {
                self.line(place, &hello_text::describe(&packet.body), report)
            }
            Item::Message { place, message, outcome, .. } => {
                self.messages += 1;
                self.frames +=
                    u64::from(matches!(outcome.data, Some(idn_stream::Data::Frame { .. })));
                self.points += outcome.samples().map_or(0, |samples| samples.len() as u64);
                let lead =
                    format!("channel {} at {} us: ", message.channel.get(), message.timestamp);
                let lines: Vec<_> = message_text::describe(message, outcome)
                    .iter()
                    .map(|text| format!("{lead}{text}"))
                    .collect();
                self.line(place, &lines.join("\n"), report)
            }
            Item::Section(event) => self.section(event, report),
            Item::LinkEnded(_) => Ok(()),
        }
    }

    fn line(&mut self, place: Place<'_>, text: &str, report: &mut Report) -> Result<()> {
        let mut margin = self.margin(place, report)?;
        for line in text.lines() {
            report.line(format_args!("{margin} {line}"))?;
            margin = " ".repeat(margin.len());
        }
        Ok(())
    }

    /// What stands before the text. In a capture, a change of link also gets a heading.
    fn margin(&mut self, place: Place<'_>, report: &mut Report) -> Result<String> {
        let Some(datagram) = place.datagram else { return Ok(format!("{:>8} ", place.offset)) };
        let is_answer = self.link == Some((datagram.destination, datagram.source));
        if !is_answer && self.link != place.link() {
            self.link = place.link();
            report.line(format_args!("{} > {}", datagram.source, datagram.destination))?;
        }
        let arrow = if is_answer { '<' } else { '>' };
        Ok(format!("{:>5} {:>10.6} {arrow}", datagram.number, datagram.time.as_secs_f64()))
    }

    fn section(&mut self, event: ild::Event<'_>, report: &mut Report) -> Result<()> {
        let (offset, header, text) = match event {
            ild::Event::Frame(frame) => {
                let (number, format) = (self.frames, frame.header().format.code());
                self.frames += 1;
                self.points += frame.len() as u64;
                let text = format!(
                    "frame {number}, format {format}, {} points, {} blanked",
                    frame.len(),
                    blanked(&frame)
                );
                (frame.offset(), *frame.header(), text)
            }
            ild::Event::Palette { header, palette, offset } => {
                (offset, header, format!("palette of {} colours", palette.as_slice().len()))
            }
            ild::Event::End { offset, .. } => return report.line(format_args!("{offset:>8}  end")),
            _ => return Ok(()),
        };
        let Header { name, company, projector, .. } = header;
        report.line(format_args!(
            "{offset:>8}  {text}, projector {projector}, \"{name}\" by \"{company}\""
        ))
    }

    fn finish(&self, report: &mut Report) -> Result<()> {
        let counts = [(self.messages, "message"), (self.frames, "frame"), (self.points, "point")];
        let counted = |&(count, noun): &(u64, &str)| {
            format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
        };
        let totals: Vec<String> =
            counts.iter().filter(|(count, _)| *count > 0).map(counted).collect();
        if totals.is_empty() { Ok(()) } else { report.line(totals.join(", ")) }
    }
}
