//! The sign model: setting it up, its line and its clock.

use core::mem::MaybeUninit;

use alpha_sign::TypeCode;
use alpha_sign::sign::{SetupError, Sign, SignEvent, SignOptions};

use super::frame::unit;
use super::output::Output;
use super::picture::stw_alpha_picture_t;
use super::settings::{error_bits, error_status, stw_alpha_firmware_t, stw_alpha_tone_t};
use super::values::{boolean, date, in_range, time_of_day};
use crate::boundary::{
    Status, array, array_mut, call, init, out_zeroed, require_zero, state, state_mut, value,
};
use crate::common::{STW_ERR_BUFFER_TOO_SMALL, STW_ERR_RANGE, STW_ERR_UNINITIALIZED};

/// The memory that a sign needs beside the four sizes of its configuration is at most this.
pub const STW_ALPHA_SIGN_OVERHEAD: u32 = 1024;
/// The smallest pool: room for the files that a new sign has.
pub const STW_ALPHA_SIGN_MIN_POOL_LEN: u16 = 578;
/// The smallest receive buffer: room for every command whose size the manual limits.
pub const STW_ALPHA_SIGN_MIN_RECEIVE_LEN: u32 = 256;

const _: () = {
    assert!(STW_ALPHA_SIGN_MIN_POOL_LEN == SignOptions::MIN_POOL_LEN);
    assert!(STW_ALPHA_SIGN_MIN_RECEIVE_LEN as usize == SignOptions::MIN_RECEIVE_LEN);
    let mut bare = SignOptions::new(TypeCode::ALL, 0);
    (bare.pool_len, bare.picture_len, bare.large_picture_len, bare.receive_len) = (0, 0, 0, 0);
    assert!(bare.storage_len() <= STW_ALPHA_SIGN_OVERHEAD as usize);
};

/// All input was taken, and there is nothing to report. Messages for other signs give no event.
pub const STW_ALPHA_SIGN_EVENT_NONE: u32 = 0;
/// The TEXT file `label` was written.
pub const STW_ALPHA_SIGN_EVENT_TEXT: u32 = 1;
/// The STRING file `label` was written.
pub const STW_ALPHA_SIGN_EVENT_STRING: u32 = 2;
/// The file in `picture` was written.
pub const STW_ALPHA_SIGN_EVENT_PICTURE: u32 = 3;
/// A bulletin started or was stopped.
pub const STW_ALPHA_SIGN_EVENT_BULLETIN: u32 = 4;
/// The special function `label` was written. A tone comes as this while the speaker is disabled.
pub const STW_ALPHA_SIGN_EVENT_SPECIAL: u32 = 5;
/// The speaker should sound `tone`. If `stw_alpha_sign_tick` is in use, the sign is deaf while it does.
pub const STW_ALPHA_SIGN_EVENT_TONE: u32 = 6;
/// Something was refused or cut short: `errors` and `verify`.
pub const STW_ALPHA_SIGN_EVENT_ERROR: u32 = 7;
/// A message for this sign ended: `faultless`, `verify` and `reply`.
pub const STW_ALPHA_SIGN_EVENT_END: u32 = 8;

/// What a sign did with its input.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_sign_event_t {
    /// An `STW_ALPHA_SIGN_EVENT_` kind.
    pub kind: u32,
    /// A picture's file, without its size.
    pub picture: stw_alpha_picture_t,
    /// A sound.
    pub tone: stw_alpha_tone_t,
    /// A file's label, or a special function's.
    pub label: u8,
    /// The `STW_ALPHA_STATUS_` bits that were set in the error register.
    pub errors: u8,
    /// Whether the host asked the sign to show how the transmission went.
    pub verify: u8,
    /// Whether all of the message was carried out.
    pub faultless: u8,
    /// Whether there is a reply to fetch with `stw_alpha_sign_read_reply`.
    pub reply: u8,
    /// Zero.
    pub reserved: [u8; 7],
}
layout!(stw_alpha_sign_event_t, 40, 40, u32);

/// The fixed properties of a sign. Start from `stw_alpha_sign_options_init` and set what differs.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_sign_options_t {
    /// Memory for small pictures: for each, 5 bytes and one a pixel.
    pub picture_len: usize,
    /// Memory for ALPHAVISION and RGB pictures: for each, 29 bytes and one a pixel, or for RGB three.
    pub large_picture_len: usize,
    /// The longest command or picture row that it receives.
    pub receive_len: usize,
    /// How long each file, and each pass of a bulletin, shows. With zero, they stay until you say that they are done.
    pub show_ms: u32,
    /// The memory pool, for TEXT and STRING files and 11 bytes for each file.
    pub pool_len: u16,
    /// Its `STW_ALPHA_TYPE_` code.
    pub type_code: u8,
    /// Its address until a host sets another.
    pub address: u8,
    /// Its lines of text, or zero for those that the type code implies.
    pub lines: u8,
    /// Whether it has the counter upgrade.
    pub counters: u8,
    /// Whether to clear bit 7 of each byte received.
    pub seven_bit: u8,
    /// What it reports as its software.
    pub firmware: stw_alpha_firmware_t,
    /// Zero.
    pub reserved: [u8; 18],
}
layout!(stw_alpha_sign_options_t, 52, 64, usize);

