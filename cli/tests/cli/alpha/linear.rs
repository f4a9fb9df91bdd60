//! Time is in proportion to the input, also where that is nothing but control codes.

use std::time::{Duration, Instant};

use super::frame;
use crate::support::run_on;

/// A speed, a colour, a new line, a blank code, calls of a missing STRING and of an empty picture, and a broken code.
const CONTROL_CODES: &str = "\x15\x1C1\r\x0E\x10Z\x14p\x07";
const GROWTH: u32 = 32;

/// The least of several runs, since a busy machine only ever adds time.
fn time_of(args: &[&str], repeats: u32) -> Duration {
    let input = frame(&format!("Ip00FF\x03\x02AAa{}", CONTROL_CODES.repeat(repeats as usize)));
    let once = |_| {
        let started = Instant::now();
        run_on(args, &input).exits(0);
        started.elapsed()
    };
    (0..3).map(once).min().unwrap()
}

#[test]
fn control_codes_take_linear_time() {
    for args in [&["decode", "-"][..], &["decode", "-", "--json"], &["render", "-", "-o", "-"]] {
        let (short, long) = (time_of(args, 800), time_of(args, 800 * GROWTH));
        // Quadratic time would be a factor of `GROWTH` over linear.
        assert!(long < short * GROWTH * 6, "{args:?}: {short:?}, then {long:?}");
    }
}
