//! IDN-Hello: discovery, and the links that carry channel messages over UDP.
//!
//! This follows the draft of 2022-03-27, and section numbers refer to it. Nothing here opens a socket or reads a
//! clock. `now` is microseconds on any monotonic clock. If it goes back, links time out, so extend a counter that wraps.
//!
//! - [`Packet`] is one datagram, in either direction.
//! - [`Client`] is the sending end of a link.
//! - [`Device`] is the receiving end of several links. It hands on their messages as octets.
//! - [`Receiver`] is a device with a [`Consumer`](crate::Consumer) for each link: what a projector needs.
//!
//! ```
//! use idn_stream::hello::{Body, Client, Device, DeviceEvent, DeviceOptions, Link, Name, Packet, UnitId};
//!
//! let options = DeviceOptions::new(UnitId::from_mac([2, 0, 0, 0, 0, 1]), Name::new("Stage left")?);
//! let mut device = Device::new(options, [Link::<&str>::FREE; 2]);
//!
//! let mut request = [0; 4];
//! Client::default().scan().encode(&mut request)?;
//!
//! let (_, event) = device.push("console", &request, 0);
//! let Some(DeviceEvent::Reply { packet: Packet { body: Body::ScanReply(unit), .. }, .. }) = event else {
//!     panic!("a scan is always answered");
//! };
//! assert_eq!(unit.id.to_string(), "01-020000000001");
//! # Ok::<(), idn_stream::hello::EncodeError>(())
//! ```

mod acknowledge;
#[cfg(feature = "arbitrary")]
mod arbitrary;
mod client;
mod device;
mod encode;
mod error;
mod flags;
mod group;
mod link;
mod options;
mod packet;
mod receiver;
mod sequence;
mod service_map;
mod text;
mod unit;

pub use acknowledge::{AckResult, Acknowledge, InputEvents, PipelineEvents, SessionStatus};
pub use client::{Client, ClientEvent, ClientState};
pub use device::{CloseReason, Device, DeviceEvent, DropReason};
pub use error::{Departure, EncodeError, Error, ErrorKind};
pub use group::{Group, GroupMask, GroupOperation, GroupReply, GroupRequest, GroupResult};
pub use link::{Feedback, Link, LinkCounters};
pub use options::{ClientOptions, DeviceOptions};
pub use packet::{Body, Packet};
#[doc(hidden)]
pub use receiver::Step;
pub use receiver::{Consumers, Receiver, ReceiverEvent};
pub use service_map::{Entry, ServiceMap, ServiceType};
pub use text::{AuthCode, Name, Text};
pub use unit::{Unit, UnitId, UnitStatus};

/// The UDP port that devices listen on (7.1).
pub const PORT: u16 = 7255;

/// Octets in the header that starts every packet.
pub const HEADER_LEN: usize = 4;

/// How long a link lives without a packet, in microseconds (7.2).
pub const LINK_TIMEOUT: u32 = 1_000_000;

/// Microseconds from `then` to `now`. A clock that went back gives the most, since going dark is the safe mistake.
fn elapsed(then: u64, now: u64) -> u32 {
    u32::try_from(now.wrapping_sub(then)).unwrap_or(u32::MAX)
}
