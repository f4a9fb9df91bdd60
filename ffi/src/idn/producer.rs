//! From points and levels to messages.

use idn_stream::dmx::LevelMap;
use idn_stream::{
    ChannelId, ChunkDuration, Content, Dictionary, FrameOptions, Point, Produced, Producer,
    ProducerOptions, SampleSource, ServiceMode, audio,
};

use super::{code, encode_code, stw_idn_point_t};
use crate::boundary::{
    Status, array, array_mut, call, init, out_zeroed, require, require_zero, state, state_mut,
    value,
};
use crate::common::STW_ERR_RANGE;

/// The message limit of a producer that is given none. It fits an Ethernet frame with IPv6, UDP and IDN-Hello.
pub const STW_IDN_DEFAULT_MESSAGE_LIMIT: u32 = 1448;
/// Flag of a wave: these are its last samples. A short last chunk is filled up with darkness or silence.
pub const STW_IDN_WAVE_END: u32 = 1;
/// Flag of a frame: draw it one time instead of repeating it.
pub const STW_IDN_FRAME_ONCE: u32 = 1;

/// One channel of a sender. Each call writes one message into your buffer; nothing is sent.
///
/// The first message opens the channel, and the configuration is repeated on time. `now_us` is your clock in microseconds.
/// A buffer of the message limit is always enough; a smaller one can give `STW_ERR_BUFFER_TOO_SMALL`. Data of another
/// mode than the channel's gives `STW_ERR_IDN_WRONG_MODE`. A call that fails leaves the producer as it was.
#[repr(C)]
#[derive(Debug)]
pub struct stw_idn_producer_t {
    opaque: [u64; 64],
}
layout!(stw_idn_producer_t, 512, 512, u64);
opaque!(stw_idn_producer_t, Producer<'static>, b"IDNp");

/// What a channel carries.
#[repr(C)]
#[derive(Debug)]
pub struct stw_idn_content_t {
    /// A laser or audio dictionary, a level map, or nothing. It must stay unchanged while the producer uses it.
    pub service_config: *const u8,
    /// Its size in octets.
    pub service_config_len: usize,
    /// Laser and audio: samples a second.
    pub rate: u32,
    /// An `STW_IDN_MODE_` value other than void.
    pub service_mode: u8,
    /// Zero.
    pub reserved: [u8; 11],
}
layout!(stw_idn_content_t, 24, 32, usize);

/// How a producer addresses and cuts its messages. All zeros are the defaults.
#[repr(C)]
#[derive(Debug)]
pub struct stw_idn_producer_options_t {
    /// The largest message; 0 is `STW_IDN_DEFAULT_MESSAGE_LIMIT`.
    pub message_limit: u32,
    /// Microseconds between repeats of the configuration; 0 is 200,000.
    pub config_interval: u32,
    /// 0 to 63.
    pub channel: u8,
    /// 0 is the device's default service.
    pub service_id: u8,
    /// Zero.
    pub reserved: [u8; 14],
}
layout!(stw_idn_producer_options_t, 24, 24, u32);

/// One message from a producer.
#[repr(C)]
#[derive(Debug)]
pub struct stw_idn_produced_t {
    /// Its time in microseconds. Do not send it before then.
    pub time: u64,
    /// Its size, at the start of the buffer.
    pub len: usize,
    /// How many elements of the input it holds: points, or octets. Call again with the rest.
    pub consumed: usize,
    /// Zero.
    pub reserved: [u32; 2],
}
layout!(stw_idn_produced_t, 24, 32, u64);

unsafe fn content_of(content: *const stw_idn_content_t) -> Status<Content<'static>> {
    // SAFETY: the caller passes on the crate's contract, by which the configuration outlives the producer.
    let (content, config) = unsafe {
        let content = value(content)?;
        (content, array(content.service_config, content.service_config_len)?)
    };
    require_zero(&content.reserved)?;
    let rate = content.rate;
    let content = match ServiceMode(content.service_mode) {
        mode @ (ServiceMode::GRAPHIC_CONTINUOUS | ServiceMode::GRAPHIC_DISCRETE) => {
            Dictionary::parse(config).map(|dictionary| match mode {
                ServiceMode::GRAPHIC_CONTINUOUS => Content::Wave { dictionary, rate },
                _ => Content::Frames { dictionary, rate },
            })
        }
        ServiceMode::AUDIO_CONTINUOUS => {
            audio::Dictionary::parse(config).map(|dictionary| Content::Audio { dictionary, rate })
        }
        mode @ (ServiceMode::DMX_DISCRETE | ServiceMode::EFFECTS_DISCRETE) => {
            LevelMap::parse(config).map(|map| match mode {
                ServiceMode::DMX_DISCRETE => Content::DmxLevels(map),
                _ => Content::EffectLevels(map),
            })
        }
        ServiceMode::DMX_CONTINUOUS if config.is_empty() => Ok(Content::DmxPackets),
        ServiceMode::EFFECTS_CONTINUOUS if config.is_empty() => Ok(Content::EffectPackets),
        _ => return Err(STW_ERR_RANGE),
    };
    content.map_err(code)
}

