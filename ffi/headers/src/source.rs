//! What the Rust sources of one module say that cbindgen does not pass on.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};

use crate::Result;

#[derive(Default)]
pub(crate) struct Source {
    /// The module's `//!` text, as lines of a C comment.
    pub(crate) opening: String,
    pub(crate) layout_assertions: String,
    /// The structs, whether or not a function of the module uses them.
    pub(crate) structs: Vec<String>,
    /// For each function, the first line of the `//!` text of its file.
    pub(crate) topics: HashMap<String, String>,
    /// For each constant, its value as it is spelt.
    pub(crate) spellings: HashMap<String, String>,
    /// The types that must be set up before use.
    pub(crate) states: Vec<String>,
}

impl Source {
    pub(crate) fn read(folder: &Path) -> Result<Self> {
        let mut source = Self::default();
        for file in rust_files(folder)? {
            let text = fs::read_to_string(&file)?;
            let docs: Vec<&str> = text.lines().map_while(|line| line.strip_prefix("//!")).collect();
            if file == folder.join("mod.rs") {
                source.opening = docs.iter().map(|line| format!(" *{line}\n")).collect();
            }
            let topic =
                docs.first().filter(|line| !file.ends_with("mod.rs") && line.ends_with('.'));
            for line in text.lines() {
                source.note(line, topic.map(|topic| topic.trim().trim_end_matches('.')));
            }
            let states = text.split("opaque!(").skip(1).filter_map(|rest| rest.split_once(','));
            source.states.extend(states.map(|(name, _)| name.trim().to_owned()));
        }
        Ok(source)
    }

    fn note(&mut self, line: &str, topic: Option<&str>) -> Option<()> {
        if let Some(constant) = line.strip_prefix("pub const ") {
            let (name, value) = (constant.split_once(':')?.0, constant.split_once(" = ")?.1);
            self.spellings.insert(name.to_owned(), value.trim_end_matches(';').to_owned());
        } else if let Some(arguments) = line.strip_prefix("layout!(") {
            let (sizes, aligned_as) = arguments.strip_suffix(");")?.rsplit_once(", ")?;
            let aligned_as = match aligned_as {
                "usize" => "size_t".to_owned(),
                unsigned => format!("uint{}_t", unsigned.trim_start_matches('u')),
            };
            self.structs.push(sizes.split_once(',')?.0.to_owned());
            self.layout_assertions += &format!("STW_LAYOUT({sizes}, {aligned_as})\n");
        } else {
            let name = line.split_once("extern \"C\" fn ")?.1.split_once('(')?.0;
            self.topics.insert(name.to_owned(), topic?.to_owned());
        }
        Some(())
    }
}

fn rust_files(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            files.extend(rust_files(&path)?);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}
