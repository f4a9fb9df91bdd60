//! Single values as JSON, and a reader of objects that lets no field go unnoticed.

use alpha_sign::special::{
    ColorDepth, CounterId, CounterValue, Date, RunOrder, ScheduleTime, StartDay, TimeFormat,
    TimeOfDay, Weekday,
};
use alpha_sign::text::{Mode, Position};
use alpha_sign::{BulletinPosition, Justification, Label, PictureName, Target, TypeCode};
use anyhow::{Context, Result, anyhow, bail};
use serde_json::Value;

use crate::alpha::one_of;
use crate::hex;

pub(in crate::alpha) type Object = serde_json::Map<String, Value>;

/// A value that has one shape in JSON.
pub(super) trait Field: Sized {
    fn to_json(&self) -> Value;
    fn from_json(value: &Value) -> Result<Self>;
}

/// `object! { "key": field, ... }` makes an [`Object`] of [`Field`]s.
macro_rules! object {
    ($($key:literal: $field:expr),* $(,)?) => {
        Object::from_iter([$(($key.to_owned(), $field.to_json())),*])
    };
}
pub(super) use object;

/// Makes a type a [`Field`] by a table of its values and their names.
macro_rules! words {
    ($type:ty, $table:expr) => {
        impl Field for $type {
            fn to_json(&self) -> Value {
                $crate::alpha::json::fields::name_in(&$table, *self).into()
            }

            fn from_json(value: &Value) -> Result<Self> {
                $crate::alpha::json::fields::named_in(&$table, value)
            }
        }
    };
}
pub(super) use words;

