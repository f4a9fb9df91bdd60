//! USITT ASCII on a generated show of 1 MB, against the loop that one would write by hand.

use std::hint::black_box;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use usitt_ascii::Show;

mod usitt_support;
use usitt_support::{Style, generate, plain_loop, receive};

const MEGABYTE: usize = 1_000_000;

fn read(criterion: &mut Criterion) {
    for (name, style) in [("usitt/hex", Style::Hex), ("usitt/percent", Style::Percent)] {
        let text = generate(MEGABYTE, style);
        let bytes = text.as_bytes();
        assert_eq!(receive(bytes, bytes.len()), plain_loop(&text));

        let mut group = criterion.benchmark_group(name);
        group.throughput(Throughput::Bytes(bytes.len() as u64));
        group.bench_function("plain_loop", |b| b.iter(|| plain_loop(black_box(&text))));
        group.bench_function("receiver", |b| b.iter(|| receive(black_box(bytes), bytes.len())));
        group.bench_function("receiver_512_byte_chunks", |b| {
            b.iter(|| receive(black_box(bytes), 512))
        });
        group.finish();
    }
}

/// The same throughput at both sizes means that the time is linear.
fn model(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("usitt/show");
    group.sample_size(10);
    for megabytes in [1, 10] {
        let text = generate(megabytes * MEGABYTE, Style::Hex);
        let (show, _) = Show::parse(text.as_bytes());
        group.throughput(Throughput::Bytes(text.len() as u64));
        group.bench_function(format!("parse_{megabytes}_mb"), |b| {
            b.iter(|| Show::parse(black_box(text.as_bytes())))
        });
        group.bench_function(format!("write_{megabytes}_mb"), |b| {
            b.iter(|| black_box(&show).write())
        });
    }
    group.finish();
}

criterion_group!(benches, read, model);
criterion_main!(benches);
