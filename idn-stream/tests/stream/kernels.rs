//! Every kernel against the reference.

use idn_stream::{
    Channel, Consumer, Content, Dictionary, Kernel, Point, PointF32, Producer, SampleDecoder,
    SampleEncoder, Signal,
};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use crate::reference::{check_kernels, point};
use crate::support::seeded;

const PRESETS: [Dictionary<'static>; 6] = [
    Dictionary::XYRGB,
    Dictionary::XYRGBI,
    Dictionary::XYRGB16,
    Dictionary::EXTENDED,
    Dictionary::DB25,
    Dictionary::IDTF,
];

fn value(tag: impl Strategy<Value = u16>) -> impl Strategy<Value = Vec<u16>> {
    (tag, select(vec![0, 0, 0, 1, 1, 1, 2, 5]))
        .prop_map(|(tag, precision)| [vec![tag], vec![0x4010; precision]].concat())
}

fn extra() -> impl Strategy<Value = Vec<u16>> {
    prop_oneof![
        6 => value(select(vec![0x527E, 0x5214, 0x51CC, 0x5C10, 0x5C20, 0x5249, 0x51F0, 0x4220, 0x4201, 0x4200])),
        2 => value(0x5001..=0x53FF_u16),
        2 => (1..30_usize).prop_map(|len| vec![0x4000; len]),
        1 => (value(Just(0x5C00)), value(Just(0x5000))).prop_map(|(prefix, line)| [prefix, line].concat()),
        1 => select(vec![vec![0x1120], vec![0x0002, 0xFFFF, 0x4200], vec![0x5C70, 0x4010], vec![0x1030]]),
    ]
}

fn head() -> impl Strategy<Value = Vec<u16>> {
    let hint = select(vec![vec![], vec![], vec![0x4100], vec![0x4101]]);
    (value(Just(0x4200)), value(Just(0x4210)), hint, vec(extra(), 0..9))
        .prop_map(|(x, y, hint, extras)| [vec![x, y, hint], extras].concat())
        .prop_shuffle()
        .prop_map(|groups| groups.concat())
}

/// X, Y, R, G, B in any order and with uniform widths, which is what the portable kernel has its own loops for.
fn uniform() -> impl Strategy<Value = Vec<u16>> {
    (0..2_usize, 0..2_usize, 0..3_usize, 0..40_usize)
        .prop_map(|(xy, rgb, intensity, padding)| {
            let wide = |tag, precision| [vec![tag], vec![0x4010; precision]].concat();
            let intensity =
                intensity.checked_sub(1).map_or(vec![], |precision| wide(0x5C10, precision));
            let colors = [0x527E, 0x5214, 0x51CC].map(|tag| wide(tag, rgb));
            [
                vec![
                    wide(0x4200, xy),
                    wide(0x4210, xy),
                    intensity,
                    vec![0x4000; padding % 20 * (padding / 20)],
                ],
                colors.to_vec(),
            ]
            .concat()
        })
        .prop_shuffle()
        .prop_map(|groups| groups.concat())
}

fn config() -> impl Strategy<Value = Vec<u8>> {
    let two_heads =
        (head(), head()).prop_map(|(first, second)| [first, vec![0x1000], second].concat());
    prop_oneof![3 => head(), 2 => uniform(), 1 => two_heads].prop_map(|mut tags| {
        tags.resize(tags.len().next_multiple_of(2), 0);
        tags.iter().flat_map(|tag| tag.to_be_bytes()).collect()
    })
}

fn noise(mut seed: u64, len: usize) -> Vec<u8> {
    let mut next = || {
        seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (seed >> 56) as u8
    };
    (0..len).map(|_| next()).collect()
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn every_kernel_equals_the_reference(config in config(), count in 0..48_usize, skew in 0..64_usize, seed: u64) {
        let dictionary = Dictionary::parse(&config).unwrap();
        check_kernels(dictionary, &noise(seed, skew + count * dictionary.stride())[skew..]);
    }

    #[test]
    fn no_kernel_writes_around_its_output(config in config(), count in 0..90_usize, skew in 0..32_usize, seed: u64) {
        let dictionary = Dictionary::parse(&config).unwrap();
        let data = noise(seed, count * dictionary.stride());
        let expected: Vec<Point> = data.chunks(dictionary.stride()).map(|sample| point(&config, 0, sample)).collect();
        let decoder = SampleDecoder::new(dictionary, 0).unwrap();
        let guard = Point::lit(0x5A5A, 0x5A5A, [0x5A5A; 3]);
        for kernel in Kernel::available() {
            let mut points = vec![guard; skew + count + 12];
            decoder.samples(&data).unwrap().with_kernel(kernel).to_points(&mut points[skew..]).unwrap();
            prop_assert_eq!(&points, &[&vec![guard; skew][..], &expected, &[guard; 12]].concat());

            let mut floats = vec![PointF32::from(guard); points.len()];
            decoder.samples(&data).unwrap().with_kernel(kernel).to_points_f32(&mut floats[skew..]).unwrap();
            prop_assert_eq!(floats, points.into_iter().map(PointF32::from).collect::<Vec<_>>());

            let mut octets = vec![0x5A; skew + data.len() + 80];
            SampleEncoder::new(dictionary).with_kernel(kernel).encode(&expected, &mut octets[skew..]).unwrap();
            prop_assert!(octets[..skew].iter().chain(&octets[skew + data.len()..]).all(|octet| *octet == 0x5A));
        }
    }
}

