//! Byte strings from manuals, forums and other implementations.

use msc::two_phase::ChecksumOrder;
use msc::{Departure, ErrorKind, Message, Options, Strictness, U7, gma, ump, usb};
use serde_json::{Value, json};

use crate::support::hex;

/// A message in the shape of a vector's `expect`.
fn described(message: &Message<'_>) -> Value {
    let spaced =
        |bytes: &[u8]| bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<_>>().join(" ");
    let fields = message.fields();
    let mut value = json!({
        "device_id": message.device.get(),
        "format": message.format.code(),
        "command": message.command().opcode().name(),
        "cue": fields.cue.number.map(|text| text.as_str()),
        "list": fields.cue.list.map(|text| text.as_str()),
        "path": fields.cue.path.map(|text| text.as_str()),
        "control": fields.control.map(u16::from),
        "value": fields.value.map(u16::from),
        "macro": fields.macro_number.map(u8::from),
        "time": fields.time.map(|time| json!({
            "rate": time.rate().name(), "hours": time.hours(), "minutes": time.minutes(),
            "seconds": time.seconds(), "frames": time.frames(), "subframes": time.subframes(),
        })),
        "checksum": message.checksum(ChecksumOrder::LowFirst).map(|bytes| spaced(&bytes.map(U7::get))),
        "sequence": fields.sequence.map(|sequence| sequence.get()),
        "data": fields.parameters.map(|bytes| bytes.map(U7::get)),
        "status": fields.status.map(|status| status.code()),
        "extra": message.departures().contains(Departure::ExtraData).then(|| spaced(message.trailer)),
    });
    value.as_object_mut().unwrap().retain(|_, field| !field.is_null());
    value
}

/// Decodes a vector, and checks that encoding gives its bytes back.
fn decode(transport: Option<&str>, bytes: &[u8]) -> Result<Value, msc::Error> {
    let options = Options::new().with_accept_bad_checksum(true);
    let mut out = [0; usb::MAX_LEN];
    match transport {
        None => {
            let message = Message::parse_with(bytes, options)?;
            assert_eq!(message.to_vec_with(options).unwrap(), bytes);
            Ok(described(&message))
        }
        Some("gma_udp") => {
            let message = gma::parse(bytes)?;
            let len = gma::encode_with(&message, &mut out, Strictness::Lenient).unwrap();
            out[8] -= u8::from(message.departures().contains(Departure::ShortDatagramLength));
            assert_eq!(&out[..len], bytes);
            Ok(described(&message))
        }
        Some("usb") => {
            let mut decoder = usb::Decoder::default();
            let message = decoder.push(bytes).1.unwrap().into_result()?;
            let len = usb::encode(&message, usb::Cable::FIRST, &mut out).unwrap();
            assert_eq!(&out[..len], bytes);
            Ok(described(&message))
        }
        Some("ump") => {
            let words: Vec<u32> =
                bytes.as_chunks().0.iter().copied().map(u32::from_be_bytes).collect();
            let (mut decoder, mut out) = (ump::Decoder::default(), [0; ump::MAX_WORDS]);
            let message = decoder.push(&words).1.unwrap().into_result()?;
            let len = ump::encode(&message, ump::Group::FIRST, &mut out).unwrap();
            assert_eq!(out[..len], words);
            Ok(described(&message))
        }
        Some(other) => panic!("unknown transport {other}"),
    }
}

#[test]
#[ignore = "needs STAGEWIRE_CORPUS"]
fn every_vector_decodes_as_expected_and_encodes_back() {
    let folder = std::env::var("STAGEWIRE_CORPUS").expect("set STAGEWIRE_CORPUS");
    let vectors = std::fs::read_to_string(format!("{folder}/msc/vectors.jsonl")).unwrap();
    assert!(vectors.lines().count() > 100);
    for line in vectors.lines() {
        let vector: Value = serde_json::from_str(line).unwrap();
        let decoded = decode(vector["transport"].as_str(), &hex(vector["hex"].as_str().unwrap()));
        let found = decoded.unwrap_or_else(|error| match error.kind() {
            ErrorKind::Unterminated => json!({"error": "unterminated"}),
            ErrorKind::Truncated => json!({"error": "truncated"}),
            ErrorKind::HighBit => json!({"error": "high_bit"}),
            ErrorKind::NotMsc => json!({"error": "not_msc"}),
            other => panic!("{other:?}: {line}"),
        });
        assert_eq!(found, vector["expect"], "{line}");
    }
}
