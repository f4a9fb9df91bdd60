# The README's test command, as on a machine that has nothing else; then the tests that need features, tools or the corpus.
env -u STAGEWIRE_CORPUS cargo test --workspace --locked
if [[ -n ${STAGEWIRE_CORPUS:-} ]]; then
    cargo test --workspace --locked -- --ignored
    cargo test --workspace --locked --test c_programs
else
    echo "STAGEWIRE_CORPUS is not set, so the tests on outside files do not run."
fi
cargo test --locked --all-features -p alpha-sign -p idn-stream -p jascii -p midi-show-control -p stagewire-cue-text -p usitt-ascii
