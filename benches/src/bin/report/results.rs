//! The median times that criterion saved.

use std::collections::BTreeMap;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs};

use serde_json::Value;

/// Nanoseconds, by benchmark ID.
pub struct Results(BTreeMap<String, f64>);

impl FromIterator<(String, f64)> for Results {
    fn from_iter<I: IntoIterator<Item = (String, f64)>>(times: I) -> Self {
        Self(times.into_iter().collect())
    }
}

impl Results {
    pub fn load() -> Result<Self, Box<dyn Error>> {
        let default = Path::new(env!("CARGO_MANIFEST_DIR")).join("../target");
        let folder =
            env::var_os("CARGO_TARGET_DIR").map_or(default, PathBuf::from).join("criterion");
        if !folder.is_dir() {
            return Err("there are no results yet: run `cargo bench` first".into());
        }
        let mut results = Self::from_iter([]);
        results.search(&folder).map(|()| results)
    }

    fn search(&mut self, folder: &Path) -> Result<(), Box<dyn Error>> {
        if folder.ends_with("new") {
            let read = |name| {
                Ok::<Value, Box<dyn Error>>(serde_json::from_slice(&fs::read(folder.join(name))?)?)
            };
            let id = read("benchmark.json")?["full_id"].as_str().map(str::to_owned);
            self.0.extend(id.zip(read("estimates.json")?["median"]["point_estimate"].as_f64()));
        }
        for entry in fs::read_dir(folder)? {
            let path = entry?.path();
            if path.is_dir() {
                self.search(&path)?;
            }
        }
        Ok(())
    }

    /// The time of one benchmark over that of another, if both ran.
    pub fn ratio(&self, over: &str, under: &str) -> Option<f64> {
        Some(self.0.get(over)? / self.0.get(under)?)
    }
}
