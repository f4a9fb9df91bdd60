//! Writing a [`Show`]: its files, and the manufacturer records in them.

use alloc::vec::Vec;
use core::mem::take;

use cue_text::internal::Renumbering;
use cue_text::{Cue, Identity, KeptRecord, KeptRecords, Name, Place, STANDARD_RECORD_LEN, Token};

use super::{Change, ChangeKind, Show};
use crate::{EncodeError, Record, Statement, Writer, Written};

/// How to write a show. The default is the standard alone, in Shift-JIS, under our own MANUFACTURER.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[must_use]
pub struct WriteOptions {
    identity: Identity,
    keep_manufacturer: bool,
    pub(super) utf8_labels: bool,
}

impl WriteOptions {
    /// The default.
    pub const fn new() -> Self {
        Self { identity: Identity::STAGEWIRE, keep_manufacturer: false, utf8_labels: false }
    }

    /// The MANUFACTURER and CONSOLE to write. One that is empty or not a valid name is left out.
    pub const fn with_identity(self, identity: Identity) -> Self {
        Self { identity, ..self }
    }

    /// Whether to keep the manufacturer records, under the names that they came with.
    pub const fn with_manufacturer_records(self, keep_manufacturer: bool) -> Self {
        Self { keep_manufacturer, ..self }
    }

    /// Whether to write labels as UTF-8. That breaks section 5: consoles expect Shift-JIS.
    pub const fn with_utf8_labels(self, utf8_labels: bool) -> Self {
        Self { utf8_labels, ..self }
    }
}

impl Default for WriteOptions {
    fn default() -> Self {
        Self::new()
    }
}

/// A written show, or one of its files.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub struct ShowFile {
    /// The file.
    pub bytes: Vec<u8>,
    /// Where it differs from the show.
    pub changes: Vec<Change>,
}

pub(super) struct ShowWriter<'a> {
    pub(super) options: &'a WriteOptions,
    pub(super) numbers: Renumbering,
    /// What is being written.
    place: Place,
    writer: Writer,
    pub(super) file: ShowFile,
    /// Whose names each file opens with, and whose are in force.
    own_identity: Identity,
    identity: Identity,
    channels: Option<u16>,
    max_len: usize,
    has_collection: bool,
    finished: Vec<ShowFile>,
}

/// One file or more.
pub(super) fn write(show: &Show, options: &WriteOptions, max_len: usize) -> Vec<ShowFile> {
    let is_kept = options.keep_manufacturer && !show.identity.manufacturer.is_empty();
    // A console would refuse the show's own levels under a lower limit.
    let raised = |declared: u16| show.cues.values().map(highest_channel).fold(declared, u16::max);
    let mut writer = ShowWriter {
        options,
        numbers: Renumbering::of(&show.cues),
        place: Place::Show,
        writer: Writer::new().with_utf8_labels(options.utf8_labels),
        file: ShowFile::default(),
        own_identity: if is_kept { show.identity } else { options.identity },
        identity: Identity::default(),
        channels: show.channels.map(raised),
        max_len,
        has_collection: false,
        finished: Vec::new(),
    };
    writer.open_file(show.clear.map(Statement::Clear));
    writer.kept(&show.header);
    let mut blocks = show.manufacturer.iter().peekable();
    for (&id, cue) in &show.cues {
        while let Some(block) = blocks.next_if(|b| b.before.is_some_and(|next| next <= id.number)) {
            writer.block(&block.records);
        }
        writer.collection(Place::Cue(id), |writer| writer.cue(id, cue));
    }
    for block in blocks {
        writer.block(&block.records);
    }
    writer.close_file();
    writer.finished
}

fn highest_channel(cue: &Cue) -> u16 {
    let all = cue.parts.values().map(|part| &part.levels).chain([&cue.levels]);
    all.filter_map(|levels| Some(levels.as_slice().last()?.channel)).max().unwrap_or_default()
}

pub(crate) fn keyword_of(record: KeptRecord<'_>) -> Token {
    let keyword = Record::parse(record.text.as_bytes()).keyword_field();
    keyword.map(|field| field.to_token()).unwrap_or_default()
}