/// All kernels give the same results, so nothing else would show that the other tests ran only the best one.
#[test]
fn the_kernel_that_is_chosen_is_kept() {
    let decoder = SampleDecoder::new(Dictionary::XYRGB, 0).unwrap();
    let content = Content::Wave { dictionary: Dictionary::XYRGB, rate: 30_000 };
    for kernel in Kernel::available() {
        for chosen in [
            format!("{:?}", decoder.samples(&[]).unwrap().with_kernel(kernel)),
            format!("{:?}", SampleEncoder::new(Dictionary::XYRGB).with_kernel(kernel)),
            format!(
                "{:?}",
                Producer::new(content, Default::default()).unwrap().with_kernel(kernel)
            ),
            format!("{:?}", Consumer::new([Channel::new()], [0; 0]).with_kernel(kernel)),
        ] {
            assert!(chosen.contains(&format!("{kernel:?}")), "{chosen}");
        }
    }
}

#[test]
fn the_presets_hold_at_every_length_and_at_frame_size() {
    for dictionary in PRESETS {
        for count in (0..40).chain([207, 208, 209, 1000]) {
            check_kernels(dictionary, &noise(count as u64, count * dictionary.stride()));
        }
    }
}

#[test]
#[cfg(target_arch = "aarch64")]
fn neon_is_among_the_kernels_tested() {
    assert_eq!(Kernel::available().map(Kernel::name).collect::<Vec<_>>(), ["neon", "portable"]);
}

#[test]
#[cfg(all(target_arch = "x86_64", feature = "std"))]
fn the_kernels_are_those_that_the_processor_has() {
    let has = |name| Kernel::available().any(|kernel| kernel.name() == name);
    assert_eq!(has("ssse3"), is_x86_feature_detected!("ssse3"));
    assert_eq!(has("avx2"), is_x86_feature_detected!("avx2"));
    assert_eq!(has("avx512vbmi"), is_x86_feature_detected!("avx512vbmi"));
}

/// A read past the input would hit a page that cannot be read, and end the test with a signal.
#[test]
#[cfg(target_os = "linux")]
fn no_kernel_reads_around_its_input() {
    unsafe extern "C" {
        fn mprotect(address: *mut u8, len: usize, protection: i32) -> i32;
    }
    const PAGE: usize = 64 << 10;
    let memory = Vec::leak(noise(1, 4 * PAGE));
    let skip = memory.as_ptr().align_offset(PAGE);
    let (before, rest) = memory[skip..].split_at_mut(PAGE);
    let (page, after) = rest.split_at_mut(PAGE);
    for guard in [before, after] {
        // SAFETY: a whole page of memory that is leaked, and never used again.
        assert_eq!(unsafe { mprotect(guard.as_mut_ptr(), PAGE, 0) }, 0);
    }
    let mut runner = proptest::test_runner::TestRunner::new(seeded(150));
    let check = |config: Vec<u8>| {
        let dictionary = Dictionary::parse(&config).unwrap();
        let decoder = SampleDecoder::new(dictionary, 0).unwrap();
        for (kernel, count) in Kernel::available()
            .flat_map(|kernel| [1, 2, 4, 5, 8, 16, 33].map(|count| (kernel, count)))
        {
            let len = count * dictionary.stride();
            for data in [&page[..len], &page[PAGE - len..]] {
                let samples = decoder.samples(data).unwrap().with_kernel(kernel);
                let last = point(&config, 0, &data[len - dictionary.stride()..]);
                assert_eq!(
                    samples.to_points(&mut [Point::default(); 33]).unwrap().last(),
                    Some(&last)
                );
                assert_eq!(
                    samples.to_points_f32(&mut [PointF32::default(); 33]).unwrap().last(),
                    Some(&last.into())
                );
                assert_eq!(
                    samples.to_signal(0, Signal::Y(0), &mut [0_i16; 33]).unwrap().last(),
                    Some(&last.y)
                );
            }
            // SAFETY: any octets are a valid `Point`.
            let (_, points, _) =
                unsafe { page[PAGE - count * size_of::<Point>()..].align_to::<Point>() };
            assert_eq!(
                SampleEncoder::new(dictionary)
                    .with_kernel(kernel)
                    .encode(points, &mut vec![0; len]),
                Ok(len)
            );
        }
        Ok(())
    };
    runner.run(&config(), check).unwrap();
}
