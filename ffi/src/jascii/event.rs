//! What a receiver gives.

use jascii::{Action, Clear, Event};

use super::stw_jascii_record_t;
use crate::cue::{stw_cue_channel_level_t, stw_cue_condition_t, stw_cue_text_t, stw_cue_timing_t};

/// All input was taken, and every event given.
pub const STW_JASCII_EVENT_NONE: u32 = 0;
/// `condition`: something to tell the operator.
pub const STW_JASCII_EVENT_CONDITION: u32 = 1;
/// The file is over. `value` is the number to show: the error, or else the last warning, or else
/// zero. `failed` is 1 if an error stopped the load. All further input is ignored without a condition, as
/// the standard demands; `consumed` tells where it starts.
pub const STW_JASCII_EVENT_FINISHED: u32 = 2;
/// Start cue `number`, dark and manual. It replaces any with that number. Levels and timing go to its
/// main body until a part begins.
pub const STW_JASCII_EVENT_BEGIN_CUE: u32 = 3;
/// Start part `value`, empty and manual. It replaces any with that number.
pub const STW_JASCII_EVENT_BEGIN_PART: u32 = 4;
/// Go back to the main body, which keeps what it has: a PART record was out of range.
pub const STW_JASCII_EVENT_RESUME_BODY: u32 = 5;
/// Set `levels`, in order. A long record gives several of these.
pub const STW_JASCII_EVENT_LEVELS: u32 = 6;
/// Set both fades and their delays from `timing`. It comes only once there is a FADE.
pub const STW_JASCII_EVENT_TIMING: u32 = 7;
/// WAIT: start the next cue `time_ms` after the start of this one. It comes at the end of the cue,
/// and only if the cue has a FADE.
pub const STW_JASCII_EVENT_FOLLOW: u32 = 8;
/// Go to cue `target` next.
pub const STW_JASCII_EVENT_LINK: u32 = 9;
/// Set the label to `text`, whose `charset` is ASCII, Shift-JIS or, in lenient reading, UTF-8.
pub const STW_JASCII_EVENT_TEXT: u32 = 10;
/// With `STW_JASCII_LACKS_SHARED_CHANNELS`, at the end of a cue with parts: keep each channel only in
/// the highest part that has it, the main body being the lowest.
pub const STW_JASCII_EVENT_DROP_SHARED_CHANNELS: u32 = 11;
/// The cue is complete. Each `STW_JASCII_EVENT_BEGIN_CUE` has one.
pub const STW_JASCII_EVENT_END: u32 = 12;
/// No later channel is above `value`.
pub const STW_JASCII_EVENT_SET_CHANNELS: u32 = 13;
/// Erase `memory`.
pub const STW_JASCII_EVENT_CLEAR: u32 = 14;
/// `record` is a manufacturer's, of type `keyword_type`. Ignore it unless `known` is 1.
pub const STW_JASCII_EVENT_MANUFACTURER: u32 = 15;
/// An event that these headers have no name for. Ignore it, as you do any kind that you do not know.
pub const STW_JASCII_EVENT_OTHER: u32 = 255;

/// The whole set-up of the console.
pub const STW_JASCII_MEMORY_ALL: u8 = 0;
/// The cues.
pub const STW_JASCII_MEMORY_CUES: u8 = 1;

/// One thing that a receiver found. The comment on its kind names the fields that are set; the rest
/// are zero. Its pointers are good until the next call on the receiver, while the input is unchanged.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_jascii_event_t {
    /// An `STW_JASCII_EVENT_` constant.
    pub kind: u32,
    /// An `STW_JASCII_MEMORY_` constant.
    pub memory: u8,
    /// An `STW_JASCII_TYPE_` constant.
    pub keyword_type: u8,
    /// 1 if your table has the keyword, or has the `$` keyword that a standard record is under.
    pub known: u8,
    /// 1 if an error stopped the load.
    pub failed: u8,
    /// A plain integer, whose meaning the kind gives.
    pub value: u16,
    /// A cue number, in thousandths.
    pub number: u32,
    /// The cue number of a link, in thousandths.
    pub target: u32,
    /// A time.
    pub time_ms: u32,
    /// Both fades.
    pub timing: stw_cue_timing_t,
    /// A condition.
    pub condition: stw_cue_condition_t,
    /// Zero.
    pub reserved: [u32; 5],
    /// Channels and their levels.
    pub levels: *const stw_cue_channel_level_t,
    /// How many there are, from 1.
    pub level_count: usize,
    /// A label.
    pub text: stw_cue_text_t,
    /// A manufacturer's record.
    pub record: stw_jascii_record_t,
}
layout!(stw_jascii_event_t, 148, 176, usize);

impl stw_jascii_event_t {
    /// Fills in a struct that is all zeros.
    #[inline(never)]
    pub(super) fn fill(&mut self, event: &Option<Event<'_>>) {
        let Some(event) = event else { return };
        self.kind = match event {
            Event::Action(action) => self.fill_action(action),
            Event::Condition(condition) => {
                self.condition.fill(condition, condition.kind as u8);
                STW_JASCII_EVENT_CONDITION
            }
            Event::Manufacturer(found) => {
                (self.keyword_type, self.known) = (found.kind as u8, found.known.into());
                self.record.fill(&found.record);
                STW_JASCII_EVENT_MANUFACTURER
            }
            Event::Finished(outcome) => {
                (self.value, self.failed) = (outcome.code, outcome.failed.into());
                STW_JASCII_EVENT_FINISHED
            }
            _ => STW_JASCII_EVENT_OTHER,
        };
    }

    fn fill_action(&mut self, action: &Action<'_>) -> u32 {
        match *action {
            Action::BeginCue(number) => {
                self.number = number.thousandths();
                STW_JASCII_EVENT_BEGIN_CUE
            }
            Action::BeginPart(number) => {
                self.value = number.into();
                STW_JASCII_EVENT_BEGIN_PART
            }
            Action::ResumeBody => STW_JASCII_EVENT_RESUME_BODY,
            Action::Levels(levels) => {
                (self.levels, self.level_count) = (levels.as_ptr().cast(), levels.len());
                STW_JASCII_EVENT_LEVELS
            }
            Action::Timing(timing) => {
                self.timing = timing.into();
                STW_JASCII_EVENT_TIMING
            }
            Action::Follow(time) => {
                self.time_ms = time.millis();
                STW_JASCII_EVENT_FOLLOW
            }
            Action::Link(number) => {
                self.target = number.thousandths();
                STW_JASCII_EVENT_LINK
            }
            Action::Text(text) => {
                self.text = text.into();
                STW_JASCII_EVENT_TEXT
            }
            Action::DropSharedChannels => STW_JASCII_EVENT_DROP_SHARED_CHANNELS,
            Action::End => STW_JASCII_EVENT_END,
            Action::SetChannels(count) => {
                self.value = count;
                STW_JASCII_EVENT_SET_CHANNELS
            }
            Action::Clear(clear @ (Clear::All | Clear::Cues)) => {
                self.memory = if clear == Clear::All {
                    STW_JASCII_MEMORY_ALL
                } else {
                    STW_JASCII_MEMORY_CUES
                };
                STW_JASCII_EVENT_CLEAR
            }
            _ => STW_JASCII_EVENT_OTHER,
        }
    }
}
