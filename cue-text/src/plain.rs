//! The pieces of the fast paths. Nearly all of a show is a few records in their plainest shape, and a
//! receiver reads those straight from the input.
//!
//! Each piece only accepts or declines. A record that one declines is read field by field.

use core::ops::Range;

use crate::STANDARD_RECORD_LEN;
use crate::batch::Batch;
use crate::scan::{self, Limits};

/// Whether to take the fast paths. On bare metal, flash is scarcer than the time to load a show.
pub const FAST_PATHS: bool = cfg!(not(target_os = "none"));

const MAX_INDENT: usize = 8;
const KEYWORD_LEN: usize = 4;

/// All that is ever looked at from the start of a record. Its fixed length saves most checks of bounds.
type PlainWindow = [u8; MAX_INDENT + KEYWORD_LEN + size_of::<scan::Window>()];

/// The start of `input`, or if that is too short a copy in `spare` that goes on with `padding`.
#[inline(always)]
pub(crate) fn window<'a, const N: usize>(
    input: &'a [u8],
    padding: u8,
    spare: &'a mut Option<[u8; N]>,
) -> &'a [u8; N] {
    input.first_chunk().unwrap_or_else(|| {
        let copy = spare.insert([padding; N]);
        copy.get_mut(..input.len()).unwrap_or_default().copy_from_slice(input);
        copy
    })
}

/// A record at the start of the input, and how far it has been read.
#[derive(Clone, Copy, Debug)]
pub struct Plain<'a> {
    window: &'a PlainWindow,
    offset: usize,
}

impl<'a> Plain<'a> {
    /// The record at the start of `input`, past any indentation. `spare` is room for a copy.
    #[inline(always)]
    pub fn new(input: &'a [u8], spare: &'a mut Option<PlainWindow>) -> Self {
        // No record takes a NUL, so none reaches past the end of the input.
        let window = window(input, 0, spare);
        let offset = window.iter().take(MAX_INDENT).take_while(|&&byte| byte == b' ').count();
        Self { window, offset }
    }

    #[inline(always)]
    fn peek<const N: usize>(&self) -> Option<&'a [u8; N]> {
        self.window.get(self.offset..)?.first_chunk()
    }

    /// Takes `word`, if it is next. Its letters are in lower case, and match either case.
    #[inline(always)]
    pub fn word<const N: usize>(&mut self, word: &[u8; N]) -> bool {
        let packed =
            |bytes: &[u8]| bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
        let case_bits = packed(&word.map(|byte| if byte.is_ascii_lowercase() { 0x20 } else { 0 }));
        let is_next = self.peek().is_some_and(|&next| {
            (u64::from_le_bytes(next) | case_bits) & packed(&[0xFF; N]) == packed(word)
        });
        if is_next {
            self.offset += N;
        }
        is_next
    }

    /// Takes one to `max_digits` digits, at most four, and perhaps tenths. Gives thousandths.
    #[inline(always)]
    pub fn decimal(&mut self, max_digits: u32) -> Option<u32> {
        const EACH_BYTE: u32 = u32::from_le_bytes([1; 4]);
        // The length of a time follows no pattern, so it is found without a branch. A digit leaves 0 to
        // 9 in its byte, and the addition carries anything larger into the byte's top bit.
        let values = u32::from_le_bytes(*self.peek()?) ^ (EACH_BYTE * u32::from(b'0'));
        let others = values.wrapping_add(EACH_BYTE * (0x80 - 10)) | values;
        let count = (others & (EACH_BYTE * 0x80)).trailing_zeros() / 8;
        if count.wrapping_sub(1) >= max_digits {
            return None;
        }
        self.offset += count as usize;
        // The shift pads the number with zeros. Neighbouring digits are joined, and then the two pairs.
        let pairs = ((values << (32 - 8 * count)).wrapping_mul(10 << 8 | 1) >> 8) & 0x00FF_00FF;
        let mut thousandths = (pairs.wrapping_mul(100 << 16 | 1) >> 16) * 1000;
        if let [b'.', tenths @ b'0'..=b'9'] = self.peek()? {
            thousandths += u32::from(tenths - b'0') * 100;
            self.offset += 2;
        }
        Some(thousandths)
    }

    /// Takes printable ASCII, up to any `!` unless `takes_comment_mark`, and says where it is.
    #[inline(always)]
    pub fn text(&mut self, takes_comment_mark: bool) -> Option<Range<usize>> {
        const EACH_BYTE: u64 = u64::from_le_bytes([1; 8]);
        let start = self.offset;
        loop {
            let word = u64::from_le_bytes(*self.peek()?);
            // A borrow or a carry only spoils the bytes after the first that is not text.
            let mut others = word.wrapping_sub(EACH_BYTE * u64::from(b' '));
            others |= word.wrapping_add(EACH_BYTE) | word;
            if !takes_comment_mark {
                others |= (word ^ (EACH_BYTE * u64::from(b'!'))).wrapping_sub(EACH_BYTE);
            }
            others &= EACH_BYTE * 0x80;
            if others != 0 {
                self.offset += others.trailing_zeros() as usize / 8;
                return Some(start..self.offset);
            }
            self.offset += 8;
        }
    }

    /// Takes one or more `channel@level` entries, in place of what `batch` held.
    #[inline(always)]
    pub fn levels<const N: usize>(&mut self, limits: &Limits, batch: &mut Batch<N>) -> Option<()> {
        let (len, count) = scan::entries(self.peek()?, limits, &mut batch.entries);
        (self.offset, batch.len) = (self.offset + len, count as u8);
        (count > 0).then_some(())
    }

    /// The length of the record with its terminator, if that is next and the record is within `limit`.
    /// It is CR LF or, if `takes_lf`, an LF that makes no pair with what follows.
    #[inline(always)]
    pub fn end(mut self, limit: u8, takes_lf: bool) -> Option<usize> {
        let limit = usize::from(limit).min(STANDARD_RECORD_LEN);
        while self.offset <= limit {
            let next @ [first, second] = *self.peek()?;
            if u16::from_le_bytes(next) == u16::from_le_bytes(*b"\r\n") {
                return Some(self.offset + 2);
            }
            if first != b' ' {
                // A NUL may be the end of the input.
                let is_lf = first == b'\n' && second != b'\r' && second != 0;
                return (is_lf && takes_lf).then_some(self.offset + 1);
            }
            self.offset += 1;
        }
        None
    }
}
