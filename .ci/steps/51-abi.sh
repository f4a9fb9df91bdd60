#!/usr/bin/env bash
# The headers and the shared library agree with the recorded ABI, and the check fails on deliberate breaks.
set -euo pipefail

cargo build -q --locked -p stagewire-ffi
python3 -m ffi.abi check --library "${CARGO_TARGET_DIR:-target}/debug/libstagewire.so"
python3 -m ffi.abi.self_test
