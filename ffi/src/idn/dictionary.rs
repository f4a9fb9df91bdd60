//! Laser dictionaries. In C a dictionary is its octets, as they go on the wire.

use idn_stream::{Dictionary, Signal, Tag};

use super::{STW_ERR_IDN_NO_SUCH_SIGNAL, code, encode_code, strictness};
use crate::boundary::{Status, array, call, encode_into, out_zeroed, require};
use crate::common::STW_ERR_RANGE;

/// Preset of 7 octets: 16-bit X and Y, 8-bit red, green and blue.
pub const STW_IDN_PRESET_XYRGB: u32 = 1;
/// Preset of 8 octets: the same with an 8-bit intensity. The one that most devices take.
pub const STW_IDN_PRESET_XYRGBI: u32 = 2;
/// Preset of 10 octets: X, Y, red, green and blue, all of 16 bits.
pub const STW_IDN_PRESET_XYRGB16: u32 = 3;
/// Preset of 20 octets: those, then intensity, 445, 577 and 488 nm and X-prime, all of 16 bits.
pub const STW_IDN_PRESET_EXTENDED: u32 = 4;
/// Preset of 14 octets: the whole ISP-DB25 connector, with its shutter.
pub const STW_IDN_PRESET_DB25: u32 = 5;
/// Preset of 7 octets: XYRGB marked as visually linear, for the frames of ILDA files.
pub const STW_IDN_PRESET_IDTF: u32 = 6;

/// Tag: padding.
pub const STW_IDN_TAG_VOID: u16 = 0x0000;
/// Tag: the tags after it describe the next scan head.
pub const STW_IDN_TAG_BREAK: u16 = 0x1000;
/// Tag: a space modifier. Add two bits each for geometry, colour linearity, balance and timing, from bit 7 down.
pub const STW_IDN_TAG_SPACE: u16 = 0x1100;
/// Tag: an octet to ignore.
pub const STW_IDN_TAG_NOP: u16 = 0x4000;
/// Tag: one more, less significant, octet of the value before it.
pub const STW_IDN_TAG_PRECISION: u16 = 0x4010;
/// Tag: an octet with the colour scale and the intensity scale.
pub const STW_IDN_TAG_HINT: u16 = 0x4100;
/// Tag: an octet with both scales and the shutter.
pub const STW_IDN_TAG_SHUTTER_HINT: u16 = 0x4101;
/// Tag: X. Add the scanner, 0 to 15.
pub const STW_IDN_TAG_X: u16 = 0x4200;
/// Tag: Y. Add the scanner.
pub const STW_IDN_TAG_Y: u16 = 0x4210;
/// Tag: Z. Add the scanner.
pub const STW_IDN_TAG_Z: u16 = 0x4220;
/// Tag: a colour line. Add its nanometres, 1 to 1023, or nothing for a tunable line after `STW_IDN_TAG_WAVELENGTH`.
pub const STW_IDN_TAG_COLOR: u16 = 0x5000;
/// Tag: the wavelength of the tunable line that follows.
pub const STW_IDN_TAG_WAVELENGTH: u16 = 0x5C00;
/// Tag: the intensity line of older projectors.
pub const STW_IDN_TAG_INTENSITY: u16 = 0x5C10;
/// Tag: the beam's diameter.
pub const STW_IDN_TAG_BEAM_BRUSH: u16 = 0x5C20;

/// Signal: X, signed. The parameter is the scanner.
pub const STW_IDN_SIGNAL_X: u16 = 1;
/// Signal: Y, signed. The parameter is the scanner.
pub const STW_IDN_SIGNAL_Y: u16 = 2;
/// Signal: Z, signed. The parameter is the scanner.
pub const STW_IDN_SIGNAL_Z: u16 = 3;
/// Signal: a colour line. The parameter is its nanometres.
pub const STW_IDN_SIGNAL_COLOR: u16 = 4;
/// Signal: the wavelength of a tunable line, in 1/64 nm as 16 bits. The parameter counts the head's tunable lines.
pub const STW_IDN_SIGNAL_WAVELENGTH: u16 = 5;
/// Signal: the level of a tunable line. The parameter counts the head's tunable lines.
pub const STW_IDN_SIGNAL_TUNABLE_COLOR: u16 = 6;
/// Signal: intensity.
pub const STW_IDN_SIGNAL_INTENSITY: u16 = 7;
/// Signal: the beam's diameter.
pub const STW_IDN_SIGNAL_BEAM_BRUSH: u16 = 8;
/// Signal: the hint octet of format 0, left aligned.
pub const STW_IDN_SIGNAL_HINT: u16 = 9;
/// Signal: the hint octet of format 1, left aligned.
pub const STW_IDN_SIGNAL_SHUTTER_HINT: u16 = 10;

