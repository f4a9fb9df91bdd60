//! `send msc` and `listen msc`, on loopback and pseudo-terminals.

use std::io::{BufRead, BufReader, Read};
use std::net::UdpSocket;
use std::process::{Child, ChildStdout};
use std::time::Duration;

use serde_json::{Value, json};

use crate::support::{Run, command, path_in, run};

const PATIENCE: Duration = Duration::from_secs(20);

fn send(destination: [&str; 2], rest: &str) -> Run {
    run(&[&["send", "msc"], &destination[..], &rest.split(' ').collect::<Vec<_>>()].concat())
}

fn console() -> (UdpSocket, String) {
    let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
    socket.set_read_timeout(Some(PATIENCE)).unwrap();
    let address = socket.local_addr().unwrap().to_string();
    (socket, address)
}

fn receive(socket: &UdpSocket) -> Vec<u8> {
    let mut datagram = [0; 200];
    let len = socket.recv(&mut datagram).unwrap();
    datagram[..len].to_vec()
}

/// A monitor that has said that it is ready. It ends by itself if a test fails.
struct Monitor {
    child: Child,
    lines: BufReader<ChildStdout>,
    source: String,
}

impl Monitor {
    fn start(flags: &[&str]) -> Self {
        let mut child = command(&[&["listen", "msc", "--json", "--seconds", "30"], flags].concat())
            .spawn()
            .unwrap();
        let mut ready = String::new();
        BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut ready).unwrap();
        let source = ready.trim().strip_prefix("listening on ").expect(&ready).to_owned();
        Self { lines: BufReader::new(child.stdout.take().unwrap()), child, source }
    }

    fn next(&mut self) -> Value {
        let mut line = String::new();
        self.lines.read_line(&mut line).unwrap();
        serde_json::from_str(&line).unwrap()
    }

    fn exits(mut self, status: i32) {
        let mut rest = String::new();
        self.lines.read_to_string(&mut rest).unwrap();
        assert_eq!((self.child.wait().unwrap().code(), &rest[..]), (Some(status), ""));
    }
}

#[test]
fn a_grandma_gets_one_datagram() {
    let (socket, address) = console();
    let sent = send(["--udp", &address], "--device 3 GO 5.4 list 99").exits(0);
    assert!(sent.text().starts_with("sent GO 5.4 list 99 device 3 format lighting: 47 4D 41"));
    assert_eq!(receive(&socket), b"GMA\0MSC\0\x19\0\0\0\xF0\x7F\x03\x02\x01\x015.4\x0099\xF7");
}

#[test]
fn nothing_is_sent_on_a_guess() {
    let (socket, address) = console();
    let to_console = |rest| send(["--udp", &address], rest);
    run(&["send", "msc", "--device", "1", "GO"]).exits(2).says("--udp");
    to_console("GO 1").exits(2).says("name the device with --device");
    to_console("--device 1 GO 5 lsit 2").exits(2).says("`lsit`: expected a keyword");
    to_console("--device 1 TIMED_GO 5").exits(2).says("needs `time`");
    to_console("--device 1 GO 1..2").exits(2).says("give --lenient");
    to_console("--device 1 --baud 9600 GO").exits(2);
    // An empty word, as from a shell variable that is not set, must not make this the next cue.
    run(&["send", "msc", "--udp", &address, "--device", "1", "GO", ""]).exits(2).says("is empty");

    to_console("--lenient GO 1..2 device all format sound").exits(0).says("two points");
    assert_eq!(receive(&socket)[12..], *b"\xF0\x7F\x7F\x02\x10\x011..2\xF7");
    to_console("--device 1 GO list 3").exits(0).says("without a cue number");
    assert_eq!(receive(&socket)[12..], *b"\xF0\x7F\x01\x02\x01\x01\x003\xF7");
}

#[test]
fn a_numeric_address_is_not_left_to_the_resolver() {
    let (socket, address) = console();
    let port = socket.local_addr().unwrap().port();
    for host in ["127.000.000.001", "127.1", "127.0.0.0x1"] {
        send(["--udp", &format!("{host}:{port}")], "--device 1 GO 1")
            .exits(2)
            .says("without leading zeros");
    }
    send(["--udp", &address], "--device 1 GO 2").exits(0);
    assert!(receive(&socket).ends_with(b"2\xF7"));
}

#[test]
fn a_file_is_not_taken_for_a_device() {
    let folder = tempfile::tempdir().unwrap();
    let (show, missing) = (path_in(&folder, "show.asc"), path_in(&folder, "midi9"));
    std::fs::write(&show, "CUE 1").unwrap();
    send(["--midi", &show], "--device 1 GO").exits(1).says("is not a device");
    send(["--midi", &missing], "--device 1 GO").exits(1).says("cannot open");
    run(&["listen", "msc", "--midi", &missing]).exits(1).says("cannot open");
    assert_eq!(std::fs::read(show).unwrap(), b"CUE 1");
    assert!(!std::fs::exists(missing).unwrap());
}