/// The sign's side of the protocol: it filters by address, keeps files and tables in your memory, and answers reads.
#[repr(C)]
#[derive(Debug)]
pub struct stw_alpha_sign_t {
    opaque: [u64; 96],
}
layout!(stw_alpha_sign_t, 768, 768, u64);
opaque!(stw_alpha_sign_t, Slot, b"ALPs");

type Model = Sign<&'static mut [u8]>;

/// A sign is built where it will stay, since a copy of it would not fit the stack that a call may use.
pub(crate) struct Slot {
    is_built: bool,
    sign: MaybeUninit<Model>,
}

pub(super) unsafe fn built<'a>(sign: *const stw_alpha_sign_t) -> Status<&'a Model> {
    // SAFETY: the caller passes on the crate's contract, and `is_built` is set only once the sign is.
    unsafe {
        let slot = state(sign)?;
        if slot.is_built { Ok(slot.sign.assume_init_ref()) } else { Err(STW_ERR_UNINITIALIZED) }
    }
}

unsafe fn built_mut<'a>(sign: *mut stw_alpha_sign_t) -> Status<&'a mut Model> {
    // SAFETY: as for `built`.
    unsafe {
        let slot = state_mut(sign)?;
        if slot.is_built { Ok(slot.sign.assume_init_mut()) } else { Err(STW_ERR_UNINITIALIZED) }
    }
}

impl stw_alpha_sign_event_t {
    /// Fills in a zeroed struct.
    fn fill(&mut self, event: Option<SignEvent>) {
        let Some(event) = event else { return };
        match event {
            SignEvent::Text(label) => {
                (self.kind, self.label) = (STW_ALPHA_SIGN_EVENT_TEXT, label.code())
            }
            SignEvent::String(label) => {
                (self.kind, self.label) = (STW_ALPHA_SIGN_EVENT_STRING, label.code())
            }
            SignEvent::Picture(file) => {
                self.kind = STW_ALPHA_SIGN_EVENT_PICTURE;
                self.picture.fill_file(&file);
            }
            SignEvent::Bulletin => self.kind = STW_ALPHA_SIGN_EVENT_BULLETIN,
            SignEvent::Special(function) => {
                (self.kind, self.label) = (STW_ALPHA_SIGN_EVENT_SPECIAL, function.code())
            }
            SignEvent::Tone(tone) => {
                self.kind = STW_ALPHA_SIGN_EVENT_TONE;
                self.tone.fill(tone);
            }
            SignEvent::Error { errors, verify, .. } => {
                (self.kind, self.errors, self.verify) =
                    (STW_ALPHA_SIGN_EVENT_ERROR, error_bits(errors), verify.into());
            }
            SignEvent::End { faultless, verify, reply, .. } => {
                self.kind = STW_ALPHA_SIGN_EVENT_END;
                (self.faultless, self.verify, self.reply) =
                    (faultless.into(), verify.into(), reply.into());
            }
            _ => {}
        }
    }
}

impl stw_alpha_sign_options_t {
    fn read(&self) -> Status<SignOptions> {
        require_zero(&self.reserved)?;
        let unit = unit(self.type_code, self.address, self.lines)?;
        let mut options = SignOptions::new(unit.type_code, unit.address);
        (options.unit, options.firmware, options.show_ms) =
            (unit, self.firmware.read(), self.show_ms);
        (options.pool_len, options.receive_len) = (self.pool_len, self.receive_len);
        (options.picture_len, options.large_picture_len) =
            (self.picture_len, self.large_picture_len);
        (options.counters, options.seven_bit) = (boolean(self.counters)?, boolean(self.seven_bit)?);
        Ok(options)
    }
}

/// Describes a sign of this kind with counters, the pool of a 4120C, 16 KiB for small pictures and 64 KiB for large ones.
/// It shows each file for five seconds.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_sign_options_init(
    options: *mut stw_alpha_sign_options_t,
    type_code: u8,
    address: u8,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract; zeros are a valid configuration.
        let options = unsafe { out_zeroed(options) }?;
        let usual = SignOptions::new(in_range(TypeCode::new(type_code))?, address);
        (options.type_code, options.address, options.show_ms) = (type_code, address, usual.show_ms);
        (options.pool_len, options.receive_len) = (usual.pool_len, usual.receive_len);
        (options.picture_len, options.large_picture_len) =
            (usual.picture_len, usual.large_picture_len);
        (options.counters, options.seven_bit) = (usual.counters.into(), usual.seven_bit.into());
        options.firmware = stw_alpha_firmware_t::new(usual.firmware);
        Ok(())
    })
}

