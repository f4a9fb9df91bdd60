//! The containers and networks that IDN arrives in.

use super::tools::{assert_rows, points_of, rows};
use super::wire::*;
use crate::support::run_on;

/// Packet `index` of a stream of 20 samples each.
fn nth(index: usize) -> Vec<u8> {
    hello(0x40, index as u16, &wave(0, index * 20..index * 20 + 20))
}

fn stream(count: usize) -> Vec<Vec<u8>> {
    (0..count).map(|index| to_device(1, &nth(index))).collect()
}

/// One packet in every framing, over IPv4 and IPv6.
pub(super) fn every_framing() -> Vec<(u16, Vec<u8>)> {
    [framings(&to_device(1, &nth(0))), framings(&ipv6(None, &udp(50_000, DEVICE_PORT, &nth(0))))]
        .concat()
}

/// Two large datagrams whose fragments come interleaved, backwards, and some of them twice.
pub(super) fn shuffled_fragments(is_v6: bool) -> Vec<Vec<u8>> {
    let datagram =
        |sequence, samples| udp(50_000, DEVICE_PORT, &hello(0x40, sequence, &wave(0, samples)));
    let (mut first, second) =
        (fragments(7, is_v6, &datagram(0, 0..8000)), fragments(8, is_v6, &datagram(1, 8000..9000)));
    first.reverse();
    first.insert(3, first[1].clone());
    first.splice(10..10, second[1..].iter().cloned());
    first.push(second[0].clone());
    first
}

#[test]
fn every_link_type_is_read() {
    for (link_type, packet) in every_framing() {
        assert_rows(&rows(&points_of(&pcap(link_type, &[packet])).exits(0)), &formula(0..20, 8, 8));
    }
}

#[test]
fn both_octet_orders_and_time_units_are_read() {
    for (magic, time) in [(0xA1B2_C3D4, 0.001), (0xA1B2_3C4D, 0.000_001)] {
        for order in [u32::to_le_bytes, u32::to_be_bytes] {
            let lines =
                run_on(&["decode", "-", "--json"], &pcap_with(magic, order, RAW, &stream(2)))
                    .exits(0)
                    .json_lines();
            assert_eq!((&lines[1]["at"], &lines[1]["samples"]), (&time.into(), &20.into()));
        }
    }
}

#[test]
fn pcapng_may_mix_link_types_and_have_several_sections() {
    let packets: Vec<_> =
        stream(9).iter().enumerate().map(|(index, ip)| framings(ip).swap_remove(index)).collect();
    let file = [pcapng(&packets[..4]), pcapng(&packets[4..])].concat();
    assert_rows(&rows(&points_of(&file).exits(0)), &formula(0..180, 8, 8));
}

#[test]
fn ip_fragments_are_joined_in_any_order() {
    for is_v6 in [false, true] {
        let run = points_of(&pcap(RAW, &shuffled_fragments(is_v6))).exits(0);
        assert_rows(&rows(&run), &formula(0..9000, 8, 8));
        assert_eq!(run.stderr, "");
    }
}

#[test]
fn a_datagram_that_lacks_a_fragment_never_borrows_one_from_a_later_use_of_its_id() {
    let datagram = |sequence, samples| {
        fragments(7, false, &udp(50_000, DEVICE_PORT, &hello(0x40, sequence, &wave(0, samples))))
    };
    let (mut broken, whole) = (datagram(1, 20..420), datagram(2, 420..820));
    broken.remove(1);
    let run = points_of(&pcap(RAW, &[stream(1), broken, whole].concat()))
        .exits(0)
        .says("1 datagram(s) lack IP fragments");
    assert_rows(&rows(&run), &[formula(0..20, 8, 8), formula(420..820, 8, 8)].concat());
}

#[test]
fn only_a_bounded_number_of_datagrams_wait_for_fragments() {
    let datagram = udp(50_000, DEVICE_PORT, &hello(0x40, 0, &wave(0, 0..200)));
    let [first, last] = &fragments(0, false, &datagram)[..] else { panic!() };
    for (strays, points) in [(63, 200), (64, 0)] {
        let strays = (1..=strays).map(|id| ipv4(9, 17, (id, 64_000, true), &[0; 8]));
        let packets: Vec<_> =
            [first.clone()].into_iter().chain(strays).chain([last.clone()]).collect();
        assert_eq!(rows(&points_of(&pcap(RAW, &packets))).len(), points);
    }
}

#[test]
fn other_traffic_is_passed_over() {
    let ethernet = |ip: &[u8]| framings(ip).swap_remove(0).1;
    let noise = [
        [&[2; 12][..], b"\x08\x06\x00\x01\x08\x00\x06\x04\x00\x01", &[0; 20]].concat(),
        ethernet(&ipv4(1, 6, (0, 0, false), &udp(50_000, DEVICE_PORT, &nth(0)))),
        // An ICMP error quotes the datagram that caused it.
        ethernet(&ipv4(
            1,
            1,
            (0, 0, false),
            &[&[3, 3, 0, 0, 0, 0, 0, 0][..], &to_device(1, &nth(0))].concat(),
        )),
        ethernet(&ipv4(1, 17, (0, 0, false), &udp(5568, 5568, b"\x00\x10\x00\x00ASC-E1.17"))),
        ethernet(&ipv4(1, 17, (0, 0, false), &udp(DEVICE_PORT, 53, b"\x40\x00\x01\x00\x00\x01"))),
        vec![1, 2, 3],
    ];
    let packets: Vec<_> =
        stream(6).iter().zip(noise).flat_map(|(ip, noise)| [noise, ethernet(ip)]).collect();
    let run = points_of(&pcap(1, &packets)).exits(0);
    assert_rows(&rows(&run), &formula(0..120, 8, 8));
    assert_eq!(run.stderr, "");
}