#[test]
fn the_monitor_shows_what_its_device_would_take() {
    let mut monitor = Monitor::start(&[
        "--udp",
        "127.0.0.1:0",
        "--device",
        "1",
        "--format",
        "lighting",
        "--count",
        "3",
    ]);
    let address = monitor.source.clone();
    for words in ["GO 1 device 2", "GO 2 device 1 format pyro", "GO 3 device 1", "GO 4 device all"]
    {
        send(["--udp", &address], words).exits(0);
    }
    let first = monitor.next();
    assert!(first["from"].as_str().unwrap().starts_with("127.0.0.1:") && first["at"].is_f64());
    assert_eq!([&first["cue"], &monitor.next()["cue"]], [&json!("3"), &json!("4")]);
    console().0.send_to(b"GMA\0MSC\0\x16\0\0\0\xF0\x7F\x01\x02\x01\x0112", &address).unwrap();
    assert!(monitor.next()["error"].as_str().unwrap().ends_with("not closed by F7"));
    monitor.exits(1);
}

#[test]
fn the_monitor_binds_to_loopback_by_default() {
    // The address is named whether or not something else holds the port.
    run(&["listen", "msc", "--seconds", "0"]).says("on 127.0.0.1:6004");
}

#[cfg(unix)]
mod devices {
    use std::io::Write;
    use std::process::Command;

    use serialport::{SerialPort, TTYPort};

    use super::*;

    /// The far end of a cable, the path of the near end, and the near end, which keeps it open.
    fn cable() -> (TTYPort, String, TTYPort) {
        let (mut far, near) = TTYPort::pair().unwrap();
        far.set_timeout(PATIENCE).unwrap();
        (far, near.name().unwrap(), near)
    }

    /// Puts a terminal in the state that it has when nothing has set it up.
    fn cook(path: &str) {
        let terminal = std::fs::File::open(path).unwrap();
        assert!(Command::new("stty").arg("sane").stdin(terminal).status().unwrap().success());
    }

    #[test]
    fn a_terminal_gets_the_bytes_unchanged() {
        for flag in ["--serial", "--midi"] {
            let (mut far, path, _near) = cable();
            cook(&path);
            send([flag, &path], "--device 13 RESET").exits(0);
            let mut received = [0; 7];
            far.read_exact(&mut received).unwrap();
            assert_eq!(received, [0xF0, 0x7F, 0x0D, 0x02, 0x01, 0x0A, 0xF7]);
        }
    }

    #[test]
    fn the_monitor_reads_a_terminal_and_gives_up_on_a_silent_message() {
        for flag in ["--serial", "--midi"] {
            let (mut far, path, _near) = cable();
            cook(&path);
            let mut monitor = Monitor::start(&[flag, &path, "--count", "2"]);
            far.write_all(b"\x90\x3C\x40\xF0\x7F\x0D\x02\x01\x03").unwrap();
            far.write_all(b"1\xF82\xF7\xF0\x7F\x01\x02\x01\x0112").unwrap();
            let resume = monitor.next();
            assert_eq!(
                json!([resume["device_id"], resume["command"], resume["cue"]]),
                json!([13, "RESUME", "12"])
            );
            assert_eq!(monitor.next()["offset"], 13);
            monitor.exits(1);
        }
    }

    #[test]
    fn a_raw_device_needs_no_terminal() {
        let folder = tempfile::tempdir().unwrap();
        let pipe = path_in(&folder, "midi");
        assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
        let _held_open = std::fs::File::options().read(true).write(true).open(&pipe).unwrap();
        let mut monitor = Monitor::start(&["--midi", &pipe]);
        send(["--midi", &pipe], "--device 1 FIRE 17").exits(0);
        assert_eq!(monitor.next()["macro"], 17);
        // Ctrl-C ends it in good order, although its read is still waiting.
        let interrupt = format!("kill -INT {}", monitor.child.id());
        assert!(Command::new("sh").args(["-c", &interrupt]).status().unwrap().success());
        monitor.exits(0);
    }

    #[test]
    fn a_source_that_ends_stops_the_monitor() {
        let mut monitor = Monitor::start(&["--midi", "/dev/stdin"]);
        monitor.child.stdin.take().unwrap().write_all(b"\xF0\x7F\x01\x02\x01\x0112").unwrap();
        assert!(monitor.next()["error"].as_str().unwrap().contains("not closed by F7"));
        monitor.exits(1);
    }
}
