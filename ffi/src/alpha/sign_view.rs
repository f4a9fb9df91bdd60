//! The sign model: its files, its tables and what it shows.

use alpha_sign::link::Link;
use alpha_sign::sign::View;
use alpha_sign::special::{Function, Special, Weekday};
use alpha_sign::text::{Text, TextBuilder, TextOptions};
use alpha_sign::{Command, Label};

use super::command::stw_alpha_command_t;
use super::errors::STW_ERR_ALPHA_NO_FILE;
use super::output::Output;
use super::picture::{RowReader, STW_ALPHA_PIXELS_BLANK, stw_alpha_picture_t, stw_alpha_rows_t};
use super::records::{Entry, stw_alpha_run_days_t};
use super::settings::{error_bits, stw_alpha_firmware_t, stw_alpha_settings_t};
use super::sign::{built, stw_alpha_sign_t};
use super::text::read_text;
use super::values::{self, in_range, time_of_day};
use crate::boundary::{Status, call, init, out_zeroed, value};
use crate::common::{STW_ERR_RANGE, stw_bytes_t};

/// A sign at this moment. Its pointers, and those that the calls below give, lead into the sign's memory and hold until
/// the sign next changes.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_sign_status_t {
    /// The text on the display, for `stw_alpha_sign_resolve`.
    pub text: stw_bytes_t,
    /// Its clock, address, pool, error register and other settings. `temperature` is the correction to its thermometer.
    pub settings: stw_alpha_settings_t,
    /// With `has_reply`, how long until it is to be sent. Only the answer to a broadcast network query has to wait.
    pub reply_due_ms: u32,
    /// The thermometer with its correction, in degrees Fahrenheit.
    pub temperature: i16,
    /// The label of the file on the display, or zero if that is dark.
    pub label: u8,
    /// Whether the display is dimmed.
    pub dimmed: u8,
    /// Whether there is a reply to send.
    pub has_reply: u8,
    /// Zero.
    pub reserved: [u8; 15],
}
layout!(stw_alpha_sign_status_t, 72, 80, usize);

unsafe fn view(sign: *const stw_alpha_sign_t) -> Status<View<'static>> {
    // SAFETY: the caller passes on the crate's contract, and C is told how long the borrows hold.
    Ok(unsafe { built(sign) }?.view())
}

fn fill_settings(settings: &mut stw_alpha_settings_t, view: &View<'_>) {
    let (status, sequence) = (view.status(), view.sequence());
    settings.set_time(status.time);
    settings.set_date(status.date);
    settings.set_pool(view.pool());
    (settings.weekday, settings.time_format) = (status.weekday.code(), status.time_format.code());
    (settings.speaker, settings.errors) = (status.speaker.into(), error_bits(status.errors));
    (settings.type_code, settings.address) = (status.unit.type_code.code(), status.unit.address);
    (settings.start, settings.stop) = (status.dimming.start.code(), status.dimming.stop.code());
    (settings.order, settings.locked) = (sequence.order.code(), sequence.locked.into());
    settings.temperature = status.temperature_offset;
}

/// Says what the sign shows, and how it is set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_sign_status(
    sign: *const stw_alpha_sign_t,
    status: *mut stw_alpha_sign_status_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract; zeros are a valid status.
        let (status, sign) = unsafe { (out_zeroed(status)?, built(sign)?) };
        let view = sign.view();
        fill_settings(&mut status.settings, &view);
        status.settings.firmware = stw_alpha_firmware_t::new(sign.options().firmware);
        (status.temperature, status.dimmed) = (view.temperature(), view.is_dimmed().into());
        if let Some(showing) = view.showing() {
            (status.label, status.text) =
                (showing.label.code(), stw_bytes_t::new(showing.text.as_bytes()));
            status.settings.priority = (showing.label == Label::PRIORITY).into();
        }
        if let Some(due_ms) = sign.reply_due_ms() {
            (status.has_reply, status.reply_due_ms) = (1, due_ms);
        }
        Ok(())
    })
}

/// Writes `text` as the sign shows it now, still in the sign's code. A STRING call gives way to that file, and the time,
/// date, temperature and counters to characters. Broken control codes are left out.
///
/// Returns `STW_ERR_ALPHA_FRAMING_BYTE` if the text holds one.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_sign_resolve(
    sign: *const stw_alpha_sign_t,
    text: *const stw_bytes_t,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (output, view, text) =
            unsafe { (Output::new(out, out_cap, written)?, view(sign)?, read_text(text)?) };
        let mut builder =
            TextBuilder::with_options(output.bytes, TextOptions::new().with_link(Link::EightBit));
        for token in view.resolve(text) {
            // Only a broken control code fails, and a sign shows nothing for it.
            let _ = builder.push(token);
        }
        *output.written = builder.len();
        output.finish()
    })
}

