#!/usr/bin/env bash
# Builds the archive with each protocol alone for Cortex-M0, hard float and wasm32, and links all of its functions.
# Nothing defines the panic hook, so a link also fails if a panic is reachable on that target.
set -euo pipefail

link_arm() {
    arm-none-eabi-gcc -mthumb "$@" --specs=nano.specs -nostartfiles -Wl,--gc-sections,-e,0,-z,noexecstack \
        "${functions[@]/#/-Wl,--require-defined=}" -lc "$archive" -o "$archive.linked"
}

check_target() {
    local target=$1 protocol prefix archive functions
    # Cargo locks its folder, so each target gets one. The macros that an earlier step built are copied in.
    export CROSS_DIR=target/cross/for-$target
    mkdir -p "$CROSS_DIR"
    [[ -d $CROSS_DIR/firmware || ! -d target/cross/firmware ]] || cp -a target/cross/firmware "$CROSS_DIR"

    for protocol in msc idn usitt jascii alpha; do
        archive=$(ffi/budgets/build-archive "$target" $protocol)
        # .ild files are part of IDN, and the show formats share the cue types.
        case $protocol in
            idn) prefix='(idn|ild)' ;;
            usitt | jascii) prefix="($protocol|cue)" ;;
            *) prefix=$protocol ;;
        esac
        mapfile -t functions < <(grep -hoP "^\w[\w *]*\b\Kstw_${prefix}_\w+(?=\()" include/stagewire/*.h)
        [[ ${#functions[@]} -gt 0 ]]
        case $target in
            thumbv6m-*) link_arm -mcpu=cortex-m0 ;;
            *-eabihf) link_arm -mcpu=cortex-m4 -mfloat-abi=hard -mfpu=fpv4-sp-d16 ;;
            wasm32-*) wasm-ld --no-entry "${functions[@]/#/--export=}" "$archive" -o "$archive.linked" ;;
        esac
        echo "$target: the ${#functions[@]} functions of $protocol link"
    done
}

jobs=()
for target in thumbv6m-none-eabi thumbv7em-none-eabihf wasm32-unknown-unknown; do
    check_target $target &
    jobs+=($!)
done
status=0
for job in "${jobs[@]}"; do
    wait "$job" || status=1
done
exit $status
