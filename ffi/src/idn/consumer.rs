//! The receiving state machine.

use core::mem::MaybeUninit;

use idn_stream::{Channel, ChannelId, Consumer, Data, Loss, Message, Outcome};

use super::{code, strictness, stw_idn_samples_t};
use crate::boundary::{
    Status, array, array_mut, call, init, out_zeroed, require, state, state_mut,
};
use crate::common::STW_ERR_RANGE;

/// Data: none.
pub const STW_IDN_DATA_NONE: u8 = 0;
/// Data: the next stretch of a laser waveform, in `samples`.
pub const STW_IDN_DATA_WAVE: u8 = 1;
/// Data: a laser frame, in `samples`. Do not light its first sample. An empty frame draws nothing.
pub const STW_IDN_DATA_FRAME: u8 = 2;
/// Data: levels, for `stw_idn_outcome_merge_levels`.
pub const STW_IDN_DATA_LEVELS: u8 = 3;
/// Data: a DMX512 packet, start code first.
pub const STW_IDN_DATA_PACKET: u8 = 4;
/// Data: the next stretch of audio, for `stw_idn_audio_channel`.
pub const STW_IDN_DATA_AUDIO: u8 = 5;

/// Loss: none.
pub const STW_IDN_LOSS_NONE: u8 = 0;
/// Loss: `loss_amount` microseconds of a waveform. Keep the laser dark for them.
pub const STW_IDN_LOSS_WAVE_GAP: u8 = 1;
/// Loss: a frame that was being reassembled.
pub const STW_IDN_LOSS_FRAME: u8 = 2;
/// Loss: `loss_amount` DMX512 packets, counted modulo 256.
pub const STW_IDN_LOSS_PACKETS: u8 = 3;

/// The room for one open channel. Declare an array of them for `stw_idn_consumer_init`.
#[repr(C)]
#[derive(Debug)]
pub struct stw_idn_channel_t {
    opaque: [u64; 40],
}
layout!(stw_idn_channel_t, 320, 320, u64);

/// One session of up to 64 channels.
#[repr(C)]
#[derive(Debug)]
pub struct stw_idn_consumer_t {
    opaque: [u64; 12],
}
layout!(stw_idn_consumer_t, 96, 96, u64);
opaque!(stw_idn_consumer_t, State, b"IDNc");

type State = Consumer<&'static mut [Channel], &'static mut [u8]>;

/// What one message did. Act on it in this order: `configured`, the data, `closed`.
///
/// Its pointers and `samples` hold until the consumer's next call, as long as the message stays unchanged.
#[repr(C)]
#[derive(Debug)]
pub struct stw_idn_outcome_t {
    /// The timestamp in microseconds, carried on past each wrap. For a frame it is that of the first fragment.
    pub time: u64,
    /// Waves and frames: for the `stw_idn_samples_` functions.
    pub samples: stw_idn_samples_t,
    /// The data as it came.
    pub data: *const u8,
    /// Its size in octets.
    pub data_len: usize,
    /// With data: the configuration that describes it.
    pub service_config: *const u8,
    /// Its size in octets.
    pub service_config_len: usize,
    /// Waves, frames and audio: the number of samples.
    pub sample_count: u32,
    /// Waves, frames and audio: microseconds.
    pub duration: u32,
    /// `STW_OK`, or why the message was refused. There is then no data.
    pub error: i32,
    /// Where that fault is in the message.
    pub error_offset: u32,
    /// `STW_IDN_DEPARTURE_` bits.
    pub departures: u32,
    /// How much was lost; see `loss`.
    pub loss_amount: u32,
    /// An `STW_IDN_DATA_` value.
    pub kind: u8,
    /// An `STW_IDN_LOSS_` value: what went missing before this message.
    pub loss: u8,
    /// The channel of the message.
    pub channel: u8,
    /// 1 if the channel is open, or was until this message. The next two fields are then set.
    pub has_service: u8,
    /// The channel's service; 0 is the default one.
    pub service_id: u8,
    /// The channel's `STW_IDN_MODE_`.
    pub service_mode: u8,
    /// 1 if the channel was closed and is now open.
    pub opened: u8,
    /// 1 if it was opened or its configuration changed.
    pub configured: u8,
    /// 1 if it is now closed, as asked or because its configuration is void. Stop its output.
    pub closed: u8,
    /// Frames: 1 to draw it one time.
    pub once: u8,
    /// Zero.
    pub reserved: [u8; 14],
}
layout!(stw_idn_outcome_t, 168, 184, u64);

