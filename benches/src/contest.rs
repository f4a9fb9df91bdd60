//! Times several ways of doing the same work.
//!
//! Criterion times one benchmark after another, so a machine whose speed drifts skews their ratios. After criterion,
//! the contenders therefore take short turns, and the median turn of each is saved for the report.

use std::hint::black_box;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};
use std::{env, fs};

use criterion::{Criterion, Throughput};
use serde_json::{Map, Value};

/// Slow work gets fewer rounds, so that a contest ends in about this time.
const LONGEST: Duration = Duration::from_secs(3);
const ROUNDS: RangeInclusive<usize> = 9..=201;
const TURN: Duration = Duration::from_millis(1);

/// Does the work a number of times, and says how long that took.
type Timed<'a, S> = Box<dyn FnMut(&mut S, u64) -> Duration + 'a>;

/// Contenders that share the buffers in `S`.
pub struct Contest<'a, S> {
    name: String,
    shared: S,
    throughput: Throughput,
    contenders: Vec<Contender<'a, S>>,
}

struct Contender<'a, S> {
    name: String,
    throughput: Throughput,
    timed: Timed<'a, S>,
}

impl<'a, S> Contest<'a, S> {
    /// `name` is the criterion group.
    pub fn new(name: impl Into<String>, shared: S) -> Self {
        Self {
            name: name.into(),
            shared,
            throughput: Throughput::Elements(1),
            contenders: Vec::new(),
        }
    }

    /// Sets the size of the work, for the contenders that are added next.
    pub fn throughput(&mut self, throughput: Throughput) -> &mut Self {
        self.throughput = throughput;
        self
    }

    /// Adds one way of doing the work.
    pub fn add<T>(&mut self, name: &str, mut work: impl FnMut(&mut S) -> T + 'a) -> &mut Self {
        let timed = move |shared: &mut S, times| {
            let start = Instant::now();
            (0..times).for_each(|_| drop(black_box(work(shared))));
            start.elapsed()
        };
        let throughput = self.throughput.clone();
        self.contenders.push(Contender {
            name: name.to_owned(),
            throughput,
            timed: Box::new(timed),
        });
        self
    }

    /// Times the contenders that criterion's command line selects.
    pub fn run(&mut self, criterion: &mut Criterion) {
        let mut group = criterion.benchmark_group(&self.name);
        self.contenders.retain_mut(|Contender { name, throughput, timed }| {
            let mut is_selected = false;
            group.throughput(throughput.clone()).bench_function(name.as_str(), |bencher| {
                is_selected = true;
                bencher.iter_custom(|times| timed(&mut self.shared, times));
            });
            is_selected
        });
        group.finish();
        // `cargo test --benches` runs unoptimised code, whose times must not reach the report.
        if !self.contenders.is_empty() && !cfg!(debug_assertions) {
            let medians = self.take_turns();
            self.save(medians).expect("the results are saved");
        }
    }

    /// The median nanoseconds for the work, by contender.
    fn take_turns(&mut self) -> Vec<f64> {
        let Self { shared, contenders, .. } = self;
        let mut turns = Vec::new();
        for Contender { timed, .. } in contenders.iter_mut() {
            let times = (0..32).map(|power| 1 << power).find(|times| timed(shared, *times) >= TURN);
            turns.push((times.unwrap_or(1), Vec::new()));
        }
        let start = Instant::now();
        let goes_on = |round: &usize| round <= ROUNDS.start() || start.elapsed() < LONGEST;
        for _ in (1..=*ROUNDS.end()).take_while(goes_on) {
            for (Contender { timed, .. }, (times, each)) in contenders.iter_mut().zip(&mut turns) {
                each.push(timed(shared, *times).as_nanos() as f64 / *times as f64);
            }
        }
        let median = |mut each: Vec<f64>| {
            each.sort_by(f64::total_cmp);
            each[each.len() / 2]
        };
        turns.into_iter().map(|(_, each)| median(each)).collect()
    }

    fn save(&self, medians: Vec<f64>) -> std::io::Result<()> {
        let ids =
            self.contenders.iter().map(|Contender { name, .. }| format!("{}/{name}", self.name));
        let results: Map<_, _> = ids.zip(medians.into_iter().map(Value::from)).collect();
        fs::create_dir_all(results_folder())?;
        let file = results_folder().join(format!("{}.json", self.name.replace('/', "_")));
        fs::write(file, Value::from(results).to_string())
    }
}

/// Holds a JSON object for each contest, from benchmark ID to nanoseconds.
pub fn results_folder() -> PathBuf {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    workspace.join(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into())).join("contests")
}

/// Short criterion runs, since the ratios come from the turns. Its command line can ask for longer ones.
pub fn criterion() -> Criterion {
    Criterion::default()
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(500))
        .sample_size(10)
        .nresamples(2000)
}
