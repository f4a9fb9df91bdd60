//! Packets survive encoding, and a device keeps its promises whatever it is sent.
#![no_main]

use arbitrary::{Arbitrary, Unstructured};
use idn_stream::Strictness;
use idn_stream::hello::{
    Client, Device, DeviceEvent, DeviceOptions, LINK_TIMEOUT, Link, Name, Packet, UnitId,
};
use libfuzzer_sys::fuzz_target;

fuzz_target!(|data: &[u8]| {
    lenient_and_strict_reading_agree(data);
    if let Ok(packet) = Packet::arbitrary_take_rest(Unstructured::new(data)) {
        assert_eq!(Packet::parse_with(&packet.to_vec().unwrap(), Strictness::Strict), Ok(packet));
    }
    links_open_and_close_in_order(data);
});

fn lenient_and_strict_reading_agree(datagram: &[u8]) {
    let clean = Packet::parse(datagram).ok().filter(|packet| packet.departures().next().is_none());
    assert_eq!(Packet::parse_with(datagram, Strictness::Strict).ok(), clean);
    if let Some(packet) = clean {
        assert_eq!(Packet::parse_with(&packet.to_vec().unwrap(), Strictness::Strict), Ok(packet));
    }
}

/// The input is a run of steps: an octet with the sender and a delay, a length, and a datagram.
fn links_open_and_close_in_order(mut script: &[u8]) {
    let mut device =
        Device::new(DeviceOptions::new(UnitId::from_mac([2; 6]), Name::EMPTY), [Link::FREE; 2]);
    let mut client = Client::default();
    let mut holders = [None; 2];
    let mut now = u64::from(u32::MAX - LINK_TIMEOUT);
    while let [step, len, rest @ ..] = script {
        let (mut datagram, tail) = rest.split_at(rest.len().min(usize::from(*len)));
        script = tail;
        let sender = step & 3;
        now += u64::from(step >> 2) * 20_000;
        client.message(&[], now).unwrap();
        let _ = client.receive(datagram, now);
        for events in 0.. {
            assert!(events < 8, "the events of one datagram do not end");
            let (consumed, event) = device.push(sender, datagram, now);
            datagram = &datagram[consumed..];
            match event {
                None => break,
                Some(DeviceEvent::Opened { link, address }) => {
                    assert!(!holders.contains(&Some(address)));
                    assert_eq!(holders[link].replace(address), None);
                }
                Some(DeviceEvent::Message { link, .. }) => assert_eq!(holders[link], Some(sender)),
                Some(DeviceEvent::Closed { link, address, .. }) => {
                    assert_eq!(holders[link].take(), Some(address))
                }
                Some(DeviceEvent::Reply { to, packet }) => {
                    assert_eq!(to, sender);
                    assert_eq!(
                        Packet::parse_with(&packet.to_vec().unwrap(), Strictness::Strict),
                        Ok(packet)
                    );
                }
                Some(_) => {}
            }
        }
        assert!(datagram.is_empty());
    }
    while let Some(event) = device.poll(now + u64::from(LINK_TIMEOUT)) {
        if let DeviceEvent::Closed { link, .. } = event {
            holders[link] = None;
        }
    }
    assert_eq!(holders, [None; 2], "a silent link outlived its timeout");
}
