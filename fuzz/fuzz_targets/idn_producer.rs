//! Whatever a producer is asked, a strict consumer takes all that it writes, and gets the data that went in.
#![no_main]

use arbitrary::Arbitrary;
use idn_stream::dmx::LevelMap;
use idn_stream::*;
use libfuzzer_sys::fuzz_target;

#[derive(Arbitrary, Debug)]
enum Call {
    Wave { count: u8, end: bool },
    Frame { count: u8, once: bool },
    Levels(u16),
    Packet(u16),
    KeepAlive,
    Close,
    SetContent(u8, u32),
}

#[derive(Arbitrary, Debug)]
struct Input {
    limit: u16,
    interval: u32,
    start: u32,
    first: (u8, u32),
    tags: ArbitraryTags,
    calls: Vec<(u16, Call)>,
}

fn content(custom: Dictionary<'_>, choice: u8, rate: u32) -> Content<'_> {
    let dictionary = [custom, Dictionary::XYRGB, Dictionary::DB25][usize::from(choice / 8 % 3)];
    let rate = rate >> 8;
    match choice % 8 {
        0..=2 => Content::Wave { dictionary, rate },
        3 | 4 => Content::Frames { dictionary, rate },
        5 => Content::DmxLevels(LevelMap::DIRECT),
        6 => Content::EffectPackets,
        _ => Content::Audio { dictionary: audio::Dictionary::STEREO_16, rate },
    }
}

struct Link<'a> {
    producer: Producer<'a>,
    consumer: Consumer<Vec<Channel>, Vec<u8>>,
    buffer: Vec<u8>,
}

impl Link<'_> {
    /// Sends as much of `input` as the producer takes, and returns that and what arrived.
    fn send<'i>(
        &mut self,
        input: &'i [u8],
        write: impl Fn(&mut Producer<'_>, &[u8], &mut [u8]) -> Result<Produced, EncodeError>,
    ) -> (&'i [u8], Vec<u8>) {
        let (mut sent, mut received) = (0, Vec::new());
        loop {
            let produced = match write(&mut self.producer, &input[sent..], &mut self.buffer) {
                Ok(produced) => produced,
                Err(error) => {
                    assert_ne!(error, EncodeError::BufferTooSmall);
                    break;
                }
            };
            let outcome =
                self.consumer.process(&Message::parse(&self.buffer[..produced.len]).unwrap());
            assert!(
                outcome.error.is_none() && matches!(outcome.loss, None | Some(Loss::WaveGap(_))),
                "{outcome:?}"
            );
            received.extend(match outcome.data {
                Some(Data::Wave { samples, .. } | Data::Frame { samples, .. }) => {
                    samples.as_bytes()
                }
                Some(Data::Audio { samples, .. }) => samples.as_bytes(),
                Some(Data::Levels(levels)) => levels.as_bytes(),
                Some(Data::Packet(packet)) => packet.as_bytes(),
                _ => &[],
            });
            sent += produced.consumed;
            if sent == input.len() {
                break;
            }
        }
        (&input[..sent], received)
    }

    fn stride(&self) -> usize {
        match self.producer.content() {
            Content::Wave { dictionary, .. } | Content::Frames { dictionary, .. } => {
                dictionary.stride()
            }
            _ => 4,
        }
    }
}

fuzz_target!(|input: Input| {
    let mut config = [0; MAX_CONFIG_LEN];
    let custom = Dictionary::build(&input.tags.0, &mut config).unwrap();
    let options = ProducerOptions::default()
        .with_message_limit(input.limit.into())
        .with_config_interval(input.interval);
    let Ok(producer) = Producer::new(content(custom, input.first.0, input.first.1), options) else {
        return;
    };
    let consumer = Consumer::with_capacity(1, 255 * 510).with_strictness(Strictness::Strict);
    let mut link = Link { producer, consumer, buffer: vec![0; input.limit.into()] };
    let mut now = u64::from(input.start);
    let octets = |len: usize| (0..len).map(|index| (index % 251) as u8).collect::<Vec<u8>>();
    for (wait, call) in input.calls.into_iter().take(24) {
        now += u64::from(wait) * 10;
        let stride = link.stride();
        match call {
            Call::Wave { count, end } => {
                let samples = octets(usize::from(count) * stride);
                let (sent, received) = link.send(&samples, |p, rest, out| {
                    if end { p.end_wave(now, rest, out) } else { p.wave(now, rest, out) }
                });
                assert!(received.starts_with(sent) && (end || received.len() == sent.len()));
            }
            Call::Frame { count, once } => {
                let (samples, options) =
                    (octets(usize::from(count) * stride), FrameOptions::default().with_once(once));
                let (sent, received) =
                    link.send(&samples, |p, rest, out| p.frame(now, rest, options, out));
                assert_eq!(received.get(stride..), sent.get(stride..));
            }
            Call::Levels(len) | Call::Packet(len) => {
                let (data, is_packet) =
                    (octets(usize::from(len % 520)), matches!(call, Call::Packet(_)));
                let (sent, received) = link.send(&data, |p, rest, out| {
                    if is_packet { p.packet(now, rest, out) } else { p.levels(now, rest, out) }
                });
                assert_eq!(received, sent);
            }
            Call::KeepAlive => {
                assert!(link.send(&[], |p, _, out| p.keep_alive(now, out)).1.is_empty())
            }
            Call::Close => {
                link.send(&[], |p, _, out| p.close(now, out));
                assert_eq!(link.consumer.open_channels().count(), 0);
            }
            Call::SetContent(choice, rate) => {
                _ = link.producer.set_content(now, content(custom, choice, rate))
            }
        }
    }
});
