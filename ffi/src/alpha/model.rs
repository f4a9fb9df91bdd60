//! What each model of sign has and can show (Appendix K).

use alpha_sign::TypeCode;
use alpha_sign::model::{Features, Matrix, Model};
use alpha_sign::picture::Dot;

use super::command::stw_alpha_command_t;
use super::errors::STW_ERR_ALPHA_UNDEFINED;
use super::values::in_range;
use crate::boundary::{call, out_zeroed, value};

/// LEDs: one field.
pub const STW_ALPHA_MATRIX_FULL: u8 = 0;
/// LEDs: a block for each character.
pub const STW_ALPHA_MATRIX_CHARACTER: u8 = 1;
/// LEDs: a strip for each line.
pub const STW_ALPHA_MATRIX_LINE: u8 = 2;

/// Gives the `STW_ALPHA_MODEL_` that a type code stands for, or `STW_ERR_ALPHA_UNDEFINED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_model_of(type_code: u8, model: *mut u8) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let model = unsafe { out_zeroed(model) }?;
        *model =
            Model::of(in_range(TypeCode::new(type_code))?).ok_or(STW_ERR_ALPHA_UNDEFINED)?.code();
        Ok(())
    })
}

/// Gives the size in LEDs and the lines of text that a type code implies. What it does not settle is zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_model_size(
    type_code: u8,
    columns: *mut u16,
    rows: *mut u16,
    lines: *mut u8,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (columns, rows, lines) =
            unsafe { (out_zeroed(columns)?, out_zeroed(rows)?, out_zeroed(lines)?) };
        let type_code = in_range(TypeCode::new(type_code))?;
        (*columns, *rows) = type_code.dimensions().map_or((0, 0), |size| (size.columns, size.rows));
        *lines = type_code.lines().unwrap_or(0);
        Ok(())
    })
}

/// Gives a model's `STW_ALPHA_MATRIX_` value, and what it can do: bit n stands for the `STW_ALPHA_FEATURE_` of value n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_model_features(
    model: u8,
    features: *mut u64,
    matrix: *mut u8,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (features, matrix) = unsafe { (out_zeroed(features)?, out_zeroed(matrix)?) };
        let model = in_range(Model::new(model))?;
        *features = model.features().bits();
        *matrix = match model.matrix() {
            Matrix::Character => STW_ALPHA_MATRIX_CHARACTER,
            Matrix::Line => STW_ALPHA_MATRIX_LINE,
            _ => STW_ALPHA_MATRIX_FULL,
        };
        Ok(())
    })
}

/// Gives the features that a sign must have to carry out a command. A model lacks those that are not among its own.
///
/// Returns the `STW_ERR_ALPHA_` code of a fault in the command.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_model_needed(
    command: *const stw_alpha_command_t,
    features: *mut u64,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let features = out_zeroed(features)?;
        *features = Features::needed_by(&value(command)?.read()?).bits();
        Ok(())
    })
}

/// A likeness of an `STW_ALPHA_DOT_` colour for a screen, as 0xRRGGBB. Any other value is black.
#[unsafe(no_mangle)]
pub extern "C" fn stw_alpha_model_dot_rgb(dot: u8) -> u32 {
    Dot::new(dot).map_or(0, |dot| dot.rgb().to_u32())
}
