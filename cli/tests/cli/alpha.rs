//! Alpha signs.

mod corpus;
mod decode;
mod encode;
mod linear;
mod listen;
mod render;
mod saved;
mod send;

use serde_json::{Value, json};

use crate::support::{Run, run_on};

/// The example of Table 37, with its checksum.
const HELLO: &[u8] = b"\0\0\0\0\0\x01Z00\x02AAHELLO\x0301FB\x04";

/// A message to all signs, without a checksum.
fn frame(commands: &str) -> Vec<u8> {
    format!("\0\0\0\0\0\x01Z00\x02{commands}\x04").into_bytes()
}

fn reply(commands: &str) -> Vec<u8> {
    format!("\0\0\0\0\0\x01000\x02{commands}\x04").into_bytes()
}

fn decode(bytes: &[u8]) -> Run {
    run_on(&["decode", "-", "--json"], bytes)
}

fn encode(lines: impl AsRef<[u8]>) -> Run {
    run_on(&["encode", "-", "--as", "alpha"], lines.as_ref())
}

fn encode_command(command: Value) -> Run {
    encode(json!({"targets": ["Z00"], "trailer": "none", "commands": [command]}).to_string())
}
