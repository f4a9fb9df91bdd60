//! Cue numbers, lists and paths (3.1).

use core::cmp::Ordering;
use core::fmt;

use crate::{Departure, Departures};

const POINT: u8 = b'.';

/// Text that cannot be a [`CueNumber`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("not a cue number: expected digits with single points between them")]
#[non_exhaustive]
pub struct InvalidCueNumber;

/// A cue number, list or path: text such as `235.32.7`, of any depth, borrowed and never empty.
///
/// `==` compares the text. [`compare`](Self::compare) and [`same_as`](Self::same_as) compare the
/// value, so that grandMA's `1.000` is cue `1`.
///
/// ```
/// use msc::CueNumber;
///
/// assert!(CueNumber::new("1.000")?.same_as(CueNumber::new("1")?));
/// assert!(CueNumber::new("29.324.98.7")?.compare(CueNumber::new("29.4")?).is_lt());
/// # Ok::<(), msc::InvalidCueNumber>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct CueNumber<'a>(&'a [u8]);

impl<'a> CueNumber<'a> {
    /// A number as the standard has it: digits, with single points between subsections.
    ///
    /// # Errors
    /// For any other text.
    pub fn new(text: &'a str) -> Result<Self, InvalidCueNumber> {
        let number = Self::lenient(text.as_bytes())?;
        let mut departures = Departures::default();
        number.note_departures(&mut departures);
        if departures.is_empty() { Ok(number) } else { Err(InvalidCueNumber) }
    }

    /// Any printable ASCII, as lenient decoding accepts it: some equipment sends letters.
    ///
    /// # Errors
    /// If `text` is empty or has any other byte, which could end the field or the message.
    pub fn lenient(text: &'a [u8]) -> Result<Self, InvalidCueNumber> {
        match Self::split_off(text) {
            (Some(number), []) => Ok(number),
            _ => Err(InvalidCueNumber),
        }
    }

    /// The printable start of `input`, if there is any, and the rest.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn split_off(input: &'a [u8]) -> (Option<Self>, &'a [u8]) {
        let len = input.iter().take_while(|byte| matches!(byte, b' '..=b'~')).count();
        let (text, rest) = input.split_at_checked(len).unwrap_or_default();
        ((len > 0).then_some(Self(text)), rest)
    }

    /// The text, as it is on the wire.
    pub const fn as_bytes(self) -> &'a [u8] {
        self.0
    }

    /// The text.
    pub fn as_str(self) -> &'a str {
        // Printable ASCII is always UTF-8.
        core::str::from_utf8(self.0).unwrap_or_default()
    }

    /// The part before the first point, which SEQUENCE_+ and SEQUENCE_- step through. It is `0`
    /// for a number that starts with a point.
    #[must_use]
    pub fn parent(self) -> Self {
        match self.0.split(|&byte| byte == POINT).next() {
            None | Some([]) => Self(b"0"),
            Some(parent) => Self(parent),
        }
    }

    /// The parts after the parent. Doubled points count as one, and a final point as none.
    pub fn subsections(self) -> impl Iterator<Item = &'a [u8]> {
        self.0.split(|&byte| byte == POINT).skip(1).filter(|part| !part.is_empty())
    }

    /// The value, if this is a whole number that fits: `7`, `007` and `7.000` all give 7.
    pub fn to_integer(self) -> Option<u32> {
        let whole = self.subsections().all(|part| without_trailing_zeros(part).is_empty());
        integer(self.parent().0).filter(|_| whole && self.0.iter().any(u8::is_ascii_digit))
    }

    /// The running order of the standard (5, SEQUENCE_+): the parent is an integer and each
    /// subsection a decimal fraction. So 9 is before 10, 29.325 is before 29.4, and 1.50 is 1.5.
    pub fn compare(self, other: Self) -> Ordering {
        self.compare_by(other, |a, b| without_trailing_zeros(a).cmp(without_trailing_zeros(b)))
    }

    /// The order of equipment that counts subsections as integers, where 1.9 is before 1.10.
    pub fn compare_as_integers(self, other: Self) -> Ordering {
        self.compare_by(other, compare_integers)
    }

    /// Whether [`compare`](Self::compare) finds the two equal.
    pub fn same_as(self, other: Self) -> bool {
        self.compare(other).is_eq()
    }

    /// The cue that SEQUENCE_+ puts in standby after this one: the first cue of the next parent
    /// among `cues`, which may come in any order.
    pub fn next_sequence<'b>(
        self,
        cues: impl IntoIterator<Item = CueNumber<'b>>,
    ) -> Option<CueNumber<'b>> {
        let later = cues.into_iter().filter(|cue| cue.compare_parents(self).is_gt());
        later.min_by(|a, b| a.compare(*b))
    }

    /// The cue that SEQUENCE_- puts in standby: the first cue of the previous parent.
    pub fn previous_sequence<'b>(
        self,
        cues: impl IntoIterator<Item = CueNumber<'b>>,
    ) -> Option<CueNumber<'b>> {
        let earlier = cues.into_iter().filter(|cue| cue.compare_parents(self).is_lt());
        earlier.min_by(|a, b| b.compare_parents(*a).then_with(|| a.compare(*b)))
    }

    fn compare_parents(self, other: CueNumber<'_>) -> Ordering {
        compare_integers(self.parent().0, other.parent().0)
    }

    fn compare_by(self, other: Self, compare: fn(&[u8], &[u8]) -> Ordering) -> Ordering {
        let (mut ours, mut theirs) = (self.subsections(), other.subsections());
        let mut order = self.compare_parents(other);
        while order.is_eq() {
            order = match (ours.next(), theirs.next()) {
                (None, None) => break,
                // A missing subsection is zero.
                (a, b) => compare(a.unwrap_or_default(), b.unwrap_or_default()),
            };
        }
        order
    }

    #[cfg_attr(target_os = "none", inline(never))]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub(crate) fn note_departures(self, departures: &mut Departures) {
        let (mut after_point, mut has_digit) = (false, false);
        for &byte in self.0 {
            match byte {
                b'0'..=b'9' => has_digit = true,
                POINT => departures.note(Departure::DoubledPoint, after_point),
                _ => departures.note(Departure::NotNumeric, true),
            }
            after_point = byte == POINT;
        }
        departures.note(Departure::NotNumeric, !has_digit);
    }
}

