//! The median times that the contests saved.

use std::collections::BTreeMap;
use std::error::Error;
use std::fs;

use stagewire_benches::contest::results_folder;

/// Nanoseconds, by benchmark ID.
pub struct Results(BTreeMap<String, f64>);

impl FromIterator<(String, f64)> for Results {
    fn from_iter<I: IntoIterator<Item = (String, f64)>>(times: I) -> Self {
        Self(times.into_iter().collect())
    }
}

impl Results {
    pub fn load() -> Result<Self, Box<dyn Error>> {
        let files = fs::read_dir(results_folder())
            .map_err(|_| "there are no results yet: run `cargo bench` first")?;
        let mut times = BTreeMap::new();
        for file in files {
            times.append(&mut serde_json::from_slice(&fs::read(file?.path())?)?);
        }
        Ok(Self(times))
    }

    /// The time of one benchmark over that of another, if both ran.
    pub fn ratio(&self, over: &str, under: &str) -> Option<f64> {
        Some(self.0.get(over)? / self.0.get(under)?)
    }
}
