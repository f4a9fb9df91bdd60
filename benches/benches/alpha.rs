//! Alpha decoding, encoding and the sign model at three sizes. Equal throughput at each shows linear time,
//! and each job is first run under an allocator that counts.

use std::hint::black_box;

use alpha_sign::picture::{Picture, PictureFile, PictureHeader};
use alpha_sign::sign::{Sign, SignOptions};
use alpha_sign::text::{TextBuf, TextBuilder};
use alpha_sign::{
    Command, Decoder, Event, Form, Format, Label, Message, Options, PictureName, Target, TypeCode,
};
use criterion::{Criterion, Throughput, criterion_group, criterion_main};
use stagewire_benches::contest::{self, Contest};
use stagewire_benches::heap;

#[global_allocator]
static ALLOCATOR: heap::Counting = heap::Counting;

const SCALES: [usize; 3] = [10, 100, 1000];
const MARKUP: &str =
    "{hold:top}{red}Doors {flash}open{/flash}{line}{green}Café until {time}, row {string:1}. ";

/// One TEXT file of `scale` phrases, so that the message itself grows.
fn long_text(scale: usize, form: Form) -> Vec<u8> {
    let text = TextBuf::from_markup(&MARKUP.repeat(scale)).unwrap();
    let commands = [Command::WriteText { label: Label::DEFAULT, text: text.as_text() }];
    Message::new(&[Target::ALL], &commands)
        .with_format(Format::DEFAULT.with_form(form))
        .to_vec()
        .unwrap()
}

fn picture(rows: usize) -> Vec<u8> {
    let file = PictureFile::Large(PictureName::new(b"WALL").unwrap());
    let header = PictureHeader { file, rows: rows as u16, columns: 256 };
    let pixels: Vec<u8> = (0..rows * 256).map(|at| (at * at / 500 % 4) as u8).collect();
    let commands = [Command::WritePicture(Picture::new(header, &pixels).unwrap())];
    Message::new(&[Target::ALL], &commands).to_vec().unwrap()
}

/// Counts tokens and runs, so that all of the input is looked at.
fn decode(decoder: &mut Decoder<Vec<u8>>, input: &[u8], chunk_len: usize) -> usize {
    let mut count = 0;
    for mut chunk in input.chunks(chunk_len) {
        while let (consumed, Some(event)) = decoder.push(chunk) {
            count += match event {
                Event::Command { command, .. } => command.text().unwrap().tokens().count(),
                Event::PictureRow { row, .. } => row.runs().count(),
                Event::Error(error) => panic!("{error}"),
                _ => 0,
            };
            chunk = &chunk[consumed..];
        }
    }
    count
}

/// Measures the job that `prepare` makes for each scale, with the bytes that it handles.
fn scaled<Job: FnMut() -> usize>(
    criterion: &mut Criterion,
    name: &str,
    prepare: impl Fn(usize) -> (usize, Job),
) {
    let mut contest = Contest::new(format!("alpha/{name}"), ());
    for scale in SCALES {
        let (len, mut job) = prepare(scale);
        let (count, usage) = heap::measure(&mut job);
        assert!(count >= scale, "{name} did too little");
        assert_eq!(usage.allocations, 0, "{name} allocates");
        contest.throughput(Throughput::Bytes(len as u64)).add(&scale.to_string(), move |()| job());
    }
    contest.run(criterion);
}

fn decoding(input: Vec<u8>, chunk_len: usize) -> (usize, impl FnMut() -> usize) {
    let mut decoder =
        Decoder::with_options(vec![0; input.len()], Options::new().with_stream_pictures(true));
    (input.len(), move || decode(&mut decoder, black_box(&input), chunk_len))
}

fn codec(criterion: &mut Criterion) {
    scaled(criterion, "decode", |scale| decoding(long_text(scale, Form::Binary), usize::MAX));
    scaled(criterion, "decode_bytewise", |scale| decoding(long_text(scale, Form::Binary), 1));
    scaled(criterion, "decode_printable", |scale| {
        decoding(long_text(scale, Form::TwoByte), usize::MAX)
    });
    scaled(criterion, "decode_picture", |scale| decoding(picture(scale), 64));
    scaled(criterion, "encode", |scale| {
        let markup = MARKUP.repeat(scale);
        let (mut content, mut out) = (vec![0; markup.len()], vec![0; markup.len()]);
        (markup.len(), move || {
            let mut builder = TextBuilder::new(&mut content);
            builder.push_markup(black_box(&markup)).unwrap();
            let commands =
                [Command::WriteText { label: Label::DEFAULT, text: builder.finish().unwrap() }];
            Message::new(&[Target::ALL], &commands).encode(&mut out).unwrap()
        })
    });
}

/// Writes a TEXT file to a sign and reads it back in the memory dump.
fn sign(criterion: &mut Criterion) {
    scaled(criterion, "sign", |scale| {
        let mut options = SignOptions::new(TypeCode::SIGN_4120C, 1);
        (options.pool_len, options.receive_len, options.counters) =
            (u16::MAX, u16::MAX.into(), false);
        let mut sign = Sign::new(vec![0; options.storage_len()], options).unwrap();
        let input = [&long_text(scale, Form::Binary)[..], b"\x01Z01\x02F%\x04"].concat();
        (input.len(), move || {
            let mut rest = black_box(&input[..]);
            while let (consumed, Some(_)) = sign.push(rest) {
                rest = &rest[consumed..];
            }
            std::iter::repeat_with(|| sign.read_reply(&mut [0; 64]))
                .take_while(|&len| len > 0)
                .sum()
        })
    });
}

criterion_group! {
    name = benches;
    config = contest::criterion();
    targets = codec, sign
}
criterion_main!(benches);
