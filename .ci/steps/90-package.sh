# Every published crate packages. A project outside the checkout uses each codec from those packages and from a git URL,
# with and without default features, and the command installs both ways.
root=$PWD work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export CARGO_TARGET_DIR=$root/target
codecs=(alpha-sign idn-stream jascii midi-show-control stagewire-cue-text usitt-ascii)
published=("${codecs[@]}" stagewire stagewire-ffi)

cargo package -q --allow-dirty "${published[@]/#/--package=}"
mkdir "$work/packages" "$work/.cargo"
echo '[patch.crates-io]' >"$work/patch.toml"
for name in "${published[@]}"; do
    mkdir "$work/packages/$name"
    tar -xf target/package/"$name"-[0-9]*.crate -C "$work/packages/$name" --strip-components 1 --touch
    ls "$work/packages/$name"/{README.md,LICENSE-MIT,LICENSE-APACHE} >/dev/null
    # The packages name each other by version, as they will in a registry.
    [[ $name == stagewire || $name == stagewire-ffi ]] || echo "$name.path = '$work/packages/$name'" >>"$work/patch.toml"
done

cd "$work"
use_codec() {
    local name=$1 source=$2 library defaults
    library=$(sed -n '/^\[lib\]/,$s/^name = "\(.*\)"/\1/p' "packages/$name/Cargo.toml" | head -n 1)
    for defaults in true false; do
        mkdir -p user/src
        printf '[package]\nname = "user"\nedition = "2024"\n[dependencies]\n%s = { %s, default-features = %s }\n' \
            "$name" "$source" $defaults >user/Cargo.toml
        printf '#![no_std]\npub const MODE: %s::Strictness = %s::Strictness::Strict;\n' "$library" "$library" >user/src/lib.rs
        cargo check -q --manifest-path user/Cargo.toml "${@:3}" 2> >(grep -vi 'patch' >&2)
    done
}
for name in "${codecs[@]}"; do
    use_codec "$name" "path = '$work/packages/$name'" --config "$work/patch.toml"
    use_codec "$name" "git = 'file://$root'"
done

cargo install -q --debug --root from-package --path packages/stagewire --config "$work/patch.toml"
cargo install -q --debug --root from-git --locked --git "file://$root" stagewire
for way in from-package from-git; do
    [[ $($way/bin/stagewire decode packages/stagewire/samples/cues.syx --json) == *'"command":"GO"'* ]]
done
