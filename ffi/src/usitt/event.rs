//! What a receiver gives.

use usitt_ascii::{Action, ChannelLevel, CueId, Event, Extension, Memory, PatchEntry};

use super::stw_usitt_record_t;
use crate::cue::{
    in_order, stw_cue_channel_level_t, stw_cue_condition_t, stw_cue_level_t, stw_cue_text_t,
    stw_cue_timing_t,
};

/// All input was taken, and every event given.
pub const STW_USITT_EVENT_NONE: u32 = 0;
/// `condition`: something to tell the operator. It comes before the actions of its record.
pub const STW_USITT_EVENT_CONDITION: u32 = 1;
/// The load is over. `value` is the number to show: the last error, or else the last warning, or
/// else zero. `failed` is 1 if an error stopped it. All further input is ignored without a condition, as
/// the standard demands; `consumed` tells where it starts.
pub const STW_USITT_EVENT_FINISHED: u32 = 2;
/// Start cue `number` on `page`, empty and manual. It replaces any with that number.
pub const STW_USITT_EVENT_BEGIN_CUE: u32 = 3;
/// Start group `number` on `page`, empty.
pub const STW_USITT_EVENT_BEGIN_GROUP: u32 = 4;
/// Start submaster `value` on `page`, empty and manual.
pub const STW_USITT_EVENT_BEGIN_SUB: u32 = 5;
/// Start part `value`, empty and manual. It takes the levels and the timing that follow.
pub const STW_USITT_EVENT_BEGIN_PART: u32 = 6;
/// Set `levels`, in order. A long record gives several of these.
pub const STW_USITT_EVENT_LEVELS: u32 = 7;
/// Set both fades from `timing`. The rule for a missing UP or DOWN has been applied.
pub const STW_USITT_EVENT_TIMING: u32 = 8;
/// Start the next cue `time_ms` after the start of this one.
pub const STW_USITT_EVENT_FOLLOW: u32 = 9;
/// Go to cue `target` next. Under translation, `STW_USITT_EVENT_RELINK` comes instead.
pub const STW_USITT_EVENT_LINK: u32 = 10;
/// Set the label to `text`.
pub const STW_USITT_EVENT_TEXT: u32 = 11;
/// Append `text` to the label. A `&#233;` can be split between pieces, so join their bytes before you decode them.
pub const STW_USITT_EVENT_MORE_TEXT: u32 = 12;
/// The cue, group or submaster is complete. Each begin has one.
pub const STW_USITT_EVENT_END: u32 = 13;
/// Under translation, after the last record: link cue `number` on `page` to cue `target`.
pub const STW_USITT_EVENT_RELINK: u32 = 14;
/// Add `patch` to `page`. If `max_channels` is not zero, the dimmer keeps only that many channels,
/// the newest. If `fixture` is 1 and the entry exists, leave it as it is.
pub const STW_USITT_EVENT_PATCH: u32 = 15;
/// Take dimmer `value` on `page` off all its channels.
pub const STW_USITT_EVENT_UNPATCH: u32 = 16;
/// Go back to the console's default patch.
pub const STW_USITT_EVENT_DEFAULT_PATCH: u32 = 17;
/// No later channel is above `value`.
pub const STW_USITT_EVENT_SET_CHANNELS: u32 = 18;
/// No later dimmer is above `value`.
pub const STW_USITT_EVENT_SET_DIMMERS: u32 = 19;
/// Erase `memory`: only `page`, unless that is zero.
pub const STW_USITT_EVENT_CLEAR: u32 = 20;
/// Under translation: erase the cues from `number` to `target` on `page`.
pub const STW_USITT_EVENT_CLEAR_CUES: u32 = 21;
/// `record` is a manufacturer's, of type `keyword_type`. Ignore it unless `known` is 1.
pub const STW_USITT_EVENT_MANUFACTURER: u32 = 22;
/// What a standard secondary record says about a known manufacturer's collection, or about an
/// effect step; `nested_kind` says which fields are set. It is no part of any cue's look.
pub const STW_USITT_EVENT_NESTED: u32 = 23;
/// Eos `$CueList` number `value`. Its cues have that number for their page.
pub const STW_USITT_EVENT_CUE_LIST: u32 = 24;
/// Eos `$Group` `number`: a selection of channels.
pub const STW_USITT_EVENT_CHANNEL_GROUP: u32 = 25;
/// Channel `value` is in that selection.
pub const STW_USITT_EVENT_MEMBER: u32 = 26;
/// Eos `$$ChanMove`: `levels` are the channels that move in this cue, at up to 16 bits.
pub const STW_USITT_EVENT_MOVES: u32 = 27;
/// Eos `$$Hang`: start the next cue `time_ms` after the end of this one.
pub const STW_USITT_EVENT_HANG: u32 = 28;
/// Expression `$$CeStep`: a step of an effect, whose levels are nested.
pub const STW_USITT_EVENT_EFFECT_STEP: u32 = 29;
/// Congo `$CUE`: step `number` of sequence `value`, whose content is nested.
pub const STW_USITT_EVENT_SEQUENCE_STEP: u32 = 30;
/// Congo `$$WAIT` `time_ms`, where zero is manual. Programs disagree on which cue it starts.
pub const STW_USITT_EVENT_WAIT: u32 = 31;
/// An event that these headers have no name for. Ignore it, as you do any kind that you do not know.
pub const STW_USITT_EVENT_OTHER: u32 = 255;

