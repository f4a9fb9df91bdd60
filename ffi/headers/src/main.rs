//! Writes the headers.
fn main() {}
