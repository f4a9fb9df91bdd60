#!/usr/bin/env bash
# PyPI's readerboard drives the virtual Alpha sign and parses its replies.
set -euo pipefail
cd "$(dirname "$0")/../.."
target=${CARGO_TARGET_DIR:-target}
venv=$target/readerboard
python3 -m venv "$venv"
# Its web service is not used, so neither are the packages that the service needs.
"$venv/bin/pip" install --quiet --disable-pip-version-check --no-deps readerboard==0.7.0 pyserial==3.5
cargo build --quiet --locked -p stagewire
"$venv/bin/python" cli/tests/alpha_readerboard.py "$target/debug/stagewire"