/// All memory, the manufacturer's own included.
pub const STW_USITT_MEMORY_ALL: u8 = 0;
/// Cues.
pub const STW_USITT_MEMORY_CUES: u8 = 1;
/// Groups.
pub const STW_USITT_MEMORY_GROUPS: u8 = 2;
/// The patch.
pub const STW_USITT_MEMORY_PATCH: u8 = 3;
/// Submasters.
pub const STW_USITT_MEMORY_SUBS: u8 = 4;

/// In the order of their constants.
pub(super) const MEMORIES: [Memory; 5] =
    [Memory::All, Memory::Cues, Memory::Groups, Memory::Patch, Memory::Subs];
in_order!(MEMORIES);

/// One entry of a PATCH record.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_usitt_patch_entry_t {
    /// The channel, from 1. Given to a writer, 0 unpatches the dimmer.
    pub channel: u16,
    /// The dimmer, from 1.
    pub dimmer: u16,
    /// The dimmer's level when the channel is at full.
    pub level: stw_cue_level_t,
}
layout!(stw_usitt_patch_entry_t, 8, 8, u16);

const _: () = {
    assert!(size_of::<PatchEntry>() == size_of::<stw_usitt_patch_entry_t>());
    assert!(align_of::<PatchEntry>() == align_of::<stw_usitt_patch_entry_t>());
};

/// One thing that a receiver found. The comment on its kind names the fields that are set; the rest
/// are zero. Its pointers are good until the next call on the receiver, while the input is unchanged.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct stw_usitt_event_t {
    /// An `STW_USITT_EVENT_` constant.
    pub kind: u32,
    /// For a nested event: the kind that it would have in a cue.
    pub nested_kind: u32,
    /// An `STW_USITT_MEMORY_` constant.
    pub memory: u8,
    /// The profile's `channels_per_dimmer`.
    pub max_channels: u8,
    /// 1 for an entry from an Eos `$Patch`, which has no level.
    pub fixture: u8,
    /// An `STW_USITT_TYPE_` constant.
    pub keyword_type: u8,
    /// 1 if your table or the dialect has the keyword.
    pub known: u8,
    /// 1 if an error stopped the load, reported or not.
    pub failed: u8,
    /// A page, from 1.
    pub page: u16,
    /// A plain integer, whose meaning the kind gives.
    pub value: u16,
    /// A cue or group number, in thousandths.
    pub number: u32,
    /// A second cue number, in thousandths.
    pub target: u32,
    /// A time.
    pub time_ms: u32,
    /// A patch entry.
    pub patch: stw_usitt_patch_entry_t,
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
    pub record: stw_usitt_record_t,
}
layout!(stw_usitt_event_t, 164, 192, usize);

impl stw_usitt_event_t {
    /// Fills in a struct that is all zeros.
    #[inline(never)]
    pub(super) fn fill(&mut self, event: &Option<Event<'_>>) {
        let Some(event) = event else { return };
        self.kind = match event {
            Event::Action(action) | Event::Nested(action) => self.fill_action(action),
            Event::Extension(extension) => self.fill_extension(extension),
            Event::Condition(condition) => {
                self.condition.fill(condition, condition.kind as u8);
                STW_USITT_EVENT_CONDITION
            }
            Event::Manufacturer(found) => {
                (self.keyword_type, self.known) = (found.kind as u8, found.known.into());
                self.record.fill(&found.record);
                STW_USITT_EVENT_MANUFACTURER
            }
            Event::Finished(outcome) => {
                (self.value, self.failed) = (outcome.code, outcome.failed.into());
                STW_USITT_EVENT_FINISHED
            }
            _ => STW_USITT_EVENT_OTHER,
        };
        if let Event::Nested(_) = event {
            (self.kind, self.nested_kind) = (STW_USITT_EVENT_NESTED, self.kind);
        }
    }

