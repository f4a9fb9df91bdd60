//! Compiles each program in `tests/c` against `include/` and libstagewire.a, and runs it.
//!
//! `CC` and `CFLAGS` choose the compiler and add flags, such as the sanitizers.
#![cfg(all(unix, feature = "std"))]

use std::env;
use std::path::Path;
use std::process::Command;

fn succeed(command: &mut Command) {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let printed = [output.stdout, output.stderr].concat();
    assert!(
        output.status.success(),
        "{command:?}: {}\n{}",
        output.status,
        String::from_utf8_lossy(&printed)
    );
}

fn compile_and_run(name: &str) {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    // Cargo builds every kind of the library beside the test that depends on it.
    let archive = env::current_exe().unwrap().with_file_name("libstagewire.a");
    let program = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    succeed(
        Command::new(env::var("CC").unwrap_or("cc".into()))
            .args(["-std=c99", "-Wall", "-Wextra", "-Wpedantic", "-Werror"])
            .args(env::var("CFLAGS").unwrap_or_default().split_whitespace())
            .arg("-I")
            .arg(package.join("../include"))
            .arg(package.join(format!("tests/c/{name}.c")))
            .arg(archive)
            .args(["-lpthread", "-ldl", "-lm", "-o"])
            .arg(&program),
    );
    succeed(Command::new(program).current_dir(package.join("..")));
}

macro_rules! programs {
    ($($name:ident if $feature:literal,)*) => {$(
        #[test]
        #[cfg(feature = $feature)]
        fn $name() {
            compile_and_run(stringify!($name));
        }
    )*};
}

programs! {
    alpha if "alpha",
    alpha_hello if "alpha",
    alpha_sign if "alpha",
    common if "std",
    idn if "idn",
    idn_hello if "idn",
    ild if "idn",
    jascii if "jascii",
    msc if "msc",
    usitt if "usitt",
}