/// Gives the memory that such a sign needs. For a `static`, use `STW_ALPHA_SIGN_STORAGE_LEN`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_sign_storage_len(
    options: *const stw_alpha_sign_options_t,
    storage_len: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let storage_len = out_zeroed(storage_len)?;
        *storage_len = value(options)?.read()?.storage_len();
        Ok(())
    })
}

/// Sets up a sign as it first powers up. `storage` is its own for as long as it is used, whatever it held.
///
/// Returns `STW_ERR_BUFFER_TOO_SMALL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_sign_init(
    sign: *mut stw_alpha_sign_t,
    storage: *mut u8,
    storage_len: usize,
    options: *const stw_alpha_sign_options_t,
) -> i32 {
    // SAFETY: the crate's contract, by which the memory outlives the sign.
    call(|| unsafe {
        let (options, storage) = (value(options)?.read()?, array_mut(storage, storage_len)?);
        init(sign, Slot { is_built: false, sign: MaybeUninit::uninit() })?;
        let slot = state_mut(sign)?;
        Sign::init(&mut slot.sign, storage, options).map_err(|fault| match fault {
            SetupError::StorageTooSmall { .. } => STW_ERR_BUFFER_TOO_SMALL,
            _ => STW_ERR_RANGE,
        })?;
        slot.is_built = true;
        Ok(())
    })
}

/// Takes received bytes up to the next event, and sets `consumed` to their number. Call it with the rest, even if that is
/// empty, until the event's kind is `STW_ALPHA_SIGN_EVENT_NONE`. Each command is carried out as soon as it is whole.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_sign_push(
    sign: *mut stw_alpha_sign_t,
    input: *const u8,
    input_len: usize,
    consumed: *mut usize,
    event: *mut stw_alpha_sign_event_t,
) -> i32 {
    // SAFETY: the crate's contract; zeros are a valid event.
    call(|| unsafe {
        let (consumed, event, input) =
            (out_zeroed(consumed)?, out_zeroed(event)?, array(input, input_len)?);
        let found;
        (*consumed, found) = built_mut(sign)?.push(input);
        event.fill(found);
        Ok(())
    })
}

/// Tells the time, from any millisecond clock, which may wrap but not go back. It runs the sign's clock and counters,
/// turns the files, and gives the error for a message that has stalled. Call it before each push and whenever the line is
/// quiet. Until the first call, no time passes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_sign_tick(
    sign: *mut stw_alpha_sign_t,
    now_ms: u32,
    event: *mut stw_alpha_sign_event_t,
) -> i32 {
    // SAFETY: the crate's contract; zeros are a valid event.
    call(|| unsafe {
        out_zeroed(event)?.fill(built_mut(sign)?.tick(now_ms));
        Ok(())
    })
}

/// Fills `out`, of any size, with the next bytes to send. `written` is zero when nothing is due. The next message for this
/// sign drops what is left of a reply.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_sign_read_reply(
    sign: *mut stw_alpha_sign_t,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (output, sign) = unsafe { (Output::new(out, out_cap, written)?, built_mut(sign)?) };
        *output.written = sign.read_reply(output.bytes);
        Ok(())
    })
}

/// Says that the display has finished with its file, so that the next one shows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_sign_next_file(sign: *mut stw_alpha_sign_t) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { built_mut(sign) }.map(Sign::next_file))
}

/// Says that the bulletin has crossed its window once.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_sign_bulletin_passed(sign: *mut stw_alpha_sign_t) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { built_mut(sign) }.map(Sign::bulletin_passed))
}

/// Ends the priority message, as the PROG key of the infrared keyboard does.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_sign_stop_priority(sign: *mut stw_alpha_sign_t) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { built_mut(sign) }.map(Sign::stop_priority))
}

/// Sets the time, the date and the day of the week, as from a battery-backed clock.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_sign_set_clock(
    sign: *mut stw_alpha_sign_t,
    year: u16,
    month: u8,
    day: u8,
    hour: u8,
    minute: u8,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        unsafe { built_mut(sign) }?.set_clock(date(year, month, day)?, time_of_day(hour, minute)?);
        Ok(())
    })
}

/// Gives the thermometer's reading.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_sign_set_thermometer(
    sign: *mut stw_alpha_sign_t,
    fahrenheit: i16,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { built_mut(sign) }.map(|sign| sign.set_thermometer(fahrenheit)))
}

/// Records what the serial port reported, such as `STW_ALPHA_STATUS_PARITY`, and drops the message in progress.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_sign_line_error(sign: *mut stw_alpha_sign_t, errors: u8) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        unsafe { built_mut(sign) }?.line_error(error_status(errors)?);
        Ok(())
    })
}
