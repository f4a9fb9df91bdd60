use idn_stream::hello::*;
use proptest::prelude::*;

use crate::{hex, seeded, void, wire};

/// A device of two links, whose events come out as short lines.
pub(crate) struct Bench {
    pub(crate) device: Device<'static, char, [Link<char>; 2]>,
    pub(crate) now: u64,
    pub(crate) replies: Vec<Vec<u8>>,
}

impl Bench {
    pub(crate) fn new() -> Self {
        Self::with(|options| options)
    }

    fn with(change: impl Fn(DeviceOptions<'static>) -> DeviceOptions<'static>) -> Self {
        const SERVICES: &[Entry] = &[Entry::service(1, ServiceType::LASER, Name::EMPTY)];
        let options = DeviceOptions::new(UnitId::from_mac([2; 6]), Name::new("Unit").unwrap())
            .with_services(ServiceMap::new(SERVICES).unwrap());
        // Every timeout crosses the end of 32 bits.
        Self {
            device: Device::new(change(options), [Link::FREE; 2]),
            now: u64::from(u32::MAX) - 500,
            replies: Vec::new(),
        }
    }

    pub(crate) fn push(&mut self, from: char, mut datagram: &[u8]) -> Vec<String> {
        let mut lines = Vec::new();
        loop {
            let (consumed, event) = self.device.push(from, datagram, self.now);
            datagram = &datagram[consumed..];
            lines.push(match event {
                None => break,
                Some(DeviceEvent::Opened { link, address }) => format!("opened {link} {address}"),
                Some(DeviceEvent::Message { link, message }) => {
                    format!(
                        "message {link} {}",
                        u32::from_be_bytes(message[4..8].try_into().unwrap())
                    )
                }
                Some(DeviceEvent::SessionTimedOut { link }) => format!("silent {link}"),
                Some(DeviceEvent::Closed { link, reason, .. }) => {
                    format!("{} {link}", reason.message())
                }
                Some(DeviceEvent::Dropped(DropReason::Malformed(_))) => "Malformed".into(),
                Some(DeviceEvent::Dropped(reason)) => format!("{reason:?}"),
                Some(DeviceEvent::Reply { to, packet }) => {
                    self.replies.push(wire(&packet));
                    format!("reply {to}")
                }
                Some(other) => panic!("{other:?}"),
            });
        }
        assert!(datagram.is_empty());
        lines
    }

    /// Sends a void message whose timestamp is its sequence number.
    fn send(&mut self, from: char, command: u8, sequence: u16) -> Vec<String> {
        self.push(
            from,
            &[&[command, 0][..], &sequence.to_be_bytes(), &void(sequence.into())].concat(),
        )
    }

    pub(crate) fn wait(&mut self, micros: u64) -> Vec<String> {
        self.now += micros;
        self.push(' ', &[])
    }

    fn answer(&mut self, from: char, request: &str) -> Vec<u8> {
        self.push(from, &hex(request));
        self.replies.pop().unwrap()
    }

    fn ack(&mut self) -> Acknowledge {
        let reply = self.replies.pop().unwrap();
        let Body::Acknowledge(ack) = Packet::parse(&reply).unwrap().body else {
            panic!("{reply:?}")
        };
        ack
    }
}

#[test]
fn requests_are_answered_with_their_group_and_sequence() {
    let mut bench = Bench::new();
    assert_eq!(bench.answer('a', "08 05 1234 C0FFEE"), hex("09 05 1234 C0FFEE"));
    assert_eq!(
        bench.answer('a', "10 05 0001")[..16],
        hex("11 05 0001 28 01 01 00 0701020202020202")
    );
    assert_eq!(bench.answer('a', "12 00 0002")[..12], hex("13 00 0002 04 18 00 01 01 80 00 00"));
    assert!(bench.device.links().iter().all(|link| !link.is_open()));
}

#[test]
fn replies_and_unknown_commands_are_never_answered() {
    let mut bench = Bench::new();
    assert_eq!(bench.push('a', &hex("09 00 0000")), ["Unexpected"]);
    assert_eq!(bench.push('a', &hex("22 00 0000")), ["Unexpected"]);
    assert_eq!(bench.push('a', &hex("10 00 00")), ["Malformed"]);
    assert_eq!(bench.push('a', &hex("00 00 0000")), [""; 0]);
}

#[test]
fn a_close_delivers_its_message_first_and_is_acknowledged_last() {
    let mut bench = Bench::new();
    assert_eq!(bench.send('a', 0x45, 7), ["opened 0 a", "message 0 7", "closed 0", "reply a"]);
    assert_eq!(bench.replies, [hex("47 00 0007 0C 00 0001 0000 00 00 00000000")]);
}

#[test]
fn an_abort_ends_only_the_senders_link() {
    let mut bench = Bench::new();
    bench.send('a', 0x40, 0);
    bench.send('b', 0x40, 0);
    assert_eq!(bench.push('c', &hex("46 00 0001")), ["NoLink"]);
    assert_eq!(bench.push('b', &hex("46 00 0001")), ["aborted 1"]);
    assert_eq!(bench.send('a', 0x40, 1), ["message 0 1"]);
}

#[test]
fn a_silent_link_times_out_after_one_second() {
    let mut bench = Bench::new();
    assert_eq!(bench.device.time_left(bench.now), None);
    bench.send('a', 0x40, 0);
    assert_eq!(bench.wait(999_999), [""; 0]);
    assert_eq!(bench.device.time_left(bench.now), Some(1));
    assert_eq!(bench.wait(1), ["timed out 0"]);
}

#[test]
fn a_timeout_is_not_missed_when_the_next_packet_comes_before_a_poll() {
    let mut bench = Bench::new();
    bench.send('a', 0x40, 0);
    bench.now += 1_500_000;
    assert_eq!(bench.send('a', 0x40, 1), ["timed out 0", "opened 0 a", "message 0 1"]);
}

#[test]
fn a_link_times_out_after_any_long_wait_and_when_the_clock_goes_back() {
    for step in [1 << 32, -1] {
        let mut bench = Bench::new();
        bench.send('a', 0x40, 0);
        bench.now = bench.now.checked_add_signed(step).unwrap();
        assert_eq!(bench.wait(0), ["timed out 0"], "{step}");
    }
}

#[test]
fn empty_packets_keep_the_link_but_not_its_output() {
    let mut bench = Bench::new();
    bench.send('a', 0x40, 0);
    bench.wait(600_000);
    assert_eq!(bench.push('a', &hex("40 00 0001")), [""; 0]);
    assert_eq!(bench.device.time_left(bench.now), Some(400_000));
    assert_eq!(bench.wait(400_000), ["silent 0"]);
    assert_eq!(bench.send('a', 0x40, 2), ["message 0 2"]);
}

#[test]
fn pings_and_broken_packets_do_not_keep_a_link() {
    let mut bench = Bench::new();
    bench.send('a', 0x40, 0);
    bench.wait(900_000);
    bench.push('a', &hex("08 00 0001"));
    bench.push('a', &hex("40 00 0001 0009 8000 00000000"));
    assert_eq!(bench.wait(100_000), ["timed out 0"]);
}

#[test]
fn refusals_have_their_result_codes() {
    let mut bench = Bench::new();
    assert_eq!(bench.answer('a', "45 00 0001")[5], 0xEB);
    assert_eq!(bench.answer('a', "41 00 0001 0009 8000 00000000")[5], 0xEE);
    assert!(bench.device.links().iter().all(|link| !link.is_open()));
    bench.send('a', 0x40, 0);
    bench.send('b', 0x40, 0);
    assert_eq!(bench.send('c', 0x41, 0), ["Occupied", "reply c"]);
    assert_eq!(bench.ack().result, AckResult(0xEC));
    assert_eq!(bench.answer('c', "10 00 0000")[6], 0x11);
}

#[test]
fn excluding_a_group_closes_its_links_and_spares_discovery() {
    let mut bench = Bench::with(|options| options.with_auth_code(AuthCode::new("k").ok()));
    bench.push('a', &hex("40 01 0000"));
    bench.push('b', &hex("40 00 0000"));
    assert_eq!(
        bench.answer('c', "0C 00 0000 10 02 FFFD 000000000000000000000000"),
        hex("0D 00 0000 04 FD FFFF")
    );
    assert_eq!(
        bench.push('c', &hex("0C 00 0000 10 02 FFFD 6B0000000000000000000000")),
        ["reply c", "excluded 0"]
    );
    assert_eq!(bench.answer('a', "41 01 0001")[5], 0xED);
    assert_eq!(bench.answer('a', "10 01 0000")[6], 0x21);
    assert_eq!(
        bench.answer('a', "0C 01 0000 10 01 0000 000000000000000000000000"),
        hex("0D 01 0000 04 00 FFFD")
    );
    assert_eq!(bench.answer('a', "0C 01 0000 10 03 0000 000000000000000000000000")[5], 0xFE);
    assert_eq!(bench.answer('a', "0C 01 0000 10 02")[5], 0xFF);
}

#[test]
fn without_a_code_nobody_sets_the_mask() {
    let mut bench = Bench::with(|options| options.with_auth_code(None));
    assert_eq!(
        bench.answer('a', "0C 00 0000 10 02 0000 000000000000000000000000"),
        hex("0D 00 0000 04 FE FFFF")
    );
}

#[test]
fn loss_copies_and_stragglers_are_told_apart_across_the_wrap() {
    let mut bench = Bench::new();
    bench.send('a', 0x41, 0xFFFE);
    assert_eq!(bench.ack().input, InputEvents::NEW_LINK);
    assert_eq!(bench.send('a', 0x40, 1), ["message 0 1"]);
    assert_eq!(bench.send('a', 0x40, 1), ["Duplicate"]);
    assert_eq!(bench.send('a', 0x40, 0xFFFF), ["Late"]);
    assert_eq!(bench.send('a', 0x40, 0xFFFF), ["Duplicate"]);
    bench.send('a', 0x41, 2);
    assert_eq!(bench.ack().input, InputEvents(0x0870));
    bench.send('a', 0x41, 3);
    assert_eq!(bench.ack().input, InputEvents::NONE);
    let counters = bench.device.links()[0].counters();
    assert_eq!((counters.packets, counters.lost, counters.duplicates, counters.late), (4, 2, 2, 1));
}

#[test]
fn link_quality_starts_unknown_and_falls_with_loss() {
    let mut bench = Bench::new();
    let mut quality = |sequence| {
        bench.send('a', 0x41, sequence);
        bench.ack().link_quality
    };
    assert_eq!(
        [0, 1, 2, 3, 4, 5, 6, 7, 10, 1000].map(&mut quality),
        [0, 0, 0, 0, 0, 0, 0, 255, 239, 7]
    );
}

#[test]
fn scans_report_the_status_that_was_set() {
    let mut bench = Bench::new();
    bench.device.set_status(UnitStatus::OFFLINE);
    let reply = bench.answer('a', "10 00 0000");
    let Body::ScanReply(unit) = Packet::parse(&reply).unwrap().body else { panic!("{reply:?}") };
    assert_eq!(unit.status, UnitStatus::OFFLINE);
}

#[test]
fn a_drop_says_why() {
    assert_eq!(DropReason::Occupied.message(), "every link is taken");
    let error = Packet::parse(&[0x40]).unwrap_err();
    assert_eq!(DropReason::Malformed(error).message(), ErrorKind::Truncated.message());
}

#[test]
fn numbers_that_went_to_pings_are_not_lost() {
    let mut bench = Bench::new();
    bench.send('a', 0x40, 0);
    bench.push('a', &hex("08 00 0001"));
    bench.send('a', 0x40, 2);
    // A client with a separate count for requests may hit the stream's next number.
    bench.push('a', &hex("08 00 0003"));
    assert_eq!(bench.send('a', 0x40, 3), ["message 0 3"]);
    assert_eq!(bench.device.links()[0].counters().lost, 0);
}

#[test]
fn a_sender_that_never_counts_is_still_heard() {
    let mut bench = Bench::new();
    let mut send = |timestamp| bench.push('a', &[hex("40 00 0000"), void(timestamp)].concat());
    send(1);
    assert_eq!(send(2), ["message 0 2"]);
    assert_eq!(send(2), ["Duplicate"]);
}

#[test]
fn a_packet_overtaken_by_the_close_does_not_reopen_the_link() {
    let mut bench = Bench::new();
    bench.send('a', 0x40, 0);
    bench.push('a', &hex("44 00 0002"));
    assert_eq!(bench.send('b', 0x40, 0), ["opened 1 b", "message 1 0"]);
    assert_eq!(bench.send('a', 0x40, 1), ["Late"]);
    bench.wait(100_000);
    assert_eq!(bench.send('a', 0x40, 0), ["opened 0 a", "message 0 0"]);
}

#[test]
fn feedback_reaches_the_acknowledge_of_its_message() {
    let mut bench = Bench::new();
    bench.send('a', 0x40, 0);
    let datagram = [hex("41 00 0001"), void(1)].concat();
    assert!(matches!(
        bench.device.push('a', &datagram, bench.now),
        (12, Some(DeviceEvent::Message { .. }))
    ));
    let mut feedback = Feedback::default();
    (feedback.input, feedback.pipeline) = (InputEvents::OVERRUN, PipelineEvents::ROUTED);
    (feedback.status, feedback.latency) = (SessionStatus::CHANNELS_OPEN, 0x1234);
    bench.device.report(0, feedback);
    bench.wait(0);
    assert_eq!(bench.replies, [hex("47 00 0001 0C 00 0201 0001 01 00 00001234")]);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn messages_come_out_once_and_in_order(first: u16, arrivals in prop::collection::vec(0..200u16, 1..300)) {
        let mut bench = Bench::new();
        let mut newest = None;
        for step in arrivals {
            let delivered = bench.send('a', 0x40, first.wrapping_add(step)).iter().any(|line| line.starts_with("message"));
            prop_assert_eq!(delivered, Some(step) > newest);
            newest = newest.max(Some(step));
        }
    }
}
