//! Wireshark's programs as the writers of what we read, and as readers of what we write.
#![cfg(target_os = "linux")]

use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

use super::captures::{every_framing, shuffled_fragments};
use super::tools::{Listener, assert_rows, points_in};
use super::wire::*;
use crate::support::{path_in, run, sample};

fn output(program: &str, args: &[&str]) -> String {
    let output = Command::new(program).args(args).output().unwrap();
    assert!(output.status.success(), "{program}: {}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

fn fields(file: &str, filter: &str, names: &[&str]) -> Vec<String> {
    let names = names.iter().flat_map(|name| ["-e", name]);
    let args: Vec<&str> =
        ["-n", "-r", file, "-Y", filter, "-T", "fields"].into_iter().chain(names).collect();
    output("tshark", &args).lines().map(|line| line.replace('\t', " ")).collect()
}

#[test]
#[ignore = "needs dumpcap, and the right to capture on loopback"]
fn what_dumpcap_saves_is_read() {
    let folder = tempfile::tempdir().unwrap();
    let file = path_in(&folder, "live");
    let has_ipv6 = std::net::UdpSocket::bind("[::1]:0").is_ok();
    for (bind, format) in
        [("127.0.0.1:0", "-P"), (if has_ipv6 { "[::1]:0" } else { "127.0.0.1:0" }, "-n")]
    {
        let listener = Listener::start_on(bind, &[]);
        let filter = format!("udp port {}", listener.address.port());
        // Four frames, and the closes of the channel and the link.
        let args = [
            "-i",
            "lo",
            "-p",
            "-f",
            &filter,
            "-c",
            "6",
            "-a",
            "duration:30",
            "-q",
            format,
            "-w",
            &file,
        ];
        let mut dumpcap =
            Command::new("dumpcap").args(args).stderr(Stdio::piped()).spawn().unwrap();
        let mut said = BufReader::new(dumpcap.stderr.take().unwrap()).lines().map(Result::unwrap);
        let opening: Vec<String> =
            said.by_ref().take_while(|line| !line.starts_with("File:")).collect();
        run(&[
            "send",
            "idn",
            &sample("star.ild"),
            "--udp",
            &listener.address.to_string(),
            "--one-way",
        ])
        .exits(0);
        assert!(dumpcap.wait().unwrap().success(), "{opening:?}");
        assert_rows(&points_in(&file), &points_in(&sample("star.ild")));
    }
}

#[test]
#[ignore = "needs tshark"]
fn what_editcap_and_tshark_save_is_read() {
    let folder = tempfile::tempdir().unwrap();
    let (original, file) = (sample("laser.pcap"), path_in(&folder, "saved"));
    let expected = points_in(&original);
    for options in [
        &["-F", "nsecpcap"][..],
        &["-F", "pcapng", "-a", "1:A comment", "--capture-comment", "Another"],
        &["-C", "14", "-L", "-T", "rawip"],
    ] {
        output("editcap", &[options, &[&original, &file]].concat());
        assert_rows(&points_in(&file), &expected);
    }
    output("tshark", &["-n", "-r", &original, "-Y", "udp.dstport == 7255", "-w", &file]);
    assert_rows(&points_in(&file), &expected);
    output("editcap", &["-s", "200", &original, &file]);
    run(&["decode", &file]).exits(1).says("larger snapshot length");
}

#[test]
#[ignore = "needs tshark"]
fn the_captures_that_these_tests_lay_out_are_idn_to_tshark_too() {
    let folder = tempfile::tempdir().unwrap();
    let file = path_in(&folder, "made");
    std::fs::write(&file, pcapng(&every_framing())).unwrap();
    assert_eq!(fields(&file, "idn", &["idn.total_size"]), vec!["192"; every_framing().len()]);
    for is_v6 in [false, true] {
        std::fs::write(&file, pcap(RAW, &shuffled_fragments(is_v6))).unwrap();
        assert_eq!(fields(&file, "idn", &["idn.total_size"]), ["64032", "8012"]);
    }
}

#[test]
#[ignore = "needs tshark"]
fn tshark_reads_the_frames_that_we_write() {
    let folder = tempfile::tempdir().unwrap();
    let file = path_in(&folder, "star.pcap");
    run(&["convert", &sample("star.ild"), &file, "--to", "idn"]).exits(0);
    assert_eq!(
        fields(&file, "_ws.malformed || _ws.expert.severity >= warning", &["frame.number"]),
        [""; 0]
    );
    let headers = fields(
        &file,
        "idn",
        &["idn.sequence", "idn.chunk_type", "idn.timestamp", "idn.frame_sample_duration"],
    );
    assert_eq!(
        headers,
        [
            "0 0x02 0 6633",
            "1 0x02 33333 6633",
            "2 0x02 66666 6633",
            "3 0x02 99999 6633",
            "4 0x00 133332 "
        ]
    );

    // Samples exist only as labels, such as "Sample   2: 65000 300 255 0 0", with unsigned coordinates.
    let tree = output("tshark", &["-n", "-r", &file, "-V"]);
    let samples = tree
        .lines()
        .filter_map(|line| line.trim().strip_prefix("Sample ")?.split_once(':'))
        .filter_map(|(number, values)| {
            number.trim().parse::<u32>().ok()?;
            let values: Vec<i32> =
                values.split_whitespace().map(|value| value.parse().unwrap()).collect();
            let [x, y, r, g, b] = values[..] else { panic!("{values:?}") };
            Some([(x as i16).into(), (y as i16).into(), r * 0x101, g * 0x101, b * 0x101, 0xFFFF])
        });
    assert_rows(&samples.collect::<Vec<_>>(), &points_in(&sample("star.ild")));
}

#[test]
#[ignore = "needs tshark"]
fn tshark_reads_our_discovery_and_acknowledges() {
    let file = sample("laser.pcap");
    assert_eq!(
        fields(&file, "idn.command == 0x11", &["idn.struct_size", "idn.name"]),
        ["40 Stage left"]
    );
    assert_eq!(
        fields(&file, "idn.command == 0x13", &["idn.service_count", "idn.name"]),
        ["3 Laser,DMX512,Audio"]
    );
    assert_eq!(
        fields(&file, "idn.command == 0x47", &["idn.struct_size", "idn.result_code"]),
        ["12 0", "12 0"]
    );
}

#[test]
#[ignore = "needs tshark"]
fn tshark_reads_the_waves_and_levels_of_a_producer() {
    use idn_stream::{ChannelId, Content, Dictionary, Point, Producer, ProducerOptions, dmx};

    let (mut buffer, mut messages) = ([0; 1448], Vec::new());
    let content = Content::Wave { dictionary: Dictionary::XYRGBI, rate: 100_000 };
    let points: Vec<_> = (0..100).map(|n| Point::lit(n, 2 * n, [0xFFFF, 0x8000, 0])).collect();
    let len = Producer::new(content, ProducerOptions::default())
        .unwrap()
        .wave(7, &points[..], &mut buffer)
        .unwrap()
        .len;
    messages.push(buffer[..len].to_vec());
    let content = Content::DmxLevels(dmx::LevelMap::parse(&[0x43, 0, 101, 3]).unwrap());
    let options = ProducerOptions::default().with_channel(ChannelId::new(9).unwrap());
    let len =
        Producer::new(content, options).unwrap().levels(8, &[10, 20, 30], &mut buffer).unwrap().len;
    messages.push(buffer[..len].to_vec());

    let folder = tempfile::tempdir().unwrap();
    let file = path_in(&folder, "produced.pcap");
    let packets: Vec<_> = messages
        .iter()
        .zip(0..)
        .map(|(message, sequence)| to_device(1, &hello(0x40, sequence, message)))
        .collect();
    std::fs::write(&file, pcap(RAW, &packets)).unwrap();
    let names = [
        "idn.channel_id",
        "idn.chunk_type",
        "idn.service_mode",
        "idn.frame_sample_duration",
        "idn.dmx_base",
        "idn.dmx_count",
    ];
    assert_eq!(
        fields(&file, "idn && !_ws.malformed", &names),
        ["0 0x01 0x01 1000  ", "9 0x18 0x06  101 3"]
    );
    let tree = output("tshark", &["-n", "-r", &file, "-V"])
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ");
    assert!(tree.contains("Sample 100: 99 198 255 128 0 255"), "{tree}");
}
