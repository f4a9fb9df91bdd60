//! The order and the parts of cue numbers.

use core::cmp::Ordering;

use msc::CueNumber;

use super::address::{answer, defined};
use super::errors::STW_ERR_MSC_MISSING_FIELD;
use crate::boundary::{Status, array, value};
use crate::common::stw_text_t;

unsafe fn read<'a>(cue: *const stw_text_t) -> Status<CueNumber<'a>> {
    // SAFETY: the caller passes on the crate's contract.
    unsafe { value(cue)?.cue_number() }?.ok_or(STW_ERR_MSC_MISSING_FIELD)
}

fn sign(order: Ordering) -> i32 {
    order as i32
}

/// Sets `order` to -1, 0 or 1 as `a` runs before, with or after `b`. The part before the first point is an integer and
/// each later part a decimal fraction: 9 is before 10, 29.325 is before 29.4, and 1.000 is 1.
///
/// Returns `STW_ERR_MSC_MISSING_FIELD` for an empty cue, or `_BAD_CUE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_cue_compare(
    a: *const stw_text_t,
    b: *const stw_text_t,
    order: *mut i32,
) -> i32 {
    // SAFETY: the crate's contract.
    unsafe { answer(order, || Ok(sign(read(a)?.compare(read(b)?)))) }
}

/// As `stw_msc_cue_compare`, for equipment that counts every part as an integer: 1.9 is before 1.10.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_cue_compare_as_integers(
    a: *const stw_text_t,
    b: *const stw_text_t,
    order: *mut i32,
) -> i32 {
    // SAFETY: the crate's contract.
    unsafe { answer(order, || Ok(sign(read(a)?.compare_as_integers(read(b)?)))) }
}

/// The part before the first point. It points into the cue's text, or at a static "0".
///
/// Returns `STW_ERR_MSC_MISSING_FIELD` for an empty cue, or `_BAD_CUE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_cue_parent(
    cue: *const stw_text_t,
    parent: *mut stw_text_t,
) -> i32 {
    // SAFETY: the crate's contract.
    unsafe { answer(parent, || Ok(stw_text_t::new(read(cue)?.parent().as_bytes()))) }
}

/// Part `index`, from 0, of those after the parent. It points into the cue's text. `STW_ERR_MSC_UNDEFINED` past the last.
///
/// Returns `STW_ERR_MSC_MISSING_FIELD` for an empty cue, or `_BAD_CUE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_cue_subsection(
    cue: *const stw_text_t,
    index: usize,
    subsection: *mut stw_text_t,
) -> i32 {
    // SAFETY: the crate's contract.
    unsafe {
        answer(subsection, || defined(read(cue)?.subsections().nth(index)).map(stw_text_t::new))
    }
}

/// The value of a whole number such as "7" or "7.000". `STW_ERR_MSC_UNDEFINED` for any other text.
///
/// Returns `STW_ERR_MSC_MISSING_FIELD` for an empty cue, or `_BAD_CUE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_cue_to_integer(cue: *const stw_text_t, number: *mut u32) -> i32 {
    // SAFETY: the crate's contract.
    unsafe { answer(number, || defined(read(cue)?.to_integer())) }
}

/// The index in `cues`, which may be in any order, of the cue that SEQUENCE_+ puts in standby after `standby`.
/// `STW_ERR_MSC_UNDEFINED` if there is none.
///
/// Returns `STW_ERR_MSC_MISSING_FIELD` for an empty cue, or `_BAD_CUE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_cue_next_sequence(
    standby: *const stw_text_t,
    cues: *const stw_text_t,
    cue_count: usize,
    index: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    unsafe {
        answer(index, || {
            choose(standby, array(cues, cue_count)?, |standby, cues| standby.next_sequence(cues))
        })
    }
}

/// As `stw_msc_cue_next_sequence`, for SEQUENCE_-.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_msc_cue_previous_sequence(
    standby: *const stw_text_t,
    cues: *const stw_text_t,
    cue_count: usize,
    index: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    unsafe {
        answer(index, || {
            choose(standby, array(cues, cue_count)?, |standby, cues| {
                standby.previous_sequence(cues)
            })
        })
    }
}

unsafe fn choose<'a>(
    standby: *const stw_text_t,
    cues: &[stw_text_t],
    rule: fn(CueNumber<'a>, &mut dyn Iterator<Item = CueNumber<'a>>) -> Option<CueNumber<'a>>,
) -> Status<usize> {
    // SAFETY: the caller passes on the crate's contract.
    let (standby, numbers) = unsafe { (read(standby)?, cues.iter().map(|cue| read(cue))) };
    numbers.clone().try_for_each(|number| number.map(drop))?;
    let chosen = defined(rule(standby, &mut numbers.clone().flatten()))?;
    defined(numbers.flatten().position(|number| number == chosen))
}
