//! Reads any kind of laser input, reports its faults, and hands on what it holds.

use std::collections::HashSet;
use std::fmt::Display;

use anyhow::Result;
use idn_stream::hello::{self, Body, Packet};
use idn_stream::{Decoder, ErrorKind, Loss, MAX_MESSAGE_LEN, Message, Outcome, Strictness, ild};

use super::capture::{self, Datagram, Found};
use super::filter::Filter;
use super::marks::is_lone_datagram;
use super::senders::{Arrival, Link, Senders};
use crate::input::Input;
use crate::report::Report;

/// Where in the input something is.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub(super) offset: u64,
    /// Only in a capture.
    pub(super) datagram: Option<&'a Datagram<'a>>,
    /// In a capture, and for a single datagram.
    pub(super) packet: Option<&'a Packet<'a>>,
}

impl Place<'_> {
    fn at(offset: u64) -> Self {
        Self { offset, datagram: None, packet: None }
    }

    pub(super) fn link(&self) -> Link {
        self.datagram.map(|datagram| (datagram.source, datagram.destination))
    }

    fn name(&self) -> String {
        self.datagram.map_or_else(
            || format!("offset {}", self.offset),
            |datagram| format!("packet {}", datagram.number),
        )
    }
}

pub(super) enum Item<'a> {
    /// An IDN-Hello packet without a channel message.
    Hello(Place<'a>, &'a Packet<'a>),
    /// A channel message, its octets, and what a consumer makes of it.
    Message {
        place: Place<'a>,
        message: &'a Message<'a>,
        octets: &'a [u8],
        outcome: &'a Outcome<'a>,
    },
    /// The sender has closed or aborted this link.
    LinkEnded(Link),
    /// A frame, a palette or the end header of an ILDA file.
    Section(ild::Event<'a>),
}

/// What a taker returns to stop reading early.
#[derive(Debug)]
pub(super) struct Enough;

impl Display for Enough {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("enough was read")
    }
}

impl std::error::Error for Enough {}

pub(super) struct Source<'a> {
    pub(super) filter: &'a Filter,
    pub(super) strict: bool,
    /// Whether faults are lines of JSON.
    pub(super) json: bool,
}

impl Source<'_> {
    /// Hands each item to `take`, and returns the number of faults.
    pub(super) fn read(
        &self,
        input: Input,
        report: &mut Report,
        take: &mut dyn FnMut(Item<'_>, &mut Report) -> Result<()>,
    ) -> Result<u64> {
        let strictness = if self.strict { Strictness::Strict } else { Strictness::Lenient };
        let mut senders = Senders::new(strictness);
        let mut is_empty = true;
        let take = &mut |item: Item<'_>, report: &mut Report| {
            is_empty &= !matches!(item, Item::Message { .. } | Item::Section(_));
            take(item, report)
        };
        let mut reading = Reading {
            source: self,
            strictness,
            report,
            take,
            faults: 0,
            departures: HashSet::new(),
        };
        let head = input.head();
        let outcome = if capture::recognises(head) {
            capture::read(input, self.filter.ports(), |found| reading.found(found, &mut senders))
        } else if head.starts_with(&ild::MAGIC) {
            reading.ild(input)
        } else if is_lone_datagram(head) {
            reading.datagram(head, Place::at(0), &mut senders)
        } else {
            reading.stream(input, &mut senders)
        };
        let faults = reading.faults;
        outcome.or_else(|error| if error.is::<Enough>() { Ok(()) } else { Err(error) })?;
        if is_empty && self.filter.has_sender_or_channel() {
            report.warning("no channel message has that --sender and --channel");
        }
        Ok(faults)
    }
}

struct Reading<'a> {
    source: &'a Source<'a>,
    strictness: Strictness,
    report: &'a mut Report,
    take: &'a mut dyn FnMut(Item<'_>, &mut Report) -> Result<()>,
    faults: u64,
    /// Those already reported: a sender that departs once does so in every message.
    departures: HashSet<&'static str>,
}

