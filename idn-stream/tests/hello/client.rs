use idn_stream::hello::*;

use crate::device::Bench;
use crate::{hex, void, wire};

/// Sends `packet` to the device, and hands its one reply to the client 300 microseconds later.
fn exchange(
    client: &mut Client,
    bench: &mut Bench,
    packet: Packet<'_>,
) -> Option<ClientEvent<'static>> {
    bench.push('a', &wire(&packet));
    bench.wait(300);
    client.receive(bench.replies.pop()?.leak(), bench.now).unwrap()
}

fn send(client: &mut Client, bench: &mut Bench) -> Option<ClientEvent<'static>> {
    let message = void(bench.now as u32);
    let packet = client.message(&message, bench.now).unwrap();
    exchange(client, bench, packet)
}

#[test]
fn a_link_opens_is_watched_and_closes() {
    let (mut client, mut bench) = (Client::default(), Bench::new());
    assert!(matches!(send(&mut client, &mut bench), Some(ClientEvent::Opened(_))));
    assert_eq!((client.state(), client.round_trip()), (ClientState::Open, Some(300)));
    assert_eq!(send(&mut client, &mut bench), None);
    bench.wait(250_000);
    assert!(matches!(send(&mut client, &mut bench), Some(ClientEvent::Acknowledged(_))));

    let close = client.close(&[], bench.now).unwrap();
    assert_eq!((wire(&close), client.state()), (hex("45 00 0003"), ClientState::Closing));
    assert!(matches!(exchange(&mut client, &mut bench, close), Some(ClientEvent::Closed(_))));
    assert_eq!((client.state(), client.time_left(bench.now)), (ClientState::Closed, None));
}

#[test]
fn an_unanswered_link_is_kept_alive_and_then_given_up() {
    let mut client = Client::default();
    client.message(&[], 0).unwrap();
    let mut now = 0;
    let mut history = Vec::new();
    while let Some(left) = client.time_left(now).map(u64::from) {
        assert_eq!(client.poll(now + left - 1), None);
        now += left;
        history.push(match client.poll(now).unwrap() {
            ClientEvent::Send(packet) => (now, wire(&packet)),
            event => (now, format!("{event:?}").into_bytes()),
        });
    }
    let keep_alives =
        [(250_000, hex("41 00 0001")), (500_000, hex("41 00 0002")), (750_000, hex("41 00 0003"))];
    assert_eq!(history, [&keep_alives[..], &[(1_000_000, b"TimedOut".to_vec())]].concat());
}

#[test]
fn a_one_way_stream_never_asks_and_never_times_out() {
    let options =
        ClientOptions::default().with_group(Group::new(3).unwrap()).with_acknowledge_interval(None);
    let mut client = Client::new(options);
    assert_eq!(wire(&client.message(&[], 0).unwrap()), hex("40 03 0000"));
    assert!(
        matches!(client.poll(5_000_000), Some(ClientEvent::Send(packet)) if wire(&packet) == hex("40 03 0001"))
    );
    assert_eq!(wire(&client.close(&[], 5_000_000).unwrap()), hex("44 03 0002"));
    assert_eq!(wire(&client.abort()), hex("46 03 0003"));
    assert_eq!(client.poll(9_000_000), None);
}

#[test]
fn a_link_that_the_device_lost_is_reported() {
    let (mut client, mut bench) = (Client::default(), Bench::new());
    send(&mut client, &mut bench);
    assert_eq!(bench.wait(2_000_000), ["timed out 0"]);
    assert!(matches!(send(&mut client, &mut bench), Some(ClientEvent::Reopened(_))));
}

#[test]
fn a_refusal_leaves_no_link() {
    let (mut client, mut bench) = (Client::default(), Bench::new());
    bench.device.set_group_mask(GroupMask(0));
    assert!(
        matches!(send(&mut client, &mut bench), Some(ClientEvent::Refused(ack)) if ack.result == AckResult::EXCLUDED)
    );
    assert_eq!(client.state(), ClientState::Closed);
}

#[test]
fn only_answers_to_what_was_asked_count() {
    let mut client = Client::default();
    assert_eq!(client.receive(&hex("09 00 FFFF"), 0), Ok(None));
    assert_eq!(wire(&client.ping(&[7])), hex("08 00 0000 07"));
    assert!(matches!(client.receive(&hex("09 00 0000 07"), 0), Ok(Some(ClientEvent::Reply(_)))));
    assert_eq!(client.receive(&hex("09 00 0001 07"), 0), Ok(None));

    assert_eq!(client.message(&[], 0).unwrap().sequence, 0);
    assert_eq!(client.receive(&hex("47 00 0001 04 00 0001"), 1), Ok(None));
    assert!(matches!(
        client.receive(&hex("47 00 0000 04 00 0001"), 1),
        Ok(Some(ClientEvent::Opened(_)))
    ));
    assert_eq!(client.receive(&hex("47 00 0000 04 00 0001"), 2), Ok(None));
}

#[test]
fn a_refused_message_uses_no_sequence_number() {
    let mut client = Client::default();
    assert_eq!(client.message(&[1, 2, 3], 0), Err(EncodeError::MessageSize));
    assert_eq!(
        (client.state(), client.message(&[], 0).unwrap().sequence),
        (ClientState::Closed, 0)
    );
}
