//! ILDA Digital Network streams: laser graphics, DMX512 and audio, decoded and encoded without a heap.
//!
//! ```
//! use idn_stream::{Channel, Consumer, Content, Dictionary, FrameOptions, Message, Point, Producer, ProducerOptions};
//!
//! // A sender turns points into a message.
//! let line = [Point::dark(-8000, 0), Point::lit(8000, 0, [0xFFFF, 0, 0])];
//! let content = Content::Frames { dictionary: Dictionary::XYRGBI, rate: 30_000 };
//! let mut producer = Producer::new(content, ProducerOptions::default())?;
//! let mut datagram = [0; 1448];
//! let sent = producer.frame(0, &line[..], FrameOptions::default(), &mut datagram)?;
//!
//! // A projector with room for two open channels turns it back into points.
//! let mut consumer = Consumer::new([Channel::new(); 2], [0; 4096]);
//! let outcome = consumer.process(&Message::parse(&datagram[..sent.len])?);
//! let samples = outcome.samples().ok_or("no laser data")?;
//! assert_eq!(samples.to_points(&mut [Point::default(); 256])?, line);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! | Layer | In | Out |
//! |---|---|---|
//! | One message | [`Message::parse`] | [`Message::encode`] |
//! | A byte stream | [`Decoder`] | messages, one after another |
//! | Channels | [`Consumer`] | [`Producer`] |
//! | Laser samples | [`Samples`], [`SampleDecoder`] | [`SampleEncoder`] |
//!
//! Section numbers are those of IDN-Stream revision 001. No input causes a panic. This crate is no safety interlock, and
//! was not tried on real hardware.
//!
//! # Features
//! - `std` (default): picks the SIMD [`Kernel`] at run time.
//! - `alloc`: `to_vec`, and a consumer on the heap.
//! - `bytes`: `Buf`, `BufMut`, and messages as `Bytes`.
//! - `arbitrary`: valid messages and dictionaries for fuzzing.
#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(
    not(test),
    warn(clippy::indexing_slicing, clippy::unwrap_used, clippy::expect_used, clippy::panic)
)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

pub mod audio;
pub mod dmx;
pub mod hello;
pub mod ild;

#[cfg(feature = "arbitrary")]
mod arbitrary;
#[cfg(feature = "bytes")]
mod buffers;
mod consumer;
mod decoder;
mod departure;
mod dictionary;
mod error;
mod kernel;
mod message;
mod octets;
mod point;
mod producer;
mod samples;

#[cfg(feature = "arbitrary")]
pub use self::arbitrary::ArbitraryTags;
#[cfg(feature = "bytes")]
pub use buffers::split_frame;
pub use consumer::{Channel, Consumer, Data, Loss, Outcome};
pub use decoder::{Decoder, Event};
pub use departure::{Departure, Departures, Strictness};
pub use dictionary::{ColorLinearity, Correction, Dictionary, Field, Signal, Space, Tag};
pub use error::{EncodeError, Error, ErrorKind};
pub use kernel::Kernel;
pub use message::{
    ChannelId, Chunk, ChunkDuration, Config, ConfigMatch, FrameChunk, MAX_CONFIG_LEN,
    MAX_MESSAGE_LEN, Message, OctetChunk, Route, SegmentChunk, Service, ServiceMode, WaveChunk,
};
pub use point::{PRIMARIES, Point, PointF32};
pub use producer::{Content, FrameOptions, Produced, Producer, ProducerOptions, SampleSource};
pub use samples::{SampleDecoder, SampleEncoder, Samples, SignalValue};

/// The fewest samples in a wave chunk (5.1).
pub const MIN_WAVE_SAMPLES: usize = 20;
/// The fewest microseconds between two changes of a channel's configuration (2.2).
const MIN_CONFIG_SPACING: u32 = 100_000;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