impl Reading<'_> {
    fn found(&mut self, found: Found<'_>, senders: &mut Senders) -> Result<()> {
        match found {
            Found::Datagram(datagram) => {
                let place =
                    Place { offset: datagram.offset, datagram: Some(datagram), packet: None };
                self.datagram(datagram.payload, place, senders)
            }
            Found::Fault { offset, message } => self.fault(Place::at(offset), message),
            Found::Warning(message) => {
                self.report.warning(message);
                Ok(())
            }
        }
    }

    fn datagram(&mut self, payload: &[u8], place: Place<'_>, senders: &mut Senders) -> Result<()> {
        let parsed = Packet::parse_with(payload, self.strictness);
        let body = parsed.as_ref().ok().map(|packet| &packet.body);
        if place
            .datagram
            .is_some_and(|datagram| !self.source.filter.passes_datagram(datagram, body))
        {
            return Ok(());
        }
        let packet = match parsed {
            Ok(packet) => packet,
            Err(error) => return self.fault(place, error.kind()),
        };
        let place = Place { packet: Some(&packet), ..place };
        packet.departures().for_each(|departure| self.departure(place, departure.message()));

        let ends_link = matches!(packet.body, Body::Close { .. } | Body::Abort);
        if !ends_link && !matches!(packet.body, Body::Message { .. }) {
            senders.note_request(place.link(), packet.sequence);
        } else if !self.is_in_time(senders.admit(place.link(), packet.sequence, payload), place) {
            return Ok(());
        }
        match packet.body.message() {
            Some(octets) => self.message(octets, place, senders)?,
            None => (self.take)(Item::Hello(place, &packet), self.report)?,
        }
        if ends_link {
            senders.close(place.link());
            (self.take)(Item::LinkEnded(place.link()), self.report)?;
        }
        Ok(())
    }

    fn is_in_time(&mut self, arrival: Arrival, place: Place<'_>) -> bool {
        match arrival {
            Arrival::InOrder => {}
            Arrival::After { lost } => {
                self.warn(place, format_args!("{lost} packet(s) are missing before it"))
            }
            Arrival::Duplicate => self.departure(place, "a duplicate, left out"),
            Arrival::Late => self.warn(place, "overtaken by a newer packet, and left out"),
        }
        matches!(arrival, Arrival::InOrder | Arrival::After { .. })
    }

    fn stream(&mut self, input: Input, senders: &mut Senders) -> Result<()> {
        let mut decoder = Decoder::new(vec![0; MAX_MESSAGE_LEN]);
        let mut take = |event: idn_stream::Event<'_>| match event {
            idn_stream::Event::Message { bytes, offset, .. } => {
                self.message(bytes, Place::at(offset), senders)
            }
            idn_stream::Event::Error(error) => self.fault(Place::at(error.offset()), error),
            _ => Ok(()),
        };
        input.for_each_chunk(|mut chunk| {
            while let (consumed, Some(event)) = decoder.push(chunk) {
                take(event)?;
                chunk = &chunk[consumed..];
            }
            Ok(())
        })?;
        while let Some(event) = decoder.finish() {
            take(event)?;
        }
        Ok(())
    }

    fn message(&mut self, octets: &[u8], place: Place<'_>, senders: &mut Senders) -> Result<()> {
        // The consumer is the strict one, so that a flawed message still closes its channel.
        let message = match Message::parse(octets) {
            Ok(message) => message,
            Err(error) => return self.message_fault(place, error),
        };
        if !self.source.filter.passes_channel(message.channel) {
            return Ok(());
        }
        let outcome = senders.process(place.link(), &message);
        match outcome.loss {
            Some(Loss::WaveGap(micros)) => {
                self.warn(place, format_args!("a gap of {micros} us in the waveform"))
            }
            Some(Loss::Packets(count)) => {
                self.warn(place, format_args!("{count} DMX512 packet(s) were lost"))
            }
            Some(_) => self.warn(place, "a frame was lost before its last fragment"),
            None => {}
        }
        if outcome.error.is_none() {
            outcome
                .departures
                .iter()
                .for_each(|departure| self.departure(place, departure.message()));
        }
        (self.take)(
            Item::Message { place, message: &message, octets, outcome: &outcome },
            self.report,
        )?;
        outcome.error.map_or(Ok(()), |error| self.message_fault(place, error))
    }

    fn ild(&mut self, input: Input) -> Result<()> {
        let mut decoder =
            ild::Decoder::new(vec![0; ild::MAX_STORAGE_LEN]).with_strictness(self.strictness);
        input.for_each_chunk(|mut chunk| {
            while let (consumed, Some(event)) = decoder.push(chunk) {
                self.section(event)?;
                chunk = &chunk[consumed..];
            }
            Ok(())
        })?;
        while let Some(event) = decoder.finish() {
            self.section(event)?;
        }
        Ok(())
    }

    fn section(&mut self, event: ild::Event<'_>) -> Result<()> {
        match event {
            ild::Event::Error(error) => return self.fault(Place::at(error.offset()), error.kind()),
            ild::Event::Departure { departure, offset } => {
                self.warn(Place::at(offset), departure);
                return Ok(());
            }
            ild::Event::Frame(frame) => {
                frame.departures().for_each(|departure| {
                    self.departure(Place::at(frame.offset()), departure.message())
                });
            }
            _ => {}
        }
        (self.take)(Item::Section(event), self.report)
    }

    fn message_fault(&mut self, mut place: Place<'_>, error: idn_stream::Error) -> Result<()> {
        // In a capture the offset stays that of the record, since a datagram can be spread over several.
        if place.datagram.is_none() {
            place.offset += error.offset() + place.packet.map_or(0, |_| hello::HEADER_LEN as u64);
        }
        match error.kind() {
            ErrorKind::ChannelClosed => {
                self.fault(place, format_args!("{error}: its configuration is missing"))
            }
            _ => self.fault(place, error),
        }
    }

    fn fault(&mut self, place: Place<'_>, message: impl Display) -> Result<()> {
        self.faults += 1;
        let packet = place
            .datagram
            .map(|datagram| format!("packet {}: ", datagram.number))
            .unwrap_or_default();
        self.report.fault(self.source.json, place.offset, format_args!("{packet}{message}"))
    }

    fn warn(&mut self, place: Place<'_>, message: impl Display) {
        self.report.warning(format_args!("{}: {message}", place.name()));
    }

    fn departure(&mut self, place: Place<'_>, message: &'static str) {
        if self.departures.insert(message) {
            self.warn(place, format_args!("{message} (said only once)"));
        }
    }
}
