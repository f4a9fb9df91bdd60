//! The numbers of the wire format.

/// The UDP port that devices listen on.
pub const STW_IDN_HELLO_PORT: u16 = 7255;
/// Octets in the header that starts every packet.
pub const STW_IDN_HELLO_HEADER_LEN: u32 = 4;

/// Does nothing.
pub const STW_IDN_HELLO_COMMAND_VOID: u8 = 0x00;
/// Asks for `payload` back.
pub const STW_IDN_HELLO_COMMAND_PING: u8 = 0x08;
/// The `payload` of a ping.
pub const STW_IDN_HELLO_COMMAND_PING_REPLY: u8 = 0x09;
/// Reads or sets the group mask; see `groups`.
pub const STW_IDN_HELLO_COMMAND_GROUP_REQUEST: u8 = 0x0C;
/// The group mask; see `groups`.
pub const STW_IDN_HELLO_COMMAND_GROUP_REPLY: u8 = 0x0D;
/// Asks units to identify themselves.
pub const STW_IDN_HELLO_COMMAND_SCAN: u8 = 0x10;
/// A unit's identity and state; see `unit`.
pub const STW_IDN_HELLO_COMMAND_SCAN_REPLY: u8 = 0x11;
/// Asks for the unit's services.
pub const STW_IDN_HELLO_COMMAND_SERVICE_MAP_REQUEST: u8 = 0x12;
/// The unit's services; see `service_map`.
pub const STW_IDN_HELLO_COMMAND_SERVICE_MAP: u8 = 0x13;
/// Opens or refreshes the link. `payload` is one channel message, or empty.
pub const STW_IDN_HELLO_COMMAND_MESSAGE: u8 = 0x40;
/// The same, and asks for an acknowledge.
pub const STW_IDN_HELLO_COMMAND_MESSAGE_ACK: u8 = 0x41;
/// Closes the link, after the channel message in `payload` if there is one.
pub const STW_IDN_HELLO_COMMAND_CLOSE: u8 = 0x44;
/// The same, and asks for an acknowledge.
pub const STW_IDN_HELLO_COMMAND_CLOSE_ACK: u8 = 0x45;
/// Closes the link and stops its output at once.
pub const STW_IDN_HELLO_COMMAND_ABORT: u8 = 0x46;
/// Answers a message or a close; see `acknowledge`.
pub const STW_IDN_HELLO_COMMAND_ACKNOWLEDGE: u8 = 0x47;

/// Unit status: it has a permanent fault.
pub const STW_IDN_HELLO_UNIT_MALFUNCTION: u8 = 0x80;
/// Unit status: it is unavailable for now: starting, too hot, or stopped.
pub const STW_IDN_HELLO_UNIT_OFFLINE: u8 = 0x40;
/// Unit status: the group of the client that asked may not stream.
pub const STW_IDN_HELLO_UNIT_EXCLUDED: u8 = 0x20;
/// Unit status: every link is taken.
pub const STW_IDN_HELLO_UNIT_OCCUPIED: u8 = 0x10;
/// Unit status: it takes real-time streams.
pub const STW_IDN_HELLO_UNIT_REALTIME: u8 = 0x01;

/// Service type: a relay, or a service whose type is not known yet.
pub const STW_IDN_HELLO_SERVICE_VOID: u8 = 0x00;
/// Service type: a serial port.
pub const STW_IDN_HELLO_SERVICE_UART: u8 = 0x04;
/// Service type: a DMX512 output.
pub const STW_IDN_HELLO_SERVICE_DMX512: u8 = 0x05;
/// Service type: a MIDI port.
pub const STW_IDN_HELLO_SERVICE_MIDI: u8 = 0x08;
/// Service type: a laser projector.
pub const STW_IDN_HELLO_SERVICE_LASER: u8 = 0x80;
/// Service type: an audio output.
pub const STW_IDN_HELLO_SERVICE_AUDIO: u8 = 0x84;

/// Group operation: read the mask.
pub const STW_IDN_HELLO_OPERATION_GET: u8 = 0x01;
/// Group operation: change the mask.
pub const STW_IDN_HELLO_OPERATION_SET: u8 = 0x02;

/// Group result: done.
pub const STW_IDN_HELLO_GROUP_OK: u8 = 0x00;
/// Group result: the authentication code is wrong.
pub const STW_IDN_HELLO_GROUP_BAD_AUTH: u8 = 0xFD;
/// Group result: the device does not offer the operation.
pub const STW_IDN_HELLO_GROUP_UNSUPPORTED: u8 = 0xFE;
/// Group result: the request is malformed.
pub const STW_IDN_HELLO_GROUP_BAD_REQUEST: u8 = 0xFF;

