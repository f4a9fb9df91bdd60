//! What a writing console can say, and its text.

use cue_text::internal::Output;
use cue_text::{ChannelLevel, CueNumber, LevelForm, Text, Time};

use super::text::{self, Repertoire};
use super::{EncodeError, Written, is_valid_name, require};
use crate::profile::MAX_PART;
use crate::{Clear, Keyword};

/// One record, or as many as a list of levels needs.
///
/// A statement can encode itself. A [`Writer`](crate::Writer) also checks the order of statements,
/// and repairs text that `encode` would refuse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Statement<'a> {
    /// `JASCII 1:0`.
    Ident,
    /// `MANUFACTURER`, with one to ten letters, digits and underscores.
    Manufacturer(&'a [u8]),
    /// `CONSOLE`, likewise.
    Console(&'a [u8]),
    /// `CLEAR`.
    Clear(Clear),
    /// `SET CHANNELS`.
    SetChannels(u16),
    /// `CUE`.
    Cue(CueNumber),
    /// `PART`, 1 to 99.
    Part(u8),
    /// `TEXT`: up to 75 bytes of Shift-JIS. Shift-JIS text is copied; any other needs the `shift-jis`
    /// feature for its two-byte characters.
    Text(Text<'a>),
    /// `FADE`, with one time if both are the same.
    Fade {
        /// For the channels that rise.
        up: Time,
        /// For the channels that fall.
        down: Time,
    },
    /// `DELAY`, with one time if both are the same.
    Delay {
        /// For the channels that rise.
        up: Time,
        /// For the channels that fall.
        down: Time,
    },
    /// `DELAY MANUAL`.
    ManualDelay,
    /// `WAIT`.
    Follow(Time),
    /// `LINK`.
    Link(CueNumber),
    /// `CHAN` records; none for an empty list.
    Levels(&'a [ChannelLevel]),
    /// A comment record.
    Comment(Text<'a>),
    /// A manufacturer's record, from its first character: a `$` or `$$` keyword, SET or CLEAR with a
    /// `$` item, or a secondary record in a `$` collection.
    Custom(Text<'a>),
    /// `ENDDATA`.
    EndData,
}

impl Statement<'_> {
    /// How many bytes [`encode`](Self::encode) needs.
    ///
    /// # Errors
    /// If the statement has a value or a text that cannot be written as it is.
    pub fn encoded_len(&self) -> Result<usize, EncodeError> {
        match self.encode(&mut []) {
            Err(EncodeError::BufferTooSmall { needed }) => Ok(needed),
            other => other,
        }
    }

    /// Writes whole records that end in CR LF, and returns their length.
    ///
    /// # Errors
    /// As for [`encoded_len`](Self::encoded_len), or if `out` is too small.
    pub fn encode(&self, out: &mut [u8]) -> Result<usize, EncodeError> {
        let mut output = Output::new(out);
        let Written { len, text_altered, text_cut, .. } = self.put(&mut output, false)?;
        require(!text_altered && !text_cut, EncodeError::InvalidText)?;
        require(output.fits(), EncodeError::BufferTooSmall { needed: len })?;
        Ok(len)
    }

    /// [`encode`](Self::encode) into a new vector.
    ///
    /// # Errors
    /// As for [`encoded_len`](Self::encoded_len).
    #[cfg(feature = "alloc")]
    pub fn to_vec(&self) -> Result<alloc::vec::Vec<u8>, EncodeError> {
        let mut records = alloc::vec![0; self.encoded_len()?];
        self.encode(&mut records).map(|_| records)
    }

    /// [`encode`](Self::encode) at the end of a buffer.
    ///
    /// # Errors
    /// As for [`encode`](Self::encode).
    #[cfg(feature = "bytes")]
    pub fn encode_to(&self, out: &mut impl bytes::BufMut) -> Result<usize, EncodeError> {
        let needed = self.encoded_len()?;
        require(needed <= out.remaining_mut(), EncodeError::BufferTooSmall { needed })?;
        out.put_slice(&self.to_vec()?);
        Ok(needed)
    }

    pub(super) const fn is_secondary(&self) -> bool {
        matches!(
            self,
            Self::Part(_)
                | Self::Text(_)
                | Self::Fade { .. }
                | Self::Delay { .. }
                | Self::ManualDelay
                | Self::Follow(_)
                | Self::Link(_)
                | Self::Levels(_)
        )
    }

    #[inline(never)]
    pub(super) fn put(&self, out: &mut Output<'_>, utf8: bool) -> Result<Written, EncodeError> {
        let for_labels = if utf8 { Repertoire::Utf8 } else { Repertoire::ShiftJis };
        let mut written = Written::default();
        out.push(self.head().as_bytes());
        match *self {
            Self::Ident | Self::ManualDelay | Self::EndData => {}
            Self::Clear(Clear::All) => out.push(b"ALL"),
            Self::Clear(Clear::Cues) => out.push(b"CUES"),
            Self::Manufacturer(name) | Self::Console(name) => {
                require(is_valid_name(name), EncodeError::InvalidName)?;
                out.push(name);
            }
            Self::SetChannels(count) => put_count(out, count, u16::MAX)?,
            Self::Part(number) => put_count(out, number.into(), MAX_PART.into())?,
            Self::Cue(number) | Self::Link(number) => {
                require(number.decimals() <= 1, EncodeError::TooPrecise)?;
                out.number(number);
            }
            Self::Fade { up, down } | Self::Delay { up, down } => {
                put_time(out, up)?;
                if down != up {
                    out.byte(b'/');
                    put_time(out, down)?;
                }
            }
            Self::Follow(time) => put_time(out, time)?,
            Self::Levels(levels) => levels.iter().try_for_each(|entry| put_entry(out, entry))?,
            Self::Text(ref text) | Self::Comment(ref text) => {
                text::put(out, text, for_labels, &mut written)
            }
            Self::Custom(ref record) => {
                let is_label = text::custom_keyword(record)? == Keyword::Text;
                let repertoire = if is_label { for_labels } else { Repertoire::Data };
                text::put(out, record, repertoire, &mut written);
                require(!written.text_cut, EncodeError::InvalidCustomRecord)?;
            }
        }
        out.end_record();
        Ok(Written { len: out.needed(), ..written })
    }

    /// The fixed start of the record.
    #[cfg_attr(target_os = "none", inline(never))]
    const fn head(&self) -> &'static str {
        match self {
            Self::Ident => "JASCII 1:0",
            Self::Manufacturer(_) => "MANUFACTURER ",
            Self::Console(_) => "CONSOLE ",
            Self::Clear(_) => "CLEAR ",
            Self::SetChannels(_) => "SET CHANNELS ",
            Self::Cue(_) => "CUE ",
            Self::Part(_) => "PART ",
            Self::Text(_) => "TEXT ",
            Self::Fade { .. } => "FADE ",
            Self::Delay { .. } => "DELAY ",
            Self::ManualDelay => "DELAY MANUAL",
            Self::Follow(_) => "WAIT ",
            Self::Link(_) => "LINK ",
            Self::Comment(_) => "! ",
            Self::EndData => "ENDDATA",
            Self::Levels(_) | Self::Custom(_) => "",
        }
    }
}

#[cfg_attr(target_os = "none", inline(never))]
fn put_count(out: &mut Output<'_>, count: u16, most: u16) -> Result<(), EncodeError> {
    require((1..=most).contains(&count), EncodeError::OutOfRange)?;
    out.integer(count);
    Ok(())
}

#[cfg_attr(target_os = "none", inline(never))]
fn put_time(out: &mut Output<'_>, time: Time) -> Result<(), EncodeError> {
    require(time.is_whole_tenths(), EncodeError::TooPrecise)?;
    out.time(time);
    Ok(())
}

fn put_entry(out: &mut Output<'_>, entry: &ChannelLevel) -> Result<(), EncodeError> {
    require(entry.level.form() != LevelForm::Hex16, EncodeError::TooPrecise)?;
    let is_above_full = entry.level.form() == LevelForm::Percent && entry.level.value() > 100;
    require(entry.channel != 0 && !is_above_full, EncodeError::OutOfRange)?;
    out.entry(|out| out.push(b"CHAN"), |out| out.channel_level(*entry));
    Ok(())
}
