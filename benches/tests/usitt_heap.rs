//! What reading USITT ASCII takes from the heap.

use stagewire_benches::heap::{Counting, measure};
use usitt_ascii::Show;

#[path = "../benches/usitt_support/mod.rs"]
mod support;
use support::{Style, generate, plain_loop, receive};

#[global_allocator]
static HEAP: Counting = Counting;

#[test]
fn the_receiver_finds_what_the_plain_loop_does_without_the_heap() {
    for style in [Style::Hex, Style::Percent] {
        let text = generate(200_000, style);
        let (found, usage) = measure(|| receive(text.as_bytes(), 61));
        assert_eq!((usage.allocations, &found), (0, &plain_loop(&text)));
        assert!(found.cues > 100 && found.levels > 100 * found.cues);
    }
}

#[test]
fn a_show_grows_linearly_to_10_mb() {
    let [small, large] = [1_000_000, 10_000_000].map(|len| {
        let text = generate(len, Style::Hex);
        let ((_, report), usage) = measure(|| Show::parse(text.as_bytes()));
        assert!(report.is_empty());
        usage
    });
    assert!(large.peak <= small.peak * 21 / 2 && large.peak < 15_000_000, "{small:?} {large:?}");
    assert!(large.allocations <= small.allocations * 21 / 2, "{small:?} {large:?}");
}

#[test]
fn a_small_input_claims_little() {
    let input = b"SET CHANNELS 65535\nSET PATCH DEFAULT\nPATCH 65535 65535<65535@1\nCUE 9999 65535\nCHAN 65535@1\n";
    let (_, usage) = measure(|| Show::parse(input));
    assert!(usage.peak < 16 * 1024, "{usage:?}");
}
