//! The levels of one event.

use crate::plain::window;
use crate::scan::{self, Limits};
use crate::{ChannelLevel, Level, STANDARD_RECORD_LEN};

/// Up to `N` levels of one record.
#[derive(Debug)]
pub struct Batch<const N: usize> {
    pub(crate) entries: [ChannelLevel; N],
    pub(crate) len: u8,
}

impl<const N: usize> Batch<N> {
    /// No levels.
    pub const EMPTY: Self =
        Self { entries: [ChannelLevel { channel: 0, level: Level::ZERO }; N], len: 0 };

    /// The levels.
    #[inline]
    pub fn as_slice(&self) -> &[ChannelLevel] {
        self.entries.get(..self.len.into()).unwrap_or(&self.entries)
    }

    /// Whether there are none.
    #[inline]
    pub const fn is_empty(&self) -> bool {
        self.len == 0
    }

    /// Whether there is no room for another.
    #[inline]
    pub const fn is_full(&self) -> bool {
        self.len as usize >= N
    }

    /// Forgets them.
    #[inline]
    pub const fn clear(&mut self) {
        self.len = 0;
    }

    /// Adds the plain entries at the start of `rest`, which is the end of a record without its
    /// terminator, and returns how many bytes they take.
    pub fn scan(&mut self, rest: &[u8], limits: &Limits) -> usize {
        let mut read = 0;
        loop {
            let unread = rest.get(read..).unwrap_or_default();
            let mut spare = None;
            let free = self.entries.get_mut(self.len.into()..).unwrap_or_default();
            let (len, count) = scan::entries(window(unread, b'\r', &mut spare), limits, free);
            (read, self.len) = (read + len, self.len + count as u8);
            if len == 0 || unread.len() <= STANDARD_RECORD_LEN {
                return read;
            }
        }
    }

    /// Takes the entries of `record` in place of what it held, and returns whether that is a CHAN record
    /// of nothing but plain ones.
    pub fn scan_chan(&mut self, record: &[u8], limits: &Limits) -> bool {
        let indent = record.iter().take_while(|&&byte| byte == b' ').count();
        let rest = match record.get(indent..).and_then(<[u8]>::split_first_chunk::<4>) {
            Some((keyword, rest)) if keyword.eq_ignore_ascii_case(b"CHAN") => rest,
            _ => return false,
        };
        self.clear();
        let read = self.scan(rest, limits);
        !self.is_empty() && rest.iter().skip(read).all(|&byte| byte == b' ')
    }

    /// Adds one, if there is room.
    #[inline]
    pub fn push(&mut self, entry: ChannelLevel) {
        if let Some(free) = self.entries.get_mut(usize::from(self.len)) {
            *free = entry;
            self.len += 1;
        }
    }
}
