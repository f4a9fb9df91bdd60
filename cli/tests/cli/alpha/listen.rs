//! `listen alpha`, on loopback and pseudo-terminals.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{Shutdown, TcpStream};
use std::process::{Child, ChildStdout};
use std::time::Duration;

use serde_json::{Value, json};

use super::{HELLO, decode, frame};
use crate::support::{Run, command, run, run_on, sample};

/// A virtual sign that has said where it is.
struct Sign {
    child: Child,
    lines: BufReader<ChildStdout>,
    place: String,
}

impl Sign {
    fn start(flags: &[&str]) -> Self {
        let args =
            [&["listen", "alpha", "--json", "--dwell", "0", "--seconds", "60"], flags].concat();
        let mut child = command(&args).spawn().unwrap();
        let mut ready = String::new();
        BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut ready).unwrap();
        let place = ready.trim().strip_prefix("listening on ").expect(&ready).to_owned();
        Self { lines: BufReader::new(child.stdout.take().unwrap()), child, place }
    }

    fn next(&mut self) -> Value {
        let mut line = String::new();
        self.lines.read_line(&mut line).unwrap();
        serde_json::from_str(&line).unwrap()
    }

    fn connect(&self) -> TcpStream {
        let socket = TcpStream::connect(&self.place).unwrap();
        socket.set_read_timeout(Some(Duration::from_secs(20))).unwrap();
        socket
    }

    fn send(&self, rest: &[&str], stdin: &[u8]) -> Run {
        let flag = if self.place.starts_with('/') { "--serial" } else { "--tcp" };
        run_on(&[&["send", "alpha", flag, &self.place, "--timeout", "20"], rest].concat(), stdin)
            .exits(0)
    }

    fn exits(mut self, status: i32) {
        assert_eq!(self.child.wait().unwrap().code(), Some(status));
    }
}

impl Drop for Sign {
    fn drop(&mut self) {
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

#[test]
fn a_dump_of_one_sign_restores_another() {
    let [mut first, second] = [(); 2].map(|()| Sign::start(&["--tcp", "0", "--type", "4120c"]));
    first.send(&["--from", &sample("foyer.jsonl")], b"");
    assert_eq!(first.next()["text"], " THE TEMPEST Doors open, 14 seats left");
    assert!(first.next()["text"].as_str().unwrap().starts_with("7:05 PM"));

    let read = ["--sign", "01", "--read", "memory-dump", "--json"];
    let dump = first.send(&read, b"");
    assert_eq!(dump.json_lines()[0]["commands"][4]["text"], "14");
    second.send(&["--sign", "01", "--from", "-"], &dump.stdout);
    assert_eq!(second.send(&read, b"").text(), dump.text());
}

#[test]
fn it_prints_what_is_for_its_address() {
    let mut sign = Sign::start(&["--tcp", "0", "--address", "1A", "--count", "5"]);
    let for_another = b"\0\0\0\0\0\x01Z1B\x02AAwrong\x04".to_vec();
    let messages = [
        for_another,
        HELLO.into(),
        frame("A0\x1C1Fire"),
        frame("A0"),
        frame("AA\x03\x02OTC2001News"),
        frame("AZa"),
    ];
    sign.connect().write_all(&messages.concat()).unwrap();
    let events: Vec<_> = (0..6)
        .map(|_| sign.next())
        .map(|it| json!([it["event"], it["label"], it["markup"]]))
        .collect();
    let expected = json!([
        ["showing", "A", "HELLO"],
        ["showing", "0", "{red}Fire"],
        ["showing", "A", "HELLO"],
        ["dark", null, null],
        ["bulletin", null, "News"],
        ["error", null, null]
    ]);
    assert_eq!(json!(events), expected);
    sign.exits(1);
}

#[test]
fn a_message_left_unfinished_is_not_finished_by_another_link() {
    let mut sign = Sign::start(&["--tcp", "0"]);
    let (mut first, mut second) = (sign.connect(), sign.connect());
    first.write_all(&[&frame("AAone")[..], &HELLO[..14]].concat()).unwrap();
    assert_eq!(sign.next()["text"], "one");
    second.write_all(&[&b"LP\x04"[..], &frame("AAtwo")].concat()).unwrap();
    assert_eq!(sign.next()["errors"], json!(["timeout"]));
    assert_eq!(sign.next()["text"], "two");
}

#[test]
fn links_are_limited_and_replies_go_to_whoever_asked() {
    let mut sign = Sign::start(&["--tcp", "0", "--max-links", "2"]);
    let (mut silent, mut asking) = (sign.connect(), sign.connect());
    assert_eq!(sign.connect().read(&mut [0]).unwrap(), 0);

    // The answer comes a second and a half later, when this end has long finished sending.
    asking.write_all(&frame("F-")).unwrap();
    asking.shutdown(Shutdown::Write).unwrap();
    let mut answer = Vec::new();
    asking.read_to_end(&mut answer).unwrap();
    assert_eq!(decode(&answer).json_lines()[0]["commands"][0]["type"], "betabrite");
    silent.set_nonblocking(true).unwrap();
    assert!(silent.read(&mut [0]).is_err());

    sign.connect().write_all(HELLO).unwrap();
    assert_eq!(sign.next()["text"], "HELLO");
}

#[test]
fn it_binds_to_loopback_unless_told_otherwise() {
    run(&["listen", "alpha", "--tcp", "0", "--seconds", "0"])
        .exits(0)
        .says("listening on 127.0.0.1:");
    assert!(run(&["listen", "alpha", "--help"]).text().contains("[default: 127.0.0.1:10001]"));
}

#[cfg(unix)]
#[test]
fn a_pseudo_terminal_outlasts_its_hosts() {
    let mut sign = Sign::start(&["--pty"]);
    sign.send(
        &["--sign", "01", "--clock", "2024-02-29 14:30", "{date:weekday} {date:dd.mm.yy}"],
        b"",
    );
    assert_eq!(sign.next()["text"], "THURSDAY 29.02.24");
    let answer =
        sign.send(&["--sign", "^01", "--seven-bit", "--form", "two-byte", "--read", "text:A"], b"");
    assert!(answer.text().contains("AA  write-text  \"{date:weekday} {date:dd.mm.yy}\""));
}

#[test]
fn a_port_in_use_is_named_with_its_cure() {
    let taken = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port().to_string();
    crate::support::run(&["listen", "alpha", "--tcp", &port, "--seconds", "1"])
        .exits(1)
        .says("give --tcp another");
}