/// Acknowledge result: it was taken.
pub const STW_IDN_HELLO_ACK_OK: u8 = 0x00;
/// Acknowledge result: it was an empty close, and there was no link.
pub const STW_IDN_HELLO_ACK_NO_LINK: u8 = 0xEB;
/// Acknowledge result: every link is taken.
pub const STW_IDN_HELLO_ACK_OCCUPIED: u8 = 0xEC;
/// Acknowledge result: the client's group may not stream.
pub const STW_IDN_HELLO_ACK_EXCLUDED: u8 = 0xED;
/// Acknowledge result: the payload is malformed.
pub const STW_IDN_HELLO_ACK_BAD_PAYLOAD: u8 = 0xEE;
/// Acknowledge result: any other failure.
pub const STW_IDN_HELLO_ACK_OTHER: u8 = 0xEF;

/// Input event: the link is new.
pub const STW_IDN_HELLO_INPUT_NEW_LINK: u16 = 0x0001;
/// Input event: messages came out of order, and were put back in order.
pub const STW_IDN_HELLO_INPUT_REORDERED: u16 = 0x0008;
/// Input event: a sequence number was not the one before plus one.
pub const STW_IDN_HELLO_INPUT_SEQUENCE: u16 = 0x0010;
/// Input event: a sequence number came twice.
pub const STW_IDN_HELLO_INPUT_DUPLICATE: u16 = 0x0020;
/// Input event: a sequence number was passed over.
pub const STW_IDN_HELLO_INPUT_MISSING: u16 = 0x0040;
/// Input event: a message was not a valid one.
pub const STW_IDN_HELLO_INPUT_INVALID_MESSAGE: u16 = 0x0100;
/// Input event: more came than the device could hold.
pub const STW_IDN_HELLO_INPUT_OVERRUN: u16 = 0x0200;
/// Input event: messages came later than expected, and were still used.
pub const STW_IDN_HELLO_INPUT_LATE: u16 = 0x0400;
/// Input event: messages older than those already processed were dropped.
pub const STW_IDN_HELLO_INPUT_STALE: u16 = 0x0800;
/// Input event: data came on a closed channel.
pub const STW_IDN_HELLO_INPUT_CLOSED_CHANNEL: u16 = 0x2000;
/// Input event: the device failed internally.
pub const STW_IDN_HELLO_INPUT_INTERNAL: u16 = 0x8000;

/// Pipeline event: the channel was routed to a service.
pub const STW_IDN_HELLO_PIPELINE_ROUTED: u16 = 0x0001;
/// Pipeline event: the channel is closed. This is a state: reporting it does not clear it.
pub const STW_IDN_HELLO_PIPELINE_CLOSED: u16 = 0x0002;
/// Pipeline event: the service or its mode is unknown.
pub const STW_IDN_HELLO_PIPELINE_BAD_SERVICE: u16 = 0x0010;
/// Pipeline event: the service is in use.
pub const STW_IDN_HELLO_PIPELINE_BUSY: u16 = 0x0020;
/// Pipeline event: fragments could not be joined.
pub const STW_IDN_HELLO_PIPELINE_REASSEMBLY: u16 = 0x0040;
/// Pipeline event: the configuration is invalid or missing.
pub const STW_IDN_HELLO_PIPELINE_CONFIG: u16 = 0x0080;
/// Pipeline event: the service mode does not take the chunk type.
pub const STW_IDN_HELLO_PIPELINE_CHUNK_TYPE: u16 = 0x0100;
/// Pipeline event: a chunk's SCM differs from the configuration's SDM.
pub const STW_IDN_HELLO_PIPELINE_MISMATCH: u16 = 0x0200;
/// Pipeline event: continuous data has a gap or an overlap.
pub const STW_IDN_HELLO_PIPELINE_DISCONTINUITY: u16 = 0x0400;
/// Pipeline event: a chunk holds too little data.
pub const STW_IDN_HELLO_PIPELINE_TOO_SHORT: u16 = 0x0800;
/// Pipeline event: a value is out of range, or a feature is not offered.
pub const STW_IDN_HELLO_PIPELINE_UNSUPPORTED: u16 = 0x1000;
/// Pipeline event: a chunk's data cannot be decoded.
pub const STW_IDN_HELLO_PIPELINE_BAD_PAYLOAD: u16 = 0x2000;
/// Pipeline event: the output device failed.
pub const STW_IDN_HELLO_PIPELINE_DEVICE: u16 = 0x4000;
/// Pipeline event: the device failed internally.
pub const STW_IDN_HELLO_PIPELINE_INTERNAL: u16 = 0x8000;

/// Session status: channels are open.
pub const STW_IDN_HELLO_SESSION_CHANNELS_OPEN: u8 = 0x01;
/// Session status: output devices hold data of this stream.
pub const STW_IDN_HELLO_SESSION_DEVICES_HOLD_DATA: u8 = 0x02;
/// Session status: messages wait in a queue.
pub const STW_IDN_HELLO_SESSION_MESSAGES_QUEUED: u8 = 0x04;

/// Entry flag: the service that ID 0 reaches, among those of its type.
pub const STW_IDN_HELLO_ENTRY_DEFAULT: u8 = 0x01;
