# Runs the README's shell and C snippets. Its Rust snippet is a doctest of the benches package.
root=$PWD work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
snippets() { awk -v fence='```'"$1" '/^```/ { inside = ($0 == fence); next } inside' "$root/README.md"; }

# The snippets write into the current folder, so they get a copy of the checkout that shares its builds.
git ls-files -z | xargs -0 cp -a --parents -t "$work"
cd "$work"
export CARGO_TARGET_DIR=$root/target CARGO_INSTALL_ROOT=$work/installed PATH=$work/installed/bin:$PATH
# The test command has a step of its own.
snippets sh | grep -vx 'cargo test --workspace' >snippets.sh
snippets c >app.c
bash -eux snippets.sh >output.txt
grep -q '"command":"GO"' output.txt
grep -q JASCII harbour.txt
grep -q '<svg' star.svg
cc -Wall -Wextra -Werror -fsyntax-only -Isdk/include app.c
./app
