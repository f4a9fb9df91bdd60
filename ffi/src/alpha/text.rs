//! Text in the sign's code: reading it, and building it from tokens, Unicode or markup.

use core::ffi::c_char;

use alpha_sign::EncodeError;
use alpha_sign::link::Link;
use alpha_sign::text::{Fallback, Glyph, Text, TextBuilder, TextError, TextOptions, Tokens};

use super::errors::text_code;
use super::output::{Output, report_size};
use super::token::stw_alpha_token_t;
use super::utf8::read_utf8;
use super::values::{in_range, sign_text};
use crate::boundary::{Status, array_mut, call, init, out_zeroed, state, state_mut, value};
use crate::common::{STW_ERR_BUFFER_TOO_SMALL, STW_ERR_RANGE, stw_bytes_t};

/// Flag for a builder: write an extended character as one byte. Without it that is 08H and a second byte, which suits
/// every link and form.
pub const STW_ALPHA_TEXT_EIGHT_BIT: u32 = 0x100;
/// Flag for a builder: leave out a character that the sign lacks. With none of these three flags, it is an error.
pub const STW_ALPHA_TEXT_SKIP: u32 = 0x200;
/// Flag for a builder: write the replacement for a character that the sign lacks.
pub const STW_ALPHA_TEXT_REPLACE: u32 = 0x400;
/// Flag for a builder: write a similar character, or where there is none the replacement.
pub const STW_ALPHA_TEXT_SIMILAR: u32 = 0x800;

/// Reads the tokens of a text, which must stay as it is meanwhile.
#[repr(C)]
#[derive(Debug)]
pub struct stw_alpha_tokens_t {
    opaque: [usize; 6],
}
layout!(stw_alpha_tokens_t, 24, 48, usize);
opaque!(stw_alpha_tokens_t, Tokens<'static>, b"ALPt");

/// Builds text in your buffer. A push that fails adds nothing. Room is checked by `stw_alpha_builder_finish`.
#[repr(C)]
#[derive(Debug)]
pub struct stw_alpha_builder_t {
    opaque: [usize; 16],
}
layout!(stw_alpha_builder_t, 64, 128, usize);
opaque!(stw_alpha_builder_t, Builder, b"ALPb");

pub(crate) struct Builder {
    text: TextBuilder<'static>,
    /// The buffer as C gave it.
    buffer: stw_bytes_t,
}

pub(super) unsafe fn read_text<'a>(text: *const stw_bytes_t) -> Status<Text<'a>> {
    // SAFETY: the caller passes on the crate's contract.
    sign_text(unsafe { value(text)?.read() }?)
}

unsafe fn convert(
    text: *const stw_bytes_t,
    out: *mut c_char,
    out_cap: usize,
    written: *mut usize,
    write: impl FnOnce(&Text<'static>, &mut [u8]) -> Result<usize, EncodeError>,
) -> Status {
    // SAFETY: the caller passes on the crate's contract.
    let (output, text) = unsafe { (Output::new(out.cast(), out_cap, written)?, read_text(text)?) };
    report_size(write(&text, output.bytes), output.written)
}

/// Writes the characters of a text as UTF-8, with a line feed for each new line or page and U+FFFD for a character whose
/// picture is unknown. Other control codes give nothing.
///
/// Returns `STW_ERR_ALPHA_FRAMING_BYTE` if the text holds one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_text_to_utf8(
    text: *const stw_bytes_t,
    out: *mut c_char,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { convert(text, out, out_cap, written, Text::write_utf8) })
}

/// Writes a text as markup in UTF-8, such as "{red}Doors {flash}open", with no control character in it.
///
/// Returns `STW_ERR_ALPHA_FRAMING_BYTE` if the text holds one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_text_to_markup(
    text: *const stw_bytes_t,
    out: *mut c_char,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { convert(text, out, out_cap, written, Text::write_markup) })
}

/// Starts reading a text.
///
/// Returns `STW_ERR_ALPHA_FRAMING_BYTE` if the text holds one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_tokens_init(
    tokens: *mut stw_alpha_tokens_t,
    text: *const stw_bytes_t,
) -> i32 {
    // SAFETY: the crate's contract, by which the text outlives the reader.
    call(|| unsafe { init(tokens, read_text(text)?.tokens()) })
}

