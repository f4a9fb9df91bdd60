//! Writing records into the caller's buffer.

use crate::STANDARD_RECORD_LEN;

/// Records under construction. Bytes that do not fit are counted but not stored, so writing to an
/// empty buffer measures.
#[derive(Debug)]
pub struct Output<'a> {
    buffer: &'a mut [u8],
    len: usize,
    record_start: usize,
}

impl<'a> Output<'a> {
    /// Writes from the start of `buffer`.
    pub const fn new(buffer: &'a mut [u8]) -> Self {
        Self { buffer, len: 0, record_start: 0 }
    }

    /// Appends bytes to the open record.
    pub fn push(&mut self, bytes: &[u8]) {
        let free = self.buffer.get_mut(self.len..).unwrap_or_default();
        free.iter_mut().zip(bytes).for_each(|(slot, &byte)| *slot = byte);
        self.len = self.len.saturating_add(bytes.len());
    }

    /// Appends a space and a field.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn field(&mut self, field: &[u8]) {
        self.push(b" ");
        self.push(field);
    }

    /// Appends one entry of a list. If no record is open, or the entry would make it too long, a
    /// new one starts with `head`.
    pub fn entry(&mut self, head: &[u8], entry: &[u8]) {
        if entry.len() >= self.room() {
            self.end_record();
        }
        if self.len == self.record_start {
            self.push(head);
        }
        self.field(entry);
    }

    /// How many more bytes the open record may take.
    pub const fn room(&self) -> usize {
        STANDARD_RECORD_LEN.saturating_sub(self.len - self.record_start)
    }

    /// Ends the open record, if there is one, with CR LF.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn end_record(&mut self) {
        if self.len > self.record_start {
            self.push(b"\r\n");
            self.record_start = self.len;
        }
    }

    /// How many bytes were appended, stored or not.
    pub const fn needed(&self) -> usize {
        self.len
    }

    /// Whether the buffer holds them all.
    pub const fn fits(&self) -> bool {
        self.len <= self.buffer.len()
    }
}
