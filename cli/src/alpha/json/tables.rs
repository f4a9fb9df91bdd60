//! The records of the tables in special functions.

use alpha_sign::special::{
    ColorDepth, Counter, CounterControl, FileEntry, FileKind, LargePictureEntry, RunDays,
    RunStatus, RunTime, Schedule, ScheduleTime, Weekday,
};
use anyhow::{Result, bail, ensure};
use serde_json::Value;

use super::fields::{Field, Fields, Object, object, words};

const CONTROLS: [(CounterControl, &str); 8] = [
    (CounterControl::ON, "on"),
    (CounterControl::UP, "up"),
    (CounterControl::MINUTES, "minutes"),
    (CounterControl::HOURS, "hours"),
    (CounterControl::DAYS, "days"),
    (CounterControl::WEEKENDS, "weekends"),
    (CounterControl::RELOAD, "reload"),
    (CounterControl(1), "reserved"),
];
words!(CounterControl, CONTROLS);

/// A [`Field`] that is an object of its own.
trait Entry: Sized {
    fn describe(&self) -> Object;
    fn build(fields: &mut Fields<'_>) -> Result<Self>;
}

macro_rules! entry_fields {
    ($($type:ty),*) => {$(
        impl Field for $type {
            fn to_json(&self) -> Value {
                self.describe().into()
            }

            fn from_json(value: &Value) -> Result<Self> {
                let mut fields = Fields::of(value)?;
                let entry = Self::build(&mut fields)?;
                fields.finish(&Object::new()).map(|()| entry)
            }
        }
    )*};
}
entry_fields!(FileEntry, LargePictureEntry, RunTime, RunStatus, RunDays, Counter);

/// A start that is a time needs a stop. A stop needs a start, since with `always` a sign would ignore it.
fn build_schedule(fields: &mut Fields<'_>) -> Result<Schedule> {
    ensure!(fields.has("start") || !fields.has("stop"), "`stop` needs a `start`");
    let start = fields.or("start", ScheduleTime::ALWAYS)?;
    let stop = if start.time().is_some() {
        fields.required("stop")?
    } else {
        fields.or("stop", ScheduleTime::MIDNIGHT)?
    };
    Ok(Schedule { start, stop })
}

impl Entry for FileEntry {
    fn describe(&self) -> Object {
        let (file_type, details) = match self.kind {
            FileKind::Text { size, schedule } => {
                ("text", object! { "size": size, "start": schedule.start, "stop": schedule.stop })
            }
            FileKind::String { size } => ("string", object! { "size": size }),
            FileKind::Picture { rows, columns, depth } => {
                ("picture", object! { "rows": rows, "columns": columns, "depth": depth })
            }
            _ => ("unknown", Object::new()),
        };
        let mut object =
            object! { "label": self.label, "type": file_type.to_owned(), "locked": self.locked };
        object.extend(details);
        object
    }

    fn build(fields: &mut Fields<'_>) -> Result<Self> {
        let kind = match fields.required::<String>("type")?.as_str() {
            "text" => {
                FileKind::Text { size: fields.required("size")?, schedule: build_schedule(fields)? }
            }
            "string" => FileKind::String { size: fields.required("size")? },
            "picture" => FileKind::Picture {
                rows: fields.required("rows")?,
                columns: fields.required("columns")?,
                depth: fields.or("depth", ColorDepth::EIGHT_COLOR)?,
            },
            _ => bail!("`type` is not text, string or picture"),
        };
        let locked = fields.or("locked", matches!(kind, FileKind::String { .. }))?;
        Ok(Self { label: fields.required("label")?, locked, kind })
    }
}

impl Entry for LargePictureEntry {
    fn describe(&self) -> Object {
        object! { "name": self.name, "locked": self.locked, "rows": self.rows, "columns": self.columns, "depth": self.depth }
    }

    fn build(fields: &mut Fields<'_>) -> Result<Self> {
        Ok(Self {
            name: fields.required("name")?,
            locked: fields.or("locked", false)?,
            rows: fields.required("rows")?,
            columns: fields.required("columns")?,
            // Table 13 gives these files one colour or three.
            depth: fields.or("depth", ColorDepth::THREE_COLOR)?,
        })
    }
}

impl Entry for RunTime {
    fn describe(&self) -> Object {
        object! { "label": self.label, "start": self.schedule.start, "stop": self.schedule.stop }
    }

    fn build(fields: &mut Fields<'_>) -> Result<Self> {
        Ok(Self { label: fields.required("label")?, schedule: build_schedule(fields)? })
    }
}

impl Entry for RunStatus {
    fn describe(&self) -> Object {
        let mut object = RunTime { label: self.label, schedule: self.schedule }.describe();
        object.extend(object! { "showing": self.showing });
        object
    }

    fn build(fields: &mut Fields<'_>) -> Result<Self> {
        let RunTime { label, schedule } = RunTime::build(fields)?;
        Ok(Self { label, schedule, showing: fields.required("showing")? })
    }
}

impl Entry for RunDays {
    fn describe(&self) -> Object {
        object! { "label": self.label, "start": self.start, "stop": self.stop }
    }

    /// A start that is one day needs a stop.
    fn build(fields: &mut Fields<'_>) -> Result<Self> {
        let days =
            Self { start: fields.required("start")?, ..Self::daily(fields.required("label")?) };
        let is_range = Weekday::new(days.start.code()).is_some();
        Ok(Self {
            stop: if is_range { fields.required("stop")? } else { fields.or("stop", days.stop)? },
            ..days
        })
    }
}

impl Entry for Counter {
    fn describe(&self) -> Object {
        let control: Vec<_> = CONTROLS
            .iter()
            .map(|&(flag, _)| flag)
            .filter(|&flag| self.control.contains(flag))
            .collect();
        object! {
            "number": self.id,
            "control": control,
            "start": self.schedule.start,
            "stop": self.schedule.stop,
            "start_value": self.start,
            "step": self.step,
            "current": self.current,
            "target": self.target,
            "target_files": self.target_files,
            "minute": self.minute,
            "hour": self.hour,
        }
    }

    fn build(fields: &mut Fields<'_>) -> Result<Self> {
        let usual = Self::new(fields.required("number")?);
        let flags: Vec<CounterControl> = fields.or("control", vec![usual.control])?;
        Ok(Self {
            id: usual.id,
            control: flags.into_iter().fold(CounterControl(0), |control, flag| control | flag),
            schedule: build_schedule(fields)?,
            start: fields.or("start_value", usual.start)?,
            step: fields.or("step", usual.step)?,
            current: fields.or("current", usual.current)?,
            target: fields.or("target", usual.target)?,
            target_files: fields.or("target_files", usual.target_files)?,
            minute: fields.or("minute", usual.minute)?,
            hour: fields.or("hour", usual.hour)?,
        })
    }
}
