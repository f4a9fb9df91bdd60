#!/usr/bin/env bash
# Every C test, with every call misused first, under AddressSanitizer and UBSan. The library is instrumented too.
set -euo pipefail

host=$(rustc --print host-tuple)
out=${CARGO_TARGET_DIR:-target}/sanitized
RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zsanitizer=address -Zexternal-clangrt" \
    cargo rustc -q --locked -p stagewire-ffi --crate-type staticlib --target "$host" --target-dir "$out"
CC=gcc CFLAGS="-g -fsanitize=address,undefined -fno-sanitize-recover=all" \
    python3 -m ffi.tests.misuse "$out/$host/debug/libstagewire.a"
