//! A plain decoder that reads every tag for every sample. It shares no code with the crate, and the fuzzer uses it too.

use idn_stream::{Dictionary, Kernel, Point, PointF32, SampleDecoder, SampleEncoder};

/// Each descriptor tag of `head` with its octets in `sample`, precision included.
fn values(config: &[u8], head: u16, sample: &[u8]) -> Vec<(u16, Vec<u8>)> {
    let mut words = config.chunks(2).map(|word| u16::from_be_bytes([word[0], word[1]]));
    let (mut octets, mut current, mut values) =
        (sample.iter().copied(), 0, Vec::<(u16, Vec<u8>)>::new());
    while let Some(tag) = words.next() {
        match tag >> 12 {
            0 => (0..tag & 0xF).for_each(|_| _ = words.next()),
            1 => current += u16::from(tag & 0xFFF0 == 0x1000),
            _ => {
                let octet = octets.next().unwrap();
                match values.last_mut() {
                    _ if current != head => {}
                    Some((_, value)) if tag == 0x4010 => value.push(octet),
                    _ => values.push((tag, vec![octet])),
                }
            }
        }
    }
    values
}

fn padded(octets: &[u8]) -> u16 {
    u16::from_be_bytes([octets[0], *octets.get(1).unwrap_or(&0)])
}

fn repeated(octets: &[u8]) -> u16 {
    u16::from_be_bytes([octets[0], *octets.get(1).unwrap_or(&octets[0])])
}

pub(crate) fn point(config: &[u8], head: u16, sample: &[u8]) -> Point {
    let values = values(config, head, sample);
    let first =
        |wanted: u16| values.iter().find(|(tag, _)| *tag == wanted).map(|(_, octets)| &octets[..]);
    let hint =
        first(0x4100).map(|hint| hint[0] | 1).or(first(0x4101).map(|hint| hint[0])).unwrap_or(1);
    let dim =
        |level: u16, scale: u8| if hint & 1 == 0 { 0 } else { level / 4_u16.pow(scale.into()) };

    let mut colors = [(f64::MAX, 0); 3];
    for (index, (tag, octets)) in values.iter().enumerate() {
        let nanometres = match tag {
            0x5000 => f64::from(padded(&values[index - 1].1)) / 64.0,
            0x5001..=0x53FF => f64::from(tag - 0x5000),
            _ => continue,
        };
        let (primary, centre) = match nanometres {
            585.0.. => (0, 638.0),
            496.0.. => (1, 532.0),
            _ => (2, 460.0),
        };
        if (nanometres - centre).abs() < colors[primary].0 {
            colors[primary] = ((nanometres - centre).abs(), repeated(octets));
        }
    }
    let [r, g, b] = colors.map(|(_, level)| dim(level, hint >> 6));
    Point {
        x: padded(first(0x4200).unwrap()) as i16,
        y: padded(first(0x4210).unwrap()) as i16,
        r,
        g,
        b,
        intensity: first(0x5C10)
            .map_or(dim(0xFFFF, 0), |octets| dim(repeated(octets), hint >> 4 & 3)),
    }
}

/// Holds every kernel to the reference on the whole samples in `data`, for the first few heads.
pub(crate) fn check_kernels(dictionary: Dictionary<'_>, data: &[u8]) {
    let data = &data[..data.len() - data.len() % dictionary.stride()];
    for head in 0..dictionary.heads().min(3) {
        let Ok(decoder) = SampleDecoder::new(dictionary, head) else { continue };
        let expected: Vec<Point> = data
            .chunks(dictionary.stride())
            .map(|sample| point(dictionary.as_bytes(), head, sample))
            .collect();
        let floats: Vec<PointF32> = expected.iter().map(|point| PointF32::from(*point)).collect();
        for kernel in Kernel::available() {
            let samples = decoder.samples(data).unwrap().with_kernel(kernel);
            let context = (kernel, dictionary.tags().collect::<Vec<_>>());
            assert_eq!(
                samples.to_points(&mut vec![Point::dark(1, 1); expected.len()]).unwrap(),
                expected,
                "{context:?}"
            );
            assert_eq!(
                samples.to_points_f32(&mut vec![PointF32::default(); floats.len()]).unwrap(),
                floats,
                "{context:?}"
            );

            // The scalar 32-bit path, which tests of its own pin, is the reference for single signals.
            for field in dictionary.fields().filter(|field| field.head == head).take(12) {
                let (mut narrow, mut wide) =
                    (vec![1_u16; expected.len()], vec![1_u32; expected.len()]);
                samples.to_signal(head, field.signal, &mut narrow).unwrap();
                samples.to_signal(head, field.signal, &mut wide).unwrap();
                assert!(
                    narrow.iter().zip(&wide).all(|(narrow, wide)| u32::from(*narrow) == wide >> 16),
                    "{context:?}"
                );
            }
        }
        if head == 0 {
            check_encoding(dictionary, &expected);
        }
    }
}

/// Every kernel writes the same samples, in which the reference finds the points again, as far as they have octets.
fn check_encoding(dictionary: Dictionary<'_>, points: &[Point]) {
    let encoded = Kernel::available().map(|kernel| {
        let mut samples = vec![0xA5; points.len() * dictionary.stride()];
        SampleEncoder::new(dictionary).with_kernel(kernel).encode(points, &mut samples).unwrap();
        samples
    });
    let encoded: Vec<Vec<u8>> = encoded.collect();
    assert!(encoded.iter().all(|samples| *samples == encoded[0]));
    let is_tunable = dictionary.tags().any(|tag| tag.0 == 0x5000);
    for (sample, original) in encoded[0].chunks(dictionary.stride()).zip(points) {
        let read = point(dictionary.as_bytes(), 0, sample);
        assert_eq!((read.x, read.y), (original.x, original.y));
        let top = |point: &Point| [point.r >> 8, point.g >> 8, point.b >> 8];
        // A tunable line can have fed any primary, and the encoder has only so many lines.
        assert!(is_tunable || top(&read) == top(original), "{read:?} from {original:?}");
    }
}
