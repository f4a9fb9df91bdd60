//! What a source system can say, and its text.

use cue_text::internal::Output;
use cue_text::{ChannelLevel, CueId, CueNumber, Fade, Level, SubId, Text, Time};

use super::text::{self, Role};
use super::{EncodeError, Written, is_valid_name, require};
use crate::profile::MAX_PART;
use crate::{Clear, Memory, PatchEntry, Secondaries};

/// One record, or as many as a list needs.
///
/// A statement can encode itself. A [`Writer`](crate::Writer) also checks the order of statements,
/// and repairs text that `encode` would refuse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Statement<'a> {
    /// `IDENT 3:0`.
    Ident,
    /// `MANUFACTURER`, with one to ten letters and digits.
    Manufacturer(&'a [u8]),
    /// `CONSOLE`, with one to ten letters and digits.
    Console(&'a [u8]),
    /// `CLEAR`.
    Clear(Clear),
    /// `SET CHANNELS`.
    SetChannels(u16),
    /// `SET DIMMERS`.
    SetDimmers(u16),
    /// `SET PATCH DEFAULT`.
    DefaultPatch,
    /// `PATCH` records; none for an empty list.
    Patch {
        /// The patch page, from 1.
        page: u16,
        /// The entries. One with channel 0 unpatches its dimmer.
        entries: &'a [PatchEntry],
    },
    /// `CUE`.
    Cue(CueId),
    /// `GROUP`.
    Group(CueId),
    /// `SUB`.
    Sub(SubId),
    /// `PART`, 1 to 99.
    Part(u8),
    /// `TEXT`: up to 75 printable ASCII characters, without `!` or a leading delimiter.
    Text(Text<'a>),
    /// `UP`.
    Up(Fade),
    /// `DOWN`.
    Down(Fade),
    /// `FOLLOWON`.
    Follow(Time),
    /// `LINK`.
    Link(CueNumber),
    /// `CHAN` records; none for an empty list.
    Levels(&'a [ChannelLevel]),
    /// A comment record.
    Comment(Text<'a>),
    /// A manufacturer's record, keyword and all: a `$` or `$$` keyword, SET or CLEAR with a `$`
    /// item, or a standard secondary record in a `$` collection or an Expression effect step.
    Custom(Text<'a>),
    /// `ENDDATA`.
    EndData,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    pub(super) utf8: bool,
    pub(super) always_page: bool,
}

impl Statement<'_> {
    /// How many bytes [`encode`](Self::encode) needs.
    ///
    /// # Errors
    /// If the statement has a value or a text that cannot be written as it is.
    pub fn encoded_len(&self) -> Result<usize, EncodeError> {
        self.put_unchanged(&mut Output::new(&mut []))
    }

    /// Writes whole records that end in CR LF, and returns their length.
    ///
    /// # Errors
    /// As for [`encoded_len`](Self::encoded_len), or if `out` is too small.
    pub fn encode(&self, out: &mut [u8]) -> Result<usize, EncodeError> {
        let mut output = Output::new(out);
        let needed = self.put_unchanged(&mut output)?;
        require(output.fits(), EncodeError::BufferTooSmall { needed })?;
        Ok(needed)
    }

    /// [`encode`](Self::encode) into a new vector.
    ///
    /// # Errors
    /// As for [`encoded_len`](Self::encoded_len).
    #[cfg(feature = "alloc")]
    pub fn to_vec(&self) -> Result<alloc::vec::Vec<u8>, EncodeError> {
        let mut bytes = alloc::vec![0; self.encoded_len()?];
        self.encode(&mut bytes)?;
        Ok(bytes)
    }

    /// [`encode`](Self::encode) at the end of a buffer.
    ///
    /// # Errors
    /// As for [`encode`](Self::encode).
    #[cfg(feature = "bytes")]
    pub fn encode_to(&self, out: &mut impl bytes::BufMut) -> Result<usize, EncodeError> {
        let bytes = self.to_vec()?;
        let needed = bytes.len();
        require(out.remaining_mut() >= needed, EncodeError::BufferTooSmall { needed })?;
        out.put_slice(&bytes);
        Ok(needed)
    }

    fn put_unchanged(&self, output: &mut Output<'_>) -> Result<usize, EncodeError> {
        let written = self.put(output, Style::default())?;
        require(!written.text_altered && !written.text_cut, EncodeError::InvalidText)?;
        Ok(written.len)
    }

    #[inline(never)]
    pub(super) fn put(&self, out: &mut Output<'_>, style: Style) -> Result<Written, EncodeError> {
        let mut written = Written::default();
        out.push(self.head().as_bytes());
        let role = match self {
            Self::Text(_) => Role::Label,
            Self::Comment(_) => Role::Comment,
            _ => Role::Record,
        };
        match self {
            Self::Text(text) | Self::Comment(text) | Self::Custom(text) => {
                if role == Role::Record {
                    text::custom_keyword(text)?;
                }
                text::put(out, text, (role, style.utf8), &mut written);
                require(
                    role != Role::Record || !written.text_cut,
                    EncodeError::InvalidCustomRecord,
                )?;
            }
            _ => self.put_values(out, style)?,
        }
        out.end_record();
        Ok(Written { len: out.needed(), ..written })
    }

    fn put_values(&self, out: &mut Output<'_>, style: Style) -> Result<(), EncodeError> {
        let unless_first = |page| (page != 1 || style.always_page).then_some(page);
        let last_count = match *self {
            Self::Manufacturer(name) | Self::Console(name) => {
                out.byte(b' ');
                out.push(name);
                return require(is_valid_name(name), EncodeError::InvalidName);
            }
            Self::Clear(clear) => {
                out.push(clear_item(clear.memory).as_bytes());
                clear.page
            }
            Self::SetChannels(count) | Self::SetDimmers(count) => Some(count),
            Self::Patch { page, entries } => return put_patch(out, page, entries),
            Self::Cue(id) | Self::Group(id) => {
                put_number(out, id.number)?;
                unless_first(id.page)
            }
            Self::Sub(id) => {
                put_count(out, id.number)?;
                unless_first(id.page)
            }
            Self::Part(number) => {
                require(number <= MAX_PART, EncodeError::OutOfRange)?;
                Some(number.into())
            }
            Self::Up(fade) | Self::Down(fade) if fade.delay != Time::ZERO => {
                put_time(out, fade.time)?;
                return put_time(out, fade.delay);
            }
            Self::Up(Fade { time, .. }) | Self::Down(Fade { time, .. }) | Self::Follow(time) => {
                return put_time(out, time);
            }
            Self::Link(number) => return put_number(out, number),
            Self::Levels(levels) => return put_levels(out, levels),
            _ => None,
        };
        last_count.map_or(Ok(()), |count| put_count(out, count))
    }

    /// The keyword as a member of a set; empty unless it is a standard secondary keyword.
    pub(super) const fn as_secondary(&self) -> Secondaries {
        match self {
            Self::Part(_) => Secondaries::PART,
            Self::Text(_) => Secondaries::TEXT,
            Self::Up(_) => Secondaries::UP,
            Self::Down(_) => Secondaries::DOWN,
            Self::Follow(_) => Secondaries::FOLLOWON,
            Self::Link(_) => Secondaries::LINK,
            Self::Levels(_) => Secondaries::CHAN,
            _ => Secondaries::NONE,
        }
    }

    /// The fixed start of the record. A list writes its own for each record.
    #[cfg_attr(target_os = "none", inline(never))]
    const fn head(&self) -> &'static str {
        match self {
            Self::Ident => "IDENT 3:0",
            Self::Manufacturer(_) => "MANUFACTURER",
            Self::Console(_) => "CONSOLE",
            Self::Clear(_) => "CLEAR ",
            Self::SetChannels(_) => "SET CHANNELS",
            Self::SetDimmers(_) => "SET DIMMERS",
            Self::DefaultPatch => "SET PATCH DEFAULT",
            Self::Cue(_) => "CUE",
            Self::Group(_) => "GROUP",
            Self::Sub(_) => "SUB",
            Self::Part(_) => "PART",
            Self::Text(_) => "TEXT",
            Self::Up(_) => "UP",
            Self::Down(_) => "DOWN",
            Self::Follow(_) => "FOLLOWON",
            Self::Link(_) => "LINK",
            Self::Comment(_) => "!",
            Self::EndData => "ENDDATA",
            Self::Patch { .. } | Self::Levels(_) | Self::Custom(_) => "",
        }
    }
}

const fn clear_item(memory: Memory) -> &'static str {
    match memory {
        Memory::All => "ALL",
        Memory::Cues => "CUES",
        Memory::Groups => "GROUPS",
        Memory::Patch => "PATCH",
        Memory::Subs => "SUBMASTERS",
    }
}

/// An integer that counts from 1.
#[cfg_attr(target_os = "none", inline(never))]
fn put_count(out: &mut Output<'_>, count: u16) -> Result<(), EncodeError> {
    out.byte(b' ');
    out.integer(count);
    require(count != 0, EncodeError::OutOfRange)
}

/// A source that has tenths always writes them (7.4).
#[cfg_attr(target_os = "none", inline(never))]
fn put_number(out: &mut Output<'_>, number: CueNumber) -> Result<(), EncodeError> {
    out.byte(b' ');
    out.number(number);
    if number.decimals() == 0 {
        out.push(b".0");
    }
    require(number.decimals() <= 1, EncodeError::TooPrecise)
}

#[cfg_attr(target_os = "none", inline(never))]
fn put_time(out: &mut Output<'_>, time: Time) -> Result<(), EncodeError> {
    out.byte(b' ');
    out.time(time);
    require(time.is_whole_tenths(), EncodeError::TooPrecise)
}

fn put_levels(out: &mut Output<'_>, levels: &[ChannelLevel]) -> Result<(), EncodeError> {
    for &entry in levels {
        require(entry.channel != 0, EncodeError::OutOfRange)?;
        out.entry(|out| out.push(b"CHAN"), |out| out.channel_level(entry));
    }
    Ok(())
}

fn put_patch(out: &mut Output<'_>, page: u16, entries: &[PatchEntry]) -> Result<(), EncodeError> {
    require(page != 0, EncodeError::OutOfRange)?;
    let head = |out: &mut Output<'_>| {
        out.push(b"PATCH ");
        out.integer(page);
    };
    for &PatchEntry { channel, dimmer, level } in entries {
        require(dimmer != 0, EncodeError::OutOfRange)?;
        // 8.6 asks for level 0 with channel 0.
        let level = if channel == 0 { Level::ZERO } else { level };
        out.entry(head, |out| {
            out.integer(channel);
            out.byte(b'<');
            out.channel_level(ChannelLevel { channel: dimmer, level });
        });
    }
    Ok(())
}
