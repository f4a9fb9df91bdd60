//! One command as an object.

use alpha_sign::picture::{Dot, Picture, PictureFile, PictureHeader, Pixel, Row};
use alpha_sign::special::Function;
use alpha_sign::{Bulletin, Command};
use anyhow::{Context, Result, ensure};
use serde_json::Value;

use super::fields::{Character, Field, Fields, Hex, Object, object};
use super::{special, text};

pub(in crate::alpha) fn describe(command: &Command<'_>) -> Object {
    let (name, fields) = match command {
        Command::WriteText { text, .. } => ("write-text", text::describe_mode(*text)),
        Command::ReadText(_) => ("read-text", Object::new()),
        Command::WriteString { .. } => ("write-string", Object::new()),
        Command::ReadString(_) => ("read-string", Object::new()),
        Command::WriteSpecial(special) => ("write-special", special::describe(special)),
        Command::ReadSpecial(function) => {
            ("read-special", special::describe_function(function.name()))
        }
        Command::WritePicture(picture) => ("write-picture", describe_picture(picture)),
        Command::ReadPicture(file) => ("read-picture", describe_file(file)),
        Command::Bulletin(it) => (
            "bulletin",
            object! { "position": it.position, "justification": it.justification, "width": it.width, "count": it.count },
        ),
        Command::StopBulletin => ("stop-bulletin", Object::new()),
        Command::Unknown { data, .. } => ("unknown", object! { "data": Hex(data.to_vec()) }),
        _ => ("unknown", Object::new()),
    };
    let mut object = object! { "code": Character(command.code()) };
    if let Some(label) = command.label() {
        object.extend(object! { "label": Character(label) });
    }
    object.insert("command".into(), name.into());
    object.extend(command.text().map(text::describe).unwrap_or_default());
    object.extend(fields);
    object
}

/// The command that `value` describes. What it borrows is put in `storage`.
pub(in crate::alpha) fn build<'a>(value: &Value, storage: &'a mut Vec<u8>) -> Result<Command<'a>> {
    let mut fields = Fields::of(value)?;
    let command = build_from(&mut fields, storage)?;
    fields.finish(&describe(&command))?;
    Ok(command)
}

fn build_from<'a>(fields: &mut Fields<'_>, storage: &'a mut Vec<u8>) -> Result<Command<'a>> {
    let Character(code) = fields.required("code")?;
    let file = |fields: &mut Fields<'_>| match code {
        b'I' | b'J' => fields.required("label").map(PictureFile::Small),
        b'M' | b'N' => fields.required("name").map(PictureFile::Large),
        _ => fields.required("name").map(PictureFile::Rgb),
    };
    Ok(match code {
        b'A' => Command::WriteText {
            label: fields.required("label")?,
            text: text::build(fields, true, storage)?,
        },
        b'B' => Command::ReadText(fields.required("label")?),
        b'E' => Command::WriteSpecial(special::build(function(fields)?, fields, storage)?),
        b'F' if !fields.has("data") => Command::ReadSpecial(function(fields)?),
        b'G' => Command::WriteString {
            label: fields.required("label")?,
            text: text::build(fields, false, storage)?,
        },
        b'H' => Command::ReadString(fields.required("label")?),
        b'I' | b'M' | b'K' => Command::WritePicture(build_picture(file(fields)?, fields, storage)?),
        b'J' | b'N' | b'L' => Command::ReadPicture(file(fields)?),
        b'O' if !["text", "markup", "data"].iter().any(|key| fields.has(key)) => {
            Command::StopBulletin
        }
        b'O' => Command::Bulletin(Bulletin {
            position: fields.required("position")?,
            justification: fields.required("justification")?,
            width: fields.required("width")?,
            count: fields.required("count")?,
            text: text::build(fields, false, storage)?,
        }),
        _ => {
            Hex(*storage) = fields.required("data")?;
            Command::Unknown { code, data: storage }
        }
    })
}

/// By its label, or else by its name.
fn function(fields: &mut Fields<'_>) -> Result<Function> {
    if fields.has("label") || !fields.has("function") {
        let Character(label) = fields.required("label")?;
        return Function::new(label).context("`label` is not a printable ASCII character");
    }
    let name: String = fields.required("function")?;
    Function::from_name(&name).with_context(|| {
        format!("`function`: {}", crate::alpha::one_of(Function::NAMED, Function::name))
    })
}

fn describe_file(file: &PictureFile) -> Object {
    match file {
        PictureFile::Small(_) => Object::new(),
        PictureFile::Large(name) | PictureFile::Rgb(name) => object! { "name": name },
    }
}

fn describe_picture(picture: &Picture<'_>) -> Object {
    let header = picture.header();
    let mut object = describe_file(&header.file);
    if !picture.is_blank() {
        let pixels: Vec<String> = picture.rows().map(digits).collect();
        object.extend(object! { "rows": header.rows, "columns": header.columns, "pixels": pixels });
    }
    if matches!(header.file, PictureFile::Large(_)) && !picture.is_blank() {
        object.extend(object! { "compressed": picture.is_compressed() });
    }
    object
}

/// The pixels that were sent, without the dark ones that would fill a short row.
fn digits(row: Row<'_>) -> String {
    let digits_of = |pixel| match pixel {
        Pixel::Dot(dot) => Dot::code(dot).to_string(),
        Pixel::Rgb(rgb) => format!("{:06X}", rgb.to_u32()),
    };
    row.runs().map(|run| digits_of(run.pixel).repeat(run.count.into())).collect()
}

fn build_picture<'a>(
    file: PictureFile,
    fields: &mut Fields<'_>,
    storage: &'a mut Vec<u8>,
) -> Result<Picture<'a>> {
    let Some(rows) = fields.optional::<Vec<String>>("pixels")? else {
        return Ok(Picture::blank(file));
    };
    let digits_in_pixel = if matches!(file, PictureFile::Rgb(_)) { "RRGGBB".len() } else { 1 };
    let widest = rows.iter().map(|row| row.len() / digits_in_pixel).max().unwrap_or(0);
    let side =
        |pixels: usize| u16::try_from(pixels).context("`pixels` is over 65,535 high or wide");
    let header = PictureHeader {
        file,
        rows: fields.or("rows", side(rows.len())?)?,
        columns: fields.or("columns", side(widest)?)?,
    };
    ensure!(
        rows.len() <= header.rows.into() && widest <= header.columns.into(),
        "`pixels` is larger than `rows` and `columns`"
    );
    for (number, row) in (1..).zip(&rows) {
        let is_sound = row.bytes().all(|digit| digit.is_ascii_hexdigit())
            && Row::parse(&header, row.as_bytes()).is_ok();
        ensure!(
            is_sound,
            "`pixels`: row {number} is not digits from 0 to 8, or for RGB six hex digits a pixel"
        );
        storage.extend(row.bytes().chain([b'\r']));
    }
    let is_large = matches!(file, PictureFile::Large(_));
    Ok(Picture::parse(header, storage)?.with_compressed(is_large && fields.or("compressed", true)?))
}