impl ShowWriter<'_> {
    fn try_put(&mut self, statement: &Statement<'_>) -> Result<Written, EncodeError> {
        // Finding a kanji's bytes is a search, so a label is not measured before it is written.
        let room = match statement {
            Statement::Levels(_) => self.writer.encoded_len(statement)?,
            _ => STANDARD_RECORD_LEN + "\r\n".len(),
        };
        let start = self.file.bytes.len();
        self.file.bytes.resize(start + room, 0);
        let result =
            self.writer.write(statement, self.file.bytes.get_mut(start..).unwrap_or_default());
        self.file.bytes.truncate(start + result.map_or(0, |written| written.len));
        result
    }

    /// Writes a statement, or lists it as left out.
    pub(super) fn put(&mut self, statement: &Statement<'_>) -> Option<Written> {
        self.try_put(statement).inspect_err(|_| self.note(ChangeKind::NotAllowed)).ok()
    }

    /// Lists a change, once for each place.
    pub(super) fn note(&mut self, kind: ChangeKind) {
        /// More than the kinds that one cue can draw, manufacturer records aside.
        const RECENT: usize = 16;
        let change = Change { kind, place: self.place };
        if !self.file.changes.iter().rev().take(RECENT).any(|listed| *listed == change) {
            self.file.changes.push(change);
        }
    }

    fn open_file(&mut self, clear: Option<Statement<'_>>) {
        self.writer.reset();
        (self.identity, self.has_collection) = (Identity::default(), false);
        self.put(&Statement::Ident);
        self.identify(self.own_identity);
        for statement in [clear, self.channels.map(Statement::SetChannels)].iter().flatten() {
            self.put(statement);
        }
    }

    fn close_file(&mut self) {
        self.put(&Statement::EndData);
        self.finished.push(take(&mut self.file));
    }

    /// Writes a cue or a block, in a new file if this one has no room for it.
    fn collection(&mut self, place: Place, write: impl Fn(&mut Self)) {
        const END_LEN: usize = "ENDDATA\r\n".len();
        let (len, change_count) = (self.file.bytes.len(), self.file.changes.len());
        self.place = place;
        write(self);
        if self.file.bytes.len() == len {
            return;
        }
        if self.has_collection && self.file.bytes.len() + END_LEN > self.max_len {
            self.file.bytes.truncate(len);
            self.file.changes.truncate(change_count);
            self.close_file();
            self.open_file(None);
            write(self);
        }
        self.has_collection = true;
    }

    /// Puts `identity` in force, and returns whether it could.
    fn identify(&mut self, identity: Identity) -> bool {
        let Identity { manufacturer, console } = identity;
        if identity != self.identity
            && self.try_put(&Statement::Manufacturer(manufacturer.as_bytes())).is_ok()
        {
            let written = self.try_put(&Statement::Console(console.as_bytes()));
            let console = written.map_or(Name::default(), |_| console);
            self.identity = Identity { manufacturer, console };
        }
        identity == self.identity
    }

    pub(super) fn kept(&mut self, records: &KeptRecords) {
        records.iter().for_each(|record| _ = self.kept_record(record));
    }

    fn block(&mut self, records: &KeptRecords) {
        let mut rest = records.iter();
        while let Some(head) = rest.find(KeptRecord::is_primary) {
            self.collection(Place::Show, |writer| {
                // Without their head, the records under it would join the cue before it.
                if writer.kept_record(head) {
                    let under = rest.clone().take_while(|record| !record.is_primary());
                    under.for_each(|record| _ = writer.kept_record(record));
                }
            });
        }
    }

    /// Returns whether the record was written.
    fn kept_record(&mut self, record: KeptRecord<'_>) -> bool {
        let written = (self.options.keep_manufacturer && self.identify(record.identity))
            .then(|| self.try_put(&Statement::Custom(record.text.into())).ok())
            .flatten();
        match written {
            None => self.note(ChangeKind::RecordOmitted(keyword_of(record))),
            Some(Written { text_altered: true, .. }) => {
                self.note(ChangeKind::RecordAltered(keyword_of(record)));
            }
            Some(_) => {}
        }
        written.is_some()
    }
}
