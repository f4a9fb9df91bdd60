//! `send`, `scan` and `listen` against each other and against plain sockets.
#![cfg(unix)]

use std::time::Instant;

use serde_json::{Value, json};

use super::tools::{Listener, assert_rows, interrupt, points_in, receive, rows, socket};
use super::wire::*;
use crate::support::{command, path_in, run, run_on, sample};

fn total(listener: Listener) -> Value {
    listener.stop().json_lines().pop().unwrap()
}

#[test]
fn scan_lists_a_receiver_and_its_services() {
    let listener = Listener::start(&["--name", "Pont Neuf \u{E9}"]);
    listener.catch_up();
    let address = listener.address.to_string();
    let [unit] = &run(&["scan", &address, "--json"]).exits(0).json_lines()[..] else { panic!() };
    assert_eq!(
        (&unit["addresses"], &unit["name"]),
        (&json!([address]), &json!("Pont Neuf \u{E9}"))
    );
    assert_eq!(
        unit["services"][0],
        json!({"id": 1, "type": "laser", "name": "Laser", "default": true, "relay": 0})
    );

    let silent = socket();
    run(&["scan", &silent.local_addr().unwrap().to_string(), "--seconds", "0.05"])
        .exits(1)
        .says("no IDN unit answered");
}

#[test]
fn a_port_in_use_and_a_port_without_a_device_are_named() {
    let taken = socket();
    let port = taken.local_addr().unwrap().port().to_string();
    for protocol in ["idn", "msc"] {
        run(&["listen", protocol, "--udp", &port, "--seconds", "0"]).exits(1).says("is in use");
    }
    // A connected socket keeps its port from other tests, and refuses all but its peer.
    taken.connect(taken.local_addr().unwrap()).unwrap();
    run(&["send", "idn", &sample("star.ild"), "--udp", &format!("127.0.0.1:{port}")])
        .exits(1)
        .says("no device listens there");
}

#[test]
fn nothing_is_sent_or_opened_to_the_network_by_default() {
    run(&["send", "idn", &sample("star.ild")]).exits(2).says("--udp");
    run(&["scan"]).exits(2);
    assert!(
        run(&["listen", "idn", "--help"]).exits(0).text().contains("[default: 127.0.0.1:7255]")
    );
}

#[test]
fn what_is_sent_arrives_paced_and_is_recorded() {
    let folder = tempfile::tempdir().unwrap();
    let recording = path_in(&folder, "recording.pcap");
    let listener = Listener::start(&["--points", "--strict", "--record", &recording]);
    let started = Instant::now();
    run(&[
        "send",
        "idn",
        &sample("star.ild"),
        "--udp",
        &listener.address.to_string(),
        "--repeat",
        "3",
        "--message-size",
        "500",
    ])
    .exits(0);
    // Twelve frames at 30 a second; only a lower bound holds on any machine.
    assert!(started.elapsed().as_millis() >= 399);
    let heard = listener
        .stop()
        .says(" closed")
        .says("gaps 0, lost 0, duplicates 0, late 0, refused 0, errors 0");
    let expected = points_in(&sample("star.ild")).repeat(3);
    assert_rows(&rows(&heard), &expected);
    assert_rows(&points_in(&recording), &expected);
}

#[test]
fn a_repeated_waveform_has_no_seam() {
    let listener = Listener::start(&["--json", "--strict"]);
    let packets = [wave(5, 0..100), wave(5, 100..200)]
        .into_iter()
        .zip(0..)
        .map(|(wave, sequence)| to_device(1, &hello(0x40, sequence, &wave)));
    run_on(
        &["send", "idn", "-", "--udp", &listener.address.to_string(), "--repeat", "4"],
        &pcap(RAW, &packets.collect::<Vec<_>>()),
    )
    .exits(0);
    let total = total(listener);
    assert_eq!([&total["samples"], &total["gaps"], &total["errors"]], [800, 0, 0]);
}

#[test]
fn ctrl_c_closes_the_channel_and_then_the_link() {
    let device = socket();
    let address = device.local_addr().unwrap().to_string();
    let sender = command(&[
        "send",
        "idn",
        &sample("star.ild"),
        "--udp",
        &address,
        "--loop",
        "--seconds",
        "60",
        "--one-way",
    ])
    .spawn()
    .unwrap();
    let mut datagrams = vec![receive(&device).0];
    interrupt(&sender);
    while datagrams.last().unwrap()[0] == 0x40 {
        datagrams.push(receive(&device).0);
    }
    let [.., close_channel, close_link] = &datagrams[..] else { panic!() };
    assert_eq!(
        (&close_channel[4..8], &close_channel[12..]),
        (&[0, 12, 0xC0, 0][..], &[0, 2, 0, 0][..])
    );
    assert_eq!(close_link, &hello(0x44, datagrams.len() as u16 - 1, &[]));
    assert!(sender.wait_with_output().unwrap().status.success());
}

