//! cbindgen's output, cut into declarations.

use std::mem::take;

use crate::Result;

/// A line of C and its comment.
pub(crate) struct Line {
    pub(crate) docs: Vec<String>,
    pub(crate) code: String,
}

pub(crate) struct Struct {
    pub(crate) docs: Vec<String>,
    pub(crate) name: String,
    pub(crate) fields: Vec<Line>,
}

#[derive(Default)]
pub(crate) struct Items {
    pub(crate) constants: Vec<Line>,
    pub(crate) structs: Vec<Struct>,
    pub(crate) functions: Vec<Line>,
}

pub(crate) fn parse(text: &str) -> Result<Items> {
    let mut items = Items::default();
    let mut docs = Vec::new();
    let mut open: Option<Struct> = None;
    for code in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        if let Some(doc) = code.strip_prefix("///") {
            docs.push(doc.strip_prefix(' ').unwrap_or(doc).to_owned());
            continue;
        }
        let line = Line { docs: take(&mut docs), code: code.to_owned() };
        if let Some(name) = code.strip_prefix("} ") {
            let name = name.trim_end_matches(';').to_owned();
            items.structs.extend(open.take().map(|closed| Struct { name, ..closed }));
        } else if let Some(open) = &mut open {
            open.fields.push(line);
        } else if code == "typedef struct {" {
            open = Some(Struct { docs: line.docs, name: String::new(), fields: Vec::new() });
        } else if code.starts_with("#define STW_") {
            items.constants.push(line);
        } else if code.ends_with(");") && code.contains("stw_") {
            items.functions.push(line);
        } else {
            return Err(
                format!("not an STW_ constant, a struct or an stw_ function: {code}").into()
            );
        }
    }
    Ok(items)
}
