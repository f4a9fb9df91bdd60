//! Bare records and their fields.

use core::ffi::c_char;

use jascii::{Keyword, Record, Strictness, Terminator, Text, Tokenizer};

use crate::boundary::{self, Status, call, require};
use crate::cue::{copy_string, record_storage, strictness, stw_cue_text_t, terminator_bytes};

/// An empty record, or a comment.
pub const STW_JASCII_KEYWORD_NONE: u8 = 0;
/// `CLEAR`.
pub const STW_JASCII_KEYWORD_CLEAR: u8 = 1;
/// `CONSOLE`.
pub const STW_JASCII_KEYWORD_CONSOLE: u8 = 2;
/// `ENDDATA`.
pub const STW_JASCII_KEYWORD_ENDDATA: u8 = 3;
/// `JASCII`.
pub const STW_JASCII_KEYWORD_IDENT: u8 = 4;
/// `MANUFACTURER`.
pub const STW_JASCII_KEYWORD_MANUFACTURER: u8 = 5;
/// `SET`.
pub const STW_JASCII_KEYWORD_SET: u8 = 6;
/// `CUE`.
pub const STW_JASCII_KEYWORD_CUE: u8 = 7;
/// `CHAN`.
pub const STW_JASCII_KEYWORD_CHAN: u8 = 8;
/// `DELAY`.
pub const STW_JASCII_KEYWORD_DELAY: u8 = 9;
/// `FADE`.
pub const STW_JASCII_KEYWORD_FADE: u8 = 10;
/// `LINK`.
pub const STW_JASCII_KEYWORD_LINK: u8 = 11;
/// `PART`.
pub const STW_JASCII_KEYWORD_PART: u8 = 12;
/// `TEXT`.
pub const STW_JASCII_KEYWORD_TEXT: u8 = 13;
/// `WAIT`.
pub const STW_JASCII_KEYWORD_WAIT: u8 = 14;
/// A manufacturer's primary keyword, with one dollar sign.
pub const STW_JASCII_KEYWORD_DOLLAR: u8 = 15;
/// A manufacturer's basic or secondary keyword, with two dollar signs.
pub const STW_JASCII_KEYWORD_DOUBLE_DOLLAR: u8 = 16;
/// Any other keyword.
pub const STW_JASCII_KEYWORD_UNDEFINED: u8 = 17;

const fn keyword_constant(keyword: Keyword) -> u8 {
    keyword as u8 + 1
}

const _: () = {
    assert!(STW_JASCII_KEYWORD_CLEAR == keyword_constant(Keyword::Clear));
    assert!(STW_JASCII_KEYWORD_CONSOLE == keyword_constant(Keyword::Console));
    assert!(STW_JASCII_KEYWORD_ENDDATA == keyword_constant(Keyword::EndData));
    assert!(STW_JASCII_KEYWORD_IDENT == keyword_constant(Keyword::Ident));
    assert!(STW_JASCII_KEYWORD_MANUFACTURER == keyword_constant(Keyword::Manufacturer));
    assert!(STW_JASCII_KEYWORD_SET == keyword_constant(Keyword::Set));
    assert!(STW_JASCII_KEYWORD_CUE == keyword_constant(Keyword::Cue));
    assert!(STW_JASCII_KEYWORD_CHAN == keyword_constant(Keyword::Chan));
    assert!(STW_JASCII_KEYWORD_DELAY == keyword_constant(Keyword::Delay));
    assert!(STW_JASCII_KEYWORD_FADE == keyword_constant(Keyword::Fade));
    assert!(STW_JASCII_KEYWORD_LINK == keyword_constant(Keyword::Link));
    assert!(STW_JASCII_KEYWORD_PART == keyword_constant(Keyword::Part));
    assert!(STW_JASCII_KEYWORD_TEXT == keyword_constant(Keyword::Text));
    assert!(STW_JASCII_KEYWORD_WAIT == keyword_constant(Keyword::Wait));
    assert!(STW_JASCII_KEYWORD_DOLLAR == keyword_constant(Keyword::Dollar));
    assert!(STW_JASCII_KEYWORD_DOUBLE_DOLLAR == keyword_constant(Keyword::DoubleDollar));
    assert!(STW_JASCII_KEYWORD_UNDEFINED == keyword_constant(Keyword::Undefined));
};