#[test]
fn each_sender_has_its_own_channels() {
    // The same channel and sequence numbers, with samples of X, Y and red in 8 bits.
    let narrow = |index: u8| {
        let config: &[u8] =
            if index == 0 { b"\x02\x01\x00\x02\x42\x00\x42\x10\x52\x7E\x00\x00" } else { b"" };
        let body = [config, &[0, 0, 0, 100, 0, 0, 0, 1, 2, index]].concat();
        let message = message(if index == 0 { 0xC0 } else { 0x80 }, 0x02, index.into(), &body);
        ipv4(1, 17, (0, 0, false), &udp(50_001, DEVICE_PORT, &hello(0x40, index.into(), &message)))
    };
    let packets: Vec<_> = (0..3)
        .flat_map(|index| {
            [to_device(1, &nth(index)), narrow(index as u8), to_device(2, &nth(index))]
        })
        .collect();
    let file = pcap(RAW, &packets);
    assert_eq!(rows(&points_of(&file).exits(0)).len(), 2 * 60 + 6);
    let only =
        |sender| rows(&run_on(&["decode", "-", "--points", "--sender", sender], &file).exits(0));
    assert_rows(&only("192.0.2.2"), &formula(0..60, 8, 8));
    assert_eq!(only("192.0.2.1:50001")[5], [256, 512, 0x0202, 0, 0, 0xFFFF]);
}

#[test]
fn another_port_is_found_unless_the_standard_one_is_in_use() {
    let elsewhere =
        ipv4(1, 17, (0, 0, false), &udp(50_000, 9000, &hello(0x40, 0, &wave(0, 0..30))));
    assert_eq!(rows(&points_of(&pcap(RAW, std::slice::from_ref(&elsewhere))).exits(0)).len(), 30);
    let both = pcap(RAW, &[elsewhere, to_device(1, &nth(0))]);
    assert_eq!(rows(&points_of(&both).exits(0).says("port 9000 seems to carry IDN")).len(), 20);
    assert_eq!(
        rows(&run_on(&["decode", "-", "--points", "--port", "9000"], &both).exits(0)).len(),
        30
    );
}

#[test]
fn a_file_that_is_cut_short_keeps_what_came_before() {
    let packets: Vec<_> = stream(3).into_iter().map(|ip| (RAW, ip)).collect();
    for file in [pcap(RAW, &stream(3)), pcapng(&packets)] {
        let run = points_of(&file[..file.len() - 5]).exits(1).says("cut short");
        assert_rows(&rows(&run), &formula(0..40, 8, 8));
        points_of(&file[..20]).exits(1).says("offset 0: the capture is cut short");
    }
}

#[test]
fn a_packet_that_was_captured_in_part_gives_no_points() {
    let mut packets = stream(3);
    packets[1].truncate(100);
    let run = points_of(&pcap(RAW, &packets)).exits(1).says("packet 2 lacks its last 104 octets");
    assert_rows(&rows(&run), &[formula(0..20, 8, 8), formula(40..60, 8, 8)].concat());
}

#[test]
fn a_capture_without_idn_says_so() {
    points_of(&pcap(RAW, &[ipv4(1, 17, (0, 0, false), &udp(1, 2, b"text"))]))
        .exits(1)
        .says("no IDN traffic among the 1 packets");
    points_of(&pcap(127, &stream(1))).exits(1).says("link type 127");
}

#[test]
fn copies_and_stragglers_are_left_out() {
    let packets = stream(5);
    let mangled = [0, 0, 1, 3, 2, 4, 3].map(|index| packets[index].clone());
    let run = points_of(&pcap(RAW, &mangled))
        .exits(0)
        .says("duplicate")
        .says("1 packet(s) are missing")
        .says("overtaken");
    assert_rows(
        &rows(&run.says("a gap of 200 us")),
        &[formula(0..40, 8, 8), formula(60..100, 8, 8)].concat(),
    );
}

#[test]
fn closing_a_link_closes_its_channels() {
    let packets =
        [nth(0), hello(0x44, 1, &[]), nth(2), nth(0)].map(|payload| to_device(1, &payload));
    let run = points_of(&pcap(RAW, &packets))
        .exits(1)
        .says("packet 3: data on a channel that is not open");
    assert_rows(&rows(&run), &[formula(0..20, 8, 8), formula(0..20, 8, 8)].concat());
}

#[test]
#[cfg(target_os = "linux")]
fn many_senders_of_fragments_claim_little_memory() {
    let first =
        message(0xC0, 0x03, 0, b"\x02\x01\x00\x02\x42\x00\x42\x10\x52\x7E\0\0\0\0\0\x09\0\0\0\x01");
    let packets = [hello(0x40, 0, &first), hello(0x40, 1, &message(0xC0, 0xC0, 1, &[2, 3]))];
    let sender = |port| {
        packets
            .iter()
            .map(move |payload| ipv4(1, 17, (0, 0, false), &udp(port, DEVICE_PORT, payload)))
    };
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, pcap(RAW, &(10_000..10_500).flat_map(sender).collect::<Vec<_>>()))
        .unwrap();
    // 32 MiB of data segment, in which room for a whole frame for each sender would not fit.
    let output = std::process::Command::new("sh")
        .args([
            "-c",
            "ulimit -d 32768 && exec \"$0\" decode --points \"$1\"",
            env!("CARGO_BIN_EXE_stagewire"),
        ])
        .arg(file.path())
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    assert_eq!(String::from_utf8_lossy(&output.stdout).matches("256,512,771,").count(), 500);
}
