//! Files and terminals are left as they were when a command fails.

use std::fs::{self, File};
use std::io::Write;
use std::process::{Command, Output};
use std::time::{Duration, Instant};

use serialport::{SerialPort, TTYPort};

use crate::support::{command, path_in, run, sample};

#[track_caller]
fn assert_refused(output: &Output, status: i32, diagnostic: &str) {
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert!(output.status.code() == Some(status) && stderr.contains(diagnostic), "{output:?}");
}

#[test]
fn the_input_is_known_through_links_and_redirection() {
    const REFUSAL: &str = "would replace the input";
    let folder = tempfile::tempdir().unwrap();
    let [file, hard, soft] = ["a.ild", "hard.ild", "soft.ild"].map(|name| path_in(&folder, name));
    let original = fs::read(sample("star.ild")).unwrap();
    fs::write(&file, &original).unwrap();
    fs::hard_link(&file, &hard).unwrap();
    std::os::unix::fs::symlink(&file, &soft).unwrap();
    for link in [&hard, &soft] {
        run(&["convert", &file, link, "--to", "idn"]).exits(2).says(REFUSAL);
        run(&["render", link, "-o", &file]).exits(2).says(REFUSAL);
    }
    let mut from_stdin = command(&["convert", "-", &file, "--to", "idn"]);
    assert_refused(&from_stdin.stdin(File::open(&file).unwrap()).output().unwrap(), 2, REFUSAL);
    let appending = File::options().append(true).open(&file).unwrap();
    let mut to_stdout = command(&["convert", &file, "-", "--to", "idn"]);
    assert_refused(&to_stdout.stdout(appending).output().unwrap(), 2, REFUSAL);
    assert_eq!(fs::read(&file).unwrap(), original);
}

/// A folder that holds one file, and that file's path.
fn folder_with_old_output() -> (tempfile::TempDir, String) {
    let folder = tempfile::tempdir().unwrap();
    let file = path_in(&folder, "out.idn");
    fs::write(&file, "old").unwrap();
    (folder, file)
}

#[track_caller]
fn assert_untouched(folder: &tempfile::TempDir, file: &str) {
    assert_eq!(fs::read_dir(folder).unwrap().count(), 1);
    assert_eq!(fs::read(file).unwrap(), b"old");
}

#[test]
fn an_interrupted_conversion_leaves_no_file() {
    let (folder, file) = folder_with_old_output();
    let mut child = command(&["convert", "-", &file, "--to", "idn"]).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(&fs::read(sample("star.ild")).unwrap()[..2000]).unwrap();
    let start = Instant::now();
    while fs::read_dir(&folder).unwrap().count() == 1 {
        assert!(start.elapsed() < Duration::from_secs(20), "the conversion never began");
        std::thread::sleep(Duration::from_millis(10));
    }
    Command::new("sh").args(["-c", "kill -INT $0", &child.id().to_string()]).status().unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert_untouched(&folder, &file);
}

/// A limit on file size fails a write just as a full disk does.
#[test]
fn a_failed_write_leaves_no_file_and_names_the_output() {
    let (folder, file) = folder_with_old_output();
    let output = Command::new("sh")
        .args([
            "-c",
            r#"trap '' XFSZ; ulimit -f 1; exec "$0" "$@""#,
            env!("CARGO_BIN_EXE_stagewire"),
        ])
        .args(["convert", &sample("star.ild"), &file, "--to", "idn"])
        .output();
    assert_refused(&output.unwrap(), 1, &format!("cannot write {file}"));
    assert_untouched(&folder, &file);
}

#[test]
fn a_read_only_file_is_not_replaced() {
    let (folder, file) = folder_with_old_output();
    fs::set_permissions(&file, std::os::unix::fs::PermissionsExt::from_mode(0o444)).unwrap();
    run(&["convert", &sample("star.ild"), &file, "--to", "idn"]).exits(1).says("read-only");
    assert_untouched(&folder, &file);
}

#[test]
fn a_terminal_gets_text_and_never_binary() {
    let (screen, terminal) = TTYPort::pair().unwrap();
    let on_terminal = |args: &[&str]| {
        let stdout = File::options().write(true).open(terminal.name().unwrap()).unwrap();
        command(args).stdout(stdout).output().unwrap()
    };
    let (star, messages) = (sample("star.ild"), sample("foyer.jsonl"));
    assert_refused(&on_terminal(&["convert", &star, "-", "--to", "idn"]), 1, "garble");
    assert_refused(&on_terminal(&["convert", &star, "-", "--to", "idn", "--pcap"]), 1, "garble");
    assert_refused(&on_terminal(&["encode", &messages, "--as", "alpha"]), 2, "--hex");
    assert_eq!(screen.bytes_to_read().unwrap(), 0);
    assert!(
        on_terminal(&["convert", &sample("harbour.asc"), "-", "--to", "usitt"]).status.success()
    );
}