fn options_of(given: &stw_idn_producer_options_t) -> Status<ProducerOptions> {
    require_zero(&given.reserved)?;
    let channel = ChannelId::new(given.channel).ok_or(STW_ERR_RANGE)?;
    let mut options =
        ProducerOptions::default().with_channel(channel).with_service_id(given.service_id);
    if given.message_limit != 0 {
        options.message_limit = given.message_limit as usize;
    }
    if given.config_interval != 0 {
        options.config_interval = given.config_interval;
    }
    Ok(options)
}

type Output = (*mut u8, usize, *mut stw_idn_produced_t);

/// The data of a call, as C gave it.
#[derive(Clone, Copy)]
enum Input {
    Points(*const stw_idn_point_t, usize),
    Octets(*const u8, usize),
}

const NO_INPUT: Input = Input::Octets(core::ptr::null(), 0);

/// What a call asks a producer to write, as C gave it.
#[derive(Clone, Copy)]
enum Request {
    Wave { flags: u32 },
    Frame { duration: u32, flags: u32 },
    Levels,
    Packet,
    KeepAlive,
    Close,
}

/// The body of each call that writes a message. Firmware has one copy of it for them all.
#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline(always))]
unsafe fn produce(
    producer: *mut stw_idn_producer_t,
    now: u64,
    job: (Request, Input, Output),
) -> i32 {
    // SAFETY: the caller passes on the crate's contract.
    call(|| unsafe { write(producer, now, job) })
}

#[inline(always)]
unsafe fn write(
    producer: *mut stw_idn_producer_t,
    now: u64,
    (request, input, (out, out_cap, produced)): (Request, Input, Output),
) -> Status {
    // SAFETY: the caller passes on the crate's contract; `Point` has the same `repr(C)` fields.
    let (source, octets): (SampleSource<'_>, &[u8]) = unsafe {
        match input {
            Input::Points(points, count) => (array(points.cast::<Point>(), count)?.into(), &[]),
            Input::Octets(octets, len) => {
                array(octets, len).map(|octets| (octets.into(), octets))?
            }
        }
    };
    let mut options = FrameOptions::default();
    match request {
        Request::Wave { flags } => require(flags & !STW_IDN_WAVE_END == 0)?,
        Request::Frame { duration, flags } => {
            require(flags & !STW_IDN_FRAME_ONCE == 0)?;
            options.once = flags == STW_IDN_FRAME_ONCE;
            if duration != 0 {
                options.duration = Some(ChunkDuration::from_micros(duration).ok_or(STW_ERR_RANGE)?);
            }
        }
        _ => {}
    }
    // SAFETY: the caller passes on the crate's contract; zeros are a valid struct.
    let (produced, producer, out) =
        unsafe { (out_zeroed(produced)?, state_mut(producer)?, array_mut(out, out_cap)?) };
    let result = match request {
        Request::Wave { flags: 0 } => producer.wave(now, source, out),
        Request::Wave { .. } => producer.end_wave(now, source, out),
        Request::Frame { .. } => producer.frame(now, source, options, out),
        Request::Levels => producer.levels(now, octets, out),
        Request::Packet => producer.packet(now, octets, out),
        Request::KeepAlive => producer.keep_alive(now, out),
        Request::Close => producer.close(now, out),
    };
    let Produced { len, consumed, time, .. } = result.map_err(encode_code)?;
    (produced.len, produced.consumed, produced.time) = (len, consumed, time);
    Ok(())
}

