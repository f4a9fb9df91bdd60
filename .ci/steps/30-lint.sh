cargo fmt --all --check
cargo fmt --manifest-path fuzz/Cargo.toml --check
cargo clippy -q --locked --workspace --all-targets --all-features -- -D warnings
cargo clippy -q --locked --manifest-path fuzz/Cargo.toml --target-dir target --all-targets -- -D warnings
for crate in alpha-sign idn-stream jascii midi-show-control stagewire-cue-text usitt-ascii; do
    for features in "" alloc bytes; do
        [[ $features != bytes || $crate != stagewire-cue-text ]] || continue
        cargo clippy -q --locked -p $crate --no-default-features --features "$features" -- -D warnings
    done
done
RUSTDOCFLAGS="-D warnings" cargo doc -q --locked --workspace --all-features --no-deps

ruff check .
ruff format --check .
git ls-files '*.py' | grep -Ev '(^|/)(tests/|test_)' | xargs mypy --strict