/// Writes the labels of the files that the sign would cycle through at a time on an `STW_ALPHA_WEEKDAY_`, if nothing
/// changed until then. There are at most `STW_ALPHA_MAX_SEQUENCE_LEN`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_sign_playlist(
    sign: *const stw_alpha_sign_t,
    weekday: u8,
    hour: u8,
    minute: u8,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (mut output, view) = unsafe { (Output::new(out, out_cap, written)?, view(sign)?) };
        for showing in
            view.playlist_at(in_range(Weekday::new(weekday))?, time_of_day(hour, minute)?)
        {
            output.push(showing.label.code());
        }
        output.finish()
    })
}

unsafe fn lend_file(
    sign: *const stw_alpha_sign_t,
    label: u8,
    text: *mut stw_bytes_t,
    find: impl FnOnce(&View<'static>, Label) -> Option<Text<'static>>,
) -> Status {
    // SAFETY: the caller passes on the crate's contract.
    let (text, view) = unsafe { (out_zeroed(text)?, view(sign)?) };
    *text = stw_bytes_t::new(
        find(&view, values::label(label)?).ok_or(STW_ERR_ALPHA_NO_FILE)?.as_bytes(),
    );
    Ok(())
}

/// Gives the content of a TEXT file, or `STW_ERR_ALPHA_NO_FILE`.
///
/// Also returns `STW_ERR_ALPHA_BAD_LABEL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_sign_text(
    sign: *const stw_alpha_sign_t,
    label: u8,
    text: *mut stw_bytes_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { lend_file(sign, label, text, View::text) })
}

/// Gives the content of a STRING file, or `STW_ERR_ALPHA_NO_FILE`.
///
/// Also returns `STW_ERR_ALPHA_BAD_LABEL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_sign_string(
    sign: *const stw_alpha_sign_t,
    label: u8,
    text: *mut stw_bytes_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { lend_file(sign, label, text, View::string) })
}

/// Finds the picture in `file`, fills in `picture` and sets up `rows` to read it, or gives `STW_ERR_ALPHA_NO_FILE`. A name
/// finds an ALPHAVISION or an RGB picture, as a call in text does.
///
/// Also returns `STW_ERR_ALPHA_BAD_LABEL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_sign_picture(
    sign: *const stw_alpha_sign_t,
    file: *const stw_alpha_picture_t,
    picture: *mut stw_alpha_picture_t,
    rows: *mut stw_alpha_rows_t,
) -> i32 {
    use alpha_sign::picture::PictureFile::{Large, Rgb};
    // SAFETY: the crate's contract; zeros are a valid picture.
    call(|| unsafe {
        let (view, file) = (view(sign)?, value(file)?.read_header()?.file);
        let picture = out_zeroed(picture)?;
        let found = match file {
            Large(name) | Rgb(name) => view.named_picture(name),
            small => view.picture(small),
        };
        let found = found.ok_or(STW_ERR_ALPHA_NO_FILE)?;
        picture.fill(&found);
        picture.flags &= STW_ALPHA_PIXELS_BLANK;
        init(rows, RowReader::new(&found))
    })
}

/// Gives the bulletin that is running, with the passes that are left as its count, or a command of kind
/// `STW_ALPHA_COMMAND_NONE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_sign_bulletin(
    sign: *const stw_alpha_sign_t,
    command: *mut stw_alpha_command_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract; zeros are a valid command.
        let (command, view) = unsafe { (out_zeroed(command)?, view(sign)?) };
        if let Some(bulletin) = view.bulletin() {
            command.fill(&Command::Bulletin(bulletin));
        }
        Ok(())
    })
}

/// Gives a table as the command that would write it. `function` is `STW_ALPHA_FUNCTION_MEMORY_CONFIG`,
/// `STW_ALPHA_FUNCTION_LARGE_PICTURE_CONFIG`, `STW_ALPHA_FUNCTION_RUN_SEQUENCE` or `STW_ALPHA_FUNCTION_COUNTERS`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_sign_table(
    sign: *const stw_alpha_sign_t,
    function: u8,
    command: *mut stw_alpha_command_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract; zeros are a valid command.
        let (command, view) = unsafe { (out_zeroed(command)?, view(sign)?) };
        command.fill(&Command::WriteSpecial(match Function::new(function) {
            Some(Function::MEMORY_CONFIG) => Special::MemoryConfig(view.files()),
            Some(Function::LARGE_PICTURE_CONFIG) => {
                Special::LargePictureConfig(view.large_pictures())
            }
            Some(Function::RUN_SEQUENCE) => Special::RunSequence(view.sequence()),
            Some(Function::COUNTERS) => Special::Counters(view.counters()),
            _ => return Err(STW_ERR_RANGE),
        }));
        Ok(())
    })
}

/// Gives the days on which a TEXT file runs, or `STW_ERR_ALPHA_NO_FILE`.
///
/// Also returns `STW_ERR_ALPHA_BAD_LABEL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_sign_run_days(
    sign: *const stw_alpha_sign_t,
    label: u8,
    days: *mut stw_alpha_run_days_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract; zeros are a valid record.
        let (days, view) = unsafe { (out_zeroed(days)?, view(sign)?) };
        days.fill(&view.run_days(values::label(label)?).ok_or(STW_ERR_ALPHA_NO_FILE)?);
        Ok(())
    })
}
