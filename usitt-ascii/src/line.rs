//! A record being read, one field at a time.

use cue_text::{Name, Strictness, Token};

use crate::field::push_significant;
use crate::{Fields, Keyword};

/// A record, and the field in hand, which a condition names. Where there is no field it is empty,
/// which no value parser accepts.
pub(crate) struct Line<'a> {
    pub(crate) fields: Fields<'a>,
    /// The field as it came.
    pub(crate) field: &'a [u8],
    /// The field without ignored characters.
    pub(crate) token: Token,
}

impl<'a> Line<'a> {
    /// The start of `record`, with no field in hand.
    pub(crate) fn new(record: &'a [u8], strictness: Strictness) -> Self {
        Self { fields: Fields::new(record, strictness), field: &[], token: Token::default() }
    }

    /// Moves on to the next field, and returns whether there is one.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn next(&mut self) -> bool {
        (self.field, self.token) = (self.fields.advance(), Token::default());
        push_significant(&mut self.token, self.field);
        !self.field.is_empty()
    }

    /// Where the field in hand starts.
    pub(crate) const fn start(&self) -> usize {
        self.fields.position - self.field.len()
    }

    /// Goes back or on to the first field at or after `position`.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn seek(&mut self, position: usize) -> bool {
        self.fields.position = position;
        self.next()
    }

    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn name(&self) -> Name {
        Name::new(self.token.as_bytes())
    }

    /// What `table` has for the field in hand.
    pub(crate) fn look_up<T: Copy>(&self, table: &[(Name, T)]) -> Option<T> {
        self.name().look_up(table).copied()
    }

    /// Moves on to the next field, and reads it as a keyword.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn keyword(&mut self) -> Option<Keyword> {
        self.next().then(|| Keyword::from_name(&self.name()))
    }
}