pub(super) fn name_in<T: PartialEq>(table: &[(T, &'static str)], value: T) -> &'static str {
    table.iter().find(|(known, _)| *known == value).map_or("unknown", |&(_, name)| name)
}

pub(super) fn named_in<T: Copy>(table: &[(T, &'static str)], value: &Value) -> Result<T> {
    let found = table.iter().find(|(_, name)| value == name).map(|&(known, _)| known);
    found.ok_or_else(|| anyhow!("{value} is unknown; {}", one_of(table, |(_, name)| Some(name))))
}

pub(super) struct Fields<'a> {
    object: &'a Object,
    taken: Vec<&'static str>,
}

impl<'a> Fields<'a> {
    pub(super) fn of(value: &'a Value) -> Result<Self> {
        Ok(Self { object: value.as_object().context("expected an object")?, taken: Vec::new() })
    }

    pub(super) fn has(&self, key: &str) -> bool {
        self.object.get(key).is_some_and(|value| !value.is_null())
    }

    pub(super) fn raw(&mut self, key: &'static str) -> Option<&'a Value> {
        self.taken.push(key);
        self.object.get(key).filter(|value| !value.is_null())
    }

    pub(super) fn optional<T: Field>(&mut self, key: &'static str) -> Result<Option<T>> {
        self.raw(key).map(T::from_json).transpose().with_context(|| format!("`{key}`"))
    }

    pub(super) fn required<T: Field>(&mut self, key: &'static str) -> Result<T> {
        self.optional(key)?.with_context(|| format!("it needs `{key}`"))
    }

    pub(super) fn or<T: Field>(&mut self, key: &'static str, usual: T) -> Result<T> {
        Ok(self.optional(key)?.unwrap_or(usual))
    }

    /// A field that nothing took must say what `result` says, so that neither a misspelt name nor an edit of a
    /// field that another one overrides is lost.
    pub(super) fn finish(self, result: &Object) -> Result<()> {
        for (key, given) in self
            .object
            .iter()
            .filter(|(key, value)| !self.taken.contains(&key.as_str()) && !value.is_null())
        {
            match result.get(key) {
                Some(actual) if actual == given => {}
                Some(actual) => bail!(
                    "`{key}` is {given}, but the other fields make it {actual}; remove one of them"
                ),
                None => bail!("`{key}` is not a field here"),
            }
        }
        Ok(())
    }
}

macro_rules! plain_fields {
    ($($type:ty),*) => {$(
        impl Field for $type {
            fn to_json(&self) -> Value {
                serde_json::json!(self)
            }

            fn from_json(value: &Value) -> Result<Self> {
                Ok(serde::Deserialize::deserialize(value)?)
            }
        }
    )*};
}
plain_fields!(bool, u8, i8, u16, i16, u32, String);

/// A code is its name, or its number if it has none.
macro_rules! code_fields {
    ($($type:ident),*) => {$(
        impl Field for $type {
            fn to_json(&self) -> Value {
                self.name().map_or(self.code().into(), Value::from)
            }

            fn from_json(value: &Value) -> Result<Self> {
                let found = match value {
                    Value::String(name) => Self::from_name(name),
                    number => u8::from_json(number).ok().and_then(Self::new),
                };
                found.ok_or_else(|| anyhow!("{value} is unknown; {}", one_of(Self::NAMED, Self::name)))
            }
        }
    )*};
}
code_fields!(
    BulletinPosition,
    ColorDepth,
    Justification,
    Mode,
    Position,
    RunOrder,
    StartDay,
    TimeFormat,
    TypeCode,
    Weekday
);

/// Values that are strings: how to print one, how to read one, and what to tell whoever wrote a wrong one.
macro_rules! string_fields {
    ($($type:ty: $print:expr, $read:expr, $expected:literal;)*) => {$(
        impl Field for $type {
            fn to_json(&self) -> Value {
                let print: fn(&Self) -> String = $print;
                print(self).into()
            }

            fn from_json(value: &Value) -> Result<Self> {
                let read: fn(&str) -> Option<Self> = $read;
                value.as_str().and_then(read).with_context(|| format!("{value} is not {}", $expected))
            }
        }
    )*};
}
string_fields! {
    Character: |it| char::from(it.0).into(), |text| one_byte(text).map(Character), "one character";
    Label: Label::to_string, |text| Label::new(one_byte(text)?), "one printable ASCII character";
    PictureName: PictureName::to_string, |text| PictureName::new(text.as_bytes()), "up to nine printable ASCII characters";
    Target: Target::to_string, |text| text.parse().ok(), "a type code and two hex digits, such as \"Z00\"";
    Hex: |it| hex::encode(&it.0), |text| hex::decode(text).ok().map(Hex), "hex bytes";
    SerialAddress: |it| format!("{:02X}", it.0), parse_address, "two hex digits in a string";
    TimeOfDay: TimeOfDay::to_string, parse_time, "a time such as \"14:30\"";
    Date: Date::to_string, parse_date, "a date from \"1997-01-01\" to \"2096-12-31\"";
    ScheduleTime: print_schedule_time, parse_schedule_time, "a time on ten minutes, \"always\", \"never\" or \"all-day\"";
}

/// A byte as the Latin-1 character of that code.
pub(super) struct Character(pub(super) u8);
pub(super) struct Hex(pub(super) Vec<u8>);
/// In hex, as targets have it.
pub(super) struct SerialAddress(pub(super) u8);

fn one_byte(text: &str) -> Option<u8> {
    text.parse::<char>().ok()?.try_into().ok()
}

fn parse_address(text: &str) -> Option<SerialAddress> {
    let is_hex = text.len() == 2 && text.bytes().all(|digit| digit.is_ascii_hexdigit());
    u8::from_str_radix(text, 16).ok().filter(|_| is_hex).map(SerialAddress)
}

pub(in crate::alpha) fn parse_time(text: &str) -> Option<TimeOfDay> {
    let (hour, minute) = text.split_once(':').filter(|(_, minute)| minute.len() == 2)?;
    TimeOfDay::new(hour.parse().ok()?, minute.parse().ok()?)
}

pub(in crate::alpha) fn parse_date(text: &str) -> Option<Date> {
    let (year, rest) = text.split_once('-')?;
    let (month, day) = rest.split_once('-')?;
    Date::new(year.parse().ok()?, month.parse().ok()?, day.parse().ok()?)
}

fn print_schedule_time(time: &ScheduleTime) -> String {
    time.time().map_or_else(|| time.name().unwrap_or_default().to_owned(), |time| time.to_string())
}

fn parse_schedule_time(text: &str) -> Option<ScheduleTime> {
    ScheduleTime::from_name(text).or_else(|| ScheduleTime::at(parse_time(text)?))
}

impl Field for CounterId {
    fn to_json(&self) -> Value {
        self.number().into()
    }

    fn from_json(value: &Value) -> Result<Self> {
        Self::new(u8::from_json(value)?).context("counters are 1 to 5")
    }
}

impl Field for CounterValue {
    fn to_json(&self) -> Value {
        self.get().into()
    }

    fn from_json(value: &Value) -> Result<Self> {
        Self::new(u32::from_json(value)?).context("a counter has eight digits")
    }
}

impl<T: Field> Field for Vec<T> {
    fn to_json(&self) -> Value {
        self.iter().map(T::to_json).collect()
    }

    fn from_json(value: &Value) -> Result<Self> {
        let items = (1..).zip(value.as_array().context("expected a list")?);
        items
            .map(|(number, item)| T::from_json(item).with_context(|| format!("item {number}")))
            .collect()
    }
}