/// Names one value in each sample.
#[repr(C)]
#[derive(Debug)]
pub struct stw_idn_signal_t {
    /// The scan head, from 0.
    pub head: u16,
    /// An `STW_IDN_SIGNAL_` value.
    pub kind: u16,
    /// See the kind; zero if it has none.
    pub parameter: u16,
    /// Zero.
    pub reserved: u16,
}
layout!(stw_idn_signal_t, 8, 8, u16);

/// Where one signal lies in each sample.
#[repr(C)]
#[derive(Debug)]
pub struct stw_idn_field_t {
    /// What the value means.
    pub signal: stw_idn_signal_t,
    /// Its most significant octet.
    pub offset: u16,
    /// How many octets it has.
    pub octets: u16,
    /// Its head's space modifier tag, or zero.
    pub space: u16,
    /// Zero.
    pub reserved: u16,
}
layout!(stw_idn_field_t, 16, 16, u16);

/// What a laser dictionary describes.
#[repr(C)]
#[derive(Debug)]
pub struct stw_idn_dictionary_info_t {
    /// `STW_IDN_DEPARTURE_` bits.
    pub departures: u32,
    /// The octets in each sample.
    pub stride: u16,
    /// The number of scan heads.
    pub heads: u16,
    /// Zero.
    pub reserved: [u32; 2],
}
layout!(stw_idn_dictionary_info_t, 16, 16, u32);

impl stw_idn_signal_t {
    pub(super) fn signal(&self) -> Status<Signal> {
        require(self.reserved == 0)?;
        let number = u8::try_from(self.parameter).map_err(|_| STW_ERR_RANGE);
        Ok(match (self.kind, self.parameter) {
            (STW_IDN_SIGNAL_X, _) => Signal::X(number?),
            (STW_IDN_SIGNAL_Y, _) => Signal::Y(number?),
            (STW_IDN_SIGNAL_Z, _) => Signal::Z(number?),
            (STW_IDN_SIGNAL_COLOR, nanometres) => Signal::Color(nanometres),
            (STW_IDN_SIGNAL_WAVELENGTH, _) => Signal::Wavelength(number?),
            (STW_IDN_SIGNAL_TUNABLE_COLOR, _) => Signal::TunableColor(number?),
            (STW_IDN_SIGNAL_INTENSITY, 0) => Signal::Intensity,
            (STW_IDN_SIGNAL_BEAM_BRUSH, 0) => Signal::BeamBrush,
            (STW_IDN_SIGNAL_HINT, 0) => Signal::Hint,
            (STW_IDN_SIGNAL_SHUTTER_HINT, 0) => Signal::ShutterHint,
            _ => return Err(STW_ERR_RANGE),
        })
    }

    fn new(head: u16, signal: Signal) -> Self {
        let (kind, parameter) = match signal {
            Signal::X(scanner) => (STW_IDN_SIGNAL_X, scanner.into()),
            Signal::Y(scanner) => (STW_IDN_SIGNAL_Y, scanner.into()),
            Signal::Z(scanner) => (STW_IDN_SIGNAL_Z, scanner.into()),
            Signal::Color(nanometres) => (STW_IDN_SIGNAL_COLOR, nanometres),
            Signal::Wavelength(line) => (STW_IDN_SIGNAL_WAVELENGTH, line.into()),
            Signal::TunableColor(line) => (STW_IDN_SIGNAL_TUNABLE_COLOR, line.into()),
            Signal::Intensity => (STW_IDN_SIGNAL_INTENSITY, 0),
            Signal::BeamBrush => (STW_IDN_SIGNAL_BEAM_BRUSH, 0),
            Signal::Hint => (STW_IDN_SIGNAL_HINT, 0),
            Signal::ShutterHint => (STW_IDN_SIGNAL_SHUTTER_HINT, 0),
            _ => (0, 0),
        };
        Self { head, kind, parameter, reserved: 0 }
    }
}

