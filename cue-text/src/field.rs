//! What all field grammars have in common.

/// How closely to follow the standard.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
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
    let (is_negative, mut rest) = match field {
        [b'-', rest @ ..] => (true, rest),
        _ => (false, field),
    };
    let number = Digits::take(&mut rest);
    match u16::try_from(number.value) {
        _ if number.count == 0 || !rest.is_empty() => Err(FieldError::Invalid),
        Ok(_) if is_negative => Err(FieldError::OutOfRange),
        Ok(_) if number.count > MAX_INTEGER_DIGITS => Err(FieldError::Invalid),
        Ok(value) => Ok(value),
        Err(_) => Err(FieldError::OutOfRange),
    }
}

/// Reads one to `max_digits` hexadecimal digits, at most four.
#[inline]
pub fn parse_hex(digits: &[u8], max_digits: usize) -> Option<u16> {
    let digit = |byte: &u8| char::from(*byte).to_digit(16);
    let value = digits.iter().try_fold(0, |value, byte| Some(value << 4 | digit(byte)?))?;
    (1..=max_digits).contains(&digits.len()).then_some(value as u16)
}

pub(crate) const MAX_INTEGER_DIGITS: usize = 5;

/// Above every limit, and low enough that a further digit or part of a time cannot overflow.
pub(crate) const SATURATED: u32 = 1 << 24;

/// A run of decimal digits.
#[derive(Clone, Copy)]
pub(crate) struct Digits {
    /// Past [`SATURATED`] it is only known to be that large.
    pub(crate) value: u32,
    pub(crate) count: usize,
}

impl Digits {
    /// Takes the digits at the start of `input`, which may be none.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn take(input: &mut &[u8]) -> Self {
        let mut run = Self { value: 0, count: 0 };
        while let [digit @ b'0'..=b'9', rest @ ..] = *input {
            run.value = run.value.min(SATURATED) * 10 + u32::from(digit - b'0');
            run.count += 1;
            *input = rest;
        }
        run
    }

    /// Takes a point and its decimals, if they are next. The value is the first three, as thousandths.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn take_decimals(input: &mut &[u8]) -> Self {
        let mut run = Self { value: 0, count: 0 };
        if let [b'.', b'0'..=b'9', ..] = input {
            input.split_off_first();
            let mut weight = 100;
            while let [digit @ b'0'..=b'9', rest @ ..] = *input {
                run = Self {
                    value: run.value + u32::from(digit - b'0') * weight,
                    count: run.count + 1,
                };
                (*input, weight) = (rest, divide(weight, 10).0);
            }
        }
        run
    }
}

/// The quotient and the remainder. On bare metal a call is shorter than a division by a constant.
#[cfg_attr(target_os = "none", inline(never))]
#[cfg_attr(not(target_os = "none"), inline(always))]
pub(crate) const fn divide(value: u32, divisor: u32) -> (u32, u32) {
    match value.checked_div(divisor) {
        Some(quotient) => (quotient, value - quotient * divisor),
        None => (0, value),
    }
}
