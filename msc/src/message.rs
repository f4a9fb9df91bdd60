//! One whole message (2.1).

use crate::{
    Command, Departure, Departures, DeviceId, EncodeError, Field, Fields, Format, Opcode, U7,
    UnknownCommand,
};

/// The longest message that the standard allows, `F0` and `F7` included.
pub const MAX_MESSAGE_LEN: usize = 128;

pub(crate) const SYSEX_START: u8 = 0xF0;
pub(crate) const SYSEX_END: u8 = 0xF7;
pub(crate) const UNIVERSAL_REAL_TIME: u8 = 0x7F;
pub(crate) const SHOW_CONTROL: u8 = 0x02;
/// `F0 7F <device> 02`.
pub(crate) const HEADER_LEN: usize = 4;
/// What separates cue number, list and path.
pub(crate) const DELIMITER: u8 = 0x00;

/// Whether `byte` can be at `index` in a message. Only the header has fixed bytes.
pub(crate) fn fits_header(index: usize, byte: u8) -> bool {
    match index {
        0 => byte == SYSEX_START,
        1 => byte == UNIVERSAL_REAL_TIME,
        3 => byte == SHOW_CONTROL,
        _ => true,
    }
}

/// A command with its address. It borrows its text from the input.
///
/// A decoded message encodes, leniently, to the very bytes that it came from.
///
/// ```
/// use msc::{Command, Message};
///
/// let message = Message::parse(b"\xF0\x7F\x01\x02\x01\x01235.6\x0036.6\xF7")?;
/// let Command::Go(cue) = message.command() else { panic!("not GO") };
/// assert_eq!(cue.number.unwrap().as_str(), "235.6");
/// assert_eq!(message.to_string(), "GO 235.6 list 36.6 device 1 format lighting");
/// # Ok::<(), msc::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Eq)]
#[non_exhaustive]
pub struct Message<'a> {
    /// The destination.
    pub device: DeviceId,
    /// The kind of equipment that should act.
    pub format: Format,
    /// The command is kept flat, so that firmware which never asks for a [`Command`] does not carry it.
    pub(crate) opcode: Opcode,
    pub(crate) fields: Fields<'a>,
    /// The size of the checksum and the fields on the wire.
    pub(crate) data_len: usize,
    /// The bytes between the command's last field and `F7`. Spare `00` delimiters after a cue,
    /// list or path are allowed (3.1); anything else is [`Departure::ExtraData`].
    pub trailer: &'a [u8],
    /// The checksum that came with a two-phase commit message, if it was wrong; see
    /// [`Options::with_accept_bad_checksum`](crate::Options::with_accept_bad_checksum). Lenient
    /// encoding writes it again, so that passing a damaged message on cannot make it look sound.
    pub bad_checksum: Option<[U7; 2]>,
    /// It came in a grandMA datagram whose length field was one short.
    pub(crate) short_datagram: bool,
}

impl<'a> Message<'a> {
    /// A message that asks `device`, if it is of this `format`, to carry out `command`.
    pub fn new(device: DeviceId, format: Format, command: Command<'a>) -> Self {
        Self::unchecked(device, format, command.opcode(), command.fields())
    }

    /// A message with the command that has this code and data.
    ///
    /// # Errors
    /// [`EncodeError::UnexpectedField`] or [`EncodeError::MissingField`]: nothing is dropped or
    /// made up.
    #[cfg_attr(target_os = "none", inline(always))]
    pub fn from_fields(
        device: DeviceId,
        format: Format,
        opcode: Opcode,
        fields: &Fields<'a>,
    ) -> Result<Self, EncodeError> {
        fields.check(opcode)?;
        Ok(Self::unchecked(device, format, opcode, *fields))
    }

    pub(crate) fn unchecked(
        device: DeviceId,
        format: Format,
        opcode: Opcode,
        fields: Fields<'a>,
    ) -> Self {
        let data_len = crate::encode::data_len(opcode, &fields);
        Self { fields, data_len, ..Self::without_data(device, format, opcode) }
    }

    #[inline(always)]
    pub(crate) fn without_data(device: DeviceId, format: Format, opcode: Opcode) -> Self {
        Self {
            device,
            format,
            opcode,
            fields: Fields::default(),
            data_len: 0,
            trailer: &[],
            bad_checksum: None,
            short_datagram: false,
        }
    }

    /// What the device should do.
    #[inline]
    pub fn command(&self) -> Command<'a> {
        // Every constructor has checked the fields, so the fallback only stands in for a panic.
        let unknown = Command::Unknown(UnknownCommand { opcode: self.opcode, data: &[] });
        Command::assemble(self.opcode, &self.fields).unwrap_or(unknown)
    }

    /// The command's code, which also knows its name.
    pub const fn opcode(&self) -> Opcode {
        self.opcode
    }

    /// The command's data, in the one shape that all commands share.
    pub const fn fields(&self) -> &Fields<'a> {
        &self.fields
    }

    /// The ways in which the message departs from the standard.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub fn departures(&self) -> Departures {
        let opcode = self.opcode;
        let mut found = self.fields.departures(opcode);
        found.note(Departure::TooLong, self.encoded_len() > MAX_MESSAGE_LEN);
        found.note(Departure::ShortDatagramLength, self.short_datagram);
        let ends_in_text = opcode.has(Field::List) || opcode.has(Field::Path);
        let spare = |&byte: &u8| !ends_in_text || byte != DELIMITER;
        found.note(Departure::ExtraData, self.trailer.iter().any(spare));
        found.note(Departure::BadChecksum, self.bad_checksum.is_some() && opcode.is_two_phase());
        found
    }

    fn content(&self) -> impl PartialEq + core::hash::Hash + use<'a> {
        (self.device, self.format, self.opcode, self.fields, self.trailer, self.bad_checksum)
    }
}

/// Messages are equal when their bytes are, however they travelled.
impl PartialEq for Message<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.content() == other.content()
    }
}

impl core::hash::Hash for Message<'_> {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        self.content().hash(state);
    }
}