/// An open channel.
#[repr(C)]
#[derive(Debug)]
pub struct stw_idn_channel_info_t {
    /// 1 if the channel is open. The next two fields are then set.
    pub is_open: u8,
    /// Its service; 0 is the default one.
    pub service_id: u8,
    /// Its `STW_IDN_MODE_`.
    pub service_mode: u8,
    /// Zero.
    pub reserved: [u8; 13],
}
layout!(stw_idn_channel_info_t, 16, 16, u8);

impl stw_idn_outcome_t {
    /// Fills a zeroed struct.
    pub(crate) fn set(&mut self, outcome: &Outcome<'static>) -> Status {
        self.fill(outcome)
    }

    #[inline(always)]
    fn fill(&mut self, outcome: &Outcome<'static>) -> Status {
        (self.time, self.channel, self.departures) =
            (outcome.time, outcome.channel.get(), outcome.departures.bits());
        (self.opened, self.configured, self.closed) =
            (outcome.opened.into(), outcome.configured.into(), outcome.closed.into());
        if let Some(service) = outcome.service {
            (self.has_service, self.service_id, self.service_mode) =
                (1, service.id, service.mode.0);
        }
        if let Some(error) = outcome.error {
            (self.error, self.error_offset) = (code(error), error.offset() as u32);
        }
        (self.loss, self.loss_amount) = match outcome.loss {
            Some(Loss::WaveGap(micros)) => (STW_IDN_LOSS_WAVE_GAP, micros),
            Some(Loss::Frame) => (STW_IDN_LOSS_FRAME, 1),
            Some(Loss::Packets(count)) => (STW_IDN_LOSS_PACKETS, count.into()),
            _ => (STW_IDN_LOSS_NONE, 0),
        };
        match &outcome.data {
            Some(Data::Wave { duration, .. }) => {
                (self.kind, self.duration) = (STW_IDN_DATA_WAVE, duration.as_micros())
            }
            Some(Data::Frame { duration, once, .. }) => {
                (self.kind, self.duration, self.once) =
                    (STW_IDN_DATA_FRAME, duration.as_micros(), (*once).into());
            }
            Some(Data::Audio { samples, duration, .. }) => {
                (self.kind, self.duration) = (STW_IDN_DATA_AUDIO, duration.as_micros());
                self.set_data(samples.as_bytes(), samples.dictionary().as_bytes(), samples.len());
            }
            Some(Data::Levels(levels)) => {
                self.kind = STW_IDN_DATA_LEVELS;
                self.set_data(levels.as_bytes(), levels.map().as_bytes(), 0);
            }
            Some(Data::Packet(packet)) => {
                self.kind = STW_IDN_DATA_PACKET;
                self.set_data(packet.as_bytes(), &[], 0);
            }
            _ => {}
        }
        let Some(samples) = outcome.samples() else { return Ok(()) };
        self.set_data(samples.as_bytes(), samples.dictionary().as_bytes(), samples.len());
        // SAFETY: the pointer comes from a reference.
        unsafe { init(&raw mut self.samples, samples) }
    }

    fn set_data(&mut self, data: &[u8], config: &[u8], sample_count: usize) {
        (self.data, self.data_len) = (data.as_ptr(), data.len());
        (self.service_config, self.service_config_len) = (config.as_ptr(), config.len());
        self.sample_count = sample_count as u32;
    }
}

