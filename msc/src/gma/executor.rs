//! Executors and fader levels, as MA's manuals for grandMA2, dot2 and grandMA3 give them.

use crate::cue::integer;
use crate::message::DELIMITER;
use crate::writer::{Output, Writer};
use crate::{Cue, CueNumber, U7, U14};

/// 100 %, in hundredths of a percent.
const FULL: u32 = 10_000;
/// The value that 100 % would have, if it fitted.
const VALUE_RANGE: u32 = 1 << 14;

/// An executor, numbered as on the console.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Executor {
    number: u16,
    page: Option<u16>,
}

/// How a console is set to write executor and page.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ExecutorForm {
    /// "Exec.Page": both in the list field, with a point between them.
    Point,
    /// "Exec Page": the executor in the list field and the page in the path field.
    Separate,
}

impl Executor {
    /// Both count from 1; `None` if either is 0. Without a page, the console uses its current one.
    pub const fn new(number: u16, page: Option<u16>) -> Option<Self> {
        if number == 0 || matches!(page, Some(0)) { None } else { Some(Self { number, page }) }
    }

    /// The executor's number.
    pub const fn number(self) -> u16 {
        self.number
    }

    /// The page.
    pub const fn page(self) -> Option<u16> {
        self.page
    }

    /// The executor that a command names, in either [`ExecutorForm`]. `None` if the fields are in
    /// neither form. That includes an absent list, which means the default executor.
    pub fn from_cue(cue: &Cue<'_>) -> Option<Self> {
        let small = |digits| u16::try_from(integer(digits)?).ok();
        let mut parts = cue.list?.as_bytes().split(|&byte| byte == b'.');
        let number = small(parts.next()?)?;
        let page = match (parts.next(), parts.next(), cue.path.map(CueNumber::as_bytes)) {
            (None, _, None) => None,
            (Some(page), None, None) | (None, _, Some(page)) => Some(small(page)?),
            _ => return None,
        };
        Self::new(number, page)
    }

    /// The executor whose fader a SET moves. The control's low byte counts executors from 0, and
    /// its high byte pages from 1. `None` for page 0.
    pub const fn from_control(control: U14) -> Option<Self> {
        Self::new(control.low().get() as u16 + 1, Some(control.high().get() as u16))
    }

    /// The control number of its fader. `None` without a page, or above executor 128 or page 127.
    pub fn control(self) -> Option<U14> {
        let byte = |number: u16| U7::new(number.try_into().ok()?);
        Some(U14::from_halves(byte(self.number.checked_sub(1)?)?, byte(self.page?)?))
    }
}

impl core::fmt::Display for Executor {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(f, "executor {}", self.number)?;
        self.page.map_or(Ok(()), |page| write!(f, " of page {page}"))
    }
}

/// The value of SET for a fader level in hundredths of a percent. `None` above 100 %.
pub fn fader_value(hundredths: u16) -> Option<U14> {
    let hundredths = u32::from(hundredths);
    let value = (hundredths * VALUE_RANGE / FULL).min(U14::MAX.get().into());
    U14::new(value as u16).filter(|_| hundredths <= FULL)
}

/// The fader level that a value of SET stands for, in hundredths of a percent.
pub fn fader_level(value: U14) -> u16 {
    // Rounding up undoes the rounding down of `fader_value`.
    (u32::from(value.get()) * FULL).div_ceil(VALUE_RANGE) as u16
}

/// A cue and an executor spelled as a grandMA wants them, with three decimals in the cue number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct CueText {
    /// The fields with their delimiters. The longest is `4294967.295`, `65535` and `65535`.
    text: [u8; 23],
}

impl CueText {
    /// The cue numbered `thousandths` / 1000. Use 0 where STOP, RESUME or GO_OFF need a cue only to
    /// name an executor.
    pub fn new(thousandths: u32, executor: Option<Executor>, form: ExecutorForm) -> Self {
        let mut text = [DELIMITER; _];
        let mut out = Writer::new(&mut text);
        out.decimal(thousandths / 1000, 1);
        out.byte(b'.');
        out.decimal(thousandths % 1000, 3);
        if let Some(Executor { number, page }) = executor {
            out.byte(DELIMITER);
            out.decimal(number.into(), 1);
            if let Some(page) = page {
                out.byte(if form == ExecutorForm::Point { b'.' } else { DELIMITER });
                out.decimal(page.into(), 1);
            }
        }
        Self { text }
    }

    /// The fields, for a command.
    pub fn as_cue(&self) -> Cue<'_> {
        let mut fields = self.text.split(|&byte| byte == DELIMITER);
        let mut next = || CueNumber::lenient(fields.next()?).ok();
        Cue { number: next(), list: next(), path: next() }
    }
}
