# Everything beyond Rust and a C compiler that the later steps use. It needs Debian 12 and, to install packages, root.
packages=(
    clang g++ lld make cmake pkg-config tshark python3-venv python3-dev
    rustc-web cargo-web rust-web-src gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm
    gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
)
if ! dpkg -s "${packages[@]}" >/dev/null 2>&1; then
    apt-get update -qq
    DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${packages[@]}" >/dev/null
fi

[[ -x target/tools/bin/pip ]] || python3 -m venv target/tools
target/tools/bin/pip install -q --disable-pip-version-check -r .ci/requirements.txt

# It only starts other programs, so an unoptimised build will do.
cargo fuzz --version 2>/dev/null || cargo install -q cargo-fuzz --version 0.13.2 --locked --debug --root target/tools
