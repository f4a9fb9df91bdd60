//! The acknowledge that answers a stream packet (6.3.3).

use super::flags::{codes, flags};

codes! {
    /// What became of the acknowledged packet.
    AckResult {
        /// It was taken.
        OK = 0x00, "ok";
        /// It was an empty close, and there was no link.
        NO_LINK = 0xEB, "no_link";
        /// Every link is taken.
        OCCUPIED = 0xEC, "occupied";
        /// The client's group may not stream.
        EXCLUDED = 0xED, "excluded";
        /// The payload is malformed.
        BAD_PAYLOAD = 0xEE, "bad_payload";
        /// Any other failure.
        OTHER = 0xEF, "other";
    }
}

flags! {
    /// What happened on the link since the last acknowledge.
    InputEvents(u16) {
        /// The link is new.
        NEW_LINK = 0x0001, "new_link";
        /// Messages came out of order, and were put back in order.
        REORDERED = 0x0008, "reordered";
        /// A sequence number was not the one before plus one.
        SEQUENCE = 0x0010, "sequence";
        /// A sequence number came twice.
        DUPLICATE = 0x0020, "duplicate";
        /// A sequence number was passed over.
        MISSING = 0x0040, "missing";
        /// A message was not a valid one.
        INVALID_MESSAGE = 0x0100, "invalid_message";
        /// More came than the device could hold.
        OVERRUN = 0x0200, "overrun";
        /// Messages came later than expected, and were still used.
        LATE = 0x0400, "late";
        /// Messages older than those already processed were dropped.
        STALE = 0x0800, "stale";
        /// Data came on a closed channel.
        CLOSED_CHANNEL = 0x2000, "closed_channel";
        /// The device failed internally.
        INTERNAL = 0x8000, "internal";
    }
}

flags! {
    /// What happened on the channel of the acknowledged message.
    PipelineEvents(u16) {
        /// The channel was routed to a service.
        ROUTED = 0x0001, "routed";
        /// The channel is closed. This is a state: reporting it does not clear it.
        CLOSED = 0x0002, "closed";
        /// The service or its mode is unknown.
        BAD_SERVICE = 0x0010, "bad_service";
        /// The service is in use.
        BUSY = 0x0020, "busy";
        /// Fragments could not be joined.
        REASSEMBLY = 0x0040, "reassembly";
        /// The configuration is invalid or missing.
        CONFIG = 0x0080, "config";
        /// The service mode does not take the chunk type.
        CHUNK_TYPE = 0x0100, "chunk_type";
        /// A chunk's SCM differs from the configuration's SDM.
        MISMATCH = 0x0200, "mismatch";
        /// Continuous data has a gap or an overlap.
        DISCONTINUITY = 0x0400, "discontinuity";
        /// A chunk holds too little data.
        TOO_SHORT = 0x0800, "too_short";
        /// A value is out of range, or a feature is not offered.
        UNSUPPORTED = 0x1000, "unsupported";
        /// A chunk's data cannot be decoded.
        BAD_PAYLOAD = 0x2000, "bad_payload";
        /// The output device failed.
        DEVICE = 0x4000, "device";
        /// The device failed internally.
        INTERNAL = 0x8000, "internal";
    }
}

flags! {
    /// What the link's session holds at present.
    SessionStatus(u8) {
        /// Channels are open.
        CHANNELS_OPEN = 0x01, "channels_open";
        /// Output devices hold data of this stream.
        DEVICES_HOLD_DATA = 0x02, "devices_hold_data";
        /// Messages wait in a queue.
        MESSAGES_QUEUED = 0x04, "messages_queued";
    }
}

/// The body of an acknowledge, in the 12-octet form of the draft or the older one of 4 octets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Acknowledge {
    /// What became of the packet.
    pub result: AckResult,
    /// Events on the link.
    pub input: InputEvents,
    /// Events on the message's channel.
    pub pipeline: PipelineEvents,
    /// The state of the session.
    pub status: SessionStatus,
    /// From 1 (worst) to 255 (best), or 0 for unknown.
    pub link_quality: u8,
    /// Microseconds from reception to output, or 0 for unknown.
    pub latency: u32,
    /// The older form, which carries only `result` and `input`.
    pub short: bool,
}

impl Acknowledge {
    const SHORT_LEN: usize = 4;
    const LEN: usize = 12;

    /// The 12-octet form with no events.
    pub fn new(result: AckResult) -> Self {
        Self { result, ..Self::default() }
    }

    pub(super) const fn len(&self) -> usize {
        if self.short { Self::SHORT_LEN } else { Self::LEN }
    }

    pub(super) fn read(body: &[u8]) -> Option<Self> {
        let (&[_size, result, high, low], rest) = body.split_first_chunk()?;
        let mut ack = Self::new(AckResult(result));
        ack.input = InputEvents(u16::from_be_bytes([high, low]));
        match rest.first_chunk::<{ Self::LEN - Self::SHORT_LEN }>() {
            Some(&[high, low, status, link_quality, latency @ ..]) => {
                ack.pipeline = PipelineEvents(u16::from_be_bytes([high, low]));
                ack.status = SessionStatus(status);
                ack.link_quality = link_quality;
                ack.latency = u32::from_be_bytes(latency);
            }
            None => ack.short = true,
        }
        Some(ack)
    }
}
