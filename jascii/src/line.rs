//! A record being read, one field at a time.

use cue_text::{Name, Token};

use crate::symbol::{Alphabet, COMMENT};
use crate::{Fields, Keyword};

/// A record's fields, and the one in hand, which a fault names. Where there is no field it is empty,
/// which no value parser accepts.
pub(crate) struct Line<'a> {
    pub(crate) fields: Fields<'a>,
    pub(crate) field: Token,
}

impl<'a> Line<'a> {
    /// `record` from `position` on, with no field in hand.
    pub(crate) fn new(record: &'a [u8], position: usize, alphabet: Alphabet) -> Self {
        Self { fields: Fields::new(record, position, alphabet), field: Token::default() }
    }

    /// Moves on to the next field, as far as any `stop`.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn next_before(&mut self, stop: u8) -> &[u8] {
        self.fields.seek();
        self.fields.read(stop, &mut self.field);
        self.field.as_bytes()
    }

    /// Moves on to the next field.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn next(&mut self) -> &[u8] {
        self.next_before(COMMENT)
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn name(&self) -> Name {
        Name::new(self.field.as_bytes())
    }

    /// Moves on to the next field, and reads it as a keyword.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn keyword(&mut self) -> Option<Keyword> {
        (!self.next().is_empty()).then(|| Keyword::from_name(&self.name()))
    }
}
