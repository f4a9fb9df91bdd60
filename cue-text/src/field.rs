//! What all field grammars have in common.

use nom::IResult;

/// How closely to follow the standard.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Strictness {
    /// Read what consoles and editors really write, and report each departure.
    #[default]
    Lenient,
    /// The letter of the standard.
    Strict,
}

/// Why a field is not the value that was asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[error("{}", self.message())]
#[non_exhaustive]
pub enum FieldError {
    /// The field does not have the value's format.
    Invalid,
    /// The format is right, but the value is outside the type's range.
    OutOfRange,
    /// A level starts with `H`, but one to four hexadecimal digits do not follow.
    InvalidHex,
}

impl FieldError {
    /// Fixed text for the error.
    pub const fn message(self) -> &'static str {
        match self {
            Self::Invalid => "the field has the wrong format",
            Self::OutOfRange => "the value is out of range",
            Self::InvalidHex => "a hexadecimal level needs one to four digits after the H",
        }
    }
}

/// Reads an integer field: one to five digits, 0 to 65535.
///
/// # Errors
/// [`FieldError::OutOfRange`] for a larger or a negative number, otherwise [`FieldError::Invalid`].
pub fn parse_integer(field: &[u8]) -> Result<u16, FieldError> {
    let unsigned = field.strip_prefix(b"-").unwrap_or(field);
    let Ok(([], number)) = digits(unsigned) else {
        return Err(FieldError::Invalid);
    };
    match u16::try_from(number.value) {
        Ok(_) if unsigned.len() < field.len() => Err(FieldError::OutOfRange),
        Ok(_) if number.count > MAX_INTEGER_DIGITS => Err(FieldError::Invalid),
        Ok(value) => Ok(value),
        Err(_) => Err(FieldError::OutOfRange),
    }
}

pub(crate) const MAX_INTEGER_DIGITS: usize = 5;

/// A run of decimal digits. The value saturates.
#[derive(Clone, Copy, Default)]
pub(crate) struct Digits {
    pub(crate) value: u32,
    pub(crate) count: usize,
}

/// What follows a decimal point.
#[derive(Clone, Copy, Default)]
pub(crate) struct Fraction {
    /// The value of the first three digits.
    pub(crate) thousandths: u32,
    pub(crate) count: usize,
}

// The leaves of the grammars are written here because nom's own slice by index, which leaves panic
// paths in a firmware image.
type Parsed<'a, T> = IResult<&'a [u8], T, ()>;
const NO_MATCH: nom::Err<()> = nom::Err::Error(());

#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn digits(mut input: &[u8]) -> Parsed<'_, Digits> {
    let mut run = Digits::default();
    while let [digit @ b'0'..=b'9', rest @ ..] = input {
        run.value = run.value.saturating_mul(10).saturating_add(u32::from(digit - b'0'));
        run.count += 1;
        input = rest;
    }
    if run.count == 0 { Err(NO_MATCH) } else { Ok((input, run)) }
}

pub(crate) fn symbol(wanted: u8) -> impl Fn(&[u8]) -> Parsed<'_, ()> {
    move |input| match input {
        [first, rest @ ..] if *first == wanted => Ok((rest, ())),
        _ => Err(NO_MATCH),
    }
}

/// A decimal point and its digits.
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn fraction(input: &[u8]) -> Parsed<'_, Fraction> {
    let (decimals, ()) = symbol(b'.')(input)?;
    let (rest, Digits { count, .. }) = digits(decimals)?;
    let weighted = decimals.iter().take(count).zip([100, 10, 1]);
    let thousandths = weighted.map(|(digit, weight)| u32::from(digit - b'0') * weight).sum();
    Ok((rest, Fraction { thousandths, count }))
}
