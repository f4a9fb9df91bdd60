//! Laser samples, to and from points and single signals.

use core::ffi::c_char;

use idn_stream::{Kernel, Point, PointF32, SampleDecoder, SampleEncoder, Samples, SignalValue};

use super::dictionary::dictionary;
use super::{code, encode_code, stw_idn_signal_t};
use crate::boundary::{
    Status, array, array_mut, call, encode_into, init, out_zeroed, state, state_mut, value,
};
use crate::common::STW_ERR_RANGE;

/// A beam position and its light, each over the full 16 bits. A blanked point must have its colours at zero.
#[repr(C)]
#[derive(Debug)]
pub struct stw_idn_point_t {
    /// Left to right.
    pub x: i16,
    /// Bottom to top.
    pub y: i16,
    /// The line nearest to 638 nm.
    pub r: u16,
    /// The line nearest to 532 nm.
    pub g: u16,
    /// The line nearest to 460 nm.
    pub b: u16,
    /// The intensity line of older projectors; full if the dictionary has none.
    pub intensity: u16,
}
layout!(stw_idn_point_t, 12, 12, u16);

/// A point with coordinates from -1 to 1 and light from 0 to 1.
#[repr(C)]
#[derive(Debug)]
pub struct stw_idn_point_f32_t {
    /// Left to right.
    pub x: f32,
    /// Bottom to top.
    pub y: f32,
    /// Red.
    pub r: f32,
    /// Green.
    pub g: f32,
    /// Blue.
    pub b: f32,
    /// Intensity, which is not multiplied into the colours.
    pub intensity: f32,
}
layout!(stw_idn_point_f32_t, 24, 24, u32);

/// Laser samples that can be decoded. It borrows their octets, and the consumer or sample decoder that it came from.
#[repr(C)]
#[derive(Debug)]
pub struct stw_idn_samples_t {
    opaque: [u64; 12],
}
layout!(stw_idn_samples_t, 96, 96, u64);
opaque!(stw_idn_samples_t, Samples<'static>, b"IDNs");

/// A dictionary compiled for one scan head, for samples that come without a consumer or belong to a later head.
#[repr(C)]
#[derive(Debug)]
pub struct stw_idn_sample_decoder_t {
    opaque: [u64; 32],
}
layout!(stw_idn_sample_decoder_t, 256, 256, u64);
opaque!(stw_idn_sample_decoder_t, SampleDecoder<'static>, b"IDNr");

/// Writes samples of one dictionary.
#[repr(C)]
#[derive(Debug)]
pub struct stw_idn_sample_encoder_t {
    opaque: [u64; 32],
}
layout!(stw_idn_sample_encoder_t, 256, 256, u64);
opaque!(stw_idn_sample_encoder_t, SampleEncoder<'static>, b"IDNw");

/// Decodes the part of `samples` from `first` on that fits `out`.
#[inline]
unsafe fn decode<T>(
    samples: *const stw_idn_samples_t,
    first: usize,
    (out, out_cap, written): (*mut T, usize, *mut usize),
    run: impl FnOnce(&Samples<'_>, &mut [T]) -> Status<usize>,
) -> i32 {
    // SAFETY: the caller passes on the crate's contract.
    call(|| unsafe {
        let written = out_zeroed(written)?;
        *written = run(&state(samples)?.slice(first, out_cap), array_mut(out, out_cap)?)?;
        Ok(())
    })
}

unsafe fn decode_signal<T: SignalValue>(
    samples: *const stw_idn_samples_t,
    signal: *const stw_idn_signal_t,
    first: usize,
    out: (*mut T, usize, *mut usize),
) -> i32 {
    // SAFETY: the caller passes on the crate's contract.
    unsafe {
        decode(samples, first, out, |samples, out| {
            let signal = value(signal)?;
            samples
                .to_signal(signal.head, signal.signal()?, out)
                .map(|values| values.len())
                .map_err(code)
        })
    }
}

/// Decodes the samples from number `first` on, up to `out_cap` of them, and sets `written` to how many.
///
/// A small buffer serves for any frame: add `written` to `first` until it is zero.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_samples_to_points(
    samples: *const stw_idn_samples_t,
    first: usize,
    out: *mut stw_idn_point_t,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract; `Point` has the same `repr(C)` fields.
    unsafe {
        decode(samples, first, (out.cast::<Point>(), out_cap, written), |samples, out| {
            samples.to_points(out).map(|points| points.len()).map_err(code)
        })
    }
}

/// As `stw_idn_samples_to_points`, normalised.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_samples_to_points_f32(
    samples: *const stw_idn_samples_t,
    first: usize,
    out: *mut stw_idn_point_f32_t,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract; `PointF32` has the same `repr(C)` fields.
    unsafe {
        decode(samples, first, (out.cast::<PointF32>(), out_cap, written), |samples, out| {
            samples.to_points_f32(out).map(|points| points.len()).map_err(code)
        })
    }
}

/// As `stw_idn_samples_to_points`, for one signal of any head, left aligned in 16 bits. Read coordinates as `int16_t`.
///
/// Returns `STW_ERR_IDN_NO_SUCH_SIGNAL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_samples_to_signal16(
    samples: *const stw_idn_samples_t,
    signal: *const stw_idn_signal_t,
    first: usize,
    out: *mut u16,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    unsafe { decode_signal(samples, signal, first, (out, out_cap, written)) }
}

/// As `stw_idn_samples_to_signal16`, left aligned in 32 bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_samples_to_signal32(
    samples: *const stw_idn_samples_t,
    signal: *const stw_idn_signal_t,
    first: usize,
    out: *mut u32,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    unsafe { decode_signal(samples, signal, first, (out, out_cap, written)) }
}

