//! Writes a call to every function of the C API from its header, so that the `c_api` target cannot miss one.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

/// Arrays whose length does not follow them, or counts more than one element: only the library makes these structs.
const LIBRARY_MADE: &[&str] = &["stw_ild_section_t", "stw_idn_hello_service_map_t"];

struct Member<'a> {
    c_type: &'a str,
    name: &'a str,
}

impl<'a> Member<'a> {
    fn parse(text: &'a str) -> Option<Self> {
        let text = text.split('[').next()?.trim();
        let (c_type, name) = text.split_at(text.rfind([' ', '*'])? + 1);
        Some(Self { c_type: c_type.trim(), name })
    }

    fn is_length(&self) -> bool {
        self.c_type == "size_t"
            && ["len", "cap", "count"].iter().any(|end| self.name.ends_with(end))
    }

    fn is_pointer(&self) -> bool {
        self.c_type.ends_with('*')
    }

    fn is_input(&self) -> bool {
        self.c_type.starts_with("const") && !self.c_type.ends_with("**")
    }

    fn target(&self) -> &str {
        self.c_type.trim_start_matches("const ").trim_end_matches([' ', '*'])
    }
}

/// Each member, with the name of its length if it is an array.
fn paired<'a>(members: &'a [Member<'a>]) -> Vec<(&'a Member<'a>, Option<&'a str>)> {
    let mut members = members.iter().peekable();
    let mut pairs = Vec::new();
    while let Some(member) = members.next() {
        let length = members.next_if(|next| member.is_pointer() && next.is_length());
        pairs.push((member, length.map(|length| length.name)));
    }
    pairs
}

