//! `send alpha`, against a socket or a pseudo-terminal that the test plays the sign on.

use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};
use std::time::{Duration, Instant};

use serde_json::json;

use super::{HELLO, frame, reply};
use crate::support::{Run, run, run_on};

const PATIENCE: Duration = Duration::from_secs(20);

fn server() -> (TcpListener, String) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = listener.local_addr().unwrap().to_string();
    (listener, address)
}

fn receive_message(socket: &mut impl Read) -> Vec<u8> {
    let (mut message, mut byte) = (Vec::new(), [0]);
    while byte != [0x04] {
        socket.read_exact(&mut byte).unwrap();
        message.push(byte[0]);
    }
    message
}

/// Runs `send` while `sign` has the other end, which then stays open until the command is done.
fn exchange<T: Send + 'static>(
    args: &[&str],
    stdin: &str,
    sign: fn(&mut TcpStream) -> T,
) -> (Run, T) {
    let (listener, address) = server();
    let sign = std::thread::spawn(move || {
        let (mut socket, _) = listener.accept().unwrap();
        socket.set_read_timeout(Some(PATIENCE)).unwrap();
        let outcome = sign(&mut socket);
        socket.read_to_end(&mut Vec::new()).ok();
        outcome
    });
    let sent = run_on(&[&["send", "alpha", "--tcp", &address], args].concat(), stdin.as_bytes());
    // Frees the sign if the command never connected.
    TcpStream::connect(&address).ok();
    (sent, sign.join().unwrap())
}

fn bytes_for(args: &[&str]) -> Vec<u8> {
    let (sent, bytes) = exchange(args, "", |socket| {
        let mut bytes = Vec::new();
        socket.read_to_end(&mut bytes).map(|_| bytes).unwrap()
    });
    sent.exits(0);
    bytes
}

#[test]
fn markup_goes_out_as_the_manual_has_it() {
    assert_eq!(bytes_for(&["--sign", "all", "HELLO"]), HELLO);
    let printable = [
        "--sign",
        "05",
        "--sign",
        "^1?",
        "--form",
        "three-byte",
        "--string",
        "--label",
        "1",
        "{red}]",
    ];
    assert_eq!(bytes_for(&printable), b"_01Z05,^1?_02G1_1C1_5D_030127_04");
    let plain =
        bytes_for(&["--sign", "all", "--priority", "--plain", "--missing", "similar", "{it’s}"]);
    assert!(plain.starts_with(b"\0\0\0\0\0\x01Z00\x02A0{it's}\x03"));
}

#[test]
fn nothing_is_sent_on_a_guess() {
    let (listener, address) = server();
    let send = |rest: &[&str]| run(&[&["send", "alpha", "--tcp", &address], rest].concat());
    run(&["send", "alpha", "--sign", "all", "Hi"]).exits(2).says("--serial");
    send(&["Hi"]).exits(2).says("--sign");
    send(&["--sign", "all"]).exits(2);
    send(&["--sign", "5", "Hi"]).exits(2).says("two hex digits");
    send(&["--sign", "all", "{purple}Hi"]).exits(2).says("`{purple}`: unknown tag");
    send(&["--sign", "all", "5 €"]).exits(2).says("no character '€'");
    send(&["--sign", "all", "--priority", &"a".repeat(126)]).exits(2).says("size limit");
    send(&["--sign", "all", "--model", "solar", "{snow}Hi"]).exits(2).says("lacks: snow");
    let from = |lines: String| {
        run_on(&["send", "alpha", "--tcp", &address, "--from", "-"], lines.as_bytes())
    };
    let to = |target| json!({"targets": [target], "commands": [{"code": "A", "label": "A", "text": "a"}]});
    from(format!("{}\n{}", to("Z00"), to("Z0"))).exits(1).says("line 2");
    from(to("000").to_string()).exits(1).says("give --sign");
    listener.set_nonblocking(true).unwrap();
    assert!(listener.accept().is_err(), "a command connected");
}

/// Only the least time is checked, from before the command starts, so a slow machine cannot fail it.
#[test]
fn pauses_begin_once_the_line_has_carried_the_bytes() {
    let picture = json!({"code": "I", "label": "A", "pixels": ["1"]});
    let tone =
        json!({"code": "E", "function": "tone", "tone": "programmed", "frequency": 1, "tenths": 4});
    let lines = json!({"targets": ["Z00"], "commands": [picture, tone]}).to_string();
    let started = Instant::now();
    let (sent, (len, ended_at)) = exchange(&["--from", "-", "--baud", "600"], &lines, |socket| {
        (receive_message(socket).len(), Instant::now())
    });
    sent.exits(0);
    // Two nested STXs and a picture's width, and the 24 bytes before the last of them at 60 a second.
    assert!(ended_at - started >= Duration::from_millis(3 * 100 + 400));
    assert!(started.elapsed() >= Duration::from_millis(3 * 100 + 500 + len as u64 * 1000 / 60));
}

