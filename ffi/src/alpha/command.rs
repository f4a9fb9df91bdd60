//! The command struct, and its translation in both directions.

use alpha_sign::special::Function;
use alpha_sign::{Bulletin, BulletinPosition, Command, Justification};

use super::codes::*;
use super::picture::stw_alpha_picture_t;
use super::settings::{kind_of, stw_alpha_settings_t};
use super::values::{in_range, label, sign_text};
use crate::boundary::{Status, call, out_zeroed, require_zero, value};
use crate::common::stw_bytes_t;

/// The label of the priority TEXT file, which displaces all others while it holds anything.
pub const STW_ALPHA_PRIORITY_LABEL: u8 = 0x30;
/// The most bytes in the priority TEXT file.
pub const STW_ALPHA_MAX_PRIORITY_LEN: u32 = 125;
/// The most bytes in a STRING file.
pub const STW_ALPHA_MAX_STRING_LEN: u32 = 125;
/// The most bytes in a bulletin.
pub const STW_ALPHA_MAX_BULLETIN_LEN: u32 = 225;
/// The most labels in a run sequence.
pub const STW_ALPHA_MAX_SEQUENCE_LEN: u32 = 128;

const _: () = {
    assert!(STW_ALPHA_PRIORITY_LABEL == alpha_sign::Label::PRIORITY.code());
    assert!(STW_ALPHA_MAX_PRIORITY_LEN as usize == alpha_sign::MAX_PRIORITY_LEN);
    assert!(STW_ALPHA_MAX_STRING_LEN as usize == alpha_sign::MAX_STRING_LEN);
    assert!(STW_ALPHA_MAX_BULLETIN_LEN as usize == Bulletin::MAX_LEN);
    assert!(STW_ALPHA_MAX_SEQUENCE_LEN as usize == alpha_sign::special::RunSequence::MAX_LEN);
};

/// The window through which a bulletin rotates.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_bulletin_t {
    /// An `STW_ALPHA_BULLETIN_` position.
    pub position: u8,
    /// An `STW_ALPHA_JUSTIFY_` value.
    pub justification: u8,
    /// Its width, which the sign rounds up to a multiple of 32.
    pub width: u8,
    /// How many times the text passes.
    pub count: u8,
}
layout!(stw_alpha_bulletin_t, 4, 4, u8);

/// One command. Its kind says which fields it uses: decoding leaves the others zero, and encoding ignores them.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_alpha_command_t {
    /// Text in the sign's code, a table, a picture's pixels or raw data.
    pub data: stw_bytes_t,
    /// An `STW_ALPHA_COMMAND_` kind.
    pub kind: u8,
    /// The command code, such as 'A'. Decoding always sets it.
    pub code: u8,
    /// The file's label, 20H to 7EH, or the special function's. Decoding sets it wherever there is one.
    pub label: u8,
    /// Set by decoding: whether a sign answers the command.
    pub is_read: u8,
    /// A bulletin's window.
    pub bulletin: stw_alpha_bulletin_t,
    /// A picture's file and size.
    pub picture: stw_alpha_picture_t,
    /// The values of a special function.
    pub settings: stw_alpha_settings_t,
    /// Zero.
    pub reserved: [u32; 3],
}
layout!(stw_alpha_command_t, 88, 96, usize);