fn structure(name: &str, fields: &[Member<'_>]) -> String {
    if fields[0].name == "opaque" {
        return format!("impl Plain for {name} {{ const IS_OPAQUE: bool = true; }}\n");
    }
    let (mut fill, mut inspect) = (String::new(), String::new());
    for (field, length) in paired(fields) {
        let field_name = field.name;
        match length {
            _ if LIBRARY_MADE.contains(&name) => {}
            _ if field_name.starts_with("reserved") => {}
            Some(length) if !field.is_input() => {
                _ = writeln!(fill, "(self.{field_name}, self.{length}) = caller.room();");
            }
            Some(length) => {
                _ = writeln!(
                    fill,
                    "if caller.flip() {{ (self.{field_name}, self.{length}) = caller.array(); }}"
                );
                // A parsed Alpha message counts its commands, but gives them through a cursor.
                if field_name != "commands" {
                    _ = writeln!(inspect, "caller.read(self.{field_name}, self.{length});");
                }
            }
            None => {
                _ = writeln!(fill, "if caller.flip() {{ self.{field_name}.fill(caller); }}");
                if field.c_type.starts_with("stw_") {
                    _ = writeln!(inspect, "caller.keep(&self.{field_name});");
                }
            }
        }
    }
    format!(
        "impl Plain for {name} {{ fn fill(&mut self, caller: &mut Caller<'_>) {{ {fill} }}
         fn inspect(&self, caller: &mut Caller<'_>) {{ {inspect} }} }}\n"
    )
}

fn call(name: &str, parameters: &[Member<'_>], is_status: bool, opaque: &[&str]) -> String {
    let (mut before, mut after) = (String::new(), String::new());
    for (index, (parameter, length)) in paired(parameters).into_iter().enumerate() {
        let (it, target) = (parameter.name, parameter.target());
        let is_state = opaque.contains(&target);
        let sets_up = name.ends_with("_init") || name.ends_with("_encoder_start");
        let source = match length {
            _ if !parameter.is_pointer() => "number()",
            Some(_) if it == "colors" => "colors()",
            Some(_) if it == "consumers" => "consumers()",
            Some(_) if parameter.is_input() => "array()",
            Some(_) if it == "input" => "array_to_change()",
            Some(_) => "room()",
            None if parameter.c_type.ends_with("**") => "result::<*const _>()",
            None if it == "links" => "links()",
            None if is_state && index == 0 && !sets_up => "state()",
            None if parameter.is_input() => "value()",
            None if is_in_out(name, it) => "value_to_change()",
            None => "result()",
        };
        let pattern = length.map_or(it.to_owned(), |length| format!("({it}, {length})"));
        _ = writeln!(before, "let {pattern} = caller.{source};");
        match source {
            // No result borrows from a view, such as these.
            "state()" if !parameter.is_input() && !["samples", "rows", "tokens"].contains(&it) => {
                after = format!("caller.changed();\n{after}")
            }
            "result()" | "value_to_change()" => _ = writeln!(after, "caller.take({it}, returned);"),
            _ => {}
        }
    }
    let names: Vec<&str> = parameters.iter().map(|parameter| parameter.name).collect();
    if names.contains(&"consumed") {
        after += "check_consumed(returned, consumed, input_len);\n";
    }
    if names.contains(&"written") && !names.contains(&"pauses") {
        after += "check_written(returned, written, out_cap);\n";
    }
    let result = if is_status { "" } else { "let returned = STW_OK;" };
    format!(
        "|caller| unsafe {{ {before} let returned = {name}({}); {result} {after} returned }}",
        names.join(", ")
    )
}

fn is_in_out(function: &str, parameter: &str) -> bool {
    let functions =
        ["stw_idn_hello_client_prepare", "stw_msc_gma_set_cue", "stw_alpha_message_next"];
    parameter == "offset"
        || (functions.contains(&function) && ["packet", "message"].contains(&parameter))
}

/// Each declaration of a header, with the comment before it.
fn declarations(header: &str) -> Vec<(String, String)> {
    let (mut found, mut docs, mut code) = (Vec::new(), String::new(), String::new());
    for line in header.lines().take_while(|line| !line.starts_with("STW_LAYOUT")) {
        let starts = [
            "typedef struct",
            "int32_t stw_",
            "uint32_t stw_",
            "const char *stw_",
            "const uint8_t *stw_",
        ];
        let is_comment = line.trim_start().starts_with(['/', '*']);
        if code.is_empty() && !starts.iter().any(|start| line.starts_with(start)) {
            docs = if is_comment { docs + line } else { String::new() };
        } else if !is_comment {
            code += line.split("/**<").next().unwrap_or_default();
            if line.ends_with(");") || line.starts_with('}') {
                found.push((std::mem::take(&mut docs), std::mem::take(&mut code)));
            }
        }
    }
    found
}

/// A comment names a code in full, by its ending, by its family, or through another function.
fn names(docs: &str, code: &str, all: &[(String, String)], depth: u8) -> bool {
    docs.split('`').skip(1).step_by(2).any(|word| match word.as_bytes() {
        [b'_', ..] => code.ends_with(word),
        [.., b'_'] => code.starts_with(word),
        _ if word.starts_with("stw_") && depth > 0 => {
            let head = format!("int32_t {word}(");
            all.iter()
                .any(|(docs, other)| other.starts_with(&head) && names(docs, code, all, depth - 1))
        }
        _ => word == code,
    })
}

fn main() -> std::io::Result<()> {
    let include = Path::new("../include/stagewire");
    println!("cargo::rerun-if-changed={}", include.display());
    let mut headers = fs::read_dir(include)?
        .map(|entry| entry.map(|entry| entry.path()))
        .collect::<Result<Vec<_>, _>>()?;
    headers.sort();
    let (mut items, mut table, mut codes, mut all) =
        (String::new(), String::new(), Vec::new(), Vec::new());
    for path in &headers {
        let (module, text) = (path.file_stem().unwrap().display(), fs::read_to_string(path)?);
        _ = writeln!(items, "use stagewire_ffi::{module}::*;");
        for name in
            text.lines().filter_map(|line| line.strip_prefix("#define STW_ERR_")?.split(' ').next())
        {
            codes.push(format!("STW_ERR_{name}"));
        }
        all.extend(declarations(&text));
    }

    let mut opaque = Vec::new();
    for (head, body) in all.iter().filter_map(|(_, code)| code.split_once(" {")) {
        let name = head.trim_start_matches("typedef struct ");
        let fields: Vec<_> = body
            .split(';')
            .take_while(|field| !field.contains('}'))
            .filter_map(Member::parse)
            .collect();
        opaque.extend((fields[0].name == "opaque").then_some(name));
        items += &structure(name, &fields);
    }
    for (docs, code) in &all {
        let Some((head, list)) = code.split_once('(') else { continue };
        let head = Member::parse(head).unwrap();
        let parameters: Vec<_> =
            list.trim_end_matches(");").split(',').filter_map(Member::parse).collect();
        let call = call(head.name, &parameters, head.c_type == "int32_t", &opaque);
        let named: Vec<&str> =
            codes.iter().map(String::as_str).filter(|code| names(docs, code, &all, 2)).collect();
        _ = writeln!(
            table,
            "Function {{ name: {:?}, codes: &[STW_OK, {}], call: {call} }},",
            head.name,
            named.join(", ")
        );
    }
    let out = Path::new(&env::var_os("OUT_DIR").unwrap()).join("c_api.rs");
    fs::write(out, format!("{items}\npub const FUNCTIONS: &[Function] = &[{table}];"))
}
