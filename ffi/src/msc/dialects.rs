//! What SET and the list field mean: in the standard's table for lighting, on an Eos and on a grandMA.

use msc::eos::{self, Fader};
use msc::gma::{self, CueText, Executor, ExecutorForm};
use msc::{LightingControl, U14};

use super::address::{answer, defined};
use super::message::{in_range, stw_msc_message_t};
use crate::boundary::{Status, call, init, out, out_zeroed, require, state, value};
use crate::common::STW_ERR_RANGE;

/// Submaster 0 to 127.
pub const STW_MSC_CONTROL_SUBMASTER: u8 = 1;
/// The first master of playback 0 to 31.
pub const STW_MSC_CONTROL_PLAYBACK_FIRST_MASTER: u8 = 2;
/// The second master of playback 0 to 31.
pub const STW_MSC_CONTROL_PLAYBACK_SECOND_MASTER: u8 = 3;
/// The speed of playback 0 to 31.
pub const STW_MSC_CONTROL_PLAYBACK_SPEED: u8 = 4;
/// The master of chase 0 to 31.
pub const STW_MSC_CONTROL_CHASE_MASTER: u8 = 5;
/// The speed of chase 0 to 31.
pub const STW_MSC_CONTROL_CHASE_SPEED: u8 = 6;
/// The master of all channels; the index is 0.
pub const STW_MSC_CONTROL_GRAND_MASTER: u8 = 7;
/// The speed of all fades; the index is 0.
pub const STW_MSC_CONTROL_GENERAL_SPEED: u8 = 8;
/// The level of channel 0 to 511.
pub const STW_MSC_CONTROL_CHANNEL: u8 = 9;

/// grandMA's "Exec.Page": executor and page in the list field, with a point between them.
pub const STW_MSC_GMA_FORM_POINT: u8 = 0;
/// grandMA's "Exec Page": the executor in the list field and the page in the path field.
pub const STW_MSC_GMA_FORM_SEPARATE: u8 = 1;

/// Room for the text that `stw_msc_gma_set_cue` spells. It needs no `_init`.
#[repr(C)]
#[derive(Debug)]
pub struct stw_msc_gma_cue_text_t {
    opaque: [u32; 10],
}
layout!(stw_msc_gma_cue_text_t, 40, 40, u32);
opaque!(stw_msc_gma_cue_text_t, CueText, b"MSCT");

fn u14(number: u16) -> Status<U14> {
    in_range(U14::new(number))
}

/// Writes an answer of two parts, or fails as the question did.
unsafe fn answer_both<A, B>(
    first: *mut A,
    second: *mut B,
    question: impl FnOnce() -> Status<(A, B)>,
) -> i32 {
    call(|| {
        // SAFETY: the caller passes on the crate's contract.
        let (first, second) = unsafe { (out_zeroed(first)?, out_zeroed(second)?) };
        (*first, *second) = question()?;
        Ok(())
    })
}

/// The `STW_MSC_CONTROL_` kind and the index that the standard's table for lighting gives a control number.
/// `STW_ERR_MSC_UNDEFINED` for a number that it leaves out.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_lighting_from_control(
    control: u16,
    kind: *mut u8,
    index: *mut u16,
) -> i32 {
    use LightingControl as Control;
    let question = || {
        defined(match defined(Control::from_number(u14(control)?))? {
            Control::Submaster(index) => Some((STW_MSC_CONTROL_SUBMASTER, index.into())),
            Control::PlaybackFirstMaster(index) => {
                Some((STW_MSC_CONTROL_PLAYBACK_FIRST_MASTER, index.into()))
            }
            Control::PlaybackSecondMaster(index) => {
                Some((STW_MSC_CONTROL_PLAYBACK_SECOND_MASTER, index.into()))
            }
            Control::PlaybackSpeed(index) => Some((STW_MSC_CONTROL_PLAYBACK_SPEED, index.into())),
            Control::ChaseMaster(index) => Some((STW_MSC_CONTROL_CHASE_MASTER, index.into())),
            Control::ChaseSpeed(index) => Some((STW_MSC_CONTROL_CHASE_SPEED, index.into())),
            Control::GrandMaster => Some((STW_MSC_CONTROL_GRAND_MASTER, 0)),
            Control::GeneralSpeed => Some((STW_MSC_CONTROL_GENERAL_SPEED, 0)),
            Control::Channel(index) => Some((STW_MSC_CONTROL_CHANNEL, index)),
            _ => None,
        })
    };
    // SAFETY: the crate's contract.
    unsafe { answer_both(kind, index, question) }
}

/// The control number of an `STW_MSC_CONTROL_` kind and an index.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_lighting_to_control(
    kind: u8,
    index: u16,
    control: *mut u16,
) -> i32 {
    use LightingControl as Control;
    let meaning = match (kind, u8::try_from(index)) {
        (STW_MSC_CONTROL_SUBMASTER, Ok(index)) => Some(Control::Submaster(index)),
        (STW_MSC_CONTROL_PLAYBACK_FIRST_MASTER, Ok(index)) => {
            Some(Control::PlaybackFirstMaster(index))
        }
        (STW_MSC_CONTROL_PLAYBACK_SECOND_MASTER, Ok(index)) => {
            Some(Control::PlaybackSecondMaster(index))
        }
        (STW_MSC_CONTROL_PLAYBACK_SPEED, Ok(index)) => Some(Control::PlaybackSpeed(index)),
        (STW_MSC_CONTROL_CHASE_MASTER, Ok(index)) => Some(Control::ChaseMaster(index)),
        (STW_MSC_CONTROL_CHASE_SPEED, Ok(index)) => Some(Control::ChaseSpeed(index)),
        (STW_MSC_CONTROL_GRAND_MASTER, Ok(0)) => Some(Control::GrandMaster),
        (STW_MSC_CONTROL_GENERAL_SPEED, Ok(0)) => Some(Control::GeneralSpeed),
        (STW_MSC_CONTROL_CHANNEL, _) => Some(Control::Channel(index)),
        _ => None,
    };
    // SAFETY: the crate's contract.
    unsafe { answer(control, || in_range(meaning.and_then(Control::number)).map(U14::get)) }
}

