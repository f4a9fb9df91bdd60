//! Collects one message at a time from MIDI bytes. Every framing feeds one of these.

use crate::message::{HEADER_LEN, SYSEX_END, SYSEX_START, fits_header};
use crate::number::is_data;
use crate::{Error, ErrorKind, Event, Options};

/// Status bytes from here up are real-time messages, which may fall inside any other.
pub(crate) const FIRST_REAL_TIME: u8 = 0xF8;

/// The end of a message. It borrows nothing, so that a loop can return it.
#[derive(Clone, Copy)]
pub(crate) enum Step {
    /// The storage holds a whole frame of this length.
    Complete(usize),
    Fault(Error),
}

/// A place in the stream. Without `u64`'s alignment, a decoder needs less padding around it.
#[derive(Clone, Copy, Debug)]
#[repr(C, packed(4))]
pub(crate) struct Offset(pub(crate) u64);

#[derive(Clone, Debug)]
pub(crate) struct Assembler<S> {
    storage: S,
    /// Where the open message starts in the stream.
    start: Offset,
    /// Bytes of the open message so far. Zero between messages and in foreign traffic.
    len: u16,
    pub(crate) options: Options,
}

impl<S: AsMut<[u8]>> Assembler<S> {
    pub(crate) const fn new(storage: S, options: Options) -> Self {
        Self { storage, start: Offset(0), len: 0, options }
    }

    pub(crate) fn is_idle(&self) -> bool {
        self.len == 0
    }

    pub(crate) fn capacity(&mut self) -> usize {
        self.storage.as_mut().len().min(u16::MAX.into())
    }

    pub(crate) fn clear(&mut self) {
        self.len = 0;
    }

    /// Takes one byte. `offset` is its place in the stream, or that of its packet.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn feed(&mut self, byte: u8, offset: u64) -> Option<Step> {
        if byte == SYSEX_START {
            let fault = self.abandon(ErrorKind::Unterminated);
            self.start = Offset(offset);
            self.store(byte);
            return fault;
        }
        if self.is_idle() || byte >= FIRST_REAL_TIME {
            return None;
        }
        let index = usize::from(self.len);
        let closes = byte == SYSEX_END && index >= HEADER_LEN;
        if !(closes || is_data(byte) && fits_header(index, byte)) {
            return self.abandon(ErrorKind::Unterminated);
        }
        if index >= HEADER_LEN && index >= self.capacity() {
            return self.abandon(ErrorKind::TooLong);
        }
        self.store(byte);
        closes.then(|| Step::Complete(core::mem::take(&mut self.len).into()))
    }

    /// Drops the open message. It is a fault once its header has shown it to be MSC.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn abandon(&mut self, kind: ErrorKind) -> Option<Step> {
        let index = usize::from(core::mem::take(&mut self.len));
        (index >= HEADER_LEN).then(|| Step::Fault(Error::new(kind, index).at(self.start.0)))
    }

    pub(crate) fn finish(&mut self) -> Option<Event<'_>> {
        let step = self.abandon(ErrorKind::Unterminated)?;
        Some(self.event(step))
    }

    pub(crate) fn event(&mut self, step: Step) -> Event<'_> {
        match step {
            Step::Complete(len) => {
                let frame = self.storage.as_mut().get(..len).unwrap_or_default();
                Event::decode(frame, self.start.0, self.options)
            }
            Step::Fault(error) => Event::Error(error),
        }
    }

    /// Storage too small even for a header still counts it, so that the overflow is reported.
    fn store(&mut self, byte: u8) {
        if let Some(slot) = self.storage.as_mut().get_mut(usize::from(self.len)) {
            *slot = byte;
        }
        self.len = self.len.saturating_add(1);
    }
}
