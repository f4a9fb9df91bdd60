//! The message struct, and its translation in both directions.

use msc::two_phase::{ChecksumOrder, Sequence, Status as StatusCode};
use msc::{
    Cue, CueNumber, DeviceId, Field, Fields, Format, Message, Opcode, Options, Strictness, U7, U14,
};

use super::errors::{STW_ERR_MSC_BAD_CUE, STW_MSC_DEPARTURE_BAD_CHECKSUM, encode_code};
use super::time::stw_msc_time_t;
use crate::boundary::{Status, array, require, require_zero};
use crate::common::{STW_ERR_RANGE, STW_STRICT, stw_bytes_t, stw_text_t};

/// The longest message, F0 and F7 included.
pub const STW_MSC_MAX_LEN: u32 = 128;
/// The device ID that every device answers.
pub const STW_MSC_ALL_CALL: u8 = 0x7F;

/// Flag for decoding, and in a message: the two-phase commit checksum is summed with the first byte of each pair as the
/// high one. The standard does not say which order is right, and neither has been confirmed on equipment.
pub const STW_MSC_CHECKSUM_HIGH_FIRST: u32 = 0x100;
/// Flag for lenient decoding: deliver a message whose checksum is wrong, with `STW_MSC_DEPARTURE_BAD_CHECKSUM`, so that
/// you can answer ABORT with its sequence number. Do not act on it.
pub const STW_MSC_ACCEPT_BAD_CHECKSUM: u32 = 0x200;
/// Flag in a message: `time` is present. Encoding needs it only for a SET whose time is all zeros.
pub const STW_MSC_HAS_TIME: u32 = 0x400;

/// One message. Fields that its command does not have are zero, and must be zero for encoding. In a number or
/// time that it does have, zero is a value: a TIMED_GO with a zeroed `time` is a snap. Only the time of SET can be absent.
/// `stw_msc_command_fields` says which fields a command has.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_msc_message_t {
    /// The cue number, such as "235.6".
    pub cue: stw_text_t,
    /// The cue list.
    pub list: stw_text_t,
    /// The cue path.
    pub path: stw_text_t,
    /// The data of a command that the standard does not assign.
    pub data: stw_bytes_t,
    /// What lies between the last field and F7: spare delimiters, or extra data.
    pub trailer: stw_bytes_t,
    /// After a failed `_parse` call, the offset of the fault in its input.
    pub error_offset: usize,
    /// `STW_MSC_HAS_TIME` and `STW_MSC_CHECKSUM_HIGH_FIRST`.
    pub flags: u32,
    /// `STW_MSC_DEPARTURE_` bits. Decoding sets those that it found; encoding refuses all but those that are set.
    pub departures: u32,
    /// An `STW_MSC_FORMAT_` code.
    pub format: u16,
    /// An `STW_MSC_COMMAND_` code.
    pub command: u16,
    /// SET: the control number, 0 to 16383.
    pub control: u16,
    /// SET: the value, 0 to 16383.
    pub value: u16,
    /// Two-phase commit: the sequence number, 1 to 16383.
    pub sequence: u16,
    /// CANCELLED and ABORT: a multiple of 4, such as an `STW_MSC_STATUS_` code.
    pub status: u16,
    /// TIMED_GO, SET, SET_CLOCK and STANDING_BY: the time.
    pub time: stw_msc_time_t,
    /// STANDBY and GO_2PC: d1 to d4, each 0 to 127.
    pub parameters: [u8; 4],
    /// With `STW_MSC_DEPARTURE_BAD_CHECKSUM`: the checksum as it came, which encoding writes again.
    pub bad_checksum: [u8; 2],
    /// The destination: 0 to 111, a group from 112 to 126, or `STW_MSC_ALL_CALL`.
    pub device_id: u8,
    /// FIRE: the macro number, 0 to 127.
    pub macro_number: u8,
    /// Zero.
    pub reserved: [u32; 6],
}
layout!(stw_msc_message_t, 108, 152, usize);

impl stw_text_t {
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) unsafe fn cue_number<'a>(&self) -> Status<Option<CueNumber<'a>>> {
        // SAFETY: the crate's contract covers the pointers in a struct.
        match unsafe { array(self.text.cast::<u8>(), self.len)? } {
            [] => Ok(None),
            text => CueNumber::lenient(text).map(Some).map_err(|_| STW_ERR_MSC_BAD_CUE),
        }
    }
}

impl stw_msc_message_t {
    /// Fills in a zeroed struct. `options` are those that it was decoded with.
    pub(super) fn fill(&mut self, message: &Message<'_>, options: Options) {
        let (opcode, fields) = (message.opcode(), message.fields());
        self.device_id = message.device.get();
        self.format = u16::from_be_bytes([message.format.level(), message.format.code()]);
        self.command = u16::from_be_bytes([opcode.level(), opcode.code()]);
        self.set_cue(&fields.cue);
        self.data = stw_bytes_t::new(fields.data);
        self.trailer = stw_bytes_t::new(message.trailer);
        if options.checksum_order == ChecksumOrder::HighFirst {
            self.flags = STW_MSC_CHECKSUM_HIGH_FIRST;
        }
        self.departures = message.departures().bits();
        self.control = fields.control.map_or(0, U14::get);
        self.value = fields.value.map_or(0, U14::get);
        self.sequence = fields.sequence.map_or(0, Sequence::get);
        self.status = fields.status.map_or(0, StatusCode::code);
        self.macro_number = fields.macro_number.map_or(0, U7::get);
        if let Some([d1, d2, d3, d4]) = fields.parameters {
            self.parameters = [d1.get(), d2.get(), d3.get(), d4.get()];
        }
        if let Some([low, high]) = message.bad_checksum {
            self.bad_checksum = [low.get(), high.get()];
        }
        if let Some(time) = fields.time {
            self.time = time.into();
            self.flags |= STW_MSC_HAS_TIME;
        }
    }

