//! Both directions with laser-dac. Only its scan of one address is used, never the one that broadcasts.
#![cfg(unix)]

use std::sync::mpsc::{Sender, channel};
use std::time::Duration;

use laser_dac::protocols::idn::stream::{self, FrameMode, PointFormat};
use laser_dac::protocols::idn::{PointXyrgbHighRes, PointXyrgbi, ServerScanner};
use laser_dac::receiver::{IdnServer, ReceivedPoint, ServerBehavior, ServerConfig};

use super::tools::{Listener, PATIENCE, assert_rows, points_in, rows};
use super::wire::*;
use crate::support::{run, run_on, sample};

#[test]
fn its_client_discovers_our_receiver_and_streams_to_it() {
    let listener = Listener::start(&["--points", "--name", "Under test"]);
    listener.catch_up();
    let servers = ServerScanner::new(0)
        .unwrap()
        .scan_address(listener.address, Duration::from_millis(600))
        .unwrap();
    let [server] = &servers[..] else { panic!("{servers:?}") };
    assert_eq!(
        (server.hostname.as_str(), server.supports_realtime(), server.services.len()),
        ("Under test", true, 3)
    );
    let service = server.find_laser_projector().unwrap().service_id;

    let mut waves = stream::connect(server, service).unwrap();
    waves.ping(PATIENCE).unwrap();
    assert_eq!(waves.get_client_group_mask(PATIENCE).unwrap().group_mask, 0xFFFF);
    let narrow = |n| {
        let [r, g, b, intensity] = [2, 3, 4, 5].map(|k| (value(n, k) >> 8) as u8);
        PointXyrgbi::new(value(n, 0).cast_signed(), value(n, 1).cast_signed(), r, g, b, intensity)
    };
    let points: Vec<_> = (0..3020).map(narrow).collect();
    assert_eq!(waves.write_frame_with_ack(&points[..20], PATIENCE).unwrap().result_code, 0);
    waves.write_frame(&points[20..1520]).unwrap();
    waves.ping(PATIENCE).unwrap();
    waves.write_frame(&points[1520..]).unwrap();
    assert_eq!(waves.close_with_ack(PATIENCE).unwrap().result_code, 0);

    let mut frames = stream::connect(server, service).unwrap();
    frames.set_frame_mode(FrameMode::Frame);
    frames.set_point_format(PointFormat::XyrgbHighRes);
    let wide = |n| {
        PointXyrgbHighRes::new(
            value(n, 0).cast_signed(),
            value(n, 1).cast_signed(),
            value(n, 2),
            value(n, 3),
            value(n, 4),
        )
    };
    frames.write_frame(&(0..2000).map(wide).collect::<Vec<_>>()).unwrap();
    frames.close_with_ack(PATIENCE).unwrap();

    let heard =
        listener.stop().says("frames 1, gaps 0, lost 0, duplicates 0, late 0, refused 0, errors 0");
    assert_rows(&rows(&heard), &[formula(0..3020, 8, 8), formula(0..2000, 16, 0)].concat());
}

struct Collector(Sender<ReceivedPoint>);

impl ServerBehavior for Collector {
    fn should_respond(&self, _command: u8) -> bool {
        true
    }

    fn get_status_byte(&self) -> u8 {
        0x01
    }

    fn get_ack_result_code(&self) -> u8 {
        0x00
    }

    fn on_points_received(&mut self, points: &[ReceivedPoint]) {
        points.iter().for_each(|point| self.0.send(*point).unwrap());
    }
}

#[test]
fn our_sender_finds_its_receiver_and_streams_to_it() {
    let (collector, received) = channel();
    let config = ServerConfig::new("Peer").with_bind_address(([127, 0, 0, 1], 0).into());
    let server = IdnServer::new(config, Collector(collector)).unwrap().spawn();
    let address = server.addr.to_string();
    assert!(run(&["scan", &address]).exits(0).text().contains("service 1 \"Laser1\", laser"));

    // Whole frames, frames in fragments, and a waveform from a recording.
    let mut expected = Vec::new();
    for size in ["1448", "300"] {
        run(&["send", "idn", &sample("star.ild"), "--udp", &address, "--message-size", size])
            .exits(0);
        expected.extend(points_in(&sample("star.ild")));
    }
    run_on(
        &["send", "idn", "-", "--udp", &address],
        &[wave(0, 0..150), wave(0, 150..300)].concat(),
    )
    .exits(0);
    expected.extend(formula(0..300, 8, 8));

    // It gives coordinates over 32767, and colours from 0 to 1 with the intensity multiplied in.
    for (index, [x, y, r, g, b, intensity]) in expected.into_iter().enumerate() {
        let point = received.recv_timeout(PATIENCE).unwrap();
        let place = [point.x, point.y].map(|value| (value * 32_767.0).round() as i32);
        let color =
            [point.r, point.g, point.b].map(|value| (f64::from(value) * 65_025.0).round() as i32);
        assert_eq!(
            (place, color),
            ([x, y], [r, g, b].map(|level| (level >> 8) * (intensity >> 8))),
            "point {index}"
        );
    }
    drop(server);
    assert_eq!(received.try_iter().count(), 0);
}
