#!/usr/bin/env bash
# Holds the NEON kernel equal to the reference decoder, on an emulated aarch64.
set -euo pipefail
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_LINKER=aarch64-linux-gnu-gcc
export CARGO_TARGET_AARCH64_UNKNOWN_LINUX_GNU_RUNNER="qemu-aarch64 -L /usr/aarch64-linux-gnu"
log=$(mktemp)
trap 'rm -f "$log"' EXIT
ffi/budgets/cross-cargo test aarch64-unknown-linux-gnu -p idn-stream --test stream -- kernels:: | tee "$log"
# A filter that matches nothing would pass too.
grep -q 'neon_is_among_the_kernels_tested \.\.\. ok' "$log"
grep -q 'every_kernel_equals_the_reference \.\.\. ok' "$log"
