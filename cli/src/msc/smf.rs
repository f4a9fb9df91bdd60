//! MSC in Standard MIDI Files, listed in playing order.

use anyhow::{Context, Result, ensure};
use midly::{EventIter, MetaMessage, Timing, TrackEventKind};
use msc::{Decoder, Event, Message, Options};

use super::framing::{STORAGE, SYSEX_START, Storage};
use super::json::Place;
use super::listing::Listing;

const UNREADABLE: &str = "it is not a readable MIDI file";
/// Microseconds in a beat until a file says otherwise.
const DEFAULT_TEMPO: u32 = 500_000;
/// Messages, faults and tempo changes are kept until they are in playing order.
const MAX_ENTRIES: usize = 1_000_000;

pub(super) fn recognises(head: &[u8]) -> bool {
    head.starts_with(b"MThd") || (head.starts_with(b"RIFF") && head.get(8..12) == Some(b"RMID"))
}

struct Entry {
    tick: u64,
    /// From 1, as sequencers count.
    track: usize,
    offset: u64,
    content: Content,
}

enum Content {
    Frame(Vec<u8>),
    Fault(msc::Error),
    Tempo(u32),
    /// The end-of-track event is missing, or is not the last.
    Damage,
}

pub(super) fn list(file: &[u8], options: Options, listing: &mut Listing<'_>) -> Result<()> {
    ensure!(!has_frame_rate_128(file), "{UNREADABLE}: invalid frame rate");
    let (header, tracks) = midly::parse(file).context(UNREADABLE)?;
    let (declared, mut found) = (tracks.size_hint().0, 0);
    let mut entries = Vec::new();
    for events in tracks {
        found += 1;
        let decoder = Decoder::with_options(STORAGE, options);
        let mut track =
            Track { file, decoder, entries: &mut entries, number: found, tick: 0, start: 0 };
        track.read(events.context("it has an unreadable track")?);
        ensure!(
            entries.len() <= MAX_ENTRIES,
            "it is over the limit of {MAX_ENTRIES} messages and tempo changes for a MIDI file"
        );
    }
    // The tracks of a sequential file are separate songs, each with its own clock.
    let song_of =
        |entry: &Entry| if header.format == midly::Format::Sequential { entry.track } else { 0 };
    entries.sort_by_key(|entry| (song_of(entry), entry.tick));
    for song in entries.chunk_by(|a, b| song_of(a) == song_of(b)) {
        list_song(song, header.timing, options, listing)?;
    }
    if found < declared {
        listing.fault(
            file.len() as u64,
            format_args!("the file ends after {found} of its {declared} tracks"),
        )?;
    }
    Ok(())
}

/// midly negates the header's frame rate as an `i8`, which overflows for this one value.
fn has_frame_rate_128(file: &[u8]) -> bool {
    file.array_windows()
        .any(|bytes| matches!(bytes, [b'M', b'T', b'h', b'd', _, _, _, _, _, _, _, _, 0x80]))
}

fn list_song(
    entries: &[Entry],
    timing: Timing,
    options: Options,
    listing: &mut Listing<'_>,
) -> Result<()> {
    let (mut tempo, mut last_tick, mut seconds) = (DEFAULT_TEMPO, 0, 0.0);
    for &Entry { tick, track, offset, ref content } in entries {
        seconds += (tick - last_tick) as f64 * seconds_per_tick(timing, tempo);
        last_tick = tick;
        match content {
            Content::Tempo(new) => tempo = *new,
            Content::Fault(error) => listing.error(error, offset)?,
            Content::Damage => {
                listing.fault(offset, format_args!("track {track} is cut short or damaged"))?
            }
            Content::Frame(bytes) => {
                let at = Some((seconds * 1e6).round() / 1e6).filter(|at| at.is_finite());
                let place = Place {
                    offset: Some(offset),
                    track: Some(track),
                    tick: Some(tick),
                    at,
                    ..Place::default()
                };
                listing.message(&Message::parse_with(bytes, options)?, place)?;
            }
        }
    }
    Ok(())
}

fn seconds_per_tick(timing: Timing, tempo: u32) -> f64 {
    match timing {
        Timing::Metrical(per_beat) => f64::from(tempo) / 1e6 / f64::from(per_beat.as_int()),
        Timing::Timecode(midly::Fps::Fps29, per_frame) => 1001.0 / 30_000.0 / f64::from(per_frame),
        Timing::Timecode(fps, per_frame) => 1.0 / f64::from(fps.as_int()) / f64::from(per_frame),
    }
}

/// Plays one track into a decoder, so that a message divided over several events is joined.
struct Track<'a> {
    file: &'a [u8],
    decoder: Decoder<Storage>,
    entries: &'a mut Vec<Entry>,
    number: usize,
    tick: u64,
    /// Where in the file the data of the open message starts.
    start: u64,
}

impl Track<'_> {
    fn read(&mut self, mut events: EventIter<'_>) {
        let mut ended = false;
        let mut read_to = self.offset_of(events.unread());
        // midly gives up on a damaged track without an error.
        while let Some(Ok(event)) = events.next() {
            if ended {
                // A sequencer plays nothing after the end of a track.
                return self.add(read_to, Content::Damage);
            }
            read_to = self.offset_of(events.unread());
            self.tick += u64::from(event.delta.as_int());
            ended = event.kind == TrackEventKind::Meta(MetaMessage::EndOfTrack);
            match event.kind {
                TrackEventKind::SysEx(data) => {
                    self.feed(SYSEX_START, self.offset_of(data));
                    self.feed_all(data);
                }
                TrackEventKind::Escape(data) => self.feed_all(data),
                TrackEventKind::Midi { .. } | TrackEventKind::Meta(MetaMessage::EndOfTrack) => {
                    self.close()
                }
                TrackEventKind::Meta(MetaMessage::Tempo(tempo)) => {
                    self.add(read_to, Content::Tempo(tempo.as_int()))
                }
                TrackEventKind::Meta(_) => {}
            }
        }
        self.close();
        if !ended {
            self.add(read_to, Content::Damage);
        }
    }

    fn feed_all(&mut self, data: &[u8]) {
        for (offset, &byte) in (self.offset_of(data)..).zip(data) {
            self.feed(byte, offset);
        }
    }

    fn feed(&mut self, byte: u8, offset: u64) {
        if let Some(content) = self.decoder.push_byte(byte).and_then(content_of) {
            self.add(self.start, content);
        }
        if byte == SYSEX_START {
            self.start = offset;
        }
    }

    fn close(&mut self) {
        if let Some(content) = self.decoder.finish().and_then(content_of) {
            self.add(self.start, content);
        }
    }

    fn add(&mut self, offset: u64, content: Content) {
        // One more than the limit is kept, to show that it was passed.
        if self.entries.len() <= MAX_ENTRIES {
            self.entries.push(Entry { tick: self.tick, track: self.number, offset, content });
        }
    }

    /// Where `part` is in the file. An empty slice that points elsewhere counts as its end.
    fn offset_of(&self, part: &[u8]) -> u64 {
        part.as_ptr().addr().wrapping_sub(self.file.as_ptr().addr()).min(self.file.len()) as u64
    }
}

fn content_of(event: Event<'_>) -> Option<Content> {
    match event {
        Event::Message { bytes, .. } => Some(Content::Frame(bytes.to_vec())),
        Event::Error(error) => Some(Content::Fault(error)),
        _ => None,
    }
}
