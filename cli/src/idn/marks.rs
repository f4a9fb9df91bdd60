//! Tells the kinds of laser input by their first bytes.

use idn_stream::hello::{Body, Packet};
use idn_stream::{Chunk, Message, Strictness, ild};

use super::capture;

pub(crate) fn recognises(head: &[u8]) -> bool {
    starts_stream(head)
        || Packet::parse(head)
            .is_ok_and(|packet| packet.body.message().is_some_and(is_plausible_message))
}

/// Whether more can follow `head`, as it cannot a lone datagram.
pub(crate) fn starts_stream(head: &[u8]) -> bool {
    capture::recognises(head) || is_ild(head) || is_message_stream(head)
}

/// The zeros keep out a text that starts with the word.
pub(super) fn is_ild(head: &[u8]) -> bool {
    head.strip_prefix(&ild::MAGIC)
        .is_some_and(|rest| rest.iter().take(4).any(|&octet| octet < b'\t'))
}

pub(super) fn is_plausible_message(octets: &[u8]) -> bool {
    Message::parse(octets).is_ok_and(|message| !matches!(message.chunk, Chunk::Unknown { .. }))
}

/// A stream has no mark of its own, so its first message must open a channel, end the input, or lead to another.
fn is_message_stream(head: &[u8]) -> bool {
    fn split(octets: &[u8]) -> Option<(&[u8], &[u8])> {
        let len = u16::from_be_bytes(*octets.first_chunk()?);
        octets.split_at_checked(len.into()).filter(|(message, _)| is_plausible_message(message))
    }
    split(head).is_some_and(|(first, rest)| {
        let route = Message::parse(first).ok().and_then(|message| message.route());
        route.is_some_and(|route| route.service.mode.name().is_some())
            || rest.is_empty()
            || split(rest).is_some()
    })
}

/// One UDP payload, as copied out of Wireshark.
pub(super) fn is_lone_datagram(head: &[u8]) -> bool {
    let packet = Packet::parse_with(head, Strictness::Strict);
    !is_message_stream(head)
        && packet.is_ok_and(|packet| !matches!(packet.body, Body::Other { .. } | Body::Void))
}
