//! A listener that `nohup` started outlives its terminal.

use std::io::{BufRead, BufReader};
use std::net::UdpSocket;
use std::process::{Command, Stdio};
use std::time::Duration;

#[test]
fn an_ignored_hangup_stays_ignored() {
    let script = r#"trap '' HUP; exec "$0" listen msc --udp 0 --count 1 --seconds 60"#;
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_stagewire")]);
    let mut child = shell.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut line = String::new();
    BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut line).unwrap();
    let address = line.trim().strip_prefix("listening on ").expect(&line);

    Command::new("sh").args(["-c", "kill -HUP $0", &child.id().to_string()]).status().unwrap();
    // Many times as long as a listener takes to notice a signal.
    std::thread::sleep(Duration::from_secs(1));
    let go = b"GMA\0MSC\0\x14\0\0\0\xF0\x7F\x01\x02\x01\x015\xF7";
    UdpSocket::bind("127.0.0.1:0").unwrap().send_to(go, address).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success(), "{output:?}");
    assert!(String::from_utf8(output.stdout).unwrap().contains("GO 5"));
}
