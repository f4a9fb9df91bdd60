//! Audio dictionaries and samples.

use idn_stream::audio::Dictionary;

use super::{STW_ERR_IDN_NO_SUCH_SIGNAL, code};
use crate::boundary::{array, array_mut, call, out_zeroed};
use crate::common::STW_ERR_BUFFER_TOO_SMALL;

/// The `layout` of channels that belong to no speaker layout.
pub const STW_IDN_AUDIO_NO_LAYOUT: u8 = 0xFF;

/// The audio channels that one tag describes.
#[repr(C)]
#[derive(Debug)]
pub struct stw_idn_audio_group_t {
    /// Where its first channel lies in each sample.
    pub offset: u32,
    /// The octets in a whole sample, of all groups.
    pub stride: u32,
    /// The speakers of a standard layout, as a WAV channel mask: the channels follow its bits upwards. Else zero.
    pub speakers: u32,
    /// The size of each channel's signed, big-endian value: 1, 2 or 3.
    pub octets: u8,
    /// How many channels.
    pub channels: u8,
    /// The layout number, or `STW_IDN_AUDIO_NO_LAYOUT`.
    pub layout: u8,
    /// Zero.
    pub reserved: [u8; 9],
}
layout!(stw_idn_audio_group_t, 24, 24, u32);

/// Gives the group number `index` of an audio dictionary, from 0. `61 02 00 00` is 16-bit stereo.
///
/// Returns `STW_ERR_IDN_NO_SUCH_SIGNAL` past the last; `_BAD_CONFIG_LENGTH`, `_UNDEFINED_TAG` or `_SHORT_TAG`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_audio_group(
    config: *const u8,
    config_len: usize,
    index: usize,
    group: *mut stw_idn_audio_group_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract; zeros are a valid struct.
        let (group, config) = unsafe { (out_zeroed(group)?, array(config, config_len)?) };
        let dictionary = Dictionary::parse(config).map_err(code)?;
        let found = dictionary.groups().nth(index).ok_or(STW_ERR_IDN_NO_SUCH_SIGNAL)?;
        (group.offset, group.stride) = (found.offset, dictionary.stride() as u32);
        (group.octets, group.channels) = (found.octets, found.channels);
        group.layout = found.layout.unwrap_or(STW_IDN_AUDIO_NO_LAYOUT);
        group.speakers = found
            .speakers()
            .unwrap_or_default()
            .iter()
            .fold(0, |mask, speaker| mask | speaker.wav_mask());
        Ok(())
    })
}

/// Decodes one channel of audio samples, left aligned in 32 bits, and sets `written` to the number of samples.
/// Channels count from 0 through all groups.
///
/// Returns `STW_ERR_BUFFER_TOO_SMALL`, `STW_ERR_IDN_PARTIAL_SAMPLE`, or a code of `stw_idn_audio_group`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_audio_channel(
    config: *const u8,
    config_len: usize,
    data: *const u8,
    data_len: usize,
    channel: usize,
    out: *mut i32,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let (written, data) = (out_zeroed(written)?, array(data, data_len)?);
        let samples = Dictionary::parse(array(config, config_len)?)
            .and_then(|found| found.samples(data))
            .map_err(code)?;
        let values = samples.channel(channel).map_err(code)?;
        *written = samples.len();
        let out =
            array_mut(out, out_cap)?.get_mut(..samples.len()).ok_or(STW_ERR_BUFFER_TOO_SMALL)?;
        out.iter_mut().zip(values).for_each(|(place, value)| *place = value);
        Ok(())
    })
}
