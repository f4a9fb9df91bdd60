#!/usr/bin/env bash
# Flash, stack, instruction counts and forbidden code on Cortex-M4; then that each check fails on a deliberate fault.
set -euo pipefail
ffi/budgets/check
python3 ffi/budgets/test_checks.py
