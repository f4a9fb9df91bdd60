//! Channel messages as JSON and as words.

use idn_stream::{
    Chunk, ChunkDuration, Data, Dictionary, Loss, Message, Outcome, Route, ServiceMode,
};
use serde_json::{Value, json};

use crate::json::{merge, name_of};

/// A listing shows this many DMX512 levels of a message.
const LEVELS_SHOWN: usize = 16;

pub(super) fn fields(message: &Message<'_>, outcome: &Outcome<'_>) -> Value {
    let mut fields = json!({
        "channel": message.channel.get(),
        "timestamp": message.timestamp,
        "chunk": message.chunk.name(),
        "chunk_type": message.chunk.chunk_type(),
        "octets": message.chunk.data().len(),
    });
    if let Some(route) = message.route() {
        fields["config"] = json!({
            "service_id": route.service.id,
            "mode": mode_name(route.service.mode),
            "match": route.config_match.get(),
            "tags": tags(&route),
        });
    }
    if message.closes() {
        fields["close"] = true.into();
    }
    if let Some(data) = outcome.data {
        merge(&mut fields, data_fields(&data));
    }
    match outcome.loss {
        Some(Loss::WaveGap(micros)) => fields["gap_us"] = micros.into(),
        Some(Loss::Packets(count)) => fields["lost_dmx_packets"] = count.into(),
        Some(_) => fields["lost_frame"] = true.into(),
        None => {}
    }
    if !outcome.departures.is_empty() {
        fields["departures"] = outcome.departures.iter().map(name_of).collect();
    }
    fields
}

fn data_fields(data: &Data<'_>) -> Value {
    match data {
        Data::Wave { samples, duration, .. } => {
            json!({"samples": samples.len(), "duration_us": duration.as_micros()})
        }
        Data::Audio { samples, duration, .. } => json!({
            "samples": samples.len(),
            "duration_us": duration.as_micros(),
            "audio_channels": samples.dictionary().channels(),
        }),
        Data::Frame { samples, duration, once, .. } => {
            json!({"samples": samples.len(), "duration_us": duration.as_micros(), "once": once})
        }
        Data::Levels(levels) => {
            json!({"levels": levels.runs().map(|(base, values)| json!({"base": base, "values": values})).collect::<Vec<_>>()})
        }
        Data::Packet(packet) => json!({"start_code": packet.start_code(), "slots": packet.slots()}),
        _ => json!({}),
    }
}

/// The lines of a listing: the configuration if it is new, then the data.
pub(super) fn describe(message: &Message<'_>, outcome: &Outcome<'_>) -> Vec<String> {
    let mut lines = Vec::new();
    let new_route = message.route().filter(|_| outcome.configured || outcome.error.is_some());
    if let Some(route) = new_route {
        lines.push(describe_route(&route, outcome.opened));
    }
    match (outcome.data, message.chunk) {
        (Some(data), _) => lines.push(describe_data(&data)),
        (None, Chunk::Void) if new_route.is_some() || message.closes() => {}
        (None, Chunk::Void) => lines.push("keep-alive".into()),
        (None, chunk @ Chunk::Unknown { .. }) => {
            lines.push(format!(
                "chunk type {:02X}, {} octets",
                chunk.chunk_type(),
                chunk.data().len()
            ));
        }
        (None, Chunk::FrameFirst(_) | Chunk::FrameSequel { .. }) => {
            lines.push(format!("frame fragment, {} octets", message.chunk.data().len()));
        }
        (None, chunk) => {
            lines.push(format!("{}, {} octets", chunk.name().replace('_', " "), chunk.data().len()))
        }
    }
    if message.closes() {
        lines.push("close".into());
    }
    lines
}

fn describe_route(route: &Route<'_>, opens: bool) -> String {
    let verb = if opens { "open" } else { "configure" };
    let mut text =
        format!("{verb} service {}, {}", route.service.id, mode_name(route.service.mode));
    if matches!(route.service.mode, ServiceMode::GRAPHIC_CONTINUOUS | ServiceMode::GRAPHIC_DISCRETE)
        && let Ok(dictionary) = Dictionary::parse(route.service_config)
    {
        text += &format!(", {} octets a sample", dictionary.stride());
    }
    if !route.service_config.is_empty() {
        text += &format!("\n  tags {}", tags(route).join(" "));
    }
    text
}

fn describe_data(data: &Data<'_>) -> String {
    match data {
        Data::Wave { samples, duration, .. } => {
            format!("wave, {}", timing(samples.len(), samples.len(), *duration))
        }
        Data::Audio { samples, duration, .. } => {
            format!("audio, {}", timing(samples.len(), samples.len(), *duration))
        }
        Data::Frame { samples, .. } if samples.is_empty() => "empty frame".into(),
        Data::Frame { samples, duration, once, .. } => {
            format!(
                "frame, {}{}",
                timing(samples.len(), samples.len() - 1, *duration),
                if *once { ", once" } else { "" }
            )
        }
        Data::Levels(levels) => {
            let runs: Vec<_> = levels
                .runs()
                .map(|(base, values)| format!("from {base}: {}", some_levels(values)))
                .collect();
            format!("levels {}", runs.join("; "))
        }
        Data::Packet(packet) => format!(
            "DMX512 packet, start code {}: {}",
            packet.start_code(),
            some_levels(packet.slots())
        ),
        _ => "data".into(),
    }
}

fn timing(samples: usize, steps: usize, duration: ChunkDuration) -> String {
    let micros = duration.as_micros();
    let rate =
        (micros > 0).then(|| format!(" ({:.1} kHz)", steps as f64 * 1e3 / f64::from(micros)));
    format!("{samples} samples in {micros} us{}", rate.unwrap_or_default())
}

fn some_levels(levels: &[u8]) -> String {
    let shown = levels.iter().take(LEVELS_SHOWN).map(u8::to_string).collect::<Vec<_>>().join(" ");
    if levels.len() > LEVELS_SHOWN {
        format!("{shown} ... ({} in all)", levels.len())
    } else {
        shown
    }
}

fn mode_name(mode: ServiceMode) -> String {
    mode.name().map_or_else(|| format!("0x{:02X}", mode.0), str::to_owned)
}

fn tags(route: &Route<'_>) -> Vec<String> {
    route
        .service_config
        .as_chunks()
        .0
        .iter()
        .map(|&word| format!("{:04X}", u16::from_be_bytes(word)))
        .collect()
}
