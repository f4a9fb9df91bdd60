//! Lists of fixed-size records, borrowed either from the wire or from the caller's values.

use crate::reader::Reader;
use crate::writer::Writer;
use crate::{EncodeError, Error, ErrorKind};

/// How a record is read and written. Being private, it also seals [`Record`].
pub(crate) trait Layout: Copy {
    /// The byte between two records, if there is one.
    const SEPARATOR: Option<u8> = None;

    fn read(reader: &mut Reader<'_>) -> Option<Self>;
    fn write(&self, writer: &mut Writer<'_>);
}

/// An entry of a [`Table`].
#[expect(private_bounds, reason = "only this crate defines records")]
pub trait Record: Layout {
    /// The size of one record on the wire.
    const LEN: usize;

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
        let mut reader = Reader::new(bytes);
        Self::read(&mut reader).ok_or_else(|| reader.error())
    }

    /// Bytes that this crate has checked or written itself.
    pub(crate) const fn from_checked(bytes: &'a [u8]) -> Self {
        Self(Source::Wire(bytes))
    }

    /// Reads records up to the end of the input.
    pub(crate) fn read(reader: &mut Reader<'a>) -> Option<Self> {
        let bytes = reader.rest();
        check_records(reader, T::LEN, T::SEPARATOR, |reader| T::read(reader).is_some())?;
        Some(Self::from_checked(bytes))
    }

    pub(crate) fn write(&self, writer: &mut Writer<'_>) {
        for (index, record) in self.iter().enumerate() {
            if let (Some(separator), 1..) = (T::SEPARATOR, index) {
                writer.byte(separator);
            }
            record.write(writer);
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
        self.len() == 0
    }

    /// The record at `index`, in constant time.
    pub fn get(&self, index: usize) -> Option<T> {
        match self.0 {
            Source::Wire(bytes) => {
                T::read(&mut Reader::new(bytes.get(index.checked_mul(Self::STRIDE)?..)?))
            }
            Source::Values(records) => records.get(index).copied(),
        }
    }

    /// The records in order.
    pub const fn iter(&self) -> Records<'a, T> {
        Records { table: *self, next: 0 }
    }
}

/// Not generic, so that firmware holds one copy for all tables.
#[inline(never)]
fn check_records(
    reader: &mut Reader<'_>,
    len: usize,
    separator: Option<u8>,
    is_record: fn(&mut Reader<'_>) -> bool,
) -> Option<()> {
    let (total, gap) = (reader.rest().len(), usize::from(separator.is_some()));
    if total > 0 && (total + gap).checked_rem(len + gap) != Some(0) {
        // A wrong length is the cause; the bad field that it leads to would only mislead.
        reader.take(0)?;
        return reader.fail(ErrorKind::Length);
    }
    while !reader.rest().is_empty() {
        is_record(reader).then_some(())?;
        if let (Some(separator), [_, ..]) = (separator, reader.rest()) {
            reader.expect(separator)?;
        }
    }
    Some(())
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