/// Gives the next token, or after the last one of kind `STW_ALPHA_TOKEN_NONE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_tokens_next(
    tokens: *mut stw_alpha_tokens_t,
    token: *mut stw_alpha_token_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract; zeros are a valid token.
        let (token, tokens) = unsafe { (out_zeroed(token)?, state_mut(tokens)?) };
        if let Some(next) = &tokens.next() {
            token.fill(next);
        }
        Ok(())
    })
}

/// Sets up a builder. `storage` is its own until you last call `stw_alpha_builder_finish`; an empty one asks for the size.
/// `flags` are `STW_ALPHA_TEXT_` flags, and `replacement` is the code of a character, such as '?', if they need one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_builder_init(
    builder: *mut stw_alpha_builder_t,
    storage: *mut u8,
    storage_len: usize,
    flags: u32,
    replacement: u8,
) -> i32 {
    call(|| {
        let replacement = in_range(Glyph::new(replacement));
        let link =
            if flags & STW_ALPHA_TEXT_EIGHT_BIT == 0 { Link::SevenBit } else { Link::EightBit };
        let options = TextOptions::new().with_link(link).with_fallback(
            match flags & !STW_ALPHA_TEXT_EIGHT_BIT {
                0 => Fallback::Refuse,
                STW_ALPHA_TEXT_SKIP => Fallback::Skip,
                STW_ALPHA_TEXT_REPLACE => Fallback::Replace(replacement?),
                STW_ALPHA_TEXT_SIMILAR => Fallback::Similar(replacement?),
                _ => return Err(STW_ERR_RANGE),
            },
        );
        // SAFETY: the crate's contract, by which the buffer outlives the builder.
        unsafe {
            let text = TextBuilder::with_options(array_mut(storage, storage_len)?, options);
            init(
                builder,
                Builder { text, buffer: stw_bytes_t { bytes: storage, len: storage_len } },
            )
        }
    })
}

/// Adds a character or a control code.
///
/// Returns an `STW_ERR_ALPHA_` code for a token that cannot be written.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_builder_push(
    builder: *mut stw_alpha_builder_t,
    token: *const stw_alpha_token_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (builder, token) = unsafe { (state_mut(builder)?, value(token)?) };
        builder.text.push(token.read()?).map_err(|error| text_code(error.kind()))
    })
}

#[inline(always)]
unsafe fn push_unicode(
    builder: *mut stw_alpha_builder_t,
    string: *const c_char,
    len: usize,
    error_offset: *mut usize,
    push: impl FnOnce(&mut TextBuilder<'static>, &str) -> Result<(), TextError>,
) -> Status {
    let mut unwanted = 0;
    // SAFETY: the caller passes on the crate's contract.
    let (offset, builder, string) = unsafe {
        let offset = if error_offset.is_null() { &mut unwanted } else { out_zeroed(error_offset)? };
        let string = read_utf8(string, len, offset)?;
        (offset, state_mut(builder)?, string)
    };
    push(&mut builder.text, string).map_err(|error| {
        *offset = error.offset();
        text_code(error.kind())
    })
}

/// Adds UTF-8 characters, none of which becomes a control code: use it for text from a user. `error_offset` gets the place
/// of a fault in `string`; `error_offset` can be null.
///
/// Returns `STW_ERR_ALPHA_TEXT_ENCODING` or `_TEXT_CHARACTER`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_builder_push_utf8(
    builder: *mut stw_alpha_builder_t,
    string: *const c_char,
    string_len: usize,
    error_offset: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        push_unicode(builder, string, string_len, error_offset, TextBuilder::push_str)
    })
}

/// As `stw_alpha_builder_push_utf8`, with tags in braces. `error_offset` can be null.
///
/// Also returns `STW_ERR_ALPHA_TEXT_TAG`, `_TEXT_BRACE` and `_TEXT_TOKEN`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_builder_push_markup(
    builder: *mut stw_alpha_builder_t,
    markup: *const c_char,
    markup_len: usize,
    error_offset: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        push_unicode(builder, markup, markup_len, error_offset, TextBuilder::push_markup)
    })
}

/// Points `text` at what was built, for the `data` of a command. With `STW_ERR_BUFFER_TOO_SMALL`, `text->bytes` is null
/// and `text->len` is the size needed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_builder_finish(
    builder: *const stw_alpha_builder_t,
    text: *mut stw_bytes_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (text, builder) = unsafe { (out_zeroed(text)?, state(builder)?) };
        text.len = builder.text.len();
        if text.len > builder.buffer.len {
            return Err(STW_ERR_BUFFER_TOO_SMALL);
        }
        text.bytes = builder.buffer.bytes;
        Ok(())
    })
}
