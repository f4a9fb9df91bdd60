//! IDN samples against memcpy and laser-dac. Each group's members do the same work, so compare only within a group.
//!
//! `STAGEWIRE_BENCH_CAPTURE=FILE` adds a group for a stream of channel messages, as `stagewire convert --to idn` writes.

use std::hint::black_box;
use std::mem::MaybeUninit;
use std::path::PathBuf;

use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use idn_stream::{
    Consumer, Content, Decoder, Dictionary, Event, Kernel, MAX_MESSAGE_LEN, Message, Point,
    PointF32, SampleDecoder, SampleEncoder, Samples,
};
use laser_dac::protocols::idn::protocol::{
    Point as PeerPoint, PointExtended, PointXyrgbHighRes, PointXyrgbi,
};
use laser_dac::receiver::FrameParser;
use stagewire::idn as c;
use stagewire_benches::contest::{self, Contest};
use stagewire_benches::laser::{self, FRAME, PACKET};

const HELLO_HEADER: usize = 4;

fn contest<'a, S>(name: &str, samples: usize, shared: S) -> Contest<'a, S> {
    let mut contest = Contest::new(format!("idn_{name}"), shared);
    contest.throughput(Throughput::Elements(samples as u64));
    contest
}

/// One input and one output for every contender, memcpy too. Both start on a cache line, half a page apart so that
/// a copy's loads and stores do not alias.
#[repr(C, align(4096))]
struct Buffers {
    input: [u8; 20 * FRAME + 2048],
    output: [u8; 24 * FRAME],
}

/// `T` is a point of plain numbers.
fn typed<T>(octets: &mut [u8]) -> &mut [T] {
    // SAFETY: every bit pattern is a valid point.
    let (before, values, _) = unsafe { octets.align_to_mut() };
    assert!(before.is_empty());
    values
}

/// A copy by plain loads and stores. memcpy can be faster, with an instruction that only a copy can use.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx512f")]
fn copy_loop(input: &[u8], output: &mut [u8]) {
    use std::arch::x86_64::{
        _mm512_loadu_si512, _mm512_set1_epi8, _mm512_storeu_si512, _mm512_xor_si512,
    };
    // Without it, the compiler would call memcpy.
    let unknown = _mm512_set1_epi8(black_box(0));
    for (from, to) in input.as_chunks::<64>().0.iter().zip(output.as_chunks_mut::<64>().0) {
        // SAFETY: both arrays have 64 octets.
        unsafe {
            let vector = _mm512_loadu_si512(from.as_ptr().cast());
            _mm512_storeu_si512(to.as_mut_ptr().cast(), _mm512_xor_si512(vector, unknown));
        }
    }
}

fn samples(criterion: &mut Criterion) {
    let mut buffers = Box::new(Buffers { input: [0; _], output: [0; _] });
    let Buffers { input, output } = &mut *buffers;
    for (layout, dictionary) in laser::layouts() {
        for (size, count) in [("packet", PACKET), ("frame", FRAME)] {
            let len = SampleEncoder::new(dictionary).encode(&laser::points(count), input).unwrap();
            let (input, larger) = (&input[..], len.max(count * size_of::<Point>()));
            let decoder = SampleDecoder::new(dictionary, 0).unwrap();
            let mut contest = contest(&format!("samples_{layout}_{size}"), count, &mut output[..]);
            contest.add("memcpy", |output| {
                black_box(&mut output[..larger]).copy_from_slice(black_box(&input[..larger]))
            });
            #[cfg(target_arch = "x86_64")]
            if is_x86_feature_detected!("avx512f") {
                // SAFETY: the processor has the feature.
                contest.add("copy_loop", |output| unsafe {
                    copy_loop(&input[..larger], black_box(output))
                });
            }
            for kernel in Kernel::available() {
                let samples = decoder.samples(&input[..len]).unwrap().with_kernel(kernel);
                contest.add(kernel.name(), move |output| {
                    black_box(&samples).to_points(black_box(typed(output))).unwrap().len()
                });
            }
            contest.run(criterion);
        }
    }
}

