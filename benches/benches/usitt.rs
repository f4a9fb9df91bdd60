//! USITT ASCII on a generated show of 1 MB, against the loop that one would write by hand.

use criterion::{Criterion, criterion_group, criterion_main};
use stagewire_benches::contest;
use stagewire_benches::show::{self, MEGABYTE};
use usitt_ascii::Show;

mod usitt_support;
use usitt_support::{Style, generate, plain_loop, receive};

fn read(criterion: &mut Criterion) {
    for (name, style) in [("usitt/hex", Style::Hex), ("usitt/percent", Style::Percent)] {
        show::receiving(criterion, name, &generate(MEGABYTE, style), plain_loop, receive);
    }
}

fn model(criterion: &mut Criterion) {
    let text = |len| generate(len, Style::Hex);
    show::scaling(criterion, "usitt/show", text, |bytes| Show::parse(bytes).0, Show::write);
}

criterion_group! {
    name = benches;
    config = contest::criterion();
    targets = read, model
}
criterion_main!(benches);