    pub(super) fn set_cue(&mut self, cue: &Cue<'_>) {
        let text =
            |field: Option<CueNumber<'_>>| stw_text_t::new(field.map_or(&[], CueNumber::as_bytes));
        (self.cue, self.list, self.path) = (text(cue.number), text(cue.list), text(cue.path));
    }

    pub(super) unsafe fn read_cue<'a>(&self) -> Status<Cue<'a>> {
        // SAFETY: the caller passes on the crate's contract.
        unsafe {
            Ok(Cue {
                number: self.cue.cue_number()?,
                list: self.list.cue_number()?,
                path: self.path.cue_number()?,
            })
        }
    }

    pub(super) unsafe fn read_message<'a>(&self) -> Status<Message<'a>> {
        require_zero(&self.reserved)?;
        require(self.flags & !(STW_MSC_HAS_TIME | STW_MSC_CHECKSUM_HIGH_FIRST) == 0)?;
        let (opcode, format) = (opcode(self.command)?, format(self.format)?);
        let device = in_range(DeviceId::new(self.device_id))?;
        let mut fields = Fields::default();
        self.read_numbers(opcode, &mut fields)?;
        // SAFETY: the crate's contract covers the pointers in a struct.
        let trailer = unsafe {
            fields.cue = self.read_cue()?;
            fields.data = array(self.data.bytes, self.data.len)?;
            array(self.trailer.bytes, self.trailer.len)?
        };
        let mut message =
            Message::from_fields(device, format, opcode, &fields).map_err(encode_code)?;
        message.trailer = trailer;
        if self.departures & STW_MSC_DEPARTURE_BAD_CHECKSUM != 0 {
            let [first, second] = self.bad_checksum;
            message.bad_checksum = Some([in_range(U7::new(first))?, in_range(U7::new(second))?]);
        }
        Ok(message)
    }

    /// A number counts as given if the command has it or it is not zero, so that a stray one is refused.
    fn read_numbers(&self, opcode: Opcode, fields: &mut Fields<'_>) -> Status {
        // `|` and not `||`: without the branches, this takes less flash.
        let given = |field, is_set| is_set | opcode.has(field);
        let control = in_range(U14::new(self.control))?;
        let value = in_range(U14::new(self.value))?;
        let sequence = Sequence::lenient(in_range(U14::new(self.sequence))?);
        let status = in_range(StatusCode::new(self.status))?;
        let macro_number = in_range(U7::new(self.macro_number))?;
        let parameters = data_bytes(self.parameters)?;
        let time = self.time.to_time_code()?;
        fields.control = given(Field::Control, self.control != 0).then_some(control);
        fields.value = given(Field::Value, self.value != 0).then_some(value);
        fields.sequence = given(Field::Sequence, self.sequence != 0).then_some(sequence);
        fields.status = given(Field::Status, self.status != 0).then_some(status);
        fields.macro_number = given(Field::Macro, self.macro_number != 0).then_some(macro_number);
        fields.parameters =
            given(Field::Parameters, self.parameters != [0; 4]).then_some(parameters);
        let has_time = self.flags & STW_MSC_HAS_TIME != 0 || time.to_bytes() != [0; _];
        let needs_time = opcode != Opcode::SET && opcode.has(Field::Time);
        fields.time = (has_time || needs_time).then_some(time);
        Ok(())
    }
}

pub(super) fn in_range<T>(value: Option<T>) -> Status<T> {
    value.ok_or(STW_ERR_RANGE)
}

fn data_bytes(bytes: [u8; 4]) -> Status<[U7; 4]> {
    let mut checked = [U7::default(); _];
    for (slot, byte) in checked.iter_mut().zip(bytes) {
        *slot = in_range(U7::new(byte))?;
    }
    Ok(checked)
}

pub(super) fn opcode(code: u16) -> Status<Opcode> {
    let [level, code] = code.to_be_bytes();
    in_range(Opcode::extended(level, code))
}

pub(super) fn format(code: u16) -> Status<Format> {
    let [level, code] = code.to_be_bytes();
    in_range(Format::extended(level, code))
}

pub(super) fn checksum_order(flags: u32) -> ChecksumOrder {
    if flags & STW_MSC_CHECKSUM_HIGH_FIRST == 0 {
        ChecksumOrder::LowFirst
    } else {
        ChecksumOrder::HighFirst
    }
}

/// The options that the `flags` of a decoding call ask for.
pub(super) fn options(flags: u32) -> Status<Options> {
    require(
        flags & !(STW_STRICT | STW_MSC_CHECKSUM_HIGH_FIRST | STW_MSC_ACCEPT_BAD_CHECKSUM) == 0,
    )?;
    let strictness = if flags & STW_STRICT == 0 { Strictness::Lenient } else { Strictness::Strict };
    Ok(Options::from(strictness)
        .with_checksum_order(checksum_order(flags))
        .with_accept_bad_checksum(flags & STW_MSC_ACCEPT_BAD_CHECKSUM != 0))
}
