#!/usr/bin/env bash
# Two ways into firmware, each run on an emulated Cortex-M4: as an rlib beside other Rust, and from an installed prefix.
set -euo pipefail

features_and_dependencies() { sed -n '/^\[features\]/,$p' "$1"; }
diff <(features_and_dependencies ffi/Cargo.toml) <(features_and_dependencies ffi/rlib/Cargo.toml)

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
target=thumbv7em-none-eabi board=ffi/examples/board
link_and_run() {
    arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb -Os -Wall -Wextra -Werror --specs=nano.specs -nostartfiles \
        -T $board/mps2.ld -Wl,--gc-sections,-z,noexecstack $board/board.c ffi/tests/rlib/main.c "$@" -o "$work/app.elf"
    $board/run "$work/app.elf"
}

cp Cargo.lock ffi/tests/rlib
ffi/budgets/cross-cargo build $target --quiet --profile firmware --manifest-path ffi/tests/rlib/Cargo.toml
link_and_run -Iinclude -lc "${CROSS_DIR:-target/cross}/$target/firmware/libfirmware.a"

ffi/install --prefix "$work/sdk" --target $target --features msc 2>"$work/log" || { cat "$work/log" && exit 1; }
echo 'unsigned long firmware_channels(void) { return 512; }' >"$work/channels.c"
read -ra flags < <(PKG_CONFIG_PATH=$work/sdk/lib/pkgconfig pkg-config --cflags --libs stagewire-static)
link_and_run "$work/channels.c" -lc "${flags[@]}"