/// The static name of a sample kernel that this processor can run, or null past the last. Number 0 is the fastest,
/// and is used unless you choose another.
#[unsafe(no_mangle)]
pub extern "C" fn stw_idn_kernel_name(index: usize) -> *const c_char {
    Kernel::available().nth(index).map_or(core::ptr::null(), |kernel| kernel.c_name().as_ptr())
}

/// Chooses the kernel that decodes `samples`, by its number in `stw_idn_kernel_name`. All give the same results.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_samples_set_kernel(
    samples: *mut stw_idn_samples_t,
    index: usize,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let samples = unsafe { state_mut(samples)? };
        *samples = samples.with_kernel(Kernel::available().nth(index).ok_or(STW_ERR_RANGE)?);
        Ok(())
    })
}

/// Compiles a dictionary for `head`. `config` must stay unchanged for as long as the decoder is used.
///
/// Returns a code of `stw_idn_dictionary_parse`,
/// and `STW_ERR_IDN_MISSING_COORDINATE` also if there is no such head.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_sample_decoder_init(
    decoder: *mut stw_idn_sample_decoder_t,
    config: *const u8,
    config_len: usize,
    head: u16,
) -> i32 {
    // SAFETY: the crate's contract, by which the configuration outlives the decoder.
    call(|| unsafe {
        init(decoder, SampleDecoder::new(dictionary(config, config_len)?, head).map_err(code)?)
    })
}

/// Views `data` as samples. `data` and `decoder` must stay unchanged, and in place, for as long as `samples` is used.
///
/// Returns `STW_ERR_IDN_PARTIAL_SAMPLE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_sample_decoder_samples(
    decoder: *const stw_idn_sample_decoder_t,
    data: *const u8,
    data_len: usize,
    samples: *mut stw_idn_samples_t,
) -> i32 {
    // SAFETY: the crate's contract, and the lifetimes in the comment. Zeros keep stale samples from outliving a failure.
    call(|| unsafe {
        out_zeroed(samples)?;
        init(samples, state(decoder)?.samples(array(data, data_len)?).map_err(code)?)
    })
}

/// Compiles a dictionary for writing. `config` must stay unchanged for as long as the encoder is used.
///
/// Returns a code of `stw_idn_dictionary_parse`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_sample_encoder_init(
    encoder: *mut stw_idn_sample_encoder_t,
    config: *const u8,
    config_len: usize,
) -> i32 {
    // SAFETY: the crate's contract, by which the configuration outlives the encoder.
    call(|| unsafe { init(encoder, SampleEncoder::new(dictionary(config, config_len)?)) })
}

/// Writes one sample for each point. Signals that a point lacks are zero, and a hint opens the shutter.
///
/// Returns `STW_ERR_BUFFER_TOO_SMALL`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_sample_encoder_encode(
    encoder: *const stw_idn_sample_encoder_t,
    points: *const stw_idn_point_t,
    point_count: usize,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract; `Point` has the same `repr(C)` fields.
    call(|| unsafe {
        let (encoder, points) = (state(encoder)?, array(points.cast::<Point>(), point_count)?);
        let needed = encoder.encoded_len(points.len());
        encode_into(out, out_cap, written, needed, |out| {
            encoder.encode(points, out).map_err(encode_code)
        })
    })
}

unsafe fn encode_signal<T: SignalValue>(
    encoder: *const stw_idn_sample_encoder_t,
    signal: *const stw_idn_signal_t,
    (values, value_count): (*const T, usize),
    (samples, samples_len): (*mut u8, usize),
) -> i32 {
    // SAFETY: the caller passes on the crate's contract.
    call(|| unsafe {
        let (signal, values, samples) =
            (value(signal)?, array(values, value_count)?, array_mut(samples, samples_len)?);
        state(encoder)?
            .encode_signal(signal.head, signal.signal()?, values, samples)
            .map_err(encode_code)
    })
}

/// Sets one signal of any head in `samples`, which must hold exactly one sample for each value.
///
/// Returns `STW_ERR_IDN_NO_SUCH_SIGNAL` or `STW_ERR_IDN_PARTIAL_SAMPLE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_sample_encoder_set_signal16(
    encoder: *const stw_idn_sample_encoder_t,
    signal: *const stw_idn_signal_t,
    values: *const u16,
    value_count: usize,
    samples: *mut u8,
    samples_len: usize,
) -> i32 {
    // SAFETY: the crate's contract.
    unsafe { encode_signal(encoder, signal, (values, value_count), (samples, samples_len)) }
}

/// As `stw_idn_sample_encoder_set_signal16`, from values of 32 bits.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_sample_encoder_set_signal32(
    encoder: *const stw_idn_sample_encoder_t,
    signal: *const stw_idn_signal_t,
    values: *const u32,
    value_count: usize,
    samples: *mut u8,
    samples_len: usize,
) -> i32 {
    // SAFETY: the crate's contract.
    unsafe { encode_signal(encoder, signal, (values, value_count), (samples, samples_len)) }
}
