//! From a [`Message`] to its bytes.

use crate::message::{
    DELIMITER, HEADER_LEN, SHOW_CONTROL, SYSEX_END, SYSEX_START, UNIVERSAL_REAL_TIME,
};
use crate::number::is_data;
use crate::two_phase::{self, CHECKSUM_LEN, ChecksumOrder};
use crate::writer::{Output, Writer, room};
use crate::{
    Cue, Departure, EncodeError, Field, Fields, MAX_MESSAGE_LEN, Message, Opcode, Options,
    Strictness, TimeCode, U7, U14,
};

impl Message<'_> {
    /// The size on the wire, `F0` and `F7` included.
    #[inline]
    pub fn encoded_len(&self) -> usize {
        (HEADER_LEN + self.codes_len() + self.data_len + 1).saturating_add(self.trailer.len())
    }

    /// Writes the message to the start of `out` and returns its length.
    /// [`MAX_MESSAGE_LEN`] bytes are always enough.
    ///
    /// # Errors
    /// If `out` is too small or the standard forbids the message. Then nothing is written.
    pub fn encode(&self, out: &mut [u8]) -> Result<usize, EncodeError> {
        self.encode_with(out, Strictness::Strict)
    }

    /// As [`encode`](Self::encode), with a [`Strictness`] or [`Options`]. Lenient encoding also
    /// writes the [`Departure`]s that consoles use, such as a list without a cue.
    ///
    /// # Errors
    /// As `encode`. The 128-byte limit always holds.
    pub fn encode_with(
        &self,
        out: &mut [u8],
        options: impl Into<Options>,
    ) -> Result<usize, EncodeError> {
        self.encode_checked(out, options.into())
    }

    /// The message's bytes in a new vector.
    ///
    /// # Errors
    /// If the standard forbids the message.
    #[cfg(feature = "alloc")]
    pub fn to_vec(&self) -> Result<alloc::vec::Vec<u8>, EncodeError> {
        self.to_vec_with(Strictness::Strict)
    }

    /// As [`to_vec`](Self::to_vec), with a [`Strictness`] or [`Options`].
    ///
    /// # Errors
    /// As [`encode_with`](Self::encode_with).
    #[cfg(feature = "alloc")]
    pub fn to_vec_with(
        &self,
        options: impl Into<Options>,
    ) -> Result<alloc::vec::Vec<u8>, EncodeError> {
        Ok(self.encode_in(&mut [0; MAX_MESSAGE_LEN], options.into())?.to_vec())
    }

    /// The two checksum bytes that this message has on the wire. `None` if it is not a two-phase
    /// commit message, or cannot be encoded.
    pub fn checksum(&self, order: ChecksumOrder) -> Option<[U7; 2]> {
        if !self.opcode.is_two_phase() {
            return None;
        }
        let mut buffer = [0; MAX_MESSAGE_LEN];
        let frame = self.encode_in(&mut buffer, Options::new().with_checksum_order(order)).ok()?;
        Some(frame.get(HEADER_LEN + self.codes_len()..)?.first_chunk()?.map(U7::masked))
    }

    /// Encodes into `buffer` and lends the result, for the framings that wrap it.
    pub(crate) fn encode_in<'b>(
        &self,
        buffer: &'b mut [u8; MAX_MESSAGE_LEN],
        options: Options,
    ) -> Result<&'b [u8], EncodeError> {
        let len = self.encode_checked(buffer, options)?;
        Ok(room(buffer, len)?)
    }

    fn encode_checked(&self, out: &mut [u8], options: Options) -> Result<usize, EncodeError> {
        let (opcode, fields) = (self.opcode, &self.fields);
        if !all_data(fields.data) || !all_data(self.trailer) {
            return Err(EncodeError::HighBit);
        }
        if reads_as_field(self.trailer, opcode, fields) {
            return Err(EncodeError::AmbiguousTrailer);
        }
        let len = self.encoded_len();
        if len > MAX_MESSAGE_LEN {
            return Err(EncodeError::TooLong);
        }
        if options.is_strict()
            && let Some(departure) =
                self.departures().without(Departure::ShortDatagramLength).first()
        {
            return Err(EncodeError::Departure(departure));
        }
        let frame = room(out, len)?;
        self.write(&mut Writer::new(frame));
        if opcode.is_two_phase() {
            self.fill_in_checksum(frame, options.checksum_order);
        }
        Ok(len)
    }

    /// Writes everything, with zeros for the checksum.
    fn write(&self, out: &mut Writer<'_>) {
        let (opcode, fields) = (self.opcode, &self.fields);
        out.bytes(&[SYSEX_START, UNIVERSAL_REAL_TIME, self.device.get(), SHOW_CONTROL]);
        self.format.0.write(out);
        opcode.0.write(out);
        write_data(opcode, fields, out);
        out.bytes(self.trailer);
        out.byte(SYSEX_END);
    }

    fn fill_in_checksum(&self, frame: &mut [u8], order: ChecksumOrder) {
        let [_, _, _, _, body @ .., _] = frame else { return };
        let own_index = self.codes_len();
        let checksum = match self.bad_checksum {
            Some([low, high]) => [low.get(), high.get()],
            None => two_phase::checksum(self.device, body, own_index, order),
        };
        if let Some(slot) = body.get_mut(own_index..).and_then(<[u8]>::first_chunk_mut) {
            *slot = checksum;
        }
    }

    /// The size of the command format and the command.
    #[inline]
    fn codes_len(&self) -> usize {
        self.format.0.len() + self.opcode.0.len()
    }
}

