//! The examples of `--help` that need no equipment, typed into a shell.

use std::path::Path;
use std::process::Command;

use crate::support::{run, sample};

#[test]
fn the_examples_work_on_the_samples() {
    let folder = tempfile::tempdir().unwrap();
    for (name, original) in [
        ("show.asc", "harbour.asc"),
        ("laser.pcap", "laser.pcap"),
        ("logo.ild", "star.ild"),
        ("sign.alpha", "foyer.alpha"),
        ("cues.syx", "cues.syx"),
    ] {
        std::fs::copy(sample(original), folder.path().join(name)).unwrap();
    }
    let programs = Path::new(env!("CARGO_BIN_EXE_stagewire")).parent().unwrap();
    for command in [&[][..], &["decode"], &["encode"], &["convert"], &["render"]] {
        let help = run(&[command, &["--help"]].concat()).exits(0);
        let lines = help.text().lines().skip_while(|line| *line != "Examples:").skip(1);
        let examples: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
        assert!(!examples.is_empty(), "{command:?}");
        for example in examples {
            let mut shell = Command::new("/bin/sh");
            shell.args(["-c", example]).env("PATH", programs).current_dir(&folder);
            let output = shell.output().unwrap();
            assert!(output.status.success(), "{example}: {output:?}");
        }
    }
}