#[test]
fn a_read_passes_over_its_echo_and_other_replies() {
    let (sent, asked) = exchange(
        &["--sign", "01", "--read", "weekday", "--json", "--timeout", "20"],
        "",
        |socket| {
            let asked = receive_message(socket);
            socket
                .write_all(&[frame("E&2"), reply("E 1200"), reply("E&6\x0300A6")].concat())
                .unwrap();
            asked
        },
    );
    assert_eq!(asked, b"\0\0\0\0\0\x01Z01\x02F&\x030071\x04");
    let lines = sent.exits(0).says("passed over").json_lines();
    assert_eq!((lines.len(), &lines[0]["commands"][0]["weekday"]), (1, &json!("friday")));
}

#[test]
fn a_network_query_hears_every_sign() {
    let (sent, ()) =
        exchange(&["--sign", "all", "--read", "network-query", "--timeout", "3"], "", |socket| {
            receive_message(socket);
            socket.write_all(&reply("E-a01@")).unwrap();
            std::thread::sleep(Duration::from_millis(200));
            socket.write_all(&reply("E-^02@")).unwrap();
        });
    let listing = sent.exits(0);
    assert!(
        listing.text().contains("type=4120c  address=01")
            && listing.text().contains("type=betabrite  address=02")
    );
}

#[test]
fn silence_and_a_spoilt_reply_are_errors() {
    let read = |timeout| ["--sign", "01", "--read", "weekday", "--timeout", timeout];
    exchange(&read("0.2"), "", receive_message).0.exits(1).says("no reply from 127.0.0.1");
    let (sent, ()) = exchange(&read("2"), "", |socket| {
        receive_message(socket);
        socket.write_all(&reply("E&6\x0300A7")).unwrap();
    });
    assert_eq!(sent.exits(1).says("wrong checksum").stdout, b"");
}

/// Starts a reply and repeats `filler` until the command hangs up.
fn never_end(socket: &mut TcpStream, filler: &[u8], pause: Duration) {
    receive_message(socket);
    let started = Instant::now();
    socket.write_all(b"\x01000\x02AA").unwrap();
    while socket.write_all(filler).is_ok() {
        assert!(started.elapsed() < 3 * PATIENCE, "the command is still reading");
        std::thread::sleep(pause);
    }
}

#[test]
fn a_reply_that_never_ends_is_cut_off_by_time_and_by_size() {
    let read = |limit| ["--sign", "01", "--read", "text:A", "--reply-limit", limit];
    let trickle = |socket: &mut TcpStream| never_end(socket, b"a", Duration::from_millis(20));
    exchange(&read("2.5"), "", trickle).0.exits(1).says("has not ended after 2.5 s");
    let flood = |socket: &mut TcpStream| never_end(socket, &[b'a'; 1 << 16], Duration::ZERO);
    exchange(&read("900"), "", flood).0.exits(1).says("has not ended after 4 MiB");
}

#[test]
fn an_answer_does_not_wait_for_the_message_after_it() {
    let (sent, ()) = exchange(&["--sign", "01", "--read", "weekday"], "", |socket| {
        receive_message(socket);
        socket.write_all(&[&reply("E&6")[..], b"\x01000\x02AA"].concat()).unwrap();
    });
    assert!(sent.exits(0).text().contains("friday"));
}

#[cfg(unix)]
#[test]
fn a_terminal_gets_the_bytes_at_the_speed_asked_for() {
    use serialport::{SerialPort, TTYPort};
    let (mut far, near) = TTYPort::pair().unwrap();
    far.set_timeout(PATIENCE).unwrap();
    run(&[
        "send",
        "alpha",
        "--serial",
        &near.name().unwrap(),
        "--baud",
        "4800",
        "--sign",
        "all",
        "HELLO",
    ])
    .exits(0);
    assert_eq!(receive_message(&mut far), HELLO);
    assert_eq!(near.baud_rate().unwrap(), 4800);
}

#[test]
fn the_type_code_that_erases_a_sign_is_not_taken_from_a_flag() {
    let (_listener, address) = server();
    run(&["send", "alpha", "--tcp", &address, "--sign", "z01", "Hello"])
        .exits(2)
        .says("erases every file");
}
