//! Laser points as CSV.

use std::io::{self, Write};
use std::sync::atomic::{AtomicBool, Ordering};

use idn_stream::Point;

/// Several files make one table, so only the first call writes.
pub(super) fn write_header(out: &mut impl Write) -> io::Result<()> {
    static WRITTEN: AtomicBool = AtomicBool::new(false);
    if WRITTEN.swap(true, Ordering::Relaxed) {
        Ok(())
    } else {
        writeln!(out, "x,y,r,g,b,intensity")
    }
}

pub(super) fn write_rows(
    points: impl IntoIterator<Item = Point>,
    out: &mut impl Write,
) -> io::Result<()> {
    points.into_iter().try_for_each(|Point { x, y, r, g, b, intensity }| {
        writeln!(out, "{x},{y},{r},{g},{b},{intensity}")
    })
}
