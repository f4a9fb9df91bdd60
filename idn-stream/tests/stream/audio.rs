//! The audio service of revision 002.

use idn_stream::audio::{Dictionary, Speaker};
use idn_stream::{Data, Departure, ErrorKind, Loss, Message};

use crate::support::{chunk_header, config, device, feed, hex, message};

#[test]
fn groups_of_every_format_lie_one_after_another() {
    let (config, data) =
        (hex("6001 0001 FFFF 4000 8202 6102"), hex("80 EE 010203 FFFFFE 7FFF 8000"));
    let dictionary = Dictionary::parse(&config).unwrap();
    assert_eq!((dictionary.stride(), dictionary.channels()), (12, 5));
    let samples = dictionary.samples(&data).unwrap();
    let values: Vec<i32> = (0..5).flat_map(|channel| samples.channel(channel).unwrap()).collect();
    assert_eq!(values, [i32::MIN, 0x0102_0300, -0x200, 0x7FFF_0000, i32::MIN]);
    assert_eq!(samples.channel(5).err().unwrap().kind(), ErrorKind::NoSuchSignal);
    assert_eq!(dictionary.samples(&data[1..]).unwrap_err().kind(), ErrorKind::PartialSample);
}

#[test]
fn standard_layouts_name_their_speakers() {
    for layout in [0x01, 0x02, 0x03, 0x04, 0x05, 0x16, 0x07, 0x18, 0x38] {
        let config = [0x61, layout, 0, 0];
        let speakers =
            Dictionary::parse(&config).unwrap().groups().next().unwrap().speakers().unwrap();
        assert_eq!(speakers.len(), usize::from(layout & 0xF));
        assert_eq!(speakers.get(3) == Some(&Speaker::LowFrequency), layout & 0x10 != 0);
    }
    assert!(
        Dictionary::parse(&hex("6129 0000")).unwrap().departures().contains(Departure::UnknownTag)
    );
    assert_eq!(Dictionary::parse(&hex("6102 0000")), Ok(Dictionary::STEREO_16));
}

#[test]
fn unknown_categories_and_formats_abort() {
    for tags in ["6302 0000", "8C02 0000", "1000 6102", "4100 6102", "5214 6102", "0100 6102"] {
        assert_eq!(
            Dictionary::parse(&hex(tags)).unwrap_err().kind(),
            ErrorKind::UndefinedTag,
            "{tags}"
        );
    }
    assert_eq!(Dictionary::parse(&hex("8100 0000")).unwrap_err().kind(), ErrorKind::NoSuchSignal);
}

#[test]
fn a_consumer_lends_the_samples_and_finds_gaps() {
    let mut device = device(1);
    let bytes = message(
        0xC0,
        0x20,
        0,
        &[&config(1, 0, 0x0C, "6102 0000"), &chunk_header(0, 1000), &[1; 192]],
    );
    let Some(Data::Audio { samples, .. }) = device.process(&Message::parse(&bytes).unwrap()).data
    else {
        panic!()
    };
    assert_eq!((samples.len(), samples.as_bytes().as_ptr()), (48, bytes[20..].as_ptr()));
    let later = message(0x80, 0x20, 1500, &[&chunk_header(0, 1000), &[1; 192]]);
    assert_eq!(feed(&mut device, &later).loss, Some(Loss::WaveGap(500)));
}
