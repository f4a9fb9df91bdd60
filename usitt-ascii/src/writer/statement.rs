//! What a source system can say, and its text.

use cue_text::internal::Output;
use cue_text::{ChannelLevel, CueId, CueNumber, Fade, Level, Name, SubId, Text, Time, Token};

use super::text::{self, Role};
use super::{EncodeError, Written, require};
use crate::profile::MAX_PART;
use crate::{Clear, Memory, PatchEntry};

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

    pub(super) fn put(&self, out: &mut Output<'_>, style: Style) -> Result<Written, EncodeError> {
        let mut written = Written::default();
        out.push(self.head());
        match *self {
            Self::Ident | Self::DefaultPatch | Self::EndData => {}
            Self::Manufacturer(name) | Self::Console(name) => put_name(out, name)?,
            Self::Clear(clear) => clear.page.map_or(Ok(()), |page| put_count(out, page))?,
            Self::SetChannels(count) | Self::SetDimmers(count) => put_count(out, count)?,
            Self::Patch { page, entries } => put_patch(out, page, entries)?,
            Self::Cue(id) | Self::Group(id) => {
                put_number(out, id.number)?;
                put_page(out, id.page, style)?;
            }
            Self::Sub(id) => {
                put_count(out, id.number)?;
                put_page(out, id.page, style)?;
            }
            Self::Part(number) => {
                require(number <= MAX_PART, EncodeError::OutOfRange)?;
                put_count(out, number.into())?;
            }
            Self::Up(fade) | Self::Down(fade) => {
                put_time(out, fade.time)?;
                if fade.delay != Time::ZERO {
                    put_time(out, fade.delay)?;
                }
            }
            Self::Follow(time) => put_time(out, time)?,
            Self::Link(number) => put_number(out, number)?,
            Self::Levels(levels) => {
                for entry in levels {
                    require(entry.channel != 0, EncodeError::OutOfRange)?;
                    out.entry(b"CHAN", entry.to_token().as_bytes());
                }
            }
            Self::Text(label) => written = text::put(out, label, Role::Label, style.utf8),
            Self::Comment(remark) => written = text::put(out, remark, Role::Comment, style.utf8),
            Self::Custom(record) => {
                text::custom_keyword(record)?;
                written = text::put(out, record, Role::Record, style.utf8);
                require(!written.text_cut, EncodeError::InvalidCustomRecord)?;
            }
        }
        out.end_record();
        Ok(Written { len: out.needed(), ..written })
    }

    /// The fixed start of the record. A list writes its own for each record.
    const fn head(&self) -> &'static [u8] {
        match self {
            Self::Ident => b"IDENT 3:0",
            Self::Manufacturer(_) => b"MANUFACTURER",
            Self::Console(_) => b"CONSOLE",
            Self::Clear(clear) => match clear.memory {
                Memory::All => b"CLEAR ALL",
                Memory::Cues => b"CLEAR CUES",
                Memory::Groups => b"CLEAR GROUPS",
                Memory::Patch => b"CLEAR PATCH",
                Memory::Subs => b"CLEAR SUBMASTERS",
            },
            Self::SetChannels(_) => b"SET CHANNELS",
            Self::SetDimmers(_) => b"SET DIMMERS",
            Self::DefaultPatch => b"SET PATCH DEFAULT",
            Self::Cue(_) => b"CUE",
            Self::Group(_) => b"GROUP",
            Self::Sub(_) => b"SUB",
            Self::Part(_) => b"PART",
            Self::Text(_) => b"TEXT",
            Self::Up(_) => b"UP",
            Self::Down(_) => b"DOWN",
            Self::Follow(_) => b"FOLLOWON",
            Self::Link(_) => b"LINK",
            Self::Comment(_) => b"!",
            Self::EndData => b"ENDDATA",
            Self::Patch { .. } | Self::Levels(_) | Self::Custom(_) => b"",
        }
    }
}

fn put_name(out: &mut Output<'_>, name: &[u8]) -> Result<(), EncodeError> {
    out.field(name);
    let valid = (1..=Name::LEN).contains(&name.len()) && name.iter().all(u8::is_ascii_alphanumeric);
    require(valid, EncodeError::InvalidName)
}

/// An integer that counts from 1.
fn put_count(out: &mut Output<'_>, count: u16) -> Result<(), EncodeError> {
    let mut token = Token::default();
    token.push_decimal(count.into(), 1);
    out.field(token.as_bytes());
    require(count != 0, EncodeError::OutOfRange)
}

fn put_page(out: &mut Output<'_>, page: u16, style: Style) -> Result<(), EncodeError> {
    if page == 1 && !style.always_page { Ok(()) } else { put_count(out, page) }
}

/// A source that has tenths always writes them (7.4).
fn put_number(out: &mut Output<'_>, number: CueNumber) -> Result<(), EncodeError> {
    out.field(number.to_token().as_bytes());
    if number.decimals() == 0 {
        out.push(b".0");
    }
    require(number.decimals() <= 1, EncodeError::TooPrecise)
}

fn put_time(out: &mut Output<'_>, time: Time) -> Result<(), EncodeError> {
    out.field(time.to_token().as_bytes());
    require(time == time.round_to_tenths(), EncodeError::TooPrecise)
}

fn put_patch(out: &mut Output<'_>, page: u16, entries: &[PatchEntry]) -> Result<(), EncodeError> {
    require(page != 0, EncodeError::OutOfRange)?;
    let mut head = Token::new(b"PATCH ");
    head.push_decimal(page.into(), 1);
    for &PatchEntry { channel, dimmer, level } in entries {
        require(dimmer != 0, EncodeError::OutOfRange)?;
        // 8.6 asks for level 0 with channel 0.
        let level = if channel == 0 { Level::ZERO } else { level };
        let mut token = Token::default();
        token.push_decimal(channel.into(), 1);
        token.push(b'<');
        token.extend(ChannelLevel { channel: dimmer, level }.to_token().as_bytes());
        out.entry(head.as_bytes(), token.as_bytes());
    }
    Ok(())
}
