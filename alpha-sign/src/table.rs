//! Lists of fixed-size records, borrowed either from the wire or from the caller's values.

use crate::reader::Reader;
use crate::writer::Writer;
use crate::{EncodeError, Error, ErrorKind};

/// How a record is read and written. Being private, it also seals [`Record`].
pub(crate) trait Layout: Copy {
    /// The byte between two records, if there is one.
    const SEPARATOR: Option<u8> = None;

    fn read(reader: &mut Reader<'_>) -> Self;
    fn write(&self, writer: &mut Writer<'_>);
}

/// An entry of a [`Table`].
#[expect(private_bounds, reason = "only this crate defines records")]
pub trait Record: Layout {
    /// The size of one record on the wire.
    const LEN: usize;

    /// Checks exactly one record as it lies on the wire.
    fn parse(bytes: &[u8]) -> Result<Self, Error> {
        let mut reader = Reader::new(bytes);
        let record = Self::read(&mut reader);
        reader.finish().map(|()| record)
    }

    /// Writes the record alone. Records written end to end, targets with commas between them, are what
    /// [`Table::parse`] reads.
    fn encode(&self, out: &mut [u8]) -> Result<usize, EncodeError> {
        let mut writer = Writer::new(out);
        self.write(&mut writer);
        writer.finish()
    }
}

/// A list of records. A decoded one borrows checked bytes; make your own from a slice or an array.
///
/// ```
/// use alpha_sign::{Table, Target};
///
/// let decoded = Table::<Target>::parse(b"Z00")?;
/// assert_eq!(decoded, Table::new(&[Target::ALL]));
/// # Ok::<(), alpha_sign::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Table<'a, T>(Source<'a, T>);

#[derive(Clone, Copy)]
enum Source<'a, T> {
    Wire(&'a [u8]),
    Values(&'a [T]),
}

impl<'a, T: Record> Table<'a, T> {
    const STRIDE: usize = T::LEN + T::SEPARATOR.is_some() as usize;

    /// A table of your own values.
    pub const fn new(records: &'a [T]) -> Self {
        Self(Source::Values(records))
    }

    /// Checks records as they lie on the wire.
    pub fn parse(bytes: &'a [u8]) -> Result<Self, Error> {
        parse_records(bytes, T::LEN, T::SEPARATOR, skip::<T>).map(|()| Self::from_checked(bytes))
    }

    /// Bytes that this crate has checked or written itself.
    pub(crate) const fn from_checked(bytes: &'a [u8]) -> Self {
        Self(Source::Wire(bytes))
    }

    /// Reads records up to the end of the input.
    pub(crate) fn read(reader: &mut Reader<'a>) -> Self {
        Self::from_checked(read_records(reader, T::LEN, T::SEPARATOR, skip::<T>))
    }

    pub(crate) fn write(&self, writer: &mut Writer<'_>) {
        let mut before = None;
        self.visit(|record| {
            if let Some(separator) = core::mem::replace(&mut before, T::SEPARATOR) {
                writer.byte(separator);
            }
            record.write(writer);
        });
    }

    /// Lends each record in turn, which takes less flash than the copies that an iterator makes.
    pub(crate) fn visit(&self, mut visit: impl FnMut(&T)) {
        match self.0 {
            Source::Values(records) => records.iter().for_each(visit),
            Source::Wire(bytes) => {
                let mut reader = Reader::new(bytes);
                while !reader.is_done() {
                    visit(&T::read(&mut reader));
                    if let Some(separator) = T::SEPARATOR {
                        reader.skip(separator);
                    }
                }
            }
        }
    }

    /// The byte that record `index` starts with on the wire, which `of` gives for a value.
    pub(crate) fn key(&self, index: usize, of: impl FnOnce(&T) -> u8) -> Option<u8> {
        match self.0 {
            Source::Wire(bytes) => bytes.get(index * Self::STRIDE).copied(),
            Source::Values(records) => records.get(index).map(of),
        }
    }

    /// The bytes of a decoded table, or `None` for one made from values.
    pub const fn as_bytes(&self) -> Option<&'a [u8]> {
        match self.0 {
            Source::Wire(bytes) => Some(bytes),
            Source::Values(_) => None,
        }
    }

    /// The number of records.
    pub const fn len(&self) -> usize {
        match self.0 {
            Source::Wire(bytes) => bytes.len().div_ceil(Self::STRIDE),
            Source::Values(records) => records.len(),
        }
    }

    /// Whether there are no records.
    pub const fn is_empty(&self) -> bool {
        matches!(self.0, Source::Wire([]) | Source::Values([]))
    }

    /// The record at `index`, in constant time.
    pub fn get(&self, index: usize) -> Option<T> {
        match self.0 {
            Source::Wire(bytes) => {
                let rest = bytes.get(index.checked_mul(Self::STRIDE)?..)?;
                (!rest.is_empty()).then(|| T::read(&mut Reader::new(rest)))
            }
            Source::Values(records) => records.get(index).copied(),
        }
    }

    /// The records in order.
    pub const fn iter(&self) -> Records<'a, T> {
        Records { table: *self, next: 0 }
    }
}

fn skip<T: Record>(reader: &mut Reader<'_>) {
    T::read(reader);
}

/// Gives the bytes that it has checked. Not generic, so that firmware holds one copy for all tables.
#[inline(never)]
fn read_records<'a>(
    reader: &mut Reader<'a>,
    len: usize,
    separator: Option<u8>,
    skip_record: fn(&mut Reader<'_>),
) -> &'a [u8] {
    let (bytes, gap) = (reader.rest(), usize::from(separator.is_some()));
    if !bytes.is_empty() && (bytes.len() + gap).checked_rem(len + gap) != Some(0) {
        // A wrong length is the cause; the bad field that it leads to would only mislead.
        reader.take(0);
        reader.fail(ErrorKind::Length);
    }
    while !reader.is_done() {
        skip_record(reader);
        if let Some(separator) = separator.filter(|_| !reader.is_done()) {
            reader.expect(separator);
        }
    }
    bytes
}