/// The value of a run of decimal digits.
pub(crate) fn integer(digits: &[u8]) -> Option<u32> {
    if digits.is_empty() {
        return None;
    }
    digits.iter().try_fold(0u32, |value, &digit| {
        value.checked_mul(10)?.checked_add(char::from(digit).to_digit(10)?)
    })
}

/// Compares integers of any length.
fn compare_integers(a: &[u8], b: &[u8]) -> Ordering {
    let (a, b) = (without_leading_zeros(a), without_leading_zeros(b));
    a.len().cmp(&b.len()).then_with(|| a.cmp(b))
}

fn without_leading_zeros(mut digits: &[u8]) -> &[u8] {
    while let [b'0', rest @ ..] = digits {
        digits = rest;
    }
    digits
}

fn without_trailing_zeros(mut digits: &[u8]) -> &[u8] {
    while let [rest @ .., b'0'] = digits {
        digits = rest;
    }
    digits
}

impl fmt::Display for CueNumber<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for CueNumber<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}

impl<'a> TryFrom<&'a str> for CueNumber<'a> {
    type Error = InvalidCueNumber;

    fn try_from(text: &'a str) -> Result<Self, Self::Error> {
        Self::new(text)
    }
}

/// The cue that a command acts on. An absent field means the next or current one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cue<'a> {
    /// Q_number.
    pub number: Option<CueNumber<'a>>,
    /// Q_list: the cue list, playback or executor.
    pub list: Option<CueNumber<'a>>,
    /// Q_path: where the cue is stored.
    pub path: Option<CueNumber<'a>>,
}

impl<'a> Cue<'a> {
    /// No cue in particular: GO takes the next one, STOP halts them all.
    pub const NONE: Self = Self { number: None, list: None, path: None };

    /// The cue with this number.
    ///
    /// # Errors
    /// As [`CueNumber::new`].
    pub fn new(number: &'a str) -> Result<Self, InvalidCueNumber> {
        Ok(Self { number: Some(CueNumber::new(number)?), ..Self::NONE })
    }

    /// The same cue in this list.
    ///
    /// # Errors
    /// As [`CueNumber::new`].
    pub fn in_list(self, list: &'a str) -> Result<Self, InvalidCueNumber> {
        Ok(Self { list: Some(CueNumber::new(list)?), ..self })
    }

    /// The same cue from this path.
    ///
    /// # Errors
    /// As [`CueNumber::new`].
    pub fn in_path(self, path: &'a str) -> Result<Self, InvalidCueNumber> {
        Ok(Self { path: Some(CueNumber::new(path)?), ..self })
    }
}
