//! Writing the manufacturer records of a [`Show`](super::Show), or listing them as left out.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;

use cue_text::{Identity, KeptRecord, KeptRecords, Name, Place, Text, Token, parse_integer};

use super::kept::wrapped;
use super::write::ShowWriter;
use super::{ChangeKind, ManufacturerBlock, Patch};
use crate::{Dialect, Keyword, Record, Statement};

/// Eos writes the pieces of a label no longer than this.
const PIECE_LEN: usize = 59;
/// `&#1114111;`.
const LONGEST_REFERENCE: usize = 10;

impl ShowWriter<'_> {
    pub(super) fn keeps_eos_records(&self) -> bool {
        self.options.keep_manufacturer && Dialect::of(&self.identity) == Dialect::Eos
    }

    /// Writes MANUFACTURER and CONSOLE, unless they are in force.
    pub(super) fn identify(&mut self, identity: Identity) {
        if core::mem::replace(&mut self.identity, identity) != identity
            || identity == Identity::default()
        {
            self.put(&Statement::Manufacturer(&conforming(identity.manufacturer)));
            self.put(&Statement::Console(&conforming(identity.console)));
        }
    }

    pub(super) fn block(&mut self, block: &ManufacturerBlock, patch: &Patch) {
        self.place = Place::Show;
        // Without their primary record, the others would join the collection before it.
        let mut has_primary = false;
        for record in block.records.iter() {
            if is_unpatched_fixture(record, patch) {
                self.note(ChangeKind::RecordOmitted(keyword_of(record)));
                has_primary = false;
            } else if record.is_primary() {
                has_primary = self.record(record);
            } else if has_primary {
                self.record(record);
            }
        }
    }

    pub(super) fn kept(&mut self, records: &KeptRecords) {
        let mut in_effect = false;
        for record in records.iter() {
            let keyword = Record::parse(record.text.as_bytes()).keyword();
            // The CHAN of an effect step would join the cue's look if its `$$CeStep` were missing.
            if keyword == Some(Keyword::Chan) && self.place != Place::Show && !in_effect {
                self.note(ChangeKind::RecordOmitted(keyword_of(record)));
            } else {
                let is_step = keyword_of(record).as_bytes().eq_ignore_ascii_case(b"$$CeStep");
                in_effect |= self.record(record) && is_step;
            }
        }
    }

    /// Writes one record, and returns whether it did.
    fn record(&mut self, record: KeptRecord<'_>) -> bool {
        let keyword = keyword_of(record);
        let mut written = self.options.keep_manufacturer;
        if written {
            if !record.identity.manufacturer.is_empty() {
                self.identify(record.identity);
            }
            for line in wrapped(record.text.into()) {
                match self.try_put(&Statement::Custom(Text::from(line.as_str()))) {
                    Ok(result) if result.text_altered => {
                        self.note(ChangeKind::RecordAltered(keyword))
                    }
                    Ok(_) => {}
                    Err(_) => written = false,
                }
            }
        }
        if !written {
            self.note(ChangeKind::RecordOmitted(keyword));
        }
        written
    }

    /// After a TEXT that lost something: writes the label in full if the dialect has a way, and
    /// returns whether it has.
    pub(super) fn full_label(&mut self, label: &str) -> bool {
        if !self.keeps_eos_records() {
            return false;
        }
        let mut characters = label.chars().peekable();
        while characters.peek().is_some() {
            let mut piece = String::new();
            let mut ends = false;
            while let Some(character) = characters.next_if(|_| !ends) {
                ends =
                    piece.len() + 2 * LONGEST_REFERENCE > PIECE_LEN || characters.peek().is_none();
                let inside = !ends && !piece.is_empty();
                match character {
                    'a'..='z' | 'A'..='Z' | '0'..='9' => piece.push(character),
                    ' '..='~' if inside && !matches!(character, '!' | '&') => piece.push(character),
                    _ => _ = write!(piece, "&#{};", u32::from(character)),
                }
            }
            self.put(&Statement::Custom(Text::from(format!("$$UText {piece}").as_str())));
        }
        true
    }
}

/// Whether `record` is an Eos `$Patch` whose entry has since left the patch, and would bring it back.
fn is_unpatched_fixture(record: KeptRecord<'_>, patch: &Patch) -> bool {
    let parsed = Record::parse(record.text.as_bytes());
    let number = |index| parse_integer(parsed.fields().nth(index)?.as_bytes()).ok();
    let (Some(channel @ 1..), Some(address @ 1..)) = (number(0), number(2)) else { return false };
    Dialect::of(&record.identity) == Dialect::Eos
        && keyword_of(record).as_bytes().eq_ignore_ascii_case(b"$Patch")
        && patch.get(1, channel, address).is_none()
}

/// The name in letters and digits only, or ours if that leaves nothing.
fn conforming(name: Name) -> Vec<u8> {
    let kept: Vec<u8> = name.as_bytes().iter().copied().filter(u8::is_ascii_alphanumeric).collect();
    if kept.is_empty() { Identity::STAGEWIRE.manufacturer.as_bytes().into() } else { kept }
}

fn keyword_of(record: KeptRecord<'_>) -> Token {
    Record::parse(record.text.as_bytes()).keyword_field().unwrap_or_default().to_token()
}
