//! `listen` under 64 channels of 100,000 samples a second.
//!
//! `STAGEWIRE_LOAD_SECONDS=20 cargo test --release -p stagewire --test cli idn::load -- --ignored --nocapture`
//! prints the loss, which depends on the machine and so is not asserted. Without the variable it runs for 2 seconds.
#![cfg(target_os = "linux")]

use std::time::{Duration, Instant};

use idn_stream::hello::{Client, ClientOptions};
use idn_stream::{ChannelId, Content, Dictionary, Producer, ProducerOptions};

use super::tools::{Listener, socket};

const CHANNELS: u64 = 64;
const RATE: u32 = 100_000;
/// As many as fit a message that also has the configuration.
const SAMPLES: u64 = 176;

fn resident_kib(listener: &Listener) -> u64 {
    let status = std::fs::read_to_string(format!("/proc/{}/status", listener.child.id())).unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).unwrap();
    line.trim().trim_end_matches(" kB").parse().unwrap()
}

#[test]
#[ignore = "a measurement, which loads two cores"]
fn sixty_four_channels_leave_memory_flat() {
    let seconds: u64 =
        std::env::var("STAGEWIRE_LOAD_SECONDS").map_or(2, |text| text.parse().unwrap());
    let listener = Listener::start(&["--json"]);
    let socket = socket();
    socket.connect(listener.address).unwrap();
    let mut client = Client::new(ClientOptions::default().with_acknowledge_interval(None));
    let producer = |id| {
        let options = ProducerOptions::default()
            .with_channel(ChannelId::new(id).unwrap())
            .with_service_id(id + 1);
        Producer::new(Content::Wave { dictionary: Dictionary::XYRGBI, rate: RATE }, options)
            .unwrap()
    };
    let mut producers: Vec<_> = (0..CHANNELS as u8).map(producer).collect();
    let samples: Vec<u8> = (0..SAMPLES * 8).map(|octet| octet as u8).collect();

    let chunk_time = SAMPLES * 1_000_000 / u64::from(RATE);
    let rounds = seconds * 1_000_000 / chunk_time;
    let (mut datagram, mut early_memory) = ([0; 1452], 0);
    let start = Instant::now();
    for round in 0..rounds {
        for (index, producer) in producers.iter_mut().enumerate() {
            // The channels take turns, as independent sources would.
            let produced = producer
                .wave(index as u64 * chunk_time / CHANNELS, &samples[..], &mut datagram[4..])
                .unwrap();
            assert_eq!(produced.consumed, samples.len());
            let header =
                client.message(&datagram[4..][..produced.len], produced.time).unwrap().header();
            datagram[..4].copy_from_slice(&header);
            std::thread::sleep(
                Duration::from_micros(produced.time).saturating_sub(start.elapsed()),
            );
            socket.send(&datagram[..4 + produced.len]).unwrap();
        }
        if round == rounds / 2 {
            early_memory = resident_kib(&listener);
        }
    }
    let (took, late_memory) = (start.elapsed().as_secs_f64(), resident_kib(&listener));

    let lines = listener.stop().json_lines();
    let (sent, received) =
        (rounds * CHANNELS * SAMPLES, lines.last().unwrap()["samples"].as_u64().unwrap());
    let loss = 100.0 * (sent - received) as f64 / sent as f64;
    println!("sent {sent} samples in {took:.2} s, received {received}: {loss:.4}% lost");
    println!("resident memory: {early_memory} KiB halfway, {late_memory} KiB at the end");
    assert!(lines.iter().any(|line| line["channels"] == CHANNELS));
    assert!(late_memory <= early_memory + 1024);
}