/// One record. Writing the byte-order mark, `bytes` and `terminator` of every record from a
/// tokenizer reproduces its input; UTF-16 comes out as UTF-8.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_jascii_record_t {
    /// The record as it came, without its terminator.
    pub bytes: *const u8,
    /// How many bytes it has.
    pub len: usize,
    /// Its number, from 1. Zero from a tokenizer means that all input was taken.
    pub number: u32,
    /// An `STW_JASCII_KEYWORD_` constant.
    pub keyword: u8,
    /// 1 if the UTF-8 byte-order mark EF BB BF came before it.
    pub marked: u8,
    /// 1 if it is longer than the buffer, and the next record is more of it.
    pub continues: u8,
    /// How many bytes of `terminator` count. It is zero at the end of the input.
    pub terminator_len: u8,
    /// CR, LF or both.
    pub terminator: [u8; 2],
    /// 1 if its fields are read strictly.
    pub strict: u8,
    /// An `STW_CUE_CHARSET_` constant.
    pub charset: u8,
    /// Zero.
    pub reserved: [u8; 4],
}
layout!(stw_jascii_record_t, 24, 32, usize);

/// A field of a record.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_jascii_field_t {
    /// The field as it came. It points into the record.
    pub bytes: *const u8,
    /// How many bytes it has. Zero means that there are no more fields.
    pub len: usize,
    /// Its first 24 characters as the receiver reads them, and a NUL: full-width ones are ASCII, and
    /// ignored ones are left out.
    pub ascii: [c_char; 32],
}
layout!(stw_jascii_field_t, 40, 48, usize);

/// Cuts a stream into records without judging them: the basis for a filter.
#[repr(C)]
#[derive(Debug)]
pub struct stw_jascii_tokenizer_t {
    opaque: [u64; 12],
}
layout!(stw_jascii_tokenizer_t, 96, 96, u64);
opaque!(stw_jascii_tokenizer_t, Tokenizer<&'static mut [u8]>, b"JAtk");

impl stw_jascii_record_t {
    /// Fills in a struct that is all zeros.
    pub(super) fn fill(&mut self, record: &Record<'_>) {
        let whole = stw_cue_text_t::from(Text::new(record.as_bytes(), record.charset()));
        (self.bytes, self.len, self.charset) = (whole.bytes, whole.len, whole.charset);
        (self.number, self.keyword) =
            (record.number(), record.keyword().map_or(STW_JASCII_KEYWORD_NONE, keyword_constant));
        self.marked = (!record.mark().is_empty()).into();
        self.continues = (record.terminator() == Terminator::Overflow).into();
        self.strict = (record.strictness() == Strictness::Strict).into();
        (self.terminator, self.terminator_len) = terminator_bytes(record.terminator());
    }

    /// The record from `offset` on.
    unsafe fn checked<'a>(&self, offset: usize) -> Status<Record<'a>> {
        require(offset <= self.len)?;
        let Self { bytes, len, charset, .. } = *self;
        // SAFETY: the caller passes on the crate's contract.
        let whole = unsafe {
            stw_cue_text_t { bytes, len, charset, escapes: 0, reserved: [0; 2] }.checked()?
        };
        let rest = whole.as_bytes().get(offset..).unwrap_or_default();
        Ok(Record::parse_with(rest, strictness(self.strict.into(), 0)?)
            .with_charset(whole.charset()))
    }
}

/// Reads the first record of `input`, which `record` then points into. `flags` can hold `STW_STRICT`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_parse(
    input: *const u8,
    input_len: usize,
    flags: u32,
    record: *mut stw_jascii_record_t,
) -> i32 {
    // SAFETY: the crate's contract; zeros are a valid record.
    call(|| unsafe {
        let (input, record) = (boundary::array(input, input_len)?, boundary::out_zeroed(record)?);
        record.fill(&Record::parse_with(input, strictness(flags, 0)?));
        Ok(())
    })
}

