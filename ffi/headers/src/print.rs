//! Lays declarations out for people to read.

use crate::Result;
use crate::item::{Items, Line, Struct};
use crate::source::Source;

const WIDTH: usize = 120;

pub(crate) fn declarations(items: &Items, source: &Source) -> Result<String> {
    let mut blocks = Vec::new();
    for group in items.constants.chunk_by(|a, b| family(a) == family(b)) {
        blocks.push(constants(group, source)?);
    }
    blocks.extend(items.structs.iter().map(structure));
    if !items.functions.is_empty() {
        blocks.push("#ifdef __cplusplus\nextern \"C\" {\n#endif\n".to_owned());
        let topic = |function: &Line| source.topics.get(function_name(function));
        for group in items.functions.chunk_by(|a, b| topic(a) == topic(b)) {
            blocks.extend(topic(&group[0]).map(|topic| format!("/* ---- {topic} ---- */\n")));
            blocks.extend(group.iter().map(|line| function(line, source)));
        }
        blocks.push("#ifdef __cplusplus\n}\n#endif\n".to_owned());
    }
    Ok(blocks.join("\n"))
}

fn name_and_value(constant: &Line) -> (&str, &str) {
    constant.code.trim_start_matches("#define ").split_once(' ').unwrap_or_default()
}

/// The words that the constants of one group share, such as `MSC` and `COMMAND`.
fn family(constant: &Line) -> Vec<&str> {
    let name = name_and_value(constant).0;
    if name == "STW_OK" || name.starts_with("STW_ERR_") {
        return vec!["ERR"];
    }
    let words = name.split('_').skip(1).filter(|&word| word != "HELLO");
    words.take(if name.starts_with("STW_VERSION") { 1 } else { 2 }).collect()
}

fn constants(group: &[Line], source: &Source) -> Result<String> {
    let width = group.iter().map(|line| name_and_value(line).0.len()).max().unwrap_or(0);
    let mut lines = Vec::new();
    for constant in group {
        let (name, value) = name_and_value(constant);
        let spelling = source.spellings.get(name).map_or(value, String::as_str);
        let value = literal(spelling).or_else(|| literal(value));
        let value = value.ok_or(format!("{name} is not a number, a shift or another constant"))?;
        let code = format!("#define {name:width$} {value}");
        lines.push(Line { docs: constant.docs.clone(), code });
    }
    Ok(table(&lines, ""))
}

/// A value that is safe in any expression, and means the same where `int` has 16 bits.
fn literal(rust: &str) -> Option<String> {
    if rust.starts_with("STW_") && !rust.contains(' ') {
        return Some(rust.to_owned());
    }
    let rust = rust.replace('_', "");
    let (value, text) = if let Some((base, shift)) = rust.split_once(" << ") {
        let value = base.parse::<i64>().ok()? << shift.parse::<u8>().ok()?;
        (value, format!("0x{value:02X}"))
    } else if let Some(digits) = rust.strip_prefix("0x") {
        (i64::from_str_radix(digits, 16).ok()?, rust)
    } else if let Some(character @ [b'\'', code, b'\'']) = rust.strip_prefix('b').map(str::as_bytes)
    {
        (i64::from(*code), String::from_utf8_lossy(character).into_owned())
    } else if rust == "u32::MAX" {
        (u32::MAX.into(), "0xFFFFFFFF".to_owned())
    } else {
        (rust.parse().ok()?, rust)
    };
    Some(match value {
        ..0 => format!("({text})"),
        0..=0x7FFF => text,
        _ => format!("{text}U"),
    })
}

fn structure(item: &Struct) -> String {
    let (docs, name, fields) = (comment(&item.docs, ""), &item.name, table(&item.fields, "  "));
    format!("{docs}typedef struct {name} {{\n{fields}}} {name};\n")
}

/// Comments go in a column beside the lines if most of them fit there. The rest go above.
fn table(lines: &[Line], indent: &str) -> String {
    let width = lines.iter().map(|line| line.code.len()).max().unwrap_or(0);
    let beside = |Line { docs, code }: &Line| match docs.as_slice() {
        [] => Some(format!("{indent}{code}\n")),
        [doc] => Some(format!("{indent}{code:width$} /**< {doc} */\n")).filter(|row| fits(row)),
        _ => None,
    };
    let above = |line: &Line| format!("{}{indent}{}\n", comment(&line.docs, indent), line.code);
    let most_fit = lines.iter().filter_map(beside).count() * 3 >= lines.len() * 2;
    lines
        .iter()
        .map(|line| beside(line).filter(|_| most_fit).unwrap_or_else(|| above(line)))
        .collect()
}

