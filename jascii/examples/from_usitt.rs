//! Converts a USITT ASCII show to JASCII on standard output, and lists what is lost.
//!
//! `cargo run -p jascii --features usitt --example from_usitt -- cli/samples/harbour.asc`

use std::error::Error;
use std::io::Write;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("name a USITT ASCII file")?;
    let (source, report) = usitt_ascii::Show::parse(&std::fs::read(path)?);
    if let Some(error) = report.error() {
        return Err(error.to_string().into());
    }
    let converted = jascii::Show::from_usitt(&source);
    let file = converted.show.write();
    converted.changes.iter().chain(&file.changes).for_each(|change| eprintln!("{change}"));
    Ok(std::io::stdout().write_all(&file.bytes)?)
}