/// Sets up a producer with its channel closed. `options` can be null for the defaults.
///
/// Returns a code of `stw_idn_dictionary_parse`, `stw_idn_level_map_parse` or `stw_idn_audio_group` for a faulty
/// service configuration, `STW_ERR_IDN_BAD_CONFIG` if it departs from the standard,
/// `STW_ERR_IDN_BAD_RATE`, or `STW_ERR_IDN_TOO_LONG` if the message limit is too low for it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_producer_init(
    producer: *mut stw_idn_producer_t,
    content: *const stw_idn_content_t,
    options: *const stw_idn_producer_options_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let options = if options.is_null() {
            ProducerOptions::default()
        } else {
            options_of(value(options)?)?
        };
        init(producer, Producer::new(content_of(content)?, options).map_err(encode_code)?)
    })
}

/// Changes what the channel carries, from the next message on.
///
/// Returns the codes of `stw_idn_producer_init`, `STW_ERR_IDN_TOO_SOON` or `STW_ERR_IDN_UNFINISHED`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_producer_set_content(
    producer: *mut stw_idn_producer_t,
    now_us: u64,
    content: *const stw_idn_content_t,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        state_mut(producer)?.set_content(now_us, content_of(content)?).map_err(encode_code)
    })
}

/// Gives the earliest time of the next message, which in a waveform is where the samples so far end, and the time at
/// which to call `stw_idn_producer_keep_alive` if there is still no data: `UINT64_MAX` while the channel is closed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_producer_times(
    producer: *const stw_idn_producer_t,
    next: *mut u64,
    keep_alive_due: *mut u64,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract.
        let (next, due, producer) =
            unsafe { (out_zeroed(next)?, out_zeroed(keep_alive_due)?, state(producer)?) };
        (*next, *due) = (producer.time(), producer.keep_alive_due().unwrap_or(u64::MAX));
        Ok(())
    })
}

/// Writes the next chunk of a waveform. It starts at `now_us`, and from then on keeps its own time, without drift.
/// `flags` is 0 or `STW_IDN_WAVE_END`.
///
/// Returns `STW_ERR_IDN_TOO_FEW_SAMPLES` for fewer than 20 without that flag: keep them for the next call.
/// On a channel of another mode it returns `STW_ERR_IDN_WRONG_MODE`.
/// It returns `_BAD_DURATION` if the rate makes a chunk last too long.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_producer_wave(
    producer: *mut stw_idn_producer_t,
    now_us: u64,
    points: *const stw_idn_point_t,
    point_count: usize,
    flags: u32,
    out: *mut u8,
    out_cap: usize,
    produced: *mut stw_idn_produced_t,
) -> i32 {
    let (request, input) = (Request::Wave { flags }, Input::Points(points, point_count));
    // SAFETY: the crate's contract.
    unsafe { produce(producer, now_us, (request, input, (out, out_cap, produced))) }
}

/// As `stw_idn_producer_wave`, for laser or audio samples that are already in the channel's layout.
///
/// Also returns `STW_ERR_IDN_PARTIAL_SAMPLE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_producer_wave_encoded(
    producer: *mut stw_idn_producer_t,
    now_us: u64,
    samples: *const u8,
    samples_len: usize,
    flags: u32,
    out: *mut u8,
    out_cap: usize,
    produced: *mut stw_idn_produced_t,
) -> i32 {
    let (request, input) = (Request::Wave { flags }, Input::Octets(samples, samples_len));
    // SAFETY: the crate's contract.
    unsafe { produce(producer, now_us, (request, input, (out, out_cap, produced))) }
}