#[test]
fn a_device_that_refuses_or_falls_silent_is_an_error() {
    for (result, diagnostic) in
        [(0xEC, "occupied"), (0xED, "excludes this client group"), (0x00, "stopped answering")]
    {
        let device = socket();
        let address = device.local_addr().unwrap().to_string();
        let sender = command(&[
            "send",
            "idn",
            &sample("star.ild"),
            "--udp",
            &address,
            "--loop",
            "--seconds",
            "60",
        ])
        .spawn()
        .unwrap();
        let (first, from) = receive(&device);
        device.send_to(&[0x47, 0, first[2], first[3], 4, result, 0, 1], from).unwrap();
        let output = sender.wait_with_output().unwrap();
        let said = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && said.contains(diagnostic), "{said}");
    }
}

#[test]
fn a_device_that_never_answers_still_gets_the_show() {
    let device = socket();
    let address = device.local_addr().unwrap().to_string();
    run(&["send", "idn", &sample("star.ild"), "--udp", &address])
        .exits(0)
        .says("no answer")
        .says("sent 5 messages");
    assert_eq!(receive(&device).0.len(), 1436);
}

#[test]
fn strict_sending_sends_nothing_of_a_faulty_file() {
    let device = socket();
    let file = std::fs::read(sample("star.ild")).unwrap();
    run_on(
        &["send", "idn", "-", "--udp", &device.local_addr().unwrap().to_string(), "--strict"],
        &file[..2000],
    )
    .exits(1)
    .says("nothing was sent");
    device.set_nonblocking(true).unwrap();
    assert!(device.recv(&mut [0; 4]).is_err());
}

#[test]
fn a_filter_is_not_taken_for_the_port_of_the_device() {
    let device = socket();
    let address = device.local_addr().unwrap().to_string();
    run(&["send", "idn", &sample("star.ild"), "--udp", &address, "--port", "7256"])
        .exits(2)
        .says("--port chooses what to read");
}

#[test]
fn links_are_limited_and_a_lost_one_is_closed_and_freed() {
    let mut listener = Listener::start(&["--max-links", "1", "--points"]);
    let (first, second, address) = (socket(), socket(), listener.address);
    let ask = |socket: &std::net::UdpSocket, datagram: &[u8]| {
        socket.send_to(datagram, address).unwrap();
        receive(socket).0
    };
    first.send_to(&hello(0x40, 0, &wave(0, 0..20)), address).unwrap();
    assert_eq!(ask(&second, &hello(0x41, 0, &wave(0, 0..20)))[5], 0xEC);
    listener.wait_for("timed out");
    // A new link, on which the data finds its channel closed.
    assert_eq!(
        ask(&first, &hello(0x41, 1, &wave(0, 20..40)))[5..10],
        [0x00, 0x20, 0x01, 0x00, 0x02]
    );
    assert_rows(&rows(&listener.stop_with(1)), &formula(0..20, 8, 8));
}

#[test]
fn on_a_bad_network_the_receiver_recovers_at_the_next_configuration() {
    const WIDE: &[u8] = b"\x05\x11\x00\x01\x42\x00\x40\x10\x42\x10\x40\x10\x52\x7E\x40\x10\x52\x14\x40\x10\x51\xCC\x40\x10";
    // From packet 6 on, samples have 10 octets. Twenty of them would also pass for 25 of the old ones.
    let packet = |index: usize| {
        let samples = index * 20..index * 20 + 20;
        let config = if index.is_multiple_of(6) { WIDE } else { &[] };
        let data: Vec<u8> = samples
            .clone()
            .flat_map(|n| (0..5).flat_map(move |k| value(n, k).to_be_bytes()))
            .collect();
        let cnl = if config.is_empty() { 0x80 } else { 0xC0 };
        let wide =
            message(cnl, 0x01, index as u32 * 200, &[config, &[0x10, 0, 0, 200], &data].concat());
        hello(0x40, index as u16, &if index < 6 { wave(0, samples) } else { wide })
    };
    let listener = Listener::start(&["--points"]);
    let sender = socket();
    for index in [0, 1, 1, 3, 2, 5, 7, 8, 6, 0, 10, 11, 12, 13, 13, 15, 14, 16] {
        sender.send_to(&packet(index), listener.address).unwrap();
    }
    let heard = listener.stop_with(1).says("lost 5, duplicates 3, late 3, refused 0, errors 4");
    let narrow = [0, 1, 3, 5].map(|index| formula(index * 20..index * 20 + 20, 8, 8));
    let wide = [12, 13, 15, 16].map(|index| formula(index * 20..index * 20 + 20, 16, 0));
    assert_rows(&rows(&heard), &[narrow.concat(), wide.concat()].concat());
}
