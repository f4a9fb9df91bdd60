//! What a sign holds outside its files, and the two views of that with its memory.

use super::SignOptions;
use super::region::Region;
use crate::ascii::EOT;
use crate::special::{Date, ErrorStatus, RunOrder, Schedule, TimeFormat, TimeOfDay, Weekday};
use crate::text::Text;
use crate::{Bulletin, Unit};

/// The settings that a host can write or read, and the clock.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Status {
    /// Its type code and its present address.
    pub unit: Unit,
    /// The time. It starts at midnight.
    pub time: TimeOfDay,
    /// The date. It starts at [`Date::MIN`].
    pub date: Date,
    /// The day of the week, which is kept apart from the date.
    pub weekday: Weekday,
    /// How it shows the time.
    pub time_format: TimeFormat,
    /// Whether its speaker is enabled.
    pub speaker: bool,
    /// When it dims.
    pub dimming: Schedule,
    /// What it adds to its thermometer, in degrees Fahrenheit.
    pub temperature_offset: i16,
    /// Its error register.
    pub errors: ErrorStatus,
    /// The bytes of the pool that the configuration did not ask for.
    pub free: u16,
}

#[derive(Clone, Debug)]
pub(super) struct State {
    pub(super) options: SignOptions,
    pub(super) status: Status,
    pub(super) file_count: usize,
    pub(super) large_picture_count: usize,
    pub(super) priority_runs: bool,
    pub(super) order: RunOrder,
    pub(super) sequence_locked: bool,
    pub(super) sequence_len: usize,
    /// The place in the sequence from which the file that shows is looked for.
    pub(super) place: usize,
    /// Its text is in memory, and its count is the passes that are left.
    pub(super) bulletin: Option<Bulletin<'static>>,
    pub(super) thermometer: i16,
    pub(super) minute_ms: u32,
    pub(super) file_ms: u32,
    pub(super) bulletin_ms: u32,
}

impl State {
    pub(super) const fn new(options: SignOptions) -> Self {
        let status = Status {
            unit: options.unit,
            time: TimeOfDay::MIDNIGHT,
            date: Date::MIN,
            weekday: Weekday::WEDNESDAY,
            time_format: TimeFormat::TWELVE_HOUR,
            speaker: false,
            dimming: Schedule::EMPTY,
            temperature_offset: 0,
            errors: ErrorStatus::CLEAR,
            free: 0,
        };
        Self {
            options,
            status,
            file_count: 0,
            large_picture_count: 0,
            priority_runs: false,
            order: RunOrder::TIMED,
            sequence_locked: false,
            sequence_len: 0,
            place: 0,
            bulletin: None,
            thermometer: 0,
            minute_ms: 0,
            file_ms: 0,
            bulletin_ms: 0,
        }
    }
}

/// A look at a [`Sign`](super::Sign): its files, its tables and what it shows.
#[derive(Clone, Copy)]
pub struct View<'a> {
    pub(super) state: &'a State,
    pub(super) memory: &'a [u8],
}

impl<'a> View<'a> {
    pub(super) fn region(&self, region: Region) -> &'a [u8] {
        self.memory.get(self.state.options.range(region)).unwrap_or_default()
    }
}

impl core::fmt::Debug for View<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("View")
            .field("status", &self.state.status)
            .field("files", &self.files())
            .finish_non_exhaustive()
    }
}

/// The sign, to change it. It is not generic, so firmware holds one copy.
pub(super) struct Editor<'a> {
    pub(super) state: &'a mut State,
    pub(super) memory: &'a mut [u8],
}

/// What a change comes to. A failure is the bit to set in the error register.
pub(super) type Outcome<T = ()> = Result<T, ErrorStatus>;

impl Editor<'_> {
    pub(super) fn view(&self) -> View<'_> {
        View { state: self.state, memory: self.memory }
    }

    pub(super) fn region(&mut self, region: Region) -> &mut [u8] {
        self.memory.get_mut(self.state.options.range(region)).unwrap_or_default()
    }
}

/// Ends text that does not fill its file. No text holds it.
pub(super) const END_OF_TEXT: u8 = EOT;

pub(super) fn load_text(file: &[u8]) -> Text<'_> {
    let len = file.iter().position(|&byte| byte == END_OF_TEXT).unwrap_or(file.len());
    Text::from_checked(file.get(..len).unwrap_or_default())
}

/// Stores as much as fits, and fails if that is not all.
pub(super) fn store_text(file: &mut [u8], text: Text<'_>) -> Outcome {
    for (slot, &byte) in file.iter_mut().zip(text.as_bytes().iter().chain(&[END_OF_TEXT])) {
        *slot = byte;
    }
    if text.len() <= file.len() { Ok(()) } else { Err(ErrorStatus::OVERFLOW) }
}