/// Gives the field at or after `*offset`, and moves `*offset` past it. Start at zero, for the keyword.
/// After the last field, `*offset` stays where it is.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_record_next_field(
    record: *const stw_jascii_record_t,
    offset: *mut usize,
    field: *mut stw_jascii_field_t,
) -> i32 {
    // SAFETY: the crate's contract; zeros are a valid field.
    call(|| unsafe {
        let (start, field) = (*boundary::value(offset)?, boundary::out_zeroed(field)?);
        if let Some(found) = boundary::value(record)?.checked(start)?.keyword_field() {
            (field.bytes, field.len) = (found.as_bytes().as_ptr(), found.as_bytes().len());
            copy_string(&mut field.ascii, found.to_token().as_bytes());
            boundary::out(offset)?.write(start + found.offset() + field.len);
        }
        Ok(())
    })
}

/// Gives everything after the keyword and one delimiter, as TEXT has it. It points into the record.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_record_text(
    record: *const stw_jascii_record_t,
    text: *mut stw_cue_text_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let record = boundary::value(record)?.checked(0)?;
        boundary::out(text)?.write(record.text().into());
        Ok(())
    })
}

/// Gives what follows the `!`, or an empty text. It points into the record.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_record_comment(
    record: *const stw_jascii_record_t,
    text: *mut stw_cue_text_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let record = boundary::value(record)?.checked(0)?;
        let comment = Text::new(record.comment().unwrap_or_default(), record.charset());
        boundary::out(text)?.write(comment.into());
        Ok(())
    })
}

/// Sets up a tokenizer. It keeps `storage`, of at least 80 bytes, for a record that straddles two
/// chunks; a longer record comes in pieces. With `STW_STRICT` it takes every byte as Shift-JIS.
///
/// Returns `STW_ERR_BUFFER_TOO_SMALL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_tokenizer_init(
    tokenizer: *mut stw_jascii_tokenizer_t,
    storage: *mut u8,
    storage_len: usize,
    flags: u32,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let (storage, strictness) = (record_storage(storage, storage_len)?, strictness(flags, 0)?);
        boundary::init(tokenizer, Tokenizer::new(storage).with_strictness(strictness))
    })
}

/// Takes input up to the end of one record. Call it with the rest until `record->number` is zero.
/// The record is good until the next call, while the input is unchanged.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_tokenizer_push(
    tokenizer: *mut stw_jascii_tokenizer_t,
    input: *const u8,
    input_len: usize,
    consumed: *mut usize,
    record: *mut stw_jascii_record_t,
) -> i32 {
    // SAFETY: the crate's contract; zeros are a valid record.
    call(|| unsafe {
        let (consumed, record) = (boundary::out_zeroed(consumed)?, boundary::out_zeroed(record)?);
        let (tokenizer, input) =
            (boundary::state_mut(tokenizer)?, boundary::array(input, input_len)?);
        let (taken, found) = tokenizer.push(input);
        *consumed = taken;
        found.inspect(|found| record.fill(found));
        Ok(())
    })
}

/// Marks the end of input. Call it until `record->number` is zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_tokenizer_finish(
    tokenizer: *mut stw_jascii_tokenizer_t,
    record: *mut stw_jascii_record_t,
) -> i32 {
    // SAFETY: the crate's contract; zeros are a valid record.
    call(|| unsafe {
        let record = boundary::out_zeroed(record)?;
        boundary::state_mut(tokenizer)?.finish().inspect(|found| record.fill(found));
        Ok(())
    })
}

/// Starts a new stream.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_jascii_tokenizer_reset(tokenizer: *mut stw_jascii_tokenizer_t) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { boundary::state_mut(tokenizer).map(Tokenizer::reset) })
}
