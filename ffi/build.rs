//! Gives the shared library a name that carries its major version.

use std::env;
use std::path::PathBuf;

const MAJOR: &str = env!("CARGO_PKG_VERSION_MAJOR");

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let target = |key| env::var(format!("CARGO_CFG_TARGET_{key}")).unwrap_or_default();
    if target("VENDOR") == "apple" {
        let name = format!("libstagewire.{MAJOR}.dylib");
        let version = format!("{MAJOR}.{}", env!("CARGO_PKG_VERSION_MINOR"));
        link_with(&format!("-install_name,@rpath/{name}"));
        link_with(&format!("-compatibility_version,{version},-current_version,{version}"));
        alias("libstagewire.dylib", &name);
    } else if target("FAMILY") == "unix" && target("OS") != "android" {
        // Android's packages hold only unversioned names.
        let name = format!("libstagewire.so.{MAJOR}");
        link_with(&format!("-soname,{name}"));
        alias("libstagewire.so", &name);
    }
}

fn link_with(option: &str) {
    println!("cargo::rustc-cdylib-link-arg=-Wl,{option}");
}

/// A program asks the loader for the versioned name, which Cargo does not make. This link lets one run against the
/// build folder. Installing does not need it, so a failure is no error.
fn alias(file: &str, versioned: &str) {
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap_or_default());
    let scripts = out.ancestors().find(|folder| folder.ends_with("build"));
    #[cfg(unix)]
    if let Some(scripts) = scripts {
        _ = std::os::unix::fs::symlink(file, scripts.with_file_name(versioned));
    }
    #[cfg(not(unix))]
    let _ = (file, versioned, scripts);
}