/// The size of a command's checksum and fields on the wire.
pub(crate) fn data_len(opcode: Opcode, fields: &Fields<'_>) -> usize {
    let mut counter = Writer::new(&mut []);
    write_data(opcode, fields, &mut counter);
    counter.len()
}

fn write_data(opcode: Opcode, fields: &Fields<'_>, out: &mut Writer<'_>) {
    if opcode.is_two_phase() {
        out.bytes(&[0; CHECKSUM_LEN]);
    }
    // No command has both a control and parameters, so their order here does not matter.
    let status = fields.status.map(|status| status.0);
    let sequence = fields.sequence.map(|sequence| sequence.0);
    write_u14(status, out);
    write_u14(sequence, out);
    write_u14(fields.control, out);
    write_u14(fields.value, out);
    if let Some(parameters) = fields.parameters {
        out.bytes(&parameters.map(U7::get));
    }
    if let Some(number) = fields.macro_number {
        out.byte(number.get());
    }
    if let Some(time) = fields.time {
        out.bytes(&time.to_bytes());
    }
    let mut delimiters_owed = 0;
    for (field, text) in &fields.texts() {
        if let Some(text) = text {
            for _ in 0..core::mem::take(&mut delimiters_owed) {
                out.byte(DELIMITER);
            }
            out.bytes(text.as_bytes());
        }
        delimiters_owed += u8::from(opcode.has(*field));
    }
    out.bytes(fields.data);
}

#[cfg_attr(target_os = "none", inline(never))]
fn write_u14(number: Option<U14>, out: &mut Writer<'_>) {
    if let Some(number) = number {
        out.bytes(&number.to_wire());
    }
}

fn all_data(bytes: &[u8]) -> bool {
    bytes.iter().all(|&byte| is_data(byte))
}

/// Whether a receiver would take part of `trailer` for a field, and so act on another command.
fn reads_as_field(trailer: &[u8], opcode: Opcode, fields: &Fields<'_>) -> bool {
    if opcode.has(Field::Data) {
        return !trailer.is_empty();
    }
    if opcode == Opcode::SET {
        return fields.time.is_none() && trailer.len() >= TimeCode::LEN;
    }
    // It takes one delimiter to close the last text written, and one for each empty field after it.
    let delimiters_needed = match fields.cue {
        Cue { path: Some(_), .. } => 1,
        _ if !opcode.has(Field::Cue) => usize::from(opcode.has(Field::List)),
        Cue { list: Some(_), .. } => 2,
        _ => 3,
    };
    trailer.iter().take(delimiters_needed).any(|&byte| byte != DELIMITER)
}
