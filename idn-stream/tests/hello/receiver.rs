use idn_stream::hello::*;
use idn_stream::{
    Channel, Consumer, Content, Dictionary, FrameOptions, Point, Producer, ProducerOptions,
    Service, ServiceMode,
};
use proptest::prelude::*;

use crate::{hex, seeded, wire};

type Session = Consumer<[Channel; 2], [u8; 4096]>;

/// A projector that does nothing but obey outcomes.
struct Projector {
    receiver: Receiver<'static, char, [Link<char>; 2], [Session; 2]>,
    lit: Vec<(usize, u8)>,
    drawn: Vec<Vec<Point>>,
    acks: Vec<Acknowledge>,
}

impl Projector {
    fn new() -> Self {
        Self::with(|options| options)
    }

    fn with(change: impl Fn(DeviceOptions<'static>) -> DeviceOptions<'static>) -> Self {
        let options = change(DeviceOptions::new(UnitId::from_mac([2; 6]), Name::EMPTY));
        let device = Device::new(options, [Link::FREE; 2]);
        let consumers = [(); 2].map(|()| Consumer::new([Channel::new(); 2], [0; 4096]));
        Self {
            receiver: Receiver::new(device, consumers),
            lit: vec![],
            drawn: vec![],
            acks: vec![],
        }
    }

    fn push(&mut self, from: char, mut datagram: &[u8], now: u64) {
        while let (consumed, Some(event)) = self.receiver.push(from, datagram, now) {
            match event {
                ReceiverEvent::Outcome { link, outcome } => {
                    let channel = (link, outcome.channel.get());
                    if let Some(samples) = outcome.samples() {
                        self.drawn.push(
                            samples.to_points(&mut [Point::default(); 256]).unwrap().to_vec(),
                        );
                        self.lit.push(channel);
                    }
                    self.lit.retain(|&lit| !(outcome.closed && lit == channel));
                }
                ReceiverEvent::Device(DeviceEvent::Reply { packet, .. }) => {
                    if let Body::Acknowledge(ack) = packet.body {
                        self.acks.push(ack);
                    }
                }
                ReceiverEvent::Device(
                    DeviceEvent::Closed { link, .. } | DeviceEvent::SessionTimedOut { link },
                ) => {
                    assert!(
                        self.lit.iter().all(|&(lit, _)| lit != link),
                        "a link ended with a channel lit"
                    );
                }
                _ => {}
            }
            datagram = &datagram[consumed..];
        }
    }

    /// Opens `channel` with a frame of two 8-bit samples: X, Y and red.
    fn light(&mut self, from: char, sequence: u8, channel: u8) {
        let cnl = 0xC0 | channel;
        let text = format!(
            "40 00 00{sequence:02X}  001E {cnl:02X}02 00000000  02010002 42004210527E0000  00000064 000000 1010FF"
        );
        self.push(from, &hex(&text), 0);
    }
}

#[test]
fn every_end_of_a_link_darkens_its_channels_and_no_others() {
    let set_mask = "0C 00 0000 10 02 FFFE 000000000000000000000000";
    for (datagram, now) in [("44 00 0002", 0), ("46 00 0002", 0), (set_mask, 0), ("", 1_000_000)] {
        let mut projector = Projector::new();
        projector.light('a', 0, 5);
        projector.light('a', 1, 63);
        projector.light('b', 0, 5);
        projector.push('b', &hex("40 01 0001 0008 8500 00000001"), now / 2);
        assert_eq!(projector.lit, [(0, 5), (0, 63), (1, 5)]);
        projector.push('a', &hex(datagram), now);
        assert_eq!(projector.lit, [(1, 5)], "{datagram}");
        assert_eq!(
            projector.receiver.consumers().each_ref().map(|session| session.is_shutter_open(0)),
            [false, true]
        );
    }
}

#[test]
fn a_link_kept_by_empty_packets_goes_dark() {
    let mut projector = Projector::new();
    projector.light('a', 0, 0);
    projector.push('a', &hex("40 00 0001"), 900_000);
    assert_eq!(projector.lit.len(), 1);
    projector.push('a', &hex("41 00 0002"), 1_000_000);
    assert_eq!((projector.lit.len(), projector.acks[0].status), (0, SessionStatus::NONE));
    assert!(projector.receiver.device().links()[0].is_open());
}

#[test]
fn acknowledges_report_each_channels_events_once() {
    let mut projector = Projector::new();
    projector.light('a', 0, 1);
    // A wave chunk on the channel of frames, data on a closed channel, and no channel message at all.
    projector.push('a', &hex("40 00 0001  000C 8101 00000001 00000064"), 0);
    projector.push('a', &hex("41 00 0002  000C 8202 00000002 00000064"), 0);
    projector.push('a', &hex("41 00 0003  0008 8100 00000003"), 0);
    projector.push('a', &hex("41 00 0004  0008 8100 00000004"), 0);
    projector.push('a', &hex("41 00 0005  0008 0100 00000005"), 0);
    projector.push('a', &hex("41 00 0006  000C 8102 00000006 10000064"), 0);
    let seen: Vec<_> =
        projector.acks.iter().map(|ack| (ack.input.0, ack.pipeline.0, ack.status.0)).collect();
    assert_eq!(
        seen,
        [(0x2001, 0x0002, 1), (0, 0x0101, 1), (0, 0, 1), (0x0100, 0, 1), (0, 0x0202, 0)]
    );
}

#[test]
fn each_fault_and_loss_has_its_own_event() {
    use PipelineEvents as Pipeline;
    use idn_stream::{Loss, Message};
    let mut consumer = Consumer::new([Channel::new()], [0; 16]);
    let mut report = |text: &str, loss| {
        let message = hex(text);
        let mut outcome = consumer.process(&Message::parse(&message).unwrap());
        outcome.loss = outcome.loss.or(loss);
        let feedback = Feedback::from(&outcome);
        (feedback.input, feedback.pipeline)
    };
    report("0014 C000 00000010 02010002 42004210527E0000", None);
    let keep_alive = "0008 8000 00000020";
    for (message, loss, input, pipeline) in [
        (keep_alive, None, InputEvents::NONE, Pipeline::NONE),
        (keep_alive, Some(Loss::Frame), InputEvents::NONE, Pipeline::REASSEMBLY),
        (keep_alive, Some(Loss::WaveGap(1)), InputEvents::NONE, Pipeline::DISCONTINUITY),
        (keep_alive, Some(Loss::Packets(1)), InputEvents::NONE, Pipeline::DISCONTINUITY),
        ("000C 8002 0000000F 00000064", None, InputEvents::STALE, Pipeline::NONE),
        ("000D 8002 00000020 00000064 00", None, InputEvents::NONE, Pipeline::BAD_PAYLOAD),
        ("000F 8002 00000020 00000064 000000", None, InputEvents::NONE, Pipeline::TOO_SHORT),
        ("0009 80C0 00000021 00", None, InputEvents::NONE, Pipeline::REASSEMBLY),
        ("000C C100 00000030 00010006", None, InputEvents::NONE, Pipeline::BUSY | Pipeline::CLOSED),
        (
            "0010 C000 00100000 01010002 42004200",
            None,
            InputEvents::NONE,
            Pipeline::CONFIG | Pipeline::CLOSED,
        ),
    ] {
        assert_eq!(report(message, loss), (input, pipeline), "{message} {loss:?}");
    }
}

#[test]
fn a_channel_that_has_since_opened_is_not_reported_closed() {
    let mut projector = Projector::new();
    projector.push('a', &hex("40 00 0000  0008 8100 00000000"), 0);
    projector.light('a', 1, 1);
    projector.push('a', &hex("41 00 0002  0008 8100 00000001"), 0);
    assert_eq!(projector.acks[0].pipeline, PipelineEvents::ROUTED);
}

const SERVICES: &[Entry] = &[
    Entry::service(1, ServiceType::LASER, Name::EMPTY),
    Entry::service(2, ServiceType::DMX512, Name::EMPTY),
];

#[test]
fn a_map_offers_each_service_in_the_modes_of_its_type() {
    let map = ServiceMap::new(SERVICES).unwrap();
    let modes = |id| -> Vec<u8> {
        let offers = |mode: &u8| map.offers(Service { id, mode: ServiceMode(*mode) });
        [0, 1, 2, 3, 4, 5, 6, 0x0C].into_iter().filter(offers).collect()
    };
    assert_eq!(modes(0), [0, 1, 2, 3, 4, 5, 6]);
    assert_eq!(modes(1), [0, 1, 2, 3, 4]);
    assert_eq!(modes(2), [0, 5, 6]);
    assert_eq!(modes(3), []);
}

#[test]
fn a_routing_to_a_missing_service_is_refused_and_darkens_its_channel() {
    let to_service_9 =
        hex("41 00 0001  001E C002 00100000  02010902 42004210527E0000  00000064 000000 1010FF");
    for (any_service, frames, events) in [(false, 1, 0x0013), (true, 2, 0x0001)] {
        let map = ServiceMap::new(SERVICES).unwrap();
        let mut projector =
            Projector::with(|options| options.with_services(map).with_any_service(any_service));
        projector.light('a', 0, 0);
        projector.push('a', &to_service_9, 0);
        assert_eq!((projector.drawn.len(), projector.acks[0].pipeline.0), (frames, events));
        assert_eq!(projector.lit.is_empty(), !any_service);
    }
}

const FRAMES: usize = 60;
const FRAME_TIME: u64 = 20_000;

fn frame(number: usize) -> Vec<Point> {
    let level = |index: usize| u16::from_be_bytes([(number + index) as u8; 2]);
    (0..80)
        .map(|index| {
            Point::lit(number as i16, index as i16, [level(index) * u16::from(index > 0), 0, 0])
        })
        .collect()
}

/// Frames of three or four fragments, whose layout changes twice. 80 samples of 7, 8 or 10 octets also make whole
/// samples of another size, so reading with a stale layout would go unnoticed by length alone.
fn show() -> Vec<(u64, Vec<u8>)> {
    let content = |dictionary| Content::Frames { dictionary, rate: 30_000 };
    let options = ProducerOptions::default().with_message_limit(256);
    let mut producer = Producer::new(content(Dictionary::XYRGBI), options).unwrap();
    let (mut client, mut buffer, mut datagrams) = (Client::default(), [0; 256], Vec::new());
    for number in 0..FRAMES {
        let now = number as u64 * FRAME_TIME;
        producer
            .set_content(
                now,
                content(
                    [Dictionary::XYRGBI, Dictionary::XYRGB16, Dictionary::XYRGB]
                        [(number / 15).min(2)],
                ),
            )
            .unwrap();
        let points = frame(number);
        let mut rest = &points[..];
        while !rest.is_empty() {
            let produced = producer.frame(now, rest, FrameOptions::default(), &mut buffer).unwrap();
            datagrams.push((now, wire(&client.message(&buffer[..produced.len], now).unwrap())));
            rest = &rest[produced.consumed..];
        }
    }
    datagrams
}

proptest! {
    #![proptest_config(proptest::test_runner::Config { cases: 64, ..seeded() })]

    #[test]
    fn a_bad_network_costs_frames_and_never_bends_one(mishaps in prop::collection::vec((0..3u8, 0..110usize, 1..9usize), 0..40)) {
        let mut datagrams = show();
        // The last 20 frames are left alone: the configuration comes round within 10 of them.
        let calm = datagrams.split_off(datagrams.iter().position(|(now, _)| *now == 40 * FRAME_TIME).unwrap());
        for (kind, at, distance) in mishaps {
            let at = at % datagrams.len();
            let datagram = if kind == 0 { datagrams[at].clone() } else { datagrams.remove(at) };
            if kind != 1 {
                datagrams.insert((at + distance).min(datagrams.len()), datagram);
            }
        }
        let (mut projector, mut clock) = (Projector::new(), 0);
        for (now, datagram) in datagrams.iter().chain(&calm) {
            clock = clock.max(*now);
            projector.push('a', datagram, clock);
        }
        let numbers: Vec<usize> = projector.drawn.iter().map(|points| points[0].x as usize).collect();
        prop_assert!(numbers.is_sorted_by(|a, b| a < b));
        prop_assert!(numbers.ends_with(&Vec::from_iter(50..FRAMES)));
        for (number, drawn) in numbers.into_iter().zip(projector.drawn) {
            prop_assert!(drawn[0].is_dark() && drawn[1..] == frame(number)[1..], "frame {} is bent", number);
        }
    }
}