/// The value of SET that puts an Eos fader at `percent`. Its controls are submasters 1 to 127, the main playback's 128
/// and 129, and the grand master 510; any other gives `STW_ERR_MSC_UNDEFINED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_eos_fader_value(
    control: u16,
    percent: u8,
    value: *mut u16,
) -> i32 {
    let fader = || defined(Fader::from_control(u14(control)?));
    // SAFETY: the crate's contract.
    unsafe { answer(value, || in_range(fader()?.value(percent)).map(U14::get)) }
}

/// The percentage that a SET means on an Eos. `STW_ERR_MSC_UNDEFINED` for another control or another scale.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_eos_fader_percent(
    control: u16,
    value: u16,
    percent: *mut u8,
) -> i32 {
    let fader = || defined(Fader::from_control(u14(control)?));
    // SAFETY: the crate's contract.
    unsafe { answer(percent, || defined(fader()?.percent(u14(value)?))) }
}

/// The Eos cue list that a message acts on: 1 if it names none. `STW_ERR_MSC_UNDEFINED` if that is no whole number.
///
/// Also returns `STW_ERR_MSC_BAD_CUE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_eos_cue_list(
    message: *const stw_msc_message_t,
    list: *mut u32,
) -> i32 {
    // SAFETY: the crate's contract.
    unsafe { answer(list, || defined(eos::cue_list(&value(message)?.read_cue()?))) }
}

/// The value of SET for a grandMA fader level in hundredths of a percent, 0 to 10000.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_gma_fader_value(hundredths: u16, value: *mut u16) -> i32 {
    // SAFETY: the crate's contract.
    unsafe { answer(value, || in_range(gma::fader_value(hundredths)).map(U14::get)) }
}

/// The grandMA fader level that a value of SET stands for, in hundredths of a percent.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_gma_fader_level(value: u16, hundredths: *mut u16) -> i32 {
    // SAFETY: the crate's contract.
    unsafe { answer(hundredths, || u14(value).map(gma::fader_level)) }
}

fn numbers_of(executor: Option<Executor>) -> Status<(u16, u16)> {
    defined(executor).map(|executor| (executor.number(), executor.page().unwrap_or(0)))
}

/// The grandMA executor and page, from 1, that a message's list and path name. Page 0 is the console's current one.
/// `STW_ERR_MSC_UNDEFINED` if they name none; an empty list means the default executor.
///
/// Also returns `STW_ERR_MSC_BAD_CUE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_gma_executor_from_cue(
    message: *const stw_msc_message_t,
    executor: *mut u16,
    page: *mut u16,
) -> i32 {
    // SAFETY: the crate's contract.
    unsafe {
        answer_both(executor, page, || numbers_of(Executor::from_cue(&value(message)?.read_cue()?)))
    }
}

/// The grandMA executor and page, from 1, whose fader has this control number. `STW_ERR_MSC_UNDEFINED` for page 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_gma_executor_from_control(
    control: u16,
    executor: *mut u16,
    page: *mut u16,
) -> i32 {
    // SAFETY: the crate's contract.
    unsafe { answer_both(executor, page, || numbers_of(Executor::from_control(u14(control)?))) }
}

/// The control number of the fader of `executor`, 1 to 128, on `page`, 1 to 127.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_gma_executor_to_control(
    executor: u16,
    page: u16,
    control: *mut u16,
) -> i32 {
    let number = Executor::new(executor, Some(page)).and_then(Executor::control);
    // SAFETY: the crate's contract.
    unsafe { answer(control, || in_range(number).map(U14::get)) }
}

/// Spells cue `thousandths` / 1000 and an executor as a grandMA wants them, in `text`, and points the message's cue,
/// list and path there. Executor 0 is the default one and page 0 the current one. `form` is an `STW_MSC_GMA_FORM_` code.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_gma_set_cue(
    message: *mut stw_msc_message_t,
    text: *mut stw_msc_gma_cue_text_t,
    thousandths: u32,
    executor: u16,
    page: u16,
    form: u8,
) -> i32 {
    call(|| {
        let form = match form {
            STW_MSC_GMA_FORM_POINT => ExecutorForm::Point,
            STW_MSC_GMA_FORM_SEPARATE => ExecutorForm::Separate,
            _ => return Err(STW_ERR_RANGE),
        };
        require(executor != 0 || page == 0)?;
        let executor = Executor::new(executor, (page != 0).then_some(page));
        // SAFETY: the crate's contract, and C zeroes a message before it fills it in.
        unsafe {
            let message = out(message)?.assume_init_mut();
            init(text, CueText::new(thousandths, executor, form))?;
            message.set_cue(&state(text)?.as_cue());
        }
        Ok(())
    })
}
