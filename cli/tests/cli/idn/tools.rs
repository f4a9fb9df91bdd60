//! Reading the command's output, and running its receiver.

use std::io::{BufRead, BufReader, Read};
use std::net::{SocketAddr, UdpSocket};
use std::process::{Child, ChildStderr, Command};
use std::thread::JoinHandle;
use std::time::Duration;

use super::wire::Row;
use crate::support::{Run, command, run, run_on};

/// Long enough for a loaded machine. A test that passes never waits it out.
pub(super) const PATIENCE: Duration = Duration::from_secs(20);

pub(super) fn rows(run: &Run) -> Vec<Row> {
    let mut lines = run.text().lines();
    assert_eq!(lines.next(), Some("x,y,r,g,b,intensity"));
    let row = |line: &str| {
        line.split(',').map(|field| field.parse().unwrap()).collect::<Vec<_>>().try_into().unwrap()
    };
    lines.map(row).collect()
}

pub(super) fn points_of(input: &[u8]) -> Run {
    run_on(&["decode", "-", "--points"], input)
}

pub(super) fn points_in(path: &str) -> Vec<Row> {
    rows(&run(&["decode", path, "--points"]).exits(0))
}

/// Names the first row that differs, where `assert_eq` would print thousands.
#[track_caller]
pub(super) fn assert_rows(found: &[Row], expected: &[Row]) {
    for (index, (found, expected)) in found.iter().zip(expected).enumerate() {
        assert_eq!(found, expected, "row {index}");
    }
    assert_eq!(found.len(), expected.len());
}

pub(super) fn socket() -> UdpSocket {
    let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
    socket.set_read_timeout(Some(PATIENCE)).unwrap();
    socket
}

pub(super) fn receive(socket: &UdpSocket) -> (Vec<u8>, SocketAddr) {
    let mut buffer = vec![0; 1 << 16];
    let (len, from) = socket.recv_from(&mut buffer).unwrap();
    buffer.truncate(len);
    (buffer, from)
}

/// What Ctrl-C does.
pub(super) fn interrupt(child: &Child) {
    let status = Command::new("sh").args(["-c", "kill -INT $0", &child.id().to_string()]).status();
    assert!(status.unwrap().success());
}

/// `listen idn` on a free port of loopback.
pub(super) struct Listener {
    pub(super) address: SocketAddr,
    pub(super) child: Child,
    stdout: Option<JoinHandle<Vec<u8>>>,
    stderr: BufReader<ChildStderr>,
}

impl Listener {
    pub(super) fn start(args: &[&str]) -> Self {
        Self::start_on("127.0.0.1:0", args)
    }

    pub(super) fn start_on(bind: &str, args: &[&str]) -> Self {
        let mut child =
            command(&[&["listen", "idn", "--udp", bind, "--seconds", "120"], args].concat())
                .spawn()
                .unwrap();
        let mut stdout = child.stdout.take().unwrap();
        let stdout = std::thread::spawn(move || {
            let mut all = Vec::new();
            stdout.read_to_end(&mut all).unwrap();
            all
        });
        let mut stderr = BufReader::new(child.stderr.take().unwrap());
        let mut line = String::new();
        stderr.read_line(&mut line).unwrap();
        let address = line.trim().strip_prefix("listening on ").expect(&line).parse().unwrap();
        Self { address, child, stdout: Some(stdout), stderr }
    }

    /// Reads standard error up to a line that holds `text`.
    pub(super) fn wait_for(&mut self, text: &str) {
        assert!(
            self.stderr.by_ref().lines().any(|line| line.unwrap().contains(text)),
            "never said {text:?}"
        );
    }

    /// Returns once the receiver has dealt with all that was sent before.
    pub(super) fn catch_up(&self) {
        let socket = UdpSocket::bind((self.address.ip(), 0)).unwrap();
        socket.set_read_timeout(Some(Duration::from_millis(500))).unwrap();
        let is_answered = |_| {
            socket
                .send_to(&[0x08, 0, 0, 0], self.address)
                .and_then(|_| socket.recv(&mut [0; 4]))
                .is_ok()
        };
        assert!((0..40).any(is_answered));
    }

    pub(super) fn stop(self) -> Run {
        self.stop_with(0)
    }

    pub(super) fn stop_with(mut self, status: i32) -> Run {
        self.catch_up();
        interrupt(&self.child);
        let mut stderr = String::new();
        self.stderr.read_to_string(&mut stderr).unwrap();
        let stdout = self.stdout.take().unwrap().join().unwrap();
        Run { status: self.child.wait().unwrap().code().unwrap(), stdout, stderr }.exits(status)
    }
}

impl Drop for Listener {
    fn drop(&mut self) {
        self.child.kill().and_then(|()| self.child.wait()).ok();
    }
}
