//! IDN-Hello packets as JSON and as words.

use idn_stream::hello::{Acknowledge, Body, Entry, ServiceMap, Unit};
use serde_json::{Value, json};

use crate::hex;

pub(super) fn command_name(body: &Body<'_>) -> &'static str {
    match body {
        Body::Void => "void",
        Body::Ping(_) => "ping",
        Body::PingReply(_) => "ping_reply",
        Body::GroupRequest(_) => "group_request",
        Body::GroupReply(_) => "group_reply",
        Body::Scan => "scan",
        Body::ScanReply(_) => "scan_reply",
        Body::ServiceMapRequest => "service_map_request",
        Body::ServiceMap(_) => "service_map",
        Body::Message { .. } => "message",
        Body::Close { .. } => "close",
        Body::Abort => "abort",
        Body::Acknowledge(_) => "acknowledge",
        _ => "unknown",
    }
}

/// The fields of a body, as an object. An authentication code is left out, since listings get passed around.
pub(super) fn fields(body: &Body<'_>) -> Value {
    match body {
        Body::Ping(payload) | Body::PingReply(payload) => json!({"payload": hex::encode(payload)}),
        Body::GroupRequest(request) => {
            json!({"operation": request.operation.to_string(), "mask": request.mask.0})
        }
        Body::GroupReply(reply) => {
            json!({"result": reply.result.to_string(), "mask": reply.mask.0})
        }
        Body::ScanReply(unit) => unit_fields(unit),
        Body::ServiceMap(map) => map_fields(map),
        Body::Message { acknowledge, .. } | Body::Close { acknowledge, .. } => {
            json!({"acknowledge": acknowledge})
        }
        Body::Acknowledge(ack) => ack_fields(ack),
        Body::Other { command, payload } => {
            json!({"code": command, "payload": hex::encode(payload)})
        }
        _ => json!({}),
    }
}

pub(super) fn unit_fields(unit: &Unit) -> Value {
    json!({
        "unit_id": unit.id.to_string(),
        "name": unit.name.to_string(),
        "version": version(unit),
        "status": unit.status.names().collect::<Vec<_>>(),
    })
}

pub(super) fn map_fields(map: &ServiceMap<'_>) -> Value {
    let relay = |entry: Entry| json!({"number": entry.relay, "name": entry.name.to_string()});
    let service = |entry: Entry| {
        json!({
            "id": entry.service_id,
            "type": entry.service_type.to_string(),
            "name": entry.name.to_string(),
            "default": entry.is_default(),
            "relay": entry.relay,
        })
    };
    json!({"relays": map.relays().map(relay).collect::<Vec<_>>(), "services": map.services().map(service).collect::<Vec<_>>()})
}

fn ack_fields(ack: &Acknowledge) -> Value {
    let mut fields = json!({"result": ack.result.to_string(), "input_events": ack.input.names().collect::<Vec<_>>()});
    if !ack.short {
        fields["pipeline_events"] = ack.pipeline.names().collect();
        fields["status"] = ack.status.names().collect();
        fields["link_quality"] = ack.link_quality.into();
        fields["latency_us"] = ack.latency.into();
    }
    fields
}

/// A body that carries no channel message, as a line or several.
pub(super) fn describe(body: &Body<'_>) -> String {
    match body {
        Body::Ping(payload) => format!("ping, {} octets", payload.len()),
        Body::PingReply(payload) => format!("ping reply, {} octets", payload.len()),
        Body::GroupRequest(request) => {
            format!("group request: {}, mask {:04X}", request.operation, request.mask.0)
        }
        Body::GroupReply(reply) => {
            format!("group reply: {}, mask {:04X}", reply.result, reply.mask.0)
        }
        Body::ScanReply(unit) => format!("scan reply: {}", describe_unit(unit)),
        Body::ServiceMap(map) => map.entries().fold("service map".into(), |text, entry| {
            format!("{text}\n  {}", describe_entry(&entry))
        }),
        Body::Message { .. } => "link keep-alive".into(),
        Body::Close { .. } => "link close".into(),
        Body::Acknowledge(ack) => {
            let events = ack.input.names().chain(ack.pipeline.names()).chain(ack.status.names());
            events.fold(format!("acknowledge: {}", ack.result), |text, event| {
                format!("{text}, {event}")
            })
        }
        Body::Other { command, payload } => {
            format!("unknown command {command:02X}, {} octets", payload.len())
        }
        _ => command_name(body).replace('_', " "),
    }
}

pub(super) fn describe_unit(unit: &Unit) -> String {
    let identity = format!("\"{}\", unit {}, version {}", unit.name, unit.id, version(unit));
    unit.status.names().fold(identity, |text, flag| format!("{text}, {flag}"))
}

pub(super) fn describe_entry(entry: &Entry) -> String {
    if entry.service_id == 0 {
        return format!("relay {} \"{}\"", entry.relay, entry.name);
    }
    let default = if entry.is_default() { ", default" } else { "" };
    let relay =
        if entry.relay == 0 { String::new() } else { format!(", behind relay {}", entry.relay) };
    format!(
        "service {} \"{}\", {}{default}{relay}",
        entry.service_id, entry.name, entry.service_type
    )
}

fn version(unit: &Unit) -> String {
    format!("{}.{}", unit.version >> 4, unit.version & 0x0F)
}