pub(super) unsafe fn dictionary<'a>(
    config: *const u8,
    config_len: usize,
) -> Status<Dictionary<'a>> {
    // SAFETY: the caller passes on the crate's contract.
    Dictionary::parse(unsafe { array(config, config_len)? }).map_err(code)
}

/// Gives the static octets of an `STW_IDN_PRESET_` dictionary.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_dictionary_preset(
    preset: u32,
    config: *mut *const u8,
    config_len: *mut usize,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (config, config_len) = unsafe { (out_zeroed(config)?, out_zeroed(config_len)?) };
        let dictionary = match preset {
            STW_IDN_PRESET_XYRGB => Dictionary::XYRGB,
            STW_IDN_PRESET_XYRGBI => Dictionary::XYRGBI,
            STW_IDN_PRESET_XYRGB16 => Dictionary::XYRGB16,
            STW_IDN_PRESET_EXTENDED => Dictionary::EXTENDED,
            STW_IDN_PRESET_DB25 => Dictionary::DB25,
            STW_IDN_PRESET_IDTF => Dictionary::IDTF,
            _ => return Err(STW_ERR_RANGE),
        };
        (*config, *config_len) = (dictionary.as_bytes().as_ptr(), dictionary.as_bytes().len());
        Ok(())
    })
}

/// Checks a laser dictionary. `flags` is 0 or `STW_STRICT`.
///
/// Returns a dictionary fault (`STW_ERR_IDN_BAD_CONFIG_LENGTH`, `_UNDEFINED_TAG`, `_SHORT_TAG`, `_UNPAIRED_WAVELENGTH`,
/// `_REPEATED_HINT` or `_MISSING_COORDINATE`), or `STW_ERR_IDN_NONCONFORMING`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_dictionary_parse(
    config: *const u8,
    config_len: usize,
    flags: u32,
    info: *mut stw_idn_dictionary_info_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract; zeros are a valid struct.
        let (info, config) = unsafe { (out_zeroed(info)?, array(config, config_len)?) };
        let dictionary = Dictionary::parse_with(config, strictness(flags)?).map_err(code)?;
        (info.stride, info.heads) = (dictionary.stride() as u16, dictionary.heads());
        info.departures = dictionary.departures().bits();
        Ok(())
    })
}

/// Gives the signal number `index` of a laser dictionary, from 0 in the order of the sample.
///
/// Returns `STW_ERR_IDN_NO_SUCH_SIGNAL` past the last, or a code of `stw_idn_dictionary_parse`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_dictionary_field(
    config: *const u8,
    config_len: usize,
    index: usize,
    field: *mut stw_idn_field_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract; zeros are a valid struct.
        let (field, dictionary) = unsafe { (out_zeroed(field)?, dictionary(config, config_len)?) };
        let found = dictionary.fields().nth(index).ok_or(STW_ERR_IDN_NO_SUCH_SIGNAL)?;
        field.signal = stw_idn_signal_t::new(found.head, found.signal);
        (field.offset, field.octets) = (found.offset, found.octets);
        field.space = dictionary.space(found.head).map_or(0, |space| space.to_tag().0);
        Ok(())
    })
}

/// Writes `STW_IDN_TAG_` values as a dictionary, padded to whole 32-bit words.
///
/// Returns `STW_ERR_BUFFER_TOO_SMALL`, or `STW_ERR_IDN_BAD_CONFIG` if the tags break the standard.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_dictionary_encode(
    tags: *const u16,
    tag_count: usize,
    out: *mut u8,
    out_cap: usize,
    written: *mut usize,
) -> i32 {
    // SAFETY: the crate's contract; a `Tag` is a transparent `u16`.
    call(|| unsafe {
        let tags = array(tags.cast::<Tag>(), tag_count)?;
        encode_into(out, out_cap, written, size_of_val(tags).next_multiple_of(4), |out| {
            Dictionary::build(tags, out)
                .map(|dictionary| dictionary.as_bytes().len())
                .map_err(encode_code)
        })
    })
}