/// Writes a frame, or its next fragment. The first point is sent dark, and no points clear the projector. `duration`
/// is in microseconds, or 0 to follow the rate. `flags` is 0 or `STW_IDN_FRAME_ONCE`.
///
/// Returns `STW_ERR_IDN_TOO_FEW_SAMPLES` for one point, `_BAD_DURATION`, or `_UNFINISHED` if this is not the rest of
/// the frame that was begun.
/// On a channel of another mode it returns `STW_ERR_IDN_WRONG_MODE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_producer_frame(
    producer: *mut stw_idn_producer_t,
    now_us: u64,
    points: *const stw_idn_point_t,
    point_count: usize,
    duration: u32,
    flags: u32,
    out: *mut u8,
    out_cap: usize,
    produced: *mut stw_idn_produced_t,
) -> i32 {
    let (request, input) = (Request::Frame { duration, flags }, Input::Points(points, point_count));
    // SAFETY: the crate's contract.
    unsafe { produce(producer, now_us, (request, input, (out, out_cap, produced))) }
}

/// As `stw_idn_producer_frame`, for samples that are already in the channel's layout.
///
/// Also returns `STW_ERR_IDN_PARTIAL_SAMPLE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_producer_frame_encoded(
    producer: *mut stw_idn_producer_t,
    now_us: u64,
    samples: *const u8,
    samples_len: usize,
    duration: u32,
    flags: u32,
    out: *mut u8,
    out_cap: usize,
    produced: *mut stw_idn_produced_t,
) -> i32 {
    let (request, input) =
        (Request::Frame { duration, flags }, Input::Octets(samples, samples_len));
    // SAFETY: the crate's contract.
    unsafe { produce(producer, now_us, (request, input, (out, out_cap, produced))) }
}

/// Writes a set of levels.
///
/// Returns `STW_ERR_IDN_BAD_LEVELS` if they do not fill the channel's subsets, or `_TOO_LONG` if not one message.
/// On a channel of another mode it returns `STW_ERR_IDN_WRONG_MODE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_producer_levels(
    producer: *mut stw_idn_producer_t,
    now_us: u64,
    levels: *const u8,
    levels_len: usize,
    out: *mut u8,
    out_cap: usize,
    produced: *mut stw_idn_produced_t,
) -> i32 {
    let (request, input) = (Request::Levels, Input::Octets(levels, levels_len));
    // SAFETY: the crate's contract.
    unsafe { produce(producer, now_us, (request, input, (out, out_cap, produced))) }
}

/// Writes a DMX512 packet, start code first, or its next segment. On a channel of level sets it goes as an octet
/// string, whose start code must not be 0.
///
/// Returns `STW_ERR_IDN_BAD_LEVELS`, `_TOO_LONG`, or `_UNFINISHED` if this is not the rest of the packet that was begun.
/// On a channel of another mode it returns `STW_ERR_IDN_WRONG_MODE`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_producer_packet(
    producer: *mut stw_idn_producer_t,
    now_us: u64,
    packet: *const u8,
    packet_len: usize,
    out: *mut u8,
    out_cap: usize,
    produced: *mut stw_idn_produced_t,
) -> i32 {
    let (request, input) = (Request::Packet, Input::Octets(packet, packet_len));
    // SAFETY: the crate's contract.
    unsafe { produce(producer, now_us, (request, input, (out, out_cap, produced))) }
}

/// Writes a message without data, which opens the channel or keeps it open.
///
/// Returns `STW_ERR_IDN_UNFINISHED` in the middle of a frame or packet.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_producer_keep_alive(
    producer: *mut stw_idn_producer_t,
    now_us: u64,
    out: *mut u8,
    out_cap: usize,
    produced: *mut stw_idn_produced_t,
) -> i32 {
    let (request, input) = (Request::KeepAlive, NO_INPUT);
    // SAFETY: the crate's contract.
    unsafe { produce(producer, now_us, (request, input, (out, out_cap, produced))) }
}

/// Writes the message that closes the channel. It may come at any time; later data opens the channel again.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_producer_close(
    producer: *mut stw_idn_producer_t,
    now_us: u64,
    out: *mut u8,
    out_cap: usize,
    produced: *mut stw_idn_produced_t,
) -> i32 {
    let (request, input) = (Request::Close, NO_INPUT);
    // SAFETY: the crate's contract.
    unsafe { produce(producer, now_us, (request, input, (out, out_cap, produced))) }
}