impl stw_alpha_command_t {
    /// Fills in a zeroed struct.
    pub(super) fn fill(&mut self, command: &Command<'_>) {
        (self.code, self.label) = (command.code(), command.label().unwrap_or(0));
        self.is_read = command.is_read().into();
        let mut data = command.text().unwrap_or_default().as_bytes();
        self.kind = match command {
            Command::WriteText { .. } => STW_ALPHA_COMMAND_WRITE_TEXT,
            Command::ReadText(_) => STW_ALPHA_COMMAND_READ_TEXT,
            Command::WriteString { .. } => STW_ALPHA_COMMAND_WRITE_STRING,
            Command::ReadString(_) => STW_ALPHA_COMMAND_READ_STRING,
            Command::ReadSpecial(_) => STW_ALPHA_COMMAND_READ_SPECIAL,
            Command::StopBulletin => STW_ALPHA_COMMAND_STOP_BULLETIN,
            Command::WriteSpecial(special) => {
                data = self.settings.fill(special).unwrap_or_default();
                kind_of(special)
            }
            Command::WritePicture(picture) => {
                self.picture.fill(picture);
                data = picture.as_bytes().unwrap_or_default();
                STW_ALPHA_COMMAND_WRITE_PICTURE
            }
            Command::ReadPicture(file) => {
                self.picture.fill_file(file);
                STW_ALPHA_COMMAND_READ_PICTURE
            }
            Command::Bulletin(bulletin) => {
                self.bulletin = stw_alpha_bulletin_t {
                    position: bulletin.position.code(),
                    justification: bulletin.justification.code(),
                    width: bulletin.width,
                    count: bulletin.count,
                };
                STW_ALPHA_COMMAND_BULLETIN
            }
            Command::Unknown { data: raw, .. } => {
                data = raw;
                STW_ALPHA_COMMAND_UNKNOWN
            }
            _ => STW_ALPHA_COMMAND_UNKNOWN,
        };
        self.data = stw_bytes_t::new(data);
    }

    pub(super) unsafe fn read<'a>(&self) -> Status<Command<'a>> {
        require_zero(&self.reserved)?;
        // SAFETY: the caller passes on the crate's contract.
        let data = unsafe { self.data.read() }?;
        let label = label(self.label);
        match self.kind {
            STW_ALPHA_COMMAND_WRITE_TEXT => {
                Ok(Command::WriteText { label: label?, text: sign_text(data)? })
            }
            STW_ALPHA_COMMAND_READ_TEXT => label.map(Command::ReadText),
            STW_ALPHA_COMMAND_WRITE_STRING => {
                Ok(Command::WriteString { label: label?, text: sign_text(data)? })
            }
            STW_ALPHA_COMMAND_READ_STRING => label.map(Command::ReadString),
            STW_ALPHA_COMMAND_WRITE_PICTURE => self.picture.read(data).map(Command::WritePicture),
            STW_ALPHA_COMMAND_READ_PICTURE => {
                Ok(Command::ReadPicture(self.picture.read_header()?.file))
            }
            STW_ALPHA_COMMAND_BULLETIN => Ok(Command::Bulletin(Bulletin {
                position: in_range(BulletinPosition::new(self.bulletin.position))?,
                justification: in_range(Justification::new(self.bulletin.justification))?,
                width: self.bulletin.width,
                count: self.bulletin.count,
                text: sign_text(data)?,
            })),
            STW_ALPHA_COMMAND_STOP_BULLETIN => Ok(Command::StopBulletin),
            STW_ALPHA_COMMAND_READ_SPECIAL => {
                in_range(Function::new(self.label)).map(Command::ReadSpecial)
            }
            STW_ALPHA_COMMAND_UNKNOWN => Ok(Command::Unknown { code: self.code, data }),
            kind => self.settings.read(kind, self.label, data).map(Command::WriteSpecial),
        }
    }
}

/// Sets `answers` to whether `command`, found in a reply, is what `read` asked for. For the memory dump that is the
/// memory configuration.
///
/// Returns the `STW_ERR_ALPHA_` code of a fault in the command.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stw_alpha_command_answers(
    command: *const stw_alpha_command_t,
    read: *const stw_alpha_command_t,
    answers: *mut u8,
) -> i32 {
    // SAFETY: the crate's contract.
    call(|| unsafe {
        let answers = out_zeroed(answers)?;
        *answers = value(command)?.read()?.answers(&value(read)?.read()?).into();
        Ok(())
    })
}
