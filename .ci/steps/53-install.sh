#!/usr/bin/env bash
# A project outside the checkout builds against an installed prefix: pkg-config and CMake, shared and static, C and C++.
set -euo pipefail

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
prefix="$work/R&D prefix"
DESTDIR=$work/stage ffi/install --prefix "$prefix" 2>"$work/log" || { cat "$work/log" && exit 1; }
mv "$work/stage$prefix" "$prefix"
python3 -m ffi.abi check --include "$prefix/include" --library "$prefix/lib/libstagewire.so"
cp ffi/tests/installed/* "$work"
cd "$work"

# Usage: expect PROGRAM HOW_MANY_TIMES_IT_NEEDS_THE_SHARED_LIBRARY
expect() {
    local output
    output=$("$1")
    [[ $output == "GO 2.5" ]]
    [[ $(objdump -p "$1" | grep -c 'NEEDED *libstagewire\.so\.1$') == "$2" ]]
}

export PKG_CONFIG_PATH=$prefix/lib/pkgconfig
pkg-config --atleast-version 1.0 stagewire
pkg-config --cflags --libs stagewire | xargs cc -o shared main.c
pkg-config --cflags --libs stagewire | xargs c++ -o shared++ -x c++ main.c -x none
# Without the default libraries, the link shows that the list of native ones is whole.
pkg-config --cflags --libs stagewire-static | xargs cc -nodefaultlibs -o static main.c
LD_LIBRARY_PATH=$prefix/lib expect ./shared 1
LD_LIBRARY_PATH=$prefix/lib expect ./shared++ 1
expect ./static 0

mv "$prefix" moved
cmake -S . -B build -DCMAKE_PREFIX_PATH="$work/moved" >/dev/null
cmake --build build >/dev/null
expect build/shared 1
expect build/static 0
