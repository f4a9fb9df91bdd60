//! Copies a show from standard input to standard output without its labels, and changes nothing else.
//!
//! `cargo run --example filter < cli/samples/harbour.asc`

use std::io::{self, BufRead, Write};

use usitt_ascii::{Keyword, MAX_RECORD_LEN, Record, Tokenizer};

fn copy(record: Record<'_>, out: &mut impl Write) -> io::Result<()> {
    if record.keyword() == Some(Keyword::Text) {
        return Ok(());
    }
    [record.mark(), record.as_bytes(), record.terminator().as_bytes()]
        .iter()
        .try_for_each(|bytes| out.write_all(bytes))
}

fn main() -> io::Result<()> {
    let (mut input, mut out) = (io::stdin().lock(), io::stdout().lock());
    let mut tokenizer = Tokenizer::new(vec![0; MAX_RECORD_LEN]);
    while let chunk @ [_, ..] = input.fill_buf()? {
        let (consumed, record) = tokenizer.push(chunk);
        record.map_or(Ok(()), |record| copy(record, &mut out))?;
        input.consume(consumed);
    }
    while let Some(record) = tokenizer.finish() {
        copy(record, &mut out)?;
    }
    out.flush()
}