fn datagrams(criterion: &mut Criterion) {
    for (layout, dictionary) in laser::layouts() {
        // One second of a waveform in Ethernet packets, then frames of one datagram each.
        let waves = laser::datagrams(
            Content::Wave { dictionary, rate: 30_000 },
            1448,
            &laser::points(30_000),
        );
        let per_frame = FRAME.min((MAX_MESSAGE_LEN - 64) / dictionary.stride());
        let is_known_to_peer = !matches!(layout, "db25" | "shuffled");
        receive(criterion, &format!("datagrams_{layout}_packet"), &waves, is_known_to_peer);
        if layout == "8" {
            let frame = laser::datagrams(
                Content::Frames { dictionary, rate: 30_000 },
                MAX_MESSAGE_LEN,
                &laser::points(per_frame),
            );
            receive(criterion, "datagrams_8_frame", &frame, is_known_to_peer);
        }
    }
}

fn capture(criterion: &mut Criterion) {
    let Some(path) = std::env::var_os("STAGEWIRE_BENCH_CAPTURE") else { return };
    // Cargo runs a benchmark in its package's folder, and the shell says where the user is.
    let path = PathBuf::from(std::env::var_os("PWD").unwrap_or_default()).join(path);
    let stream = std::fs::read(&path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let (mut decoder, mut rest, mut datagrams) =
        (Decoder::new(vec![0; MAX_MESSAGE_LEN]), &stream[..], Vec::new());
    while let (consumed, Some(event)) = decoder.push(rest) {
        let Event::Message { bytes, .. } = event else {
            panic!("not a stream of channel messages: convert it with `stagewire convert --to idn`")
        };
        datagrams.push(laser::in_hello(datagrams.len(), bytes));
        rest = &rest[consumed..];
    }
    let count = consume(&mut consumer(Kernel::best()), &datagrams, |samples| samples.len());
    receive(criterion, "capture", &datagrams, peer(&datagrams) == count);
}

type HeapConsumer = Consumer<Vec<idn_stream::Channel>, Vec<u8>>;
/// The most samples that the contenders take in one frame.
const LARGEST_FRAME: usize = 100_000;

fn consumer(kernel: Kernel) -> HeapConsumer {
    Consumer::with_capacity(64, 20 * LARGEST_FRAME).with_kernel(kernel)
}

/// Starts a new session, since the timestamps start again, and returns the number of samples.
fn consume(
    consumer: &mut HeapConsumer,
    datagrams: &[Vec<u8>],
    mut decode: impl FnMut(Samples<'_>) -> usize,
) -> usize {
    consumer.close_all();
    let mut count = 0;
    for datagram in datagrams {
        if let Ok(message) = &Message::parse(black_box(&datagram[HELLO_HEADER..])) {
            count += consumer.process(message).samples().map_or(0, &mut decode);
        }
    }
    count
}

fn peer(datagrams: &[Vec<u8>]) -> usize {
    let (mut parser, sender) = (FrameParser::new(), ([127, 0, 0, 1], 1).into());
    let chunks = datagrams
        .iter()
        .filter_map(|datagram| parser.parse_frame_data(sender, black_box(datagram)));
    chunks.map(|chunk| black_box(chunk).points.len()).sum()
}

/// From UDP payloads to points. Every contender must find the same number of samples each time.
fn receive(criterion: &mut Criterion, name: &str, datagrams: &[Vec<u8>], with_peer: bool) {
    let expected = consume(&mut consumer(Kernel::best()), datagrams, |samples| samples.len());
    let (points, mut floats) =
        (vec![Point::default(); LARGEST_FRAME], vec![PointF32::default(); LARGEST_FRAME]);
    let mut contest = contest(name, expected, points);
    if with_peer {
        contest.add("laser_dac", |_| assert_eq!(peer(datagrams), expected));
    }
    let mut best = consumer(Kernel::best());
    contest.add("f32", move |_| {
        let decode =
            |samples: Samples<'_>| samples.to_points_f32(black_box(&mut floats)).unwrap().len();
        assert_eq!(consume(&mut best, datagrams, decode), expected);
    });
    for (name, kernel) in [("portable_point", Kernel::PORTABLE), ("point", Kernel::best())] {
        let mut consumer = consumer(kernel);
        contest.add(name, move |points| {
            let decode = |samples: Samples<'_>| samples.to_points(black_box(points)).unwrap().len();
            assert_eq!(consume(&mut consumer, datagrams, decode), expected);
        });
    }
    let mut through_c = ThroughC::new();
    contest
        .add("c_point", move |points| assert_eq!(through_c.consume(datagrams, points), expected));
    contest.run(criterion);
}

/// The same work through the exported functions, which are not inlined.
struct ThroughC(Box<MaybeUninit<c::stw_idn_consumer_t>>);

impl ThroughC {
    fn new() -> Self {
        let (channels, storage) =
            (Box::leak(Box::new_uninit_slice(64)), vec![0; 64 * 20 * LARGEST_FRAME].leak());
        let mut consumer = Box::new_uninit();
        // SAFETY: every pointer leads to enough memory, and the leaked arrays outlive the consumer.
        let status = unsafe {
            c::stw_idn_consumer_init(
                consumer.as_mut_ptr(),
                channels[0].as_mut_ptr(),
                64,
                storage.as_mut_ptr(),
                storage.len(),
                0,
            )
        };
        assert_eq!(status, 0);
        Self(consumer)
    }

    fn consume(&mut self, datagrams: &[Vec<u8>], points: &mut [Point]) -> usize {
        let (consumer, mut outcome, mut count) = (self.0.as_mut_ptr(), MaybeUninit::uninit(), 0);
        // SAFETY: the consumer is set up, every pointer leads to enough memory, and `process` fills the outcome.
        unsafe {
            c::stw_idn_consumer_close_all(consumer);
            for datagram in datagrams {
                let (message, mut written) = (black_box(&datagram[HELLO_HEADER..]), 0);
                c::stw_idn_consumer_process(
                    consumer,
                    message.as_ptr(),
                    message.len(),
                    outcome.as_mut_ptr(),
                );
                let samples = &outcome.assume_init_ref().samples;
                c::stw_idn_samples_to_points(
                    samples,
                    0,
                    points.as_mut_ptr().cast(),
                    points.len(),
                    &mut written,
                );
                count += written;
            }
        }
        count
    }
}

/// laser-dac starts from a point type of each layout, and we from `Point`. Both write the same octets.
fn encode<P: PeerPoint>(
    criterion: &mut Criterion,
    dictionary: Dictionary<'_>,
    convert: impl Fn(&Point) -> P,
) {
    for (size, count) in [("packet", PACKET), ("frame", FRAME)] {
        let points = laser::points(count);
        let (theirs, encoder): (Vec<P>, _) =
            (points.iter().map(&convert).collect(), SampleEncoder::new(dictionary));
        let (mut out, mut ours) = (Vec::new(), vec![0; encoder.encoded_len(count)]);
        P::encode_batch_into(&theirs, &mut out);
        encoder.encode(&points, &mut ours).unwrap();
        assert_eq!(ours, out);

        contest(&format!("encode_{}_{size}", dictionary.stride()), count, out)
            .add("stagewire", |out| encoder.encode(black_box(&points), black_box(out)).unwrap())
            .add("laser_dac", |out| {
                out.clear();
                P::encode_batch_into(black_box(&theirs), black_box(out));
            })
            .run(criterion);
    }
}

fn encoding(criterion: &mut Criterion) {
    let top = |level: u16| (level >> 8) as u8;
    encode(criterion, Dictionary::XYRGBI, |p| {
        PointXyrgbi::new(p.x, p.y, top(p.r), top(p.g), top(p.b), top(p.intensity))
    });
    encode(criterion, Dictionary::XYRGB16, |p| PointXyrgbHighRes::new(p.x, p.y, p.r, p.g, p.b));
    encode(criterion, Dictionary::EXTENDED, |p| {
        PointExtended::new(p.x, p.y, p.r, p.g, p.b, p.intensity, 0, 0, 0, 0)
    });
}

criterion_group! {
    name = benches;
    config = contest::criterion();
    targets = samples, datagrams, encoding, capture
}
criterion_main!(benches);
