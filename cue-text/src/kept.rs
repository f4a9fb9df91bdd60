//! Manufacturer records, kept as text.

use alloc::string::String;
use alloc::vec::Vec;

use crate::Identity;

/// A manufacturer's record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct KeptRecord<'a> {
    /// Whose record it is.
    pub identity: Identity,
    /// The keyword and the data, without indentation or comment.
    pub text: &'a str,
}

impl KeptRecord<'_> {
    /// Whether it heads a collection: its keyword has one dollar sign.
    pub fn is_primary(&self) -> bool {
        self.text.starts_with('$') && !self.text.starts_with("$$")
    }
}

/// Manufacturer records in file order. They take about as much memory as their text.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct KeptRecords {
    /// Neighbours with one identity share a string, in which each ends in `END`.
    runs: Vec<(Identity, String)>,
}

const END: char = '\n';

impl KeptRecords {
    /// Appends a record. A line feed in its text, which no record can hold, becomes a space.
    pub fn push(&mut self, KeptRecord { identity, text }: KeptRecord<'_>) {
        let line = text.chars().map(|next| if next == END { ' ' } else { next }).chain([END]);
        match self.runs.last_mut() {
            Some((last, run)) if *last == identity => run.extend(line),
            Some(_) => self.runs.push((identity, line.collect())),
            None => self.runs = alloc::vec![(identity, line.collect())],
        }
    }

    /// The records, one by one.
    pub fn iter(&self) -> impl Iterator<Item = KeptRecord<'_>> + Clone {
        self.runs.iter().flat_map(|(identity, run)| {
            run.split_terminator(END).map(|text| KeptRecord { identity: *identity, text })
        })
    }

    /// Whether there are none.
    pub const fn is_empty(&self) -> bool {
        self.runs.is_empty()
    }
}

impl<'a> Extend<KeptRecord<'a>> for KeptRecords {
    fn extend<I: IntoIterator<Item = KeptRecord<'a>>>(&mut self, records: I) {
        records.into_iter().for_each(|record| self.push(record));
    }
}

impl<'a> FromIterator<KeptRecord<'a>> for KeptRecords {
    fn from_iter<I: IntoIterator<Item = KeptRecord<'a>>>(records: I) -> Self {
        let mut all = Self::default();
        all.extend(records);
        all
    }
}
