//! Encoding a whole message.

use alpha_sign::{Command, EncodeError, Encoder, Format, Target, Targets, Written};

use super::errors::encode_code;
use super::frame::read_targets;
use super::message::stw_alpha_message_t;
use super::output::Output;
use super::values::lend;
use crate::boundary::{
    Status, array, array_mut, call, out_zeroed, require, require_zero, state, value,
};
use crate::common::STW_ERR_NULL;

/// A silence that a sign needs. It starts once the bytes before it have left the port.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_pause_t {
    /// The number of bytes of the call's output that come before the pause.
    pub offset: usize,
    /// The least time to wait.
    pub duration_ms: u32,
    /// Zero.
    pub reserved: u32,
}
layout!(stw_alpha_pause_t, 12, 16, usize);

/// Adds the pauses of a step that began at `start`, as far as there is room.
pub(super) fn add_pauses(
    step: &Written,
    start: usize,
    pauses: &mut [stw_alpha_pause_t],
    count: &mut usize,
) {
    for pause in step.pauses() {
        if let Some(slot) = pauses.get_mut(*count) {
            let offset = start.wrapping_add(pause.offset);
            *slot = stw_alpha_pause_t { offset, duration_ms: pause.millis, reserved: 0 };
            *count += 1;
        }
    }
}

impl stw_alpha_message_t {
    pub(super) unsafe fn read_header<'a>(&self) -> Status<(Targets<'a>, Format)> {
        require_zero(&self.reserved)?;
        // SAFETY: the caller passes on the crate's contract.
        let targets = unsafe { read_targets(&self.targets) }?;
        Ok((targets, self.format.read(&targets)?))
    }

    /// An encoder that has yet to start.
    pub(super) fn encoder(&self, format: Format) -> Encoder {
        Encoder::new(format).with_nested(self.command_count > 1)
    }
}

/// The steps of a whole message, end to end.
struct Whole<'a> {
    encoder: Encoder,
    format: Format,
    first_target: Target,
    output: Output<'a>,
    pauses: &'a mut [stw_alpha_pause_t],
    pause_count: &'a mut usize,
}

impl Whole<'_> {
    /// Counts a step, and says whether it was taken. One that does not fit leaves the encoder where it was.
    fn count(&mut self, step: Result<Written, EncodeError>) -> Status<bool> {
        match step {
            Ok(step) => {
                add_pauses(&step, *self.output.written, self.pauses, self.pause_count);
                self.output.advance(step.len);
            }
            Err(EncodeError::BufferTooSmall { needed }) => self.output.advance(needed),
            Err(fault) => {
                *self.output.written = 0;
                return Err(encode_code(fault));
            }
        }
        Ok(step.is_ok())
    }

    /// Moves past a step that did not fit with a short one of its kind, so that the later steps are measured too.
    fn stand_in(&mut self, is_header: bool) -> Status {
        let mut scratch = [0; 32];
        let step = if is_header {
            self.encoder = Encoder::new(self.format.with_preamble(Format::DEFAULT.preamble));
            self.encoder.start(Targets::new(&[self.first_target]), &mut scratch)
        } else {
            self.encoder.command(&Command::STOP_PRIORITY, &mut scratch)
        };
        step.map(drop).map_err(encode_code)
    }

    /// As [`count`](Self::count).
    fn command(&mut self, command: &Command<'_>) -> Status<bool> {
        let step = self.encoder.command(command, self.output.rest());
        self.count(step)
    }
}

unsafe fn encode(
    message: &stw_alpha_message_t,
    output: Output<'_>,
    pauses: &mut [stw_alpha_pause_t],
    pause_count: &mut usize,
) -> Status {
    // SAFETY: the caller passes on the crate's contract.
    let (targets, format) = unsafe { message.read_header() }?;
    let (encoder, first_target) = (message.encoder(format), targets.get(0).unwrap_or(Target::ALL));
    let mut whole = Whole { encoder, format, first_target, output, pauses, pause_count };
    let step = whole.encoder.start(targets, whole.output.rest());
    if !whole.count(step)? {
        whole.stand_in(true)?;
    }
    // SAFETY: likewise.
    unsafe {
        if message.commands.is_null() && message.command_count > 0 {
            for command in state(&raw const message.cursor).or(Err(STW_ERR_NULL))?.all.clone() {
                if !whole.command(&command)? {
                    whole.stand_in(false)?;
                }
            }
        } else {
            for command in array(message.commands, message.command_count)? {
                if !whole.command(lend(&command.read())?)? {
                    whole.stand_in(false)?;
                }
            }
        }
    }
    let step = whole.encoder.finish(whole.output.rest());
    whole.count(step)?;
    whole.output.finish()
}

/// Writes a whole message. What the manual forbids gives an `STW_ERR_ALPHA_` code, unless its format allows departures.
/// After a failure the buffer's contents are unspecified. A real sign also needs `stw_alpha_encode_with_pauses`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_encode(
    message: *const stw_alpha_message_t,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        encode(value(message)?, Output::new(out, out_cap, written)?, &mut [], &mut 0)
    })
}

/// As `stw_alpha_encode`, and says where to stop while sending, in order. `pauses_cap` must be at least
/// `STW_ALPHA_MAX_PAUSES(message->command_count)`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_encode_with_pauses(
    message: *const stw_alpha_message_t,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
    pauses: *mut stw_alpha_pause_t,
    pauses_cap: usize,
    pause_count: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let (output, pause_count) = (Output::new(out, out_cap, written)?, out_zeroed(pause_count)?);
        let message = value(message)?;
        require(pauses_cap > message.command_count.saturating_mul(2))?;
        encode(message, output, array_mut(pauses, pauses_cap)?, pause_count)
    })
}