/// Sets up a consumer that can have `channel_count` channels (1 to 64) open at once. `flags` is 0 or `STW_STRICT`.
///
/// `channels` and `storage` are its own for as long as it is used. `storage` is shared evenly between the channels.
/// Each share holds a service configuration and the largest frame or packet that comes in pieces; see
/// `STW_IDN_CONSUMER_STORAGE_LEN`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_consumer_init(
    consumer: *mut stw_idn_consumer_t,
    channels: *mut stw_idn_channel_t,
    channel_count: usize,
    storage: *mut u8,
    storage_len: usize,
    flags: u32,
) -> i32 {
    const { assert!(size_of::<Channel>() <= size_of::<stw_idn_channel_t>()) };
    const { assert!(align_of::<Channel>() <= align_of::<stw_idn_channel_t>()) };
    // SAFETY: the crate's contract, by which both arrays outlive the consumer. A `Channel` is no larger than its C
    // room, so `channel_count` of them fit, and each is written before the array is taken as initialised.
    call(|| unsafe {
        require((1..=64).contains(&channel_count))?;
        let (strictness, storage) = (strictness(flags)?, array_mut(storage, storage_len)?);
        let rooms = array_mut(channels.cast::<MaybeUninit<Channel>>(), channel_count)?;
        rooms.iter_mut().for_each(|room| _ = room.write(Channel::new()));
        init(consumer, Consumer::new(rooms.assume_init_mut(), storage).with_strictness(strictness))
    })
}

/// Applies one whole message: its routing, then its data, then its close.
///
/// A faulty message does not fail the call: `outcome->error` says what is wrong with it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_consumer_process(
    consumer: *mut stw_idn_consumer_t,
    input: *const u8,
    input_len: usize,
    outcome: *mut stw_idn_outcome_t,
) -> i32 {
    // SAFETY: the crate's contract; zeros are a valid outcome, whose comment bounds the life of what it borrows.
    call(|| unsafe {
        let (outcome, state) = (out_zeroed(outcome)?, state_mut(consumer)?);
        let input = array(input, input_len)?;
        match state.process_if_steady(input) {
            Some(steady) => outcome.fill(&steady),
            None => process(state_mut(consumer)?, input, outcome),
        }
    })
}

#[cfg_attr(not(target_os = "none"), inline(never))]
fn process(
    consumer: &'static mut State,
    input: &'static [u8],
    outcome: &mut stw_idn_outcome_t,
) -> Status {
    match &Message::parse(input) {
        Ok(message) => return outcome.set(&consumer.process(message)),
        Err(error) => (outcome.error, outcome.error_offset) = (code(*error), error.offset() as u32),
    }
    Ok(())
}

/// Closes one channel, if it is open.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_consumer_close(
    consumer: *mut stw_idn_consumer_t,
    channel: u8,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        state_mut(consumer)?.close(ChannelId::new(channel).ok_or(STW_ERR_RANGE)?);
        Ok(())
    })
}

/// Closes every channel and forgets the producer's clock. Call it when the producer falls silent, and stop the output.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_consumer_close_all(consumer: *mut stw_idn_consumer_t) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe { state_mut(consumer).map(Consumer::close_all) })
}

/// Says whether a channel is open, and where it leads.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_consumer_channel(
    consumer: *const stw_idn_consumer_t,
    channel: u8,
    info: *mut stw_idn_channel_info_t,
) -> i32 {
    call(|| {
        // SAFETY: the crate's contract; zeros are a valid struct.
        let (info, consumer) = unsafe { (out_zeroed(info)?, state(consumer)?) };
        let channel = ChannelId::new(channel).ok_or(STW_ERR_RANGE)?;
        if let Some((_, service)) = consumer.open_channels().find(|(id, _)| *id == channel) {
            (info.is_open, info.service_id, info.service_mode) = (1, service.id, service.mode.0);
        }
        Ok(())
    })
}

/// Sets `is_open` to 1 if the shutter of a laser service is to be open once the data so far is drawn, and else to 0.
/// The ID is the one that the producer gave, so ask for 0 too if this is your default service.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_idn_consumer_shutter(
    consumer: *const stw_idn_consumer_t,
    service_id: u8,
    is_open: *mut u8,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let is_open = out_zeroed(is_open)?;
        *is_open = state(consumer)?.is_shutter_open(service_id).into();
        Ok(())
    })
}