    fn set_id(&mut self, id: CueId) {
        (self.page, self.number) = (id.page, id.number.thousandths());
    }

    fn set_levels(&mut self, levels: &[ChannelLevel]) {
        (self.levels, self.level_count) = (levels.as_ptr().cast(), levels.len());
    }

    fn fill_action(&mut self, action: &Action<'_>) -> u32 {
        match *action {
            Action::BeginCue(id) => {
                self.set_id(id);
                STW_USITT_EVENT_BEGIN_CUE
            }
            Action::BeginGroup(id) => {
                self.set_id(id);
                STW_USITT_EVENT_BEGIN_GROUP
            }
            Action::BeginSub(id) => {
                (self.page, self.value) = (id.page, id.number);
                STW_USITT_EVENT_BEGIN_SUB
            }
            Action::BeginPart(number) => {
                self.value = number.into();
                STW_USITT_EVENT_BEGIN_PART
            }
            Action::Levels(levels) => {
                self.set_levels(levels);
                STW_USITT_EVENT_LEVELS
            }
            Action::Timing(timing) => {
                self.timing = timing.into();
                STW_USITT_EVENT_TIMING
            }
            Action::Follow(time) => {
                self.time_ms = time.millis();
                STW_USITT_EVENT_FOLLOW
            }
            Action::Link(number) => {
                self.target = number.thousandths();
                STW_USITT_EVENT_LINK
            }
            Action::Text(text) => {
                self.text = text.into();
                STW_USITT_EVENT_TEXT
            }
            Action::MoreText(text) => {
                self.text = text.into();
                STW_USITT_EVENT_MORE_TEXT
            }
            Action::End => STW_USITT_EVENT_END,
            Action::Relink { cue, link } => {
                self.set_id(cue);
                self.target = link.thousandths();
                STW_USITT_EVENT_RELINK
            }
            Action::Patch { page, entry, max_channels, fixture, .. } => {
                let PatchEntry { channel, dimmer, level } = entry;
                self.patch = stw_usitt_patch_entry_t { channel, dimmer, level: level.into() };
                (self.page, self.max_channels, self.fixture) = (page, max_channels, fixture.into());
                STW_USITT_EVENT_PATCH
            }
            Action::Unpatch { page, dimmer } => {
                (self.page, self.value) = (page, dimmer);
                STW_USITT_EVENT_UNPATCH
            }
            Action::DefaultPatch => STW_USITT_EVENT_DEFAULT_PATCH,
            Action::SetChannels(count) => {
                self.value = count;
                STW_USITT_EVENT_SET_CHANNELS
            }
            Action::SetDimmers(count) => {
                self.value = count;
                STW_USITT_EVENT_SET_DIMMERS
            }
            Action::Clear(clear) => {
                (self.memory, self.page) = (clear.memory as u8, clear.page.unwrap_or_default());
                STW_USITT_EVENT_CLEAR
            }
            Action::ClearCues { first, last } => {
                self.set_id(first);
                self.target = last.number.thousandths();
                STW_USITT_EVENT_CLEAR_CUES
            }
            _ => STW_USITT_EVENT_OTHER,
        }
    }

    fn fill_extension(&mut self, extension: &Extension<'_>) -> u32 {
        match *extension {
            Extension::CueList(number) => {
                self.value = number;
                STW_USITT_EVENT_CUE_LIST
            }
            Extension::ChannelGroup(number) => {
                self.number = number.thousandths();
                STW_USITT_EVENT_CHANNEL_GROUP
            }
            Extension::Member(channel) => {
                self.value = channel;
                STW_USITT_EVENT_MEMBER
            }
            Extension::Moves(levels) => {
                self.set_levels(levels);
                STW_USITT_EVENT_MOVES
            }
            Extension::Hang(time) => {
                self.time_ms = time.millis();
                STW_USITT_EVENT_HANG
            }
            Extension::EffectStep => STW_USITT_EVENT_EFFECT_STEP,
            Extension::SequenceStep { sequence, number } => {
                (self.value, self.number) = (sequence, number.thousandths());
                STW_USITT_EVENT_SEQUENCE_STEP
            }
            Extension::Wait(time) => {
                self.time_ms = time.millis();
                STW_USITT_EVENT_WAIT
            }
            _ => STW_USITT_EVENT_OTHER,
        }
    }
}
