//! Input that comes slowly, and output that nobody reads.

use std::io::{BufRead, BufReader, Write};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use crate::support::{command, run_on, sample};

const PATIENCE: Duration = Duration::from_secs(20);
/// Longer than the command waits before it takes a pipe for a live one.
const PAUSE: Duration = Duration::from_millis(600);

/// Writes each piece only once the one before has shown its text, with the pipe still open.
fn shows_at_once(args: &[&str], pieces: &[(&[u8], &str)]) {
    let mut child = command(args).spawn().unwrap();
    let (mut stdin, stdout) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let (sender, lines) = mpsc::channel();
    thread::spawn(move || {
        BufReader::new(stdout).lines().map_while(Result::ok).for_each(|line| _ = sender.send(line));
    });
    for (piece, text) in pieces {
        stdin.write_all(piece).unwrap();
        while !lines.recv_timeout(PATIENCE).expect(text).contains(text) {}
    }
    drop(stdin);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_live_pipe_is_listed_as_it_comes() {
    let args = ["decode", "-", "--json"];
    let (go, stop) = (b"\xF0\x7F\x7F\x02\x01\x01\x35\xF7", b"\xF0\x7F\x7F\x02\x01\x02\xF7");
    shows_at_once(&args, &[(go, "GO"), (stop, "STOP")]);
    shows_at_once(
        &args,
        &[(b"F0 7F 7F 02 01 01 35 F7\n", "GO"), (b"# now\r\nF0 7F 7F 02 01 02 F7\r\n", "STOP")],
    );
    shows_at_once(
        &args,
        &[(b"\0\0\0\0\0\x01Z00\x02AAone\x04", "one"), (b"\0\0\0\0\0\x01Z00\x02AAtwo\x04", "two")],
    );
    let capture = std::fs::read(sample("laser.pcap")).unwrap();
    let (start, rest) = capture.split_at(capture.len() / 2);
    shows_at_once(&args, &[(start, "scan_reply"), (rest, "\"close\"")]);
}

#[test]
fn a_pause_in_the_first_bytes_changes_nothing() {
    let args = ["decode", "-", "--json"];
    thread::scope(|scope| {
        for name in ["harbour.asc", "lighthouse.txt", "cues.mid", "cues-msc.hex", "laser.pcap"] {
            for cut in [3, 40] {
                scope.spawn(move || {
                    let file = std::fs::read(sample(name)).unwrap();
                    let mut child = command(&args).spawn().unwrap();
                    let mut stdin = child.stdin.take().unwrap();
                    stdin.write_all(&file[..cut]).unwrap();
                    thread::sleep(PAUSE);
                    stdin.write_all(&file[cut..]).unwrap();
                    drop(stdin);
                    let (slow, quick) = (child.wait_with_output().unwrap(), run_on(&args, &file));
                    assert_eq!(slow.stdout, quick.exits(0).stdout, "{name} cut at {cut}");
                });
            }
        }
    });
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let jobs: [(&[&str], &str); 4] = [
        (&["decode", "-", "--points"], "laser.pcap"),
        (&["convert", "-", "-", "--to", "idn"], "star.ild"),
        (&["render", "-", "-o", "-"], "star.ild"),
        (&["encode", "-", "--as", "alpha"], "foyer.jsonl"),
    ];
    for (args, name) in jobs {
        let mut child = command(args).spawn().unwrap();
        drop(child.stdout.take());
        child.stdin.take().unwrap().write_all(&std::fs::read(sample(name)).unwrap()).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), &*output.stderr), (Some(0), &b""[..]), "{args:?}");
    }
}
