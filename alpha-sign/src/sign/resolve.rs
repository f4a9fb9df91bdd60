//! Fills in what text calls: STRING files, the time, the date, the temperature and counters.

use super::state::View;
use crate::special::{Date, TimeFormat};
use crate::text::{DateFormat, Glyph, Text, Token, Tokens};
use crate::writer::Writer;

/// The longest thing that is filled in.
const FIELD_LEN: usize = "JUL.01, 1999".len();
const MONTHS: &[u8; 36] = b"JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";

impl<'a> View<'a> {
    /// The tokens of `text` as the sign shows it now. A STRING call gives way to that file's tokens, and the
    /// time, date, temperature and counters to characters. A call of a STRING that is not configured, or from
    /// another STRING, gives nothing.
    pub fn resolve(&self, text: Text<'a>) -> Resolved<'a> {
        Resolved {
            view: *self,
            text: text.tokens(),
            string: Text::EMPTY.tokens(),
            field: [0; FIELD_LEN],
            unread: 0..0,
        }
    }

    /// The thermometer with its correction, in degrees Fahrenheit.
    pub const fn temperature(&self) -> i16 {
        self.state.thermometer.saturating_add(self.state.status.temperature_offset)
    }

    /// Writes the characters that `token` stands for, and says whether it stands for any.
    fn write_field(&self, token: Token, out: &mut Writer<'_>) -> bool {
        match token {
            Token::Time => self.write_time(out),
            Token::Date(DateFormat::WEEKDAY) => {
                let name = self.state.status.weekday.name().unwrap_or_default();
                name.bytes().for_each(|letter| out.byte(letter.to_ascii_uppercase()));
            }
            Token::Date(format) => write_date(self.state.status.date, format, out),
            Token::Fahrenheit => write_degrees(self.temperature().into(), b'F', out),
            Token::Celsius => {
                let ninths = (i32::from(self.temperature()) - 32) * 5;
                write_degrees((ninths + 4 * ninths.signum()) / 9, b'C', out);
            }
            Token::Counter(id) => {
                let counter = self.counters().get(usize::from(id.number() - 1));
                out.number(counter.map_or(0, |counter| counter.current.get()));
            }
            _ => return false,
        }
        true
    }

    fn write_time(&self, out: &mut Writer<'_>) {
        let (time, format) = (self.state.status.time, self.state.status.time_format);
        match format {
            TimeFormat::TWELVE_HOUR => out.number(((time.hour() + 11) % 12 + 1).into()),
            _ => out.two_digits(time.hour()),
        }
        out.byte(b':');
        out.two_digits(time.minute());
        if format == TimeFormat::TWELVE_HOUR {
            out.bytes(if time.hour() < 12 { b" AM" } else { b" PM" });
        }
    }
}

fn write_date(date: Date, format: DateFormat, out: &mut Writer<'_>) {
    use DateFormat as F;
    let separator = match format {
        F::MDY_SLASH | F::DMY_SLASH => b'/',
        F::MDY_DASH | F::DMY_DASH => b'-',
        F::MDY_DOT | F::DMY_DOT => b'.',
        F::MDY_SPACE | F::DMY_SPACE => b' ',
        F::LONG => {
            MONTHS
                .iter()
                .skip(3 * usize::from(date.month() - 1))
                .take(3)
                .for_each(|&letter| out.byte(letter));
            out.byte(b'.');
            out.two_digits(date.day());
            out.bytes(b", ");
            return out.number(date.year().into());
        }
        _ => return,
    };
    let day_first = matches!(format, F::DMY_SLASH | F::DMY_DASH | F::DMY_DOT | F::DMY_SPACE);
    for part in if day_first { [date.day(), date.month()] } else { [date.month(), date.day()] } {
        out.two_digits(part);
        out.byte(separator);
    }
    out.decimal(date.year().into(), 2);
}

fn write_degrees(degrees: i32, scale: u8, out: &mut Writer<'_>) {
    if degrees < 0 {
        out.byte(b'-');
    }
    out.number(degrees.unsigned_abs());
    out.byte(scale);
}

/// The tokens that [`View::resolve`] gives.
#[derive(Clone, Debug)]
pub struct Resolved<'a> {
    view: View<'a>,
    text: Tokens<'a>,
    string: Tokens<'a>,
    field: [u8; FIELD_LEN],
    unread: core::ops::Range<usize>,
}

impl Resolved<'_> {
    /// The characters alone, as [`Text::chars`] gives them.
    pub fn chars(self) -> impl Iterator<Item = char> {
        self.filter_map(Token::to_char)
    }
}

impl Iterator for Resolved<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        loop {
            if let Some(at) = self.unread.next() {
                return Glyph::new(*self.field.get(at)?).map(Token::Glyph);
            }
            let from_string = self.string.next();
            match from_string.or_else(|| self.text.next())? {
                Token::String(_) if from_string.is_some() => {}
                Token::String(label) => {
                    self.string = self.view.string(label).unwrap_or_default().tokens()
                }
                token => {
                    let mut field = Writer::new(&mut self.field);
                    if !self.view.write_field(token, &mut field) {
                        return Some(token);
                    }
                    self.unread = 0..field.len;
                }
            }
        }
    }
}
