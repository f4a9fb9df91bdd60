#!/usr/bin/env bash
# The committed headers are the generated ones, and each compiles alone with every compiler, language and enum size.
set -euo pipefail

cargo run -q --locked -p stagewire-headers -- --check

warnings=(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wundef -Werror)
for compiler in gcc clang; do
    for language in c:c99 c:c11 c++:c++11; do
        for enums in -fshort-enums -fno-short-enums; do
            "$compiler" -x "${language%:*}" -std="${language#*:}" "$enums" "${warnings[@]}" -fsyntax-only \
                include/stagewire.h include/stagewire/*.h
        done
    done
done

if gcc -fpack-struct -fsyntax-only -x c include/stagewire.h 2>/dev/null; then
    echo "the headers do not notice a packed layout" >&2
    exit 1
fi