fn fits(line: &str) -> bool {
    line.trim_end().chars().count() <= WIDTH
}

fn comment(docs: &[String], indent: &str) -> String {
    let one_line = format!("{indent}/** {} */\n", docs.concat());
    match docs.len() {
        0 => String::new(),
        1 if fits(&one_line) => one_line,
        _ => {
            let row = |doc: &String| format!("{indent} * {doc}").trim_end().to_owned() + "\n";
            format!(
                "{indent}/**\n{}{indent} */\n",
                refill(docs, indent).iter().map(row).collect::<String>()
            )
        }
    }
}

/// Breaks a paragraph anew if one of its lines is too long for a C comment.
fn refill(docs: &[String], indent: &str) -> Vec<String> {
    let fits = |line: &str| fits(&format!("{indent} * {line}"));
    let mut lines = Vec::new();
    for paragraph in
        docs.chunk_by(|a, b| !a.is_empty() && !b.is_empty() && !b.starts_with(['@', '-']))
    {
        if paragraph.iter().all(|line| fits(line)) {
            lines.extend_from_slice(paragraph);
            continue;
        }
        let mut line = String::new();
        for word in paragraph.join(" ").split_inclusive(' ') {
            if !fits(&format!("{line}{word}")) {
                lines.push(std::mem::take(&mut line));
            }
            line += word;
        }
        lines.push(line);
    }
    lines
}

fn function_name(function: &Line) -> &str {
    let head = function.code.split('(').next().unwrap_or_default();
    head.rsplit([' ', '*']).next().unwrap_or_default()
}

fn function(line: &Line, source: &Source) -> String {
    let (head, parameters) = line.code.split_once('(').unwrap_or_default();
    let mut docs = line.docs.clone();
    if head.starts_with("int32_t ") {
        docs.push(return_codes(&docs.concat(), head, parameters, source));
    }
    let mut rows = vec![format!("{head}(")];
    for parameter in parameters.split_inclusive(", ") {
        match rows.last_mut() {
            Some(row) if row.ends_with('(') || fits(&format!("{row}{parameter}")) => {
                *row += parameter
            }
            _ => rows.push(" ".repeat(head.len() + 1) + parameter),
        }
    }
    comment(&docs, "") + &rows.iter().map(|row| format!("{}\n", row.trim_end())).collect::<String>()
}

/// The codes for misuse follow from the parameters. The function's own comment names the others.
fn return_codes(docs: &str, head: &str, parameters: &str, source: &Source) -> String {
    let parameters: Vec<&str> = parameters.split(", ").collect();
    let is_state = |parameter: &&str| source.states.iter().any(|state| parameter.contains(state));
    let is_bytes =
        |parameter: &&str| parameter.contains("int8_t *") || parameter.contains("char *");
    let is_result = |parameter: &&str| parameter.contains('*') && !parameter.starts_with("const");
    let mut codes = vec!["`STW_OK`"];
    if ["`STW_ERR_", "As `stw_", "code of `stw_", "codes of `stw_"]
        .iter()
        .any(|cue| docs.contains(cue))
    {
        codes.push("a code named above");
    }
    let pointers = || parameters.iter().copied().filter(|parameter| parameter.contains('*'));
    let misuse = [
        ("`STW_ERR_NULL`", pointers().next().is_some()),
        ("`_ALIGNMENT`", pointers().any(|pointer| !is_bytes(&pointer))),
        ("`_UNINITIALIZED`", !head.ends_with("_init") && parameters.iter().any(is_state)),
        ("`_RANGE`", !parameters.iter().all(is_result)),
        ("`_BUFFER_TOO_SMALL`", parameters.iter().any(|parameter| parameter.contains("_cap"))),
    ];
    codes.extend(misuse.iter().filter(|(_, applies)| *applies).map(|(code, _)| code));
    format!("@return {}.", codes.join(", "))
}

#[cfg(test)]
mod tests {
    use super::literal;

    #[test]
    fn constants_survive_a_narrow_int_and_any_expression() {
        let cases = [
            ("-5", "(-5)"),
            ("32_767", "32767"),
            ("32_768", "32768U"),
            ("0x80_04", "0x8004U"),
            ("1 << 19", "0x80000U"),
            ("u32::MAX", "0xFFFFFFFFU"),
            ("b'W'", "'W'"),
        ];
        for (rust, c) in cases {
            assert_eq!(literal(rust).as_deref(), Some(c));
        }
        assert_eq!(literal("STW_A + 1"), None);
    }
}
