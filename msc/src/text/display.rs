//! The text form through `core::fmt`.

use core::fmt;

use super::print;
use crate::writer::Output;
use crate::{Command, DeviceId, Format, Message, Opcode, TimeCode};

/// Text up to this length is handed over whole, so that it can be padded.
const WINDOW_LEN: usize = 256;

/// Passes text of any length to a formatter, a window at a time and without a heap.
struct Window<'a, 'f> {
    formatter: &'a mut fmt::Formatter<'f>,
    text: [u8; WINDOW_LEN],
    len: usize,
    /// How writing the earlier windows went, if there were any.
    earlier: Option<fmt::Result>,
}

impl<'a, 'f> Window<'a, 'f> {
    fn new(formatter: &'a mut fmt::Formatter<'f>) -> Self {
        Self { formatter, text: [0; WINDOW_LEN], len: 0, earlier: None }
    }

    fn flush(&mut self, is_last: bool) -> fmt::Result {
        let text = self.text.get(..core::mem::take(&mut self.len)).unwrap_or_default();
        let text = core::str::from_utf8(text).map_err(|_| fmt::Error)?;
        match self.earlier {
            None if is_last => self.formatter.pad(text),
            Some(Err(error)) => Err(error),
            _ => self.formatter.write_str(text),
        }
    }
}

impl Output for Window<'_, '_> {
    fn byte(&mut self, byte: u8) {
        if self.len == WINDOW_LEN {
            self.earlier = Some(self.flush(false));
        }
        if let Some(slot) = self.text.get_mut(self.len) {
            *slot = byte;
            self.len += 1;
        }
    }
}

macro_rules! display_as_text {
    ($($type:ty => $write:path,)*) => {$(
        /// Prints the [text form](crate::text).
        impl fmt::Display for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let mut window = Window::new(f);
                $write(self, &mut window);
                window.flush(true)
            }
        }
    )*};
}

display_as_text! {
    Message<'_> => print::write_message,
    Command<'_> => print::write_command,
    TimeCode => print::write_time,
    DeviceId => print::write_device,
    Format => print::write_format,
    Opcode => print::write_opcode,
}