#[inline(never)]
fn parse_records(
    bytes: &[u8],
    len: usize,
    separator: Option<u8>,
    skip_record: fn(&mut Reader<'_>),
) -> Result<(), Error> {
    let mut reader = Reader::new(bytes);
    read_records(&mut reader, len, separator, skip_record);
    reader.finish()
}

impl<'a, T: Record> From<&'a [T]> for Table<'a, T> {
    fn from(records: &'a [T]) -> Self {
        Self::new(records)
    }
}

impl<'a, T: Record, const N: usize> From<&'a [T; N]> for Table<'a, T> {
    fn from(records: &'a [T; N]) -> Self {
        Self::new(records)
    }
}

impl<T: Record + PartialEq> PartialEq for Table<'_, T> {
    fn eq(&self, other: &Self) -> bool {
        self.iter().eq(other.iter())
    }
}

impl<T: Record + Eq> Eq for Table<'_, T> {}

impl<T: Record + core::fmt::Debug> core::fmt::Debug for Table<'_, T> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl<'a, T: Record> IntoIterator for Table<'a, T> {
    type Item = T;
    type IntoIter = Records<'a, T>;

    fn into_iter(self) -> Records<'a, T> {
        self.iter()
    }
}

/// The records of a [`Table`].
#[derive(Clone, Debug)]
pub struct Records<'a, T: Record> {
    table: Table<'a, T>,
    next: usize,
}

impl<T: Record> Iterator for Records<'_, T> {
    type Item = T;

    fn next(&mut self) -> Option<T> {
        let record = self.table.get(self.next)?;
        self.next += 1;
        Some(record)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let left = self.table.len().saturating_sub(self.next);
        (left, Some(left))
    }
}

impl<T: Record> ExactSizeIterator for Records<'_, T> {}
