#!/usr/bin/env bash
# Links the bare-metal console against the archive of all five protocols, and runs it in QEMU.
set -euo pipefail
archive=$(ffi/budgets/build-archive thumbv7em-none-eabi alpha,idn,jascii,msc,usitt)
make -C ffi/examples/console --no-print-directory ARCHIVE="$archive" check
